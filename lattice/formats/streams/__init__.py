"""The CG and Apertium streams, in which a word has many readings and any text may stand between the words.

`cg_reader`, `cg_writer` and `apertium` read and write them, and `cg_arcs` spells MWEs as CG readings. `windows` and
`boundaries` find the sentences, `labels` carries old MWE labels into other formats, and `subreadings` tells the order
of a word's parts.
"""
