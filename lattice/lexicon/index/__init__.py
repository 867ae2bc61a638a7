"""Finding the few entries that a sentence could hold, so that the matcher need not try the others.

`trie` is the index, and `needs` gives the keys of an entry that is still text. `outlines` rules out a line whose words
are too far apart before it is built, and `neighbourhoods` cuts a very long sentence into parts.
"""
