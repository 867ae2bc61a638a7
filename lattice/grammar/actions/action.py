"""The base class of every kind of rule."""

from __future__ import annotations

from typing import NamedTuple

from ..attempt import Attempt
from ..sets import Set
from .editor import Editor


class Arguments(NamedTuple):
    """What stands between a rule's keyword and its target."""

    flags: frozenset[str]
    tag_lists: list[Set]
    clauses: dict[str, Set]  # EXCEPT, BEFORE, AFTER
    side: str  # of ADDCOHORT
    level: int  # of `SUB:n`


ACTIONS: dict[str, type[Action]] = {}  # every kind of rule, by its keyword


class Action:
    """What one kind of rule does to the readings that it hits. Each rule of a grammar has an instance of its own.

    To add a kind, write a subclass with a `keyword` and an `act` method, as in `weigh.py`, and import its module in
    `__init__.py`. The engine finds the targets and tests the contexts. A kind that only rewrites one reading at a time
    is shorter still as a subclass of `retag.Retagging`, as `Unmap` is.

    `syntax` is what stands between the rule's options and its target, in Lark's notation. Its parts are `tags` (for
    `Arguments.tag_lists`), `clause*` (for `clauses`), `CLAUSE` (for `side`) and `NUMBER` (for `Step.amount`).
    """

    keyword = ""
    syntax = ""
    clauses: tuple[str, ...] = ()  # It takes these of EXCEPT, BEFORE and AFTER.

    # These tell the engine what to expect. The defaults suit a rule that changes tags.
    keeps_tags = False  # It changes the tags of no reading, which lets `lattice check` prove more.
    iterates = False  # Whenever it changes something, its section runs again.
    needs_rivals = False  # It does nothing to a cohort of one reading, so it is not tried there.
    only_narrows = False  # It is a plain SELECT or REMOVE, for which the engine has a shortcut.
    sees_earlier_mwes = False  # Its hits include the MWEs over the word that began at an earlier word.
    acts_regardless = False  # It has an `act_otherwise`.
    reshapes = False  # It adds or removes words, or cuts the window.
    restarts = False  # It cuts the window, after which the rules start over.

    def __init_subclass__(cls) -> None:
        if "keyword" in vars(cls):
            ACTIONS[cls.keyword] = cls

    def __init__(self, arguments: Arguments) -> None:
        self.arguments = arguments
        self.tag_lists = [*arguments.tag_lists, *arguments.clauses.values()]

    def fault(self) -> str | None:
        """Return a message on what is wrong with the arguments, or None. It is shown as the grammar loads."""
        return None

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        """Act at one word, on the targets whose contexts hold there. There is at least one.

        A hit is an MWE if `hit.mwe` is set, and otherwise the reading number `hit.index` of the word at
        `hit.position`. Make every change through the `editor`, so that it shows in `--trace` and `explain`.
        """
        raise NotImplementedError

    def act_otherwise(self, targets: list[Attempt], editor: Editor) -> None:
        """Act at a word where the contexts hold for none of the targets, if the action `acts_regardless`."""
        raise NotImplementedError
