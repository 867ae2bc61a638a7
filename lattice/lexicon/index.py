"""Which entries a sentence could hold, found without looking at the others.

Entries hang in a trie, one level a component, under the form or lemma that the component needs. A sentence
walks only the branches whose keys it has, so ten thousand entries that start with *take* cost nothing to a
sentence that has none of their second words.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import compress, count, product

from ..memo import Memo
from ..model.sentence import Reading, Sentence
from .entry import Component, Entry, fold

_DEPTH = 4  # deeper levels would multiply alternatives for no gain


class _Branch(dict[str, "_Branch"]):
    __slots__ = ("entries",)

    def __init__(self) -> None:
        self.entries: list[int] = []


@lru_cache(maxsize=1 << 12)
def _keys(component: Component, ways: tuple[bool, bool]) -> frozenset[str]:
    """The folded spellings, one of which a word must have to be this component by its form or by a lemma."""
    return frozenset(map(fold, (component.form,) * ways[0] + component.lemmas * ways[1]))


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
        self._simple_keys = {key: (key,) for key in self._vocabulary} | {key: self._known_keys(key) for key in aliases}

    def look_up(self, sentence: Sentence) -> tuple[list[int], dict[str, list[int]]]:
        """The numbers of the entries whose first components all occur, and the positions of each key."""
        where: dict[str, list[int]] = {}
        keys = self._keys_of_spellings(sentence)
        for index in compress(count(), keys):
            for key in keys[index] or ():
                if key not in where:
                    where[key] = [index >> 1]
                elif where[key][-1] != index >> 1:
                    where[key].append(index >> 1)
        numbers, branches = set[int](), [self._root]
        for branch in branches:
            numbers.update(branch.entries)
            if branch:
                branches += map(branch.__getitem__, filter(branch.__contains__, where))
        return sorted(numbers), where

    def _keys_of_spellings(self, sentence: Sentence) -> Sequence[tuple[str, ...] | None]:
        """For each word, the keys of its form and then those of its lemmas."""
        words = sentence.words
        if sentence.inventory is not None:  # simple words with one reading each are folded in one go
            text = "\n".join([f"{word.form}\n{word.readings[0].lemma}" for word in words])
            if " " not in text:
                return list(map(self._simple_keys.get, fold(text).split("\n")))
        return [keys for word in words for keys in (self._keys_of[word.form], self._keys_of_readings[word.readings])]

    def _add(self, number: int, entry: Entry) -> None:
        for ways in {tuple([r[:2] for r in schema.restrictions]) for schema in entry.schemas}:
            choices = list(map(_keys, entry.components, ways))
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
        return tuple({key for reading in readings for level in reading.levels() for key in self._keys_of[level.lemma]})

    def _known_keys(self, text: str) -> tuple[str, ...]:
        names = self._names(text)
        if " " in text:  # the analyser merged several words
            names += tuple([name for piece in names[0].split() for name in self._names(piece)])
        return tuple(self._vocabulary.intersection(names))
