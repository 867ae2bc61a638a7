"""`--merge`, which writes each contiguous MWE as one token.

`sentences` rewrites a best path, `readings` gives the new token its analysis, and `rows` its row of CoNLL-U.
"""
