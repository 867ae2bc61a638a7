"""Patterns as they are loaded. All of it is plain data, so the cache holds it as it is."""

from __future__ import annotations

import marshal
import re
from functools import cached_property
from typing import Any, NamedTuple

from ...model.conditions import condition_from_data
from ...model.origin import PATTERN, Origin
from ...text.errors import Place
from ...text.trees import Node, as_data

_MARKS = r"!-/:-@\[-`{-~¡«°»¿\u2010-\u205e"
LETTERS = rf"[^\s\d{_MARKS}]+"  # by exclusion, so that combining marks stay with their letters
PIECE = re.compile(rf"\d+(?:[.,]\d+)*|{LETTERS}|[^\s_]")
"""Patterns see a text as these, so it does not matter where a tokeniser has cut it."""
RUN = re.compile(rf"\d+|{LETTERS}")
END = 1  # among leaves, the bit for the end of a match


def is_lone_word(text: str) -> bool:
    return len(RUN.findall(text)) < 2


class Pattern(NamedTuple):
    name: str
    tags: tuple[str, ...]  # category, then part of speech and any others; none if it only serves other patterns
    inflects: int | None  # the index of the word that gives the whole its morphology
    sure: bool
    place: Place

    def gave(self, origin: Origin) -> bool:
        """Return whether an arc with this origin is a match of this pattern."""
        return (origin.kind, origin.name, origin.file) == (PATTERN, self.name, self.place.file)


class Alternative(NamedTuple):
    """A part is one of these, where a *leaf* is a bit that stands for a test on a word or on a piece of one:

    ("leaf", leaf), ("row", (glued, part), …), ("choice", part, …), ("optional" | "repeated" | "barred", part),
    ("labelled", name, part), ("restricted", condition, part), ("reference", name, number of the pattern).
    """

    first: int  # the leaves with which it can start
    part: Node
    value: Node | None
    check: Node | None
    tags: tuple[str, ...]
    place: tuple[Any, ...]


class Leaves(NamedTuple):
    words: dict[str, int]  # by their folded spelling
    stems: tuple[str, ...]  # those of them to which something may be glued
    regexes: dict[tuple[str, bool], int]  # with whether letter case is ignored
    lemmas: dict[str, int]
    slots: list[tuple[Node, int]]  # conditions
    places: dict[int, tuple[Any, ...]]  # where each regular expression is first written, by its leaf


class Book:
    """All the patterns of a lexicon, known by their numbers."""

    def __init__(self, data: tuple[Any, ...]) -> None:
        self.data = data
        self.leaves = Leaves._make(data[0])
        self.firsts: list[int] = data[1]  # for each pattern, the leaves with which it can start
        self.seconds: dict[int, int] = data[2]  # for each leaf that can open an MWE, those that can follow it there

    @classmethod
    def of(
        cls,
        patterns: list[Pattern],
        alternatives: list[list[Alternative]],
        leaves: Leaves,
        firsts: list[int],
        seconds: dict[int, int],
    ) -> Book:
        rows = [(*pattern[:-1], tuple(pattern.place)) for pattern in patterns]
        packed = marshal.dumps([[as_data(tuple(each)) for each in own] for own in alternatives])
        return cls(
            (tuple(leaves._replace(slots=as_data(tuple(leaves.slots)))), firsts, seconds, marshal.dumps(rows), packed)
        )

    @cached_property
    def patterns(self) -> list[Pattern]:
        return [Pattern._make([*row[:-1], Place._make(row[-1])]) for row in marshal.loads(self.data[3])]

    @cached_property
    def givers(self) -> dict[int, Pattern]:
        """Those that give MWEs."""
        return {number: pattern for number, pattern in enumerate(self.patterns) if pattern.tags}

    @cached_property
    def alternatives(self) -> list[list[Alternative]]:
        return [list(map(Alternative._make, map(condition_from_data, own))) for own in marshal.loads(self.data[4])]
