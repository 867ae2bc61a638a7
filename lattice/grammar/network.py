"""From a reading's tags to every set that it belongs to, without asking each set.

Tags and sets are numbered nodes. An *any* node holds if one of its children does; an *all* node holds if
each of its children does and none of its exceptions. A reading starts from the nodes of its tags, and truth
spreads upwards: at once through *any* nodes, whose ancestors are listed beforehand, and through *all* nodes
only when the child under which they are filed holds. *All* nodes go in order of depth, so their children
are settled first. The result is a `View`, and readings with the same relevant tags share one.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from ..memo import Memo
from ..patterns import Patterns, literal_start
from .tags import Kind, Tag, comparison, find, overlap

View = frozenset[int]
ALWAYS = 0  # the node of `(*)`
ABSENT: View = frozenset()  # the view of a subreading that is not there

_All = tuple[int, frozenset[int], frozenset[int]]  # node, children, exceptions


class Network:
    def __init__(self) -> None:
        self._depths = [0]
        self._parents: list[list[int]] = [[]]  # the *any* nodes directly above each node
        self._known: dict[object, int] = {}
        self._alls: list[_All] = []
        self._plain: dict[str, int] = {}
        self._caseless: dict[str, list[int]] = {}
        self._patterns: list[tuple[Tag, int]] = []
        self._searches = Memo(self._searches_for)
        self._numeric: dict[str, list[tuple[Tag, int]]] = {}
        self._meta: list[tuple[Tag, int]] = []
        self._levels: list[dict[int, list[_All]]] = []
        self._above = Memo(self._ancestors, 1 << 30)
        self.extremes: list[tuple[Tag, int]] = []  # comparisons with MIN or MAX
        self.leaves = Memo(self.leaves_of)
        self.meta_leaves = Memo(self._meta_leaves)
        self.views = Memo(self._view, 10_000)

    def tag(self, tag: Tag) -> int:
        """The node of a tag. One that depends on the rule's run may always hold, as far as is known here."""
        if tag.kind in (Kind.ANY, Kind.VARIABLE, Kind.COHORT):
            return ALWAYS
        if tag.spelling not in self._known:
            node = self._known[tag.spelling] = self._new(0)
            if tag.kind is Kind.PLAIN:
                self._plain[tag.text] = node
            elif tag.kind is Kind.CASELESS:
                self._caseless.setdefault(tag.text.casefold(), []).append(node)
            elif tag.comparison is not None:
                self._numeric.setdefault(tag.comparison.name, []).append((tag, node))
                if isinstance(tag.comparison.value, str):
                    self.extremes.append((tag, node))
            elif tag.kind is Kind.META:
                self._meta.append((tag, node))
            else:
                self._patterns.append((tag, node))
        return self._known[tag.spelling]

    def any_of(self, nodes: Iterable[int]) -> int:
        children = frozenset(nodes)
        if len(children) == 1:
            return min(children)
        if children not in self._known:
            node = self._known[children] = self._new(max([self._depths[c] for c in children], default=0))
            for child in children:
                self._parents[child].append(node)
        return self._known[children]

    def all_of(self, nodes: Iterable[int], exceptions: Iterable[int] = ()) -> int:
        key = children, barred = (frozenset(nodes) - {ALWAYS} or frozenset([ALWAYS]), frozenset(exceptions))
        if len(children) == 1 and not barred:
            return min(children)
        if key not in self._known:
            self._known[key] = self._new(1 + max([self._depths[child] for child in children | barred]))
            self._alls.append((self._known[key], children, barred))
        return self._known[key]

    def finish(self) -> None:
        """File each *all* node under its least shared child. No node may be added after this."""
        uses = [0] * len(self._depths)
        for _, children, _ in self._alls:
            for child in children:
                uses[child] += 1
        self._levels = [{} for _ in range(max(self._depths))]
        for entry in self._alls:
            self._levels[self._depths[entry[0]] - 1].setdefault(min(entry[1], key=uses.__getitem__), []).append(entry)

    def _new(self, depth: int) -> int:
        self._depths.append(depth)
        self._parents.append([])
        return len(self._depths) - 1

    def _ancestors(self, node: int) -> frozenset[int]:
        found, waiting = {node}, [node]
        while waiting:
            new = set(self._parents[waiting.pop()]) - found
            found |= new
            waiting += new
        return frozenset(found)

    def leaves_of(self, text: str) -> tuple[int, ...]:
        """The nodes of the grammar's tags that a reading's tag matches."""
        if not text.isascii():
            text = unicodedata.normalize("NFC", text)
        found = [self._plain[text]] if text in self._plain else []
        found += self._caseless.get(text.casefold(), ())
        if self._patterns:
            found += self._searches[text[:2] if text[:2] in ('"<', '"*') else text[:1]].matching(text)
        if self._numeric and (given := comparison(text)):
            candidates = self._numeric.get(given.name, ())
            found += [node for tag, node in candidates if tag.comparison and overlap(tag.comparison, given)]
        return tuple(found)

    def _searches_for(self, start: str) -> Patterns[int]:
        """The patterns that could match a tag that starts with these marks, and with no further ones."""
        patterns: Patterns[int] = Patterns()
        for tag, node in self._patterns:
            possible = tag.text[0] == "/" or start.startswith(literal_start(tag.text))
            if tag.search and possible and not (tag.spelling == '".*"r' and start == '"<'):
                patterns.add(tag.search, node)
        return patterns

    def _meta_leaves(self, text: str) -> tuple[int, ...]:
        return tuple([node for tag, node in self._meta if text and find(tag, text) is not None])

    def _view(self, leaves: frozenset[int]) -> View:
        above = self._above
        holding = set(above[ALWAYS]).union(*[above[leaf] for leaf in leaves])
        for level in self._levels:
            for trigger in level.keys() & holding:
                for node, children, barred in level[trigger]:
                    if children <= holding and barred.isdisjoint(holding):
                        holding |= above[node]
        return frozenset(holding)
