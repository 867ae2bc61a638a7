"""MWEs that are written on top of the best path, since a tag allows them to share words with others."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Protocol

from ..caching.memo import Memo
from ..model.sentence import MweArc, Reading, mwes_over

OVERLAP, NEST = "overlap", "nest"


class PlacedReading(Protocol):
    """A reading over some words: an MWE of a lattice, or its record in an explanation."""

    positions: tuple[int, ...]
    reading: Reading


def manner(one: PlacedReading, other: PlacedReading) -> str | None:
    """Return how two MWEs share words, as `NEST` or `OVERLAP`; None if they have the same ones, or share none."""
    first, second = set(one.positions), set(other.positions)
    if first == second or first.isdisjoint(second):
        return None
    return NEST if first < second or second < first else OVERLAP


def permit(one: PlacedReading, other: PlacedReading) -> str | None:
    """Return the tag, of either MWE, that allows the two to share their words, or None if there is none."""
    if how := manner(one, other):
        for mwe, partner in ((one, other), (other, one)):
            for tag in (f"<{how}>", *[f"<{how}:{category}>" for category in partner.reading.tags[:1]]):
                if tag in mwe.reading.tags:
                    return tag
    return None


def has_permit(mwe: PlacedReading) -> bool:
    """Return whether an MWE has any tag that allows it to share words."""
    return _permits[mwe.reading.tags]


def addable(chosen: list[MweArc], candidates: Iterable[MweArc], must_overlap: bool = False) -> list[MweArc]:
    """Return the candidates that can be added in turn to the chosen MWEs, each with a permit for the words it shares.

    With `must_overlap`, one that shares no word is left out. No MWE has a permit to overlap with itself.
    """
    over, added = mwes_over(chosen), []
    for mwe in candidates:
        partners = {other for position in mwe.positions for other in over.get(position, ())}
        if (partners or not must_overlap) and all(permit(mwe, partner) for partner in partners):
            added.append(mwe)
            for position in mwe.positions:
                over.setdefault(position, []).append(mwe)
    return added


_permits: Memo[tuple[str, ...], bool] = Memo(lambda tags: any(t.startswith((f"<{OVERLAP}", f"<{NEST}")) for t in tags))
