"""An account as text for the terminal."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from ..formats.reports.display import two_places
from .account import Account, Arc, Event, Mistake
from .fates import cited, fate
from .picture import LEGEND, picture
from .spelling import listed, number
from .tagging import reasons, verdict

_AROUND = 15  # words of a long sentence that are shown on either side of those that matter
KINDS = {"missed": "missed", "false": "false find", "reading": "wrong reading", "example": "failed example"}


def heading(account: Account) -> str:
    return f"Sentence {account.number} ({account.place}{', id ' + account.id if account.id else ''})"


def marked(account: Account, targets: Collection[int], contexts: Collection[int] = ()) -> str:
    """The sentence, with targets in [brackets] and the words that decided contexts in {braces}."""
    size = len(account.words)
    named = [*targets, *contexts] or [0, size]
    start, stop = max(min(named) - _AROUND, 0), max(named) + 1 + _AROUND
    shown = enumerate(account.words[start:stop], start)
    words = [f"[{word}]" if i in targets else f"{{{word}}}" if i in contexts else word for i, word in shown]
    return " ".join(["…"] * (start > 0) + words + ["…"] * (stop < size))


def indented(lines: Iterable[str], depth: int = 1) -> Iterator[str]:
    return ("  " * depth + line if line else "" for line in lines)


def located(account: Account, positions: tuple[int, ...]) -> str:
    return f"{account.forms(positions)} ({', '.join([str(position + 1) for position in positions])})"


def report(account: Account, steps: bool = False) -> Iterator[str]:
    """Yield the full report. `steps` draws the lattice again after each rule, and lists every weight of the tagging."""
    yield from [heading(account), "", *indented([*picture(account), "", LEGEND])]
    if account.mwes:
        yield from ["", "Candidates"]
    for arc in account.mwes:
        lines = [f"{arc.label}: {located(account, arc.positions)}  {arc.spelling}"]
        confidence = [] if arc.confidence is None else [f"confidence {two_places(arc.confidence)}"]
        yield from indented([*lines, *indented([str(arc.origin), fate(arc, account), *confidence])])
    yield from [
        "",
        "Rules, each with its [target] and the {words} that decided it" if account.events else "No rule acted.",
    ]
    for moment, event in enumerate(account.events, 1):
        lines = [*[f"# {event.comment}"] * bool(event.comment), *event_lines(event, account)]
        yield from indented([f"{moment}. {cited(event)}", *indented(lines)])
        if steps:
            yield from indented(["", *picture(account, moment), ""], 2)
    if account.contests:
        yield from ["", "Tagging, with what each weight adds to the lead"]
    for contest in account.contests:
        lines = [f"{located(account, (contest.position,))}: {verdict(contest)}", *indented(reasons(contest, steps))]
        yield from indented(lines)
    yield from ["", f"Best path: {outcome(account)}"]
    chosen = [
        f"{arc.reading.lemma}{', on top' * arc.on_top}: {marked(account, arc.positions)}"
        for arc in account.mwes
        if arc.chosen
    ]
    yield from indented(chosen or ["no MWE"])
    yield from closing(account)


def closing(account: Account) -> Iterator[str]:
    """Yield the end of a report: what the user has switched off, and how the sentence compares with the gold."""
    if lines := switched_off(account):
        yield from ["", "Switched off", *indented(lines)]
    if account.gold is not None or account.mistakes:
        yield from ["", "Against the gold" if account.mistakes else "This agrees with the gold."]
        yield from indented([mistake_line(mistake, account) for mistake in account.mistakes])


def switched_off(account: Account) -> list[str]:
    absent = [f"`{each.expression}`, {located(account, each.positions)}: {each.cause}" for each in account.absences]
    return absent + account.omissions


def outcome(account: Account) -> str:
    weight, chosen = f"weight {number(account.weight)}", [arc for arc in account.mwes if arc.chosen]
    if account.margin is None:
        return f"{weight}, no other is left"
    closest = [arc.label for arc in chosen if arc.margin == account.margin and len(chosen) > 1]
    return f"{weight}, margin {account.margin:g}" + (f" (at {listed(closest)})" if closest else "")


def event_lines(event: Event, account: Account) -> Iterator[str]:
    if event.targets:
        witnesses = [position for evidence in event.evidence for position in evidence.positions]
        yield marked(account, [position for target in event.targets for position in target], witnesses)
    for evidence in event.evidence:
        yield f"{evidence.context}: {evidence.finding}"
    if event.step.refused:
        yield "refused, as no complete path would remain"
    heirs = {arc.heir: arc for arc in event.removed if arc.heir}
    for heir, arc in heirs.items():
        yield f"changes {named(arc, account)} to {heir.spelling}"
    effects = [
        ("removes", [arc for arc in event.removed if not arc.heir]),
        ("leaves on no complete path", event.dropped),
        ("adds", [arc for arc in event.added if arc not in heirs]),
        (f"gives {number(event.step.amount)} to", event.weighed),
    ]
    yield from [f"{verb} {named(arc, account)}" for verb, arcs in effects for arc in arcs]


def named(arc: Arc, account: Account) -> str:
    if not arc.is_mwe:
        return f"{arc.spelling} of {located(account, arc.positions)}"
    return f"{arc.label} `{arc.reading.lemma}`" + (f" ({tag})" if (tag := account.own_tag(arc)) else "")


def mistake_line(mistake: Mistake, account: Account, opening: str = "") -> str:
    where = located(account, mistake.positions)
    return f"{opening or KINDS[mistake.kind]} `{mistake.expression}`, {where}: {mistake.cause}"


def printable(text: str) -> str:
    """Users' text must not steer the terminal."""
    return text if text.isprintable() else "".join([c if c.isprintable() or c == "\n" else "\ufffd" for c in text])
