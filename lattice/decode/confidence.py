"""The confidence of an MWE, and the least that a user will accept.

Weights are log odds, so the confidence is a logistic function of the MWE's lead over its words.
"""

from __future__ import annotations

import math
from numbers import Real

from ..model.lattice import Lattice
from ..model.sentence import MweArc, millionths
from ..text.errors import LatticeError

CERTAIN = 1.0
_DIGITS = 4  # it is rounded at once, so that the figure that is written is the one that a minimum is held to
_HIGHEST = 0.9999  # of an MWE that is not certain


def checked(minimum: object, name: str = "min_confidence") -> float | None:
    """Return a user's minimum, or raise `LatticeError` if it is no number from 0 to 1."""
    if minimum is None:
        return None
    if isinstance(minimum, bool) or not isinstance(minimum, Real) or not 0 <= float(minimum) <= 1:
        raise LatticeError(f"`{name}` takes a number from 0 to 1, not {minimum!r}", hint="Write 0.8 for 80%.")
    return float(minimum)


def lead_over_words(mwe: MweArc, lattice: Lattice) -> int:
    """Return by how much an MWE outweighs its words, in millionths. A word with no reading weighs nothing."""
    lead = millionths(mwe.reading.weight)
    for position in mwe.positions:
        if readings := lattice.words[position].readings:
            weight = readings[0].weight if len(readings) == 1 else max([reading.weight for reading in readings])
            if weight:
                lead -= millionths(weight)
    return lead


def is_forced(mwe: MweArc, lattice: Lattice) -> bool:
    """Return whether one of an MWE's words has no reading of its own, so that only an MWE can cover it."""
    return not all(lattice.words[position].readings for position in mwe.positions)


def confidence(mwe: MweArc, lattice: Lattice) -> float:
    """Return how likely an MWE is to be right, from 0 to 1. Only a sure or forced one has 1."""
    if mwe.sure or is_forced(mwe, lattice):
        return CERTAIN
    scale = lattice.sentence.calibration.scale
    slope, offset = scale(mwe, lattice.sentence) if scale else (1.0, 0.0)
    log_odds = slope * lead_over_words(mwe, lattice) / 1e6 + offset
    return min(round((1 + math.tanh(log_odds / 2)) / 2, _DIGITS), _HIGHEST)  # the logistic, with no overflow


def rate(lattice: Lattice) -> None:
    """Note on each MWE its confidence, which the paths that are then taken from the lattice carry along."""
    for mwe in lattice.sentence.mwes:
        mwe.confidence = confidence(mwe, lattice)


def confident(lattice: Lattice) -> Lattice:
    """Return the lattice without the MWEs that fall short of the minimum. The one given keeps them."""
    minimum = lattice.sentence.calibration.minimum
    if minimum is None:
        return lattice
    rate(lattice)
    short = {mwe for mwe in lattice.sentence.mwes if (mwe.confidence or 0) < minimum}
    return lattice.without(short) if short else lattice
