"""What the page knows of a sentence. The wording is settled here, so that it is the same as in the terminal.

The history of an arc, which the scripts call a strand, is drawn in one place. Otherwise a grammar that maps tags would
bury each word under its former readings.
"""

from __future__ import annotations

from ...formats.reports.display import two_places
from ..account import Account, Arc, Firing, Mistake, Span
from ..outcomes import cited, outcome_of
from ..reasons import Decision, decisions
from ..spelling import number
from ..text import KINDS, effects, located, path_outcome, switched_off

Record = dict[str, object]
History = list[Arc]


def sentence_record(account: Account) -> Record:
    """Return an account as the plain data that the page's scripts draw."""
    histories = account.histories
    mwes = [history for history in histories if history[0].is_mwe]
    readings: list[list[History]] = [[] for _ in account.words]
    for history in histories:
        if not history[0].is_mwe:
            readings[history[0].positions[0]].append(history)
    proposed = {history[0].positions for history in mwes}
    lasts = [history[-1] for history in mwes]
    is_example = any(mistake.kind == "example" for mistake in account.mistakes)
    return {
        "number": account.number,
        "name": "Example" if is_example else f"Sentence {account.number}",
        "id": account.id,
        "file": account.place.file,
        "place": str(account.place),
        "words": [_word(form, own, account) for form, own in zip(account.words, readings, strict=True)],
        "decisions": [_decision(each, lasts.index(each.arc)) for each in decisions(account)[0]],
        "switchedOff": switched_off(account),
        "candidates": [_candidate(history, account) for history in mwes],
        "unproposed": [_unproposed(span, account) for span in account.gold or () if span not in proposed],
        "events": [_firing(firing, account) for firing in account.firings],
        "outcome": path_outcome(account),
        "judged": account.gold is not None or any(arc.right is not None for arc in account.arcs),
        "mistakes": [_mistake(mistake, account) for mistake in account.mistakes],
    }


def _word(form: str, histories: list[History], account: Account) -> Record:
    """Return a word with its readings. A brief reading has its first tag, further lemmas and distinctive tags."""
    arcs = [arc for history in histories for arc in history]
    shared = {tag for arc in arcs[:1] for tag in arc.tags if all(tag in other.tags for other in arcs)}

    def reading(arc: Arc) -> Record:
        tags = arc.tags
        brief = [tag for index, tag in enumerate(tags) if index == 0 or tag not in shared or tag.startswith("+")]
        return _arc(arc, account) | {
            "brief": " ".join(brief) + "…" * (len(brief) < len(tags)),
            "mapped": " ".join(arc.mapped),
            "fate": "" if len(arcs) == 1 and arc.chosen else outcome_of(arc, account),
        }

    return {"form": form, "readings": [list(map(reading, history)) for history in histories]}


def _arc(arc: Arc, account: Account) -> Record:
    return {
        "lemma": arc.reading.lemma,
        "tags": " ".join(arc.tags),
        "born": arc.born,
        "died": arc.died,
        "chosen": arc.chosen,
        "right": arc.right,
        "weights": [(moment, number(weight)) for moment, weight in account.weights(arc)],
    }


def _candidate(history: History, account: Account) -> Record:
    last = history[-1]
    kinds = [mistake.kind for mistake in account.mistakes if mistake.positions == last.positions]
    gold = last.positions in (account.gold or ())
    missed, false = gold and "missed" in kinds, last.chosen and last.right is False
    return {
        "positions": last.positions,
        "words": located(account, last.positions),
        "origin": str(history[0].origin),
        "fate": outcome_of(last, account),
        "confidence": "" if last.confidence is None else two_places(last.confidence),
        "verdict": "missed" if missed else "false find" if false else "gold" if gold else "",
        "moments": list(account.acting_on(last)),
        "strand": [_arc(a, account) | {"letter": a.label, "brief": account.own_tag(a)} for a in history],
    }


def _decision(decision: Decision, index: int) -> Record:
    """Return the decision on the candidate with this index."""
    reasons = [reason._asdict() for reason in decision.reasons]
    return {"index": index, "outcome": decision.outcome, "entry": decision.arc.place, "reasons": reasons}


def _unproposed(span: Span, account: Account) -> Record:
    names = [m.expression for m in account.mistakes if m.positions == span and m.kind == "missed"]
    return {"positions": span, "expression": names[0] if names else account.forms(span)}


def _firing(firing: Firing, account: Account) -> Record:
    step, touched = firing.step, [*firing.removed, *firing.weighed, *firing.added]
    letters = dict.fromkeys([arc.label for arc in touched if arc.is_mwe])
    spans = firing.targets or sorted({arc.positions for arc in touched})
    change = number(step.amount) if firing.weighed else "✎" if firing.added else "✗" if firing.ended else ""
    return {
        "title": firing.mark,
        "place": step.where if step.line else "",
        "rule": f"# {firing.comment}\n{firing.rule}" if firing.comment else firing.rule,
        "targets": sorted({position for span in spans for position in span}),
        "target": "; ".join([located(account, span) for span in firing.targets]),
        "subject": " ".join(letters) or ", ".join(map(account.forms, spans)),
        "change": "refused" if firing.refused else change,
        "evidence": [evidence._asdict() for evidence in firing.evidence],
        "effects": list(effects(firing, account)),
    }


def _mistake(mistake: Mistake, account: Account) -> Record:
    acting = [(moment, firing) for moment, firing in enumerate(account.firings, 1) if firing in mistake.firings]
    return {
        "kind": KINDS.get(mistake.kind, mistake.kind),
        "positions": mistake.positions,
        "words": located(account, mistake.positions) if mistake.positions else "",
        "expression": mistake.expression,
        "cause": mistake.cause,
        "rules": [{"name": cited(firing), "moment": moment} for moment, firing in acting],
    }
