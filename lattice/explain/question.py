"""Answers what a user asks of a text: picks the sentences, and the kind of report on each."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from ..pack.loading import Loaded
from ..pipeline import Shown
from ..score.gold import GoldCase
from ..text.errors import LatticeError, suggestion
from . import entry_answers, rule_answers, subjects, text
from .account import Account
from .explainer import accounts
from .summary import HINT, summary
from .switched_off import Omissions

_RANGE = re.compile(r"([0-9]{1,12})(?:-([0-9]{1,12}))?")


class SentenceFilter:
    """Accepts the sentences that are named by number, by a range such as `3-5`, or by id; with no names, all."""

    def __init__(self, names: Sequence[str] = ()) -> None:
        ranges = {name: _RANGE.fullmatch(name) for name in names}
        self._ranges = {name: range(int(m[1]), int(m[2] or m[1]) + 1) for name, m in ranges.items() if m}
        for name, span in self._ranges.items():
            if not span or span.start == 0:
                hint = "They count from 1, and a range goes upwards."
                raise LatticeError(f"there is no sentence `{name}`", hint=hint)
        self._unmet = dict.fromkeys(names)
        self._names = names
        self._ids: list[str] = []
        self._count = 0

    def __call__(self, case: GoldCase) -> bool:
        return not self._names or any(self._matches(name, case) for name in self._names)

    def counting(self, cases: Iterable[GoldCase], look_ahead: int) -> Iterator[GoldCase]:
        """Yield the cases as far as they are needed, and note which names they answer to."""
        by_id = len(self._ranges) < len(self._unmet)
        last = None if by_id or not self._names else max([span.stop for span in self._ranges.values()]) + look_ahead
        for case in takewhile(lambda case: last is None or case.number < last, cases):
            self._count = max(self._count, case.number)
            if case.number and self._unmet:
                self._unmet = {name: None for name in self._unmet if not self._matches(name, case)}
                self._ids += [case.sentence.id] * (by_id and len(self._ids) < 10_000)
            yield case

    def check(self) -> None:
        """Raise a `LatticeError` if some name fitted none of the sentences that were read."""
        for name in self._unmet:
            hint = suggestion(name, self._ids, f"There {'is' if self._count == 1 else 'are'} {self._count:,}.")
            raise LatticeError(f"there is no sentence `{name}`", hint=hint)

    def _matches(self, name: str, case: GoldCase) -> bool:
        if name in self._ranges:
            return case.number in self._ranges[name]
        return name in (case.sentence.id, *case.sentence.id.split()[-1:])


class Question:
    """The options of one `lattice explain`.

    `about` names rules and expressions to ask "why not" of. `only` names some too, and keeps the sentences in which
    they occur. With `errors`, only the sentences that differ from the gold are kept.
    """

    def __init__(
        self,
        loaded: Loaded,
        sentences: Sequence[str] = (),
        about: Sequence[str] = (),
        only: Sequence[str] = (),
        errors: bool = False,
    ) -> None:
        self._loaded = loaded
        self._filter = SentenceFilter(sentences)
        self._named = bool(sentences)
        self._omissions = Omissions(loaded)
        self._about = [subjects.subject(name, loaded, self._omissions) for name in about]
        self._only = [subjects.subject(name, loaded, self._omissions) for name in only]
        self._errors = errors

    def accounts(self, cases: Iterable[GoldCase], shown: Shown | None = None) -> Iterator[tuple[GoldCase, Account]]:
        """Yield the sentences that were asked for, each with its account."""
        asked = [rule for subject in self._about for rule in subject.rules]
        grammar, self._count, judged = self._loaded.grammar, 0, False
        needed = self._filter.counting(cases, 2 if grammar and grammar.spans else 0)
        for case, account in accounts(self._loaded, needed, self._filter, shown, self._omissions, asked=asked):
            self._count, judged = self._count + 1, judged or case.gold is not None
            if self._is_of_interest(account):
                yield case, account
        self._filter.check()
        if self._errors and not judged:
            hint = "Gold is the labels of a cupt or parsemetsv file, or `<Correct!>` on a word's reading."
            raise LatticeError("`--errors` needs gold annotation, and this text has none", hint=hint)

    def answers(
        self, cases: Iterable[GoldCase], shown: Shown | None, full: bool, steps: bool, single: bool
    ) -> Iterator[str]:
        """Yield a paragraph for each sentence. Of a `single` one, or one that was named, something is always said.

        The short report speaks only of MWEs, so a pack with no lexicon always gets the `full` one.
        """
        said, is_short = False, not (self._about or full or steps) and self._loaded.lexicon is not None
        for case, account in self.accounts(cases, shown):
            if is_short:
                featured = [arc for subject in self._only for arc in subject.candidates(account)]
                rules = [rule for subject in self._only for rule in subject.rules]
                firings = [firing for rule in rules for firing in account.firings_of(rule.step)]
                lines = list(summary(account, featured, firings))
            elif not self._about:
                lines = list(text.report(account, steps))
            elif lines := list(self._why_not(case, account, single or self._named)):
                lines = [text.heading(account), *text.indented(lines)]
            if lines:
                yield "\n" * said + "\n".join(lines)
                said = True
        if said and is_short:
            yield f"\n{HINT}"
        if not said:
            for subject in [*self._about, *self._only]:
                yield from [*subject.omitted, *subjects.switched_off_entries(subject, self._loaded)]
            yield f"No sentence {self._sought()} ({self._count:,} tried)."

    def _sought(self) -> str:
        if self._errors:
            return "differs from the gold" + " by that rule or expression" * bool(self._only)
        if self._only:
            return "has that rule acting, or that expression proposed"
        return "has a target of the rule, or all the words of the expression" if self._about else "was found"

    def _is_of_interest(self, account: Account) -> bool:
        if self._errors:
            return any(subjects.is_among(self._only, mistake) for mistake in account.mistakes)
        return not self._only or any(subject.occurs_in(account) for subject in self._only)

    def _why_not(self, case: GoldCase, account: Account, always: bool) -> Iterator[str]:
        lexicon = self._loaded.lexicon
        for subject in self._about:
            if always or subject.is_absent_from(account):
                yield from subject.omitted
            for rule in subject.rules:
                yield from rule_answers.of_rule(rule, account, always)
            if lexicon is None:
                continue
            for entry in subject.entries:
                yield from entry_answers.of_entry(entry, account, case.sentence, lexicon, always, subject.forms)
            for pattern in subject.patterns:
                yield from entry_answers.of_pattern(pattern, account, case.sentence, lexicon, always)
