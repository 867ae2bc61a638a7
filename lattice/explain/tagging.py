"""In words: why the weights of readings and transitions gave a word its analysis."""

from __future__ import annotations

from ..decode.margins import ReadingMargin
from .account import spelling
from .spelling import counted, number

_MOST_LINES = 6


def verdict(contest: ReadingMargin) -> str:
    how = f"by {contest.margin:g}" if contest.margin else "on the tie-break"
    return f"{spelling(contest.chosen)} beats {spelling(contest.runner_up)} {how}"


def reasons(contest: ReadingMargin, in_full: bool = False) -> list[str]:
    """They add up to the margin."""
    shown, others = (contest.lines, []) if in_full else (contest.lines[:_MOST_LINES], contest.lines[_MOST_LINES:])
    lines = [f"{number(sign * line.weight)} {'' if sign > 0 else 'as the rival has '}{line}" for sign, line in shown]
    if others:
        lines.append(
            f"{number(sum([sign * line.weight for sign, line in others]))} by {counted(len(others), 'lighter line')}"
        )
    return lines + [f"{number(contest.rest)} by rules and MWEs"] * bool(contest.rest)
