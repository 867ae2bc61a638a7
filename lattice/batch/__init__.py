"""Running a pack over a corpus: in one process, in several, or on a cluster, with the same result."""
