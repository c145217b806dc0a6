S My name is Paolo and I am student at the technical college .
A 7 7|||M:DET|||a|||REQUIRED|||-NONE-|||0

S I have lived in this city since five years .
A 6 7|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S There are many reason why people move to the capital .
A 3 4|||R:NOUN:NUM|||reasons|||REQUIRED|||-NONE-|||0

S My sister work in a bank near our house .
A 2 3|||R:VERB:SVA|||works|||REQUIRED|||-NONE-|||0

S Yesterday we go to the cinema with our cousins .
A 2 3|||R:VERB:TENSE|||went|||REQUIRED|||-NONE-|||0

S I hope that you and your family are well .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S In my opinion the school should open the library on Saturdays .
A 3 3|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S She is very good in drawing animals .
A 4 5|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S The life in a big city is more expensive than in a village .
A 0 2|||U:DET|||Life|||REQUIRED|||-NONE-|||0

S I did not recieve your message until this morning .
A 3 4|||R:SPELL|||receive|||REQUIRED|||-NONE-|||0

S We enjoyed to swim in the lake every afternoon .
A 2 4|||R:VERB:FORM|||swimming|||REQUIRED|||-NONE-|||0

S The shop was closed , so we went back home .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Last year i spent two months in Canada .
A 2 3|||R:ORTH|||I|||REQUIRED|||-NONE-|||0

S He gave me some good advices about the interview .
A 5 6|||R:NOUN:INFL|||advice|||REQUIRED|||-NONE-|||0

S It was a interesting day for all the student .
A 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||students|||REQUIRED|||-NONE-|||0

S People is worried about the price of food .
A 1 2|||R:VERB:SVA|||are|||REQUIRED|||-NONE-|||0

S Could you tell me how much the course costs ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I am waiting your answer .
A 3 3|||M:PREP|||for|||REQUIRED|||-NONE-|||0

S When I was a child , I want to be pilot .
A 7 8|||R:VERB:TENSE|||wanted|||REQUIRED|||-NONE-|||0
A 10 10|||M:DET|||a|||REQUIRED|||-NONE-|||0

S The goverment should build more houses for young families .
A 1 2|||R:SPELL|||government|||REQUIRED|||-NONE-|||0

S We waited for an hour , but the rain did not stop .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My parents always told me that the education is the key to a good future .
A 6 7|||U:DET||||||REQUIRED|||-NONE-|||0

S However not everybody can afford to buy a car .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S Football is the most popular sport in my country .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S They left there bags at the hotel and went to beach .
A 2 3|||R:SPELL|||their|||REQUIRED|||-NONE-|||0
A 10 10|||M:DET|||the|||REQUIRED|||-NONE-|||0

S I would like to knowing more about the job .
A 4 5|||R:VERB:FORM|||know|||REQUIRED|||-NONE-|||0

S One of my friend has a house in the mountains .
A 3 4|||R:NOUN:NUM|||friends|||REQUIRED|||-NONE-|||0

S We arrived to the airport two hours late .
A 2 3|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S I have never seen such a beautiful place .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He speaks english better than his brother .
A 2 3|||R:ORTH|||English|||REQUIRED|||-NONE-|||0

S The teacher explained us how the machine work .
A 3 3|||M:PREP|||to|||REQUIRED|||-NONE-|||0
A 7 8|||R:VERB:SVA|||works|||REQUIRED|||-NONE-|||0

S I think that that this is the best solution for our town .
A 3 4|||U:OTHER||||||REQUIRED|||-NONE-|||0

S If it will rain tomorrow , we will stay at home .
A 2 4|||R:VERB:TENSE|||rains|||REQUIRED|||-NONE-|||0

S She has took the exam three times .
A 2 3|||R:VERB:FORM|||taken|||REQUIRED|||-NONE-|||0

S The room was small but clean and comfortable .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S This is first time that I have travelled alone .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Everybody know that smoking is bad for the health .
A 1 2|||R:VERB:SVA|||knows|||REQUIRED|||-NONE-|||0
A 7 8|||U:DET||||||REQUIRED|||-NONE-|||0

S My favourite writer was born in a small town in Colombia .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S It depends of the weather and of how much money we have .
A 2 3|||R:PREP|||on|||REQUIRED|||-NONE-|||0
A 6 7|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S I was tired , I went to bed without dinner .
A 3 4|||R:PUNCT|||;|||REQUIRED|||-NONE-|||0

S My hometown is famous of its old bridge .
A 4 5|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S Thank you for inviting me to your wedding .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The childs were playing in the garden when it started to rain .
A 1 2|||R:NOUN:INFL|||children|||REQUIRED|||-NONE-|||0

S You should to drink more water when it is hot .
A 2 3|||U:VERB:FORM||||||REQUIRED|||-NONE-|||0

S Computers have changed our life in many way .
A 4 5|||R:NOUN:NUM|||lives|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||ways|||REQUIRED|||-NONE-|||0

S I am realy sorry that I forgot your birthday .
A 2 3|||R:SPELL|||really|||REQUIRED|||-NONE-|||0

S We stayed in small hotel near the station .
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0

S Most students in my class have a part - time job .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My brother is two years older then me .
A 6 7|||R:SPELL|||than|||REQUIRED|||-NONE-|||0

S The list of names is on the wall next to the door .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S In Monday I have an appointment with the dentist .
A 0 1|||R:PREP|||On|||REQUIRED|||-NONE-|||0

S We saw a herd of deer near the road .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She do n't like coffee , so I made her some tea .
A 1 2|||R:VERB:SVA|||does|||REQUIRED|||-NONE-|||0

S Although the film was long , but I enjoyed it very much .
A 6 7|||U:CONJ||||||REQUIRED|||-NONE-|||0

S Pollution is a biggest problem in our region .
A 2 3|||R:DET|||the|||REQUIRED|||-NONE-|||0

S I usually get up at seven and have breakfast with my family .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I have finished my studies last year .
A 1 2|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S He is afraid from dogs because one bit him when he was small .
A 3 4|||R:PREP|||of|||REQUIRED|||-NONE-|||0

S After finish school , I want to study medecine .
A 1 2|||R:VERB:FORM|||finishing|||REQUIRED|||-NONE-|||0
A 8 9|||R:SPELL|||medicine|||REQUIRED|||-NONE-|||0

S Its very important to sleep well before an exam .
A 0 1|||R:OTHER|||It 's|||REQUIRED|||-NONE-|||0

S There is a lot of tourists in the summer .
A 1 2|||R:VERB:SVA|||are|||REQUIRED|||-NONE-|||0

S The museum opens at ten and closes at six .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I bought a new shoes for the party .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S We discussed about the problem for two hours .
A 2 3|||U:PREP||||||REQUIRED|||-NONE-|||0

S My mothers cooking is the best in the world .
A 1 2|||R:NOUN:POSS|||mother 's|||REQUIRED|||-NONE-|||0

S If you have any questions please call me .
A 5 5|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S He buyed a present for his girlfriend .
A 1 2|||R:VERB:INFL|||bought|||REQUIRED|||-NONE-|||0

S Nobody knew where the key was .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The friend of mine told me about this website .
A 0 1|||R:DET|||A|||REQUIRED|||-NONE-|||0

S Many young people spends too much time on internet .
A 3 4|||R:VERB:SVA|||spend|||REQUIRED|||-NONE-|||0
A 8 8|||M:DET|||the|||REQUIRED|||-NONE-|||0

S I am not used to live in such a cold country .
A 5 6|||R:VERB:FORM|||living|||REQUIRED|||-NONE-|||0

S The food was delicius and the waiters were very frendly .
A 3 4|||R:SPELL|||delicious|||REQUIRED|||-NONE-|||0
A 9 10|||R:SPELL|||friendly|||REQUIRED|||-NONE-|||0

S She asked me where did I live .
A 4 7|||R:OTHER|||I lived|||REQUIRED|||-NONE-|||0

S Learning a language takes a lot of time and patience .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I bought a pair of jeans and two shirts .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Water is more valuable than gold in the desert .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I go to school with bus every day .
A 4 5|||R:PREP|||by|||REQUIRED|||-NONE-|||0

S There are fewer buses at night than during the day .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S These kind of program are not suitable for children .
A 1 2|||R:NOUN:NUM|||kinds|||REQUIRED|||-NONE-|||0
A 3 4|||R:NOUN:NUM|||programs|||REQUIRED|||-NONE-|||0

S We were very happy , because our team won the match .
A 4 5|||U:PUNCT||||||REQUIRED|||-NONE-|||0

S In future , I would like to have my own company .
A 1 1|||M:DET|||the|||REQUIRED|||-NONE-|||0

S When we got to the theatre , the play has already started .
A 9 10|||R:VERB:TENSE|||had|||REQUIRED|||-NONE-|||0

S I agree with you that we need a bigger room .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S my favourite season is autumn .
A 0 1|||R:ORTH|||My|||REQUIRED|||-NONE-|||0

S He drives very careful when his children are in the car .
A 3 4|||R:MORPH|||carefully|||REQUIRED|||-NONE-|||0

S I need to buy some furnitures for my new flat .
A 5 6|||R:NOUN:INFL|||furniture|||REQUIRED|||-NONE-|||0

S The number of cars are increasing every year .
A 4 5|||R:VERB:SVA|||is|||REQUIRED|||-NONE-|||0

S I like to listen music while I do my homework .
A 4 4|||M:PREP|||to|||REQUIRED|||-NONE-|||0

S Please let me know if you can come .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S It is good idea to book the tickets in in advance .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 9 10|||U:PREP||||||REQUIRED|||-NONE-|||0

S My grandmother is living in the same house since 1970 .
A 2 4|||R:VERB:TENSE|||has lived|||REQUIRED|||-NONE-|||0

S I was to tired to finish the book .
A 2 3|||R:SPELL|||too|||REQUIRED|||-NONE-|||0

S The company decided closing two of its factory .
A 3 4|||R:VERB:FORM|||to close|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||factories|||REQUIRED|||-NONE-|||0

S For example we could organise a concert in the park .
A 2 2|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S She sat by the window and waited for the postman .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I think is better to travel by train .
A 2 2|||M:PRON|||it|||REQUIRED|||-NONE-|||0

S Teachers have a important role in the society .
A 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 6 7|||U:DET||||||REQUIRED|||-NONE-|||0

S He got married with a girl from his village .
A 3 4|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S I beleive that everyone deserve a second chance .
A 1 2|||R:SPELL|||believe|||REQUIRED|||-NONE-|||0
A 4 5|||R:VERB:SVA|||deserves|||REQUIRED|||-NONE-|||0

S Two days ago I lose my phone on the bus .
A 4 5|||R:VERB:TENSE|||lost|||REQUIRED|||-NONE-|||0

S We had a wonderful time in spite of the rain .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S There are much things to do in my city .
A 2 3|||R:ADJ|||many|||REQUIRED|||-NONE-|||0

S The bridge was build more than three hundred year ago .
A 3 4|||R:VERB:FORM|||built|||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||years|||REQUIRED|||-NONE-|||0

S I visited London , paris and Rome during my holiday .
A 4 5|||R:ORTH|||Paris|||REQUIRED|||-NONE-|||0

S Can you give me an information about the trains ?
A 4 5|||U:DET||||||REQUIRED|||-NONE-|||0

S She is only person who understands me .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0

S My father taught me how to ride a bike .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I am writing to apply to the job of tour guide .
A 5 6|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S Each of the rooms have a balcony .
A 4 5|||R:VERB:SVA|||has|||REQUIRED|||-NONE-|||0

S I do nt know what to do next .
A 2 3|||R:CONTR|||n't|||REQUIRED|||-NONE-|||0

S We must protect the enviroment for our children .
A 4 5|||R:SPELL|||environment|||REQUIRED|||-NONE-|||0

S The man which lives next door is a doctor .
A 2 3|||R:PRON|||who|||REQUIRED|||-NONE-|||0

S Some people prefer to work alone , while others like to be part of a team .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S First of all I want to thank you for present .
A 3 3|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 9 9|||M:DET|||the|||REQUIRED|||-NONE-|||0

S He has been study Chinese for two years .
A 3 4|||R:VERB:FORM|||studying|||REQUIRED|||-NONE-|||0

S I was born on 2003 in a small town in the north .
A 3 4|||R:PREP|||in|||REQUIRED|||-NONE-|||0

S Every students must bring a dictionary .
A 1 2|||R:NOUN:NUM|||student|||REQUIRED|||-NONE-|||0

S The furniture in the living room belongs to my landlord .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The lot of people came to the festival .
A 0 1|||R:DET|||A|||REQUIRED|||-NONE-|||0

S The tickets were more expensive than we had expected .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I am agree with the writer of the article .
A 1 2|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S She opened the door and sees a big box on the floor .
A 5 6|||R:VERB:TENSE|||saw|||REQUIRED|||-NONE-|||0

S I always loose my glasses .
A 2 3|||R:SPELL|||lose|||REQUIRED|||-NONE-|||0

S Living alone teach you to be responsible .
A 2 3|||R:VERB:SVA|||teaches|||REQUIRED|||-NONE-|||0

S We went to home after the lesson .
A 2 3|||U:PREP||||||REQUIRED|||-NONE-|||0

S What time does the last train leave ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My uncle is engineer and my aunt is nurse .
A 3 3|||M:DET|||an|||REQUIRED|||-NONE-|||0
A 8 8|||M:DET|||a|||REQUIRED|||-NONE-|||0

S It was the most happy day of my life .
A 3 5|||R:ADJ:FORM|||happiest|||REQUIRED|||-NONE-|||0

S I hope seeing you soon
A 2 3|||R:VERB:FORM|||to see|||REQUIRED|||-NONE-|||0
A 5 5|||M:PUNCT|||.|||REQUIRED|||-NONE-|||0

S The city has many park and museum .
A 4 5|||R:NOUN:NUM|||parks|||REQUIRED|||-NONE-|||0
A 6 7|||R:NOUN:NUM|||museums|||REQUIRED|||-NONE-|||0

S You can find it in the second floor , next to the lift .
A 4 5|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S If I were the mayor , I would plant more trees .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I have a lot of homework this weekend .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Unfortunatly , the concert was cancelled .
A 0 1|||R:SPELL|||Unfortunately|||REQUIRED|||-NONE-|||0

S He told me that he will call me later , but he never did .
A 5 6|||R:VERB:TENSE|||would|||REQUIRED|||-NONE-|||0

S I love the nature , so I often go walking in the forest .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S The news were a big shock for everyone .
A 2 3|||R:VERB:SVA|||was|||REQUIRED|||-NONE-|||0

S I made my homework and then watched TV .
A 1 2|||R:VERB|||did|||REQUIRED|||-NONE-|||0

S Our neighbours have two dogs and a cat .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S When I finish university I will look for a job abroad .
A 4 4|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S She goes to a university in the north of the country .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S This book is different of the others wich I have read .
A 4 5|||R:PREP|||from|||REQUIRED|||-NONE-|||0
A 7 8|||R:SPELL|||which|||REQUIRED|||-NONE-|||0

S We did n't knew that the road was closed .
A 3 4|||R:VERB:FORM|||know|||REQUIRED|||-NONE-|||0

S I have alot of friends from other country .
A 2 3|||R:ORTH|||a lot|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||countries|||REQUIRED|||-NONE-|||0

S She plays violin in the school orchestra .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0

S It is difficult to find a cheap apartment in the centre .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My parents do n't let me to go out at night .
A 6 7|||U:VERB:FORM||||||REQUIRED|||-NONE-|||0

S He very kind and always helps other people .
A 1 1|||M:VERB|||is|||REQUIRED|||-NONE-|||0

S The price of the tickets include lunch and a drink .
A 5 6|||R:VERB:SVA|||includes|||REQUIRED|||-NONE-|||0

S We will meet at friday evening .
A 3 4|||R:PREP|||on|||REQUIRED|||-NONE-|||0
A 4 5|||R:ORTH|||Friday|||REQUIRED|||-NONE-|||0

S He let me use his computer for a few minutes .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I want to improve my writting skills .
A 5 6|||R:SPELL|||writing|||REQUIRED|||-NONE-|||0

S The doctor told him to stay in bed for a week .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Nowadays , the technology is developing very fast .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S Last night I ca n't sleep because of the noise .
A 3 4|||R:VERB:TENSE|||could|||REQUIRED|||-NONE-|||0

S There were about fifty peoples in the room .
A 4 5|||R:NOUN:NUM|||people|||REQUIRED|||-NONE-|||0

S I like very much this song .
A 2 6|||R:WO|||this song very much|||REQUIRED|||-NONE-|||0

S He apologised about being late .
A 2 3|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S If I had more time , I would learn to play the guitar .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We had problem with the the car on the way .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 5 6|||U:DET||||||REQUIRED|||-NONE-|||0

S She suggested that we take a break .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My oldest friend , who lives in Berlin is a painter .
A 8 8|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S Doing sport is a good way for relax .
A 6 7|||R:PART|||to|||REQUIRED|||-NONE-|||0

S She have long black hair and green eye .
A 1 2|||R:VERB:SVA|||has|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||eyes|||REQUIRED|||-NONE-|||0

S I was very suprised when I heard the result .
A 3 4|||R:SPELL|||surprised|||REQUIRED|||-NONE-|||0

S They go to church on Sundays and then have lunch together .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Children learn a lot by watching their parents .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I am thinking about to change my job .
A 4 6|||R:VERB:FORM|||changing|||REQUIRED|||-NONE-|||0

S The capital of my country is on coast .
A 7 7|||M:DET|||the|||REQUIRED|||-NONE-|||0

S They have been friends from they were at school .
A 4 5|||R:PREP|||since|||REQUIRED|||-NONE-|||0

S Do you know were I can buy a map .
A 3 4|||R:SPELL|||where|||REQUIRED|||-NONE-|||0
A 9 10|||R:PUNCT|||?|||REQUIRED|||-NONE-|||0

S In 2018 my family has moved to another city .
A 4 5|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S I was so nervous that I could not eat anything .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S This machine can saves a lot of time .
A 3 4|||R:VERB:FORM|||save|||REQUIRED|||-NONE-|||0

S Some of the question were too difficult for me .
A 3 4|||R:NOUN:NUM|||questions|||REQUIRED|||-NONE-|||0

S He is a honest man and everybody respect him .
A 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 7 8|||R:VERB:SVA|||respects|||REQUIRED|||-NONE-|||0

S On the other hand working at night can be dangerous .
A 4 4|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S I am boring when I have nothing to do .
A 2 3|||R:MORPH|||bored|||REQUIRED|||-NONE-|||0

S The weather was perfect for a picnic .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She takes care about her little brother after school .
A 3 4|||R:PREP|||of|||REQUIRED|||-NONE-|||0

S We need more equipments for the laboratory .
A 3 4|||R:NOUN:INFL|||equipment|||REQUIRED|||-NONE-|||0

S It is neccessary to wear a helmet .
A 2 3|||R:SPELL|||necessary|||REQUIRED|||-NONE-|||0

S I had a breakfast and ran to bus stop .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0
A 7 7|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The students who lives far away come by train .
A 3 4|||R:VERB:SVA|||live|||REQUIRED|||-NONE-|||0

S I would be grateful if you could send me a brochure .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I asked him to to help me with the boxes .
A 4 5|||U:VERB:FORM||||||REQUIRED|||-NONE-|||0

S The accident was happened in front of the school .
A 2 3|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S My flat is close from the university .
A 4 5|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S Reading books help me to learn new word .
A 2 3|||R:VERB:SVA|||helps|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||words|||REQUIRED|||-NONE-|||0

S also , the hotel did not have a swimming pool .
A 0 1|||R:ORTH|||Also|||REQUIRED|||-NONE-|||0

S We spent the whole day at the zoo .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He wants become a famous singer .
A 2 2|||M:VERB:FORM|||to|||REQUIRED|||-NONE-|||0

S I can not imagine my life with out music .
A 6 8|||R:ORTH|||without|||REQUIRED|||-NONE-|||0

S My father was at work when I called him .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S What beautiful dress you are wearing !
A 1 1|||M:DET|||a|||REQUIRED|||-NONE-|||0

S I have two brother and one sister .
A 3 4|||R:NOUN:NUM|||brothers|||REQUIRED|||-NONE-|||0

S She said me that she was exited about the trip .
A 1 2|||R:VERB|||told|||REQUIRED|||-NONE-|||0
A 6 7|||R:SPELL|||excited|||REQUIRED|||-NONE-|||0

S Many people think that the city is too noisy .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We are looking forward to meet you .
A 5 6|||R:VERB:FORM|||meeting|||REQUIRED|||-NONE-|||0

S The main reason of this problem is the lack of money .
A 3 4|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S While I walked to work , I met an old friend .
A 2 3|||R:VERB:TENSE|||was walking|||REQUIRED|||-NONE-|||0

S I like cooking reading and playing tennis .
A 3 3|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S The most people in my village are farmers .
A 0 2|||U:DET|||Most|||REQUIRED|||-NONE-|||0

S You do not need to bring any food .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S His parents was very proud for him .
A 2 3|||R:VERB:SVA|||were|||REQUIRED|||-NONE-|||0
A 5 6|||R:PREP|||of|||REQUIRED|||-NONE-|||0

S I will wait here untill you come back .
A 4 5|||R:SPELL|||until|||REQUIRED|||-NONE-|||0

S Students have to pay for his own books .
A 5 6|||R:DET|||their|||REQUIRED|||-NONE-|||0

S Our teacher gives us too many homeworks .
A 5 6|||R:ADJ|||much|||REQUIRED|||-NONE-|||0
A 6 7|||R:NOUN:INFL|||homework|||REQUIRED|||-NONE-|||0

S It is one of the oldest building in Europe .
A 6 7|||R:NOUN:NUM|||buildings|||REQUIRED|||-NONE-|||0

S I started learning English when I was eight years old .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S They went on trip to United States .
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 5 5|||M:DET|||the|||REQUIRED|||-NONE-|||0

S My uncle had had the same car for twenty years before he sold it .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Have you ever eat Japanese food ?
A 3 4|||R:VERB:FORM|||eaten|||REQUIRED|||-NONE-|||0

S The train leaves in half past nine .
A 3 4|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S It was late , we decided to take a taxi .
A 3 5|||R:PUNCT|||. We|||REQUIRED|||-NONE-|||0

S I do n't know weather he will come or not .
A 4 5|||R:SPELL|||whether|||REQUIRED|||-NONE-|||0

S The new stadium will be finished next year .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S If I have enough money , I would buy a house by the sea .
A 2 3|||R:VERB:TENSE|||had|||REQUIRED|||-NONE-|||0

S Public transport are cheap in my country .
A 2 3|||R:VERB:SVA|||is|||REQUIRED|||-NONE-|||0

S One of my teachers has written a book about birds .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S You can visit the castle and and the cathedral in one day .
A 6 7|||U:CONJ||||||REQUIRED|||-NONE-|||0

S I spend a lot of money for clothes .
A 6 7|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S He ran quick to the door , but nobody was there .
A 2 3|||R:MORPH|||quickly|||REQUIRED|||-NONE-|||0

S My best friend always makes me laugh .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S This is a very usefull app for traveller .
A 4 5|||R:SPELL|||useful|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||travellers|||REQUIRED|||-NONE-|||0

S I suggest to go there in the spring .
A 2 4|||R:VERB:FORM|||going|||REQUIRED|||-NONE-|||0

S We live in quiet street behind the hospital .
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0

S In conclusion I believe that the advantages is greater .
A 2 2|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 7 8|||R:VERB:SVA|||are|||REQUIRED|||-NONE-|||0

S She teached maths for twenty years .
A 1 2|||R:VERB:INFL|||taught|||REQUIRED|||-NONE-|||0

S The police are still looking for the driver .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The people who work in this shop are always polite .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My birthday is in october .
A 4 5|||R:ORTH|||October|||REQUIRED|||-NONE-|||0

S He entered into the room without knocking .
A 2 3|||U:PREP||||||REQUIRED|||-NONE-|||0

S Many animal are in danger because of the pollution .
A 1 2|||R:NOUN:NUM|||animals|||REQUIRED|||-NONE-|||0
A 7 8|||U:DET||||||REQUIRED|||-NONE-|||0

S I know her since we were children .
A 1 2|||R:VERB:TENSE|||have known|||REQUIRED|||-NONE-|||0

S Your welcome to stay with us at any time .
A 0 1|||R:OTHER|||You 're|||REQUIRED|||-NONE-|||0

S I am sure that you will like my city .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The resturant was full , so we had to wait outside .
A 1 2|||R:SPELL|||restaurant|||REQUIRED|||-NONE-|||0

S It makes me feeling calm and happy .
A 3 4|||R:VERB:FORM|||feel|||REQUIRED|||-NONE-|||0

S He did not have ticket , so he had to pay fine .
A 4 4|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 11 11|||M:DET|||a|||REQUIRED|||-NONE-|||0

S We participated to a competition last month .
A 2 3|||R:PREP|||in|||REQUIRED|||-NONE-|||0

S Something smell strange in the kitchen .
A 1 2|||R:VERB:SVA|||smells|||REQUIRED|||-NONE-|||0

S She has been working here for six months .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My fathers car is very old but it still run well .
A 1 2|||R:NOUN:POSS|||father 's|||REQUIRED|||-NONE-|||0
A 6 6|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 9 10|||R:VERB:SVA|||runs|||REQUIRED|||-NONE-|||0

S The money is not the most important thing in life .
A 0 2|||U:DET|||Money|||REQUIRED|||-NONE-|||0

S I sent you an email three day ago .
A 6 7|||R:NOUN:NUM|||days|||REQUIRED|||-NONE-|||0

S Althought he is rich , he is not happy .
A 0 1|||R:SPELL|||Although|||REQUIRED|||-NONE-|||0

S At end of the lesson , we had a short test .
A 1 1|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Travelling is the best way to learn about other cultures .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I was in home all evening .
A 2 3|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S The thief was escaped through the window .
A 2 3|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S People should avoid to use plastic bags .
A 3 5|||R:VERB:FORM|||using|||REQUIRED|||-NONE-|||0

S It is more easy to learn when you are young .
A 2 4|||R:ADJ:FORM|||easier|||REQUIRED|||-NONE-|||0

S I think , that you should talk to your parents .
A 2 3|||U:PUNCT||||||REQUIRED|||-NONE-|||0

S We were lucky to find a table near the window .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S A number of students have complained about the heating .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My cousin is studying the law at university .
A 4 5|||U:DET||||||REQUIRED|||-NONE-|||0

S The results of the test was better than I expected .
A 5 6|||R:VERB:SVA|||were|||REQUIRED|||-NONE-|||0

S I am definately going to come back next year .
A 2 3|||R:SPELL|||definitely|||REQUIRED|||-NONE-|||0

S She borrowed two book of the library .
A 3 4|||R:NOUN:NUM|||books|||REQUIRED|||-NONE-|||0
A 4 5|||R:PREP|||from|||REQUIRED|||-NONE-|||0

S When the bell rang , everybody runs outside .
A 6 7|||R:VERB:TENSE|||ran|||REQUIRED|||-NONE-|||0

S I do not think that this is fair .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Mathematics is difficult for me , but I like physics .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Is raining again , so take a umbrella .
A 0 1|||M:PRON|||It is|||REQUIRED|||-NONE-|||0
A 6 7|||R:DET|||an|||REQUIRED|||-NONE-|||0

S The manager is responsible of the safety of the workers .
A 4 5|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S I have to wearing a uniform at work .
A 3 4|||R:VERB:FORM|||wear|||REQUIRED|||-NONE-|||0

S We do n't have no milk left .
A 4 5|||R:DET|||any|||REQUIRED|||-NONE-|||0

S I am used to working late at night .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I study spanish and french at school .
A 2 3|||R:ORTH|||Spanish|||REQUIRED|||-NONE-|||0
A 4 5|||R:ORTH|||French|||REQUIRED|||-NONE-|||0

S The village is surrounded by hills and forests .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He was best player in our team .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0

S All my classmate passed the exam .
A 2 3|||R:NOUN:NUM|||classmates|||REQUIRED|||-NONE-|||0

S I had a great experiance working with children .
A 4 5|||R:SPELL|||experience|||REQUIRED|||-NONE-|||0

S Finally we found the hotel and go to sleep .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 6 7|||R:VERB:TENSE|||went|||REQUIRED|||-NONE-|||0

S This song reminds me my childhood .
A 4 4|||M:PREP|||of|||REQUIRED|||-NONE-|||0

S How long have you been waiting ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Our dog hurt its leg when it jumped over the fence .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My mother cook dinner and my father wash the dishes .
A 2 3|||R:VERB:SVA|||cooks|||REQUIRED|||-NONE-|||0
A 7 8|||R:VERB:SVA|||washes|||REQUIRED|||-NONE-|||0

S I know that that is not the real reason .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The letter was writing by my grandfather .
A 3 4|||R:VERB:FORM|||written|||REQUIRED|||-NONE-|||0

S Stress can have a bad affect on your health .
A 5 6|||R:NOUN|||effect|||REQUIRED|||-NONE-|||0

S I went to supermarket to buy some breads .
A 3 3|||M:DET|||the|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||bread|||REQUIRED|||-NONE-|||0

S We talked during three hours .
A 2 3|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S The course was useful , and I learned a lot from it .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I wear these shoes everyday .
A 4 5|||R:ORTH|||every day|||REQUIRED|||-NONE-|||0

S He said that he has never been to Africa before .
A 4 5|||R:VERB:TENSE|||had|||REQUIRED|||-NONE-|||0

S There is a old church in the middle of town .
A 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 9 9|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Woman should get the same salary as men .
A 0 1|||R:NOUN:NUM|||Women|||REQUIRED|||-NONE-|||0

S I am sorry , I did nt mean to hurt you .
A 6 7|||R:CONTR|||n't|||REQUIRED|||-NONE-|||0

S They have invited us to dinner on Saturday .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My dream is travel around world .
A 3 3|||M:VERB:FORM|||to|||REQUIRED|||-NONE-|||0
A 5 5|||M:DET|||the|||REQUIRED|||-NONE-|||0

S She was angry to me because I broke her cup .
A 3 4|||R:PREP|||with|||REQUIRED|||-NONE-|||0

S The shops in my area closes very early .
A 5 6|||R:VERB:SVA|||close|||REQUIRED|||-NONE-|||0

S We had a diffrent teacher last term .
A 3 4|||R:SPELL|||different|||REQUIRED|||-NONE-|||0

S As you know I am going to move next month .
A 3 3|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S It took us four hours to get to the top .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I like the dogs more than the cats .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0
A 6 7|||U:DET||||||REQUIRED|||-NONE-|||0

S Me and my friend went shopping on Sunday .
A 0 4|||R:OTHER|||My friend and I|||REQUIRED|||-NONE-|||0

S He has a lot of knowledges about cars .
A 5 6|||R:NOUN:INFL|||knowledge|||REQUIRED|||-NONE-|||0

S I was waiting for this moment since January .
A 1 2|||R:VERB:TENSE|||have been|||REQUIRED|||-NONE-|||0

S Do not forget bringing your passport .
A 3 4|||R:VERB:FORM|||to bring|||REQUIRED|||-NONE-|||0

S Everyone was tired after the long journey .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We went to Greece in holiday .
A 4 5|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S This problem affect millions of family .
A 2 3|||R:VERB:SVA|||affects|||REQUIRED|||-NONE-|||0
A 5 6|||R:NOUN:NUM|||families|||REQUIRED|||-NONE-|||0

S It was quiet cold , so I put on my coat .
A 2 3|||R:SPELL|||quite|||REQUIRED|||-NONE-|||0

S She wants to find better job .
A 4 4|||M:DET|||a|||REQUIRED|||-NONE-|||0

S when I opened the box , it was empty .
A 0 1|||R:ORTH|||When|||REQUIRED|||-NONE-|||0

S I prefer tea to coffee .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Her hair was wet because she had forgotten her umbrella .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S In recent years , the cost of the housing has rose much faster than the average salary .
A 7 8|||U:DET||||||REQUIRED|||-NONE-|||0
A 10 11|||R:VERB:FORM|||risen|||REQUIRED|||-NONE-|||0

S This essay will discuss the advantage and disadvantages of studying online .
A 5 6|||R:NOUN:NUM|||advantages|||REQUIRED|||-NONE-|||0

S Scientists has found that a lack of sleep can lead serious health problems .
A 1 2|||R:VERB:SVA|||have|||REQUIRED|||-NONE-|||0
A 10 10|||M:PREP|||to|||REQUIRED|||-NONE-|||0

S Without the support of their families , many old people would not be able to live at home .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S As a result more and more farmers are leaving their land and moving to the cities .
A 3 3|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S The developement of new medicines require a large amount of money and time .
A 1 2|||R:SPELL|||development|||REQUIRED|||-NONE-|||0
A 5 6|||R:VERB:SVA|||requires|||REQUIRED|||-NONE-|||0

S Before the internet was invented , people have to go to library to find information .
A 7 8|||R:VERB:TENSE|||had|||REQUIRED|||-NONE-|||0
A 11 11|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The boy whose bike was stolen lives in my street .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S It is the duty of the government to make sure that every child can go to school .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Companies should be prevented from sell the personal data of their customer .
A 5 6|||R:VERB:FORM|||selling|||REQUIRED|||-NONE-|||0
A 11 12|||R:NOUN:NUM|||customers|||REQUIRED|||-NONE-|||0

S There has been sharp increase of the number of people who work from home .
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 5 6|||R:PREP|||in|||REQUIRED|||-NONE-|||0

S Some people argue that exams does not show the real ability of a student .
A 5 6|||R:VERB:SVA|||do|||REQUIRED|||-NONE-|||0

S The good teacher is someone who can explain difficult idea in a simple way .
A 0 1|||R:DET|||A|||REQUIRED|||-NONE-|||0
A 9 10|||R:NOUN:NUM|||ideas|||REQUIRED|||-NONE-|||0

S Although electric cars are cleaner , they are still too expensive for most families .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Many researches show that children who read at home do better at school .
A 1 2|||R:NOUN|||studies|||REQUIRED|||-NONE-|||0

S If nothing is doing soon , the situation will become even worser .
A 3 4|||R:VERB:FORM|||done|||REQUIRED|||-NONE-|||0
A 11 12|||R:ADJ:FORM|||worse|||REQUIRED|||-NONE-|||0

S People who live near the factory often complain for the smell and the noise .
A 8 9|||R:PREP|||about|||REQUIRED|||-NONE-|||0

S Therefore it is important to teach young people how to manage there money .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 11 12|||R:SPELL|||their|||REQUIRED|||-NONE-|||0

S The graph shows that sales fell in the first half of the year and then recovered .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Social networks allow us keeping in touch with friend who live far away .
A 4 5|||R:VERB:FORM|||to keep|||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||friends|||REQUIRED|||-NONE-|||0

S One of the main cause of the unemployment is the closure of small businesses .
A 4 5|||R:NOUN:NUM|||causes|||REQUIRED|||-NONE-|||0
A 6 7|||U:DET||||||REQUIRED|||-NONE-|||0

S In the past , most women stay at home and looked after the children .
A 6 7|||R:VERB:TENSE|||stayed|||REQUIRED|||-NONE-|||0

S The information that we find on websites are not always relaible .
A 7 8|||R:VERB:SVA|||is|||REQUIRED|||-NONE-|||0
A 10 11|||R:SPELL|||reliable|||REQUIRED|||-NONE-|||0

S A healthy diet should include plenty of fruit and vegetables .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Not everyone has access of clean water , especially in the rural areas .
A 4 5|||R:PREP|||to|||REQUIRED|||-NONE-|||0
A 10 11|||U:DET||||||REQUIRED|||-NONE-|||0

S Patients have right to know the truth about their illness .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0

S This can be explain by the fact that the population is getting older .
A 3 4|||R:VERB:FORM|||explained|||REQUIRED|||-NONE-|||0

S Futhermore , cycling is cheaper than driving and it does not pollute air .
A 0 1|||R:SPELL|||Furthermore|||REQUIRED|||-NONE-|||0
A 12 12|||M:DET|||the|||REQUIRED|||-NONE-|||0

S It is hard to say which of these two methods is more effective .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Parents which work long hours have little time to talk their children .
A 1 2|||R:PRON|||who|||REQUIRED|||-NONE-|||0
A 10 10|||M:PREP|||to|||REQUIRED|||-NONE-|||0

S The purpose of this report is to to describe the new sports centre .
A 7 8|||U:VERB:FORM||||||REQUIRED|||-NONE-|||0

S Tourism bring many benefit to the local economy .
A 1 2|||R:VERB:SVA|||brings|||REQUIRED|||-NONE-|||0
A 3 4|||R:NOUN:NUM|||benefits|||REQUIRED|||-NONE-|||0

S You 'd better take a coat , because it 's going to be cold .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S When a country becomes richer its people usually eat more meat .
A 5 5|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S We should focus in the causes of crime instead of build more prisons .
A 3 4|||R:PREP|||on|||REQUIRED|||-NONE-|||0
A 10 11|||R:VERB:FORM|||building|||REQUIRED|||-NONE-|||0

S Many students feel that they are under too much pressure .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The experiment is repeated three times , and the results were the same .
A 2 3|||R:VERB:TENSE|||was|||REQUIRED|||-NONE-|||0

S Having university degree does not garantee that you will find a job .
A 1 1|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 5 6|||R:SPELL|||guarantee|||REQUIRED|||-NONE-|||0

S Robots can work for many hour without to need a break .
A 5 6|||R:NOUN:NUM|||hours|||REQUIRED|||-NONE-|||0
A 7 9|||R:VERB:FORM|||needing|||REQUIRED|||-NONE-|||0

S The economical situation in my country has improved since 2010 .
A 1 2|||R:MORPH|||economic|||REQUIRED|||-NONE-|||0

S In addition to saving money , recycling reduces the amount of waste that we burn .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Children who watches violent films may become more agressive .
A 2 3|||R:VERB:SVA|||watch|||REQUIRED|||-NONE-|||0
A 8 9|||R:SPELL|||aggressive|||REQUIRED|||-NONE-|||0

S According with the survey , only third of the workers are satisfied .
A 1 2|||R:PREP|||to|||REQUIRED|||-NONE-|||0
A 6 6|||M:DET|||a|||REQUIRED|||-NONE-|||0

S The history teaches us that no empire lasts forever .
A 0 2|||U:DET|||History|||REQUIRED|||-NONE-|||0

S There is not enough evidences to support this theory .
A 4 5|||R:NOUN:INFL|||evidence|||REQUIRED|||-NONE-|||0

S The question is whether the benefits are worth the cost .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Some countries have ban smoking in all public place .
A 3 4|||R:VERB:FORM|||banned|||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||places|||REQUIRED|||-NONE-|||0

S I went to the market to buy some fruit .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Firstly , I will describe the problem , secondly , I will suggest some solutions .
A 7 9|||R:PUNCT|||. Secondly|||REQUIRED|||-NONE-|||0

S Young people today are more aware about environmental issues than their parents are at the same age .
A 6 7|||R:PREP|||of|||REQUIRED|||-NONE-|||0
A 12 13|||R:VERB:TENSE|||were|||REQUIRED|||-NONE-|||0

S Every person have a different opinion about what succes means .
A 2 3|||R:VERB:SVA|||has|||REQUIRED|||-NONE-|||0
A 8 9|||R:SPELL|||success|||REQUIRED|||-NONE-|||0

S If the buses were more frequent , fewer people would drive to work .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S This is a issue that concerns the whole whole community .
A 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 8 9|||U:ADJ||||||REQUIRED|||-NONE-|||0

S Advertisements encourage us buy things that we do not really need .
A 3 3|||M:VERB:FORM|||to|||REQUIRED|||-NONE-|||0

S I heard somebody call my name .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The majority of people that I interviewed were against the plan .
A 3 3|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Since the law was introduced , the number of accidents fell by half .
A 10 11|||R:VERB:TENSE|||has fallen|||REQUIRED|||-NONE-|||0

S No one can predict exactly what will happen in fifty years .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Universities should provide students more practical training .
A 4 4|||M:PREP|||with|||REQUIRED|||-NONE-|||0

S The use of mobile phone in class distract both pupils and teachers .
A 4 5|||R:NOUN:NUM|||phones|||REQUIRED|||-NONE-|||0
A 7 8|||R:VERB:SVA|||distracts|||REQUIRED|||-NONE-|||0

S To sum up both oppinions are reasonable .
A 3 3|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 4 5|||R:SPELL|||opinions|||REQUIRED|||-NONE-|||0

S Many asian countries have a long tradition of drinking tea .
A 1 2|||R:ORTH|||Asian|||REQUIRED|||-NONE-|||0

S People often forget that their actions have consequences for others .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Workers will be more productive if they are treat with respect .
A 8 9|||R:VERB:FORM|||treated|||REQUIRED|||-NONE-|||0

S A main disadvantage of living abroad is that you miss your family .
A 0 1|||R:DET|||The|||REQUIRED|||-NONE-|||0

S The rich should contribute more for the cost of public services .
A 5 6|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S It is widly believed that breakfast is most important meal of the day .
A 2 3|||R:SPELL|||widely|||REQUIRED|||-NONE-|||0
A 7 7|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Solar panels have become much cheaper over the last ten years .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Animals that are kept in small cages often becomes ill .
A 8 9|||R:VERB:SVA|||become|||REQUIRED|||-NONE-|||0

S Twenty years ago , very few people own a mobile phone .
A 7 8|||R:VERB:TENSE|||owned|||REQUIRED|||-NONE-|||0

S This has both positive and negative effect to the environment .
A 6 7|||R:NOUN:NUM|||effects|||REQUIRED|||-NONE-|||0
A 7 8|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S The city council , has promised to repair the roads before winter .
A 3 4|||U:PUNCT||||||REQUIRED|||-NONE-|||0

S We can not solve this problem unless all countries work together .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Students can learn the responsibility by take care of a pet .
A 3 4|||U:DET||||||REQUIRED|||-NONE-|||0
A 6 7|||R:VERB:FORM|||taking|||REQUIRED|||-NONE-|||0

S The company increased it 's profits by ten percent last year .
A 3 5|||R:OTHER|||its|||REQUIRED|||-NONE-|||0

S Despite of the high price , the product was very succesful .
A 1 2|||U:PREP||||||REQUIRED|||-NONE-|||0
A 10 11|||R:SPELL|||successful|||REQUIRED|||-NONE-|||0

S There has been many changes in the education system .
A 1 2|||R:VERB:SVA|||have|||REQUIRED|||-NONE-|||0

S Some jobs that exist today will probably disappear in the near future .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S It is not a easy decision , and each family must make it alone .
A 3 4|||R:DET|||an|||REQUIRED|||-NONE-|||0

S The safe of passengers must come before the profit .
A 1 2|||R:MORPH|||safety|||REQUIRED|||-NONE-|||0
A 7 8|||U:DET||||||REQUIRED|||-NONE-|||0

S Doctors recommend walking for at least thirty minute a day .
A 7 8|||R:NOUN:NUM|||minutes|||REQUIRED|||-NONE-|||0

S If people knew the risks , they will be more careful .
A 7 8|||R:VERB:TENSE|||would|||REQUIRED|||-NONE-|||0

S Cheap flights have made it possible for ordinary people to see the world .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Moreover a large number of trees is cut down every year .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 6 7|||R:VERB:SVA|||are|||REQUIRED|||-NONE-|||0

S Teenagers are easily influence by their friends .
A 3 4|||R:VERB:FORM|||influenced|||REQUIRED|||-NONE-|||0

S The difference among the two groups was very small .
A 2 3|||R:PREP|||between|||REQUIRED|||-NONE-|||0

S We have the oportunity to build fairer society .
A 3 4|||R:SPELL|||opportunity|||REQUIRED|||-NONE-|||0
A 6 6|||M:DET|||a|||REQUIRED|||-NONE-|||0

S The first step is to understand why the problem exists .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Most of electricity in my country come from coal .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0
A 6 7|||R:VERB:SVA|||comes|||REQUIRED|||-NONE-|||0

S Many old tradition are dissapearing because young people are not interested on them .
A 2 3|||R:NOUN:NUM|||traditions|||REQUIRED|||-NONE-|||0
A 4 5|||R:SPELL|||disappearing|||REQUIRED|||-NONE-|||0
A 11 12|||R:PREP|||in|||REQUIRED|||-NONE-|||0

S Nobody should be judged by the colour of their skin .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Cameras in the street can help the police catching criminals .
A 8 9|||R:VERB:FORM|||catch|||REQUIRED|||-NONE-|||0

S In the other words , we are using more than the planet can produce .
A 1 2|||U:DET||||||REQUIRED|||-NONE-|||0

S The population grew slowly until 1950 , and then it begins to rise quickly .
A 10 11|||R:VERB:TENSE|||began|||REQUIRED|||-NONE-|||0

S Even though the work is hard many nurses love their job .
A 6 6|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S This method is similar with the one that is used in Japan .
A 4 5|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S Good communication is essential in any relationship .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The cost of these project are paid by ordinary citizens .
A 4 5|||R:NOUN:NUM|||projects|||REQUIRED|||-NONE-|||0
A 5 6|||R:VERB:SVA|||is|||REQUIRED|||-NONE-|||0

S People can choose what ever they want to study .
A 3 5|||R:ORTH|||whatever|||REQUIRED|||-NONE-|||0

S Being famous does not always means being happy .
A 5 6|||R:VERB:FORM|||mean|||REQUIRED|||-NONE-|||0

S Global warming is serious threat for small islands .
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 5 6|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S The data were collected from six schools in different parts of the country .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Some parents do not except that their children have grown up .
A 4 5|||R:VERB|||accept|||REQUIRED|||-NONE-|||0

S Modern softwares can translate a page in a few second .
A 1 2|||R:NOUN:INFL|||software|||REQUIRED|||-NONE-|||0
A 9 10|||R:NOUN:NUM|||seconds|||REQUIRED|||-NONE-|||0

S I strongly belive that art should be teached in every school .
A 2 3|||R:SPELL|||believe|||REQUIRED|||-NONE-|||0
A 7 8|||R:VERB:INFL|||taught|||REQUIRED|||-NONE-|||0

S Anyone who want to vote must register first .
A 2 3|||R:VERB:SVA|||wants|||REQUIRED|||-NONE-|||0

S There are several ways to deal with this situation .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I left home at eighteen and found a room in the city .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S however , this solution would be very expensive .
A 0 1|||R:ORTH|||However|||REQUIRED|||-NONE-|||0

S The both sides must be ready to listen .
A 0 2|||U:DET|||Both|||REQUIRED|||-NONE-|||0

S Many people suffer of back pain because they sit all day .
A 3 4|||R:PREP|||from|||REQUIRED|||-NONE-|||0

S Until now , nobody found a cure for this disease .
A 4 4|||M:VERB:TENSE|||has|||REQUIRED|||-NONE-|||0

S Instead of to punish children , we should explain what they did wrong .
A 2 4|||R:VERB:FORM|||punishing|||REQUIRED|||-NONE-|||0

S A person who speaks two languages has more chances of finding work .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The governments plan was criticised by many expert .
A 1 2|||R:NOUN:POSS|||government 's|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||experts|||REQUIRED|||-NONE-|||0

S For this reason I think that school day should be shorter .
A 3 3|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 6 6|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The factory produces more then two thousand car a week .
A 4 5|||R:SPELL|||than|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||cars|||REQUIRED|||-NONE-|||0

S What we eat have a strong influence in how we feel .
A 3 4|||R:VERB:SVA|||has|||REQUIRED|||-NONE-|||0
A 7 8|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S These changes will not happen overnight .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I am writing to complain of the service at your hotel last weekend .
A 5 6|||R:PREP|||about|||REQUIRED|||-NONE-|||0

S Your advertisement said that the tour will include lunch , but we had to pay for it .
A 6 7|||R:VERB:TENSE|||would|||REQUIRED|||-NONE-|||0

S I would like to know if accomodation is included in the price .
A 6 6|||M:DET|||the|||REQUIRED|||-NONE-|||0
A 6 7|||R:SPELL|||accommodation|||REQUIRED|||-NONE-|||0

S I am available to start work from the first of June .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Thank you again for everything !
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Dear mr . Novak , thank you for your quick reply .
A 1 3|||R:ORTH|||Mr.|||REQUIRED|||-NONE-|||0

S I have attach a copy of my certificate to this email .
A 2 3|||R:VERB:FORM|||attached|||REQUIRED|||-NONE-|||0

S Please send me the detail as soon as posible .
A 4 5|||R:NOUN:NUM|||details|||REQUIRED|||-NONE-|||0
A 8 9|||R:SPELL|||possible|||REQUIRED|||-NONE-|||0

S I have three years of experience as waiter in a Italian restaurant .
A 7 7|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 9 10|||R:DET|||an|||REQUIRED|||-NONE-|||0

S I am afraid that I will not be able to attend the meeting .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We were very dissapointed of the quality of the food .
A 3 4|||R:SPELL|||disappointed|||REQUIRED|||-NONE-|||0
A 4 5|||R:PREP|||with|||REQUIRED|||-NONE-|||0

S If you need more informations do not hesitate to contact me .
A 4 5|||R:NOUN:INFL|||information|||REQUIRED|||-NONE-|||0
A 5 5|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S The jacket that I ordered two weeks ago still have n't arrived .
A 9 10|||R:VERB:SVA|||has|||REQUIRED|||-NONE-|||0

S I would appreciate if you could return my money .
A 3 3|||M:PRON|||it|||REQUIRED|||-NONE-|||0

S It was lovely to hear from you after such a long time .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Sorry for not write sooner , but I am ill last week .
A 3 4|||R:VERB:FORM|||writing|||REQUIRED|||-NONE-|||0
A 8 9|||R:VERB:TENSE|||was|||REQUIRED|||-NONE-|||0

S Why do n't you come to visit me on August .
A 8 9|||R:PREP|||in|||REQUIRED|||-NONE-|||0
A 10 11|||R:PUNCT|||?|||REQUIRED|||-NONE-|||0

S You asked me about best places to visit in my country .
A 4 4|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The exam was hard , but I think I passed .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Say hello to your parents from me .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The number 12 bus stop just in front my house .
A 4 5|||R:VERB:SVA|||stops|||REQUIRED|||-NONE-|||0
A 8 8|||M:PREP|||of|||REQUIRED|||-NONE-|||0

S I can lend you a tent , so you do nt need to buy one .
A 10 11|||R:CONTR|||n't|||REQUIRED|||-NONE-|||0

S We could go to concert or have a dinner in the old town .
A 4 4|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 7 8|||U:DET||||||REQUIRED|||-NONE-|||0

S Bring some warm cloths because the night are cold here .
A 3 4|||R:NOUN|||clothes|||REQUIRED|||-NONE-|||0
A 6 7|||R:NOUN:NUM|||nights|||REQUIRED|||-NONE-|||0

S I ca n't wait to see you again !
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Congratulations for your new job !
A 1 2|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S I have booked already a table for six people .
A 2 4|||R:WO|||already booked|||REQUIRED|||-NONE-|||0

S I will call you as soon as I will arrive .
A 8 9|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S My adress is at the bottom of of this letter .
A 1 2|||R:SPELL|||address|||REQUIRED|||-NONE-|||0
A 7 8|||U:PREP||||||REQUIRED|||-NONE-|||0

S Would it be possible to change the date of my reservation ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I am interested in work at your summer camp .
A 4 5|||R:VERB:FORM|||working|||REQUIRED|||-NONE-|||0

S When I asked to speak to manager , the receptionist was very rude with me .
A 6 6|||M:DET|||the|||REQUIRED|||-NONE-|||0
A 13 14|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S Two of the plate in the box was broken .
A 3 4|||R:NOUN:NUM|||plates|||REQUIRED|||-NONE-|||0
A 7 8|||R:VERB:SVA|||were|||REQUIRED|||-NONE-|||0

S Anyway I have to go now because my mum is calling me .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S I hope this information will help you to make a decision .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Thank you for for the photos that you send me last week .
A 3 4|||U:PREP||||||REQUIRED|||-NONE-|||0
A 8 9|||R:VERB:TENSE|||sent|||REQUIRED|||-NONE-|||0

S I wold prefer to travel in july because I have exams before that .
A 1 2|||R:SPELL|||would|||REQUIRED|||-NONE-|||0
A 6 7|||R:ORTH|||July|||REQUIRED|||-NONE-|||0

S You can pay with cash or by card .
A 3 4|||R:PREP|||in|||REQUIRED|||-NONE-|||0

S I think you should take train because it is more fast .
A 5 5|||M:DET|||the|||REQUIRED|||-NONE-|||0
A 9 11|||R:ADJ:FORM|||faster|||REQUIRED|||-NONE-|||0

S Let me know when you are free .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Our class have decided to organise a party for our teacher .
A 2 3|||R:VERB:SVA|||has|||REQUIRED|||-NONE-|||0

S I am looking forward to hear from you
A 5 6|||R:VERB:FORM|||hearing|||REQUIRED|||-NONE-|||0
A 8 8|||M:PUNCT|||.|||REQUIRED|||-NONE-|||0

S It was a dark night and the wind is blowing hard .
A 8 9|||R:VERB:TENSE|||was|||REQUIRED|||-NONE-|||0

S Suddenly somebody knocked to the door .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 3 4|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S Marta picked up the phone , but nobody answered .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He falled off the ladder and broke his arm .
A 1 2|||R:VERB:INFL|||fell|||REQUIRED|||-NONE-|||0

S In my country , children start school at the age of six .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She saw strange light at the end of corridor .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 8 8|||M:DET|||the|||REQUIRED|||-NONE-|||0

S We wanted opening the gate , but it was locked .
A 2 3|||R:VERB:FORM|||to open|||REQUIRED|||-NONE-|||0

S Success depends on hard work and a little luck .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The old man smiled and gave us two peices of cake .
A 8 9|||R:SPELL|||pieces|||REQUIRED|||-NONE-|||0

S They had been walking for hours when they saw the lights of a village .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I remember visiting this museum as a child .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I looked my watch and realise that I had missed the train .
A 2 2|||M:PREP|||at|||REQUIRED|||-NONE-|||0
A 5 6|||R:VERB:TENSE|||realised|||REQUIRED|||-NONE-|||0

S The boys was so frightend that they could not move .
A 2 3|||R:VERB:SVA|||were|||REQUIRED|||-NONE-|||0
A 4 5|||R:SPELL|||frightened|||REQUIRED|||-NONE-|||0

S " Where are you going " asked my mother .
A 5 5|||M:PUNCT|||?|||REQUIRED|||-NONE-|||0

S After a few minute , the lights came on again .
A 3 4|||R:NOUN:NUM|||minutes|||REQUIRED|||-NONE-|||0

S It was the first time that I had slept in a tent .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He took the letter out from his pocket and began to read it .
A 5 6|||R:PREP|||of|||REQUIRED|||-NONE-|||0

S She did not noticed that someone was following her .
A 3 4|||R:VERB:FORM|||notice|||REQUIRED|||-NONE-|||0

S It took me a long time to get used to the food .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I will never forget a day when my sister was born .
A 4 5|||R:DET|||the|||REQUIRED|||-NONE-|||0

S Than we heard a loud noise from the kitchen .
A 0 1|||R:SPELL|||Then|||REQUIRED|||-NONE-|||0

S In the end , everything turned out well .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The dog jumped in the river and swimmed to the other side .
A 3 4|||R:PREP|||into|||REQUIRED|||-NONE-|||0
A 7 8|||R:VERB:INFL|||swam|||REQUIRED|||-NONE-|||0

S When I woke up the sun was already high in sky .
A 4 4|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 10 10|||M:DET|||the|||REQUIRED|||-NONE-|||0

S My foots were wet and I was very hungry .
A 1 2|||R:NOUN:INFL|||feet|||REQUIRED|||-NONE-|||0

S Luckily , a farmer stops and offered to take us to the town .
A 4 5|||R:VERB:TENSE|||stopped|||REQUIRED|||-NONE-|||0

S Nobody believed him when he told the story .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Lena was wearing a orange hat , so it was easy to find her .
A 3 4|||R:DET|||an|||REQUIRED|||-NONE-|||0

S We where all laughing when the teacher came in .
A 1 2|||R:SPELL|||were|||REQUIRED|||-NONE-|||0

S What kind of music do you listen to ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He promised calling me , but I have waited all night for nothing .
A 2 3|||R:VERB:FORM|||to call|||REQUIRED|||-NONE-|||0
A 7 8|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S The passenger were asked to leave their seats .
A 1 2|||R:NOUN:NUM|||passengers|||REQUIRED|||-NONE-|||0

S She closed her eyes and made a wish .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My hobby is take photos of birds .
A 3 4|||R:VERB:FORM|||taking|||REQUIRED|||-NONE-|||0

S I have been playing chess since age of six .
A 6 6|||M:DET|||the|||REQUIRED|||-NONE-|||0

S He is the kind of person who never give up .
A 8 9|||R:VERB:SVA|||gives|||REQUIRED|||-NONE-|||0

S The film is based in a true story about two sister .
A 4 5|||R:PREP|||on|||REQUIRED|||-NONE-|||0
A 10 11|||R:NOUN:NUM|||sisters|||REQUIRED|||-NONE-|||0

S I would recommend this book to anyone who likes adventure stories .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The main charachter is a girl who can talk to animals .
A 2 3|||R:SPELL|||character|||REQUIRED|||-NONE-|||0

S At first I did not like the music , but now I listen to it all time .
A 2 2|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 16 16|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The actors were excellents , but the story was too simple .
A 3 4|||R:ADJ:FORM|||excellent|||REQUIRED|||-NONE-|||0

S This game can be play by two or four players .
A 4 5|||R:VERB:FORM|||played|||REQUIRED|||-NONE-|||0

S The best thing about my job is that I meet new people every day .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My room is not very big , but it has a large windows .
A 10 11|||U:DET||||||REQUIRED|||-NONE-|||0

S There is a picture of my family in the wall .
A 7 8|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S Our house have three bedroom and a small garden .
A 2 3|||R:VERB:SVA|||has|||REQUIRED|||-NONE-|||0
A 4 5|||R:NOUN:NUM|||bedrooms|||REQUIRED|||-NONE-|||0

S We do n't have much time , so let 's start now .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I share a apartment with two other students .
A 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0

S In winter it often snows , and the roads become dangerous .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The people in my town are very hospitible and they like the visitors .
A 7 8|||R:SPELL|||hospitable|||REQUIRED|||-NONE-|||0
A 11 12|||U:DET||||||REQUIRED|||-NONE-|||0

S We celebrate this festival in the beginning of spring .
A 4 5|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S My grandfather has died when I was ten .
A 2 3|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S My relatives comes to our house and we eat eat special food .
A 2 3|||R:VERB:SVA|||come|||REQUIRED|||-NONE-|||0
A 9 10|||U:VERB||||||REQUIRED|||-NONE-|||0

S You can get there by bus , but it is quicker to walk .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Before go to bed , I always prepare my bag for next day .
A 1 2|||R:VERB:FORM|||going|||REQUIRED|||-NONE-|||0
A 11 11|||M:DET|||the|||REQUIRED|||-NONE-|||0

S I have nineteen years old and I come from brazil .
A 1 2|||R:VERB|||am|||REQUIRED|||-NONE-|||0
A 9 10|||R:ORTH|||Brazil|||REQUIRED|||-NONE-|||0

S My sister is taller that me , although she is younger .
A 4 5|||R:SPELL|||than|||REQUIRED|||-NONE-|||0

S I go running three time in a week .
A 4 5|||R:NOUN:NUM|||times|||REQUIRED|||-NONE-|||0
A 5 6|||U:PREP||||||REQUIRED|||-NONE-|||0

S Sometimes I help my father in his shop .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He does not have a car , so he goes everywhere by foot .
A 11 12|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S I do n't have enought time to cook during the week .
A 4 5|||R:SPELL|||enough|||REQUIRED|||-NONE-|||0

S We usually have break at eleven o'clock .
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0

S Maths are my favourite subject because I like solve problems .
A 1 2|||R:VERB:SVA|||is|||REQUIRED|||-NONE-|||0
A 8 9|||R:VERB:FORM|||solving|||REQUIRED|||-NONE-|||0

S Our school has a new laboratory and a large gym .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I did a lot of mistake in the last test .
A 1 2|||R:VERB|||made|||REQUIRED|||-NONE-|||0
A 5 6|||R:NOUN:NUM|||mistakes|||REQUIRED|||-NONE-|||0

S The lessons start from eight and finish at two .
A 3 4|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S If you do n't understand something you can ask teacher .
A 6 6|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 9 9|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Last semester I study very hard and got good marks .
A 3 4|||R:VERB:TENSE|||studied|||REQUIRED|||-NONE-|||0

S I am not sure what I want to do after I graduate .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She is always complain about her boss .
A 3 4|||R:VERB:FORM|||complaining|||REQUIRED|||-NONE-|||0

S My collegues helped me a lot during my first week .
A 1 2|||R:SPELL|||colleagues|||REQUIRED|||-NONE-|||0

S The staff at the hospital were very kind to my mother .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He works like a driver for big company .
A 2 3|||R:PREP|||as|||REQUIRED|||-NONE-|||0
A 6 6|||M:DET|||a|||REQUIRED|||-NONE-|||0

S Neither my brother nor I can speak German .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The employes in this office works forty hours a week .
A 1 2|||R:SPELL|||employees|||REQUIRED|||-NONE-|||0
A 5 6|||R:VERB:SVA|||work|||REQUIRED|||-NONE-|||0

S She left her job because she wanted to spend more time with her children .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I had to carry all my luggages up the stairs .
A 6 7|||R:NOUN:INFL|||luggage|||REQUIRED|||-NONE-|||0

S We took much photo of the mountains .
A 2 3|||R:ADJ|||many|||REQUIRED|||-NONE-|||0
A 3 4|||R:NOUN:NUM|||photos|||REQUIRED|||-NONE-|||0

S The plane has landed at midnight , and we were very tired .
A 2 3|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S From the top of the tower you can see whole city .
A 9 9|||M:DET|||the|||REQUIRED|||-NONE-|||0

S The beach was so crowded that we could not find a place to sit .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I have never been in Australia , but I would love to go .
A 4 5|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S It is worth to visit the market early in morning .
A 3 5|||R:VERB:FORM|||visiting|||REQUIRED|||-NONE-|||0
A 9 9|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Tommorow we are going to see the waterfall .
A 0 1|||R:SPELL|||Tomorrow|||REQUIRED|||-NONE-|||0

S The guide , who was very funny told us a lot of stories .
A 7 7|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S We got lost twice on the way to the campsite .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I had headache , so I took a aspirin .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 7 8|||R:DET|||an|||REQUIRED|||-NONE-|||0

S Eating too much sugar are bad for your tooth .
A 4 5|||R:VERB:SVA|||is|||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||teeth|||REQUIRED|||-NONE-|||0

S He stopped to smoke two years ago and now he feel much better .
A 2 4|||R:VERB:FORM|||smoking|||REQUIRED|||-NONE-|||0
A 10 11|||R:VERB:SVA|||feels|||REQUIRED|||-NONE-|||0

S The doctor adviced me to rest for few days .
A 2 3|||R:SPELL|||advised|||REQUIRED|||-NONE-|||0
A 7 7|||M:DET|||a|||REQUIRED|||-NONE-|||0

S You should see a doctor if the pain does not go away .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She is allergic at nuts , so please be careful .
A 3 4|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S Playing with other children teaches them to share .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The price of oil affects almost everything that we buy .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S First you cut the potato and then you put them in the oven .
A 4 5|||R:NOUN:NUM|||potatoes|||REQUIRED|||-NONE-|||0

S This dish is made by rice , chicken and vegetables .
A 4 5|||R:PREP|||with|||REQUIRED|||-NONE-|||0

S Their house is bigger than ours , but it has no garden .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I never ate meat now because I am a vegetarian .
A 2 3|||R:VERB:TENSE|||eat|||REQUIRED|||-NONE-|||0

S The soup was too salty , but I did not say anything .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S they sell fresh fish at the market every morning .
A 0 1|||R:ORTH|||They|||REQUIRED|||-NONE-|||0

S I paid twenty dollar this shirt .
A 3 4|||R:NOUN:NUM|||dollars|||REQUIRED|||-NONE-|||0
A 4 4|||M:PREP|||for|||REQUIRED|||-NONE-|||0

S The shop assistant asked me what size was my shirt .
A 7 10|||R:WO|||my shirt was|||REQUIRED|||-NONE-|||0

S These trousers is too long for me .
A 2 3|||R:VERB:SVA|||are|||REQUIRED|||-NONE-|||0

S I am saving money to buy a new computer .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My phone was stopped working after only one month .
A 2 3|||U:VERB:TENSE||||||REQUIRED|||-NONE-|||0

S I use my laptop for watch films and chating with friends .
A 5 6|||R:VERB:FORM|||watching|||REQUIRED|||-NONE-|||0
A 8 9|||R:SPELL|||chatting|||REQUIRED|||-NONE-|||0

S You have to turn of your phone during the flight .
A 4 5|||R:SPELL|||off|||REQUIRED|||-NONE-|||0

S It is a very good news for all of us .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S My grandmother has just learned how to send messages .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S A true friend is someone you can rely in .
A 8 9|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S We have the same hobby , such as dancing and skiing .
A 4 5|||R:NOUN:NUM|||hobbies|||REQUIRED|||-NONE-|||0

S He can not come to the party last Saturday because he was working .
A 1 2|||R:VERB:TENSE|||could|||REQUIRED|||-NONE-|||0

S Yes I remember her very well .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S We sometimes argue , but we always make up quickly .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S By next summer , I will have finished my course .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She looks as her mother , but she has her fathers nose .
A 2 3|||R:PREP|||like|||REQUIRED|||-NONE-|||0
A 10 11|||R:NOUN:POSS|||father 's|||REQUIRED|||-NONE-|||0

S I felt very embarassed when I forgot his name .
A 3 4|||R:SPELL|||embarrassed|||REQUIRED|||-NONE-|||0

S Both of my parents is teacher .
A 4 5|||R:VERB:SVA|||are|||REQUIRED|||-NONE-|||0
A 5 6|||R:NOUN:NUM|||teachers|||REQUIRED|||-NONE-|||0

S They have been marry for thirty years .
A 3 4|||R:VERB:FORM|||married|||REQUIRED|||-NONE-|||0

S He was the first person to welcome me when I arrived .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I want to be vet because I love the animals .
A 4 4|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 8 9|||U:DET||||||REQUIRED|||-NONE-|||0

S Our team losed the final by one point .
A 2 3|||R:VERB:INFL|||lost|||REQUIRED|||-NONE-|||0

S The match was cancelled because the storm .
A 5 5|||M:PREP|||of|||REQUIRED|||-NONE-|||0

S If you want to win , you must practising every day .
A 8 9|||R:VERB:FORM|||practise|||REQUIRED|||-NONE-|||0

S Swimming is good for people of all ages .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He runned the race in less that four hours .
A 1 2|||R:VERB:INFL|||ran|||REQUIRED|||-NONE-|||0
A 6 7|||R:SPELL|||than|||REQUIRED|||-NONE-|||0

S These days , many people pay with their phones .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The coach told us that we play very well the day before .
A 6 7|||R:VERB:TENSE|||had played|||REQUIRED|||-NONE-|||0

S It take about half hour to get to the stadium .
A 1 2|||R:VERB:SVA|||takes|||REQUIRED|||-NONE-|||0
A 4 4|||M:DET|||an|||REQUIRED|||-NONE-|||0

S I joined to a tennis club to make new freinds .
A 2 3|||U:PREP||||||REQUIRED|||-NONE-|||0
A 9 10|||R:SPELL|||friends|||REQUIRED|||-NONE-|||0

S I did not expect the exam to be so easy .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S There are to many cars and not enough tree in the centre .
A 2 3|||R:SPELL|||too|||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||trees|||REQUIRED|||-NONE-|||0

S We should use the public transport more often .
A 3 4|||U:DET||||||REQUIRED|||-NONE-|||0

S The river was clean when my father is young .
A 7 8|||R:VERB:TENSE|||was|||REQUIRED|||-NONE-|||0

S He has little money but a lot of good ideas .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Do n't throw rubbish in the ground
A 4 5|||R:PREP|||on|||REQUIRED|||-NONE-|||0
A 7 7|||M:PUNCT|||.|||REQUIRED|||-NONE-|||0

S Everyone can do something to help , even if it is small .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I my self have never had this problem .
A 1 3|||R:ORTH|||myself|||REQUIRED|||-NONE-|||0

S She is just finished her first novel .
A 1 2|||R:VERB:TENSE|||has|||REQUIRED|||-NONE-|||0

S He explained the rules , but I did n't understand it .
A 10 11|||R:PRON|||them|||REQUIRED|||-NONE-|||0

S I have got a two tickets for the show on sunday .
A 3 4|||U:DET||||||REQUIRED|||-NONE-|||0
A 10 11|||R:ORTH|||Sunday|||REQUIRED|||-NONE-|||0

S Neither of us had enough money for a taxi .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My little brother cry every time we leave him at the nursery .
A 3 4|||R:VERB:SVA|||cries|||REQUIRED|||-NONE-|||0

S We moved here because my father found job in the port .
A 7 7|||M:DET|||a|||REQUIRED|||-NONE-|||0

S The air in the mountains is fresh and clean .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I waited for her during almost an hour , but she never comes .
A 4 5|||R:PREP|||for|||REQUIRED|||-NONE-|||0
A 12 13|||R:VERB:TENSE|||came|||REQUIRED|||-NONE-|||0

S Only a few shop are open on public holidays .
A 3 4|||R:NOUN:NUM|||shops|||REQUIRED|||-NONE-|||0

S Actually I have never thought about it before .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S She refused answering any questions about her past .
A 2 3|||R:VERB:FORM|||to answer|||REQUIRED|||-NONE-|||0

S I often listen to the radio while I am driving .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S It is imposible to park near the hospital in the morning .
A 2 3|||R:SPELL|||impossible|||REQUIRED|||-NONE-|||0

S The breakfast is served from seven to ten .
A 0 2|||U:DET|||Breakfast|||REQUIRED|||-NONE-|||0

S The windows of our classroom looks onto the playground .
A 5 6|||R:VERB:SVA|||look|||REQUIRED|||-NONE-|||0

S I congratulated him and shook his hand .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He was absent in school for two week .
A 3 4|||R:PREP|||from|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||weeks|||REQUIRED|||-NONE-|||0

S The meeting has been postpone until next tuesday .
A 4 5|||R:VERB:FORM|||postponed|||REQUIRED|||-NONE-|||0
A 7 8|||R:ORTH|||Tuesday|||REQUIRED|||-NONE-|||0

S At the begining , I could not understand the local accent .
A 2 3|||R:SPELL|||beginning|||REQUIRED|||-NONE-|||0

S If we leave now we will get there before dark .
A 4 4|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S Most of the information on this page is out of date .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My aunt keeps bees and sells the honey to her neighbours .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I think that he made big mistake when he sold the farm .
A 5 5|||M:DET|||a|||REQUIRED|||-NONE-|||0

S The baby sleeps now , so please be quiet .
A 2 3|||R:VERB:TENSE|||is sleeping|||REQUIRED|||-NONE-|||0

S The sooner we start , the sooner we will finish .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We saw some sheeps and a few horse in the field .
A 3 4|||R:NOUN:INFL|||sheep|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||horses|||REQUIRED|||-NONE-|||0

S She insisted in paying for the meal .
A 2 3|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S The lift was out of order , so we used the stairs .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She asked whether I had ever been to Egypt .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He think that he know everything .
A 1 2|||R:VERB:SVA|||thinks|||REQUIRED|||-NONE-|||0
A 4 5|||R:VERB:SVA|||knows|||REQUIRED|||-NONE-|||0

S I am not allowed using my phone after ten .
A 4 5|||R:VERB:FORM|||to use|||REQUIRED|||-NONE-|||0

S Sofia is a tallest girl in our class .
A 2 3|||R:DET|||the|||REQUIRED|||-NONE-|||0

S The two brothers have completely diferent personality .
A 5 6|||R:SPELL|||different|||REQUIRED|||-NONE-|||0
A 6 7|||R:NOUN:NUM|||personalities|||REQUIRED|||-NONE-|||0

S I wish I could stay here a little longer .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We were late because we have left the tickets at home .
A 5 6|||R:VERB:TENSE|||had|||REQUIRED|||-NONE-|||0

S The lake is , about ten kilometres from the village .
A 3 4|||U:PUNCT||||||REQUIRED|||-NONE-|||0

S I searched my ring everywhere , but I could not find it .
A 2 2|||M:PREP|||for|||REQUIRED|||-NONE-|||0

S There are my best friends and I trust them completely .
A 0 1|||R:PRON|||They|||REQUIRED|||-NONE-|||0

S This road leads to the old castle .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She sings beautiful , but she is too shy to go on the stage .
A 2 3|||R:MORPH|||beautifully|||REQUIRED|||-NONE-|||0
A 12 13|||U:DET||||||REQUIRED|||-NONE-|||0

S How many language do your teacher speak ?
A 2 3|||R:NOUN:NUM|||languages|||REQUIRED|||-NONE-|||0
A 3 4|||R:VERB:SVA|||does|||REQUIRED|||-NONE-|||0

S I was suppose to meet him at the library .
A 2 3|||R:VERB:FORM|||supposed|||REQUIRED|||-NONE-|||0

S Some of my friends want to work abroad , but I prefer to stay here .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S It has been raining since early this morning .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He is studying hard for pass the entrance exam .
A 4 5|||R:PART|||to|||REQUIRED|||-NONE-|||0

S We ordered pizza and two glass of lemonade .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 5 6|||R:NOUN:NUM|||glasses|||REQUIRED|||-NONE-|||0

S Of course you can bring your sister to .
A 2 2|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 7 8|||R:SPELL|||too|||REQUIRED|||-NONE-|||0

S When I first saw the sea , I am only four years old .
A 8 9|||R:VERB:TENSE|||was|||REQUIRED|||-NONE-|||0

S Our flight was delayed , and we missed the connection .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The traffic in the evenings make everyone nervous .
A 5 6|||R:VERB:SVA|||makes|||REQUIRED|||-NONE-|||0

S I dream with opening a small bussiness one day .
A 2 3|||R:PREP|||of|||REQUIRED|||-NONE-|||0
A 6 7|||R:SPELL|||business|||REQUIRED|||-NONE-|||0

S The new shopping centre has opened in our town , and it is always full .
A 0 1|||R:DET|||A|||REQUIRED|||-NONE-|||0

S It is easy to get lost if you if you do n't have a map .
A 8 10|||U:OTHER||||||REQUIRED|||-NONE-|||0

S You will feel better after a good night 's sleep .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The wifes of the fishermen used to wait on the shore .
A 1 2|||R:NOUN:INFL|||wives|||REQUIRED|||-NONE-|||0

S He sat at the back of the class and never said a word .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He spent whole afternoon to repair his motorbike .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0
A 4 6|||R:VERB:FORM|||repairing|||REQUIRED|||-NONE-|||0

S I took the wrong bus and end up on the other side of the city .
A 6 7|||R:VERB:TENSE|||ended|||REQUIRED|||-NONE-|||0

S Tea was first grown in china thousands of year ago .
A 5 6|||R:ORTH|||China|||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||years|||REQUIRED|||-NONE-|||0

S They are building a new school behind the church .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S My opinion is the same than yours .
A 5 6|||R:PREP|||as|||REQUIRED|||-NONE-|||0

S Nothing are more important than the family .
A 1 2|||R:VERB:SVA|||is|||REQUIRED|||-NONE-|||0
A 5 6|||U:DET||||||REQUIRED|||-NONE-|||0

S I allways check my email before I start work .
A 1 2|||R:SPELL|||always|||REQUIRED|||-NONE-|||0

S I like my job , although it is sometimes stressful .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Because the water was so cold nobody wanted to swim .
A 6 6|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S Would you like to come with us ?
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She has a very curly hair and a friendly smile .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S We need to found a solution of this problem quickly .
A 3 4|||R:VERB:FORM|||find|||REQUIRED|||-NONE-|||0
A 6 7|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S When we came back , the tent was full of water .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He lend me his notes when I was in hospital last year .
A 1 2|||R:VERB:TENSE|||lent|||REQUIRED|||-NONE-|||0

S Some part of the forest are closed to visitors .
A 1 2|||R:NOUN:NUM|||parts|||REQUIRED|||-NONE-|||0

S I forgot to lock the door when I left .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The kids loves playing in snow .
A 2 3|||R:VERB:SVA|||love|||REQUIRED|||-NONE-|||0
A 5 5|||M:DET|||the|||REQUIRED|||-NONE-|||0

S I have made a lot of progresses since september .
A 6 7|||R:NOUN:INFL|||progress|||REQUIRED|||-NONE-|||0
A 8 9|||R:ORTH|||September|||REQUIRED|||-NONE-|||0

S We walked trough the park and sat down in a bench .
A 2 3|||R:SPELL|||through|||REQUIRED|||-NONE-|||0
A 8 9|||R:PREP|||on|||REQUIRED|||-NONE-|||0

S It was such hot day that the ice cream melted immediately .
A 3 3|||M:DET|||a|||REQUIRED|||-NONE-|||0

S Not many people know about this island .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I would rather to stay at home tonight .
A 3 4|||U:VERB:FORM||||||REQUIRED|||-NONE-|||0

S Our teachers name is Mrs. Green and she comes from Ireland .
A 1 2|||R:NOUN:POSS|||teacher 's|||REQUIRED|||-NONE-|||0

S The concert was great , the band played for three hours .
A 4 6|||R:PUNCT|||. The|||REQUIRED|||-NONE-|||0

S He was accused for stealing a bicycle .
A 3 4|||R:PREP|||of|||REQUIRED|||-NONE-|||0

S The more you read , the more words you learn .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Life in the countryside seem boring to many teenager .
A 4 5|||R:VERB:SVA|||seems|||REQUIRED|||-NONE-|||0
A 8 9|||R:NOUN:NUM|||teenagers|||REQUIRED|||-NONE-|||0

S I tought that the shop is open , but I was wrong .
A 1 2|||R:SPELL|||thought|||REQUIRED|||-NONE-|||0
A 5 6|||R:VERB:TENSE|||was|||REQUIRED|||-NONE-|||0

S You need visa to enter country .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 5 5|||M:DET|||the|||REQUIRED|||-NONE-|||0

S Everything was ready when the guests arrived .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She thanked everybody for come to her party .
A 4 5|||R:VERB:FORM|||coming|||REQUIRED|||-NONE-|||0

S I did my best , but it was not enough .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S They arrived at Madrid late in night .
A 2 3|||R:PREP|||in|||REQUIRED|||-NONE-|||0
A 5 6|||R:PREP|||at|||REQUIRED|||-NONE-|||0

S Can I have an other cup of tea , please ?
A 3 5|||R:ORTH|||another|||REQUIRED|||-NONE-|||0

S This camera is more better than my old one .
A 3 4|||U:ADJ:FORM||||||REQUIRED|||-NONE-|||0

S In my free time I like to go fishing with my uncle .
A 4 4|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S He never talks about his work at home .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S We had a terrible weather during the whole trip .
A 2 3|||U:DET||||||REQUIRED|||-NONE-|||0

S The people I met there was very intresting .
A 5 6|||R:VERB:SVA|||were|||REQUIRED|||-NONE-|||0
A 7 8|||R:SPELL|||interesting|||REQUIRED|||-NONE-|||0

S By the time the firefighters came , the roof has fallen in .
A 9 10|||R:VERB:TENSE|||had|||REQUIRED|||-NONE-|||0

S All visitor must show their passports at entrance .
A 1 2|||R:NOUN:NUM|||visitors|||REQUIRED|||-NONE-|||0
A 7 7|||M:DET|||the|||REQUIRED|||-NONE-|||0

S This is the house where my mother grew up .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I am tired from do the same thing every day .
A 3 4|||R:PREP|||of|||REQUIRED|||-NONE-|||0
A 4 5|||R:VERB:FORM|||doing|||REQUIRED|||-NONE-|||0

S She choosed the blue dress because it was cheaper .
A 1 2|||R:VERB:INFL|||chose|||REQUIRED|||-NONE-|||0

S we have a test on Wednesday , and i have n't studied yet .
A 0 1|||R:ORTH|||We|||REQUIRED|||-NONE-|||0
A 8 9|||R:ORTH|||I|||REQUIRED|||-NONE-|||0

S It is a pity that you could nt come .
A 7 8|||R:CONTR|||n't|||REQUIRED|||-NONE-|||0

S The prices have gone up again this month .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S A good manager listen to the idea of other people .
A 3 4|||R:VERB:SVA|||listens|||REQUIRED|||-NONE-|||0
A 6 7|||R:NOUN:NUM|||ideas|||REQUIRED|||-NONE-|||0

S He put the money in a envelope and gave it for me .
A 5 6|||R:DET|||an|||REQUIRED|||-NONE-|||0
A 10 11|||R:PREP|||to|||REQUIRED|||-NONE-|||0

S I have no idea why is she so angry .
A 5 7|||R:WO|||she is|||REQUIRED|||-NONE-|||0

S The town was destroy by a earthquake in 1963 .
A 3 4|||R:VERB:FORM|||destroyed|||REQUIRED|||-NONE-|||0
A 5 6|||R:DET|||an|||REQUIRED|||-NONE-|||0

S My parents were waiting for me when I got off the train .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Thanks to my teacher , I become more confidence last year .
A 6 7|||R:VERB:TENSE|||became|||REQUIRED|||-NONE-|||0
A 8 9|||R:MORPH|||confident|||REQUIRED|||-NONE-|||0

S We can meet at the the main gate after class .
A 5 6|||U:DET||||||REQUIRED|||-NONE-|||0

S There is no much to do here in the winter .
A 2 3|||R:OTHER|||not|||REQUIRED|||-NONE-|||0

S Personally I prefer the paper books .
A 1 1|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0
A 3 4|||U:DET||||||REQUIRED|||-NONE-|||0

S I was just about to leave when the phone rang .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S He has two job because he needs to support his family .
A 3 4|||R:NOUN:NUM|||jobs|||REQUIRED|||-NONE-|||0

S The soup is to hot for eat .
A 3 4|||R:SPELL|||too|||REQUIRED|||-NONE-|||0
A 5 6|||R:PART|||to|||REQUIRED|||-NONE-|||0

S Our country exports the coffee , sugar and bananas .
A 3 4|||U:DET||||||REQUIRED|||-NONE-|||0

S She wear glasses only when she is reading .
A 1 2|||R:VERB:SVA|||wears|||REQUIRED|||-NONE-|||0

S We should have left earlier .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I am looking a room near the college .
A 3 3|||M:PREP|||for|||REQUIRED|||-NONE-|||0

S He denied to take the money from the drawer .
A 2 4|||R:VERB:FORM|||taking|||REQUIRED|||-NONE-|||0

S I had never rode a horse before that summer .
A 3 4|||R:VERB:FORM|||ridden|||REQUIRED|||-NONE-|||0

S A European city is usually easy to explore on foot .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The library has a large colection of foriegn films .
A 5 6|||R:SPELL|||collection|||REQUIRED|||-NONE-|||0
A 7 8|||R:SPELL|||foreign|||REQUIRED|||-NONE-|||0

S It is not polite to speak with your mouth full .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S They live at a village with only two hundred inhabitant .
A 2 3|||R:PREP|||in|||REQUIRED|||-NONE-|||0
A 9 10|||R:NOUN:NUM|||inhabitants|||REQUIRED|||-NONE-|||0

S My cat sleeps on sofa all day and go out at night .
A 4 4|||M:DET|||the|||REQUIRED|||-NONE-|||0
A 8 9|||R:VERB:SVA|||goes|||REQUIRED|||-NONE-|||0

S After the exam was over we all went to a café .
A 5 5|||M:PUNCT|||,|||REQUIRED|||-NONE-|||0

S I meet my husband at a wedding in 2015 .
A 1 2|||R:VERB:TENSE|||met|||REQUIRED|||-NONE-|||0

S Most of the work was done by volunteers .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S People need to feel that their work is useful .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S Who 's jacket is this on the chair ?
A 0 2|||R:OTHER|||Whose|||REQUIRED|||-NONE-|||0

S It is tradition to give flowers to teacher on that day .
A 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 7 8|||R:NOUN:NUM|||teachers|||REQUIRED|||-NONE-|||0

S The street was full with people who were dancing and singing .
A 4 5|||R:PREP|||of|||REQUIRED|||-NONE-|||0

S I finaly managed finishing my project .
A 1 2|||R:SPELL|||finally|||REQUIRED|||-NONE-|||0
A 3 4|||R:VERB:FORM|||to finish|||REQUIRED|||-NONE-|||0

S Her advice helped me to choose the right course .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S I had my hair cut on Thursday .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S The owner of the two dogs were not at home .
A 6 7|||R:VERB:SVA|||was|||REQUIRED|||-NONE-|||0

S We visited Netherlands and Belgium last spring .
A 2 2|||M:DET|||the|||REQUIRED|||-NONE-|||0

S He asked me if I want something to drink .
A 5 6|||R:VERB:TENSE|||wanted|||REQUIRED|||-NONE-|||0

S I keep my old toy in a box under the bed , and I still love them .
A 4 5|||R:NOUN:NUM|||toys|||REQUIRED|||-NONE-|||0

S It does not matter how old you are .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

S She is born in Peru , but she grew up in Chile .
A 1 2|||R:VERB:TENSE|||was|||REQUIRED|||-NONE-|||0

S The hotel is ideal to families with small children .
A 4 5|||R:PREP|||for|||REQUIRED|||-NONE-|||0

S I was happy , to see so many familiar faces .
A 3 4|||U:PUNCT||||||REQUIRED|||-NONE-|||0

S Their apartament is on top floor .
A 1 2|||R:SPELL|||apartment|||REQUIRED|||-NONE-|||0
A 4 4|||M:DET|||the|||REQUIRED|||-NONE-|||0

S I try to learn ten new words every day .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0
