"""Lexicons that are kept in tables: SQLite databases, and spreadsheets saved as CSV or TSV.

Their rows become records, and the records a text in the `.mwe` language that knows the row behind each line.
So there is one loader, and all that it can check, explain or test holds for tables too.
"""

from __future__ import annotations

from ..lexicon.contents import DATABASES, SHEETS, suffix
from ..parsing import Document


def transcribed(name: str, path: str, encoding: str | None) -> Document | None:
    """None if the file is no table. The rest is imported late, as every run imports this module."""
    if suffix(path) not in DATABASES + SHEETS:
        return None
    from .transcript import Transcript

    return Transcript(name, path, encoding)
