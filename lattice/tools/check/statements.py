"""The parts of a lexicon's statements, as they were parsed."""

from __future__ import annotations

from ...lexicon.patterns.tree import PatternStatement, RestrictedPart, WordCondition
from ...lexicon.statements import ClassStatement, EntryStatement, OwnDescription, RelationStatement, TagStatement
from ...model.conditions import AnyOf, ConditionNode
from ...text.trees import Tree


def description(statement: Tree) -> OwnDescription:
    """Return the description of an entry or a class, and an empty one for any other statement."""
    return statement.description if isinstance(statement, EntryStatement | ClassStatement) else OwnDescription(None)


def restrictions(statement: Tree) -> list[ConditionNode]:
    """Return the restrictions of an entry or a class, or the conditions in a relation or a pattern."""
    if isinstance(statement, PatternStatement):
        return [part.condition for part in statement.all_parts() if isinstance(part, WordCondition | RestrictedPart)]
    if isinstance(statement, RelationStatement):
        return [step.condition for route in statement.routes for step in route.steps if step.condition]
    return [node for schema in description(statement).schemas for node in schema.restrictions]


def conditions(statement: Tree) -> list[ConditionNode]:
    """Return a statement's restrictions, or the condition of a `TAG` line."""
    return [AnyOf(statement.conditions)] if isinstance(statement, TagStatement) else restrictions(statement)
