"""Running text as the paragraphs of a page, drawn as its sentences arrive."""

from __future__ import annotations

import re

from ..passages import Passage
from .document import escaped
from .marks import Marker, clusters

_LINE_BREAKS = re.compile(r"((?:\r\n?|[\n\f\u2028\u2029])\s*)")
_LIST_ITEM = re.compile(r"(?:[-*•–—]|\d{1,3}[.)])\s")
_CLOSING_MARKS = frozenset('.!?:…"”»。؟')
_SHORT_LINE = 45  # characters; a line that an editor has wrapped is longer


class Paragraphs:
    """A blank line ends a paragraph. A single line break is kept unless it seems only to wrap a long line."""

    def __init__(self, marker: Marker) -> None:
        self._marker = marker
        self._is_open = False
        self._has_paragraph_marks = False
        self._spaces = ""  # those after the last word, which wait for the next word to show what they part
        self._column = 0
        self._last = ""  # the last character that is no space

    def add(self, passage: Passage) -> str:
        """Return the HTML of the next sentence."""
        if passage.is_malformed:
            text = escaped(passage.text.strip("\r\n"))
            return f'{self.close()}<pre title="This sentence could not be read.">{text}</pre>\n'
        self._has_paragraph_marks |= passage.opens_paragraph
        html, text, done = [self.close() if passage.opens_paragraph else ""], passage.text, 0
        for cluster in clusters(passage.finds):
            start, end = cluster[0].start, max([find.end for find in cluster])
            html += [self._plain(text[done:start]), self._words(text[start:end], self._marker.marked(text, cluster))]
            done = end
        html.append(self._plain(text[done:]))
        if not passage.is_spaced:  # in a corpus that marks no paragraphs, each sentence stands alone
            self._spaces += " " if self._has_paragraph_marks else "\n\n"
        return "".join(html)

    def close(self) -> str:
        """End the paragraph, if one is open."""
        was_open, self._is_open, self._spaces, self._column = self._is_open, False, "", 0
        return "</p>\n" * was_open

    def _plain(self, text: str) -> str:
        html = []
        for piece in _LINE_BREAKS.split(text.replace("\0", " ").replace("\ufeff", "")):
            words = piece.strip()
            self._spaces += piece[: len(piece) - len(piece.lstrip())]
            if words:
                html.append(self._words(piece.lstrip(), escaped(words)))
                self._spaces = piece[len(piece.rstrip()) :]
        return "".join(html)

    def _words(self, text: str, html: str) -> str:
        """Return the HTML of some words, after that of the spaces before them."""
        spaces = self._spaces
        breaks = len(re.findall(r"\r\n?|[\n\u2028]", spaces)) + 2 * ("\f" in spaces or "\u2029" in spaces)
        if breaks > 1 or not self._is_open:
            spaces = self.close() + '<p dir="auto">'
        elif breaks:
            is_meant = self._column < _SHORT_LINE or self._last in _CLOSING_MARKS or _LIST_ITEM.match(text)
            spaces, self._column = "<br>\n" if is_meant else "\n", 0
        self._is_open, self._spaces, self._last = True, "", text.rstrip()[-1:]
        self._column = len(text.rpartition("\n")[2]) + (0 if "\n" in text else self._column)
        return (spaces if breaks or "<" in spaces else escaped(spaces)) + html
