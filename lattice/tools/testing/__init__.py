"""The work of `lattice test`, which holds a pack to its examples and to gold files.

`suite` runs both. `examples` finds the examples in a pack's comments, `notation` reads them, `sentences` analyses them,
with `analyser_cache` and `glossary`, and `verdicts` says whether they hold. `corpus` scores a gold file, and `table`
says what each rule does on it. `review` compares the results with the `baseline`, `changes` lists the differences, and
`report` words them. `watch` waits for a file to be saved. `tagging` has the tables of ambiguity and tagging that
`lattice evaluate` prints.
"""
