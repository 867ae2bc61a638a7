"""What the analysers that a user names with `--analyser` have in common, and the choice among them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Protocol, TypeVar

from ..formats.options import Options
from ..model.sentence import Word

T = TypeVar("T")
Parsed = list[tuple[Word, int | None]]
"""The words of a text, each with the position of its head: -1 for a root, and None where there is no tree."""


class External(Protocol):
    """A model or a program that cuts a text into words and analyses them."""

    def parse(self, texts: Iterable[tuple[str, T]], options: Options) -> Iterator[tuple[Parsed, T]]:
        """Yield the words of each text, in order, with the value that came beside the text."""
