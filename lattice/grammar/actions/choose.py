"""SELECT, REMOVE and IFF, which take arcs out of the lattice."""

from __future__ import annotations

from collections.abc import Collection
from operator import itemgetter

from ...model.sentence import NO_READING
from ..attempt import Attempt
from ..sets import Set
from ..windows.order import survivors
from ..windows.window import Window
from .action import Action, Arguments
from .editor import Editor, split_hits

_ON_LAST_READING = ("UNSAFE", "UNMAPLAST")  # the options with which a rule can act on a word's only reading


class Select(Action):
    """Removes every arc that can share a path with none of the hits."""

    keyword = "SELECT"
    iterates = keeps_tags = needs_rivals = only_narrows = sees_earlier_mwes = True

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        words, over = editor.window.words, editor.lattice.over
        position, indexes, mwes = split_hits(hits)
        covers = [set(mwe.positions) for mwe in mwes] + ([{position}] if indexes else [])
        own = tuple([words[position].readings[index] for index in indexes])
        keep = {at: own if at == position else () for at in sorted(set.intersection(*covers))}
        keep = {at: readings for at, readings in keep.items() if len(readings) < len(words[at].readings)}
        nearby = dict.fromkeys([mwe for at in sorted(set.union(*covers)) for mwe in over.get(at, ())])
        rivals = [mwe for mwe in nearby if mwe not in mwes and not any(c.isdisjoint(mwe.positions) for c in covers)]
        if not keep and not rivals:
            return
        editor.window.order.remember(words[position])
        if editor.keep_only(keep, rivals):
            editor.mark(mwes, position, range(len(words[position].readings)) if indexes else ())
        else:
            editor.mark(mwes, position, indexes, refused=True)


class Remove(Action):
    """Removes the hits, unless they are the last readings of a word."""

    keyword = "REMOVE"
    iterates = keeps_tags = True

    def __init__(self, arguments: Arguments) -> None:
        super().__init__(arguments)
        self.needs_rivals = self.only_narrows = arguments.flags.isdisjoint(_ON_LAST_READING)

    def act(self, hits: list[Attempt], editor: Editor) -> None:
        position, indexes, _ = split_hits(hits)
        word = editor.window.words[position]
        if len(indexes) < len(word.readings) or position in editor.lattice.over:
            editor.remove(hits)
            return
        editor.window.order.remember(word)
        if "UNMAPLAST" in self.arguments.flags:
            _unmap_last(position, editor)
        elif "UNSAFE" in self.arguments.flags and word.readings != (NO_READING,):
            editor.keep_only({position: (NO_READING,)})
        # Otherwise the last readings of a plain word stay, and vislcg3's trace says nothing of it.


class Iff(Select):
    """Acts as SELECT where the contexts hold, and as REMOVE where they do not."""

    keyword = "IFF"
    only_narrows = False
    acts_regardless = True

    def __init__(self, arguments: Arguments) -> None:
        super().__init__(arguments)
        self._remove = Remove(arguments)
        self.needs_rivals = self._remove.needs_rivals

    def act_otherwise(self, targets: list[Attempt], editor: Editor) -> None:
        self._remove.act(targets, editor)


def narrow(window: Window, position: int, target: Set, selects: bool) -> Collection[int]:
    """Select or remove the readings of a word that are in the set `target`, and return its position.

    This is a shortcut for the usual case, in which no MWE covers the word and nobody wants a report. The outcome is
    worked out once for all the words that look alike to the grammar. Without it, Apertium's French rules take 1.5 times
    as long.
    """
    state = window.states[position] or window.load(position)
    key = target.node if selects else ~target.node
    if key not in state.narrowings:
        hit = [index for index, sets in enumerate(state.sets_at(0)) if sets & target.mask]
        kept = hit if selects else survivors(state.own, hit)
        signatures = tuple([state.signatures[index] for index in kept])
        picker = itemgetter(*kept) if len(kept) > 1 else itemgetter(slice(kept[0], kept[0] + 1))
        narrowed = window.cohorts.states[signatures, len(kept), state.static]
        state.narrowings[key] = picker, kept != sorted(kept), narrowed
    pick, shuffled, narrowed = state.narrowings[key]
    word = window.words[position]
    if shuffled:
        window.order.remember(word)
    word.readings = pick(word.readings)
    window.states[position] = None if window.cohorts.network.min_max_tags else narrowed
    return (position,)


def _unmap_last(position: int, editor: Editor) -> None:
    """Remove all the readings of a word but the last, and take the mapping tags off that one."""
    *others, last = editor.window.words[position].readings
    if others:
        editor.keep_only({position: (last,)})
    if (tags := tuple(editor.window.unmapped(list(last.tags)))) != last.tags:
        editor.retag(position, {last: (last._replace(tags=tags, mapped=False, source=None),)})
