"""Running a pack over a corpus: in one process, in several, or on a cluster, with the same result.

`job` runs the stages on the `inputs`, each a batch ahead (`read_ahead`), and `output` writes the result. For `-j`,
`parallel` gives `chunks` of text to `workers`. For `--output-dir`, `folder` makes a `task` of each file, which may go
to a `cluster`, and which `checksums` show to be finished.
"""
