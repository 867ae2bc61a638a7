"""Compounds, which are matched on the spelling of a text: the lines of a DELACF, and entries with a paradigm."""
