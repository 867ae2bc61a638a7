"""What the analysers that a user names with `--analyser` have in common."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol, TypeVar

from ..formats.options import FormatOptions
from ..formats.running_text import running_text_of
from ..model.sentence import Sentence, Word

T = TypeVar("T")


class ParsedWord(NamedTuple):
    """A word as an analyser gives it."""

    word: Word
    head: int | None  # its position in the same text: -1 for a root, and None where there is no tree
    token: str | None  # the token that starts with it, as written: *du* for *de*, and None for its *le*


Parsed = list[ParsedWord]


def parsed_words(sentence: Sentence) -> Parsed:
    """Return the words of a sentence that has been read from an analyser's output."""
    tokens = {token.positions[0]: token.form for token in running_text_of(sentence).tokens()}
    return [
        ParsedWord(*pair, tokens.get(at)) for at, pair in enumerate(zip(sentence.words, sentence.heads(), strict=True))
    ]


class External(Protocol):
    """A model or a program that cuts a text into words and analyses them."""

    def parse(self, texts: Iterable[tuple[str, T]], options: FormatOptions) -> Iterator[tuple[Parsed, T]]:
        """Yield the words of each text, in order, with the value that came beside the text."""
