"""Making the arcs of the lattice from a match of an entry."""

from __future__ import annotations

from itertools import product
from math import prod

from ...model.origin import AMBIGUOUS_SCHEMA, SURE_SCHEMA, Origin
from ...model.sentence import MweArc, Part, Reading, plain_reading
from ...text.errors import LatticeError
from ..entry import Component
from .plan import EntryPlan
from .search import EntryMatch

MOST_ANALYSES = 5_000  # of one match, each of which is an arc


def arcs_of_match(plan: EntryPlan, match: EntryMatch, lemma: str) -> list[MweArc]:
    """Return the arcs of a match: one for each analysis of its inflecting components, whose features it takes."""
    schema, parts, traits, form = match
    origin = Origin(SURE_SCHEMA if schema.sure else AMBIGUOUS_SCHEMA, schema.spelling, plan.entry.place)
    if plan.guesses:
        parts = tuple(map(_guessed, parts, plan.entry.components))
    if not plan.inflecting:
        return [MweArc(_reading(lemma, plan.entry.tags + traits, None), parts, None, schema.sure, origin, form)]
    if len(plan.inflecting) == 1 and len(only := parts[plan.inflecting[0]].readings) == 1:
        reading = _reading(lemma, plan.entry.tags + only[0].tags + traits, only[0].sub)
        return [MweArc(reading, parts, plan.inflecting[0], schema.sure, origin, form)]
    inflecting = {parts[index].position: index for index in plan.inflecting}  # a merged token counts once
    last, arcs = [*inflecting.values()][-1], []
    if prod([len(parts[index].readings) for index in inflecting.values()]) > MOST_ANALYSES:
        subject = f"the words that inflect `{form}` ({plan.entry.place})"
        message = f"{subject} have more than {MOST_ANALYSES:,} analyses together"
        raise LatticeError(message, hint="Let fewer of its components inflect, or restrict them.")
    for analyses in product(*[parts[index].readings for index in inflecting.values()]):
        tags, own, sub = plan.entry.tags, parts, None
        for (position, index), analysis in zip(inflecting.items(), analyses, strict=True):
            tags, sub = tags + analysis.tags, analysis.sub
            if len(parts[index].readings) > 1:
                own = tuple([Part(position, (analysis,)) if part.position == position else part for part in own])
        arcs.append(MweArc(_reading(lemma, tags + traits, sub), own, last, schema.sure, origin, form))
    return arcs


def _guessed(part: Part, component: Component) -> Part:
    """Give a component's `guess` to a word that the analyser does not know, which has a `*` and no tag."""
    lemma, tags = part.readings[0][:2]
    if component.guess and component.lemmas and not tags and lemma[:1] == "*":
        return Part(part.position, (Reading(component.lemmas[0], component.guess),))
    return part


def _reading(lemma: str, tags: tuple[str, ...], sub: Reading | None) -> Reading:
    return plain_reading((lemma, tuple(dict.fromkeys(tags)), sub, 0.0, None, False, ()))
