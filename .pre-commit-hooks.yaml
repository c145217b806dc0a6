- id: spacy-gec
  name: spacy-gec
  description: Check the grammar and spelling of English prose.
  entry: spacy-gec correct --ignore-unknown --check --format concise
  language: python
  types: [file]
  files: &prose (?i)\.(adoc|asc|asciidoc|htm|html|ipynb|latex|ltx|markdown|md|mdown|mdx|mkd|mkdn|qmd|rest|rmd|rst|shtml|srt|tex|text|txt|vtt|xhtml)$
  # One process, so that the model loads once.
  require_serial: true
- id: spacy-gec-fix
  name: spacy-gec (fix)
  description: Correct the grammar and spelling of English prose in place.
  entry: spacy-gec correct --ignore-unknown --in-place --format concise
  language: python
  types: [file]
  files: *prose
  require_serial: true
