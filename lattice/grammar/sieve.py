"""Which rules could apply at a word, told from its neighbours with a few ANDs.

Most tests look at a fixed nearby offset, so a cohort can say beforehand, for each offset, which rules it would
not refute if it stood there: a *lane*, with one bit per rule. A word's candidate rules are the AND of its own
`aims` and one lane from each neighbour. If the lanes hold all of a rule's tests, the rule is *exact* and
needs no test at all; any other candidate still runs its contexts.

A rule may test one offset several times, so a lane is the AND of several *layers*, each with at most one test
per rule. All layers lie end to end in one long integer. A reading sets the bits of the tests whose sets it
belongs to; OR over a cohort's readings answers the plain tests, and AND the careful ones.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

from ..memo import Memo
from .links import Chain, Link
from .network import View
from .rule import Rule

REACH = 4  # `candidates` spells out the nine offsets
PARTS = 3  # components whose PART tests have a lane; these follow the lanes of the offsets
LEFT = 2 * REACH + 1 + PARTS  # the lanes of the scans, which any cohort on that side may answer
RIGHT = LEFT + 1
_LANES = RIGHT + 1
_MEMORY = 200_000_000  # bits of remembered readings

Signature = tuple[View, ...]  # a reading's view at each level of subreading that the grammar looks at


class _Check(NamedTuple):
    lane: int
    link: Link


class Sieve:
    """Rule number n has the bit `len(rules) - 1 - n`, so that the next rule to run is the highest bit."""

    def __init__(self, rules: Sequence[Rule], slots: dict[int, int]) -> None:
        self._width = len(rules)
        self._all = (1 << len(rules)) - 1
        self._slots = slots
        self._tables: list[dict[int, int]] = [{} for _ in slots]  # the tests that each set answers
        self._layers: list[list[int]] = [[] for _ in range(_LANES)]  # where each starts in the long integer
        self._length = len(rules)  # the first layer is that of the targets
        self._careful = self._positive = 0
        self.users = [0] * _LANES  # the rules that have a test in each lane
        self.local = 0  # rules that fail for as long as the cohorts within reach stay the same
        self.crossing = 0  # rules whose lanes are wrong for an MWE, as a chain turns back over the target
        self.needs_gap = self._needs_mwe = self._needs_rivals = self._choosy = 0
        for number, rule in enumerate(rules):
            self._add(rule, 1 << (len(rules) - 1 - number))
        self._plain = ((1 << self._length) - 1) ^ self._careful
        self._flip = ((1 << self._length) - 1) ^ self._positive
        self.bits = Memo(self._bits, max(500, _MEMORY // (self._length + 1)))
        self.acts_alone = self._needs_rivals != self._all  # some rule can change a cohort of one reading
        self.has_scans = bool(self.users[LEFT] | self.users[RIGHT])
        nearest_first = [offset for distance in range(1, REACH + 1) for offset in (-distance, distance)]
        self.offsets = [(offset, self.users[REACH + offset]) for offset in nearest_first if self.users[REACH + offset]]

    def aims(self, own: list[int], every: list[int], covered: bool) -> int:
        """The rules that have a target among a word's own readings, and could change something."""
        aims = reduce(or_, [bits & self._all for bits in own], 0) & ~self._needs_mwe
        if covered:
            return aims
        if len(own) == 1:
            return aims & ~self._needs_rivals
        return aims & ~reduce(and_, every, self._choosy)

    def aims_at_mwe(self, signature: Signature) -> int:
        return self.bits[signature] & self._all

    def lanes(self, readings: list[int], static: int = 0) -> tuple[int, ...]:
        if len(readings) == 1 and not static:
            passed = readings[0] ^ self._flip
        else:
            passed = (reduce(or_, readings, static) & self._plain | reduce(and_, readings)) ^ self._flip
        lanes = []
        for layers in self._layers:
            lane = self._all
            for start in layers:
                lane &= passed >> start
            lanes.append(lane)
        return tuple(lanes)

    def _bits(self, signature: Signature) -> int:
        bits = 0
        for table, view in zip(self._tables, signature, strict=True):
            bits = reduce(or_, map(table.__getitem__, table.keys() & view), bits)
        return bits

    def _add(self, rule: Rule, bit: int) -> None:
        self._enter(rule.target.node, rule.level, bit)
        rule.exact = not rule.by_reading
        local, used = not rule.action.acts_regardless, [0] * _LANES
        for chain in rule.guards if rule.action.acts_regardless else rule.chains:
            checks = list(self._checks(chain, rule, bit))
            local = local and len(checks) == len(chain)
            for lane, link in checks:
                if _can_sieve(link) and used[lane] < self._most_layers(lane):
                    self._check(lane, used[lane], link, bit)
                    used[lane] += 1
                else:
                    rule.exact = False
            self._add_scan(chain[0], used, bit)
        rule.exact &= local
        self.local |= bit if local else 0
        if rule.needs_rivals:
            self._needs_rivals |= bit
            if rule.action.choosy and not (rule.by_reading or rule.level):
                self._choosy |= bit

    def _add_scan(self, link: Link, used: list[int], bit: int) -> None:
        at = link.position
        if at and link.target and at.scan and at.offset and not at.options.strip("O") and not at.relation:
            lane = LEFT if at.offset < 0 else RIGHT
            if not (link.inverted or link.negated or link.quantifier or used[lane]):
                self._check(lane, 0, link._replace(position=at._replace(careful=False)), bit)
                used[lane] = 1

    def _checks(self, chain: Chain, rule: Rule, bit: int) -> Iterator[_Check]:
        """The links at the start of a chain that stand at a known place within reach."""
        offset, barred = 0, False
        for number, link in enumerate(chain):
            position = link.position
            if position is None or link.target is None or link.negated or link.quantifier:
                return
            if position.relation in ("PART", "GAP", "GAPC") and not link.inverted:
                self._needs_mwe |= bit
                self.needs_gap |= bit if position.relation != "PART" else 0
            if position.relation == "PART" and position.offset <= PARTS:
                rule.exact = False
                yield _Check(2 * REACH + position.offset, link)
            if position.relation or position.scan or position.options not in ("", "O"):
                return
            barred = barred or bool(position.options)  # `O` can make a link fail that would otherwise hold
            if barred and link.inverted:
                return
            if number and position.offset and position.offset * offset <= 0:
                self.crossing |= bit
            offset += position.offset
            if abs(offset) > REACH:
                return
            if barred or (link.inverted and number + 1 < len(chain)):
                rule.exact = False
            yield _Check(REACH + offset, link)

    def _most_layers(self, lane: int) -> int:
        """Each layer makes every cohort dearer, which only a small grammar can afford everywhere."""
        return 4 if lane == REACH else 2 if abs(lane - REACH) == 1 or self._width < 1000 else 1

    def _check(self, lane: int, layer: int, link: Link, bit: int) -> None:
        assert link.target is not None and link.position is not None
        if layer == len(self._layers[lane]):
            self._layers[lane].append(self._length)
            self._length += self._width
        self.users[lane] |= bit
        bit <<= self._layers[lane][layer]
        self._enter(link.target.node, link.position.level, bit)
        if link.position.careful:
            self._careful |= bit
        if not link.inverted:
            self._positive |= bit

    def _enter(self, node: int, level: int, bit: int) -> None:
        table = self._tables[self._slots[level]]
        table[node] = table.get(node, 0) | bit


def _can_sieve(link: Link) -> bool:
    assert link.target is not None and link.position is not None
    if link.inverted:
        return not (link.position.careful or link.target.dynamic)
    return not (link.position.careful and link.position.level)
