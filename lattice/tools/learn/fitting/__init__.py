"""The weights of the MWEs that a lexicon proposes. Start at `model.py`.

`candidates` lists the matches, `predictors` what a rule could test on each, and `table` holds both as a matrix.
`statistics` counts how each expression is annotated, and `plain_uses` says which matches are exempt. `regression` and
`rule_search` fit the weights, and `overlap` finds the MWEs that may share words.
"""
