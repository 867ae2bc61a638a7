"""Loading the files of a lexicon together.

`loader` reads and builds them into their `contents`, which `store` keeps in the cache. Most entries are built only
when a sentence has their words: `deferred` holds those, and `line_index` files them under the words that they need.
"""
