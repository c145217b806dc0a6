title: spacy-gec
description: >
  Trains, tunes and evaluates every part of the model. `all` needs the data folder that
  docs/data.md describes; `quick` needs nothing but this repository. Set a variable with, for
  example, `spacy project run all . --vars.data /corpora`.

vars:
  data: data
  model: spacy_gec/model
  work: work
  reports: docs/results
  jobs: 2
  # M2 files, or folders of them. Folds depend on the order of the training files.
  wi_train: ${vars.data}/learner/wi/A.train.m2 ${vars.data}/learner/wi/B.train.m2 ${vars.data}/learner/wi/C.train.m2
  train: ${vars.data}/learner/fce/train.derived.m2 ${vars.wi_train}
  learner_dev: ${vars.data}/learner/fce/dev.derived.m2 ${vars.data}/learner/wi/A.dev.m2 ${vars.data}/learner/wi/B.dev.m2
  dev: ${vars.learner_dev} ${vars.data}/learner/wi/C.dev.m2 ${vars.data}/learner/cweb/CWEB-S.dev.m2
  # The reranker is tuned on sentences that gec_smt was not, and that the evaluation does not hold out.
  rerank_dev: --dev ${vars.dev} --every 2 --without-every 3
  # False alarms are capped on these. General web text gets more of them than scientific text.
  edited_dev: ${vars.data}/learner/cweb/CWEB-S.dev.m2
  web_dev: ${vars.data}/learner/cweb/CWEB-G.dev.m2
  essays: ${vars.data}/learner/wi/A.dev.json ${vars.data}/learner/wi/B.dev.json ${vars.data}/learner/wi/C.dev.json
  hoo: ${vars.data}/learner/hoo2011
  scowl: /usr/share/dict/scowl
  # Subwords for the tagger's synthetic, learner and final stages.
  tagger_pieces: 3200000 3500000 700000
  # Each file gives an equal share of the synthetic stage, so some are named twice.
  tagger_native: >-
    ${vars.work}/native/rest/tatoeba.txt ${vars.work}/native/rest/tatoeba.txt
    ${vars.work}/native/rest/tatoeba.txt ${vars.work}/native/rest/common-voice.txt
    ${vars.work}/native/rest/onestopenglish.txt ${vars.work}/native/rest/oanc-general.txt
    ${vars.work}/native/rest/oanc-slate.txt ${vars.work}/native/rest/oanc-slate.txt
    ${vars.work}/native/rest/openstax.txt ${vars.work}/native/rest/openstax.txt
    ${vars.work}/native/rest/18f-blog.txt ${vars.work}/native/rest/govuk.txt
    ${vars.work}/native/rest/nih-health.txt ${vars.work}/native/rest/us-state-of-the-union.txt
    ${vars.work}/native/rest/un-general-debate.txt ${vars.work}/native/rest/wikinews.txt
  # Text of the kinds that users check and that has few errors.
  edited_native: >-
    ${vars.work}/native/rest/18f-blog.txt ${vars.work}/native/rest/govuk.txt
    ${vars.work}/native/rest/nih-health.txt ${vars.work}/native/rest/oanc-general.txt
    ${vars.work}/native/rest/oanc-slate.txt ${vars.work}/native/rest/wikinews.txt
    ${vars.work}/native/rest/plos.txt ${vars.work}/native/rest/wikipedia.txt
  # Parsed text that neither the classifiers nor the held-out language model saw.
  unseen_native: --parsed ${vars.work}/parsed --first-shard 50 --held-out ${vars.work}/held-out
  # The quick workflow: a folder of .txt files, and an M2 file or a folder of them for each.
  quick_native: corpus/native
  quick_train: corpus/learner/train.m2
  quick_dev: corpus/learner/dev.m2
  quick_work: work/quick
  quick_model: ${vars.quick_work}/model
  quick_licence: as the training data

workflows:
  all:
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

commands:
  - name: analyser
    help: Train the tagger and parser on the treebanks
    script:
      - python -m spacy_gec.training.parts.analyser configs/analyser.cfg ${vars.data}/treebanks ${vars.model} --checkpoint ${vars.work}/analyser.checkpoint
    deps:
      - configs/analyser.cfg
      - ${vars.data}/treebanks
    outputs:
      - ${vars.model}/analyser.msgpack

  - name: tokenise
    help: Tokenise the native text, and set a sample aside for parsing
    script:
      - python -m spacy_gec.training.data.native_text ${vars.data}/native ${vars.work}/native --favour acl-abstracts openstax onestopenglish
    deps:
      - ${vars.data}/native
    outputs:
      - ${vars.work}/native

  - name: lexicon
    help: Build the word list, the inflections and countability
    script:
      - python -m spacy_gec.training.parts.lexicon.build ${vars.work}/native ${vars.data}/treebanks ${vars.model} --scowl ${vars.scowl} --cache ${vars.work}/word_counts
    deps:
      - ${vars.work}/native
      - ${vars.data}/treebanks
      - spacy_gec/english/data/morphology.txt
    outputs:
      - ${vars.model}/lexicon.json.gz

  - name: language-models
    help: Estimate the 5-gram models of words and word classes, and one without the sample
    script:
      - python -m spacy_gec.training.parts.language_model ${vars.model} ${vars.work}/native/sample ${vars.work}/native/rest
      - python -m spacy_gec.training.parts.language_model ${vars.model} ${vars.work}/native/sample ${vars.work}/native/rest --classes --prune 0 5 15 20 20
      - python -m spacy_gec.training.parts.language_model ${vars.work}/held-out ${vars.work}/native/rest --prune 1 1 2 2 2
    deps:
      - ${vars.work}/native
      - ${vars.model}/lexicon.json.gz
    outputs:
      - ${vars.model}/words.lm
      - ${vars.model}/classes.lm
      - ${vars.work}/held-out/words.lm

  - name: parse
    help: Parse the sample of the native text
    script:
      - python -m spacy_gec.training.data.parsed_text ${vars.work}/native/sample ${vars.model} ${vars.work}/parsed --shards 57 --jobs ${vars.jobs}
    deps:
      - ${vars.work}/native
      - ${vars.model}/analyser.msgpack
    outputs:
      - ${vars.work}/parsed

  - name: classifiers
    help: Train the article, preposition, noun number and verb form classifiers
    script:
      - python -m spacy_gec.training.parts.classifiers ${vars.work}/parsed ${vars.work}/held-out ${vars.model} --shards 50 --jobs ${vars.jobs} --report ${vars.reports}/classifiers.md
    deps:
      - ${vars.work}/parsed
      - ${vars.work}/held-out/words.lm
      - ${vars.model}/lexicon.json.gz
    outputs:
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.model}/verb_form.npz

  - name: tree-node
    help: Estimate the TreeNode language models of words and of tags
    script:
      - python -m spacy_gec.training.parts.tree_node ${vars.work}/parsed ${vars.model}
    deps:
      - ${vars.work}/parsed
      - ${vars.model}/lexicon.json.gz
    outputs:
      - ${vars.model}/tree/words.lm
      - ${vars.model}/tree/words.json
      - ${vars.model}/tree/tags.lm
      - ${vars.model}/tree/tags.json

  - name: tree-classifiers
    help: Train the tree decoder's determiner and preposition classifiers
    script:
      - python -m spacy_gec.training.parts.tree_classifiers ${vars.work}/parsed ${vars.model} --report ${vars.reports}/tree_classifiers.md
    deps:
      - ${vars.work}/parsed
      - ${vars.model}/tree/words.json
    outputs:
      - ${vars.model}/tree/determiner.npz
      - ${vars.model}/tree/preposition.npz
      - ${vars.reports}/tree_classifiers.md

  - name: dependency-counts
    help: Count the dependency n-grams of the parsed native text
    script:
      - python -m spacy_gec.training.parts.dependency_counts ${vars.work}/parsed ${vars.model} --min-count 3
    deps:
      - ${vars.work}/parsed
    outputs:
      - ${vars.model}/dependencies.npz

  - name: learner-parts
    help: Count the learners' corrections and model their corrected text, also without each fold
    script:
      - python -m spacy_gec.training.parts.learner_parts ${vars.model} ${vars.work}/folds --train ${vars.train}
    deps:
      - ${vars.data}/learner
      - ${vars.model}/analyser.msgpack
      - ${vars.model}/lexicon.json.gz
    outputs:
      - ${vars.model}/learner/edits.json.gz
      - ${vars.model}/learner/corrected.lm
      - ${vars.work}/folds/9/learner/edits.json.gz
      - ${vars.work}/folds/9/learner/corrected.lm

  - name: phrase-table
    help: Extract the phrase table, and a copy without each fold
    script:
      - python -m spacy_gec.training.parts.phrase_table ${vars.model} ${vars.work}/folds --train ${vars.train}
    deps:
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/learner/phrases.txt.xz
      - ${vars.work}/folds/9/learner/phrases.txt.xz

  - name: screen
    help: Fit the screen, and measure how many gold edits the proposers reach
    script:
      - python -m spacy_gec.training.parts.screen ${vars.model} configs/gec_beam/classic.cfg ${vars.work}/folds --train ${vars.train} --dev ${vars.dev} --report ${vars.reports}/reach.md
    deps:
      - configs/gec_beam/classic.cfg
      - ${vars.model}/words.lm
      - ${vars.model}/learner/edits.json.gz
      - ${vars.model}/learner/phrases.txt.xz
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/learner/screen.json

  - name: edit-scorer
    help: Train the edit scorer and the detector of the classic preset
    script:
      - python -m spacy_gec.training.parts.edit_scorer ${vars.model} configs/gec_beam/classic.cfg ${vars.work}/folds --train ${vars.train} ${vars.unseen_native} --jobs ${vars.jobs} --for-stacking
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
    outputs:
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/learner/detector.npz
      - ${vars.work}/folds/0/learner/edit_scorer.npz

  - name: tagger
    help: Train the edit tagger; run it again to resume (needs the train extra)
    script:
      - python -m spacy_gec.training.tagger.train --model ${vars.model} --work ${vars.work}/tagger --native ${vars.tagger_native} --edited ${vars.edited_native} --train ${vars.train} --final ${vars.wi_train} --held-out-fold 0 --pieces ${vars.tagger_pieces}
    deps:
      - ${vars.model}/lexicon.json.gz
      - ${vars.data}/learner
      - ${vars.work}/native
    outputs:
      - ${vars.work}/tagger/final.safetensors

  - name: tagger-export
    help: Put the edit tagger into the model as int8 ONNX, and score each stage
    script:
      - python -m spacy_gec.training.tagger.export --model ${vars.model} --work ${vars.work}/tagger --train ${vars.train} --dev ${vars.dev} --every 10 --report ${vars.reports}/tagger.md
    deps:
      - ${vars.work}/tagger/final.safetensors
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/learner/tagger.onnx
      - ${vars.model}/learner/tagger.json.gz
      - ${vars.reports}/tagger.md

  - name: tune-classic
    help: Tune the beam's classic preset
    script:
      - python -m spacy_gec.training.tuning.beam ${vars.model} configs/gec_beam/classic.cfg --dev ${vars.dev} --edited ${vars.edited_dev} --every 2 --report ${vars.reports}/beam_classic_tuning.md
    deps:
      - configs/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/presets/gec_beam/classic.tuned.json

  - name: tune-default
    help: Stack the tagger on the edit scorer, and tune the beam's default preset
    script:
      - python -m spacy_gec.training.parts.edit_scorer ${vars.model} configs/gec_beam/default.cfg ${vars.work}/folds --train ${vars.train} ${vars.unseen_native}
      - python -m spacy_gec.training.tuning.beam ${vars.model} configs/gec_beam/default.cfg --dev ${vars.dev} --edited ${vars.web_dev} --every 2 --report ${vars.reports}/beam_default_tuning.md
    deps:
      - configs/gec_beam/default.cfg
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/learner/tagger.onnx
      - ${vars.data}/learner
      - ${vars.work}/parsed
      - ${vars.work}/held-out/words.lm
      - ${vars.work}/folds/0/learner/edit_scorer.npz
    outputs:
      - ${vars.model}/learner/combined_scorer.npz
      - ${vars.model}/presets/gec_beam/default.cfg
      - ${vars.model}/presets/gec_beam/default.tuned.json

  - name: tune-paper
    help: Tune the beam's paper preset on HOO-2011
    script:
      - python -m spacy_gec.training.tuning.beam ${vars.model} configs/gec_beam/paper.cfg --dev ${vars.hoo}/develop.derived.m2 --report ${vars.reports}/beam_paper_tuning.md
    deps:
      - configs/gec_beam/paper.cfg
      - ${vars.model}/words.lm
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.model}/verb_form.npz
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_beam/paper.cfg
      - ${vars.model}/presets/gec_beam/paper.tuned.json

  - name: tune-open
    help: Train and tune the beam's open preset, on native text with errors made by rule
    script:
      - python -m spacy_gec.training.open_preset ${vars.model} configs/gec_beam/open.cfg ${vars.work}/parsed ${vars.work}/held-out --first-shard 50 --train corpus/learner/train.m2 --dev corpus/learner/dev.m2 --report ${vars.reports}/beam_open_tuning.md
    deps:
      - configs/gec_beam/open.cfg
      - spacy_gec/training/data/rule_errors.toml
      - corpus/learner
      - ${vars.work}/parsed
      - ${vars.work}/held-out/words.lm
      - ${vars.model}/classes.lm
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.model}/verb_form.npz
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
      - python -m spacy_gec.training.tuning.large_preset ${vars.model} configs/gec_beam/large.cfg ${vars.work}/gains --dev ${vars.dev} --every 2 --other FacebookAI/roberta-base --other-every 4 --report ${vars.reports}/beam_large_tuning.md
    deps:
      - configs/gec_beam/large.cfg
      - ${vars.model}/presets/gec_beam/default.cfg
      - ${vars.model}/learner/combined_scorer.npz
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/learner/pretrained_causal.json
      - ${vars.model}/learner/pretrained_masked.json
      - ${vars.model}/presets/gec_beam/large.cfg
      - ${vars.model}/presets/gec_beam/large.tuned.json

  - name: tune-ilp
    help: Tune the ILP's default preset
    script:
      - python -m spacy_gec.training.tuning.ilp ${vars.model} configs/gec_ilp/default.cfg --dev ${vars.dev} --every 3 --ablate constraints --report ${vars.reports}/ilp_default.md
    deps:
      - configs/gec_ilp/default.cfg
      - ${vars.model}/presets/gec_beam/default.cfg
      - ${vars.model}/learner/combined_scorer.npz
      - ${vars.model}/learner/screen.json
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_ilp/default.tuned.json

  - name: tune-ilp-paper
    help: Tune the ILP's paper preset on HOO-2011, and report its ablations
    script:
      - python -m spacy_gec.training.tuning.ilp ${vars.model} configs/gec_ilp/paper.cfg --dev ${vars.hoo}/develop.derived.m2 --beta 1 --test ${vars.hoo}/test.derived.m2 --ablate coefficients types constraints --report ${vars.reports}/ilp_paper.md
    deps:
      - configs/gec_ilp/paper.cfg
      - ${vars.model}/presets/gec_beam/paper.cfg
      - ${vars.model}/words.lm
      - ${vars.model}/article.npz
      - ${vars.model}/preposition.npz
      - ${vars.model}/noun_number.npz
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_ilp/paper.tuned.json

  - name: tune-cascade
    help: Tune the cascade's default preset
    script:
      - python -m spacy_gec.training.tuning.cascade ${vars.model} configs/gec_cascade/default.cfg --dev ${vars.dev} --every 3 --rounds 1 --report ${vars.reports}/cascade_default.md
    deps:
      - configs/gec_cascade/default.cfg
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/learner/screen.json
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_cascade/default.tuned.json

  - name: tune-cascade-paper
    help: Tune the cascade's paper preset on HOO-2011, and add the presets cut from it
    script:
      - python -m spacy_gec.training.tuning.cascade ${vars.model} configs/gec_cascade/paper.cfg --dev ${vars.hoo}/develop.derived.m2 --beta 1 --test ${vars.hoo}/test.derived.m2 --ablate --report ${vars.reports}/cascade_paper.md
      - python -m spacy_gec.training.presets ${vars.model} configs/gec_article/paper.cfg configs/gec_preposition/paper.cfg configs/gec_noun_number/paper.cfg
      - python -m spacy_gec.training.tuning.candidate_rates ${vars.model} configs/gec_propose/paper.cfg --dev ${vars.hoo}/develop.derived.m2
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
    outputs:
      - ${vars.model}/presets/gec_cascade/paper.tuned.json
      - ${vars.model}/presets/gec_propose/paper.tuned.json

  - name: tune-experts
    help: Tune the single-expert components and gec_propose
    script:
      - python -m spacy_gec.training.tuning.cascade ${vars.model} configs/gec_article/default.cfg --dev ${vars.dev} --every 3 --rounds 1 --false-alarm-cost 1 --report ${vars.reports}/article.md
      - python -m spacy_gec.training.tuning.cascade ${vars.model} configs/gec_preposition/default.cfg --dev ${vars.dev} --every 3 --rounds 1 --false-alarm-cost 1 --min-right 50 --report ${vars.reports}/preposition.md
      - python -m spacy_gec.training.tuning.cascade ${vars.model} configs/gec_noun_number/default.cfg --dev ${vars.dev} --every 3 --rounds 1 --false-alarm-cost 1 --report ${vars.reports}/noun_number.md
      - python -m spacy_gec.training.tuning.candidate_rates ${vars.model} configs/gec_propose/default.cfg --dev ${vars.dev} --every 6
    deps:
      - configs/gec_article/default.cfg
      - configs/gec_preposition/default.cfg
      - configs/gec_noun_number/default.cfg
      - configs/gec_propose/default.cfg
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/learner/screen.json
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_article/default.tuned.json
      - ${vars.model}/presets/gec_preposition/default.tuned.json
      - ${vars.model}/presets/gec_noun_number/default.tuned.json
      - ${vars.model}/presets/gec_propose/default.tuned.json

  - name: tune-tree-paper
    help: Tune gec_tree's paper preset for F1 on the five CoNLL-2013 types
    script:
      - python -m spacy_gec.training.tuning.tree ${vars.model} configs/gec_tree/paper.cfg --beta 1 --five-types --dense --dev ${vars.learner_dev}
    deps:
      - configs/gec_tree/paper.cfg
      - ${vars.model}/tree/words.lm
      - ${vars.model}/tree/determiner.npz
      - ${vars.model}/tree/preposition.npz
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_tree/paper.tuned.json

  - name: tune-tree-default
    help: Tune gec_tree's default preset for F0.5; run it again whenever gec_beam/classic changes
    script:
      - python -m spacy_gec.training.tuning.tree ${vars.model} configs/gec_tree/default.cfg --fit-weights --every 2 --dev ${vars.dev}
    deps:
      - configs/gec_tree/default.cfg
      - ${vars.model}/presets/gec_beam/classic.cfg
      - ${vars.model}/learner/edit_scorer.npz
      - ${vars.model}/tree/words.lm
      - ${vars.model}/tree/tags.lm
      - ${vars.model}/tree/determiner.npz
      - ${vars.model}/tree/preposition.npz
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_tree/default.tuned.json

  - name: tune-smt
    help: Tune the phrase-based decoder's presets
    script:
      - python -m spacy_gec.training.tuning.smt ${vars.model} configs/gec_smt/default.cfg --dev ${vars.dev} --every 3
      - python -m spacy_gec.training.tuning.smt ${vars.model} configs/gec_smt/paper.cfg --dev ${vars.hoo}/develop.derived.m2 --beta 1 --l2 3e-4
    deps:
      - configs/gec_smt/default.cfg
      - configs/gec_smt/paper.cfg
      - ${vars.model}/learner/phrases.txt.xz
      - ${vars.model}/learner/corrected.lm
      - ${vars.model}/words.lm
      - ${vars.model}/classes.lm
      - ${vars.data}/learner
    outputs:
      - ${vars.model}/presets/gec_smt/default.tuned.json
      - ${vars.model}/presets/gec_smt/paper.tuned.json

  - name: reranker
    help: Train the reranker on 10-best lists made by cross-validation
    script:
      - python -m spacy_gec.training.parts.reranker ${vars.model} ${vars.work}/folds configs/gec_rerank/default.cfg configs/gec_rerank/paper.cfg --train ${vars.train} --cache ${vars.work}/nbest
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
    outputs:
      - ${vars.model}/learner/rerank-default.npz
      - ${vars.model}/learner/rerank-paper.npz

  - name: rerank-beta
    help: Search for the reranker's beta after each decoder; run again when one is retrained
    script:
      - python -m spacy_gec.training.tuning.rerank ${vars.model} configs/gec_rerank/default.cfg configs/gec_rerank/paper.cfg --decoders gec_smt/default gec_beam/classic gec_beam/default ${vars.rerank_dev} --cache ${vars.work}/nbest
    deps:
      - ${vars.model}/learner/rerank-default.npz
      - ${vars.model}/learner/rerank-paper.npz
      - ${vars.model}/presets/gec_smt/default.tuned.json
      - ${vars.model}/presets/gec_beam/classic.tuned.json
      - ${vars.model}/presets/gec_beam/default.tuned.json
      - ${vars.data}/learner
      - configs/gec_rerank/default.cfg
      - configs/gec_rerank/paper.cfg
    outputs:
      - ${vars.model}/presets/gec_rerank/default.tuned.json
      - ${vars.model}/presets/gec_rerank/paper.tuned.json

  - name: beam-ablations
    help: Score the beam's paper preset on HOO-2011 as proposers and experts are added
    script:
      - python -m spacy_gec.training.reports.beam_ablations ${vars.model} configs/gec_beam/paper.cfg --dev ${vars.hoo}/develop.derived.m2 --every 2 --test ${vars.hoo}/test.derived.m2 --report ${vars.reports}/beam_paper.md
    deps:
      - ${vars.model}/presets/gec_beam/paper.tuned.json
      - ${vars.data}/learner
      - configs/gec_beam/paper.cfg
    outputs:
      - ${vars.reports}/beam_paper.md

  - name: tree-ablations
    help: Score gec_tree's paper preset on CoNLL-2013, with the paper's ablations
    script:
      - python -m spacy_gec.training.reports.tree_ablations ${vars.work}/parsed ${vars.model} --dev ${vars.learner_dev} --test ${vars.data}/learner/conll13/original/official-preprocessed.5types.m2 --report ${vars.reports}/tree_ablations.md
    deps:
      - ${vars.work}/parsed
      - ${vars.model}/presets/gec_tree/paper.tuned.json
      - ${vars.data}/learner
    outputs:
      - ${vars.reports}/tree_ablations.md

  - name: rerank-report
    help: Write the reranker's oracle and feature-set tables for CoNLL-2014
    script:
      - python -m spacy_gec.training.reports.rerank ${vars.model} ${vars.work}/folds --train ${vars.train} ${vars.rerank_dev} --test ${vars.data}/learner/conll14/official-2014.combined.m2 --cache ${vars.work}/nbest --report ${vars.reports}/rerank.md
    deps:
      - ${vars.model}/presets/gec_rerank/default.tuned.json
      - ${vars.model}/presets/gec_rerank/paper.tuned.json
      - ${vars.data}/learner
    outputs:
      - ${vars.reports}/rerank.md

  - name: evaluate
    help: Score every decoder on the report sets; write the tables and the precision-recall plot
    script:
      - python -m spacy_gec.training.reports.evaluate configs/evaluation.cfg ${vars.data}/learner ${vars.model} ${vars.reports} --cache ${vars.work}/evaluation
    deps:
      - configs/evaluation.cfg
      - ${vars.model}/meta.json
      - ${vars.data}/learner
    outputs:
      - ${vars.reports}/conll14.md
      - ${vars.reports}/precision_recall.png

  - name: speed
    help: Time each decoder against Harper and spaCy's small pipeline
    script:
      - python benchmarks/speed.py ${vars.essays} --report ${vars.reports}/speed.md

  - name: scaling
    help: Time two processes, long documents and a text with no full stop; follow memory over a million tokens
    script:
      - python benchmarks/scaling.py ${vars.essays} --report ${vars.reports}/scaling.md
      - python benchmarks/memory.py ${vars.train} --report ${vars.reports}/memory.md

  - name: quick-native
    help: Start from the bundled analyser and lexicon, and learn from the native text
    script:
      - python -m spacy_gec.training.start_model "${vars.quick_model}"
      - python -m spacy_gec.training.data.native_text "${vars.quick_native}" "${vars.quick_work}/native" --share 0.7
      - python -m spacy_gec.training.parts.language_model "${vars.quick_model}" "${vars.quick_work}/native/sample" "${vars.quick_work}/native/rest" --estimator interpolated --prune 0 0 0
      - python -m spacy_gec.training.parts.language_model "${vars.quick_model}" "${vars.quick_work}/native/sample" "${vars.quick_work}/native/rest" --estimator interpolated --prune 0 0 0 --classes
      - python -m spacy_gec.training.parts.language_model "${vars.quick_work}/held-out" "${vars.quick_work}/native/rest" --estimator interpolated --prune 0 0 0
      - python -m spacy_gec.training.data.parsed_text "${vars.quick_work}/native/sample" "${vars.quick_model}" "${vars.quick_work}/parsed" --jobs ${vars.jobs}
      - python -m spacy_gec.training.parts.classifiers "${vars.quick_work}/parsed" "${vars.quick_work}/held-out" "${vars.quick_model}" --jobs ${vars.jobs} --report "${vars.quick_work}/reports/classifiers.md"
      - python -m spacy_gec.training.parts.tree_node "${vars.quick_work}/parsed" "${vars.quick_model}"
    deps:
      - ${vars.quick_native}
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
      - python -m spacy_gec.training.parts.learner_parts "${vars.quick_model}" "${vars.quick_work}/folds" --train "${vars.quick_train}" --estimator interpolated --licence "${vars.quick_licence}"
      - python -m spacy_gec.training.parts.phrase_table "${vars.quick_model}" "${vars.quick_work}/folds" --train "${vars.quick_train}" --licence "${vars.quick_licence}"
      - python -m spacy_gec.training.parts.screen "${vars.quick_model}" configs/gec_beam/classic.cfg "${vars.quick_work}/folds" --train "${vars.quick_train}" --dev "${vars.quick_dev}" --licence "${vars.quick_licence}" --report "${vars.quick_work}/reports/reach.md"
      - python -m spacy_gec.training.presets "${vars.quick_model}" configs/gec_beam/classic.cfg
      - python -m spacy_gec.training.parts.edit_scorer "${vars.quick_model}" configs/quick/gec_beam/default.cfg "${vars.quick_work}/folds" --train "${vars.quick_train}" --jobs ${vars.jobs} --licence "${vars.quick_licence}"
    deps:
      # No variable may follow a bare one, here or below: spaCy would join them into one path.
      - ${vars.quick_train}
      - configs/gec_beam/classic.cfg
      - ${vars.quick_dev}
      - configs/quick/gec_beam/default.cfg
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
      - python -m spacy_gec.training.tuning.beam "${vars.quick_model}" configs/gec_beam/classic.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}" --report "${vars.quick_work}/reports/classic.md"
      - python -m spacy_gec.training.presets "${vars.quick_model}" configs/quick/gec_beam/default.cfg
      - python -m spacy_gec.training.tuning.beam "${vars.quick_model}" configs/gec_beam/paper.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}" --report "${vars.quick_work}/reports/paper.md"
    deps:
      - ${vars.quick_dev}
      - configs/gec_beam/classic.cfg
      - configs/gec_beam/paper.cfg
      - configs/quick/gec_beam/default.cfg
      - ${vars.quick_model}/words.lm
      - ${vars.quick_model}/learner/edit_scorer.npz
    outputs:
      - ${vars.quick_model}/presets/gec_beam/classic.tuned.json
      - ${vars.quick_model}/presets/gec_beam/paper.tuned.json
      - ${vars.quick_model}/presets/gec_beam/default.cfg

  - name: quick-decoders
    help: Train and tune the default presets of the other decoders
    script:
      - python -m spacy_gec.training.tuning.ilp "${vars.quick_model}" configs/gec_ilp/default.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}" --report "${vars.quick_work}/reports/ilp.md"
      - python -m spacy_gec.training.tuning.cascade "${vars.quick_model}" configs/gec_cascade/default.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}" --report "${vars.quick_work}/reports/cascade.md"
      - python -m spacy_gec.training.tuning.cascade "${vars.quick_model}" configs/gec_article/default.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}" --report "${vars.quick_work}/reports/article.md"
      - python -m spacy_gec.training.tuning.cascade "${vars.quick_model}" configs/gec_preposition/default.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}" --report "${vars.quick_work}/reports/preposition.md"
      - python -m spacy_gec.training.tuning.cascade "${vars.quick_model}" configs/gec_noun_number/default.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}" --report "${vars.quick_work}/reports/noun_number.md"
      - python -m spacy_gec.training.tuning.candidate_rates "${vars.quick_model}" configs/gec_propose/default.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}"
      - python -m spacy_gec.training.parts.tree_classifiers "${vars.quick_work}/parsed" "${vars.quick_model}" --report "${vars.quick_work}/reports/tree_classifiers.md"
      - python -m spacy_gec.training.tuning.tree "${vars.quick_model}" configs/gec_tree/default.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}"
      - python -m spacy_gec.training.tuning.smt "${vars.quick_model}" configs/gec_smt/default.cfg --dev "${vars.quick_dev}" --licence "${vars.quick_licence}"
      - python -m spacy_gec.training.parts.dependency_counts "${vars.quick_work}/parsed" "${vars.quick_model}"
      - python -m spacy_gec.training.parts.reranker "${vars.quick_model}" "${vars.quick_work}/folds" configs/gec_rerank/default.cfg --train "${vars.quick_train}" --cache "${vars.quick_work}/nbest" --licence "${vars.quick_licence}"
      - python -m spacy_gec.training.tuning.rerank "${vars.quick_model}" configs/gec_rerank/default.cfg --decoders gec_smt/default gec_beam/default --dev "${vars.quick_dev}" --cache "${vars.quick_work}/nbest" --licence "${vars.quick_licence}"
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
