"""Remembers what an analyser has said of the plain text of examples."""

from __future__ import annotations

from collections.abc import Iterable

from ...analysis.alignment import AlignedWord
from ...analysis.analyser import Analyser
from ...formats.options import FormatOptions


class AnalyserCache:
    """An analyser that analyses each text once, however many rounds of `lattice test --watch` ask for it."""

    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser
        self._known: dict[tuple[str, bool], list[AlignedWord]] = {}

    def analyse(self, texts: Iterable[str], options: FormatOptions) -> dict[str, list[AlignedWord]]:
        """Return the words of each text."""
        wanted, direction = list(dict.fromkeys(texts)), options.left_to_right
        if new := [text for text in wanted if (text, direction) not in self._known]:
            self._known |= {(text, direction): words for text, words in self._analyser.analyse(new, options).items()}
        return {text: self._known[text, direction] for text in wanted}
