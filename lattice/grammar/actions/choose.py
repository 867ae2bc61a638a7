"""SELECT, REMOVE and IFF, which take arcs out of the lattice."""

from __future__ import annotations

from collections.abc import Collection
from operator import itemgetter
from typing import TYPE_CHECKING

from ...model.sentence import NO_READING, MweArc
from ..attempt import Attempt
from ..order import survivors
from ..window import Window
from .action import Action, Arguments, mark, reload

if TYPE_CHECKING:
    from ..rule import Rule

_ON_LAST_READING = ("UNSAFE", "UNMAPLAST")  # the options with which a rule can act on a word's only reading


class _Choice(Action):
    iterates = needs_rivals = choosy = keeps_tags = True
    selects: bool

    def apply(self, rule: Rule, window: Window, position: int) -> Collection[int]:
        lattice = window.lattice
        if rule.by_reading or lattice.tracing or rule.level or not self.choosy or position in lattice.over:
            hits = rule.hits(window, position, starting_only=not self.selects)
            if not hits or not (rule.redirects or _any_starts(hits, position)):
                return ()
            return (select if self.selects else remove)(rule, window, hits)
        # The usual case: the readings of one word share their contexts, and the outcome is a known state.
        if not rule.exact and not rule.contexts_hold(Attempt(window, position)):
            return ()
        state = window.states[position] or window.load(position)
        key = rule.target.node if self.selects else ~rule.target.node
        if key not in state.narrowings:
            hit = [index for index, view in enumerate(state.views[0]) if rule.target.node in view]
            kept = hit if self.selects else survivors(state.own, hit)
            signatures = tuple([state.signatures[index] for index in kept])
            picker = itemgetter(*kept) if len(kept) > 1 else itemgetter(slice(kept[0], kept[0] + 1))
            narrowed = window.cohorts.states[signatures, len(kept), state.static]
            state.narrowings[key] = picker, kept != sorted(kept), narrowed
        pick, shuffled, narrowed = state.narrowings[key]
        word = window.words[position]
        if shuffled:
            window.order.remember(word)
        word.readings = pick(word.readings)
        window.states[position] = None if window.cohorts.network.extremes else narrowed
        return (position,)


class Select(_Choice):
    keyword = "SELECT"
    selects = True


class Remove(_Choice):
    keyword = "REMOVE"
    selects = False

    def __init__(self, arguments: Arguments) -> None:
        super().__init__(arguments)
        self.needs_rivals = self.choosy = arguments.flags.isdisjoint(_ON_LAST_READING)


class Iff(Action):
    """SELECT where the contexts hold, and REMOVE where they do not."""

    keyword = "IFF"
    keeps_tags = True
    iterates = needs_rivals = True
    acts_regardless = True

    def __init__(self, arguments: Arguments) -> None:
        super().__init__(arguments)
        self.needs_rivals = arguments.flags.isdisjoint(_ON_LAST_READING)

    def apply(self, rule: Rule, window: Window, position: int) -> Collection[int]:
        targets = rule.targets(window, position, starting_only=False)
        if not _any_starts(targets, position):
            return ()
        hits = rule.passing(targets)
        return select(rule, window, hits) if hits else remove(rule, window, targets)


def select(rule: Rule, window: Window, hits: list[Attempt]) -> Collection[int]:
    """Remove every arc that can share a path with none of the hits."""
    lattice = window.lattice
    position, indexes, mwes = _sorted_out(hits)
    covers = [set(mwe.positions) for mwe in mwes] + ([{position}] if indexes else [])
    contested = set.intersection(*covers)
    own = tuple([window.words[position].readings[index] for index in indexes])
    keep = {i: own if i == position else () for i in sorted(contested)}
    keep = {i: readings for i, readings in keep.items() if len(readings) < len(window.words[i].readings)}
    nearby = dict.fromkeys([mwe for i in sorted(set.union(*covers)) for mwe in lattice.over.get(i, ())])
    rivals = [mwe for mwe in nearby if mwe not in mwes and all(not cover.isdisjoint(mwe.positions) for cover in covers)]
    if not keep and not rivals:
        return ()
    window.order.remember(window.words[position])
    changed = lattice.remove(keep, rivals, rule.step)
    if changed is None:
        return _refuse(rule, window, hits)
    mark(window, rule.step, mwes, position, range(len(window.words[position].readings)) if indexes else ())
    return reload(window, changed)


def remove(rule: Rule, window: Window, hits: list[Attempt]) -> Collection[int]:
    lattice = window.lattice
    position, indexes, mwes = _sorted_out(hits)
    word = window.words[position]
    left = tuple([word.readings[index] for index in survivors(len(word.readings), indexes)])
    window.order.remember(word)
    if not left and position not in lattice.over:
        if "UNMAPLAST" in rule.flags:
            return _unmap_last(rule, window, position)
        if "UNSAFE" in rule.flags and word.readings != (NO_READING,):
            left = (NO_READING,)
        else:
            return ()  # the last readings of a plain word stay, and vislcg3's trace says nothing of it
    changed = lattice.remove({position: left} if indexes else {}, mwes, rule.step)
    return _refuse(rule, window, hits) if changed is None else reload(window, changed)


def _any_starts(attempts: list[Attempt], position: int) -> bool:
    """An MWE that began earlier has had its turn; here it is only spared."""
    return any(attempt.position == position for attempt in attempts)


def _unmap_last(rule: Rule, window: Window, position: int) -> Collection[int]:
    """Remove all the readings of a word but the last, and take the mapping tags off that one."""
    word = window.words[position]
    last, tags = word.readings[-1], tuple(window.unmapped(list(word.readings[-1].tags)))
    if len(word.readings) == 1 and tags == last.tags:
        return ()
    if len(word.readings) > 1:
        window.lattice.remove({position: (last,)}, [], rule.step)
    if tags != last.tags:
        word.readings = (last._replace(tags=tags, mapped=False, source=None),)
        mark(window, rule.step, (), position, [0])
    return reload(window, [position])


def _sorted_out(hits: list[Attempt]) -> tuple[int, list[int], list[MweArc]]:
    """The word whose own readings are hit, their indexes, and the MWEs that are hit."""
    own = [hit for hit in hits if hit.mwe is None]
    position = (own or hits)[0].position
    indexes = sorted({hit.active for hit in own if hit.position == position})
    return position, indexes, list(dict.fromkeys([hit.mwe for hit in hits if hit.mwe is not None]))


def _refuse(rule: Rule, window: Window, hits: list[Attempt]) -> Collection[int]:
    position, indexes, mwes = _sorted_out(hits)
    mark(window, rule.step._replace(refused=True), mwes, position, indexes)
    return ()
