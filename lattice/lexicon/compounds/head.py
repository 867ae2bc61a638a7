"""The word whose analysis stands for a compound where that becomes one token."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from ...inflection.universal import features_of
from ...model.origin import Origin
from ...model.sentence import MweArc, Part, Reading


def headed(reading: Reading, parts: tuple[Part, ...], sure: bool, origin: Origin) -> MweArc:
    """Return the arc of a compound, with the word that has all its features as the inflecting one.

    A word of the same part of speech is preferred. An exocentric compound may have no such word.
    """
    wanted = _features(tuple([tag for tag in reading.tags if "=" in tag]))
    heads = [
        (number, own)
        for number, part in enumerate(parts if wanted else ())
        for own in part.readings
        if own.sub is None and wanted <= _features(own.tags)
    ]
    if not heads:
        return MweArc(reading, parts, None, sure, origin)
    number, own = max(heads, key=lambda head: head[1].tags[0] in reading.tags)
    parts = (*parts[:number], Part(parts[number].position, (own,)), *parts[number + 1 :])
    return MweArc(reading, parts, number, sure, origin)


@lru_cache(maxsize=4096)
def _features(tags: Iterable[str]) -> frozenset[tuple[str, str]]:
    return frozenset([feature for tag in tags for feature in features_of(tag)])
