"""A fingerprint of all the code that loads lexicons, which is part of every key that they have in the cache."""

from ..caching.disk import code_fingerprint

CODE = code_fingerprint("lexicon", "inflection", "model", "text")
