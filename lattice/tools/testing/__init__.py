"""Holding a pack to its examples and to gold files."""
