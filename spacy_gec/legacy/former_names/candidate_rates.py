from spacy_gec.training.tuning.candidate_rates import main

if __name__ == "__main__":
    main()
