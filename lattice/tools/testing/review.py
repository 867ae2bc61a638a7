"""Holds results to the baseline, or while watching to the run before, and says what came of it."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import NamedTuple

from ...explain.account import Account
from ...explain.text import printable
from ...text.errors import LatticeError, Place
from ...text.overwriting import allow_replacing
from . import baseline, report
from .baseline import Baseline
from .changes import FIXED, KNOWN, NEW, changes
from .suite import SuiteResults
from .table import table


class Review(NamedTuple):
    """What `lattice test` prints for one run, and whether it found a new fault."""

    lines: list[str]
    failed: bool
    accounts: list[Account]  # of what is wrong


@dataclass
class Reviewer:
    """Holds the options of `lattice test` and, while watching, the results of the run before."""

    path: str  # of the baseline, which need not be there
    categories: str | None
    watching: bool
    list_known: bool
    verbose: bool
    with_table: bool
    with_accounts: bool  # of all that is wrong, listed or not
    colour: bool
    _previous: Baseline | None = field(default=None, init=False)

    def review(self, results: SuiteResults, accept: bool) -> Review:
        """Compare results with the baseline. With `accept`, also save them as the new one."""
        saved = self._saved(results, accept)
        against, since = (saved, self.path) if saved else self._last_run(results)
        listed = {FIXED, NEW} if against or not (accept or self.with_table) else set()
        listed |= {NEW, KNOWN} if self.list_known else set()
        described = {FIXED, NEW, KNOWN} if self.with_accounts else listed
        found = list(changes(results, against or baseline.empty(self.path), described))
        shown = [change for change in found if change.state in listed or (change.example and change.state == NEW)]

        lines = list(map(printable, table(results))) if self.with_table else []
        lines += report.passes(results) if self.verbose else ()
        lines += report.details(shown, bool(since), self.colour)
        lines += report.missing_examples(results) if self.verbose and not results.only else ()
        lines += report.summary(results, against)
        lines += [report.difference_counts(found, since)] if since else []
        if saved and not accept:
            unknown = [corpus.name for corpus in results.scores if saved.score_of(corpus) is None]
            lines += [printable(f"{name} is not in the baseline, so all its faults count as new") for name in unknown]
        if accept:
            start = saved or baseline.empty(self.path)._replace(categories=self.categories)
            allow_replacing(self.path)
            baseline.write(start.after(results), self.path)
            lines.append(f"saved as the baseline, {self.path}")
        wrong = [change.account for change in found if change.account and change.state != FIXED]
        return Review(lines, not accept and any(change.state == NEW for change in found), list(dict.fromkeys(wrong)))

    def _saved(self, results: SuiteResults, accept: bool) -> Baseline | None:
        saved = baseline.read(self.path) if os.path.exists(self.path) else None
        if saved is None or saved.categories == self.categories or not results.scores:
            return saved
        if accept:
            return saved._replace(gold={}, categories=self.categories)
        option = f"with `--categories {saved.categories}`" if saved.categories else "without `--categories`"
        hint = "Run it so, or name another baseline."
        raise LatticeError(f"this baseline was saved {option}", Place(self.path), hint)

    def _last_run(self, results: SuiteResults) -> tuple[Baseline | None, str]:
        """Return the run before as a baseline, with its name, if watching; and remember this run.

        A gold fault is then news only when it changes, but a failing example is always shown.
        """
        if not self.watching:
            return None, ""
        before, self._previous = self._previous, baseline.empty(self.path).after(results)._replace(examples=frozenset())
        return (before, "the last run") if before else (self._previous, "")
