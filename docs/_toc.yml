# The navigation of the manual. A page that is missing here fails the build.
root: index
subtrees:
  - caption: "Tutorial"
    entries:
      - file: tutorial
  - caption: "How-to guides"
    entries:
      - file: how-to/add-a-list
      - file: how-to/change-a-pack
      - file: how-to/test-against-a-corpus
      - file: how-to/share-examples
      - file: how-to/learn-a-pack
      - file: how-to/acquire-compounds
      - file: how-to/edit-in-a-spreadsheet
      - file: how-to/run-a-large-corpus
      - file: pipelines
      - file: how-to/use-commercially
      - file: how-to/complete-commands
      - file: how-to/fuzz
  - caption: "Reference: commands"
    entries:
      - file: command-line
      - file: count
      - file: explain
      - file: testing
      - file: check
      - file: evaluation
      - file: learning
      - file: acquisition
      - file: inflection
      - file: large-corpora
      - file: api
      - file: limits
  - caption: "Reference: input and output"
    entries:
      - file: plain-text
      - file: formats
      - file: tagsets
      - file: output
      - file: confidence
  - caption: "Reference: lexicons and rules"
    entries:
      - file: lists
      - file: lexicon
      - file: syntax
      - file: patterns
      - file: database
      - file: rules
      - file: cg3
      - file: tagging
      - file: adapting
  - caption: "Reference: the shipped packs"
    entries:
      - file: scores
      - file: basque
      - file: english
      - file: french
      - file: german
      - file: polish
      - file: portuguese
      - file: spanish
      - file: licences
  - caption: "Design"
    entries:
      - file: design
      - file: performance
