"""Paradigms as text: a `PARADIGM` statement, with a path on each indented line."""

from __future__ import annotations

from collections.abc import Iterator

from ..text.documents import Document
from ..text.errors import LatticeError, Place
from ..text.parsing import Language
from ..text.trees import Node, is_token
from .lines import plain
from .morphology import ABSENT
from .paradigm import DEEPEST, Equation, Paradigm, Path, Step, check_size, equation, output_step, unit_step

TERMINALS = {
    "PARADIGM_NAME": "the name of a paradigm",
    "UNIT": "a unit such as `$1`",
    "INSERTION": "text in quotes",
    "FEATURE": "a category or a value",
    "VARIABLE": "a variable such as `$n`",
    "EQUALS": "`=` or `==`",
    "LSQB": "`[`",
    "RSQB": "`]`",
    "VBAR": "`|`",
    "RPAR": "`)`",
    "COLON": "`:`",
    "COMMA": "`,`",
}


def advice(word: str, expected: set[str], before: str) -> tuple[str, str] | None:
    if expected == {"_INDENT"} and before.rstrip().rpartition("\n")[2].startswith("PARADIGM"):
        return "this paradigm has no path", "Its paths follow on indented lines, as in `$1[Nb=$n] $2 $3 : Nb=$n`."
    if "INSERTION" in expected and word[:1].isalpha():
        return f"`{word}` is not a unit", f'Text to insert stands in quotes, as in `"{word}"`.'
    return None


_LANGUAGE = Language[Node](__file__, ["paradigm_file.lark", "paradigm.lark"], TERMINALS, advice)


def read_paradigms(document: Document) -> Iterator[Paradigm]:
    """Those of a `.mwe` file, whose other statements are passed over."""
    return (paradigm(node, document) for node in _LANGUAGE.parse(document) if node[0] == "paradigm")


def paradigm(node: Node, document: Document) -> Paradigm:
    """The graph of a `paradigm` node of paradigm.lark."""
    _, name, *lines = node
    place = document.place(name)
    paths: list[Path] = []
    for _, pieces, features in lines:
        output = (output_step(_equations(features), document.place(features[1][1])),) if features else ()
        paths += [path + output for path in _sequence(pieces, document, place, 0)]
        check_size(len(paths), 0, place)
    return Paradigm(name[1], tuple(dict.fromkeys(paths)), place)


def _sequence(node: Node, document: Document, whole: Place, depth: int) -> list[Path]:
    if depth > DEEPEST:
        raise LatticeError(f"this paradigm has brackets more than {DEEPEST} deep", whole)
    paths: list[Path] = [()]
    for _, piece, optional in node[1:]:
        ways: list[Path] = [()] if optional else []
        if is_token(piece):
            ways.append((Step(document.place(piece), text=plain(piece[1][1:-1])),))
        elif piece[0] == "unit":
            ways.append((unit_step(piece[1][1][1:], _equations(piece[2]), document.place(piece[1])),))
        else:
            for alternative in piece[1:]:
                ways += _sequence(alternative, document, whole, depth + 1)
                check_size(len(ways), 0, whole)
        check_size(len(paths) * len(ways), max(map(len, paths)) + max(map(len, ways)), whole)
        paths = [path + way for path in paths for way in ways]
    return paths


def _equations(node: Node | None) -> list[Equation]:
    """`-` is the lexicon language's word for a feature that is absent."""
    found = node[1:] if node else ()
    return [equation(name[1], sign[1], ABSENT if value[1] == "-" else value[1]) for _, name, sign, value in found]
