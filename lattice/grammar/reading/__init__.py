"""Reading grammar files into `Rule`s. Start at `loading`, which takes each statement in turn.

`syntax` and rules.lark parse a text into the nodes of `grammar.syntax_tree`. `set_table` builds the sets, `rule_head`
a rule's action, and `chains` and `positions` its contexts. `adaptation` applies `WITHOUT` statements, and
`entry_names` decides which entries a quoted lemma names.
"""
