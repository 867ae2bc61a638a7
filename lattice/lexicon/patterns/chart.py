"""Matching patterns in a stretch of words.

A pattern is tried once at an offset, and gives one result for each offset at which it can end. No pattern uses
itself and repetition is bounded, so the work from one word is bounded too, however long the stretch is.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...model.sentence import Reading, Word
from ...text.errors import Place, warn
from ...text.trees import Node
from .formulas import FormulaError, Value, evaluate, spelt, together
from .pattern import Alternative, Book
from .pieces import Cut, Edges

MOST_REPEATED = 64  # pieces that a repeated part spans before it stops
_MOST_WAYS = 8  # in which the parts of an alternative so far may share out the same words

Mark = str | tuple[int, tuple[Reading, ...]]  # a tag; or a word's index, and those of its readings that fit
_Way = tuple[int, tuple[tuple[str, Value], ...], tuple[Mark, ...]]  # its end, the values of its parts, its marks
Fitting = Callable[[Node, Word], tuple[Reading, ...]]  # the readings that meet a condition


class Result(NamedTuple):
    value: Value  # empty if the alternative states none
    marks: tuple[Mark, ...]
    alternative: Alternative

    @property
    def text(self) -> str | None:
        return None if self.value is None else spelt(self.value)


class Chart:
    def __init__(self, book: Book, words: Sequence[Word], cuts: Sequence[Cut], fitting: Fitting) -> None:
        self.text = "".join([cut.text for cut in cuts])
        self.bounds = [0]  # the offset of each word, and of the end
        self._book, self.words, self._cuts, self._fitting = book, words, cuts, fitting
        self._edges: Edges = {}
        self._leaves: dict[int, int] = {}  # all those that start at an offset
        self._pieces: list[int] = []
        self._results: dict[tuple[int, int], dict[int, Result]] = {}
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

    def results(self, number: int, start: int) -> dict[int, Result]:
        """By their ends. Of the alternatives that fit the same words, the first counts."""
        leaves = self._leaves.get(start, 0)
        if not leaves & self._book.firsts[number]:
            return {}
        if (found := self._results.get((number, start))) is None:
            found = self._results[number, start] = {}
            for alternative in self._book.alternatives[number]:
                for way in self._ways(alternative.part, start) if leaves & alternative.first else ():
                    if way[0] not in found and (result := self._result(alternative, start, way)):
                        found[way[0]] = result
        return found

    def _result(self, alternative: Alternative, start: int, way: _Way) -> Result | None:
        end, values, marks = way
        parts: dict[str, Decimal | str] = {}
        for name, value in values:
            if value is None:
                return Result(None, (), alternative)
            parts[name] = together(parts[name], value) if name in parts else value
        try:
            if alternative.check and not evaluate(alternative.check, parts):
                return None
            if alternative.value:
                value = evaluate(alternative.value, parts)
                value = str(value) if isinstance(value, _Text) else value
            else:
                value = values[0][1] if _only_refers(alternative.part) and type(values[0][1]) is not _Text else ""
        except FormulaError as error:
            message = f"this alternative cannot be worked out for `{self._written(start, end)}`: {error}"
            warn(message, Place._make(alternative.place))
            return None
        return Result(value, marks + alternative.tags, alternative)

    def _written(self, start: int, end: int) -> str:
        return _Text(self.text[start:end].strip())

    def _ways(self, part: Node, start: int) -> list[_Way]:
        kind = part[0]
        if kind == "leaf":
            return self._leaf(part[1], start) if self._leaves.get(start, 0) & part[1] else []
        if kind == "reference":
            return [
                (end, ((part[1], self._written(start, end) if value == "" else value),), marks)
                for end, (value, marks, _) in self.results(part[2], start).items()
            ]
        if kind == "row":
            ways = self._ways(part[1][1], start)
            for glued, each in part[2:]:
                if not ways:
                    break
                ways = self._onward(ways, each, glued, start)
            return ways
        if kind == "choice":
            return [way for each in part[1:] for way in self._ways(each, start)]
        ways = self._ways(part[-1], start)
        if kind == "optional":
            return [*ways, (start, (), ())]
        if kind == "barred":
            return [] if any(end in self._breaks for end, _, _ in ways) else [(start, (), ())]
        if kind == "labelled":
            return [(end, (*values, (part[1], self._written(start, end))), marks) for end, values, marks in ways]
        return self._repeated(ways, part[1], start) if kind == "repeated" else self._restricted(ways, part[1], start)

    def _leaf(self, leaf: int, start: int) -> list[_Way]:
        index = bisect_right(self.bounds, start) - 1
        readings = self._cuts[index].fitting.get(leaf)
        return [(end, (), ((index, readings),) if readings else ()) for has, end in self._edges[start] if has & leaf]

    def _onward(self, ways: list[_Way], part: Node, glued: bool, start: int) -> list[_Way]:
        """Each way, followed by the part. What comes before the first word is the concern of the row around."""
        found = []
        for middle, values, marks in ways:
            may_go_on = middle == start or (self.text[middle - 1] not in " _" if glued else middle in self._breaks)
            for end, more_values, more_marks in self._ways(part, middle):
                if may_go_on or end == middle:
                    found.append((end, values + more_values, marks + more_marks))
        return _few(found, _MOST_WAYS) if len(found) > _MOST_WAYS else found

    def _repeated(self, ways: list[_Way], part: Node, start: int) -> list[_Way]:
        """Only the first way to each end goes on."""
        last = bisect_right(self._pieces, start) - 1 + MOST_REPEATED
        limit, found = self._pieces[last] if last < len(self._pieces) else len(self.text), dict[int, _Way]()
        while ways := _few([way for way in ways if way[0] not in found], 1):
            found |= {way[0]: way for way in ways}
            ways = self._onward([way for way in ways if way[0] < limit], part, False, start)
        return [found[end] for end in sorted(found, reverse=True)]

    def _restricted(self, ways: list[_Way], condition: Node, start: int) -> list[_Way]:
        first, found = bisect_right(self.bounds, start) - 1, []
        for end, values, marks in ways:
            indexes = range(first, bisect_right(self.bounds, end - 1)) if end > start else ()
            fits = tuple([(index, self._fitting(condition, self.words[index])) for index in indexes])
            if all(readings for _, readings in fits):
                found.append((end, values, marks + fits))
        return found


class _Text(str):
    """Words as they were written, which stand in for the value of a part that has none."""

    __slots__ = ()


def _only_refers(part: Node) -> bool:
    """Such an alternative passes on the value of the pattern that it uses."""
    if part[0] == "choice":
        return all(map(_only_refers, part[1:]))
    if part[0] == "row":
        matching = [each for _, each in part[1:] if each[0] != "barred"]
        return len(matching) == 1 and _only_refers(matching[0])
    return bool(part[0] == "reference" or (part[0] == "restricted" and _only_refers(part[2])))


def _few(ways: Iterable[_Way], most: int) -> list[_Way]:
    counts, kept = Counter[int](), []
    for way in ways:
        counts[way[0]] += 1
        if counts[way[0]] <= most:
            kept.append(way)
    return kept
