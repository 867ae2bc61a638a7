"""Compounds, which are matched on the `spelling` of a text, piece by piece, and have no schemas to search by.

`dictionary` matches the lines of a DELACF. `paradigms` gives entries their paradigms, whose `paths` are walked by
`inflected`. For both kinds, `head` finds the word that stands for the whole.
"""
