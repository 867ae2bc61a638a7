"""A rule of a scheme, and what the rules that change one word make of it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..model.conditions import Condition
from ..model.sentence import Reading, fold
from ..model.tagset import Tagset
from .editable import Derived, relation_of, with_relation
from .tagset_file import WORD_ACTIONS

Analyses = tuple[str, tuple[Derived, ...]]
"""A word's form and its readings."""


class SchemeRule(NamedTuple):
    """An action, for each word that meets the condition and from which the steps of its route lead somewhere."""

    action: str
    arguments: tuple[str, ...]
    condition: Condition
    route: str  # its key among the routes of the scheme; empty if the rule has no steps

    @property
    def is_local(self) -> bool:
        """Whether the rule looks at one word and changes only that."""
        return self.action in WORD_ACTIONS and not self.route


def changed(rules: Sequence[SchemeRule], tagset: Tagset, word: Analyses) -> Analyses:
    """Apply these rules in turn to a word, whatever their steps say. `tagset` has compiled their conditions."""
    form, readings = word
    facts = [tagset.own_facts(form, reading) for reading, _ in readings]
    for action, arguments, condition, _ in rules:
        if not any(map(condition, facts)):
            continue
        marked = list(zip(readings, map(condition, facts), strict=True))
        if action == "HIDE":
            readings = tuple([derived for derived, is_met in marked if not is_met]) or readings
        elif action == "FORM":
            lemma = next(reading.lemma for (reading, _), is_met in marked if is_met)
            form = lemma if arguments == ("-",) else arguments[0]
        else:
            change = _CHANGES[action]
            readings = tuple([(change(r, arguments, form) if is_met else r, index) for (r, index), is_met in marked])
        facts = [tagset.own_facts(form, reading) for reading, _ in readings]
    return form, readings


def _with_tag(reading: Reading, arguments: tuple[str, ...], form: str) -> Reading:
    """Return the reading with one more tag, before its relation."""
    if arguments[0] in reading.tags:
        return reading
    return with_relation(reading._replace(tags=reading.tags + arguments), relation_of(reading))


def _retagged(reading: Reading, arguments: tuple[str, ...], form: str) -> Reading:
    old, new = arguments
    return reading._replace(tags=tuple(dict.fromkeys([new if tag == old else tag for tag in reading.tags])))


def _with_lemma(reading: Reading, arguments: tuple[str, ...], form: str) -> Reading:
    """Return the reading with a new lemma. `-` stands for the form, and `-se` for the lemma without that ending."""
    (lemma,) = arguments
    if lemma.startswith("-"):
        lemma = reading.lemma.removesuffix(lemma[1:]) if lemma[1:] else fold(form)
    return reading._replace(lemma=lemma)


_CHANGES: dict[str, Callable[[Reading, tuple[str, ...], str], Reading]] = {
    "ADD": _with_tag,
    "RETAG": _retagged,
    "LEMMA": _with_lemma,
}
