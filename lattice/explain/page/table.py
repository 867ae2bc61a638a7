"""Compact JSON, in which each distinct value is written once. `unpacked` in records.js reads it.

A corpus repeats its readings, rules and phrases endlessly. So a value is a row of a table: a scalar as itself, a list
as the numbers of its items' rows, and a dict as `{row of its keys: rows of its values}`. A row refers only to earlier
ones, and the last is the whole.
"""

from __future__ import annotations

import json
import re

# Without `<` nothing can close the script element or open a comment in it. A lone surrogate has no UTF-8.
_UNSAFE = re.compile("[<\u2028\u2029\ud800-\udfff]")


class RowNumber(int):
    """Stands for a value that is in the table already."""


class ValueTable:
    """Collects values for the page, and gives equal ones the same row."""

    def __init__(self) -> None:
        self._rows: dict[str, RowNumber] = {}
        self._scalars: dict[tuple[type, object], RowNumber] = {}

    def add(self, value: object) -> RowNumber:
        """Enter a value that JSON can hold, with all that is inside it, and return its row."""
        if isinstance(value, RowNumber):
            return value
        if isinstance(value, dict):
            return self._row(f'{{"{self.add(list(value))}":{self._listed(list(value.values()))}}}')
        if isinstance(value, list | tuple):
            return self._row(self._listed(list(value)))
        if (key := (type(value), value)) not in self._scalars:  # the type keeps True apart from 1
            self._scalars[key] = self._row(json.dumps(value, ensure_ascii=False))
        return self._scalars[key]

    def embedded(self) -> str:
        """Return the table as JSON that is safe inside a script element."""
        return _UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", f"[{','.join(self._rows)}]")

    def _listed(self, items: list[object]) -> str:
        return f"[{','.join([str(self.add(item)) for item in items])}]"

    def _row(self, text: str) -> RowNumber:
        return self._rows.setdefault(text, RowNumber(len(self._rows)))
