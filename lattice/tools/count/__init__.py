"""`lattice count`: how often each MWE occurs in a corpus, in which forms, and in which files."""
