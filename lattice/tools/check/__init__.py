"""`lattice check`: finding the faults in grammars and lexicons without running them. Start at `checks`.

`checked_pack` loads the files with a `recording_log`. Each check takes that pack and yields a `finding` for each fault.
The checks are in `unused`, `dead_rules`, `idle_rules`, `entries`, `misprints`, `lemmas`, `mwe_tags`, `slots` and
`absent_tags`. They rest on these analyses:

- `references` and `statements`: where the grammars and the lexicons write each name, tag and condition.
- `added_tags`, `traits` and `corpus_tags`: the tags that rules, matches and a corpus can give.
- `set_logic` and `possible_mwes`: whether a reading, or an MWE of the lexicon, can be in a set.
- `implication` and `requirements`: what follows from a rule's contexts.
"""
