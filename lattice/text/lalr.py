"""The one module that uses Lark. It is imported only when a text is not in the cache, since Lark is slow to import."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable
from typing import Any

import lark

from ..caching.disk import fingerprint, remembered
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
                return self._flattener.tree
            except lark.UnexpectedToken as error:
                offset = len(text) if error.token.type == "$END" else error.token.start_pos or 0
                raise ParseFailure(offset, set(error.accepts or error.expected)) from None
            except lark.UnexpectedCharacters as error:
                raise ParseFailure(error.pos_in_stream or 0, set(error.allowed or ())) from None
            finally:
                self._flattener.tree = [], []


class _Flattener:
    """A Lark transformer that adds each node to a `FlatTree`, and gives Lark the node's number in its place."""

    def __init__(self) -> None:
        self.tree: FlatTree = [], []

    def __getattr__(self, rule: str) -> Callable[[list[Any]], int]:
        if rule.startswith("_") or not rule.islower():
            raise AttributeError(rule)
        name = sys.intern(str(rule))  # Lark's names and tokens are subclasses of str

        def add(children: list[Any]) -> int:
            leaves, nodes = self.tree
            numbers = []
            for child in children:
                if isinstance(child, lark.Token):
                    leaves.append((sys.intern(str(child.type)), child.value, child.start_pos or 0))
                    numbers.append(-len(leaves))
                else:
                    numbers.append(child or 0)
            nodes.append((name, tuple(numbers)))
            return len(nodes)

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

    saved = remembered([fingerprint([__file__]), syntax, lark.__version__, "tables"], tables)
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
