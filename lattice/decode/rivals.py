"""Why a trellis's best path gave each word its analysis: the nearest rival, and the lines that tell them apart."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..model.sentence import Reading
from .trellis import Move, Trellis, part_number
from .weights_file import Line


class Contest(NamedTuple):
    position: int
    chosen: Reading
    rival: Reading
    margin: float
    lines: list[tuple[int, Line]]  # the heaviest first: 1 if only the best path has it, and -1 if only the rival's
    rest: float  # the part of the margin that is due to rules, or to an MWE that only one of the two has


def lead(trellis: Trellis, score: int) -> float:
    """Of the best path over one with this score. What settles ties is the remainder, below a millionth."""
    return (trellis.departures[0][trellis.start][0] // trellis.unit - score // trellis.unit) / 1e6


def contests(trellis: Trellis) -> Iterator[Contest]:
    best = trellis.best()
    for position, chosen in enumerate(best):
        reading = chosen.option.reading
        others = [each for each in trellis.through(position) if each[1].option.reading.analysis != reading.analysis]
        if others:
            score, rival = max(others, key=lambda pair: pair[0])
            path = [
                *reversed([*trellis.backward(position, rival.start)]),
                rival,
                *trellis.onward(position + 1, rival.end),
            ]
            apart = [at for at, (one, other) in enumerate(zip(best, path, strict=True)) if one is not other]
            ours, theirs = (_lines(trellis, each, apart) for each in (best, path))
            lines = [
                *[(1, line) for line in (ours - theirs).elements()],
                *[(-1, x) for x in (theirs - ours).elements()],
            ]
            lines.sort(key=lambda pair: (-abs(pair[1].weight), pair[1].file, pair[1].line))
            rest = round((margin := lead(trellis, score)) - sum([sign * line.weight for sign, line in lines]), 6)
            yield Contest(position, reading, rival.option.reading, margin, lines, rest)


def _lines(trellis: Trellis, path: list[Move], positions: Iterable[int]) -> Counter[Line]:
    """Those that hold on a path's moves across these words."""
    weights, lines = trellis.weights, Counter[Line]()
    over = {position: move.mwe for move in path if move.mwe for position in move.mwe.positions}
    for position in positions:
        profile, before = path[position].option.profile, path[position].start[2]
        lines.update([*weights.of_reading(profile), *weights.of_transition(before, profile.side)])
        if position + 1 == len(path):
            lines.update(weights.of_transition(profile.side, weights.end))
        if mwe := over.get(position):
            lines.update(weights.of_component(mwe, part_number(mwe, position), profile))
    return lines
