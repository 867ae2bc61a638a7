"""The matches of patterns in a sentence: from each word the longest, and then on from its end."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import compress, count
from operator import attrgetter
from typing import TYPE_CHECKING

from ...caching.memo import Memo
from ...model.conditions import Condition
from ...model.sentence import Reading, Word
from ...model.tagset import Tagset
from ...text.errors import Place
from ...text.trees import Node
from ..index.trie import Index
from ..recutting.written_tokens import mark_after
from .match import Match
from .pattern import END, Book, Pattern, is_lone_word
from .pieces import Cut, Cutter

if TYPE_CHECKING:
    from .chart import Chart

_FORM = attrgetter("form")
_NEEDLESS_SPACE = re.compile(r" (?=[-/.,](?: |$))|(?<= [-/]) ")
_ANY = -1  # all the leaves


class _Stretch:
    """Words that matches could hold, one after another, and the chart over them."""

    def __init__(self, chart: Chart, positions: list[int | None]) -> None:
        self.chart = chart
        self.positions = positions  # in the sentence; None for a mark that is no word there
        self.indexes = {position: index for index, position in enumerate(positions) if position is not None}


class Finder:
    def __init__(self, book: Book, tagset: Tagset, index: Index) -> None:
        self._book, self._tagset = book, tagset
        self._cutter = Cutter(book.leaves, tagset, index)
        self._followers_of_form: Memo[str, int] = Memo(lambda form: self._followers(self._cutter.cut(form)))
        self._conditions: Memo[Node, Condition] = Memo(tagset.condition)

    def may_spell(self, form: str) -> bool:
        """False only if no match can have this canonical form."""
        cuts = map(self._cutter.of_form.__getitem__, form.split())
        return bool(self._book.givers) and (self._cutter.reads_analyses or all(cuts))

    def matches(self, words: Sequence[Word]) -> list[Match]:
        if self._cutter.reads_analyses:
            followers = [self._followers(self._cutter.of_word(word)) for word in words]
        else:
            followers = list(map(self._followers_of_form.__getitem__, map(_FORM, words)))
        found: list[Match] = []
        stretch, free = None, 0
        for position in compress(count(), followers):
            if position < free or not self._may_go_on(followers[position], words, position):
                continue
            if stretch is None or position not in stretch.indexes:
                stretch = self._stretch(words, position)
            if longest := self._longest(stretch, position):
                found += longest
                free = longest[0].positions.stop
        return found

    def fits(self, pattern: Pattern, words: Sequence[Word]) -> Iterator[Match]:
        """The matches of one pattern, as if there were no other and a lone word would do."""
        number, stretch, free = self._book.patterns.index(pattern), None, 0
        for position in range(len(words)):
            if stretch is None or position not in stretch.indexes:
                stretch = self._stretch(words, position)
            if position >= free and stretch.positions and (match := self._match(number, stretch, position)):
                yield match
                free = match.positions.stop

    def _followers(self, cut: Cut | None) -> int:
        """If a match can start with this word, the leaves that the next may have to meet; `END` if it needs none."""
        if cut is None:
            return 0
        followers = 0
        for leaves, end in cut.edges[0]:
            for leaf, seconds in self._book.seconds.items():
                if leaf & leaves and end < len(cut.text):
                    followers |= _ANY if any(seconds & inner for inner, _ in cut.edges.get(end, ())) else 0
                elif leaf & leaves:
                    followers |= seconds
        return followers & ~END if followers and is_lone_word(cut.text) else followers

    def _may_go_on(self, followers: int, words: Sequence[Word], position: int) -> bool:
        if followers & END or position + 1 == len(words):
            return bool(followers & END)
        cut = self._cutter.of_word(mark_after(words[position]) or words[position + 1])
        return cut is not None and any(followers & leaves for leaves, _ in cut.edges[0])

    def _stretch(self, words: Sequence[Word], start: int) -> _Stretch:
        """From here to the first word that no match can hold."""
        from .chart import Chart  # a short run seldom gets here

        seen, cuts, positions = [], [], []
        for position, word in _with_marks(words, start):
            if (cut := self._cutter.of_word(word)) is None:
                break
            seen.append(word)
            cuts.append(cut)
            positions.append(position)
        return _Stretch(Chart(self._book, seen, cuts, self._fitting), positions)

    def _fitting(self, node: Node, word: Word) -> tuple[Reading, ...]:
        condition, facts = self._conditions[node], self._tagset.facts
        return tuple([reading for reading in word.readings if condition(facts(word.form, reading))])

    def _longest(self, stretch: _Stretch, position: int) -> list[Match]:
        """Several patterns may match the same words. If one of them says `none`, only that counts."""
        found = [match for number in self._book.givers if (match := self._match(number, stretch, position))]
        size = max([len(match.positions) for match in found], default=0)
        found = [match for match in found if len(match.positions) == size and not is_lone_word(match.form)]
        return [match for match in found if match.value is None] or found

    def _match(self, number: int, stretch: _Stretch, position: int) -> Match | None:
        """The longest of one pattern from one word."""
        chart, first = stretch.chart, stretch.indexes[position]
        results = chart.results(number, chart.bounds[first])
        if not (ends := [end for end in results if end in chart.word_at]):
            return None
        result, stop = results[max(ends)], chart.word_at[max(ends)]
        size = stop - first - stretch.positions[first:stop].count(None)
        fitting = [(stretch.positions[mark[0]], mark[1]) for mark in result.marks if not isinstance(mark, str)]
        return Match(
            self._book.patterns[number],
            range(position, position + size),
            _NEEDLESS_SPACE.sub("", " ".join(map(_FORM, chart.words[first:stop]))),
            result.text,
            tuple([mark for mark in result.marks if isinstance(mark, str)]),
            tuple([(at, readings) for at, readings in fitting if at is not None]),
            Place._make(result.alternative.place),
        )


def _with_marks(words: Sequence[Word], start: int) -> Iterator[tuple[int | None, Word]]:
    for position in range(start, len(words)):
        yield position, words[position]
        if mark := mark_after(words[position]):
            yield None, mark
