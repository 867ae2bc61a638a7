"""Looking up the forms of the simple words in compounds, in a DELAF or any other provider."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from ..caching.memo import Memo
from ..text.sources import Source
from .delac import Annotation, Compound, part_of_speech
from .delaf import read_delaf
from .forms import Form, LemmaForms
from .morphology import Morphology


class Query(NamedTuple):
    """A word to look up, with its part of speech."""

    word: str
    pos: str
    is_lemma: bool = True  # otherwise it is any form of its lemma


class Lexeme(NamedTuple):
    """A lemma with all its forms."""

    lemma: str
    forms: list[tuple[str, str]]  # each with the letters of one reading


class SimpleWords(Protocol):
    """A provider of the forms of simple words."""

    def look_up(self, queries: Collection[Query]) -> Mapping[Query, list[Lexeme]]:
        """Return the lexemes of the queries that it knows. All the words of a dictionary are asked for at once."""


class Delaf:
    """A DELAF as a provider. It reads its source once, and keeps only what may be asked for."""

    def __init__(self, source: Source) -> None:
        self._source = source

    def look_up(self, queries: Collection[Query]) -> Mapping[Query, list[Lexeme]]:
        """Return the lexemes that have each lemma or form."""
        lemmas = {(word, pos) for word, pos, is_lemma in queries if is_lemma}
        forms = {(word, pos) for word, pos, is_lemma in queries if not is_lemma}
        open_classes = {pos for _, pos in forms}  # any of their lemmas may yet turn out to have a wanted form
        classes = Memo(part_of_speech)
        lexemes: dict[tuple[str, str], Lexeme] = {}
        found: dict[Query, list[Lexeme]] = {}
        for line in read_delaf(self._source):
            pos = classes[line.pos]
            key = line.lemma, pos
            if pos in open_classes or key in lemmas:
                if (lexeme := lexemes.get(key)) is None:
                    lexeme = lexemes[key] = Lexeme(line.lemma, [])
                    if key in lemmas:
                        found[Query(*key)] = [lexeme]
                lexeme.forms.extend([(line.form, reading) for reading in line.readings or [""]])
                if (line.form, pos) in forms:
                    owners = found.setdefault(Query(line.form, pos, False), [])
                    owners += [] if lexeme in owners else [lexeme]
        return found


def query(text: str, annotation: Annotation) -> Query:
    """Return the query for an annotated unit: its lemma if the annotation has one, and otherwise its text."""
    return Query(annotation.lemma or text, annotation.pos, annotation.lemma is not None)


def look_up(
    compounds: Iterable[Compound], providers: Sequence[SimpleWords], morphology: Morphology
) -> dict[Query, list[LemmaForms]]:
    """Return the inflections of each annotated unit, from the first provider that knows it, if only in lower case."""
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


def _inflection(lexeme: Lexeme, model: str, morphology: Morphology) -> LemmaForms:
    """Return the forms of a lexeme that the morphology knows, with the capitals of `model`."""
    forms = []
    for text, reading in lexeme.forms:
        if (features := morphology.known(reading)) is not None:
            if model:
                text = text.upper() if model.isupper() and len(model) > 1 else text[0].upper() + text[1:]
            forms.append(Form((text,), features))
    return LemmaForms(lexeme.lemma, forms)
