"""A loaded lexicon, which adds an arc to the lattice for every match of its entries."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property, partial
from itertools import chain, product
from math import prod
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING

from ..errors import LatticeError, warn
from ..memo import Memo
from ..model.lattice import SURE, Lattice
from ..model.sentence import ANY_WORD, MweArc, Part, Reading, Sentence, mwes_over, plain_reading
from ..parsing import STRICT, Document, Log
from . import store
from .adaptation import OWN, Adaptation
from .blank_tokens import without_blanks
from .contents import DICTIONARY, Order, is_equivalences, suffix
from .crowding import MOST_WIDE, WIDE, without_widest
from .entry import Component, Entry, fold
from .index import FILE_BITS, Index
from .matching import Matcher, has_merged
from .names import Names, canonical_forms
from .neighbourhoods import Neighbourhood, neighbourhoods, stretches
from .outlines import Outline, Positions, has_any
from .patterns.finder import Finder
from .placing import Found, Placer
from .plan import Plan
from .recutting import Recutter
from .relations import Mentions, Syntax, earlier_mentions, only_in_tree
from .schemas import has_wide_gaps
from .slots import PRODUCTIVE, fixed_pieces

if TYPE_CHECKING:
    from .compounds.dictionary import Dictionary
    from .compounds.inflected import Inflected
    from .fillers import Fillers

RESERVE = "<reserve>"
MOST_ANALYSES = 5_000  # of one match, each of which is an arc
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
        self.book = contents.book  # of its patterns
        self.finder = Finder(self.book, self.tagset, self.index)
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
        from .fillers import Fillers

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
                arcs += _arcs(plan, match, lemma)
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
        if self.book.seconds and (matches := self.finder.matches(lattice.words)):
            # Words that a lattice file left with no reading of their own are already settled.
            matches = [match for match in matches if all(lattice.words[at].readings for at in match.positions)]
            over = mwes_over(arcs)
            found = [mwe for match in matches for mwe in match.arcs(lattice.words, over.get(match.positions[0], ()))]
            arcs += _distinct(self.adaptation.applied(found, arcs), lattice)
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
        for positions in neighbourhoods(syntax, parts):
            words = [syntax.words[position] for position in positions]
            numbers, where = self.index.look_up(Sentence(words))
            own = Neighbourhood(positions, where, has_merged(words))
            for number in self._outlined(numbers, where, own.has_merged):
                found.setdefault(number, []).append(own)
        near.update({plan: found[number] for number in found for plan in self._plans[number]})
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
        if yielding and _share_words(arcs):
            arcs = _foremost(arcs)
        if lattice.sentence.mwes or _share_words(arcs):
            arcs = sorted(_distinct(arcs, lattice), key=lambda mwe: _rank(mwe, lattice))
        else:
            arcs.sort(key=_FORM_AND_WORDS)  # the start of their rank, which is enough
        if crowded:
            message = f"`{crowded.citation}` matches in too many ways in this sentence"
            warn(f"{message}; only the nearest from each word are kept", lattice.place())
        return arcs


def standing(mwe: MweArc) -> int:
    """Among the matches on the same words, those with the lowest number are proposed."""
    tags = mwe.reading.tags
    return 2 * (PRODUCTIVE in tags) + (RESERVE in tags) - 4 * (OWN in tags and RESERVE not in tags)


def is_from(entry: Entry, origin: str) -> bool:
    """Whether an arc's `origin` names this entry."""
    return f"({entry.place})" in origin or f"[also {entry.place}]" in origin


def _with_places(origin: str, other: str) -> str:
    """A filled form does not tell which productive entries gave it, so the origin names them all."""
    opening, _, closing = origin.partition(" (")
    places = [*re.findall(r"\[also (.+?:[0-9]+)\]", other), other.partition(" (")[2][:-1]]
    new = [f"[also {place}]" for place in places if f"{place})" != closing and f"[also {place}]" not in opening]
    return f"{' '.join([opening, *new])} ({closing}"


def _share_words(arcs: list[MweArc]) -> bool:
    """Whether some have the very same words."""
    return len(arcs) > 1 and len({mwe.positions for mwe in arcs}) < len(arcs)


def _foremost(arcs: list[MweArc]) -> list[MweArc]:
    lowest: dict[tuple[int, ...], int] = {}
    standings = list(map(standing, arcs))
    for mwe, own in zip(arcs, standings, strict=True):
        if own <= lowest.get(mwe.positions, own):
            lowest[mwe.positions] = own
    return [mwe for mwe, own in zip(arcs, standings, strict=True) if own == lowest[mwe.positions]]


def _distinct(arcs: list[MweArc], lattice: Lattice) -> list[MweArc]:
    """Those that are alike are merged, and those that the lattice has are left out."""
    present, found = {_identity(mwe): mwe for mwe in lattice.sentence.mwes}, dict[object, MweArc]()
    for mwe in arcs:
        if given := present.get(identity := _identity(mwe)):
            if given.reading.lemma == given.canonical:  # the lattice was written without citation forms
                given.reading = given.reading._replace(lemma=mwe.reading.lemma)
        elif found.setdefault(identity, mwe) is not mwe:
            found[identity] = _merged(found[identity], mwe, lattice)
    return list(found.values())


def _arcs(plan: Plan, match: Found, lemma: str) -> list[MweArc]:
    """One arc for each analysis of the inflecting component, whose features it takes."""
    schema, parts, traits, form = match
    origin = f"{'sure' if schema.sure else 'ambiguous'} schema {schema.spelling} ({plan.place})"
    if plan.guesses:
        parts = tuple(map(_guessed, parts, plan.entry.components))
    if not plan.inflecting:
        return [MweArc(_reading(lemma, plan.entry.tags + traits, None), parts, None, schema.sure, origin, form)]
    if len(plan.inflecting) == 1 and len(only := parts[plan.inflecting[0]].readings) == 1:
        reading = _reading(lemma, plan.entry.tags + only[0].tags + traits, only[0].sub)
        return [MweArc(reading, parts, plan.inflecting[0], schema.sure, origin, form)]
    inflecting = {parts[index].position: index for index in plan.inflecting}  # a merged token counts once
    last, arcs = [*inflecting.values()][-1], []
    if prod([len(parts[index].readings) for index in inflecting.values()]) > MOST_ANALYSES:
        message = f"the words that inflect `{form}` ({plan.place}) have more than {MOST_ANALYSES:,} analyses together"
        raise LatticeError(message, hint="Let fewer of its components inflect, or restrict them.")
    for analyses in product(*[parts[index].readings for index in inflecting.values()]):
        tags, own, sub = plan.entry.tags, parts, None
        for (position, index), analysis in zip(inflecting.items(), analyses, strict=True):
            tags, sub = tags + analysis.tags, analysis.sub
            if len(parts[index].readings) > 1:
                own = tuple([Part(position, (analysis,)) if part.position == position else part for part in own])
        arcs.append(MweArc(_reading(lemma, tags + traits, sub), own, last, schema.sure, origin, form))
    return arcs


def _guessed(part: Part, component: Component) -> Part:
    """An analyser marks a word that it does not know with `*`, and gives it no tag."""
    lemma, tags = part.readings[0][:2]
    if component.guess and component.lemmas and not tags and lemma[:1] == "*":
        return Part(part.position, (Reading(component.lemmas[0], component.guess),))
    return part


def _reading(lemma: str, tags: tuple[str, ...], sub: Reading | None) -> Reading:
    return plain_reading((lemma, tuple(dict.fromkeys(tags)), sub, 0.0, None, False, ()))


def _identity(mwe: MweArc) -> object:
    return mwe.positions, mwe.canonical, mwe.reading.analysis[1:]


def _rank(mwe: MweArc, lattice: Lattice) -> tuple[object, ...]:
    """Among arcs that tie, the first wins. That must follow from the text's analyses, not the lexicon's lines."""
    cohorts = [(lattice.words[position].readings, readings[0]) for position, readings in mwe.parts]
    analyses = [cohort.index(first) if first in cohort else 0 for cohort, first in cohorts]
    return mwe.canonical, mwe.positions, analyses, -_support(mwe), mwe.reading.tags


def _support(mwe: MweArc) -> int:
    """Of a dictionary's readings of one form, the one with which the analyses of its words agree most comes first."""
    if not mwe.origin.startswith("dictionary"):
        return 0
    return sum([tag in readings[0].tags for _, readings in mwe.parts for tag in mwe.reading.tags])


def _merged(earlier: MweArc, mwe: MweArc, lattice: Lattice) -> MweArc:
    """Schemas that match the same words give one arc: the sure one, or one with the analyses of both."""
    # Where a word is repeated, two orders can fit the same words; the lower one is kept.
    kept, other = sorted([earlier, mwe], key=lambda arc: (not arc.sure, arc.shape, -(arc.inflecting or 0)))
    if PRODUCTIVE in kept.reading.tags:
        kept.origin = _with_places(kept.origin, other.origin)
    if kept.sure == other.sure and kept.parts != other.parts:
        kept.parts = tuple(
            Part(
                i, tuple([r for r in lattice.words[i].readings if r in readings or r in other.analyses(i)]) or readings
            )
            for i, readings in kept.parts
        )
    return kept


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
