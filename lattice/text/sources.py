"""Text from files and pipes, however it was saved: gzip, UTF-16, a byte-order mark, CRLF."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
import unicodedata
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from .errors import LatticeError, Place
from .normalisation import composed
from .overwriting import note_input

BOM = "\ufeff"
LONGEST_LINE = 10_000_000  # characters; also of a sentence with the text around it
MOST_LINES = 100_000  # of a sentence
LARGEST_FILE = 100_000_000  # characters, of one that is read whole
_BREAKS = "\n\r\0\u2029"  # each ends a line, as far as its limit goes
_BLOCK = 1 << 16
_LONG = 8 * _BLOCK
_KEPT = 1000  # more of a line than a message shows
_TOO_LONG = "Is it the right file? docs/limits.md lists the limits."
_ASCII = b"a\n+AGE-~{\x1b$B"  # with the shifts of the encodings that have seven bits
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_AS_TEXT = "Open it in the program that made it, and save it as plain text."
_NOT_TEXT = (
    (rb"%PDF-", "a PDF", "Take its text out first, as with `pdftotext FILE.pdf`."),
    (rb"PK\x03\x04", "a .docx, .odt, .xlsx, .epub or other zip archive", _AS_TEXT),
    (rb"\xd0\xcf\x11\xe0", "a .doc or .xls file", _AS_TEXT),
    (rb"\{\\rtf", "an RTF document", _AS_TEXT),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", ""),
    (rb"BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf", "a compressed file", "Unpack it; only gzip is read."),
)


class Start(NamedTuple):
    """Where a text, or the part of it that is still to be read, starts in its file."""

    line: int = 1
    column: int = 0  # the characters before it on that line
    before: str = ""  # the last of them
    offset: int = 0  # the characters before it in the file

    @property
    def line_so_far(self) -> str:
        """Its line up to this point. Spaces stand for all but the end, since a pipe may never send a line feed."""
        return self.before.rjust(self.column)

    def after(self, text: str) -> Start:
        """Return where the text that follows this one starts."""
        newlines, last = text.count("\n"), text[text.rfind("\n") + 1 :]
        offset = self.offset + len(text)
        if newlines:
            return Start(self.line + newlines, len(last), last[-_KEPT:], offset)
        return Start(self.line, self.column + len(text), (self.before + text)[-_KEPT:], offset)


class Source:
    """Named text that arrives in pieces. A piece is handed on as soon as a pipe gives it."""

    def __init__(self, name: str, pieces: Iterable[str]) -> None:
        self.name = name
        self.bom = ""
        self.start = Start()
        self.beyond = ""  # a little of what follows it in its file, for a message that shows a whole line
        self.header = ""  # a line before it in its file that names the columns
        self.bytes_read = 0  # of a file, as it is on disk
        self._pieces = self._without_bom(_in_blocks(pieces))
        self._line = 1
        self._column = 0  # the characters since the last break of any kind
        self._last_size = 0  # of the piece that was handed on last
        self.begin("file", sys.maxsize)

    @classmethod
    def open(cls, path: str | os.PathLike[str], encoding: str | None = None, folder: str = "") -> Source:
        """Open the file at `path`, or standard input for `-`. `encoding` is for text that is not Unicode.

        A relative path counts from `folder`, which is no part of the name in messages.
        """
        if not (path := os.fspath(path)):
            raise LatticeError("the name of a file to read is empty")
        name = "<stdin>" if path == "-" else path
        note_input(os.path.join(folder, path), name)

        def counted() -> Iterator[bytes]:
            for block in _blocks(os.path.join(folder, path), name):
                source.bytes_read += len(block)
                yield block

        source = cls(name, _decode(_unzip(counted(), name), encoding, name))
        return source

    def _without_bom(self, pieces: Iterable[str]) -> Iterator[str]:
        rest = filter(None, pieces)
        first = next(rest, "")
        if first.startswith(BOM):
            self.bom, first = BOM, first[1:]
        yield first
        yield from rest

    def begin(self, what: str, characters: int | None = None) -> None:
        """Start counting towards a size limit, as a reader will hold all that follows. The default is a sentence's."""
        self._what, self._held, self._first_line = what, 0, self._line
        self._most = (characters, characters) if characters else (LONGEST_LINE, MOST_LINES)
        self._uncounted = self._last_size  # what begins here may have as many characters in the last piece

    def may_be_too_long(self) -> bool:
        """Return whether what has been read since `begin` needs `check_length`. Reading counts only whole pieces."""
        return self._held + self._uncounted > min(self._most)

    def check_length(self, text: str, line: int) -> None:
        """Refuse this text, which is all that was begun at this line, if it is too long."""
        if excess := self._excess(len(text), text.count("\n")):
            raise self._too_long(excess, line or self._line)

    def _within_limits(self, pieces: Iterator[str]) -> Iterator[str]:
        """Yield the pieces, and check the limits.

        A reader goes over an unfinished word again with each piece, so a very long sentence comes in growing pieces.
        """
        batch = ""
        for piece in pieces:
            self._check_lines(piece)
            batch += piece
            self._held += len(piece)
            self._line += piece.count("\n")
            is_long = self._what == "sentence" and self._held > max(_LONG, 2 * len(batch))
            if is_long and "\0" not in piece and not self._excess(self._held, self._line - self._first_line):
                continue
            self._last_size = len(batch)
            yield batch
            batch = ""
            if excess := self._excess(self._held, self._line - self._first_line):
                raise self._too_long(excess, self._line)
        if batch:
            self._last_size = len(batch)
            yield batch

    def _check_lines(self, piece: str) -> None:
        """Refuse a line that grows too long in the next piece."""
        start = -self._column  # of the last line that is known to begin
        while start < len(piece):
            window = max(start, 0), start + LONGEST_LINE + 1
            if (last := max([piece.rfind(each, *window) for each in _BREAKS])) < 0:
                break
            start = last + 1
        self._column = len(piece) - start
        if self._column > LONGEST_LINE:
            raise self._long_line(self._line + piece.count("\n", 0, max(start, 0)))

    def _long_line(self, line: int) -> LatticeError:
        return LatticeError(f"a line has more than {LONGEST_LINE:,} characters", Place(self.name, line), _TOO_LONG)

    def _excess(self, characters: int, lines: int) -> str:
        """Return the limit that a text of this size goes past, in words, or nothing."""
        most_characters, most_lines = self._most
        if characters > most_characters:
            return f"{most_characters:,} characters"
        return f"{most_lines:,} lines" if lines > most_lines else ""

    def _too_long(self, excess: str, line: int) -> LatticeError:
        return LatticeError(f"this {self._what} has more than {excess}", Place(self.name, line), _TOO_LONG)

    def pieces(self) -> Iterator[str]:
        """Return the text in pieces. It can be read only once."""
        return self._within_limits(self._pieces)

    def previews(self) -> Iterator[str]:
        """Yield ever longer beginnings of the text, up to the size of the longest line. None of it is used up."""
        rest, seen, text = self._pieces, list[str](), ""
        for piece in rest:
            seen.append(piece)
            self._pieces = chain(seen, rest)
            yield (text := text + piece)
            if len(text) > LONGEST_LINE:
                return

    def lines(self) -> Iterator[str]:
        """Yield the lines with their line feeds, and each NUL by itself. A word may hold any other kind of break."""
        pending: list[str] = []
        length = 0
        for piece in self.pieces():
            if length > LONGEST_LINE:  # its lines end in other breaks than these
                raise self._long_line(self._line - piece.count("\n"))
            if "\0" in piece:
                if any(pending):
                    piece, pending = "".join([*pending, piece]), []
                *whole, tail = re.split("(?<=[\n\0])|(?<=[^\n\0])(?=\0)", piece)
            else:
                whole = io.StringIO(piece, newline="\n").readlines()
                tail = whole.pop() if whole and not piece.endswith("\n") else ""
            if whole:
                whole[0] = "".join([*pending, whole[0]])
                pending, length = [], 0
                yield from whole
            pending.append(tail)
            length += len(tail)
        if any(pending):
            yield "".join(pending)


class Excerpt(Source):
    """Part of a source, whose format and byte-order mark were told from the whole."""

    def __init__(self, name: str, pieces: Iterable[str], start: Start, format: str, bom: str, beyond: str) -> None:
        super().__init__(name, ())
        self.start = start
        self.format = format
        self.beyond = beyond
        self.bom = bom
        self._line = start.line
        self._pieces = _in_blocks(pieces)


class Accompanied(Source):
    """A corpus whose analyses are in another file. It has no text of its own: `formats.read` reads the two."""

    def __init__(self, corpus: Source, analyses: Source) -> None:
        if corpus.name == analyses.name == "<stdin>":
            raise LatticeError("the corpus and its analyses cannot both come from standard input")
        super().__init__(corpus.name, ())
        self.corpus = corpus
        self.analyses = analyses


def open_corpus(
    path: str | os.PathLike[str], encoding: str | None, analyses: str | os.PathLike[str] | None, folder: str = ""
) -> Source:
    """Open a corpus, together with the file that has its analyses if one is named."""
    corpus = Source.open(path, encoding, folder)
    return corpus if analyses is None else Accompanied(corpus, Source.open(analyses, encoding, folder))


def opening_lines(path: str, encoding: str | None) -> list[str]:
    """Return the first lines of a file, which suffice to find the headings of a table. The last may be cut short."""
    text = ""
    for text in Source.open(path, encoding).previews():
        if len(text) >= _BLOCK // 2:
            break
    return re.split("\r\n?|\n", text, maxsplit=1000)[:1000]


def read_text(path: str | os.PathLike[str], encoding: str | None = None, as_typed: bool = False) -> str:
    """Return a whole grammar or lexicon in NFC, with plain line ends. With `as_typed`, it is only `composed`."""
    source = Source.open(path, encoding)
    source.begin("file", LARGEST_FILE)
    text = "".join(source.pieces())
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if BOM in text:  # Files that each had one were joined. The last statement of the first may lack its line feed.
        text = re.sub(f"(?<![^\n;>]){BOM}+", "", text)
    return composed(text) if as_typed else unicodedata.normalize("NFC", text)


def _in_blocks(pieces: Iterable[str]) -> Iterator[str]:
    """Cut the long pieces of a text that is in memory, since the limits are checked between pieces."""
    return (piece[at : at + _BLOCK] for piece in pieces for at in range(0, len(piece), _BLOCK))


def _blocks(path: str, name: str) -> Iterator[bytes]:
    try:
        if path == "-":
            yield from iter(lambda: sys.stdin.buffer.read1(_BLOCK), b"")  # type: ignore[union-attr]
        else:
            with open(path, "rb", buffering=0) as file:
                yield from iter(lambda: file.read(_BLOCK), b"")
    except OSError as error:
        raise LatticeError(f"cannot read it: {error.strerror}", Place(name)) from None


def _opening(blocks: Iterator[bytes]) -> bytes:
    """Return enough of the first bytes to tell gzip and the encodings apart."""
    first = next(blocks, b"")
    while 0 < len(first) < 4 and first[0] in b"\x1f\xef\xfe\xff" and (more := next(blocks, b"")):
        first += more
    return first


def _unzip(blocks: Iterator[bytes], name: str) -> Iterator[bytes]:
    first = _opening(blocks)
    if not first.startswith(b"\x1f\x8b"):
        yield first
        yield from blocks
        return
    member = zlib.decompressobj(wbits=31)
    try:
        for block in chain([first], blocks):
            while block:
                if member.eof:
                    member = zlib.decompressobj(wbits=31)
                yield member.decompress(block, _BLOCK)
                block = member.unused_data if member.eof else member.unconsumed_tail
        yield member.flush()
    except zlib.error:
        raise LatticeError("this gzip file is damaged", Place(name)) from None
    if not member.eof:
        raise LatticeError("this gzip file is cut short", Place(name))


def _guess_encoding(first: bytes) -> str:
    # UTF-16 with no mark shows in the zero half of each Latin letter.
    if len(first) >= 8 and not any(first[1:8:2]) and all(first[0:8:2]):
        return "utf-16-le"
    if len(first) >= 8 and not any(first[0:8:2]) and all(first[1:8:2]):
        return "utf-16-be"
    return "utf-8"


def _decode(blocks: Iterator[bytes], named: str | None, name: str) -> Iterator[str]:
    """Yield the text. One run reads many files, so a named code page serves only those that are not UTF-8."""
    blocks = filter(None, blocks)
    first = _opening(blocks)
    for opening, kind, hint in _NOT_TEXT:
        if re.match(opening, first):
            raise LatticeError(f"this is {kind}, and not text", Place(name), hint)
    marked = next((codec for mark, codec in _MARKS if first.startswith(mark)), None)
    fallback, encoding = None, marked or _guess_encoding(first)
    if named and not _extends_ascii(named):
        encoding = marked or named
    elif not marked:
        fallback = named
    decoder = codecs.getincrementaldecoder(encoding)()
    start = Start()
    for block in chain([first], blocks, [b""]):
        try:
            try:
                text = decoder.decode(block, final=not block)
            except UnicodeDecodeError as error:
                if fallback is None:
                    raise
                encoding, decoder, fallback = fallback, codecs.getincrementaldecoder(fallback)(), None
                text = decoder.decode(error.object, final=not block)
        except UnicodeDecodeError as error:
            good = start.line_so_far + error.object[: error.start].decode(encoding, "replace")
            before = good.rpartition("\n")[2].removeprefix(BOM)
            after = error.object[error.start :].decode(encoding, "replace").partition("\n")[0]
            raise LatticeError(
                f"this is not valid {encoding.upper()}",
                Place(name, start.line + good.count("\n"), len(before) + 1, before + after),
                "Name the file's encoding, as in `--encoding cp1252` or `--encoding latin-1`.",
            ) from None
        except UnicodeError as error:
            raise LatticeError(f"this is not valid {encoding.upper()}: {error}", Place(name)) from None
        if fallback and not text.isascii():
            fallback = None
        start = start.after(text)
        yield text


def _extends_ascii(encoding: str) -> bool:
    """Return whether ASCII bytes mean themselves in an encoding, so that its use can wait for another byte."""
    try:
        return _ASCII.decode(encoding, "ignore") == _ASCII.decode()
    except (LookupError, UnicodeError):  # also raised for codecs that are not for text
        raise LatticeError(f"unknown encoding `{encoding}`", hint="Try `latin-1` or `cp1252`.") from None
