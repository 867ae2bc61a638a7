"""One attempt of a rule at one target, with what its contexts have gathered so far."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

from ..model.sentence import MweArc
from ..text.errors import LatticeError
from .windows.window import Location, Window, mwe_texts

LONGEST_STRING = 10_000  # characters of a variable string, which a rule could double again and again


class Attempt:
    """A target that a rule is tried on: an MWE, or else the reading at the `index` of the word at `position`.

    The other attributes start as the class's own, which makes an attempt cheap. Bindings and captures are replaced and
    never changed in place, so that a context can save and restore them at no cost.
    """

    bindings: Mapping[str, Any] = {}  # of `$$` and `&&` sets, by name
    captures: tuple[str, ...] = ()  # of regular expressions, for `$1`…`$9`
    mark: Location | None = None  # set by `X`
    attached: tuple[int, list[int]] | None = None  # set by `A`: a position, and the indexes of readings there
    here: Location | None = None  # the cohort that a set is being tried on
    texts: Callable[[], list[str]] = list  # gives the tags of the reading that a set is being tried on
    steps = 0  # taken through templates and contexts that branch often

    def __init__(self, window: Window, position: int, mwe: MweArc | None = None, index: int = -1) -> None:
        self.window = window
        self.position = position  # of the target word, or of the first word of the target MWE
        self.mwe = mwe
        self.index = index
        self.origin: Location | None = None  # set by `O`; every link reads it, which is quicker on the instance

    @property
    def span(self) -> tuple[int, ...]:
        """The positions of the target's words."""
        return self.mwe.positions if self.mwe else (self.position,)

    def is_target(self, window: Window, position: int) -> bool:
        """Return whether the target covers the word at a position of a window."""
        return window is self.window and (position in self.mwe.positions if self.mwe else position == self.position)

    def index_of_target(self, window: Window, position: int) -> int:
        """Return the index of the target among the readings of a cohort, or -1 if it is not one of them."""
        if not self.is_target(window, position):
            return -1
        if self.mwe is None:
            return self.index
        return len(window.words[position].readings) + window.lattice.over[position].index(self.mwe)

    def target_texts(self, level: int = 0) -> list[str]:
        """Return the lemma, the tags and the word form of the target, at a level of subreading."""
        if self.mwe is None:
            return self.window.texts(self.position, self.index, level, None)
        return mwe_texts(self.window.form_of(self.mwe), self.mwe, level)

    def fill(self, template: str) -> str:
        """Return a variable string with its captures and unified tags filled in, and its changes of case made."""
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
        """Return the tags that a `$$` or `&&` set has been bound to."""
        bound = self.bindings.get(name, ())
        return [text for member in bound for text in member.texts(self)] if name[0] == "&" else list(bound)
