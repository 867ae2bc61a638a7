"""The writer of sheets: a CSV or TSV file that a spreadsheet opens."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence

from ...text.delimited import as_text
from ...text.errors import warn
from ...text.sources import BOM
from .escaping import comment_cells
from .mwe_writer import joined, schema_lines
from .records import Record, Transfer, Verbatim
from .sheet_reader import CLOSING, OPENING

_HEADINGS = {heading.lower(): heading for heading in OPENING}
_LONGEST_CELL = 32_767  # in Excel


def write(records: Sequence[Record], transfer: Transfer) -> bytes:
    """Return a sheet with a row for each record. It can hold everything, so there are no losses."""
    rows = [_cells(record) for record in records]
    titles = [*dict.fromkeys([*OPENING, *[name for row in rows for name in row if name not in CLOSING]]), *CLOSING]
    text = io.StringIO(newline="")
    writer = csv.DictWriter(text, titles, delimiter=transfer.separator or ("," if transfer.suffix == ".csv" else "\t"))
    writer.writeheader()
    for record, row in zip(records, rows, strict=True):
        if max(map(len, row.values())) > _LONGEST_CELL:
            warn(f"this makes a cell of over {_LONGEST_CELL:,} characters, which Excel would cut short", record.place)
        writer.writerow({name: as_text(cell) for name, cell in row.items()})
    return (BOM + text.getvalue()).encode()  # without the mark, Excel takes it for a code page


def _cells(record: Record) -> dict[str, str]:
    other = record.statement if isinstance(record.statement, Verbatim) else Verbatim("")
    return {
        "Entry": record.name,
        "Class": record.parent,
        **{_HEADINGS.get(name, name): value for name, value in record.properties.items()},
        "Schemas": "\n".join(schema_lines(joined(record.schemas))),
        "Lemma homographs": " ".join(map(str, record.lemma_ids)),
        **comment_cells(record, record.below),
        "Statement": record.keyword,
        "Value": other.value,
        "Lines": "\n".join(other.lines),
    }
