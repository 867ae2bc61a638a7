"""Cutting a stream of words into sentences, where CG-3 would cut its windows."""

from __future__ import annotations

from ...model.sentence import Sentence, Word
from ...text.errors import LatticeError
from ..malformed import as_malformed, tolerated
from ..options import FormatOptions

SOFT_LIMIT = 300
HARD_LIMIT = 500


class WindowCutter:
    """Takes words and text as they come, and collects finished sentences in `ready`."""

    def __init__(self, file: str, format: str, options: FormatOptions) -> None:
        self._file = file
        self._format = format
        self._is_delimiter = options.is_delimiter
        self._is_soft_delimiter = options.is_soft_delimiter
        self._options = options
        self._faults: dict[int, LatticeError] = {}  # by the position of the word
        self._before = ""
        self.words: list[Word] = []
        self.ready: list[Sentence] = []
        self.id = ""

    def add_text(self, text: str) -> None:
        """Add text that is no word, after the last word or before the first."""
        if self.words:
            self.words[-1].after += text
        else:
            self._before += text

    def add_fault(self, fault: LatticeError) -> None:
        """Raise a fault in the next word or the text beside it, or note it if malformed text is to pass."""
        self._faults.setdefault(len(self.words), tolerated(fault, self._options))

    def add(self, word: Word, may_end: bool = True) -> None:
        """Add a word whose `after` is complete."""
        words = self.words
        words.append(word)
        if may_end and (self._ends_long_sentence() if len(words) >= SOFT_LIMIT else self._is_delimiter(word)):
            self.cut()

    def end_at(self, word: Word, offset: int) -> None:
        """Add the last word of a sentence. Its `after` from this offset on opens the next sentence."""
        word.after, opening = word.after[:offset], word.after[offset:]
        self.add(word)
        self.cut()
        self._before = opening

    def cut(self, flush: bool = False) -> None:
        """End the sentence here. With `flush`, it closes a request, and is made even if it is empty."""
        if self.words or self._before or flush:
            self.ready.append(
                Sentence(self.words, self._before, self._format, file=self._file, id=self.id, flush=flush)
            )
            if self._faults:
                self.ready[-1] = as_malformed(self.ready[-1], self._faults[min(self._faults)])
            self._before, self.words, self.id, self._faults = "", [], "", {}

    def take(self) -> list[Sentence]:
        """Return the finished sentences, and forget them."""
        ready, self.ready = self.ready, []
        return ready

    def _ends_long_sentence(self) -> bool:
        words = self.words
        if len(words) == SOFT_LIMIT:
            for index in reversed(range(len(words) - 1)):
                if self._is_soft_delimiter(words[index]):
                    self.words, faults = words[: index + 1], self._faults
                    self._faults = {at: fault for at, fault in faults.items() if at <= index}
                    self.cut()
                    self._faults = {at - index - 1: fault for at, fault in faults.items() if at > index}
                    self.words = words[index + 1 :]
                    return self._is_delimiter(words[-1])
        return len(words) >= HARD_LIMIT or self._is_soft_delimiter(words[-1]) or self._is_delimiter(words[-1])
