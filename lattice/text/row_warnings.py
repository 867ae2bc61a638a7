"""Warnings about the rows of a list or a table, which stay few however many rows have the same fault."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from .errors import LatticeError, Place

SHOWN = 10  # warnings of one kind that a file gets in full
_NAMED = 30  # further lines whose numbers are given
LEFT_OUT = "The line is left out."

Remark = tuple[str, Place, str]  # the message, place and hint of a warning


class RowWarnings:
    """Collects warnings. Of each kind in each file, the first few are kept in full, and one more sums up the rest."""

    def __init__(self) -> None:
        self._first: dict[tuple[str, str], list[Remark]] = {}
        self._further: dict[tuple[str, str], set[int]] = {}

    def add(self, kind: str, file: str, line: int, remark: Callable[[], Remark]) -> None:
        """Note a warning. `kind` completes the words `12 more lines`, and `remark` is called only if it is shown."""
        first = self._first.setdefault((file, kind), [])
        if len(first) < SHOWN:
            first.append(remark())
        else:
            self._further.setdefault((file, kind), set()).add(line)

    def leave_out(self, error: LatticeError, place: Place) -> None:
        """Note that an error keeps the row at this place from being used."""
        own = error.place if error.place and error.place[:2] == place[:2] else place
        cause = f"See {error.place}." if error.place and own is place else ""
        hint = " ".join(filter(None, [LEFT_OUT, error.hint, cause]))
        self.add("are left out, as they cannot be used", place.file, place.line, lambda: (error.message, own, hint))

    def __iter__(self) -> Iterator[Remark]:
        """Yield the warnings of each file in the order of its lines, and then those that sum up."""
        yield from sorted([each for own in self._first.values() for each in own], key=lambda each: each[1][:2])
        for (file, kind), lines in self._further.items():
            named = ", ".join(map(str, sorted(lines)[:_NAMED])) + ", …" * (len(lines) > _NAMED)
            yield f"further lines {kind}: {named} ({len(lines):,} in all)", Place(file), ""
