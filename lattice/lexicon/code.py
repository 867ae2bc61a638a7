"""A fingerprint of all the code that loads lexicons, which is part of every key that they have in the cache."""

from ..caching.disk import code_fingerprint

FOLDERS = ("lexicon", "inflection", "model", "text")
CODE = code_fingerprint(*FOLDERS)
