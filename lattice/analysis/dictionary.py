"""The word lists of `simplemma`, which give a lemma for each form that they know, and no tag."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import Any

from ..caching.disk import remembered
from ..caching.memo import Memo
from ..text.errors import LatticeError, Place, suggestion_and_list
from .description import AnalyserData

_MOST_UNPACKED = 200_000  # forms, which then take some 25 MB


class LemmaDictionary:
    """The word list that a `DICTIONARY` line names. If there is no such line, it knows no word."""

    def __init__(self, description: AnalyserData) -> None:
        self._lemmas: Mapping[str, str] = {}
        for code, (file, line) in description.dictionary[-1:]:
            self._lemmas = word_list(code, Place(file, line))
        self.is_present = bool(description.dictionary)
        self._recent = Memo(self._lemmas.get)  # a long list is compressed, and slow to search

    def lemma(self, form: str) -> str | None:
        """Return the lemma of a form that is spelt exactly so, or None if the form is not known."""
        return self._recent[form]

    def entries(self, key: str) -> tuple[str | None, str | None]:
        """Return the lemmas of a form in lower case and with a capital, which differ for German *essen*.

        A form that is known in neither way is tried without its accents, which a clitic may have brought, as in
        Spanish *dándose*.
        """
        if not (self.is_present and key[:1].isalpha()):
            return None, None
        lower, capital = self.lemma(key), self.lemma(key.capitalize())
        if lower is None and capital is None and not key.isascii():
            bare = unicodedata.normalize("NFC", unicodedata.normalize("NFD", key).replace("\u0301", ""))
            lower = self.lemma(bare) if bare != key else None
        return lower, capital


def word_list(code: str, place: Place | None = None) -> Mapping[str, str]:
    """Return the lemma of each form of the language with this code. `place` is where the code was written."""
    from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

    if code not in SUPPORTED_LANGUAGES:
        hint = suggestion_and_list(code, sorted(SUPPORTED_LANGUAGES), "It has")
        raise LatticeError(f"simplemma has no dictionary `{code}`", place, hint)
    return _indexed(code)


@cache
def _indexed(code: str) -> Mapping[str, str]:
    """Return a short list unpacked, and a long one with an index of its compressed text, which is slower to search.

    Either is kept in the cache, since indexing the Polish list takes two seconds.
    """
    from simplemma import __version__
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory
    from simplemma.strategies.dictionaries.stream_dictionary_factory import StreamMap

    def loaded() -> tuple[dict[str, str], dict[str, Any]]:
        built = StreamMap(code)
        if len(built) <= _MOST_UNPACKED:
            return dict(DefaultDictionaryFactory(0).get_dictionary(code)), {}
        return {}, {name: getattr(built, name) for name in StreamMap.__slots__}

    lemmas, fields = remembered(["simplemma", __version__, code, str(_MOST_UNPACKED)], loaded)
    index = StreamMap.__new__(StreamMap)
    for name, value in fields.items():
        setattr(index, name, value)
    return lemmas or index
