"""Relations, which are routes through a dependency tree, as `RELATION` statements define them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..model.conditions import Condition
from ..model.tagset import Tagset
from ..text.documents import Document
from .entry import unescaped
from .statements import RelationStatement


class Move(NamedTuple):
    """One step of a route, such as `down @obj`."""

    keyword: str
    condition: Condition | None
    features: tuple[str, ...] = ()  # in which an antecedent agrees


class Route(NamedTuple):
    """One way in which a relation can hold, such as `passive` for `object`."""

    name: str
    moves: tuple[Move, ...]


Relations = Mapping[str, Sequence[Route]]


def routes(statement: RelationStatement, tagset: Tagset, document: Document) -> Iterator[Route]:
    """Yield the routes that a `RELATION` statement defines."""
    for name, steps in statement.routes:
        moves = []
        for keyword, condition, features in steps:
            if features and keyword.text != "antecedent":
                raise document.error(features[0], "only `antecedent` takes `by`")
            agreeing = tuple([unescaped(feature.text) for feature in features])
            moves.append(Move(keyword.text, condition and tagset.condition(condition, document), agreeing))
        yield Route(unescaped(name.text), tuple(moves))


def only_in_tree(relations: Relations) -> frozenset[str]:
    """Return the relations that lead nowhere in a sentence in which no word has a head."""
    return frozenset(
        name
        for name, own in relations.items()
        if all(any(move.keyword in ("down", "up", "with") for move in route.moves) for route in own)
    )
