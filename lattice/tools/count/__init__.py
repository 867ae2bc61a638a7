"""`lattice count`: `frequencies` counts a corpus's MWEs, and `table`, `spreadsheet` and `page` write the list."""
