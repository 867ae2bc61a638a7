"""A match of a pattern, and the arcs that it gives."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...model.origin import PATTERN, Origin
from ...model.sentence import VALUE, MweArc, Part, Reading, Word
from ...text.errors import Place
from .pattern import Pattern


class PatternMatch(NamedTuple):
    """Some neighbouring words that a pattern fits, with the value and the tags that it gives them."""

    pattern: Pattern
    positions: range
    form: str
    value: str | None  # empty if it has none; None if the words are only kept from other matches
    tags: tuple[str, ...]  # of the alternatives that matched
    fitting: tuple[tuple[int, tuple[Reading, ...]], ...]  # for each test on a word's analyses, those that passed
    place: Place  # of the alternative

    def arcs(self, words: Sequence[Word], listed: Sequence[MweArc]) -> list[MweArc]:
        """Return an arc for each analysis of the inflecting word. `listed` has entries' matches over the first word.

        An entry that has all the words knows better than a pattern, whose match is then not sure.
        """
        if self.value is None:
            return []
        pattern, parts = self.pattern, self._parts(words)
        sure = pattern.sure and not any(set(self.positions).issubset(mwe.positions) for mwe in listed)
        inflecting = None if pattern.inflects is None else pattern.inflects % len(parts)
        found = []
        for analysis in [Reading("")] if inflecting is None else parts[inflecting].readings:
            if inflecting is not None:
                parts[inflecting] = Part(self.positions[inflecting], (analysis,))
            tags = [*pattern.tags, *analysis.tags, *self._lacking(analysis)]
            tags += [f"{VALUE}{self.value}>"] if self.value else []
            reading = Reading(self.form, tuple(dict.fromkeys(tags)), analysis.sub)
            found.append(MweArc(reading, tuple(parts), inflecting, sure, Origin(PATTERN, pattern.name, self.place)))
        return found

    def _parts(self, words: Sequence[Word]) -> list[Part]:
        """Return each word with the readings that passed the pattern's tests on it."""
        own = {position: words[position].readings for position in self.positions}
        for position, fitting in self.fitting:
            own[position] = tuple([reading for reading in own[position] if reading in fitting]) or own[position]
        return list(map(Part._make, own.items()))

    def _lacking(self, analysis: Reading) -> list[str]:
        """Return the alternatives' tags, without the features to which an analysis gives a value itself."""
        features = {tag.partition("=")[0] for level in analysis.levels() for tag in level.tags if "=" in tag}
        return [tag for tag in self.tags if tag.partition("=")[0] not in features]
