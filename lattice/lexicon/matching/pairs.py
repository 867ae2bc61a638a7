"""The usual match, of an entry of two components, found without a search.

Apart from relations, all that a schema asks of the place of two words is their distance, and whether one is the
other's head. So a table, which the entries of a class share, tells which schemas to try on two words, and most
pairs have none. A slot is sought only among the words that some schema can reach from the other component.

The search in `matching` and `placing` has limits for repetitive text. A sentence in which one of them could be met
is left to it, so both ways give the same arcs.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from itertools import product

from ...model.sentence import Part
from ..entry import Schema
from ..index.neighbourhoods import LONGEST_WHOLE
from ..relations import Syntax
from .layout import APART, HEADLESS, LINKED, PairTable
from .limits import MOST_MATCHES
from .plan import Plan
from .search import Match, Matcher


def pair_matches(plan: Plan, table: PairTable, matcher: Matcher, syntax: Syntax) -> list[tuple[Schema, Match]] | None:
    """Without those that add nothing to an earlier one. None if the search must do it."""
    pairs = _with_slot(plan, table, matcher, syntax) if plan.slots else _listed(plan, matcher)
    if pairs is None:
        return None
    found: list[tuple[Schema, Match]] = []
    matched: set[tuple[int, int]] = set()
    words, heads, fitting = syntax.words, syntax.heads, matcher.fitting
    for first, second in pairs:
        above, over = heads[first], heads[second]
        tie = HEADLESS if above is None or over is None else LINKED if above == second or over == first else APART
        is_whole = False  # a match has all the readings of both words, so only a sure one can add to it
        for schema, relations in table.schemas[second - first, tie]:
            if is_whole and not schema.sure:
                continue
            one, other, at = words[first], words[second], (first, second)
            if (
                (left := fitting(one, plan.spellings[0], schema.restrictions[0]))
                and (right := fitting(other, plan.spellings[1], schema.restrictions[1]))
                and (not relations or all(at[end] in syntax.follow(name, at[start]) for name, start, end in relations))
            ):
                if (second, first) in matched:  # which way round comes first is for the search to say
                    return None
                matched.add(at)
                found.append((schema, (Part(first, left), Part(second, right))))
                is_whole = is_whole or (left is one.readings and right is other.readings)
    return found


def _listed(plan: Plan, matcher: Matcher) -> list[tuple[int, int]] | None:
    firsts, seconds = matcher.places_of_component(plan, 0), matcher.places_of_component(plan, 1)
    return list(product(firsts, seconds)) if len(firsts) <= MOST_MATCHES >= len(seconds) else None


def _with_slot(plan: Plan, table: PairTable, matcher: Matcher, syntax: Syntax) -> list[tuple[int, int]] | None:
    listed = 1 if plan.spellings[0][2] else 0
    anchors, slot, pairs = matcher.places_of_component(plan, listed), plan.spellings[1 - listed][2], []
    for anchor in anchors:
        reached = _reached(anchor, listed, table, syntax)
        if reached is None or len(fillers := matcher.fillers(slot, reached)) > MOST_MATCHES:
            return None
        for filler in fillers:
            pairs.append((filler, anchor) if listed else (anchor, filler))
    if (
        len(anchors) > MOST_MATCHES
        and max(Counter([pair[1 - listed] for pair in pairs]).values(), default=0) > MOST_MATCHES
    ):
        return None
    return pairs


def _reached(anchor: int, component: int, table: PairTable, syntax: Syntax) -> Collection[int] | None:
    """The words that could be the other component, where this word is that one. None if they are too many to try."""
    before, after, by_head, relations = table.reach[component][syntax.has_tree]
    groups: list[Collection[int]] = [syntax.follow(relation, anchor) for relation in relations]
    if before or after:
        groups.append(range(syntax.size)[anchor - before if anchor > before else 0 : anchor + after + 1])
    if by_head:
        groups.append(syntax.children(anchor))
        if (head := syntax.heads[anchor]) is not None and head >= 0:
            groups.append((head,))
    if syntax.size > LONGEST_WHOLE and sum(map(len, groups)) > LONGEST_WHOLE:
        return None
    return {position for group in groups for position in group if position != anchor}
