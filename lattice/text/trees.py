"""Typed syntax trees, and how the rules of a `.lark` file become their nodes.

A language has a table from all its Lark rules (or `->` aliases) to node classes, which are NamedTuples::

    route: WORD [condition] ":" step ("," step)*

    class Route(NamedTuple):
        name: Token
        condition: Condition | None
        steps: tuple[Move, ...] = ()

    NODES: NodeTable = {"route": Route, "step": Move, "flags": tuple}

The children of a rule fill the fields in order, and an absent `[part]` is None. A field whose default is `()` takes all
the remaining children, and any fields after it keep their defaults. A rule whose class is `tuple` is just its children.
Nodes compare as tuples do, whatever their classes; a last field with a constant default tells two classes apart.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any, NamedTuple, TypeVar, cast


class Token(NamedTuple):
    """A piece of a document's text, with the name of the Lark terminal that it matched, or "" if there is none."""

    kind: str
    text: str
    offset: int


class Damaged(NamedTuple):
    """A statement that does not parse. Its `source` is all of its text."""

    source: Token


Tree = tuple[object, ...]  # a node of any class, a token, or a tuple of them
NodeTable = Mapping[str, type[Tree]]
Batch = tuple[str, tuple[int, ...], list[tuple[int, ...]]]
"""Nodes of one rule and size: the rule's name, their numbers, and those of their first children, second children…"""
FlatTree = tuple[list[str], list[str], list[int], list[Batch]]
"""A tree as plain data: the kinds, texts and offsets of its tokens, and its nodes in batches from the leaves up.
Nodes are numbered 1, 2, 3… with the root last, tokens -1, -2, -3…, and 0 is an absent part."""
T = TypeVar("T", bound=Tree)


class TreeBuilder:
    """Makes the nodes of one table from plain data, which is all that the cache can hold."""

    def __init__(self, table: NodeTable) -> None:
        self._table = {**table, "start": tuple}
        self._classes = {node_class.__name__: node_class for node_class in table.values()}

    def build(self, flat: FlatTree) -> tuple[Any, ...]:
        """Return the children of the root. Nodes are made a batch at a time, which is quick and needs no recursion."""
        kinds, texts, offsets, batches = flat
        root = sum([len(numbers) for _, numbers, _ in batches])
        parts: list[Any] = [None] * (root + 1)
        parts += reversed(list(map(tuple.__new__, repeat(Token), zip(kinds, texts, offsets, strict=True))))
        for rule, numbers, children in batches:
            columns = [map(parts.__getitem__, column) for column in children]
            for number, node in zip(numbers, _nodes(self._table[rule], columns), strict=False):
                parts[number] = node
        return tuple(parts[root])

    def from_data(self, data: Any) -> Any:
        """Return the node that `as_data` turned into this data."""
        if type(data) is list:
            if data[0] == "Token":  # most nodes are, and have nothing inside to be made again
                return tuple.__new__(Token, data[1:])
            return tuple.__new__(self._classes[data[0]], map(self.from_data, data[1:]))
        return tuple(map(self.from_data, data)) if type(data) is tuple else data


def _nodes(node_class: Any, columns: Sequence[Iterable[object]]) -> Iterator[Tree]:
    """Yield nodes of a class, given the first child of each, the second child of each, and so on."""
    if node_class is tuple:
        return zip(*columns, strict=False) if columns else repeat(())
    for number, field in enumerate(node_class._fields):
        if node_class._field_defaults.get(field) == ():
            columns = [*columns[:number], _nodes(tuple, columns[number:])]
        elif number >= len(columns):
            columns = [*columns, repeat(node_class._field_defaults[field])]
    assert len(columns) == len(node_class._fields), f"{node_class} has too few fields for its rule"
    return map(tuple.__new__, repeat(node_class), _nodes(tuple, columns))


def as_data(node: object) -> Any:
    """Return a node as lists and plain tuples, for the cache. `TreeBuilder.from_data` makes it again."""
    if not isinstance(node, tuple):
        return node
    return tuple(map(as_data, node)) if type(node) is tuple else [type(node).__name__, *map(as_data, node)]


def tokens(node: Tree) -> Iterator[Token]:
    """Yield all the tokens under a node, in the order of the text."""
    waiting: list[object] = [node]
    while waiting:
        if isinstance(part := waiting.pop(), Token):
            yield part
        elif isinstance(part, tuple):
            waiting += reversed(part)


def with_tokens(node: T, change: Callable[[Token], Token]) -> T:
    """Return a copy of a node in which `change` has been applied to every token."""
    if isinstance(node, Token):
        return cast(T, change(node))
    parts = [with_tokens(part, change) if isinstance(part, tuple) else part for part in node]
    return tuple.__new__(type(node), parts)
