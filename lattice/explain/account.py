"""All that happened to one sentence, as plain data.

A position is an index in `Account.words`, which also has the words that rules added or took out. A moment is the
number of events that have happened: 0 is the lattice as the lexicon proposed it.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

from ..decode.margins import ReadingMargin
from ..model.origin import UNKNOWN_ORIGIN, Origin
from ..model.sentence import Reading, Step
from ..text.errors import Place

Span = tuple[int, ...]
K = TypeVar("K")
V = TypeVar("V")


def spelling(reading: Reading) -> str:
    """As in the CG stream, with `+` before each subreading."""
    return " + ".join([" ".join([f'"{level.lemma}"', *level.tags]) for level in reading.levels()])


@dataclass(eq=False)
class Arc:
    """A reading of one word, or an MWE. A rule that changes its tags ends it and starts another."""

    positions: Span
    reading: Reading  # its `weight` is the final one
    label: str = ""  # of an MWE, its letter in the sentence
    origin: Origin = UNKNOWN_ORIGIN  # of an MWE, the schema and entry that matched
    born: int = 0  # the first moment at which it is there
    died: int | None = None  # the first at which it is not
    chosen: bool = False  # it is on the best path, or on top of it
    on_top: bool = False  # of an MWE: it is written although it shares words with others
    margin: float | None = None  # of a live MWE: what the best path would lose by deciding it the other way, if it can
    mapped: tuple[str, ...] = ()  # of a word's reading, the tags that the lexicon's `TAG` lines give it
    right: bool | None = None  # by the gold annotation, where that judges it
    heir: Arc | None = None  # what a rule rewrote it into; an MWE hands its letter on
    canonical: str = ""  # of an MWE, the form that its entry's components spell
    confidence: float | None = None  # of an MWE that the rules left standing
    lead: float = 0.0  # of such an MWE, over its words
    revived: bool = False  # of an MWE: the weights reject it, but it reaches the minimum confidence

    @property
    def is_mwe(self) -> bool:
        return bool(self.label)

    @property
    def place(self) -> str:
        """Of an MWE, the file and line of its entry or pattern."""
        return self.origin.where

    @property
    def spelling(self) -> str:
        return spelling(self.reading)

    @property
    def tags(self) -> list[str]:
        """With each subreading's lemma and tags."""
        first, *others = self.reading.levels()
        return [*first.tags, *[tag for level in others for tag in (f"+{level.lemma}", *level.tags)]]

    @property
    def in_full(self) -> str:
        return f"{self.spelling} {{{' '.join(self.mapped)}}}" if self.mapped else self.spelling


class Evidence(NamedTuple):
    """One context of a rule, and what answered it."""

    context: str  # as the grammar has it
    positions: Span  # the words that decided it
    finding: str  # the same in words


@dataclass(eq=False)
class Event:
    """One rule acting at one place. The keyword of a sure match, which is no rule, is `SURE`."""

    step: Step  # keyword, name, file and line; `amount` of a WEIGHT rule; `refused` if it could not act
    targets: list[Span]
    rule: str = ""  # its whole text
    evidence: list[Evidence] = field(default_factory=list)
    aimed: list[Arc] = field(default_factory=list)  # the targets whose contexts held
    removed: list[Arc] = field(default_factory=list)
    dropped: list[Arc] = field(default_factory=list)  # left on no complete path by the removal
    added: list[Arc] = field(default_factory=list)
    weighed: list[Arc] = field(default_factory=list)  # each gained `step.amount`
    comment: str = ""  # what the grammar says of the rule

    @property
    def mark(self) -> str:
        """A rule with no name goes by its line."""
        return self.step.title if self.step.name or not self.step.line else f"{self.step.keyword}:{self.step.line}"

    @property
    def ended(self) -> list[Arc]:
        return self.removed + self.dropped


class Hearing(NamedTuple):
    """How a rule that was asked about fared at one of its targets."""

    step: Step
    arc: Arc
    in_time: bool  # the target was still there at the rule's turn
    failure: Evidence | None  # the first context that failed then


class Absence(NamedTuple):
    """A match that was not proposed, because its entry or its file is switched off."""

    positions: Span
    expression: str
    origin: Origin
    line: str  # the `WITHOUT` line, with its place

    @property
    def cause(self) -> str:
        return f"it would match ({self.origin.where}), but is switched off by {self.line}"


class Mistake(NamedTuple):
    """A difference from the gold annotation."""

    kind: str  # `missed`, `false`, `reading` where a word got the wrong one, or `example`
    positions: Span
    expression: str  # the citation form if some candidate has these words, or else their lemmas
    cause: str  # one line on why
    events: list[Event]  # the rules that acted on those candidates
    blame: str = ""  # the cause in a few words, which mistakes of one sort share
    decisive: Event | None = None  # the rule that removed or selected the candidate
    origin: Origin = UNKNOWN_ORIGIN  # of the candidate
    canonical: str = ""  # the canonical form of the candidate, or of the entry that has these words


@dataclass(eq=False)
class Account:
    words: list[str]
    arcs: list[Arc]  # MWEs from left to right, then the words' readings
    events: list[Event]
    place: Place  # where the sentence starts
    number: int = 1  # in its file
    id: str = ""
    given: Span = ()  # the position of each word that was read
    weight: float = 0.0  # of the best path
    margin: float | None = None  # over the best path with other MWEs, or else with other readings
    min_confidence: float | None = None  # that the user asked for
    gold: list[Span] | None = None  # the annotated MWEs, if the input has annotation
    mistakes: list[Mistake] = field(default_factory=list)
    absences: list[Absence] = field(default_factory=list)
    omissions: list[str] = field(default_factory=list)  # a sentence for each line that switches off rules or files
    hearings: list[Hearing] = field(default_factory=list)
    contests: list[ReadingMargin] = field(default_factory=list)  # of the words whose analysis the weights chose

    @cached_property
    def mwes(self) -> list[Arc]:
        """Each with the last tags that it had."""
        return [strand[-1] for strand in self.strands if strand[0].is_mwe]

    @cached_property
    def strands(self) -> list[list[Arc]]:
        """Each arc that is nobody's heir, followed by its heirs."""
        heirs = {arc.heir for arc in self.arcs}
        strands = [[arc] for arc in self.arcs if arc not in heirs]
        for strand in strands:
            while strand[-1].heir:
                strand.append(strand[-1].heir)
        return strands

    def span(self, as_read: Span) -> Span:
        return tuple([self.given[position] for position in as_read])

    def forms(self, positions: Span) -> str:
        """The words, with `…` for each gap."""
        pieces = []
        for index, position in enumerate(positions):
            pieces += ["…"] * (index > 0 and position > positions[index - 1] + 1) + [self.words[position]]
        return " ".join(pieces)

    def strand(self, arc: Arc) -> set[Arc]:
        """An arc, and what it was under its former tags."""
        found = {arc}
        while former := self._formers.get(arc):
            found.add(arc := former)
        return found

    def over(self, position: int) -> list[Arc]:
        return self._over.get(position, [])

    def own_tag(self, mwe: Arc) -> str:
        """The first tag that tells an MWE from other analyses of the same expression over the same words."""
        others = [arc for arc in self.over(mwe.positions[0]) if arc.label not in ("", mwe.label) and not arc.heir]
        twins = [a.tags for a in others if (a.positions, a.canonical) == (mwe.positions, mwe.canonical)]
        return next((tag for tag in mwe.tags if any(tag not in tags for tags in twins)), "")

    def acting_on(self, arc: Arc) -> dict[int, Event]:
        """By moment, in order."""
        moments = {moment for each in self.strand(arc) for moment in self._moments.get(each, ())}
        return {moment: self.events[moment - 1] for moment in sorted(moments)}

    @cached_property
    def _formers(self) -> dict[Arc, Arc]:
        return {arc.heir: arc for arc in self.arcs if arc.heir}

    @cached_property
    def _over(self) -> dict[int, list[Arc]]:
        return _grouped((position, arc) for arc in self.arcs for position in arc.positions)

    @cached_property
    def _moments(self) -> dict[Arc, list[int]]:
        events = enumerate(self.events, 1)
        return _grouped((arc, moment) for moment, e in events for arc in [*e.aimed, *e.ended, *e.weighed, *e.added])


def _grouped(pairs: Iterable[tuple[K, V]]) -> dict[K, list[V]]:
    groups: dict[K, list[V]] = {}
    for key, value in pairs:
        groups.setdefault(key, []).append(value)
    return groups
