"""What a rule's target and contexts require of each cohort whose place they fix."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ...grammar.links import Chain, Link
from ...grammar.rule import Rule
from .checked_pack import is_simple
from .implication import denied, implies
from .set_logic import SetLogic

CohortKey = tuple[Hashable, int]  # the place from which a cohort is counted, and its offset
_WORD: CohortKey = ("word", 0)
_SPAN: CohortKey = ("span", 0)  # `0` from an MWE: any of its words, or all of them with `C` or NOT


class Requirement(NamedTuple):
    """What one link, or the target, asks of a cohort."""

    quantity: str  # `some`, `all` or `none` of the cohort's readings are in the set; or it is the `target`
    node: int
    link: Link | None = None


class Contradiction(NamedTuple):
    """Links of a rule that cannot all hold."""

    links: list[Link]
    opposite: str = "its target"  # what one link alone is at odds with
    hint: str = ""


class Requirements:
    """The requirements of a rule, for a word as its target or for an MWE, whose offsets count from either end."""

    def __init__(self, logic: SetLogic, rule: Rule, as_mwe: bool) -> None:
        self._logic, self._rule, self._as_mwe = logic, rule, as_mwe
        self.by_cohort: dict[CohortKey, list[Requirement]] = {}
        for number, chain in enumerate(rule.chains):
            for cohort, need in self._read(chain, number):
                if need is not None:
                    self.by_cohort.setdefault(cohort, []).append(need)
        if not rule.level and not as_mwe:
            self.by_cohort.setdefault(_WORD, []).insert(0, Requirement("target", rule.target.node))

    def contradiction(self) -> Contradiction | None:
        """Return links that cannot all hold, if any are found."""
        for cohort, needs in self.by_cohort.items():
            if not self._can_meet(cohort, needs):
                clashing = list(needs)
                for need in needs:
                    if not self._can_meet(cohort, fewer := [other for other in clashing if other is not need]):
                        clashing = fewer
                return Contradiction([need.link for need in clashing if need.link])
        return self._against_mwe() or self._against_bounds() or self._against_denial()

    def entail(self, chain: Chain) -> bool:
        """Return whether this context, which must be simple, holds wherever the rule's do."""
        if any(implies(self._logic, given, chain) for given in self._rule.chains):
            return True
        if len(chain) == 1 and self._entail_scan(chain[0]):
            return True
        wanted = list(self._read(chain, -1))
        return (
            len(wanted) == len(chain)
            and not any(link.inverted for link in chain[:-1])
            and all(need and self._entail_requirement(cohort, need) for cohort, need in wanted)
        )

    def leave_only_targets(self, has_mwes: bool) -> bool:
        """Return whether every reading in a word's cohort must be a target, and the word's own."""
        shared, failing = self._shared(_WORD, self.by_cohort[_WORD]), _nodes(self.by_cohort[_WORD], "none")
        holding = [*shared, *_nodes(self.by_cohort[_WORD], "all")]
        return not self._logic.possible(holding, [*failing, self._rule.target.node]) and not (
            has_mwes and self._logic.possible([*holding, self._logic.mwe], failing)
        )

    def _read(self, chain: Chain, number: int) -> Iterator[tuple[CohortKey, Requirement | None]]:
        """Yield the cohort of each link, as far as it can be followed, and what the link surely requires of it."""
        cohort = _SPAN if self._as_mwe else _WORD
        for index, link in enumerate(chain):
            position, inverted = link.position, link.inverted
            if link.negated and not inverted and index + 1 == len(chain):
                inverted = True
            elif link.negated:
                return
            if position is None or link.target is None or "O" in position.options:
                return
            fixed = not (position.scan or position.relation or position.options)
            if not fixed:
                cohort = ((number, index), 0)
            elif cohort == _SPAN and position.offset:
                cohort = ("last" if position.offset > 0 else "first", position.offset)
            else:
                cohort = (cohort[0], cohort[1] + position.offset)
            if position.level or link.quantifier or position.relation == "PART":
                yield cohort, None
            elif inverted:
                sure = fixed and not position.careful and not link.target.dynamic
                yield cohort, Requirement("none", link.target.node, link) if sure else None
            else:
                careful = position.careful and not position.options
                yield cohort, Requirement("all" if careful else "some", link.target.node, link)
            if not fixed and (inverted or link.quantifier) and self._as_mwe:
                return  # it may go on from the whole span

    def _shared(self, cohort: CohortKey, needs: list[Requirement]) -> list[int]:
        nodes = _nodes(needs, "some", "all", "target") if cohort != _SPAN else []
        return [node for node in nodes if self._logic.is_shared(node)]

    def _required_readings(self, cohort: CohortKey, needs: list[Requirement]) -> Iterator[list[int]]:
        """Yield, for each reading that must be there, the sets that it is in.

        `some` may be met by the tags of the word itself, which `all` does not look at.
        """
        shared, everywhere = self._shared(cohort, needs), _nodes(needs, "all")
        for need in needs:
            if need.quantity != "none":
                yield [need.node, *shared, *(everywhere if need.quantity != "some" else ())]

    def _can_meet(self, cohort: CohortKey, needs: list[Requirement]) -> bool:
        failing = _nodes(needs, "none")
        if not all(self._logic.possible(holding, failing) for holding in self._required_readings(cohort, needs)):
            return False
        forms = [self._logic.needed(node, "form") for node in _nodes(needs, "some", "all", "target")]
        known = [each for each in forms if each is not None]
        return cohort == _SPAN or not known or bool(frozenset.intersection(*known))

    def _against_mwe(self) -> Contradiction | None:
        """Find a test at `0` that the targeted MWE itself fails. Its word form differs there, so forms are left out."""
        logic, target = self._logic, [self._rule.target.node, self._logic.mwe]
        for quantity, node, link in self.by_cohort.get(_SPAN, ()) if not self._rule.level else ():
            if link is None or quantity == "some" or not all(map(logic.ignores_form, logic.leaves(node))):
                continue
            if not (logic.possible([*target, node]) if quantity == "all" else logic.possible(target, [node])):
                return Contradiction([link])
        return None

    def _against_bounds(self) -> Contradiction | None:
        logic = self._logic
        there = [(cohort, d) for cohort, needs in self.by_cohort.items() for d in needs if d.quantity != "none"]
        for edge, side, where in ((logic.start, -1, "before `>>>`"), (logic.end, 1, "after `<<<`")):
            for (anchor, offset), need in there if logic.role(edge) else ():
                if edge in logic.leaves(need.node) and logic.within(need.node, edge):
                    for cohort, other in there:
                        if cohort[0] == anchor and (cohort[1] - offset) * side > 0:
                            links = [link for link in (need.link, other.link) if link]
                            return Contradiction(links, hint=f"No word stands {where}.")
        return None

    def _against_denial(self) -> Contradiction | None:
        for chain in self._rule.chains if is_simple(self._rule) else ():
            if (other := denied(chain)) and self.entail(other):
                return Contradiction([chain[0]], "the rest of the rule")
        return None

    def _entail_requirement(self, cohort: CohortKey, wanted: Requirement) -> bool:
        logic, needs = self._logic, self.by_cohort.get(cohort, [])
        failing = _nodes(needs, "none")
        if wanted.quantity == "none":
            return not logic.possible([wanted.node], failing)
        if wanted.quantity == "all":
            return any(logic.within(node, wanted.node) for node in _nodes(needs, "all"))
        return any(not logic.possible(each, [*failing, wanted.node]) for each in self._required_readings(cohort, needs))

    def _entail_scan(self, link: Link) -> bool:
        """Return whether a scan with no barrier must succeed, as what it seeks is known to stand in its way."""
        position = link.position
        if not (position and link.target) or link.negated or link.inverted or link.barrier or link.careful_barrier:
            return False
        if not (position.scan and position.offset) or any(position[2:]):
            return False
        anchor = "word" if not self._as_mwe else "last" if position.offset > 0 else "first"
        ahead = [cohort for cohort in self.by_cohort if cohort[0] == anchor and cohort[1] / position.offset >= 1]
        return any(self._entail_requirement(cohort, Requirement("some", link.target.node)) for cohort in ahead)


def _nodes(needs: list[Requirement], *quantities: str) -> list[int]:
    return [need.node for need in needs if need.quantity in quantities]
