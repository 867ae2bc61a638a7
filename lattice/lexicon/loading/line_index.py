"""An index of the packed entries of one file.

Each is filed under its longest need, as a long word is likely to be rare, in a *row* with its number and its next
longest needs. `index.trie` opens the rows of a key when a sentence first has it. The index depends on other files only
through the `NOTATION` statements, and through the `Way` of each group, which few edits of a class change.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...text.errors import LatticeError, Place
from ..building.notation import MOST_VARIANTS, PHRASE, Notation
from ..building.variants import rows_of
from ..entry import MOST_COMPONENTS
from ..index.needs import Needs, rarity

# The ways in which the entries of a group are read.
WORDS = "words"  # as `form` or `form/lemma`, unless there is a placeholder among them
UNITS = "units"  # the same, for a paradigm
VARIANTS = "variants"  # in dictionary notation
LITERAL_TOO = "literal too"  # both in that notation and as they are typed
AT_ONCE = "at once"  # they are built on loading

Way = tuple[str, tuple[int, ...]]  # one of those, and the units that stand apart in all the paths of any paradigm

_SPACED = re.compile(r"\([^()\s]*\s")  # brackets that make one phrase of several words
_MOST_NEEDS = 4  # of a row


class LineIndex(NamedTuple):
    """The packed entries of a file by the words that they need. It is plain data, for the cache."""

    by_word: dict[str, str]  # rows, parted by line feeds
    by_piece: dict[str, str]  # the same for entries with a paradigm, whose keys are pieces of the text
    vocabulary: str  # all the keys that the entries of `by_word` can have, parted by line feeds
    varying: list[str]  # their lemmas such as `my/your`
    at_once: list[int]  # the entries that are left out, and must be built on loading; any faulty one is among them
    samples: list[int]  # with a paradigm, an entry of each group for each number of units
    sizes: dict[int, set[int]]  # the numbers of components that the variants of a group may have


def indexed(lines: Iterable[tuple[str, int]], ways: Sequence[Way], notation: Notation) -> LineIndex:
    """Return the index of some entries, each of which is its words and its group."""
    indexer = _Indexer(ways, notation)
    adders = {
        WORDS: indexer.add_words,
        UNITS: indexer.add_units,
        VARIANTS: indexer.add_variants,
        LITERAL_TOO: indexer.add_variants,
        AT_ONCE: indexer.leave_out,
    }
    of_group = [adders[way] for way, _ in ways]
    for number, (text, group) in enumerate(lines):
        of_group[group](number, text, group)
    return indexer.finish()


class _Indexer:
    """Files entries one by one, with a method for each `Way`."""

    def __init__(self, ways: Sequence[Way], notation: Notation) -> None:
        self._ways, self._notation, self._needs = ways, notation, Needs(notation)
        self._by_word: dict[str, list[str]] = defaultdict(list)  # by whole needs
        self._by_piece: dict[str, list[str]] = defaultdict(list)
        self._apart = [frozenset(units) for _, units in ways]
        of_phrase, of_literal = self._needs.of_phrase.__getitem__, self._needs.of_literal_phrase.__getitem__
        self._of_phrase = [of_phrase if way == VARIANTS else of_literal for way, _ in ways]
        self._at_once: list[int] = []
        self._samples: dict[tuple[int, int], int] = {}
        self._sizes: set[tuple[int, int, int]] = set()  # a group, and the least and most components of a line

    def add_words(self, number: int, text: str, group: int) -> None:
        needs = self._needs.of_words(text)
        needs.sort(key=len)
        if needs[0]:
            self._by_word[needs.pop()].append(f"{number} {' '.join(needs[:-_MOST_NEEDS:-1])}")
        elif self._notation.is_implied(text.split()):
            self.add_variants(number, text, group)
        else:
            self._at_once.append(number)

    def add_units(self, number: int, text: str, group: int) -> None:
        units, ends, wanted = 0, 0, []
        apart = self._apart[group]
        for word in text.split():
            size, ends, needs = self._needs.of_units[word]
            for at, need in needs:
                if units + at in apart:
                    wanted.append(need)
            units += size + ends
        if units < 0 or not wanted:
            self._at_once.append(number)
            return
        self._samples.setdefault((group, units - ends), number)
        _add_row(self._by_piece, number, wanted)

    def add_variants(self, number: int, text: str, group: int) -> None:
        phrases = PHRASE.findall(text) if "(" in text and _SPACED.search(text) else text.split()
        needs, least, most, ways = [], 0, 0, 1
        for need, low, high, own in map(self._of_phrase[group], phrases):
            least, most, ways = least + low, most + high, ways * own
            if need:
                needs.append(need)
        if needs and least >= 2 and most <= MOST_COMPONENTS and ways <= MOST_VARIANTS:
            self._sizes.add((group, least, most))
            _add_row(self._by_word, number, needs)
            return
        has_literal = self._ways[group][0] != VARIANTS
        try:  # these bounds do not show that the line is free of faults, or no one word is in all its variants
            rows = list(rows_of(" ".join(text.split()), Place(""), self._notation, has_literal))
        except LatticeError:
            self._at_once.append(number)
            return
        for row in rows:
            self._sizes.add((group, len(row), len(row)))
            _add_row(self._by_word, number, list(map(self._needs.of_component, row)))

    def leave_out(self, number: int, text: str, group: int) -> None:
        self._at_once.append(number)

    def finish(self) -> LineIndex:
        sizes: dict[int, set[int]] = {}
        for group, least, most in self._sizes:
            sizes.setdefault(group, set()).update(range(least, most + 1))
        by_word, by_piece = _by_key(self._by_word), _by_key(self._by_piece)
        vocabulary, varying = "\n".join(self._needs.vocabulary), sorted(self._needs.varying)
        return LineIndex(by_word, by_piece, vocabulary, varying, self._at_once, [*self._samples.values()], sizes)


def _add_row(rows: dict[str, list[str]], number: int, needs: list[str]) -> None:
    """File an entry under its rarest need, with the next rarest in its row. None of the needs is empty."""
    needs.sort(key=len)
    if "/" in needs[-1]:
        needs.sort(key=rarity)
    rows[needs.pop()].append(f"{number} {' '.join(needs[:-_MOST_NEEDS:-1])}")


def _by_key(by_need: dict[str, list[str]]) -> dict[str, str]:
    """Return the rows under each key of their needs. The lists are used up, to save room."""
    for need in [need for need in by_need if "\t" in need]:
        rows = by_need.pop(need)
        for key in need.split("\t"):
            by_need[key] += rows
    return {key: "\n".join(by_need.pop(key)) for key in list(by_need)}
