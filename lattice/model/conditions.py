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


class NotCondition(NamedTuple):
    """A condition behind `not`."""

    term: ConditionNode


ConditionNode = Token | AnyOf | AllOf | NotCondition  # a token is a tag, a `"lemma"`, a `"<form>"` or a `"regex"r`
Condition = Callable[[int], bool]  # a compiled condition, which takes the facts of a reading

CONDITION_NODES: NodeTable = {"either": AnyOf, "both": AllOf, "unless": NotCondition, "restrictions": tuple}
condition_from_data = TreeBuilder(CONDITION_NODES).from_data  # undoes `trees.as_data`


def spelt_condition(node: ConditionNode) -> str:
    """Return a condition as text, with single spaces."""
    if isinstance(node, Token):
        return " ".join(node.text.split())
    terms = [node.term] if isinstance(node, NotCondition) else node.terms
    texts = [
        f"({spelt_condition(each)})" if isinstance(each, AnyOf | AllOf) else spelt_condition(each) for each in terms
    ]
    return f"not {texts[0]}" if isinstance(node, NotCondition) else f" {node.keyword} ".join(texts)


class _Conjunction(NamedTuple):
    """Facts that must all hold, facts that must not, and any further tests."""

    needed: int
    barred: int
    tests: tuple[Condition, ...] = ()


class _Disjunction(NamedTuple):
    """A condition, flattened so that masks answer most of it: one of these facts, or one of the `others`, must hold."""

    facts: int
    others: tuple[_Conjunction, ...] = ()

    def as_one(self) -> _Conjunction:
        """Return the same test as one conjunction, which can then be joined with others."""
        if self.facts.bit_count() + len(self.others) > 1:
            return _Conjunction(0, 0, (_test(self),))
        return self.others[0] if self.others else _Conjunction(self.facts, 0)


def compile_condition(node: ConditionNode, bit_of: Callable[[Token], int]) -> Condition:
    """Return the test for a condition. `bit_of` gives the bit of each of its terms."""
    return _test(_flattened(node, bit_of))


def _flattened(node: ConditionNode, bit_of: Callable[[Token], int]) -> _Disjunction:
    if isinstance(node, Token):
        if node.text.endswith("-") and "=" in node.text:  # `Case=-` also holds where there is no `Case` at all
            return _Disjunction(bit_of(node), (_Conjunction(0, bit_of(node._replace(text=node.text[:-1]))),))
        return _Disjunction(bit_of(node))
    if isinstance(node, NotCondition):
        inner = _flattened(node.term, bit_of)
        if not inner.others:
            return _Disjunction(0, (_Conjunction(0, inner.facts),))
        holds = _test(inner)
        return _Disjunction(0, (_Conjunction(0, 0, (lambda facts: not holds(facts),)),))
    parts = [_flattened(term, bit_of) for term in node.terms]
    if isinstance(node, AnyOf):
        return _Disjunction(reduce(or_, [part.facts for part in parts]), sum([part.others for part in parts], ()))
    needed, barred, tests = zip(*[part.as_one() for part in parts], strict=True)
    return _Disjunction(0, (_Conjunction(reduce(or_, needed), reduce(or_, barred), sum(tests, ())),))


def _test(flat: _Disjunction) -> Condition:
    enough, others = flat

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
