"""Finding the faults in grammars and lexicons without running them. Start at `checks.py`."""
