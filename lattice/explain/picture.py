"""A lattice drawn in the terminal: a row for each reading, and a rail on the left for each MWE."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator

from .account import Account, Arc
from .spelling import number

# For an arc that is on the best path, that is alive, and that has gone: its mark, its word, and its gap.
_STYLES = {"chosen": "✓●┃", "alive": "·○│", "gone": "✗×┊"}
LEGEND = "✓ ● on the best path   · ○ left standing   ✗ × removed"


def picture(account: Account, moment: int | None = None) -> Iterator[str]:
    """At the end, with the best path; or after so many events, with only what the last of them removed."""
    styles = {arc: _STYLES[state] for arc in account.arcs if (state := _state(arc, moment))}
    mwes = [arc for arc in styles if arc.is_mwe]
    lanes = [{p: arc for arc in lane for p in range(arc.positions[0], arc.positions[-1] + 1)} for lane in _lanes(mwes)]
    digits, widest = len(str(len(account.words))), min(max(map(width, account.words), default=0), 20)
    for position, form in enumerate(account.words):
        arcs = [arc for arc in account.over(position) if arc in styles and arc.positions[0] == position]
        for row, arc in enumerate(sorted(arcs, key=lambda arc: arc.is_mwe) or [None]):
            rails = "".join([_rail(lane.get(position), styles, position, row) + " " for lane in lanes])
            word = f"{position + 1:>{digits}} {form}" if row == 0 else ""
            text = f"{styles[arc][0]} {_described(arc, account, moment)}" if arc else ""
            yield f"{rails}{word}{' ' * (digits + 1 + widest - width(word))}  {text}".rstrip()


def width(text: str) -> int:
    """In a terminal's columns."""
    return sum([0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text])


def _state(arc: Arc, moment: int | None) -> str | None:
    if arc.heir and (moment is None or arc.heir.born <= moment):
        return None
    if moment is None:
        return "chosen" if arc.chosen else "alive" if arc.died is None else "gone"
    if arc.born > moment or (arc.died is not None and arc.died < moment):
        return None
    return "gone" if arc.died == moment else "alive"


def _lanes(mwes: list[Arc]) -> list[list[Arc]]:
    lanes: list[list[Arc]] = []
    for arc in mwes:
        free = next((lane for lane in lanes if lane[-1].positions[-1] < arc.positions[0]), None)
        lanes.append([arc]) if free is None else free.append(arc)
    return lanes


def _rail(arc: Arc | None, styles: dict[Arc, str], position: int, row: int) -> str:
    if arc and row == 0 and position in arc.positions:
        return styles[arc][1]
    return styles[arc][2] if arc and position < arc.positions[-1] else " "


def _described(arc: Arc, account: Account, moment: int | None) -> str:
    later = [event for when, event in account.acting_on(arc).items() if moment is not None and when > moment]
    weight = arc.reading.weight - sum([event.step.amount for event in later if arc in event.weighed])
    if arc.is_mwe:
        words = ", ".join([str(position + 1) for position in arc.positions])
        text = f"{arc.label}: {arc.reading.lemma} ({words})"
    else:
        text = "no analysis" if arc.reading.is_placeholder else arc.in_full
    text += f"  {number(weight)}" if number(weight) != "0" else ""
    return text + (f"  {account.events[arc.died - 1].mark}" if arc.died and moment in (None, arc.died) else "")
