title: spacy-gec
description: >
  Trains, tunes and evaluates every part of the model. The steps' files and sizes are in
  configs/workflow. `all` needs the data folder that docs/data.md describes; `quick` and `toy` need
  nothing but this repository. Set a variable with, for example,
  `spacy project run all . --vars.data /corpora`.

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
  # For `evaluate`: the systems and tables to measure again, with spaces between. Empty means all.
  systems: ""
  tables: ""
  # For `quick`: a folder of .txt files, and an M2 file or a folder of them for each set.
  quick_native: corpus/native
  quick_train: corpus/learner/train.m2
  quick_dev: corpus/learner/dev.m2
  quick_work: work/quick
  quick_model: ${vars.quick_work}/model
  quick_licence: as the training data
  toy_work: work/toy
  # For the benchmarks.
  wi: ${vars.data}/learner/wi
  essays: ${vars.wi}/A.dev.json ${vars.wi}/B.dev.json ${vars.wi}/C.dev.json
  stream: ${vars.data}/learner/fce/train.derived.m2 ${vars.wi}/A.train.m2 ${vars.wi}/B.train.m2 ${vars.wi}/C.train.m2

  # What the commands below share.
  step: python -m spacy_gec.training '${vars.config}'
  values: >-
    --data '${vars.data}' --model '${vars.model}' --work '${vars.work}' --reports '${vars.reports}'
    --docs '${vars.docs}' --hoo '${vars.hoo}' --scowl '${vars.scowl}' --jobs ${vars.jobs}
  quick_step: python -m spacy_gec.training configs/workflow/quick.toml

workflows:
  all:
    - convert
    - analyser
    - tokenise
    - lexicon
    - language-models
    - parse
    - classifiers
    - tree-node
    - tree-classifiers
    - dependency-counts
    - learner-parts
    - phrase-table
    - screen
    - edit-scorer
    - tagger
    - tagger-export
    - tune-classic
    - tune-default
    - tune-paper
    - tune-open
    - tune-large
    - tune-ilp
    - tune-ilp-paper
    - tune-cascade
    - tune-cascade-paper
    - tune-experts
    - tune-tree-paper
    - tune-tree-default
    - tune-smt
    - reranker
    - rerank-beta
    - beam-ablations
    - tree-ablations
    - rerank-report
    - evaluate
  quick:
    - quick-native
    - quick-learner
    - quick-tune
    - quick-decoders

# In a list, no variable may follow a bare one: spaCy would join them into one path.
commands:
  - name: convert
    help: Make M2 files of FCE's JSON and HOO's XML, unless they are there
    script:
      - ${vars.step} convert ${vars.values}
    deps:
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.data}/learner/fce/train.derived.m2
      - ${vars.data}/learner/fce/dev.derived.m2
      - ${vars.hoo}/develop.derived.m2
      - ${vars.hoo}/test.derived.m2

  - name: analyser
    help: Train the tagger and parser on the treebanks
    script:
      - ${vars.step} analyser ${vars.values}
    deps:
      - configs/analyser.cfg
      - ${vars.data}/treebanks
      - ${vars.config}
    outputs:
      - ${vars.model}/analyser.msgpack

  - name: tokenise
    help: Tokenise the native text, and set a sample aside for parsing
    script:
      - ${vars.step} tokenise ${vars.values}
    deps:
      - ${vars.data}/native
      - ${vars.config}
    outputs:
      - ${vars.work}/native

  - name: lexicon
    help: Build the word list, the inflections and countability
    script:
      - ${vars.step} lexicon ${vars.values}
    deps:
      - ${vars.work}/native
      - ${vars.data}/treebanks
      - ${vars.config}
    outputs:
      - ${vars.model}/lexicon.json.gz

  - name: language-models
    help: Estimate the 5-gram models of words and word classes, and one without the sample
    script:
      - ${vars.step} language-models ${vars.values}
    deps:
      - ${vars.work}/native
      - ${vars.model}/lexicon.json.gz
      - ${vars.config}
    outputs:
      - ${vars.model}/words.lm
      - ${vars.model}/classes.lm
      - ${vars.work}/held-out/words.lm

  - name: parse
    help: Parse the sample of the native text
    script:
      - ${vars.step} parse ${vars.values}
    deps:
      - ${vars.work}/native
      - ${vars.model}/analyser.msgpack
      - ${vars.config}
    outputs:
      - ${vars.work}/parsed

  - name: classifiers
    help: Train the article, preposition, noun number and verb form classifiers
    script:
      - ${vars.step} classifiers ${vars.values}
    deps:
      - ${vars.work}/parsed
      - ${vars.work}/held-out/words.lm
      - ${vars.model}/lexicon.json.gz
      - ${vars.config}
    outputs:
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.model}/verb_form.npz

  - name: tree-node
    help: Estimate the TreeNode language models of words and of tags
    script:
      - ${vars.step} tree-node ${vars.values}
    deps:
      - ${vars.work}/parsed
      - ${vars.model}/lexicon.json.gz
      - ${vars.config}
    outputs:
      - ${vars.model}/tree/words.lm
      - ${vars.model}/tree/words.json
      - ${vars.model}/tree/tags.lm
      - ${vars.model}/tree/tags.json

  - name: tree-classifiers
    help: Train the tree decoder's determiner and preposition classifiers
    script:
      - ${vars.step} tree-classifiers ${vars.values}
    deps:
      - ${vars.work}/parsed
      - ${vars.model}/tree/words.json
      - ${vars.config}
    outputs:
      - ${vars.model}/tree/determiner.npz
      - ${vars.model}/tree/preposition.npz
      - ${vars.reports}/tree_classifiers.json

  - name: dependency-counts
    help: Count the dependency n-grams of the parsed native text
    script:
      - ${vars.step} dependency-counts ${vars.values}
    deps:
      - ${vars.work}/parsed
      - ${vars.config}
    outputs:
      - ${vars.model}/dependencies.npz

  - name: learner-parts
    help: Count the learners' corrections and model their corrected text, also without each fold
    script:
      - ${vars.step} learner-parts ${vars.values}
    deps:
      - ${vars.data}/learner
      - ${vars.model}/analyser.msgpack
      - ${vars.model}/lexicon.json.gz
      - ${vars.config}
    outputs:
      - ${vars.model}/learner/edits.json.gz
      - ${vars.model}/learner/corrected.lm
      - ${vars.work}/folds/9/learner/edits.json.gz
      - ${vars.work}/folds/9/learner/corrected.lm

  - name: phrase-table
    help: Extract the phrase table, and a copy without each fold
    script:
      - ${vars.step} phrase-table ${vars.values}
    deps:
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/learner/phrases.txt.xz
      - ${vars.work}/folds/9/learner/phrases.txt.xz

  - name: screen
    help: Fit the screen, and measure how many gold edits the proposers reach
    script:
      - ${vars.step} screen ${vars.values}
    deps:
      - configs/gec_beam/classic.cfg
      - ${vars.model}/words.lm
      - ${vars.model}/learner/edits.json.gz
      - ${vars.model}/learner/phrases.txt.xz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/learner/screen.json

  - name: edit-scorer
    help: Train the edit scorer and the detector of the classic preset
    script:
      - ${vars.step} edit-scorer ${vars.values}
    deps:
      - configs/gec_beam/classic.cfg
      - ${vars.model}/learner/screen.json
      - ${vars.model}/learner/corrected.lm
      - ${vars.model}/classes.lm
      - ${vars.model}/learner/phrases.txt.xz
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.model}/verb_form.npz
      - ${vars.data}/learner
      - ${vars.work}/parsed
      - ${vars.work}/held-out/words.lm
      - ${vars.config}
    outputs:
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/learner/detector.npz
      - ${vars.work}/folds/0/learner/edit_scorer.npz

  - name: tagger
    help: Train the edit tagger; run it again to resume (needs the train extra)
    script:
      - ${vars.step} tagger ${vars.values}
    deps:
      - ${vars.model}/lexicon.json.gz
      - ${vars.data}/learner
      - ${vars.work}/native
      - ${vars.config}
    outputs:
      - ${vars.work}/tagger/final.safetensors

  - name: tagger-export
    help: Put the edit tagger into the model as int8 ONNX, and score each stage
    script:
      - ${vars.step} tagger-export ${vars.values}
    deps:
      - ${vars.work}/tagger/final.safetensors
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/learner/tagger.onnx
      - ${vars.model}/learner/tagger.json.gz
      - ${vars.reports}/tagger.json

  - name: tune-classic
    help: Tune the beam's classic preset
    script:
      - ${vars.step} tune-classic ${vars.values}
    deps:
      - configs/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/presets/gec_beam/classic.tuned.json

  - name: tune-default
    help: Stack the tagger on the edit scorer, and tune the beam's default preset
    script:
      - ${vars.step} tune-default ${vars.values}
    deps:
      - configs/gec_beam/default.cfg
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/learner/tagger.onnx
      - ${vars.data}/learner
      - ${vars.work}/parsed
      - ${vars.work}/held-out/words.lm
      - ${vars.work}/folds/0/learner/edit_scorer.npz
      - ${vars.config}
    outputs:
      - ${vars.model}/learner/combined_scorer.npz
      - ${vars.model}/presets/gec_beam/default.cfg
      - ${vars.model}/presets/gec_beam/default.tuned.json

  - name: tune-paper
    help: Tune the beam's paper preset on HOO-2011
    script:
      - ${vars.step} tune-paper ${vars.values}
    deps:
      - configs/gec_beam/paper.cfg
      - ${vars.model}/words.lm
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.model}/verb_form.npz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_beam/paper.cfg
      - ${vars.model}/presets/gec_beam/paper.tuned.json

  - name: tune-open
    help: Train and tune the beam's open preset, on native text with errors made by rule
    script:
      - ${vars.step} tune-open ${vars.values}
    deps:
      - configs/gec_beam/open.cfg
      - corpus/learner
      - ${vars.work}/parsed
      - ${vars.work}/held-out/words.lm
      - ${vars.model}/classes.lm
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.model}/verb_form.npz
      - ${vars.config}
    outputs:
      - ${vars.model}/open/edits.json.gz
      - ${vars.model}/open/screen.json
      - ${vars.model}/open/edit_scorer.npz
      - ${vars.model}/open/detector.npz
      - ${vars.model}/presets/gec_beam/open.cfg
      - ${vars.model}/presets/gec_beam/open.tuned.json

  - name: tune-large
    help: Fit how a pretrained language model revises the default preset's doubtful edits
    script:
      - ${vars.step} tune-large ${vars.values}
    deps:
      - configs/gec_beam/large.cfg
      - ${vars.model}/presets/gec_beam/default.cfg
      - ${vars.model}/learner/combined_scorer.npz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/learner/pretrained_causal.json
      - ${vars.model}/learner/pretrained_masked.json
      - ${vars.model}/presets/gec_beam/large.cfg
      - ${vars.model}/presets/gec_beam/large.tuned.json

  - name: tune-ilp
    help: Tune the ILP's default preset
    script:
      - ${vars.step} tune-ilp ${vars.values}
    deps:
      - configs/gec_ilp/default.cfg
      - ${vars.model}/presets/gec_beam/default.cfg
      - ${vars.model}/learner/combined_scorer.npz
      - ${vars.model}/learner/screen.json
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_ilp/default.tuned.json

  - name: tune-ilp-paper
    help: Tune the ILP's paper preset on HOO-2011, and report its ablations
    script:
      - ${vars.step} tune-ilp-paper ${vars.values}
    deps:
      - configs/gec_ilp/paper.cfg
      - ${vars.model}/presets/gec_beam/paper.cfg
      - ${vars.model}/words.lm
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_ilp/paper.tuned.json

  - name: tune-cascade
    help: Tune the cascade's default preset
    script:
      - ${vars.step} tune-cascade ${vars.values}
    deps:
      - configs/gec_cascade/default.cfg
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/learner/screen.json
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_cascade/default.tuned.json

  - name: tune-cascade-paper
    help: Tune the cascade's paper preset on HOO-2011, and add the presets cut from it
    script:
      - ${vars.step} tune-cascade-paper ${vars.values}
    deps:
      - configs/gec_cascade/paper.cfg
      - configs/gec_article/paper.cfg
      - configs/gec_preposition/paper.cfg
      - configs/gec_noun_number/paper.cfg
      - configs/gec_propose/paper.cfg
      - ${vars.model}/presets/gec_beam/paper.cfg
      - ${vars.model}/words.lm
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_cascade/paper.tuned.json
      - ${vars.model}/presets/gec_propose/paper.tuned.json

  - name: tune-experts
    help: Tune the single-expert components and gec_propose
    script:
      - ${vars.step} tune-experts ${vars.values}
    deps:
      - configs/gec_article/default.cfg
      - configs/gec_preposition/default.cfg
      - configs/gec_noun_number/default.cfg
      - configs/gec_propose/default.cfg
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/learner/screen.json
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_article/default.tuned.json
      - ${vars.model}/presets/gec_preposition/default.tuned.json
      - ${vars.model}/presets/gec_noun_number/default.tuned.json
      - ${vars.model}/presets/gec_propose/default.tuned.json

  - name: tune-tree-paper
    help: Tune gec_tree's paper preset for F1 on the five CoNLL-2013 types
    script:
      - ${vars.step} tune-tree-paper ${vars.values}
    deps:
      - configs/gec_tree/paper.cfg
      - ${vars.model}/tree/words.lm
      - ${vars.model}/tree/determiner.npz
      - ${vars.model}/tree/preposition.npz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_tree/paper.tuned.json

  - name: tune-tree-default
    help: Tune gec_tree's default preset for F0.5; run it again whenever gec_beam/classic changes
    script:
      - ${vars.step} tune-tree-default ${vars.values}
    deps:
      - configs/gec_tree/default.cfg
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/tree/words.lm
      - ${vars.model}/tree/tags.lm
      - ${vars.model}/tree/determiner.npz
      - ${vars.model}/tree/preposition.npz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_tree/default.tuned.json

  - name: tune-smt
    help: Tune the phrase-based decoder's presets
    script:
      - ${vars.step} tune-smt ${vars.values}
    deps:
      - configs/gec_smt/default.cfg
      - configs/gec_smt/paper.cfg
      - ${vars.model}/learner/phrases.txt.xz
      - ${vars.model}/learner/corrected.lm
      - ${vars.model}/words.lm
      - ${vars.model}/classes.lm
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_smt/default.tuned.json
      - ${vars.model}/presets/gec_smt/paper.tuned.json

  - name: reranker
    help: Train the reranker on 10-best lists made by cross-validation
    script:
      - ${vars.step} reranker ${vars.values}
    deps:
      - configs/gec_rerank/default.cfg
      - configs/gec_rerank/paper.cfg
      - ${vars.model}/presets/gec_smt/default.tuned.json
      - ${vars.model}/dependencies.npz
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.model}/verb_form.npz
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.model}/learner/rerank-default.npz
      - ${vars.model}/learner/rerank-paper.npz

  - name: rerank-beta
    help: Search for the reranker's beta after each decoder; run again when one is retrained
    script:
      - ${vars.step} rerank-beta ${vars.values}
    deps:
      - ${vars.model}/learner/rerank-default.npz
      - ${vars.model}/learner/rerank-paper.npz
      - ${vars.model}/presets/gec_smt/default.tuned.json
      - ${vars.model}/presets/gec_beam/classic.tuned.json
      - ${vars.model}/presets/gec_beam/default.tuned.json
      - ${vars.data}/learner
      - configs/gec_rerank/default.cfg
      - configs/gec_rerank/paper.cfg
      - ${vars.config}
    outputs:
      - ${vars.model}/presets/gec_rerank/default.tuned.json
      - ${vars.model}/presets/gec_rerank/paper.tuned.json

  - name: beam-ablations
    help: Score the beam's paper preset on HOO-2011 as proposers and experts are added
    script:
      - ${vars.step} beam-ablations ${vars.values}
    deps:
      - ${vars.model}/presets/gec_beam/paper.tuned.json
      - ${vars.data}/learner
      - configs/gec_beam/paper.cfg
      - ${vars.config}
    outputs:
      - ${vars.reports}/beam_paper.json

  - name: tree-ablations
    help: Score gec_tree's paper preset on CoNLL-2013, with the paper's ablations
    script:
      - ${vars.step} tree-ablations ${vars.values}
    deps:
      - ${vars.work}/parsed
      - ${vars.model}/presets/gec_tree/paper.tuned.json
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.reports}/tree_ablations.json

  - name: rerank-report
    help: Write the reranker's oracle and feature-set tables for CoNLL-2014
    script:
      - ${vars.step} rerank-report ${vars.values}
    deps:
      - ${vars.model}/presets/gec_rerank/default.tuned.json
      - ${vars.model}/presets/gec_rerank/paper.tuned.json
      - ${vars.data}/learner
      - ${vars.config}
    outputs:
      - ${vars.reports}/rerank.json

  - name: evaluate
    help: Score every decoder on the report sets; write the tables into docs/results.md
    script:
      - ${vars.step} evaluate pages ${vars.values} --systems ${vars.systems} --tables ${vars.tables}
    deps:
      - configs/evaluation.cfg
      - ${vars.model}/meta.json
      - ${vars.data}/learner
      - ${vars.data}/more/pairs/docs-edits.test.tsv
      - ${vars.config}
    outputs:
      - ${vars.reports}/conll14.json
      - ${vars.docs}/results.md

  - name: pages
    help: Fill docs/results.md and docs/papers.md with the tables that the steps have measured
    script:
      - ${vars.step} pages ${vars.values}

  - name: speed
    help: Time each decoder against Harper and spaCy's small pipeline
    script:
      - python benchmarks/speed.py ${vars.essays} --report "${vars.reports}/speed.json"
      - ${vars.step} pages ${vars.values}

  - name: scaling
    help: Time two processes, long documents and a text with no full stop; follow memory over a million tokens
    script:
      - python benchmarks/scaling.py ${vars.essays} --report "${vars.reports}/scaling.json"
      - python benchmarks/memory.py ${vars.stream} --report "${vars.reports}/memory.json"
      - ${vars.step} pages ${vars.values}

  - name: quick-native
    help: Start from the bundled analyser and lexicon, and learn from the native text
    script:
      - >-
        ${vars.quick_step} start-model tokenise language-models parse classifiers tree-node
        --native "${vars.quick_native}"
        --work "${vars.quick_work}" --model "${vars.quick_model}" --jobs ${vars.jobs}
    deps:
      - ${vars.quick_native}
      - configs/workflow
      - spacy_gec/model/analyser.msgpack
      - spacy_gec/model/lexicon.json.gz
    outputs:
      - ${vars.quick_model}/analyser.msgpack
      - ${vars.quick_model}/lexicon.json.gz
      - ${vars.quick_model}/words.lm
      - ${vars.quick_model}/classes.lm
      - ${vars.quick_model}/article.npz
      - ${vars.quick_model}/preposition.npz
      - ${vars.quick_model}/noun_number.npz
      - ${vars.quick_model}/verb_form.npz
      - ${vars.quick_model}/tree/words.lm
      - ${vars.quick_model}/tree/tags.lm
      - ${vars.quick_work}/parsed

  - name: quick-learner
    help: Learn from the annotated training sentences
    script:
      - >-
        ${vars.quick_step} learner-parts phrase-table screen edit-scorer
        --train "${vars.quick_train}" --dev "${vars.quick_dev}" --licence "${vars.quick_licence}"
        --work "${vars.quick_work}" --model "${vars.quick_model}" --jobs ${vars.jobs}
    deps:
      - ${vars.quick_train}
      - configs/gec_beam/classic.cfg
      - ${vars.quick_dev}
      - configs/workflow
      - ${vars.quick_model}/analyser.msgpack
      - ${vars.quick_model}/lexicon.json.gz
      - ${vars.quick_model}/words.lm
    outputs:
      - ${vars.quick_model}/learner/edits.json.gz
      - ${vars.quick_model}/learner/corrected.lm
      - ${vars.quick_model}/learner/phrases.txt.xz
      - ${vars.quick_model}/learner/screen.json
      - ${vars.quick_model}/learner/edit_scorer.npz
      - ${vars.quick_model}/learner/detector.npz

  - name: quick-tune
    help: Tune the beam, and score it with M2 on the dev sentences
    script:
      - >-
        ${vars.quick_step} tune-classic classic-as-default tune-paper
        --train "${vars.quick_train}" --dev "${vars.quick_dev}" --licence "${vars.quick_licence}"
        --work "${vars.quick_work}" --model "${vars.quick_model}" --jobs ${vars.jobs}
    deps:
      - ${vars.quick_dev}
      - configs/gec_beam/classic.cfg
      - configs/gec_beam/paper.cfg
      - configs/workflow
      - configs/quick/gec_beam/default.cfg
      - ${vars.quick_model}/words.lm
      - ${vars.quick_model}/learner/edit_scorer.npz
    outputs:
      - ${vars.quick_model}/presets/gec_beam/classic.tuned.json
      - ${vars.quick_model}/presets/gec_beam/paper.tuned.json
      - ${vars.quick_model}/presets/gec_beam/default.cfg

  - name: quick-decoders
    help: Train and tune the other decoders
    script:
      - >-
        ${vars.quick_step} tree-classifiers dependency-counts tune-ilp tune-cascade tune-experts
        tune-tree-default tune-smt reranker rerank-beta
        --train "${vars.quick_train}" --dev "${vars.quick_dev}" --licence "${vars.quick_licence}"
        --work "${vars.quick_work}" --model "${vars.quick_model}" --jobs ${vars.jobs}
    deps:
      - ${vars.quick_train}
      - configs
      - ${vars.quick_work}/parsed
      - ${vars.quick_model}/learner/edit_scorer.npz
      - ${vars.quick_model}/presets/gec_beam/classic.tuned.json
      - ${vars.quick_dev}
    outputs:
      - ${vars.quick_model}/presets/gec_ilp/default.tuned.json
      - ${vars.quick_model}/presets/gec_cascade/default.tuned.json
      - ${vars.quick_model}/presets/gec_article/default.tuned.json
      - ${vars.quick_model}/presets/gec_preposition/default.tuned.json
      - ${vars.quick_model}/presets/gec_noun_number/default.tuned.json
      - ${vars.quick_model}/presets/gec_propose/default.tuned.json
      - ${vars.quick_model}/presets/gec_tree/default.tuned.json
      - ${vars.quick_model}/presets/gec_smt/default.tuned.json
      - ${vars.quick_model}/presets/gec_rerank/default.tuned.json

  - name: toy
    help: Run every step of `all` on toy data, in an empty folder (needs the train extra)
    script:
      - python corpus/toy_project.py "${vars.toy_work}"
      - >-
        python -m spacy project run all "${vars.toy_work}" --vars.config configs/workflow/toy.toml
        --vars.model model --vars.scowl data/scowl --vars.jobs 1
