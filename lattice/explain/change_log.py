"""Turns the changes that one lattice reports into the arcs and firings of an account."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from operator import attrgetter
from string import ascii_uppercase

from ..model import events
from ..model.lattice import DROPPED, SURE, Lattice
from ..model.sentence import NO_READING, MweArc, Reading, Sentence, Step, Word
from .account import Account, Arc, Firing
from .best_path import LiveReadings


class ChangeLog:
    """Every word and arc that a sentence has had. A word that a rule takes out keeps its place in `positions`.

    It starts from the sentence as the rules get it. `replaced` has the changes that sure matches made before.
    """

    def __init__(self, sentence: Sentence, replaced: Sequence[events.LatticeChange]) -> None:
        # The changes are entered under this firing, which joins the others with its first one.
        self.current = Firing(SURE, "A sure match replaces the readings of its words.")
        self.positions = {word: position for position, word in enumerate(sentence.words)}
        self._firings: list[Firing] = []
        self._pieces = [sentence]  # with those that DELIMIT cuts from it
        self._given = list(sentence.words)
        self._ranks: dict[Arc, int] = {}  # all the arcs of MWEs, each with the order in which its MWE came
        # All the arcs of words' own readings, live or not.
        self._reading_arcs = [Arc((at,), reading) for word, at in self.positions.items() for reading in word.readings]
        # The live arcs: those of the MWEs, and those of each word by analysis.
        self._mwes = {mwe: self._new_mwe_arc(mwe, sentence) for mwe in sentence.mwes}
        self._readings: dict[Word, dict[tuple[object, ...], Arc]] = {word: {} for word in sentence.words}
        for arc in self._reading_arcs:
            self._readings[sentence.words[arc.positions[0]]][arc.reading.analysis] = arc
        lost = [change for change in replaced if isinstance(change, events.ReadingsRemoved)]
        for change in sorted(lost, key=attrgetter("position")):
            for reading in change.readings:
                self._end(self._new_arc(reading, sentence.words[change.position]), change.step)
        for removal in replaced:
            if isinstance(removal, events.MweRemoved):
                self._end(self._new_mwe_arc(removal.mwe, sentence), removal.step)

    def arc(self, word: Word, target: MweArc | Reading) -> Arc:
        """Return the live arc of an MWE, or of one of a word's own readings."""
        return self._mwes[target] if isinstance(target, MweArc) else self._readings[word][target.analysis]

    def enter(self, change: events.LatticeChange, sentence: Sentence) -> None:
        """Enter a change under the `current` firing."""
        match change:
            case events.MweWeighed(mwe=mwe):
                self._weigh(self._mwes[mwe], _with_shape(mwe))
            case events.ReadingsWeighed(position=position, readings=readings):
                for reading in readings:
                    self._weigh(self.arc(sentence.words[position], reading), reading)
            case events.ReadingsRemoved(position=position, readings=readings):
                word = sentence.words[position]  # UNSAFE leaves a placeholder where the last reading was
                self._exchange(word, readings, word.readings if word.readings == (NO_READING,) else (), change.step)
            case events.ReadingsWritten(position=position, readings=readings, replaced=replaced):
                self._exchange(sentence.words[position], replaced, readings, change.step)
            case events.MweRemoved(mwe=mwe):
                self._end(self._mwes.pop(mwe), change.step)
            case events.MweAdded(mwe=mwe):
                self._mwes[mwe] = self._add(self._new_mwe_arc(mwe, sentence))
            case events.MweRetagged(mwe=mwe):
                if (former := self._mwes[mwe]).reading.analysis != _with_shape(mwe).analysis:
                    self._mwes[mwe] = former.successor = self._add(self._new_mwe_arc(mwe, sentence))
                    self._ranks[former.successor] = self._ranks[former]
                    self._end(former, change.step)
            case events.MweMarked(mwe=mwe) if change.step.refused and not self._touches_a_hit(self._mwes[mwe]):
                pass  # A report shows a refusal only where it concerns the words that the rule hit.
            case events.WordAdded(word=word):
                self._add_word(word)
            case events.SentenceCut(tail=tail):
                self._pieces.insert(self._pieces.index(sentence) + 1, tail)
                self._firing()
            case _:  # It changes no arc, but the rule has acted or has been refused.
                self._firing().refused |= change.step.refused

    def close(self, lattice: Lattice) -> Account:
        """Put the arcs in order, give the MWEs their letters, and return the account of all that has been entered."""
        for firing in self._firings:
            if firing.step is not SURE:
                self._put_in_order(firing)
        mwes = sorted(self._ranks, key=lambda arc: (arc.positions, arc.born, self._ranks[arc]))
        numbers: dict[int, int] = {}
        for arc in mwes:
            series, letter = divmod(numbers.setdefault(self._ranks[arc], len(numbers)), 26)
            arc.label = ascii_uppercase[letter] + (str(series + 1) if series else "")
        arcs = mwes + sorted(self._reading_arcs, key=attrgetter("positions", "born"))
        account = Account([word.form for word in self.positions], arcs, self._firings, lattice.place())
        account.id, account.given = lattice.sentence.id, tuple([self.positions[word] for word in self._given])
        return account

    def live_arcs(self) -> tuple[list[Arc], LiveReadings]:
        """Return the arcs of the MWEs and of the readings that are left, in the order that the lattice has them."""
        mwes = [self._mwes[mwe] for piece in self._pieces for mwe in piece.mwes]
        return mwes, {self.positions[word]: self._readings[word] for piece in self._pieces for word in piece.words}

    def _firing(self) -> Firing:
        if self._firings[-1:] != [self.current]:
            self._firings.append(self.current)
        return self.current

    def _touches_a_hit(self, arc: Arc) -> bool:
        return any(position in arc.positions for hit in self.current.hits for position in hit.positions)

    def _add(self, arc: Arc) -> Arc:
        self._firing().added.append(arc)
        arc.born = len(self._firings)
        return arc

    def _end(self, arc: Arc, step: Step) -> None:
        firing = self._firing()
        (firing.dropped if step is DROPPED else firing.removed).append(arc)
        arc.died = len(self._firings)

    def _weigh(self, arc: Arc, reading: Reading) -> None:
        if arc not in (weighed := self._firing().weighed):
            weighed.append(arc)
        arc.reading = reading

    def _exchange(self, word: Word, lost: Sequence[Reading], gained: Sequence[Reading], step: Step) -> None:
        """Enter the readings that a word has lost and gained. An arc lasts while some reading has its analysis."""
        arcs, present = self._readings[word], {reading.analysis for reading in word.readings}
        for reading in lost:
            if reading.analysis not in present and (arc := arcs.pop(reading.analysis, None)):
                self._end(arc, step)
        for reading in [new for new in dict.fromkeys(gained) if new.analysis not in arcs]:
            arcs[reading.analysis] = self._add(self._new_arc(reading, word))

    def _add_word(self, word: Word) -> None:
        """Give a new word the position right after the live word before it, and move all that comes later."""
        live = [each for piece in self._pieces for each in piece.words]
        index, words = live.index(word), list(self.positions)
        new = self.positions[live[index - 1]] + 1 if index else 0
        words.insert(new, word)
        self.positions = {each: position for position, each in enumerate(words)}
        for arc in [*self._ranks, *self._reading_arcs]:
            if arc.positions[-1] >= new:
                arc.positions = tuple([position + (position >= new) for position in arc.positions])
        self._readings[word] = {r.analysis: self._add(self._new_arc(r, word)) for r in word.readings}

    def _new_arc(self, reading: Reading, word: Word) -> Arc:
        arc = Arc((self.positions[word],), reading)
        self._reading_arcs.append(arc)
        return arc

    def _new_mwe_arc(self, mwe: MweArc, sentence: Sentence) -> Arc:
        positions = tuple([self.positions[sentence.words[position]] for position in mwe.positions])
        arc = Arc(positions, _with_shape(mwe), "?", mwe.origin, canonical=mwe.canonical)
        self._ranks[arc] = len(self._ranks)
        return arc

    def _put_in_order(self, firing: Firing) -> None:
        """Sort the arcs of a firing, and make each new reading the successor of the most similar one that ended."""
        for arcs in firing.removed, firing.dropped, firing.added, firing.weighed:
            if len(arcs) > 1:
                arcs.sort(key=lambda arc: (arc.is_mwe, arc.positions[0], self._ranks.get(arc, 0)))
        if not firing.added:
            return
        for new in {(arc.positions, arc.reading.analysis): arc for arc in firing.added if not arc.is_mwe}.values():
            ended = [old for old in firing.ended if old.positions == new.positions and not old.is_mwe]
            if ended := [old for old in ended if old.successor is None]:
                max(ended, key=partial(_likeness, new)).successor = new


def _with_shape(mwe: MweArc) -> Reading:
    return mwe.reading._replace(tags=mwe.reading.tags + mwe.shape)


def _likeness(one: Arc, other: Arc) -> tuple[bool, int]:
    return one.reading.lemma == other.reading.lemma, -len(set(one.reading.tags) ^ set(other.reading.tags))
