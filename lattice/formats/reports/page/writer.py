"""One page with the whole text, its MWEs marked, and a list of them at the end."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from ..display import Display
from ..passages import Passage
from ..table import NOTHING
from .document import CLOSING, escaped, opening
from .marks import Marker
from .paragraphs import Paragraphs

_LEGEND = (
    'A <mark class="c0 d0">solid line</mark> marks an expression, and a <span class="gap c0 d0">dotted line</span> '
    "links the parts of a split one. Point at one, or press Tab, to see its citation form and its confidence."
)


def write(passages: Iterable[Passage], display: Display) -> Iterator[str]:
    """Yield the pieces of the page as the sentences arrive."""
    yield opening(display.files, f'{_LEGEND} <a href="#list">Go to the list</a>.') + '<main class="text">\n'
    marker, counts = Marker(anchors=True), Counter[tuple[str, str]]()
    for file, own in groupby(passages, attrgetter("file")):
        if len(display.files) > 1:
            yield f"<h2><bdi>{escaped(file)}</bdi></h2>\n"
        paragraphs = Paragraphs(marker)
        for passage in own:
            counts.update([(find.lemma, find.category) for find in passage.finds])
            yield paragraphs.add(passage)
        yield paragraphs.close()
    yield '</main>\n<footer id="list" lang="en">\n'
    yield from _list(counts, marker) if counts else [f"<p>{NOTHING}</p>\n"]
    yield "</footer>\n" + CLOSING


def _list(counts: Counter[tuple[str, str]], marker: Marker) -> Iterator[str]:
    """Yield the table of expressions, the most frequent first, each with a link to its first occurrence."""
    yield f"<h2>Expressions: {counts.total():,} found, {len(counts):,} different</h2>\n<table>\n"
    yield '<tr><th>Expression</th><th>Category</th><th class="number">Count</th></tr>\n'
    for (lemma, category), count in sorted(counts.items(), key=lambda item: (-item[1], item[0][0].casefold(), item[0])):
        anchor = marker.anchors.get((lemma, category), "list")  # an MWE of words that a rule added has no text
        yield (
            f'<tr><td><a href="#{anchor}"><bdi>{escaped(lemma)}</bdi></a></td>'
            f'<td class="category {marker.colour(category)}">{escaped(category)}</td>'
            f'<td class="number">{count:,}</td></tr>\n'
        )
    yield "</table>\n"
