"""Turns the changes that one lattice reports into the arcs and firings of an account."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from string import ascii_uppercase

from ..model import events
from ..model.lattice import DROPPED, SURE, Lattice
from ..model.sentence import NO_READING, MweArc, Reading, Sentence, Word
from .account import Account, Arc, Firing, Span
from .best_path import LiveReadings


class ChangeLog:
    """Every word and arc that a sentence has had. Words come and go, so arcs get their positions only at the end.

    It starts from the sentence as the rules get it. `replaced` has the changes that sure matches made before.
    """

    def __init__(self, sentence: Sentence, replaced: Sequence[events.LatticeChange]) -> None:
        # The changes are entered under this firing, which joins the others with its first one.
        self.current = Firing(SURE, [], "A sure match replaces the readings of its words.")
        self._firings: list[Firing] = []
        self._pieces = [sentence]  # with those that DELIMIT cuts from it
        self._given = list(sentence.words)
        self._words = list(sentence.words)  # with those that rules add or take out
        self._words_of: dict[Arc, list[Word]] = {}
        self._ranks: dict[Arc, int] = {}  # the order in which the MWEs came, for each of their arcs
        # The live arcs: those of each word by analysis, and those of the MWEs.
        self._readings = {word: {r.analysis: self._new_arc(r, [word]) for r in word.readings} for word in self._words}
        self._mwes = {mwe: self._new_mwe_arc(mwe, sentence) for mwe in sentence.mwes}
        lost = [change for change in replaced if isinstance(change, events.ReadingsRemoved)]
        for change in sorted(lost, key=lambda change: change.position):
            for reading in change.readings:
                self._end(self._new_arc(reading, [sentence.words[change.position]]), change)
        for removal in replaced:
            if isinstance(removal, events.MweRemoved):
                self._end(self._new_mwe_arc(removal.mwe, sentence), removal)

    def arc(self, word: Word, target: MweArc | Reading) -> Arc:
        """Return the live arc of an MWE, or of one of a word's own readings."""
        return self._mwes[target] if isinstance(target, MweArc) else self._readings[word][target.analysis]

    def enter(self, change: events.LatticeChange, sentence: Sentence) -> None:
        """Enter a change under the `current` firing."""
        match change:
            case events.MweWeighed(mwe=mwe):
                self._weigh(self._mwes[mwe], _with_shape(mwe))
            case events.ReadingWeighed(position=position, reading=reading):
                self._weigh(self.arc(sentence.words[position], reading), reading)
            case events.ReadingsRemoved(position=position, readings=readings):
                word = sentence.words[position]  # UNSAFE leaves a placeholder where the last reading was
                self._exchange(word, readings, word.readings if word.readings == (NO_READING,) else (), change)
            case events.ReadingsWritten(position=position, readings=readings, replaced=replaced):
                self._exchange(sentence.words[position], replaced, readings, change)
            case events.MweRemoved(mwe=mwe):
                self._end(self._mwes.pop(mwe), change)
            case events.MweAdded(mwe=mwe):
                self._mwes[mwe] = self._add(self._new_mwe_arc(mwe, sentence))
            case events.MweRetagged(mwe=mwe):
                if (former := self._mwes[mwe]).reading.analysis != _with_shape(mwe).analysis:
                    self._mwes[mwe] = former.successor = self._add(self._new_mwe_arc(mwe, sentence))
                    self._ranks[former.successor] = self._ranks[former]
                    self._end(former, change)
            case events.MweMarked(mwe=mwe) if change.step.refused and not self._touches_a_hit(self._mwes[mwe]):
                pass  # A report shows a refusal only where it concerns the words that the rule hit.
            case events.MweMarked() | events.ReadingsMarked():
                firing = self._firing()
                firing.step = change.step if change.step.refused else firing.step
            case events.WordAdded(position=position):
                self._add_word(sentence.words[position])
            case events.SentenceCut(tail=tail):
                self._pieces.insert(self._pieces.index(sentence) + 1, tail)
                self._firing()
            case _:  # It touches no arc, but the rule has acted.
                self._firing()

    def close(self, lattice: Lattice) -> Account:
        """Give the words and arcs their positions, and return the account of all that has been entered."""
        self.positions = {word: position for position, word in enumerate(self._words)}
        for arc, words in self._words_of.items():
            arc.positions = self.span(words)
        for firing in self._firings:
            if firing.step is not SURE:
                self._put_in_order(firing)
        ranks = self._ranks
        arcs = sorted(self._words_of, key=lambda arc: (not arc.is_mwe, arc.positions, arc.born, ranks.get(arc, 0)))
        account = Account([word.form for word in self._words], arcs, self._firings, lattice.place())
        account.id, account.given = lattice.sentence.id, self.span(self._given)
        for number, history in enumerate([history for history in account.histories if history[0].is_mwe]):
            for arc in history:
                arc.label = ascii_uppercase[number % 26] + (str(number // 26 + 1) if number >= 26 else "")
        return account

    def span(self, words: Iterable[Word]) -> Span:
        """Return the positions of those of these words that are in the sentence, once the log is closed."""
        return tuple([self.positions[word] for word in words if word in self.positions])

    def live_arcs(self) -> tuple[list[Arc], LiveReadings]:
        """Return the arcs of the MWEs and of the readings that are left, in the order that the lattice has them."""
        mwes = [self._mwes[mwe] for piece in self._pieces for mwe in piece.mwes]
        return mwes, {self.positions[word]: self._readings[word] for word in self._live_words()}

    def _firing(self) -> Firing:
        if self._firings[-1:] != [self.current]:
            self._firings.append(self.current)
        return self.current

    def _touches_a_hit(self, arc: Arc) -> bool:
        return any(word in self._words_of[arc] for hit in self.current.hits for word in self._words_of[hit])

    def _add(self, arc: Arc) -> Arc:
        self._firing().added.append(arc)
        arc.born = len(self._firings)
        return arc

    def _end(self, arc: Arc, change: events.LatticeChange) -> None:
        firing = self._firing()
        (firing.dropped if change.step is DROPPED else firing.removed).append(arc)
        arc.died = len(self._firings)

    def _weigh(self, arc: Arc, reading: Reading) -> None:
        if arc not in (weighed := self._firing().weighed):
            weighed.append(arc)
        arc.reading = reading

    def _exchange(
        self, word: Word, lost: Sequence[Reading], gained: Sequence[Reading], change: events.LatticeChange
    ) -> None:
        """Enter the readings that a word has lost and gained. An arc lasts while some reading has its analysis."""
        arcs, present = self._readings[word], {reading.analysis for reading in word.readings}
        for reading in lost:
            if reading.analysis not in present and (arc := arcs.pop(reading.analysis, None)):
                self._end(arc, change)
        for reading in [new for new in dict.fromkeys(gained) if new.analysis not in arcs]:
            arcs[reading.analysis] = self._add(self._new_arc(reading, [word]))

    def _add_word(self, word: Word) -> None:
        live = self._live_words()
        index = live.index(word)
        self._words.insert(self._words.index(live[index - 1]) + 1 if index else 0, word)
        self._readings[word] = {r.analysis: self._add(self._new_arc(r, [word])) for r in word.readings}

    def _new_arc(self, reading: Reading, words: list[Word]) -> Arc:
        arc = Arc((), reading)
        self._words_of[arc] = words
        return arc

    def _new_mwe_arc(self, mwe: MweArc, sentence: Sentence) -> Arc:
        arc = self._new_arc(_with_shape(mwe), [sentence.words[position] for position in mwe.positions])
        arc.label, arc.origin, arc.canonical = "?", mwe.origin, mwe.canonical
        self._ranks[arc] = len(self._ranks)
        return arc

    def _live_words(self) -> list[Word]:
        return [word for piece in self._pieces for word in piece.words]

    def _put_in_order(self, firing: Firing) -> None:
        """Sort the arcs of a firing, and make each new reading the successor of the most similar one that ended."""
        for arcs in firing.removed, firing.dropped, firing.added, firing.weighed:
            arcs.sort(key=lambda arc: (arc.is_mwe, arc.positions[0], self._ranks.get(arc, 0)))
        for new in {(arc.positions, arc.reading.analysis): arc for arc in firing.added if not arc.is_mwe}.values():
            ended = [old for old in firing.ended if old.positions == new.positions and not old.is_mwe]
            if ended := [old for old in ended if old.successor is None]:
                max(ended, key=partial(_likeness, new)).successor = new


def _with_shape(mwe: MweArc) -> Reading:
    return mwe.reading._replace(tags=mwe.reading.tags + mwe.shape)


def _likeness(one: Arc, other: Arc) -> tuple[bool, int]:
    return one.reading.lemma == other.reading.lemma, -len(set(one.reading.tags) ^ set(other.reading.tags))
