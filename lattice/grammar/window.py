"""The sentence that rules are running on: its lattice, and the state of each cohort."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..caching.memo import Memo
from ..model.lattice import Lattice
from ..model.sentence import MweArc, Reading, Sentence, Word
from .attempt import Attempt, Spot
from .cohorts import Cohorts, State, as_seen
from .links import ALL_LEVELS
from .order import InputOrder
from .summaries import Summaries
from .tree import Tree

if TYPE_CHECKING:
    from .sieve import Signature

START = -1  # the position of the invisible cohort `>>>`
_MARGIN = 8


class Window:
    def __init__(self, lattice: Lattice, cohorts: Cohorts, mapping_prefix: str) -> None:
        self.lattice = lattice
        self.cohorts = cohorts
        self.mapping_prefix = mapping_prefix
        self.previous: Window | None = None
        self.next: Window | None = None
        self.cut_off: Window | None = None  # what DELIMIT made a window of its own
        self.mapped: list[tuple[Word, tuple[Reading, ...], tuple[Reading, ...]]] = []  # as given, and split
        self.order = InputOrder()
        self._meta = cohorts.network.meta_leaves
        self.reset()

    def reset(self) -> None:
        """Start afresh, as words have come or gone."""
        self.words = self.lattice.words
        self.size = len(self.words)
        # States are found when first needed. Past the end lies a margin that negative positions wrap
        # into, so neighbours can be read with no test of bounds.
        self.states: list[State | None] = [None] * self.size
        self.states += [self.cohorts.outside] * _MARGIN + [self.cohorts.start]
        # Under MWEs, which rules are candidates for a word's own readings, and which for each MWE.
        self.word_rules: dict[int, int] = {}
        self.mwe_rules: dict[MweArc, int] = {}
        # Each of these is valid for as long as what it was worked out from is the very same object.
        self.mwe_leaves: dict[MweArc, tuple[tuple[str, ...], str, int]] = {}
        self._alone: dict[int, tuple[tuple[Reading, ...], State]] = {}
        self._tree: Tree | None = None
        self._summaries: tuple[Summaries[frozenset[int]], Memo[State, frozenset[int]]] | None = None

    @property
    def tree(self) -> Tree:
        self._tree = self._tree or Tree(self.lattice.sentence.heads())
        return self._tree

    def wider_tree(self, leftwards: bool, rightwards: bool) -> tuple[Tree, list[Spot]]:
        """Return the tree over this window and those in sight on the given sides, and where each of its words is."""
        windows = [self]
        while leftwards and windows[0].previous:
            windows.insert(0, windows[0].previous)
        while rightwards and windows[-1].next:
            windows.append(windows[-1].next)
        spots = [(window, position) for window in windows for position in range(window.size)]
        heads = Sentence([word for window in windows for word in window.words]).heads()
        pairs = zip(heads, spots, strict=True)  # each window has a root of its own
        return Tree([None if head == START and window is not self else head for head, (window, _) in pairs]), spots

    def first_with(self, nodes: frozenset[int], start: int, stop: int, step: int) -> int:
        """Return the first position of a long scan whose cohort has one of these nodes, or else `stop`.

        A cohort has the node of each set that has a member in it, and `~node` for one that has all its readings.
        """
        summaries, held = self._summaries = self._summaries or (Summaries(), Memo(_sets_held))
        return summaries.first(lambda at: held[self.states[at] or self.load(at)], nodes, start, stop, step)

    def note_changes(self, changed: Iterable[int]) -> None:
        """Take note that a rule has changed these cohorts."""
        if self._summaries:
            self._summaries[0].forget(changed)

    def load(self, position: int) -> State:
        word = self.words[position]
        if position in self.lattice.over or word.static:
            state = self.states[position] = self.cohorts.state(self, position, self.extra(position))
        else:
            state = self.states[position] = self.cohorts.of_word[word.form, word.readings, self.extra(position)]
        return state

    def load_all(self) -> None:
        """In a window with no MWE."""
        of_word, meta = self.cohorts.of_word, self._meta
        self.states[: self.size - 1] = [
            self.load(position) if word.static else of_word[word.form, word.readings, meta[word.after]]
            for position, word in enumerate(self.words[:-1])
        ]
        self.load(self.size - 1)

    def state_of(self, position: int, analyses: tuple[Reading, ...]) -> State:
        """The state that a word would have with only these readings."""
        readings, state = self._alone.get(position, (None, self.cohorts.outside))
        if readings is not analyses:
            state = self.cohorts.of_word[self.words[position].form, analyses, self.extra(position)]
            self._alone[position] = analyses, state
        return state

    def signature_of(self, mwe: MweArc) -> Signature:
        return self.cohorts.target(mwe, self)

    def readings(self, position: int) -> list[Reading]:
        """A word's cohort: every live reading that covers it."""
        return [*self.words[position].readings, *map(as_seen, self.lattice.over.get(position, ()))]

    def is_target(self, attempt: Attempt, position: int) -> bool:
        return self is attempt.window and (
            position in attempt.mwe.positions if attempt.mwe else position == attempt.position
        )

    def index_of_target(self, attempt: Attempt, position: int) -> int:
        """Where the target reading is in this cohort; -1 if it is not there."""
        if self is attempt.window and attempt.mwe is None and position == attempt.position:
            return attempt.active
        if self is attempt.window and attempt.mwe is not None and position in attempt.mwe.positions:
            return len(self.words[position].readings) + self.lattice.over[position].index(attempt.mwe)
        return -1

    def texts(self, position: int, index: int, level: int, analyses: tuple[Reading, ...] | None) -> list[str]:
        """The tags of one reading of a cohort, with its word form and lemma."""
        if position == START:
            return [">>>"]
        word, readings = self.words[position], analyses or self.readings(position)
        if index == len(readings):
            return [f'"<{word.form}>"', *word.static]
        if not analyses and index >= len(word.readings):
            return _mwe_texts(word.form, self.lattice.over[position][index - len(word.readings)], level)
        return _texts(word.form, readings[index], level)

    def target_texts(self, attempt: Attempt, level: int = 0) -> list[str]:
        if attempt.mwe is None:
            return self.texts(attempt.position, attempt.active, level, None)
        return _mwe_texts(self.form_of(attempt.mwe), attempt.mwe, level)

    def text_after(self, position: int) -> str:
        return "" if position == START else self.words[position].after

    def unmapped(self, tags: list[str]) -> list[str]:
        return [tag for tag in tags if not tag.startswith(self.mapping_prefix)]

    def form_of(self, mwe: MweArc) -> str:
        return " ".join([self.words[position].form for position in mwe.positions])

    def extra(self, position: int) -> int:
        """What a word's place adds to each of its readings."""
        meta = self._meta[self.words[position].after]
        return meta | self.cohorts.last if position == self.size - 1 else meta


def _sets_held(state: State) -> frozenset[int]:
    return state.some.union([~node for node in frozenset.intersection(*state.views[0])])


def _mwe_texts(form: str, mwe: MweArc, level: int) -> list[str]:
    """A pattern that fits both the canonical form and the citation form captures from the canonical form."""
    texts = _texts(form, as_seen(mwe), level)
    if mwe.canonical != mwe.reading.lemma and texts[0] == f'"{mwe.canonical}"':
        texts.insert(1, f'"{mwe.reading.lemma}"')
    return texts


def _texts(form: str, reading: Reading, level: int) -> list[str]:
    levels = list(reading.levels())
    chosen = levels if level == ALL_LEVELS else [levels[level]]
    # The form comes last, so that a pattern that fits both it and the lemma captures from the lemma.
    return [*[text for part in chosen for text in (f'"{part.lemma}"', *part.tags)], f'"<{form}>"']
