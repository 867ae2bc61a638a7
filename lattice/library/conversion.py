"""Converting between the public values and the engine's own sentences."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from ..decode.confidence import CERTAIN
from ..formats.companion.corpus_tokens import on_tokens
from ..formats.reports.concordance import as_found
from ..formats.reports.passages import found_mwe
from ..formats.running_text import RunningText, running_text_of
from ..model import sentence as model
from ..text.errors import LatticeError
from . import arguments
from .values import Mwe, Occurrence, Path, Reading, Word, features

_EXAMPLE = 'Write `Word("took", [Reading("take", ["VERB"])])`.'
_FEATURES = re.compile(r"[^=|]+=[^=|]+(?:\|[^=|]+=[^=|]+)+")  # as in CoNLL-U's FEATS


def inner_words(given: object) -> list[model.Word]:
    """Return the engine's words for a program's sentence. Raise `LatticeError` for the first part that is amiss."""
    words = arguments.items(given, "words", "a list of `Word`s", "`run_text` takes a text." * isinstance(given, str))
    return [_inner_word(word, position, len(words)) for position, word in enumerate(words)]


def _inner_word(word: object, position: int, length: int) -> model.Word:
    name = f"words[{position}]"
    has_readings = isinstance(word, Word) and isinstance(word.readings, Sequence)
    if not (isinstance(word, Word) and has_readings and all(isinstance(each, Reading) for each in word.readings)):
        raise LatticeError(f"expected a `Word` with `Reading`s as `{name}`, not {word!r}", hint=_EXAMPLE)
    form = arguments.string(word.form, f"{name}.form")
    head = None if word.head is None else arguments.integer(word.head, f"{name}.head")
    if head is not None and not -1 <= head < length:
        hint = "Positions count from 0, and the root's head is -1."
        raise LatticeError(f"the head of `{form}`, {head}, is no word of this sentence", hint=hint)
    readings = tuple([_inner_reading(each, f"{name}.readings[{index}]") for index, each in enumerate(word.readings)])
    return model.Word(form, readings or (model.NO_READING,), id=position + 1, head=None if head is None else head + 1)


def _inner_reading(reading: object, name: str) -> model.Reading:
    if not isinstance(reading, Reading):
        raise arguments.refusal(name, "a `Reading`", reading, _EXAMPLE)
    hint = 'Write "_" for a lemma that is not known.' * (reading.lemma is None)
    lemma = arguments.string(reading.lemma, f"{name}.lemma", hint=hint)
    sub = _inner_reading(reading.sub, f"{name}.sub") if reading.sub else None
    return model.Reading(lemma, tuple(_tags(reading.tags, f"{name}.tags")), sub)


def _tags(given: object, name: str) -> Iterator[str]:
    """Yield the tags. An item may be a word's features as taggers give them: `A=b|C=d`, a dictionary, or None."""
    tags = given.split() if isinstance(given, str) else arguments.items(given, name, "a list of strings")
    for index, tag in enumerate(tags):
        if isinstance(tag, Mapping):
            yield from features(tag)
        elif tag is not None:
            tag = arguments.string(tag, f"{name}[{index}]")
            yield from tag.split("|") if _FEATURES.fullmatch(tag) else [tag]


def _reading(reading: model.Reading) -> Reading:
    return Reading(reading.lemma, reading.tags, reading.sub and _reading(reading.sub))


def path_of(sentence: model.Sentence) -> Path:
    """Return a decided sentence as the public `Path`, on the corpus's own tokens."""
    sentence = on_tokens(sentence)
    words = [
        Word(word.form, tuple([_reading(r) for r in sentence.analyses(position) if not r.is_placeholder]), head)
        for position, (word, head) in enumerate(zip(sentence.words, sentence.heads(), strict=True))
    ]
    return Path(tuple(words), mwes_of(sentence), sentence.weight)


def mwes_of(sentence: model.Sentence) -> tuple[Mwe, ...]:
    """Return the MWEs in the order of the text. Those of plain text come with their offsets."""
    if sentence.mwes and sentence.format == "text":
        return tuple(occurrences_of(sentence, running_text_of(sentence)))
    return tuple([_mwe(arc, sentence) for arc in sorted(sentence.mwes, key=model.MweArc.precedence)])


def occurrences_of(sentence: model.Sentence, running: RunningText) -> list[Occurrence]:
    """Return the MWEs of a sentence whose running text has the offsets of its words."""
    occurrences, context = [], running.text.strip()
    for arc in sorted(sentence.mwes, key=model.MweArc.precedence):
        find = found_mwe(arc, sentence, running)
        text, spans = as_found([running.text[start:end] for start, end in find.parts]), find.offsets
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
