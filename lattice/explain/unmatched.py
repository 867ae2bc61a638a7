"""Why the lexicon did not propose an entry: the component, order, gap, link or restriction that failed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice, pairwise, product
from typing import NamedTuple

from ..lexicon.entry import Entry, Restriction, Schema, fold
from ..lexicon.expand import Lexicon
from ..lexicon.matching.plan import Plan, Spellings
from ..lexicon.matching.precedence import standing
from ..lexicon.naming.slots import form_pattern
from ..model.sentence import MweArc, Reading, Sentence, Word
from .account import Arc
from .spelling import listed, spelt
from .unlinked import GAP, IDLE, ORDER, TREE, Linkage

_MOST_PLACINGS = 2000
_MISSING, _RESTRICTED, _BARRED, _FITS = IDLE - 1, TREE + 1, 98, 99


class _Fault(NamedTuple):
    rank: int  # how many tests pass before this one fails
    closeness: int
    text: str


class Inquiry:
    """Into one sentence, as it was read. With `among`, only those words count as components.

    `form` is a canonical form that a productive entry should give, which tells the words meant for its slots.
    With an `entry`, the sentence is cut as the words of that entry ask.
    """

    def __init__(
        self,
        lexicon: Lexicon,
        sentence: Sentence,
        among: Sequence[int] | None = None,
        form: str = "",
        entry: Entry | None = None,
    ) -> None:
        self._lexicon = lexicon
        self._tokens: list[list[int]] = []
        if entry and (copy := lexicon.recutter.cut_for(lexicon.plan(entry), sentence)):
            sentence, self._tokens = copy.sentence, copy.tokens
            among = among and [at for at, own in enumerate(self._tokens) if own[0] in among]
        self._plans, self._placer = lexicon.look_up(sentence)
        self._matcher, self._words = self._placer.matcher, self._placer.syntax.words
        self._linkage = Linkage(self._placer, self._tokens)
        self._among = among
        self._form = form

    def entries(self) -> list[Entry]:
        """Those that have a word for each component, and a component for each word; listed ones first."""
        size, found = len(self._among or ()), []
        for plan in self._plans:
            places = list(map(self._allowed, self._matcher.places_of(plan)))
            if (len(places) == size and any(self._placings(places))) or (size == 1 and self._joined(plan)):
                found.append(plan.entry)
        return sorted(found, key=lambda entry: entry.is_productive)

    def has_words(self, entry: Entry) -> bool:
        plan = self._lexicon.plan(entry)
        return all(self._places(plan)) or bool(self._joined(plan))

    def positions(self, entry: Entry) -> set[int]:
        """Of the words that have some component's form or lemma."""
        plan = self._lexicon.plan(entry)
        found = set(map(self._placer.position, self._joined(plan).union(*self._places(plan))))
        return {at for position in found for at in self._tokens[position]} if self._tokens else found

    def reasons(self, entry: Entry) -> list[str]:
        """What each schema lacks where it comes nearest, the nearest of all first."""
        plan = self._lexicon.plan(entry)
        places = self._places(plan)
        placings = list(self._placings(places))
        faults = [(self._joined_fault(plan, schema, spellings), schema) for schema, spellings in plan.joined]
        apart = [schema for schema in entry.schemas if not schema.is_joined]
        faults += [(max([self._fault(plan, s, placing) for placing in placings]), s) for s in apart if placings]
        lines = [(fault.rank, f"schema {schema.spelling}: {fault.text}") for fault, schema in faults]
        if apart and not placings:
            lines.insert(0, (_MISSING, self._lack(entry, places)))
        return list(dict.fromkeys([line for _, line in sorted(lines, key=lambda line: -line[0])]))

    def _lack(self, entry: Entry, places: list[list[int]]) -> str:
        if all(places):
            return "one word would have to be two of its components"
        index = places.index([])
        component, opening = entry.components[index], f"component {index + 1}: no word has"
        if filler := self._fillers(entry).get(index):
            return f"{opening} the lemma `{filler}`"
        if component.slot:
            return f"{opening} the tag `{component.slot}`"
        return f"{opening} the form `{component.form}` or the lemma {_any_of(component.lemmas)}"

    def _fillers(self, entry: Entry) -> dict[int, str]:
        found = form_pattern(entry).match(self._form)
        slots = [index for index, component in enumerate(entry.components) if component.slot]
        return dict(zip(slots, map(fold, found.groups()), strict=True)) if found else {}

    def _allowed(self, positions: Iterable[int]) -> list[int]:
        return [at for at in positions if self._among is None or self._placer.position(at) in self._among]

    def _places(self, plan: Plan) -> list[list[int]]:
        """A word that is known to be meant for a slot counts even if it lacks the tag."""
        places, fillers = self._matcher.places_of(plan), self._fillers(plan.entry) if plan.slots else {}
        for index, component in enumerate(plan.entry.components):
            if index in fillers:
                names = [[fold(word.name(reading)) for reading in word.readings] for word in self._words]
                places[index] = [position for position, own in enumerate(names) if fillers[index] in own]
            elif component.slot and self._among is not None:
                places[index] = list(range(len(self._words)))
        return list(map(self._allowed, places))

    def _joined(self, plan: Plan) -> set[int]:
        return {at for _, spellings in plan.joined for at in self._allowed(self._matcher.places_of_joined(spellings))}

    def _placings(self, places: list[list[int]]) -> Iterator[tuple[int, ...]]:
        """A word for each component, in canonical order."""
        placings = islice(product(*places), _MOST_PLACINGS)
        return (p for p in placings if all(p.count(i) <= len(self._words[i].form.split()) for i in p))

    def _fault(self, plan: Plan, schema: Schema, placing: tuple[int, ...]) -> _Fault:
        closeness, linkage = min(placing) - max(placing), self._linkage
        if faults := list(self._misplaced(schema, placing)):
            rank, text = min(faults, key=lambda fault: fault[0])
            return _Fault(rank, closeness, text)
        for index, (position, restriction) in enumerate(zip(placing, schema.restrictions, strict=True)):
            if not self._matcher.fitting(self._words[position], plan.spellings[index], restriction):
                fault = self._unmet(self._words[position], plan, index, restriction)
                rank = _RESTRICTED + 2 * index + (restriction.condition is not None)
                return _Fault(rank, closeness, f"component {index + 1}, {linkage.name(position)}, {fault}")
        return self._refusal(plan, placing)

    def _misplaced(self, schema: Schema, placing: tuple[int, ...]) -> Iterator[tuple[int, str]]:
        in_text = [placing[index] for index in schema.order]
        if in_text and max(in_text) >= self._placer.syntax.size:
            yield IDLE, f"only a relation can lead to {self._linkage.name(max(in_text))}"
        if in_text != sorted(in_text):
            order = "".join([str(index + 1) for index in sorted(range(len(placing)), key=placing.__getitem__)])
            yield ORDER, f"the words come in the order {order}"
        if not in_text and (merged := [position for position in placing if placing.count(position) > 1]):
            yield ORDER, f"only an order can match {self._linkage.name(merged[0])}, which is several words in one"
        for (before, after), allowed in zip(pairwise(in_text), schema.gaps[1:], strict=True):
            if after - before - 1 > allowed:
                yield GAP, self._linkage.too_wide(before, after, allowed)
        yield from [self._linkage.fault(k, placing) for k in schema.links if not self._placer.holds(k, placing)]

    def _joined_fault(self, plan: Plan, schema: Schema, spellings: Spellings) -> _Fault:
        places = self._allowed(self._matcher.places_of_joined(spellings))
        for position in [parts[0].position for parts in self._matcher.joined(schema, spellings)]:
            if position in places:
                return self._refusal(plan, (position,) * len(schema.restrictions))
        if not places:
            return _Fault(
                _MISSING, 0, f"no word has the form `{spellings[0]}` or the lemma {_any_of(sorted(spellings[1]))}"
            )
        word, wanted = self._words[places[0]], schema.joined_restriction
        readings = self._matcher.fitting(word, spellings, wanted._replace(condition=None))
        fault = self._unfit(word, readings, wanted) if readings else _other_lemma(word, sorted(spellings[1]))
        return _Fault(_RESTRICTED, 0, f"{self._linkage.name(places[0])} {fault}")

    def _refusal(self, plan: Plan, placing: tuple[int, ...]) -> _Fault:
        """Of words that a schema fits."""
        closeness, positions = min(placing) - max(placing), tuple(sorted(set(map(self._placer.position, placing))))
        if barring := self._linkage.barring(plan, placing):
            return _Fault(_BARRED, closeness, barring)
        text, arcs = f"it fits {self._linkage.names(placing)}", self._proposals.get(positions, [])
        own = [standing(arc) for arc in arcs if arc.origin.has_line(plan.entry.place)]
        if own and standing(first := min(arcs, key=standing)) < own[0]:
            text += f", but gives way to `{first.reading.lemma}`, by its {first.origin}"
        return _Fault(_FITS, closeness, text)

    @cached_property
    def _proposals(self) -> dict[tuple[int, ...], list[MweArc]]:
        found: dict[tuple[int, ...], list[MweArc]] = {}
        for arc in self._lexicon.adaptation.applied(self._lexicon.proposals(self._plans, self._placer)):
            found.setdefault(arc.positions, []).append(arc)
        return found

    def _unmet(self, word: Word, plan: Plan, index: int, restriction: Restriction) -> str:
        component = plan.entry.components[index]
        if not (restriction.by_lemma or component.slot):
            return f"does not have the form `{component.form}`"
        if readings := self._matcher.fitting(word, plan.spellings[index], restriction._replace(condition=None)):
            return self._unfit(word, readings, restriction)
        if component.slot:
            return f"does not have the tag `{component.slot}`; it is {self._analyses(word, word.readings)}"
        return _other_lemma(word, component.lemmas)

    def _unfit(self, word: Word, readings: Sequence[Reading], restriction: Restriction) -> str:
        return f"does not meet `{spelt(restriction.node)}`; it is {self._analyses(word, readings)}"

    def _analyses(self, word: Word, readings: Sequence[Reading]) -> str:
        tagset = self._lexicon.tagset
        arcs = [Arc((), r, mapped=tagset.mapped_tags(word.form, r)) for r in readings]
        return listed(["not analysed" if arc.reading.is_placeholder else arc.in_full for arc in arcs], "or")


def _other_lemma(word: Word, wanted: Iterable[str]) -> str:
    return (
        f"has the lemma {_any_of(dict.fromkeys([reading.lemma for reading in word.readings]))}, not {_any_of(wanted)}"
    )


def _any_of(lemmas: Iterable[str]) -> str:
    return listed([f"`{lemma}`" for lemma in lemmas], "or")
