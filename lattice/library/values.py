"""The plain values that a program gives to the library and gets back from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Reading:
    """One analysis of a word. `sub` is its subreading, such as a clitic or a case ending."""

    lemma: str
    tags: Sequence[str] = ()
    sub: Reading | None = None


@dataclass(frozen=True)
class Word:
    """A word form with its readings. `head` is the position of its head in a tree, or -1 for the root."""

    form: str
    readings: Sequence[Reading] = ()
    head: int | None = None


@dataclass(frozen=True)
class Mwe:
    """A multiword expression in a sentence. `positions` index the sentence's words, from 0."""

    lemma: str
    category: str
    positions: tuple[int, ...]
    forms: tuple[str, ...]
    tags: tuple[str, ...]
    weight: float
    reason: str
    value: str | None = None  # normalised, of a date or a number
    # The components as its entry lists them, such as `geben es`, where `lemma` is the citation form `es gibt`.
    canonical: str = field(default="", compare=False, repr=False)
    confidence: float = field(default=1.0, compare=False, repr=False)  # from 0 to 1


@dataclass(frozen=True, kw_only=True, repr=False)
class Occurrence(Mwe):
    """An MWE with its place in a plain text. Offsets count characters, as the slices of a string do."""

    text: str  # its words as they were found, such as `took … off`
    start: int
    end: int
    spans: tuple[tuple[int, int], ...]  # the start and end of each part; a split MWE has several
    sentence: str  # the text of the sentence in which it stands

    def __repr__(self) -> str:
        return f"<Occurrence {self.lemma!r} {self.category} at {self.start}:{self.end}>"


@dataclass(frozen=True)
class Path:
    """One way through a lattice: every word with one reading, and the MWEs among them."""

    words: tuple[Word, ...]
    mwes: tuple[Mwe, ...]
    weight: float
