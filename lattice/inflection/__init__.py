"""Compound dictionaries: the DELA formats, and the forms that a compound takes. Start at `inflector.py`.

`loading` finds the files. `delac`, `delaf`, `morphology` and `codes` read them, with the help of `lines`. `graphs`
finds each `paradigm`, which `grf` or `notation` reads. `simple_words` and `generator` give the forms of single words,
which `unification` or `agreement` combines into `forms`. `universal` maps DELA's names to those of analysed text.
"""
