"""The lemma of a form that has been given a tag."""

from __future__ import annotations

from collections.abc import Callable

from ..text.normalisation import fold, plain_spelling
from .description import AnalyserData
from .dictionary import LemmaDictionary
from .tokens import whole_match

LONGEST_ENDING = 12
_BACK_OFF = 0.15  # how much each shorter ending counts, against the one before it
_AGREED, _LISTED, _KNOWN = 30.0, 30.0, 15.0  # factors for the dictionary's own lemma, one of `LEMMAS`, and a headword
_IRREGULAR = 0.1  # the share of the dictionary's lemma where no ending gives it
_MOST_CANDIDATES = 6

_CLOSE = 0.4  # how likely a second lemma must be, against the first, to be kept
NAME_TAGS = frozenset(["PROPN", "X", "SYM"])
"""Words with these universal tags keep their capitals in the lemma."""


class Lemmatiser:
    """Chooses among the lemmas that the endings and the dictionary propose.

    `may_have(form, tag)` tells whether a form, seen alone, is likely to have a tag.
    """

    def __init__(
        self, description: AnalyserData, dictionary: LemmaDictionary, may_have: Callable[[str, str], bool]
    ) -> None:
        self._description = description
        self._dictionary = dictionary
        self._may_have = may_have
        self._regexes = [(whole_match(each, line), lemmas) for each, lemmas, line in description.irregular_regexes]

    def lemma(self, form: str, tag: str) -> str:
        """Return the likeliest lemma of a form with this tag."""
        return self.lemmas(form, tag)[0]

    def lemmas(self, form: str, tag: str) -> list[str]:
        """Return the lemma that a line gives this form with this tag, or else the best guess and a close second."""
        key, description = fold(form), self._description
        lemma = description.irregular.get(key, {}).get(tag) or description.forms.get(key, {}).get(tag)
        lemma = lemma or next((lemmas[tag] for search, lemmas in self._regexes if tag in lemmas and search(key)), None)
        lemmas = [lemma] if lemma else self._guesses(form, tag)
        if tag not in NAME_TAGS:
            return lemmas
        is_start = key.startswith(lemmas[0]) and len(key) == len(written := plain_spelling(form))
        return [written[: len(lemmas[0])] if is_start else lemmas[0]]

    def _guesses(self, form: str, tag: str) -> list[str]:
        key, dictionary = fold(form), self._dictionary
        if not any(map(str.isalpha, key)):
            return [plain_spelling(form)]
        shares = self._by_endings(key, tag)
        lower, capital = dictionary.entries(key)
        given = {
            lemma.lower(): lemma for lemma in ((lower, capital) if form[0].isupper() else (capital, lower)) if lemma
        }
        for lemma, written in given.items():
            if shares.get(lemma, 0) < _IRREGULAR and lemma != key and self._may_have(written, tag):
                shares[lemma] = _IRREGULAR
        listed = self._description.lemmas.get(tag, ())
        for lemma in sorted(shares, key=shares.__getitem__, reverse=True)[: _MOST_CANDIDATES if given else None]:
            if lemma in given:
                shares[lemma] *= _AGREED
            elif dictionary.is_present and dictionary.lemma(lemma) == lemma:
                shares[lemma] *= _KNOWN
            if lemma in listed:
                shares[lemma] *= _LISTED
        ranked = sorted(shares, key=shares.__getitem__, reverse=True)
        close = [lemma for lemma in ranked[:2] if shares[lemma] >= _CLOSE * shares[ranked[0]]] or ranked[:1]
        return [self._as_written(lemma, given.get(lemma, lemma), tag) for lemma in close]

    def _as_written(self, lemma: str, written: str, tag: str) -> str:
        """Return the lemma with the dictionary's capital if that spelling has this tag, as a German noun does."""
        return written if written == lemma or self._may_have(written, tag) else lemma

    def _by_endings(self, key: str, tag: str) -> dict[str, float]:
        table, shares, weight = self._description.endings.get(tag, {}), dict[str, float](), 1.0
        for cut in range(max(len(key) - LONGEST_ENDING, 0), len(key) + 1):
            if endings := table.get(key[cut:]):
                for ending, share in endings.items():
                    if len(lemma := key[:cut] + ending) > 1 or lemma == key:
                        shares[lemma] = shares.get(lemma, 0) + weight * share
                weight *= _BACK_OFF
        shares.setdefault(key, weight * _BACK_OFF)
        return shares
