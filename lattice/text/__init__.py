"""Reading users' text: encodings, tables, Lark, regular expressions, and errors that have a place in a file."""
