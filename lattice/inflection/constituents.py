"""What the providers of simple words know about the annotated units of a dictionary."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .delac import Annotation, Compound
from .forms import Form, Inflection
from .morphology import Morphology
from .simple_words import Lexeme, Query, SimpleWords


def query(text: str, annotation: Annotation) -> Query:
    return Query(annotation.lemma or text, annotation.pos, annotation.lemma is not None)


def look_up(
    compounds: Iterable[Compound], providers: Sequence[SimpleWords], morphology: Morphology
) -> dict[Query, list[Inflection]]:
    """The first provider that knows a word answers for it. A capitalised word may be known in lower case."""
    queries = dict.fromkeys([query(text, own) for compound in compounds for text, own in compound.units if own])
    lowered = {own: own._replace(word=own.word.lower()) for own in queries}
    lexemes: dict[Query, list[Lexeme]] = {}
    for provider in providers:
        lexemes |= provider.look_up([own for own in dict.fromkeys([*queries, *lowered.values()]) if own not in lexemes])
    found = {}
    for own, lower in lowered.items():
        known, model = (lexemes[own], "") if own in lexemes else (lexemes.get(lower, []), own.word)
        found[own] = [_inflection(lexeme, model, morphology) for lexeme in known]
    return found


def _inflection(lexeme: Lexeme, model: str, morphology: Morphology) -> Inflection:
    """With the capitals of the model."""
    forms = []
    for text, reading in lexeme.forms:
        if (features := morphology.known(reading)) is not None:
            if model:
                text = text.upper() if model.isupper() and len(model) > 1 else text[0].upper() + text[1:]
            forms.append(Form((text,), features))
    return Inflection(lexeme.lemma, forms)
