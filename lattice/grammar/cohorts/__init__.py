"""What a grammar can tell about a reading or a cohort, as bit masks.

`network` numbers the tags and sets, and `membership` finds the sets that a reading is in. `rule_filter` has the masks
that tell which rules a cohort rules out. `states` remembers both for each different cohort, and `relevance` lets it
ignore the tags that cannot matter.
"""
