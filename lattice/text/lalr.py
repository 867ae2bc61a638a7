"""The one module that uses Lark. It is imported only when a text is not in the cache, since Lark is slow to import."""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Callable
from itertools import count
from typing import Any

import lark

from ..caching.disk import file_digest, remembered
from .recovery import ParseFailure
from .trees import FlatTree


class LalrParser:
    """Lark's LALR parser for one syntax, which gives its trees as plain data."""

    def __init__(self, syntax: str) -> None:
        self._flattener = _Flattener()
        self._lock = threading.Lock()  # the flattener holds one tree at a time
        self._lark = _cached_lark(syntax, self._flattener)

    def parse(self, text: str) -> FlatTree:
        """Return the tree of a text, or raise a `ParseFailure`."""
        with self._lock:
            try:
                self._lark.parse(text + "\n")
                return self._flattener.flat_tree()
            except lark.UnexpectedToken as error:
                offset = len(text) if error.token.type == "$END" else error.token.start_pos or 0
                raise ParseFailure(offset, set(error.accepts or error.expected)) from None
            except lark.UnexpectedCharacters as error:
                raise ParseFailure(error.pos_in_stream or 0, set(error.allowed or ())) from None
            finally:
                self._flattener.reset_tree()


class _Flattener:
    """A Lark transformer that collects a `FlatTree`. In the place of a node, it gives Lark its number and height."""

    def __init__(self) -> None:
        self.reset_tree()

    def reset_tree(self) -> None:
        self._tokens: list[Any] = []
        self._numbers = count(1)
        self._batches = defaultdict[tuple[int, str, int], list[list[int]]](list)  # by height, rule and size

    def flat_tree(self) -> FlatTree:
        batches = []
        for (_, rule, _), rows in sorted(self._batches.items()):
            numbers, *children = zip(*rows, strict=True)
            batches.append((rule, numbers, children))
        tokens = self._tokens
        names = {kind: str(kind) for kind in {token.type for token in tokens}}  # Lark's are of a subclass of str
        return [names[t.type] for t in tokens], [t.value for t in tokens], [t.start_pos for t in tokens], batches

    def __getattr__(self, rule: str) -> Callable[[list[Any]], tuple[int, int]]:
        if rule.startswith("_") or not rule.islower():
            raise AttributeError(rule)
        name = str(rule)

        def add(children: list[Any]) -> tuple[int, int]:
            row, height = [next(self._numbers)], 0
            for child in children:
                if child is None:
                    row.append(0)
                elif type(child) is tuple:
                    row.append(child[0])
                    if child[1] > height:
                        height = child[1]
                else:
                    self._tokens.append(child)
                    row.append(-len(self._tokens))
            self._batches[height, name, len(row)].append(row)
            return row[0], height + 1

        return add


def _cached_lark(syntax: str, transformer: _Flattener) -> lark.Lark:
    """Return a parser whose tables come from the cache if they are there.

    Lark's public way to save them is a pickle, which can run code when it is read. So this function, alone, relies on
    Lark's internals: `memo_serialize`, and that `load` takes its result. pyproject.toml bounds the version for it.
    """
    built: list[lark.Lark] = []

    def tables() -> Any:
        built.append(lark.Lark(syntax, parser="lalr", transformer=transformer))
        data, memo = built[0].memo_serialize([lark.lexer.TerminalDef, lark.grammar.Rule])
        return _plain({"data": data, "memo": memo})

    saved = remembered([file_digest(__file__), syntax, lark.__version__, "tables"], tables)
    if built:
        return built[0]
    saved["data"]["options"]["transformer"] = transformer
    return lark.Lark.load(saved)


def _plain(value: Any) -> Any:
    """Return a copy of Lark's tables with built-in types alone, and without the transformer."""
    if isinstance(value, dict):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return type(value)(map(_plain, value))
    return str(value) if isinstance(value, str) else None if isinstance(value, _Flattener) else value
