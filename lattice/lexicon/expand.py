"""A loaded lexicon, which adds an arc to the lattice for every match of its entries."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property, partial
from itertools import chain
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING

from ..caching.memo import Memo
from ..model.lattice import SURE, Lattice
from ..model.sentence import ANY_WORD, MweArc, Sentence, mwes_over
from ..text.documents import STRICT, Document, Log
from ..text.errors import warn
from .building.schemas import has_wide_gaps
from .entry import Entry, fold
from .file_kinds import DICTIONARY, Order, is_equivalences, suffix
from .index.neighbourhoods import Neighbourhood, neighbourhoods, stretches
from .index.outlines import Outline, Positions, has_any
from .index.trie import FILE_BITS, Index
from .loading import store
from .matching.adaptation import Adaptation
from .matching.arcs import arcs_of_match
from .matching.limits import MOST_WIDE, WIDE, without_widest
from .matching.placing import Placer
from .matching.plan import Plan
from .matching.precedence import distinct, foremost, share_words, tie_rank
from .matching.search import Matcher, has_merged
from .naming.names import Names, canonical_forms
from .naming.slots import fixed_pieces
from .patterns.finder import PatternFinder
from .recutting.blank_tokens import without_blanks
from .recutting.recutter import Recutter
from .relations import Mentions, Syntax, earlier_mentions, only_in_tree

if TYPE_CHECKING:
    from .compounds.dictionary import Dictionary
    from .compounds.inflected import Inflected
    from .naming.fillers import Fillers

_RANK = attrgetter("rank")
_FORM_AND_WORDS = attrgetter("canonical", "positions")


class Lexicon:
    def __init__(self, documents: Iterable[Document], log: Log = STRICT, own: Collection[str] = ()) -> None:
        """`own` has the names of the files that a user added to a pack."""
        documents = list(documents)
        lists = [document for document in documents if suffix(document.name) == DICTIONARY]
        contents = store.load([each for each in documents if not (each in lists or is_equivalences(each))], log)
        self._contents, self._order, self._documents = contents, Order(documents), documents
        self.tagset = contents.tagset
        self.relations = contents.relations
        self.classes = contents.builder.classes.statements.keys()  # their names
        self.hidden = contents.hidden  # the categories that a PARSEME corpus has no place for
        self.categories = contents.categories
        self.index = Index(contents.tables, self.tagset, [file.index for file in contents.deferred])
        self.recutter = Recutter(self.index, self._plans_with, self._proposals_of)
        self.pattern_set = contents.pattern_set
        self.finder = PatternFinder(self.pattern_set, self.tagset, self.index)
        self.citations = contents.citations
        self._filled_citations: Memo[tuple[Plan, str], str] = Memo(
            lambda key: self.citations.of_filled(key[0].entry, key[1])
        )
        self.adaptation = Adaptation(self, documents, own)
        self.dictionaries: list[Dictionary] = []
        if lists:
            from .compounds.dictionary import CATEGORY, dictionaries  # most runs have none, and start sooner without

            self.dictionaries = dictionaries(lists, documents, log)
            self.categories |= {CATEGORY}
        self._has_paradigms = bool(self.index.by_piece)
        self._plans: Memo[int, list[Plan]] = Memo(lambda number: list(map(self.plan, self._numbered(number))), 4_000)
        self._outlines = Memo(self._outline, 10_000)
        self._in_tree = only_in_tree(self.relations)

    @cached_property
    def entries(self) -> list[Entry]:
        """A run does without this, and so builds only the entries that its text could hold."""
        return self.of_files(lambda name: True)

    def of_files(self, is_wanted: Callable[[str], bool]) -> list[Entry]:
        """Return the entries of the files whose names pass this test."""
        contents = self._contents
        found = [entry for entry in map(contents.entry, range(contents.size)) if is_wanted(entry.place.file)]
        found += [entry for file in contents.deferred if is_wanted(file.document.name) for entry in file.all_entries()]
        lines = [line for each in self.dictionaries if is_wanted(each.name) for line in each.entries()]
        return sorted(found, key=self._order.rank) + lines

    def homographs(self) -> dict[str, int]:
        """Return the highest homograph number that each folded canonical form has."""
        built = [*map(self._contents.entry, range(self._contents.size))]
        built += [line for each in self.dictionaries for line in each.entries()]
        pairs = chain([entry[:2] for entry in built], *[file.homographs() for file in self._contents.deferred])
        return {fold(form): homograph for form, homograph in sorted(pairs, key=itemgetter(1))}

    @cached_property
    def productive(self) -> list[Entry]:
        """The entries that have a slot."""
        return list(map(self._contents.entry, self._contents.productive))

    @cached_property
    def canonical(self) -> Mapping[str, bool]:
        """Every canonical form, and whether no entry is cited by it. It is empty if no citation form differs."""
        if not (self.citations.statements or self._contents.names.cited):
            return {}
        names = self.names
        if not (any(each.cited for each in names) or any(map(self.citations.may_change, self.productive))):
            return {}
        found = canonical_forms(names)
        found.update({ANY_WORD.join(fixed_pieces(entry)): False for entry in self.productive})
        return found

    @property
    def names(self) -> list[Names]:
        """The names of all its entries, but for the lines of dictionaries."""
        return [self._contents.names, *[file.names for file in self._contents.deferred]]

    def named(self, folded: Collection[str]) -> list[Entry]:
        """Return the entries that have one of these names as their canonical or their citation form.

        No other entry is built for that. The lines of dictionaries are not among them.
        """
        found = [*map(self._contents.entry, self._contents.names.numbers(folded))]
        found += [entry for file in self._contents.deferred for entry in file.named(folded)]
        return sorted(found, key=self._order.rank)

    def _numbered(self, number: int) -> list[Entry]:
        """Return the entry that the index knows by this number, or all the variants of a line."""
        file, line = divmod(number, 1 << FILE_BITS)
        return self._contents.deferred[file - 1].entries(line) if file else [self._contents.entry(line)]

    def _outline(self, number: int) -> Outline:
        file, line = divmod(number, 1 << FILE_BITS)
        return self._contents.deferred[file - 1].outline(line) if file else ()

    @cached_property
    def inflected(self) -> Inflected:
        from .compounds.inflected import Inflected

        return Inflected(lambda number: self._numbered(number)[0], self._order.rank, self.tagset, self.index)

    @cached_property
    def fillers(self) -> Fillers:
        from .naming.fillers import Fillers

        return Fillers(self.productive, self.citations, self.index.vocabulary)

    def look_up(self, sentence: Sentence) -> tuple[list[Plan], Placer]:
        """Return the plans of the entries that the sentence could hold, and what matches them."""
        numbers, where, mentions = self._words_of(sentence)
        return self._ranked(numbers), self._placer(sentence, where, mentions)

    def plan(self, entry: Entry) -> Plan:
        return Plan(entry, self.tagset, self._order.rank(entry))

    def proposals(self, plans: list[Plan], placer: Placer) -> list[MweArc]:
        """Before any gives way to another, or is merged with it."""
        arcs = []
        for plan in plans:
            for match in placer.matches(plan):
                lemma = self._filled_citations[plan, match[3]] if plan.slots else plan.citation
                arcs += arcs_of_match(plan, match, lemma)
        return arcs

    def _words_of(self, sentence: Sentence) -> tuple[set[int], dict[str, list[int]], Mentions]:
        mentions = earlier_mentions(sentence) if sentence.coreference else []
        seen = Sentence([*sentence.words, *[word for _, word in mentions]]) if mentions else sentence
        return *self.index.look_up(seen), mentions

    def _ranked(self, numbers: Iterable[int]) -> list[Plan]:
        return sorted(chain.from_iterable(map(self._plans.__getitem__, numbers)), key=_RANK)

    def _placer(self, sentence: Sentence, where: dict[str, list[int]], mentions: Mentions) -> Placer:
        syntax = Syntax(sentence, self.tagset, self.relations, mentions)
        matcher = Matcher(syntax.words, where, self.index, self.tagset)
        return Placer(matcher, syntax, self.tagset, self.relations, self._in_tree)

    def expand(self, lattice: Lattice, yielding: bool = True) -> None:
        """Without `yielding`, productive and reserve matches stay beside the others on the same words."""
        arcs = without_blanks(lattice, partial(self._candidates, yielding=yielding))
        if arcs:
            lattice.add(arcs)
            if sure := [mwe for mwe in arcs if mwe.sure]:
                _replace_components(lattice, sure)

    def _candidates(self, lattice: Lattice, yielding: bool) -> list[MweArc]:
        """Return the matches of all entries and patterns that the lattice does not have yet."""
        arcs = self._of_entries(lattice, yielding)
        if self.pattern_set.seconds and (matches := self.finder.matches(lattice.words)):
            # Words that a lattice file left with no reading of their own are already settled.
            matches = [match for match in matches if all(lattice.words[at].readings for at in match.positions)]
            over = mwes_over(arcs)
            found = [mwe for match in matches for mwe in match.arcs(lattice.words, over.get(match.positions[0], ()))]
            arcs += distinct(self.adaptation.applied(found, arcs), lattice)
        return arcs

    def _compounds(self, sentence: Sentence) -> list[MweArc]:
        from .compounds.spelling import Spelling

        text = Spelling(sentence, self.tagset.spellings)
        arcs = [mwe for dictionary in self.dictionaries for mwe in dictionary.arcs(text)]
        return [*arcs, *self.inflected.arcs(text)] if self._has_paradigms else arcs

    def _matches(self, sentence: Sentence) -> tuple[list[MweArc], Entry | None]:
        """Return the matches of the entries that have schemas, and any entry that had too many."""
        numbers, where, mentions = self._words_of(sentence)
        arcs, crowded = list[MweArc](), None
        if numbers:
            placer = self._placer(sentence, where, mentions)
            arcs, crowded = self.proposals(self._plans_to_try(numbers, where, placer), placer), placer.matcher.crowded
        return arcs + self.recutter.matches(sentence, where, arcs), crowded

    def _plans_with(self, numbers: set[int], where: Mapping[str, list[int]], more: set[str]) -> list[Plan]:
        """Return the plans of those of these entries whose outlines fit, or have one of `more` keys in some place."""
        outlines, fit = {number: self._outlines[number] for number in numbers}, Positions(where).fit
        return self._ranked([n for n, own in outlines.items() if not own or has_any(own, more) or fit(own)])

    def _proposals_of(self, sentence: Sentence, plans: list[Plan]) -> list[MweArc]:
        """Return the matches of these entries alone."""
        return self.proposals(plans, self._placer(sentence, self.index.positions(sentence), ()))

    def _plans_to_try(self, numbers: set[int], where: dict[str, list[int]], placer: Placer) -> list[Plan]:
        """Return the plans of those of these entries whose words stand near enough to each other.

        For a very long sentence, the placer is also told in which of its neighbourhoods to try each.
        """
        syntax, near = placer.syntax, placer.matcher.near
        if len(parts := stretches(syntax.size, len(numbers))) == 1 or self._has_wide_gaps:
            return self._ranked(self._outlined(numbers, where, placer.matcher.has_merged))
        found: dict[int, list[Neighbourhood]] = {}
        inventory = None if syntax.mentions else syntax.sentence.inventory
        for positions in neighbourhoods(syntax, parts):
            words = [syntax.words[position] for position in positions]
            numbers, where = self.index.look_up(Sentence(words, inventory=inventory))
            own = Neighbourhood(positions, where, has_merged(words), placer.matcher.unfilled_among(positions))
            for number in self._outlined(numbers, where, own.has_merged):
                found.setdefault(number, []).append(own)
        for number, all_near in found.items():
            for plan in self._plans[number]:
                near[plan] = [own for own in all_near if not plan.slot_facts & own.unfilled]
        return sorted(near, key=_RANK)

    def _outlined(self, numbers: set[int], where: dict[str, list[int]], is_merged: bool) -> set[int]:
        """Return the entries whose outlines fit. All do beside a token of several words, which share one position."""
        if is_merged:
            return numbers
        outlines, fit = self._outlines, Positions(where).fit
        return {number for number in numbers if not (outline := outlines[number]) or fit(outline)}

    @cached_property
    def _has_wide_gaps(self) -> bool:
        return any(has_wide_gaps(document) for document in self._documents if suffix(document.name) != DICTIONARY)

    def _of_entries(self, lattice: Lattice, yielding: bool) -> list[MweArc]:
        listed, crowded = self._matches(lattice.sentence)
        compounds = self._compounds(lattice.sentence) if self.dictionaries or self._has_paradigms else []
        if not (listed or compounds or crowded):
            return []
        if len(lattice.words) > WIDE and len(narrow := without_widest(listed)) < len(listed):
            message = f"more than {MOST_WIDE} matches in this sentence are over {WIDE} words wide"
            warn(f"{message}; only the narrowest are kept", lattice.place())
            listed = narrow
        arcs = self.adaptation.applied(listed + compounds)
        if yielding and share_words(arcs):
            arcs = foremost(arcs)
        if lattice.sentence.mwes or share_words(arcs):
            arcs = sorted(distinct(arcs, lattice), key=lambda mwe: tie_rank(mwe, lattice))
        else:
            arcs.sort(key=_FORM_AND_WORDS)  # the start of their rank, which is enough
        if crowded:
            message = f"`{crowded.citation}` matches in too many ways in this sentence"
            warn(f"{message}; only the nearest from each word are kept", lattice.place())
        return arcs


def _replace_components(lattice: Lattice, sure: list[MweArc]) -> None:
    """Take from the words of sure matches their own readings, except those that a rival sure match needs."""
    needless = set()
    for position in {position for mwe in sure for position in mwe.positions}:
        blockers = [
            {rival for other in mwe.positions for rival in lattice.over[other] if rival.sure}
            for mwe in lattice.over[position]
            if mwe.sure
        ]
        if all(position in rival.positions for rival in set.intersection(*blockers)):
            needless.add(position)
    if lattice.remove(dict.fromkeys(sorted(needless), ()), step=SURE, sparing=sure) is not None:
        return
    for positions, _ in list(lattice.clusters(sorted(needless))):  # a ring of collisions: go word by word
        for position in sorted(needless.intersection(positions)):
            lattice.remove({position: ()}, step=SURE, sparing=sure)
