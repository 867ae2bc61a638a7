"""A reader for each kind of lexicon file, into the model of `lexicon.statements`, and a writer from it.

`registry` has the table of them all. Readers give statements, and keep most entries of a large file as text
(`packing`). For conversion they give `records`, which are statements with their comments, and writers take those.

    .mwe       `mwe_language`, `mwe_reader`, `mwe_writer`, and `escaping` for the characters that have a meaning there
    .edbl      `edbl_reader`, `edbl_packing`, `edbl_writer`
    lists      `list_reader`, from the rows that `list_cells` finds by `list_layout` and `headings`
    sheets     `sheet_reader`, `sheet_writer`
    SQLite     `sqlite_reader`, from `sqlite_rows` and `sqlite_repeats`; `sqlite_writer`; `sqlite_tables`

Sheets and databases are both *tables*. `table_files` opens one, `table_reader` reads it through the modules above, and
`table_cells` makes a record of some cells.
"""
