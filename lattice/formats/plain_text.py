"""Plain text as a format of input, whose reader is the pack's analyser.

In a sentence of this format, `before` and the `source` and `after` of each word are together the whole input. A word's
`span` is its place in the file. The words of a contraction share one span, and the first has all of its `source`.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..model.sentence import Sentence
from ..text.errors import LatticeError, Place
from ..text.sources import Source
from .options import FormatOptions


def read(source: Source, options: FormatOptions) -> Iterator[Sentence]:
    """Yield the sentences that the pack's analyser finds. Where analysed text is needed, there is no analyser."""
    if options.read_text is None:
        opening = next(source.previews(), "")
        skipped = opening[: len(opening) - len(opening.lstrip())]
        line = opening[skipped.rfind("\n") + 1 :].partition("\n")[0]
        place = Place(source.name, skipped.count("\n") + 1, 1, line, len(line))
        raise LatticeError("this does not look like analysed text", place, "Plain text cannot be used here.")
    return options.read_text(source, options)


def cut(text: str, start: int, options: FormatOptions) -> int | None:
    """Return a place between two sentences, which only the pack's analyser can find."""
    return options.cut_text(text, start) if options.cut_text else None
