"""Reading users' text, and reporting faults in it.

`sources` decodes files and pipes, `overwriting` keeps a command from writing to them, and `delimited` cuts tables.
`errors` and `row_warnings` point at a place in a file, and `wording` spells the counts and lists in messages.
`normalisation` gives the spelling under which words compare.
`parsing` turns `documents` into typed `trees`, with Lark behind `lalr`, and `recovery` for going on after an error.
`regexes` runs users' regular expressions, which `icu` translates and whose work `backtracking` bounds.
"""
