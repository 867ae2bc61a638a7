"""New compounds from a corpus: candidates by pattern, a table to review, and the coverage that it brings."""
