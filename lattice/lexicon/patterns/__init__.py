"""Word patterns: the open classes of a lexicon, such as dates and numbers, and the candidates of `lattice acquire`.

tree.py          the parts of which a pattern is made
pattern.py       loaded patterns, and the table of their tests on single words
reader.py        loads `PATTERN` statements; formulas.py checks and works out their values
first_sets.py    how a match can start, so that most words are never tried
pieces.py        cuts a word into pieces, and finds the tests that each passes
chart.py         the matcher
finder.py        picks the matches of a sentence; match.py makes arcs of one
"""
