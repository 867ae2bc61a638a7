"""Decodes a lattice, and enters in its account what was chosen and how close the choice was."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..decode.best import Decoding
from ..decode.confidence import confidence, lead_over_words
from ..decode.margins import mwe_margins, reading_margins, word_margin
from ..model.lattice import Lattice
from .account import Account, Arc

LiveReadings = Mapping[int, Mapping[tuple[object, ...], Arc]]
"""For each word of a lattice, in order: its position in the account, and the arcs of its readings by analysis."""


def enter_best_path(account: Account, whole: Lattice, mwes: list[Arc], readings: LiveReadings, margins: bool) -> None:
    """Mark the arcs on the best path, and give the MWEs their confidence and, if asked, their margins.

    `mwes` has the arc of each MWE of the lattice, in the same order.
    """
    decoding = Decoding(whole)
    lattice, best = decoding.lattice, decoding.mwes
    account.min_confidence = lattice.sentence.calibration.minimum
    known = mwe_margins(decoding) if margins else {}
    for mwe, arc in zip(whole.sentence.mwes, mwes, strict=True):
        arc.chosen, arc.confidence = mwe in best, confidence(mwe, whole)
        arc.lead = lead_over_words(mwe, whole) / 1e6
        arc.revived = mwe in decoding.revived
        arc.on_top = mwe in decoding.overlapping
        arc.margin = None if arc.revived else known.get(mwe)
    for arc in _chosen_readings(decoding, readings):
        arc.chosen = True
    account.weight = round(sum([arc.reading.weight for arc in account.arcs if arc.chosen], decoding.tagging), 6)
    if margins:
        taken = {mwe.expression for mwe in best}
        rivals = [margin for mwe, margin in known.items() if mwe in best or mwe.expression not in taken]
        account.margin = min(rivals) if rivals else None if best else word_margin(lattice)
        if decoding.trellis:
            positions = list(readings)
            of_words = [each._replace(position=positions[each.position]) for each in reading_margins(decoding)]
            account.reading_margins = of_words
            if not rivals:
                account.margin = min([each.margin for each in of_words], default=None)


def _chosen_readings(decoding: Decoding, readings: LiveReadings) -> Iterator[Arc]:
    covered = {position for mwe in decoding.mwes for position in mwe.positions}
    for position, arcs in enumerate(readings.values()):
        if position not in covered:
            best = decoding.reading(position)
            if best.analysis in arcs:
                yield arcs[best.analysis]
            else:  # Readings that differ only in mapping tags have been merged.
                yield from [arc for arc in arcs.values() if set(arc.reading.tags) <= set(best.tags)][:1]
