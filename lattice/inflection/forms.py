"""The forms of a compound, and the constituents that they are made from."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from ..text.errors import LatticeError, Place
from .morphology import Feature, Features
from .paradigm import MOST_STEPS

MOST_FORMS = 20_000  # of one entry
MOST_TRIALS = 500_000  # of combinations, for one entry

Unfinished = TypeVar("Unfinished", bound=tuple[Any, ...])


class Form(NamedTuple):
    """An inflected form with one reading."""

    pieces: tuple[str, ...]  # its units
    features: Features

    @property
    def text(self) -> str:
        """The form as it is written."""
        return "".join(self.pieces)


class LemmaForms:
    """All the forms of a word, or of a compound that is part of another."""

    def __init__(self, lemma: str, forms: Iterable[Form]) -> None:
        self.lemma = lemma
        self.forms = distinct(forms)
        self.by_features: dict[frozenset[Feature], list[Form]] = {}
        for form in self.forms:
            self.by_features.setdefault(frozenset(form.features), []).append(form)

    def readings(self, text: str) -> list[Features]:
        """Return the features of each form that is spelt so, in any letter case."""
        return [form.features for form in self.forms if form.text.lower() == text.lower()]


class UnitAnalysis(NamedTuple):
    """One analysis of a unit that inflects."""

    inflection: LemmaForms
    features: Features  # of the unit as the lemma has it


Analyses = Sequence[Sequence[UnitAnalysis]]  # for each unit; none for one that does not inflect


class Budget:
    """Stops an entry whose combinations multiply beyond any real paradigm."""

    def __init__(self, place: Place) -> None:
        self._place = place
        self._left = MOST_TRIALS

    def spend(self, trials: int) -> None:
        """Count so many combinations, and raise an error once the entry has needed too many."""
        self._left -= trials
        if self._left < 0:
            raise LatticeError(f"this entry needs more than {MOST_TRIALS:,} combinations to be tried", self._place)

    def admit(self, forms: int) -> None:
        """Raise an error if this is too many forms for one entry."""
        if forms > MOST_FORMS:
            raise LatticeError(f"this entry has more than {MOST_FORMS:,} forms", self._place)

    def take(self, unfinished: Iterable[Unfinished]) -> list[Unfinished]:
        """Return a list of unfinished forms, each with its pieces first. Too many are refused before memory fills."""
        taken = []
        for own in unfinished:
            taken.append(own)
            self.admit(len(taken))
            if len(own[0]) > MOST_STEPS:
                raise LatticeError(f"this entry has a form of more than {MOST_STEPS} units", self._place)
        return taken


def distinct(forms: Iterable[Form]) -> list[Form]:
    """Return the forms without those that repeat an earlier one's text and features."""
    found: dict[tuple[str, frozenset[Feature]], Form] = {}
    for form in forms:
        found.setdefault((form.text, frozenset(form.features)), form)
    return list(found.values())


def spelt(features: Iterable[Feature]) -> str:
    """Return features as a message shows them."""
    return ", ".join(map("=".join, features)) or "no features"


def no_form(compound: str, reasons: Iterable[str], place: Place) -> LatticeError:
    """Return the error for a compound that has no form, with the first few reasons as its hint."""
    return LatticeError(f"`{compound}` yields no form", place, "\n".join(list(dict.fromkeys(reasons))[:3]))
