"""The tests on how the words of a match stand to each other: a schema's links, and an entry's exceptions.

Throughout, `at` has the position of each component.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..entry import Schema, SchemaLink, Tie
from .events import MatchFailure, MatchFault
from .tree import SentenceTree


def link_fault(link: SchemaLink, at: Sequence[int], tree: SentenceTree) -> MatchFault | None:
    """Return why a link does not hold, or None if it does."""
    tie, members, gap, relation, _ = link
    if relation and at[members[1]] in tree.follow(relation, at[members[0]]):
        return None
    positions = [at[member] for member in members]
    if relation:
        is_loose = any(position < tree.size and tree.heads[position] is None for position in positions)
        return MatchFault.NO_HEAD if is_loose else MatchFault.NO_ROUTE
    if tree.mentions and max(positions) >= tree.size:
        return MatchFault.OTHER_SENTENCE
    if tie is Tie.CONNECTED:
        if (shape := tree.shape(positions)) is None:
            return MatchFault.NO_HEAD
        return MatchFault.NOT_CONNECTED if shape[0] > gap else None
    if tie is Tie.WITHIN:
        return MatchFault.SPREAD if max(positions) - min(positions) >= len(set(positions)) + gap else None
    if tie is Tie.NEXT:
        before, after = link.ends(at)
        if after < before:
            return MatchFault.REVERSED
        return None if 0 < after - before <= gap + 1 else MatchFault.GAP
    is_treeless = tree.is_unlabelled or None in [tree.heads[position] for position in positions]
    return None if is_treeless else MatchFault.HAS_TREE


def all_hold(links: Iterable[SchemaLink], at: Sequence[int], tree: SentenceTree) -> bool:
    """Return whether all these links hold."""
    for link in links:  # noqa: SIM110 (a generator takes longer than the tests)
        if link_fault(link, at, tree):
            return False
    return True


def routes_taken(schemas: Iterable[Schema], at: Sequence[int], tree: SentenceTree) -> list[str]:
    """Return the names of the routes that join these words.

    Every schema whose links hold counts, so that all matches of an entry on the same words have the same routes.
    """
    names = []
    for schema in schemas:
        if all_hold(schema.links, at, tree):
            ends = [(link.relation, link.members) for link in schema.links if link.relation]
            names += [tree.follow(relation, at[start])[at[end]] for relation, (start, end) in ends]
    return list(dict.fromkeys(names))


def exception(
    barred: Iterable[str], at: Sequence[int], routes: Sequence[str], tree: SentenceTree
) -> MatchFailure | None:
    """Return the first exception that applies to these words, of those that an entry names after `no`.

    A name may be one of the `routes`, a mapped tag on all readings of a word, or a relation that leads out of the MWE.
    """
    for name in barred:
        if name in routes:
            return MatchFailure(MatchFault.BARRED_ROUTE, tuple(at), name=name)
        for position in at if (bit := tree.tagset.bit_if_mapped(name)) else ():
            if all(facts & bit for facts in tree.facts(position)):
                return MatchFailure(MatchFault.BARRED_TAG, (position,), name=name)
        for start in at if name in tree.relations else ():
            for end in tree.follow(name, start):
                if end not in at:
                    return MatchFailure(MatchFault.BARRED_RELATION, (start, end), name=name)
    return None
