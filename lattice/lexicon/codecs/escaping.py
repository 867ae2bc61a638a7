"""Between plain values and the `.mwe` notation, in which some characters and words have a meaning."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from ...text.documents import Document
from ...text.errors import LatticeError, Place
from ...text.trees import Node
from ..building.components import Wording, wording
from ..building.variants import DICTIONARY, NOTATION
from ..entry import Component
from .mwe_reader import LANGUAGE
from .records import Comments, Record, inherited

_WORD = re.compile(r"(?:[^\s\\]|\\.?)+")
_VALUE = re.compile(r"(?:[^\s,\\]|\\.?)+")
_QUOTED = r'"(?:[^"\\\n]|\\.)*"'
_SCHEMA_LIKE = re.compile(r"(?:sure|ambiguous) +(?:(?:in|any) order|connected|[0-9?*+]{2}|\S+\()")
_SAFE = re.compile(r"(?!'|(?:sure|ambiguous) )(?:([A-Z][A-Z_-]+)|[^\s\\:#]+)(?: [^\s\\:#]+)*")
USUAL_KEYWORDS = (
    "CLASS",
    "TAG",
    "LEMMA",
    "FORMS",
    "SPELLING",
    "WORDS",
    "RELATION",
    "INCLUDE",
    "HIDDEN",
    "WITHOUT",
    "PATTERN",
    "CITATION",
    "NOTATION",
)
USUAL_PROPERTIES = ("homograph", "category", "pos", "inflects", "tags", "no")


def escaped(text: str) -> str:
    """One word, of which every character is plain."""
    return text if text.isalpha() else re.sub(r"[\\\s:#/|\[\]{}]", r"\\\g<0>", text)


def as_value(text: str) -> str:
    return re.sub(r"[\\\s:#,]", r"\\\g<0>", text)


def spelt_component(component: Component) -> str:
    if component.slot:
        return f"{{{escaped(component.slot)}}}"
    if component.lemmas == (component.form,):
        return escaped(component.form)
    return f"{escaped(component.form)}/{'|'.join(map(escaped, component.lemmas))}"


def spelt_nested(form: str) -> str:
    return f"[{' '.join(map(escaped, re.split('(?<=[^ ]) (?=[^ ])', form)))}]"


def words_of(components: str, in_notation: bool = False) -> Wording:
    """Return the words of an entry that is known to load.

    A word that is kept as it is typed has no lemma. One such as `a/b/c` can only be in dictionary notation.
    """
    tokens, typed = [], set()
    for word in _WORD.finditer(components):
        if is_kept_as_typed(text := word[0]) and (in_notation or _is_only_notation(text)):
            typed.add(text)
            text = re.sub(r"[\\/]", r"\\\g<0>", text)
        tokens.append(("COMPONENT", text, word.start()))
    words = wording(tokens, Document("", components))
    return words._replace(components=tuple([c._replace(lemmas=()) if c.form in typed else c for c in words.components]))


def is_kept_as_typed(word: str) -> bool:
    """Return whether a word in dictionary notation would change if it were read as `form/lemma` and spelt again."""
    return "/" in word or word[0] == "\\"


def _is_only_notation(word: str) -> bool:
    """Return whether a word has slashes that do not part one form from its lemmas."""
    pieces = re.sub(r"\\.", "_", word).split("/") if word[0] != "{" else [word]
    return len(pieces) > 2 or not all(pieces)


def has_dictionary_notation(record: Record, classes: Mapping[str, Record]) -> bool:
    """Return whether an entry, or one of its classes that is among these, says that it is in dictionary notation."""
    return DICTIONARY in safe_values(record.properties.get(NOTATION) or inherited(record, NOTATION, classes)).split()


def is_safe(typed: str) -> bool:
    """Return whether a cell and a `.mwe` file both have these words of an entry just so."""
    found = _SAFE.fullmatch(typed)
    return found is not None and not (found[1] and is_keyword(found[1]))


def safe_components(typed: str) -> str:
    """Nothing in them ends the entry's words, or makes its line another statement."""
    words = [_guarded(word, "[:#]") for word in _WORD.findall(typed.replace("\n", " "))]
    text = " ".join(words)
    return "\\" + text if words and (is_keyword(words[0]) or _SCHEMA_LIKE.match(text)) else text


def safe_values(typed: str, is_text: bool = False) -> str:
    """Those of one property. In a cell, commas may part them too, unless the property is a text that may have some."""
    words = (_WORD if is_text else _VALUE).findall(typed.replace("\n", " "))
    return " ".join([_guarded(word, r"[#,]|:(?![^\s:]+>)") for word in words])


def _guarded(word: str, special: str) -> str:
    if word.isalpha():
        return word
    return re.sub(rf"(\\.)|\\|{special}", lambda found: found[1] or "\\" + found[0], word)


def properties_in(typed: str) -> list[tuple[str, str]]:
    """`parse apart, no passive` has two."""
    pieces = [piece.split(None, 1) for piece in re.findall(r"(?:[^,\n\\]|\\.?)+", typed)]
    return [(name, "".join(value)) for name, *value in filter(None, pieces)]


def without_comment(restrictions: str) -> tuple[str, str]:
    """A `#` between quotes starts none."""
    for found in re.finditer(f"{_QUOTED}|#", restrictions):
        if found[0] == "#":
            return restrictions[: found.start()].strip(), restrictions[found.start() :].strip()
    return restrictions.strip(), ""


def without_brackets(restrictions: str) -> str:
    """The paper writes the list in brackets, as in `(-, %)`. Those of `(A or B), (C)` are no such pair."""
    depth = 0
    for found in re.finditer(f"{_QUOTED}|[()]", restrictions if restrictions.startswith("(") else ""):
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        if depth == 0:
            return restrictions[1:-1].strip() if found.end() == len(restrictions) else restrictions
    return restrictions


def comment_cell(lines: list[str] | tuple[str, ...]) -> str:
    """Ordinary comments lose their `#`; examples and the like keep it."""
    return "\n".join([re.sub(r"^# (?=[^\s#])", "", line) for line in lines])


def comment_lines(cell: str) -> list[str]:
    lines = [line.strip() for line in cell.split("\n")] if cell.strip() else []
    return [line if line.startswith("#") else f"# {line}".strip() for line in lines]


def comments(comment: str, remark: str, examples: str) -> Comments:
    """Return what the three cells of a row put above a statement, at the end of its first line, and below it."""
    return comment_lines(comment), " ".join(comment_lines(remark)), example_lines(examples)


def example_lines(cell: str) -> list[str]:
    """A sentence with no sign is an example that must be found."""
    lines = filter(None, [line.strip() for line in cell.split("\n")])
    return [line if line[0] == "#" else f"#{line}" if line[:2] in ("+ ", "- ") else f"#+ {line}" for line in lines]


def number(cell: str, column: str, place: Place) -> int:
    """A spreadsheet may have made `2.0` of it."""
    if not (found := re.fullmatch(r"([0-9]{1,6})(?:[.,]0{1,2})?", unicodedata.normalize("NFKC", cell))):
        raise LatticeError(f"`{column}` is `{cell}`, not a number from 0 to 999999", place)
    return int(found[1])


# The parser is asked about other names, so that what the language gains passes through the tables unaided.


def is_keyword(word: str) -> bool:
    if word in USUAL_KEYWORDS or not re.fullmatch("[A-Z][A-Z_-]+", word):
        return word in USUAL_KEYWORDS
    if word not in LANGUAGE.syntax:  # which spares asking about every acronym
        return False
    statement = _parsed(f"{word} a : b")
    return statement is None or statement[0] != "entry"


def is_property(word: str) -> bool:
    return word in USUAL_PROPERTIES or bool(re.fullmatch("[a-z][a-z_-]*", word) and _parsed(f"a : , {word} b"))


@lru_cache(maxsize=1 << 10)
def _parsed(line: str) -> Node | None:
    try:
        return LANGUAGE.parse(Document("", line))[0]
    except LatticeError:
        return None


@lru_cache(maxsize=1 << 12)
def syntax_fault(statement: str) -> LatticeError | None:
    """Return the error of a statement that does not parse."""
    return LANGUAGE.fault_in(statement)
