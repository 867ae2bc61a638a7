"""A sentence as it was written, with its contractions whole."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from ...formats.running_text import TextToken, running_text_of
from ...model.sentence import Sentence

_CONTEXT = 7  # tokens on either side, in a concordance


class SentenceText:
    """A sentence's tokens as they were written. A contraction is one token over several words."""

    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        tokens = running_text_of(sentence).tokens()
        self.tokens = [TextToken(unicodedata.normalize("NFC", form), positions) for form, positions in tokens]
        self._token_of = [number for number, token in enumerate(tokens) for _ in token.positions]  # for each word

    def over(self, positions: Iterable[int]) -> list[TextToken]:
        """Return the tokens that hold the words at these positions."""
        return [self.tokens[number] for number in dict.fromkeys([self._token_of[at] for at in positions])]

    def form(self, positions: Iterable[int]) -> str:
        """Return the text of the words at these positions."""
        return _joined(self.over(positions))

    def concordance(self, span: range) -> str:
        """Return a line that shows some words in brackets, with their context and their sentence's name."""
        start, stop = self._token_of[span[0]], self._token_of[span[-1]] + 1
        left = "… " * (start > _CONTEXT) + _joined(self.tokens[max(start - _CONTEXT, 0) : start])
        right = _joined(self.tokens[stop : stop + _CONTEXT]) + " …" * (stop + _CONTEXT < len(self.tokens))
        source = self._sentence.id or f"line {self._sentence.words[span[0]].line}"
        return " ".join(f"{left} [{self.form(span)}] {right} ({source})".split())


def _joined(tokens: Iterable[TextToken]) -> str:
    return " ".join([token.form for token in tokens])
