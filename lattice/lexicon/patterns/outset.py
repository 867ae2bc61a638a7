"""How a part of a pattern can start, which lets nearly every word of a text be passed over untried."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from ...text.trees import Node
from .pattern import END


class Outset(NamedTuple):
    seconds: dict[int, int]  # for each leaf that can come first, those that can come next, or `END`
    may_be_empty: bool = False
    leaves: int = 0  # all that it tests
    stems: int = 0  # those to which something may be glued
    depth: int = 0

    @property
    def first(self) -> int:
        return sum(self.seconds)


def outset_of(part: Node, patterns: Sequence[Outset]) -> Outset:
    kind = part[0]
    if kind == "leaf":
        found = Outset({part[1]: END}, leaves=part[1])
    elif kind == "reference":
        found = patterns[part[2]]
    elif kind == "choice":
        found = union([outset_of(each, patterns) for each in part[1:]])
    elif kind == "row":
        found = Outset({}, may_be_empty=True)
        for glued, each in part[1:]:
            found = _followed(found._replace(stems=found.leaves) if glued else found, outset_of(each, patterns))
    else:
        found = outset_of(part[-1], patterns)
        if kind == "repeated":
            found = _followed(found, found._replace(may_be_empty=True))
        elif kind in ("optional", "barred"):
            found = found._replace(may_be_empty=True, seconds=found.seconds if kind == "optional" else {})
    return found._replace(depth=found.depth + 1)


def union(outsets: Iterable[Outset]) -> Outset:
    return reduce(_either, outsets, Outset({}))


def _either(one: Outset, other: Outset) -> Outset:
    seconds = one.seconds | {leaf: after | one.seconds.get(leaf, 0) for leaf, after in other.seconds.items()}
    may_be_empty, depth = one.may_be_empty or other.may_be_empty, max(one.depth, other.depth)
    return Outset(seconds, may_be_empty, one.leaves | other.leaves, one.stems | other.stems, depth)


def _followed(one: Outset, other: Outset) -> Outset:
    onward = other.first | END * other.may_be_empty
    seconds = {leaf: after & ~END | onward if after & END else after for leaf, after in one.seconds.items()}
    both = _either(one._replace(seconds=seconds), other if one.may_be_empty else other._replace(seconds={}))
    return both._replace(may_be_empty=one.may_be_empty and other.may_be_empty)
