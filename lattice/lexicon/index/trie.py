"""The index, which finds the entries that a sentence could hold without looking at the others.

Entries hang in a trie, one level a component, under the form or lemma that the component needs. A sentence
walks only the branches whose keys it has, so ten thousand entries that start with *take* cost nothing to a
sentence that has none of their second words. The trie is plain data, and what hangs under a first key stays packed
until a sentence has that key. The entries that are kept as text join it then, from the rows of their `LineIndex`.
"""

from __future__ import annotations

import marshal
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import lru_cache
from itertools import compress, count, product
from operator import methodcaller
from typing import TYPE_CHECKING, NamedTuple

from ...caching.memo import Memo
from ...model.sentence import Reading, Sentence, Word
from ...model.tagset import Tagset
from ..compounds.paths import first_keys
from ..entry import Component, Entry, Schema, fold, run_together
from ..recutting.piece_keys import key_of

if TYPE_CHECKING:
    from ..loading.line_index import LineIndex

_DEPTH = 4  # deeper levels would multiply alternatives for no gain
_MOST_ROWS = 30_000  # that are open at one time
FILE_BITS = 25  # the number of an entry that is kept as text has that of its file, from 1, above so many bits

_KEYS_OF_NEED = methodcaller("split", "\t")
_Branch = tuple[list[int], dict[str, "_Branch"]]  # the entries that end here, and the branches by their keys


class IndexTables(NamedTuple):
    """The index of the entries that were built on loading, as plain data for the cache."""

    everywhere: list[int]  # the entries that have only slots
    branches: dict[str, bytes]  # marshalled, by their keys
    vocabulary: set[str]  # all the keys
    starts: dict[str, bytes]  # the branches of the entries that have a paradigm, by the pieces that they start with


@lru_cache(maxsize=1 << 12)
def _keys(component: Component, ways: tuple[bool, bool]) -> frozenset[str]:
    """Return the folded spellings, one of which a word must have to be this component by its form or by a lemma."""
    return frozenset(map(fold, (component.form,) * ways[0] + component.lemmas * ways[1]))


def index_tables(entries: Iterable[Entry], tagset: Tagset) -> IndexTables:
    """Return the index of these entries, by their numbers. The forms of joined words are added to the tagset's."""
    trie = _TrieBuilder(tagset)
    starts: _Branch = ([], {})
    for number, entry in enumerate(entries):
        if entry.inflection:
            _hang(starts, number, [first_keys(entry.inflection)])
        else:
            trie.add(number, entry)
    by_word, by_piece = ({key: marshal.dumps(own) for key, own in root[1].items()} for root in (trie.root, starts))
    return IndexTables(trie.root[0], by_word, trie.vocabulary, by_piece)


class Trie:
    """A trie that opens its branches on first use, from their `packed` bytes and the `rows` of each `LineIndex`."""

    def __init__(self, packed: Mapping[str, bytes], rows: Sequence[Mapping[str, str]]) -> None:
        self._packed = packed
        self._rows = [(number << FILE_BITS, own) for number, own in enumerate(rows, 1) if own]
        self._branches = Memo(self._opened, 100_000)
        self._open_rows = 0

    def __bool__(self) -> bool:
        return bool(self._packed or self._rows)

    def numbers(self, present: Set[str]) -> list[int]:
        """Return the entries at the ends of the paths that have only these keys. One may come several times."""
        numbers: list[int] = []
        branches = list(map(self._branches.__getitem__, present))
        for entries, onward in branches:
            numbers += entries
            if onward:
                for key in onward.keys() & present:
                    branches.append(onward[key])
        return numbers

    def _opened(self, key: str) -> _Branch:
        """Return the branch under a first key, with both the built and the deferred entries."""
        if self._open_rows > _MOST_ROWS:
            self._branches.clear()
            self._open_rows = 0
        branch: _Branch = marshal.loads(self._packed[key]) if key in self._packed else ([], {})
        for first, by_key in self._rows:
            for row in by_key[key].split("\n") if key in by_key else ():
                number, *needs = row.rstrip(" ").split(" ")
                _hang(branch, first + int(number), map(_KEYS_OF_NEED, needs))
                self._open_rows += 1
        return branch


class Index:
    """Finds the entries whose words a sentence has. A *key* is a folded form or lemma that some component has."""

    def __init__(self, tables: IndexTables, tagset: Tagset, deferred: Sequence[LineIndex] = ()) -> None:
        self._tagset = tagset
        self._everywhere = tables.everywhere
        self.has_only_slots = bool(tables.everywhere)  # some entry has only slots, and is tried in every sentence
        self.vocabulary = tables.vocabulary.union(*[each.vocabulary.splitlines() for each in deferred])
        # The words that an input may have cut. One with an escaped space is written for input that has it as one token.
        self.with_marks = sorted([word for word in self.vocabulary if not word.isalpha() and " " not in word])
        # A word such as `clair_de_lune` may be cut where no mark shows it, so its first piece is a key too.
        self.before_blanks = {key_of(word).partition(" ")[0] for word in self.with_marks if "_" in word}
        self.vocabulary |= self.before_blanks
        self.by_word = Trie(tables.branches, [each.by_word for each in deferred])
        self.by_piece = Trie(tables.starts, [each.by_piece for each in deferred])  # of the entries with a paradigm
        self.keys_of = Memo(self._known_keys, 50_000)
        self._keys_of_readings = Memo(self._lemma_keys)
        self.names: Memo[str, tuple[str, ...]] = Memo(lambda lemma: _names(lemma, tagset), 100_000)

    def look_up(self, sentence: Sentence) -> tuple[set[int], dict[str, list[int]]]:
        """Return the numbers of the entries that the sentence could hold, and the positions of each key."""
        where = self.positions(sentence)
        return {*self._everywhere, *self.by_word.numbers(where.keys())}, where

    def positions(self, sentence: Sentence) -> dict[str, list[int]]:
        """Return the positions of the words that have each key."""
        where: dict[str, list[int]] = {}
        keys = self._keys_of_spellings(sentence)
        for index in compress(count(), keys):
            position = index >> 1
            for key in keys[index]:
                if key not in where:
                    where[key] = [position]
                elif where[key][-1] != position:
                    where[key].append(position)
        return where

    def lemmas(self, word: Word, reading: Reading) -> list[str]:
        """Return all the lemmas that a reading counts as, by those of its words and by `FORMS` lines."""
        own = reading.word_lemmas if reading.sub else [word.name(reading)]
        names = [name for lemma in own for name in self.names[lemma]]
        return [*names, *self._tagset.forms.get(fold(word.form), ())]

    def _keys_of_spellings(self, sentence: Sentence) -> Sequence[tuple[str, ...]]:
        """Return, for each word, the keys of its form and then those of its lemmas."""
        words = sentence.words
        if sentence.inventory is not None:  # simple words with one reading each are folded in one go
            text = "\n".join([f"{word.form}\n{word.readings[0].lemma}" for word in words])
            if " " not in text:
                return list(map(self.keys_of.__getitem__, fold(text).split("\n")))
        return [keys for word in words for keys in (self.keys_of[word.form], self._keys_of_readings[word.readings])]

    def _lemma_keys(self, readings: tuple[Reading, ...]) -> tuple[str, ...]:
        return tuple({key for reading in readings for lemma in reading.word_lemmas for key in self.keys_of[lemma]})

    def _known_keys(self, text: str) -> tuple[str, ...]:
        """Return the keys that a form or a lemma of the input may count as."""
        names = _names(text, self._tagset)
        names += self._tagset.forms.get(names[0], ())
        if " " in text:  # the analyser merged several words
            names += tuple([name for piece in names[0].split() for name in self.names[piece]])
        return tuple(self.vocabulary.intersection(names))


class _TrieBuilder:
    """Builds the trie of the entries that are built on loading."""

    def __init__(self, tagset: Tagset) -> None:
        self.root: _Branch = ([], {})
        self.vocabulary: set[str] = set()
        self._forms = tagset.forms
        self._forms_of: dict[str, list[str]] = {}
        for form, lemma in [(form, lemma) for form, lemmas in tagset.forms.items() for lemma in lemmas]:
            self._forms_of.setdefault(lemma, []).append(form)

    def add(self, number: int, entry: Entry) -> None:
        self.vocabulary.update(*[_keys(each, (True, True)) for each in entry.components if not each.slot])
        for ways in {tuple([r[:2] for r in schema.restrictions]) for schema in entry.schemas if not schema.is_joined}:
            self._hang(number, [_keys(c, way) for c, way in zip(entry.components, ways, strict=True) if not c.slot])
        for schema in entry.schemas:
            if schema.is_joined:
                form, lemmas = run_together(entry, schema)
                self._hang(number, [lemmas | {form}])
                self._add_joined_forms(entry, schema, min(lemmas))

    def _add_joined_forms(self, entry: Entry, schema: Schema, lemma: str) -> None:
        """Let the `FORMS` of the last piece of a joined word count after the other pieces too."""
        *others, last = schema.links[0].members
        start = fold("".join([entry.components[index].form for index in others]))
        for stem in entry.components[last].lemmas if schema.restrictions[last].by_lemma else ():
            for form in self._forms_of.get(fold(stem), ()):
                self._forms[start + form] = (*self._forms.get(start + form, ()), lemma)

    def _hang(self, number: int, choices: list[frozenset[str]]) -> None:
        self.vocabulary.update(*choices)
        _hang(self.root, number, choices[:_DEPTH])


def _hang(branch: _Branch, number: int, choices: Iterable[Iterable[str]]) -> None:
    """Put an entry at the end of each path that has one key from each of these choices."""
    for path in product(*choices):
        entries, onward = branch
        for key in path:
            if key not in onward:
                onward[key] = ([], {})
            entries, onward = onward[key]
        entries.append(number)


def _names(lemma: str, tagset: Tagset) -> tuple[str, ...]:
    """Return the folded lemma of the input, and the other names that `LEMMA` lines give it."""
    folded = fold(lemma).replace("# ", " ")  # Apertium marks the invariable end of a lemma
    return (folded, *tagset.aliases.get(folded, ()))
