"""A best path with each contiguous MWE as one token, unless its entry keeps the components apart for a parser."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from ...model.sentence import SEPARATE, MweArc, Part, Sentence, Word, written_text
from .. import get
from ..between_words import without_cg_blanks, without_ranges
from ..conllu.conversion import as_conllu
from ..format import Format
from ..options import FormatOptions
from ..running_text import RunningText, blanks_after, is_plain_text, running_text_of
from ..streams import apertium
from ..streams.subreadings import is_left_to_right
from .readings import MergedToken, merged_token
from .rows import RowMerger


def merged(sentence: Sentence, options: FormatOptions, format: Format) -> Sentence:
    """Return the sentence that is to be written in this format."""
    uses = Counter([position for mwe in sentence.mwes for position in mwe.positions])
    mwes = [
        mwe
        for mwe in sentence.mwes
        if not mwe.gap
        and SEPARATE not in mwe.reading.tags
        and sum([uses[at] for at in mwe.positions]) == len(mwe.positions) > 1
    ]
    if mwes:
        heads, left_to_right = sentence.heads(), is_left_to_right(sentence, options)
        wholes = {mwe: merged_token(mwe, sentence, heads, options.mapping_prefix, left_to_right) for mwe in mwes}
        sentence = _in_table(sentence, wholes) if format.is_tabular else _in_stream(sentence, wholes, options)
    return sentence if format.labels_merged else sentence.limited_to([])


def _in_table(sentence: Sentence, wholes: dict[MweArc, MergedToken]) -> Sentence:
    converted = as_conllu(sentence)
    merger = RowMerger(converted, is_native=get(sentence.format).is_tabular)
    wholes = {
        mwe: whole for mwe, whole in wholes.items() if _has_whole_tokens(mwe, merger.running) and merger.add(mwe, whole)
    }
    if not wholes:
        return sentence
    words = {mwe: Word(merger.form(mwe), (), line=sentence.words[mwe.positions[0]].line) for mwe in wholes}
    return merger.merged().in_place_of(_with_words(converted, wholes, words))


def _in_stream(sentence: Sentence, wholes: dict[MweArc, MergedToken], options: FormatOptions) -> Sentence:
    running, blanks, is_plain = running_text_of(sentence), blanks_after(sentence), is_plain_text(sentence)
    wholes = {mwe: whole for mwe, whole in wholes.items() if is_plain or _has_whole_tokens(mwe, running)}
    if not wholes:
        return sentence
    heads = sentence.heads()
    sentence = replace(sentence, words=[word.with_readings(word.readings) for word in sentence.words])
    ids = {at: sentence.words[mwe.positions[0]].id for mwe in wholes for at in mwe.positions}
    for number, (word, head, blank) in enumerate(zip(sentence.words, heads, blanks, strict=True), 1):
        word.blank = " " if blank is None and number < len(blanks) else blank  # the lines that told may now go
        if head is not None and head in ids:
            word.head = ids[head]
    for mwe in wholes:
        if first := mwe.positions[0]:
            sentence.words[first - 1].after = without_ranges(sentence.words[first - 1].after, sentence)
        else:
            sentence.before = without_ranges(sentence.before, sentence)
    words = {}
    for mwe, whole in sorted(wholes.items(), key=lambda pair: pair[0].positions):
        own, highest = sentence.words[mwe.positions[0] : mwe.positions[-1] + 1], sentence.words[whole.highest]
        word = words[mwe] = _joined(own, mwe, sentence, running)
        word.id, word.head = own[0].id, None if heads[whole.highest] in mwe.positions else highest.head
        if sentence.format == "apertium":
            wholes[mwe] = whole._replace(reading=apertium.spell_merged(word, own, whole.reading, options))
        elif own[0].span and own[-1].span:
            _spell_in_plain_text(word, own, sentence.words[mwe.positions[-1] + 1 :])
    return _with_words(sentence, wholes, words)


def _has_whole_tokens(mwe: MweArc, running: RunningText) -> bool:
    """Return whether an MWE has all the words of every range that it touches. *À cause de* has only half of *du*."""
    spans, first, last = running.spans, mwe.positions[0], mwe.positions[-1]
    return not (first and spans[first - 1] == spans[first]) and spans[last : last + 2] != [spans[last]] * 2


def _joined(own: list[Word], mwe: MweArc, sentence: Sentence, running: RunningText) -> Word:
    """Return the token for these words. The blanks between them go into its form, and any markup follows it."""
    form, markup, spans = "", "", running.spans[mwe.positions[0] : mwe.positions[-1] + 1]
    for word, span, following in zip(own, spans, [*spans[1:], None], strict=True):
        kept = _markup(word, sentence) if following else ""
        if is_plain_text(sentence):
            form += word.form + " " * bool(following)
        elif span != following:
            form += running.text[span[0] : following[0] if following else span[1]]
            form += " " * bool(kept and sentence.format == "apertium")
        markup += kept
    word = Word(" ".join(form.split()), (), after=markup + own[-1].after, line=own[0].line, blank=own[-1].blank)
    word.static = tuple(dict.fromkeys([tag for each in own for tag in each.static]))
    return word


def _markup(word: Word, sentence: Sentence) -> str:
    """Return what stands after a word inside an MWE, apart from blanks and the rows of ranges."""
    after = without_ranges(word.after, sentence)
    if sentence.format == "apertium":
        return after if re.search(r"[\[\\\n]", after) else ""
    return without_cg_blanks(after, sentence) if sentence.format == "cg" else after


def _with_words(sentence: Sentence, wholes: dict[MweArc, MergedToken], words: dict[MweArc, Word]) -> Sentence:
    """Return the sentence with a new word in the place of the words of each of these MWEs."""
    firsts = {mwe.positions[0]: word for mwe, word in words.items()}
    gone = {position for mwe in words for position in mwe.positions[1:]}
    places = [count - 1 for count in accumulate([int(at not in gone) for at in range(len(sentence.words))])]
    mwes = []
    for mwe in sentence.mwes:
        mwes.append(moved := mwe.copy())
        if (whole := wholes.get(mwe)) is None:
            moved.move(tuple([Part(places[at], readings) for at, readings in mwe.parts]))
            continue
        moved.move((Part(places[mwe.positions[0]], (whole.reading,)),))
        moved.inflecting = None if whole.donor is None else 0
        if mwe.inflecting is None and whole.donor is not None:  # a later grammar sees these on the MWE's own reading
            tags = (*mwe.reading.tags[:1], *whole.headed.tags, *mwe.reading.tags[1:])
            moved.reading = mwe.reading._replace(tags=tuple(dict.fromkeys(tags)))
    kept = [firsts.get(position, word) for position, word in enumerate(sentence.words) if position not in gone]
    return replace(sentence, words=kept, mwes=mwes, reshaped=True)


def _spell_in_plain_text(word: Word, own: Sequence[Word], following: Sequence[Word]) -> None:
    """Give the token that takes the place of these words its form, its text and its span.

    A contraction that reaches out of it takes in the whole token, so *à cause du* is *à cause de* and *le*.
    """
    text, first, last = written_text(own), own[0].span, own[-1].span
    assert first and last
    word.source, word.after, word.span = text, own[-1].after, (first[0], last[1])
    sharing = [other for other in following if other.span == last]
    if own[0].source and not sharing:
        word.form = " ".join(text.split())
    for other in sharing:
        other.span = word.span
