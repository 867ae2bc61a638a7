"""LabEL: every combination of the words' forms in which they agree. The compound inherits their features."""

from __future__ import annotations

from collections.abc import Mapping

from .codes import ParadigmCode, allowed
from .delac import Compound
from .forms import Analyses, Budget, Form, distinct, no_form, spelt
from .morphology import Morphology


def agree(
    compound: Compound, analyses: Analyses, codes: Mapping[str, ParadigmCode], morphology: Morphology
) -> list[Form]:
    """Return the forms in which no category has two values. A word that lacks a category takes it from the others."""
    budget = Budget(compound.place)
    forms = [Form((), ())]
    for (text, annotation), constituents in zip(compound.units, analyses, strict=True):
        if annotation is None:
            forms = [Form((*form.pieces, text), form.features) for form in forms]
            continue
        code = codes.get(annotation.code)
        own = distinct([form for each in constituents for form in allowed(each, code)])
        budget.spend(len(forms) * len(own))
        agreeing = budget.take(
            Form(form.pieces + word.pieces, tuple(dict(form.features + word.features).items()))
            for form in forms
            for word in own
            if len(dict(form.features + word.features)) == len({*form.features, *word.features})
        )
        if not agreeing:
            reason = f"The code `{annotation.code}` allows no form of `{text}`."
            if own:
                reason = f"`{text}` ({_choices(own)}) does not agree with the words before it ({_choices(forms)})."
            raise no_form(compound.lemma, [reason], compound.place)
        forms = agreeing
    return sorted(distinct(forms), key=lambda form: morphology.rank(form.features))


def _choices(forms: list[Form]) -> str:
    return "; ".join(list(dict.fromkeys([spelt(form.features) for form in forms]))[:4])
