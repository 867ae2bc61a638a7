"""Matching where the input is cut into other tokens than the words of an entry."""
