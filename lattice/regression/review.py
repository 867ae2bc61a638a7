"""Holds results to the baseline, or while watching to the run before, and says what came of it."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import NamedTuple

from ..explain.account import Account
from ..explain.text import printable
from . import baseline, report
from .baseline import Baseline
from .changes import FIXED, KNOWN, NEW, changes
from .suite import Results
from .table import table


class Review(NamedTuple):
    lines: list[str]
    failed: bool
    accounts: list[Account]  # of what is wrong


@dataclass
class Reviewer:
    path: str  # of the baseline, which need not be there
    watching: bool
    list_known: bool
    verbose: bool
    with_table: bool
    with_accounts: bool  # of all that is wrong, listed or not
    colour: bool
    _previous: Baseline | None = field(default=None, init=False)

    def review(self, results: Results, accept: bool) -> Review:
        saved = baseline.read(self.path) if os.path.exists(self.path) else None
        against, since = (saved, self.path) if saved else self._stand_in(results)
        listed = {FIXED, NEW} if against or not (accept or self.with_table) else set()
        listed |= {NEW, KNOWN} if self.list_known else set()
        described = {FIXED, NEW, KNOWN} if self.with_accounts else listed
        found = list(changes(results, against or baseline.empty(self.path), described))
        shown = [change for change in found if change.state in listed or (change.example and change.state == NEW)]

        lines = list(map(printable, table(results))) if self.with_table else []
        lines += report.passes(results) if self.verbose else ()
        lines += report.details(shown, bool(since), self.colour)
        lines += report.gaps(results) if self.verbose and not results.only else ()
        lines += report.summary(results, against)
        lines += [report.balance(found, since)] if since else []
        if accept:
            baseline.write((saved or baseline.empty(self.path)).after(results), self.path)
            lines.append(f"saved as the baseline, {self.path}")
        wrong = [change.account for change in found if change.account and change.state != FIXED]
        return Review(lines, not accept and any(change.state == NEW for change in found), list(dict.fromkeys(wrong)))

    def _stand_in(self, results: Results) -> tuple[Baseline | None, str]:
        """While watching, a gold fault is news only when it changes; but a failing example is always shown."""
        if not self.watching:
            return None, ""
        before, self._previous = self._previous, baseline.empty(self.path).after(results)._replace(examples=frozenset())
        return (before, "the last run") if before else (self._previous, "")
