"""Disambiguate: VISL CG-3's rule language, run over a lattice.

`loading` turns grammar text into `Rule`s, made of `sets`, `contexts` and `actions`. `engine` runs them over
one `window` at a time; `cohorts`, `network` and `sieve` are why it is quick. Where only MWEs are in doubt,
`tagged` takes the window instead, and `ballot`, `routes` and `circuit` tell it at once which rules hold at each.
"""
