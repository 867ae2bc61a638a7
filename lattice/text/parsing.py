"""Parsing a document into typed statements, through the cache, with readable errors. See `trees` for the types."""

from __future__ import annotations

import os
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from functools import cache, cached_property
from itertools import accumulate
from typing import Generic, TypeVar

from ..caching.disk import file_digest, remembered
from .documents import STRICT, Document, Log, Span
from .errors import LatticeError
from .recovery import ParseFailure, recover
from .trees import Damaged, FlatTree, NodeTable, Token, Tree, TreeBuilder

S = TypeVar("S", bound=Tree)
Advice = Callable[[str, set[str], str], tuple[str, str] | None]
"""From the faulty word, the terminals expected and the text before it, a message and a hint."""


class Language(Generic[S]):
    """One of our languages, whose statements are of the type `S`.

    Its syntax is in the `.lark` `files` that lie `beside` a module, and in any `generated` lines of Lark. `nodes` has
    the classes of its rules, and `names` what its terminals are called in messages. `starts` guesses the offsets at
    which statements begin, for going on after an error. With `by_line`, a statement still parses when any of its
    further lines is left out, so that each of them can be reported.
    """

    def __init__(
        self,
        beside: str,
        files: list[str],
        names: Mapping[str, str],
        advice: Advice,
        starts: Callable[[str], Iterable[int]] = lambda text: (),
        by_line: bool = False,
        *,
        nodes: NodeTable,
        generated: str = "",
    ) -> None:
        self._trees = TreeBuilder(nodes)
        self._paths = [os.path.join(os.path.dirname(beside), file) for file in files]
        self._generated = generated
        self._names = names
        self._advice = advice
        self._starts = starts
        self._by_line = by_line

    def parse(
        self, document: Document, log: Log = STRICT, spans: list[Span] | None = None, cached: bool = True
    ) -> tuple[S | Damaged, ...]:
        """Return the statements of a document. Some may be `Damaged` if the log recovers.

        With a log that does not recover, `spans` may name the parts of the text that are to be read. The text of a
        single cell is not worth being `cached`.
        """
        text = document.text

        def report(failure: ParseFailure) -> None:
            log.error("syntax", self._explain(document, failure))

        try:
            whole = self._parse_cached if cached else self._parse
            return self._trees.build(whole(text) if spans is None else self._parse_spans(text, spans))
        except ParseFailure as failure:
            if not log.recovers:
                raise self._explain(document, failure) from None
            return tuple(recover(text, failure, self._starts(text), self._parse_from, report, self._by_line))

    @cached_property
    def syntax(self) -> str:
        """The whole grammar that Lark is given."""
        return "\n".join([*map(_contents, self._paths), self._generated])

    @cached_property
    def _parse(self) -> Callable[[str], FlatTree]:
        from .lalr import LalrParser

        return LalrParser(self.syntax).parse

    def _parse_cached(self, text: str) -> FlatTree:
        tree: FlatTree = remembered([_parser_code(), self.syntax, text], lambda: self._parse(text))
        return tree

    def _parse_spans(self, text: str, spans: list[Span]) -> FlatTree:
        starts = [0, *accumulate([stop - start for start, stop in spans[:-1]])]

        def in_text(offset: int) -> int:
            index = bisect_right(starts, offset) - 1
            return offset + spans[index][0] - starts[index]

        return _moved(self._parse_cached, "".join([text[start:stop] for start, stop in spans]), in_text)

    def _parse_from(self, text: str, start: int) -> tuple[S, ...]:
        return self._trees.build(_moved(self._parse, text[start:], lambda offset: start + offset))

    def _explain(self, document: Document, failure: ParseFailure) -> LatticeError:
        offset, expected = failure.offset, failure.expected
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
        return document.error(Token("", word, offset), message, hint)


def _moved(parse: Callable[[str], FlatTree], extract: str, in_text: Callable[[int], int]) -> FlatTree:
    """Parse an extract of a text, and give its tokens or its error the offsets that they have `in_text`."""
    try:
        kinds, texts, offsets, batches = parse(extract)
    except ParseFailure as failure:
        raise ParseFailure(in_text(failure.offset), failure.expected) from None
    return kinds, texts, list(map(in_text, offsets)), batches


@cache
def _parser_code() -> str:
    return file_digest(os.path.join(os.path.dirname(__file__), "lalr.py"))


def _contents(path: str) -> str:
    with open(path, encoding="utf-8") as file:
        return file.read()
