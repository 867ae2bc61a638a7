"""`lattice learn`: from an annotated corpus to a lexicon and a grammar. Start at `learner.py`."""
