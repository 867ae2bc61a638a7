"""Loading the files of a lexicon together, and keeping the result in the cache."""
