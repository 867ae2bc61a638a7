"""The MWEs that a lexicon can offer, and which of them a set could hold.

Entries that no set of the grammar tells apart form a group, and each group has a bit for each way in which it can lie
in a text. A set is then two masks: the ways that *may* be in it, and those that *must* be. They differ where a tag
comes from the text, as those of the inflecting component do.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from functools import cache, reduce
from itertools import product
from operator import or_
from typing import NamedTuple

from ..grammar.network import ALWAYS
from ..grammar.tags import Kind, Tag, find, is_lemma
from ..lexicon.entry import Entry
from .added import Added
from .logic import Logic, is_shape, telling_numbers


class _Way(NamedTuple):
    tags: tuple[str, ...]  # those of the entry, and those of its shape that are certain
    inflects: bool
    size: int
    orders: frozenset[str]
    gaps: tuple[int, float]  # the fewest and the most words


class Offer:
    """`added` is what rules and TAG lines may put on an MWE. `rewritten` says that rules may take its tags away,
    and `reshaped` that they may add or remove the words in its gaps."""

    def __init__(self, entries: Iterable[Entry], logic: Logic, added: Added, rewritten: bool, reshaped: bool) -> None:
        self._logic, self._added, self._rewritten = logic, added, rewritten
        lemmas = {node: tag for node, tag in logic.network.tags.items() if tag.text[:1] in ('"', "/")}
        plain = {tag.text: node for node, tag in lemmas.items() if tag.kind is Kind.PLAIN}
        patterns = [(node, tag) for node, tag in lemmas.items() if tag.kind in (Kind.PATTERN, Kind.CASELESS)]
        groups: dict[tuple[tuple[int, ...], _Way], list[Entry]] = {}
        for entry in entries:
            text = f'"{entry.form}"'
            named = [node for node, tag in patterns if find(tag, text) is not None]
            named += [plain[text]] if text in plain else []
            for way in _ways(entry, reshaped):
                groups.setdefault((tuple(named), way), []).append(entry)
        self._groups = list(groups.values())
        self._by_lemma: dict[int, int] = {}
        self._by_way: dict[_Way, int] = {}
        for number, (nodes, way) in enumerate(groups):
            self._by_way[way] = self._by_way.get(way, 0) | 1 << number
            for node in nodes:
                self._by_lemma[node] = self._by_lemma.get(node, 0) | 1 << number
        self._all = (1 << len(groups)) - 1
        self._masks = cache(self._work_out)
        self.entries = cache(self._entries)

    def may_be_in(self, node: int) -> int:
        return self._masks(node)[0]

    def ways(self, mask: int) -> list[_Way]:
        return [way for way, bits in self._by_way.items() if bits & mask]

    def _entries(self, mask: int, least_size: int) -> list[Entry]:
        groups = [self._groups[bit.start()] for bit in re.finditer("1", f"{mask:b}"[::-1])]
        found = [entry for group in groups if len(group[0].components) >= least_size for entry in group]
        return list({id(entry): entry for entry in found}.values())

    def _work_out(self, node: int) -> tuple[int, int]:
        if node == ALWAYS:
            return self._all, self._all
        if node not in self._logic.network.joins:
            return self._of_tag(node, self._logic.network.tags[node])
        every, children, barred = self._logic.network.joins[node]
        masks = list(map(self._masks, children))
        if not every:
            return reduce(or_, [may for may, _ in masks], 0), reduce(or_, [must for _, must in masks], 0)
        may = must = self._all
        for child_may, child_must in [*masks, *[(~must, ~may) for may, must in map(self._masks, barred)]]:
            may, must = may & child_may, must & child_must
        return may, must

    def _of_tag(self, node: int, tag: Tag) -> tuple[int, int]:
        may = must = self._by_lemma.get(node, 0)
        closed = is_shape(tag) or names_lemma(tag) or tag.spelling in self._logic.categories
        # A word form, `<<<`, or a pattern that could fit those or a tag of the shape.
        is_open = not closed and (tag.kind is not Kind.PLAIN or tag.text.startswith(('"', "<<<")))
        for way, bits in self._by_way.items():
            answers = {any(find(tag, text) is not None for text in texts) for texts in _spellings(way, tag)}
            if True in answers or is_open or (way.inflects and not closed):
                may |= bits
            if answers == {True}:
                must |= bits
        return self._all if self._added.may_match(tag) else may, 0 if self._rewritten and not is_shape(tag) else must


def names_lemma(tag: Tag) -> bool:
    """It can match a lemma and nothing else."""
    if tag.kind is Kind.PATTERN:
        inner = re.sub(r"\([^()]*\)", "()", tag.text)
        return "|" not in inner and is_lemma(inner) and bool(re.search(r'^"\w(?![?*{])|(?<!\\)\w"$', inner))
    return tag.kind in (Kind.PLAIN, Kind.CASELESS) and is_lemma(tag.text)


def _spellings(way: _Way, tag: Tag) -> list[tuple[str, ...]]:
    """The tags of MWEs that lie in this way, for enough of them to give every answer to this tag."""
    if tag.comparison is None or not is_shape(tag):
        return [way.tags]
    if tag.comparison.name == "order":
        return [(*way.tags, f"<order:{order}>") for order in way.orders]
    return [(*way.tags, f"<gap:{gap}>") for gap in telling_numbers([tag], *way.gaps)]


def _ways(entry: Entry, reshaped: bool) -> Iterator[_Way]:
    inflects = any(component.inflects for component in entry.components)
    for schema in entry.schemas:
        tags, most = (*entry.tags, "<mwe>", *["<sure>"] * schema.sure), math.inf if reshaped else sum(schema.gaps)
        yield _Way(tags, inflects, len(schema.order), _orders(schema.order), (0, 0))
        if most:
            yield _Way((*tags, "<split>"), inflects, len(schema.order), _orders(schema.order), (1, most))


@cache
def _orders(order: tuple[int, ...]) -> frozenset[str]:
    """Components that share a token, because the analyser merged them, count as being in canonical order."""
    found = set()
    for steps in product((0, 1), repeat=len(order) - 1):
        words = [sum(steps[:place]) for place in range(len(order))]
        found.add("".join([str(index + 1) for _, index in sorted(zip(words, order, strict=True))]))
    return frozenset(found)
