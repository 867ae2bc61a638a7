"""What word processors, web pages and PDFs leave in a grammar: curly quotes, dashes, odd spaces, invisible characters.

Where the meaning is plain, the grammar is read as it was meant. Elsewhere the error names the character. A tag that
is nothing but such a character, as `”` or `"–"` is, always stands for itself.
"""

from __future__ import annotations

import re
import unicodedata

from ..text.documents import Document
from ..text.errors import warn
from ..text.normalisation import INVISIBLE, JOINERS, SPACES
from ..text.trees import Token

_LINE_ENDS = "\v\f\u2028\u2029"  # vislcg3 ends a comment at these too
_HYPHENS = "\u2010\u2011"
_DASHES = f"{_HYPHENS}\u2012-\u2015\u2212\ufe63\uff0d"
_QUOTES = "“”„‟″＂«»‘’‚‹›"
_ANY = re.compile(f"[{_LINE_ENDS}{INVISIBLE}{JOINERS}{SPACES}{_DASHES}{_QUOTES}]")

_UNSEEN = f"[{INVISIBLE}{JOINERS}]"
_START = rf"(?<![^\s(^{INVISIBLE}])"
_END = rf"[riv]{{0,3}}{_UNSEEN}*"
# These regexes are slow to compile and few grammars need them, so `re` compiles each when it is first used.
_PIECE = rf"""(?x)
    (?<![^\s();{INVISIBLE}])\#[^{_LINE_ENDS}]*(?P<line_end>.)?
    | {_START}(?:
        (?P<half>"[\w<][\w\ <>'.-]*(?<=[\w>])[“”″])(?={_END}(?:\s*[);]|\s*$|\s+["“(]))
      | "(?:[^"\\]|\\.)*"
      | (?P<french>«[{SPACES}][^«»"]+[{SPACES}]»)(?={_END}(?![^\s);]))
      | (?P<curly>(?:“[();]”
                    | [“”„‟″＂][^\s);“”„"][^“”„"]*?(?<![\s(])[“”‟″＂"]
                    | [«»‘‚‹›](?=[\w<])[^«»‘‚‹›"()]+?(?<!\s)[«»‘’‹›]))(?={_END}(?![^\s);]))
    ) | (?P<stray>(?<![^\s(;]){_UNSEEN}+ | (?:(?<=[!-~]){_UNSEEN}+ | (?<![{INVISIBLE}])[{INVISIBLE}]+)(?![^\s();]))"""
# Joiners stay in the scripts from Arabic onwards, which spell with them, and in emoji.
_NEEDLESS = rf"[{INVISIBLE}]|(?<![^\0-\u05ff])[{JOINERS}]+(?![^\0-\u05ff])"
_AMID_LETTERS = rf"\\.|\[[^\]]*\]|((?<=\w){_ANY.pattern}+(?=[\w\">])|(?<=[\"<]){_ANY.pattern}+(?=\w))"
_NUMBER_SIGN = rf"(?<=[<>=:])[{_DASHES}](?=[0-9.]+>\Z)"


def is_plain(text: str) -> bool:
    """Return whether a text has none of the characters that this module is about."""
    return not ("\v" in text or "\f" in text if text.isascii() else _ANY.search(text))


def retyped(document: Document) -> Document:
    """Return a grammar as the parser is to see it, with every character at the offset where it was.

    Curly quotes around a tag become straight, with a warning, since vislcg3 would not read them so. Invisible
    characters at the edges of words become spaces.
    """
    if is_plain(document.text):
        return document
    lines, offset, first = [], 0, None
    for line in document.text.split("\n"):
        if not is_plain(line):
            quoted = (found for found in re.finditer(_PIECE, line) if found.lastgroup in ("half", "french", "curly"))
            first = first or next((Token("", found[0], offset + found.start()) for found in quoted), None)
            line = re.sub(_PIECE, _retyped_piece, line)
        lines.append(line)
        offset += len(line) + 1
    if first:
        hint = 'Write `"` on both sides, here and in any further such tag, as vislcg3 requires.'
        warn("these curly quotes are read as straight ones", document.place(first), hint)
    return Document(document.name, "\n".join(lines), document.path)


def _retyped_piece(found: re.Match[str]) -> str:
    if found["line_end"]:
        return found[0][:-1] + "\n"
    if found["stray"]:
        return " " * len(found[0])
    if found["french"]:
        return f'  "{found[0][2:-2]}"'
    return f'"{found[0][1:-1]}"' if found.lastgroup else found[0]


def as_meant(tag: str, is_regex: bool) -> str:
    """Return a tag with plain spaces and hyphens, and nothing invisible.

    A regular expression may be looking for just such a character, so it is changed only amid literal letters.
    """
    if is_plain(tag) or not any(map(str.isalnum, re.sub(r'(?<=[">/])[riv]+\Z', "", tag))):
        return tag
    if is_regex:
        return re.sub(_AMID_LETTERS, lambda found: _plain(found[0]) if found[1] else found[0], tag)
    return re.sub(_NUMBER_SIGN, "-", _plain(tag))


def _plain(text: str) -> str:
    return re.sub(f"[{_HYPHENS}]", "-", re.sub(f"[{SPACES}]", " ", re.sub(_NEEDLESS, "", text)))


def has_lone_quote(tag: str) -> bool:
    """Return whether a tag starts or ends with a curly quote, as half of a lemma in such quotes would."""
    return bool(re.fullmatch(r"[“„][\w<]\S*|[\w<]\S*”", tag))


def odd_character_hint(word: str) -> str:
    """Return advice on the first dash, curly quote or invisible character in a faulty word, or "" if it has none."""
    found = re.search(f"([{_DASHES}])|([{_QUOTES}])|{_UNSEEN}", word)
    if found is None:
        return ""
    name = f"U+{ord(found[0]):04X} {unicodedata.name(found[0])}"
    if found.lastindex:
        return f"It has the character `{found[0]}` ({name}). Write `{'-' if found[1] else chr(34)}` in its place."
    return f"It has an invisible character ({name}). Delete it."
