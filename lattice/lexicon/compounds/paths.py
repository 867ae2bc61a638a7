"""The paths of a paradigm as rows of pieces, which is how they are indexed and matched."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...inflection.lines import EITHER
from ..entry import Equations, Inflection, Path, Unit
from ..recutting.piece_keys import keys


class PathPiece(NamedTuple):
    """A piece of a path, which is a fixed text, or a unit that inflects, or the features of the whole."""

    text: str
    component: int = -1
    unit: Unit | None = None
    equations: Equations = ()


def paths_of(inflection: Inflection) -> list[list[PathPiece]]:
    """Return the pieces of each path of an entry's paradigm."""
    _, paths, units = inflection
    return [list(_path_pieces(path, units)) for path in paths]


def _path_pieces(path: Path, units: tuple[Unit, ...]) -> Iterator[PathPiece]:
    """Yield the pieces of a path. Fixed units that stand side by side may make one piece, as digits do."""
    for is_fixed, steps in groupby(path, lambda step: not step[2]):
        if not is_fixed:
            for number, _, equations in steps:
                unit = units[number - 1] if number else None
                yield PathPiece("", unit[2] if unit else -1, unit, equations)
            continue
        texts = [(units[n - 1][0], units[n - 1][2]) if n else (text, -1) for n, text, _ in steps]
        owners = [owner for text, owner in texts for _ in keys[text].replace(" ", "")]
        for piece in keys["".join([text for text, _ in texts])].replace(EITHER, f" {EITHER} ").split():
            yield PathPiece(piece, owners[0] if owners else -1)
            del owners[: len(piece)]


def first_keys(inflection: Inflection) -> set[str]:
    """Return the keys of which one is the first piece of the form, or of a lemma, of any match's first word."""
    found = set[str]()
    for path in inflection[1]:
        for text, _, unit, _ in _path_pieces(path, inflection[2]):
            if text or unit:
                found.update([keys[each].partition(" ")[0] for each in ((unit[0], *unit[1]) if unit else (text,))])
                found |= first_keys(unit[3]) if unit and unit[3] else set()
                break
    return found
