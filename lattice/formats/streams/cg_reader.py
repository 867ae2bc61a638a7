"""Reading the VISL CG stream."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, pairwise

from ...caching.memo import Memo
from ...model.sentence import (
    MOST_LEVELS,
    NO_READING,
    TOO_MANY_LEVELS,
    Reading,
    Sentence,
    SharedReadings,
    Word,
    plain_reading,
    stacked,
)
from ...text.errors import LatticeError, Place, warn
from ...text.sources import BOM, Source
from ..malformed import OncePerFile, as_malformed, tolerated
from ..options import FormatOptions
from . import boundaries, cg_arcs
from .windows import SOFT_LIMIT, WindowCutter

# A form or a lemma ends at the first closing mark before a space. The first choice finds the usual one sooner.
_COHORT = re.compile(r'"<([^"\n]*|.*?)>"(?!\S)(.*)')
_READING = re.compile(r'([^\S\n]+)"([^"\n]*|.*?)"(?!\S)(.*)')
_READING_LINES = re.compile(rf"^({_READING.pattern}\n?)", re.MULTILINE)
_STRAY_LINE = re.compile(r'\n[ \t](?![^\S\n]*(?:$|".*?"(?:\s|$)))', re.MULTILINE)  # indented, but no reading
_TAG = re.compile(r'"[^"]*"\S*|\S+')
_DEPENDENCY = re.compile(r"#(\d{1,9})(?:->|→)(\d{1,9})")
_BREAK = re.compile(
    r'(\0|\ufeff(?<![^\n\0]\ufeff)|<(?<![^\n\0\ufeff]<)(?:STREAMCMD:[^\n\0]*|/?lattice(?: id="[^\n\0]*")?)>\r?\n)'
)
_OPENING = re.compile(r'\n"<(?=.*>"(?!\S))')
_END_MARK = re.compile(r"\0|^<(?:/lattice|STREAMCMD:FLUSH)>\r?\n", re.MULTILINE)
_FAULTLESS = re.compile(r'"<[^"\n\r]*>"\n(?:\t"[^"\n]*"(?: [^"#\n]*)?\n)+(?:(?:[^\s"].*)?\n)*')  # the usual cohort
_STRAY = OncePerFile("this indented line is no reading; it is kept as text")
# Readings with the same tags share one tuple of them, which is then quicker to look up.
_TAGS: Memo[str, tuple[str, ...]] = Memo(lambda text: tuple(_TAG.findall(text) if '"' in text else text.split()))


# What is known of a cohort: its form, readings, source, text after, id, head and static tags, as in `Word`; its number
# of lines; whether it is unusual, in that it may hold MWE readings, mapping tags, a reading twice, or a line that is a
# slip; and whether it is a delimiter, or else the offset in the text after it at which the next sentence starts.
_Cohort = tuple[str, tuple[Reading, ...], str, str, int, int | None, tuple[str, ...], int, bool, bool | tuple[int]]


def read(source: Source, options: FormatOptions) -> Iterator[Sentence]:
    """Yield the sentences of a stream. They end where CG-3 ends its windows, and at `</lattice>` and other markup."""
    reader = _CohortReader(source, options)
    rest = ""
    for piece in chain(source.pieces(), [None]):
        text = rest + (piece or "")
        marked = "\0" in text or BOM in text or "<STREAMCMD:" in text or "<lattice" in text or "</lattice" in text
        *closed, rest = _BREAK.split(text) if marked else [text]
        try:
            for segment, marker in zip(closed[::2], closed[1::2], strict=True):
                reader.add(segment)
                reader.mark(marker)
            # The last cohort may still gain readings, so it waits for the next piece.
            complete = len(rest) if piece is None else _last_cohort(rest)
            reader.add(rest[:complete])
        except LatticeError:
            yield from reader.take()  # what is written before a fault must not depend on the size of a piece
            raise
        rest = rest[complete:]
        if piece is None:
            reader.cutter.cut()
        yield from reader.take()


def _last_cohort(text: str) -> int:
    start = len(text)
    while (start := text.rfind('\n"<', 0, start)) >= 0:
        if _COHORT.match(text, start + 1) and text.find("\n", start + 1) >= 0:
            break
    return start + 1


class _CohortReader:
    """Makes words of the cohorts in each piece of a stream, and gives them to a `WindowCutter`."""

    def __init__(self, source: Source, options: FormatOptions) -> None:
        self.cutter = WindowCutter(source.name, "cg", options)
        self._has_mwes = False
        self._last_unusual = 0  # the line of the last unusual cohort
        self._name = source.name
        self._options = options
        self._cohorts: Memo[str, _Cohort] = Memo(lambda block: _cohort(f'"<{block}\n', options))
        self._line = source.start.line
        self._has_stray = False
        self._unreported: dict[int, Place] = {}  # the first stray line, by the index of its sentence among the ready
        self._enclosed = False  # between <lattice> and </lattice>, where no delimiter counts
        self._open = cg_arcs.OpenArcs()

    def take(self) -> Iterator[Sentence]:
        """Yield the finished sentences, each after its warning."""
        for number, sentence in enumerate([*self.cutter.take(), None]):
            if place := self._unreported.pop(number, None):
                warn(_STRAY, place, "Any further such lines pass in silence.")
            if sentence is not None:
                sentence.mappings = self._has_mwes or not sentence.words or sentence.words[0].line <= self._last_unusual
                yield self._gathered(sentence) if self._has_mwes else sentence

    def _gathered(self, sentence: Sentence) -> Sentence:
        try:
            return cg_arcs.gather(sentence, self._options.relabel)
        except LatticeError as error:
            return as_malformed(sentence, tolerated(error, self._options))

    def add(self, text: str) -> None:
        """Add whole cohorts, and any text before them."""
        lead, *blocks = _OPENING.split("\n" + text)
        self._add_text(lead[1:] + "\n" if blocks and lead else lead[1:])
        if not blocks:
            return
        known = self._cohorts
        last = known[blocks[-1][:-1]] if text.endswith("\n") else _cohort('"<' + blocks[-1], self._options)
        cutter, may_end, line = self.cutter, not (self._enclosed or self._open), self._line
        cohorts = [*map(known.__getitem__, blocks[:-1]), last]
        for form, readings, source, after, number, head, static, height, unusual, ends in cohorts:
            if unusual:
                self._line = self._last_unusual = line
                self._check_lines(source + after)
                if not readings:
                    opening = source.partition("\n")[0]
                    cutter.add_fault(LatticeError(TOO_MANY_LEVELS, Place(self._name, line, 1, opening, len(opening))))
                if cg_arcs.is_mentioned(source):
                    self._has_mwes = True
                    self._open.add(readings)
                    may_end = not (self._enclosed or self._open)
            word = Word(form, readings, readings, source, after, line, number, head, static)
            if not ends and len(cutter.words) + 1 < SOFT_LIMIT:
                cutter.words.append(word)
            elif may_end and isinstance(ends, tuple):
                cutter.end_at(word, *ends)
            else:
                cutter.add(word, may_end)
            line += height
        self._line = line

    def mark(self, marker: str) -> None:
        """End the sentence at a NUL, a byte-order mark, a stream command or a `<lattice>` tag."""
        if marker == BOM:  # another file starts here
            self.cutter.cut()
            self._enclosed = False
            self._open.clear()
            return
        if marker.startswith("<lattice"):
            self.cutter.cut()
            self.cutter.id = marker.partition('"')[2].rpartition('"')[0]
        elif marker.startswith("<STREAMCMD:") and marker.strip() != "<STREAMCMD:FLUSH>":
            place = Place(self._name, self._line, 1, marker, len(marker))
            self.cutter.add_fault(LatticeError(f"`{marker.strip()}` is not supported", place, "Only FLUSH is."))
        self.cutter.add_text(marker)
        self._line += marker.count("\n")
        self._enclosed = marker.startswith("<lattice")
        self._open.clear()
        if not self._enclosed:
            self.cutter.cut(flush=not marker.startswith("</lattice"))

    def _add_text(self, text: str) -> None:
        self._check_lines(text)
        lines = text.split("\n")
        for number, line in enumerate(lines):
            if _READING.match(line):
                place = Place(self._name, self._line + number, line.index('"') + 1, line, len(line))
                hint = 'Put a `"<form>"` line before it.'
                self.cutter.add_fault(LatticeError("this reading belongs to no word", place, hint))
        self.cutter.add_text(text)
        self._line += len(lines) - 1

    def _check_lines(self, text: str) -> None:
        if _FAULTLESS.fullmatch(text):
            return
        for number, (line, following) in enumerate(pairwise([*text.split("\n"), ""]), self._line):
            if line.startswith('"<') and not _COHORT.match(line) and _READING.match(following):
                place = Place(self._name, number, 1, line, len(line))
                self.cutter.add_fault(LatticeError("this word form is not closed", place, 'End it with `>"`.'))
            if "\r\t" in line:
                place = Place(self._name, number, line.index("\r") + 1, line)
                hint = "Save the file with LF or CRLF line ends."
                self.cutter.add_fault(LatticeError("lines end in a carriage return alone", place, hint))
            if _STRAY_LINE.match("\n" + line) and not self._has_stray:
                place = Place(self._name, number, len(line) - len(line.lstrip()) + 1, line)
                self._has_stray, self._unreported[len(self.cutter.ready)] = True, place


def _cohort(block: str, options: FormatOptions) -> _Cohort:
    """Read a `"<form>"` line with all that follows it. It is given no readings if one has too many levels."""
    opening = _COHORT.match(block)
    assert opening is not None
    form, static = opening.groups()
    own: list[Reading] = []
    subreadings: dict[int, list[Reading]] = {}  # the lines that are indented further, by the index of their reading
    number, head, line, main_indent = 0, None, "", 0
    lines = _READING_LINES.findall(block, opening.end() + 1)
    for line, indent, lemma, rest in lines:
        tags = _TAGS[rest]
        if "#" in rest and (links := list(filter(None, map(_DEPENDENCY.fullmatch, tags)))):
            number, head = int(links[-1][1]), int(links[-1][2])
            tags = tuple([tag for tag in tags if not _DEPENDENCY.fullmatch(tag)])
        reading = plain_reading((lemma, tags, None, 0.0, line, False, ()))
        if own and len(indent) > main_indent:
            subreadings.setdefault(len(own) - 1, [own[-1]]).append(reading)
        else:
            own.append(reading)
            main_indent = len(indent)
    for index, levels in subreadings.items():
        if len(levels) > MOST_LEVELS:
            own.clear()
            break
        own[index] = stacked(levels, "".join([level.source or "" for level in levels]))
    readings = SharedReadings(own) if lines else (NO_READING,)

    source, after, height = block, "", block.count("\n")
    unusual = not readings or "\r\t" in opening[0] or cg_arcs.is_mentioned(block)
    if height != len(lines) + 1 or block[-1] != "\n":  # it may have lines that are no readings
        end = block.rfind("\n" + line) + 1 + len(line) if lines else opening.end() + 1
        source, after = block[:end], block[end:]
        unusual = unusual or '\n"<' in block or bool(_STRAY_LINE.search(block))
    if options.mapping_prefix in source or (len(own) > 1 and len({reading.source for reading in own}) < len(own)):
        unusual = True
    offset = boundaries.in_lines(after) if after and options.ends_at_markup else None
    ends = options.is_delimiter(Word(form, readings)) if offset is None else (offset,)
    return form, readings, source, after, number, head, tuple(static.split()), height, unusual, ends


def cut(text: str, start: int, options: FormatOptions) -> int | None:
    """Return a place after a delimiter or a mark. Near an arc or a `<lattice>` delimiters do not count."""
    text = text[: text.rfind("\n") + 1]
    if "\0" in text or "<STREAMCMD:" in text or "lattice" in text and re.search("</?lattice", text):
        return _after_mark(text, start)
    if cg_arcs.is_mentioned(text):
        return None
    for this, following in pairwise(_OPENING.finditer(text, start)):
        block, stop = text[this.start() + 1 : following.start() + 1], following.start() + 1
        if BOM in block:
            continue
        _, _, _, after, *_, ends = _cohort(block, options)
        if isinstance(ends, tuple):
            return stop - len(after) + ends[0]
        if ends:
            return stop
    return None


def _after_mark(text: str, start: int) -> int | None:
    """Return a place after a mark with a word on either side, or a part would be taken for another format."""
    first = _OPENING.search(text)
    if first is None:
        return None
    end = _END_MARK.search(text, max(start, first.end())) or _END_MARK.search(text, first.end())
    return end.end() if end and _OPENING.search(text, end.end()) else None
