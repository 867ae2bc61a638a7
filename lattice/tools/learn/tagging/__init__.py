"""Learning a `.weights` file: `weights` chooses the sets and writes the lines, and `crf` fits their weights."""
