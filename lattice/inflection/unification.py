"""Multiflex: the forms that a paradigm's paths give an entry, under every binding of their variables."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product

from .delac import Compound
from .forms import Analyses, Budget, Form, UnitAnalysis, distinct, no_form, spelt
from .morphology import ABSENT, Features, Morphology
from .paradigm import Equation, Paradigm, Path, PathStep

Bindings = dict[str, str]
_Chosen = Sequence[UnitAnalysis | None]  # one analysis for each unit that has any
_State = tuple[tuple[str, ...], Bindings, dict[str, str]]  # the pieces, bindings and features of an unfinished form


def unify(compound: Compound, analyses: Analyses, paradigm: Paradigm, morphology: Morphology) -> list[Form]:
    """Return the distinct forms that a paradigm gives an entry, or raise an error if there is none."""
    return _Unifier(compound, paradigm, morphology).forms(analyses)


class _Unifier:
    """Follows the paths of a paradigm for one entry, and keeps the forms found and the reasons why paths failed."""

    def __init__(self, compound: Compound, paradigm: Paradigm, morphology: Morphology) -> None:
        self._budget = Budget(compound.place)
        self._compound = compound
        self._paradigm = paradigm
        self._categories = morphology.categories
        self._forms: list[Form] = []
        self._reasons: dict[str, None] = {}

    def forms(self, analyses: Analyses) -> list[Form]:
        choices: list[Sequence[UnitAnalysis | None]] = [own or [None] for own in analyses]
        self._budget.spend(math.prod(map(len, choices)))
        for constituents in product(*choices):
            self._follow(constituents)
        if not self._forms:
            raise no_form(self._compound.lemma, self._reasons, self._compound.place)
        return distinct(self._forms)

    def _follow(self, constituents: _Chosen) -> None:
        for path in self._paradigm.paths:
            self._budget.spend(len(path))
            states: list[_State] = [((), {}, {})] if self._fits(path) else []
            for step in path:
                self._budget.spend(len(states))
                states = self._budget.take(new for state in states for new in self._advance(state, step, constituents))
            for pieces, _, features in states:
                if any(piece.strip() for piece in pieces):
                    self._forms.append(Form(pieces, tuple([own for own in features.items() if own[1] != ABSENT])))
                else:
                    self._fail(f"A path of `{self._paradigm.name}` has no text.")
            self._budget.admit(len(self._forms))

    def _fail(self, reason: str) -> None:
        self._reasons[reason] = None

    def _fits(self, path: Path) -> bool:
        name, units = self._paradigm.name, self._compound.units
        categories: dict[str, str] = {}
        for step in path:
            if step.unit > len(units):
                listed = " ".join([f"${number}=`{unit.text}`" for number, unit in enumerate(units, 1)])
                self._fail(f"`{name}` uses ${step.unit}, but the units are {listed}.")
                return False
            for category, value, _ in step.equations:
                if value[0] == "$" and categories.setdefault(value, category) != category:
                    self._fail(f"{step.place} uses `{value}` for both `{categories[value]}` and `{category}`.")
                    return False
        return True

    def _advance(self, state: _State, step: PathStep, constituents: _Chosen) -> Iterator[_State]:
        pieces, bindings, features = state
        text = self._compound.units[step.unit - 1].text if step.unit else step.text
        if not (step.unit or step.text):
            for bound, values in self._solve(step.equations, bindings, ()):
                yield pieces, bound, features | values
        elif not step.equations:
            yield (*pieces, text), bindings, features
        elif constituent := constituents[step.unit - 1]:
            for bound, values in self._solve(step.equations, bindings, constituent.features):
                for form in self._inflect(constituent, values):
                    yield pieces + form.pieces, bound, features
        else:
            name = self._paradigm.name
            self._fail(f"`{name}` inflects ${step.unit}, `{text}`, which has no `(lemma.CODE:features)`.")

    def _solve(
        self, equations: Sequence[Equation], bindings: Bindings, written: Features
    ) -> Iterator[tuple[Bindings, dict[str, str]]]:
        """Yield each way to bind the variables, with the values that the equations then give."""
        for own in equations:
            if own.inherits:
                value = dict(written).get(own.category, ABSENT)
                if value not in self._categories[own.category]:
                    self._fail(f"`{own}` finds no `{own.category}` among the features {spelt(written)}.")
                    return
                if bindings.get(own.value, value) != value:
                    self._fail(f"`{own}` finds `{value}`, where the path needs `{bindings[own.value]}`.")
                    return
                bindings = bindings | {own.value: value}
        free = {name: self._categories[own] for own, name, _ in equations if name[0] == "$" and name not in bindings}
        self._budget.spend(math.prod(map(len, free.values())))
        for values in product(*free.values()):
            bound = bindings | dict(zip(free, values, strict=True))
            yield bound, {category: bound.get(value, value) for category, value, _ in equations}

    def _inflect(self, constituent: UnitAnalysis, values: dict[str, str]) -> list[Form]:
        """Return a unit's forms with these values. The features must be equal, so `ms` selects no diminutive."""
        features = dict(constituent.features)
        for category, value in values.items():
            if category in features or ABSENT in self._categories[category]:
                features[category] = value
        wanted = [feature for feature in features.items() if feature[1] != ABSENT]
        forms = constituent.inflection.by_features.get(frozenset(wanted), [])
        self._budget.spend(len(forms))
        if not (forms or self._forms):
            self._fail(f"`{constituent.inflection.lemma}` has no form with exactly {spelt(wanted)}.")
        return forms
