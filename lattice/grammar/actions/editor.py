"""The changes that a rule can make to a sentence."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence

from ...model import events
from ...model.sentence import NO_READING, MweArc, Reading, Step, Word
from ..attempt import Attempt
from ..windows.order import survivors
from ..windows.window import Window


class Editor:
    """Changes a window in the name of one rule, and reports each change to the lattice.

    An MWE is always marked with the rules that act on it, since they are its reason. The trace marks the rest.
    """

    __slots__ = ("window", "lattice", "step", "changed")

    def __init__(self, window: Window, step: Step) -> None:
        self.window = window
        self.lattice = window.lattice
        self.step = step
        self.changed: set[int] = set()  # the positions whose cohorts the engine must look at again

    def reading_of(self, hit: Attempt) -> Reading:
        """Return the reading of the word or MWE that is hit."""
        return hit.mwe.reading if hit.mwe else self.window.words[hit.position].readings[hit.index]

    def remove(self, hits: Sequence[Attempt]) -> None:
        """Remove some of the hits at one word. Where that would leave no complete path, mark them as refused."""
        if not hits:
            return
        position, indexes, mwes = split_hits(hits)
        word = self.window.words[position]
        left = tuple([word.readings[index] for index in survivors(len(word.readings), indexes)])
        self.window.order.remember(word)
        if not self.keep_only({position: left} if indexes else {}, mwes):
            self.mark(mwes, position, indexes, refused=True)

    def keep_only(self, keep: Mapping[int, tuple[Reading, ...]], mwes: Collection[MweArc] = ()) -> bool:
        """Leave the words at these positions only these readings, and remove these MWEs.

        If no complete path would remain, change nothing and return False.
        """
        changed = self.lattice.remove(keep, mwes, self.step)
        self._note(changed or ())
        return changed is not None

    def retag(self, position: int, rewritten: Mapping[Reading, tuple[Reading, ...]]) -> None:
        """Replace readings of a word, each by one or more. An old reading that is among its new ones stays.

        A changed reading must have None as its `source`, or it is written as the input spelt it.
        """
        word = self.window.words[position]
        self.lattice.rewrite(position, rewritten)
        self.window.order.follow(word, rewritten)
        if self.lattice.is_reporting:
            written = [new for old, results in rewritten.items() for new in results if new is not old]
            self.lattice.report(events.ReadingsWritten, self.step, position, written, list(rewritten))
        word.readings = tuple(dict.fromkeys(word.readings))
        self._note([position])

    def add_readings(self, position: int, readings: Sequence[Reading]) -> None:
        """Give a word more readings. If it had no analysis, they replace its placeholder."""
        word = self.window.words[position]
        placeholders = [old for old in word.readings if old.is_placeholder]
        word.readings = (*[old for old in word.readings if not old.is_placeholder], *readings)
        self.lattice.report(events.ReadingsWritten, self.step, position, readings, placeholders)
        word.readings = tuple(dict.fromkeys(word.readings))
        self._note([position])

    def retag_mwe(self, mwe: MweArc, reading: Reading) -> None:
        """Give an MWE a new reading."""
        mwe.reading = reading.traced(self.step)
        self.lattice.report(events.MweRetagged, self.step, mwe)
        self._note(mwe.positions)

    def add_mwe(self, mwe: MweArc) -> None:
        """Put a new MWE into the lattice."""
        mwe.reading = mwe.reading.traced(self.step)
        self.lattice.add([mwe])
        self.lattice.report(events.MweAdded, self.step, mwe)
        self._note(mwe.positions)

    def weigh(self, hit: Attempt) -> None:
        """Add the rule's amount to the weight of a hit, unless it has it already. No rule sees a weight."""
        old = self.reading_of(hit)
        if self.step in old.steps:
            return
        new = old.weighed([self.step])
        if hit.mwe:
            hit.mwe.reading = new
            self.lattice.report(events.MweWeighed, self.step, hit.mwe)
        else:
            self.lattice.rewrite(hit.position, {old: (new,)})
            self.lattice.report(events.ReadingsWeighed, self.step, hit.position, [new])

    def mark(
        self, mwes: Iterable[MweArc], position: int = 0, indexes: Collection[int] = (), refused: bool = False
    ) -> None:
        """Name the rule on MWEs, and on the readings of a word with these indexes, which it leaves as they are.

        With `refused`, the mark says that the rule could not act. That is said only once of each.
        """
        step = self.step._replace(refused=True) if refused else self.step
        for mwe in mwes:
            if not (refused and step in mwe.reading.steps):
                mwe.reading = mwe.reading.marked(step)
                self.lattice.report(events.MweMarked, step, mwe)
        if indexes and self.lattice.is_reporting:
            readings = self.window.words[position].readings
            if marked := [readings[i] for i in indexes if not (refused and step in readings[i].steps)]:
                self.lattice.report(events.ReadingsMarked, step, position, marked)

    def insert_word(self, position: int, word: Word) -> None:
        """Put a word before the one at this position. Inside an MWE, it becomes part of the gap."""
        self.lattice.insert_word(position, word, self.step)
        if word.readings != (NO_READING,):
            self.lattice.report(events.ReadingsWritten, self.step, position, word.readings, ())
        self.changed.add(position)

    def remove_word(self, position: int) -> None:
        """Take out a word with the MWEs over it, which the other words must be able to do without."""
        self.lattice.remove_word(position, self.step)
        self.changed.add(position)

    def cut(self, position: int) -> None:
        """Make the words from this position on, which no MWE may tie to those before, a window of their own."""
        window = self.window
        tail = Window(self.lattice.cut(position, self.step), window.cohorts, window.mapping_prefix)
        tail.previous, tail.next, tail.cut_off = window, window.next, window.cut_off
        tail.order = window.order
        if window.next is not None:
            window.next.previous = tail
        window.next = window.cut_off = tail
        window.reset()
        self.changed.add(position)

    def _note(self, positions: Iterable[int]) -> None:
        for position in positions:
            self.window.states[position] = None
            self.changed.add(position)


def split_hits(hits: Sequence[Attempt]) -> tuple[int, list[int], list[MweArc]]:
    """Return the position of the word whose own readings are hit, their indexes, and the MWEs that are hit."""
    own = [hit for hit in hits if hit.mwe is None]
    position = (own or hits)[0].position
    indexes = sorted({hit.index for hit in own if hit.position == position})
    return position, indexes, list(dict.fromkeys([hit.mwe for hit in hits if hit.mwe is not None]))
