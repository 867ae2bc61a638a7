"""The report of how a context was run: which cohorts each link tried, and with what outcome.

When a run is explained, the compiler wraps each link and each test in one of the classes here. They run the very
objects of an ordinary run, so a report cannot disagree with it, and an ordinary run pays nothing for them.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.sentence import Word
from ..attempt import Attempt
from ..links import Link
from ..windows.window import START, Window
from .cohort_tests import PASSED, Analyses, CohortTest, Context, Span


@dataclass(eq=False)
class Trial:
    """A link that was tried from one place or, if it `is_look`, the link's set as it was tried on one word."""

    link: Link
    is_look: bool = False
    word: Word | None = None  # of a look; None is the invisible cohort `>>>`
    outcome: int = 0  # the flags `MATCHED` and `PASSED`
    children: list[Trial] = field(default_factory=list)  # what was tried meanwhile, in order

    @property
    def held(self) -> bool:
        """Whether the link held, together with the rest of its context."""
        return self.outcome >= PASSED

    @property
    def looks(self) -> list[Trial]:
        """The tries of the link's own set, without those of its barriers."""
        return [child for child in self.children if child.is_look and child.link.node]

    @property
    def onward(self) -> list[Trial]:
        """The tries of further links."""
        return [child for child in self.children if not child.is_look]


class ReportedAttempt(Attempt):
    """An attempt that collects trials. `open` has the lists of children of those that are under way."""

    def __init__(self, attempt: Attempt) -> None:
        vars(self).update(vars(attempt))
        self.trials: list[Trial] = []  # one for each context that has been run
        self.open = [self.trials]


def _start(trial: Trial, attempt: Attempt) -> list[list[Trial]]:
    assert isinstance(attempt, ReportedAttempt)
    attempt.open[-1].append(trial)
    attempt.open.append(trial.children)
    return attempt.open


class ReportedLink(NamedTuple):
    """A link that reports each time that it is tried."""

    link: Link
    context: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        """Run the link, and report it."""
        under_way = _start(trial := Trial(self.link), attempt)
        trial.outcome = PASSED * self.context.holds(attempt, window, span)
        under_way.pop()
        return trial.held


class ReportedTest(NamedTuple):
    """A test that reports each cohort that it is tried on."""

    link: Link
    test: CohortTest

    def __call__(self, attempt: Attempt, window: Window, position: int, analyses: Analyses = None) -> int:
        under_way = _start(
            trial := Trial(self.link, True, None if position == START else window.words[position]), attempt
        )
        trial.outcome = self.test(attempt, window, position, analyses)
        under_way.pop()
        return trial.outcome
