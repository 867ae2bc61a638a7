"""What every kind of rule has in common."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, NamedTuple

from ...model.sentence import MweArc, Step
from ..sets import Set
from ..window import Window

if TYPE_CHECKING:
    from ..rule import Rule


class Arguments(NamedTuple):
    """What stands between a rule's keyword and its target."""

    flags: frozenset[str]
    tag_lists: list[Set]
    clauses: dict[str, Set]  # EXCEPT, BEFORE, AFTER
    side: str  # of ADDCOHORT
    level: int  # of `SUB:n`


ACTIONS: dict[str, type[Action]] = {}  # every kind of rule, by its keyword


class Action:
    """What a rule does. A subclass with a `keyword` is a kind of rule, which grammars can then use.

    `syntax` is what stands between the rule's options and its target, in Lark's notation. Its parts are `tags` (for
    `Arguments.tag_lists`), `clause*` (for `clauses`), `CLAUSE` (for `side`) and `NUMBER` (for `Step.amount`).
    """

    keyword = ""
    syntax = ""
    keeps_tags = False  # it changes the tags of no reading, which lets `lattice check` prove more
    iterates = False  # when it fires, its sections run again
    needs_rivals = False  # it can do nothing to a cohort of one reading
    choosy = False  # nor to one whose readings are all its targets
    acts_regardless = False  # it does something even where its contexts fail
    reshapes = False  # it adds or removes words; `apply` then returns the position to go on after
    restarts = False  # it ends the window
    clauses: tuple[str, ...] = ()  # those that it takes

    def __init_subclass__(cls) -> None:
        if "keyword" in vars(cls):
            ACTIONS[cls.keyword] = cls

    def __init__(self, arguments: Arguments) -> None:
        self.arguments = arguments
        self.tag_lists = [*arguments.tag_lists, *arguments.clauses.values()]

    def fault(self) -> str | None:
        """What is wrong with the arguments, if anything."""
        return None

    def apply(self, rule: Rule, window: Window, position: int) -> Collection[int]:
        """Run the rule at a cohort, and return the positions whose cohorts changed, with new states."""
        raise NotImplementedError


def reload(window: Window, positions: Collection[int]) -> Collection[int]:
    for position in positions:
        window.states[position] = None
    return positions


def mark(window: Window, step: Step, mwes: Iterable[MweArc], position: int = 0, indexes: Collection[int] = ()) -> None:
    """Note a rule on MWEs, where it is part of their reason, and on a word's readings if they are traced."""
    for mwe in mwes:
        if not (step.refused and step in mwe.reading.steps):
            mwe.reading = mwe.reading.marked(step)
    if indexes and window.lattice.tracing:
        readings = window.words[position].readings
        chosen = [readings[i] for i in indexes if not (step.refused and step in readings[i].steps)]
        window.lattice.rewrite(position, {reading: (reading.traced(step),) for reading in chosen})
