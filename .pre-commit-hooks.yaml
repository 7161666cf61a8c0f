- id: syntagma
  name: syntagma
  description: Find spelling and grammar mistakes in documents.
  entry: syntagma check
  language: python
  files: (?i)\.(md|markdown|mdx|txt|rst|tex|html?|adoc|asciidoc|org|typ)$
  exclude: (?i)(^|/)([^/]*(requirements|constraints)[^/]*|robots|CMakeLists)\.txt$
  # Each process loads the models, so one is given all the files.
  require_serial: true

- id: syntagma-commit-message
  name: syntagma (commit message)
  description: Find spelling and grammar mistakes in the commit message.
  entry: syntagma check --language git-commit
  language: python
  stages: [commit-msg]
