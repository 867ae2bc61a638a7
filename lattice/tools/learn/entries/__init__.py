"""The learned lexicon. `expressions` groups the annotated MWEs, and `lexicon` makes entries and classes of them.

`citations` gives each entry its citation form, from what `usage` and `orthography` count in the corpus.
"""
