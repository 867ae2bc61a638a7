"""The `.mwe` language: its Lark files, and the advice that comes with its syntax errors."""

from __future__ import annotations

import re

from ...inflection.notation import TERMINALS, advice
from ...text.errors import suggestion
from ..patterns import reader
from ..statements import NODES, PROPERTIES, Statement
from ..typography import LexiconLanguage

_NAMES = {
    "COLON": "`:`",
    "COMMA": "`,`",
    "RPAR": "`)`",
    "ATOM": "a restriction (`-`, `%`, `FEATURE=value`)",
    "ORDER": "an order such as `12` or `2*1`",
    "LINKS": "a relation such as `object(1,2)`",
    "ELSE": "`else`",
    "MOVE": "a step (`down`, `up`, `left`, `right`, `is`, `with`, `without`, `antecedent`)",
    "PATH": "the name of a file",
    "_BY": "`by`",
    "CLASS_NAME": "the name of a class",
    "COMPONENT": "a word",
    "WORD": "a value",
    "_OR": "`or`",
    "_AND": "`and`",
    "_NEWLINE": "the end of the line",
    **reader.TERMINALS,
    **TERMINALS,
}


def _advice(word: str, expected: set[str], before: str) -> tuple[str, str] | None:
    if found := advice(word, expected, before):
        return found
    if re.search(r"(?m)^CITATION\b[^#\n]*\S:[^\S\n]*(?:#.*)?\s*\Z", before) and "COLON" in expected:
        return "the `:` of this `CITATION` is read as part of a tag", "Put a space before it."
    if "PROPERTY" in expected:
        known = ["sure", "ambiguous", *PROPERTIES] if "SURENESS" in expected else PROPERTIES
        hint = f"Expected one of {', '.join(known)}."
        hint += " An entry starts in the first column." if "SURENESS" in expected else ""
        return f"`{word}` is not a property", suggestion(word, known, hint)
    if {"COMPONENT", "COLON"} <= expected:
        return "this entry has no `:`", "Name its class, as in `lo egin : light verb`, or use a .txt file."
    if expected == {"_INDENT"}:
        return "this relation has no route", "Its routes follow on indented lines, as in `plain : down @obj`."
    if "_CLASS" in expected and word:
        return "this line belongs to no entry", "An entry starts in the first column."
    return reader.advice(word, expected, before)


def starts(text: str) -> list[int]:
    """Return the offsets at which the statements of a text begin."""
    return [found.start() for found in re.finditer(r"(?m)^[^\s#]", text)]


_FILES = ["mwe.lark", "../restrictions.lark", "../patterns.lark", "../../inflection/paradigm.lark"]
LANGUAGE = LexiconLanguage[Statement](__file__, _FILES, _NAMES, _advice, starts, by_line=True, nodes=NODES)
