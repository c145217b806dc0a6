"""The HTTP server behind `spacy-gec serve`. It needs the extra `serve`."""
