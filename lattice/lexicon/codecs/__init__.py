"""The readers and writers of each kind of lexicon file."""
