"""Which entries a sentence could hold, found without looking at the others.

Entries hang in a trie, one level a component, under the form or lemma that the component needs. A sentence
walks only the branches whose keys it has, so ten thousand entries that start with *take* cost nothing to a
sentence that has none of their second words. The trie is plain data, and what hangs under a first key stays packed
until a sentence has that key.
"""

from __future__ import annotations

import marshal
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import compress, count, product
from typing import NamedTuple

from ..memo import Memo
from ..model.sentence import Reading, Sentence, Word
from .entry import Component, Entry, Schema, fold, run_together
from .tagset import Tagset

_DEPTH = 4  # deeper levels would multiply alternatives for no gain


_Branch = tuple[list[int], dict[str, "_Branch"]]  # the entries that end here, and the branches by their keys


class Tables(NamedTuple):
    everywhere: list[int]  # the entries that have only slots
    branches: dict[str, bytes]  # marshalled, by their keys
    vocabulary: set[str]  # all the keys
    keys: dict[str, tuple[str, ...]]  # of a folded word


@lru_cache(maxsize=1 << 12)
def _keys(component: Component, ways: tuple[bool, bool]) -> frozenset[str]:
    """The folded spellings, one of which a word must have to be this component by its form or by a lemma."""
    return frozenset(map(fold, (component.form,) * ways[0] + component.lemmas * ways[1]))


def index_tables(entries: Iterable[Entry], tagset: Tagset) -> Tables:
    """Entries are known by their numbers. The forms of joined words are added to the tagset's."""
    trie = _Trie(tagset)
    for number, entry in enumerate(entries):
        if not entry.inflection:
            trie.add(number, entry)
    keys: dict[str, tuple[str, ...]] = {key: (key,) for key in trie.vocabulary}
    for text in [*tagset.aliases, *tagset.forms]:
        keys[text] = tuple(trie.vocabulary.intersection(_all_names(text, tagset)))
    everywhere, branches = trie.root
    return Tables(everywhere, {key: marshal.dumps(branch) for key, branch in branches.items()}, trie.vocabulary, keys)


class Index:
    def __init__(self, tables: Tables, tagset: Tagset) -> None:
        self._tagset = tagset
        self._everywhere, packed, self._vocabulary, self._simple_keys = tables
        self._branches: Memo[str, _Branch] = Memo(
            lambda key: marshal.loads(packed[key]) if key in packed else ([], {}), 100_000
        )
        self.keys_of = Memo(self._known_keys, 100_000)
        self._keys_of_readings = Memo(self._lemma_keys)
        self.names: Memo[str, tuple[str, ...]] = Memo(lambda lemma: _names(lemma, tagset), 100_000)

    def look_up(self, sentence: Sentence) -> tuple[list[int], dict[str, list[int]]]:
        """The numbers of the entries whose first components all occur, and the positions of each key."""
        where: dict[str, list[int]] = {}
        keys = self._keys_of_spellings(sentence)
        for index in compress(count(), keys):
            position = index >> 1
            for key in keys[index] or ():
                if key not in where:
                    where[key] = [position]
                elif where[key][-1] != position:
                    where[key].append(position)
        present, numbers = where.keys(), list(self._everywhere)
        branches = list(map(self._branches.__getitem__, where))
        for entries, onward in branches:
            numbers += entries
            if onward:
                for key in onward.keys() & present:
                    branches.append(onward[key])
        return sorted(set(numbers)), where

    def lemmas(self, word: Word, reading: Reading) -> list[str]:
        """All that a reading counts as: by its own lemmas at every level, and by `FORMS`."""
        names = [name for level in reading.levels() for name in self.names[word.name(level)]]
        return [*names, *self._tagset.forms.get(fold(word.form), ())]

    def _keys_of_spellings(self, sentence: Sentence) -> Sequence[tuple[str, ...] | None]:
        """For each word, the keys of its form and then those of its lemmas."""
        words = sentence.words
        if sentence.inventory is not None:  # simple words with one reading each are folded in one go
            text = "\n".join([f"{word.form}\n{word.readings[0].lemma}" for word in words])
            if " " not in text:
                return list(map(self._simple_keys.get, fold(text).split("\n")))
        return [keys for word in words for keys in (self.keys_of[word.form], self._keys_of_readings[word.readings])]

    def _lemma_keys(self, readings: tuple[Reading, ...]) -> tuple[str, ...]:
        return tuple({key for reading in readings for level in reading.levels() for key in self.keys_of[level.lemma]})

    def _known_keys(self, text: str) -> tuple[str, ...]:
        return tuple(self._vocabulary.intersection(_all_names(text, self._tagset)))


class _Trie:
    def __init__(self, tagset: Tagset) -> None:
        self.root: _Branch = ([], {})
        self.vocabulary: set[str] = set()
        self._forms = tagset.forms
        self._forms_of: dict[str, list[str]] = {}
        for form, lemma in [(form, lemma) for form, lemmas in tagset.forms.items() for lemma in lemmas]:
            self._forms_of.setdefault(lemma, []).append(form)

    def add(self, number: int, entry: Entry) -> None:
        for ways in {tuple([r[:2] for r in schema.restrictions]) for schema in entry.schemas if not schema.is_joined}:
            self._hang(number, [_keys(c, way) for c, way in zip(entry.components, ways, strict=True) if not c.slot])
        for schema in entry.schemas:
            if schema.is_joined:
                form, lemmas = run_together(entry, schema)
                self._hang(number, [lemmas | {form}])
                self._add_joined_forms(entry, schema, min(lemmas))

    def _add_joined_forms(self, entry: Entry, schema: Schema, lemma: str) -> None:
        """The `FORMS` of the last piece of a joined word count behind the other pieces too."""
        *others, last = schema.links[0].members
        start = fold("".join([entry.components[index].form for index in others]))
        for stem in entry.components[last].lemmas if schema.restrictions[last].by_lemma else ():
            for form in self._forms_of.get(fold(stem), ()):
                self._forms[start + form] = (*self._forms.get(start + form, ()), lemma)

    def _hang(self, number: int, choices: list[frozenset[str]]) -> None:
        self.vocabulary.update(*choices)
        for path in product(*choices[:_DEPTH]):
            entries, onward = self.root
            for key in path:
                if key not in onward:
                    onward[key] = ([], {})
                entries, onward = onward[key]
            entries.append(number)


def _names(lemma: str, tagset: Tagset) -> tuple[str, ...]:
    """The keys under which a lemma of the input is known."""
    folded = fold(lemma).replace("# ", " ")  # Apertium marks the invariable end of a lemma
    return (folded, *tagset.aliases.get(folded, ()))


def _all_names(text: str, tagset: Tagset) -> tuple[str, ...]:
    """Of a form or a lemma."""
    names = _names(text, tagset)
    names += tagset.forms.get(names[0], ())
    if " " in text:  # the analyser merged several words
        names += tuple([name for piece in names[0].split() for name in _names(piece, tagset)])
    return names
