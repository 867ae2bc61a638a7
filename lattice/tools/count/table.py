"""A frequency list to read in a terminal."""

from __future__ import annotations

from collections.abc import Iterator

from ...formats.reports.display import BOLD, FAINT, Display, ending, padded, width
from .frequencies import ExpressionCounts, FrequencyList

_COLUMNS = 120  # of a line, where the output is not a terminal
_WIDEST = 36  # a longer cell pushes its own row aside, and does not widen the column
_LEAST_ROOM = 24  # for the variants; with less, they go on a line of their own
_TEXT_COLUMNS = ("expression", "category")  # the others hold numbers, and are aligned on the right


def write(listed: FrequencyList, display: Display) -> Iterator[str]:
    """Yield the lines of the table, and then the summary."""
    if listed.expressions:
        yield from _table(listed, display)
        yield "\n"
    yield listed.summary() + "\n"


def _table(listed: FrequencyList, display: Display) -> Iterator[str]:
    headings = ["count", "expression", "category", "split", *["files"] * (listed.files > 1)]
    rows = [_cells(expression)[: len(headings)] for expression in listed.expressions]
    widths = [min(max(map(width, column)), _WIDEST) for column in zip(headings, *rows, strict=True)]
    columns, indent = display.columns or _COLUMNS, " " * (widths[0] + 4)
    is_beside = columns - sum(widths) - 2 * len(widths) >= _LEAST_ROOM

    def aligned(cells: list[str]) -> list[str]:
        return [padded(cell, widths[at], headings[at] not in _TEXT_COLUMNS) for at, cell in enumerate(cells)]

    yield display.styled("  ".join(aligned(headings)) + "  variants" * is_beside, FAINT) + "\n"
    for expression, row in zip(listed.expressions, map(aligned, rows), strict=True):
        room = columns - (width("  ".join(row)) + 2 if is_beside else len(indent))
        figures = "  ".join([row[0], display.styled(row[1], BOLD), *row[2:]])
        yield figures + ("  " if is_beside else "\n" + indent) + _variants(expression, room) + "\n"
        for line in expression.concordance:
            place = line.place if listed.files > 1 else f"line {line.line}"
            place = ending(place, columns // 3)
            context = line.context.shown(display, columns - len(indent) - width(place) - 2)
            yield f"{indent}{context}  {display.styled(place, FAINT)}\n"


def _cells(expression: ExpressionCounts) -> list[str]:
    share = f"{expression.split / expression.count:.0%}"
    return [f"{expression.count:,}", expression.lemma, expression.category, share, f"{expression.files:,}"]


def _variants(expression: ExpressionCounts, room: int) -> str:
    """List as many variants as there is room for, but at least one, and count the others."""
    variants = [f"{spelling} ({count:,})" for spelling, count in expression.variants()]
    shown = 1
    while shown < len(variants) and width(_listed(variants, shown + 1)) <= room:
        shown += 1
    return _listed(variants, shown)


def _listed(variants: list[str], shown: int) -> str:
    return ", ".join(variants[:shown]) + f", +{len(variants) - shown:,}" * (shown < len(variants))
