"""The plain uses of trusted entries, which learned weights leave alone.

A corpus that never marks an expression may only lack it, or its annotators may have passed it over. So an entry with
the tag `<trusted>` is judged by the written rules alone, as long as the corpus says next to nothing about it.
"""

from __future__ import annotations

from ..model.sentence import MweArc

TRUSTED = "<trusted>"
LEAST_PASSES = 3  # plain uses that the corpus leaves unmarked, for it to be evidence against an expression
_WIDEST_GAP = 2

PLAIN_SHAPES = [f"({TRUSTED} <apart:0>)", f"({TRUSTED} <gap<={_WIDEST_GAP}>)", f"({TRUSTED} <extra>=0>)"]
"""The sets that `is_plain` tests. The written rules weigh all the departures of a variant, so it is always plain."""


def is_plain(mwe: MweArc) -> bool:
    """Whether this is a match of a trusted entry whose words are close together, or joined in the tree."""
    tags = mwe.reading.tags
    return TRUSTED in tags and (
        mwe.gap <= _WIDEST_GAP or "<apart:0>" in tags or any(tag.startswith("<extra:") for tag in tags)
    )
