"""The matcher of word patterns, which works on a stretch of words.

A pattern is tried once at an offset, and gives one result for each offset at which it can end. No pattern uses
itself and repetition is bounded, so the work from one word is bounded too, however long the stretch is.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...model.conditions import ConditionNode
from ...model.sentence import Reading, Word
from ...text.errors import warn
from . import tree
from .formulas import FormulaError, Value, evaluate, together
from .pattern import Alternative, PatternSet
from .pieces import Edges, WordCutter, WordPieces
from .tree import PatternPart

MOST_REPEATED = 64  # pieces that a repeated part spans before it stops

# A mark is a tag; or a word's index, the leaf that it meets by its readings (0 for a restriction), and those that fit.
Mark = str | tuple[int, int, tuple[Reading, ...]]
_Way = tuple[int, tuple[tuple[str, Value], ...], tuple[Mark, ...]]  # its end, the values of its parts, its marks


class ChartEntry(NamedTuple):
    """What a pattern makes of the words between two offsets."""

    value: Value  # empty if the alternative states none
    marks: tuple[Mark, ...]
    alternative: Alternative


class Chart:
    """The matches of some patterns in a row of words, which are worked out when they are asked for.

    Offsets count in `text`, which joins the texts of the words' `cuts`. `most_ways` bounds the ways in which the parts
    of an alternative may share out the same words.
    """

    def __init__(
        self,
        patterns: PatternSet,
        cutter: WordCutter,
        words: Sequence[Word],
        cuts: Sequence[WordPieces],
        most_ways: int = 8,
    ) -> None:
        self.text = "".join([cut.text for cut in cuts])
        self.bounds = [0]  # the offset of each word, and of the end
        self._patterns, self._cutter, self.words, self._cuts, self._most_ways = patterns, cutter, words, cuts, most_ways
        self._edges: Edges = {}
        self._leaves: dict[int, int] = {}  # all those that start at an offset
        self._pieces: list[int] = []
        self._results: dict[tuple[int, int], dict[int, ChartEntry]] = {}
        for cut in cuts:
            base = self.bounds[-1]
            self._pieces += [base + start for start in cut.starts]
            for offset, edges in cut.edges.items():
                self._edges[base + offset] = [(leaves, base + end) for leaves, end in edges]
                for leaves, _ in edges:
                    self._leaves[base + offset] = self._leaves.get(base + offset, 0) | leaves
            self.bounds.append(base + len(cut.text))
        self.word_at = {offset: index for index, offset in enumerate(self.bounds)}
        self._breaks = {*self._pieces, len(self.text)}

    def results(self, number: int, start: int) -> dict[int, ChartEntry]:
        """Return a pattern's matches from an offset, by their ends. For each end the first alternative counts."""
        if not self._leaves.get(start, 0) & self._patterns.firsts[number]:
            return {}
        if (found := self._results.get((number, start))) is None:
            found = self._results[number, start] = {}
            for alternative in self._patterns.alternatives[number]:
                for way in self.ways_of(alternative, start):
                    if way[0] not in found and (result := self._result(alternative, start, way)):
                        found[way[0]] = result
        return found

    def ways_of(self, alternative: Alternative, start: int) -> list[_Way]:
        """Return the ways in which an alternative's parts match from an offset: each its end, named values, and marks.

        Earlier choices come first, and an optional part is tried before it is left out.
        """
        return self._ways(alternative.part, start) if self._leaves.get(start, 0) & alternative.first else []

    def _result(self, alternative: Alternative, start: int, way: _Way) -> ChartEntry | None:
        """Work out an alternative's value for one way to match it. Return None if its check or a formula fails."""
        end, values, marks = way
        parts: dict[str, Decimal | str] = {}
        for name, value in values:
            if value is None:
                return ChartEntry(None, (), alternative)
            parts[name] = together(parts[name], value) if name in parts else value
        try:
            if alternative.check and not evaluate(alternative.check, parts):
                return None
            if alternative.value:
                value = evaluate(alternative.value, parts)
                value = str(value) if isinstance(value, _WrittenText) else value
            else:
                is_passed_on = _only_refers(alternative.part) and not isinstance(values[0][1], _WrittenText)
                value = values[0][1] if is_passed_on else ""
        except FormulaError as error:
            message = f"this alternative cannot be worked out for `{self._written(start, end)}`: {error}"
            warn(message, alternative.place)
            return None
        return ChartEntry(value, marks + alternative.tags, alternative)

    def _written(self, start: int, end: int) -> str:
        return _WrittenText(self.text[start:end].strip())

    def _ways(self, part: PatternPart, start: int) -> list[_Way]:
        if isinstance(part, tree.Leaf):
            return self._leaf(part.bit, start) if self._leaves.get(start, 0) & part.bit else []
        if isinstance(part, tree.PatternReference):
            return [
                (end, ((part.name.text, self._written(start, end) if value == "" else value),), marks)
                for end, (value, marks, _) in self.results(part.number, start).items()
            ]
        if isinstance(part, tree.RowOfParts):
            ways = self._ways(part.parts[0], start)
            for each in part.parts[1:]:
                if not ways:
                    break
                ways = self._onward(ways, each, start)
            return ways
        if isinstance(part, tree.ChoiceOfParts):
            return [way for each in part.parts for way in self._ways(each, start)]
        ways = self._ways(part.part, start)  # type: ignore[union-attr]  # a loaded part has no token or bare condition
        if isinstance(part, tree.OptionalPart):
            return [*ways, (start, (), ())]
        if isinstance(part, tree.BarredPart):
            return [] if any(end in self._breaks for end, _, _ in ways) else [(start, (), ())]
        if isinstance(part, tree.LabelledPart):
            return [
                (end, (*values, (part.label.text, self._written(start, end))), marks) for end, values, marks in ways
            ]
        if isinstance(part, tree.RepeatedPart):
            return self._repeated(ways, part.part, start)
        return self._restricted(ways, part.condition, start) if isinstance(part, tree.RestrictedPart) else ways

    def _leaf(self, leaf: int, start: int) -> list[_Way]:
        index = bisect_right(self.bounds, start) - 1
        marks = ((index, leaf, readings),) if (readings := self._cuts[index].fitting.get(leaf)) else ()
        return [(end, (), marks) for has, end in self._edges[start] if has & leaf]

    def _onward(self, ways: list[_Way], part: PatternPart, start: int) -> list[_Way]:
        """Return each way followed by the part. What precedes the first word is the concern of the row around."""
        found, glued = [], isinstance(part, tree.GluedPart)
        for middle, values, marks in ways:
            may_go_on = middle == start or (self.text[middle - 1] not in " _" if glued else middle in self._breaks)
            for end, more_values, more_marks in self._ways(part, middle):
                if may_go_on or end == middle:
                    found.append((end, values + more_values, marks + more_marks))
        return _few(found, self._most_ways) if len(found) > self._most_ways else found

    def _repeated(self, ways: list[_Way], part: PatternPart, start: int) -> list[_Way]:
        """Return the ways through a repeated part, the longest first. Only the first way to each end goes on."""
        last = bisect_right(self._pieces, start) - 1 + MOST_REPEATED
        limit, found = self._pieces[last] if last < len(self._pieces) else len(self.text), dict[int, _Way]()
        while ways := _few([way for way in ways if way[0] not in found], 1):
            found |= {way[0]: way for way in ways}
            ways = self._onward([way for way in ways if way[0] < limit], part, start)
        return [found[end] for end in sorted(found, reverse=True)]

    def _restricted(self, ways: list[_Way], condition: ConditionNode, start: int) -> list[_Way]:
        first, found = bisect_right(self.bounds, start) - 1, []
        for end, values, marks in ways:
            indexes = range(first, bisect_right(self.bounds, end - 1)) if end > start else ()
            fits = tuple([(index, 0, self._cutter.fitting(condition, self.words[index])) for index in indexes])
            if all(readings for _, _, readings in fits):
                found.append((end, values, marks + fits))
        return found


class _WrittenText(str):
    """Words as they were written, which stand in for the value of a part that has none."""

    __slots__ = ()


def _only_refers(part: PatternPart) -> bool:
    """Return whether a part is just a use of another pattern, whose value it then passes on."""
    if isinstance(part, tree.ChoiceOfParts):
        return all(map(_only_refers, part.parts))
    if isinstance(part, tree.RowOfParts):
        parts = [each.part if isinstance(each, tree.GluedPart) else each for each in part.parts]
        matching = [each for each in parts if not isinstance(each, tree.BarredPart)]
        return len(matching) == 1 and _only_refers(matching[0])
    return _only_refers(part.part) if isinstance(part, tree.RestrictedPart) else isinstance(part, tree.PatternReference)


def _few(ways: Iterable[_Way], most: int) -> list[_Way]:
    """Return the first ways to each end, up to so many."""
    counts, kept = Counter[int](), []
    for way in ways:
        counts[way[0]] += 1
        if counts[way[0]] <= most:
            kept.append(way)
    return kept
