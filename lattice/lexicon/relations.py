"""Relations, which are routes through a dependency tree, as `RELATION` statements define them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..model.conditions import Condition, ConditionNode
from ..model.tagset import Tagset
from ..text.documents import Document
from ..text.trees import Node
from .entry import unescaped


class Move(NamedTuple):
    """One step of a route."""

    keyword: str
    condition: Condition | None
    features: tuple[str, ...] = ()  # in which an antecedent agrees
    node: ConditionNode | None = None  # the condition as it was parsed


class Route(NamedTuple):
    name: str
    moves: tuple[Move, ...]


Relations = Mapping[str, Sequence[Route]]


def routes(statement: Node, tagset: Tagset, document: Document) -> Iterator[Route]:
    for _, name, *steps in statement[2:]:
        moves = []
        for _, keyword, condition, *features in steps:
            if features and keyword[1] != "antecedent":
                raise document.error(features[0], "only `antecedent` takes `by`")
            agreeing = tuple([unescaped(feature[1]) for feature in features])
            moves.append(Move(keyword[1], condition and tagset.condition(condition, document), agreeing, condition))
        yield Route(unescaped(name[1]), tuple(moves))


def only_in_tree(relations: Relations) -> frozenset[str]:
    """Return the relations that lead nowhere in a sentence in which no word has a head."""
    return frozenset(
        name
        for name, own in relations.items()
        if all(any(move.keyword in ("down", "up", "with") for move in route.moves) for route in own)
    )
