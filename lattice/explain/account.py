"""All that happened to one sentence, as plain data.

A position is an index in `Account.words`, which also has the words that rules added or took out. A moment is the
number of firings that have happened: 0 is the lattice as the lexicon proposed it.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ..decode.margins import ReadingMargin
from ..model.origin import UNKNOWN_ORIGIN, Origin
from ..model.sentence import Reading, Step
from ..text.errors import Place
from .spelling import spelt_reading

Span = tuple[int, ...]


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
    successor: Arc | None = None  # what a rule rewrote it into; an MWE hands its letter on
    canonical: str = ""  # of an MWE, the form that its entry's components spell
    confidence: float | None = None  # of an MWE that the rules left standing
    lead: float = 0.0  # of such an MWE, over its words
    revived: bool = False  # of an MWE: the weights reject it, but it reaches the minimum confidence

    @property
    def is_mwe(self) -> bool:
        """Whether it is an MWE, and not a word's own reading."""
        return bool(self.label)

    @property
    def place(self) -> str:
        """The file and line of an MWE's entry or pattern."""
        return self.origin.where

    @property
    def spelling(self) -> str:
        """Its lemma and tags, as the CG stream spells them."""
        return spelt_reading(self.reading)

    @property
    def tags(self) -> list[str]:
        """Its tags, followed by the lemma and tags of each subreading."""
        first, *others = self.reading.levels()
        return [*first.tags, *[tag for level in others for tag in (f"+{level.lemma}", *level.tags)]]

    @property
    def in_full(self) -> str:
        """Its spelling, followed in braces by the tags that the lexicon maps it to."""
        return f"{self.spelling} {{{' '.join(self.mapped)}}}" if self.mapped else self.spelling

    @property
    def sign(self) -> str:
        """The character that says whether it was chosen, left standing or removed."""
        return "✓" if self.chosen else "·" if self.died is None else "✗"


class Evidence(NamedTuple):
    """One context of a rule, and the words that made it hold or fail."""

    context: str  # as the grammar has it
    positions: Span  # the words that decided it
    finding: str  # the same in words


@dataclass(eq=False)
class Firing:
    """What one rule did at one place. The keyword of a sure match, which is no rule, is `SURE`."""

    step: Step
    rule: str = ""  # its whole text
    evidence: list[Evidence] = field(default_factory=list)
    hits: list[Arc] = field(default_factory=list)  # the targets whose contexts held
    removed: list[Arc] = field(default_factory=list)
    dropped: list[Arc] = field(default_factory=list)  # left on no complete path by the removal
    added: list[Arc] = field(default_factory=list)
    weighed: list[Arc] = field(default_factory=list)  # each gained `step.amount`
    comment: str = ""  # what the grammar says of the rule
    refused: bool = False  # it could not act, as no complete path would remain

    @property
    def targets(self) -> list[Span]:
        """The positions of its hits, each once."""
        return list(dict.fromkeys([hit.positions for hit in self.hits]))

    @property
    def mark(self) -> str:
        """The rule's keyword with its name, or with its line if it has no name."""
        return self.step.title if self.step.name or not self.step.line else f"{self.step.keyword}:{self.step.line}"

    @property
    def ended(self) -> list[Arc]:
        """The arcs that it removed, rewrote or left on no complete path."""
        return self.removed + self.dropped


class TargetCheck(NamedTuple):
    """How the contexts of a rule that the user asked about came out at one of its targets."""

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
        """One line on why it is absent."""
        return f"it would match ({self.origin.where}), but is switched off by {self.line}"


class Mistake(NamedTuple):
    """A difference from the gold annotation."""

    kind: str  # `missed`, `false`, `reading` where a word got the wrong one, or `example`
    positions: Span
    expression: str  # the citation form if some candidate has these words, or else their lemmas
    cause: str  # one line on why
    firings: list[Firing]  # the rules that acted on those candidates
    blame: str = ""  # the cause in a few words, which mistakes of one sort share
    decisive: Firing | None = None  # the rule that removed or selected the candidate
    origin: Origin = UNKNOWN_ORIGIN  # of the candidate
    canonical: str = ""  # the canonical form of the candidate, or of the entry that has these words


@dataclass(eq=False)
class Account:
    """Every arc that a sentence has had, every firing of a rule on it, and the outcome."""

    words: list[str]
    arcs: list[Arc]  # MWEs from left to right, then the words' readings
    firings: list[Firing]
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
    checks: list[TargetCheck] = field(default_factory=list)
    reading_margins: list[ReadingMargin] = field(default_factory=list)  # of the words that tagging weights decided

    @cached_property
    def mwes(self) -> list[Arc]:
        """The candidate MWEs, each with the last tags that it had."""
        return [history[-1] for history in self.histories if history[0].is_mwe]

    @cached_property
    def histories(self) -> list[list[Arc]]:
        """Each arc that is nobody's successor, followed by what rules rewrote it into, in turn."""
        successors = {arc.successor for arc in self.arcs}
        histories = [[arc] for arc in self.arcs if arc not in successors]
        for history in histories:
            while history[-1].successor:
                history.append(history[-1].successor)
        return histories

    def span(self, as_read: Span) -> Span:
        """Return the positions in the account of words that are numbered as they were read."""
        return tuple([self.given[position] for position in as_read])

    def forms(self, positions: Span) -> str:
        """Return the words at these positions, with `…` for each gap."""
        pieces = []
        for index, position in enumerate(positions):
            pieces += ["…"] * (index > 0 and position > positions[index - 1] + 1) + [self.words[position]]
        return " ".join(pieces)

    def history(self, arc: Arc) -> set[Arc]:
        """Return an arc together with what it was under its former tags."""
        found = {arc}
        while former := self._predecessors.get(arc):
            found.add(arc := former)
        return found

    def over(self, position: int) -> list[Arc]:
        """Return all the arcs that have ever covered a word."""
        return self._over.get(position, [])

    def kept_beside(self, arc: Arc) -> list[Arc]:
        """Return the other MWEs that were chosen and share a word with an arc."""
        near = dict.fromkeys([other for position in arc.positions for other in self.over(position)])
        return [other for other in near if other.chosen and other.is_mwe and other is not arc]

    def own_tag(self, mwe: Arc) -> str:
        """Return the first tag that tells an MWE from other analyses of the same expression on the same words."""
        others = [arc for arc in self.over(mwe.positions[0]) if arc.label not in ("", mwe.label) and not arc.successor]
        twins = [a.tags for a in others if (a.positions, a.canonical) == (mwe.positions, mwe.canonical)]
        return next((tag for tag in mwe.tags if any(tag not in tags for tags in twins)), "")

    def firings_of(self, step: Step) -> list[Firing]:
        """Return the firings of one rule, the refused ones too."""
        return [firing for firing in self.firings if firing.step == step]

    def acting_on(self, arc: Arc) -> dict[int, Firing]:
        """Return the firings that touched an arc, under these tags or former ones, by moment and in order."""
        moments = {moment for each in self.history(arc) for moment in self._moments.get(each, ())}
        return {moment: self.firings[moment - 1] for moment in sorted(moments)}

    def weighing(self, arc: Arc) -> dict[int, Step]:
        """Return the WEIGHT rules that gave an arc its weight, by moment and in order."""
        history = self.history(arc)
        return {at: firing.step for at, firing in self.acting_on(arc).items() if not history.isdisjoint(firing.weighed)}

    def weights(self, arc: Arc) -> list[tuple[int, float]]:
        """Return each weight that an arc has had, the latest first, with the moment from which it held."""
        weight, weights = arc.reading.weight, []
        for moment, step in reversed(self.weighing(arc).items()):
            if moment >= arc.born:
                weights.append((moment, weight))
                weight -= step.amount
        return [*weights, (0, weight)]

    def ending(self, arc: Arc) -> Firing | None:
        """Return the firing that removed or rewrote an arc, or None if the arc is alive at the end."""
        return self.firings[arc.died - 1] if arc.died else None

    def falls_short(self, arc: Arc) -> bool:
        """Return whether an MWE that the rules left standing has less than the minimum confidence."""
        return arc.confidence is not None and arc.confidence < (self.min_confidence or 0)

    @cached_property
    def _predecessors(self) -> dict[Arc, Arc]:
        return {arc.successor: arc for arc in self.arcs if arc.successor}

    @cached_property
    def _over(self) -> dict[int, list[Arc]]:
        over = defaultdict(list)
        for arc in self.arcs:
            for position in arc.positions:
                over[position].append(arc)
        return over

    @cached_property
    def _moments(self) -> dict[Arc, list[int]]:
        moments = defaultdict(list)
        for moment, firing in enumerate(self.firings, 1):
            for arc in [*firing.hits, *firing.ended, *firing.weighed, *firing.added]:
                moments[arc].append(moment)
        return moments
