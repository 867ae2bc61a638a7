"""From a sentence to the arcs of the entries that match it: the index picks the entries, and the search tries them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from functools import partial
from itertools import chain
from operator import attrgetter

from ...caching.memo import Memo
from ...model.sentence import MweArc, Sentence
from ..catalogue import Catalogue
from ..entry import Entry
from ..index.neighbourhoods import Neighbourhood, neighbourhoods, stretches
from ..index.outlines import KeyPositions, has_any
from ..relations import only_in_tree
from .arcs import arcs_of_match
from .plan import EntryPlan, schema_plans
from .search import EntryMatcher
from .tree import Mentions, SentenceTree, earlier_mentions
from .words import ComponentWords, has_merged

Where = Mapping[str, list[int]]  # the positions of the words that have each key of the index
_RANK = attrgetter("rank")


class Proposer:
    """Matches the entries of a catalogue that have schemas. It keeps the plans of those that it has tried."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self.index = catalogue.index
        self._schema_plans = Memo(partial(schema_plans, in_tree=only_in_tree(catalogue.relations)), 1024)
        self._plans: Memo[int, list[EntryPlan]] = Memo(lambda n: list(map(self.plan, catalogue.numbered(n))), 4_000)
        self._outlines = Memo(catalogue.outline, 10_000)
        self._filled_citations: Memo[tuple[EntryPlan, str], str] = Memo(
            lambda key: catalogue.citations.of_filled(key[0].entry, key[1])
        )

    def plan(self, entry: Entry) -> EntryPlan:
        """Return the plan by which the matcher tries an entry."""
        catalogue = self._catalogue
        return EntryPlan(entry, self._schema_plans[entry.schemas], catalogue.tagset, catalogue.order.rank(entry))

    def plans(self, numbers: Iterable[int]) -> list[EntryPlan]:
        """Return the plans of the entries that the index knows by these numbers, in the order of trying."""
        return sorted(chain.from_iterable(map(self._plans.__getitem__, numbers)), key=_RANK)

    def look_up(self, sentence: Sentence) -> tuple[set[int], Where, Mentions]:
        """Return the numbers of the entries that a sentence could hold, and what `matcher` needs to know of it."""
        mentions = earlier_mentions(sentence) if sentence.coreference else []
        seen = Sentence([*sentence.words, *[word for _, word in mentions]]) if mentions else sentence
        return *self.index.look_up(seen), mentions

    def matcher(self, sentence: Sentence, where: Where, mentions: Mentions = ()) -> EntryMatcher:
        """Return the matcher for a sentence, which may also reach its pronouns' `mentions` in earlier ones."""
        tree = SentenceTree(sentence, self._catalogue.tagset, self._catalogue.relations, mentions)
        return EntryMatcher(ComponentWords(tree.words, where, self.index, tree.tagset), tree)

    def arcs(self, plans: list[EntryPlan], matcher: EntryMatcher) -> list[MweArc]:
        """Return the arcs of all the matches of these entries, before any gives way to another or is merged with it."""
        arcs = []
        for plan in plans:
            for match in matcher.matches(plan):
                lemma = self._filled_citations[plan, match.form] if plan.slots else plan.entry.citation
                arcs += arcs_of_match(plan, match, lemma)
        return arcs

    def plans_to_try(self, numbers: set[int], where: Where, matcher: EntryMatcher) -> list[EntryPlan]:
        """Return the plans of those of these entries whose words stand near enough to each other.

        All do beside a token of several words, since those share one position. For a very long sentence, the matcher
        is also told in which of its neighbourhoods to try each.
        """
        tree, near = matcher.tree, matcher.words.near
        if len(parts := stretches(tree.size, len(numbers))) == 1 or self._catalogue.has_wide_gaps:
            return self.plans(numbers if matcher.words.has_merged else self.outlined(numbers, where))
        found: dict[int, list[Neighbourhood]] = {}
        inventory = None if tree.mentions else tree.sentence.inventory
        for positions in neighbourhoods(tree, parts):
            words = [tree.words[position] for position in positions]
            numbers, where = self.index.look_up(Sentence(words, inventory=inventory))
            # The slots are worked out only where the tags of every word will be needed anyway.
            slots = matcher.words.slots_filled(positions) if self.index.has_only_slots else -1
            own = Neighbourhood(positions, where, slots)
            for number in numbers if has_merged(words) else self.outlined(numbers, where):
                found.setdefault(number, []).append(own)
        for number, all_near in found.items():
            for plan in self._plans[number]:
                near[plan] = [own for own in all_near if not plan.slot_facts & ~own.slots]
        return sorted(near, key=_RANK)

    def outlined(self, numbers: set[int], where: Where, unplaced: Set[str] = frozenset()) -> list[int]:
        """Return those of these entries whose outlines fit, or have one of the keys whose positions are not known."""
        outlines, fit = self._outlines, KeyPositions(where).fit
        return [n for n in numbers if not (own := outlines[n]) or (unplaced and has_any(own, unplaced)) or fit(own)]
