"""Marking MWEs in text. Each is underlined: solid under its parts, and dotted under its gaps.

Elements cannot cross in HTML, and MWEs can. So the text is cut wherever a part starts or ends, and each piece is
wrapped in one element for each MWE that lies over it. MWEs that overlap have their lines at different depths.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..display import two_places
from ..passages import FoundMwe
from .document import escaped

# marks.css has a class for each of so many.
_COLOURS = 8
_DEPTHS = 6
_PARTNERS = 8


def clusters(finds: Sequence[FoundMwe]) -> Iterator[list[FoundMwe]]:
    """Group the MWEs that lie over one another, counting their gaps. They must come in the order of their starts."""
    cluster: list[FoundMwe] = []
    end = 0
    for find in finds:
        if cluster and find.start >= end:
            yield cluster
            cluster = []
        cluster.append(find)
        end = max(end, find.end)
    if cluster:
        yield cluster


class Marker:
    """Marks the MWEs of one page. It gives a category its colour when it first meets it."""

    def __init__(self, anchors: bool = False) -> None:
        """With `anchors`, the first occurrence of each expression gets an id, so that a link can lead to it."""
        self._colours: dict[str, int] = {}
        self._has_anchors = anchors
        self.anchors: dict[tuple[str, str], str] = {}  # by citation form and category

    def colour(self, category: str) -> str:
        """Return the class that colours a category."""
        return f"c{self._colours.setdefault(category, len(self._colours) % _COLOURS)}"

    def marked(self, text: str, cluster: list[FoundMwe]) -> str:
        """Return the HTML of the text from the start of a cluster to its end."""
        depths = _depths(cluster)
        order = sorted(range(len(cluster)), key=depths.__getitem__)
        pieces = []
        for start, end in pairwise(sorted({edge for find in cluster for part in find.parts for edge in part})):
            piece, labels = escaped(text[start:end]), ""
            for number in order:
                if (find := cluster[number]).start <= start < find.end:
                    classes = f"{self.colour(find.category)} d{min(depths[number], _DEPTHS - 1)} m{number % _PARTNERS}"
                    piece = self._wrapped(piece, find, start, classes)
                    if end == find.end:
                        labels += f'<span class="label {classes}" data-label="{escaped(find.category)}"></span>'
            pieces.append(piece + labels)
        return f'<span class="cluster{" deep" * (max(depths) > 2)}">{"".join(pieces)}</span>'

    def _wrapped(self, piece: str, find: FoundMwe, start: int, classes: str) -> str:
        if not any(first <= start < last for first, last in find.parts):
            return f'<span class="gap {classes}">{piece}</span>'
        confidence = None if find.confidence is None else f"confidence {two_places(find.confidence)}"
        title = escaped(" · ".join(filter(None, [find.lemma, find.category, find.value, confidence])))
        first = f' tabindex="0"{self._anchor(find)}' if start == find.start else ""
        return f'<mark class="{classes}" title="{title}"{first}>{piece}</mark>'

    def _anchor(self, find: FoundMwe) -> str:
        if not self._has_anchors or (find.lemma, find.category) in self.anchors:
            return ""
        self.anchors[find.lemma, find.category] = name = f"mwe-{len(self.anchors) + 1}"
        return f' id="{name}"'


def _depths(cluster: list[FoundMwe]) -> list[int]:
    """Give each MWE the first depth that is free along its whole length. The shortest lie nearest to the text."""
    levels: list[list[FoundMwe]] = []
    depths = [0] * len(cluster)
    for number, find in sorted(enumerate(cluster), key=lambda pair: pair[1].end - pair[1].start):
        free = (all(other.end <= find.start or find.end <= other.start for other in level) for level in levels)
        depths[number] = next((depth for depth, is_free in enumerate(free) if is_free), len(levels))
        if depths[number] == len(levels):
            levels.append([])
        levels[depths[number]].append(find)
    return depths
