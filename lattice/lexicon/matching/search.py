"""The search that lays the schemas of an entry over the words of a sentence.

It is one depth-first search for every kind of schema. Each step of a `SchemaPlan` says where its component may stand,
and there the search tries the words that the index has found for that component, the nearest first.

An order and a set of links are bounded in different ways. What can follow a word of an order depends on that word
alone, so it is worked out once and cut to `MOST_MATCHES`. Links depend on all the words placed, so tries are counted.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import partial
from math import prod
from operator import itemgetter
from typing import NamedTuple

from ...model.sentence import Part, Word
from ..entry import Entry, Schema
from ..naming.slots import filled
from .limits import CROWD, HORIZON, LEAST_TRIES, MOST_MATCHES, MOST_TRIES, thinned
from .links import all_hold
from .plan import NO_TREE, PARTIAL_TREE, WHOLE_TREE, EntryPlan, SearchStep
from .traits import traits
from .tree import MOST_ENDS, SentenceTree
from .words import ComponentWords

Parts = tuple[Part, ...]
_POSITION = itemgetter(0)
_part = partial(tuple.__new__, Part)  # half the cost of calling the class


class EntryMatch(NamedTuple):
    """A schema of an entry that fits some words."""

    schema: Schema
    parts: Parts  # in canonical order
    traits: tuple[str, ...]  # the tags that tell the rules how it lies in the text and in the tree
    form: str  # the canonical form, with any slots filled


class EntryMatcher:
    """Matches entries in one sentence, which is given as its words and its tree."""

    # These describe the search that is under way.
    _plan: EntryPlan
    _places: list[list[int]]
    _steps: Sequence[SearchStep]
    _is_ordered: bool
    _at: list[int]  # the position of each component, or -1
    _tries_left: int
    _endings: dict[tuple[int, int], list[Parts]]  # of an order, by a step and the position of its word

    def __init__(self, words: ComponentWords, tree: SentenceTree) -> None:
        self.words = words
        self.tree = tree
        self.crowded: Entry | None = None  # an entry that had too many matches
        self._kind = NO_TREE if tree.has_no_heads else WHOLE_TREE if tree.is_whole else PARTIAL_TREE
        self._is_usual = not (words.has_merged or tree.mentions or tree.is_unlabelled)

    def matches(self, plan: EntryPlan) -> list[EntryMatch]:
        """Return the matches of an entry, as far as the bounds in `limits` allow."""
        if plan.slot_facts & self.words.unfilled or not plan.schemas.by_kind[self._kind]:
            return []
        found = self._search(plan)
        if len(found) > CROWD and len(kept := thinned([at for _, _, at in found])) < len(found):
            self.crowded, found = plan.entry, [found[index] for index in kept]
        matches, words = [], self.tree.words
        known: dict[tuple[int, ...], tuple[str, ...] | None] = {}
        for schema, parts, at in found:
            if at not in known:
                known[at] = traits(plan, at, self.words, self.tree) if plan.has_traits else ()
            if (tags := known[at]) is None:
                continue
            form = plan.entry.form
            if plan.slots:
                form = filled(plan.pieces, [words[at[n]].name(parts[n].readings[0]) for n in plan.slots]) or form
            if self.tree.mentions:  # a pronoun stands in for its antecedent in another sentence
                own = zip(parts, map(self.tree.own_position, at), strict=True)
                parts = tuple([part if part.position == n else Part(n, words[n].readings) for part, n in own])
            matches.append(EntryMatch(schema, parts, tags, form))
        return matches

    def _search(self, plan: EntryPlan) -> list[tuple[Schema, Parts, tuple[int, ...]]]:
        """Return each schema that fits, with its parts and their positions."""
        size, places, tree = len(plan.keys), self.words.places(plan, is_rough=True), self.tree
        choices = prod(map(len, places[:size]))
        if not choices and len(places) == size:
            return []
        self._plan, self._places, self._at = plan, places, [-1] * len(places)
        found = []
        # A match on fewer readings of a slot's word may have another lemma there, and so is not always a repeat.
        skips_repeats = not plan.slots or (plan.is_pair and self._is_usual)
        complete: set[tuple[int, ...]] = set()  # matches with all their words' readings; only a sure one adds to them
        for schema, steps, step_of, final_links in plan.schemas.by_kind[self._kind]:
            if steps[0].component < size and (not choices or (choices == 1 and complete and not schema.sure)):
                continue
            for placed in self._placements(steps, bool(schema.order)):
                parts = tuple(map(placed.__getitem__, step_of))
                at = tuple(map(_POSITION, parts))
                if (at in complete and not schema.sure) or (tree.mentions and schema.order and max(at) >= tree.size):
                    continue
                if not final_links or all_hold(final_links, at, tree):
                    found.append((schema, parts, at))
                    if skips_repeats and _has_all_readings(parts, tree.words):
                        complete.add(at)
        return found

    def _placements(self, steps: Sequence[SearchStep], is_ordered: bool) -> list[Parts]:
        """Return the ways to take all the steps, with at most `MOST_MATCHES` of them from any first word."""
        firsts = hopeful = self._places[steps[0].component]
        if len(steps) > 1 and not (steps[1].relation or self.words.has_merged):
            hopeful = _in_reach(firsts, self._places[steps[1].component], steps[1], self.tree.heads)
            if not hopeful:
                return []
        self._steps, self._is_ordered = steps, is_ordered
        if is_ordered:
            self._endings = {}
            return self._place(0, hopeful)
        found, tries = [], max(MOST_TRIES // len(firsts), LEAST_TRIES) if firsts else 0
        for position in hopeful:
            if position < self.tree.size:
                self._tries_left = tries
                own = self._place(0, (position,))
                if len(own) > MOST_MATCHES or self._tries_left < 0:
                    self.crowded = self._plan.entry
                    own = sorted(own, key=lambda parts: max(parts).position - min(parts).position)[:MOST_MATCHES]
                found += own
        return found

    def _place(self, depth: int, candidates: Iterable[int]) -> list[Parts]:
        """Return the ways to take the steps from this one on, with one of the candidates as its component."""
        component, restriction, links = self._steps[depth][:3]
        at, words, is_ordered, is_last = self._at, self.words, self._is_ordered, depth + 1 == len(self._steps)
        found: list[Parts] = []
        for position in candidates:
            if not is_ordered:
                self._tries_left -= 1
                if self._tries_left < 0:
                    break
                if position in at:
                    continue
            at[component] = position
            if (not links or all_hold(links, at, self.tree)) and (
                readings := words.fitting(position, self._plan.wanted[component], restriction)
            ):
                placed = (_part((position, readings)),)
                found += [placed] if is_last else map(placed.__add__, self._onward(depth + 1, position))
            if words.has_merged and is_ordered:
                found += self._place_merged(depth, position)
            at[component] = -1
        return found

    def _place_merged(self, depth: int, position: int) -> list[Parts]:
        """Return the ways to finish an order if this token has several words, which are its next few components."""
        if " " not in (form := self.tree.words[position].form):
            return []
        size = len(form.split())
        wanted = [(self._plan.wanted[step.component], step.restriction) for step in self._steps[depth : depth + size]]
        if len(wanted) == size > 1 and (readings := self.words.fitting_merged(position, wanted)):
            return [(Part(position, readings),) * size + rest for rest in self._onward(depth + size, position)]
        return []

    def _onward(self, depth: int, last: int) -> list[Parts]:
        """Return the ways to take the steps from this one on, after a word has been placed at `last`."""
        if depth == len(self._steps):
            return [()]
        component, _, _, anchor, least, most, relation, _ = self._steps[depth]
        places = self._places[component]
        if relation:
            if not (ends := self.tree.follow(relation, self._at[anchor])):
                return []
            if len(ends) > MOST_ENDS and len(places) < len(ends):
                return self._place(depth, [position for position in places if position in ends])
            return self._place(depth, [end for end in ends if places[bisect_right(places, end) - 1] == end])
        centre = last if self._is_ordered else self.tree.own_position(self._at[anchor])
        start, stop = bisect_left(places, centre + least), bisect_right(places, centre + most)
        if start == stop:
            return []
        if self._is_ordered:
            return self._nearest_endings(depth, map(places.__getitem__, range(start, stop)))
        if stop - start == 1:
            return self._place(depth, (places[start],))
        middle, tries = bisect_left(places, centre), self._tries_left + 1  # no more than these can be tried
        near = places[max(start, middle - tries) : min(stop, middle + tries)]
        return self._place(depth, sorted(near, key=lambda position: abs(position - centre)))

    def _nearest_endings(self, depth: int, candidates: Iterable[int]) -> list[Parts]:
        """Return the first ways to finish an order with one of the candidates at this step."""
        found, endings = [], self._endings
        for position in candidates:
            if (depth, position) not in endings:
                endings[depth, position] = self._place(depth, (position,))
            found += endings[depth, position]
            if len(found) > MOST_MATCHES:
                self.crowded = self._plan.entry
                return found[:MOST_MATCHES]
        return found


def _in_reach(firsts: list[int], seconds: list[int], second: SearchStep, heads: list[int | None]) -> list[int]:
    """Return the first words from which the second step may find one of its words. The others are bound to fail."""
    if second.by_head and len(firsts) * len(seconds) <= HORIZON:
        return sorted({one for one in firsts for other in seconds if heads[one] == other or heads[other] == one})
    if len(seconds) == 1:
        return firsts[bisect_left(firsts, seconds[0] - second.most) : bisect_right(firsts, seconds[0] - second.least)]
    if len(firsts) <= len(seconds) or second.most > HORIZON:
        return firsts
    spans = [(bisect_left(firsts, at - second.most), bisect_right(firsts, at - second.least)) for at in seconds]
    return sorted({position for start, stop in spans for position in firsts[start:stop]})


def _has_all_readings(parts: Parts, words: Sequence[Word]) -> bool:
    for position, readings in parts:  # noqa: SIM110 (a generator takes longer than the tests)
        if readings is not words[position].readings:
            return False
    return True
