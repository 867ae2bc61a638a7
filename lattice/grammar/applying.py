"""Applies a rule at one word: finds the readings that it hits, and hands them to its action."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..model.sentence import MweArc, Word
from .actions.choose import Select, narrow
from .actions.editor import Editor
from .attempt import Attempt
from .contexts.trials import ReportedAttempt
from .events import RuleMatched
from .rule import Rule
from .windows.window import Window


def apply_rule(rule: Rule, window: Window, position: int) -> Collection[int]:
    """Run a rule at a word, and return the positions whose cohorts changed.

    If its action `reshapes` the sentence, return instead the one position after which the rule is to go on.
    """
    action, lattice = rule.action, window.lattice
    if action.only_narrows and not (rule.by_reading or rule.level or lattice.is_reporting or position in lattice.over):
        if rule.contexts_hold(Attempt(window, position)):
            return narrow(window, position, rule.target, type(action) is Select)
        return ()
    targets = rule.targets(window, position, starting_only=not action.sees_earlier_mwes)
    # An MWE that began at an earlier word has had its turn there, so it does not make the rule act here.
    if action.acts_regardless and not _starting(targets, position):
        return ()
    if lattice.listener and lattice.listener.wants_trials:
        targets = list(map(ReportedAttempt, targets))
    hits = rule.passing(targets)
    if not (hits or action.acts_regardless):
        return ()
    aimed = hits if rule.redirects else _starting(hits, position)
    if not (aimed or action.acts_regardless):
        return ()
    if lattice.listener:
        tried = _starting(targets, position)
        lattice.listener(RuleMatched(window, rule, tried, aimed or tried), lattice.sentence)
    passed = window.words[: position + 1] if action.reshapes else []
    editor = Editor(window, rule.step)
    if hits:
        action.act(hits, editor)
    else:
        action.act_otherwise(targets, editor)
    return [_last_position(passed, window)] if passed and editor.changed else editor.changed


def _starting(attempts: list[Attempt], position: int) -> list[Attempt]:
    return [attempt for attempt in attempts if attempt.position == position]


def _last_position(words: list[Word], window: Window) -> int:
    """Return the position of the last of these words that the window still has, or else -1."""
    present = set(window.words)
    return next((window.words.index(word) for word in reversed(words) if word in present), -1)


def weigh_together(rules: Sequence[Rule], wanted: int, mwe: MweArc, window: Window) -> None:
    """Try the WEIGHT rules with the `wanted` bits on an MWE, and give it the weights of those that hold."""
    steps, shared = [], Attempt(window, mwe.positions[0], mwe)
    while wanted:
        rule = rules[-wanted.bit_length()]
        wanted ^= rule.bit
        attempt = rule.mwe_target(window, mwe) if rule.needs_own_attempt else shared
        if attempt and (not rule.chains or rule.contexts_hold(attempt)):
            steps.append(rule.step)
    if steps:
        mwe.reading = mwe.reading.weighed(steps)
