"""A score for every tag, packed into one integer so that a single addition adds them all.

Tag number `n` owns bits `32n` to `32n + 31`, and its score is counted in hundredths. A negative score borrows from the
next tag's bits, but the debt is paid when `Unpacker` adds a large number to every score before it takes them apart.
A weight is at most `HEAVIEST`, so no sum of a word's clues comes near the edge of its bits.
"""

from __future__ import annotations

import struct

HEAVIEST = 1000
UNIT = 100  # a score of 1, in log odds
BARRED = -100_000
"""The weight that keeps a word from having a tag, whatever its clues say."""

_BITS = 32


def packed(tag: int, weight: float) -> int:
    """Return the scores in which the tag of this number has this weight, and every other tag has none."""
    return round(weight * UNIT) << (_BITS * tag)


class Unpacker:
    """Takes packed scores apart. All the results are raised by one amount, so only their differences have a meaning."""

    def __init__(self, tags: int) -> None:
        self._floor = sum([1 << (_BITS * tag + _BITS - 1) for tag in range(tags)])
        self._size = tags * _BITS // 8
        self._unpack = struct.Struct(f"<{tags}I").unpack

    def __call__(self, scores: int) -> tuple[int, ...]:
        return self._unpack((scores + self._floor).to_bytes(self._size, "little"))
