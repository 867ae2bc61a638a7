"""The stage before the lattice: plain text is cut into sentences and words, and each word gets its readings.

`analyser` chooses who does that. The `embedded` analyser works from a pack's `.analyser` files (`analyser_file`,
`description`): `sentences`, `tokens` and `clitics` cut the text, and `tagger` and `lemmatiser` give the readings, by
`clues`, `scores` and a `dictionary`. An `external` one is a `command`, a `spacy_model` or a `udpipe_model`, whose words
`alignment` finds in the text and `parsed` makes into sentences.
"""
