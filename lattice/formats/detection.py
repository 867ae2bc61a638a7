"""Telling the format of a text from its content.

Analysed text must never be taken for prose, even when it is damaged, or its tags would be read as words. So a text is
plain only if no line of its beginning is a sign of another format, and few of its lines look like rows or readings.
"""

from __future__ import annotations

import re

from ..lexicon.file_kinds import DATABASES, suffix
from ..text.errors import LatticeError, Place
from ..text.sources import LONGEST_LINE, MOST_LINES, Source
from .conllu.columns import cells_of

# The files of a pack, apart from lists and sheets, whose endings a plain text may have too.
_PACK_SUFFIXES = (".cg3", ".rlx", ".mwe", ".edbl", ".dic", ".grf", ".weights", ".analyser", ".tagset", *DATABASES)
_LONGEST_PREVIEW = 1 << 20
_NO_COMMENT = re.compile(r"^[ \t]*[^#\s]", re.MULTILINE)
_OPENING_SUPERBLANK = re.compile(r"\[[^\\\]]*(?:\\.[^\\\]]*)*\]\^")  # whose lines may look like anything
_COLUMNS = r"^#[^\S\n]*global\.columns[^\S\n]*="
_TAGGED_UNIT = r"(?<!\\)\^[^\s^$][^\n^$]{0,500}?(?:<[^\s<>]+>[^\n^$]{0,2000}|/\*[^\n^$/]+)\$"

# Lines that prose never has. The first of them in a text names its format.
_SIGNS = re.compile(
    rf"(?P<cupt>{_COLUMNS}.*(?i:PARSEME:MWE)(?![^\s\0]))|(?P<conllu>{_COLUMNS})"
    r'|^#.*|(?P<cg>(?:^|\0)"<.*>")|(?P<jsonl>^\{\s*".*"words"|^[\[ \t]*(?:\{.*)?"words" *: *\[)'
    r"|(?P<columns>^\d[\d.-]*\t(?:[^\n\0]*\t(?:_|nsp)(?=\s|$)|(?:[^\t\n\0]*\t){8})[^\n\0]*)"
    r"|(?P<spaces>^1(?= .* _)(?: +\S+){9,10}\r?$)|(?P<parsemetsv>^1 +\S+ +(?:nsp|_) +\S+\r?$)"
    rf"|(?P<apertium>{_TAGGED_UNIT})",
    re.MULTILINE,
)
_MARKS = ('"<', "\t", "^", "{", " _", "global.columns", " nsp")  # a text with none of these is not searched for signs

# The regexes below are for a text with no sign. They are compiled when first used, which spares most runs the time.
_ID = r"\d+(?:[-.]\d+)?\t"
# Lines that prose may have, but does not begin with.
_OPENINGS = (
    rf'(?P<jsonl>\{{\s*")|(?P<columns>{_ID}(?:\S*(?:\t|\s*$)))|(?P<cg>"<|.*>"\r\t")'
    r"|(?P<apertium>\W*(?:\[[^\]]*\]\W*)*(?<!\\)\^(?:\$|[^\s^][^\n^]*[/<$]|\w+$))"
)
_UNIT = r"\^[^\s^/$]+/[^\n^$]+\$"
_NO_WORDS = r"(?:[\s\0]|\[[^\]]*\])*"
_BLANK_SUPERBLANKS = r"(?:\s|\[(?:\s|<[^\]>]*>)*\])*"
_CONLLU_COMMENT = r"# ?(?:(?:source_)?sent_?id|global\.columns|new(?:doc|par)\b|text ?=)"

# What is left of a row or a reading after a spreadsheet, a word processor or a careless edit.
_UNIVERSAL = "NOUN|VERB|ADJ|ADV|ADP|AUX|DET|PRON|PROPN|PUNCT|NUM|PART|[CS]?CONJ"
_DAMAGED_ROW = rf"""(?:\S*[\t,;| ]){{1,5}}?"?(?:{_UNIVERSAL}|_)"?(?:[\t,;| ].*[\t,;|_].*|\t\S*|\s*)$"""
_NUMBERED_ROW = rf"""["']?\d+(?:[-.]\d+)?["']?[\t,;| ].*(?<![^\t,;| "])(?:{_UNIVERSAL}|_)(?![^\t,;| "\r])"""
_DAMAGED_READING = r""";?\s*["“][^\s"”]*[^\s"”,.!?]["”](?: [^\s"“”]*[^\s"“”,.!?])+\s*$|\s*["“]?<\S+>["”]\s*$"""
_SAMPLE = 200  # lines


def format_by_content(source: Source) -> str:
    """Return the name of the format that a source's text looks like, without using any of that text up."""
    text, searched, size, only_comments = "", 0, 0, True
    for text in source.previews():
        if _OPENING_SUPERBLANK.match(text):
            return "apertium"
        # Only whole lines count, since the start of a line can look like another format.
        whole = max(text.rfind("\n"), text.rfind("\0")) + 1
        if found := _first_sign(text[searched:whole]):
            return found
        searched = whole
        only_comments, size = only_comments and not _NO_COMMENT.search(text, size), len(text)
        if "\0" in text or (size > _LONGEST_PREVIEW and not only_comments):
            break
        if only_comments and (size > LONGEST_LINE or text.count("\n") > MOST_LINES):
            return "conllu"  # whose reader refuses so much before a sentence
    if "\n" not in text:  # lines that end in a carriage return alone are refused by their own format's reader
        text, searched = text.replace("\r", "\n"), 0
    if found := _first_sign(text[searched:]):
        return found
    if suffix(source.name) in _PACK_SUFFIXES and text.strip():
        hint = "Name a grammar with `-g` and a lexicon with `-l`. To read this file as plain text, say `--from text`."
        raise LatticeError(f"a `{suffix(source.name)}` file is part of a pack, not a corpus", Place(source.name), hint)
    return _with_no_sign(text, source.name)


def _first_sign(text: str) -> str | None:
    if not any(mark in text for mark in _MARKS):
        return None
    for sign in _SIGNS.finditer(text):
        if sign.lastgroup in ("columns", "spaces"):
            return _by_columns(sign[0])
        if sign.lastgroup:
            return sign.lastgroup
    return None


def _with_no_sign(text: str, name: str) -> str:
    """Return the format of a text that is empty, damaged or plain. A reader that can name the fault gets it."""
    if "\0" in text and re.fullmatch(_NO_WORDS, text):
        return "apertium"  # a request with no words, whose sender is waiting
    numbered = list(enumerate(text.replace("\0", "").split("\n", _SAMPLE)[:_SAMPLE], 1))
    comments = [line for _, line in numbered if line.startswith("#")]
    lines = [(number, line[:2000]) for number, line in numbered if line.strip() and not line.startswith("#")]
    if any(re.search(_UNIT, line) for line in comments):
        return "apertium"
    has_conllu_comment = any(re.match(_CONLLU_COMMENT, line) for line in comments)
    if not lines:
        return "conllu" if not comments or has_conllu_comment or any(" = " in line for line in comments) else "text"
    if re.fullmatch(_BLANK_SUPERBLANKS, text):
        return "apertium"
    if opening := re.match(_OPENINGS, lines[0][1]):
        if opening.lastgroup != "columns":
            return str(opening.lastgroup)
        if 2 * sum([bool(re.match(_ID, line)) for _, line in lines]) > len(lines):
            return _by_columns(lines[0][1])
    if has_conllu_comment:
        return "conllu"
    damaged = [(number, line) for number, line in lines if _is_damaged(line)]
    if 3 * len(damaged) >= len(lines):
        number, line = damaged[0]
        if re.match(r'\s+"', line) and number == lines[0][0]:
            return "cg"
        hint = "Mend the file. If it is plain text after all, say `--from text`."
        raise LatticeError(
            "this looks like CoNLL-U or CG that has been damaged", Place(name, number, 1, line, len(line)), hint
        )
    return "text"


def _is_damaged(line: str) -> bool:
    if ("\t" in line or line.count("_") > 1) and re.match(_DAMAGED_ROW, line[:200]):
        return True
    return bool(re.match(_NUMBERED_ROW, line) or re.match(_DAMAGED_READING, line))


def _by_columns(line: str) -> str:
    """Return the format that has a row like this one."""
    cells = cells_of(line)
    if len(cells) >= 3 and not any(map(str.strip, cells[5:])) and cells[2].strip() in ("nsp", "_", ""):
        return "parsemetsv"
    return "cupt" if len(cells) == 11 else "conllu"
