"""Whether any one reading can be in some sets and outside others.

Sets are the nodes of the engine's own network, so they mean here just what they mean in a run. Tags are taken to
be independent, but for these facts: a reading has one lemma and one word form; a tag meets the regexes that match
it; and the tags that tell an MWE's shape agree with each other, and are on no word's own reading. None of these
is assumed of a tag that a rule or a lexicon can add. The search is a tableau. When it grows too long, the answer is
"possible", so that a check built on "impossible" is never wrong.
"""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable
from functools import cache

from ...grammar.cohorts.network import ALWAYS, Network
from ...model.tags import Kind, Tag, find, is_lemma, is_word_form
from .added_tags import AddedTags
from .traits import Traits

_MOST_STEPS = 100_000
_MOST_CHOICES = 200  # on one branch
_PARSEME = re.compile(r"VID|IRV|MVC|IAV|(?:LVC|VPC)(?:\..+)?")  # categories that no tagset has for words
PLAIN_SHAPES = ("<mwe>", "<split>", "<sure>")
_SHAPE_STARTS = (*PLAIN_SHAPES, "<gap:", "<gap=", "<gap<", "<gap>", "<order:", "<order=")
_TEXTUAL = (Kind.REGEX, Kind.CASELESS)

_Literal = tuple[int, bool]


class _TooLong(Exception):
    """The search has taken too many steps to be worth finishing."""


class SetLogic:
    """Answers questions about sets, each named by its node. A *leaf* is the node of a tag.

    `leaves`, `is_shared`, `needed` and `role` are the private methods of those names, with their answers remembered.
    """

    def __init__(
        self, network: Network, added: AddedTags, categories: Collection[str], entry_tags: AddedTags, traits: Traits
    ) -> None:
        self._traits = traits
        self.network = network
        self._added = added
        self.mwe, self.split, self.start, self.end = map(self._node_of, ("<mwe>", "<split>", ">>>", "<<<"))
        self.categories = frozenset(filter(_PARSEME.fullmatch, categories))  # only entries give these
        self._entry_tags = entry_tags
        self.knows_shapes = not any(
            source.may_start(start) for source in (added, entry_tags) for start in _SHAPE_STARTS
        )
        self.leaves = cache(self._leaves)
        self.is_shared = cache(self._is_shared)
        self.needed = cache(self._needed)
        self.role = cache(self._role)
        self._possible = cache(self._search)
        self._steps = 0

    def _node_of(self, text: str) -> int:
        return self.network.tag(Tag(text, Kind.PLAIN, text))

    def possible(self, holding: Iterable[int], failing: Iterable[int] = (), level: int = 0) -> bool:
        """Return whether one reading can be in all of `holding` and in none of `failing`.

        Of a subreading, which any `level` but 0 means, no more is known than the sets' own definitions.
        """
        return self._possible(frozenset(holding), frozenset(failing), not level)

    def within(self, inner: int, outer: int, level: int = 0) -> bool:
        """Return whether every reading in one set is surely in the other."""
        return inner == outer or not self.possible([inner], [outer], level)

    def may_be_word(self, node: int) -> bool:
        """Return whether a word's own reading, as against an MWE, can be in a set."""
        return self.possible([node], [self.mwe] * self.knows_shapes)

    def tags(self, *nodes: int) -> list[Tag]:
        """Return the tags that these sets test."""
        return [self.network.tags[leaf] for node in nodes for leaf in self.leaves(node)]

    def is_of_entries(self, tag: Tag) -> bool:
        """Return whether a tag is a category or a trait, which no word of the input has."""
        return tag.spelling in self.categories or self._traits.includes(tag)

    def ignores_form(self, leaf: int) -> bool:
        """Return whether a reading has this tag or not regardless of the word from which it is seen."""
        tag = self.network.tags[leaf]
        own = tag.kind is Kind.PLAIN and not is_word_form(tag.text)
        return (own or is_shape(tag)) and tag.text != "<<<" and not self._added.may_match(tag)

    def _leaves(self, node: int) -> frozenset[int]:
        if (join := self.network.joins.get(node)) is None:
            return frozenset([node]) - {ALWAYS}
        return frozenset().union(*map(self.leaves, join.children | join.exceptions))

    def _is_shared(self, node: int) -> bool:
        """Return whether all the readings of a cohort agree on a set, and no rule changes their answer."""
        return all(self.role(leaf) in ("form", "place") for leaf in self.leaves(node))

    def _needed(self, node: int, role: str) -> frozenset[int] | None:
        """Return the word forms or lemmas of which every reading in the set has one, or None if there are none."""
        if (join := self.network.joins.get(node)) is None:
            return frozenset([node]) if node != ALWAYS and self.role(node) == role else None
        known = [found for child in join.children if (found := self.needed(child, role)) is not None]
        if join.every:
            return frozenset.intersection(*known) if known else None
        return frozenset().union(*known) if len(known) == len(join.children) else None

    def _role(self, leaf: int) -> str:
        """Return `lemma`, `form`, `shape`, `category`, `place` (any other tag of a whole cohort), or "" if unknown."""
        tag = self.network.tags[leaf]
        if self._added.may_match(tag):
            return ""
        if is_shape(tag) or self.is_of_entries(tag):
            return "" if not self.knows_shapes else "shape" if is_shape(tag) else "category"
        if self._entry_tags.may_match(tag):
            return ""
        if tag.kind is Kind.PLAIN and (is_lemma(tag.text) or is_word_form(tag.text)):
            return "lemma" if is_lemma(tag.text) else "form"
        return "place" if is_word_form(tag.text) or tag.kind is Kind.META or tag.text in (">>>", "<<<") else ""

    def _search(self, holding: frozenset[int], failing: frozenset[int], main: bool) -> bool:
        self._steps = 0
        literals = [*[(node, True) for node in holding], *[(node, False) for node in failing]]
        try:
            return self._branch(literals, {ALWAYS: True}, [], [], main, 0)
        except _TooLong:
            return True

    def _branch(
        self,
        literals: list[_Literal],
        values: dict[int, bool],
        choices: list[list[_Literal]],
        leaves: list[_Literal],
        main: bool,
        depth: int,
    ) -> bool:
        """Return whether the literals can all hold. `choices` each need one literal, and `leaves` are settled tags."""
        joins, choices, leaves = self.network.joins, list(choices), list(leaves)
        while literals:
            for node, value in literals:
                if node in values:
                    if values[node] != value:
                        return False
                    continue
                values[node] = value
                if node not in joins:
                    leaves.append((node, value))
                    continue
                every, children, barred = joins[node]
                parts = [*[(child, value) for child in children], *[(child, not value) for child in barred]]
                if every == value:
                    literals += parts
                else:
                    choices.append(parts)
            self._steps += len(values) + sum(map(len, choices))
            if self._steps > _MOST_STEPS or depth > _MOST_CHOICES:
                raise _TooLong
            choices = [
                [literal for literal in choice if literal[0] not in values]
                for choice in choices
                if not any(values.get(node) == value for node, value in choice)
            ]
            if not all(choices):
                return False
            literals = [choice[0] for choice in choices if len(choice) == 1]
        if not self._agree(leaves, main):
            return False
        return not choices or any(
            self._branch([literal], dict(values), choices, leaves, main, depth + 1) for literal in min(choices, key=len)
        )

    def _agree(self, leaves: list[_Literal], main: bool) -> bool:
        """Return whether one reading can give these answers to its tags."""
        tags = self.network.tags
        texts = [tags[node].text for node, value in leaves if value and tags[node].kind is Kind.PLAIN]
        barred = [tags[node] for node, value in leaves if not value and tags[node].kind in _TEXTUAL] if texts else []
        if any(find(tag, text) is not None for tag in barred for text in texts):
            return False
        if not main:
            return True
        roles = [self.role(node) for node, value in leaves if value]
        if roles.count("lemma") > 1 or roles.count("form") > 1:
            return False
        if "shape" not in roles and "category" not in roles:
            return True
        return _has_shape([(tags[node], value) for node, value in leaves if self.role(node) == "shape"])


def is_shape(tag: Tag) -> bool:
    """Return whether a tag tests the shape of an MWE: that it is one, is split or sure, or its gap or order."""
    if tag.comparison is not None:
        return tag.comparison.name in ("gap", "order") and isinstance(tag.comparison.value, float)
    return tag.spelling in PLAIN_SHAPES


def sample_numbers(tags: Iterable[Tag], least: int, most: float = math.inf) -> set[int]:
    """Return whole numbers in a range that between them give every answer that the tags' comparisons can give."""
    bounds = [c.value for tag in tags if (c := tag.comparison) and isinstance(c.value, float) and abs(c.value) < 1e15]
    near = {least, least + 1, *[math.floor(bound) + step for bound in bounds for step in (-1, 0, 1)]}
    return {number for number in near if least <= number <= most}


def _has_shape(wanted: list[tuple[Tag, bool]]) -> bool:
    """Return whether some MWE gives these answers. Its gap and its order can be chosen apart."""

    def fits(names: tuple[str, ...], texts: list[str]) -> bool:
        asked = [(tag, value) for tag, value in wanted if (tag.comparison or (tag.text,))[0] in names]
        return all(any(find(tag, text) is not None for text in texts) == value for tag, value in asked)

    tags = [tag for tag, _ in wanted]
    return (
        fits(("<mwe>",), ["<mwe>"])
        and any(fits(("gap", "<split>"), [f"<gap:{n}>", *["<split>"] * (n > 0)]) for n in sample_numbers(tags, 0))
        and any(fits(("order",), [f"<order:{n}>"]) for n in sample_numbers(tags, 1))
    )
