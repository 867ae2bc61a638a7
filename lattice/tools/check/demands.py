"""What a rule's target and contexts demand of each cohort that they pin down."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ...grammar.links import Chain, Link
from ...grammar.rule import Rule
from .implication import denied, implies
from .logic import Logic
from .survey import is_simple

Spot = tuple[Hashable, int]  # what it is counted from, and the offset
_WORD: Spot = ("word", 0)
_SPAN: Spot = ("span", 0)  # `0` from an MWE: any of its words, or all of them with `C` or NOT


class Demand(NamedTuple):
    quantity: str  # `some`, `all` or `none` of the cohort's readings are in the set; or it is the `target`
    node: int
    link: Link | None = None


class Clash(NamedTuple):
    links: list[Link]  # that cannot all hold
    rival: str = "its target"  # what one link alone is at odds with
    hint: str = ""


class Demands:
    """Seen from a word's own reading, or from an MWE, whose offsets count from either end."""

    def __init__(self, logic: Logic, rule: Rule, as_mwe: bool) -> None:
        self._logic, self._rule, self._as_mwe = logic, rule, as_mwe
        self.spots: dict[Spot, list[Demand]] = {}
        for number, chain in enumerate(rule.chains):
            for spot, demand in self._read(chain, number):
                if demand is not None:
                    self.spots.setdefault(spot, []).append(demand)
        if not rule.level and not as_mwe:
            self.spots.setdefault(_WORD, []).insert(0, Demand("target", rule.target.node))

    def clash(self) -> Clash | None:
        for spot, demands in self.spots.items():
            if not self._can_meet(spot, demands):
                needed = list(demands)
                for demand in demands:
                    if not self._can_meet(spot, fewer := [other for other in needed if other is not demand]):
                        needed = fewer
                return Clash([demand.link for demand in needed if demand.link])
        return self._clash_with_mwe() or self._clash_with_bounds() or self._clash_with_denial()

    def entail(self, chain: Chain) -> bool:
        """Whether this context, which must be simple, holds wherever the rule's do."""
        if any(implies(self._logic, given, chain) for given in self._rule.chains):
            return True
        if len(chain) == 1 and self._entail_scan(chain[0]):
            return True
        wanted = list(self._read(chain, -1))
        return (
            len(wanted) == len(chain)
            and not any(link.inverted for link in chain[:-1])
            and all(demand and self._entail_demand(spot, demand) for spot, demand in wanted)
        )

    def leave_no_rival(self, has_mwes: bool) -> bool:
        """Whether every reading of a word's cohort must be a target, and its own."""
        shared, failing = self._shared(_WORD, self.spots[_WORD]), _nodes(self.spots[_WORD], "none")
        holding = [*shared, *_nodes(self.spots[_WORD], "all")]
        return not self._logic.possible(holding, [*failing, self._rule.target.node]) and not (
            has_mwes and self._logic.possible([*holding, self._logic.mwe], failing)
        )

    def _read(self, chain: Chain, number: int) -> Iterator[tuple[Spot, Demand | None]]:
        spot = _SPAN if self._as_mwe else _WORD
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
                spot = ((number, index), 0)
            elif spot == _SPAN and position.offset:
                spot = ("last" if position.offset > 0 else "first", position.offset)
            else:
                spot = (spot[0], spot[1] + position.offset)
            if position.level or link.quantifier or position.relation == "PART":
                yield spot, None
            elif inverted:
                sure = fixed and not position.careful and not link.target.dynamic
                yield spot, Demand("none", link.target.node, link) if sure else None
            else:
                careful = position.careful and not position.options
                yield spot, Demand("all" if careful else "some", link.target.node, link)
            if not fixed and (inverted or link.quantifier) and self._as_mwe:
                return  # it may go on from the whole span

    def _shared(self, spot: Spot, demands: list[Demand]) -> list[int]:
        nodes = _nodes(demands, "some", "all", "target") if spot != _SPAN else []
        return [node for node in nodes if self._logic.is_shared(node)]

    def _witnesses(self, spot: Spot, demands: list[Demand]) -> Iterator[list[int]]:
        """For each reading that must be there, the sets that it is in.

        `some` may be met by the tags of the word itself, which `all` does not look at.
        """
        shared, everywhere = self._shared(spot, demands), _nodes(demands, "all")
        for demand in demands:
            if demand.quantity != "none":
                yield [demand.node, *shared, *(everywhere if demand.quantity != "some" else ())]

    def _can_meet(self, spot: Spot, demands: list[Demand]) -> bool:
        failing = _nodes(demands, "none")
        if not all(self._logic.possible(holding, failing) for holding in self._witnesses(spot, demands)):
            return False
        forms = [self._logic.needed(node, "form") for node in _nodes(demands, "some", "all", "target")]
        known = [each for each in forms if each is not None]
        return spot == _SPAN or not known or bool(frozenset.intersection(*known))

    def _clash_with_mwe(self) -> Clash | None:
        """An MWE is in its words' cohorts, but has another word form there, on which TAG lines may depend."""
        logic, target = self._logic, [self._rule.target.node, self._logic.mwe]
        for quantity, node, link in self.spots.get(_SPAN, ()) if not self._rule.level else ():
            if link is None or quantity == "some" or not all(map(logic.ignores_form, logic.leaves(node))):
                continue
            if not (logic.possible([*target, node]) if quantity == "all" else logic.possible(target, [node])):
                return Clash([link])
        return None

    def _clash_with_bounds(self) -> Clash | None:
        logic = self._logic
        there = [(spot, d) for spot, demands in self.spots.items() for d in demands if d.quantity != "none"]
        for edge, side, where in ((logic.start, -1, "before `>>>`"), (logic.end, 1, "after `<<<`")):
            for (anchor, offset), demand in there if logic.role(edge) else ():
                if edge in logic.leaves(demand.node) and logic.within(demand.node, edge):
                    for spot, other in there:
                        if spot[0] == anchor and (spot[1] - offset) * side > 0:
                            links = [link for link in (demand.link, other.link) if link]
                            return Clash(links, hint=f"No word stands {where}.")
        return None

    def _clash_with_denial(self) -> Clash | None:
        for chain in self._rule.chains if is_simple(self._rule) else ():
            if (other := denied(chain)) and self.entail(other):
                return Clash([chain[0]], "the rest of the rule")
        return None

    def _entail_demand(self, spot: Spot, wanted: Demand) -> bool:
        logic, demands = self._logic, self.spots.get(spot, [])
        failing = _nodes(demands, "none")
        if wanted.quantity == "none":
            return not logic.possible([wanted.node], failing)
        if wanted.quantity == "all":
            return any(logic.within(node, wanted.node) for node in _nodes(demands, "all"))
        return any(not logic.possible(each, [*failing, wanted.node]) for each in self._witnesses(spot, demands))

    def _entail_scan(self, link: Link) -> bool:
        """A scan with no barrier finds what is known to stand in its way."""
        position = link.position
        if not (position and link.target) or link.negated or link.inverted or link.barrier or link.careful_barrier:
            return False
        if not (position.scan and position.offset) or any(position[2:]):
            return False
        anchor = "word" if not self._as_mwe else "last" if position.offset > 0 else "first"
        ahead = [spot for spot in self.spots if spot[0] == anchor and spot[1] / position.offset >= 1]
        return any(self._entail_demand(spot, Demand("some", link.target.node)) for spot in ahead)


def _nodes(demands: list[Demand], *quantities: str) -> list[int]:
    return [demand.node for demand in demands if demand.quantity in quantities]
