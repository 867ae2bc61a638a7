"""`.mwe` files: their language, and the statements of all of them read together."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from ...inflection.notation import PARADIGM_NODES, TERMINALS, ParadigmStatement, advice
from ...model.conditions import CONDITION_NODES, AnyOf
from ...model.tagset import Tagset
from ...text.documents import STRICT, Document, Log, Span
from ...text.errors import LatticeError, suggestion
from ...text.row_warnings import RowWarnings
from ...text.trees import DAMAGED, Node, Token, tokens
from ..building.builder import Builder
from ..building.classes import PROPERTIES, Classes, Reported
from ..building.classes import name_of as name_of
from ..building.components import Inner, Nested, wording
from ..building.notation import Notation
from ..compounds.paradigms import Paradigms
from ..entry import Entry, unescaped
from ..file_kinds import is_lenient
from ..naming.citations import Citations
from ..patterns import reader
from ..patterns.tree import PATTERN_NODES, PatternStatement
from ..relations import Route, routes
from ..typography import LexiconLanguage
from .list_reader import Row

_LINE_OPENERS = ["sure", "ambiguous", *PROPERTIES]
_UNINDENTED = re.compile(
    r"^(sure|ambiguous) +(?:(?:in|any) order|(?:first|last) anywhere|connected|[0-9?*+]{2,}|\S+\(.*\))(?: [^:\n]*)?:",
    re.MULTILINE,
)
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
        known = _LINE_OPENERS if "SURENESS" in expected else _LINE_OPENERS[2:]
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


def _starts(text: str) -> list[int]:
    return [found.start() for found in re.finditer(r"(?m)^[^\s#]", text)]


_FILES = ["mwe.lark", "../restrictions.lark", "../patterns.lark", "../../inflection/paradigm.lark"]
_NODES = {**CONDITION_NODES, **PARADIGM_NODES, **PATTERN_NODES}
LANGUAGE = LexiconLanguage(__file__, _FILES, _NAMES, _advice, _starts, by_line=True, nodes=_NODES)


class MweFiles:
    """Reads `.mwe` files together, since an entry may name a class from any of them.

    `placeholders` is the lexicon that comes before them all.
    """

    def __init__(self, tagset: Tagset, placeholders: Document, log: Log = STRICT) -> None:
        self.relations: dict[str, list[Route]] = {}
        self.hidden: set[str] = set()
        self.patterns = reader.PatternReader(tagset, log)
        self.paradigms = Paradigms(log)
        self.citations = Citations()
        self.notation = Notation()
        self.classes = Classes(tagset, self.relations, log)
        self.builder = Builder(tagset, self.classes, self.paradigms, self.notation)
        self.row_warnings = RowWarnings()  # of the entries of lists and sheets that are left out
        self._tagset = tagset
        self._log = log
        self._nested = Nested(log, self.citations, self._refuse)
        self._entries: list[tuple[Node, Document]] = []
        self._placeholders = placeholders
        for statement in LANGUAGE.parse(placeholders):
            self._declare(statement, placeholders)

    def add(self, document: Document, spans: list[Span] | None = None) -> tuple[Node, ...]:
        """Take in and return the statements of a file, or of these parts of it."""
        statements = LANGUAGE.parse(self._without_slips(document), self._log, spans)
        self._log.note_statements(statements, document)
        for statement in statements:
            if statement[0] == "entry":
                self._entries.append((statement, document))
                continue
            try:
                self._declare(statement, document)
            except RecursionError:
                raise document.too_deep(statement) from None
            except LatticeError as error:
                self._log.error("invalid", error)
                self._log.note_skipped(statement, document)
                names = [next(tokens(statement)), *[route[1] for route in statement[2:] if statement[0] == "relation"]]
                self.classes.unsure.update([name[1] for name in names])
        return statements

    def _without_slips(self, document: Document) -> Document:
        """A schema that is not indented would parse as an entry. Once reported, it is blanked."""
        text = document.text
        for slip in _UNINDENTED.finditer(document.text):
            token, hint = ("", slip[1], slip.start()), "Indent it under an entry or a class."
            self._log.error("syntax", document.error(token, "this schema belongs to no entry", hint))
            line = text[slip.start() :].partition("\n")[0]
            self.classes.slipped.add((document, max([0, *_starts(text[: slip.start()])])))
            text = text[: slip.start()] + " " * len(line) + text[slip.start() + len(line) :]
        return document if text is document.text else Document(document.name, text, document.path)

    def _declare(self, statement: Node, document: Document) -> None:
        kind, name = statement[:2]
        if kind == "kind":
            self.classes.add(statement, document)
        elif kind == "tag":
            self._tagset.add_mapping(unescaped(name[1]), AnyOf(statement[2:]), document)
        elif kind == DAMAGED:
            self._log.note_skipped(statement, document)
            if opening := re.match(r"(?i)\s*CLASS\s([^:#\n]*)", name[1]):
                self.classes.damaged.append(" ".join(opening[1].split()))
            elif re.match(r"(?i)\s*(?:RELATION|TAG|WORDS)\s", name[1]):
                self.classes.unsure.update(re.findall(r"[^\s:]+", name[1]))
            elif not (self.patterns.add_damaged(name[1]) or self.paradigms.add_damaged(name[1])):
                self._nested.announce(" ".join(re.sub(r"/[^\s\]]*|[][]", "", name[1].partition(":")[0]).split()))
        elif kind == "relation":
            self.relations.setdefault(name[1], []).extend(routes(statement, self._tagset, document))
        elif isinstance(statement, PatternStatement):
            self.patterns.add(statement, document)
        elif isinstance(statement, ParadigmStatement):
            self.paradigms.add(statement, document)
        elif kind == "citation":
            self.citations.add(statement, document)
        elif kind == "notation":
            self.notation.add(statement, document)
        elif kind == "hidden":
            self.hidden.update([unescaped(word[1]) for word in statement[1:]])
        elif kind == "listing":
            title, *words = [unescaped(word[1]) for word in statement[2:]]
            self._tagset.add_listing(name[1], title, words)

    def check_classes(self) -> None:
        """Report the faults of all classes, even of those that no entry names."""
        for definitions in self.classes.statements.values():
            for document, statement in [each for each in definitions.items() if each[0] is not self._placeholders]:
                try:
                    self.classes.named(statement[1], document)
                except Reported:
                    continue
                except RecursionError:
                    raise document.too_deep(statement) from None

    def entries(self) -> Iterator[Entry]:
        """Yield the entries of the statements that were added, but for those that hold entries."""
        for statement, document in self._entries:
            yield from self.of_statement(statement, document)

    def nesting_entries(self, inner: Inner, position: Callable[[Entry], tuple[int, int]]) -> Iterator[Entry]:
        """Yield the entries that hold others. `inner` finds those which have not been built."""
        return self._nested.finish(inner, position)

    def of_statement(self, statement: Node, document: Document) -> list[Entry]:
        """Return the entries of a statement. One that holds other entries is kept back for `nesting_entries`."""
        try:
            return self._of_statement(statement, document)
        except RecursionError:
            raise document.too_deep(statement) from None
        except LatticeError as error:
            self._refuse("invalid", error, statement, document)
        except Reported:
            self._log.note_skipped(statement, document)
        return []

    def _of_statement(self, statement: Node, document: Document) -> list[Entry]:
        try:
            description = self.classes.describe(statement, document)
        except Reported:
            self._nested.announce(wording(statement[1][1:], document).form)
            raise
        if variants := self.builder.variants(statement[1][1:], description, document):
            return variants
        words = wording(statement[1][1:], document)
        self._nested.announce(words.form)
        return self._nested.add(self.builder.entry(words, description, document), words, (statement, document))

    def listed(self, row: Row, document: Document) -> list[Entry]:
        """Return the entries of a line of a list. A fault of its class is an error, unlike one of its own."""
        statement = DAMAGED, row.whole
        try:
            if kind := self.builder.settled(row.category, row.kind)[1]:
                self.classes.named(kind, document)
            try:
                return list(self.builder.listed(row, document))
            except LatticeError as error:
                self._refuse("invalid", error, statement, document)
        except Reported:
            self._log.note_skipped(statement, document)
        return []

    def refuse(self, code: str, error: LatticeError, words: Token, document: Document) -> None:
        """Report the error of the entry with these words. In a list or a sheet, it is only a warning."""
        if is_lenient(document):
            self.row_warnings.leave_out(error, document.place(words))
        else:
            self._log.error(code, error)

    def _refuse(self, code: str, error: LatticeError, statement: Node, document: Document) -> None:
        self.refuse(code, error, next(tokens(statement)), document)
        self._log.note_skipped(statement, document)
