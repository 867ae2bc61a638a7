"""A best path with each contiguous MWE as one token, unless its entry keeps the components apart for a parser."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ..model.sentence import SEPARATE, MweArc, Part, Reading, Sentence, Word
from . import apertium, conllu_merging, text
from .options import Options
from .parsemetsv_reader import as_conllu
from .tree import top

_TABULAR = ("conllu", "cupt")


def merged(sentence: Sentence, options: Options, labelled: bool = True) -> Sentence:
    """Without `labelled`, no MWE is left to be written: there are only words."""
    uses = Counter([position for mwe in sentence.mwes for position in mwe.positions])
    wholes = [
        mwe
        for mwe in sentence.mwes
        if not mwe.gap
        and SEPARATE not in mwe.reading.tags
        and sum([uses[at] for at in mwe.positions]) == len(mwe.positions) > 1
    ]
    if wholes:
        sentence = as_conllu(sentence) if sentence.format == "parsemetsv" else sentence
        words = [word.with_readings(word.readings) for word in sentence.words]
        copies = {mwe: replace(mwe) for mwe in sentence.mwes}
        sentence = replace(sentence, words=words, mwes=list(copies.values()), reshaped=True)
        for mwe in wholes:
            _merge(sentence, copies[mwe], options)
    return sentence if labelled else sentence.limited_to([])


def _merge(sentence: Sentence, mwe: MweArc, options: Options) -> None:
    first, stop, heads = mwe.positions[0], mwe.positions[-1] + 1, sentence.heads()
    own, highest = sentence.words[first:stop], top(mwe.positions, heads)
    assert highest is not None
    reading = _reading(mwe, sentence.analyses(highest)[0], sentence.format, options.mapping_prefix)
    if reading.sub and mwe.inflecting == len(own) - 1 and reading.lemma.endswith(own[-1].form):
        # A pattern's lemma is its words as written, and the subreadings would repeat their ending.
        reading = reading._replace(lemma=reading.lemma.removesuffix(own[-1].form) + mwe.parts[-1].readings[0].lemma)
    word = Word(
        " ".join([each.form for each in own]), (), after="".join([each.after for each in own]), line=own[0].line
    )
    word.static = tuple(dict.fromkeys([tag for each in own for tag in each.static]))
    word.id, word.head = own[0].id, None if heads[highest] in mwe.positions else sentence.words[highest].head
    if sentence.format in _TABULAR:
        conllu_merging.spell(word, own, sentence.words[highest], sentence)
    elif sentence.format == "apertium":
        reading = apertium.spell_merged(word, own, reading, options)
    elif own[0].span and own[-1].span:
        text.spell_merged(word, own, sentence.words[stop:])
    for other, head in zip(sentence.words, heads, strict=True):
        other.head = word.id if head in mwe.positions else other.head
    sentence.words[first:stop] = [word]
    for each in sentence.mwes:
        each.move(tuple([Part(at - len(own) + 1 if at >= stop else at, readings) for at, readings in each.parts]))
    mwe.move((Part(first, (reading,)),))
    mwe.inflecting = None if mwe.inflecting is None else 0


def _reading(mwe: MweArc, highest: Reading, format: str, prefix: str) -> Reading:
    """The inflecting word's tags, or else the entry's part of speech; and the relation of the highest word."""
    relations = [tag for tag in highest.tags if tag.startswith(prefix)]
    pos = [tag for tag in mwe.reading.tags[1:2] if tag[0] != "<" and not tag.startswith(prefix)]
    pos = [tag[len(format) + 2 : -1] for tag in mwe.reading.tags if tag.startswith(f"<{format}:")][:1] or pos
    if mwe.inflecting is None:
        return Reading(
            mwe.reading.lemma, (*(pos or [tag for tag in highest.tags[:1] if tag not in relations]), *relations)
        )
    own = mwe.parts[mwe.inflecting].readings[0]
    tags = [tag for tag in own.tags if not tag.startswith(prefix)]
    if format in _TABULAR and pos and pos != tags[:1]:
        tags = [*pos, *[tag for tag in tags if "=" in tag]]
    return Reading(mwe.reading.lemma, (*tags, *relations), own.sub)
