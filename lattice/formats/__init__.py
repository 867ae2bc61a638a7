"""Read and write: one module a format, and the table that registers them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ..errors import LatticeError, Place, suggestion, warn
from ..model.sentence import Sentence
from ..sources import Source
from . import apertium, cg_reader, cg_writer, conllu_reader, conllu_writer, dot, jsonl
from .options import Options


class Format(NamedTuple):
    read: Callable[[Source, Options], Iterator[Sentence]] | None
    write: Callable[[Sentence, Options], str]
    header: str = ""  # opens the output, unless the input is in this format and so brings its own
    separator: str = ""  # must end one file's text before another's begins


FORMATS = {
    "conllu": Format(partial(conllu_reader.read, format="conllu"), conllu_writer.write_conllu, "", "\n\n"),
    "cupt": Format(partial(conllu_reader.read, format="cupt"), conllu_writer.write_cupt, conllu_writer.HEADER, "\n\n"),
    "cg": Format(cg_reader.read, cg_writer.write, "", "\n"),
    "apertium": Format(apertium.read, apertium.write),
    "jsonl": Format(jsonl.read, jsonl.write),
    "dot": Format(None, dot.write),
}
READABLE = [name for name, format in FORMATS.items() if format.read]

_SIGNS = re.compile(
    r'(?P<cupt>^# global\.columns.*PARSEME:MWE)|^#.*|(?P<cg>(?:^|\0)"<.*>")|(?P<jsonl>^\{\s*")'
    r"|(?P<columns>^\d[\d.-]*\t[^\n\0]*)|(?P<spaces>^1(?: +\S+){9,10}\r?$)|(?P<apertium>(?<!\\)\^[^\n]*[/<$])",
    re.MULTILINE,
)
_UNIT = re.compile(r"\^[^\s^/$]+/[^\n^$]+\$")
_OPENING_SUPERBLANK = re.compile(r"\[[^\\\]]*(?:\\.[^\\\]]*)*\]\^")  # whose lines may look like anything
_LONGEST_PREVIEW = 1 << 20


def named(name: str, readable: bool = False) -> Format:
    known = READABLE if readable else list(FORMATS)
    if name not in known:
        hint = f"{suggestion(name, known)} The formats are {', '.join(known)}.".strip()
        raise LatticeError(f"`{name}` is not a format that can be {'read' if readable else 'written'}", hint=hint)
    return FORMATS[name]


def read(source: Source, format: str | None, options: Options) -> Iterator[Sentence]:
    """The sentences of a source, whose format is told from its content unless it is named."""
    reader = named(format or detect(source), readable=True).read
    assert reader is not None
    has_words = has_text = False
    for number, sentence in enumerate(reader(source, options)):
        if number == 0 and sentence.format != "jsonl":  # JSON may not be written with a mark
            sentence.bom = source.bom
        if not has_words:
            has_words, has_text = bool(sentence.words), has_text or bool(sentence.before.strip("\0[] \t\r\n"))
        yield sentence
    if format in ("cg", "apertium") and has_text and not has_words:  # these two take anything as text
        warn(f"there is no word of the `{format}` format here", Place(source.name), "Is `--from` right?")


def detect(source: Source) -> str:
    text = ""
    for text in source.previews():
        # Only whole lines count, since the start of a line can look like another format.
        if found := _first_sign(text[: max(text.rfind("\n"), text.rfind("\0")) + 1]):
            return found
        if "\0" in text or len(text) > _LONGEST_PREVIEW:
            break
    if found := _first_sign(text):
        return found
    if _UNIT.search(text) or ("\0" in text and re.fullmatch(r"(?:[\s\0]|\[[^\]]*\])*", text)):
        return "apertium"  # a line that starts with `#`; or a request with no words, whose sender is waiting
    for number, line in enumerate(text.replace("\0", "").split("\n"), 1):
        if re.match(r"\d+\t", line):
            return "cupt" if line.count("\t") == 10 else "conllu"
        if re.match(r'"<|\s+".*"', line):
            return "cg"
        if re.match(r"\^|(?:\[[^\]]*\]\s*)+$", line):
            return "apertium"
        if line.strip() and not line.startswith("#"):
            raise LatticeError(
                "this does not look like analysed text",
                Place(source.name, number, 1, line, len(line)),
                f"Run an analyser or tagger first, or name the format with `--from` ({', '.join(READABLE)}).",
            )
    return "conllu"


def _first_sign(text: str) -> str | None:
    if _OPENING_SUPERBLANK.match(text):
        return "apertium"
    for sign in _SIGNS.finditer(text):
        if sign.lastgroup in ("columns", "spaces"):
            return "cupt" if sign[0].count("\t") == 10 else "conllu"
        if sign.lastgroup:
            return sign.lastgroup
    return None
