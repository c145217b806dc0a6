title: spacy-gec
description: >
  Trains, tunes and evaluates every part of the model. configs/workflow/full.toml has each stage's steps,
  with their files and sizes. `all` needs the data folder that docs/data.md describes; `adapt`, `quick` and
  `toy` need nothing but this repository. Set a variable with, for example,
  `spacy project run all . --vars.data /corpora`. On Windows too, write paths with forward slashes.

vars:
  config: configs/workflow/full.toml
  data: data
  model: spacy_gec/model
  work: work
  reports: results
  docs: docs
  hoo: ${vars.data}/learner/hoo2011
  scowl: /usr/share/dict/scowl
  jobs: 2
  # Lists, with spaces between. Empty means all: the taggers to train, the systems and tables to measure.
  taggers: ""
  systems: ""
  tables: ""
  # Steps or stages that `all` must run again though nothing has changed, as after a change to the code.
  redo: ""
  # For `adapt`: M2, a table of pairs or a folder of them for each set. docs/adapting.md has the rest.
  adapt_train: corpus/learner/train.m2
  adapt_dev: corpus/learner/dev.m2
  adapt_output: work/adapted
  adapt_from: spacy_gec/model
  adapt_preset: default
  adapt_licence: as the adaptation data
  # For `quick`: a folder of .txt files, and an M2 file or a folder of them for each set.
  quick_native: corpus/native
  quick_train: corpus/learner/train.m2
  quick_dev: corpus/learner/dev.m2
  quick_work: work/quick
  quick_model: ${vars.quick_work}/model
  quick_licence: as the training data
  # For `toy`. With `toy_sources: required`, it gets none of the optional sources.
  toy_work: work/toy
  toy_sources: all
  # For the benchmarks. `release` may name a checkout of the last release, to time beside this one.
  release: ""
  speed_table: speed
  wi: ${vars.data}/learner/wi
  essays: \"${vars.wi}/A.dev.json\" \"${vars.wi}/B.dev.json\" \"${vars.wi}/C.dev.json\"
  stream: >-
    \"${vars.data}/learner/fce/train.derived.m2\"
    \"${vars.wi}/A.train.m2\" \"${vars.wi}/B.train.m2\" \"${vars.wi}/C.train.m2\"

  # What the commands share. On Windows spaCy leaves the quotation marks around an argument, so each
  # line starts with one of the first three, which take them off. In a variable, a mark is written \".
  python: python -m spacy_gec.training.unquoted
  step: python -m spacy_gec.training \"${vars.config}\"
  quick_step: python -m spacy_gec.training configs/workflow/quick.toml
  values: >-
    --data \"${vars.data}\" --model \"${vars.model}\" --work \"${vars.work}\" --reports \"${vars.reports}\"
    --docs \"${vars.docs}\" --hoo \"${vars.hoo}\" --scowl \"${vars.scowl}\" --jobs ${vars.jobs}
  tagger_values: ${vars.values} --taggers ${vars.taggers}
  stage_values: ${vars.tagger_values} --systems ${vars.systems} --tables ${vars.tables} --redo ${vars.redo}
  quick_values: >-
    --native \"${vars.quick_native}\" --work \"${vars.quick_work}\" --model \"${vars.quick_model}\" --jobs ${vars.jobs}
  quick_sets: --train \"${vars.quick_train}\" --dev \"${vars.quick_dev}\" --licence \"${vars.quick_licence}\"

workflows:
  all: [prepare, parts, taggers, tune, measure, package]
  adapt: [adapt-model]
  quick: [quick-native, quick-learner, quick-tune, quick-decoders]

# In a list, spaCy joins an item that ends with a variable to a next one that starts with one.
commands:
  - name: fetch
    help: Fetch the published corpora from their pinned commits, and list what is still missing
    script:
      - ${vars.python} -m spacy_gec.training.data.corpora.fetch . "${vars.data}"

  # The stages of `all`. They train into vars.work, and skip each step that is up to date.

  - name: prepare
    help: Convert the corpora, train the analyser, build the word lists, and parse native text
    script: ["${vars.step} prepare ${vars.stage_values}"]

  - name: parts
    help: Train the language models, the classifiers, the phrase table and the scorer of classic
    script: ["${vars.step} parts ${vars.stage_values}"]

  - name: taggers
    help: Train the neural taggers; run it again to resume (needs the train extra)
    script: ["${vars.step} taggers ${vars.stage_values}"]

  - name: tune
    help: Train the scorers above the taggers, and tune every preset
    script: ["${vars.step} tune ${vars.stage_values}"]

  - name: measure
    help: Score the new model on the report sets, and run the papers' ablations
    script: ["${vars.step} measure ${vars.stage_values}"]

  - name: package
    help: Replace vars.model and the docs' tables with the new ones
    script: ["${vars.step} package ${vars.stage_values}"]

  # These work on vars.model itself.

  - name: evaluate
    help: Score the model on the report sets that are there; write the tables into docs/results.md
    script: ["${vars.step} evaluate pages ${vars.values} --systems ${vars.systems} --tables ${vars.tables}"]

  - name: pages
    help: Fill the docs' pages with the tables that have been measured
    script: ["${vars.step} pages ${vars.values}"]

  - name: rules-page
    help: Write docs/rules.md from the catalogue of errors
    script: ["${vars.step} rules-page ${vars.values}"]

  - name: train-taggers
    help: Train the taggers that vars.taggers names, and put them into the model
    script:
      - ${vars.step} tagger-base teacher teacher-export teacher-labels student student-export ${vars.tagger_values}

  - name: checkpoint
    help: Write the unfinished weights of vars.taggers to checkpoints/, for training to go on from
    script: ["${vars.step} checkpoint ${vars.tagger_values}"]

  - name: speed
    help: Time each decoder against Harper and spaCy's small pipeline
    script:
      - >-
        ${vars.python} benchmarks/speed.py ${vars.essays} --prose "${vars.data}/more/native/blog-balter.txt.xz"
        --report "${vars.reports}/${vars.speed_table}.json" "--release=${vars.release}"
      - ${vars.step} pages ${vars.values}

  - name: scaling
    help: Time two processes, long documents and a text with no full stop; follow memory over a million tokens
    script:
      - ${vars.python} benchmarks/scaling.py ${vars.essays} --report "${vars.reports}/scaling.json"
      - ${vars.python} benchmarks/memory.py ${vars.stream} --report "${vars.reports}/memory.json"
      - ${vars.step} pages ${vars.values}

  - name: server-speed
    help: Time the server, and follow its memory over a long run
    script:
      - ${vars.python} benchmarks/server.py ${vars.essays} --stream ${vars.stream} --report "${vars.reports}/server.json"
      - ${vars.step} pages ${vars.values}

  - name: adapt-report
    help: Adapt the model of the checkout that `release` names (. is this one) to ZAEBUC, and score it
    script:
      - >-
        ${vars.python} benchmarks/adaptation.py "${vars.data}/more/pairs/zaebuc.tsv.xz"
        --other "${vars.wi}/A.dev.m2" "${vars.wi}/B.dev.m2" "${vars.wi}/C.dev.m2"
        --model "${vars.release}/spacy_gec/model" --work "${vars.work}/adaptation"
        --report "${vars.reports}/adaptation.json"
      - ${vars.step} pages ${vars.values}

  # Smaller workflows.

  - name: adapt-model
    help: Continue training a model on your own corrections, and score it before and after
    script:
      - >-
        ${vars.python} -m spacy_gec adapt "${vars.adapt_train}" --dev "${vars.adapt_dev}"
        --output "${vars.adapt_output}" --model "${vars.adapt_from}" --preset "${vars.adapt_preset}"
        --licence "${vars.adapt_licence}" --overwrite
    deps: ["${vars.adapt_from}/meta.json", "${vars.adapt_train}", spacy_gec/model/lexicon.json.gz, "${vars.adapt_dev}"]
    outputs: ["${vars.adapt_output}/meta.json"]

  - name: quick-native
    help: Start from the bundled analyser and lexicon, and learn from the native text
    script:
      - ${vars.quick_step} start-model tokenise language-models parse classifiers tree-node ${vars.quick_values}
    deps: ["${vars.quick_native}", configs/workflow, spacy_gec/model/meta.json]
    outputs: ["${vars.quick_model}/words.lm", "${vars.quick_model}/article.npz", "${vars.quick_work}/parsed"]

  - name: quick-learner
    help: Learn from the annotated training sentences
    script:
      - ${vars.quick_step} learner-parts phrase-table screen edit-scorer ${vars.quick_values} ${vars.quick_sets}
    deps: ["${vars.quick_train}", configs, "${vars.quick_dev}", spacy_gec/model/presets, "${vars.quick_model}/words.lm"]
    outputs: ["${vars.quick_model}/learner/edit_scorer.npz"]

  - name: quick-tune
    help: Tune the beam, and score it with M2 on the dev sentences
    script:
      - ${vars.quick_step} tune-classic classic-as-default tune-paper ${vars.quick_values} ${vars.quick_sets}
    deps: ["${vars.quick_native}", configs, "${vars.quick_dev}", spacy_gec/model/presets, "${vars.quick_model}/learner/edit_scorer.npz"]
    outputs: ["${vars.quick_model}/presets/gec_beam"]

  - name: quick-decoders
    help: Train and tune the other decoders
    script:
      - >-
        ${vars.quick_step} tree-classifiers dependency-counts tune-ilp tune-cascade tune-experts
        tune-tree-default tune-smt reranker rerank-beta ${vars.quick_values} ${vars.quick_sets}
    deps: ["${vars.quick_train}", configs, "${vars.quick_dev}", spacy_gec/model/presets, "${vars.quick_model}/presets/gec_beam"]
    outputs: ["${vars.quick_model}/meta.json"]

  - name: toy
    help: Run `fetch` and every step of `all` on toy data, in an empty folder (needs the train extra)
    script:
      - ${vars.python} corpus/toy_project.py "${vars.toy_work}" --sources "${vars.toy_sources}"
      - ${vars.python} -m spacy project run fetch "${vars.toy_work}"
      - >-
        ${vars.python} -m spacy project run all "${vars.toy_work}" --vars.config configs/workflow/toy.toml
        --vars.model model --vars.scowl data/scowl --vars.jobs 1

  # Single steps, in the stages' order. Each always runs, and writes into vars.model.

  - {name: convert, help: "Make M2 files of FCE's JSON and HOO's XML", script: ["${vars.step} convert ${vars.values}"]}
  - {name: tokenise, help: "Tokenise the native text", script: ["${vars.step} tokenise ${vars.values}"]}
  - {name: analyser, help: "Train the part-of-speech tagger and the parser", script: ["${vars.step} analyser ${vars.values}"]}
  - {name: lexicon, help: "Build the word list and the inflections", script: ["${vars.step} lexicon ${vars.values}"]}
  - {name: spelling, help: "List rare words, and learn what slips look like", script: ["${vars.step} spelling ${vars.values}"]}
  - {name: parse, help: "Parse a sample of the native text", script: ["${vars.step} parse ${vars.values}"]}
  - {name: language-models, help: "Estimate the 5-gram models", script: ["${vars.step} language-models ${vars.values}"]}
  - {name: classifiers, help: "Train the four classifiers", script: ["${vars.step} classifiers ${vars.values}"]}
  - {name: tree-node, help: "Estimate the TreeNode language models", script: ["${vars.step} tree-node ${vars.values}"]}
  - {name: tree-classifiers, help: "Train the tree decoder's classifiers", script: ["${vars.step} tree-classifiers ${vars.values}"]}
  - {name: dependency-counts, help: "Count dependency n-grams", script: ["${vars.step} dependency-counts ${vars.values}"]}
  - {name: learner-parts, help: "Count the learners' corrections", script: ["${vars.step} learner-parts ${vars.values}"]}
  - {name: phrase-table, help: "Extract the phrase table", script: ["${vars.step} phrase-table ${vars.values}"]}
  - {name: screen, help: "Fit the screen of classic", script: ["${vars.step} screen ${vars.values}"]}
  - {name: edit-scorer, help: "Train the scorer and detector of classic", script: ["${vars.step} edit-scorer ${vars.values}"]}
  - {name: tagger-base, help: "Put the rounded base of default and open into the model", script: ["${vars.step} tagger-base ${vars.tagger_values}"]}
  - {name: teacher, help: "Train the tagger of xlarge", script: ["${vars.step} teacher ${vars.tagger_values}"]}
  - {name: teacher-export, help: "Put it into the model", script: ["${vars.step} teacher-export ${vars.tagger_values}"]}
  - {name: teacher-labels, help: "Have it label text", script: ["${vars.step} teacher-labels ${vars.tagger_values}"]}
  - {name: student, help: "Train the other taggers", script: ["${vars.step} student ${vars.tagger_values}"]}
  - {name: student-export, help: "Put them into the model", script: ["${vars.step} student-export ${vars.tagger_values}"]}
  - {name: tune-classic, help: "Tune gec_beam/classic", script: ["${vars.step} tune-classic ${vars.values}"]}
  - {name: tune-default, help: "Train the scorer of gec_beam/default, and tune it", script: ["${vars.step} tune-default ${vars.values}"]}
  - {name: tune-open, help: "The same for open", script: ["${vars.step} tune-open ${vars.values}"]}
  - {name: tune-large, help: "The same for large", script: ["${vars.step} tune-large ${vars.values}"]}
  - {name: tune-xlarge, help: "The same for xlarge", script: ["${vars.step} tune-xlarge ${vars.values}"]}
  - {name: tune-paper, help: "Train the parts of the papers' field, and tune gec_beam/paper", script: ["${vars.step} tune-paper ${vars.values}"]}
  - {name: tune-ilp, help: "Tune gec_ilp/default", script: ["${vars.step} tune-ilp ${vars.values}"]}
  - {name: tune-ilp-paper, help: "Tune gec_ilp/paper", script: ["${vars.step} tune-ilp-paper ${vars.values}"]}
  - {name: tune-cascade, help: "Tune gec_cascade/default", script: ["${vars.step} tune-cascade ${vars.values}"]}
  - {name: tune-cascade-paper, help: "Tune gec_cascade/paper and the presets cut from it", script: ["${vars.step} tune-cascade-paper ${vars.values}"]}
  - {name: tune-experts, help: "Tune the single experts and gec_propose", script: ["${vars.step} tune-experts ${vars.values}"]}
  - {name: tune-tree-paper, help: "Tune gec_tree/paper", script: ["${vars.step} tune-tree-paper ${vars.values}"]}
  - {name: tune-tree-default, help: "Tune gec_tree/default", script: ["${vars.step} tune-tree-default ${vars.values}"]}
  - {name: tune-smt, help: "Tune gec_smt", script: ["${vars.step} tune-smt ${vars.values}"]}
  - {name: reranker, help: "Train the reranker", script: ["${vars.step} reranker ${vars.values}"]}
  - {name: rerank-beta, help: "Tune the reranker after each decoder", script: ["${vars.step} rerank-beta ${vars.values}"]}
  - {name: beam-ablations, help: "Score gec_beam/paper as its parts are added", script: ["${vars.step} beam-ablations ${vars.values}"]}
  - {name: tree-ablations, help: "Score gec_tree/paper with the paper's ablations", script: ["${vars.step} tree-ablations ${vars.values}"]}
  - {name: rerank-report, help: "Score the reranker's oracle and feature sets", script: ["${vars.step} rerank-report ${vars.values}"]}
  - {name: kinds, help: "Score classic and the presets of vars.taggers on each kind of error", script: ["${vars.step} kinds ${vars.tagger_values}"]}
  - {name: lean-ablations, help: "Score gec_beam/default with each part left out or put in", script: ["${vars.step} lean-ablations ${vars.values}"]}
  - {name: tagger, help: "An earlier name for tagger-base", script: ["${vars.step} tagger ${vars.tagger_values}"]}
  - {name: tagger-export, help: "An earlier name for tagger-base", script: ["${vars.step} tagger-export ${vars.tagger_values}"]}

# spaCy clones only into folders that exist.
directories:
  - ${vars.data}/learner/jfleg
  - ${vars.data}/learner/cweb

# Sources are GitHub repositories, and checksums are MD5.
assets:
  # Prepared extracts, which cannot be fetched. Any treebank and any text will do in their place, and
  # all of more/ is optional. docs/data.md has their formats and makers.
  - dest: ${vars.data}/treebanks/en_ewt-train.conllu.xz
    checksum: "a30b057d8e9d5da745a4817c992cf550"
    <<: &ewt
      description: "UD English Web Treebank. From UniversalDependencies/UD_English-EWT@15d613d844. Terms: CC BY-SA 4.0"
  - {<<: *ewt, dest: "${vars.data}/treebanks/en_ewt-dev.conllu.xz", checksum: "817bea02004cf6fce9c74f521a0b17a9"}
  - {<<: *ewt, dest: "${vars.data}/treebanks/en_ewt-test.conllu.xz", checksum: "85d5e106123261504a1361d1a23b59da"}
  - dest: ${vars.data}/treebanks/en_gum-train.conllu.xz
    checksum: "45f36f4ac97c8c43f7cc8f641f00196e"
    <<: &gum
      description: "UD GUM, openly licensed genres. From UniversalDependencies/UD_English-GUM@afb41ee9bc. Terms: annotations CC BY 4.0; texts CC BY, CC BY-SA 3.0 or public domain"
  - {<<: *gum, dest: "${vars.data}/treebanks/en_gum-dev.conllu.xz", checksum: "354a1ae07f560a097b604408ee207750"}
  - {<<: *gum, dest: "${vars.data}/treebanks/en_gum-test.conllu.xz", checksum: "7828e7df392b926ddbcee1289b97be73"}
  - {dest: "${vars.data}/treebanks/en_pud-test.conllu.xz", checksum: "0fa32d0548a0add38ef8d533abb4f571", description: "Parallel UD, English. From UniversalDependencies/UD_English-PUD@f16eba4ae7. Terms: CC BY-SA 3.0"}
  - {dest: "${vars.data}/native/18f-blog.txt.xz", checksum: "95ba96b1bd8e8fc1db8ceb3eaf284813", description: "18F's blog. From 18F/18f.gsa.gov@0a55c75e6d. Terms: public domain, CC0"}
  - {dest: "${vars.data}/native/acl-abstracts.txt.xz", checksum: "460beb13e03c3de92701e4c41519551d", description: "Abstracts from the ACL Anthology. From WING-NUS/acl@af2c42ac59 and BKHMSI/acl-anthology@5fda6f8c94. Terms: CC BY 4.0"}
  - {dest: "${vars.data}/native/common-voice.txt.xz", checksum: "93697273c210f425b22754c5754908e8", description: "Common Voice's sentences. From skanderbenalaya/common-voice@26249db69c. Terms: CC0"}
  - {dest: "${vars.data}/native/elife.txt.xz", checksum: "e3f322c93e71c19b59945c341f32835c", description: "eLife articles. From elifesciences/elife-articles@6c97171e38. Terms: CC BY or CC0"}
  - {dest: "${vars.data}/native/europarl.txt.xz", checksum: "b178f22cc76823e780702220d74c004c", description: "European Parliament debates. From ufal/europarlmin@7e8a0ddf2c. Terms: European Union copyright, reuse with credit"}
  - {dest: "${vars.data}/native/govuk.txt.xz", checksum: "0ad2d551a9b2027496d26c1ca2ca0709", description: "GOV.UK pages. From alphagov/govuk-content-navigation@823b9af63e. Terms: Open Government Licence 3.0"}
  - {dest: "${vars.data}/native/nih-health.txt.xz", checksum: "636d7031d0471343d6670ec92da50164", description: "MedQuAD's answers. From abachaa/MedQuAD@577bd37b96. Terms: CC BY 4.0"}
  - {dest: "${vars.data}/native/oanc-general.txt.xz", checksum: "b0229916c3ce7d6db38856aa20a3d439", description: "Open American National Corpus, non-fiction. From ucsd-cse15l-w23/skill-demo1-data@590801d0ee and ucsd-cse15l-f22/docsearch@1999426939. Terms: open for any use"}
  - {dest: "${vars.data}/native/oanc-science.txt.xz", checksum: "5abffef43d9b1267d60ac0ecaaf03cb9", description: "Open American National Corpus, science. From ucsd-cse15l-f22/docsearch@1999426939. Terms: CC BY, open for any use"}
  - {dest: "${vars.data}/native/oanc-slate.txt.xz", checksum: "7c8030f9a20c2fcf9a05e84b061ba7ab", description: "Open American National Corpus, Slate. From parrt/msds501@aeb5da3944. Terms: open for any use"}
  - {dest: "${vars.data}/native/onestopenglish.txt.xz", checksum: "f41634a882d3a7662c6a1512e13d2fb6", description: "OneStopEnglish. From nishkalavallabhi/OneStopEnglishCorpus@37f8db3945. Terms: CC BY-SA 4.0"}
  - {dest: "${vars.data}/native/openstax.txt.xz", checksum: "d1c9269ef4745c96a334a551e7ee25a4", description: "OpenStax textbooks. From 26 repositories, openstax/osbooks-* and philschatz/*-book. Terms: CC BY 4.0 and 3.0, in the editions used"}
  - {dest: "${vars.data}/native/plos.txt.xz", checksum: "45850194423fc48d2ed35d4dec31e856", description: "PLOS articles. From kma32527/PLOS-Extract@b3a23f74d1. Terms: CC BY or CC0"}
  - {dest: "${vars.data}/native/standard-ebooks-fiction.txt.xz", checksum: "7222a8c5940c5865e039c6b378d13e72", description: "Novels and stories. From 27 repositories of standardebooks. Terms: public domain in the US, CC0"}
  - {dest: "${vars.data}/native/standard-ebooks-nonfiction.txt.xz", checksum: "cc200dd7702e91c3a429ed02bbdf8f6b", description: "Essays and memoirs. From 7 repositories of standardebooks. Terms: public domain in the US, CC0"}
  - {dest: "${vars.data}/native/tatoeba.txt.xz", checksum: "406b8481db6eb9f2f3d7d188545251a3", description: "Tatoeba's sentences. From koichincom/process-tatoeba@d033d6984e. Terms: CC BY 2.0 FR"}
  - {dest: "${vars.data}/native/un-general-debate.txt.xz", checksum: "d38594cd77430f61eab18d714e0a4bc8", description: "UN General Debate speeches. From jradius/un-general-debates@d1f2d6f54e. Terms: public domain, CC0"}
  - {dest: "${vars.data}/native/us-presidential-speeches.txt.xz", checksum: "e47e67857619de9782d06631fcca1961", description: "US presidents' speeches. From kfogel/presidential-speeches@a4c8b38eeb. Terms: public domain"}
  - {dest: "${vars.data}/native/us-state-of-the-union.txt.xz", checksum: "11f0f28d562c4c3ad331ecf7768487be", description: "State of the Union addresses. From stdlib-js/datasets-sotu@3fe128bad4. Terms: public domain"}
  - {dest: "${vars.data}/native/wikinews.txt.xz", checksum: "7387ce1b605450ea6b151527eaa1ec54", description: "Wikinews. From vanatteveldt/wikinews@347254178b. Terms: CC BY 2.5"}
  - {dest: "${vars.data}/native/wikipedia.txt.xz", checksum: "3a214d1158900187f7b3b247effb6b46", description: "Wikipedia's core articles. From JohanMadsen/02807_Project@acb54d6bfc. Terms: CC BY-SA 3.0"}
  - {dest: "${vars.data}/more/pairs/realec-exam.tsv.xz", checksum: "bc87390a758a5bda07994e6054cea3e1", description: "REALEC's exam essays, corrected. From arstotrix/sciencegroup@c2888628be. Terms: CC BY-SA 4.0"}
  - {dest: "${vars.data}/more/pairs/zaebuc.tsv.xz", checksum: "1fa2f845d66b6e1ddab29b76f4466281", description: "ZAEBUC's essays, corrected. From CAMeL-Lab/arabic-gec@8c7fb84f3e. Terms: CC BY-NC-SA 4.0"}
  - {dest: "${vars.data}/more/pairs/eracond.tsv.xz", checksum: "c54467bd4fa93c9de2a92cb6e1ef6f0a", description: "ErAConD's chat turns, corrected. From yuanxun-yx/eracond@8401d3601f. Terms: MIT"}
  - {dest: "${vars.data}/more/pairs/tetra-grammar.tsv.xz", checksum: "5240f52399ac543f1428b8e75457d070", description: "TETRA's corrections of ACL papers. From chemicaltree/tetra@054ba8b308. Terms: CC BY 4.0"}
  - {dest: "${vars.data}/more/pairs/docs-edits-permissive.tsv.xz", checksum: "fab80c95d64bcc1cc5ec7f836b4a1d4d", description: "Fixes mined from the history of software documentation. From python/peps, ethereum/EIPs, rust-lang/book, rust-lang/blog.rust-lang.org, rust-lang/rustc-dev-guide, kubernetes/community, kubernetes/enhancements, swiftlang/swift-evolution, nestjs/docs.nestjs.com, yiisoft/yii2, reactjs/react.dev, webpack/webpack.js.org, golang/website. Terms: public domain, CC0, MIT, Apache 2.0, BSD 3-clause or CC BY 4.0"}
  - {dest: "${vars.data}/more/pairs/docs-edits-sharealike.tsv.xz", checksum: "0b416853b54e9bddeba4b7b0584a2b1b", description: "Fixes mined from share-alike documentation and books. From symfony/symfony-docs, scala/docs.scala-lang, astaxie/build-web-application-with-golang, cp-algorithms/cp-algorithms, OWASP/CheatSheetSeries, OWASP/wstg, d2l-ai/d2l-en, ethereumbook/ethereumbook, goldbergyoni/nodebestpractices. Terms: CC BY-SA 3.0 or 4.0"}
  - {dest: "${vars.data}/more/pairs/docs-edits.dev.tsv", checksum: "df75525af5a7286ad727a2c2aa32e339", description: "Documentation fixes held out for tuning. From the two files above. Terms: as theirs"}
  - {dest: "${vars.data}/more/pairs/docs-edits.test.tsv", checksum: "fadd852cf34eeb97d4c65edf61d4e13c", description: "Documentation fixes held out for reports. From the same two files. Terms: as theirs"}
  - {dest: "${vars.data}/more/pairs/docs-edits-noncommercial.tsv.xz", checksum: "e385d21ee459c75db505b00133f3d28e", description: "Fixes mined from Linux Insides. From 0xAX/linux-insides@74ea07a942. Terms: CC BY-NC-SA 4.0"}
  - {dest: "${vars.data}/more/misspellings/codespell.tsv.xz", checksum: "4f18e71d3ff611a05f55cf3d7a5450b7", description: "codespell's misspellings. From codespell-project/codespell@b69d26d507. Terms: CC BY-SA 3.0"}
  - {dest: "${vars.data}/more/misspellings/wikipedia.tsv.xz", checksum: "fa25e02a8f3ff62cc132da1514940043", description: "Wikipedia's list of common misspellings. From crate-ci/typos@3bc303c295. Terms: CC BY-SA 3.0"}
  - {dest: "${vars.data}/more/misspellings/toefl-spell.tsv.xz", checksum: "4467be928ea7de4abf624b3ef5106c8d", description: "TOEFL-Spell's misspellings. From EducationalTestingService/TOEFL-Spell@252ee893b7. Terms: CC BY-SA 4.0"}
  - {dest: "${vars.data}/more/essays/ellipse.txt.xz", checksum: "242c5589125da27808cde400e5895cc4", description: "ELLIPSE's essays. From sneha0564/NLP-based-Essay-Scoring-System@3fafda1b88. Terms: CC BY-NC-SA 4.0"}
  - {dest: "${vars.data}/more/essays/persuade.txt.xz", checksum: "8443e6d67f9135e2242f73be3d64ceeb", description: "PERSUADE's essays. From enkeejunior1/kaggle_feedbackprize@8cb327e989. Terms: CC BY-NC-SA 4.0"}
  - {dest: "${vars.data}/more/essays/realec-unannotated.txt.xz", checksum: "4f24b54fb4ce641f600fd28de96a05bd", description: "REALEC's uncorrected essays. From arstotrix/sciencegroup@c2888628be. Terms: CC BY-SA 4.0 is stated for the exam essays only, so treat as non-commercial"}
  - {dest: "${vars.data}/more/native/python-docs.txt.xz", checksum: "2f6db1c41b8e05654c271f4bd459ba54", description: "Python's documentation. From python/python-docs-fr@b279d876e2. Terms: PSF License"}
  - {dest: "${vars.data}/more/native/python-peps.txt.xz", checksum: "02940c3a48e4ac96f88445e420c85038", description: "Python Enhancement Proposals. From python/peps@ba4deeb796. Terms: public domain or CC0"}
  - {dest: "${vars.data}/more/native/rust-book.txt.xz", checksum: "9847a7bd0c08cabb599888b281adb37b", description: "The Rust Programming Language. From rust-lang/book@917544888a. Terms: MIT or Apache 2.0"}
  - {dest: "${vars.data}/more/native/rust-blog.txt.xz", checksum: "9775c6b8bdfe0cb2f64ff5b224adb9cd", description: "Rust's blog. From rust-lang/blog.rust-lang.org@0243724c2e. Terms: MIT or Apache 2.0"}
  - {dest: "${vars.data}/more/native/go-website.txt.xz", checksum: "e38b0cd40b5e6c25881aee5f0cdb6373", description: "Go's blog and documentation. From golang/website@b02076ae6d. Terms: CC BY 4.0"}
  - {dest: "${vars.data}/more/native/react-docs.txt.xz", checksum: "72a2c377f22ed5c600f9bc27bee9ffdf", description: "React's documentation. From reactjs/react.dev@12d692da47. Terms: CC BY 4.0"}
  - {dest: "${vars.data}/more/native/swift-evolution.txt.xz", checksum: "e43950c2c6cccedabd23a041301bfcdf", description: "Swift's design proposals. From swiftlang/swift-evolution@0105e139a2. Terms: Apache 2.0"}
  - {dest: "${vars.data}/more/native/opensource-guide.txt.xz", checksum: "a990a4245052626b2a10aa20f9f74678", description: "Open Source Guides. From github/opensource.guide@ebc9678e39. Terms: CC BY 4.0"}
  - {dest: "${vars.data}/more/native/blog-lynch.txt.xz", checksum: "5b881b700eacaa73d458466326b2237d", description: "The blog mtlynch.io. From mtlynch/mtlynch.io@74407c2fd6. Terms: CC BY 4.0"}
  - {dest: "${vars.data}/more/native/blog-wellons.txt.xz", checksum: "0b5692afa718e63a7320a480616eae47", description: "The blog nullprogram.com. From skeeto/skeeto.github.com@a97eb7db95. Terms: public domain"}
  - {dest: "${vars.data}/more/native/blog-balter.txt.xz", checksum: "07164106c0cba4b947342cc031d0790a", description: "The blog ben.balter.com. From benbalter/benbalter.github.com@34debc83cd. Terms: CC BY 3.0"}
  - {dest: "${vars.data}/more/native/wikinews-2004-2014.txt.xz", checksum: "465f7dff11068f7290db0c1627f58360", description: "Wikinews, 2004 to 2014. From dexter/dexter-datasets@8a933bfce4. Terms: CC BY 2.5"}
  - {dest: "${vars.data}/more/native/gum-news-travel.txt.xz", checksum: "abf3890820836af057d610e818d13c84", description: "GUM's news and travel guides. From amir-zeldes/gum@72ce5ac149. Terms: CC BY 2.5, CC BY-SA 3.0"}
  - {dest: "${vars.data}/more/words/software-terms.txt.xz", checksum: "d1b5b5e414a7333e2ddc237bf957cd3b", description: "Software terms. From streetsidesoftware/cspell-dicts@9d27f8ebb3. Terms: MIT"}
  - {dest: "${vars.data}/more/words/company-names.txt.xz", checksum: "2ecda6de7bf12cc2177951342d1bf5b3", description: "Words of company names. From streetsidesoftware/cspell-dicts@9d27f8ebb3. Terms: MIT"}
  # Published files, which `spacy project run fetch` takes from the pinned commits.
  - dest: ${vars.data}/learner/wi/A.train.m2
    checksum: "4c15032e43c0e3e3dafa90bc78a874dd"
    <<: &wi
      description: "Write & Improve, from BEA-2019 release 2.1. Terms: non-commercial, derived models too"
      pinned: {repo: "https://github.com/stephen-cheng/grammar_correction_with_bert", commit: ab1836434c42ad04ff90a610eb192be7ae458b16}
  - {<<: *wi, dest: "${vars.data}/learner/wi/B.train.m2", checksum: "7f7cc8664e53470efa8c8e1df14a3ea6"}
  - {<<: *wi, dest: "${vars.data}/learner/wi/C.train.m2", checksum: "7f9b35c6d1263c8b36a0393d93b6b0ba"}
  - {<<: *wi, dest: "${vars.data}/learner/wi/A.dev.m2", checksum: "3239d035e8d441eaf6815af65aca2707"}
  - {<<: *wi, dest: "${vars.data}/learner/wi/B.dev.m2", checksum: "7ed0506c3411be09ffd05239c8275356"}
  - {<<: *wi, dest: "${vars.data}/learner/wi/C.dev.m2", checksum: "91875ff9edaa40d0fe6b7603d4989e46"}
  - {<<: *wi, dest: "${vars.data}/learner/wi/A.dev.json", checksum: "9b49b60245f7c775e0972ad0afb58a9f"}
  - {<<: *wi, dest: "${vars.data}/learner/wi/B.dev.json", checksum: "f9dc3e031418aac3406521e31a3c59e5"}
  - {<<: *wi, dest: "${vars.data}/learner/wi/C.dev.json", checksum: "2f3bf436b54f478a53224286a1c83593"}
  - dest: ${vars.data}/learner/fce/fce.train.json
    checksum: "e645ac4ad8dd1e8775d7cfde7df984ce"
    <<: &fce
      description: "First Certificate in English, from BEA-2019 release 2.1. Terms: non-commercial, derived models too"
      pinned: {repo: "https://github.com/Tianxu-Jia/LM-GEC", commit: df27a988500c0d464279d5d63ee55053a84a8305}
  - {<<: *fce, dest: "${vars.data}/learner/fce/fce.dev.json", checksum: "ed0255b3c8b588e27fe2339ee23bd6dd"}
  - dest: ${vars.data}/learner/hoo2011/source/develop/Raw
    checksum: "0613012d46ad8542d17fe631e49bf18a"
    <<: &hoo
      description: "Helping Our Own 2011, text and XML edits. Terms: none stated, so research use only"
      pinned: {repo: "https://github.com/zesch/spelling-experiments", commit: 8c7eeb8dac6509597ab68941c007e61458494195}
  - {<<: *hoo, dest: "${vars.data}/learner/hoo2011/source/develop/Gold", checksum: "d089cea16e2e88fac5b2f0f6973976fd"}
  - {<<: *hoo, dest: "${vars.data}/learner/hoo2011/source/test/Raw", checksum: "a0041f678e908f826805a11c005d3534"}
  - {<<: *hoo, dest: "${vars.data}/learner/hoo2011/source/test/Gold", checksum: "5d45368ad4a7ee0e5ee88152cf2d690c"}
  - dest: ${vars.data}/learner/conll13/original/official-preprocessed.5types.m2
    checksum: "b19146445250b3418b357aa2df9e88f2"
    <<: &conll
      description: "The CoNLL-2013 and CoNLL-2014 test sets. Terms: distributed freely, copyright the organisers"
      pinned: {repo: "https://github.com/andabi/deep-text-corrector", commit: 5eb38263c6910a0a79dc4c59c0edd378bf6be831}
  - {<<: *conll, dest: "${vars.data}/learner/conll14/official-2014.combined.m2", checksum: "3667b3c1e5bc93317ff60733f9a86bb3"}
  # These are in their makers' own repositories, so `spacy project assets` fetches them too.
  - dest: ${vars.data}/learner/jfleg/dev.src
    checksum: "d8b9c19bc39c483cf31802591b28483b"
    git: {repo: "https://github.com/keisks/jfleg", branch: master, path: dev/dev.src}
    <<: &jfleg
      description: "JFLEG dev. Terms: CC BY-NC-SA 4.0"
      pinned: {repo: "https://github.com/keisks/jfleg", commit: ee06ff806a208aba815ac45313f4e750a48330a5}
  - dest: ${vars.data}/learner/jfleg/dev.ref0
    checksum: "cc0b18052013856e911ea67d565413ef"
    git: {repo: "https://github.com/keisks/jfleg", branch: master, path: dev/dev.ref0}
    <<: *jfleg
  - dest: ${vars.data}/learner/jfleg/dev.ref1
    checksum: "1477d613f8ecf1eb60f1263a4535f16c"
    git: {repo: "https://github.com/keisks/jfleg", branch: master, path: dev/dev.ref1}
    <<: *jfleg
  - dest: ${vars.data}/learner/jfleg/dev.ref2
    checksum: "59631c5d0a4f89aa7e61e43b0f66ec12"
    git: {repo: "https://github.com/keisks/jfleg", branch: master, path: dev/dev.ref2}
    <<: *jfleg
  - dest: ${vars.data}/learner/jfleg/dev.ref3
    checksum: "b0d70713754a2668a3054b8ec2026ef9"
    git: {repo: "https://github.com/keisks/jfleg", branch: master, path: dev/dev.ref3}
    <<: *jfleg
  - dest: ${vars.data}/learner/cweb/CWEB-G.dev.m2
    checksum: "3345697e0e79720bef38109d1b1acb0d"
    git: {repo: "https://github.com/SimonHFL/CWEB", branch: master, path: data/m2/CWEB-G.dev.m2}
    <<: &cweb
      description: "CWEB dev. Terms: CC BY-NC-SA 4.0"
      pinned: {repo: "https://github.com/SimonHFL/CWEB", commit: 08d1da0ff2b78885b1f060b4fa11460a98eb9218}
  - dest: ${vars.data}/learner/cweb/CWEB-S.dev.m2
    checksum: "2aa17d404aaaf0d652801e8cbdd9b0fd"
    git: {repo: "https://github.com/SimonHFL/CWEB", branch: master, path: data/m2/CWEB-S.dev.m2}
    <<: *cweb
