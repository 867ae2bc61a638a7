"""Conditions on a reading, such as `NOUN and not Case=Gen`: their syntax tree, and their compilation into tests.

`lexicon/restrictions.lark` has the syntax. A test takes the *facts* of a reading, which are a bit mask with a bit for
each term that any condition names. The `Tagset` gives out those bits.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import or_
from typing import NamedTuple

from ..text.trees import NodeTable, Token, TreeBuilder


class AnyOf(NamedTuple):
    """Conditions joined by `or`."""

    terms: tuple[ConditionNode, ...] = ()
    keyword: str = "or"


class AllOf(NamedTuple):
    """Conditions joined by `and`."""

    terms: tuple[ConditionNode, ...] = ()
    keyword: str = "and"


class Negated(NamedTuple):
    """A condition behind `not`."""

    term: ConditionNode


ConditionNode = Token | AnyOf | AllOf | Negated  # a token is a tag, a `"lemma"`, a `"<form>"` or a `"regex"r`
Condition = Callable[[int], bool]  # a compiled condition, which takes the facts of a reading

CONDITION_NODES: NodeTable = {"either": AnyOf, "both": AllOf, "unless": Negated, "restrictions": tuple}
condition_from_data = TreeBuilder(CONDITION_NODES).from_data  # undoes `trees.as_data`


class _Case(NamedTuple):
    """Facts that must all hold, facts that must not, and any further tests."""

    needed: int
    barred: int
    tests: tuple[Condition, ...] = ()


class _Cases(NamedTuple):
    """A condition, flattened so that masks answer most of it: any one of these facts will do, or any other case."""

    facts: int
    others: tuple[_Case, ...] = ()

    def as_one(self) -> _Case:
        if self.facts.bit_count() + len(self.others) > 1:
            return _Case(0, 0, (_test(self),))
        return self.others[0] if self.others else _Case(self.facts, 0)


def compile_condition(node: ConditionNode, bit_of: Callable[[Token], int]) -> Condition:
    """Return the test for a condition. `bit_of` gives the bit of each of its terms."""
    return _test(_cases(node, bit_of))


def _cases(node: ConditionNode, bit_of: Callable[[Token], int]) -> _Cases:
    if isinstance(node, Token):
        if node.text.endswith("-") and "=" in node.text:  # `Case=-` also holds where there is no `Case` at all
            return _Cases(bit_of(node), (_Case(0, bit_of(node._replace(text=node.text[:-1]))),))
        return _Cases(bit_of(node))
    if isinstance(node, Negated):
        inner = _cases(node.term, bit_of)
        holds = _test(inner)
        return _Cases(0, (_Case(0, 0, (lambda facts: not holds(facts),)) if inner.others else _Case(0, inner.facts),))
    parts = [_cases(term, bit_of) for term in node.terms]
    if isinstance(node, AnyOf):
        return _Cases(reduce(or_, [part.facts for part in parts]), sum([part.others for part in parts], ()))
    needed, barred, tests = zip(*[part.as_one() for part in parts], strict=True)
    return _Cases(0, (_Case(reduce(or_, needed), reduce(or_, barred), sum(tests, ())),))


def _test(cases: _Cases) -> Condition:
    enough, others = cases

    def holds(facts: int) -> bool:
        if facts & enough:
            return True
        for needed, barred, tests in others:
            if facts & needed == needed and not facts & barred:
                for test in tests:
                    if not test(facts):
                        break
                else:
                    return True
        return False

    return holds
