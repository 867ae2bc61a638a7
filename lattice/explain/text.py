"""Renders an account as the full report for the terminal, and has the phrases that the other reports share."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from ..formats.reports.display import two_places
from ..text.wording import listed
from .account import Account, Arc, Firing, Mistake
from .outcomes import cited, outcome_of, tagging_reasons, tagging_verdict, title
from .picture import LEGEND, picture
from .spelling import number

_AROUND = 15  # words of a long sentence that are shown on either side of those that matter
KINDS = {"missed": "missed", "false": "false find", "reading": "wrong reading", "example": "failed example"}


def heading(account: Account) -> str:
    """Return the line that names a sentence by its number, place and id."""
    return f"Sentence {account.number} ({account.place}{', id ' + account.id if account.id else ''})"


def marked(account: Account, targets: Collection[int], contexts: Collection[int] = ()) -> str:
    """Return the sentence, with targets in [brackets] and the words that decided contexts in {braces}."""
    size = len(account.words)
    named = [*targets, *contexts] or [0, size]
    start, stop = max(min(named) - _AROUND, 0), max(named) + 1 + _AROUND
    shown = enumerate(account.words[start:stop], start)
    words = [f"[{word}]" if i in targets else f"{{{word}}}" if i in contexts else word for i, word in shown]
    return " ".join(["…"] * (start > 0) + words + ["…"] * (stop < size))


def indented(lines: Iterable[str], depth: int = 1) -> Iterator[str]:
    """Yield the lines with two spaces before each for every level of depth. Empty lines stay empty."""
    return ("  " * depth + line if line else "" for line in lines)


def located(account: Account, positions: tuple[int, ...]) -> str:
    """Return the words at these positions, followed by their numbers."""
    return f"{account.forms(positions)} ({', '.join([str(position + 1) for position in positions])})"


def report(account: Account, steps: bool = False) -> Iterator[str]:
    """Yield the full report. `steps` draws the lattice again after each rule, and lists every weight of the tagging."""
    yield from [heading(account), "", *indented([*picture(account), "", LEGEND])]
    if account.mwes:
        yield from ["", "Candidates"]
    for arc in account.mwes:
        yield f"  {arc.label}: {located(account, arc.positions)}  {arc.spelling}"
        confidence = [] if arc.confidence is None else [f"confidence {two_places(arc.confidence)}"]
        yield from indented([str(arc.origin), outcome_of(arc, account), *confidence], 2)
    yield ""
    yield "Rules, each with its [target] and the {words} that decided it" if account.firings else "No rule acted."
    for moment, firing in enumerate(account.firings, 1):
        lines = [*[f"# {firing.comment}"] * bool(firing.comment), *firing_lines(firing, account)]
        yield from indented([f"{moment}. {cited(firing)}", *indented(lines)])
        if steps:
            yield from indented(["", *picture(account, moment), ""], 2)
    if account.reading_margins:
        yield from ["", "Tagging, with what each weight adds to the lead"]
    for margin in account.reading_margins:
        yield f"  {located(account, (margin.position,))}: {tagging_verdict(margin)}"
        yield from indented(tagging_reasons(margin, steps), 2)
    yield from ["", f"Best path: {path_outcome(account)}"]
    kept = [arc for arc in account.mwes if arc.chosen]
    chosen = [f"{arc.reading.lemma}{', on top' * arc.on_top}: {marked(account, arc.positions)}" for arc in kept]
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
    """Return a line for each match, file or rule that the user has switched off."""
    absent = [f"`{each.expression}`, {located(account, each.positions)}: {each.cause}" for each in account.absences]
    return absent + account.omissions


def path_outcome(account: Account) -> str:
    """Return the weight of the best path, and its margin over the next."""
    weight, chosen = f"weight {number(account.weight)}", [arc for arc in account.mwes if arc.chosen]
    if account.margin is None:
        return f"{weight}, no other is left"
    closest = [arc.label for arc in chosen if arc.margin == account.margin and len(chosen) > 1]
    return f"{weight}, margin {account.margin:g}" + (f" (at {listed(closest)})" if closest else "")


def firing_lines(firing: Firing, account: Account) -> Iterator[str]:
    """Yield where a rule acted, why its contexts held, and what it changed."""
    if firing.targets:
        contexts = [position for evidence in firing.evidence for position in evidence.positions]
        yield marked(account, [position for target in firing.targets for position in target], contexts)
    for evidence in firing.evidence:
        yield f"{evidence.context}: {evidence.finding}"
    yield from effects(firing, account)


def effects(firing: Firing, account: Account) -> Iterator[str]:
    """Yield a line for each change that a firing made."""
    if firing.refused:
        yield "refused, as no complete path would remain"
    successors = {arc.successor: arc for arc in firing.removed if arc.successor}
    for successor, arc in successors.items():
        yield f"changes {named(arc, account)} to {successor.spelling}"
    changes = [
        ("removes", [arc for arc in firing.removed if not arc.successor]),
        ("leaves on no complete path", firing.dropped),
        ("adds", [arc for arc in firing.added if arc not in successors]),
        (f"gives {number(firing.step.amount)} to", firing.weighed),
    ]
    yield from [f"{verb} {named(arc, account)}" for verb, arcs in changes for arc in arcs]


def named(arc: Arc, account: Account) -> str:
    """Return what a report calls an arc: an MWE by its letter, and a reading by its tags and its word."""
    if not arc.is_mwe:
        return f"{arc.spelling} of {located(account, arc.positions)}"
    return title(arc) + (f" ({tag})" if (tag := account.own_tag(arc)) else "")


def mistake_line(mistake: Mistake, account: Account, opening: str = "") -> str:
    """Return a mistake and its cause in one line, which starts with `opening` or else with its kind."""
    where = located(account, mistake.positions)
    return f"{opening or KINDS[mistake.kind]} `{mistake.expression}`, {where}: {mistake.cause}"


def printable(text: str) -> str:
    """Return the text with a stand-in for each character that could steer the terminal."""
    return text if text.isprintable() else "".join([c if c.isprintable() or c == "\n" else "\ufffd" for c in text])
