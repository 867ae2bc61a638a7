"""Expand: lexicons, and the MWE arcs that their entries add to a sentence."""
