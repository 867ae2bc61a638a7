"""Which categories of MWE should be allowed to share words."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import combinations

from ....decode.overlap import manner
from ..corpus import TrainingExample
from .candidates import MweCandidate

_LEAST_RIGHT, _LEAST_RATE = 2, 0.42


def overlap_tags(scored: Iterable[tuple[MweCandidate, float]]) -> dict[str, set[str]]:
    """Return each category's `<overlap:…>` and `<nest:…>` tags, for pairs in which the lighter MWE is often right."""
    kept = defaultdict[TrainingExample, list[MweCandidate]](list)
    for candidate, score in sorted(scored, key=lambda pair: -pair[1]):
        if score >= 0:
            kept[candidate.example].append(candidate)
    right, total = Counter[tuple[str, ...]](), Counter[tuple[str, ...]]()
    shown = set[tuple[str, ...]]()  # the kinds of sharing that the corpus has at all
    for heavier, lighter in [pair for own in kept.values() for pair in combinations(own, 2)]:
        if how := manner(heavier.mwe, lighter.mwe):
            key = (how, *sorted([heavier.mwe.category, lighter.mwe.category]))
            right[key], total[key] = right[key] + lighter.right, total[key] + 1
            shown.update([key] * (heavier.right and lighter.right))
    tags = defaultdict[str, set[str]](set)
    for (how, one, other), count in right.items():
        if (how, one, other) in shown and count >= _LEAST_RIGHT and count / (total[how, one, other] + 1) >= _LEAST_RATE:
            tags[one].add(f"<{how}:{other}>")
            tags[other].add(f"<{how}:{one}>")
    return tags
