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
from functools import reduce
from operator import or_
from typing import NamedTuple

from ..caching.memo import Memo
from ..text.normalisation import composed, plain_spelling, usual_spellings
from ..text.regexes import Patterns, literal_start
from .tags import Kind, Tag, comparison, find, names_accents, overlap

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
        self.leaves = Memo(self.leaves_of)
        self.meta_leaves = Memo(self._meta_leaves)
        self.views = Memo(self._view, 20_000)
        self._depths = [0]
        self._parents: list[list[int]] = [[]]  # the *any* nodes directly above each node
        self._known: dict[object, int] = {}
        self._plain: dict[str, int] = {}
        self._canonical_only: dict[str, int] = {}
        self._spelt_otherwise: dict[str, list[str]] = {}  # the tags that are not in their plain spelling, by that
        self._caseless: dict[str, list[int]] = {}
        self._patterns: list[tuple[Tag, int]] = []
        self._searches = Memo(self._searches_for)
        self._numeric: dict[str, list[tuple[Tag, int]]] = {}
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
        if (plain := plain_spelling(tag.text)) != tag.text:
            self._spelt_otherwise.setdefault(plain, []).append(tag.text)
        if tag.kind is Kind.PLAIN:
            (self._canonical_only if tag.canonical_only else self._plain)[tag.text] = node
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

    def leaves_of_word(self, text: str, is_citation: bool = False) -> Leaves:
        """Return the leaves of a lemma or a word form in quotes, however the grammar spells it.

        `"d'"` then finds *d’*, and the reverse. Quotation marks, which have no letter, stay apart.
        """
        has_one_spelling = text.isascii() and "'" not in text and text not in self._spelt_otherwise
        if has_one_spelling or not any(map(str.isalnum, text)):
            return self.leaves_of(text, is_citation)
        spellings = [*usual_spellings(text), *self._spelt_otherwise.get(plain_spelling(text), ())]
        return reduce(or_, [self.leaves_of(spelling, is_citation) for spelling in spellings])

    def leaves_of(self, text: str, is_citation: bool = False) -> Leaves:
        """Of one tag of a reading, or of the citation form of an MWE, in quotes."""
        given, text = text, text if text.isascii() else composed(text)
        leaves = self.bit[self._plain[text]] if text in self._plain else 0
        for tag, node in self._patterns if text != given else ():
            leaves |= self.bit[node] if names_accents(tag) and find(tag, given) is not None else 0
        if text in self._canonical_only and not is_citation:
            leaves |= self.bit[self._canonical_only[text]]
        for node in self._caseless.get(text.casefold(), ()) if self._caseless else ():
            leaves |= self.bit[node]
        if self._patterns:
            leaves |= self._searches[text[:2] if text[:2] in ('"<', '"*') else text[:1]].matching(text)
        if self._numeric and text[:1] == "<" and (number := comparison(text)):
            for tag, node in self._numeric.get(number.name, ()):
                leaves |= self.bit[node] if tag.comparison and overlap(tag.comparison, number) else 0
        return leaves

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

    def _searches_for(self, start: str) -> Patterns:
        """The patterns that could match a tag that starts with these marks, and with no further ones."""
        patterns = Patterns()
        for tag, node in self._patterns:
            possible = tag.text[0] == "/" or start.startswith(literal_start(tag.text))
            if tag.search and possible and not (tag.spelling == '".*"r' and start == '"<'):
                patterns.add(tag.search, self.bit[node])
        return patterns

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
