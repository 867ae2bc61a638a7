"""The parts of a lexicon's statements, as they were parsed."""

from __future__ import annotations

from collections.abc import Sequence

from ...lexicon.patterns.tree import PatternStatement, RestrictedPart, WordCondition
from ...model.conditions import AnyOf
from ...text.trees import Node


def items(statement: Node) -> Sequence[Node]:
    """Return the properties and schemas of an entry or a class."""
    return statement[2][2:] if statement[0] in ("entry", "kind") else ()


def restrictions(statement: Node) -> list[Node]:
    """Return the restrictions of an entry, a class or a row, or the conditions in a relation or a pattern."""
    if isinstance(statement, PatternStatement):
        return [part.condition for part in statement.all_parts() if isinstance(part, WordCondition | RestrictedPart)]
    if statement[0] == "relation":
        return [step[2] for route in statement[2:] for step in route[2:] if step[2]]
    return [node for part in items(statement) or [statement] if part[0] == "schema" for node in part[-1]]


def conditions(statement: Node) -> list[Node]:
    """Return a statement's restrictions, or the condition of a `TAG` line."""
    return [AnyOf(statement[2:])] if statement[0] == "tag" else restrictions(statement)
