"""A sentence that cannot be read, kept as text so that a long run can go on."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.sentence import Sentence
from ..text.errors import LatticeError
from .options import FormatOptions


@dataclass(slots=True, eq=False)
class Malformed(Sentence):
    """It has no words, so no entry and no rule can touch it. All its text is in `before`."""

    fault: LatticeError | None = None


class OncePerFile(str):
    """The message of a warning that a reader gives once for a file, however many processes read parts of it."""


def tolerated(fault: LatticeError, options: FormatOptions) -> LatticeError:
    """The fault, if the run is to go on after it."""
    if not options.pass_malformed:
        raise fault from None
    return fault


def as_malformed(sentence: Sentence, fault: LatticeError) -> Malformed:
    text = sentence.before + "".join([(word.row or word.source) + word.after for word in sentence.words])
    format, file, flush = sentence.format, sentence.file, sentence.flush
    return Malformed([], text, format, file=file, flush=flush, columns=sentence.columns, fault=fault)


def as_comments(mark: str, text: str) -> str:
    """Each line after a mark that makes another format pass it by."""
    return "".join([f"{mark}{line}\n" for line in text.replace("\r\n", "\n").strip("\n").split("\n")])
