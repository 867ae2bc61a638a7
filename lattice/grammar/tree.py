"""The dependency tree of a window, for the contexts `p`, `pp`, `c`, `cc` and `s`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from ..model.sentence import nearest

MOST_DEPENDENTS = 100  # of one word, that contexts see in a window longer than any of CG-3's; the nearest are kept
_LONGEST_WINDOW = 500


class Tree:
    def __init__(self, heads: list[int | None]) -> None:
        """`heads` has the position of each word's head: -1 for the root, None where there is none."""
        self._given = heads

    @cached_property
    def _heads(self) -> dict[int, int]:
        return {word: head for word in range(len(self._given)) if (head := self.head(word)) is not None}

    @cached_property
    def _children(self) -> dict[int, list[int]]:
        children: dict[int, list[int]] = {}
        for word, head in enumerate(self._given):
            if head is not None and head != word:
                children.setdefault(head, []).append(word)
        if len(self._given) > _LONGEST_WINDOW:
            return {head: nearest(own, head, MOST_DEPENDENTS) for head, own in children.items()}
        return children

    def head(self, position: int) -> int | None:
        return None if position < 0 or self._given[position] == position else self._given[position]

    def around(self, span: tuple[int, ...], relation: str) -> Sequence[int]:
        """The relatives of some words, apart from those words."""
        if len(span) == 1 and relation == "c":
            return self._children.get(span[0], ())
        if len(span) == 1 and relation == "p":
            return () if (head := self.head(span[0])) is None else (head,)
        return [other for word in span for other in self.relatives(word, relation) if other not in span]

    def relatives(self, position: int, relation: str) -> list[int]:
        """Ancestors from the nearest; others in the order of the text. A cycle is followed once."""
        if relation == "s":
            siblings = self._children[self._heads[position]] if position in self._heads else []
            return [sibling for sibling in siblings if sibling != position]
        found, seen = [position], {position}
        for word in found:
            if relation[0] == "c":
                new = self._children.get(word, [])
            else:
                new = [self._heads[word]] if word in self._heads else []
            found += [other for other in new if other not in seen]
            seen.update(new)
            if len(relation) == 1:
                break
        return sorted(found[1:]) if relation[0] == "c" else found[1:]
