"""The input as chunks of raw text that can be run apart."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from .. import formats
from ..formats.conllu.columns import last_header
from ..formats.format import Format
from ..formats.options import FormatOptions
from ..text.errors import LatticeError
from ..text.sources import Accompanied, Excerpt, Source, Start
from .job import Job

SIZE = 1 << 17  # characters: a twentieth of a second of work, so that the workers end together
LONGEST = 1 << 22  # with no safe cut in so many, the rest of a file is not shared out
_BEYOND = 200  # more of a line than a message shows


class Chunk(NamedTuple):
    """A part of a file that a worker can read alone, with all that its reader must know of the text before it."""

    name: str
    text: str
    start: Start
    format: str
    bom: str
    target: str | None
    opens: bool  # whether it is the first of the run
    beyond: str = ""  # the start of the text after it, for messages
    header: str = ""  # the last line before it that names the columns

    def source(self, following: Iterable[str] = ()) -> Source:
        """Return a source for this text, and for any pieces that follow it."""
        excerpt = Excerpt(self.name, chain([self.text], following), self.start, self.format, self.bom, self.beyond)
        excerpt.header = self.header
        return excerpt


class Rest(NamedTuple):
    """The remainder of a file that cannot be cut, which the process that has it open must run itself."""

    source: Source
    target: str | None
    opens: bool
    continues: bool  # chunks of the same file went before it
    reason: str = ""  # why it cannot be cut, for a warning


def chunks(sources: Iterable[Source], job: Job, options: FormatOptions) -> Iterator[Chunk | Rest]:
    """Yield the parts of these sources. A fault in reading is the last part, as the text before it must run first."""
    target, opens = job.target, True
    for source in sources:
        text = source.corpus if isinstance(source, Accompanied) else source
        try:
            format = job.source or formats.detect(text)
            has_text = any(text.previews())
        except LatticeError as error:
            yield Rest(Source(source.name, _failing(error)), target, opens, False)
            return
        target = target or (formats.default_output(format) if has_text else None)
        if isinstance(source, Accompanied):
            yield Rest(source, target, opens, False, "it is aligned with its analyses from start to end")
        elif has_text:
            yield from _cut(source, Chunk(source.name, "", Start(), format, source.bom, target, opens), options)
        opens = opens and not has_text


def _cut(source: Source, chunk: Chunk, options: FormatOptions) -> Iterator[Chunk | Rest]:
    format, pieces = formats.get(chunk.format), source.pieces()
    text, due = "", SIZE + SIZE // 4

    def rest(following: Iterable[str], reason: str = "") -> Rest:
        remainder = chunk._replace(text=text).source(following)
        return Rest(remainder, chunk.target, chunk.opens, chunk.start != Start(), reason)

    try:
        for piece in pieces:
            text += piece
            while len(text) >= due and (at := _place_to_cut(format, text, options)):
                yield chunk._replace(text=text[:at], beyond=text[at : at + _BEYOND])
                header = last_header(text[:at], chunk.header)
                chunk = chunk._replace(start=chunk.start.after(text[:at]), bom="", opens=False, header=header)
                text, due = text[at:], SIZE + SIZE // 4
            if len(text) > LONGEST:
                yield rest(pieces, f"the next {LONGEST:,} characters have no place where it is safe to cut")
                return
            if len(text) >= due:
                due = 2 * len(text)
    except LatticeError as error:
        yield rest(_failing(error))
    else:
        yield chunk._replace(text=text)


def _place_to_cut(format: Format, text: str, options: FormatOptions) -> int | None:
    if format.cut:
        return format.cut(text, SIZE, options)
    at = text.find(format.separator, SIZE) if format.separator else -1
    return None if at < 0 else at + len(format.separator)


def _failing(error: LatticeError) -> Iterator[str]:
    yield ""
    raise error
