"""Why the lexicon did not propose an entry: of the attempts that the matcher reports, those that came nearest."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import groupby

from ..lexicon.entry import Entry, fold
from ..lexicon.expand import Lexicon
from ..lexicon.matching.attempts import attempts, choices_of_words
from ..lexicon.matching.events import MatchAttempt, MatchFailure, MatchFault
from ..lexicon.matching.plan import EntryPlan
from ..lexicon.matching.precedence import priority
from ..lexicon.naming.slots import form_regex
from ..model.sentence import MweArc, Sentence
from .match_failures import FailureWording, of_lack

# How far an attempt has come when it fails so. It has come least far where the schema is not meant for the sentence.
_MISSING, _IDLE, _ORDER, _GAP, _TREE, _RESTRICTED = range(6)
_BARRED, _FITS = 99, 100
_STAGES = {
    **dict.fromkeys([MatchFault.OTHER_SENTENCE, MatchFault.HAS_TREE, MatchFault.NO_HEAD], _IDLE),
    **dict.fromkeys([MatchFault.ORDER, MatchFault.MERGED_TOKEN, MatchFault.REVERSED], _ORDER),
    **dict.fromkeys([MatchFault.GAP, MatchFault.SPREAD], _GAP),
    **dict.fromkeys([MatchFault.NOT_CONNECTED, MatchFault.NO_ROUTE], _TREE),
    **dict.fromkeys([MatchFault.BARRED_ROUTE, MatchFault.BARRED_TAG, MatchFault.BARRED_RELATION], _BARRED),
}


class Inquiry:
    """Asks the matcher about one sentence, as it was read. With `among`, only those words count as components.

    `form` is a canonical form that a productive entry should give, which tells the words meant for its slots.
    With an `entry`, the sentence is cut as the words of that entry ask.
    """

    def __init__(
        self,
        lexicon: Lexicon,
        sentence: Sentence,
        among: Sequence[int] | None = None,
        form: str = "",
        entry: Entry | None = None,
    ) -> None:
        self._lexicon, self._proposer = lexicon, lexicon.proposer
        self._tokens: list[list[int]] = []
        if entry and (copy := lexicon.recutter.cut_for(self._proposer.plan(entry), sentence)):
            sentence, self._tokens = copy.sentence, copy.tokens
            among = among and [at for at, own in enumerate(self._tokens) if own[0] in among]
        numbers, where, mentions = self._proposer.look_up(sentence)
        self._plans, self._matcher = self._proposer.plans(numbers), self._proposer.matcher(sentence, where, mentions)
        self._tree = self._matcher.tree
        self._wording = FailureWording(self._tree, self._tokens)
        self._among = among
        self._form = form

    def entries(self) -> list[Entry]:
        """Return the entries that have a component for each word, and a word for each component; listed ones first."""
        wanted, found = len(self._among or ()), []
        for plan in self._plans:
            places, size = self._allowed(self._matcher.words.places(plan)), len(plan.entry.components)
            is_joined = wanted == 1 and any(places[size:])
            if is_joined or (size == wanted and choices_of_words(self._matcher, places[:size])):
                found.append(plan.entry)
        return sorted(found, key=lambda entry: entry.is_productive)

    def has_words(self, entry: Entry) -> bool:
        """Return whether the sentence has a word for each component of an entry, or one that joins them all."""
        places, size = self._places(self._proposer.plan(entry)), len(entry.components)
        return all(places[:size]) or any(places[size:])

    def positions(self, entry: Entry) -> set[int]:
        """Return the positions in the input of the words that have some component's form or lemma."""
        found = {self._tree.own_position(at) for places in self._places(self._proposer.plan(entry)) for at in places}
        return {at for position in found for at in self._tokens[position]} if self._tokens else found

    def reasons(self, entry: Entry) -> list[str]:
        """Return what each schema lacks where it comes nearest to a match, with the nearest of all first."""
        plan, lines = self._proposer.plan(entry), list[tuple[int, str]]()
        for schema, own in groupby(attempts(self._matcher, plan, self._places(plan)), lambda attempt: attempt.schema):
            outcomes = [self._outcome(plan, attempt) for attempt in own]
            if schema.is_joined:  # the first word that meets the restriction, or else the first of all
                stage, _, text = next((each for each in outcomes if each[0] >= _BARRED), outcomes[0])
            else:
                stage, _, text = max(outcomes)
            if stage == _MISSING and not schema.is_joined:  # it is the same for all such schemas
                lines.insert(0, (stage, text))
            else:
                lines.append((stage, f"schema {schema.spelling}: {text}"))
        return list(dict.fromkeys([line for _, line in sorted(lines, key=lambda line: -line[0])]))

    def _outcome(self, plan: EntryPlan, attempt: MatchAttempt) -> tuple[int, int, str]:
        """Return how far an attempt has come, how close together its words are, and what is to be said of it."""
        schema, at, failures = attempt
        if not at:
            return _MISSING, 0, of_lack(failures[0], plan, self._fillers(plan).get(failures[0].component))
        if not failures:
            return _FITS, min(at) - max(at), f"it fits {self._wording.names(at)}{self._giving_way(plan.entry, at)}"

        def stage(failure: MatchFailure) -> int:
            passed = 0 if schema.is_joined else 2 * failure.component + bool(failure.restriction.condition)
            return _STAGES.get(failure.fault, _RESTRICTED + passed)

        first = min(failures, key=stage)
        return stage(first), min(at) - max(at), self._wording.of_attempt(first, plan)

    def _giving_way(self, entry: Entry, at: tuple[int, ...]) -> str:
        """Return a clause on the match to which that of an entry gives way, if there is one on the same words."""
        arcs = self._proposals.get(tuple(sorted(set(map(self._tree.own_position, at)))), [])
        own = [priority(arc) for arc in arcs if arc.origin.has_line(entry.place)]
        if own and priority(first := min(arcs, key=priority)) < own[0]:
            return f", but gives way to `{first.reading.lemma}`, by its {first.origin}"
        return ""

    @cached_property
    def _proposals(self) -> dict[tuple[int, ...], list[MweArc]]:
        found: dict[tuple[int, ...], list[MweArc]] = {}
        for arc in self._lexicon.adaptation.applied(self._proposer.arcs(self._plans, self._matcher)):
            found.setdefault(arc.positions, []).append(arc)
        return found

    def _fillers(self, plan: EntryPlan) -> dict[int, str]:
        """Return the lemma that is meant for each slot, by the index of its component."""
        found = form_regex(plan.entry).match(self._form)
        return dict(zip(plan.slots, map(fold, found.groups()), strict=True)) if found else {}

    def _places(self, plan: EntryPlan) -> list[list[int]]:
        """Return the words to try for each component. One that is meant for a slot counts even if it lacks the tag."""
        places, words, fillers = self._matcher.words.places(plan), self._tree.words, self._fillers(plan)
        for index in plan.slots:
            if index in fillers:
                names = [[fold(word.name(reading)) for reading in word.readings] for word in words]
                places[index] = [position for position, own in enumerate(names) if fillers[index] in own]
            elif self._among is not None:
                places[index] = list(range(len(words)))
        return self._allowed(places)

    def _allowed(self, places: list[list[int]]) -> list[list[int]]:
        among = self._among
        return [[at for at in own if among is None or self._tree.own_position(at) in among] for own in places]
