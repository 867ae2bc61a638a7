"""Writing parsemetsv."""

from __future__ import annotations

from ...model.sentence import Sentence
from ..options import FormatOptions
from . import writer
from .columns import HEADER, NO_SPACE, STANDARD, cells_of, ending_of, split_lines
from .parsemetsv_reader import LABELS
from .writer import codes, traced


def write(sentence: Sentence, options: FormatOptions) -> str:
    """Return a sentence with its MWE labels. One of another format, or with other words, goes by way of cupt."""
    if sentence.format != "parsemetsv" or sentence.reshaped:
        return "".join(map(_narrowed, split_lines(writer.write(sentence, options, "cupt", STANDARD["cupt"]))))
    over = sentence.mwes_by_word()
    before = _unlabelled(sentence.before)
    lines = [traced(before, sentence) if options.trace else before]
    for position, word in enumerate(sentence.words):
        lines.append(_labelled(word.source, ";".join(codes(over[position], position)) if position in over else ""))
        if word.after:
            lines.append(_unlabelled(word.after))
    return "".join(lines)


def _labelled(line: str, labels: str) -> str:
    """Return a line with these labels. One that has none and gets none stays as it is, however it says so."""
    cells = cells_of(line)
    if not labels and (len(cells) <= LABELS or cells[LABELS].strip() in ("_", "*", "")):
        return line
    cells[LABELS : LABELS + 1] = [labels or "_"]
    return "\t".join(cells) + ending_of(line)


def _unlabelled(text: str) -> str:
    return "".join([_labelled(line, "") if line[:1].isdigit() else line for line in split_lines(text)])


def _narrowed(line: str) -> str:
    """Return a line of cupt as one of parsemetsv, which has no place for a header or an empty node."""
    if not line[:1].isdigit():
        return "" if HEADER.match(line) else line.replace("\r\n", "\n")
    rank, form, *rest = cells_of(line)
    space = "nsp" if NO_SPACE in rest[7].split("|") else "_"
    labels = "_" if rest[8:] in ([], ["*"]) else rest[8]
    return "" if "." in rank else f"{rank}\t{form}\t{space}\t{labels}\n"
