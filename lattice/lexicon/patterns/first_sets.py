"""The leaves that can come first and second in a match, which let nearly every word of a text be passed over."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from . import tree
from .pattern import END
from .tree import PatternPart


class FirstSets(NamedTuple):
    """How the matches of a part can start, with a few other facts that the same walk over the part finds."""

    seconds: dict[int, int]  # for each leaf that can come first, those that can come next, or `END`
    may_be_empty: bool = False
    leaves: int = 0  # all that it tests
    stems: int = 0  # those to which something may be glued
    depth: int = 0

    @property
    def first(self) -> int:
        """The leaves that can come first, as a bit mask."""
        return sum(self.seconds)


def first_sets(part: PatternPart, patterns: Sequence[FirstSets]) -> FirstSets:
    """Return the first sets of a loaded part, given those of the patterns that it may refer to."""
    if isinstance(part, tree.Leaf):
        found = FirstSets({part.bit: END}, leaves=part.bit)
    elif isinstance(part, tree.PatternReference):
        found = patterns[part.number]
    elif isinstance(part, tree.ChoiceOfParts):
        found = union([first_sets(each, patterns) for each in part.parts])
    elif isinstance(part, tree.RowOfParts):
        found = FirstSets({}, may_be_empty=True)
        for each in part.parts:
            if isinstance(each, tree.GluedPart):
                found, each = found._replace(stems=found.leaves), each.part
            found = _followed(found, first_sets(each, patterns))
    else:
        assert isinstance(part, tree.Wrapper)
        found = first_sets(part.part, patterns)
        if isinstance(part, tree.RepeatedPart):
            found = _followed(found, found._replace(may_be_empty=True))
        elif isinstance(part, tree.OptionalPart):
            found = found._replace(may_be_empty=True)
        elif isinstance(part, tree.BarredPart):
            found = found._replace(may_be_empty=True, seconds={})
    return found._replace(depth=found.depth + 1)


def union(choices: Iterable[FirstSets]) -> FirstSets:
    """Return the first sets of a choice among parts that have these."""
    return reduce(_either, choices, FirstSets({}))


def _either(one: FirstSets, other: FirstSets) -> FirstSets:
    seconds = one.seconds | {leaf: after | one.seconds.get(leaf, 0) for leaf, after in other.seconds.items()}
    may_be_empty, depth = one.may_be_empty or other.may_be_empty, max(one.depth, other.depth)
    return FirstSets(seconds, may_be_empty, one.leaves | other.leaves, one.stems | other.stems, depth)


def _followed(one: FirstSets, other: FirstSets) -> FirstSets:
    onward = other.first | END * other.may_be_empty
    seconds = {leaf: after & ~END | onward if after & END else after for leaf, after in one.seconds.items()}
    both = _either(one._replace(seconds=seconds), other if one.may_be_empty else other._replace(seconds={}))
    return both._replace(may_be_empty=one.may_be_empty and other.may_be_empty)
