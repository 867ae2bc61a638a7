"""HTML: running text with its MWEs marked, for a page of its own or for a notebook."""
