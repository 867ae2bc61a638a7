"""A pack's reader of plain text: its embedded analyser, or the external one that the user has named."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from ..formats.options import FormatOptions
from ..model.sentence import Sentence
from ..text.documents import Document
from ..text.errors import LatticeError, Place, warn
from ..text.sources import Source

if TYPE_CHECKING:
    from .alignment import AlignedWord
    from .embedded import Embedded
    from .external import External, T

EMBEDDED = "embedded"
"""The name by which `--analyser` asks for the pack's own analyser."""


class Analyser:
    """Reads plain text for a pack. Nothing is loaded until such text comes, so a run on analysed text pays nothing.

    `documents` are the pack's `.analyser` files. `name` is the value of `--analyser`, if it was given.
    """

    def __init__(self, documents: Sequence[Document] = (), name: str | None = None) -> None:
        if name is not None and not name.strip():
            raise LatticeError("the name of the analyser is empty")
        self._documents = documents
        self.name = name
        self.is_command = name not in (None, EMBEDDED) and str(name).partition(":")[0] not in ("spacy", "udpipe")

    @cached_property
    def embedded(self) -> Embedded:
        """The pack's own analyser. It finds the sentences for an external one too."""
        from . import analyser_file
        from .embedded import Embedded

        return Embedded(analyser_file.read(self._documents))

    @cached_property
    def _external(self) -> External | None:
        kind, _, model = (self.name or EMBEDDED).partition(":")
        if self.is_command:
            from .command import Command

            return Command(str(self.name))
        if kind == "spacy":
            from .spacy_model import SpacyModel

            return SpacyModel(model, self.embedded)
        if kind == "udpipe":
            from .udpipe_model import UdpipeModel

            return UdpipeModel(model)
        return None

    @property
    def has_tags(self) -> bool:
        """Whether the embedded analyser gives parts of speech."""
        return bool(self._documents and self.embedded.description.clues)

    def warn_if_unsuited(self, first: Sentence) -> None:
        """Given the first sentence of a run, say if plain text has no analyser, or a named analyser no plain text."""
        if first.format != "text" and self.name is not None:
            hint = "If it is plain text, say `--from text`."
            warn(f"this is analysed text (`{first.format}`), so `--analyser` is not used", Place(first.file), hint)
        elif first.format == "text" and not self._documents and self.name in (None, EMBEDDED):
            hint = "Name a pack with `--lang`, or only a pack's analyser, as in `--analyser embedded:en`."
            message = "nothing analyses this plain text, so its words are matched as they are written"
            warn(message, Place(first.file), hint)

    def read(self, source: Source, options: FormatOptions) -> Iterator[Sentence]:
        """Yield the analysed sentences of a plain text."""
        sentences = self.embedded.segmenter.sentences(source)
        if self._external is None:
            yield from self.embedded.analysed(sentences)
            return
        from .parsed import text_of, with_words

        for first in sentences:  # an analyser works ahead, so each request on a pipe is a batch of its own
            if not first.words:
                yield first
                continue
            request = _up_to_flush(chain([first], sentences), source)
            for words, sentence in self._parsed(((text_of(each), each) for each in request), options):
                yield from with_words(sentence, words)

    def cut(self, text: str, start: int) -> int | None:
        """Return a place after `start` at which a plain text can be cut for two processes, or None.

        An external model is loaded here, so that the workers inherit it and a fault in its name is reported once.
        """
        _ = self._external
        return self.embedded.segmenter.cut(text, start)

    def analyse(self, texts: Iterable[str], options: FormatOptions) -> dict[str, list[AlignedWord]]:
        """Return the words of each of some short texts, such as the examples beside the rules."""
        from .alignment import AlignedWord

        if self._external is not None:
            return {text: words for words, text in self._parsed([(text, text) for text in texts], options)}
        return {
            text: [
                AlignedWord(word, None, range(*word.span or (0, 0)))
                for sentence in self.read(Source("<text>", [text]), options)
                for word in sentence.words
            ]
            for text in texts
        }

    def _parsed(self, texts: Iterable[tuple[str, T]], options: FormatOptions) -> Iterator[tuple[list[AlignedWord], T]]:
        from .alignment import aligned
        from .sentences import single_line

        assert self._external is not None
        cleaned = ((unicodedata.normalize("NFC", single_line(text)), (text, value)) for text, value in texts)
        for words, (text, value) in self._external.parse(cleaned, options):
            yield aligned(text, words), value


def _up_to_flush(sentences: Iterable[Sentence], source: Source) -> Iterator[Sentence]:
    for sentence in sentences:
        source.begin("sentence")  # or all that the analyser takes ahead would count as one
        yield sentence
        if sentence.flush:
            return
