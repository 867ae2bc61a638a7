"""From a reading's tags to every set that it belongs to, without asking each set.

Tags and sets are numbered nodes. An *any* node holds if one of its children does; an *all* node holds if
each of its children does and none of its exceptions. A reading starts from the nodes of its tags, and truth
spreads upwards: at once through *any* nodes, whose ancestors are listed beforehand, and through *all* nodes
only when the child under which they are filed holds. *All* nodes go in order of depth, so their children
are settled first. The result, cut down to the nodes that rules ask about, is a `View`.

Tags that no set tells apart, such as the lemmas of one list, form a *class*. A reading's `Leaves` have a bit
for each class that it has, so readings that look alike to the grammar have equal leaves and share one view.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ..caching.memo import Memo
from ..model.tags import Kind, Tag, TagIndex, find

View = frozenset[int]
Leaves = int
ALWAYS = 0  # the node of `(*)`
ABSENT: View = frozenset()  # the view of a subreading that is not there

_All = tuple[int, frozenset[int], frozenset[int]]  # node, children, exceptions


class Join(NamedTuple):
    every: bool  # an *all* node
    children: frozenset[int]
    exceptions: frozenset[int]


class Network:
    def __init__(self) -> None:
        self.tags: dict[int, Tag] = {}
        self.joins: dict[int, Join] = {}  # each comes after its children
        self.classes: list[frozenset[int]] = []  # by bit, the nodes that a class makes hold
        self.extremes: list[tuple[Tag, int]] = []  # comparisons with MIN or MAX
        self.bit = Memo(self._bit, 1 << 30)
        self.above = Memo(self._ancestors, 1 << 30)  # what holds at once if a node does
        self.index = TagIndex(self.bit.__getitem__)  # gives the leaves of a tag, a lemma or a word form
        self.leaves = Memo(self.index.passed)
        self.meta_leaves = Memo(self._meta_leaves)
        self.views = Memo(self._view, 20_000)
        self._depths = [0]
        self._parents: list[list[int]] = [[]]  # the *any* nodes directly above each node
        self._known: dict[object, int] = {}
        self._meta: list[tuple[Tag, int]] = []
        self._levels: list[dict[int, list[_All]]] = []
        self._class_bits: dict[frozenset[int], int] = {}
        self._shared: Memo[View, View] = Memo(lambda view: view, 20_000)

    def tag(self, tag: Tag) -> int:
        """The node of a tag. One that depends on the rule's run may always hold, as far as is known here."""
        if tag.meant:
            return self.any_of([self.tag(tag._replace(meant=None)), self.tag(tag.meant)])
        key = (tag.spelling,) if tag.canonical_only else tag.spelling
        if key in self._known:
            return self._known[key]
        if tag.kind in (Kind.ANY, Kind.VARIABLE, Kind.COHORT):
            return ALWAYS
        node = self._known[key] = self._new(0)
        self.tags[node] = tag
        if tag.kind is Kind.META:
            self._meta.append((tag, node))
        else:
            self.index.add(tag, node)
        if tag.comparison and isinstance(tag.comparison.value, str):
            self.extremes.append((tag, node))
        return node

    def any_of(self, nodes: Iterable[int]) -> int:
        children = frozenset(nodes)
        return min(children) if len(children) == 1 else self._join(Join(False, children, frozenset()))

    def all_of(self, nodes: Iterable[int], exceptions: Iterable[int] = ()) -> int:
        children, barred = frozenset(nodes) - {ALWAYS} or frozenset([ALWAYS]), frozenset(exceptions)
        return min(children) if len(children) == 1 and not barred else self._join(Join(True, children, barred))

    def finish(self, consulted: Iterable[int]) -> None:
        """File each *all* node under its least shared child. No node may be added after this."""
        alls = [(node, children, barred) for node, (every, children, barred) in self.joins.items() if every]
        self._consulted = frozenset([ALWAYS, *consulted])
        self._telling = self._consulted.union(*[children | barred for _, children, barred in alls])
        uses = [0] * len(self._depths)
        for _, children, _ in alls:
            for child in children:
                uses[child] += 1
        self._levels = [{} for _ in range(max(self._depths))]
        for entry in alls:
            self._levels[self._depths[entry[0]] - 1].setdefault(min(entry[1], key=uses.__getitem__), []).append(entry)

    def levels(self) -> list[list[_All]]:
        """The *all* nodes, by depth."""
        return [[entry for filed in level.values() for entry in filed] for level in self._levels]

    def _new(self, depth: int) -> int:
        self._depths.append(depth)
        self._parents.append([])
        return len(self._depths) - 1

    def _join(self, join: Join) -> int:
        if join not in self._known:
            depth = max(map(self._depths.__getitem__, join.children | join.exceptions), default=0)
            node = self._known[join] = self._new(depth + join.every)
            self.joins[node] = join
            for child in () if join.every else join.children:
                self._parents[child].append(node)
        return self._known[join]

    def _ancestors(self, node: int) -> frozenset[int]:
        found, waiting = {node}, [node]
        while waiting:
            new = set(self._parents[waiting.pop()]) - found
            found |= new
            waiting += new
        return self._telling.intersection(found)

    def _bit(self, node: int) -> Leaves:
        """Bits are given out as the text first needs them, which keeps the integers short."""
        above = self.above[node]
        if above and above not in self._class_bits:
            self._class_bits[above] = 1 << len(self.classes)
            self.classes.append(above)
        return self._class_bits.get(above, 0)

    def _meta_leaves(self, text: str) -> Leaves:
        return sum({self.bit[node] for tag, node in self._meta if text and find(tag, text) is not None})

    def _view(self, leaves: Leaves) -> View:
        above = self.above
        holding = set(above[ALWAYS])
        while leaves:
            highest = leaves.bit_length() - 1
            holding |= self.classes[highest]
            leaves ^= 1 << highest
        for level in self._levels:
            for trigger in level.keys() & holding:
                for node, children, barred in level[trigger]:
                    if children <= holding and barred.isdisjoint(holding):
                        holding |= above[node]
        return self._shared[self._consulted & holding]
