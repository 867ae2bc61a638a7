"""What the search needs to know of an entry and of its schemas, worked out once for all sentences."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from ...model.tagset import Tagset
from ..entry import ANY_GAP, Entry, Restriction, Schema, SchemaLink, Tie, fold, run_together
from ..naming.slots import fixed_pieces
from .limits import HORIZON

WHOLE_TREE, PARTIAL_TREE, NO_TREE = range(3)  # the kinds of sentence, by how many of its words have a head


class WantedWord(NamedTuple):
    """The word that a component asks for: one with this folded form or one of these lemmas, or a slot's filler."""

    form: str
    lemmas: frozenset[str]
    slot: int = 0  # the bit of the slot's tag


class SearchStep(NamedTuple):
    """The placing of one component, and where to look for it, seen from an `anchor` that is already placed."""

    component: int
    restriction: Restriction
    links: tuple[SchemaLink, ...] = ()  # those that can be tested once it is placed, with their members so far
    anchor: int = -1
    least: int = -ANY_GAP  # offset from the anchor
    most: int = ANY_GAP
    relation: str = ""  # that leads here from the anchor
    by_head: bool = False  # a link makes it the head or a dependent of a component that is already placed


class SchemaPlan(NamedTuple):
    """A schema as a row of steps. An order is followed along the text, and a relation from its start."""

    schema: Schema
    steps: tuple[SearchStep, ...]
    step_of: tuple[int, ...]  # for each component, the step that places it
    final_links: tuple[SchemaLink, ...]  # those that no step tests


class SchemaPlans(NamedTuple):
    """The plans of some schemas, which all the entries of a class share."""

    by_kind: list[list[SchemaPlan]]  # those that can match in each kind of sentence, in the order of trying
    joined: list[Schema]  # those that write the components as one word
    related: list[Schema]  # those that have a relation
    related_without_heads: list[Schema]  # those of them that can hold where no word has a head
    starts: set[int]  # the components at which a relation starts


class EntryPlan:
    """An entry with its folded words and the plans of its `schemas`. Entries are tried in the order of `rank`."""

    def __init__(self, entry: Entry, schemas: SchemaPlans, tagset: Tagset, rank: tuple[Any, ...]) -> None:
        self.entry = entry
        self.schemas = schemas
        self.rank = rank
        self.wanted: list[WantedWord] = []
        self.keys: list[frozenset[str]] = []  # of each component, in the index
        self.slots: list[int] = []  # the indexes of the components that are slots
        self.inflecting: list[int] = []  # and of those that inflect
        self.slot_facts, self.guesses = 0, False
        for index, component in enumerate(entry.components):
            form, lemmas, slot = fold(component.form), frozenset(map(fold, component.lemmas)), 0
            if component.slot:
                self.slots.append(index)
                self.slot_facts |= (slot := tagset.bit(component.slot))
            elif component.guess:
                self.guesses = True
            if component.inflects:
                self.inflecting.append(index)
            self.wanted.append(WantedWord(form, lemmas, slot))
            self.keys.append(lemmas | {form})
        for schema in schemas.joined:  # the one word that `1+2` makes of the components is sought as one more component
            self.wanted.append(WantedWord(*run_together(entry, schema)))
        self.is_pair = (len(self.slots), len(self.keys)) == (1, 2)  # of a word and a slot
        # The slot of a pair is found from its word however far away it is, unless a relation starts at the slot.
        self.reaches_slot = self.is_pair and self.slots[0] not in schemas.starts
        self.pieces = fixed_pieces(entry) if self.slots else ()
        self.has_traits = entry.has_traits


def schema_plans(schemas: Sequence[Schema], in_tree: frozenset[str]) -> SchemaPlans:
    """Plan the schemas of an entry. `in_tree` has the relations that lead nowhere unless some word has a head."""
    joined = [schema for schema in schemas if schema.is_joined]
    plans = [_ordered(schema) for schema in schemas if schema.order]
    plans += [_linked(schema) for schema in schemas if not (schema.order or schema.is_joined)]
    for number, schema in enumerate(joined):
        size = len(schema.restrictions)
        step = SearchStep(size + number, schema.joined_restriction)
        plans.append(SchemaPlan(schema, (step,), (0,) * size, schema.links[1:]))

    def needs_heads(schema: Schema) -> bool:
        return any(link.tie is Tie.CONNECTED or link.relation in in_tree for link in schema.links)

    for_trees = [plan for plan in plans if not plan.schema.is_fallback]
    headless = [plan for plan in plans if not needs_heads(plan.schema)]
    related = [schema for schema in schemas if any(link.relation for link in schema.links)]
    without_heads = [schema for schema in related if not needs_heads(schema)]
    starts = {link.members[0] for schema in related for link in schema.links if link.relation}
    return SchemaPlans([for_trees, plans, headless], joined, related, without_heads, starts)


def _ordered(schema: Schema) -> SchemaPlan:
    """Plan a schema with an order. Its links are left to the end, so that a step depends only on the word before."""
    order, restrictions = schema.order, schema.restrictions
    steps = [SearchStep(order[0], restrictions[order[0]])]
    for (before, component), gap in zip(pairwise(order), schema.gaps[1:], strict=True):
        steps.append(SearchStep(component, restrictions[component], (), before, 1, gap + 1))
    return SchemaPlan(schema, tuple(steps), tuple(map(order.index, range(len(order)))), schema.links)


def _linked(schema: Schema) -> SchemaPlan:
    """Plan a schema that has only links. A component that a relation leads to is placed after that relation's start."""
    relations = [link for link in schema.links if link.tie is Tie.RELATION]
    everyone, ends = range(len(schema.restrictions)), {link.members[1] for link in relations}
    steps, placed = list[SearchStep](), list[int]()
    while left := [component for component in everyone if component not in placed]:
        guide = next((link for link in relations if link.members[0] in placed and link.members[1] in left), None)
        component = guide.members[1] if guide else min(left, key=ends.__contains__)
        anchor, reach = placed[-1] if placed else -1, HORIZON
        placed.append(component)
        links = tuple(_testable([link for link in schema.links if link is not guide], placed))
        for link in links:
            if link.tie is Tie.WITHIN or (link.tie is Tie.NEXT and len(link.members) == 2):
                anchor = next((member for member in link.members if member != component), anchor)
                reach = link.gap + len(link.members) - 1
        where = (guide.members[0], -ANY_GAP, ANY_GAP, guide.relation) if guide else (anchor, -reach, reach, "")
        by_head = any((link.tie, len(link.members), link.gap) == (Tie.CONNECTED, 2, 0) for link in links)
        steps.append(SearchStep(component, schema.restrictions[component], links, *where, by_head))
    return SchemaPlan(schema, tuple(steps), tuple(map(placed.index, everyone)), ())


def _testable(links: Sequence[SchemaLink], placed: Sequence[int]) -> Iterator[SchemaLink]:
    """Yield the links on the component that was placed last, as far as they can be tested with those placed so far."""
    for link in links:
        known = tuple([member for member in link.members if member in placed])
        missing = len(link.members) - len(known)
        # Each component still to come may fill one word of a gap, in the text or in the tree.
        partly = link.tie in (Tie.WITHIN, Tie.CONNECTED) and len(known) > 1
        if placed[-1] in known and (partly or not missing):
            yield link._replace(members=known, gap=link.gap + missing)
