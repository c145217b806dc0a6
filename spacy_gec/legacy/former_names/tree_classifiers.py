from spacy_gec.training.parts.tree_classifiers import main

if __name__ == "__main__":
    main()
