"""The text between words, as it is carried from one format into another."""

from __future__ import annotations

import re

from ..model.sentence import Sentence

_OWN_LINES = re.compile(
    r'^(?:</?lattice(?: id=".*")?>|<STREAMCMD:FLUSH>|# global\.columns.*)\r?$\n?', flags=re.MULTILINE
)


def carried(text: str, sentence: Sentence) -> str:
    """Without what only frames the input's format: NULs, sentence marks, and the names of columns."""
    if not text or text.isspace():
        return ""
    text = text.replace("\0", "")
    if sentence.format != "apertium":
        text = _OWN_LINES.sub("", text)
    return text if text.strip() else ""
