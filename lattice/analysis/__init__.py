"""The stage before the lattice: plain text is cut into sentences and words, and each word gets its readings."""
