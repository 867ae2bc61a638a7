"""The events with which the engine tells a lattice's listener what it is doing.

A sentence starts with `WindowOpened`. Where a rule is tried and finds something to act on, `RuleMatched` comes first,
and then come the changes that the rule makes, which are in `model/events.py`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..model.events import Event
from .attempt import Attempt
from .rule import Rule
from .windows.window import Window


@dataclass(eq=False, repr=False)
class WindowOpened(Event):
    """The rules are about to run on a sentence."""

    window: Window


@dataclass(eq=False, repr=False)
class RulesPassed(Event):
    """These rules, given as a bit mask, have had their turn, tried or not. Only for a listener that `wants_trials`."""

    window: Window
    rules: int


@dataclass(eq=False, repr=False)
class RuleMatched(Event):
    """A rule that was tried on the `targets` at one word is about to act on `hits`. It may yet change nothing.

    If the listener `wants_trials`, each target is a `ReportedAttempt`, which tells how its contexts were run.
    """

    window: Window
    rule: Rule
    targets: Sequence[Attempt]
    hits: Sequence[Attempt]
