"""Matching schemas that have links, and telling the rules how each match lies in the tree."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from heapq import merge
from operator import itemgetter
from typing import NamedTuple

from ...model.sentence import Part
from ...model.tagset import Tagset
from ..entry import Link, Schema, Tie, fold
from ..naming.slots import PRODUCTIVE, filled
from ..relations import MOST_ENDS, Relations, Syntax
from .layout import HORIZON, Layout
from .limits import CROWD, MOST_MATCHES, thinned
from .pairs import pair_matches
from .plan import Plan
from .search import Match, Matcher
from .usual_form import departures

_MOST_TRIES = 100_000  # of a word as a component, for one schema; they are shared among its first words
_LEAST_TRIES = 100  # from one first word
_POSITION = itemgetter(0)

Found = tuple[Schema, Match, tuple[str, ...], str]  # with its traits, and its form with any slots filled


class _Turn(NamedTuple):
    """The placing of one component."""

    component: int
    guide: Link | None  # a relation that leads here from a component already placed
    links: tuple[Link, ...]  # those that can now be tested, with their members so far


class Placer:
    """Matches entries in one sentence, with the help of the `Matcher` for schemas that have an order."""

    def __init__(
        self, matcher: Matcher, syntax: Syntax, tagset: Tagset, relations: Relations, in_tree: frozenset[str]
    ) -> None:
        """`in_tree` has the relations that lead nowhere unless some word has a head."""
        self._in_tree = in_tree
        self.matcher = matcher
        self.syntax = syntax
        self._tagset = tagset
        self._relations = relations
        self._tries_left = 0
        self._is_usual = not (syntax.mentions or syntax.is_unlabelled)

    def matches(self, plan: Plan) -> list[Found]:
        layout = self._layout(plan)
        if layout.is_empty or plan.slot_facts & self.matcher.unfilled:
            return []
        is_usual = self._is_usual and not (self.matcher.has_merged and self.matcher.meets_merged(plan))
        table = layout.pair_table if is_usual and len(plan.slots) < 2 else None
        matches = pair_matches(plan, table, self.matcher, self.syntax) if table else None
        if matches is None:
            matches = list(self._searched(plan, layout))
        if plan.joined:
            matches += self._joined(plan)
        if not matches:
            return []
        if len(matches) > CROWD:
            matches = self._thinned(plan, matches)
        found: list[Found] = []
        traits: dict[tuple[int, ...], tuple[str, ...] | None] = {}
        for schema, parts in matches:
            if (at := tuple(map(_POSITION, parts))) not in traits:
                traits[at] = self._traits(plan, at) if plan.has_traits else ()
            if (tags := traits[at]) is not None:
                form = (plan.slots and self._filled(plan, parts)) or plan.entry.form
                found.append((schema, self._in_sentence(parts) if self.syntax.mentions else parts, tags, form))
        return found

    def _thinned(self, plan: Plan, matches: list[tuple[Schema, Match]]) -> list[tuple[Schema, Match]]:
        """Return only the nearest matches of each word, if the entry has a crowd of them."""
        words = [tuple(sorted(set(map(_POSITION, parts)))) for _, parts in matches]
        distinct = set(words)
        if len(distinct) <= CROWD or len(kept := thinned(distinct)) == len(distinct):
            return matches
        self.matcher.crowded = plan.entry
        return [match for match, own in zip(matches, words, strict=True) if own in kept]

    def _layout(self, plan: Plan) -> Layout:
        return plan.layout.without_heads[self._in_tree] if self.syntax.has_no_heads else plan.layout

    def _searched(self, plan: Plan, layout: Layout) -> Iterator[tuple[Schema, Match]]:
        places, size = self.matcher.places_of(plan), self.syntax.size
        if not all(places):
            return
        has_tree = self.syntax.has_tree
        for schema, parts in self.matcher.matches(plan, places, layout.for_trees if has_tree else layout.ordered):
            positions = [part.position for part in parts]
            if max(positions) < size and self._all_hold(schema.links, positions):
                yield schema, parts
        for schema in layout.unordered:
            if not (has_tree and schema.is_fallback):
                yield from [(schema, parts) for parts in self._placed(plan, schema, places)]

    def _joined(self, plan: Plan) -> Iterator[tuple[Schema, Match]]:
        for schema, spellings in plan.joined:
            for parts in self.matcher.joined(schema, spellings):
                at = [part.position for part in parts]
                if at[0] < self.syntax.size and self._all_hold(schema.links[1:], at):
                    yield schema, parts

    def _all_hold(self, links: Iterable[Link], at: Sequence[int]) -> bool:
        for link in links:  # noqa: SIM110 (a generator takes longer than the tests)
            if not self.holds(link, at):
                return False
        return True

    def holds(self, link: Link, at: Sequence[int]) -> bool:
        """`at` has the position of each component."""
        tie, syntax, members = link.tie, self.syntax, link.members
        if tie is Tie.RELATION:
            return at[members[1]] in syntax.follow(link.relation, at[members[0]])
        positions = [at[member] for member in members]
        if max(positions) >= syntax.size:
            return False
        if tie is Tie.NEXT:
            before, after = link.ends(at)
            return 0 < after - before <= link.gap + 1
        if tie is Tie.WITHIN:
            return max(positions) - min(positions) < len(set(positions)) + link.gap
        if tie is Tie.TREELESS:
            return syntax.is_unlabelled or None in [syntax.heads[position] for position in positions]
        shape = syntax.shape(positions)
        return shape is not None and shape[0] <= link.gap

    def _placed(self, plan: Plan, schema: Schema, places: list[list[int]]) -> list[Match]:
        turns, found = _turns(schema.links, len(places)), []
        firsts = places[turns[0].component]
        for position in firsts:
            if position < self.syntax.size:
                self._tries_left = max(_MOST_TRIES // len(firsts), _LEAST_TRIES)
                own = self._place(plan, schema, places, turns, [-1] * len(places), [position])
                if len(own) > MOST_MATCHES or self._tries_left < 0:
                    self.matcher.crowded = plan.entry
                    own.sort(key=lambda parts: max(parts)[0] - min(parts)[0])
                found += own[:MOST_MATCHES]
        return found

    def _place(
        self,
        plan: Plan,
        schema: Schema,
        places: list[list[int]],
        turns: Sequence[_Turn],
        at: list[int],
        among: Iterable[int],
    ) -> list[Match]:
        """The ways to finish a match, with one of these words as the next component."""
        index, _, links = turns[0]
        found: list[Match] = []
        for position in among:
            self._tries_left -= 1
            if self._tries_left < 0:
                break
            if position in at:
                continue
            at[index] = position
            if self._all_hold(links, at) and self._part(plan, schema, index, position).readings:
                if len(turns) == 1:
                    found.append(tuple([self._part(plan, schema, *each) for each in enumerate(at)]))
                else:
                    found += self._place(
                        plan, schema, places, turns[1:], at, self._options(turns[1], places, at, position)
                    )
            at[index] = -1
        return found

    def _options(self, turn: _Turn, places: list[list[int]], at: list[int], last: int) -> Iterable[int]:
        """The nearest first."""
        own = places[turn.component]
        if turn.guide is not None:
            ends = self.syntax.follow(turn.guide.relation, at[turn.guide.members[0]])
            if len(ends) > MOST_ENDS and len(own) < len(ends):
                return [position for position in own if position in ends]
            return [end for end in ends if own[bisect_right(own, end) - 1] == end]
        centre, reach = self.position(last), HORIZON
        for link in turn.links:
            if link.tie is Tie.WITHIN or (link.tie is Tie.NEXT and len(link.members) == 2):
                centre = next(at[member] for member in link.members if member != turn.component)
                reach = link.gap + len(link.members) - 1
        start, middle, stop = (bisect_left(own, centre + offset) for offset in (-reach, 0, reach + 1))
        if stop - start < 2:
            return own[start:stop]
        sides = [map(own.__getitem__, side) for side in (range(middle - 1, start - 1, -1), range(middle, stop))]
        return merge(*sides, key=lambda position: abs(position - centre))

    def _part(self, plan: Plan, schema: Schema, index: int, position: int) -> Part:
        word = self.syntax.words[position]
        return Part(position, self.matcher.fitting(word, plan.spellings[index], schema.restrictions[index]))

    def routes(self, plan: Plan, at: Sequence[int]) -> list[str]:
        """Of every schema whose links these words meet, so that all matches of the same words have the same traits."""
        names = []
        for schema in plan.layout.related:
            if self._all_hold(schema.links, at):
                ends = [(link.relation, link.members) for link in schema.links if link.tie is Tie.RELATION]
                names += [self.syntax.follow(relation, at[start])[at[end]] for relation, (start, end) in ends]
        return list(dict.fromkeys(names))

    def barring(self, plan: Plan, at: Sequence[int], routes: Sequence[str]) -> str | None:
        """The name in the entry's `no` that these words fall under."""
        for name in plan.entry.barred:
            if name in routes or self.tagged(name, at) or self.outward(name, at):
                return name
        return None

    def tagged(self, tag: str, at: Sequence[int]) -> list[int]:
        """The words that have a mapped tag on all their analyses."""
        bit = self._tagset.bit_if_mapped(tag)
        return [position for position in at if all(facts & bit for facts in self.syntax.facts(position))] if bit else []

    def outward(self, relation: str, at: Sequence[int]) -> list[tuple[int, int]]:
        """Where a relation leads from one of these words to some other."""
        starts = at if relation in self._relations else ()
        return [(start, end) for start in starts for end in self.syntax.follow(relation, start) if end not in at]

    def _traits(self, plan: Plan, at: tuple[int, ...]) -> tuple[str, ...] | None:
        """None if the entry does not allow the match."""
        syntax, routes = self.syntax, self.routes(plan, at) if self._layout(plan).related else ()
        own = [self.position(position) for position in at] if syntax.mentions else at
        # A pronoun cannot be a component and also stand in for one.
        if (own is not at and len(set(own)) < len(set(at))) or (plan.entry.barred and self.barring(plan, at, routes)):
            return None
        traits = [f"<via:{name}>" for name in routes] if routes else []
        if shape := syntax.shape(own):
            traits += [f"<apart:{shape[0]}>", f"<head:{own.index(shape[1]) + 1 if shape[1] in own else 0}>"]
        if len(at) > 1 and at[0] == at[-1] and " " not in syntax.words[at[0]].form:
            traits.append("<joined>")
        else:
            mistagged, number, tagset, changed = False, 0, self._tagset, []
            for form, lemmas, slot in plan.spellings:
                word, number = syntax.words[at[number]], number + 1
                if slot or form == (given := fold(word.form)) or plan.entry.components[number - 1].varies:
                    continue
                if form not in given.split() and form not in tagset.spellings.get(given, ()):
                    traits.append(f"<inflected:{number}>")
                    changed.append(number - 1)
                    mistagged |= given in tagset.forms and not self.matcher.is_tagged_as(word, lemmas)
            if mistagged:
                traits.append("<mistagged>")
            if plan.entry.is_variant:
                traits += departures(plan.entry.components, at, changed)
        return (*traits, PRODUCTIVE) if plan.slots else tuple(traits)

    def position(self, position: int) -> int:
        """That of the pronoun, for an antecedent in another sentence."""
        syntax = self.syntax
        return position if position < syntax.size else syntax.mentions[position - syntax.size][0]

    def _in_sentence(self, parts: Match) -> Match:
        """A pronoun stands in for its antecedent in another sentence."""
        own = [self.position(part.position) for part in parts]
        words = self.syntax.words
        return tuple(
            [p if p.position == at else Part(at, words[at].readings) for p, at in zip(parts, own, strict=True)]
        )

    def _filled(self, plan: Plan, parts: Match) -> str:
        words = self.syntax.words
        return filled(plan.pieces, [words[parts[i].position].name(parts[i].readings[0]) for i in plan.slots])


@lru_cache(maxsize=1024)
def _turns(links: tuple[Link, ...], size: int) -> tuple[_Turn, ...]:
    """A relation is followed from its start, so that comes first."""
    relations, turns, placed = [link for link in links if link.tie is Tie.RELATION], [], set[int]()
    ends = {link.members[1] for link in relations}
    while len(placed) < size:
        guide = next((link for link in relations if link.members[0] in placed and link.members[1] not in placed), None)
        index = guide.members[1] if guide else min(set(range(size)) - placed, key=lambda each: (each in ends, each))
        placed.add(index)
        tests = []
        for link in links:
            known = tuple([member for member in link.members if member in placed])
            missing = len(link.members) - len(known)
            # Each component still to come may fill one word of a gap, in the text or in the tree.
            partly = link.tie in (Tie.WITHIN, Tie.CONNECTED) and len(known) > 1
            if index in known and link is not guide and (partly or not missing):
                tests.append(link._replace(members=known, gap=link.gap + missing))
        turns.append(_Turn(index, guide, tuple(tests)))
    return tuple(turns)
