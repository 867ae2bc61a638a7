"""Work on a lexicon itself, for `lattice lexicon`: converting it, looking entries up, and counting them."""
