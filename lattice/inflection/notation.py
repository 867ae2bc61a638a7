"""Paradigms as text: a `PARADIGM` statement, with a path on each indented line."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..text.documents import Document
from ..text.errors import LatticeError, Place
from ..text.parsing import Language
from ..text.trees import NodeTable, Token, Tree
from .lines import plain
from .morphology import ABSENT
from .paradigm import DEEPEST, Equation, Paradigm, Path, PathStep, check_size, equation, output_step, unit_step


class EquationNode(NamedTuple):
    """An equation as it is written, such as `Nb=$n`."""

    category: Token
    sign: Token
    value: Token


class UnitNode(NamedTuple):
    """A unit with any equations, such as `$1[Nb=$n]`."""

    number: Token
    equations: tuple[EquationNode, ...] | None


class PieceNode(NamedTuple):
    """A unit, a text in quotes or alternatives in brackets, with any `?` after it."""

    content: UnitNode | Token | tuple[tuple[PieceNode, ...], ...]
    optional: Token | None


class PathNode(NamedTuple):
    """A line of a paradigm, with the equations after its `:`."""

    pieces: tuple[PieceNode, ...]
    equations: tuple[EquationNode, ...] | None


class ParadigmStatement(NamedTuple):
    """A `PARADIGM` statement as it is written."""

    name: Token
    paths: tuple[PathNode, ...] = ()


PARADIGM_NODES: NodeTable = {
    "paradigm": ParadigmStatement,
    "paradigm_path": PathNode,
    "piece": PieceNode,
    "unit": UnitNode,
    "equation": EquationNode,
    **dict.fromkeys(["pieces", "unit_choice", "equations"], tuple),
}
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
    """Return a message and a hint for a syntax error that is typical of paradigms, if this is one."""
    if expected == {"_INDENT"} and before.rstrip().rpartition("\n")[2].startswith("PARADIGM"):
        return "this paradigm has no path", "Its paths follow on indented lines, as in `$1[Nb=$n] $2 $3 : Nb=$n`."
    if "INSERTION" in expected and word[:1].isalpha():
        return f"`{word}` is not a unit", f'Text to insert stands in quotes, as in `"{word}"`.'
    return None


_FILES = ["paradigm_file.lark", "paradigm.lark"]
_LANGUAGE = Language[Tree](__file__, _FILES, TERMINALS, advice, nodes={**PARADIGM_NODES, "other": tuple})


def read_paradigms(document: Document) -> Iterator[Paradigm]:
    """Yield the paradigms of a `.mwe` file, whose other statements are passed over."""
    return (paradigm(node, document) for node in _LANGUAGE.parse(document) if isinstance(node, ParadigmStatement))


def paradigm(statement: ParadigmStatement, document: Document) -> Paradigm:
    """Return the paradigm that a statement defines, with its alternatives and optional pieces written out as paths."""
    place = document.place(statement.name)
    paths: list[Path] = []
    for pieces, features in statement.paths:
        output = (output_step(_equations(features), document.place(features[0].category)),) if features else ()
        paths += [path + output for path in _sequence(pieces, document, place, 0)]
        check_size(len(paths), 0, place)
    return Paradigm(statement.name.text, tuple(dict.fromkeys(paths)), place)


def _sequence(pieces: tuple[PieceNode, ...], document: Document, whole: Place, depth: int) -> list[Path]:
    if depth > DEEPEST:
        raise LatticeError(f"this paradigm has brackets more than {DEEPEST} deep", whole)
    paths: list[Path] = [()]
    for piece, optional in pieces:
        ways: list[Path] = [()] if optional else []
        if isinstance(piece, Token):
            ways.append((PathStep(document.place(piece), text=plain(piece.text[1:-1])),))
        elif isinstance(piece, UnitNode):
            ways.append((unit_step(piece.number.text[1:], _equations(piece.equations), document.place(piece.number)),))
        else:
            for alternative in piece:
                ways += _sequence(alternative, document, whole, depth + 1)
                check_size(len(ways), 0, whole)
        check_size(len(paths) * len(ways), max(map(len, paths)) + max(map(len, ways)), whole)
        paths = [path + way for path in paths for way in ways]
    return paths


def _equations(nodes: tuple[EquationNode, ...] | None) -> list[Equation]:
    """Return the equations of these nodes. `-` is the lexicon language's word for a feature that is absent."""
    return [
        equation(name.text, sign.text, ABSENT if value.text == "-" else value.text) for name, sign, value in nodes or ()
    ]
