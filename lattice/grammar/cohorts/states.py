"""Readings and cohorts as rules see them, which is by the sets that they belong to.

A reading is reduced to a `Signature`, and a cohort to a `State`. All the words that look alike to a grammar share one
state, so the work on sets and checks is done once for each different cohort, and not for each word of the text.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, reduce
from operator import or_
from typing import Any

from ...caching.memo import Memo
from ...model.sentence import MweArc, Reading, Sentence, Word
from ...model.tags import comparison, overlap
from ...model.tagset import Tagset
from .membership import Membership
from .network import Leaves, Network, SetMask
from .relevance import RelevantTags, needed_tags
from .rule_filter import RuleFilter

ALL_LEVELS = 32767  # `/*`, the reading merged with its subreadings; vislcg3 writes it as this number


class Signature:
    """All that a grammar can tell about one reading."""

    __slots__ = ("sets", "checks")

    def __init__(self, sets: tuple[SetMask, ...], checks: int) -> None:
        self.sets = sets  # at each level of subreading that rules look at; 0 where the reading has no such level
        self.checks = checks  # the filter's targets and checks whose sets it belongs to


class State:
    """All that a grammar can tell about one cohort. `own` counts the word's readings, which precede those of MWEs."""

    __slots__ = "signatures own static some every failed targets own_rules allowed narrowings".split()

    def __init__(
        self, signatures: tuple[Signature, ...], own: int, static: Signature | None, rule_filter: RuleFilter
    ) -> None:
        self.signatures = signatures
        self.own = own
        self.static = static  # of the tags that stand after the word form, and belong to no one reading
        checks, some, every, targets = [], static.sets[0] if static else 0, -1, 0
        for index, signature in enumerate(signatures):
            checks.append(signature.checks)
            some |= signature.sets[0]
            every &= signature.sets[0]
            if index < own:
                targets |= signature.checks & rule_filter.rules_for_words
        self.some: SetMask = some  # the sets that have a member here
        self.every: SetMask = every  # the sets that have all the readings
        self.failed = rule_filter.failed_by(checks, static.checks if static else 0)
        self.targets = targets  # the rules whose target is among the word's own readings
        # The rules that could do something to the word's own readings, whatever its neighbours are.
        self.own_rules = self.targets and self.targets & ~rule_filter.ruled_out_at_word(self.failed, checks, own)
        self.allowed: Sequence[int] = ()  # what `RuleFilter.allowed_by` gives, once a filter has needed it
        # What SELECT and REMOVE make of it: how the readings that stay are picked, and whether that shuffles them.
        self.narrowings: dict[int, tuple[Callable[[Any], Any], bool, State]] = {}

    def sets_at(self, slot: int) -> list[SetMask]:
        """Return the sets of each reading, at the level of subreading that has this index."""
        return [signature.sets[slot] for signature in self.signatures]


class Cohorts:
    """Gives the signatures and states of one grammar, and remembers them.

    `levels` are the levels of subreading that rules look at. `targets` and `contexts` are the nodes that they ask about
    in their targets, and in whole cohorts. `lone_targets` are the targets of the rules that can change a word with one
    reading. An `extra` argument has what a word's place adds to each reading: `<<<`, and the META tags that hold.
    """

    def __init__(
        self,
        network: Network,
        rule_filter: RuleFilter,
        tagset: Tagset | None,
        levels: Sequence[int],
        targets: Iterable[int],
        contexts: Iterable[int],
        lone_targets: Iterable[int],
    ) -> None:
        self.network = network
        self._filter = rule_filter
        self._tagset = tagset
        self._levels = levels
        self._targets, self._contexts = targets, contexts
        self._mapped = tagset.mapped if tagset else frozenset()
        self._needed = needed_tags(network, lone_targets, self._mapped)
        # One evaluation of the network gives both the filter's bits and, above them, the mask of the sets.
        outputs = {
            node: mask << rule_filter.length | rule_filter.bits_of_set[node] for node, mask in network.masks.items()
        }
        self._outputs = Memo(Membership(network, outputs).outputs_of, 2000)
        self._of_tags: Memo[tuple[str, ...], Leaves] = Memo(
            lambda tags: reduce(or_, map(network.leaves.__getitem__, tags), 0)
        )
        self._of_facts: Memo[int, Leaves] = Memo(lambda facts: self._of_tags[tagset.tags_of(facts) if tagset else ()])
        self._leaves_of_word: Callable[..., Leaves] = network.index.passed_in_any_spelling
        self._of_form: Memo[str, Leaves] = Memo(lambda form: self._leaves_of_word(f'"<{form}>"'))
        self._of_lemma: Memo[str, Leaves] = Memo(lambda lemma: self._leaves_of_word(f'"{lemma}"'))
        self._of_citation: Memo[str, Leaves] = Memo(lambda lemma: self._leaves_of_word(f'"{lemma}"', is_citation=True))
        self._of_levels = Memo(self._signature_of_levels, 20_000)
        self._of_leaves: Memo[Leaves, Signature] = Memo(lambda leaves: self._signature_of_levels((leaves,)), 20_000)
        self._statics = Memo(self._static_signature, 2000)
        self.states: Memo[tuple[tuple[Signature, ...], int, Signature | None], State] = Memo(
            lambda key: State(*key, rule_filter), 15_000
        )
        self.of_word = Memo(self._of_word)
        self.rules_under_mwes = Memo(self._rules_under_mwes, 15_000)
        self.last = network.leaves["<<<"]
        self.start = State((self._of_leaves[network.leaves[">>>"]],), 0, None, rule_filter)
        self.outside = State((Signature((0,) * len(levels), 0),), 0, None, rule_filter)

    def compare_words(self, exactly: bool) -> None:
        """From now on, compare lemmas and word forms `exactly`, as CG-3 does, or else by their plain spelling."""
        wanted = self.network.index.passed if exactly else self.network.index.passed_in_any_spelling
        if wanted != self._leaves_of_word:
            self._leaves_of_word = wanted
            for memo in (self._of_form, self._of_lemma, self._of_citation, self.of_word):
                memo.clear()

    @property
    def compares_exactly(self) -> bool:
        """Whether lemmas and word forms are compared as they are spelt."""
        return self._leaves_of_word == self.network.index.passed

    def changeable_words(self, sentence: Sentence) -> list[int]:
        """Return the positions of the words that some rule might change even where no MWE covers them."""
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

    def state(self, word: Word, mwes: Sequence[MweArc], extra: Leaves) -> State:
        """Return the state of the cohort that has a word's readings and the MWEs over it."""
        form = word.form
        if self.network.min_max_tags:
            cohort = [*word.readings, *map(as_seen, mwes)]
            citations = [0] * len(word.readings) + [self._of_citation[mwe.reading.lemma] for mwe in mwes]
            signatures = [
                self._signature(form, reading, extra | citation | self._min_max_leaves(reading, cohort))
                for reading, citation in zip(cohort, citations, strict=True)
            ]
        else:
            signatures = list(self.of_word[form, word.readings, extra].signatures) if word.readings else []
            for mwe in mwes:
                leaves = self._mwe_leaves(mwe, form, self._relevant_to_contexts) | extra
                signatures.append(self._with_subreadings(leaves, form, mwe.reading, extra))
        static = self._statics[extra | self._of_form[form] | self._of_tags[word.static]] if word.static else None
        return self.states[tuple(signatures), len(word.readings), static]

    def target(self, mwe: MweArc, form: str, extra: Leaves, cohort: Sequence[Reading]) -> Signature:
        """Return the signature of an MWE as a target, whose word form is that of all its words.

        `cohort` has the readings among which MIN and MAX are sought, and may be empty if the grammar has neither.
        """
        if self.network.min_max_tags:
            extra |= self._min_max_leaves(as_seen(mwe), cohort)
        leaves = self._mwe_leaves(mwe, form, self._relevant_to_targets) | extra
        return self._with_subreadings(leaves, form, mwe.reading, extra)

    def sets_of(self, mwe: MweArc, form: str) -> SetMask:
        """Return the sets that an MWE with this word form belongs to, whatever stands around it."""
        return self._of_leaves[self._leaves(form, as_seen(mwe), self._of_citation[mwe.reading.lemma])].sets[0]

    @cached_property
    def _relevant_to_targets(self) -> RelevantTags:
        return RelevantTags(self.network, self._targets, self._mapped)

    @cached_property
    def _relevant_to_contexts(self) -> RelevantTags:
        return RelevantTags(self.network, self._contexts, self._mapped)

    def _rules_under_mwes(self, alone: State) -> int:
        """Return the rules that could act on a word's readings, which have this state, whatever MWEs are over it."""
        return alone.targets & ~self._filter.rules_of(alone.failed & self._checks_of_words_alone)

    @cached_property
    def _checks_of_words_alone(self) -> int:
        return self._filter.own_checks_failed_despite(self._relevant_to_contexts.never)

    def _of_word(self, key: tuple[str, tuple[Reading, ...], Leaves]) -> State:
        form, readings, extra = key
        if self.network.min_max_tags:
            signatures = [self._signature(form, r, extra | self._min_max_leaves(r, readings)) for r in readings]
        elif len(readings) == 1:
            return self.states[(self._signature(form, readings[0], extra),), 1, None]
        else:
            signatures = [self._signature(form, reading, extra) for reading in readings]
        return self.states[tuple(signatures), len(readings), None]

    def _signature(self, form: str, reading: Reading, extra: Leaves) -> Signature:
        leaves = self._leaves(form, reading, extra)
        return self._of_leaves[leaves] if reading.sub is None else self._with_subreadings(leaves, form, reading, extra)

    def _leaves(self, form: str, reading: Reading, extra: Leaves) -> Leaves:
        """Return the leaves of a word's reading, without those of its subreadings."""
        leaves = extra | self._of_form[form] | self._of_tags[reading.tags]
        if reading.lemma or not reading.is_placeholder:
            leaves |= self._of_lemma[reading.lemma]
        if self._tagset is not None:
            leaves |= self._of_facts[self._tagset.own_facts(form, reading)]
        return leaves

    def _mwe_leaves(self, mwe: MweArc, form: str, relevant: RelevantTags) -> Leaves:
        """Return those leaves of an MWE's reading that are relevant."""
        reading = mwe.reading
        leaves = self._of_lemma[mwe.canonical] | self._of_tags[reading.tags] | self._of_tags[mwe.shape]
        if reading.lemma != mwe.canonical:
            leaves |= self._of_citation[reading.lemma]
        if relevant.has_mapped_tags and self._tagset is not None:
            leaves |= self._of_facts[self._tagset.own_facts(form, as_seen(mwe))]
        leaves = relevant.among(leaves)
        return leaves | self._of_form[form] if relevant.has_forms else leaves

    def _with_subreadings(self, main: Leaves, form: str, reading: Reading, extra: Leaves) -> Signature:
        """Return the signature of a reading whose own leaves are `main`."""
        if reading.sub is None:
            return self._of_leaves[main]
        shared = extra | self._of_form[form]
        below = [shared | self._of_tags[level.tags] | self._of_lemma[level.lemma] for level in reading.sub.levels()]
        return self._of_levels[(main | shared, *below)]

    def _signature_of_levels(self, stack: tuple[Leaves, ...]) -> Signature:
        """Return the signature of a reading that has these leaves at its levels, from the main reading down."""
        sets, checks, rule_filter = [], 0, self._filter
        for level in self._levels:
            if level == ALL_LEVELS:
                outputs = self._outputs[reduce(or_, stack)]
            elif len(stack) == 1:
                outputs = 0 if level else self._outputs[stack[0]]
            else:
                outputs = self._outputs[stack[level]] if -len(stack) <= level < len(stack) else 0
            sets.append(outputs >> rule_filter.length)
            checks |= outputs & rule_filter.bits_of_level[level]
        return Signature(tuple(sets), checks)

    def _static_signature(self, leaves: Leaves) -> Signature:
        """Return the signature of a cohort's static tags, which count at every level."""
        outputs, length = self._outputs[leaves], self._filter.length
        return Signature((outputs >> length,), outputs & (1 << length) - 1)

    def _min_max_leaves(self, reading: Reading, cohort: Sequence[Reading]) -> Leaves:
        """Return the leaves of the comparisons with the cohort's MIN or MAX that a reading meets."""
        found = 0
        for tag, node in self.network.min_max_tags:
            wanted = tag.comparison
            assert wanted is not None
            values = [[c for c in map(comparison, r.tags) if c and c.name == wanted.name] for r in [reading, *cohort]]
            numbers = [c.value for row in values for c in row if isinstance(c.value, float)]
            if numbers:
                bound = wanted._replace(value=max(numbers) if wanted.value == "MAX" else min(numbers))
                found |= self.network.leaf_of[node] if any(overlap(bound, given) for given in values[0]) else 0
        return found


def as_seen(mwe: MweArc) -> Reading:
    """Return an MWE as one reading of a cohort. Rules also see its citation form, as a second lemma."""
    return Reading(mwe.canonical, mwe.reading.tags + mwe.shape, mwe.reading.sub)
