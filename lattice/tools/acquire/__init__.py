"""`lattice acquire`: finds candidates for new compounds in a corpus, and imports those that a linguist accepts.

reader.py            reads the notation of `--pattern` into the lexicon's model of patterns
agreement.py         runs the lexicon's matcher, and keeps the matches whose words agree
corpus_counts.py     the one pass over the corpus; sentence_text.py and vocabulary.py serve it
candidates.py        groups matches by lemma, and scores them
proposal.py          a candidate's citation form and paradigm
table.py             the table to review; entries.py makes a lexicon of its accepted rows
report.py            the figures; plot.py draws them
"""
