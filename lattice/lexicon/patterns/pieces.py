"""A word as patterns see it: cut into pieces, each with the leaves that it meets."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import NamedTuple

from ...caching.memo import Memo
from ...model.conditions import Condition, ConditionNode
from ...model.sentence import Reading, Word
from ...model.tagset import Tagset
from ...text.errors import Place
from ...text.normalisation import fold, plain_spelling
from ...text.regexes import RegexSet, searcher
from .pattern import PIECE, Leaves

Edges = dict[int, list[tuple[int, int]]]  # from an offset: some leaves, and the offset to which they lead


class WordPieces(NamedTuple):
    """A word's pieces, and the leaves that lead through them.

    Offsets count in `text`. The blanks after a piece belong to it, so a piece ends where the next one starts.
    """

    text: str  # with a blank after it
    starts: tuple[int, ...]  # of its pieces
    edges: Edges
    fitting: dict[int, tuple[Reading, ...]]  # for the leaves that only some of its readings meet


class WordCutter:
    """Cuts words for the patterns that have these leaves. `lemmas` gives the names under which a reading counts."""

    def __init__(
        self, leaves: Leaves, tagset: Tagset, lemmas: Callable[[Word, Reading], Iterable[str]] = lambda *_: ()
    ) -> None:
        self.reads_analyses = bool(leaves.lemmas or leaves.conditions)
        self.of_form: Memo[str, WordPieces | None] = Memo(self._cut, 20_000)
        self._leaves, self._tagset, self._lemmas = leaves, tagset, lemmas
        self._compiled: Memo[ConditionNode, Condition] = Memo(tagset.condition)
        self._stems: Memo[str, tuple[str, ...]] = Memo(
            lambda initial: tuple([s for s in leaves.stems if s[0] == initial])
        )

    @cached_property
    def _regexes(self) -> RegexSet:
        regexes = RegexSet()
        for (source, ignore_case), leaf in self._leaves.regexes.items():
            regexes.add(searcher(source, ignore_case, partial(Place._make, self._leaves.places[leaf])), leaf)
        return regexes

    @cached_property
    def _conditions(self) -> list[tuple[Condition, int]]:
        return [(self._tagset.condition(node), leaf) for node, leaf in self._leaves.conditions]

    def of_word(self, word: Word) -> WordPieces | None:
        """Return a word's pieces with the leaves that its form and readings meet; None if no match can hold it."""
        cut = self.of_form[word.form]
        if not self.reads_analyses:
            return cut
        fitting: dict[int, tuple[Reading, ...]] = {}
        for reading in word.readings:
            for leaf in set(self._met_by(word, reading)):
                fitting[leaf] = (*fitting.get(leaf, ()), reading)
        if not fitting:
            return cut
        text, starts, edges, _ = cut or WordPieces(word.form + " ", (0,), {}, {})
        return WordPieces(text, starts, edges | {0: [*edges.get(0, ()), (sum(fitting), len(text))]}, fitting)

    def fitting(self, node: ConditionNode, word: Word) -> tuple[Reading, ...]:
        """Return the readings of a word that meet a condition."""
        condition, facts = self._compiled[node], self._tagset.facts
        return tuple([reading for reading in word.readings if condition(facts(word.form, reading))])

    def _met_by(self, word: Word, reading: Reading) -> Iterator[int]:
        if lemmas := self._leaves.lemmas:
            yield from filter(None, map(lemmas.get, self._lemmas(word, reading)))
        if self._conditions:
            facts = self._tagset.facts(word.form, reading)
            yield from [leaf for condition, leaf in self._conditions if condition(facts)]

    def _cut(self, form: str) -> WordPieces | None:
        """Return a form's pieces with the leaves that they meet; None unless leaves lead from end to end."""
        if not (self._leaves.words or self._leaves.regexes):  # the other leaves are about whole words
            return None
        text = plain_spelling(form)
        folded = fold(text)
        if text.isalpha() and not (folded.startswith(self._stems[folded[0]]) or self._meeting(text, folded)):
            return None
        text = text if len(text) == len(folded) else folded
        spans = [piece.span() for piece in PIECE.finditer(text)]
        if not spans:
            return None
        starts, size = (0, *[start for start, _ in spans[1:]]), len(text) + 1
        edges, reached = Edges(), {0}
        for (start, stop), origin, end in zip(spans, starts, (*starts[1:], size), strict=True):
            for at in range(start, stop):
                if (source := origin if at == start else at) not in reached:
                    continue
                rest = folded[at:stop]
                found = edges[source] = []
                for stem in self._stems[rest[0]]:
                    if rest.startswith(stem) and stem != rest:
                        found.append((self._leaves.words[stem], at + len(stem)))
                        reached.add(at + len(stem))
                if leaves := self._meeting(text[at:stop], rest):
                    found.append((leaves, end))
                    reached.add(end)
        if len(spans) > 1 and (leaves := self._regexes.matching(text)):
            edges[0].append((leaves, size))
        elif size not in reached:
            return None
        return WordPieces(text + " ", starts, edges, {})

    def _meeting(self, text: str, folded: str) -> int:
        """Return the leaves of the words and regexes that match the whole of a piece."""
        leaves = self._leaves.words.get(folded, 0) | self._regexes.matching(text)
        for spelling in self._tagset.spellings.get(folded, ()):
            leaves |= self._leaves.words.get(spelling, 0)
        return leaves
