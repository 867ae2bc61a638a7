"""What the page knows of a sentence. The wording is settled here, so that it is the same as in the terminal.

A strand is an arc followed by what rules rewrote it into. The page draws a strand in one place, or else a grammar
that maps tags would bury each word under its former readings.
"""

from __future__ import annotations

from dataclasses import replace

from ...formats.reports.display import two_places
from ..account import Account, Arc, Event, Mistake, Span
from ..fates import cited, fate
from ..reasons import Decision, decisions
from ..spelling import number
from ..text import KINDS, event_lines, located, outcome, switched_off

Record = dict[str, object]
Strand = list[Arc]


def sentence_record(account: Account) -> Record:
    strands = account.strands
    mwes = [strand for strand in strands if strand[0].is_mwe]
    readings: list[list[Strand]] = [[] for _ in account.words]
    for strand in strands:
        if not strand[0].is_mwe:
            readings[strand[0].positions[0]].append(strand)
    proposed = {strand[0].positions for strand in mwes}
    lasts = [strand[-1] for strand in mwes]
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
        "candidates": [_candidate(strand, account) for strand in mwes],
        "unproposed": [_unproposed(span, account) for span in account.gold or () if span not in proposed],
        "events": [_event(event, account) for event in account.events],
        "outcome": outcome(account),
        "judged": account.gold is not None or any(arc.right is not None for arc in account.arcs),
        "mistakes": [_mistake(mistake, account) for mistake in account.mistakes],
    }


def _word(form: str, strands: list[Strand], account: Account) -> Record:
    """In brief, a reading has its first tag, its further lemmas, and the tags that tell it from the others."""
    arcs = [arc for strand in strands for arc in strand]
    shared = {tag for arc in arcs[:1] for tag in arc.tags if all(tag in other.tags for other in arcs)}

    def reading(arc: Arc) -> Record:
        tags = arc.tags
        brief = [tag for index, tag in enumerate(tags) if index == 0 or tag not in shared or tag.startswith("+")]
        return _arc(arc, account) | {
            "brief": " ".join(brief) + "…" * (len(brief) < len(tags)),
            "mapped": " ".join(arc.mapped),
            "fate": "" if len(arcs) == 1 and arc.chosen else fate(arc, account),
        }

    return {"form": form, "readings": [list(map(reading, strand)) for strand in strands]}


def _arc(arc: Arc, account: Account) -> Record:
    return {
        "lemma": arc.reading.lemma,
        "tags": " ".join(arc.tags),
        "born": arc.born,
        "died": arc.died,
        "chosen": arc.chosen,
        "right": arc.right,
        "weights": _weights(arc, account),
    }


def _weights(arc: Arc, account: Account) -> list[tuple[int, str]]:
    """Each weight that the arc has had, the latest first, with the moment from which it held."""
    weight, weights = arc.reading.weight, []
    for moment, event in reversed(account.acting_on(arc).items()):
        if arc in event.weighed:
            weights.append((moment, number(weight)))
            weight -= event.step.amount
    return [*weights, (0, number(weight))]


def _candidate(strand: Strand, account: Account) -> Record:
    last = strand[-1]
    kinds = [mistake.kind for mistake in account.mistakes if mistake.positions == last.positions]
    gold = last.positions in (account.gold or ())
    missed, false = gold and "missed" in kinds, last.chosen and last.right is False
    return {
        "positions": last.positions,
        "words": located(account, last.positions),
        "origin": str(strand[0].origin),
        "fate": fate(last, account),
        "confidence": "" if last.confidence is None else two_places(last.confidence),
        "verdict": "missed" if missed else "false find" if false else "gold" if gold else "",
        "moments": list(account.acting_on(last)),
        "strand": [_arc(a, account) | {"letter": a.label, "brief": account.own_tag(a)} for a in strand],
    }


def _decision(decision: Decision, index: int) -> Record:
    """`index` is that of its candidate."""
    reasons = [reason._asdict() for reason in decision.reasons]
    return {"index": index, "outcome": decision.outcome, "entry": decision.arc.place, "reasons": reasons}


def _unproposed(span: Span, account: Account) -> Record:
    names = [m.expression for m in account.mistakes if m.positions == span and m.kind == "missed"]
    return {"positions": span, "expression": names[0] if names else account.forms(span)}


def _event(event: Event, account: Account) -> Record:
    step, touched = event.step, [*event.removed, *event.weighed, *event.added]
    letters = dict.fromkeys([arc.label for arc in touched if arc.is_mwe])
    spans = event.targets or sorted({arc.positions for arc in touched})
    change = number(step.amount) if event.weighed else "✎" if event.added else "✗" if event.ended else ""
    return {
        "title": event.mark,
        "place": step.where if step.line else "",
        "rule": f"# {event.comment}\n{event.rule}" if event.comment else event.rule,
        "targets": sorted({position for span in spans for position in span}),
        "target": "; ".join([located(account, span) for span in event.targets]),
        "subject": " ".join(letters) or ", ".join(map(account.forms, spans)),
        "change": "refused" if step.refused else change,
        "evidence": [evidence._asdict() for evidence in event.evidence],
        "effects": list(event_lines(replace(event, targets=[], evidence=[]), account)),
    }


def _mistake(mistake: Mistake, account: Account) -> Record:
    acting = [(moment, event) for moment, event in enumerate(account.events, 1) if event in mistake.events]
    return {
        "kind": KINDS.get(mistake.kind, mistake.kind),
        "positions": mistake.positions,
        "words": located(account, mistake.positions) if mistake.positions else "",
        "expression": mistake.expression,
        "cause": mistake.cause,
        "rules": [{"name": cited(event), "moment": moment} for moment, event in acting],
    }
