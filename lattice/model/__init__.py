"""The data that every stage shares. Read sentence.py and lattice.py first.

sentence.py      a `Sentence` of `Word`s with their `Reading`s, and the `MweArc`s over them
lattice.py       the same, seen as alternatives; the only place where arcs are removed
search.py        the search over a lattice's paths
events.py        what a lattice reports of its changes; trace.py leaves the marks of `--trace` for them
origin.py        the line of a lexicon that an MWE comes from
tags.py          tests on single tags, for both grammars and lexicons
conditions.py    a lexicon's conditions, which join such tests; tagset.py gives readings the facts that they test
converted.py     words whose tags were converted to a pack's own, and the way back
without.py       the lines that switch parts of a pack off
stems.py         the stem that two spellings share
"""
