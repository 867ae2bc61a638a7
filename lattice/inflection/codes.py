"""LabEL's paradigm codes, which say how far a word inflects inside a compound."""

from __future__ import annotations

from typing import NamedTuple

from ..text.errors import LatticeError, suggestion
from ..text.sources import Source
from .forms import Form, UnitAnalysis
from .lines import pointing, settings
from .morphology import Feature, Morphology


class ParadigmCode(NamedTuple):
    """The forms to which a paradigm code limits a word."""

    readings: frozenset[frozenset[Feature]]  # if there are any, the word has one of them
    varying: frozenset[str]  # otherwise, the categories in which it may differ from its form in the lemma


def allowed(constituent: UnitAnalysis, code: ParadigmCode | None) -> list[Form]:
    """Return the forms that a word may have in its compound, with the features that it passes on.

    With no code, it varies where it is written as its lemma is. So *direitos* stays plural and *atómica* feminine,
    and no word gains a category, as a diminutive would.
    """
    inflection, written = constituent
    if code and code.readings:
        return [form for form in inflection.forms if frozenset(form.features) in code.readings]
    cited = {feature for reading in inflection.readings(inflection.lemma) or [written] for feature in reading}
    varying = code.varying if code else {name for name, _ in cited & set(written)}
    forms = [own for own in inflection.forms if all(name in varying for name, _ in set(written) ^ set(own.features))]
    # A degree that is part of the lemma is no inflection of the compound: *arte menor* is not a comparative.
    degree = {feature for feature in written if feature[0] not in {*varying, *dict(cited)}}
    if degree and frozenset(written) - degree in inflection.by_features:
        return [Form(pieces, tuple([own for own in features if own not in degree])) for pieces, features in forms]
    return forms


def read_codes(source: Source, morphology: Morphology) -> dict[str, ParadigmCode]:
    """Return the codes of lines such as `A201 : ms mp` (these readings), `N201 : Nb` (this varies) and `N000 : -`."""
    codes: dict[str, ParadigmCode] = {}
    for names, value, place in settings(source):
        words = [word for word in value.replace(",", " ").replace(":", " ").split() if word != "-"]
        varying = frozenset([word for word in words if word in morphology.categories])
        readings = set()
        for word in [word for word in words if word not in varying]:
            if (features := morphology.known(word)) is None:
                hint = suggestion(word, morphology.categories, "Write readings, as in `ms mp`, or categories, as `Nb`.")
                raise LatticeError(f"`{word}` is neither a reading nor a category", pointing(place, word), hint)
            readings.add(frozenset(features))
        if readings and varying:
            raise LatticeError("this code has both readings and categories", place, "Give only one of the two.")
        for name in names.replace(",", " ").split():
            if name in codes:
                raise LatticeError(f"the code `{name}` is defined twice", pointing(place, name))
            codes[name] = ParadigmCode(frozenset(readings), varying)
    return codes
