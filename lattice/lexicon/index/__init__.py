"""Finding the few entries that a sentence could hold, so that the matcher need not try the others."""
