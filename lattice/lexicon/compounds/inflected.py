"""Matching entries that have a paradigm: each path is walked over the text, whose analyses bind its variables.

Values are compared under their universal names, so `Nb=p`, `Number=Plur` and Apertium's `pl` are one.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

from ...caching.memo import Memo
from ...inflection.lines import EITHER
from ...inflection.morphology import ABSENT
from ...inflection.universal import features_of, own_value, universal_category, universal_value, with_universal
from ...model.origin import PARADIGM, Origin
from ...model.sentence import MweArc, Part, Reading, Word, fold
from ..catalogue import Catalogue
from ..entry import Entry, Equations, Inflection, Unit
from ..index.neighbourhoods import stretches
from ..matching.events import MatchFailure, MatchFault
from ..matching.limits import HORIZON
from ..recutting.piece_keys import keys
from .head import headed
from .paths import PathPiece, first_keys, paths_of
from .spelling import SpeltSentence

_CITED = ("Sing", "Masc", "Nom")  # the values of a word that is written as its lemma, if its analysis does not say

_Values = Mapping[str, list[str]]  # by category
_Bindings = dict[str, str]


class _PathProgress(NamedTuple):
    """How far the walk along a path has come in the text."""

    stop: int  # the position after the words that it has entered
    left: tuple[str, ...] = ()  # their pieces that it has not yet passed
    entered: tuple[tuple[int, int], ...] = ()  # each word, with its component; -1 for inserted text
    chosen: tuple[tuple[int, Reading], ...] = ()  # the analyses that met the equations
    is_own: bool = False  # the pieces are those of the last word's own form
    past_mark: bool = True  # any mark in the blank before `stop` is behind it


class ParadigmMatcher:
    """Matches those entries of a catalogue that have a paradigm."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue, self._tagset, self._index = catalogue, catalogue.tagset, catalogue.index
        self._entries = Memo(self._ranked_entry)
        self._of_form = Memo(self._form_pieces)
        self._of_readings = Memo(self._lemma_pieces)
        self._paths = Memo(paths_of)
        self._features = Memo(features_of)

    def arcs(self, text: SpeltSentence) -> Iterator[MweArc]:
        """Yield the matches in a sentence. A very long one is looked up in parts."""
        size = len(text.words)
        numbers = self._look_up(text, range(size))
        parts = stretches(size, len(numbers))
        for part in parts if numbers else ():
            starts = range(part.start, size if part.stop == size else part.stop - HORIZON)
            yield from self._arcs_from(text, starts, numbers if len(parts) == 1 else self._look_up(text, part))

    def _arcs_from(self, text: SpeltSentence, positions: range, numbers: set[int]) -> Iterator[MweArc]:
        """Yield the matches of these entries that start at these words."""
        candidates = sorted(map(self._entries.__getitem__, numbers), key=itemgetter(0))
        wanted = set[str]().union(*[starts for _, _, starts in candidates])
        for start in positions:
            word = text.words[start]
            names = [key for _, key, _ in text.spellings[start]]
            pieces = [*self._of_form[word.form], *self._of_readings[word.readings]]
            if len(names) > 1 or not wanted.isdisjoint(pieces):
                names += [name for reading in word.readings for name in self._lemmas(word, reading)]
                firsts = {name.partition(" ")[0] for name in names}
                for _, entry, starts in candidates:
                    if not starts.isdisjoint(firsts):
                        yield from self._matches(entry, text, start)

    def _ranked_entry(self, number: int) -> tuple[tuple[Any, ...], Entry, set[str]]:
        """Return the rank of an entry, the entry, and the pieces with which its matches may start."""
        entry = self._catalogue.numbered(number)[0]
        assert entry.inflection
        return self._catalogue.order.rank(entry), entry, first_keys(entry.inflection)

    def _look_up(self, text: SpeltSentence, part: range) -> set[int]:
        """Return the numbers of the entries whose pieces a path could pass in this part of a text."""
        words, marks = text.words[part.start : part.stop], text.marks
        found = set(chain.from_iterable([self._of_form[word.form] for word in words]))
        found.update(*[self._of_readings[word.readings] for word in words])
        respelt = [own for own in text.spellings[part.start : part.stop] if len(own) > 1]
        found.update(*[key.split(" ") for own in respelt for _, key, _ in own])
        found.update([keys[marks[position + 1]] for position in part if position + 1 in marks] if marks else ())
        return set(self._index.by_piece.numbers(found))

    def _form_pieces(self, form: str) -> tuple[str, ...]:
        """Return the pieces of a form, and of the lemmas that it counts as by `FORMS` or where it is not analysed."""
        return _pieces_of([*self._index.names[form], *self._tagset.forms.get(fold(form), ())], form)

    def _lemma_pieces(self, readings: tuple[Reading, ...]) -> tuple[str, ...]:
        lemmas = [lemma for reading in readings for lemma in reading.word_lemmas]
        return _pieces_of([name for lemma in lemmas for name in self._index.names[lemma]])

    def failure(self, entry: Entry, text: SpeltSentence) -> MatchFailure:
        """Return why an entry has no match in a text, with the words that come nearest to one."""
        for start in range(len(text.words)):
            for mwe in self._matches(entry, text, start, strict=False):
                words, readings = zip(*[(at, readings[0]) for at, readings in mwe.parts], strict=True)
                return MatchFailure(MatchFault.FEATURES, words, readings=readings)
        names = [{keys[each] for each in (word.form, *map(word.name, word.readings))} for word in text.words]
        wanted = [{keys[each] for each in (component.form, *component.lemmas)} for component in entry.components]
        places = [[at for at, own in enumerate(names) if own & spellings] for spellings in wanted]
        if not all(places):
            return MatchFailure(MatchFault.NO_WORD)
        return MatchFailure(MatchFault.ORDER, tuple(chain(*places)))

    def _matches(self, entry: Entry, text: SpeltSentence, start: int, strict: bool = True) -> Iterator[MweArc]:
        """Yield the matches of an entry from a word. Unless `strict`, any form of a unit that inflects will do."""
        assert entry.inflection
        sure = any(schema.sure for schema in entry.schemas)
        origin = Origin(PARADIGM, entry.inflection[0], entry.place)
        for progress, features in self._walk(entry.inflection, text, _PathProgress(start), strict):
            if progress.left or not progress.entered:
                continue
            words, chosen = sorted(progress.entered, key=lambda word: (word[1] < 0, word[1])), dict(progress.chosen)
            parts = tuple([Part(at, (chosen[at],) if at in chosen else text.words[at].readings) for at, _ in words])
            tags = with_universal([f"{category}={own_value(category, value)}" for category, value in features.items()])
            head = next((n for n, (_, own) in enumerate(words) if own >= 0 and entry.components[own].inflects), None)
            analysis, given = Reading("") if head is None else parts[head].readings[0], _by_category(features)
            tags += [tag for tag in analysis.tags if not any(name in given for name, _ in self._features[tag])]
            reading = Reading(entry.form, tuple(dict.fromkeys([*entry.tags, *tags])), analysis.sub)
            mwe = headed(reading, parts, sure, origin) if head is None else MweArc(reading, parts, head, sure, origin)
            mwe.reading = reading._replace(lemma=entry.citation)
            yield mwe

    def _walk(
        self, inflection: Inflection, text: SpeltSentence, start: _PathProgress, strict: bool
    ) -> Iterator[tuple[_PathProgress, dict[str, str]]]:
        """Yield where each way through a paradigm ends, and the features of the whole. A free variable gives none."""
        for path in self._paths[inflection]:
            ways: list[tuple[_PathProgress, _Bindings]] = [(start, {})]
            for part in path:
                if ways and (part.text or part.unit):
                    ways = [new for way in ways for new in self._advance(part, text, *way, strict)]
            output = {name: value for part in path if not part.unit for name, value in part.equations}
            for progress, bound in ways:
                values = {c: bound.get(v) if v[0] == "$" else universal_value(c, v) for c, v in output.items()}
                yield progress, {category: value for category, value in values.items() if value and value != ABSENT}

    def _advance(
        self, part: PathPiece, text: SpeltSentence, progress: _PathProgress, bound: _Bindings, strict: bool
    ) -> Iterator[tuple[_PathProgress, _Bindings]]:
        """Yield each way to pass one piece of a path, with the variables that are then bound."""
        unit, equations = part.unit, part.equations if strict else ()
        if unit is None:
            yield from [(progress, bound)] * (part.text == EITHER)
            wanted = part.text.replace(EITHER, "-")
            yield from [(after, bound) for piece, after in _pieces(text, progress, part.component) if piece == wanted]
        elif unit[3]:
            for after, features in self._walk(unit[3], text, progress, strict):
                inner = [(at, own + part.component * (own >= 0)) for at, own in after.entered[len(progress.entered) :]]
                after = after._replace(entered=(*progress.entered, *inner))
                yield from [(after, new) for new in _solve(equations, _by_category(features), True, bound)]
        else:
            for piece, after in _pieces(text, progress, part.component):
                at = after.stop - 1
                word = text.words[at]
                for reading, is_cited in self._analyses(word, piece, after, unit):
                    if dict(after.chosen).get(at, reading) == reading:
                        chosen = after._replace(chosen=(*after.chosen, (at, reading)))
                        values = self._values(word, reading)
                        yield from [(chosen, new) for new in _solve(equations, values, is_cited, bound)]

    def _analyses(self, word: Word, piece: str, progress: _PathProgress, unit: Unit) -> list[tuple[Reading, bool]]:
        """Return the readings by which a piece is a form of the unit, each with whether it is written as its lemma."""
        lemmas = {keys[lemma] for lemma in unit[1] or unit[:1]}
        size, found = keys[word.form].count(" ") + 1, []
        for reading in word.readings if progress.is_own else ():
            own = [name.split(" ") for name in self._lemmas(word, reading)]
            if any(len(name) == size and name[size - 1 - len(progress.left)] in lemmas for name in own):
                found.append(reading)
        if not found and piece == keys[unit[0]]:
            found = list(word.readings)
        return [(reading, piece in lemmas) for reading in found]

    def _lemmas(self, word: Word, reading: Reading) -> list[str]:
        return [keys[name.replace("#", "")] for name in self._index.lemmas(word, reading)]

    def _values(self, word: Word, reading: Reading) -> _Values:
        values: dict[str, list[str]] = {}
        tags = [tag for level in reading.levels() for tag in level.tags]
        for tag in [*tags, *self._tagset.mapped_tags(word.form, reading)]:
            for category, value in self._features[tag]:
                if value not in values.setdefault(category, []):
                    values[category].append(value)
        return values


def _pieces_of(lemmas: Iterable[str], *forms: str) -> tuple[str, ...]:
    texts = [*forms, *[lemma.replace("#", "") for lemma in lemmas]]
    return tuple({piece for text in texts for piece in keys[text].split(" ")})


def _by_category(features: Mapping[str, str]) -> _Values:
    return {universal_category(category): [value] for category, value in features.items()}


def _pieces(text: SpeltSentence, progress: _PathProgress, component: int) -> Iterator[tuple[str, _PathProgress]]:
    """Yield each piece of the text that can come next, with the progress after it."""
    if progress.left:
        yield progress.left[0], progress._replace(left=progress.left[1:])
    elif not progress.past_mark and progress.stop in text.marks:
        yield keys[text.marks[progress.stop]], progress._replace(is_own=False, past_mark=True)
    else:
        for number, (stop, key, _) in enumerate(text.spellings[progress.stop]):
            first, *left = key.split(" ")
            entered = (*progress.entered, *[(at, component) for at in range(progress.stop, stop)])
            yield first, _PathProgress(stop, tuple(left), entered, progress.chosen, number == 0, False)


def _solve(equations: Equations, values: _Values, is_cited: bool, bound: _Bindings) -> list[_Bindings]:
    """Return the ways to bind the variables so that a word with these values meets the equations.

    A word that lacks a category agrees with any value, but does not pass for a form that it may not be.
    """
    ways = [bound]
    for category, wanted in equations:
        own = values.get(universal_category(category), [])
        if wanted[0] == "$":
            if own:
                ways = [way | {wanted: value} for way in ways for value in own if way.get(wanted, value) == value]
        elif wanted == ABSENT:
            ways = [] if own else ways
        else:
            value = universal_value(category, wanted)
            ways = ways if value in own or (not own and is_cited == (value in _CITED)) else []
    return ways
