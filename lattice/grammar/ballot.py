"""Which rules hold at an MWE, told for all the rules of a grammar together.

A reading is reduced to one integer, its *answers*: the bits of the links in `routes` whose sets it is in; above those,
the bits of the rules whose target it is; and above those again, of the rules whose tests at offset 0 it passes.

A rule's first context has the rule's own bit, so a walk gives the verdict on most rules directly. Further contexts, and
the choices of a template, have *spare* bits. These come in few combinations, and what each means is remembered.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import reduce
from itertools import compress
from operator import or_
from typing import NamedTuple

from ..caching.memo import Memo
from ..model.sentence import MweArc, Reading, Step
from .actions.choose import Remove, Select
from .actions.weigh import Weight
from .circuit import Circuit
from .cohorts import Cohorts
from .links import ALL_LEVELS, Chain
from .network import ALWAYS, Leaves
from .routes import GROUPS, Routes, Walk, followable, relation_of
from .rule import Rule
from .sieve import Sieve
from .window import START, Window

_DIGITS = bytes.maketrans(b"01", b"\0\1")
_DEEPEST = 5  # templates inside templates
_OWN_TESTS = 3  # of a rule, that are used to tell that it leaves a word alone


class _Condition(NamedTuple):
    """One of these chains holds; or, if it is negated, none does."""

    choices: list[Chain]
    negated: bool
    whole: bool  # it says all that its context does


class Ballot:
    def __init__(self, rules: Sequence[Rule], sieve: Sieve, cohorts: Cohorts) -> None:
        self._count = self._width = len(rules)
        self._steps = [rule.step for rule in rules]
        self.foreign = sum([rule.bit for rule in rules if not _is_plain(rule)])  # these get no verdict
        self.weighing = sum([rule.bit for rule in rules if rule.block])
        self.retagging = sum([rule.bit for rule in rules if type(rule.action) not in (Weight, Select, Remove)])
        if len(set(self._steps)) < len(rules):
            self.foreign = -1  # a grammar was given twice, and its weights must count once
        self.unsure = 0  # the rules that must still be tried where the verdict is for them
        self._chains: dict[int, Chain] = {}
        self._flipped = (1 << len(rules)) - 1  # the rules that hold where no chain with their bit does
        self._spare: list[tuple[int, int, bool]] = []  # a rule, the bits of a condition's choices, and its negation
        for rule in rules:
            if not rule.bit & self.foreign:
                self._add(rule)
        self._compound = reduce(or_, [bit for bit, _, _ in self._spare], 0)
        self._needed: Memo[int, int] = Memo(lambda bits: sum([s for bit, s, _ in self._spare if bit & bits]), 5000)
        self._allowed = Memo(self._allowed_by, 5000)
        self.routes = Routes(self._chains, self._width)
        self._targets_at = self.routes.size
        self._all = (1 << len(rules)) - 1
        self._for_words = sieve.targets([self._all])
        self._askers = dict(self.routes.askers)
        self._enter_targets(rules, sieve)
        self._cohorts = cohorts
        self.of_leaves = Memo(Circuit(cohorts.network, self._askers).output, 20_000)
        self.of_word = Memo(self._of_word)
        self.seeing = Memo(self._seeing, 2000)
        self.steps = Memo(self._steps_of, 2000)

    def targets(self, mwe: MweArc, window: Window) -> int:
        """The rules whose target an MWE is."""
        return self.of_leaves[self._cohorts.target_leaves(mwe, window)] >> self._targets_at & self._all

    def aims_at_word(self, position: int, poll: Poll) -> bool:
        """Whether a rule might act on a word's own readings, now or after any removals."""
        own = poll.of_analyses(position, poll.window.words[position].readings) >> self._targets_at
        rules = self._passing(own & self._for_words, own, self._cohorts.helped)
        return bool(rules and self._passing(rules, poll[position] >> self._targets_at, 0))

    def _passing(self, rules: int, answers: int, excused: int) -> int:
        """Those whose tests at offset 0 are met."""
        for _ in range(_OWN_TESTS if rules else 0):
            answers >>= self._count
            rules &= answers | excused
        return rules

    def verdict(self, mwe: MweArc, targets: int, walk: Walk) -> int:
        """Those of the rules in `targets` whose contexts hold, and perhaps some of the `unsure` ones."""
        held = walk.holding(self.routes.forks, targets | self._needed[targets & self._compound], mwe, mwe.positions)
        return targets & (held ^ self._flipped) & self._allowed[held >> self._count]

    def _add(self, rule: Rule) -> None:
        chains = [part for chain in rule.chains for part in _without_outward_not(chain)]
        conditions = [] if rule.compiler.capturing else list(filter(None, map(_condition, chains)))
        whole = sum([condition.whole for condition in conditions]) == len(chains)
        if not whole or rule.target.dynamic or rule.target.capturing:
            self.unsure |= rule.bit
        for choices, negated, _ in conditions:
            if len(choices) == 1 and rule.bit not in self._chains:
                self._chains[rule.bit] = choices[0]
                self._flipped ^= 0 if negated else rule.bit
            else:
                spare = {1 << number: chain for number, chain in enumerate(choices, self._width)}
                self._chains |= spare
                self._width += len(spare)
                self._spare.append((rule.bit, sum(spare), negated))

    def _enter_targets(self, rules: Sequence[Rule], sieve: Sieve) -> None:
        tests: dict[int, list[int]] = {rule.bit: [] for rule in rules}
        for bit, node in sieve.own_tests:
            tests[bit] += [] if node is None else [node]
        for rule in rules:
            if rule.level in (0, ALL_LEVELS):
                for layer, node in enumerate([rule.target.node, *tests[rule.bit], *[ALWAYS] * _OWN_TESTS]):
                    if layer <= _OWN_TESTS:
                        bit = rule.bit << self._targets_at + layer * self._count
                        self._askers[node] = self._askers.get(node, 0) | bit

    def _seeing(self, answers: int) -> int:
        """Return the rules whose contexts ask for one of these answers."""
        chains = self.routes.chains_of(answers)
        return reduce(or_, [bit for bit, spare, _ in self._spare if spare & chains], chains & self._all)

    def _allowed_by(self, spare: int) -> int:
        held = spare << self._count
        return ~sum({bit for bit, choices, negated in self._spare if bool(held & choices) == negated})

    def _of_word(self, key: tuple[str, tuple[Reading, ...], Leaves]) -> int:
        form, readings, extra = key
        if len(readings) == 1:
            return self.of_leaves[self._cohorts.leaves(form, readings[0], extra)]
        return reduce(or_, [self.of_leaves[self._cohorts.leaves(form, reading, extra)] for reading in readings], 0)

    def _steps_of(self, rules: int) -> tuple[Step, ...]:
        digits = f"{rules:b}".encode().translate(_DIGITS)
        return tuple(compress(self._steps[-len(digits) :], digits))


class Poll(Walk):
    """A ballot in one window."""

    __slots__ = ("_ballot", "_alone")

    def __init__(self, window: Window, ballot: Ballot) -> None:
        super().__init__(window, ballot.routes.width)
        self._ballot = ballot
        self._alone: dict[int, tuple[tuple[Reading, ...], int]] = {}

    def __missing__(self, position: int) -> int:
        window, of_leaves = self.window, self._ballot.of_leaves
        if position == START:
            return of_leaves[window.cohorts.network.leaves[">>>"]]
        word = window.words[position]
        if position in window.lattice.over:
            answers = self.of_analyses(position, word.readings)
            for leaves in window.cohorts.member_leaves(window, position):
                answers |= of_leaves[leaves]
        else:
            answers = self._ballot.of_word[word.form, word.readings, window.extra(position)]
        self[position] = answers
        return answers

    def of_analyses(self, position: int, analyses: tuple[Reading, ...]) -> int:
        readings, answers = self._alone.get(position, (None, 0))
        if readings != analyses:
            answers = self._ballot.of_word[self.window.words[position].form, analyses, self.window.extra(position)]
            self._alone[position] = analyses, answers
        return answers

    def refresh(self, changed: Collection[int]) -> int:
        """Take note that these cohorts have changed, and return the rules whose verdicts may be out of date."""
        self.window.note_changes(changed)
        if self.summaries:
            self.summaries.forget(changed)
        differing = 0
        for position in changed:
            if position in self:
                differing |= self.pop(position) ^ self[position]
        return self._ballot.seeing[differing & self._ballot.routes.of_cohorts]


def _is_plain(rule: Rule) -> bool:
    """It acts only at its target, and only where its contexts hold."""
    return not (rule.flags or rule.level or rule.redirects or rule.action.reshapes or rule.action.acts_regardless)


def _without_outward_not(chain: Chain) -> list[Chain]:
    """Return contexts that together say what one does. `(PART 1 A LINK NOT 0* B)` becomes two that routes can follow.

    They are `(PART 1 A)` and `(NEGATE PART 1 A LINK 0* B)`.
    """
    *opening, last = chain
    found = (*opening, last._replace(inverted=False))
    is_part = all(relation_of(link, 0) == "PART" for link in opening)
    if not (last.inverted and is_part) or last.barrier or last.careful_barrier or len(_by_side(found)) == 1:
        return [chain]
    return [*[tuple(opening)] * bool(opening), (found[0]._replace(negated=True), *found[1:])]


def _condition(chain: Chain) -> _Condition | None:
    """What a context demands, as far as routes can tell."""
    first, negated, whole = chain[0], chain[0].negated, True
    if first.inverted and relation_of(first, 0) in GROUPS:
        if len(chain) > 1:
            return None
        first, negated = first._replace(inverted=False), not negated
    choices = []
    for choice in _choices((first._replace(negated=False), *chain[1:]), _DEEPEST):
        choices.append(followable(choice))
        whole &= len(choices[-1]) == len(choice)
    return _Condition(choices, negated, whole) if all(choices) and (whole or not negated) else None


def _choices(chain: Chain, depth: int) -> list[Chain]:
    """The alternatives of a chain that is a template and nothing more; otherwise the chain itself, by side."""
    link = chain[0]
    if len(chain) > 1 or not link.choices or link.position or link.negated or link.inverted or not depth:
        return _by_side(chain)
    return [inner for choice in link.choices for inner in _choices(choice, depth - 1)]


def _by_side(chain: Chain) -> list[Chain]:
    """Return a chain that starts with `0*`, perhaps after `PART`, as a scan to the left and a scan to the right."""
    for index, link in enumerate(chain):
        at = link.position
        if at is None or link.target is None or link.negated or link.inverted or link.quantifier or at.options:
            break
        if at.scan and not (at.offset or at.relation):
            sides = [link._replace(position=at._replace(offset=offset)) for offset in (-1, 1)]
            return [(*chain[:index], side, *chain[index + 1 :]) for side in sides]
        if at.relation != "PART":
            break
    return [chain]
