"""What one try of a rule at one target has gathered so far."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from ..model.sentence import MweArc
from ..text.errors import LatticeError

if TYPE_CHECKING:
    from .window import Window

Spot = tuple["Window", int]
LONGEST_STRING = 10_000  # characters of a variable string, which a rule could double again and again
_NOTHING: Mapping[str, Any] = {}


class Attempt:
    """Bindings and captures are replaced, never changed, so that saving them costs nothing."""

    __slots__ = (
        *("window", "position", "mwe", "active", "bindings", "captures"),
        *("mark", "origin", "attached", "here", "texts", "steps"),
    )

    def __init__(self, window: Window, position: int, mwe: MweArc | None = None, active: int = -1) -> None:
        self.window = window
        self.position = position  # of the target word, or of the first word of the target MWE
        self.mwe = mwe
        self.active = active  # the target reading's index in its cohort
        self.bindings = _NOTHING  # of `$$` and `&&` sets, by name
        self.captures: tuple[str, ...] = ()  # of regular expressions, for `$1`…`$9`
        self.mark: Spot | None = None  # set by `X`
        self.origin: Spot | None = None  # set by `O`
        self.attached: tuple[int, list[int]] | None = None  # set by `A`: a position, and readings there
        self.here: Spot | None = None  # the cohort that a set is being tried on
        self.texts: Callable[[], list[str]] = list  # the tags of the reading that a set is being tried on
        self.steps = 0  # through templates and chains that branch often

    @property
    def span(self) -> tuple[int, ...]:
        """The positions of the target's words."""
        return self.mwe.positions if self.mwe else (self.position,)

    def fill(self, template: str) -> str:
        """A variable string, with its captures, unified tags and changes of case."""
        text = re.sub(r"\{([$&]{2}[^{}]+)\}", lambda found: "_".join(self.unified(found[1])), template)
        captures = dict(enumerate(self.captures, 1))
        text = re.sub(r"\$([1-9])", lambda found: captures.get(int(found[1]), found[0]), text)
        if len(text) > LONGEST_STRING:
            message = f"the variable string `{template}` grows past {LONGEST_STRING:,} characters in this sentence"
            raise LatticeError(message, self.window.lattice.place())
        for found in reversed(list(re.finditer("%[uUlL]", text))):
            rest, change = text[found.end() :], str.upper if found[0][1] in "uU" else str.lower
            text = text[: found.start()] + (change(rest) if found[0].isupper() else change(rest[:1])[:1] + rest[1:])
        return text

    def unified(self, name: str) -> list[str]:
        bound = self.bindings.get(name, ())
        return [text for member in bound for text in member.texts(self)] if name[0] == "&" else list(bound)
