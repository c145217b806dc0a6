from spacy_gec.training.tuning.cascade import main

if __name__ == "__main__":
    main()
