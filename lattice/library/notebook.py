"""Texts with their MWEs marked, as HTML for the cell of a notebook."""

from __future__ import annotations

from collections.abc import Sequence

from ..formats.reports.display import ELLIPSIS
from ..formats.reports.page.document import resource
from ..formats.reports.page.marks import Marker
from ..formats.reports.page.paragraphs import Paragraphs
from ..formats.reports.passages import FoundMwe, Passage
from ..text.wording import counted
from .values import Occurrence

# A notebook stores what it shows, so only the start of a long result is drawn.
_MOST_CHARACTERS = 5000
_MOST_TEXTS = 20
_CLASSES = "lattice tex2jax_ignore mathjax_ignore"  # or the text between two dollar signs would be set as a formula


def drawn(texts: Sequence[tuple[str, Sequence[Occurrence]]], numbered: bool) -> str:
    """Return the HTML of these texts, each given with its MWEs. With `numbered`, each has its index before it."""
    marker, room, shown, items = Marker(), _MOST_CHARACTERS, 0, []
    for text, mwes in texts[:_MOST_TEXTS]:
        if room <= 0:
            break
        passage, paragraphs = _beginning(text, mwes, room), Paragraphs(marker)
        items.append(paragraphs.add(passage) + paragraphs.close())
        room -= len(text)
        shown += len(passage.finds)
    body = f'<ol start="0">{"".join([f"<li>{item}</li>" for item in items])}</ol>' if numbered else "".join(items)
    total = sum([len(mwes) for _, mwes in texts])
    summary = counted(total, "MWE") + f" in {counted(len(texts), 'text')}" * numbered
    if room < 0 or len(items) < len(texts):
        summary += f". Only the beginning is drawn, with {shown:,} of them"
    style = f"<style>{resource('marks.css')}</style>"
    return f'{style}<div class="{_CLASSES}"><div class="text">{body}</div><small>{summary}.</small></div>'


def _beginning(text: str, mwes: Sequence[Occurrence], length: int) -> Passage:
    """Return about so many characters of a text. The cut falls at a space if it can, and never inside an MWE."""
    end = len(text) if len(text) <= length else text.rfind(" ", length // 2, length) + 1 or length
    finds = []
    for mwe in sorted(mwes, key=lambda mwe: mwe.start):
        if mwe.start >= end:
            break
        end = max(end, mwe.end)
        finds.append(
            FoundMwe(mwe.lemma, mwe.category, mwe.value, len(mwe.spans) > 1, mwe.spans, confidence=mwe.confidence)
        )
    return Passage(text[:end] + ELLIPSIS * (end < len(text)), tuple(finds))
