"""Reading a condition or a schema as it was meant, after a word processor has changed its dashes and quotes."""

from __future__ import annotations

import re
from typing import TypeVar

from ..text.documents import STRICT, Document, Log, Span
from ..text.parsing import Language
from ..text.trees import Damaged, Token, Tree, with_tokens

S = TypeVar("S", bound=Tree)
DASHES, _QUOTES = "‐‑‒–—―−", "“”„‟«»‘’‚"
_TYPOGRAPHIC = re.compile(rf"(?m)^[^#\n]*[{DASHES}{_QUOTES}\xa0\u202f]")
_DASH = re.compile(rf"(?:^|(?<==))[{DASHES}]$")  # by itself, or as the value of a feature
_QUOTED = re.compile(rf'["{_QUOTES}]\s*(.+?)\s*["{_QUOTES}](r?)')
_REWRITING = re.compile(rf'^["{_QUOTES}](.+?)["{_QUOTES}](?=r\s*=>)')


class LexiconLanguage(Language[S]):
    """A language with restrictions, in which `–` stands for `-` and `“lo”` for `"lo"`. Entries' words stay as typed."""

    def parse(
        self, document: Document, log: Log = STRICT, spans: list[Span] | None = None, cached: bool = True
    ) -> tuple[S | Damaged, ...]:
        statements = super().parse(document, log, spans, cached)
        texts = [document.text[start:stop] for start, stop in spans] if spans is not None else [document.text]
        if all(text.isascii() or not _TYPOGRAPHIC.search(text) for text in texts):
            return statements
        return tuple([with_tokens(statement, _as_meant) for statement in statements])


def _as_meant(token: Token) -> Token:
    terminal, text, offset = token
    if text.isascii():
        return token
    if terminal == "REWRITING":
        return Token(terminal, _REWRITING.sub(r'"\1"', text), offset)
    if terminal in ("ATOM", "QUOTED") and text[0] != '"' and (found := _QUOTED.fullmatch(text)):
        return Token(terminal, f'"{found[1]}"{found[2]}', offset)  # French sets spaces inside its quotes.
    is_tag = terminal == "ATOM" and text[0] != '"'
    return Token(terminal, _DASH.sub("-", "".join(text.split())), offset) if is_tag else token
