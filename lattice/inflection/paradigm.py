"""An inflection graph, spelt out as its paths. It is plain data, whichever notation it was read from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..text.errors import LatticeError, Place
from .morphology import Morphology

MOST_UNITS = 100  # of one compound
MOST_PATHS = 5_000
MOST_STEPS = 200  # on one path
DEEPEST = 20  # of subgraphs, brackets and compounds, one inside another


class Equation(NamedTuple):
    """A category's value: `Nb=p`, `Nb=$n`, or `Gen==$g`, which inherits the value that the unit has in the lemma."""

    category: str
    value: str  # a variable starts with `$`
    inherits: bool = False

    @property
    def variable(self) -> bool:
        """Whether its value is a variable."""
        return self.value.startswith("$")

    def __str__(self) -> str:
        return f"{self.category}{'==' if self.inherits else '='}{self.value}"


class PathStep(NamedTuple):
    """A unit of the lemma, inflected if there are equations; inserted text; or, with neither, the whole's features."""

    place: Place
    unit: int = 0  # from 1
    text: str = ""
    equations: tuple[Equation, ...] = ()


Path = tuple[PathStep, ...]


class Paradigm(NamedTuple):
    """A named inflection graph, as all its paths."""

    name: str
    paths: tuple[Path, ...]
    place: Place

    def check(self, morphology: Morphology) -> None:
        """Raise an error for an equation whose category or value the morphology lacks."""
        for step in dict.fromkeys([step for path in self.paths for step in path]):
            for equation in step.equations:
                morphology.check(equation.category, None if equation.variable else equation.value, step.place)


def equation(category: str, sign: str, value: str) -> Equation:
    """Return an equation. `==` inherits only before a variable, as Savary's paper also writes it before a constant."""
    return Equation(category, value, sign == "==" and value.startswith("$"))


def unit_step(digits: str, equations: Sequence[Equation], place: Place) -> PathStep:
    """Return the step for the unit with this number, or raise an error if there can be no such unit."""
    if len(digits) > 9 or not 1 <= int(digits) <= MOST_UNITS:
        raise LatticeError(f"there is no unit `${digits}`", place, f"Units count from $1 to ${MOST_UNITS}.")
    return PathStep(place, int(digits), "", tuple(equations))


def output_step(equations: Sequence[Equation], place: Place) -> PathStep:
    """Return the step that gives the features of the whole compound."""
    for own in equations:
        if own.inherits:
            hint = f"Write `{own}` on the unit that has the value, and `{own.category}={own.value}` here."
            raise LatticeError("the whole compound has no value to inherit", place, hint)
    return PathStep(place, equations=tuple(equations))


def check_size(paths: int, steps: int, place: Place) -> None:
    """Raise an error if a paradigm has too many paths, or too many steps on one."""
    if paths > MOST_PATHS:
        hint = "A variable, as in `Case=$c`, stands for many paths."
        raise LatticeError(f"this paradigm has more than {MOST_PATHS:,} paths", place, hint)
    if steps > MOST_STEPS:
        raise LatticeError(f"this paradigm has a path of more than {MOST_STEPS} steps", place)
