"""Cohorts as rules see them. All words that look alike to the grammar share one `State`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, reduce
from operator import or_
from typing import TYPE_CHECKING, Any

from ..caching.memo import Memo
from ..model.sentence import MweArc, Reading, Sentence
from ..model.tags import comparison, overlap
from ..model.tagset import Tagset
from .lanes import REACH
from .links import ALL_LEVELS
from .network import ABSENT, ALWAYS, Leaves, Network, View
from .sight import MweSight, needed_tags

if TYPE_CHECKING:
    from .rule import Rule
    from .sieve import Sieve, Signature
    from .window import Window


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
        # What SELECT and REMOVE make of it: how the readings that stay are picked, and whether that shuffles them.
        self.narrowings: dict[int, tuple[Callable[[Any], Any], bool, State]] = {}


class Cohorts:
    """`extra`, throughout, is what a word's place adds to each reading: `<<<`, and the META tags that hold."""

    def __init__(
        self, network: Network, slots: dict[int, int], sieve: Sieve, rules: Sequence[Rule], tagset: Tagset | None
    ) -> None:
        self.network = network
        self._levels = list(slots)
        self._sieve = sieve
        self._rules = rules
        self._tagset = tagset
        self._mapped = tagset.mapped if tagset else frozenset()
        self._of_tags: Memo[tuple[str, ...], Leaves] = Memo(
            lambda tags: reduce(or_, map(network.leaves.__getitem__, tags), 0)
        )
        self._of_facts: Memo[int, Leaves] = Memo(lambda facts: self._of_tags[tagset.tags_of(facts) if tagset else ()])
        self._leaves_of_word = network.index.passed_in_any_spelling
        self._of_form: Memo[str, Leaves] = Memo(lambda form: self._leaves_of_word(f'"<{form}>"'))
        self._of_lemma: Memo[str, Leaves] = Memo(lambda lemma: self._leaves_of_word(f'"{lemma}"'))
        self._of_citation: Memo[str, Leaves] = Memo(lambda lemma: self._leaves_of_word(f'"{lemma}"', is_citation=True))
        self._alone = Memo(self._lone_signature, 20_000)
        self.states: Memo[tuple[tuple[Signature, ...], int, View], State] = Memo(
            lambda key: State(key[0], key[1], key[2], sieve), 15_000
        )
        self.of_word = Memo(self._of_word)
        self.last = network.leaves["<<<"]
        self.start = State((self._alone[network.leaves[">>>"]],), 0, ABSENT, sieve)
        self.outside = State(((ABSENT,) * len(slots),), 0, ABSENT, sieve)
        alone = [rule for rule in rules if not rule.action.needs_rivals]
        self._needed = needed_tags(
            network, [ALWAYS if rule.level else rule.target.node for rule in alone], self._mapped
        )

    def compare_words(self, exactly: bool) -> None:
        """From now on, compare lemmas and word forms `exactly`, as CG-3 does, or else by their plain spelling."""
        wanted = self.network.index.passed if exactly else self.network.index.passed_in_any_spelling
        if wanted != self._leaves_of_word:
            self._leaves_of_word = wanted
            for memo in (self._of_form, self._of_lemma, self._of_citation, self.of_word):
                memo.clear()

    @property
    def compares_exactly(self) -> bool:
        return self._leaves_of_word == self.network.index.passed

    def busy(self, sentence: Sentence) -> list[int]:
        """The words that some rule might change even where no MWE covers them."""
        words = sentence.words
        if self._needed is None:
            return list(range(len(words)))
        is_idle = self._needed.isdisjoint
        if sentence.inventory is not None and not sentence.reshaped and is_idle(sentence.inventory):
            return []
        return [
            position
            for position, word in enumerate(words)
            if len(readings := word.readings) != 1 or not is_idle(readings[0].tags)
        ]

    def state(self, window: Window, position: int, extra: Leaves) -> State:
        """Of a word's whole cohort."""
        word, mwes = window.words[position], window.lattice.over.get(position, ())
        if self.network.extremes:
            cohort = window.readings(position)
            citations = [0] * len(word.readings) + [self._of_citation[mwe.reading.lemma] for mwe in mwes]
            signatures = tuple(
                self._signature(word.form, reading, extra | citation | self._extremes(reading, cohort))
                for reading, citation in zip(cohort, citations, strict=True)
            )
        else:
            signatures = window.state_of(position, word.readings).signatures if word.readings else ()
            for mwe, main in zip(mwes, self.member_leaves(window, position), strict=True) if mwes else ():
                signatures += (self._with_subreadings(main, word.form, mwe.reading, extra),)
        static = ABSENT
        if word.static:
            static = self.network.views[extra | self._of_form[word.form] | self._of_tags[word.static]]
        return self.states[signatures, len(word.readings), static]

    def member_leaves(self, window: Window, position: int) -> list[Leaves]:
        """Of the MWEs in a word's cohort, as far as contexts can tell."""
        sight, form, shared = self._contexts_sight, window.words[position].form, window.extra(position)
        if sight.sees_forms:
            shared |= self._of_form[form]
        return [self._of_mwe(mwe, window, form, sight) | shared for mwe in window.lattice.over[position]]

    def leaves(self, form: str, reading: Reading, extra: Leaves) -> Leaves:
        """Of a word's reading, without its subreadings."""
        main = extra | self._of_form[form] | self._of_tags[reading.tags]
        if reading.lemma or not reading.is_placeholder:
            main |= self._of_lemma[reading.lemma]
        if self._tagset is not None:
            main |= self._of_facts[self._tagset.own_facts(form, reading)]
        return main

    def target(self, mwe: MweArc, window: Window) -> Signature:
        """Of an MWE as a unit, whose word form is that of all its words."""
        extra = window.extra(mwe.positions[-1])
        if self.network.extremes:
            extra |= self._extremes(as_seen(mwe), window.readings(mwe.positions[0]))
        form = window.form_of(mwe) if mwe.reading.sub else ""
        return self._with_subreadings(self.target_leaves(mwe, window) | extra, form, mwe.reading, extra)

    def target_leaves(self, mwe: MweArc, window: Window) -> Leaves:
        """As far as targets can tell, and without comparisons with MIN or MAX."""
        sight = self._targets_sight
        form = window.form_of(mwe) if sight.sees_forms or sight.sees_mapped else ""
        main = self._of_mwe(mwe, window, form, sight) | window.extra(mwe.positions[-1])
        return main | self._of_form[form] if sight.sees_forms else main

    def view_of(self, mwe: MweArc, form: str) -> View:
        """Return the sets that an MWE with these word forms is in, whatever stands around it."""
        return self.network.views[self.leaves(form, as_seen(mwe), self._of_citation[mwe.reading.lemma])]

    @cached_property
    def helped(self) -> int:
        """The rules whose test of the target's own cohort an MWE over the word could be the one to pass."""
        return sum({bit for bit, node in self._sieve.own_tests if node not in self._contexts_sight.never})

    @cached_property
    def _targets_sight(self) -> MweSight:
        return MweSight(self.network, [node for r in self._rules for node in r.target.consulted()], self._mapped)

    @cached_property
    def _contexts_sight(self) -> MweSight:
        sets = [each for rule in self._rules for each in rule.cohort_sets]
        return MweSight(self.network, [node for each in sets for node in each.consulted()], self._mapped)

    def _of_word(self, key: tuple[str, tuple[Reading, ...], Leaves]) -> State:
        form, readings, extra = key
        if self.network.extremes:
            return self.states[self._compared(form, readings, extra), len(readings), ABSENT]
        if len(readings) == 1:
            return self.states[(self._signature(form, readings[0], extra),), 1, ABSENT]
        return self.states[tuple([self._signature(form, r, extra) for r in readings]), len(readings), ABSENT]

    def _compared(self, form: str, cohort: Sequence[Reading], extra: Leaves) -> tuple[Signature, ...]:
        return tuple([self._signature(form, reading, extra | self._extremes(reading, cohort)) for reading in cohort])

    def _signature(self, form: str, reading: Reading, extra: Leaves) -> Signature:
        main = self.leaves(form, reading, extra)
        return self._alone[main] if reading.sub is None else self._with_subreadings(main, form, reading, extra)

    def _of_mwe(self, mwe: MweArc, window: Window, form: str, sight: MweSight) -> Leaves:
        reading = mwe.reading
        tags, lemma, main = window.mwe_leaves.get(mwe, (None, None, 0))
        if tags is not reading.tags or lemma is not reading.lemma:
            main = self._of_lemma[mwe.canonical] | self._of_tags[reading.tags] | self._of_tags[mwe.shape]
            if reading.lemma != mwe.canonical:
                main |= self._of_citation[reading.lemma]
            window.mwe_leaves[mwe] = reading.tags, reading.lemma, main
        if sight.sees_mapped and self._tagset is not None:
            main |= self._of_facts[self._tagset.own_facts(form, as_seen(mwe))]
        return sight.among(main)

    def _with_subreadings(self, main: Leaves, form: str, reading: Reading, extra: Leaves) -> Signature:
        if reading.sub is None:
            return self._alone[main]
        shared = extra | self._of_form[form]
        return self._stacked(main | shared, shared, reading.sub)

    def _stacked(self, main: Leaves, shared: Leaves, sub: Reading) -> Signature:
        views = self.network.views
        stack = [main, *[shared | self._of_tags[level.tags] | self._of_lemma[level.lemma] for level in sub.levels()]]
        return tuple(
            views[reduce(or_, stack)]
            if level == ALL_LEVELS
            else views[stack[level]]
            if -len(stack) <= level < len(stack)
            else ABSENT
            for level in self._levels
        )

    def _lone_signature(self, leaves: Leaves) -> Signature:
        """Of a reading with no subreading."""
        view = self.network.views[leaves]
        return tuple([view if level in (0, ALL_LEVELS) else ABSENT for level in self._levels])

    def _extremes(self, reading: Reading, cohort: Sequence[Reading]) -> Leaves:
        """The comparisons with the cohort's MIN or MAX that a reading meets."""
        found = 0
        for tag, node in self.network.extremes:
            wanted = tag.comparison
            assert wanted is not None
            values = [[c for c in map(comparison, r.tags) if c and c.name == wanted.name] for r in [reading, *cohort]]
            numbers = [c.value for row in values for c in row if isinstance(c.value, float)]
            if numbers:
                bound = wanted._replace(value=max(numbers) if wanted.value == "MAX" else min(numbers))
                found |= self.network.bit[node] if any(overlap(bound, given) for given in values[0]) else 0
        return found


def as_seen(mwe: MweArc) -> Reading:
    """Return an MWE as one reading of a cohort. Rules also see its citation form, as a second lemma."""
    return Reading(mwe.canonical, mwe.reading.tags + mwe.shape, mwe.reading.sub)
