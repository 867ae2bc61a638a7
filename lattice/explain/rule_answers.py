"""Answers to `--why-not` for a rule: where it acts, and why it does not."""

from __future__ import annotations

from collections.abc import Iterator

from ..grammar.rule import Rule
from ..model.sentence import Step
from .account import Account, Event, Hearing, Span
from .fates import fate
from .spelling import spelt
from .text import event_lines, indented, marked, named

_IDLE = {
    "SELECT": "there was no rival left to remove",
    "IFF": "there was no rival left to remove",
    "REMOVE": "a word keeps its last readings",
    "SUBSTITUTE": "the reading lacks the tags that are to be replaced",
    **dict.fromkeys(["MAP", "ADD", "REPLACE"], "the reading is mapped already, or would stay as it is"),
    "WEIGHT": "a word with no rival is not weighed",
}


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
        yield f"  No reading{' there' * bool(among)} is in its target set, {spelt(rule.node.target)}."
        there = [arc for arc in account.arcs if arc.positions == among]
        yield from indented([f"{named(arc, account)} is {arc.spelling}" for arc in there if arc.is_mwe], 2)


def _verdict(hearing: Hearing, account: Account) -> str:
    if not hearing.in_time:
        return f"before its turn, this was {fate(hearing.arc, account)}"
    if hearing.failure is not None:
        return f"{hearing.failure.context} fails: {hearing.failure.finding}"
    idle = _IDLE.get(hearing.step.keyword, "there was nothing to change")
    return f"its contexts hold, but {idle}"
