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
    """The rules that must be reported, as a bit mask; -1 for all. Other WEIGHT rules may act without a report."""

    wants_trials: bool
    """Whether it wants to know when each rule has had its turn and how its contexts were run, which is slower."""

    def __call__(self, event: Event, sentence: Sentence) -> None: ...


@dataclass(eq=False, repr=False)
class LatticeChange(Event):
    """A change to the lattice. `step` names the rule that made it, or else is `SURE` or `DROPPED`."""

    step: Step


@dataclass(eq=False, repr=False)
class ReadingsChange(LatticeChange):
    """A change to these readings of the word at this position."""

    position: int
    readings: Sequence[Reading]


class ReadingsRemoved(ReadingsChange):
    """The word has lost the readings."""


class ReadingsWeighed(ReadingsChange):
    """The readings have gained the step's amount."""


class ReadingsMarked(ReadingsChange):
    """A rule has left the readings as they were, and is to be named on them. See `Editor.mark`."""


@dataclass(eq=False, repr=False)
class ReadingsWritten(ReadingsChange):
    """The word has gained the readings. If they are retagged ones, `replaced` has what they were before."""

    replaced: Sequence[Reading]


@dataclass(eq=False, repr=False)
class MweChange(LatticeChange):
    """A change to this MWE."""

    mwe: MweArc


class MweRemoved(MweChange):
    """The MWE has left the lattice."""


class MweAdded(MweChange):
    """A rule has put the MWE into the lattice."""


class MweRetagged(MweChange):
    """The MWE has a new reading, or a new shape because a word has come or gone in its gap."""


class MweWeighed(MweChange):
    """The MWE has gained the step's amount."""


class MweMarked(MweChange):
    """A rule has left the MWE as it was, and is named on it. See `Editor.mark`."""


@dataclass(eq=False, repr=False)
class WordChange(LatticeChange):
    """A word has come or gone at this position."""

    position: int
    word: Word


class WordAdded(WordChange):
    """The word is new. Its readings are reported next."""


class WordRemoved(WordChange):
    """The word is gone. Its readings and the MWEs over it were reported before."""


@dataclass(eq=False, repr=False)
class SentenceCut(LatticeChange):
    """The last words of the sentence have become a sentence of their own, `tail`."""

    tail: Sentence
