"""A frequency list as comma-separated values: a row for each expression."""

from __future__ import annotations

from collections.abc import Iterator

from ...formats.reports.display import Display
from ...formats.reports.spreadsheet import Cell, lines
from .frequencies import ExpressionCounts, FrequencyList

_HEADINGS = "expression category count per_million split split_share files top_files variant_count variants".split()
_MOST_VARIANTS = 200  # in one cell, which a spreadsheet would cut short at 32,767 characters


def write(listed: FrequencyList, display: Display) -> Iterator[str]:
    """Yield the lines of the CSV file, with two columns for each line of the concordance."""
    length = max([len(expression.concordance) for expression in listed.expressions], default=0)
    concordance = [f"{name}_{number + 1}" for number in range(length) for name in ("context", "place")]
    return lines([*_HEADINGS, *concordance], (_row(own, listed, length) for own in listed.expressions), display)


def _row(expression: ExpressionCounts, listed: FrequencyList, length: int) -> list[Cell]:
    variants = expression.variants()
    cells: list[Cell] = [expression.lemma, expression.category, expression.count, listed.per_million(expression)]
    cells += [expression.split, round(expression.split / expression.count, 3)]
    cells += [expression.files, _counts(expression.busiest_files()), len(variants), _counts(variants[:_MOST_VARIANTS])]
    cells += [cell for line in expression.concordance for cell in (line.context.spelt(), line.place)]
    return cells + [""] * (2 * (length - len(expression.concordance)))


def _counts(counts: list[tuple[str, int]]) -> str:
    return " | ".join([f"{name} ({count})" for name, count in counts])
