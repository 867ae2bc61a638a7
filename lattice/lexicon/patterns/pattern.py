"""Patterns as they are loaded, and the table of the tests that they make on single words."""

from __future__ import annotations

import marshal
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from operator import or_
from typing import Any, NamedTuple

from ...caching.memo import Memo
from ...model.conditions import CONDITION_NODES, ConditionNode
from ...model.origin import PATTERN, Origin
from ...text.errors import Place
from ...text.trees import TreeBuilder, as_data
from .tree import PATTERN_NODES, Formula, Leaf, PatternPart

_MARKS = r"!-/:-@\[-`{-~¡«°»¿\u2010-\u205e"
LETTERS = rf"[^\s\d{_MARKS}]+"  # by exclusion, so that combining marks stay with their letters
PIECE = re.compile(rf"\d+(?:[.,]\d+)*|{LETTERS}|[^\s_]")
"""Patterns see a text as these, so it does not matter where a tokeniser has cut it."""
RUN = re.compile(rf"\d+|{LETTERS}")
END = 1  # among leaves, the bit for the end of a match


def is_lone_word(text: str) -> bool:
    """Return whether a text has less than two runs of letters or digits, and so cannot be an MWE."""
    return len(RUN.findall(text)) < 2


class Pattern(NamedTuple):
    """What the head of a `PATTERN` statement says of its matches."""

    name: str
    tags: tuple[str, ...]  # category, then part of speech and any others; none if it only serves other patterns
    inflects: int | None  # the index of the word that gives the whole its morphology
    sure: bool
    place: Place

    def gave(self, origin: Origin) -> bool:
        """Return whether an arc with this origin is a match of this pattern."""
        return (origin.kind, origin.name, origin.file) == (PATTERN, self.name, self.place.file)


class Alternative(NamedTuple):
    """One line of a pattern, or one of those that `;` parts."""

    first: int  # the leaves with which it can start
    part: PatternPart
    place: Place
    value: Formula | None = None
    check: Formula | None = None
    tags: tuple[str, ...] = ()


@dataclass
class Leaves:
    """The tests that patterns make on single words and pieces of words. Each test has a bit, which is its *leaf*."""

    words: dict[str, int] = field(default_factory=dict)  # by their folded spelling
    lemmas: dict[str, int] = field(default_factory=dict)
    regexes: dict[tuple[str, bool], int] = field(default_factory=dict)  # with whether letter case is ignored
    places: dict[int, tuple[Any, ...]] = field(default_factory=dict)  # where each regex is first written
    conditions: tuple[tuple[ConditionNode, int], ...] = ()
    stems: tuple[str, ...] = ()  # the words to which something may be glued

    def next_bit(self) -> int:
        """Return the bit for a new test."""
        return END << (1 + len(self.words) + len(self.regexes) + len(self.lemmas) + len(self.conditions))

    def add_condition(self, condition: ConditionNode) -> Leaf:
        """Return a new leaf for the words that have a reading that meets a condition."""
        leaf = Leaf(self.next_bit())
        self.conditions += ((condition, leaf.bit),)
        return leaf


_STORED = {**CONDITION_NODES, **PATTERN_NODES, "Leaf": Leaf, "Alternative": Alternative, "Place": Place}
_from_data = TreeBuilder(_STORED).from_data


class PatternSet:
    """Patterns that share one table of leaves, and are known by their numbers.

    It is made from `data`, which the cache holds as it is. A pattern's alternatives are unpacked when first tried.
    """

    def __init__(self, data: tuple[Any, ...]) -> None:
        self.data = data
        leaves, firsts, seconds, self._rows, packed = data
        self.leaves = Leaves(**leaves | {"conditions": _from_data(leaves["conditions"])})
        self.firsts: list[int] = firsts  # for each pattern, the leaves with which it can start
        self.seconds: dict[int, int] = seconds  # for each leaf that can open an MWE, those that can follow it there
        self.alternatives: Memo[int, Sequence[Alternative]] = Memo(lambda at: _from_data(marshal.loads(packed[at])))

    @classmethod
    def of(
        cls, patterns: list[tuple[Pattern, list[Alternative]]], leaves: Leaves, seconds: dict[int, int]
    ) -> PatternSet:
        """Return the set of these patterns, each of which comes with its alternatives."""
        rows = marshal.dumps([(*pattern[:-1], tuple(pattern.place)) for pattern, _ in patterns])
        firsts = [reduce(or_, [each.first for each in own]) for _, own in patterns]
        packed = [marshal.dumps(as_data(tuple(own))) for _, own in patterns]
        return cls((vars(leaves) | {"conditions": as_data(leaves.conditions)}, firsts, seconds, rows, packed))

    @cached_property
    def patterns(self) -> list[Pattern]:
        """All the patterns, in the order of their numbers."""
        return [Pattern._make([*row[:-1], Place._make(row[-1])]) for row in marshal.loads(self._rows)]

    @cached_property
    def with_category(self) -> dict[int, Pattern]:
        """The patterns that give MWEs, by their numbers. The others only serve these."""
        return {number: pattern for number, pattern in enumerate(self.patterns) if pattern.tags}

    def tags(self) -> set[str]:
        """Return all the tags that the patterns and their alternatives give to matches."""
        alternatives = [each for number in range(len(self.patterns)) for each in self.alternatives[number]]
        return set[str]().union(*[each.tags for each in self.patterns], *[each.tags for each in alternatives])
