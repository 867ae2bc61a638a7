"""Between plain texts and their spelling in a `.mwe` file, in which some characters and words have a meaning."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ...text.documents import Document
from ...text.trees import Token
from ..building.components import Wording, wording
from ..entry import Component
from ..statements import DICTIONARY, KEYWORDS, NOTATION
from .records import Record, inherited

_WORD = re.compile(r"(?:[^\s\\]|\\.?)+")
_VALUE = re.compile(r"(?:[^\s,\\]|\\.?)+")
_SCHEMA_LIKE = re.compile(r"(?:sure|ambiguous) +(?:(?:in|any) order|connected|[0-9?*+]{2}|\S+\()")

is_safe = re.compile(rf"(?!'|(?:sure|ambiguous) |(?:{'|'.join(KEYWORDS)})(?: |$))[^\s\\:#]+(?: [^\s\\:#]+)*").fullmatch
"""Tells whether a cell and a `.mwe` file both have these words of an entry just so."""


def escaped(text: str) -> str:
    """Return a text as one word of an entry, in which every character is plain."""
    return text if text.isalpha() else re.sub(r"[\\\s:#/|\[\]{}]", r"\\\g<0>", text)


def as_value(text: str) -> str:
    """Return a text as one value of a property, in which every character is plain."""
    return re.sub(r"[\\\s:#,]", r"\\\g<0>", text)


def spelt_component(component: Component) -> str:
    """Return a component as `form`, `form/lemma|lemma` or `{SLOT}`."""
    if component.slot:
        return f"{{{escaped(component.slot)}}}"
    if component.lemmas == (component.form,):
        return escaped(component.form)
    return f"{escaped(component.form)}/{'|'.join(map(escaped, component.lemmas))}"


def spelt_nested(form: str) -> str:
    """Return the canonical form of an entry in the brackets by which another entry holds it."""
    return f"[{' '.join(map(escaped, re.split('(?<=[^ ]) (?=[^ ])', form)))}]"


def words_of(record: Record, classes: Mapping[str, Record] | None = None) -> Wording:
    """Return the components of an entry that is known to load. `classes` may tell that it is in dictionary notation.

    A word that is kept as it is typed has no lemma. One such as `a/b/c` can only be in dictionary notation.
    """
    in_notation = classes is not None and has_dictionary_notation(record.properties, record.parent, classes)
    name, tokens, typed = record.name, [], set()
    for word in _WORD.finditer(name):
        if is_kept_as_typed(text := word[0]) and (in_notation or _is_only_notation(text)):
            typed.add(text)
            text = re.sub(r"[\\/]", r"\\\g<0>", text)
        tokens.append(Token("", text, word.start()))
    words = wording(tokens, Document("", name))
    return words._replace(components=tuple([c._replace(lemmas=()) if c.form in typed else c for c in words.components]))


def is_kept_as_typed(word: str) -> bool:
    """Return whether a word in dictionary notation would change if it were read as `form/lemma` and spelt again."""
    return "/" in word or word[0] == "\\"


def _is_only_notation(word: str) -> bool:
    """Return whether a word has slashes that do not part one form from its lemmas."""
    pieces = re.sub(r"\\.", "_", word).split("/") if word[0] != "{" else [word]
    return len(pieces) > 2 or not all(pieces)


def has_dictionary_notation(properties: Mapping[str, str], parent: str, classes: Mapping[str, Record]) -> bool:
    """Return whether an entry's properties, or its class if that is among these, put it in dictionary notation."""
    return DICTIONARY in safe_values(properties.get(NOTATION) or inherited(parent, NOTATION, classes))


def safe_words(typed: str) -> list[str]:
    """Return the words in a cell, escaped so that none ends the entry's words or makes its line another statement."""
    words = [_guarded(word, "[:#]") for word in _WORD.findall(typed.replace("\n", " "))]
    if words and (words[0] in KEYWORDS or _SCHEMA_LIKE.match(" ".join(words))):
        words[0] = "\\" + words[0]
    return words


def safe_values(typed: str, is_text: bool = False) -> list[str]:
    """Return the values of a property in a cell, escaped. Commas may part them too, unless the property is a text."""
    words = (_WORD if is_text else _VALUE).findall(typed.replace("\n", " "))
    return [_guarded(word, r"[#,]|:(?![^\s:]+>)") for word in words]


def _guarded(word: str, special: str) -> str:
    if word.isalpha():
        return word
    return re.sub(rf"(\\.)|\\|{special}", lambda found: found[1] or "\\" + found[0], word)


def comment_cell(lines: list[str]) -> str:
    """Return lines of comment as a cell. Ordinary comments lose their `#`, while examples and the like keep it."""
    return "\n".join([re.sub(r"^# (?=[^\s#])", "", line) for line in lines])


def comment_cells(record: Record, below: list[str]) -> dict[str, str]:
    """Return the comments of a record by their columns in a table, with these lines for those below it."""
    return {
        "Comment": comment_cell(record.above),
        "Remark": comment_cell([record.remark]),
        "Examples": "\n".join(below),
    }


def comment_lines(cell: str) -> list[str]:
    """Return the lines of a cell as comments, each with its `#`."""
    lines = [line.strip() for line in cell.split("\n")] if cell.strip() else []
    return [line if line.startswith("#") else f"# {line}".strip() for line in lines]
