"""MWEs that are written on top of the best path, since a tag allows them to share words with others."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Protocol

from ..caching.memo import Memo
from ..model.search import millionths
from ..model.sentence import MweArc, Reading

OVERLAP, NEST = "overlap", "nest"


class Expression(Protocol):
    """An MWE of a lattice, or of an account of one."""

    positions: tuple[int, ...]
    reading: Reading


def manner(one: Expression, other: Expression) -> str | None:
    """How two MWEs share words; None if they have the same ones, or none in common."""
    first, second = set(one.positions), set(other.positions)
    if first == second or first.isdisjoint(second):
        return None
    return NEST if first < second or second < first else OVERLAP


def permit(one: Expression, other: Expression) -> str | None:
    """The tag, of either, by which the two may share their words."""
    if how := manner(one, other):
        for mwe, partner in ((one, other), (other, one)):
            for tag in (f"<{how}>", *[f"<{how}:{category}>" for category in partner.reading.tags[:1]]):
                if tag in mwe.reading.tags:
                    return tag
    return None


def has_permit(mwe: Expression) -> bool:
    return _permits[mwe.reading.tags]


def riders(path: list[MweArc], others: Iterable[MweArc]) -> list[MweArc]:
    """Those of `others` that can be added to a path, the heaviest first."""
    over, added = {position: [mwe] for mwe in path for position in mwe.positions}, []
    for mwe in sorted(others, key=lambda mwe: (-millionths(mwe.reading.weight), mwe.precedence())):
        partners = {other for position in mwe.positions for other in over.get(position, ())}
        if partners and all(permit(mwe, partner) for partner in partners):
            added.append(mwe)
            for position in mwe.positions:
                over.setdefault(position, []).append(mwe)
    return added


_permits: Memo[tuple[str, ...], bool] = Memo(lambda tags: any(t.startswith((f"<{OVERLAP}", f"<{NEST}")) for t in tags))
