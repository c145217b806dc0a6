from spacy_gec.training.tuning.ilp import main

if __name__ == "__main__":
    main()
