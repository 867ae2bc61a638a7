"""The events with which a lattice reports its changes. `grammar/events.py` has those of the engine.

An event is made only if the lattice is traced or has a listener, and it is reported once the change has been made.
A position counts among the words of the sentence that comes with the event.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from .sentence import MweArc, Reading, Sentence, Step, Word


class Event:
    """Something that has happened to a sentence. A listener ignores the kinds that it does not know."""


class Listener(Protocol):
    """Is called with each event of a lattice, and with the sentence that it happened to."""

    followed: int
    """The rules whose turns it follows, as a bit mask; -1 for all. Other WEIGHT rules may act without a report."""

    wants_trials: bool
    """Whether it wants to know how the contexts of a rule were run, which makes them slower."""

    def __call__(self, event: Event, sentence: Sentence) -> None: ...


@dataclass(eq=False, repr=False)
class LatticeChange(Event):
    """A change to the lattice. `step` names the rule that made it, or else is `SURE` or `DROPPED`."""

    step: Step


@dataclass(eq=False, repr=False)
class ReadingsRemoved(LatticeChange):
    """A word has lost these readings."""

    position: int
    readings: Sequence[Reading]


@dataclass(eq=False, repr=False)
class ReadingsWritten(LatticeChange):
    """A word has gained these readings. If they are retagged ones, `replaced` has what they were before."""

    position: int
    readings: Sequence[Reading]
    replaced: Sequence[Reading]


@dataclass(eq=False, repr=False)
class ReadingWeighed(LatticeChange):
    """This reading of a word has gained the step's amount."""

    position: int
    reading: Reading


@dataclass(eq=False, repr=False)
class MweRemoved(LatticeChange):
    """An MWE has left the lattice."""

    mwe: MweArc


@dataclass(eq=False, repr=False)
class MweAdded(LatticeChange):
    """A rule has put a new MWE into the lattice."""

    mwe: MweArc


@dataclass(eq=False, repr=False)
class MweRetagged(LatticeChange):
    """An MWE has a new reading, or a new shape because a word has come or gone in its gap."""

    mwe: MweArc


@dataclass(eq=False, repr=False)
class MweWeighed(LatticeChange):
    """An MWE has gained the step's amount."""

    mwe: MweArc


@dataclass(eq=False, repr=False)
class ReadingsMarked(LatticeChange):
    """A rule has left these readings of a word as they were, and is to be named on them. See `Editor.mark`."""

    position: int
    readings: Sequence[Reading]


@dataclass(eq=False, repr=False)
class MweMarked(LatticeChange):
    """A rule has left an MWE as it was, and is named on it. See `Editor.mark`."""

    mwe: MweArc


@dataclass(eq=False, repr=False)
class WordAdded(LatticeChange):
    """A new word stands at this position. Its readings are reported next."""

    position: int


@dataclass(eq=False, repr=False)
class WordRemoved(LatticeChange):
    """A word that stood at this position is gone. Its readings and the MWEs over it were reported before."""

    position: int
    word: Word


@dataclass(eq=False, repr=False)
class SentenceCut(LatticeChange):
    """The last words of the sentence have become a sentence of their own, `tail`."""

    tail: Sentence
