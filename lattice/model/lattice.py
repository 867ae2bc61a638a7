"""The lattice: a sentence seen as alternatives, and the one place where any of them is removed.

An *arc* is a reading of one word, or an `MweArc` over several. A *path* is a choice of arcs that covers every word just
once. The lattice keeps two invariants: a path always remains, and an arc that is on no path is dropped.

Both can only be at stake around a *bare* word, which has no reading of its own left; any other word can stand alone.
MWEs that share no word never constrain each other, so each *cluster* of overlapping ones is searched by itself. A
removal searches less than a cluster, as only the MWEs over a bare word can pass its effect on to others.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import ParamSpec

from ..text.errors import LatticeError, Place, warn
from . import events
from .search import MOST_OPEN, ArcSearch
from .sentence import MweArc, Part, Reading, Sentence, Step, Word, heaviest, replace_analyses
from .trace import leave_marks

P = ParamSpec("P")

MOST_WORDS = 20_000
MOST_CANDIDATES = 25 * MOST_WORDS
MOST_EFFORT = 1_000_000  # arcs and edges, in all the searches that the removals in one sentence call for

DROPPED = Step("DROPPED", 0)
"""Marks an arc that no rule removed, but that lies on no complete path."""

SURE = Step("SURE", 0)
"""Marks the readings that a sure match replaced."""


class Lattice:
    """A sentence whose words' readings and MWE arcs are alternatives.

    Each change is reported as an event: with `tracing` to `leave_marks`, and to the `listener` if there is one.
    """

    __slots__ = (
        *("sentence", "words", "over", "tracing", "listener", "is_reporting"),
        *("_numbers", "_counter", "_bare", "_path", "_warned", "_effort"),
    )

    def __init__(self, sentence: Sentence, tracing: bool = False, listener: events.Listener | None = None) -> None:
        self.sentence = sentence
        self.words = sentence.words
        self.tracing = tracing
        self.listener = listener
        self.is_reporting = tracing or listener is not None
        self.over: dict[int, list[MweArc]] = {}  # the live MWEs over each word
        self._numbers: dict[MweArc, int] = {}  # they rise along the sentence's list, so an MWE is found by bisection
        self._counter = count()
        self._bare: set[int] = set()
        self._path: set[MweArc] = set()  # the MWEs of some complete path
        self._warned = False
        self._effort = 0
        if len(self.words) > MOST_WORDS:
            hint = "Split the text into sentences; in CoNLL-U a blank line ends each."
            raise LatticeError(f"this sentence has more than {MOST_WORDS:,} words", self.place(), hint)
        if sentence.mwes:
            self.reindex()

    def place(self) -> Place:
        """Return where the sentence starts in the input, for messages."""
        return Place(self.sentence.file or "<text>", self.words[0].line if self.words else 0)

    def report(self, kind: Callable[P, events.LatticeChange], *fields: P.args, **named: P.kwargs) -> None:
        """Report a change that has just been made. The event is built from its fields only if somebody wants it."""
        if not self.is_reporting:
            return
        change = kind(*fields, **named)
        if self.listener:
            self.listener(change, self.sentence)
        if self.tracing:
            leave_marks(change, self.sentence, self.over)

    def reindex(self) -> None:
        """Index the sentence's MWEs anew, after they or the words have been changed without this class."""
        self.over, self._numbers = {}, {}
        mwes, self.sentence.mwes = self.sentence.mwes, []
        self.add(mwes)
        self._bare = {position for position in self.over if not self.words[position].readings}

    def add(self, mwes: Iterable[MweArc]) -> None:
        """Add MWEs as alternatives to their words' readings. Raise an error if there are then too many."""
        for mwe in mwes:
            self.sentence.mwes.append(mwe)
            self._numbers[mwe] = next(self._counter)
            for position in mwe.positions:
                self.over.setdefault(position, []).append(mwe)
        if len(self.sentence.mwes) > MOST_CANDIDATES:
            hint = "Split the sentence, or narrow the gaps of the entries that match so often."
            raise LatticeError(f"this sentence has more than {MOST_CANDIDATES:,} candidate MWEs", self.place(), hint)

    def remove(
        self,
        keep: Mapping[int, tuple[Reading, ...]],
        mwes: Collection[MweArc] = (),
        step: Step = DROPPED,
        sparing: Collection[MweArc] = (),
    ) -> set[int] | None:
        """Leave each word in `keep` only the readings given there, remove `mwes`, and drop what is then on no path.

        `step` names the rule that does so. Return the positions that have changed. If no path would remain, or none
        through one of the MWEs in `sparing`, nothing is removed and the answer is None.
        """
        emptied = {position for position, readings in keep.items() if not readings}
        named, dead, stranded = set(mwes), set(mwes), set[int]()
        if emptied or self._bare:
            touched = {*keep, *[position for mwe in mwes for position in mwe.positions]}
            bare, needed = self._at_stake(touched, emptied)
            path = self._follow_up(bare, needed, dead, stranded)
            if path is None or not dead.isdisjoint(sparing):
                return None
            self._path -= dead.union(needed)
            self._path |= path
        for position, readings in keep.items():
            self._narrow(position, readings, step)
        for position in stranded:
            self._narrow(position, (), DROPPED)
        changed = {*keep, *stranded}
        numbers = self._numbers
        for mwe in sorted([mwe for mwe in dead if mwe in numbers], key=lambda mwe: (mwe.precedence(), numbers[mwe])):
            self._unlink(mwe, step if mwe in named else DROPPED)
            changed.update(mwe.positions)
        return changed

    def prune(self) -> bool:
        """Drop the arcs that lie on no path, and return whether there is a path at all."""
        return self.remove(dict.fromkeys(self._bare, ())) is not None

    def rewrite(self, position: int, readings: Mapping[Reading, tuple[Reading, ...]]) -> None:
        """Put new readings in the place of old ones, in a word and in the MWEs' analyses of that word."""
        word = self.words[position]
        word.readings = tuple([new for old in word.readings for new in readings.get(old, (old,))])
        if mwes := self.over.get(position):
            replace_analyses(mwes, position, {old.analysis: new[0] for old, new in readings.items()})

    def insert_word(self, position: int, word: Word, step: Step) -> None:
        """Put a word before the one at this position."""
        self.words.insert(position, word)
        self.report(events.WordAdded, step, position, word)
        self._renumber(position, 1, step)

    def remove_word(self, position: int, step: Step) -> None:
        """Take out a word with the MWEs over it, without a look at the paths that remain."""
        for mwe in list(self.over.get(position, ())):
            self._unlink(mwe, step)
        self._narrow(position, (), step)
        self.sentence.removed = [mwe for mwe in self.sentence.removed if position not in mwe.positions]
        word = self.words.pop(position)
        self._renumber(position + 1, -1, step)
        self.report(events.WordRemoved, step, position, word)

    def _renumber(self, start: int, by: int, step: Step) -> None:
        """Move the MWEs along with the words from `start` on, and report those whose gaps have changed."""
        shapes = {mwe: mwe.shape for mwe in self.sentence.mwes}
        _shift(self.sentence, start, by)
        self.sentence.reshaped = True
        self.reindex()
        for mwe, shape in shapes.items():
            if mwe.shape != shape:
                self.report(events.MweRetagged, step, mwe)

    def cut(self, position: int, step: Step) -> Lattice:
        """Take the words from here on, which no MWE ties to those before, into a lattice of their own."""
        whole = self.sentence
        tail = Sentence(self.words[position:], format=whole.format, file=whole.file)
        tail.mwes = [mwe for mwe in whole.mwes if mwe.positions[0] >= position]
        whole.mwes = [mwe for mwe in whole.mwes if mwe.positions[0] < position]
        del self.words[position:]
        whole.inventory = None
        _shift(tail, 0, -position)
        self.reindex()
        self.report(events.SentenceCut, step, tail)
        return Lattice(tail, self.tracing, self.listener)

    def joined(self, tail: Lattice) -> Lattice:
        """Return a new lattice with the words and MWEs of this one, and then those of another."""
        whole, rest = self.sentence.copy(), tail.sentence.copy()
        _shift(rest, 0, len(whole.words))
        whole.words += rest.words
        whole.mwes += rest.mwes
        whole.removed += rest.removed
        whole.removed_words += rest.removed_words
        whole.reshaped |= rest.reshaped
        return Lattice(whole, self.tracing)

    def copy(self) -> Lattice:
        """Return a lattice that can be changed without changing this one. It has no listener."""
        return Lattice(self.sentence.copy(), self.tracing)

    def without(self, mwes: Collection[MweArc]) -> Lattice:
        """Return a view to decode, which shares this lattice's words and its other MWEs.

        Each word of the MWEs that are left out must have a reading of its own, so that a complete path remains.
        """
        view = Lattice(replace(self.sentence, mwes=[mwe for mwe in self.sentence.mwes if mwe not in mwes]))
        view._path, view._warned = self._path.difference(mwes), self._warned
        return view

    def clusters(
        self, seeds: Iterable[int] | None = None, among: Collection[MweArc] | None = None
    ) -> Iterator[tuple[list[int], list[MweArc]]]:
        """Yield the positions and the MWEs of each group of MWEs that overlap, directly or through others.

        With `seeds`, only the groups at those positions are given. With `among`, only those MWEs count.
        """
        seen: set[int] = set()
        for seed in self.over if seeds is None else seeds:
            if seed in seen:
                continue
            seen.add(seed)
            positions, mwes = [seed], dict[MweArc, None]()
            for position in positions:
                for mwe in self.over.get(position, ()):
                    if mwe not in mwes and (among is None or mwe in among):
                        mwes[mwe] = None
                        positions += [other for other in mwe.positions if other not in seen]
                        seen.update(mwe.positions)
            yield sorted(positions), list(mwes)

    def search(
        self,
        positions: Sequence[int] | None = None,
        mwes: Collection[MweArc] = (),
        bare: Collection[int] = (),
        every_reading: bool = False,
    ) -> ArcSearch:
        """Return the paths through these words and MWEs, or through the whole sentence, and warn once if too many.

        A word that is not in an MWE takes its heaviest reading, or each in turn with `every_reading`. The `bare` words
        count as having no reading.
        """
        if positions is None:
            positions, mwes = range(len(self.words)), self.sentence.mwes
        own = {
            position: readings if every_reading else [heaviest(readings)]
            for position in positions
            if (readings := self.words[position].readings) and position not in bare
        }
        search = ArcSearch(positions, own, mwes, self._path)
        if search.narrowed and not self._warned:
            self._warned = True
            warn(
                f"more than {MOST_OPEN} split MWEs are open at once in this sentence; "
                "the search keeps only the best of them, so its path may not be the very best",
                self.place(),
            )
        return search

    def _at_stake(self, touched: set[int], emptied: set[int]) -> tuple[set[int], set[MweArc]]:
        """Return the bare words whose covering a change at the touched words may affect, and the MWEs over them.

        `emptied` has the words that are about to become bare.
        """
        bare, needed, positions, seen = set[int](), set[MweArc](), list(touched), set(touched)
        for position in positions:
            if position in emptied or position in self._bare:
                bare.add(position)
            for mwe in self.over.get(position, ()):
                if mwe in needed or (emptied.isdisjoint(mwe.positions) and self._bare.isdisjoint(mwe.positions)):
                    continue
                needed.add(mwe)
                positions += [other for other in mwe.positions if other not in seen]
                seen.update(mwe.positions)
        return bare, needed

    def _follow_up(
        self, bare: set[int], needed: set[MweArc], dead: set[MweArc], stranded: set[int]
    ) -> set[MweArc] | None:
        """Add to `dead` and `stranded` what would lie on no complete path, and return MWEs that cover the bare words.

        `needed` has the MWEs over these. Any other MWE matters only if it shares a word with one of them.
        """
        self._follow_forced(sorted(bare), dead, stranded)
        near = {other for mwe in needed - dead for position in mwe.positions for other in self.over[position]} - dead
        path, covered = set[MweArc](), bare | stranded
        for positions, mwes in self.clusters(sorted(bare), near):
            if len(mwes) == 1:
                path.update(mwes)
                continue
            search = self.search(positions, mwes, covered)
            if len(mwes) > MOST_OPEN:
                self._effort += len(mwes) + sum(map(len, search.edges.values()))
                if self._effort > MOST_EFFORT:
                    message = "so many MWEs overlap in this sentence that the rules would take too long on it"
                    raise LatticeError(message, self.place(), "Split the sentence, or narrow the gaps of sure schemas.")
            if not search.has_path:
                return None
            path.update(needed.intersection(search.best_mwes()))
            if not search.narrowed:
                used = [arc for edges in search.edges.values() for arc, _, _ in edges]
                dead.update(set(mwes).difference([arc.mwe for arc in used]))
                stranded.update(set(positions) - {arc.position for arc in used if arc.mwe is None})
        stranded -= bare
        return path

    def _follow_forced(self, bare: list[int], dead: set[MweArc], stranded: set[int]) -> None:
        """Add to `dead` and `stranded` what needs no search. A `stranded` word can lie on no path by itself.

        A word that is in every MWE over a bare word can be covered by nothing else. This settles the usual cases, and
        still holds where the search is narrowed.
        """
        for position in bare:
            live = [mwe for mwe in self.over.get(position, ()) if mwe not in dead]
            if live:
                for other in set(live[0].positions).intersection(*[mwe.positions for mwe in live[1:]]):
                    stranded.add(other)
                    dead.update([mwe for mwe in self.over[other] if position not in mwe.positions])

    def _narrow(self, position: int, readings: tuple[Reading, ...], step: Step) -> None:
        word = self.words[position]
        before, word.readings = word.readings, readings
        if self.is_reporting:
            self.report(events.ReadingsRemoved, step, position, [old for old in before if old not in readings])
        if not readings:
            self._bare.add(position)

    def _unlink(self, mwe: MweArc, step: Step) -> None:
        mwes, numbers = self.sentence.mwes, self._numbers
        del mwes[bisect_left(mwes, numbers[mwe], key=numbers.__getitem__)], numbers[mwe]
        for position in mwe.positions:
            self.over[position].remove(mwe)
            if not self.over[position]:
                del self.over[position]
        self.report(events.MweRemoved, step, mwe)


def _shift(sentence: Sentence, start: int, by: int) -> None:
    """Move all that refers to the words from `start` on."""
    for mwe in [*sentence.mwes, *sentence.removed]:
        mwe.move(tuple([Part(at + by if at >= start else at, readings) for at, readings in mwe.parts]))
    sentence.removed_words = [(at + by if at >= start else at, word) for at, word in sentence.removed_words]
