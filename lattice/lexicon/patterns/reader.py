"""Checks the `PATTERN` statements of a lexicon, and loads them into a `PatternSet`."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from functools import partial

from ...model.tagset import Tagset
from ...text.documents import Document, Log
from ...text.errors import LatticeError, suggestion
from ...text.normalisation import plain_regex
from ...text.regexes import searcher
from ...text.trees import Token, tokens
from ..entry import category_fault, fold, unescaped
from . import tree
from .first_sets import FirstSets, first_sets, union
from .formulas import check_formula
from .pattern import PIECE, Alternative, Leaves, Pattern, PatternSet
from .tree import PatternPart

_PROPERTIES = ["category", "pos", "inflects", "tags", "ambiguous"]
_INFLECTING = {"first": 0, "last": -1}
_DEEPEST = 120  # parts within parts, through all references; matching takes a few frames of the stack for each
TERMINALS = {
    "NAME": "a name",
    "SETTING": "a property",
    "PLAIN": "a word",
    "LESSTHAN": "a `<pattern>`",
    "MORETHAN": "`>`",
    "RBRACE": "`}`",
    "NUMBER": "a number",
    "EQUAL": "`=`",
    "_IF": "`if`",
}


def advice(word: str, expected: set[str], before: str) -> tuple[str, str] | None:
    """Return a message and a hint for a syntax error that is typical of patterns, or None for any other."""
    if "_INDENT" in expected and not word and before.rpartition("\n")[2].startswith("PATTERN"):
        return "this pattern has no alternative", "They follow on indented lines, as in `twenty = 20`."
    if "PLAIN" not in expected:
        return None
    if word[:1] == "*" or before.rstrip().endswith("+"):
        return "this does not repeat a part", "Write `part...` for one or more, and `part...?` for any number."
    if word[:1] == "/":
        return "this regular expression is not closed", 'End it with `/`, or write `"/"` for a slash.'
    if word[:1] in tuple(".:[]\\"):
        return f"did not expect `{word[0]}` here", "Punctuation of the text stands in double quotes."
    return None


class _FaultyPattern(Exception):
    """A pattern cannot be built, for a reason that the log already has."""


class PatternReader:
    """Reads the patterns of all files together, since one may use another from any of them."""

    def __init__(self, tagset: Tagset, log: Log) -> None:
        self._tagset, self._log = tagset, log
        self._definitions: dict[str, dict[Document, tree.PatternStatement]] = {}
        self._damaged: set[str] = set()
        self._numbers: dict[tuple[str, Document], int | None] = {}  # None for a faulty one
        self._open: list[tuple[str, Document]] = []  # those being built, each for the one before it
        self._patterns: list[tuple[Pattern, list[Alternative]]] = []
        self._first_sets: list[FirstSets] = []
        self._leaves = Leaves()
        self._stems = 0

    def add(self, statement: tree.PatternStatement, document: Document) -> None:
        """Take in a statement, which is checked once all are known."""
        name = statement.name
        first = self._definitions.setdefault(name.text, {}).setdefault(document, statement)
        if first is not statement:
            line = document.place(first.name).line
            raise document.error(name, f"the pattern `{name.text}` is already defined, on line {line}")

    def add_damaged(self, text: str) -> bool:
        """Return whether a statement that does not parse is a pattern. Its name then counts as defined."""
        opening = re.match(r"(?i)\s*PATTERN\s+([^\s:]+)", text)
        self._damaged.update(opening.groups() if opening else ())
        return bool(opening)

    def pattern_set(self) -> PatternSet:
        """Load all the statements, and report the faulty ones to the log."""
        for name, definitions in self._definitions.items():
            for document, statement in definitions.items():
                try:
                    self._number(name, document)
                except _FaultyPattern:
                    continue
                except RecursionError:
                    raise document.too_deep(statement) from None
        of_mwes = [sets for sets, (pattern, _) in zip(self._first_sets, self._patterns, strict=True) if pattern.tags]
        self._leaves.stems = tuple([word for word, bit in self._leaves.words.items() if bit & self._stems])
        return PatternSet.of(self._patterns, self._leaves, union(of_mwes).seconds)

    def _number(self, name: str, document: Document) -> int:
        """Return the number of a file's pattern, and load the pattern if this is its first use."""
        if (name, document) not in self._numbers:
            statement = self._definitions[name][document]
            self._open.append((name, document))
            self._numbers[name, document] = number = self._build(statement, document)
            self._open.pop()
            if number is None:
                self._log.note_skipped(statement, document)
        if (number := self._numbers[name, document]) is None:
            raise _FaultyPattern
        return number

    def _build(self, statement: tree.PatternStatement, document: Document) -> int | None:
        """Load a pattern and return its number; or report each of its faults and return None."""
        pattern, built = None, []
        with self._reporting():
            pattern = _pattern(statement, document)
        for written in statement.alternatives:
            with self._reporting():
                built.append(self._alternative(written, document))
        if pattern is None or len(built) < len(statement.alternatives):
            return None
        self._patterns.append((pattern, [alternative for alternative, _ in built]))
        self._first_sets.append(union([sets for _, sets in built]))
        return len(self._patterns) - 1

    @contextlib.contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except LatticeError as error:
            self._log.error("invalid", error)
        except _FaultyPattern:
            pass

    def _alternative(self, written: tree.WrittenAlternative, document: Document) -> tuple[Alternative, FirstSets]:
        start, names = next(tokens(written.part)), set[str]()
        part = self._part(written.part, names, document)
        sets = first_sets(part, self._first_sets)
        if sets.may_be_empty:
            raise document.error(start, "this alternative could match no word at all", "Make one part obligatory.")
        if sets.depth > _DEEPEST:
            raise document.error(start, "this alternative nests its parts and patterns too deeply")
        if (setting := written.setting or ()) and (setting[0].text != "tags" or len(setting) < 2):
            hint = 'Write `, tags Case=Ine`. A comma of the text stands in quotes: `","`.'
            raise document.error(setting[0], "only `tags` and some tags may follow this comma", hint)
        self._stems |= sets.stems
        for formula in filter(None, (written.value, written.check)):
            check_formula(formula, names, document)
        tags = tuple([unescaped(token.text) for token in setting[1:]])
        return Alternative(sets.first, part, document.place(start), written.value, written.check, tags), sets

    def _part(self, part: PatternPart, names: set[str], document: Document, label: Token | None = None) -> PatternPart:
        """Return a part with its leaves and references resolved, and add to `names` those that it gives to values.

        A label on a reference takes the place of its name. On anything else, it names the text.
        """
        inner = partial(self._part, names=set() if isinstance(part, tree.BarredPart) else names, document=document)
        if isinstance(part, tree.LabelledPart) and not label:
            names.add(name := part.label.text[:-1])
            return inner(part.part, label=part.label._replace(text=name))
        if isinstance(part, tree.PatternReference):
            names.add((label or part.name).text)
            return tree.PatternReference(label or part.name, self._referred(part.name, document))
        if isinstance(part, tree.WordCondition | tree.RestrictedPart):
            self._tagset.condition(part.condition, document)  # a fact must have its bit before any reading is seen
        if label and not isinstance(part, tree.RestrictedPart | tree.OptionalPart | tree.RepeatedPart):
            return tree.LabelledPart(label, inner(part))
        if isinstance(part, tree.WordCondition):
            return self._leaves.add_condition(part.condition)
        if isinstance(part, tree.RowOfParts | tree.ChoiceOfParts):
            return type(part)(tuple(map(inner, part.parts)))
        if isinstance(part, tree.Wrapper):
            return part._replace(part=inner(part.part, label=label))
        return self._word(part, document) if isinstance(part, Token) else part

    def _word(self, token: Token, document: Document) -> PatternPart:
        """Return the leaf for a regex or a lemma, or the leaves for the pieces of a word form."""
        leaves = self._leaves
        if token.kind == "REGEX":
            source, _, flag = plain_regex(token.text[1:]).rpartition("/")
            searcher(source, False, partial(document.place, token))
            searcher(whole := rf"^(?:{source})\Z", False, partial(document.place, token))
            bit = leaves.regexes.setdefault((whole, bool(flag)), leaves.next_bit())
            leaves.places.setdefault(bit, tuple(document.place(token)))
            return tree.Leaf(bit)
        text = token.text.removeprefix("%")
        text = fold(unescaped(text[1:-1]) if text[0] == '"' else text)
        if token.kind == "BY_LEMMA":
            return tree.Leaf(leaves.lemmas.setdefault(text, leaves.next_bit()))
        pieces = [tree.Leaf(leaves.words.setdefault(piece, leaves.next_bit())) for piece in PIECE.findall(text)]
        if not pieces:
            raise document.error(token, "there is no word here", "Spaces and `_` only part words.")
        return pieces[0] if len(pieces) == 1 else tree.RowOfParts(tuple(pieces))

    def _referred(self, token: Token, document: Document) -> int:
        """Return the number of the file's own pattern of that name, or else of the one in the last file that has it."""
        name = token.text
        if name not in self._definitions:
            if name not in self._damaged:
                hint = suggestion(name, self._definitions, f"Define it with `PATTERN {name} :` and its alternatives.")
                message = f"the pattern `{name}` is not defined"
                self._log.error("undefined-pattern", document.undefined(token, name, message, hint))
            raise _FaultyPattern
        key = name, document.nearest(self._definitions[name])
        if key in self._open:
            ring = " → ".join([each for each, _ in [*self._open[self._open.index(key) :], key]])
            hint = "Patterns are finite-state. To repeat a part, write `...` after it."
            error = document.error(token, f"the pattern `{name}` is defined in terms of itself: {ring}", hint)
            self._log.error("recursive-pattern", error)
            raise _FaultyPattern
        return self._number(*key)


def _pattern(statement: tree.PatternStatement, document: Document) -> Pattern:
    name, given = statement.name, dict[str, list[str]]()
    for keyword, *values in statement.settings:
        _check_property(keyword, values, document)
        if keyword.text in given:
            raise document.error(keyword, f"`{keyword.text}` is given twice", "Several tags follow one `tags`.")
        given[keyword.text] = [unescaped(token.text) for token in values]
    if given and "category" not in given:
        hint = "With no category, a pattern only serves others, and has no properties."
        raise document.error(name, f"the pattern `{name.text}` has no `category`", hint)
    tags = tuple([tag for keyword in ("category", "pos", "tags") for tag in given.get(keyword, ())])
    inflects = _INFLECTING[given["inflects"][0]] if "inflects" in given else None
    return Pattern(name.text, tags, inflects, "ambiguous" not in given, document.place(name))


def _check_property(keyword: Token, values: list[Token], document: Document) -> None:
    name = keyword.text
    if name not in _PROPERTIES:
        hint = f"Expected one of {', '.join(_PROPERTIES)}. Alternatives stand on indented lines."
        raise document.error(keyword, f"`{name}` is not a property of a pattern", suggestion(name, _PROPERTIES, hint))
    if not values and name != "ambiguous":
        raise document.error(keyword, f"`{name}` needs a value")
    if name != "tags" and (extra := values[name != "ambiguous" :]):
        wanted = "no" if name == "ambiguous" else "one"
        raise document.error(extra[0], f"`{name}` takes {wanted} value", "Is a comma missing?")
    if name == "inflects" and values[0].text not in _INFLECTING:
        raise document.error(values[0], "in a pattern, `inflects` takes `first` or `last`")
    if name == "category" and (fault := category_fault(unescaped(values[0].text))):
        raise document.error(values[0], fault, "Write one word, such as `DATE`, with no `:` or `;`.")
