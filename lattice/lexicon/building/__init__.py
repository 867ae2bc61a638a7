"""From statements to the entries that the matcher uses.

`definitions` takes in all that entries draw on, such as `classes` and the `notation` of dictionaries. `builder` then
makes the entries of a statement, from its `components` and `schemas`, or one for each of its `variants`. Last,
`nesting` completes the entries that hold others.
"""
