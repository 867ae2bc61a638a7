"""Reads the patterns that candidates fit, shipped or a user's, into the lexicon's model of patterns.

Their notation is not that of a lexicon's `PATTERN`: a pattern is one line, it matches only whole words, and it says
which of them inflect and agree. So every word becomes a condition, and a form or a lemma is a condition of one term.
"""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from ...inflection.inflector import PARTS_OF_SPEECH
from ...lexicon.entry import MOST_NUMBERED
from ...lexicon.patterns import tree
from ...lexicon.patterns.first_sets import first_sets
from ...lexicon.patterns.pattern import Alternative, Leaves
from ...lexicon.patterns.tree import PatternPart
from ...lexicon.typography import LexiconLanguage
from ...model.conditions import CONDITION_NODES, ConditionNode
from ...model.tagset import Tagset
from ...text.documents import Document
from ...text.errors import LatticeError, Place, suggestion
from ...text.sources import read_text
from ...text.trees import Token, tokens
from ...text.wording import listed

MOST_WAYS = 256  # to take the choices and optional parts of one pattern
_SHIPPED = os.path.join(os.path.dirname(__file__), "shipped.patterns")
_EXAMPLE = "A pattern looks like `AN : {ADJ} {NOUN}, agree Gender Number`."
_NAMES = {
    **dict.fromkeys(["FORM", "LEMMA", "LBRACE"], "a word, `%lemma` or `{condition}`"),
    **{"ATOM": "a tag", "RBRACE": "`}`", "RPAR": "`)`", "COMMA": "`,`", "COLON": "`:`", "WORD": "a value"},
    **{"PROPERTY": "`agree`, `inflects` or `pos`", "_AND": "`and`", "_OR": "`or`"},
}


class _PatternLine(NamedTuple):
    name: Token | None
    row: tree.RowOfParts
    properties: tuple[tuple[Token, ...], ...] = ()  # each a keyword with its values


class _MappingLine(NamedTuple):
    tag: Token
    condition: ConditionNode


class _CiteLine(NamedTuple):
    features: tuple[Token, ...] = ()


_LINES = {"pattern": _PatternLine, "property": tuple, "tag": _MappingLine, "cite": _CiteLine}
_FILES = ["patterns.lark", "../../lexicon/restrictions.lark"]
_NODES = {**CONDITION_NODES, **tree.PATTERN_NODES, **_LINES}
_LANGUAGE = LexiconLanguage[_PatternLine | _MappingLine | _CiteLine](
    __file__, _FILES, _NAMES, lambda *_: None, nodes=_NODES
)


class CandidatePattern(NamedTuple):
    """A pattern of one alternative, for the lexicon's matcher, and what its matches are as compounds."""

    name: str  # its text, if it was given none
    alternative: Alternative
    inflecting: int  # the leaves of the words that inflect
    agreeing: tuple[str, ...]  # the features in which those words agree
    codes: tuple[str, ...]  # of its entries in a DELAC
    pos: str


class CandidatePatterns:
    """The patterns that a user has `chosen`. Each request is a shipped pattern's name, a file, or a pattern."""

    def __init__(self, requests: Sequence[str], encoding: str | None = None) -> None:
        self.tagset, self.leaves = Tagset(), Leaves()
        self.cited: dict[str, str] = {}  # the value that a citation form has of each feature
        self._shipped = {pattern.name: pattern for pattern in self._read(Document(_SHIPPED, read_text(_SHIPPED)))}
        chosen: dict[str, CandidatePattern] = {}
        for request in dict.fromkeys(requests):
            for pattern in self._requested(request, encoding):
                if chosen.setdefault(pattern.name, pattern) is not pattern:
                    message = f"two patterns are named `{pattern.name}`"
                    raise LatticeError(message, pattern.alternative.place, "Rename one.")
        self.chosen = list(chosen.values())

    def _requested(self, request: str, encoding: str | None) -> list[CandidatePattern]:
        if request in self._shipped:
            return [self._shipped[request]]
        if os.path.exists(request):
            document = Document(request, read_text(request, encoding))
        elif re.search(r"[\s{]", request):
            document = Document("--pattern", unicodedata.normalize("NFC", request))
        else:
            hint = f"{suggestion(request, self._shipped)} The shipped ones are {listed([*self._shipped])}. {_EXAMPLE}"
            raise LatticeError(f"there is no pattern and no file `{request}`", hint=hint.strip())
        try:
            patterns = self._read(document)
        except RecursionError:
            raise LatticeError("this pattern nests its brackets too deeply", Place(document.name)) from None
        if not (patterns or document.text.strip()):
            raise LatticeError("there is no pattern here", Place(document.name), _EXAMPLE)
        return patterns

    def _read(self, document: Document) -> list[CandidatePattern]:
        """Return a document's patterns, and take in its `TAG` and `CITE` lines."""
        patterns = []
        for line in _LANGUAGE.parse(document):
            if isinstance(line, _PatternLine):
                patterns.append(self._pattern(line, document))
            elif isinstance(line, _MappingLine):
                self.tagset.add_mapping(line.tag.text, line.condition, document)
            elif isinstance(line, _CiteLine):
                for token in line.features:
                    feature, _, value = token.text.partition("=")
                    if not (feature and value):
                        raise document.error(token, f"`{token.text}` is not a feature", "Write it like `Number=Sing`.")
                    self.cited[feature] = value
        return patterns

    def _pattern(self, line: _PatternLine, document: Document) -> CandidatePattern:
        place = document.place(next(tokens(line)))
        given: dict[str, list[Token]] = {}
        for keyword, *values in line.properties:
            given.setdefault(keyword.text, []).extend(values)
        agreeing = tuple([token.text for token in given.get("agree", ())])
        inflecting = _inflecting(line.row.parts, given.get("inflects", ()), bool(agreeing), document)
        if agreeing and len(inflecting) < 2:
            hint = "The words that agree are those that inflect; name them, as in `inflects 1 2`."
            raise document.error(given["agree"][0], "this needs two words that can agree", hint)
        pos, *others = given.get("pos", [Token("", "N", 0)])
        if others or pos.text not in PARTS_OF_SPEECH:
            raise document.error(pos, "this is not one part of speech", f"There are {', '.join(PARTS_OF_SPEECH)}.")
        row = tree.RowOfParts(tuple([self._loaded(part, document) for part in line.row.parts]))
        if not all(2 <= size <= MOST_NUMBERED for size in _sizes(row, place)):
            raise LatticeError(f"a candidate must have 2 to {MOST_NUMBERED} words", place, _EXAMPLE)
        leaves = sum([first_sets(row.parts[index], ()).leaves for index in inflecting])
        name, codes = (line.name.text, (line.name.text,)) if line.name else (place.text.strip(), ())
        alternative = Alternative(first_sets(row, ()).first, row, place)
        return CandidatePattern(name, alternative, leaves, agreeing, codes, pos.text)

    def _loaded(self, part: PatternPart, document: Document) -> PatternPart:
        """Return a part with a leaf in the place of each word, and without needless brackets."""
        if isinstance(part, tree.RowOfParts | tree.ChoiceOfParts):
            parts = tuple([self._loaded(each, document) for each in part.parts])
            return type(part)(parts) if len(parts) > 1 else parts[0]
        if isinstance(part, tree.OptionalPart):
            return tree.OptionalPart(self._loaded(part.part, document))
        assert isinstance(part, tree.WordCondition | Token)
        condition = part.condition if isinstance(part, tree.WordCondition) else _as_term(part)
        self.tagset.condition(condition, document)  # a fact must have its bit before any reading is seen
        return self.leaves.add_condition(condition)


def _as_term(word: Token) -> Token:
    """Return the term of a condition that asks for this `%lemma`, `form` or `"form"`."""
    form = word.text[1:-1] if word.text[0] == '"' else word.text
    return word._replace(text=f'"{word.text[1:]}"' if word.kind == "LEMMA" else f'"<{form}>"')


def _inflecting(parts: Sequence[PatternPart], numbers: Sequence[Token], agree: bool, document: Document) -> set[int]:
    """Return the indexes of the parts that inflect. By default the first condition does, or with `agree` every one."""
    if not numbers:
        conditions = [at for at, part in enumerate(parts) if tree.WordCondition in map(type, tree.parts_within(part))]
        return set(conditions if agree else conditions[:1])
    valid = [str(number + 1) for number in range(len(parts))]
    for token in numbers:
        if token.text not in [*valid, "none"]:
            raise document.error(token, f"there is no part `{token.text}`", f"Write 1 to {len(parts)}, or `none`.")
    return {valid.index(token.text) for token in numbers if token.text != "none"}


def _sizes(part: PatternPart, place: Place) -> list[int]:
    """Return the number of words for each way to take a part, or raise an error if there are too many ways."""
    if isinstance(part, tree.OptionalPart):
        return [*_sizes(part.part, place), 0]
    if isinstance(part, tree.ChoiceOfParts):
        return [size for each in part.parts for size in _sizes(each, place)]
    if not isinstance(part, tree.RowOfParts):
        return [1]
    sizes = [_sizes(each, place) for each in part.parts]
    if prod(map(len, sizes)) > MOST_WAYS:
        hint = 'Join single words in a condition, as in `{"de" or "em"}`.'
        raise LatticeError(f"this pattern can be read in more than {MOST_WAYS} ways", place, hint)
    return list(map(sum, product(*sizes)))
