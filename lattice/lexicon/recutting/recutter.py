"""Matching entries against a sentence that is cut anew, as their own words ask.

The tokens of each `Recut` that an entry needs become one word of a copy of the sentence. If they make several listed
words, its form has spaces, like a token that an analyser has merged. The usual matcher runs on the copy, and its
matches are moved back to the words of the input.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice
from operator import attrgetter

from ...model.sentence import MweArc, Part, Reading, Sentence, Word
from ...text.normalisation import plain_spelling
from ..index.neighbourhoods import stretches
from ..matching.plan import EntryPlan
from ..matching.proposer import Proposer, Where
from .listed_words import ListedWords, Recut
from .piece_keys import keys
from .written_tokens import CutToken, cut_tokens

_SPAN = attrgetter("start", "stop")


class Recutter:
    """Finds the matches that the cut of the input hides, with the same `proposer` as finds the others."""

    def __init__(self, proposer: Proposer) -> None:
        self._proposer, self._index = proposer, proposer.index
        self._listed = ListedWords(proposer.index)

    def matches(self, sentence: Sentence, where: Where, cut: list[CutToken], found: list[MweArc]) -> list[MweArc]:
        """Return the matches to add to those `found` in a sentence. `where` has its keys, and `cut` its cut tokens."""
        words, recuts = sentence.words, self._listed.recuts(sentence, where, cut)
        if not recuts:
            return []
        wanted, numbers = self._look_up(recuts, where)
        if len(parts := stretches(len(words), len(numbers))) == 1:
            return _without_repeats(list(self._matches(sentence, where, recuts, wanted, numbers)), found, sentence)
        arcs, starts = [], {recut.start for recut in recuts}
        for stretch in parts:  # so that no copy is long; a match in two of them is merged later, as any that are alike
            if starts.isdisjoint(stretch):
                continue
            before = words[stretch.start - 1].after if stretch.start else sentence.before
            part = replace(sentence, words=words[stretch.start : stretch.stop], before=before, coreference=None)
            where = self._index.positions(part)
            recuts = self._listed.recuts(part, where, cut_tokens(part))
            for mwe in self._matches(part, where, recuts, *self._look_up(recuts, where)) if recuts else ():
                mwe.move(tuple([Part(stretch[position], readings) for position, readings in mwe.parts]))
                arcs.append(mwe)
        return _without_repeats(arcs, found, sentence)

    def cut_for(self, plan: EntryPlan, sentence: Sentence) -> RecutSentence | None:
        """Return a sentence cut as the words of an entry ask, or None if it is cut so already."""
        recuts = self._listed.recuts(sentence, self._index.positions(sentence), cut_tokens(sentence))
        return RecutSentence(sentence, needed) if (needed := self._needed_by(plan, recuts)) else None

    def _look_up(self, recuts: list[Recut], where: Where) -> tuple[set[str], set[int]]:
        """Return the keys of the recuts' words, and the numbers of the entries that a sentence could hold with them."""
        wanted = {key for recut in recuts for word in recut.words for key in self._index.keys_of[word]}
        return wanted, set(self._index.by_word.numbers(wanted | where.keys()))

    def _matches(
        self, sentence: Sentence, where: Where, recuts: list[Recut], wanted: set[str], numbers: set[int]
    ) -> Iterator[MweArc]:
        """Yield the matches of these entries that need a recut. Entries that need the same recuts share one copy."""
        proposer, by_need = self._proposer, dict[tuple[Recut, ...], list[EntryPlan]]()
        for plan in proposer.plans(proposer.outlined(numbers, where, wanted)):
            if not all(map(wanted.isdisjoint, plan.keys)) and (needed := self._needed_by(plan, recuts)):
                by_need.setdefault(needed, []).append(plan)
        for needed, plans in by_need.items():
            copy = RecutSentence(sentence, needed)
            matcher = proposer.matcher(copy.sentence, self._index.positions(copy.sentence))
            yield from copy.moved_back(proposer.arcs(plans, matcher))

    def _needed_by(self, plan: EntryPlan, recuts: Iterable[Recut]) -> tuple[Recut, ...]:
        """Return the recuts whose words are all an entry's, in order. Of two that overlap, one stays."""
        own, typed = frozenset[str]().union(*plan.keys), plain_spelling(plan.entry.form).replace("İ", "I")
        kept: list[Recut] = []
        for recut in sorted(recuts, key=lambda recut: (recut.start, -recut.stop, len(recut.words))):
            has_words = not any(own.isdisjoint(self._index.keys_of[word]) for word in recut.words)
            if has_words and all(spelling.capitals in typed for spelling in recut.spellings):
                is_alike = kept and (_SPAN(recut), len(recut.words)) == (_SPAN(kept[-1]), len(kept[-1].words))
                kept += [recut] * bool(not kept or recut.start >= kept[-1].stop or is_alike)
        return tuple(kept)


class RecutSentence:
    """A copy of a sentence in which the tokens of each recut are one word. The recuts are in the text's order."""

    def __init__(self, sentence: Sentence, recuts: Sequence[Recut]) -> None:
        self._input, heads = sentence.words, sentence.heads()
        # For each word of the copy, the positions of its tokens. That of the token whose analysis it has comes first.
        self.tokens = [[position] for position in range(len(heads))]
        self._originals: dict[Reading, list[Reading]] = {}
        self._recut: set[int] = set()
        words = [Word(word.form, word.readings, line=word.line) for word in sentence.words]
        for (start, stop), own in reversed([(span, list(own)) for span, own in groupby(recuts, _SPAN)]):
            main = _main_token(own, sentence.words, heads)
            words[start:stop] = [self._joined(own, main)]
            self.tokens[start:stop] = [[main, *[at for at in range(start, stop) if at != main]]]
            self._recut.add(main)
        numbers = {at: number for number, own in enumerate(self.tokens, 1) for at in own} | {-1: 0}
        for number, (word, own) in enumerate(zip(words, self.tokens, strict=True), 1):
            above = [heads[at] for at in own if heads[at] not in own]
            word.id, word.head = number, numbers[above[0]] if above and above[0] is not None else None
        self.sentence = Sentence(words, is_unlabelled=sentence.is_unlabelled)

    def _joined(self, recuts: list[Recut], main: int) -> Word:
        """Return the word for the tokens that these recuts share. It has the listed words as its lemma."""
        readings = []
        for recut in recuts:
            lemmas = [spelling.lemma for spelling in recut.spellings if spelling.lemma and spelling.stop == main + 1]
            for reading in self._input[main].readings:
                if not lemmas or lemmas[0] in reading.word_lemmas:
                    sub = None if reading.is_closed_compound else reading.sub
                    # The source tells apart the readings of two tokens that make the same word.
                    readings.append(reading._replace(lemma=" ".join(recut.words), sub=sub, source=str(main)))
                    self._originals.setdefault(readings[-1], []).append(reading)
        written = min(recuts, key=lambda recut: any(spelling.lemma for spelling in recut.spellings))
        return Word(_form(written), tuple(dict.fromkeys(readings)), line=self._input[main].line)

    def moved_back(self, arcs: Iterable[MweArc]) -> Iterator[MweArc]:
        """Yield the matches that have a recut word, each on the words of the input."""
        for mwe in arcs:
            if not any(self.tokens[position][0] in self._recut for position in mwe.positions):
                continue
            parts = [Part(self.tokens[position][0], self._as_given(readings)) for position, readings in mwe.parts]
            # The other tokens come last, so that each component keeps its number for the rules.
            others = [Part(at, self._input[at].readings) for own in mwe.positions for at in self.tokens[own][1:]]
            mwe.move((*parts, *others))
            yield mwe

    def _as_given(self, readings: Iterable[Reading]) -> tuple[Reading, ...]:
        return tuple(dict.fromkeys([given for own in readings for given in self._originals.get(own, [own])]))


def _without_repeats(arcs: list[MweArc], found: list[MweArc], sentence: Sentence) -> list[MweArc]:
    """Return the recut matches that add something to those `found` in the sentence as it was cut.

    A line in dictionary notation may match the same words both ways, or with and without a comma. The first way counts,
    and then the one with the fewest marks.
    """
    if not arcs:
        return []

    def words_of(mwe: MweArc) -> tuple[object, ...]:
        return mwe.canonical, *[at for at in mwe.positions if any(map(str.isalnum, sentence.words[at].form))]

    sizes = dict.fromkeys(map(words_of, found), 0)
    shortest_first = sorted(arcs, key=lambda mwe: len(mwe.positions))
    return [mwe for mwe in shortest_first if sizes.setdefault(words_of(mwe), len(mwe.positions)) == len(mwe.positions)]


def _main_token(recuts: Sequence[Recut], words: Sequence[Word], heads: Sequence[int | None]) -> int:
    """Return the position of the token whose analysis stands for the whole.

    It is the last one that is inflected; or else the one whose head is outside; or else the first of the longest.
    """
    positions = range(recuts[0].start, recuts[0].stop)
    inflected = [[spelling.stop - 1 for spelling in recut.spellings if spelling.lemma] for recut in recuts]
    if all(inflected):
        return inflected[0][-1]
    tops = [at for at in positions if heads[at] not in positions] or positions
    is_contraction = len(recuts[0].spellings) == 1
    return tops[0] if is_contraction else max(tops, key=lambda at: sum(map(str.isalnum, words[at].form)))


def _form(recut: Recut) -> str:
    """Return the tokens as they are written, with a space wherever a listed word ends and nowhere else."""
    written: list[str] = []
    for spelling in recut.spellings:
        size, own = spelling.key.count(" ") + 1, spelling.written.split(" ")
        written += own if len(own) == size else ["".join(own)] * size
    pieces, forms = iter(written), []
    for word in recut.words:
        own = list(islice(pieces, keys[word].count(" ") + 1))
        forms.append(word if " ".join(own) == keys[word] else "".join(own))
    return " ".join(forms)
