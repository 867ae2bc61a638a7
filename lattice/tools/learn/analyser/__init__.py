"""Learning an `.analyser` file from tagged text, so that a pack can read plain text."""
