"""Draws a lattice in the terminal, with a row for each reading, and a line down the left for each MWE."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator

from .account import Account, Arc
from .spelling import number

# For an arc that is on the best path, that is alive, and that has gone: its mark, its word, and its gap.
_STYLES = {"chosen": "✓●┃", "alive": "·○│", "gone": "✗×┊"}
LEGEND = "✓ ● on the best path   · ○ left standing   ✗ × removed"


def picture(account: Account, moment: int | None = None) -> Iterator[str]:
    """Yield the lines of the lattice at the end, with its best path, or at a moment, with what that one removed."""
    styles = {arc: _STYLES[state] for arc in account.arcs if (state := _state(arc, moment))}
    mwes = [arc for arc in styles if arc.is_mwe]
    columns = _columns(mwes)
    digits, widest = len(str(len(account.words))), min(max(map(width, account.words), default=0), 20)
    for position, form in enumerate(account.words):
        arcs = [arc for arc in account.over(position) if arc in styles and arc.positions[0] == position]
        for row, arc in enumerate(sorted(arcs, key=lambda arc: arc.is_mwe) or [None]):
            rails = "".join([_rail(column.get(position), styles, position, row) + " " for column in columns])
            word = f"{position + 1:>{digits}} {form}" if row == 0 else ""
            text = f"{styles[arc][0]} {_described(arc, account, moment)}" if arc else ""
            yield f"{rails}{word}{' ' * (digits + 1 + widest - width(word))}  {text}".rstrip()


def width(text: str) -> int:
    """Return the number of a terminal's columns that a text takes."""
    return sum([0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text])


def _state(arc: Arc, moment: int | None) -> str | None:
    """Return the key of an arc's style at a moment, or None if the arc is not drawn then."""
    if arc.successor and (moment is None or arc.successor.born <= moment):
        return None
    if moment is None:
        return "chosen" if arc.chosen else "alive" if arc.died is None else "gone"
    if arc.born > moment or (arc.died is not None and arc.died < moment):
        return None
    return "gone" if arc.died == moment else "alive"


def _columns(mwes: list[Arc]) -> list[dict[int, Arc]]:
    """Put each MWE into the first column that is free at its start. A column has its MWEs by the rows' positions."""
    columns: list[dict[int, Arc]] = []
    for arc in mwes:
        free = next((column for column in columns if arc.positions[0] not in column), None)
        if free is None:
            columns.append(free := {})
        free.update(dict.fromkeys(range(arc.positions[0], arc.positions[-1] + 1), arc))
    return columns


def _rail(arc: Arc | None, styles: dict[Arc, str], position: int, row: int) -> str:
    if arc and row == 0 and position in arc.positions:
        return styles[arc][1]
    return styles[arc][2] if arc and position < arc.positions[-1] else " "


def _described(arc: Arc, account: Account, moment: int | None) -> str:
    weight = next(weight for since, weight in account.weights(arc) if moment is None or since <= moment)
    if arc.is_mwe:
        words = ", ".join([str(position + 1) for position in arc.positions])
        text = f"{arc.label}: {arc.reading.lemma} ({words})"
    else:
        text = "no analysis" if arc.reading.is_placeholder else arc.in_full
    text += f"  {number(weight)}" if number(weight) != "0" else ""
    return text + (f"  {account.firings[arc.died - 1].mark}" if arc.died and moment in (None, arc.died) else "")
