"""Scoring against gold text. `labels` reads MWE labels, `measures` counts as PARSEME does, and `report` writes that.

`gold` pairs each sentence with its annotation, and `agreement` compares readings across tagsets.
"""
