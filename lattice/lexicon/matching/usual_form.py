"""How a match of an entry in dictionary notation departs from the form in which the entry is listed."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ..entry import Component


def departures(components: Sequence[Component], at: Sequence[int], changed: Sequence[int]) -> list[str]:
    """Return the traits of a match. `at` has each component's position, and `changed` those in another form."""
    stressed = [at[index] for index, component in enumerate(components) if not component.is_clitic]
    fixed = [index for index, component in enumerate(components) if not (component.is_clitic or component.inflects)]
    gap = max(at) + 1 - min(at) - len(set(at))
    is_reordered = stressed != sorted(stressed)
    if is_reordered:
        expected = sum([component.free for component in components])
    else:
        expected = sum([min(components[n].free, _between(at, n - 1, n)) for n in range(1, len(at))])
    inserted = sum([max(_between(at, one, other) - _free(components, one, other), 0) for one, other in pairwise(fixed)])
    traits = [f"<extra:{max(gap - expected, 0)}>", f"<inserted:{inserted}>"]
    return traits + ["<reordered>"] * is_reordered + ["<altered>"] * any(index in fixed for index in changed)


def _between(at: Sequence[int], one: int, other: int) -> int:
    """Return the number of words between two components that are no components themselves."""
    low, high = sorted([at[one], at[other]])
    return sum([position not in at for position in range(low + 1, high)])


def _free(components: Sequence[Component], one: int, other: int) -> int:
    return sum([component.free for component in components[one + 1 : other + 1]])
