"""Lexicons that are kept in tables: SQLite databases, and spreadsheets saved as CSV or TSV.

Their rows become records, and the records a text in the `.mwe` language that knows the row behind each line.
So there is one loader, and all that it can check, explain or test holds for tables too.
"""

from __future__ import annotations

import os
from collections.abc import Callable

from ...text.documents import Document
from ...text.normalisation import visible
from ...text.sources import opening_lines
from ..file_kinds import DATABASES, SHEETS, TABLES, suffix


def transcribed(name: str, path: str, encoding: str | None, text: Callable[[], str]) -> Document | None:
    """Return the transcript of a database or a sheet, and None for any other file. `text` reads the whole file.

    The rest is imported late, as every run imports this module.
    """
    if suffix(path) in TABLES:
        from .headings import of_sheet, of_spreadsheet

        lines = opening_lines(path, encoding) if os.path.isfile(path) else text().split("\n")  # A pipe is read once.
        if not (of_sheet(list(map(visible, lines))) or (suffix(path) in SHEETS and of_spreadsheet(text().split("\n")))):
            return None
    elif suffix(path) not in DATABASES:
        return None
    from .table_document import Transcript

    return Transcript(name, path, encoding, text if suffix(path) in TABLES else None)
