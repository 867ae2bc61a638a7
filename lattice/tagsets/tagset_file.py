"""`.tagset` files, which declare the tags and relations that a pack knows, and the schemes that it can convert."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..lexicon.entry import unescaped
from ..lexicon.typography import LexiconLanguage
from ..model.conditions import CONDITION_NODES, ConditionNode
from ..model.tagset import Tagset
from ..text.documents import STRICT, Document, Log
from ..text.errors import LatticeError, suggestion
from ..text.trees import NodeTable, Token

RELATION = "@"  # opens the tag that holds a word's relation

# For each action: how many arguments it takes, and a line that shows them.
_ARGUMENTS = {
    "RELABEL": (1, "RELABEL @obj : @oa"),
    "RAISE": (1, "RAISE @case : @pobj"),
    "ATTACH": (1, "ATTACH @conj : @conj, up, up @conj"),
    "DETACH": (0, "DETACH : VERB and not @acl"),
    "ADD": (1, "ADD NOUN : n"),
    "RETAG": (2, "RETAG ADV ADJ : ADJD"),
    "LEMMA": (1, "LEMMA se : prn and ref"),
    "FORM": (1, "FORM les : det and def and pl"),
    "HIDE": (0, "HIDE : imp"),
    "GUESS": (0, "GUESS : <merged>"),
    "CHOOSE": (0, "CHOOSE : NOUN or VERB"),
    "SPLIT": (0, "SPLIT : not np"),
}
TREE_ACTIONS = ("RELABEL", "RAISE", "ATTACH", "DETACH")
WORD_ACTIONS = ("ADD", "RETAG", "LEMMA", "FORM", "HIDE")
_STATEMENTS = ("POS", "RELATIONS", "SCHEME", "OFF", "INCLUDE")
_NAMES = {
    "COLON": "`:`",
    "COMMA": "`,`",
    "RPAR": "`)`",
    "ATOM": "a condition",
    "MOVE": "a step (`down`, `up`, `left`, `right`, `is`, `with`, `without`)",
    "WORD": "a name",
    "PATH": "the name of a file",
    "_OR": "`or`",
    "_AND": "`and`",
    "_NEWLINE": "the end of the line",
}


def _advice(word: str, expected: set[str], before: str) -> tuple[str, str] | None:
    if "ACTION" in expected:
        known = ["LABELS", *_ARGUMENTS]
        return f"a line of a scheme cannot start with `{word}`", suggestion(word, known, _one_of(known))
    if "_SCHEME" in expected:
        hint = f"{_one_of(_STATEMENTS)} The lines of a scheme are indented, under its SCHEME line."
        return f"a statement cannot start with `{word}`", suggestion(word, _STATEMENTS, hint)
    return None


def _one_of(keywords: Iterable[str]) -> str:
    return f"Expected one of {', '.join(keywords)}."


def _starts(text: str) -> list[int]:
    return [found.start() for found in re.finditer(r"^[^\s#]", text, re.MULTILINE)]


class SchemeStep(NamedTuple):
    """A step of a rule's route, such as `up @conj`."""

    keyword: Token
    condition: ConditionNode | None


class SchemeLine(NamedTuple):
    """A rule of a scheme as it is written, such as `ATTACH @conj : @conj, up`."""

    action: Token
    arguments: tuple[Token, ...]
    condition: ConditionNode
    steps: tuple[SchemeStep, ...] = ()


class _WordsLine(NamedTuple):
    """A keyword and its words: `POS`, `RELATIONS`, `OFF`, `INCLUDE`, or the `LABELS` of a scheme."""

    keyword: Token
    words: tuple[Token, ...] = ()


class _SchemeStatement(NamedTuple):
    name: Token
    lines: tuple[SchemeLine | _WordsLine, ...] = ()


_NODES: NodeTable = {
    **CONDITION_NODES,
    "words": _WordsLine,
    "scheme": _SchemeStatement,
    "rule": SchemeLine,
    "arguments": tuple,
    "step": SchemeStep,
}
_FILES = ["tagset.lark", "../lexicon/restrictions.lark"]
_LANGUAGE = LexiconLanguage[_WordsLine | _SchemeStatement](
    __file__, _FILES, _NAMES, _advice, _starts, by_line=True, nodes=_NODES
)


@dataclass
class Scheme:
    """A way of tagging or parsing that is not the pack's own. Its rules are kept as they were parsed."""

    name: str
    labels: set[str] = field(default_factory=set)  # the tags and relations by which it is recognised
    rules: list[tuple[SchemeLine, Document]] = field(default_factory=list)


@dataclass
class Declarations:
    """All that the `.tagset` files of a pack say."""

    parts_of_speech: set[str] = field(default_factory=set)
    relations: set[str] = field(default_factory=set)
    schemes: dict[str, Scheme] = field(default_factory=dict)

    def has_relation(self, relation: str) -> bool:
        """Return whether a relation is declared, or is a subtype of one that is."""
        return relation in self.relations or relation.partition(":")[0] in self.relations


def read(documents: Iterable[Document], log: Log = STRICT) -> Declarations:
    """Read the files in order. A scheme that is stated again gets the new lines after those that it has."""
    declared = Declarations()
    for document in documents:
        for statement in _LANGUAGE.parse(document, log):
            try:
                _enter(statement, declared, document)
            except LatticeError as error:
                log.error("invalid", error)
    return declared


def _enter(statement: object, declared: Declarations, document: Document) -> None:
    match statement:
        case _WordsLine(Token(text="POS"), words):
            declared.parts_of_speech.update(_texts(words))
        case _WordsLine(Token(text="RELATIONS"), words):
            declared.relations.update(_relations(words, document))
        case _WordsLine(Token(text="OFF"), (name,)):
            _turn_off(name, declared.schemes, document)
        case _SchemeStatement(name):
            _extend(declared.schemes.setdefault(name.text, Scheme(name.text)), statement, document)


def _extend(scheme: Scheme, statement: _SchemeStatement, document: Document) -> None:
    tagset = Tagset()
    for line in statement.lines:
        if isinstance(line, _WordsLine):
            scheme.labels.update(_texts(line.words))
        else:
            _check_arguments(line.action, line.arguments, document)
            for condition in filter(None, [line.condition, *[step.condition for step in line.steps]]):
                tagset.condition(condition, document)  # for its faults, as a scheme is compiled only when it is met
            scheme.rules.append((line, document))
    if not scheme.labels:
        hint = "List them on an indented line, as in `LABELS @prep @pobj`."
        raise document.error(statement.name, f"the scheme `{scheme.name}` has no labels by which to recognise it", hint)


def _turn_off(name: Token, schemes: dict[str, Scheme], document: Document) -> None:
    """Drop a scheme's rules. It keeps its labels, so that input which has them passes as it is, with no warning."""
    if name.text not in schemes:
        hint = suggestion(name.text, schemes, f"The schemes so far are: {', '.join(schemes) or 'none'}.")
        raise document.undefined(name, name.text, f"there is no scheme `{name.text}`", hint)
    schemes[name.text] = Scheme(name.text, schemes[name.text].labels)


def _check_arguments(action: Token, arguments: tuple[Token, ...], document: Document) -> None:
    count, example = _ARGUMENTS[action.text]
    if len(arguments) != count:
        message = f"{action.text} has too {'few' if len(arguments) < count else 'many'} names before its `:`"
        raise document.error(action, message, f"Write it as in `{example}`.")
    if action.text in TREE_ACTIONS:
        _relations(arguments, document)
    elif wrong := [argument for argument in arguments if argument.text.startswith(RELATION)]:
        raise document.error(wrong[0], f"{action.text} does not change relations", "Use RELABEL.")


def _relations(tokens: Iterable[Token], document: Document) -> list[str]:
    for token in tokens:
        if not token.text.startswith(RELATION):
            raise document.error(token, f"a relation starts with `{RELATION}`", f"Write `{RELATION}{token.text}`.")
    return _texts(tokens)


def _texts(tokens: Iterable[Token]) -> list[str]:
    return [unescaped(token.text) for token in tokens]
