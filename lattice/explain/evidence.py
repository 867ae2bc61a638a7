"""Which words satisfied a context, or where it failed.

The contexts are compiled once more, with every link and probe wrapped so that it notes what it saw. The engine's
own code runs them, so an explanation cannot disagree with a run.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from ..grammar.attempt import Attempt
from ..grammar.contexts import Compiler
from ..grammar.links import Chain, Link, Position
from ..grammar.probe import MATCHED, PASSED, Context, Probe
from ..grammar.rule import Rule
from ..grammar.syntax_tree import SetTest
from ..grammar.window import START, Window
from ..model.sentence import Reading, Word
from .spelling import listed, spelt

Namer = Callable[[Word | None], str]  # None is the invisible cohort `>>>`
_NOBODY = {"GAP": "there is no gap", "GAPC": "there is no gap", "PART": "there is no such component"}


@dataclass(eq=False)
class Trial:
    """A link tried from one place, or, if it `is_look`, its set tried on one word."""

    link: Link
    is_look: bool = False
    word: Word | None = None
    outcome: int = 0
    children: list[Trial] = field(default_factory=list)
    bound: str = ""  # of a whole context, what its `$$` and `&&` sets stood for

    @property
    def held(self) -> bool:
        return self.outcome >= PASSED

    @property
    def looks(self) -> list[Trial]:
        """Without those at barriers, which are links that the grammar does not spell."""
        return [child for child in self.children if child.is_look and child.link.node]

    @property
    def onward(self) -> list[Trial]:
        return [child for child in self.children if not child.is_look]


class Witness(Compiler):
    """Tries the contexts of one rule."""

    def __init__(self, rule: Rule) -> None:
        super().__init__(rule.compiler.slots, rule.compiler.capturing, rule.compiler.place)
        self.open: list[Trial] = []
        self._rule = rule
        self._contexts = [self.chain(chain) for chain in rule.chains]

    def context(self, link: Link, rest: Context | None) -> Context:
        return _Noted(link, super().context(link, rest), self)

    def probe(self, link: Link, rest: Context | None = None) -> Probe:
        return _NotingProbe(link, rest, self)

    def trials(self, attempt: Attempt) -> list[tuple[Chain, Trial]]:
        """One for each context, up to the first that fails."""
        self.open = [Trial(Link(None))]
        self._rule.contexts_hold(attempt, self._contexts)
        trials = list(zip(self._rule.chains, self.open[0].children, strict=False))
        for chain, trial in trials if attempt.bindings else ():
            names = [name for name in attempt.bindings if name in context_text(chain)]
            trial.bound = ", ".join([f"{name} as {' '.join(attempt.unified(name))}" for name in names])
        return trials

    def note(self, trial: Trial, run: Callable[[], int]) -> int:
        self.open[-1].children.append(trial)
        self.open.append(trial)
        trial.outcome = run()
        return self.open.pop().outcome


@dataclass
class _Noted:
    link: Link
    test: Context
    witness: Witness

    def holds(self, attempt: Attempt, window: Window, span: tuple[int, ...]) -> bool:
        return bool(self.witness.note(Trial(self.link), lambda: PASSED * self.test.holds(attempt, window, span)))


class _NotingProbe(Probe):
    def __init__(self, link: Link, rest: Context | None, witness: Witness) -> None:
        super().__init__(link, rest, witness.slots, witness.capturing)
        self._link, self._witness = link, witness

    def visit(
        self, attempt: Attempt, window: Window, position: int, analyses: tuple[Reading, ...] | None = None
    ) -> int:
        look = Trial(self._link, True, None if position == START else window.words[position])
        return self._witness.note(look, lambda: Probe.visit(self, attempt, window, position, analyses))


def context_text(chain: Chain) -> str:
    return f"({' LINK '.join([spelt(link.node) for link in chain])})"


def finding(trial: Trial, name: Namer) -> tuple[list[Word], str]:
    """The words that decided a context, and a phrase that says how."""
    words: list[Word] = []

    def named(word: Word | None) -> str:
        words.extend([word] if word and word not in words else [])
        return name(word)

    if not trial.held:
        phrase = _failure(trial, named)
    else:
        phrase = f"holds, as {_lack(trial, named)}" if trial.link.negated else _route(trial, named)
    return words, f"{phrase}, with {trial.bound}" if trial.bound else phrase


def _route(trial: Trial, name: Namer) -> str:
    """`LINK 0` stays on its word, which is named once."""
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
    """Why a link does not hold, before any NEGATE turns that round."""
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
