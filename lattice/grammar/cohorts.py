"""Cohorts as rules see them. All words that look alike to the grammar share one `State`."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..memo import Memo
from ..model.sentence import Reading
from .lanes import REACH
from .links import ALL_LEVELS
from .network import ABSENT, Network, View
from .sieve import Sieve, Signature
from .tags import comparison, overlap

MappedTags = Callable[[str, Reading], tuple[str, ...]]
Leaves = tuple[int, ...]


class State:
    __slots__ = ("signatures", "views", "own", "static", "some", "targets", "aims", "lanes", "narrowings")

    def __init__(self, signatures: tuple[Signature, ...], own: int, static: View, sieve: Sieve) -> None:
        self.signatures = signatures  # the word's own readings, then those of the MWEs over it
        self.views: tuple[tuple[View, ...], ...] = tuple(zip(*signatures, strict=True))  # by level
        self.own = own
        self.static = static
        main = self.views[0]
        self.some = main[0] if len(main) == 1 and not static else static.union(*main)  # the sets with a member here
        bits = [sieve.bits[signature] for signature in signatures]
        self.lanes = sieve.lanes(bits, sieve.bits[(static,) * len(self.views)] if static else 0)
        self.targets = sieve.targets(bits[:own])
        self.aims = self.targets & self.lanes[REACH]  # the rules that could do something here
        if own == len(bits):
            self.aims &= ~sieve.idle(bits)
        self.narrowings: dict[int, tuple[list[int], bool, State]] = {}  # what SELECT and REMOVE make of it


class Cohorts:
    def __init__(self, network: Network, slots: dict[int, int], sieve: Sieve, mapped_tags: MappedTags | None) -> None:
        self.network = network
        self._levels = list(slots)
        self._sieve = sieve
        self._mapped_tags = mapped_tags
        self._of_tags: Memo[tuple[str, ...], Leaves] = Memo(
            lambda tags: tuple([leaf for tag in tags for leaf in network.leaves[tag]])
        )
        self.states: Memo[tuple[tuple[Signature, ...], int, View], State] = Memo(
            lambda key: State(key[0], key[1], key[2], sieve), 15_000
        )
        self.of_word: Memo[tuple[str, tuple[Reading, ...], Leaves], State] = Memo(lambda key: self.state(*key))
        self._of_form: Memo[str, Leaves] = Memo(lambda form: network.leaves_of(f'"<{form}>"'))
        self._of_lemma: Memo[str, Leaves] = Memo(lambda lemma: network.leaves_of(f'"{lemma}"'))
        self.last = network.leaves["<<<"]
        self._alone = Memo(self._lone_signature, 10_000)
        self.start = State((self._alone[frozenset(network.leaves[">>>"])],), 0, ABSENT, sieve)
        self.outside = State(((ABSENT,) * len(slots),), 0, ABSENT, sieve)

    def state(
        self,
        form: str,
        readings: tuple[Reading, ...],
        extra: Leaves,
        mwes: Sequence[Reading] = (),
        static: tuple[str, ...] = (),
    ) -> State:
        """`extra` is what the word's place adds to each reading: `<<<`, and the META tags that hold."""
        shared = extra + self._of_form[form]
        cohort = (*readings, *mwes) if mwes else readings
        if self.network.extremes:
            signatures = [self.signature(form, r, shared + self.extremes(r, cohort)) for r in cohort]
        else:
            signatures = [self.signature(form, reading, shared) for reading in cohort]
        view = self.network.views[frozenset(shared + self._of_tags[static])] if static else ABSENT
        return self.states[tuple(signatures), len(readings), view]

    def target(self, form: str, reading: Reading, extra: Leaves, cohort: Callable[[], list[Reading]]) -> Signature:
        """Of an MWE as a unit."""
        shared = extra + self._of_form[form]
        return self.signature(
            form, reading, shared + self.extremes(reading, cohort()) if self.network.extremes else shared
        )

    def signature(self, form: str, reading: Reading, shared: Leaves) -> Signature:
        main = shared + self._of_tags[reading.tags]
        if reading.lemma or not reading.is_placeholder:
            main += self._of_lemma[reading.lemma]
        if self._mapped_tags is not None:
            main += self._of_tags[self._mapped_tags(form, reading)]
        if reading.sub is None:
            return self._alone[frozenset(main)]
        views = self.network.views
        stack = [main, *[shared + self._of_tags[sub.tags] + self._of_lemma[sub.lemma] for sub in reading.sub.levels()]]
        return tuple(
            views[frozenset().union(*stack)]
            if level == ALL_LEVELS
            else views[frozenset(stack[level])]
            if -len(stack) <= level < len(stack)
            else ABSENT
            for level in self._levels
        )

    def extremes(self, reading: Reading, cohort: Sequence[Reading]) -> Leaves:
        """The nodes of the comparisons with the cohort's MIN or MAX that a reading meets."""
        found = []
        for tag, node in self.network.extremes:
            wanted = tag.comparison
            assert wanted is not None
            values = [[c for c in map(comparison, r.tags) if c and c.name == wanted.name] for r in [reading, *cohort]]
            numbers = [c.value for row in values for c in row if isinstance(c.value, float)]
            if numbers:
                bound = wanted._replace(value=max(numbers) if wanted.value == "MAX" else min(numbers))
                found += [node for given in values[0] if overlap(bound, given)]
        return tuple(found)

    def _lone_signature(self, leaves: frozenset[int]) -> Signature:
        """Of a reading with no subreading."""
        view = self.network.views[leaves]
        return tuple([view if level in (0, ALL_LEVELS) else ABSENT for level in self._levels])
