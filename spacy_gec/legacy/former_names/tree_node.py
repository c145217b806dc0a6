from spacy_gec.training.parts.tree_node import main

if __name__ == "__main__":
    main()
