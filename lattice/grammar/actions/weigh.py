"""WEIGHT, which adds to an arc's weight and leaves the choice to the best path."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from ..window import Window
from .action import Action

if TYPE_CHECKING:
    from ..rule import Rule


class Weight(Action):
    keyword = "WEIGHT"
    syntax = "NUMBER"
    keeps_tags = True
    needs_rivals = True

    def apply(self, rule: Rule, window: Window, position: int) -> Collection[int]:
        for hit in rule.hits(window, position):
            if hit.mwe is not None:
                hit.mwe.reading = hit.mwe.reading.weighed([rule.step])
            elif len(window.readings(hit.position)) > 1:
                old = window.words[hit.position].readings[hit.active]
                window.lattice.rewrite(hit.position, {old: (old.weighed([rule.step]),)})
        return ()  # no rule sees a weight


def weigh_together(rules: Sequence[Rule], window: Window, position: int) -> None:
    """Run WEIGHT rules that follow each other. None changes what another sees, so each MWE takes all at once."""
    mwes = window.lattice.over.get(position)
    own = window.word_rules[position] if mwes else -1
    if any(own & rule.bit or rule.redirects for rule in rules):  # one at a time, so that the steps are in their order
        for rule in rules:
            rule.action.apply(rule, window, position)
        return
    for mwe in mwes or ():
        if mwe.positions[0] == position:
            bits = window.mwe_rules[mwe]
            steps = [
                rule.step
                for rule in rules
                if bits & rule.bit
                and (
                    rule.is_exact_for(mwe)
                    or ((attempt := rule.mwe_target(window, mwe)) and rule.contexts_hold(attempt))
                )
            ]
            if steps:
                mwe.reading = mwe.reading.weighed(steps)
