"""Disambiguate: VISL CG-3's rule language, run over a lattice.

`reading/` parses grammar text into a `syntax_tree`, and makes each `rule` of `sets`, `links` and one of the `actions/`.
`grammar` gives each lattice to the `engine` as a window (`windows/`). The engine has the main loop, `filtering/` spares
it the attempts that would fail, and `applying` makes each `attempt`, for which `contexts/` runs the contexts.
`cohorts/` works out which sets a reading is in, `loops` stops endless rules, and `events` has what a listener is told.
"""
