"""Skipping the attempts that would fail.

The filter never decides that a rule applies. It only rules rules out, and the engine runs the contexts of all the
others. `checks` takes from each rule the simple tests that it needs to pass, `rule_filter` holds them as bit masks, and
`candidates` applies them to the words and MWEs of a window.
"""
