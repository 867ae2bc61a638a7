"""The plain uses of trusted entries, which learned weights leave alone.

A corpus that never marks an expression may only lack it, or its annotators may have passed it over. So an entry with
the tag `<trusted>` is judged by the written rules alone, as long as the corpus says next to nothing about it.
"""

from __future__ import annotations

from collections.abc import Iterable

from ....model.sentence import MweArc

TRUSTED = "<trusted>"
LEAST_OMISSIONS = 3  # plain uses that the corpus leaves unmarked, for it to be evidence against an expression
_WIDEST_GAP = 2

PLAIN_SHAPES = [f"({TRUSTED} <apart:0>)", f"({TRUSTED} <gap<={_WIDEST_GAP}>)", f"({TRUSTED} <extra>=0>)"]
"""The sets by which a learned grammar tells plain uses. `is_plain` must agree, as no grammar exists during fitting.

The written rules weigh all the departures of a variant, which has an `<extra:N>` tag, so that is always plain.
"""


def is_plain(mwe: MweArc) -> bool:
    """Return whether an MWE matches a trusted entry, with its words close together or joined in the tree."""
    tags = mwe.reading.tags
    return TRUSTED in tags and (
        mwe.gap <= _WIDEST_GAP or "<apart:0>" in tags or any(tag.startswith("<extra:") for tag in tags)
    )


def omissions(mwe: MweArc, annotated: Iterable[tuple[int, ...]]) -> int:
    """Return how much it counts against an expression that this match of it is not annotated.

    Where the corpus marks all its words but one, it has seen the expression, and draws its bounds otherwise.
    """
    own = set(mwe.positions)
    is_redrawn = any(len(span) == len(own) - 1 and own.issuperset(span) for span in annotated)
    return is_plain(mwe) * (LEAST_OMISSIONS if is_redrawn else 1)
