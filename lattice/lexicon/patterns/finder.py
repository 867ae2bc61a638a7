"""Picks the matches of patterns in a sentence: from each word the longest, and then on from its end."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import compress, count
from operator import attrgetter, or_
from typing import TYPE_CHECKING

from ...caching.memo import Memo
from ...model.sentence import Word, fold
from ...model.tagset import Tagset
from ..index.trie import Index
from ..recutting.written_tokens import mark_after
from .formulas import spelt
from .match import PatternMatch
from .pattern import END, Pattern, PatternSet, is_lone_word
from .pieces import WordCutter, WordPieces
from .tree import Leaf, parts_within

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


class PatternFinder:
    """Finds the matches of a lexicon's patterns, and makes a chart only where one could start."""

    def __init__(self, patterns: PatternSet, tagset: Tagset, index: Index) -> None:
        self._patterns = patterns
        self._cutter = WordCutter(patterns.leaves, tagset, index.lemmas)
        self._followers_of_form: Memo[str, int] = Memo(lambda form: self._followers(self._cutter.of_form[form]))
        self._seconds: Memo[int, int] = Memo(  # the leaves that can follow a first piece that meets these
            lambda leaves: reduce(or_, [seconds for leaf, seconds in patterns.seconds.items() if leaf & leaves], 0)
        )

    def may_spell(self, form: str) -> bool:
        """Return whether a match might have this canonical form. A no is certain, and a yes is not."""
        cuts = map(self._cutter.of_form.__getitem__, form.split())
        return bool(self._patterns.with_category) and (self._cutter.reads_analyses or all(cuts))

    def matches(self, words: Sequence[Word]) -> list[PatternMatch]:
        """Return the matches in a sentence, from left to right. They overlap only where they have the same words."""
        if self._cutter.reads_analyses:
            followers = [self._followers(self._cutter.of_word(word)) for word in words]
        else:
            followers = list(map(self._followers_of_form.__getitem__, map(_FORM, words)))
        found: list[PatternMatch] = []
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

    def fits(self, pattern: Pattern, words: Sequence[Word]) -> Iterator[PatternMatch]:
        """Yield the matches of one pattern, as if there were no other pattern and a lone word would do."""
        number, stretch, free = self._patterns.patterns.index(pattern), None, 0
        for position in range(len(words)):
            if stretch is None or position not in stretch.indexes:
                stretch = self._stretch(words, position)
            if position >= free and stretch.positions and (match := self._match(number, stretch, position)):
                yield match
                free = match.positions.stop

    def patterns_with(self, word: str) -> list[Pattern]:
        """Return the patterns that have a word's first piece, or the word as a lemma, among their own parts."""
        patterns, cut = self._patterns, self._cutter.of_form[word]
        met = [patterns.leaves.lemmas.get(fold(word), 0), *[leaves for leaves, _ in (cut.edges[0] if cut else ())]]

        def has_word(number: int) -> bool:
            parts = [part for each in patterns.alternatives[number] for part in parts_within(each.part, barred=False)]
            return any(part.bit & leaves for part in parts if isinstance(part, Leaf) for leaves in met)

        return [pattern for number, pattern in enumerate(patterns.patterns) if has_word(number)]

    def _followers(self, cut: WordPieces | None) -> int:
        """Return the leaves that can come next if a match starts with this word, with `END` if it can stop there."""
        if cut is None:
            return 0
        followers = 0
        for leaves, end in cut.edges[0]:
            if end == len(cut.text):
                followers |= self._seconds[leaves]
            elif any(self._seconds[leaves] & inner for inner, _ in cut.edges.get(end, ())):
                followers = _ANY
        return followers & ~END if followers & END and is_lone_word(cut.text) else followers

    def _may_go_on(self, followers: int, words: Sequence[Word], position: int) -> bool:
        """Return whether a match may end with this word, or the next word meets one of its `followers`."""
        if followers & END or position + 1 == len(words):
            return bool(followers & END)
        cut = self._cutter.of_word(mark_after(words[position]) or words[position + 1])
        return cut is not None and any(followers & leaves for leaves, _ in cut.edges[0])

    def _stretch(self, words: Sequence[Word], start: int) -> _Stretch:
        """Return the stretch from a word up to the first that no match can hold."""
        from .chart import Chart  # a short run seldom gets here

        seen, cuts, positions = [], [], []
        for position, word in _with_marks(words, start):
            if (cut := self._cutter.of_word(word)) is None:
                break
            seen.append(word)
            cuts.append(cut)
            positions.append(position)
        return _Stretch(Chart(self._patterns, self._cutter, seen, cuts), positions)

    def _longest(self, stretch: _Stretch, position: int) -> list[PatternMatch]:
        """Return the longest matches from a word. Several patterns may tie; if one says `none`, only that counts."""
        found = [match for number in self._patterns.with_category if (match := self._match(number, stretch, position))]
        size = max([len(match.positions) for match in found], default=0)
        found = [match for match in found if len(match.positions) == size and not is_lone_word(match.form)]
        return [match for match in found if match.value is None] or found

    def _match(self, number: int, stretch: _Stretch, position: int) -> PatternMatch | None:
        """Return the longest match of one pattern from one word, if there is any."""
        chart, first = stretch.chart, stretch.indexes[position]
        results = chart.results(number, chart.bounds[first])
        if not (ends := [end for end in results if end in chart.word_at]):
            return None
        result, stop = results[max(ends)], chart.word_at[max(ends)]
        size = stop - first - stretch.positions[first:stop].count(None)
        fitting = [(stretch.positions[mark[0]], mark[2]) for mark in result.marks if not isinstance(mark, str)]
        return PatternMatch(
            self._patterns.patterns[number],
            range(position, position + size),
            _NEEDLESS_SPACE.sub("", " ".join(map(_FORM, chart.words[first:stop]))),
            None if result.value is None else spelt(result.value),
            tuple([mark for mark in result.marks if isinstance(mark, str)]),
            tuple([(at, readings) for at, readings in fitting if at is not None]),
            result.alternative.place,
        )


def _with_marks(words: Sequence[Word], start: int) -> Iterator[tuple[int | None, Word]]:
    """Yield the words from `start` on with their positions, and with None each mark that was left between two."""
    for position in range(start, len(words)):
        yield position, words[position]
        if mark := mark_after(words[position]):
            yield None, mark
