S My cousin has just bought motorbike , and he rides it everywhere .
A 5 5|||M:DET|||a|||REQUIRED|||-NONE-|||0

S We have been neighbours since more than ten years .
A 4 5|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S The bakery on our corner sell the best bread in town .
A 5 6|||R:VERB:SVA|||sells|||REQUIRED|||-NONE-|||0

S Last Sunday we climb the hill behind my grandparents ' farm .
A 3 4|||R:VERB:TENSE|||climbed|||REQUIRED|||-NONE-|||0

S I have always wanted to see the northern lights .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Several player were injured during the second half .
A 1 2|||R:NOUN:NUM|||players|||REQUIRED|||-NONE-|||0

S Nevertheless I decided to give the restaurant another chance .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S I do n't mind to wait if you are busy .
A 4 6|||R:VERB:FORM|||waiting|||REQUIRED|||-NONE-|||0

S It was a very dificult year for my family .
A 4 5|||R:SPELL|||difficult|||REQUIRED|||-NONE-|||0

S The nurse asked me to sit down and roll up my sleeve .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The happiness means different things to different people .
A 0 2|||U:DET|||Happiness|||REQUIRED|||-NONE-|||0

S She is worried for her results , although she studied a lot .
A 3 4|||R:PREP|||about|||REQUIRED|||-NONE-|||0

S On saturdays I work in a flower shop .
A 1 2|||R:ORTH|||Saturdays|||REQUIRED|||-NONE-|||0

S The apples on that tree is not ready yet .
A 5 6|||R:VERB:SVA|||are|||REQUIRED|||-NONE-|||0

S We ate a enormous fish that my uncle had catched .
A 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 9 10|||R:VERB:INFL|||caught|||REQUIRED|||-NONE-|||0

S Nobody in my family can play a musical instrument .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S You must to show your card when you enter the building .
A 2 3|||U:VERB:FORM||||||REQUIRED|||-NONE-|||0

S It is one of the most dangerous road in country .
A 7 8|||R:NOUN:NUM|||roads|||REQUIRED|||-NONE-|||0
A 9 9|||M:DET|||the|||REQUIRED|||-NONE-|||0

S I put the milk back in in the fridge .
A 6 7|||U:PREP||||||REQUIRED|||-NONE-|||0

S He was driving too fast when the police stop him .
A 8 9|||R:VERB:TENSE|||stopped|||REQUIRED|||-NONE-|||0

S I could not decide which one to buy .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The success of a shop depends from its location .
A 6 7|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S When the summer comes the town is full of students from abroad .
A 4 4|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S My aunt gave me a lot of useful advices before I left .
A 8 9|||R:NOUN:INFL|||advice|||REQUIRED|||-NONE-|||0

S I truely hope that you will injoy your stay .
A 1 2|||R:SPELL|||truly|||REQUIRED|||-NONE-|||0
A 6 7|||R:SPELL|||enjoy|||REQUIRED|||-NONE-|||0

S The children were asleep by the time we got home .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She works as cook in a primary school .
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0

S The box of chocolates was a present from my aunt .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Watching the news make me sad sometimes .
A 3 4|||R:VERB:SVA|||makes|||REQUIRED|||-NONE-|||0

S I have wrote to the company twice , but they have not answered .
A 2 3|||R:VERB:FORM|||written|||REQUIRED|||-NONE-|||0

S They sold there house and bought a boat .
A 2 3|||R:SPELL|||their|||REQUIRED|||-NONE-|||0

S I saw him cross the street and go into a café .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Please write your name at the top of each page .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We got in the train just before the doors closed .
A 2 3|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S I think the teenagers need more sleep than adults .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S There are three bridge across the river .
A 3 4|||R:NOUN:NUM|||bridges|||REQUIRED|||-NONE-|||0

S If I am you , I would accept the offer .
A 2 3|||R:VERB:TENSE|||were|||REQUIRED|||-NONE-|||0

S The garden looks beautiful at this time of year .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S it was too dark to see anything .
A 0 1|||R:ORTH|||It|||REQUIRED|||-NONE-|||0

S He is very patience with his students .
A 3 4|||R:MORPH|||patient|||REQUIRED|||-NONE-|||0

S My brother succeeded to get a place at the academy .
A 3 5|||R:VERB:FORM|||in getting|||REQUIRED|||-NONE-|||0

S The manager said , that the shop would close early .
A 3 4|||U:PUNCT||||||REQUIRED|||-NONE-|||0

S Many families can not afford to go on holiday .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Can you recommend good dentist in this area ?
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0

S I am not very keen in horror film .
A 5 6|||R:PREP|||on|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||films|||REQUIRED|||-NONE-|||0

S Her parents wants her to study economics .
A 2 3|||R:VERB:SVA|||want|||REQUIRED|||-NONE-|||0

S We stayed in seperate rooms on the same floor .
A 3 4|||R:SPELL|||separate|||REQUIRED|||-NONE-|||0

S I lost my way and had to ask a policeman for help .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S In 2019 I have spent six months in germany .
A 3 4|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0
A 8 9|||R:ORTH|||Germany|||REQUIRED|||-NONE-|||0

S The new rules will be introduce in January .
A 5 6|||R:VERB:FORM|||introduced|||REQUIRED|||-NONE-|||0

S A sun was shining and the birds were singing .
A 0 1|||R:DET|||The|||REQUIRED|||-NONE-|||0

S In fact the second test was easier then the first .
A 2 2|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 7 8|||R:SPELL|||than|||REQUIRED|||-NONE-|||0

S We had to wait because the room was being cleaned .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S It is important to read the instructions carefully .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Many worker lost their jobs when the mine closed .
A 1 2|||R:NOUN:NUM|||workers|||REQUIRED|||-NONE-|||0

S She smiled to me and asked my name .
A 2 3|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S I ca nt remember where I parked the car .
A 2 3|||R:CONTR|||n't|||REQUIRED|||-NONE-|||0

S The quality of the pictures were very poor .
A 5 6|||R:VERB:SVA|||was|||REQUIRED|||-NONE-|||0

S We are planning to open a second shop next year .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He went to bed early because he had a exam next morning .
A 8 9|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 10 10|||M:DET|||the|||REQUIRED|||-NONE-|||0

S I am used to get up before sunrise .
A 4 5|||R:VERB:FORM|||getting|||REQUIRED|||-NONE-|||0

S The libary is the only quiet place in the college .
A 1 2|||R:SPELL|||library|||REQUIRED|||-NONE-|||0

S The woman which sold us the tickets was very helpful .
A 2 3|||R:PRON|||who|||REQUIRED|||-NONE-|||0

S Do you know anyone who could look after my cat ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S As soon as I will get the results , I will tell you .
A 4 5|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S I have visited many city , but I like my own best .
A 4 5|||R:NOUN:NUM|||cities|||REQUIRED|||-NONE-|||0

S They asked the bill and left in a hurry .
A 2 2|||M:PREP|||for|||REQUIRED|||-NONE-|||0

S Learning to drive was harder than I thought
A 8 8|||M:PUNCT|||.|||REQUIRED|||-NONE-|||0

S The island can only be reached by boat .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The air pollution causes many illnesses .
A 0 2|||U:DET|||Air|||REQUIRED|||-NONE-|||0

S Everyone in the village know my grandfather .
A 4 5|||R:VERB:SVA|||knows|||REQUIRED|||-NONE-|||0

S We would like inviting you to our school concert .
A 3 4|||R:VERB:FORM|||to invite|||REQUIRED|||-NONE-|||0

S My sisters husband comes from small island .
A 1 2|||R:NOUN:POSS|||sister 's|||REQUIRED|||-NONE-|||0
A 5 5|||M:DET|||a|||REQUIRED|||-NONE-|||0

S I felt much better after I had talked to her .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He threw the ball and it breaks the kitchen window .
A 6 7|||R:VERB:TENSE|||broke|||REQUIRED|||-NONE-|||0

S I am greatful of everything you have done .
A 2 3|||R:SPELL|||grateful|||REQUIRED|||-NONE-|||0
A 3 4|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S My grandfather still goes for a swim every morning .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S There was so much traffics that we missed the start .
A 4 5|||R:NOUN:INFL|||traffic|||REQUIRED|||-NONE-|||0

S If the weather is fine we can eat outside .
A 5 5|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S Some people find it hard to ask for help .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We travelled by night to save money .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S This is most comfortable chair in the house .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The course consists in twelve lesson and a final test .
A 3 4|||R:PREP|||of|||REQUIRED|||-NONE-|||0
A 5 6|||R:NOUN:NUM|||lessons|||REQUIRED|||-NONE-|||0

S Why do he always arrive late ?
A 1 2|||R:VERB:SVA|||does|||REQUIRED|||-NONE-|||0

S She sat down and and started to cry .
A 4 5|||U:CONJ||||||REQUIRED|||-NONE-|||0

S The company has offices in more than twenty countries .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Experience is often more useful than a diploma .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Did you saw the match last night ?
A 2 3|||R:VERB:FORM|||see|||REQUIRED|||-NONE-|||0

S I usualy have a lunch with my classmates .
A 1 2|||R:SPELL|||usually|||REQUIRED|||-NONE-|||0
A 3 4|||U:DET||||||REQUIRED|||-NONE-|||0

S My father and i built a table for the garden .
A 3 4|||R:ORTH|||I|||REQUIRED|||-NONE-|||0

S We live in this flat since I was born .
A 1 2|||R:VERB:TENSE|||have lived|||REQUIRED|||-NONE-|||0

S He promised that it would never happen again .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Plastic bottle are a big problem for oceans .
A 1 2|||R:NOUN:NUM|||bottles|||REQUIRED|||-NONE-|||0
A 7 7|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The shop is open from Monday at Saturday .
A 6 7|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S It is more cheap to cook at home than to eat out .
A 2 4|||R:ADJ:FORM|||cheaper|||REQUIRED|||-NONE-|||0

S For instance my neighbour grow all her own vegetables .
A 2 2|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 4 5|||R:VERB:SVA|||grows|||REQUIRED|||-NONE-|||0

S I would like to thank you for your help and your patience .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S They made us to wait outside in the cold .
A 3 4|||U:VERB:FORM||||||REQUIRED|||-NONE-|||0

S She has good memory for names and faces .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0

S I hope you can here me at the back of the room .
A 4 5|||R:SPELL|||hear|||REQUIRED|||-NONE-|||0

S He told that he was too busy to come .
A 1 2|||R:VERB|||said|||REQUIRED|||-NONE-|||0

S The story takes place in a small fishing village .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We reached to the border early in the morning .
A 2 3|||U:PREP||||||REQUIRED|||-NONE-|||0

S Both answer are correct .
A 1 2|||R:NOUN:NUM|||answers|||REQUIRED|||-NONE-|||0

S When I was at school , we have to learn poems by heart .
A 7 8|||R:VERB:TENSE|||had|||REQUIRED|||-NONE-|||0

S Children who eat well is less likely to get ill .
A 4 5|||R:VERB:SVA|||are|||REQUIRED|||-NONE-|||0

S You can borrow my dictionary if you like .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I saw a advertisement for your school in magazine .
A 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 8 8|||M:DET|||a|||REQUIRED|||-NONE-|||0

S The bus did not come , we had to walk .
A 5 7|||R:PUNCT|||. We|||REQUIRED|||-NONE-|||0

S He left without say goodbye to anyone .
A 3 4|||R:VERB:FORM|||saying|||REQUIRED|||-NONE-|||0

S This knowlege will be useful in my future carreer .
A 1 2|||R:SPELL|||knowledge|||REQUIRED|||-NONE-|||0
A 8 9|||R:SPELL|||career|||REQUIRED|||-NONE-|||0

S It is never too late to learn something new .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My town is not very big , but it has long history .
A 10 10|||M:DET|||a|||REQUIRED|||-NONE-|||0

S I was very impressed from the size of the stadium .
A 4 5|||R:PREP|||by|||REQUIRED|||-NONE-|||0

S Two man were standing outside the bank .
A 1 2|||R:NOUN:NUM|||men|||REQUIRED|||-NONE-|||0

S The italian team played much better than ours .
A 1 2|||R:ORTH|||Italian|||REQUIRED|||-NONE-|||0

S She spends most of her free time in the garden .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Fewer people reads newspapers than in the past .
A 2 3|||R:VERB:SVA|||read|||REQUIRED|||-NONE-|||0

S Yesterday the teacher gives us a surprise test .
A 3 4|||R:VERB:TENSE|||gave|||REQUIRED|||-NONE-|||0

S The few days later , I received a letter from the university .
A 0 1|||R:DET|||A|||REQUIRED|||-NONE-|||0

S Unfortunately I will be away on that date .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S We should think carefully before we make a decision .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The windows are clean once a month by a local company .
A 3 4|||R:VERB:FORM|||cleaned|||REQUIRED|||-NONE-|||0

S I am proud about my daughter because she never stops trying .
A 3 4|||R:PREP|||of|||REQUIRED|||-NONE-|||0

S Be careful not to loose your ticket .
A 4 5|||R:SPELL|||lose|||REQUIRED|||-NONE-|||0

S He told us many funny story about his time in the army .
A 5 6|||R:NOUN:NUM|||stories|||REQUIRED|||-NONE-|||0

S There is a pharmacy just around the corner .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She is studying the biology because she wants to be scientist .
A 3 4|||U:DET||||||REQUIRED|||-NONE-|||0
A 10 10|||M:DET|||a|||REQUIRED|||-NONE-|||0

S I go always to the gym after work .
A 1 3|||R:WO|||always go|||REQUIRED|||-NONE-|||0

S The medicine that the doctor gave me do n't help .
A 7 8|||R:VERB:SVA|||does|||REQUIRED|||-NONE-|||0

S Before you sign the contract read it twice .
A 5 5|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S My first teacher was a kind and patient woman .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The exam is in the fifth of june .
A 3 4|||R:PREP|||on|||REQUIRED|||-NONE-|||0
A 7 8|||R:ORTH|||June|||REQUIRED|||-NONE-|||0

S I decided staying one more week .
A 2 3|||R:VERB:FORM|||to stay|||REQUIRED|||-NONE-|||0

S The problem occured after I install the new program .
A 2 3|||R:SPELL|||occurred|||REQUIRED|||-NONE-|||0
A 5 6|||R:VERB:TENSE|||installed|||REQUIRED|||-NONE-|||0

S They have a three children and a very old dog .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S The price includes breakfast and a guided tour .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We need to do more researches before we choose .
A 5 6|||R:NOUN:INFL|||research|||REQUIRED|||-NONE-|||0

S Old people often feel lonely because their relative live far away .
A 7 8|||R:NOUN:NUM|||relatives|||REQUIRED|||-NONE-|||0

S She does n't eat fish , and neither does her husband .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Each of us has a different reason for learning English .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He borrowed some money to his uncle to start the business .
A 4 5|||R:PREP|||from|||REQUIRED|||-NONE-|||0

S Its a long way from here to the coast .
A 0 1|||R:OTHER|||It 's|||REQUIRED|||-NONE-|||0

S I had no idea that you were in town .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The women in my family are all very tall .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S What is name of the street where you live ?
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Too many tourists damages the coral every year .
A 3 4|||R:VERB:SVA|||damage|||REQUIRED|||-NONE-|||0

S She has been teach at our school for a long time .
A 3 4|||R:VERB:FORM|||teaching|||REQUIRED|||-NONE-|||0

S It is an honour to be here with you today .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I answered all the questions correct .
A 5 6|||R:MORPH|||correctly|||REQUIRED|||-NONE-|||0

S After lunch we went for a walk along the river .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I wanted to buy the coat , but it costs too much at that time .
A 9 10|||R:VERB:TENSE|||cost|||REQUIRED|||-NONE-|||0

S The wether changes very quickly in mountains .
A 1 2|||R:SPELL|||weather|||REQUIRED|||-NONE-|||0
A 6 6|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Everybody laughed of his joke except me .
A 2 3|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S My neighbour , who is a retired pilot has travelled all over the world .
A 8 8|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S I put on my boots and went out into the snow .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The government has promised to reduce taxes .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Smartphones have many useful function .
A 4 5|||R:NOUN:NUM|||functions|||REQUIRED|||-NONE-|||0

S It was mistake to leave the window open .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0

S We can to share a taxi to the station .
A 2 3|||U:VERB:FORM||||||REQUIRED|||-NONE-|||0

S I will be there in in about ten minute .
A 5 6|||U:PREP||||||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||minutes|||REQUIRED|||-NONE-|||0

S He was too proud to admit that he was wrong .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The rent for these flats have doubled in five years .
A 5 6|||R:VERB:SVA|||has|||REQUIRED|||-NONE-|||0

S I recomend this hotel to every one .
A 1 2|||R:SPELL|||recommend|||REQUIRED|||-NONE-|||0
A 5 7|||R:ORTH|||everyone|||REQUIRED|||-NONE-|||0

S She divided the cake in eight pieces .
A 4 5|||R:PREP|||into|||REQUIRED|||-NONE-|||0

S I did not go out because I have a bad cold .
A 7 8|||R:VERB:TENSE|||had|||REQUIRED|||-NONE-|||0

S Our teacher encourages us to ask questions .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The most of my friends already have a driving licence .
A 0 2|||U:DET|||Most|||REQUIRED|||-NONE-|||0

S Is there a bank near here .
A 6 7|||R:PUNCT|||?|||REQUIRED|||-NONE-|||0

S Farmers need rain for grow their crops .
A 4 5|||R:VERB:FORM|||growing|||REQUIRED|||-NONE-|||0

S Those box are too heavy for one person .
A 1 2|||R:NOUN:NUM|||boxes|||REQUIRED|||-NONE-|||0

S It was getting dark , so we turned back .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He wants to study at an university in south of France .
A 5 6|||R:DET|||a|||REQUIRED|||-NONE-|||0
A 8 8|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The film is about about a boy who find a treasure map .
A 4 5|||U:PREP||||||REQUIRED|||-NONE-|||0
A 8 9|||R:VERB:SVA|||finds|||REQUIRED|||-NONE-|||0

S I have been interested for space since I was little .
A 4 5|||R:PREP|||in|||REQUIRED|||-NONE-|||0

S We spended the night at a freind 's house .
A 1 2|||R:VERB:INFL|||spent|||REQUIRED|||-NONE-|||0
A 6 7|||R:SPELL|||friend|||REQUIRED|||-NONE-|||0

S Nothing could have prepared me for that moment .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Secondly is not safe to cycle on this road .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 1 1|||M:PRON|||it|||REQUIRED|||-NONE-|||0

S My grandparents has a small farm with chickens and goats .
A 2 3|||R:VERB:SVA|||have|||REQUIRED|||-NONE-|||0

S The tickets must be pay for in advance .
A 4 5|||R:VERB:FORM|||paid|||REQUIRED|||-NONE-|||0

S I found wallet on my way to school .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0

S How often do you visit your grandparents ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I basicly agree with you 're idea .
A 1 2|||R:SPELL|||basically|||REQUIRED|||-NONE-|||0
A 4 6|||R:OTHER|||your|||REQUIRED|||-NONE-|||0

S She was cooking dinner when the lights go out .
A 7 8|||R:VERB:TENSE|||went|||REQUIRED|||-NONE-|||0

S There are a lot of mosquito near the lake in summer .
A 5 6|||R:NOUN:NUM|||mosquitoes|||REQUIRED|||-NONE-|||0

S He is not satisfied of his salary .
A 4 5|||R:PREP|||with|||REQUIRED|||-NONE-|||0

S The results will be announced at the end of the month .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S All the luggage was already in the car .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S the journey took longer than usual because of the fog .
A 0 1|||R:ORTH|||The|||REQUIRED|||-NONE-|||0

S We had a fun at the water park .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S The little girl afraid of the dark .
A 3 3|||M:VERB|||was|||REQUIRED|||-NONE-|||0

S Having many friends do not mean that you are never lonely .
A 3 4|||R:VERB:SVA|||does|||REQUIRED|||-NONE-|||0

S I promise that I will write more often .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I have finished to read the book that you lent me .
A 3 5|||R:VERB:FORM|||reading|||REQUIRED|||-NONE-|||0

S Our car is old , and slow .
A 4 5|||U:PUNCT||||||REQUIRED|||-NONE-|||0

S This river is longest in my country .
A 3 3|||M:DET|||the|||REQUIRED|||-NONE-|||0

S She has lived abroad for most of her live .
A 8 9|||R:SPELL|||life|||REQUIRED|||-NONE-|||0

S They thanked us and drove away .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We are going to the seaside at the summer .
A 6 7|||R:PREP|||in|||REQUIRED|||-NONE-|||0

S I gave the waiter ten euro and he forget to bring my change .
A 5 6|||R:NOUN:NUM|||euros|||REQUIRED|||-NONE-|||0
A 8 9|||R:VERB:TENSE|||forgot|||REQUIRED|||-NONE-|||0

S Some student find the grammar boring .
A 1 2|||R:NOUN:NUM|||students|||REQUIRED|||-NONE-|||0
A 3 4|||U:DET||||||REQUIRED|||-NONE-|||0

S I sincerly apologise for the delay .
A 1 2|||R:SPELL|||sincerely|||REQUIRED|||-NONE-|||0

S The park is a good place to relax after work .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S If he had asked me , I would have help him .
A 9 10|||R:VERB:FORM|||helped|||REQUIRED|||-NONE-|||0

S My phone need a new battery .
A 2 3|||R:VERB:SVA|||needs|||REQUIRED|||-NONE-|||0

S To be honest I did not understand end of the film .
A 3 3|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 7 7|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Who did you go to the concert with ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He pointed on the map and showed us the way .
A 2 3|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S I think that we have made the right choice .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0
