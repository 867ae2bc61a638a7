"""Lexicons, and the MWE arcs that their entries add to a sentence.

From files to entries: `file_kinds` tells the kind of a file, and its reader in `codecs` gives its `statements`, of
which `building` makes each `entry`. `loading` does that for all files together, through the cache, and the
`catalogue` holds the result.

From entries to arcs: `expand` has the `index` pick the entries whose words a sentence has, and `matching` finds them
there, by the routes of `relations` if need be. `recutting` serves input that cuts its words otherwise, `compounds`
has dictionaries and paradigms, `patterns` has open classes such as dates, and `naming` gives each match its lemma.
"""
