"""A sentence while rules run on it.

`window` holds its lattice and the states of its cohorts. It has a dependency `tree`, `summaries` for long scans, and
the input's `order` of readings. `mappings` splits readings by their mapping tags before a run, and merges them after.
"""
