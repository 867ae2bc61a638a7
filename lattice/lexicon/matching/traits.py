"""The traits of a match: tags such as `<via:passive>` that tell the rules how it lies in the text and in the tree."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ..entry import Component, fold
from ..naming.slots import PRODUCTIVE
from .links import exception, routes_taken
from .plan import EntryPlan
from .tree import SentenceTree
from .words import ComponentWords


def traits(plan: EntryPlan, at: tuple[int, ...], words: ComponentWords, tree: SentenceTree) -> tuple[str, ...] | None:
    """Return the traits of a match whose components are at these positions, or None if the entry does not allow it."""
    entry, related = plan.entry, plan.schemas.related_without_heads if tree.has_no_heads else plan.schemas.related
    routes = routes_taken(related, at, tree) if related else ()
    own = list(map(tree.own_position, at)) if tree.mentions else at
    # A pronoun cannot be a component and also stand in for one.
    if (own is not at and len(set(own)) < len(set(at))) or (entry.barred and exception(entry.barred, at, routes, tree)):
        return None
    found = [f"<via:{name}>" for name in routes] if routes else []
    if shape := tree.shape(own):
        found += [f"<apart:{shape[0]}>", f"<head:{own.index(shape[1]) + 1 if shape[1] in own else 0}>"]
    if len(at) > 1 and at[0] == at[-1] and " " not in tree.words[at[0]].form:
        found.append("<joined>")
    else:
        is_mistagged, tagset, inflected = False, tree.tagset, []
        for index, position in enumerate(at):
            word, (form, lemmas, slot) = tree.words[position], plan.wanted[index]
            if slot or form == (given := fold(word.form)) or entry.components[index].varies:
                continue
            if form not in given.split() and form not in tagset.spellings.get(given, ()):
                found.append(f"<inflected:{index + 1}>")
                inflected.append(index)
                is_mistagged |= given in tagset.forms and not words.is_tagged_as(word, lemmas)
        if is_mistagged:
            found.append("<mistagged>")
        if entry.is_variant:
            found += _departures(entry.components, at, inflected)
    return (*found, PRODUCTIVE) if plan.slots else tuple(found)


def _departures(components: Sequence[Component], at: Sequence[int], changed: Sequence[int]) -> list[str]:
    """Return how a match departs from its line in dictionary notation. The `changed` components have another form."""
    stressed = [at[index] for index, component in enumerate(components) if not component.is_clitic]
    fixed = [index for index, component in enumerate(components) if not (component.is_clitic or component.inflects)]
    gap = max(at) + 1 - min(at) - len(set(at))
    is_reordered = stressed != sorted(stressed)
    if is_reordered:
        expected = sum([component.free for component in components])
    else:
        expected = sum([min(components[n].free, _between(at, n - 1, n)) for n in range(1, len(at))])
    inserted = sum([max(_between(at, one, other) - _free(components, one, other), 0) for one, other in pairwise(fixed)])
    found = [f"<extra:{max(gap - expected, 0)}>", f"<inserted:{inserted}>"]
    return found + ["<reordered>"] * is_reordered + ["<altered>"] * any(index in fixed for index in changed)


def _between(at: Sequence[int], one: int, other: int) -> int:
    """Return the number of words between two components that are no components themselves."""
    low, high = sorted([at[one], at[other]])
    return sum([position not in at for position in range(low + 1, high)])


def _free(components: Sequence[Component], one: int, other: int) -> int:
    return sum([component.free for component in components[one + 1 : other + 1]])
