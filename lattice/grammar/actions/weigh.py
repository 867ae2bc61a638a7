"""WEIGHT, which adds to an arc's weight and leaves the choice to the best path."""

from __future__ import annotations

from ..attempt import Attempt
from .action import Action
from .editor import Editor


class Weight(Action):
    """Adds the rule's amount to each hit that has a rival."""

    keyword = "WEIGHT"
    syntax = "NUMBER"
    keeps_tags = True
    needs_rivals = True

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        for hit in hits:
            if hit.mwe or len(editor.window.readings(hit.position)) > 1:
                editor.weigh(hit)
