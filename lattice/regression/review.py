"""Holds results to the baseline, or while watching to the run before, and says what came of it."""

from __future__ import annotations

import os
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


class Reviewer:
    def __init__(self, path: str, list_known: bool, with_table: bool, watching: bool, colour: bool) -> None:
        self._path = path
        self._list_known = list_known
        self._with_table = with_table
        self._watching = watching
        self._colour = colour
        self._previous: Baseline | None = None

    def review(self, results: Results, accept: bool, every_account: bool) -> Review:
        saved = baseline.read(self._path) if os.path.exists(self._path) else None
        against, since = saved, self._path
        if saved is None and self._watching:
            # Gold faults are news only when they change, but a failing example is always shown.
            now = baseline.empty(self._path).after(results)._replace(examples=frozenset())
            against, since, self._previous = self._previous or now, "the last run" if self._previous else "", now
        listed = {FIXED, NEW} if against or not (accept or self._with_table) else set()
        listed |= {NEW, KNOWN} if self._list_known else set()
        found = list(
            changes(results, against or baseline.empty(self._path), {FIXED, NEW, KNOWN} if every_account else listed)
        )
        shown = [change for change in found if change.state in listed or (change.example and change.state == NEW)]
        lines = list(map(printable, table(results))) if self._with_table else []
        lines += [*report.details(shown, bool(against and since), self._colour), *report.summary(results, against)]
        if against and since:
            lines.append(report.balance(found, since))
        if accept:
            baseline.write((saved or baseline.empty(self._path)).after(results), self._path)
            lines.append(f"saved as the baseline, {self._path}")
        wrong = [change.account for change in found if change.account and change.state != FIXED]
        return Review(lines, not accept and any(change.state == NEW for change in found), list(dict.fromkeys(wrong)))
