"""Which entries a sentence could hold, found without looking at the others.

Entries hang in a trie, one level a component, under the form or lemma that the component needs. A sentence
walks only the branches whose keys it has, so ten thousand entries that start with *take* cost nothing to a
sentence that has none of their second words.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import product

from ..memo import Memo
from ..model.sentence import Reading, Word
from .entry import Component, Entry, Restriction, fold

_DEPTH = 4  # deeper levels would multiply alternatives for no gain


class _Branch(dict[str, "_Branch"]):
    __slots__ = ("entries",)

    def __init__(self) -> None:
        self.entries: list[int] = []


def _keys(component: Component, restriction: Restriction) -> tuple[str, ...]:
    """The folded spellings, one of which a word must have to be this component."""
    lemmas = component.lemmas if restriction.by_lemma else ()
    return tuple(dict.fromkeys(map(fold, (component.form, *lemmas) if restriction.by_form else lemmas)))


class Index:
    def __init__(self, entries: Iterable[Entry], aliases: Mapping[str, tuple[str, ...]]) -> None:
        # Sorted, so that the order of lexicon lines never decides anything.
        self.entries = sorted(entries, key=lambda entry: entry[:4])
        self._aliases = aliases
        self._root = _Branch()
        self._vocabulary: set[str] = set()
        self._keys_of = Memo(self._known_keys, 100_000)
        self._keys_of_readings = Memo(self._lemma_keys)
        self.names = Memo(self._names, 100_000)
        for number, entry in enumerate(self.entries):
            self._add(number, entry)

    def look_up(self, words: list[Word]) -> tuple[list[Entry], dict[str, list[int]]]:
        """The entries whose first components all occur, and the positions of each key."""
        where: dict[str, list[int]] = {}
        of_form, of_readings = self._keys_of, self._keys_of_readings
        for position, word in enumerate(words):
            for key in of_form[word.form] + of_readings[word.readings]:
                if key not in where:
                    where[key] = [position]
                elif where[key][-1] != position:
                    where[key].append(position)
        numbers, branches = set[int](), [self._root]
        for branch in branches:
            numbers.update(branch.entries)
            if branch:
                branches += [branch[key] for key in branch.keys() & where.keys()]
        return [self.entries[number] for number in sorted(numbers)], where

    def _add(self, number: int, entry: Entry) -> None:
        patterns = {tuple([r[:2] for r in schema.restrictions]): schema for schema in entry.schemas}
        for schema in patterns.values():
            choices = list(map(_keys, entry.components, schema.restrictions))
            self._vocabulary.update(*choices)
            for path in product(*choices[:_DEPTH]):
                branch = self._root
                for key in path:
                    if key not in branch:
                        branch[key] = _Branch()
                    branch = branch[key]
                branch.entries.append(number)

    def _names(self, lemma: str) -> tuple[str, ...]:
        """The keys under which a lemma of the input is known."""
        folded = fold(lemma).replace("# ", " ")  # Apertium marks the invariable end of a lemma
        return (folded, *self._aliases.get(folded, ()))

    def _lemma_keys(self, readings: tuple[Reading, ...]) -> tuple[str, ...]:
        if len(readings) == 1 and readings[0].sub is None:
            return self._keys_of[readings[0].lemma]
        return tuple({key for reading in readings for level in reading.levels() for key in self._keys_of[level.lemma]})

    def _known_keys(self, text: str) -> tuple[str, ...]:
        lower = text.lower()
        if text.isascii() and " " not in text and lower not in self._aliases:
            return (lower,) if lower in self._vocabulary else ()
        names = self._names(text)
        if " " in text:  # the analyser merged several words
            names += tuple([name for piece in names[0].split() for name in self._names(piece)])
        return tuple(self._vocabulary.intersection(names))
