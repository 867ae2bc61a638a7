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

from collections.abc import Sequence
from functools import reduce
from operator import and_, or_

from ..caching.memo import Memo
from .lanes import LANES, LEFT, PARTS, REACH, RIGHT, SOME_GAP, part_lane, reach
from .links import Link
from .network import View
from .rule import Rule

_MEMORY = 200_000_000  # bits of remembered readings

Signature = tuple[View, ...]  # a reading's view at each level of subreading that the grammar looks at


class Sieve:
    """Rule number n has the bit `len(rules) - 1 - n`, so that the next rule to run is the highest bit."""

    def __init__(self, rules: Sequence[Rule], slots: dict[int, int]) -> None:
        self._width = len(rules)
        self._all = (1 << len(rules)) - 1
        self._slots = slots
        self._tables: list[dict[int, int]] = [{} for _ in slots]  # the tests that each set answers
        self._layers: dict[int, list[int]] = {}  # where each of a lane's starts in the long integer
        self._length = len(rules)  # the first layer is that of the targets
        self._careful = self._positive = 0
        self.users = [0] * LANES  # the rules that have a test in each lane
        self.own_tests: list[tuple[int, int | None]] = []  # rules that want some reading at 0, with its set's node
        self.local = 0  # rules that fail for as long as the cohorts within reach stay the same
        self.crossing = self.needs_gap = self.needs_rivals = self._needs_mwe = self._choosy = 0
        for rule in rules:
            self._add(rule)
        self._plain = ((1 << self._length) - 1) ^ self._careful
        self._flip = ((1 << self._length) - 1) ^ self._positive
        self.bits = Memo(self._bits, max(500, _MEMORY // (self._length + 1)))
        self.acts_alone = self.needs_rivals != self._all  # some rule can change a cohort of one reading
        self.has_scans = bool(self.users[LEFT] | self.users[RIGHT])
        nearest_first = [offset for distance in range(1, REACH + 1) for offset in (-distance, distance)]
        self.offsets = [(offset, self.users[REACH + offset]) for offset in nearest_first if self.users[REACH + offset]]
        places = [(number, offset) for offset in (None, 0, -1, 1) for number in range(1, PARTS + 1)]
        self.parts = [
            (n - 1, offset, lane, self.users[lane]) for n, offset in places if self.users[lane := part_lane(n, offset)]
        ]

    def targets(self, own: list[int]) -> int:
        """The rules that have a target among a word's own readings."""
        return reduce(or_, [bits & self._all for bits in own], 0) & ~self._needs_mwe

    def idle(self, own: list[int]) -> int:
        """The rules that could change nothing at a word that no MWE covers."""
        return self.needs_rivals if len(own) == 1 else reduce(and_, own, self._choosy)

    def aims_at_mwe(self, signature: Signature) -> int:
        return self.bits[signature] & self._all

    def lanes(self, readings: list[int], static: int = 0) -> list[int]:
        if len(readings) == 1 and not static:
            passed = readings[0] ^ self._flip
        else:
            passed = (reduce(or_, readings, static) & self._plain | reduce(and_, readings)) ^ self._flip
        lanes = [self._all] * LANES
        for lane, layers in self._layers.items():
            for start in layers:
                lanes[lane] &= passed >> start
        return lanes

    def _bits(self, signature: Signature) -> int:
        bits = 0
        for table, view in zip(self._tables, signature, strict=True):
            if view:
                bits = reduce(or_, map(table.__getitem__, table.keys() & view), bits)
        return bits

    def _add(self, rule: Rule) -> None:
        bit, used = rule.bit, dict[int, int]()
        self._enter(rule.target.node, rule.level, bit)
        local = not rule.action.acts_regardless
        exact, crossing = local and not rule.by_reading, False
        for chain in rule.chains if local else rule.guards:
            known = reach(chain)
            exact, local, crossing = exact and known.whole, local and known.local, crossing or known.crossing
            first = chain[0]
            if (
                first.position
                and first.position.relation in ("PART", "GAP", "GAPC")
                and known.checks
                and not first.inverted
            ):
                self._needs_mwe |= bit
                self.needs_gap |= bit if first.position.relation != "PART" else 0
            for lane, link in known.checks:
                if _can_sieve(link) and used.get(lane, 0) < self._most_layers(lane):
                    self._check(lane, used.get(lane, 0), link, bit)
                    used[lane] = used.get(lane, 0) + 1
                else:
                    exact = False
        rule.exact = exact and local
        rule.exact_for_mwe = exact and not crossing and REACH not in used
        self.local |= bit if local else 0
        self.crossing |= bit if crossing else 0
        self.needs_rivals |= bit if rule.action.needs_rivals else 0
        self._choosy |= bit if rule.action.choosy and not (rule.by_reading or rule.level) else 0

    def _most_layers(self, lane: int) -> int:
        if lane in (LEFT, RIGHT, SOME_GAP):
            return 1  # two tests could be answered by different cohorts
        # Each layer makes every cohort dearer, which only a small grammar can afford everywhere.
        return 4 if lane == REACH or self._width < 500 else 2 if abs(lane - REACH) == 1 else 1

    def _check(self, lane: int, layer: int, link: Link, bit: int) -> None:
        assert link.target is not None and link.position is not None
        layers = self._layers.setdefault(lane, [])
        if layer == len(layers):
            layers.append(self._length)
            self._length += self._width
        self.users[lane] |= bit
        bit <<= layers[layer]
        self._enter(link.target.node, link.position.level, bit)
        if link.position.careful:
            self._careful |= bit
        if not link.inverted:
            self._positive |= bit
            if lane == REACH and not link.position.careful:
                self.own_tests.append((bit >> layers[layer], None if link.position.level else link.target.node))

    def _enter(self, node: int, level: int, bit: int) -> None:
        table = self._tables[self._slots[level]]
        table[node] = table.get(node, 0) | bit


def _can_sieve(link: Link) -> bool:
    assert link.target is not None and link.position is not None
    if link.inverted:
        return not (link.position.careful or link.target.dynamic)
    return not (link.position.careful and link.position.level)
