"""The names of entries: their canonical forms and their citation forms."""
