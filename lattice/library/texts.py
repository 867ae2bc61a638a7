"""The texts that `find` takes: strings, and spaCy's `Doc`s and `Span`s. spaCy itself is never imported here."""

from __future__ import annotations

import os
import reprlib
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias, TypeGuard

from ..pack.paths import shipped_languages
from ..text.errors import LatticeError

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

Text: TypeAlias = "str | Doc | Span"


def is_one_text(given: object) -> TypeGuard[Text]:
    """Return whether this is a string, a `Doc` or a `Span`, and no collection of them."""
    tokens = sys.modules.get("spacy.tokens")  # a program that has a `Doc` has imported this
    return isinstance(given, str) or (tokens is not None and isinstance(given, (tokens.Doc, tokens.Span)))


def texts_in(given: object) -> list[Text]:
    """Return the texts of a collection. Raise `LatticeError` if it is no collection, or holds anything else."""
    is_table = getattr(given, "ndim", 1) != 1
    if is_table or not isinstance(given, Iterable) or isinstance(given, (bytes, bytearray, Mapping)):
        hint = 'Give one column, as in `table["text"]`.' if is_table else _hint(given)
        raise LatticeError(f"expected a text or a list of texts, not `{type(given).__name__}`", hint=hint)
    texts = list(given)
    for index, text in enumerate(texts):
        if not is_one_text(text):
            raise LatticeError(f"item {index} is {reprlib.repr(text)}, and not a text", hint=_hint(text))
    return texts


def _hint(given: object) -> str:
    if isinstance(given, (bytes, bytearray)):
        return "Decode it first, as with `.decode()`."
    if isinstance(given, os.PathLike):
        return 'Give the text of the file, as with `.read_text("utf-8")`. `Pack.run` reads a file.'
    if given is None or isinstance(given, float) or type(given).__name__ == "NAType":
        return 'Write "" for a missing text; in pandas, `.fillna("")` does that.'
    return "A text is a string, or a spaCy `Doc` or `Span`."


def language_of(texts: Sequence[Text]) -> str:
    """Return the language of these texts, if they are all spaCy's and have the same one."""
    languages = {"" if isinstance(text, str) else text.doc.lang_ for text in texts}
    if len(languages) != 1 or "" in languages:
        hint = f'Name it, as in `lang="en"`. There are packs for {", ".join(shipped_languages())}.'
        raise LatticeError("the language of the text is not known", hint=hint)
    return languages.pop()
