from spacy_gec.training.tuning.tree import main

if __name__ == "__main__":
    main()
