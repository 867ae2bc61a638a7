"""What the lines of `.weights` files give a reading, a pair of neighbouring readings, and a component's analysis."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..caching.memo import Memo
from ..model.sentence import MweArc, Reading, fold, millionths
from .weights_file import COMPONENT, READING, TRANSITION, Terms, WeightLine

START, END, ANY = ">>>", "<<<", "*"
Mapped = Callable[[str, Reading], Sequence[str]]  # the tags that a lexicon gives a reading of this form
Side = frozenset[Terms]  # the sets of `TRANSITION` lines that a reading is in


def terms_of(form: str, reading: Reading, mapped: Mapped | None) -> list[str]:
    """Return all that lines can ask of a reading: its form, its lemmas and tags at every level, and its mapped tags."""
    own = [term for level in reading.levels() for term in (f'"{fold(level.lemma)}"', *level.tags)]
    return [ANY, f'"<{fold(form)}>"', *own, *(mapped(form, reading) if mapped else ())]


class TermIndex:
    """An index of sets of terms. Each set is filed under just one of its terms, a quoted one where there is any."""

    def __init__(self, sets: Iterable[Terms]) -> None:
        self._by_term = defaultdict[str, list[Terms]](list)
        for terms in dict.fromkeys(sets):
            self._by_term[min(terms, key=lambda term: (term[:2] != '"<', term[:1] != '"', term))].append(terms)

    def holding(self, terms: Iterable[str]) -> list[Terms]:
        """Return the sets of which a reading with these terms has every term."""
        own = dict.fromkeys(terms)
        return [each for term in own for each in self._by_term.get(term, ()) if own.keys() >= each]


class Profile(NamedTuple):
    """All that the lines see of a reading."""

    sets: tuple[Terms, ...]
    side: Side
    score: int  # of its `READING` lines, in millionths


class Weights:
    """The lines of a pack's `.weights` files, indexed. `mapped` gives the tags that the lexicon maps a reading to.

    `profiles[form, reading]` is what the lines see of a reading, and `between[left, right]` is the score of the
    transition between two sides, in millionths. `start` and `end` are the sides of a sentence's edges.
    """

    def __init__(self, lines: Iterable[WeightLine], mapped: Mapped | None = None) -> None:
        self._readings = defaultdict[Terms, list[WeightLine]](list)
        self._transitions = defaultdict[Terms, defaultdict[Terms, list[WeightLine]]](lambda: defaultdict(list))
        self._components = defaultdict[tuple[int, Terms], list[WeightLine]](list)
        self._sides: set[Terms] = set()
        for line in lines:
            if line.keyword == READING:
                self._readings[line.sets[0]].append(line)
            elif line.keyword == TRANSITION:
                self._transitions[line.sets[0]][line.sets[1]].append(line)
                self._sides.update(line.sets)
            elif line.keyword == COMPONENT:
                self._components[line.number, line.sets[1]].append(line)
        self._sets = TermIndex([*self._readings, *self._sides, *[terms for _, terms in self._components]])
        self.start, self.end = (self._profile([edge]).side for edge in (START, END))
        self.profiles: Memo[tuple[str, Reading], Profile] = Memo(lambda word: self._profile(terms_of(*word, mapped)))
        self.between: Memo[tuple[Side, Side], int] = Memo(lambda pair: total(self.of_transition(*pair)), 100_000)

    def of_reading(self, profile: Profile) -> list[WeightLine]:
        """Return the `READING` lines that hold for a reading."""
        return [line for terms in profile.sets for line in self._readings.get(terms, ())]

    def of_transition(self, left: Side, right: Side) -> list[WeightLine]:
        """Return the `TRANSITION` lines that hold between two neighbouring readings."""
        rows = [self._transitions[terms] for terms in left if terms in self._transitions]
        return [line for row in rows for terms in row.keys() & right for line in row[terms]]

    def of_component(self, mwe: MweArc, position: int, form: str, reading: Reading) -> list[WeightLine]:
        """Return the `COMPONENT` lines that hold for this analysis of an MWE's word at this position."""
        number, sets = mwe.part_number(position), self.profiles[form, reading].sets
        lines = [line for terms in sets for line in self._components.get((number, terms), ())]
        whole = {*terms_of("", mwe.reading, None), f'"{fold(mwe.canonical)}"'} if lines else set()
        return [line for line in lines if line.sets[0] <= whole]

    def _profile(self, terms: list[str]) -> Profile:
        sets = self._sets.holding(terms)
        profile = Profile(tuple(sets), frozenset(self._sides.intersection(sets)), 0)
        return profile._replace(score=total(self.of_reading(profile)))


def total(lines: Iterable[WeightLine]) -> int:
    """Return the sum of the weights of some lines, in millionths."""
    return sum([millionths(line.weight) for line in lines])
