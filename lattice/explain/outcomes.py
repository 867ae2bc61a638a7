"""Says what became of an arc, and why. The reports, the page and the tests all take their wording from here."""

from __future__ import annotations

from ..decode.margins import ReadingMargin
from ..decode.overlap import manner, permit
from ..formats.reports.display import two_places
from ..text.wording import counted, listed
from .account import Account, Arc, Firing
from .spelling import number, spelt_reading

_MOST_LINES = 6  # of the weights that decided a word's analysis


def cited(firing: Firing) -> str:
    """Return the rule of a firing with its file and line, as a sentence would cite it."""
    return f"{firing.step.title} ({firing.step.where})" if firing.step.line else "a sure match"


def outcome_of(arc: Arc, account: Account) -> str:
    """Return the rule that ended an arc, or else its weight and why it is on the best path or is not."""
    if firing := account.ending(arc):
        verb = "left on no complete path" if arc in firing.dropped else "rewritten" if arc.successor else "removed"
        return f"{verb} by {cited(firing)}"
    amounts = [f"{step.name or f'line {step.line}'} {number(step.amount)}" for step in account.weighing(arc).values()]
    weight = f"weight {number(arc.reading.weight)}" + (f" ({', '.join(amounts)})" if amounts else "")
    if limit := by_confidence(arc, account):
        return f"{limit}; {weight}"
    margin = _margin(arc, account)
    if arc.on_top:
        partners = [f"with {title(other)} by {permit(arc, other)}" for other in account.kept_beside(arc)]
        return f"written on top of the path, as it may share words {listed(partners)}; {weight}{margin}"
    if arc.chosen:
        history, firings = account.history(arc), account.acting_on(arc).values()
        selected = [cited(f) for f in firings if f.step.keyword == "SELECT" and not history.isdisjoint(f.hits)]
        how = f"selected by {selected[0]}" if selected else "kept" if amounts else "kept, as no rule removed it"
        return f"{how}; {weight}{margin}"
    rivals = rivals_of(arc, account)
    winners = listed(list(map(title, rivals))) or ("its own words" if arc.is_mwe else "another reading")
    return f"{weight}; loses to {winners}{margin}{_unshared(arc, rivals)}"


def by_confidence(arc: Arc, account: Account) -> str | None:
    """Return how the minimum confidence decided on an MWE, or None if it did not."""
    if not (arc.revived or account.falls_short(arc)):
        return None
    verb, relation = ("kept", "reaches") if arc.revived else ("left out", "is below")
    confidence = two_places(arc.confidence or 0)
    return f"{verb}, as its confidence {confidence} {relation} the minimum {account.min_confidence:g}"


def rivals_of(arc: Arc, account: Account) -> list[Arc]:
    """Return the chosen MWEs that have one of an arc's words and may not share it."""
    return [other for other in account.kept_beside(arc) if not (arc.is_mwe and permit(arc, other))]


def best_of(arcs: list[Arc]) -> Arc:
    """Return, of some arcs over the same words, the one that came nearest to the best path."""
    return max(arcs, key=lambda arc: (arc.chosen, arc.died is None, arc.died or 0, arc.reading.weight))


def title(mwe: Arc) -> str:
    """Return the letter and the citation form of an MWE."""
    return f"{mwe.label} `{mwe.reading.lemma}`"


def tagging_verdict(margin: ReadingMargin) -> str:
    """Return which reading of a word beat which, and by how much."""
    how = f"by {margin.margin:g}" if margin.margin else "on the tie-break"
    return f"{spelt_reading(margin.chosen)} beats {spelt_reading(margin.runner_up)} {how}"


def tagging_reasons(margin: ReadingMargin, in_full: bool = False) -> list[str]:
    """Return the heaviest weights that tell the two readings apart, or all of them. They add up to the margin."""
    shown, others = (margin.lines, []) if in_full else (margin.lines[:_MOST_LINES], margin.lines[_MOST_LINES:])
    lines = [f"{number(sign * line.weight)} {'' if sign > 0 else 'as the rival has '}{line}" for sign, line in shown]
    if others:
        weight = sum([sign * line.weight for sign, line in others])
        lines.append(f"{number(weight)} by {counted(len(others), 'lighter line')}")
    return lines + [f"{number(margin.rest)} by rules and MWEs"] * bool(margin.rest)


def _margin(arc: Arc, account: Account) -> str:
    """Return a clause on how close the decision was, or nothing if there was none to make."""
    for margin in () if arc.is_mwe else account.reading_margins:
        compared = (margin.chosen.analysis, margin.runner_up.analysis)
        if (margin.position,) == arc.positions and arc.reading.analysis in compared:
            return f"; by the weights, {tagging_verdict(margin)}: {'; '.join(tagging_reasons(margin))}"
    return "" if arc.margin is None else f", by a margin of {arc.margin:g}" if arc.margin else ", on the tie-break"


def _unshared(arc: Arc, rivals: list[Arc]) -> str:
    """Return a clause on the tag that would have kept an MWE beside its rivals, if there is one."""
    manners = [manner(arc, rival) for rival in rivals]
    if not (arc.is_mwe and arc.reading.weight >= 0 and manners and all(manners)):
        return ""
    return f"; they may not share words without {listed([f'<{how}>' for how in dict.fromkeys(manners)])}"
