"""Which of several words stands for them all in a dependency tree."""

from __future__ import annotations

from collections.abc import Sequence


def top(positions: Sequence[int], heads: Sequence[int | None]) -> int | None:
    """The first of those nearest the root. A word with no head comes after all that have one."""

    def depth(position: int) -> tuple[bool, int]:
        steps, head = 0, heads[position]
        while head is not None and head >= 0 and steps < len(heads):  # the heads may form a cycle
            steps, head = steps + 1, heads[head]
        return heads[position] is None, steps

    return positions[0] if len(positions) == 1 else min(positions, key=depth, default=None)
