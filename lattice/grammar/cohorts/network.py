"""The tags and sets of a grammar as one network of numbered nodes, in which equal definitions share a node.

A node is a tag, a union or an intersection. A union holds of a reading if one of its children does. An intersection
holds if all of its children do and none of its exceptions. `membership.py` evaluates the network for a reading.

Tags that no set tells apart, such as the lemmas of one list, form a *class*. The `Leaves` of a reading have one bit for
each class that it has a tag of. Readings that look alike to the grammar thus have equal leaves, and share all work.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...caching.memo import Memo
from ...model.sentence import Word
from ...model.tags import Kind, Tag, TagIndex, find

Leaves = int  # a bit for each class of tags that a reading has
SetMask = int  # a bit for each set that a reading belongs to; `Network.masks` has the bit of each set
ALWAYS = 0  # the node of `(*)`


class Join(NamedTuple):
    """A union of nodes or, if `every` is true, an intersection, which may have exceptions."""

    every: bool
    children: frozenset[int]
    exceptions: frozenset[int]


class Network:
    """The nodes of a grammar. Sets add theirs while it loads, and `finish` then makes it ready for readings."""

    def __init__(self) -> None:
        self.tags: dict[int, Tag] = {}
        self.joins: dict[int, Join] = {}  # each comes after its children
        self.masks: dict[int, SetMask] = {}  # the bit of each node that rules ask about
        self.classes: list[frozenset[int]] = []  # for each bit of the leaves, the nodes that its class implies
        self.min_max_tags: list[tuple[Tag, int]] = []  # the comparisons with MIN or MAX, and their nodes
        self.implied = Memo(self._implied_by, 1 << 30)
        self.leaf_of = Memo(self._leaf_of, 1 << 30)
        self.index = TagIndex(self.leaf_of.__getitem__)  # gives the leaves of a tag, a lemma or a word form
        self.leaves = Memo(self.index.passed)
        self._leaves_of_text_after = Memo(self._meta_leaves)
        self._depths = [0]  # for each node, how many intersections are nested in it
        self._unions_above: list[list[int]] = [[]]
        self._known: dict[object, int] = {}
        self._meta: list[tuple[Tag, int]] = []
        self._class_bits: dict[frozenset[int], int] = {}

    def tag(self, tag: Tag) -> int:
        """Return the node of a tag. A tag whose meaning depends on the attempt of a rule gets `ALWAYS`."""
        if tag.meant:
            return self.any_of([self.tag(tag._replace(meant=None)), self.tag(tag.meant)])
        key = (tag.spelling,) if tag.canonical_only else tag.spelling
        if key in self._known:
            return self._known[key]
        if tag.kind in (Kind.ANY, Kind.VARIABLE, Kind.COHORT):
            return ALWAYS
        node = self._known[key] = self._new_node(0)
        self.tags[node] = tag
        if tag.kind is Kind.META:
            self._meta.append((tag, node))
        else:
            self.index.add(tag, node)
        if tag.comparison and isinstance(tag.comparison.value, str):
            self.min_max_tags.append((tag, node))
        return node

    def any_of(self, nodes: Iterable[int]) -> int:
        """Return the node of the union of these nodes."""
        children = frozenset(nodes)
        return min(children) if len(children) == 1 else self._join(Join(False, children, frozenset()))

    def all_of(self, nodes: Iterable[int], exceptions: Iterable[int] = ()) -> int:
        """Return the node that holds where all these nodes do and none of the exceptions does."""
        children, barred = frozenset(nodes) - {ALWAYS} or frozenset([ALWAYS]), frozenset(exceptions)
        return min(children) if len(children) == 1 and not barred else self._join(Join(True, children, barred))

    def finish(self, consulted: Iterable[int]) -> None:
        """Give a bit in `masks` to each of the nodes that rules ask about. No node may be added after this."""
        self.masks = {node: 1 << number for number, node in enumerate(dict.fromkeys([ALWAYS, *consulted]))}
        inputs = [join.children | join.exceptions for join in self.joins.values() if join.every]
        self._relevant = frozenset(self.masks).union(*inputs)

    def intersections_by_depth(self) -> list[list[int]]:
        """Return the nodes of the intersections in groups, so that each depends on those of earlier groups alone."""
        groups: list[list[int]] = [[] for _ in range(max(self._depths))]
        for node, join in self.joins.items():
            if join.every:
                groups[self._depths[node] - 1].append(node)
        return groups

    def meta_leaves_of(self, words: Sequence[Word]) -> list[Leaves]:
        """Return, for each word, the leaves of the META tags that match the text after it."""
        return [self._leaves_of_text_after[word.after] for word in words] if self._meta else [0] * len(words)

    def _new_node(self, depth: int) -> int:
        self._depths.append(depth)
        self._unions_above.append([])
        return len(self._depths) - 1

    def _join(self, join: Join) -> int:
        if join not in self._known:
            depth = max(map(self._depths.__getitem__, join.children | join.exceptions), default=0)
            node = self._known[join] = self._new_node(depth + join.every)
            self.joins[node] = join
            for child in () if join.every else join.children:
                self._unions_above[child].append(node)
        return self._known[join]

    def _implied_by(self, node: int) -> frozenset[int]:
        """Return a node and all the unions above it, as far as a rule or an intersection asks about them."""
        found, waiting = {node}, [node]
        while waiting:
            new = set(self._unions_above[waiting.pop()]) - found
            found |= new
            waiting += new
        return self._relevant.intersection(found)

    def _leaf_of(self, node: int) -> Leaves:
        """Return the bit of a tag's class. Bits are given out as the text needs them, which keeps the leaves short."""
        implied = self.implied[node]
        if implied and implied not in self._class_bits:
            self._class_bits[implied] = 1 << len(self.classes)
            self.classes.append(implied)
        return self._class_bits.get(implied, 0)

    def _meta_leaves(self, text: str) -> Leaves:
        """Return the leaves of the META tags that match the text after a word."""
        return sum({self.leaf_of[node] for tag, node in self._meta if text and find(tag, text) is not None})
