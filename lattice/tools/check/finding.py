"""A fault that a check has found, and the report of them all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ...text.errors import LatticeError, Place

_MOST_LINES = 8  # further lines that a finding lists when its fault recurs


class Finding(NamedTuple):
    """A fault, under the code by which `--ignore` names its kind."""

    code: str
    message: str
    place: Place
    hint: str | Callable[[], str] = ""  # a function, where the search for a near miss is slow
    recurs: bool = False  # where a file has this message in several places, one finding lists them

    def __str__(self) -> str:
        return str(LatticeError(f"{self.message} [{self.code}]", self.place, _text(self.hint)))


def where(other: Place, seen_from: Place) -> str:
    """Return how a message at one place refers to another, such as `on line 3`."""
    return f"on line {other.line}" if other.file == seen_from.file and not other.table else f"at {other}"


def arranged(findings: Iterable[Finding]) -> list[Finding]:
    """Return the findings by file and line, with those that repeat a message joined into one."""
    groups: dict[object, list[Finding]] = {}
    for finding in sorted(findings, key=lambda finding: (*finding.place[:3], finding.code, finding.message)):
        scope = (finding.place.file if finding.recurs else finding.place[:3], finding.place.table)
        groups.setdefault((finding.code, finding.message, scope), []).append(finding)
    return [_joined(group) for group in groups.values()]


def summary(findings: Sequence[Finding], ignored: int) -> str:
    """Return the last line of the report, which counts the findings by their codes."""
    counts = Counter([finding.code for finding in findings])
    kinds = ", ".join([f"{count} {code}" for code, count in counts.most_common()])
    text = f"{len(findings)} finding{'s' * (len(findings) > 1)}: {kinds}" if findings else "no findings"
    return f"{text} ({ignored} ignored)" if ignored else text


def _joined(group: list[Finding]) -> Finding:
    first = group[0]
    lines = sorted({finding.place.line for finding in group} - {first.place.line})
    if not lines:
        return first
    more = f" and {len(lines) - _MOST_LINES} more" if len(lines) > _MOST_LINES else ""
    unit = "in row" if first.place.table else "on line"
    also = f"Also {unit}{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:_MOST_LINES]))}{more}."
    return first._replace(hint=lambda: f"{_text(first.hint)} {also}".lstrip())


def _text(hint: str | Callable[[], str]) -> str:
    return hint if isinstance(hint, str) else hint()
