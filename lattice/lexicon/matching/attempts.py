"""The matcher's report on an entry: every attempt to lay its schemas over some words, with the tests that failed.

The search skips the words that are bound to fail, and drops an attempt at its first failure. A report leaves out those
shortcuts and runs the same tests, so it costs nothing unless it is asked for.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product

from ..entry import Restriction, Schema, SchemaLink, Tie
from .events import MatchAttempt, MatchFailure, MatchFault
from .limits import MOST_REPORTED
from .links import exception, link_fault, routes_taken
from .plan import EntryPlan
from .search import EntryMatcher
from .tree import SentenceTree


def attempts(matcher: EntryMatcher, plan: EntryPlan, places: list[list[int]]) -> Iterator[MatchAttempt]:
    """Yield the attempts of each schema, where `places` has the words to try for each of the plan's `wanted`."""
    size = len(plan.keys)
    for component, schema in enumerate(plan.schemas.joined, size):
        if not places[component]:
            yield MatchAttempt(schema, (), [MatchFailure(MatchFault.NO_WORD, (), component)])
        for position in places[component]:
            at, tests = (position,) * size, [(position, component, schema.joined_restriction)]
            yield MatchAttempt(schema, at, _word_failures(matcher, plan, at, tests))
    choices = choices_of_words(matcher, places[:size])
    for schema in [schema for schema in plan.entry.schemas if not schema.is_joined]:
        if not all(places[:size]):
            yield MatchAttempt(schema, (), [MatchFailure(MatchFault.NO_WORD, (), places.index([]))])
        elif not choices:
            yield MatchAttempt(schema, (), [MatchFailure(MatchFault.SHARED_WORD)])
        for at in choices:
            tests = list(zip(at, range(size), schema.restrictions, strict=True))
            failures = list(_place_failures(schema, at, matcher.tree)) or _word_failures(matcher, plan, at, tests)
            yield MatchAttempt(schema, at, failures)


def choices_of_words(matcher: EntryMatcher, places: Sequence[list[int]]) -> list[tuple[int, ...]]:
    """Return the first ways to choose a word for each component. A token of several words may be chosen that often."""
    choices, words = islice(product(*places), MOST_REPORTED), matcher.words.words
    return [at for at in choices if all(at.count(position) <= len(words[position].form.split()) for position in at)]


def _place_failures(schema: Schema, at: tuple[int, ...], tree: SentenceTree) -> Iterator[MatchFailure]:
    """Yield all that is wrong with where the words stand: their order, their gaps and their links."""
    in_text = [at[component] for component in schema.order]
    if in_text and max(at) >= tree.size:
        yield MatchFailure(MatchFault.OTHER_SENTENCE, at)
    if in_text != sorted(in_text):
        yield MatchFailure(MatchFault.ORDER, at)
    if not in_text and (merged := [position for position in at if at.count(position) > 1]):
        yield MatchFailure(MatchFault.MERGED_TOKEN, (merged[0],))
    gaps = [SchemaLink(Tie.NEXT, pair, gap) for pair, gap in zip(pairwise(schema.order), schema.gaps[1:], strict=True)]
    for link in [*[gap for gap in gaps if at[gap.members[0]] != at[gap.members[1]]], *schema.links]:
        if fault := link_fault(link, at, tree):
            is_gap = fault in (MatchFault.GAP, MatchFault.REVERSED)
            yield MatchFailure(fault, link.ends(at) if is_gap else tuple([at[n] for n in link.members]), link=link)


def _word_failures(
    matcher: EntryMatcher, plan: EntryPlan, at: tuple[int, ...], tests: list[tuple[int, int, Restriction]]
) -> list[MatchFailure]:
    """Return the first word that fails its component's restriction, or else any exception that bars the match."""
    for position, component, restriction in tests:
        if not matcher.words.fitting(position, plan.wanted[component], restriction):
            return [matcher.words.failure(position, component, plan.wanted[component], restriction)]
    barring = exception(plan.entry.barred, at, routes_taken(plan.schemas.related, at, matcher.tree), matcher.tree)
    return [barring] if barring else []
