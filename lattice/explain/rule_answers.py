"""Answers to `--why-not` for a rule: where it acts, and why it does not."""

from __future__ import annotations

from collections.abc import Iterator

from ..grammar.rule import Rule
from .account import Account, Span, TargetCheck
from .outcomes import outcome_of
from .spelling import spelt
from .text import firing_lines, indented, marked, named

_IDLE = {
    "SELECT": "there was no rival left to remove",
    "IFF": "there was no rival left to remove",
    "REMOVE": "a word keeps its last readings",
    "SUBSTITUTE": "the reading lacks the tags that are to be replaced",
    **dict.fromkeys(["MAP", "ADD", "REPLACE"], "the reading is mapped already, or would stay as it is"),
    "WEIGHT": "a word with no rival is not weighed",
}


def of_rule(rule: Rule, account: Account, always: bool = True, among: Span = ()) -> Iterator[str]:
    """Yield the lines on where a rule acts in a sentence, and why it does not act on its other targets.

    Unless `always`, nothing is said of a sentence with no target. If `among` is given, only those words count.
    """
    firings = [firing for firing in account.firings_of(rule.step) if not among or among in firing.targets]
    acted = {target for firing in firings for target in firing.targets}
    checks = [c for c in account.checks if c.step == rule.step and c.arc.positions not in acted]
    checks = [check for check in checks if not among or check.arc.positions == among]
    checked = {check.arc for check in checks}
    checks = [c for c in checks if c.in_time or c.arc.successor not in checked]  # it is checked under its new tags
    if firings or checks or always:
        yield f"{spelt(rule.node)}  ({rule.step.where})"
    for firing in firings:
        yield "  It is tried:" if firing.refused else "  It acts:"
        yield from indented(firing_lines(firing, account), 2)
    verdicts: dict[tuple[Span, str], TargetCheck] = {}
    for check in checks:
        verdicts.setdefault((check.arc.positions, _verdict(check, account)), check)
    for (positions, verdict), check in sorted(verdicts.items()):
        sentence = marked(account, positions, check.failure.positions if check.failure else ())
        yield f"  Not on {named(check.arc, account)}:"
        yield from indented([sentence, verdict], 2)
    if always and not (firings or checks):
        yield f"  No reading{' there' * bool(among)} is in its target set, {spelt(rule.node.target)}."
        there = [arc for arc in account.arcs if arc.positions == among]
        yield from indented([f"{named(arc, account)} is {arc.spelling}" for arc in there if arc.is_mwe], 2)


def _verdict(check: TargetCheck, account: Account) -> str:
    if not check.in_time:
        return f"before its turn, this was {outcome_of(check.arc, account)}"
    if check.failure is not None:
        return f"{check.failure.context} fails: {check.failure.finding}"
    idle = _IDLE.get(check.step.keyword, "there was nothing to change")
    return f"its contexts hold, but {idle}"
