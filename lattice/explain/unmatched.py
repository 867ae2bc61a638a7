"""Why the lexicon did not propose an entry: the component, order, gap or restriction that failed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise, product

from ..lexicon.entry import Entry, Restriction, Schema
from ..lexicon.expand import Lexicon
from ..lexicon.matching import Matcher, Plan
from ..model.sentence import Sentence, Word
from .account import Arc
from .spelling import counted, listed, spelt

_MOST_PLACINGS = 2000


class Inquiry:
    """Into one sentence, as it was read. With `among`, only those words count as components."""

    def __init__(self, lexicon: Lexicon, sentence: Sentence, among: Sequence[int] | None = None) -> None:
        self._lexicon = lexicon
        self._words = sentence.words
        self._numbers, where = lexicon.index.look_up(sentence)
        self._matcher = Matcher(sentence.words, where, lexicon.index, lexicon.tagset)
        self._among = among

    def entries(self) -> list[Entry]:
        """Those that have a word for each component, and a component for each word."""
        found = [self._lexicon.entries[number] for number in self._numbers]
        return [e for e in found if len(e.components) == len(self._among or ()) and any(self._placings(Plan(e)))]

    def has_words(self, entry: Entry) -> bool:
        return all(self._places(Plan(entry)))

    def positions(self, entry: Entry) -> set[int]:
        """Of the words that have some component's form or lemma."""
        return set().union(*self._places(Plan(entry)))

    def reasons(self, entry: Entry) -> list[str]:
        """What each schema lacks where it comes nearest, the nearest of all first."""
        plan = Plan(entry)
        for number, (component, places) in enumerate(zip(entry.components, self._places(plan), strict=True), 1):
            if not places:
                wanted = _any_of(component.lemmas)
                return [f"component {number}: no word has the form `{component.form}` or the lemma {wanted}"]
        placings = list(self._placings(plan))
        if not placings:
            return ["one word would have to be two of its components"]
        nearest = [max([self._fault(plan, schema, placing) for placing in placings]) for schema in entry.schemas]
        lines = [
            (-rank, f"schema {s.spelling}: {fault}") for s, (rank, _, fault) in zip(entry.schemas, nearest, strict=True)
        ]
        return list(dict.fromkeys([line for _, line in sorted(lines, key=lambda line: line[0])]))

    def _places(self, plan: Plan) -> list[list[int]]:
        found = map(self._matcher.places, plan.keys)
        return [[place for place in places if self._among is None or place in self._among] for places in found]

    def _placings(self, plan: Plan) -> Iterator[tuple[int, ...]]:
        """A word for each component, in canonical order."""
        placings = islice(product(*self._places(plan)), _MOST_PLACINGS)
        return (p for p in placings if all(p.count(i) <= len(self._words[i].form.split()) for i in p))

    def _fault(self, plan: Plan, schema: Schema, placing: tuple[int, ...]) -> tuple[int, int, str]:
        """How many tests pass before one fails; how close the words are; and the failure."""
        closeness = min(placing) - max(placing)
        in_text = [placing[index] for index in schema.order]
        if in_text != sorted(in_text):
            order = "".join([str(index + 1) for index in sorted(range(len(placing)), key=placing.__getitem__)])
            return 0, closeness, f"the words come in the order {order}"
        for (before, after), allowed in zip(pairwise(in_text), schema.gaps[1:], strict=True):
            if after - before - 1 > allowed:
                between = f"between {self._name(before)} and {self._name(after)}"
                return (
                    1,
                    closeness,
                    f"the gap {between} has {counted(after - before - 1, 'word')}, and may have {allowed}",
                )
        for index, (position, restriction) in enumerate(zip(placing, schema.restrictions, strict=True)):
            if not self._matcher.fitting(self._words[position], plan.spellings[index], restriction):
                fault = self._unmet(self._words[position], plan, index, restriction)
                rank = 2 + 2 * index + (restriction.condition is not None)
                return rank, closeness, f"component {index + 1}, {self._name(position)}, {fault}"
        return 99, closeness, f"it fits {listed(list(map(self._name, sorted(placing))))}"

    def _unmet(self, word: Word, plan: Plan, index: int, restriction: Restriction) -> str:
        component = plan.entry.components[index]
        if not restriction.by_lemma:
            return f"does not have the form `{component.form}`"
        readings = self._matcher.fitting(word, plan.spellings[index], restriction._replace(condition=None))
        if not readings:
            own = dict.fromkeys([reading.lemma for reading in word.readings])
            return f"has the lemma {_any_of(own)}, not {_any_of(component.lemmas)}"
        tagset = self._lexicon.tagset
        arcs = [Arc((), r, mapped=tagset.tags_of(tagset.own_facts(word.form, r))) for r in readings]
        return f"does not meet `{spelt(restriction.node)}`; it is {listed([arc.in_full for arc in arcs], 'or')}"

    def _name(self, position: int) -> str:
        return f"{self._words[position].form} ({position + 1})"


def _any_of(lemmas: Iterable[str]) -> str:
    return listed([f"`{lemma}`" for lemma in lemmas], "or")
