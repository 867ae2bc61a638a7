"""The MWEs that a lexicon can give, and which of them a set could hold.

Entries that no set of the grammar tells apart form a group, and each group has a bit for each way in which it can lie
in a text. A set is then two masks: the ways that *may* be in it, and those that *must* be. They differ where a tag
comes from the text, as those of the inflecting component do.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache, reduce
from itertools import product
from operator import or_
from typing import NamedTuple

from ...grammar.cohorts.network import ALWAYS
from ...lexicon.entry import ANY_GAP, Entry, Schema, Tie
from ...lexicon.expand import Lexicon
from ...lexicon.naming.slots import PRODUCTIVE, form_regex
from ...lexicon.patterns.pattern import Pattern
from ...model.tags import Kind, Tag, find, is_lemma
from ...text.normalisation import plain_spelling, usual_spellings
from .added_tags import AddedTags
from .set_logic import SetLogic, is_shape, sample_numbers
from .traits import Traits

_ANY_SIZE = 1 << 30  # of the matches of a pattern


class _Way(NamedTuple):
    """One way in which the MWEs of an entry can lie in a text."""

    tags: tuple[str, ...]  # those of the entry, and those of its shape that are certain
    inflects: bool
    size: int
    orders: frozenset[str]  # none if the components may come in any
    gaps: tuple[int, float]  # the fewest and the most words
    traits: frozenset[str]  # that it may have


class PossibleMwes:
    """The MWEs of a lexicon, as bits. `entries(mask, size)` gives the entries of a mask with at least that size.

    `added` is what rules and `TAG` lines may put on an MWE. `rewritten` says that rules may take its tags away, and
    `reshaped` that they may add or remove the words in its gaps.
    """

    def __init__(
        self, lexicon: Lexicon, logic: SetLogic, traits: Traits, added: AddedTags, rewritten: bool, reshaped: bool
    ) -> None:
        self._logic, self._added, self._rewritten = logic, added, rewritten
        lemmas = {node: tag for node, tag in logic.network.tags.items() if tag.text[:1] in ('"', "/")}
        plain = {tag.text: node for node, tag in lemmas.items() if tag.kind is Kind.PLAIN}
        alike: dict[str, list[int]] = {}  # the same, by their plain spelling
        for text, node in plain.items():
            alike.setdefault(plain_spelling(text), []).append(node)
        regexes = [(node, tag) for node, tag in lemmas.items() if tag.kind in (Kind.REGEX, Kind.CASELESS)]
        groups: dict[tuple[tuple[int, ...], _Way], list[Entry]] = {}
        forms = {text[1:-1]: node for text, node in plain.items() if is_lemma(text)}
        unlisted = sorted(forms.keys() - {entry.form for entry in lexicon.entries})
        ways, open_ways = cache(_ways), cache(_open_ways)
        for entry in lexicon.entries:
            texts = [f'"{spelling}"' for name in entry.names for spelling in usual_spellings(name)]
            if entry.is_productive:  # a word can fill a slot by its form or its tags, so with any lemma
                named = [node for node, _ in regexes]
                named += map(forms.__getitem__, filter(form_regex(entry).match, forms))
                named += [forms[name] for name in lexicon.fillers.possible_names(entry, unlisted)]
            else:
                named = [node for node, tag in regexes if any(find(tag, text) is not None for text in texts)]
                named += [node for text in map(plain_spelling, texts) for node in alike.get(text, ())]
            tags = (*entry.tags, *[PRODUCTIVE] * entry.is_productive)
            inflects = any(component.inflects for component in entry.components)
            if entry.is_compound:
                own = open_ways(tags, frozenset([schema.sure for schema in entry.schemas]), reshaped)
            else:
                own = ways(tags, inflects, entry.schemas, traits.of(entry), reshaped)
            for way in own:
                groups.setdefault((tuple(named), way), []).append(entry)
        listed = len(groups)
        if givers := lexicon.pattern_set.with_category.values():
            named = [node for node, _ in regexes] + [forms[form] for form in filter(lexicon.finder.may_spell, forms)]
            groups |= {(tuple(named), way): [] for way in _ways_of_patterns(givers, reshaped)}
        self.of_patterns = (1 << len(groups)) - (1 << listed)
        self._groups = list(groups.values())
        self._by_lemma: dict[int, int] = {}
        self._by_way: dict[_Way, int] = {}
        for number, (nodes, way) in enumerate(groups):
            self._by_way[way] = self._by_way.get(way, 0) | 1 << number
            for node in nodes:
                self._by_lemma[node] = self._by_lemma.get(node, 0) | 1 << number
        self._all = (1 << len(groups)) - 1
        self._entry_tags = {tag for way in self._by_way for tag in way.tags}
        self._productive = reduce(or_, [bits for way, bits in self._by_way.items() if PRODUCTIVE in way.tags], 0)
        self._productive |= self.of_patterns
        self._masks = cache(self._find_masks)
        self.entries = cache(self._entries)

    def may_be_in(self, node: int) -> int:
        """Return the mask of the MWEs that may be in a set."""
        return self._masks(node)[0]

    def ways(self, mask: int) -> list[_Way]:
        """Return the ways in which the MWEs of a mask can lie in a text."""
        return [way for way, bits in self._by_way.items() if bits & mask]

    def _entries(self, mask: int, least_size: int) -> list[Entry]:
        groups = [self._groups[bit.start()] for bit in re.finditer("1", f"{mask:b}"[::-1])]
        found = [entry for group in groups for entry in group if len(entry.components) >= least_size]
        return list({id(entry): entry for entry in found}.values())

    def _find_masks(self, node: int) -> tuple[int, int]:
        """Return the masks of the MWEs that may be in a set, and of those that must be."""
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
        may = self._by_lemma.get(node, 0)
        must = may & ~self._productive
        closed = is_shape(tag) or names_lemma(tag) or self._logic.is_of_entries(tag)
        # A word form, `<<<`, or a regex that could fit those or a tag of the shape.
        is_open = not closed and (tag.kind is not Kind.PLAIN or tag.text.startswith(('"', "<<<")))
        # Long lists of lemmas must not cost a pass through all the ways for each.
        is_settled = tag.kind is Kind.PLAIN and is_lemma(tag.text) and tag.text not in self._entry_tags
        for way, bits in () if is_settled else self._by_way.items():
            answers = {any(find(tag, text) is not None for text in texts) for texts in _spellings(way, tag)}
            if True in answers or is_open or (way.inflects and not closed) or _has_trait(way.traits, tag):
                may |= bits
            if answers == {True}:
                must |= bits
        return self._all if self._added.may_match(tag) else may, 0 if self._rewritten and not is_shape(tag) else must


@lru_cache(maxsize=4096)
def _has_trait(traits: frozenset[str], tag: Tag) -> bool:
    return any(find(tag, text) is not None for text in traits)


def names_lemma(tag: Tag) -> bool:
    """Return whether a tag can match a lemma and nothing else."""
    if tag.kind is Kind.REGEX:
        inner = re.sub(r"\([^()]*\)", "()", tag.text)
        return "|" not in inner and is_lemma(inner) and bool(re.search(r'^"\w(?![?*{])|(?<!\\)\w"$', inner))
    return tag.kind in (Kind.PLAIN, Kind.CASELESS) and is_lemma(tag.text)


def _spellings(way: _Way, tag: Tag) -> list[tuple[str, ...]]:
    """Return the tags of enough MWEs that lie in this way to give every answer to this tag."""
    if tag.comparison is None or not is_shape(tag):
        return [way.tags]
    if tag.comparison.name == "order":
        digits = "123456789"[: way.size]
        least, most = (1, math.inf) if way.size == _ANY_SIZE else (int(digits), int(digits[::-1]))
        orders = way.orders or sample_numbers([tag], least, most)
        return [(*way.tags, f"<order:{order}>") for order in orders]
    return [(*way.tags, f"<gap:{gap}>") for gap in sample_numbers([tag], *way.gaps)]


def _ways(
    own: tuple[str, ...], inflects: bool, schemas: tuple[Schema, ...], traits: frozenset[str], reshaped: bool
) -> list[_Way]:
    found = []
    for schema in schemas:
        size, most = len(schema.restrictions), math.inf if reshaped else _widest_gap(schema)
        tags = (*own, "<mwe>", *["<sure>"] * schema.sure)
        order = tuple(range(size)) if schema.is_joined else schema.order
        orders = _orders(order) if order else frozenset[str]()
        found.append(_Way(tags, inflects, size, orders, (0, 0), traits))
        if most:
            found.append(_Way((*tags, "<split>"), inflects, size, orders, (1, most), traits))
    return list(dict.fromkeys(found))


def _ways_of_patterns(patterns: Iterable[Pattern], reshaped: bool) -> Iterator[_Way]:
    """Yield the ways of patterns. Their values, and the tags of their alternatives, count as coming from the text."""
    for pattern in patterns:
        yield from _open_ways(pattern.tags, frozenset([False, pattern.sure]), reshaped)


def _open_ways(tags: tuple[str, ...], sureness: frozenset[bool], reshaped: bool) -> list[_Way]:
    """Return the ways of contiguous MWEs that may have any number of words."""
    ways = [
        _Way((*tags, "<mwe>", *["<sure>"] * s), True, _ANY_SIZE, frozenset(), (0, 0), frozenset()) for s in sureness
    ]
    return ways + [way._replace(tags=(*way.tags, "<split>"), gaps=(1, math.inf)) for way in ways] * reshaped


def _widest_gap(schema: Schema) -> int:
    size = len(schema.restrictions)
    if schema.is_joined or size == 1:
        return 0
    bounds = [link.gap for link in schema.links if link.tie is Tie.WITHIN and len(link.members) == size]
    return min([sum(schema.gaps) if schema.order else ANY_GAP, *bounds])


@cache
def _orders(order: tuple[int, ...]) -> frozenset[str]:
    """Components that share a token, because the analyser merged them, count as being in canonical order."""
    found = set()
    for steps in product((0, 1), repeat=len(order) - 1):
        words = [sum(steps[:place]) for place in range(len(order))]
        found.add("".join([str(index + 1) for _, index in sorted(zip(words, order, strict=True))]))
    return frozenset(found)
