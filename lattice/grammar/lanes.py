"""The places whose cohorts the sieve consults, and which of a context's links look at one of them."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from .links import Chain, Link

# Lanes 0 to 8 are the offsets -4 to 4 from the target; `candidates` spells them out.
REACH = 4
LEFT, RIGHT = 9, 10  # any cohort on that side, for a scan
SOME_GAP, EVERY_GAP = 11, 12  # the words in an MWE's gaps
WIDEST_GAP = 20  # words; the lanes are not consulted for a wider one, since any change in it would cost its length
PARTS = 3  # components that have lanes: their analyses, then the cohorts before, at and after their word
LANES = 13 + 4 * PARTS


def part_lane(number: int, offset: int | None) -> int:
    return 9 + 4 * number + (0 if offset is None else offset + 2)


class Reach(NamedTuple):
    """What the sieve can know of one chain."""

    checks: list[tuple[int, Link]]  # links that must hold, each with its lane
    whole: bool  # if they do, so does the chain
    local: bool  # the chain looks at nothing but the offsets within reach
    crossing: bool = False  # it turns back over the target, so its lanes are wrong for an MWE


def reach(chain: Chain) -> Reach:
    first = chain[0]
    at = first.position
    if at is None or first.target is None or first.negated or first.quantifier:
        return Reach([], False, False)
    if at.relation in ("GAP", "GAPC"):
        if at.relation == "GAPC" and first.inverted:
            return Reach([], False, False)
        lane = SOME_GAP if at.relation == "GAP" and not first.inverted else EVERY_GAP
        return Reach([(lane, first)], len(chain) == 1, False)
    if at.relation == "PART" and at.offset <= PARTS:
        offsets, sure = _offsets(chain[1:], 1)
        checks = [(part_lane(at.offset, offset), link) for offset, link in zip(offsets, chain[1:], strict=False)]
        whole = sure and len(offsets) == len(chain) - 1 and not (first.inverted and offsets)
        return Reach([(part_lane(at.offset, None), first), *checks], whole, False)
    if at.scan and at.offset and at.options in ("", "O") and not (at.relation or first.inverted):
        anywhere = first._replace(position=at._replace(careful=False))
        return Reach([(LEFT if at.offset < 0 else RIGHT, anywhere)], False, False)
    offsets, sure = _offsets(chain, REACH)
    crossing = any(before != after and before * (after - before) <= 0 for before, after in pairwise(offsets))
    local = len(offsets) == len(chain)
    checks = [(REACH + offset, link) for offset, link in zip(offsets, chain, strict=False)]
    return Reach(checks, sure and local, local, crossing)


def _offsets(chain: Chain, limit: int) -> tuple[list[int], bool]:
    """Where the links stand, as far as that is fixed and near; and whether their sets alone decide them."""
    offsets, offset, sure, barred = [], 0, True, False
    for number, link in enumerate(chain, 1):
        at = link.position
        if at is None or link.target is None or link.negated or link.quantifier or at.relation or at.scan:
            break
        barred = barred or at.options == "O"  # which can make a link fail, or one under NOT hold
        offset += at.offset
        if at.options not in ("", "O") or (barred and link.inverted) or abs(offset) > limit:
            break
        offsets.append(offset)
        sure = sure and not barred and not (link.inverted and number < len(chain))
    return offsets, sure
