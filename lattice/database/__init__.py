"""Lexicons that are kept in tables: SQLite databases, and spreadsheets saved as CSV or TSV.

Their rows become records, and the records a text in the `.mwe` language that knows the row behind each line.
So there is one loader, and all that it can check, explain or test holds for tables too.
"""

from __future__ import annotations

from ..lexicon.contents import DATABASES, TABLES, suffix
from ..parsing import Document


def transcribed(name: str, path: str, text: str) -> Document | None:
    """Return the transcript of a database or a sheet, and None for any other file. `text` is empty for a database.

    A table is a sheet or a list by its headings, whatever its name. The rest is imported late, as every run imports
    this module.
    """
    is_database = suffix(path) in DATABASES
    if not (is_database or (suffix(path) in TABLES and _is_sheet(text))):
        return None
    from .transcript import Transcript

    return Transcript(name, path, None if is_database else text)


def _is_sheet(text: str) -> bool:
    from ..delimited import OPENING
    from ..lexicon.headings import of_sheet

    return of_sheet(text[:OPENING].split("\n")) is not None
