"""The checks of all the rules of a grammar, as bit masks.

A *check* is one link of a context that must hold if the rule is to apply, such as `-1 Noun`. It has a *site*, which
says where it looks, and a set. Each rule has one bit, and each of its checks has that same bit in a *layer* of its own.
The layers lie end to end in one long integer, with the rules' targets as the first. A cohort knows once and for all
which checks it would fail. One AND with the checks of a site then finds all the rules that the cohort rules out when it
stands there.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from operator import and_, or_
from typing import NamedTuple

from ...caching.memo import Memo

REACH = 4  # the furthest offset that is checked
MOST_CHECKS = 8  # of one rule; each further layer would make the masks of every cohort longer


class Site(NamedTuple):
    """Where a check looks: at an offset, or at the words that stand in a relation to the target.

    The relation is `*` for any word on the side of the offset, `PART` for the analyses of a component, `GAP` for some
    word in the gaps, `GAPC` for all of them, and `p` or `c` for some head or child. Offsets, heads and children are
    counted from the component with the number `part`, or from the whole target if that is 0.
    """

    offset: int = 0
    relation: str = ""
    part: int = 0


_OWN_COHORT = Site(0)
WORD_SITES = [*[Site(offset) for offset in range(-REACH, REACH + 1)], Site(-1, "*"), Site(1, "*")]
LEFT, RIGHT = 2 * REACH + 1, 2 * REACH + 2  # the indexes of the last two


class RuleFilter:
    """The checks of `count` rules. In a mask of rules, the rule that runs first is the highest bit."""

    def __init__(self, count: int) -> None:
        self.all_rules = (1 << count) - 1
        self.length = self._width = count  # `length` is that of all the layers
        self.bits_of_set: dict[int, int] = defaultdict(int)  # the targets and checks that test each node
        self.bits_of_level: dict[int, int] = defaultdict(int)  # the same for each level of subreading
        self.word_checks: dict[Site, int] = defaultdict(int)  # those that count where the target is a word's reading
        self.mwe_checks: dict[Site, int] = defaultdict(int)  # those that count where it is an MWE
        self.local = 0  # the rules whose contexts see nothing but the cohorts within `REACH`
        self.rules_for_words = self.all_rules  # without those that ask for a component or a gap
        self.needs_rivals = 0  # the rules that can do nothing to a cohort of one reading
        self.needs_other_readings = 0  # those that can do nothing where all the readings are their targets
        self.weighing = 0  # the WEIGHT rules that run together
        self.mwe_sites = Memo(self._sites_of, 2000)
        self._careful = self._positive = 0

    def add_target(self, rule: int, node: int, level: int) -> None:
        """Enter the set that is the target of the rule with this bit."""
        self.bits_of_set[node] |= rule
        self.bits_of_level[level] |= rule

    def add_check(self, rule: int, layer: int, node: int, level: int, careful: bool, inverted: bool) -> int:
        """Enter a check of the rule with this bit, and return the bit of the check. Layers count from 1."""
        bit = rule << layer * self._width
        self.length = max(self.length, (layer + 1) * self._width)
        self.add_target(bit, node, level)
        self._careful |= bit if careful else 0
        self._positive |= 0 if inverted else bit
        return bit

    def failed_by(self, readings: Sequence[int], static: int) -> int:
        """Return the checks that a cohort fails, given those whose sets its readings and its static tags are in."""
        if len(readings) == 1 and not static:
            return readings[0] ^ self._positive
        some = reduce(or_, readings, static)
        return (some ^ (some & self._careful) | reduce(and_, readings)) ^ self._positive

    def rules_of(self, checks: int) -> int:
        """Return the rules that have one of these checks."""
        rules, width = 0, self._width
        while checks := checks >> width:
            rules |= checks
        return rules & self.all_rules

    def ruled_out_at_word(self, failed: int, readings: Sequence[int], own: int) -> int:
        """Return the rules that can do nothing to the first `own` readings of a cohort that fails these checks."""
        rules = self.rules_of(failed & self.word_checks[_OWN_COHORT])
        if own < len(readings):
            return rules
        return rules | (self.needs_rivals if own == 1 else reduce(and_, readings, self.needs_other_readings))

    def own_checks_failed_despite(self, never: Iterable[int]) -> int:
        """Return the checks at offset 0 that a cohort goes on failing when it gains a reading in none of these sets."""
        unhelped = reduce(or_, [self.bits_of_set.get(node, 0) for node in never], 0) & self.bits_of_level[0]
        return self.word_checks[_OWN_COHORT] & (unhelped | self._careful | ~self._positive)

    def allowed_by(self, failed: int) -> list[int]:
        """Return, for each of `WORD_SITES`, the rules that a cohort which fails these checks allows from there."""
        layers = [failed >> start & self.all_rules for start in self._layer_starts]
        allowed = []
        for checks_by_layer in self._word_checks_by_layer:
            ruled_out = 0
            for layer, checks in checks_by_layer:
                ruled_out |= layers[layer] & checks
            allowed.append(self.all_rules ^ ruled_out)
        return allowed

    @cached_property
    def has_scans(self) -> bool:
        """Whether some rule has a check on the words to one side of its target."""
        return bool(self.word_checks[WORD_SITES[LEFT]] | self.word_checks[WORD_SITES[RIGHT]])

    @cached_property
    def checks_beside_word(self) -> list[tuple[int, int, int]]:
        """Each offset that is checked beside a word, with its checks and the rules that have them."""
        near = [(at.offset, checks) for at, checks in self.word_checks.items() if at.offset and not at.relation]
        return [(offset, checks, self.rules_of(checks)) for offset, checks in near if checks]

    def _sites_of(self, rules: int) -> list[tuple[int, str, int, int]]:
        """Return the sites at which these rules check an MWE, each as its three fields and then its checks."""
        own = sum([rules << start for start in self._layer_starts[1:]])
        return [(*site, checks & own) for site, checks in self.mwe_checks.items() if checks & own]

    @property
    def _layer_starts(self) -> range:
        """The lowest bit of each layer, from that of the targets on."""
        return range(0, self.length, self._width or 1)

    @cached_property
    def _word_checks_by_layer(self) -> list[list[tuple[int, int]]]:
        starts = list(enumerate(self._layer_starts))
        return [
            [(layer, own) for layer, start in starts if (own := self.word_checks[site] >> start & self.all_rules)]
            for site in WORD_SITES
        ]
