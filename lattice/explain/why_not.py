"""Questions about a named rule or expression: where it acts, and why it does not."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..errors import LatticeError, suggestion
from ..grammar.rule import Rule
from ..lexicon.entry import Entry, fold
from ..lexicon.expand import Lexicon
from ..model.sentence import Sentence, Step
from ..pack_files import Loaded
from .account import Account, Event, Hearing, Mistake, Span
from .fates import fate
from .spelling import spelt
from .text import event_lines, indented, located, marked, named
from .unmatched import Inquiry

_IDLE = {
    "SELECT": "there was no rival left to remove",
    "IFF": "there was no rival left to remove",
    "REMOVE": "a word keeps its last readings",
    "SUBSTITUTE": "the reading lacks the tags that are to be replaced",
    **dict.fromkeys(["MAP", "ADD", "REPLACE"], "the reading is mapped already, or would stay as it is"),
    "WEIGHT": "a word with no rival is not weighed",
}


class Subject(NamedTuple):
    """What a name stands for; several rules or entries may share one."""

    rules: list[Rule]
    entries: list[Entry]

    def occurs_in(self, account: Account) -> bool:
        return (
            any(events_of(rule.step, account) for rule in self.rules)
            or any(map(self._has_form, [arc.reading.lemma for arc in account.mwes]))
            or any(map(self.is_behind, account.mistakes))
        )

    def is_behind(self, mistake: Mistake) -> bool:
        """The mistake is about its expression, or its rule acted on the candidate."""
        steps = {event.step._replace(refused=False) for event in mistake.events}
        return any(rule.step in steps for rule in self.rules) or self._has_form(mistake.expression)

    def _has_form(self, form: str) -> bool:
        return any(entry.form == form for entry in self.entries)


def subject(name: str, loaded: Loaded) -> Subject:
    """A rule's name, its `FILE:LINE` or its line; an expression's canonical form; or a file, for all that it holds."""
    rules = loaded.grammar.rules if loaded.grammar else []
    entries = loaded.lexicon.entries if loaded.lexicon else []
    form = fold(" ".join(name.split()))
    found = Subject(
        [rule for rule in rules if _is_called(rule.step, name)],
        [entry for entry in entries if fold(entry.form) == form or _ends_in(entry.place.file, name)],
    )
    if not (found.rules or found.entries):
        known = [*[rule.step.name for rule in rules if rule.step.name], *[entry.form for entry in entries]]
        otherwise = "Give a rule's name, or FILE:LINE where it starts, or an expression as its entry spells it."
        raise LatticeError(f"there is no rule or entry `{name}`", hint=suggestion(name, known, otherwise))
    return found


def is_among(subjects: Sequence[Subject], mistake: Mistake) -> bool:
    """With no subjects, every mistake is."""
    return not subjects or any(subject.is_behind(mistake) for subject in subjects)


def _ends_in(path: str, name: str) -> bool:
    return f"/{path}".endswith("/" + name.removeprefix("./")) or path == name


def _is_called(step: Step, name: str) -> bool:
    if step.name and name in (step.name, step.title):
        return True
    places = (step.file, step.where)
    return name in (str(step.line), f"{step.keyword}:{step.line}") or any(_ends_in(place, name) for place in places)


def events_of(step: Step, account: Account) -> list[Event]:
    return [
        e for e in account.events if (e.step.line, e.step.column, e.step.file) == (step.line, step.column, step.file)
    ]


def of_rule(rule: Rule, account: Account, always: bool = True, among: Span = ()) -> Iterator[str]:
    """Unless `always`, nothing is said of a sentence with no target. `among` are the only words to speak of."""
    events = [event for event in events_of(rule.step, account) if not among or among in event.targets]
    acted = {target for event in events for target in event.targets}
    hearings = [h for h in account.hearings if h.step == rule.step and h.arc.positions not in acted]
    hearings = [hearing for hearing in hearings if not among or hearing.arc.positions == among]
    heard = {hearing.arc for hearing in hearings}
    hearings = [h for h in hearings if h.in_time or h.arc.heir not in heard]  # it is heard under its new tags
    if events or hearings or always:
        yield f"{spelt(rule.node)}  ({rule.step.where})"
    for event in events:
        yield from indented(
            [f"It {'is tried' if event.step.refused else 'acts'}:", *indented(event_lines(event, account))]
        )
    verdicts: dict[tuple[tuple[int, ...], str], Hearing] = {}
    for hearing in hearings:
        verdicts.setdefault((hearing.arc.positions, _verdict(hearing, account)), hearing)
    for (positions, verdict), hearing in sorted(verdicts.items()):
        sentence = marked(account, positions, hearing.failure.positions if hearing.failure else ())
        yield from indented([f"Not on {named(hearing.arc, account)}:", *indented([sentence, verdict])])
    if always and not (events or hearings):
        yield f"  No reading{' there' * bool(among)} is in its target set, {spelt(rule.node[3])}."
        there = [arc for arc in account.arcs if arc.positions == among]
        yield from indented([f"{named(arc, account)} is {arc.spelling}" for arc in there if arc.is_mwe], 2)


def _verdict(hearing: Hearing, account: Account) -> str:
    if not hearing.in_time:
        return f"before its turn, this was {fate(hearing.arc, account)}"
    if hearing.failure is not None:
        return f"{hearing.failure.context} fails: {hearing.failure.finding}"
    idle = _IDLE.get(hearing.step.keyword, "there was nothing to change")
    return f"its contexts hold, but {idle}"


def of_entry(
    entry: Entry, account: Account, sentence: Sentence, lexicon: Lexicon, always: bool = True
) -> Iterator[str]:
    """Unless `always`, nothing is said of a sentence that lacks one of the components."""
    arcs = [arc for arc in account.mwes if arc.reading.lemma == entry.form]
    inquiry = Inquiry(lexicon, sentence)
    if not (arcs or always or inquiry.has_words(entry)):
        return
    yield f"`{entry.form}`  ({entry.place})"
    for arc in arcs:
        outcome = "Found" if arc.chosen else "Proposed"
        label = f"{arc.label} ({tag})" if (tag := account.own_tag(arc)) else arc.label
        yield f"  {outcome} as {label}, {located(account, arc.positions)}: {fate(arc, account)}"
        if arc.died:
            yield from indented(event_lines(account.events[arc.died - 1], account), 2)
    if not arcs:
        yield from indented(
            ["Not proposed:", *indented([marked(account, inquiry.positions(entry)), *inquiry.reasons(entry)])]
        )
