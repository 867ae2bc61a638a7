"""Lark behind one door: a text goes in, and plain nested tuples or a readable error come out."""

from __future__ import annotations

import io
import os
from bisect import bisect_right
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from .cache import remembered
from .errors import LatticeError, Place

if TYPE_CHECKING:
    from lark import Lark

Token = tuple[str, str, int]  # terminal, text, offset in the file
Node = tuple[Any, ...]  # the name of a Lark rule, then its tokens and nodes; None for a part left out
Advice = Callable[[str, set[str], str], tuple[str, str] | None]
"""From the faulty word, the terminals expected and the text before it, a message and a hint."""


class Document:
    """The text of a grammar or lexicon, which turns offsets into places."""

    def __init__(self, name: str, text: str, path: str | None = None) -> None:
        self.name = name  # as messages show it
        self.path = path or name
        self.text = text

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self._lines[:-1])]

    def place(self, token: Token) -> Place:
        _, text, offset = token
        line = bisect_right(self._starts, offset)
        return Place(self.name, line, offset - self._starts[line - 1] + 1, self._lines[line - 1], len(text))

    def error(self, token: Token, message: str, hint: str = "") -> LatticeError:
        return LatticeError(message, self.place(token), hint)


class Language:
    """One of our languages: its `.lark` files, and what its terminals are called in messages."""

    def __init__(self, beside: str, files: list[str], names: Mapping[str, str], advice: Advice) -> None:
        self._paths = [os.path.join(os.path.dirname(beside), file) for file in files]
        self._names = names
        self._advice = advice

    def parse(self, document: Document) -> tuple[Node, ...]:
        """The statements of a document."""
        key = [_contents(__file__), self._syntax, document.text]
        statements: tuple[Node, ...] = remembered(key, lambda: self._parse(document))
        return statements

    @cached_property
    def _syntax(self) -> str:
        return "\n".join(map(_contents, self._paths))

    @cached_property
    def _parser(self) -> Lark:
        import lark

        def tables() -> bytes:
            saved = io.BytesIO()
            built.append(lark.Lark(self._syntax, parser="lalr", transformer=_PlainData()))
            built[0].save(saved)
            return saved.getvalue()

        built: list[Lark] = []
        saved = remembered([_contents(__file__), self._syntax, lark.__version__, "tables"], tables)
        return built[0] if built else lark.Lark.load(io.BytesIO(saved))

    def _parse(self, document: Document) -> tuple[Node, ...]:
        from lark import UnexpectedCharacters, UnexpectedToken

        try:
            return tuple(self._parser.parse(document.text + "\n"))[1:]  # type: ignore[arg-type]
        except UnexpectedToken as error:
            ended = error.token.type == "$END"
            offset = len(document.text) if ended else error.token.start_pos or 0
            raise self._explain(document, offset, set(error.accepts or error.expected)) from None
        except UnexpectedCharacters as error:
            raise self._explain(document, error.pos_in_stream or 0, set(error.allowed or ())) from None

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
