"""Stopping rules that would never end."""

from __future__ import annotations

from ..text.errors import LatticeError, Place, warn
from .rule import Rule
from .windows.window import Window

MOST_SWEEPS = 1000  # of one section over one window, as in vislcg3
_WATCH_FROM = 8  # sweeps, after which each state of the window is remembered
_CHECK_EVERY = 50  # firings
_WORDS_A_FIRING = 10  # for so many words of the window, one more firing passes between two checks
_GROWTH = 20  # a window may grow to so many times its readings and tags, and this many more:
_ALLOWANCE = 2000


class LoopGuard:
    """Watches the rules of one window. It warns of those that undo each other, and stops those that only add."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self._largest = 0
        self._firings = 0
        self.start_section()

    def start_section(self) -> None:
        """Forget the sweeps of the section before."""
        self._sweeps: list[list[Rule]] = []
        self._seen: dict[object, int] = {}

    def is_looping(self, fired: list[Rule]) -> bool:
        """Note a sweep that calls for another, and return whether the window has been in this state before."""
        self._sweeps.append(fired)
        count = len(self._sweeps)
        if count < _WATCH_FROM:
            return False
        since = self._seen.setdefault(self._snapshot(), count)
        if since == count < MOST_SWEEPS:
            return False
        rules = [rule for sweep in self._sweeps[min(since, count - 1) :] for rule in sweep]
        warn(*self._report(rules, "undo each other for ever, and were stopped"))
        return True

    def is_repeating(self, fired: list[Rule]) -> bool:
        """Return whether a rule with REPEAT, which has just fired, has done so too often."""
        most = MOST_SWEEPS + 50 * self._window.size
        if len(fired) == most:
            warn(*self._report(fired[-1:], "repeat for ever, and were stopped"))
        return len(fired) >= most

    def check_growth(self, fired: list[Rule], position: int) -> None:
        """Raise an error if the rules, of which the last has just fired at a position, make the window too large."""
        self._firings += 1
        self._largest = self._largest or _GROWTH * self._bulk() + _ALLOWANCE
        # A rule that doubles a reading's tags must be caught within a few firings.
        # Measuring costs the length of the window, so a long one is measured less often.
        interval = (1 if self._sweeps else _CHECK_EVERY) + self._window.size // _WORDS_A_FIRING
        due = self._firings % interval == 0 or (self._sweeps and len(fired) == 1) or "REPEAT" in fired[-1].flags
        if (due or self._is_swollen(position)) and self._bulk() > self._largest:
            recent = [*[rule for sweep in self._sweeps[-1:] for rule in sweep], *fired]
            raise LatticeError(*self._report(recent, "make this sentence grow without end"))

    def _is_swollen(self, position: int) -> bool:
        words, mwes = self._window.words, self._window.lattice.over.get(position, ())
        own = words[position].readings if 0 <= position < len(words) else ()
        return sum([1 + len(reading.tags) for reading in (*own, *[mwe.reading for mwe in mwes])]) > _ALLOWANCE

    def _bulk(self) -> int:
        """Return the number of readings and tags in the window."""
        own = [reading for word in self._window.words for reading in word.readings]
        mwes = [mwe.reading for mwe in self._window.lattice.sentence.mwes]
        return sum([1 + len(reading.tags) for reading in own + mwes])

    def _snapshot(self) -> object:
        cohorts = map(self._window.readings, range(self._window.size))
        return tuple([frozenset([(r.lemma, frozenset(r.tags)) for r in cohort]) for cohort in cohorts])

    def _report(self, rules: list[Rule], fault: str) -> tuple[str, Place, str]:
        steps = ", ".join(dict.fromkeys([str(rule.step) for rule in rules]))
        hint = "Give them a context that stops holding once they have acted."
        return f"these rules {fault}: {steps}", self._window.lattice.place(), hint
