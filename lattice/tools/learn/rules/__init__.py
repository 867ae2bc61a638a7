"""A fitted model as a grammar: `grammar` is the file, and `rule` one rule with its name and comment.

`bins` groups expressions of like weight into sets, and `examples` gives each rule its `#+` and `#-` lines.
"""
