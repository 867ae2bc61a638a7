"""What api.py is made of.

`values` and `results` are what a program gets, and `notebook` draws them. `arguments` and `texts` check what it gives.
`conversion` translates to and from the engine's sentences, `finding` does `find`, and `spacy_spans` keeps MWEs in a
`Doc`.
"""
