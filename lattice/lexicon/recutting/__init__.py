"""Matching where the input is cut into other tokens than the words of an entry.

`listed_words` finds a lexicon's words in the tokens by their `piece_keys` and by `written_tokens`, and `recutter` runs
the matcher on a copy of the sentence that is cut to suit. `blank_tokens` hides the tokens that are only space.
"""
