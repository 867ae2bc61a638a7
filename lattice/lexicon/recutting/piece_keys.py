"""Cutting a text into pieces: runs of letters, numbers and single marks, which no tokeniser cuts any further."""

from __future__ import annotations

from ...caching.memo import Memo
from ...text.normalisation import fold, plain_spelling
from ..patterns.pattern import PIECE

_TYPOGRAPHIC = str.maketrans(dict.fromkeys("‒–−", "-") | dict.fromkeys("“”„«»", '"'))


def pieces(text: str) -> list[str]:
    """Return the pieces of a text in their plain spelling. Spaces and underscores only part them."""
    return PIECE.findall(text if text.isascii() else plain_spelling(text).translate(_TYPOGRAPHIC))


def key_of(text: str) -> str:
    """Return the folded pieces of a text, with a space between any two: `d ' œil` for *d’œil*."""
    text = fold(text)
    return " ".join(text.split() if text.replace(" ", "").isalpha() else pieces(text))


keys = Memo(key_of, 100_000)
