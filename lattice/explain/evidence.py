"""Words for the trials of a context: which words satisfied it, or where it failed."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from ..grammar.contexts.cohort_tests import MATCHED
from ..grammar.contexts.trials import ReportedAttempt, Trial
from ..grammar.links import Link, Position
from ..grammar.rule import Rule
from ..grammar.syntax_tree import SetTest
from ..model.sentence import Word
from ..text.wording import listed
from .spelling import spelt, spelt_context

Namer = Callable[[Word | None], str]  # gives the name of a word in the text; None is the invisible cohort `>>>`
_NOBODY = {"GAP": "there is no gap", "GAPC": "there is no gap", "PART": "there is no such component"}


class TriedContext(NamedTuple):
    """A context as it was run at one target."""

    text: str
    trial: Trial
    bound: str  # what its `$$` and `&&` sets stood for


def tried_contexts(rule: Rule, attempt: ReportedAttempt) -> list[TriedContext]:
    """Return the contexts that were run in an attempt of a rule, which are those up to the first that failed."""
    tried = []
    for chain, trial in zip(rule.chains, attempt.trials, strict=False):
        text = spelt_context([link.node for link in chain])
        bound = [f"{name} as {' '.join(attempt.unified(name))}" for name in attempt.bindings if name in text]
        tried.append(TriedContext(text, trial, ", ".join(bound)))
    return tried


def finding(context: TriedContext, name: Namer) -> tuple[list[Word], str]:
    """Return the words that decided a context, and a phrase that says how."""
    trial = context.trial
    words: list[Word] = []

    def named(word: Word | None) -> str:
        words.extend([word] if word and word not in words else [])
        return name(word)

    if not trial.held:
        phrase = _failure(trial, named)
    else:
        phrase = f"holds, as {_lack(trial, named)}" if trial.link.negated else _route(trial, named)
    return words, f"{phrase}, with {context.bound}" if context.bound else phrase


def _route(trial: Trial, name: Namer) -> str:
    """Return the words that satisfied a context, link by link. `LINK 0` stays on its word, which is named once."""
    return " → ".join([stop for stop, _ in groupby(_satisfiers(trial, name))])


def _satisfiers(trial: Trial, name: Namer) -> Iterator[str]:
    link, at = trial.link, trial.link.position or Position()
    looks = [look for look in (trial.looks[-1:] if at.scan and not at.relation else trial.looks) if look.held]
    if link.target is not None:
        if not _denies(link):
            yield ", ".join([name(look.word) for look in looks]) or "holds"
        elif looks and not at.scan and at.relation != "GAPC":
            yield f"{name(looks[-1].word)} is not {'wholly ' * at.careful}{_set(link)}"
        else:
            yield f"not every word is {_set(link)}" if at.relation == "GAPC" else f"no {_set(link)}"
    for following in [*(looks[-1].onward if looks else []), *trial.onward]:
        if following.held and following.link.negated:
            yield f"`{spelt(following.link.node)}` holds"
        elif following.held:
            yield from _satisfiers(following, name)


def _failure(trial: Trial, name: Namer) -> str:
    link = trial.link
    if link.negated or (link.target is None and link.inverted and any(t.held for t in trial.onward[:1])):
        return f"what it denies is there: {_route(trial, name)}"
    return _lack(trial, name)


def _lack(trial: Trial, name: Namer) -> str:
    """Return why a link does not hold, before any NEGATE turns that round."""
    link = trial.link
    if link.target is None:
        return "; ".join(dict.fromkeys([_at(child, name) for child in trial.onward if not child.held]))
    refuting = [look for look in trial.looks if look.outcome & MATCHED and not look.onward and _denies(link)]
    for passed in [] if refuting else reversed([*trial.looks, trial]):
        if passed.onward and not passed.onward[-1].held:
            start = f"from {name(passed.word)}, " if passed.is_look else ""
            return start + _at(passed.onward[-1], name)
    return f"{name(refuting[-1].word)} is {_set(link)}" if refuting else _no_match(trial, name)


def _no_match(trial: Trial, name: Namer) -> str:
    at, looks, wanted = trial.link.position or Position(), trial.looks, _set(trial.link)
    barrier = next((c for c in reversed(trial.children) if c.is_look and not c.link.node and c.held), None)
    if barrier is not None:
        return f"the scan meets its barrier at {name(barrier.word)} before any {wanted}"
    if not looks:
        return _NOBODY.get(at.relation, "the tree has no such word" if at.relation else "there is no word there")
    if at.careful and (mixed := [look for look in looks if look.outcome == MATCHED]):
        return f"{name(mixed[-1].word)} also has readings that are not {wanted}"
    if at.scan and not at.relation:
        return f"no word {'to the left' if at.offset < 0 else 'to the right' if at.offset else 'around'} is {wanted}"
    others = [name(look.word) for look in looks if not look.held] or [name(looks[-1].word)]
    return f"{listed(others)} {'are' if len(others) > 1 else 'is'} not {wanted}"


def _at(trial: Trial, name: Namer) -> str:
    return f"`{spelt(trial.link.node)}` fails: {_failure(trial, name)}"


def _denies(link: Link) -> bool:
    return link.inverted or link.quantifier == "NONE"


def _set(link: Link) -> str:
    return spelt(link.node.target) if isinstance(link.node, SetTest) else ""
