from spacy_gec.training.tuning.rerank import main

if __name__ == "__main__":
    main()
