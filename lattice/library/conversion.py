"""Converting between the public values and the engine's own sentences."""

from __future__ import annotations

from ..decode.confidence import CERTAIN
from ..formats.concordance import as_found
from ..formats.corpus_tokens import on_tokens
from ..formats.passages import find_of
from ..formats.surface import Surface, surface_of
from ..model import sentence as model
from .values import Mwe, Occurrence, Path, Reading, Word


def inner_word(word: Word, number: int) -> model.Word:
    """Return the engine's word for a program's. `number` is its place in the sentence, from 1."""
    readings = tuple(map(_inner_reading, word.readings)) or (model.NO_READING,)
    return model.Word(word.form, readings, id=number, head=None if word.head is None else word.head + 1)


def _inner_reading(reading: Reading) -> model.Reading:
    tags = reading.tags.split() if isinstance(reading.tags, str) else reading.tags
    return model.Reading(reading.lemma, tuple(tags), _inner_reading(reading.sub) if reading.sub else None)


def _reading(reading: model.Reading) -> Reading:
    return Reading(reading.lemma, reading.tags, reading.sub and _reading(reading.sub))


def path_of(sentence: model.Sentence) -> Path:
    sentence = on_tokens(sentence)
    words = [
        Word(word.form, tuple([_reading(r) for r in sentence.analyses(position) if not r.is_placeholder]), head)
        for position, (word, head) in enumerate(zip(sentence.words, sentence.heads(), strict=True))
    ]
    return Path(tuple(words), mwes_of(sentence), sentence.weight)


def mwes_of(sentence: model.Sentence) -> tuple[Mwe, ...]:
    """Return the MWEs in the order of the text. Those of plain text come with their offsets."""
    if sentence.mwes and sentence.format == "text":
        return tuple(occurrences_of(sentence, surface_of(sentence)))
    return tuple([_mwe(arc, sentence) for arc in sorted(sentence.mwes, key=model.MweArc.precedence)])


def occurrences_of(sentence: model.Sentence, surface: Surface) -> list[Occurrence]:
    """Return the MWEs of a sentence whose `surface` has the offsets of its words."""
    occurrences, context = [], surface.text.strip()
    for arc in sorted(sentence.mwes, key=model.MweArc.precedence):
        find = find_of(arc, sentence, surface)
        text, spans = as_found([surface.text[start:end] for start, end in find.parts]), find.offsets
        fields, start, end = vars(_mwe(arc, sentence)), spans[0][0], spans[-1][1]
        occurrences.append(Occurrence(**fields, text=text, start=start, end=end, spans=spans, sentence=context))
    return occurrences


def _mwe(arc: model.MweArc, sentence: model.Sentence) -> Mwe:
    return Mwe(
        arc.reading.lemma,
        arc.category,
        arc.positions,
        tuple([sentence.words[position].form for position in arc.positions]),
        arc.reading.tags + arc.shape,
        round(arc.reading.weight, 6),
        arc.reason,
        arc.value,
        arc.canonical,
        CERTAIN if arc.confidence is None else arc.confidence,
    )
