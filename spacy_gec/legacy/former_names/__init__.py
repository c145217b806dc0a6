"""The names under which release 0.1.0 documented some steps: modules of `spacy_gec.training`."""
