"""The canonical forms of a productive entry, which have a lemma in the place of each slot."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ..entry import Entry

PRODUCTIVE = "<productive>"


def filled(pieces: Sequence[str], lemmas: Iterable[str]) -> str:
    """Return the canonical form that has one of these lemmas between any two of an entry's `fixed_pieces`."""
    form = pieces[0]
    for number, lemma in enumerate(lemmas, 1):
        form += lemma.lower() + pieces[number]
    return form


def refilled(entry: Entry, form: str) -> str:
    """Return the citation form that an entry states, with the lemmas that fill its slots in this canonical form."""
    found, citation = form_regex(entry).match(form), entry.cited_as
    slots = [component.form for component in entry.components if component.slot]
    for slot, lemma in zip(slots, found.groups() if found else (), strict=False):
        citation = citation.replace(slot, lemma, 1)
    return citation


def form_regex(entry: Entry) -> re.Pattern[str]:
    """Return a regex for the forms that an entry could give, in any letter case, with a group for each slot."""
    return re.compile("(.+?)".join(map(re.escape, fixed_pieces(entry))) + r"\Z", re.IGNORECASE)


def can_give(entry: Entry, form: str) -> bool:
    """Return whether a productive entry has this form with some word in each slot."""
    fit = form_regex(entry).match(form)
    return fit is not None and " " not in "".join(fit.groups())


def fixed_pieces(entry: Entry) -> tuple[str, ...]:
    """Return the parts of an entry's form before, between and after its slots."""
    pieces = [entry.form]
    for component in entry.components:
        if component.slot:
            pieces[-1:] = pieces[-1].partition(component.form)[::2]
    return tuple(pieces)
