from spacy_gec.training.reports.tree_ablations import main

if __name__ == "__main__":
    main()
