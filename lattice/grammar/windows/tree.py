"""The dependency tree of a window, for the contexts `p`, `pp`, `c`, `cc` and `s`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from ...model.sentence import nearest

MOST_DEPENDENTS = 100  # of one word, that contexts see in a window longer than any of CG-3's; the nearest are kept
LONGEST_WINDOW = 500  # words, in CG-3


class Tree:
    """A dependency tree. `heads` has the position of each word's head: -1 for the root, None where there is none."""

    def __init__(self, heads: list[int | None]) -> None:
        self._given = heads

    @cached_property
    def _children(self) -> dict[int, list[int]]:
        children: dict[int, list[int]] = {}
        for word, head in enumerate(self._given):
            if head is not None and head != word:
                children.setdefault(head, []).append(word)
        if len(self._given) > LONGEST_WINDOW:
            return {head: nearest(own, head, MOST_DEPENDENTS) for head, own in children.items()}
        return children

    def head(self, position: int) -> int | None:
        """Return the position of a word's head, or None if it has none."""
        return None if position < 0 or self._given[position] == position else self._given[position]

    def around(self, span: tuple[int, ...], relation: str) -> Sequence[int]:
        """Return the heads (`p`), children (`c`) or siblings (`s`) of some words, apart from those words."""
        if len(span) > 1:
            return [other for word in span for other in self.around((word,), relation) if other not in span]
        if relation == "c":
            return self._children.get(span[0], ())
        if (head := self.head(span[0])) is None:
            return ()
        return (head,) if relation == "p" else [other for other in self._children[head] if other != span[0]]

    def beside(self, span: tuple[int, ...], relation: str, sides: str) -> Sequence[int]:
        """Return the relatives that `around` gives, on the `sides` of the words that `on_sides` keeps."""
        return on_sides(self.around(span, relation), span, sides)

    def reached(
        self, span: tuple[int, ...], relation: str, sides: str = "", is_barrier: Callable[[int], bool] | None = None
    ) -> list[int]:
        """Return the words that one step after another to a relative leads to, each before those that lie beyond it.

        Every step keeps to the `sides`. A barrier is reached, but no step is taken from it. A cycle is followed once.
        """
        found, waiting = [], list(self.beside(span, relation, sides))[::-1]
        seen = set(span if relation != "s" or len(span) > 1 else ())  # a word is a sibling of its siblings
        while waiting:
            if (word := waiting.pop()) not in seen:
                seen.add(word)
                found.append(word)
                if not (is_barrier and is_barrier(word)):
                    waiting += self.beside((word,), relation, sides)[::-1]
        return found


def on_sides(positions: Sequence[int], span: tuple[int, ...], sides: str) -> Sequence[int]:
    """Return those of the positions that are left of some words if `sides` has `l`, and right of them if it has `r`."""
    if "l" in sides:
        positions = [position for position in positions if position < span[0]]
    return [position for position in positions if position > span[-1]] if "r" in sides else positions
