"""Finding, loading and copying packs, which are the lexicons, grammars and weights of a language."""
