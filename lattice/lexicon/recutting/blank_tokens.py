"""Matching across tokens that are only space, which spaCy and other tokenisers make of a second space or a line end."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import filterfalse
from operator import attrgetter

from ...caching.memo import Memo
from ...model.lattice import Lattice
from ...model.sentence import MweArc, Part
from ...text.normalisation import is_blank

_FORM = attrgetter("form")
_IS_BLANK = Memo(is_blank)


def without_blanks(lattice: Lattice, match: Callable[[Lattice], list[MweArc]]) -> list[MweArc]:
    """Return what `match` finds in a lattice when its blank tokens are left out, on the words of the whole one."""
    sentence = lattice.sentence
    if not any(map(_IS_BLANK.__getitem__, filterfalse(str.isalpha, map(_FORM, sentence.words)))):
        return match(lattice)
    in_mwes = {position for mwe in sentence.mwes for position in mwe.positions}
    kept = [at for at, word in enumerate(sentence.words) if at in in_mwes or not _IS_BLANK[word.form]]
    places = {position: place for place, position in enumerate(kept)}
    words = [sentence.words[position] for position in kept]
    for place, position in enumerate(kept):
        if position + 1 not in places and place + 1 < len(kept):  # a range may start after the blank
            words[place] = replace(words[place], after=sentence.words[kept[place + 1] - 1].after or " ")
    mwes = [replace(mwe, parts=tuple([Part(places[at], own) for at, own in mwe.parts])) for mwe in sentence.mwes]
    antecedents = sentence.coreference and {places[at]: own for at, own in sentence.coreference.items() if at in places}
    arcs = match(Lattice(replace(sentence, words=words, mwes=mwes, coreference=antecedents)))
    for mwe in arcs:
        first, last = mwe.positions[0], mwe.positions[-1]
        mwe.blanks = kept[last] - kept[first] - (last - first)
        mwe.move(tuple([Part(kept[place], readings) for place, readings in mwe.parts]))
    return arcs
