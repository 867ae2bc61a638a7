"""The work of `lattice lexicon`.

`conversion` writes any lexicons as one file, after `merging` and `exclusions` have made their records mean the same
there. `lookup` shows entries, and `statistics` counts them.
"""
