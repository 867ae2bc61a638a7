"""Picks and words the few reasons that decided each candidate. The short report and the page both show these."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ..formats.reports.display import beginning, two_places
from ..text.wording import listed
from .account import Account, Arc, Firing
from .outcomes import best_of, by_confidence, rivals_of
from .spelling import number

MOST_REASONS = 3
_NEAR = 0.2  # the least confidence of a candidate that counts as a near miss
_MOST_NEAR_MISSES = 4
_LONGEST = 200  # columns, of a comment or of the text of a rule


class Reason(NamedTuple):
    """One thing that spoke for a candidate or against it."""

    sign: str  # a weight, or `✓` or `✗` for what settled the matter outright
    text: str
    source: str  # the rule with its file and line, or the entry's
    moment: int = 0  # of the rule's firing


class Decision(NamedTuple):
    """What became of one expression on some words, and why."""

    arc: Arc  # of its analyses, the one that came nearest to the best path
    outcome: str
    reasons: list[Reason]


def decisions(account: Account, featured: Collection[Arc] = ()) -> tuple[list[Decision], list[Decision]]:
    """Return the decisions on the kept MWEs and the near misses, in text order, and those on the other candidates.

    A candidate that is `featured`, or that the gold has, counts as a near miss.
    """
    twins: dict[object, list[Arc]] = {}
    for arc in account.mwes:
        twins.setdefault((arc.positions, arc.canonical), []).append(arc)
    arcs = list(map(best_of, twins.values()))
    near = [arc for arc in arcs if not arc.chosen and (arc.confidence or 0) >= _NEAR]
    shown = {arc for arc in arcs if arc.chosen or arc.right or arc in featured}
    shown.update(sorted(near, key=lambda arc: -(arc.confidence or 0))[:_MOST_NEAR_MISSES])
    all_of_them = [Decision(arc, _outcome(arc, account), list(_reasons(arc, account))[:MOST_REASONS]) for arc in arcs]
    return [each for each in all_of_them if each.arc in shown], [each for each in all_of_them if each.arc not in shown]


def _outcome(arc: Arc, account: Account) -> str:
    if arc.confidence is None:
        return "removed"
    if limit := by_confidence(arc, account):
        return limit
    confidence = f"confidence {two_places(arc.confidence)}"
    if arc.confidence < 1 and (count := len(account.weighing(arc))) > MOST_REASONS:
        confidence += f" from {count} weights"
    if arc.chosen:
        return f"kept{' on top of another' * arc.on_top}, {confidence}"
    return f"{'outweighed' if _is_beaten(arc, account) else 'rejected'}, {confidence}"


def _is_beaten(arc: Arc, account: Account) -> bool:
    """Return whether it would have been kept but for a rival."""
    is_enough = arc.lead >= 0 if account.min_confidence is None else not account.falls_short(arc)
    return not arc.chosen and is_enough and bool(rivals_of(arc, account))


def _reasons(arc: Arc, account: Account) -> Iterator[Reason]:
    """Yield what settled the matter outright, and then the weights."""
    if arc.died is not None:
        yield _removal(arc, arc.died, account)
        return
    weights = _weights(arc, account)
    if "<sure>" in arc.reading.tags:
        yield Reason("✓", "Its entry is sure wherever it matches.", arc.place)
    elif arc.confidence == 1:
        yield from _forcings(arc, account)
    if _is_beaten(arc, account):
        for rival in rivals_of(arc, account):
            shared = account.forms(tuple([position for position in arc.positions if position in rival.positions]))
            how = "wins the tie" if rival.lead == arc.lead else f"has {number(rival.lead)} against {number(arc.lead)}"
            yield Reason("✗", f"`{rival.reading.lemma}` also needs `{shared}`, and {how}.", rival.place)
    elif not arc.chosen and arc.lead >= 0 and not account.falls_short(arc):
        yield Reason("✗", "The weights for tagging prefer other readings of its words.", arc.place)
    elif not weights and arc.confidence != 1:
        yield Reason("0", "The lexicon has it, and no rule speaks for it or against it.", arc.place)
    if arc.confidence != 1 or not arc.chosen:
        yield from weights


def _removal(arc: Arc, moment: int, account: Account) -> Reason:
    firing = account.firings[moment - 1]
    if not firing.step.line:
        over = [other for position in arc.positions for other in account.over(position)]
        sure = next((other for other in over if "<sure>" in other.reading.tags and other is not arc), arc)
        return Reason("✗", f"`{sure.reading.lemma}` is a sure match on its words.", sure.place, moment)
    reason = _of_rule("✗", moment, arc, account)
    if firing.step.keyword in ("SELECT", "IFF") and arc not in firing.hits and firing.hits:
        return reason._replace(text=f"`{firing.hits[0].reading.lemma}` was selected: {reason.text}")
    if arc in firing.dropped:
        return reason._replace(text=f"A rule on its neighbours left it no path: {reason.text}")
    return reason


def _forcings(arc: Arc, account: Account) -> Iterator[Reason]:
    """Yield the rule that took the last reading of one of its words."""
    cohorts = [[own for own in account.over(position) if not own.is_mwe] for position in arc.positions]
    emptied = [max([own.died or 0 for own in cohort]) for cohort in cohorts if cohort and all(o.died for o in cohort)]
    if emptied and account.firings[min(emptied) - 1].step.line:
        yield _of_rule("✓", min(emptied), arc, account)
    else:
        yield Reason("✓", "One of its words has no reading of its own.", arc.place)


def _weights(arc: Arc, account: Account) -> list[Reason]:
    """Return the heaviest on the side that prevailed, and then the others by their size, whichever side they are on.

    The heaviest on the other side is among them if it is at least half as heavy as the one whose place it takes.
    A weight on the best reading of one of its words counts against an MWE.
    """
    amounts = {moment: step.amount for moment, step in account.weighing(arc).items()}
    for position in arc.positions:
        if live := [own for own in account.over(position) if not own.is_mwe and own.died is None]:
            for moment, step in account.weighing(max(live, key=lambda own: own.reading.weight)).items():
                amounts[moment] = amounts.get(moment, 0) - step.amount
    side = -1 if arc.lead < 0 or account.falls_short(arc) else 1
    moments = sorted([moment for moment in amounts if amounts[moment]], key=lambda moment: -abs(amounts[moment]))
    first = [moment for moment in moments if amounts[moment] * side > 0][:1]
    ordered = list(dict.fromkeys([*first, *moments]))[:MOST_REASONS]
    against = next((moment for moment in moments if amounts[moment] * side < 0), None)
    if against and against not in ordered and 2 * abs(amounts[against]) >= abs(amounts[ordered[-1]]):
        ordered[-1] = against
    return [_of_rule(number(amounts[moment]), moment, arc, account) for moment in ordered]


def _of_rule(sign: str, moment: int, arc: Arc, account: Account) -> Reason:
    firing = account.firings[moment - 1]
    text = beginning(firing.comment or firing.rule, _LONGEST) + _context_words(firing, arc, account)
    return Reason(sign, text, f"{firing.step.name or firing.step.keyword}, {firing.step.where}", moment)


def _context_words(firing: Firing, arc: Arc, account: Account) -> str:
    """Return a sentence that names the words outside the MWE that made the rule act, if they are few."""
    seen = {position for evidence in firing.evidence for position in evidence.positions}.difference(arc.positions)
    words = [f"`{account.words[position]}`" for position in sorted(seen)]
    return f" Here: {listed(words)}." if 0 < len(words) <= MOST_REASONS else ""
