"""The sentence that rules are running on, which CG-3 calls a window: its lattice, and the state of each cohort."""

from __future__ import annotations

from collections.abc import Iterable

from ...model.lattice import Lattice
from ...model.sentence import MweArc, Reading, Sentence, Word
from ..cohorts.network import SetMask
from ..cohorts.rule_filter import REACH
from ..cohorts.states import ALL_LEVELS, Cohorts, Signature, State, as_seen
from .order import InputOrder
from .summaries import Summaries
from .tree import Tree

START = -1  # the position of the invisible cohort `>>>`
Location = tuple["Window", int]  # a cohort, by its window and its position there


class Window:
    """A lattice as one grammar sees it. The cohort at a position has the word's readings and the MWEs over the word."""

    def __init__(self, lattice: Lattice, cohorts: Cohorts, mapping_prefix: str) -> None:
        self.lattice = lattice
        self.cohorts = cohorts
        self.mapping_prefix = mapping_prefix
        self.previous: Window | None = None
        self.next: Window | None = None
        self.cut_off: Window | None = None  # what DELIMIT has made a window of its own
        self.mapped: list[tuple[Word, tuple[Reading, ...], tuple[Reading, ...]]] = []  # as given, and split
        self.order = InputOrder()
        self.reset()

    def reset(self) -> None:
        """Forget all that is known of the cohorts, since words have come or gone."""
        self.words = self.lattice.words
        self.size = len(self.words)
        # A state is None until it is needed, and again after its cohort has changed. Past the end lies a margin, which
        # negative positions wrap into, so that the filter can read a word's neighbours with no test of bounds.
        self.states: list[State | None] = [None] * self.size
        self.states += [self.cohorts.outside] * REACH + [self.cohorts.start]
        # What each word's place adds to its readings: the META tags that hold, and `<<<` for the last.
        self._extras = self.cohorts.network.meta_leaves_of(self.words)
        if self.words:
            self._extras[-1] |= self.cohorts.last
        # In a window with MWEs, the rules that the filter leaves for each word's own readings, and for each MWE.
        self.word_rules: dict[int, int] = {}
        self.mwe_rules: dict[MweArc, int] = {}
        self._last_analyses: dict[int, tuple[tuple[Reading, ...], State]] = {}
        self._tree: Tree | None = None
        self._summaries: Summaries | None = None

    def load(self, position: int) -> State:
        """Work out the state of a cohort, keep it in `states` and return it."""
        word, mwes = self.words[position], self.lattice.over.get(position, ())
        if mwes or word.static:
            state = self.states[position] = self.cohorts.state(word, mwes, self._extras[position])
        else:
            state = self.states[position] = self.cohorts.of_word[word.form, word.readings, self._extras[position]]
        return state

    def load_all(self) -> None:
        """Load the states of all the cohorts of a window that has no MWE."""
        of_word = self.cohorts.of_word
        self.states[: self.size] = [
            self.cohorts.state(word, (), extra) if word.static else of_word[word.form, word.readings, extra]
            for word, extra in zip(self.words, self._extras, strict=True)
        ]

    def state_of(self, position: int, analyses: tuple[Reading, ...]) -> State:
        """Return the state that a word would have if these were its only readings."""
        last = self._last_analyses.get(position)
        if last is None or last[0] != analyses:
            state = self.cohorts.of_word[self.words[position].form, analyses, self._extras[position]]
            last = self._last_analyses[position] = analyses, state
        return last[1]

    def signature_of(self, mwe: MweArc) -> Signature:
        """Return the signature that an MWE has as the target of a rule."""
        cohort = self.readings(mwe.positions[0]) if self.cohorts.network.min_max_tags else ()
        return self.cohorts.target(mwe, self.form_of(mwe), self._extras[mwe.positions[-1]], cohort)

    def readings(self, position: int) -> list[Reading]:
        """Return a word's cohort, which is every reading that covers it."""
        return [*self.words[position].readings, *map(as_seen, self.lattice.over.get(position, ()))]

    def texts(self, position: int, index: int, level: int, analyses: tuple[Reading, ...] | None) -> list[str]:
        """Return the lemma, the tags and the word form of the reading at an index of a cohort, or of `analyses`."""
        if position == START:
            return [">>>"]
        word, readings = self.words[position], analyses or self.readings(position)
        if index == len(readings):
            return [f'"<{word.form}>"', *word.static]
        if not analyses and index >= len(word.readings):
            return mwe_texts(word.form, self.lattice.over[position][index - len(word.readings)], level)
        return _texts(word.form, readings[index], level)

    def text_after(self, position: int) -> str:
        """Return the text between a word and the next, which META tags test."""
        return "" if position == START else self.words[position].after

    def form_of(self, mwe: MweArc) -> str:
        """Return the word form of an MWE, which is the forms of its words with spaces between them."""
        return " ".join([self.words[position].form for position in mwe.positions])

    def unmapped(self, tags: list[str]) -> list[str]:
        """Return those of the tags that are not mapping tags."""
        return [tag for tag in tags if not tag.startswith(self.mapping_prefix)]

    @property
    def tree(self) -> Tree:
        """The dependency tree of the window's words."""
        self._tree = self._tree or Tree(self.lattice.sentence.heads())
        return self._tree

    def wider_tree(self, leftwards: bool, rightwards: bool) -> tuple[Tree, list[Location]]:
        """Return the tree over this window and those in sight on the given sides, and where each of its words is."""
        windows = [self]
        while leftwards and windows[0].previous:
            windows.insert(0, windows[0].previous)
        while rightwards and windows[-1].next:
            windows.append(windows[-1].next)
        locations = [(window, position) for window in windows for position in range(window.size)]
        heads = Sentence([word for window in windows for word in window.words]).heads()
        pairs = zip(heads, locations, strict=True)  # each window has a root of its own
        return Tree([None if head == START and window is not self else head for head, (window, _) in pairs]), locations

    def first_with(self, some: SetMask, every: SetMask, start: int, stop: int, step: int) -> int:
        """Return the first position of a long scan whose cohort matches, or else `stop`.

        A cohort matches if one of its readings is in one of the sets `some`, or all of them are in one of `every`.
        """
        width = len(self.cohorts.network.masks)

        def sets_at(position: int) -> int:
            state = self.states[position] or self.load(position)
            return state.some | state.every << width

        self._summaries = self._summaries or Summaries()
        return self._summaries.first(sets_at, some | every << width, start, stop, step)

    def note_changes(self, changed: Iterable[int]) -> None:
        """Take note that a rule has changed the cohorts at these positions."""
        if self._summaries:
            self._summaries.forget(changed)


def gap_of(span: tuple[int, ...]) -> list[int]:
    """Return the positions that lie between those of a span."""
    return [position for position in range(span[0] + 1, span[-1]) if position not in span]


def mwe_texts(form: str, mwe: MweArc, level: int) -> list[str]:
    """Return the lemmas, the tags and the word form of an MWE. A regex captures from the canonical form first."""
    texts = _texts(form, as_seen(mwe), level)
    if mwe.canonical != mwe.reading.lemma and texts[0] == f'"{mwe.canonical}"':
        texts.insert(1, f'"{mwe.reading.lemma}"')
    return texts


def _texts(form: str, reading: Reading, level: int) -> list[str]:
    levels = list(reading.levels())
    chosen = levels if level == ALL_LEVELS else [levels[level]]
    # The form comes last, so that a regex that fits both it and the lemma captures from the lemma.
    return [*[text for part in chosen for text in (f'"{part.lemma}"', *part.tags)], f'"<{form}>"']
