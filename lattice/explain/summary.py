"""The short report: what became of each candidate, and the reasons that decided it."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ..text.wording import counted
from .account import Account, Arc, Firing
from .outcomes import cited
from .reasons import Decision, Reason, decisions
from .text import closing, firing_lines, heading, indented, located, marked

HINT = "`--full` shows the lattice and every rule that acted."
_MOST_HOPELESS = 4  # that get a line each


def summary(account: Account, featured: Collection[Arc] = (), firings: Collection[Firing] = ()) -> Iterator[str]:
    """Yield the lines of the short report. The user has asked about the `featured` candidates and the `firings`."""
    shown, hopeless = decisions(account, featured)
    yield from [heading(account), f"  {marked(account, ())}"]
    for decision in shown:
        yield from ["", f"{_headline(decision, account)}  ({decision.arc.place})"]
        width = max([len(reason.sign) for reason in decision.reasons], default=0)
        yield from indented([f"{reason.sign:>{width}}  {_spelt(reason)}" for reason in decision.reasons], 2)
    if not (account.mwes or account.absences):
        yield from ["", "The lexicon proposed no expression."]
    if hopeless:
        yield ""
    listed = hopeless if len(hopeless) <= _MOST_HOPELESS else hopeless[: _MOST_HOPELESS - 1]
    for decision in listed:
        yield " ".join([f"{_headline(decision, account)}.", *map(_spelt, decision.reasons[:1])])
    if len(listed) < len(hopeless):
        yield f"… and {counted(len(hopeless) - len(listed), 'more candidate')}, not kept."
    for firing in firings:
        yield from ["", cited(firing), *indented(firing_lines(firing, account))]
    yield from closing(account)


def _headline(decision: Decision, account: Account) -> str:
    arc = decision.arc
    name = " ".join([f"`{arc.reading.lemma}`", *arc.reading.tags[:1]])
    return f"{arc.sign} {name}, {located(account, arc.positions)}: {decision.outcome}"


def _spelt(reason: Reason) -> str:
    return f"{reason.text}  ({reason.source})"
