"""The plain values that a program gives to the library and gets back from it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Reading:
    """One analysis of a word. `sub` is its subreading, such as a clitic or a case ending.

    The tags may be any collection, or features such as `{"Case": "Abs"}`.
    """

    lemma: str
    tags: Sequence[str] = ()
    sub: Reading | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "tags", _as_sequence(self.tags))


@dataclass(frozen=True)
class Word:
    """A word form with its readings. `head` is the position of its head in a tree, or -1 for the root."""

    form: str
    readings: Sequence[Reading] = ()
    head: int | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.readings, Mapping):
            readings = (self.readings,) if isinstance(self.readings, Reading) else _as_sequence(self.readings)
            object.__setattr__(self, "readings", readings)


def _as_sequence(given: Any) -> Any:
    """Return a collection as one that has an order and can be read twice. `Pack.run_words` refuses anything else."""
    if given is None:
        return ()
    if isinstance(given, Sequence) or not isinstance(given, Iterable):
        return given
    if isinstance(given, Mapping):
        return features(given)
    return tuple(sorted(given, key=str) if isinstance(given, (set, frozenset)) else given)


def features(given: Mapping[Any, Any]) -> tuple[str, ...]:
    """Return a tag such as `Case=Abs` for each feature that has a value. Several values are joined as in CoNLL-U."""
    values = {name: _as_sequence(value) for name, value in given.items()}
    texts = {name: ",".join(map(str, own)) if isinstance(own, (list, tuple)) else own for name, own in values.items()}
    return tuple([f"{name}={text}" for name, text in texts.items() if text != ""])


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
