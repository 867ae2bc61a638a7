"""The running text again, without any analysis."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...text.sources import BOM
from .display import Display, harmless
from .passages import Passage

_KEPT = 80  # characters: enough of the end of the output to tell whether it ends in a blank line


def write(passages: Iterable[Passage], display: Display) -> Iterator[str]:
    """Yield the text. Where the input does not tell, a space parts sentences, and a blank line paragraphs or files."""
    last, tail = None, ""
    for passage in passages:
        text = passage.text
        if text and last is not None:
            text = text.removeprefix(BOM) if passage.file != last.file else text
            text = _between(last, passage, tail, text) + text
        if text:
            last, tail = passage, (tail + text)[-_KEPT:]
        if passage.ends_request and not text.endswith("\0"):
            text, last = text + "\n" * bool(last and not last.is_spaced) + "\0", None
        yield text if display.columns is None else harmless(text)
    if last is not None and not last.is_spaced:
        yield "\n"


def _between(last: Passage, passage: Passage, tail: str, text: str) -> str:
    """Return what must be added between the `tail` of the output and the `text` that comes next."""
    spaces = tail[len(tail.rstrip()) :] + text[: len(text) - len(text.lstrip())]
    if passage.file != last.file or passage.is_malformed or last.is_malformed:
        return "\n" * (2 - spaces.count("\n"))
    if spaces:
        return ""
    return "\n\n" if passage.opens_paragraph else "" if last.is_spaced else " "
