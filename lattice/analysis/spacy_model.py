"""A spaCy pipeline as the analyser of plain text, for `--analyser spacy:MODEL`."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ..formats.options import FormatOptions
from ..text.errors import LatticeError
from ..text.overwriting import note_input
from . import spacy_docs
from .conventions import conformed
from .embedded import Embedded
from .external import Parsed, ParsedWord, T

_BATCH = 64  # sentences


class SpacyModel:
    """A spaCy pipeline, by the name of its package or by its folder. `pack` is the pack's own analyser."""

    def __init__(self, name: str, pack: Embedded) -> None:
        self._pack = pack
        if not name:
            raise LatticeError("`spacy:` names no model", hint="Write `--analyser spacy:en_core_web_sm`.")
        download = f"python -m spacy download {name}"
        try:
            import spacy
        except ImportError:
            hint = f"Install it and the model: `pip install spacy && {download}`."
            raise LatticeError(f"`spacy:{name}` needs spaCy", hint=hint) from None
        try:
            self._nlp: Any = spacy.load(name, exclude=["ner", "lattice"])
        except Exception as error:  # a model is a package with code of its own, which may fail in any way
            if os.path.exists(name) or not isinstance(error, OSError):
                raise LatticeError(f"spaCy cannot load the model `{name}`", hint=str(error).strip()) from None
            hint = f"Install it: `{download}`, or `conda install -c conda-forge spacy-model-{name}`."
            is_package = re.fullmatch(r"\w+", name)
            raise LatticeError(f"there is no spaCy model `{name}`", hint=hint if is_package else "") from None
        for path in self._nlp.path.rglob("*") if self._nlp.path else ():
            note_input(str(path))

    def parse(self, texts: Iterable[tuple[str, T]], options: FormatOptions) -> Iterator[tuple[Parsed, T]]:
        """Yield the words of each text, cut as the pack expects, with the value that came beside the text."""
        docs = ((self._as_one_sentence(text), value) for text, value in texts)
        for doc, value in self._nlp.pipe(docs, as_tuples=True, batch_size=_BATCH):
            words = spacy_docs.words([token for token in doc if not token.is_space])
            tokens = [ParsedWord(word, None if word.head is None else word.head - 1, word.form) for word in words]
            yield conformed(tokens, self._pack), value

    def _as_one_sentence(self, text: str) -> Any:
        doc = self._nlp.make_doc(text)
        for token in doc[1:]:
            token.is_sent_start = False
        return doc
