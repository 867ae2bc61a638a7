"""The matcher, which lays the schemas of an entry over a sentence, and makes arcs of the matches."""
