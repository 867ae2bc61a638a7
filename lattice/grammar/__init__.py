"""Disambiguate: VISL CG-3's rule language, run over a lattice.

`loading` turns grammar text into `Rule`s, made of `sets`, `contexts` and `actions`. `engine` runs them over
one `window` at a time; `cohorts`, `network` and `sieve` are why it is quick.
"""
