"""Every word and arc that one sentence has had, kept by comparing its lattice with the last look at it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from string import ascii_uppercase

from ..decode.best import Decoding
from ..decode.confidence import confidence, lead_over_words, minimum_of
from ..decode.margins import mwe_margins, reading_margins, word_margin
from ..grammar.cohorts import as_seen
from ..model.lattice import DROPPED, SURE, Lattice
from ..model.sentence import MweArc, Reading, Word
from .account import Account, Arc, Event, Span


class Ledger:
    """Words come and go, so arcs are tied to the words themselves until `close` gives them positions."""

    def __init__(self, lattice: Lattice) -> None:
        self.words = list(lattice.words)
        self._given = list(lattice.words)
        self.events: list[Event] = []
        self._covers: dict[Arc, list[Word]] = {}
        self._own: dict[Word, dict[tuple[object, ...], Arc]] = {}
        self._mwes: dict[MweArc, Arc] = {}
        self._ever_over = defaultdict[Word, list[MweArc]](list)
        self._pieces = [lattice]
        for word in lattice.words:
            self._own[word] = {r.analysis: self._new(r, [word], 0) for r in word.readings}
        for mwe in lattice.sentence.mwes:
            self._mwes[mwe] = self._new_mwe(mwe, lattice, 0)
        if lattice.sentence.removed or any(word.removed for word in lattice.words):
            self._enter_sure_matches(lattice)

    def arc_of(self, word: Word, target: MweArc | Reading) -> Arc:
        return self._mwes[target] if isinstance(target, MweArc) else self._own[word][target.analysis]

    def enter(self, event: Event, pieces: list[Lattice], lattice: Lattice, touched: list[int] | None) -> bool:
        """Note what has changed at these positions of one of the sentence's `pieces`, or else anywhere, if anything."""
        self._pieces = pieces
        if touched is None:
            self._follow_words()
            present = {word for piece in pieces for word in piece.words}
            for word in self.words:
                self._compare_word(event, word, word.readings if word in present else ())
            self._compare_mwes(event, list(self._mwes), {m: piece for piece in pieces for m in piece.sentence.mwes})
        else:
            words = [lattice.words[position] for position in touched]
            for word in words:
                self._compare_word(event, word, word.readings)
            known = dict.fromkeys([mwe for word in words for mwe in self._ever_over[word] if mwe in self._mwes])
            self._compare_mwes(event, known, {mwe: lattice for i in touched for mwe in lattice.over.get(i, ())})
        if not (event.ended or event.added or event.weighed or event.step.refused or touched is None):
            return False
        self.events.append(event)
        for arc in event.ended:
            arc.died = len(self.events)
        return True

    def close(self, lattice: Lattice, margins: bool) -> Account:
        """`lattice` is what the grammar gave back: a copy perhaps, with the same words and MWEs in the same order."""
        self.positions = {word: position for position, word in enumerate(self.words)}
        for arc, words in self._covers.items():
            arc.positions = self.span(words)
        arcs = sorted(self._covers, key=lambda arc: (not arc.is_mwe, arc.positions))
        account = Account([word.form for word in self.words], arcs, self.events, lattice.place())
        account.id, account.given = lattice.sentence.id, self.span(self._given)
        for number, strand in enumerate([s for s in account.strands if s[0].is_mwe]):
            for arc in strand:
                arc.label = ascii_uppercase[number % 26] + (str(number // 26 + 1) if number >= 26 else "")
        decoding = Decoding(lattice)
        whole, lattice = lattice, decoding.lattice
        best, account.min_confidence = decoding.mwes, minimum_of(lattice)
        live = [self._mwes[mwe] for piece in self._pieces for mwe in piece.sentence.mwes]
        known = mwe_margins(decoding) if margins else {}
        for mwe, arc in zip(whole.sentence.mwes, live, strict=True):
            arc.chosen, arc.confidence = mwe in best, confidence(mwe, whole)
            arc.lead = lead_over_words(mwe, whole) / 1e6
            arc.revived = mwe in decoding.revived
            arc.on_top = mwe in decoding.overlapping
            arc.margin = None if arc.revived else known.get(mwe)
        for arc in self._chosen_readings(decoding):
            arc.chosen = True
        account.weight = round(sum([arc.reading.weight for arc in arcs if arc.chosen], decoding.tagging), 6)
        if margins:
            taken = {mwe.expression for mwe in best}
            rivals = [m for mwe, m in known.items() if mwe in best or mwe.expression not in taken]
            account.margin = min(rivals) if rivals else None if best else word_margin(lattice)
            if decoding.trellis:
                words = [word for piece in self._pieces for word in piece.words]
                account.contests = [
                    each._replace(position=self.positions[words[each.position]]) for each in reading_margins(decoding)
                ]
                if not rivals:
                    account.margin = min([contest.margin for contest in account.contests], default=None)
        return account

    def span(self, words: Iterable[Word]) -> Span:
        return tuple([self.positions[word] for word in words if word in self.positions])

    def name(self, word: Word | None) -> str:
        if word is None:
            return "the start"
        return f"{word.form} ({self.positions[word] + 1 if word in self.positions else 'in another sentence'})"

    def _chosen_readings(self, decoding: Decoding) -> Iterator[Arc]:
        covered = {position for mwe in decoding.mwes for position in mwe.positions}
        for position, word in enumerate([word for piece in self._pieces for word in piece.words]):
            if position not in covered:
                own, best = self._own[word], decoding.reading(position)
                if best.analysis in own:
                    yield own[best.analysis]
                else:  # readings that differ only in mapping tags have been merged
                    yield from [arc for arc in own.values() if set(arc.reading.tags) <= set(best.tags)][:1]

    def _new(self, reading: Reading, words: list[Word], born: int) -> Arc:
        arc = Arc((), reading, born=born)
        self._covers[arc] = words
        return arc

    def _new_mwe(self, mwe: MweArc, lattice: Lattice, born: int) -> Arc:
        arc = self._new(_shown(mwe), [lattice.words[position] for position in mwe.positions], born)
        arc.label, arc.origin, arc.canonical = "?", mwe.origin, mwe.canonical
        for word in self._covers[arc]:
            self._ever_over[word].append(mwe)
        return arc

    def _enter_sure_matches(self, lattice: Lattice) -> None:
        gone = [self._new(reading, [word], 0) for word in lattice.words for reading in word.removed]
        gone += [self._new_mwe(mwe, lattice, 0) for mwe in lattice.sentence.removed]
        self.events.append(Event(SURE, [], "A sure match replaces the readings of its words."))
        for arc in gone:
            arc.died = 1
            _end(self.events[0], arc, arc.reading)

    def _follow_words(self) -> None:
        before = None
        for word in [word for piece in self._pieces for word in piece.words]:
            if word not in self._own:
                self.words.insert(0 if before is None else self.words.index(before) + 1, word)
                self._own[word] = {}
            before = word

    def _compare_word(self, event: Event, word: Word, readings: tuple[Reading, ...]) -> None:
        old, new = self._own[word], {}
        for reading in readings:
            if (arc := old.get(reading.analysis)) is None:
                arc = self._new(reading, [word], len(self.events) + 1)
                event.added.append(arc)
            new[reading.analysis] = arc
            _update(event, arc, reading)
        removed = {reading.analysis: reading for reading in word.removed}
        gone = [arc for analysis, arc in old.items() if analysis not in new]
        for arc in gone:
            _end(event, arc, removed.get(arc.reading.analysis, arc.reading))
        for heir in [arc for analysis, arc in new.items() if analysis not in old][: len(gone)]:
            max([arc for arc in gone if arc.heir is None], key=partial(_likeness, heir)).heir = heir
        self._own[word] = new

    def _compare_mwes(self, event: Event, known: Iterable[MweArc], live: dict[MweArc, Lattice]) -> None:
        old = {mwe: self._mwes.pop(mwe) for mwe in known}
        for mwe, piece in live.items():
            arc = old.get(mwe)
            if arc and arc.reading.analysis == _shown(mwe).analysis:
                del old[mwe]
                _update(event, arc, _shown(mwe))
            else:
                former, arc = arc, self._new_mwe(mwe, piece, len(self.events) + 1)
                event.added.append(arc)
                if former:
                    former.heir = arc
            self._mwes[mwe] = arc
        for mwe, arc in old.items():
            _end(event, arc, mwe.reading)


def _shown(mwe: MweArc) -> Reading:
    return mwe.reading._replace(tags=as_seen(mwe).tags)


def _likeness(one: Arc, other: Arc) -> tuple[bool, int]:
    return one.reading.lemma == other.reading.lemma, -len(set(one.reading.tags) ^ set(other.reading.tags))


def _update(event: Event, arc: Arc, reading: Reading) -> None:
    for step in reading.steps[len(arc.reading.steps) :]:
        if step.refused:
            event.step = step
        elif step.keyword == "WEIGHT":
            event.weighed.append(arc)
    arc.reading = reading


def _end(event: Event, arc: Arc, last: Reading) -> None:
    (event.dropped if DROPPED in last.steps else event.removed).append(arc)
