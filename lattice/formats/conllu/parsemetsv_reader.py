"""Reading parsemetsv, the format of PARSEME 1.0: RANK, TOKEN, `nsp` and MWE labels. A run never looks at the labels."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from ...model.sentence import NO_READING, Sentence, Word
from ...text.errors import LatticeError
from ...text.sources import BOM, Source
from ..malformed import as_malformed, tolerated
from ..options import FormatOptions
from .columns import NO_SPACE, cells_of, split_lines
from .reader import cell_error, ends_mid_line, is_comment, number_error, sentence_id

LABELS = 3  # the column, which a line may lack

_UNANALYSED = (NO_READING,)
_SHAPE = "A parsemetsv line has RANK, TOKEN, `nsp` or `_`, and MWE labels or `_`, with a tab between them."
_RANGE = re.compile(r"[0-9]{1,9}-[0-9]{1,9}\t")
_HAS_ID = re.compile(r"^# *(?:source_)?sent_id *=", re.MULTILINE)
_HAS_TEXT = re.compile(r"^# *text *=", re.MULTILINE)


def read(source: Source, options: FormatOptions) -> Iterator[Sentence]:
    """Yield the sentences of a source. Their words have no analysis."""

    def sentence(flush: bool) -> Sentence:
        name = sentence_id(before)
        whole = Sentence(words, before, "parsemetsv", file=source.name, id=name, flush=flush, mappings=False)
        return as_malformed(whole, fault) if fault else whole

    before, words, number = "", list[Word](), source.start.line - 1
    fault: LatticeError | None = None
    for line in source.lines():
        number += line != "\0"
        if line[0] == BOM:  # another file starts here
            if words or before:
                yield sentence(False)
            before, words, fault, line = "", [], None, line.lstrip(BOM)
        blank = not line.strip(" \t\r\n\0")
        try:
            if not (blank or fault or is_comment(line, source, number)):
                rank, form = _checked(line, source, number)[:2]
                if rank.strip() == str(len(words) + 1):
                    words.append(Word(form, _UNANALYSED, _UNANALYSED, line, "", number, len(words) + 1))
                    continue
                if not _RANGE.match(line):
                    raise number_error("RANK", line, len(words) + 1, source, number)
        except LatticeError as error:
            fault = tolerated(error, options)
        if words:
            words[-1].after += line
        else:
            before += line
        if blank and (words or fault or line == "\0"):
            number -= line == "\0" and ends_mid_line(words, before)
            yield sentence(line == "\0")
            before, words, fault = "", [], None
    if words or before:
        yield sentence(False)


def _checked(line: str, source: Source, number: int) -> list[str]:
    cells = cells_of(line)
    if len(cells) < 3 or any(map(str.strip, cells[5:])):
        found = f"{len(cells)} column{'s' if len(cells) > 1 else ''}"
        raise cell_error(f"this line has {found}, not 4", source, number, line, 5, _SHAPE)
    if cells[2].strip() not in ("nsp", "_", ""):
        raise cell_error(f"`{cells[2]}` is neither `nsp` nor `_`", source, number, line, 2, _SHAPE)
    return cells


def bare_row(line: str) -> list[str]:
    """Return the CoNLL-U cells for the line of a token or a range."""
    rank, form, space = cells_of(line)[:3]
    return [rank.strip(), form, *"_______", NO_SPACE if space.strip() == "nsp" else "_"]


def as_conllu(sentence: Sentence) -> Sentence:
    """Return the sentence as if it had been read from CoNLL-U."""
    words = [word.with_readings(word.readings) for word in sentence.words]
    for word in words:
        word.source = (word.row or "\t".join(bare_row(word.source))) + "\n" if word.source else ""
        word.after = _widened(word.after)
    before = _widened(sentence.before).lstrip("\n")
    if words:
        made = f"# sent_id = {sentence.id}\n" if sentence.id and not _HAS_ID.search(before) else ""
        made += "" if _HAS_TEXT.search(before) else f"# text = {_text(sentence)}\n"
        first_range = re.search(r"(?m)^[0-9]|\Z", before)
        assert first_range is not None
        before = before[: first_range.start()] + made + before[first_range.start() :]
    return replace(sentence, words=words, before=before, format="conllu")


def _widened(text: str) -> str:
    lines = []
    for line in split_lines(text):
        body = "\t".join(bare_row(line)) if _RANGE.match(line) else line.strip(" \t\r\n")
        lines.append(body if body == "\0" else body + "\n")
    return "".join(lines)


def _text(sentence: Sentence) -> str:
    """Return the value of `# text` for a sentence, in which a range stands in the place of its words."""
    lines = split_lines(sentence.before + "".join([word.source + word.after for word in sentence.words]))
    text, hidden = "", 0
    for rank, form, *_, misc in [bare_row(line) for line in lines if line.lstrip()[:1].isdigit()]:
        if int(rank.partition("-")[0]) > hidden:
            text += form if misc == NO_SPACE else form + " "
            hidden = int(rank.rpartition("-")[2])
    return text.strip()
