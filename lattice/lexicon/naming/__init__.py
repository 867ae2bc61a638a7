"""The names of entries: their canonical forms and their citation forms.

`citations` derives the one from the other, and `names` lists both for a whole file. `slots` fills in the form of a
productive entry, and `fillers` finds the way back from such a name to the entry.
"""
