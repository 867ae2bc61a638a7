"""The stage that expands a sentence: a loaded lexicon adds an arc to the lattice for every match."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cached_property, partial
from operator import attrgetter
from typing import TYPE_CHECKING

from ..model.lattice import SURE, Lattice
from ..model.sentence import MweArc, Sentence, mwes_over
from ..text.documents import STRICT, Document, Log
from ..text.errors import warn
from .catalogue import Catalogue
from .entry import Entry
from .matching.adaptation import Adaptation
from .matching.limits import MOST_WIDE, WIDE, without_widest
from .matching.precedence import distinct, not_giving_way, share_words, tie_rank
from .matching.proposer import Proposer
from .recutting.blank_tokens import without_blanks
from .recutting.recutter import Recutter
from .recutting.written_tokens import CutToken, cut_tokens

if TYPE_CHECKING:
    from .compounds.inflected import ParadigmMatcher

_FORM_AND_WORDS = attrgetter("canonical", "positions")


class Lexicon(Catalogue):
    """A catalogue that can `expand` a lattice. `own` has the names of the files that a user added to a pack."""

    def __init__(self, documents: Iterable[Document], log: Log = STRICT, own: Collection[str] = ()) -> None:
        super().__init__(documents, log)
        self.proposer = Proposer(self)
        self.recutter = Recutter(self.proposer)
        self.adaptation = Adaptation(self, own)
        self._has_paradigms = bool(self.index.by_piece)

    @cached_property
    def inflected(self) -> ParadigmMatcher:
        """The matcher of the entries that have a paradigm. Most runs have none, and start sooner without it."""
        from .compounds.inflected import ParadigmMatcher

        return ParadigmMatcher(self)

    def expand(self, lattice: Lattice, yielding: bool = True) -> None:
        """Add the matches to a lattice, and take from the words of the sure ones their own readings.

        Without `yielding`, productive and reserve matches stay beside the others on the same words.
        """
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

    def _of_entries(self, lattice: Lattice, yielding: bool) -> list[MweArc]:
        """Return the matches of the entries, with those on the same words settled, in the order that breaks ties."""
        sentence, cut = lattice.sentence, cut_tokens(lattice.sentence)
        listed, crowded = self._by_schemas(sentence, cut)
        compounds = self._compounds(sentence, cut) if self.dictionaries or self._has_paradigms else []
        if not (listed or compounds or crowded):
            return []
        if len(lattice.words) > WIDE and len(narrow := without_widest(listed)) < len(listed):
            message = f"more than {MOST_WIDE} matches in this sentence are over {WIDE} words wide"
            warn(f"{message}; only the narrowest are kept", lattice.place())
            listed = narrow
        arcs = self.adaptation.applied(listed + compounds)
        if yielding and share_words(arcs):
            arcs = not_giving_way(arcs)
        if lattice.sentence.mwes or share_words(arcs):
            arcs = sorted(distinct(arcs, lattice), key=lambda mwe: tie_rank(mwe, lattice))
        else:
            arcs.sort(key=_FORM_AND_WORDS)  # the start of their rank, which is enough
        if crowded:
            message = f"`{crowded.citation}` matches in too many ways in this sentence"
            warn(f"{message}; only the nearest from each word are kept", lattice.place())
        return arcs

    def _by_schemas(self, sentence: Sentence, cut: list[CutToken]) -> tuple[list[MweArc], Entry | None]:
        """Return the matches of the entries that have schemas, and any entry that had too many."""
        proposer, arcs, crowded = self.proposer, list[MweArc](), None
        numbers, where, mentions = proposer.look_up(sentence)
        if numbers:
            matcher = proposer.matcher(sentence, where, mentions)
            arcs, crowded = proposer.arcs(proposer.plans_to_try(numbers, where, matcher), matcher), matcher.crowded
        return arcs + self.recutter.matches(sentence, where, cut, arcs), crowded

    def _compounds(self, sentence: Sentence, cut: list[CutToken]) -> list[MweArc]:
        """Return the matches of the lines of dictionaries, and of the entries that have a paradigm."""
        from .compounds.spelling import SpeltSentence

        text = SpeltSentence(sentence, cut, self.tagset.spellings)
        arcs = [mwe for dictionary in self.dictionaries for mwe in dictionary.arcs(text)]
        return [*arcs, *self.inflected.arcs(text)] if self._has_paradigms else arcs


def _replace_components(lattice: Lattice, sure: list[MweArc]) -> None:
    """Take from the words of sure matches their own readings, except those that a colliding sure match needs."""
    needless = set()
    for position in {position for mwe in sure for position in mwe.positions}:
        blockers = [
            {collider for other in mwe.positions for collider in lattice.over[other] if collider.sure}
            for mwe in lattice.over[position]
            if mwe.sure
        ]
        if all(position in collider.positions for collider in set.intersection(*blockers)):
            needless.add(position)
    if lattice.remove(dict.fromkeys(sorted(needless), ()), step=SURE, sparing=sure) is not None:
        return
    for positions, _ in list(lattice.clusters(sorted(needless))):  # a ring of collisions: go word by word
        for position in sorted(needless.intersection(positions)):
            lattice.remove({position: ()}, step=SURE, sparing=sure)
