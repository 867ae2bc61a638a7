"""Where the forms of simple words come from: the interface, and a DELAF behind it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import NamedTuple, Protocol

from ..caching.memo import Memo
from ..text.sources import Source
from .delac import part_of_speech
from .delaf import read_delaf


class Query(NamedTuple):
    word: str
    pos: str
    is_lemma: bool = True  # otherwise it is any form of its lemma


class Lexeme(NamedTuple):
    lemma: str
    forms: list[tuple[str, str]]  # each with the letters of one reading


class SimpleWords(Protocol):
    def look_up(self, queries: Collection[Query]) -> Mapping[Query, list[Lexeme]]:
        """All the words of a dictionary are asked for at once. Those that are not known are left out."""


class Delaf:
    """Reads its source once, and keeps only what may be asked for."""

    def __init__(self, source: Source) -> None:
        self._source = source

    def look_up(self, queries: Collection[Query]) -> Mapping[Query, list[Lexeme]]:
        lemmas = {(word, pos) for word, pos, is_lemma in queries if is_lemma}
        forms = {(word, pos) for word, pos, is_lemma in queries if not is_lemma}
        open_classes = {pos for _, pos in forms}  # any of their lemmas may yet turn out to have a wanted form
        classes = Memo(part_of_speech)
        lexemes: dict[tuple[str, str], Lexeme] = {}
        found: dict[Query, list[Lexeme]] = {}
        for line in read_delaf(self._source):
            pos = classes[line.pos]
            key = line.lemma, pos
            if pos in open_classes or key in lemmas:
                if (lexeme := lexemes.get(key)) is None:
                    lexeme = lexemes[key] = Lexeme(line.lemma, [])
                    if key in lemmas:
                        found[Query(*key)] = [lexeme]
                lexeme.forms.extend([(line.form, reading) for reading in line.readings or [""]])
                if (line.form, pos) in forms:
                    owners = found.setdefault(Query(line.form, pos, False), [])
                    owners += [] if lexeme in owners else [lexeme]
        return found
