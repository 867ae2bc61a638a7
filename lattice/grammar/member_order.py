"""The order in which vislcg3 goes through the members of a list.

It is not the order in which they are written, but that of their tags' hashes. It shows where a reading has two members
of a `$$` list, of which the first is bound, and where a rule writes a whole list. The hash is Paul Hsieh's
SuperFastHash on UTF-16, and `vislcg3 --show-tag-hashes` prints it.
"""

from __future__ import annotations

import struct
from functools import lru_cache

_SEED = 705577479
_MASK = 0xFFFFFFFF


@lru_cache(maxsize=4096)
def tag_hash(text: str) -> int:
    """Return the hash that vislcg3 gives a tag with no modifier."""
    data = text.encode("utf-16-le", "surrogatepass")
    units, value = struct.unpack(f"<{len(data) // 2}H", data), _SEED
    for first, second in zip(units[::2], units[1::2], strict=False):
        value += first
        value = (value << 16 ^ second << 11 ^ value) & _MASK
        value = value + (value >> 11) & _MASK
    if len(units) % 2:
        value = _mixed(value + units[-1], 11, 17)
    return _mixed(_mixed(_mixed(value, 3, 5), 4, 17), 25, 6)


def _mixed(value: int, left: int, right: int) -> int:
    value = (value ^ value << left) & _MASK
    return value + (value >> right) & _MASK
