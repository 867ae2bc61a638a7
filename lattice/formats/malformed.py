"""A sentence that cannot be read, kept as text so that a long run can go on."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.sentence import Sentence
from ..text.errors import LatticeError
from .options import FormatOptions


@dataclass(slots=True, eq=False)
class Malformed(Sentence):
    """A sentence that could not be read. All its text is in `before`, so no entry and no rule can touch it."""

    fault: LatticeError | None = None


class OncePerFile(str):
    """The message of a warning that a reader gives once for a file, however many processes read parts of it."""


def tolerated(fault: LatticeError, options: FormatOptions) -> LatticeError:
    """Return the fault if the run is to go on after it, and otherwise raise it."""
    if not options.pass_malformed:
        raise fault from None
    return fault


def as_malformed(sentence: Sentence, fault: LatticeError) -> Malformed:
    """Return a sentence as mere text, with the fault that was found in it."""
    text = sentence.before + "".join([(word.row or word.source) + word.after for word in sentence.words])
    format, file, flush = sentence.format, sentence.file, sentence.flush
    return Malformed([], text, format, file=file, flush=flush, columns=sentence.columns, fault=fault)


def as_comments(mark: str, text: str) -> str:
    """Return a text with a mark before each line, which makes the reader of some format pass it by."""
    return "".join([f"{mark}{line}\n" for line in text.replace("\r\n", "\n").strip("\n").split("\n")])
