"""Where a text can be cut so that its two parts, read apart, give the sentences of the whole.

Each function takes a text that starts at such a place, and may end anywhere. It gives a cut from `start` on, or None.
None of them reads more than a sentence or two, since one process cuts for all the others.
"""

from __future__ import annotations

import re
from itertools import pairwise

from ...model.sentence import Word
from ...text.sources import BOM
from ..conllu import corefud
from ..options import FormatOptions
from . import apertium, boundaries, cg_arcs, cg_reader

_SENTENCE_END = re.compile(r"\n(?![#\s]|[0-9]+[-.])[^\n\0]+\n[ \t\r]*\n(?=((?:#[^\n\0]*\n)*)[^#])")
_CG_END = re.compile(r"\0|^<(?:/lattice|STREAMCMD:FLUSH)>\r?\n", re.MULTILINE)


def between_lines(text: str, start: int, options: FormatOptions) -> int | None:
    return text.find("\n", start) + 1 or None


def between_sentences(text: str, start: int, options: FormatOptions) -> int | None:
    """In plain text, only the pack's analyser knows where a sentence ends."""
    return options.cut_text(text, start) if options.cut_text else None


def between_tables(text: str, start: int, options: FormatOptions) -> int | None:
    """Coreference reaches back to the start of a document, and the names of its fields to the last header."""
    mark = text.find("Entity=") if "Entity=" in text else len(text)
    header = corefud.HEADER.search(text) if "global.Entity" in text else None
    for end in _SENTENCE_END.finditer(text, start):
        same_fields = header is None or header.start() >= end.end() or corefud.HEADER.search(end[1])
        unmarked = end.end() <= min(mark, header.start() if header else mark)
        if unmarked or (same_fields and corefud.NEW_DOCUMENT.search(end[1])):
            return end.end()
    return None


def between_cohorts(text: str, start: int, options: FormatOptions) -> int | None:
    """A delimiter ends no sentence inside an arc or a `<lattice>`, so near those only a mark will do."""
    text = text[: text.rfind("\n") + 1]
    if "\0" in text or "<STREAMCMD:" in text or "lattice" in text and re.search("</?lattice", text):
        return _after_mark(text, start)
    if cg_arcs.is_mentioned(text):
        return None
    for this, following in pairwise(cg_reader.OPENING.finditer(text, start)):
        block, stop = text[this.start() + 1 : following.start() + 1], following.start() + 1
        if BOM in block:
            continue
        word = cg_reader.word_of(block)
        if options.ends_at_markup and (end := boundaries.in_lines(word.after)) is not None:
            return stop - len(word.after) + end
        if options.is_delimiter(word):
            return stop
    return None


def _after_mark(text: str, start: int) -> int | None:
    """With a word on either side, or a part would be taken for text of another format."""
    first = cg_reader.OPENING.search(text)
    if first is None:
        return None
    end = _CG_END.search(text, max(start, first.end())) or _CG_END.search(text, first.end())
    return end.end() if end and cg_reader.OPENING.search(text, end.end()) else None


def between_units(text: str, start: int, options: FormatOptions) -> int | None:
    """A delimiter ends no sentence that CoNLL-U's comments have opened, so near those only a mark will do."""
    has_comments = options.ends_at_markup and "[#" in text
    for (_, unit, _), (blank, following, at) in pairwise(apertium.units(text, start)):
        word = apertium.word_of(unit, options) if unit and following and BOM not in blank else None
        if word is None or blank.endswith("]]"):  # a word-bound blank goes with the next word
            continue
        if (end := apertium.sentence_end(blank, False, options)[1]) is not None:
            return at - len(blank) + end
        if not has_comments and options.is_delimiter(word) and _surely_ends(word, blank, following):
            return at
    return None


def _surely_ends(word: Word, blank: str, following: str) -> bool:
    """The stop of `2004.eko` may be inside a sentence."""
    return bool(blank or word.form != "." or not following[1:2].islower())
