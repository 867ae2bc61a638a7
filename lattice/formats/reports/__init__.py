"""Output for people: a `table`, a `spreadsheet`, a `page` and the running `text`.

All are made from `passages`. `concordance` puts an MWE's context on one line, and `display` knows about terminals.
"""
