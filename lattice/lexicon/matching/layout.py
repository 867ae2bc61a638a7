"""What follows from an entry's schemas alone, worked out once for all the entries of a class."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ...caching.memo import Memo
from ..entry import ANY_GAP, Link, Schema, Tie

HORIZON = 40
"""How far from the word before it a component is sought, where no relation and no gap says."""

APART, LINKED, HEADLESS = range(3)  # of two words: neither is the other's head; one is; one has no head
Relation = tuple[str, int, int]  # its name, and the components from which and to which it leads


class Reach(NamedTuple):
    """Where the other of two components may be, seen from one of them."""

    before: int
    after: int
    by_head: bool  # it may be the word's head, or a dependent
    relations: tuple[str, ...]


class PairTable:
    """For schemas of two components."""

    def __init__(self, schemas: list[Schema]) -> None:
        self._all = [(schema, _span(schema)) for schema in schemas]
        # By the distance from the first component to the second, and by their tie in the tree.
        self.schemas = Memo(self._allowing, 256)
        # By the component, and by whether every word has a head.
        for_trees = [schema for schema in schemas if not schema.is_fallback]
        self.reach = [(_reach(schemas, component), _reach(for_trees, component)) for component in (0, 1)]

    def _allowing(self, key: tuple[int, int]) -> list[tuple[Schema, list[Relation]]]:
        """Each with the relations that remain to be tested. One that would only repeat an earlier one is left out."""
        found: dict[object, tuple[Schema, list[Relation]]] = {}
        distance, tie = key
        for schema, (before, after) in self._all:
            if distance != 0 and -before <= distance <= after and _allows(schema, tie):
                relations = _relations(schema)
                found.setdefault((schema.sure, schema.restrictions, *relations), (schema, relations))
        return list(found.values())


class Layout:
    """The schemas, by the way in which they are matched."""

    def __init__(self, schemas: tuple[Schema, ...]) -> None:
        self.ordered = [schema for schema in schemas if schema.order]
        self.for_trees = [schema for schema in self.ordered if not schema.is_fallback]
        self.unordered = [schema for schema in schemas if not (schema.order or schema.is_joined)]
        self.joined = [schema for schema in schemas if schema.is_joined]
        self.related = [schema for schema in schemas if _relations(schema)]
        self.is_empty = not schemas
        # For a sentence in which no word has a head, by the relations that lead nowhere there.
        self.without_heads: Memo[frozenset[str], Layout] = Memo(
            lambda in_tree: layout(tuple([schema for schema in schemas if not _needs_heads(schema, in_tree)])), 16
        )
        apart = self.ordered + self.unordered
        is_pair = all(len(s.restrictions) == 2 and all(len(link.members) == 2 for link in s.links) for s in apart)
        self.pair_table = PairTable(apart) if apart and is_pair else None


layout = lru_cache(maxsize=1024)(Layout)


def _relations(schema: Schema) -> list[Relation]:
    return [(link.relation, link.members[0], link.members[1]) for link in schema.links if link.tie is Tie.RELATION]


def _needs_heads(schema: Schema, in_tree: frozenset[str]) -> bool:
    return any(link.tie is Tie.CONNECTED or link.relation in in_tree for link in schema.links)


def _allows(schema: Schema, tie: int) -> bool:
    needed = [{Tie.CONNECTED: LINKED, Tie.TREELESS: HEADLESS}.get(link.tie, tie) for link in schema.links]
    return all(each == tie for each in needed)


def _span(schema: Schema) -> tuple[int, int]:
    """How far before the first component the second may stand, and how far after it."""
    rows = [Link(Tie.NEXT, schema.order, schema.gaps[1])] if schema.order else []
    spans = [(ANY_GAP, ANY_GAP)] if _relations(schema) else []
    for link in (*rows, *schema.links):
        if link.tie is Tie.WITHIN:
            spans.append((link.gap + 1, link.gap + 1))
        elif link.tie is Tie.NEXT:
            spans.append((link.gap + 1, 0) if link.members[0] else (0, link.gap + 1))
    befores, afters = zip(*spans or [(HORIZON, HORIZON)], strict=True)
    return min(befores), min(afters)


def _reach(schemas: list[Schema], component: int) -> Reach:
    spans, by_head, relations = [(0, 0)], False, []
    for schema in schemas:
        if outward := [name for name, start, _ in _relations(schema) if start == component]:
            relations.append(outward[0])
        elif any(link.tie is Tie.CONNECTED for link in schema.links):
            by_head = True
        else:
            before, after = _span(schema)
            spans.append((after, before) if component else (before, after))
    befores, afters = zip(*spans, strict=True)
    return Reach(max(befores), max(afters), by_head, tuple(dict.fromkeys(relations)))
