"""Working out from the definitions of sets which tags can matter to them, so that no time goes on the others."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ...model.tags import Kind, Tag
from ...text.regexes import literal_start
from .network import ALWAYS, Leaves, Network


class RelevantTags:
    """The tags of an MWE's reading that could change the answer of some sets.

    Every such reading has `<mwe>`, which by itself settles sets like `Noun - (<mwe>)`. A tag matters only if
    unsettled nodes lead from it to one of the sets. MWEs that differ in no such tag then share their states.
    """

    def __init__(self, network: Network, sets: Iterable[int], mapped: Iterable[str]) -> None:
        self._network = network
        settled = {ALWAYS: True}
        for node, tag in network.tags.items():
            if tag.spelling == "<mwe>":
                settled[node] = True
        self._open: set[int] = set()
        for node, (every, children, barred) in network.joins.items():
            values = {*map(settled.get, children), *[None if c not in settled else not settled[c] for c in barred]}
            if (not every) in values or None not in values:
                settled[node] = False not in values if every else True in values
        self.never = [node for node, holds in settled.items() if not holds]  # the nodes that hold of no MWE
        waiting = list(sets)
        for node in waiting:
            if node not in settled and node not in self._open:
                self._open.add(node)
                waiting += [child for group in network.joins.get(node, (False,))[1:] for child in group]
        self._mask, self._counted = network.leaves["<mwe>"], 0
        self.has_forms = any(_fits_forms(tag) for node, tag in network.tags.items() if node in self._open)
        self.has_mapped_tags = any(self.among(network.leaves[tag]) for tag in mapped)

    def among(self, leaves: Leaves) -> Leaves:
        """Return those of the leaves of an MWE that matter."""
        classes = self._network.classes
        while self._counted < len(classes):
            self._mask |= (not self._open.isdisjoint(classes[self._counted])) << self._counted
            self._counted += 1
        return leaves & self._mask


def _fits_forms(tag: Tag) -> bool:
    if tag.kind is Kind.REGEX:
        return tag.text[0] == "/" or '"<'.startswith(literal_start(tag.text))
    return tag.text.startswith('"<')


def needed_tags(network: Network, sets: Iterable[int], mapped: Collection[str]) -> frozenset[str] | None:
    """Return plain tags of which every reading in these sets has one, or None if there are no such tags."""

    def needed(node: int) -> frozenset[str] | None:
        if node not in known:
            known[node] = None
            if (tag := network.tags.get(node)) is not None:
                if tag.kind is Kind.PLAIN and tag.text.isascii() and tag.text[0] != '"' and tag.text not in hidden:
                    known[node] = frozenset([tag.text])
            elif node in network.joins:
                every, children, _ = network.joins[node]
                known[node] = (
                    min(filter(None, map(needed, children)), key=len, default=None) if every else union(children)
                )
        return known[node]

    def union(nodes: Iterable[int]) -> frozenset[str] | None:
        tags = set[str]()
        for node in nodes:
            if (more := needed(node)) is None:
                return None
            tags |= more
        return frozenset(tags)

    known: dict[int, frozenset[str] | None] = {}
    hidden = {*mapped, "<<<"}
    return union(sets)
