"""The canonical forms of a productive entry, which have a lemma in the place of each slot."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ..entry import Entry

PRODUCTIVE = "<productive>"


def filled(pieces: Sequence[str], lemmas: Iterable[str]) -> str:
    """`lemmas` has one for each slot, and so for each of the fixed pieces after the first."""
    form = pieces[0]
    for number, lemma in enumerate(lemmas, 1):
        form += lemma.lower() + pieces[number]
    return form


def refilled(entry: Entry, form: str) -> str:
    """Return the citation form that an entry states, with the lemmas that fill its slots in this canonical form."""
    found, citation = form_pattern(entry).match(form), entry.cited_as
    slots = [component.form for component in entry.components if component.slot]
    for slot, lemma in zip(slots, found.groups() if found else (), strict=False):
        citation = citation.replace(slot, lemma, 1)
    return citation


def form_pattern(entry: Entry) -> re.Pattern[str]:
    """Matches the forms that the entry could give, in any letter case, with a group for each slot."""
    return re.compile("(.+?)".join(map(re.escape, fixed_pieces(entry))) + r"\Z", re.IGNORECASE)


def can_give(entry: Entry, form: str) -> bool:
    """Return whether a productive entry has this form with some word in each slot."""
    fit = form_pattern(entry).match(form)
    return fit is not None and " " not in "".join(fit.groups())


def fixed_pieces(entry: Entry) -> tuple[str, ...]:
    """The form, cut at its slots."""
    pieces = [entry.form]
    for component in entry.components:
        if component.slot:
            pieces[-1:] = pieces[-1].partition(component.form)[::2]
    return tuple(pieces)
