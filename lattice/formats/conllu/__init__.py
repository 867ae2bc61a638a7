"""CoNLL-U and its relatives cupt and parsemetsv, which have a word a line and a blank line after each sentence.

`reader` and `writer` serve CoNLL-U and cupt, with `columns` for the order of the cells, `cells` for their contents and
`corefud` for coreference. A sentence of another format gets its `rows` in `conversion`. Where rules have added or
removed words, `repair` mends the tree, within what `ud` says that Universal Dependencies allows.
"""
