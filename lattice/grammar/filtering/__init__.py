"""Skipping the attempts that would fail.

The filter never decides that a rule applies. It only rules rules out, and the engine runs the contexts of all the
others. `checks` takes from each rule the simple tests that it needs to pass, and enters them in a `RuleFilter`.
`candidates` applies that to the words and MWEs of a window.
"""
