"""The matcher, which lays the schemas of an entry over a sentence, and makes arcs of the matches.

`proposer` asks the index which entries to try, and keeps a `plan` of each. `search` follows a plan within the `limits`,
with the tests on single `words`, and those on `links`, which go through the `tree`. A match gets its `traits` and
becomes `arcs`. Then `adaptation` applies the user's files, and `precedence` settles among matches on the same words.
When asked why an entry has no match, `attempts` runs the same tests and reports `events`.
"""
