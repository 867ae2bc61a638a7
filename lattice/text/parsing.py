"""Lark behind one door: a text goes in, and plain nested tuples or a readable error come out."""

from __future__ import annotations

import hashlib
import os
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache, cached_property
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from ..caching.disk import remembered
from .errors import LatticeError, Place

if TYPE_CHECKING:
    from lark import Lark

Token = tuple[str, str, int]  # terminal, text, offset in the file
Node = tuple[Any, ...]  # the name of a Lark rule, then its tokens and nodes; None for a part left out
Span = tuple[int, int]  # offsets in a text
Advice = Callable[[str, set[str], str], tuple[str, str] | None]
"""From the faulty word, the terminals expected and the text before it, a message and a hint."""
DEEPEST_INCLUDE = 40
INCLUDED_TOO_DEEP = f"files include one another more than {DEEPEST_INCLUDE} deep"
DAMAGED = "damaged"  # the node of a statement that does not parse; its one token is all its text
_BLOCK = 1 << 11  # characters, in which line feeds are counted for each place


class Document:
    """The text of a grammar or lexicon, which turns offsets into places."""

    def __init__(self, name: str, text: str, path: str | None = None) -> None:
        self.name = name  # as messages show it
        self.path = path or name
        self.text = text
        self.included: dict[str, Document] = {}  # by their names in it; with them it loads where there are no files

    @property
    def folder(self) -> str:
        return os.path.dirname(os.path.abspath(self.path))

    @property
    def key(self) -> str:
        """All that decides what it says and where, apart from its name."""
        return self.text

    @cached_property
    def digest(self) -> str:
        """A short stand-in for its `key`, under which the cache keeps what is made of it."""
        return hashlib.sha256(self.key.encode("utf-8", "surrogatepass")).hexdigest()

    @cached_property
    def _lines_before(self) -> list[int]:
        """For each block of the text. A list of the lines of a large lexicon would take more room than its text."""
        return [0, *accumulate([self.text.count("\n", at, at + _BLOCK) for at in range(0, len(self.text), _BLOCK)])]

    def place(self, token: Token) -> Place:
        text, offset = self.text, min(token[2], len(self.text))
        line = self._lines_before[offset // _BLOCK] + text.count("\n", offset - offset % _BLOCK, offset) + 1
        start, stop = text.rfind("\n", 0, offset) + 1, text.find("\n", offset)
        return Place(self.name, line, token[2] - start + 1, text[start : stop if stop >= 0 else None], len(token[1]))

    def line(self, number: int) -> str:
        """Return the text of a line. They count from 1."""
        block = max(bisect_left(self._lines_before, number - 1) - 1, 0)
        start = block * _BLOCK
        for _ in range(number - 1 - self._lines_before[block]):
            start = self.text.index("\n", start) + 1
        stop = self.text.find("\n", start)
        return self.text[start : stop if stop >= 0 else None]

    def nearest(self, homes: Collection[Document]) -> Document:
        """Of the files that define a name, the one whose definition counts here: this one, or else the last."""
        return self if self in homes else list(homes)[-1]

    def located(self, place: Place) -> Place:
        """Where the user finds this line of the text, which may have been made from a table."""
        return place

    def error(self, token: Token, message: str, hint: str = "") -> LatticeError:
        return LatticeError(message, self.place(token), hint)

    def too_deep(self, statement: Node) -> LatticeError:
        """For a statement that has filled Python's stack."""
        return self.error(next(tokens(statement)), "this statement nests its brackets or definitions too deeply")


class Log:
    """What loaders report to. This one stops them at the first error; one that `recovers` lets them go on."""

    recovers = False

    def error(self, code: str, error: LatticeError) -> None:
        raise error

    def read(self, statements: Iterable[Node], document: Document) -> None:
        """These statements are about to take effect."""

    def lose(self, statement: Node, document: Document) -> None:
        """An error has kept this statement from taking effect."""

    def made(self, thing: object, token: Token, document: Document) -> None:
        """Where something was written that does not itself keep a place."""


STRICT = Log()


class _Unexpected(Exception):
    def __init__(self, offset: int, expected: set[str]) -> None:
        self.offset, self.expected = offset, expected


class Language:
    """One of our languages: its `.lark` files, and what its terminals are called in messages.

    `starts` guesses the offsets at which a text's statements begin, for going on after an error.
    With `by_line`, a statement still parses when any of its further lines is left out.
    """

    def __init__(
        self,
        beside: str,
        files: list[str],
        names: Mapping[str, str],
        advice: Advice,
        starts: Callable[[str], Iterable[int]] = lambda text: (),
        by_line: bool = False,
    ) -> None:
        self._paths = [os.path.join(os.path.dirname(beside), file) for file in files]
        self._names = names
        self._advice = advice
        self._starts = starts
        self._by_line = by_line

    def parse(self, document: Document, log: Log = STRICT, spans: list[Span] | None = None) -> tuple[Node, ...]:
        """Return the statements of a document. With a log that does not recover, `spans` may name those to read."""
        try:
            return self._parse_cached(document.text) if spans is None else self._parse_spans(document.text, spans)
        except _Unexpected as fault:
            if not log.recovers:
                raise self._explain(document, fault.offset, fault.expected) from None
            return tuple(self._recover(document, fault, log))

    def fault_in(self, text: str) -> LatticeError | None:
        """Return the first syntax error of a short text, which is not worth a place in the cache."""
        try:
            self._parse(text)
        except _Unexpected as fault:
            return self._explain(Document("", text), fault.offset, fault.expected)
        return None

    def _parse_cached(self, text: str) -> tuple[Node, ...]:
        statements: tuple[Node, ...] = remembered([_contents(__file__), self.syntax, text], lambda: self._parse(text))
        return statements

    def _parse_spans(self, text: str, spans: list[Span]) -> tuple[Node, ...]:
        starts = [0, *accumulate([stop - start for start, stop in spans[:-1]])]

        def left_out(offset: int) -> int:
            """Return how much of the text is missing before an offset in the spans."""
            index = bisect_right(starts, offset) - 1
            return spans[index][0] - starts[index]

        try:
            statements = self._parse_cached("".join([text[start:stop] for start, stop in spans]))
        except _Unexpected as fault:
            raise _Unexpected(fault.offset + left_out(fault.offset), fault.expected) from None
        return tuple([_shifted(node, by) if (by := left_out(next(tokens(node))[2])) else node for node in statements])

    @cached_property
    def syntax(self) -> str:
        """The text of its `.lark` files."""
        return "\n".join(map(_contents, self._paths))

    @cached_property
    def _parser(self) -> Lark:
        import lark

        def tables() -> Any:
            built.append(lark.Lark(self.syntax, parser="lalr", transformer=_PlainData()))
            data, memo = built[0].memo_serialize([lark.lexer.TerminalDef, lark.grammar.Rule])
            return _plain({"data": data, "memo": memo})

        built: list[Lark] = []
        saved = remembered([_contents(__file__), self.syntax, lark.__version__, "tables"], tables)
        if built:
            return built[0]
        saved["data"]["options"]["transformer"] = _PlainData()
        return lark.Lark.load(saved)

    def _parse(self, text: str, start: int = 0) -> tuple[Node, ...]:
        from lark import UnexpectedCharacters, UnexpectedToken

        try:
            statements: tuple[Node, ...] = tuple(self._parser.parse(text[start:] + "\n"))[1:]  # type: ignore[arg-type]
        except UnexpectedToken as error:
            offset = len(text) if error.token.type == "$END" else start + (error.token.start_pos or 0)
            raise _Unexpected(offset, set(error.accepts or error.expected)) from None
        except UnexpectedCharacters as error:
            raise _Unexpected(start + (error.pos_in_stream or 0), set(error.allowed or ())) from None
        return tuple([_shifted(node, start) for node in statements]) if start else statements

    def _recover(self, document: Document, fault: _Unexpected, log: Log) -> Iterator[Node]:
        """An error may show only some way after its statement, which is the last one up to which all parses."""
        text, start, reported = document.text, 0, -1
        starts = sorted({0, *self._starts(text), len(text)})
        while True:
            if fault.offset > reported:
                log.error("syntax", self._explain(document, fault.offset, fault.expected))
                reported = fault.offset
            index = min(bisect_right(starts, fault.offset), len(starts) - 1) - 1
            while True:
                try:
                    yield from self._parse(text[: starts[index]], start)
                    break
                except _Unexpected:
                    index -= 1
            first, start = starts[index : index + 2]
            yield DAMAGED, ("", text[first:start], first)
            if self._by_line:
                self._report_further_lines(document, first, start, fault.offset, log)
            try:
                yield from self._parse(text, start)
                return
            except _Unexpected as next_fault:
                fault = next_fault

    def _report_further_lines(self, document: Document, start: int, stop: int, offset: int, log: Log) -> None:
        text = document.text[:stop]
        while start < (left := text.rfind("\n", 0, offset) + 1) and (right := text.find("\n", offset)) > left:
            text = text[:left] + " " * (right - left) + text[right:]
            try:
                self._parse(text, start)
                return
            except _Unexpected as fault:
                if (offset := fault.offset) <= right:
                    return
                log.error("syntax", self._explain(document, offset, fault.expected))

    def _explain(self, document: Document, offset: int, expected: set[str]) -> LatticeError:
        line = document.text[offset:].partition("\n")[0]
        word = "".join(line.split()[:1])
        if word:
            offset += line.index(word)
            found = f"`{word}`"
        else:
            found = "the end of the line" if document.text[offset:].strip() else "the end of the file"
            offset = len(document.text[:offset].rstrip())
        wanted = sorted({self._names[terminal] for terminal in expected if terminal in self._names})
        plain = (f"did not expect {found} here", f"Expected {' or '.join(wanted)}." if wanted else "")
        message, hint = self._advice(word, expected, document.text[:offset]) or plain
        return document.error(("", word, offset), message, hint)


def is_token(node: Node) -> bool:
    return len(node) == 3 and isinstance(node[1], str)


def tokens(node: Node) -> Iterator[Token]:
    """All those under a node, in the order of the text."""
    waiting = [node]
    while waiting:
        if is_token(part := waiting.pop()):
            yield part
        else:
            waiting += filter(None, part[:0:-1])


def _shifted(node: Node, by: int) -> Node:
    if is_token(node):
        return node[0], node[1], node[2] + by
    return node[0], *[child and _shifted(child, by) for child in node[1:]]


def _plain(value: Any) -> Any:
    """Lark's tables as data alone. Its own way to save them is a pickle, which can run code when it is read."""
    if isinstance(value, dict):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return type(value)(map(_plain, value))
    return "".join(value) if isinstance(value, str) else None if isinstance(value, _PlainData) else value


@cache
def _contents(path: str) -> str:
    with open(path, encoding="utf-8") as file:
        return file.read()


class _PlainData:
    """A Lark transformer that makes tuples, which are quick to build and safe to keep on disk."""

    def __getattr__(self, rule: str) -> Callable[[list[Any]], Node]:
        if rule.startswith("_") or not rule.islower():
            raise AttributeError(rule)
        name = "".join(rule)  # Lark's names and tokens are subclasses of str

        def node(children: list[Any]) -> Node:
            return (
                name,
                *[("".join(c.type), c.value, c.start_pos) if c and type(c) is not tuple else c for c in children],
            )

        return node
