"""Cutting one token into its words, by the `SPLIT` lines: *didn't*, *s'est*, *du*, *deu-se*, *darse*."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ..text.normalisation import fold, plain_spelling
from .description import AnalyserData
from .tagger import Tagger
from .tokens import PlacedWord, whole_match

_LONGEST = 100  # characters of a token that may be split
_GROUP = re.compile(r"\$([0-9])")


class CliticSplitter:
    """Applies the `SPLIT` and `WHOLE` lines. It asks the tagger whether a clitic's host may be a verb, say."""

    def __init__(self, description: AnalyserData, tagger: Tagger) -> None:
        self._description = description
        self._tagger = tagger
        self._regexes = [
            (whole_match(regex, line).for_short_texts(), templates, tags)
            for regex, templates, tags, line in description.split_regexes
        ]

    def words(self, token: str) -> list[PlacedWord]:
        """Return the words of a token, with their places in it. A word that stands in the token may be split again."""
        words = placed(token, self._forms(plain_spelling(token)) if len(token) <= _LONGEST else [token])
        if words[0].end == len(token):  # one word, or a contraction
            return words
        return [
            PlacedWord(form, start + first, start + last)
            for text, start, _ in words
            for form, first, last in self.words(text)
        ]

    def _forms(self, token: str) -> list[str]:
        """Return the forms that the first fitting line gives."""
        key = token.lower()
        if key in self._description.whole or key in self._description.doubtful_splits:
            return [token]
        if key in self._description.splits:
            return list(self._description.splits[key])
        is_address = "@" in token or "://" in token or key.startswith("www.")
        for search, templates, tags in self._regexes if len(token) < 64 and not is_address else ():
            if found := search(token):
                groups = [group or "" for group in found.groups()]
                forms = [_GROUP.sub(lambda n, groups=groups: groups[int(n[1]) - 1], each) for each in templates]  # type: ignore[misc]
                forms = list(filter(None, forms or groups))
                is_cut = len(forms) > 1 and max(map(len, forms)) < len(token)
                if is_cut and (not tags or self._is_host(forms[0], tags, key)):
                    return forms
        return [token]

    def _is_host(self, host: str, tags: Sequence[str], whole: str) -> bool:
        """Return whether `host` is a known word with one of these tags, and the whole token is no other word."""
        tagger, description, key = self._tagger, self._description, host.lower()
        if not set(tags).issuperset(description.forms.get(whole, ())):
            return False
        lemmas = [tagger.lemmatiser.lemma(key, tag) for tag in tags if tagger.may_have(key, tag)]
        is_listed = any(lemma in description.lemmas.get(tag, ()) for lemma in lemmas for tag in tags)
        if not (lemmas and (is_listed or key in description.forms or tagger.dictionary.entries(key)[0])):
            return False
        others = filter(None, map(tagger.dictionary.lemma, [whole, whole.capitalize()]))
        return next(others, key).lower().startswith((key, *lemmas))


def placed(token: str, forms: Sequence[str]) -> list[PlacedWord]:
    """Return these words of a token with their places in it.

    Words that stand in the token one after another, with at most punctuation between them, are spelt as it has them.
    Otherwise the token is a contraction, and each word stands for all of it.
    """
    if len(forms) == 1:
        return [PlacedWord(token, 0, len(token))]
    bounds = [at for at in range(len(token) + 1) if not (token[at:] and unicodedata.combining(token[at]))]
    words, rest = list[PlacedWord](), 0
    for form in forms:
        starts = [at for at in bounds if at == rest or (words and at > rest and not token[rest:at].isalnum())][:2]
        spans = [(start, end) for start in starts for end in bounds if fold(token[start:end]) == form.lower()]
        if not spans:
            break
        start, rest = spans[0][0], max([end for first, end in spans if first == spans[0][0]])
        words.append(PlacedWord(token[start:rest], start, rest))
    if len(words) == len(forms) and rest == len(token):
        return words
    if token[0].isupper():
        forms = [form.upper() for form in forms] if token[1:].isupper() else [forms[0].capitalize(), *forms[1:]]
    return [PlacedWord(form, 0, len(token)) for form in forms]
