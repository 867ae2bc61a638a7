"""The counts of a corpus. They grow with the number of different expressions and variants, and not with its length."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from ...formats.reports.concordance import ConcordanceLine, concordance_line
from ...formats.reports.display import one_line
from ...formats.reports.passages import Passage
from ...model.sentence import fold
from ...text.errors import suggestion, warn
from ...text.wording import counted

_BUSIEST = 5  # files that are remembered for each expression


class LocatedLine(NamedTuple):
    """A line of a concordance, with where it comes from."""

    file: str
    line: int
    context: ConcordanceLine

    @property
    def place(self) -> str:
        """The file and the line, as they are shown."""
        return one_line(f"{self.file}:{self.line}" if self.line else self.file)


@dataclass(slots=True)
class ExpressionCounts:
    """All that is counted of one expression."""

    lemma: str
    category: str
    count: int = 0
    split: int = 0  # the occurrences that have a gap
    files: int = 0
    concordance: list[LocatedLine] = field(default_factory=list)
    _variants: dict[str, tuple[str, int]] = field(default_factory=dict)  # spelling and count, by the folded spelling
    _file: str | None = None  # the last in which it was found
    _in_file: int = 0
    _busiest: list[tuple[str, int]] = field(default_factory=list)  # among the files before that one

    def add(self, line: LocatedLine, is_split: bool, most_lines: int) -> None:
        """Count one occurrence. Those of one file must come together."""
        self.count += 1
        self.split += is_split
        if line.file != self._file:
            self._busiest, self._file, self._in_file = self.busiest_files(), line.file, 0
            self.files += 1
        self._in_file += 1
        found = line.context.found
        spelling, count = self._variants.get(fold(found), (found, 0))
        self._variants[fold(found)] = max(spelling, found), count + 1  # small letters sort after capitals
        if len(self.concordance) < most_lines:
            self.concordance.append(line)
        elif not count:
            self._make_room_for(line)

    def _make_room_for(self, line: LocatedLine) -> None:
        """Put a new variant's line in the place of the last line whose variant another line shows too."""
        variants = [fold(own.context.found) for own in self.concordance]
        shown = Counter(variants)
        if repeats := [index for index, variant in enumerate(variants) if shown[variant] > 1]:
            del self.concordance[repeats[-1]]
            self.concordance.append(line)

    def variants(self) -> list[tuple[str, int]]:
        """Return the forms in which it was found, with their counts, the most frequent first."""
        return sorted(self._variants.values(), key=lambda variant: -variant[1])

    def busiest_files(self) -> list[tuple[str, int]]:
        """Return the few files that have it most often, with their counts."""
        last = [] if self._file is None else [(self._file, self._in_file)]
        return sorted(self._busiest + last, key=lambda file: -file[1])[:_BUSIEST]


class Frequencies:
    """The expressions of a corpus. Two are the same if they differ only in capitals, and have one category."""

    def __init__(self, most_lines: int, only: Collection[str] = ()) -> None:
        """Keep `most_lines` lines of each concordance. With `only`, count just those citation forms."""
        self._most_lines = most_lines
        self._only = {fold(one_line(lemma).strip()) for lemma in only}
        self._others: set[str] = set()  # the citation forms that `only` has left out
        self._expressions: dict[tuple[str, str], ExpressionCounts] = {}

    def add(self, passage: Passage) -> None:
        """Count the MWEs that were found in a passage."""
        for find in passage.finds:
            lemma = one_line(find.lemma)
            key = fold(lemma), find.category
            if self._only and key[0] not in self._only:
                if find.value is None:  # dates and numbers are too many to remember
                    self._others.add(lemma)
                continue
            if (expression := self._expressions.get(key)) is None:
                expression = self._expressions[key] = ExpressionCounts(lemma, one_line(find.category))
            expression.lemma = max(expression.lemma, lemma)
            line = LocatedLine(passage.file, find.line, concordance_line(passage.text, find))
            expression.add(line, find.is_split, self._most_lines)

    def warn_of_absent(self) -> None:
        """Warn of each expression that was asked for and never found, since it may be misspelt."""
        for lemma in sorted(self._only.difference([lemma for lemma, _ in self._expressions])):
            hint = suggestion(lemma, self._others, "Write its citation form, as the full list shows it.")
            warn(f"`{lemma}` was not found in this corpus", hint=hint)

    def ranked(self) -> list[ExpressionCounts]:
        """Return the expressions, the most frequent first, and in alphabetical order among equals."""
        return [own for _, own in sorted(self._expressions.items(), key=lambda item: (-item[1].count, item[0]))]


class FrequencyList(NamedTuple):
    """What is written: the expressions to show, and the size of the corpus."""

    expressions: list[ExpressionCounts]
    different: int  # expressions, with those that are not shown
    occurrences: int
    words: int
    files: int

    def per_million(self, expression: ExpressionCounts) -> float:
        """Return an expression's occurrences per million words."""
        return round(expression.count * 1_000_000 / self.words, 1)

    def summary(self) -> str:
        """Return a sentence or two on the size of the corpus and of the list."""
        corpus = counted(self.words, "word") + f" from {self.files:,} files" * (self.files > 1)
        if not self.different:
            return f"No expressions were found in {corpus}."
        found = f"{counted(self.occurrences, 'occurrence')} of {counted(self.different, 'expression')} in {corpus}."
        return found + f" The list shows {len(self.expressions):,} of them." * (len(self.expressions) < self.different)


def frequency_list(frequencies: Frequencies, words: int, files: int, least: int, top: int) -> FrequencyList:
    """List the expressions that occur at least `least` times: the first `top` of them, or all if that is 0."""
    ranked = frequencies.ranked()
    shown = [expression for expression in ranked if expression.count >= least][: top or None]
    return FrequencyList(shown, len(ranked), sum([expression.count for expression in ranked]), words, files)
