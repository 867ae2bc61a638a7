"""From `PATTERN` statements to a book of patterns."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator, Sequence
from functools import partial

from ...model.tagset import Tagset
from ...text.documents import Document, Log
from ...text.errors import LatticeError, suggestion
from ...text.normalisation import plain_regex
from ...text.regexes import searcher
from ...text.trees import Node, Token, is_token, tokens
from ..entry import category_fault, fold, unescaped
from . import formulas
from .outset import Outset, outset_of, union
from .pattern import END, PIECE, Alternative, Book, Leaves, Pattern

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


def references(node: Node) -> Iterator[Token]:
    """The names of the patterns that a statement uses."""
    if node[0] == "reference":
        yield node[1]
    elif type(node) is tuple and not is_token(node):
        for child in filter(None, node[1:]):
            yield from references(child)


class _Reported(Exception):
    """A pattern cannot be built, for a reason that the log already has."""


class PatternReader:
    """Reads the patterns of all files together, since one may use another from any of them."""

    def __init__(self, tagset: Tagset, log: Log) -> None:
        self._tagset, self._log = tagset, log
        self._definitions: dict[str, dict[Document, Node]] = {}
        self._damaged: set[str] = set()
        self._numbers: dict[tuple[str, Document], int | None] = {}  # None for a faulty one
        self._open: list[tuple[str, Document]] = []  # those being built, each for the one before it
        self._patterns: list[Pattern] = []
        self._alternatives: list[list[Alternative]] = []
        self._outsets: list[Outset] = []
        self._leaves = Leaves({}, (), {}, {}, [], {})
        self._stems = 0

    def add(self, statement: Node, document: Document) -> None:
        name = statement[1]
        first = self._definitions.setdefault(name[1], {}).setdefault(document, statement)
        if first is not statement:
            line = document.place(first[1]).line
            raise document.error(name, f"the pattern `{name[1]}` is already defined, on line {line}")

    def add_damaged(self, text: str) -> bool:
        """Whether a statement that does not parse is a pattern. Its name then counts as defined."""
        opening = re.match(r"(?i)\s*PATTERN\s+([^\s:]+)", text)
        self._damaged.update(opening.groups() if opening else ())
        return bool(opening)

    def book(self) -> Book:
        for name, definitions in self._definitions.items():
            for document, statement in definitions.items():
                try:
                    self._number(name, document)
                except _Reported:
                    continue
                except RecursionError:
                    raise document.too_deep(statement) from None
        giving = union([each for each, pattern in zip(self._outsets, self._patterns, strict=True) if pattern.tags])
        stems = tuple([word for word, leaf in self._leaves.words.items() if leaf & self._stems])
        leaves, firsts = self._leaves._replace(stems=stems), [outset.first for outset in self._outsets]
        return Book.of(self._patterns, self._alternatives, leaves, firsts, giving.seconds)

    def _number(self, name: str, document: Document) -> int:
        if (name, document) not in self._numbers:
            statement = self._definitions[name][document]
            self._open.append((name, document))
            self._numbers[name, document] = number = self._build(statement, document)
            self._open.pop()
            if number is None:
                self._log.note_skipped(statement, document)
        if (number := self._numbers[name, document]) is None:
            raise _Reported
        return number

    def _build(self, statement: Node, document: Document) -> int | None:
        _, name, (_, *settings), *written = statement
        pattern, built = None, []
        with self._reporting():
            pattern = _pattern(name, settings, document)
        for node in written:
            with self._reporting():
                built.append(self._alternative(node, document))
        if pattern is None or len(built) < len(written):
            return None
        self._patterns.append(pattern)
        self._alternatives.append([alternative for alternative, _ in built])
        self._outsets.append(union([outset for _, outset in built]))
        return len(self._patterns) - 1

    @contextlib.contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except LatticeError as error:
            self._log.error("invalid", error)
        except _Reported:
            pass

    def _alternative(self, node: Node, document: Document) -> tuple[Alternative, Outset]:
        _, written, value, check, setting = node
        start, names = next(tokens(written)), set[str]()
        part = self._part(written, names, document)
        outset = outset_of(part, self._outsets)
        if outset.may_be_empty:
            raise document.error(start, "this alternative could match no word at all", "Make one part obligatory.")
        if outset.depth > _DEEPEST:
            raise document.error(start, "this alternative nests its parts and patterns too deeply")
        if setting and (setting[1][1] != "tags" or len(setting) < 3):
            hint = 'Write `, tags Case=Ine`. A comma of the text stands in quotes: `","`.'
            raise document.error(setting[1], "only `tags` and some tags may follow this comma", hint)
        self._stems |= outset.stems
        value, check = (each and formulas.checked(each, names, document) for each in (value, check))
        tags = tuple([unescaped(token[1]) for token in setting[2:]]) if setting else ()
        return Alternative(outset.first, part, value, check, tags, tuple(document.place(start))), outset

    def _part(self, node: Node, names: set[str], document: Document, label: str = "") -> Node:
        """The names that it gives to values are added to `names`.

        A label on a reference takes the place of its name. On anything else, it names the text.
        """
        kind, *rest = node
        inner = partial(self._part, names=set() if kind == "barred" else names, document=document)
        if kind == "labelled" and not label:
            names.add(rest[0][1][:-1])
            return inner(rest[1], label=rest[0][1][:-1])
        if kind == "reference":
            names.add(label or rest[0][1])
            return kind, label or rest[0][1], self._referred(rest[0], document)
        if kind in ("slot", "restricted"):
            self._tagset.condition(rest[-1], document)  # a fact must be asked about before any reading is seen
        if kind == "restricted":
            return kind, rest[1], inner(rest[0], label=label)
        if kind in ("optional", "repeated"):
            return kind, inner(rest[0], label=label)
        if label:
            return "labelled", label, inner(node)
        if kind == "slot":
            self._leaves.slots.append((rest[0], self._new_leaf()))
            return "leaf", self._leaves.slots[-1][1]
        if kind == "row":
            return kind, *[(True, inner(each[1])) if each[0] == "glued" else (False, inner(each)) for each in rest]
        return self._word(node, document) if is_token(node) else (kind, *map(inner, rest))

    def _word(self, token: Token, document: Document) -> Node:
        kind, text, _ = token
        if kind == "REGEX":
            source, _, flag = plain_regex(text[1:]).rpartition("/")
            searcher(source, False, partial(document.place, token))
            searcher(whole := rf"^(?:{source})\Z", False, partial(document.place, token))
            leaf = self._leaves.regexes.setdefault((whole, bool(flag)), self._new_leaf())
            self._leaves.places.setdefault(leaf, tuple(document.place(token)))
            return "leaf", leaf
        text = text.removeprefix("%")
        text = fold(unescaped(text[1:-1]) if text[0] == '"' else text)
        if kind == "BY_LEMMA":
            return "leaf", self._leaves.lemmas.setdefault(text, self._new_leaf())
        pieces = PIECE.findall(text)
        leaves = [("leaf", self._leaves.words.setdefault(piece, self._new_leaf())) for piece in pieces]
        if not leaves:
            raise document.error(token, "there is no word here", "Spaces and `_` only part words.")
        return leaves[0] if len(leaves) == 1 else ("row", *[(False, leaf) for leaf in leaves])

    def _new_leaf(self) -> int:
        leaves = self._leaves
        return END << (1 + len(leaves.words) + len(leaves.regexes) + len(leaves.lemmas) + len(leaves.slots))

    def _referred(self, token: Token, document: Document) -> int:
        """A file's own pattern of that name, or else the one in the last file that has it."""
        name = token[1]
        if name not in self._definitions:
            if name not in self._damaged:
                hint = suggestion(name, self._definitions, f"Define it with `PATTERN {name} :` and its alternatives.")
                error = document.undefined(token, name, f"the pattern `{name}` is not defined", hint)
                self._log.error("undefined-pattern", error)
            raise _Reported
        key = name, document.nearest(self._definitions[name])
        if key in self._open:
            ring = " → ".join([each for each, _ in [*self._open[self._open.index(key) :], key]])
            hint = "Patterns are finite-state. To repeat a part, write `...` after it."
            error = document.error(token, f"the pattern `{name}` is defined in terms of itself: {ring}", hint)
            self._log.error("recursive-pattern", error)
            raise _Reported
        return self._number(*key)


def _pattern(name: Token, settings: Sequence[Node], document: Document) -> Pattern:
    given: dict[str, list[str]] = {}
    for _, keyword, *values in settings:
        _check_property(keyword, values, document)
        if keyword[1] in given:
            raise document.error(keyword, f"`{keyword[1]}` is given twice", "Several tags follow one `tags`.")
        given[keyword[1]] = [unescaped(token[1]) for token in values]
    if given and "category" not in given:
        hint = "With no category, a pattern only serves others, and has no properties."
        raise document.error(name, f"the pattern `{name[1]}` has no `category`", hint)
    tags = tuple([tag for keyword in ("category", "pos", "tags") for tag in given.get(keyword, ())])
    inflects = _INFLECTING[given["inflects"][0]] if "inflects" in given else None
    return Pattern(name[1], tags, inflects, "ambiguous" not in given, document.place(name))


def _check_property(keyword: Token, values: list[Token], document: Document) -> None:
    name = keyword[1]
    if name not in _PROPERTIES:
        hint = f"Expected one of {', '.join(_PROPERTIES)}. Alternatives stand on indented lines."
        raise document.error(keyword, f"`{name}` is not a property of a pattern", suggestion(name, _PROPERTIES, hint))
    if not values and name != "ambiguous":
        raise document.error(keyword, f"`{name}` needs a value")
    if name != "tags" and (extra := values[name != "ambiguous" :]):
        wanted = "no" if name == "ambiguous" else "one"
        raise document.error(extra[0], f"`{name}` takes {wanted} value", "Is a comma missing?")
    if name == "inflects" and values[0][1] not in _INFLECTING:
        raise document.error(values[0], "in a pattern, `inflects` takes `first` or `last`")
    if name == "category" and (fault := category_fault(unescaped(values[0][1]))):
        raise document.error(values[0], fault, "Write one word, such as `DATE`, with no `:` or `;`.")
