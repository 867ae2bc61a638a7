"""Compound dictionaries: the DELA formats, and the forms that a compound takes. Start at `inflector.py`."""
