"""A sentence that cannot be read, kept as text so that a long run can go on."""

from __future__ import annotations

from ..model.sentence import Sentence
from ..text.errors import LatticeError
from .options import FormatOptions


class OncePerFile(str):
    """The message of a warning that a reader gives once for a file, however many processes read parts of it."""


def tolerated(fault: LatticeError, options: FormatOptions) -> LatticeError:
    """Return the fault if the run is to go on after it, and otherwise raise it."""
    if not options.pass_malformed:
        raise fault from None
    return fault


def as_malformed(sentence: Sentence, fault: LatticeError) -> Sentence:
    """Return a sentence as mere text, which no entry and no rule can touch, with the fault that was found in it."""
    text = sentence.before + "".join([(word.row or word.source) + word.after for word in sentence.words])
    format, file, flush = sentence.format, sentence.file, sentence.flush
    return Sentence([], text, format, file=file, flush=flush, columns=sentence.columns, fault=fault)


def as_comments(mark: str, text: str) -> str:
    """Return a text with a mark before each line, which makes the reader of some format pass it by."""
    return "".join([f"{mark}{line}\n" for line in text.replace("\r\n", "\n").strip("\n").split("\n")])
