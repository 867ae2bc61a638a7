"""Contexts as data: each is a chain of links, and each link a position with the sets tested there."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .sets import Set
from .syntax_tree import LinkNode


class Position(NamedTuple):
    """Where a link looks, such as `-1*C`, `p` or `PART 2`."""

    offset: int = 0  # or the number of a PART
    scan: str = ""  # `*` or `**`
    careful: bool = False
    relation: str = ""  # p, pp, c, cc, s, GAP, GAPC or PART
    options: str = ""  # the other letters
    level: int = 0  # of subreading

    @property
    def spans(self) -> bool:
        """Whether it may look into other windows."""
        return any(letter in self.options for letter in "W<>")

    @property
    def heeds_barriers(self) -> bool:
        """Whether a barrier can stop its test. A faulty position, which has `?`, is taken to be such a one."""
        return bool(self.scan) or self.relation in ("pp", "cc") or "S" in self.options or "?" in self.options


class Link(NamedTuple):
    """One test of a context, such as `NOT -1* Verb BARRIER Comma`, or a call of a template."""

    position: Position | None  # None for a template that is left where it is
    target: Set | None = None  # None for a template
    barrier: Set | None = None
    careful_barrier: Set | None = None
    negated: bool = False  # NEGATE
    inverted: bool = False  # NOT
    quantifier: str = ""  # ALL or NONE
    choices: list[Chain] | None = None  # of a template; a named one shares this list with its definition
    node: LinkNode | None = None  # as it was parsed; None for a link that is not written in the grammar


Chain = tuple[Link, ...]


def walk(chains: list[Chain] | tuple[Chain, ...]) -> Iterator[Link]:
    """Yield every link that some contexts can reach, those in templates too."""
    waiting, seen = list(chains), set()
    while waiting:
        for link in waiting.pop():
            yield link
            if link.choices is not None and id(link.choices) not in seen:
                seen.add(id(link.choices))
                waiting += link.choices
