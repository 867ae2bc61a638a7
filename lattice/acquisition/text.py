"""A sentence as it was written, with its contractions whole."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from ..model.sentence import Sentence

_RANGE = re.compile(r"^([0-9]+)-([0-9]+)\t([^\t]+)\t", re.MULTILINE)
_CONTEXT = 7  # tokens on either side, in a concordance


class Token(NamedTuple):
    form: str
    positions: range  # of its words


class Text:
    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        self.tokens: list[Token] = []
        self._token_of: list[int] = []  # for each word
        words, has_ranges = sentence.words, sentence.format in ("conllu", "cupt")
        while (at := len(self._token_of)) < len(words):
            found = has_ranges and _RANGE.search(words[at - 1].after if at else sentence.before)
            size = min(max(int(found[2]) - int(found[1]), 0) + 1, len(words) - at) if found else 1
            form = unicodedata.normalize("NFC", found[3] if found else words[at].form)
            self._token_of += [len(self.tokens)] * size
            self.tokens.append(Token(form, range(at, at + size)))

    def over(self, positions: Iterable[int]) -> list[Token]:
        return [self.tokens[number] for number in dict.fromkeys([self._token_of[at] for at in positions])]

    def form(self, positions: Iterable[int]) -> str:
        return _joined(self.over(positions))

    def concordance(self, span: range) -> str:
        start, stop = self._token_of[span[0]], self._token_of[span[-1]] + 1
        left = "… " * (start > _CONTEXT) + _joined(self.tokens[max(start - _CONTEXT, 0) : start])
        right = _joined(self.tokens[stop : stop + _CONTEXT]) + " …" * (stop + _CONTEXT < len(self.tokens))
        source = self._sentence.id or f"line {self._sentence.words[span[0]].line}"
        return " ".join(f"{left} [{self.form(span)}] {right} ({source})".split())


def _joined(tokens: Iterable[Token]) -> str:
    return " ".join([token.form for token in tokens])
