"""A corpus whose lemmas, tags and trees are in a companion file of CoNLL-U, as `--analyses` names one.

`alignment` pairs the words of the two files, with `similarity` for those that are spelt differently. `reader` makes one
sentence of each pair, and `corpus_tokens` carries the result of a run back to the corpus's own tokens.
"""
