"""A UDPipe model as the analyser of plain text, for `--analyser udpipe:FILE`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import Any

from .. import formats
from ..formats.options import FormatOptions
from ..text.errors import LatticeError, Place
from ..text.overwriting import note_input
from ..text.sources import Source
from .external import Parsed, T, parsed_words

_MODELS = "UDPipe 1's models are at https://ufal.mff.cuni.cz/udpipe/1/models."


class UdpipeModel:
    """A model of UDPipe 1, with a tokeniser, a tagger and perhaps a parser."""

    def __init__(self, path: str) -> None:
        if not path:
            raise LatticeError("`udpipe:` names no model", hint="Write `--analyser udpipe:basque.udpipe`.")
        try:
            from ufal import udpipe
        except ImportError:
            raise LatticeError(f"`udpipe:{path}` needs UDPipe", hint="Install it: `pip install ufal.udpipe`.") from None
        if not os.path.isfile(path):
            raise LatticeError("there is no such UDPipe model", Place(path), _MODELS)
        note_input(path)
        self._udpipe: Any = udpipe
        self._path = path
        self._model = udpipe.Model.load(path)
        if self._model is None:
            raise LatticeError("this is no model of UDPipe 1", Place(path), _MODELS)
        has_parser = self._model.parse(udpipe.Sentence(), udpipe.Model.DEFAULT)
        parser = udpipe.Pipeline.DEFAULT if has_parser else udpipe.Pipeline.NONE
        self._pipeline = udpipe.Pipeline(
            self._model, "tokenizer=presegmented", udpipe.Pipeline.DEFAULT, parser, "conllu"
        )

    def parse(self, texts: Iterable[tuple[str, T]], options: FormatOptions) -> Iterator[tuple[Parsed, T]]:
        """Yield the words of each text, with the value that came beside the text."""
        for text, value in texts:
            error = self._udpipe.ProcessingError()
            output = self._pipeline.process(text, error)
            if error.occurred():
                raise LatticeError(f"UDPipe failed: {error.message}", Place(self._path))
            sentences = formats.read(Source("<UDPipe's output>", [output]), "conllu", options)
            yield [word for sentence in sentences for word in parsed_words(sentence)], value
