"""Says in words why the weights of readings and transitions gave a word its analysis."""

from __future__ import annotations

from ..decode.margins import ReadingMargin
from ..text.wording import counted
from .account import spelling
from .spelling import number

_MOST_LINES = 6


def verdict(margin: ReadingMargin) -> str:
    """Return which reading of a word beat which, and by how much."""
    how = f"by {margin.margin:g}" if margin.margin else "on the tie-break"
    return f"{spelling(margin.chosen)} beats {spelling(margin.runner_up)} {how}"


def reasons(margin: ReadingMargin, in_full: bool = False) -> list[str]:
    """Return the heaviest weights that tell the two readings apart, or all of them. They add up to the margin."""
    shown, others = (margin.lines, []) if in_full else (margin.lines[:_MOST_LINES], margin.lines[_MOST_LINES:])
    lines = [f"{number(sign * line.weight)} {'' if sign > 0 else 'as the rival has '}{line}" for sign, line in shown]
    if others:
        lines.append(
            f"{number(sum([sign * line.weight for sign, line in others]))} by {counted(len(others), 'lighter line')}"
        )
    return lines + [f"{number(margin.rest)} by rules and MWEs"] * bool(margin.rest)
