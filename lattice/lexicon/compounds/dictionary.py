"""A DELACF. Only an index of its spellings is built; a line is read in full when a text has it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from ...caching.disk import remembered
from ...caching.memo import Memo
from ...inflection.delaf import DelafEntry, read_delaf
from ...inflection.morphology import ABSENT, Feature, read_equivalences
from ...inflection.universal import UNIVERSAL, with_universal
from ...model.origin import DICTIONARY_FORM, Origin
from ...model.sentence import MweArc, Part, Reading
from ...text.documents import STRICT, Document, Log
from ...text.errors import LatticeError, Place, warn
from ...text.sources import Source
from ...text.trees import Damaged, Token
from ..code import CODE
from ..entry import THIS_FORM, Component, Entry, Schema, in_order
from ..file_kinds import DICTIONARY, is_equivalences
from ..matching.events import MatchFailure, MatchFault
from ..recutting.piece_keys import key_of, keys
from .head import headed
from .spelling import SpeltSentence, has_capitals_of

CATEGORY = "MWE"

_USUAL_LETTERS = {"s": ("Nb", "s"), "p": ("Nb", "p"), "m": ("Gen", "m"), "f": ("Gen", "f"), "n": ("Gen", "n")}
_SCHEMAS: Memo[int, tuple[Schema, ...]] = Memo(lambda size: (in_order(False, (THIS_FORM,) * size),))


def dictionaries(documents: Iterable[Document], settings: Iterable[Document], log: Log) -> list[Dictionary]:
    """Load these DELACF files. Each takes its letters from any equivalences file in its folder among the `settings`."""
    letters = {each.folder: each for each in settings if is_equivalences(each)}
    return [Dictionary(document, _letters(letters.get(document.folder), log), log) for document in documents]


def _letters(document: Document | None, log: Log) -> Mapping[str, Feature]:
    try:
        return _USUAL_LETTERS | (read_equivalences(Source(document.name, [document.text])) if document else {})
    except LatticeError as error:
        log.error("invalid", error)
        return _USUAL_LETTERS


class Dictionary:
    """One DELACF file. `letters` has the feature that each inflection code stands for."""

    def __init__(self, document: Document, letters: Mapping[str, Feature], log: Log) -> None:
        self.name = document.name
        self._document, self._letters = document, letters
        key = [CODE, DICTIONARY, document.digest]
        # By the first piece of their keys, a row for each spelling of a line: the other pieces, a tab, and its number.
        self._rows: dict[str, str] = remembered(key, self._indexed) if log is STRICT else self._indexed(log)
        self._lines = Memo(self._lines_of, 20_000)
        self._readings = Memo(self._readings_of)
        if not self._rows:
            warn("this dictionary has no compound", Place(document.name), "Lines of simple words are passed over.")

    def _indexed(self, log: Log = STRICT) -> dict[str, str]:
        def faulty(error: LatticeError) -> None:
            log.error("syntax", error)
            log.note_skipped(Damaged(Token("", error.place.text if error.place else "", 0)), self._document)

        rows: dict[str, list[str]] = defaultdict(list)
        for line in read_delaf(Source(self.name, [self._document.text]), faulty):
            first, _, rest = key_of(line.form).partition(" ")
            if rest:
                rows[first].append(f"{rest}\t{line.number}")
        return {first: "\n".join(own) for first, own in rows.items()}

    def _lines_of(self, first: str) -> dict[str, tuple[int, ...]]:
        """Return the numbers of the lines by their keys, which start with this piece. A key's mere start has none."""
        found: dict[str, tuple[int, ...]] = {}
        for row in self._rows[first].split("\n"):
            key, _, number = f"{first} {row}".partition("\t")
            found[key] = (*found.get(key, ()), int(number))
            while (key := key.rpartition(" ")[0]) and key not in found:
                found[key] = ()
        return found

    def entries(self) -> Iterator[Entry]:
        """Yield an entry for each line, for the commands that list or check a lexicon. No run matches these."""
        numbers = {int(row.rpartition("\t")[2]) for rows in self._rows.values() for row in rows.split("\n")}
        lines = self._document.text.split("\n")
        texts = [(text if number in numbers else "") + "\n" for number, text in enumerate(lines, 1)]
        components: Memo[str, Component] = Memo(lambda word: Component(word, (word,)))
        for line in read_delaf(Source(self.name, ["".join(texts)])):
            words = tuple(map(components.__getitem__, line.form.split()))
            place = Place(self.name, line.number, 1, lines[line.number - 1], len(line.form))
            yield Entry(line.lemma, 0, _tags(line), words, _SCHEMAS[len(words)], place)

    def arcs(self, text: SpeltSentence) -> Iterator[MweArc]:
        """Yield an arc for each reading of each line that some words of a sentence spell."""
        for start, stop, key, written in self._spans(text):
            parts = tuple([Part(at, text.words[at].readings) for at in range(start, stop)])
            for form, reading, origin in self._readings[key]:
                if has_capitals_of(form, written):
                    yield headed(reading, parts, False, origin)

    def failure(self, form: str, text: SpeltSentence) -> MatchFailure | None:
        """Return why the line with this form gave no arc to the first words that spell it, or None if none do."""
        for start, stop, key, written in self._spans(text):
            if key == key_of(form):
                fault = MatchFault.REPEAT if has_capitals_of(form, written) else MatchFault.CAPITALS
                return MatchFailure(fault, tuple(range(start, stop)))
        return None

    def _spans(self, text: SpeltSentence) -> Iterator[tuple[int, int, str, str]]:
        """Yield the start, stop, key and text of each row of words that spells some line, whatever its capitals."""
        rows, spellings, marks = self._rows, text.spellings, text.marks
        for start, firsts in enumerate(spellings):
            begun = [own for own in firsts if (first := _first(own[1])) in rows and own[1] in self._lines[first]]
            for stop, key, written in begun:
                index = self._lines[_first(key)]
                if index[key]:
                    yield start, stop, key, written
                if stop in marks:
                    key, written = f"{key} {keys[marks[stop]]}", written + marks[stop]
                    if index.get(key):
                        yield start, stop, key, written
                for end, more, more_written in spellings[stop]:
                    longer = f"{key} {more}"
                    if longer in index and (new := (end, longer, written + more_written)) not in begun:
                        begun.append(new)

    def _readings_of(self, key: str) -> list[tuple[str, Reading, Origin]]:
        """Return the readings of the lines that have a key, each with its line's form and its origin."""
        name = self.name
        return [
            (line.form, Reading(line.lemma, tags), Origin(DICTIONARY_FORM, f"`{line.form}`", Place(name, number)))
            for number in dict.fromkeys(self._lines[_first(key)][key])
            for line in read_delaf(Source(name, [self._document.line(number)]))
            if key_of(line.form) == key
            for letters in line.readings or [""]
            if (tags := tuple(dict.fromkeys([*_tags(line), *self._features(letters)])))
        ]

    def _features(self, letters: str) -> list[str]:
        """Return the tags for some inflection codes. If one has no known meaning, they are also kept as they are."""
        known = [self._letters[letter] for letter in letters if letter in self._letters]
        tags = with_universal(sorted(["=".join(feature) for feature in known if feature[1] != ABSENT]))
        return tags + [f"Inflection={letters}"] * (len(known) < len(letters))


def _first(key: str) -> str:
    return key.partition(" ")[0]


def _tags(line: DelafEntry) -> tuple[str, ...]:
    """Return the tags of a line. Its codes get `_` for a space, which a tag of the grammar cannot hold."""
    codes = ["_".join(code.split()) for code in line.codes]
    return tuple(dict.fromkeys([CATEGORY, UNIVERSAL.get(line.pos, "X"), line.pos, *codes]))
