"""How a corpus writes words that stand side by side: its contractions, clitics, elisions and capitals."""

from __future__ import annotations

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ....formats.running_text import RunningText, running_text_of
from ....model.sentence import Word, fold
from ..corpus import TrainingExample
from .expressions import CorpusVocabulary, lemma_of, tag_of

APOSTROPHES = ("'", "’")
_JOINTS = (" ", "", "-")
_LEAST_CASES = 2  # of a contraction, a joint or an elision; one may be a slip
_CAPITALISED = 0.8  # the share of its words inside a sentence, for a part of speech to take a capital


class CitedWord(NamedTuple):
    """A word of a citation form. Its form and lemma are folded."""

    form: str
    lemma: str
    tag: str


class Orthography:
    """Counts how a corpus writes neighbouring words, and writes other words in the same way."""

    def __init__(self, examples: Sequence[TrainingExample], vocabulary: CorpusVocabulary) -> None:
        self._vocabulary = vocabulary
        # Two words as they are written together, by their forms: `du` for `de` and `le`.
        self._pairs = defaultdict[tuple[str, str], Counter[str]](Counter)
        # What stands between an uninflected word of a part of speech and a form: nothing, in `dar` and `se`.
        self._joints = defaultdict[tuple[str, str], Counter[str]](Counter)
        # The forms of a lemma, by the letter with which the next word starts.
        self._before = defaultdict[str, dict[str, Counter[str]]](lambda: defaultdict(Counter))
        self._capitals = defaultdict[str, Counter[bool]](Counter)  # by part of speech
        for example in examples:
            self._count_pairs(example.sentence.words, running_text_of(example.sentence))
            for word in example.sentence.words[1:]:
                self._capitals[tag_of(word)][word.form[:1].isupper()] += 1
        self._initials = sorted({form[0] for form in vocabulary.lemmas_of if form[:1].isalpha()})

    def written(self, words: Sequence[CitedWord]) -> str:
        """Return the words as the corpus would write them in a row."""
        text, at = "", 0
        while at < len(words):
            word, following = words[at], words[at + 1 : at + 3]
            if following and (elided := self._elided(word, following[0])):
                text += elided
            elif following and (contracted := self._contracted(word, *following)):
                text, at = f"{text}{contracted} ", at + 1
            else:
                text += self._spelt(word) + (self._joint(word, following[0]) if following else "")
            at += 1
        return text.strip()

    def elisions(self, word: CitedWord) -> dict[str, str]:
        """Return the elided forms of a word, each with the letters before which it stands."""
        found = defaultdict[str, str](str)
        for letter in self._initials:
            found[self._elided_before(word, letter)] += letter
        return {form: letters for form, letters in found.items() if form}

    def takes_capital(self, tag: str) -> bool:
        """Return whether the words of a part of speech have a capital, as German nouns do."""
        return bool(tag) and self._capitals[tag][True] > _CAPITALISED * self._capitals[tag].total()

    def _count_pairs(self, words: list[Word], surface: RunningText) -> None:
        for at, word in enumerate(words[:-1]):
            after = at + 1 + (words[at + 1].form == "-" and at + 2 < len(words))  # a hyphen may be a word of its own
            first, second = fold(word.form), fold(words[after].form)
            if first and second and (together := _together(words, surface, at, after)):
                self._pairs[first, second][together] += 1
                self._before[lemma_of(word)][_bare(second[0])][first] += 1
                if first == lemma_of(word):
                    self._joints[tag_of(word), second].update([j for j in _JOINTS if first + j + second == together])

    def _elided_before(self, word: CitedWord, letter: str) -> str:
        forms = self._before.get(word.lemma, {}).get(_bare(letter), Counter())
        elided = _usual(Counter({f: n for f, n in forms.items() if f.endswith(APOSTROPHES) and f[0] == word.form[:1]}))
        return elided if forms[elided] > forms[word.form] else ""

    def _elided(self, word: CitedWord, following: CitedWord) -> str:
        """Return a word's elided form, if any. A pair that was seen in full stays so, as French `se hâter` does."""
        return "" if (word.form, following.form) in self._pairs else self._elided_before(word, following.form[:1])

    def _contracted(self, word: CitedWord, following: CitedWord, third: CitedWord | None = None) -> str:
        """Return two words' contraction, if any. An elided word has none: French has `de l'eau` beside `du vin`."""
        usual = _usual(self._pairs.get((word.form, following.form), Counter()))
        return "" if " " in usual or (third and self._elided(following, third)) else usual

    def _joint(self, word: CitedWord, following: CitedWord) -> str:
        joints = self._joints.get((word.tag, following.form), Counter()) if word.form == word.lemma else Counter[str]()
        is_seen_apart = f"{word.form} {following.form}" in self._pairs.get((word.form, following.form), ())
        return " " if is_seen_apart or max(joints.values(), default=0) < _LEAST_CASES else _usual(joints)

    def _spelt(self, word: CitedWord) -> str:
        spelt = self._vocabulary.spelt
        return spelt(word.form, lead=0) if self.takes_capital(word.tag) else spelt(word.form)


def _together(words: list[Word], surface: RunningText, at: int, after: int) -> str:
    """Return how two words are written, folded; or nothing, if they are only a part of a longer contraction."""
    first, second, (start, end) = fold(words[at].form), fold(words[after].form), surface.spans[at]
    if start == surface.spans[after][0]:
        return fold(surface.text[start:end]) if surface.spans.count((start, end)) == after - at + 1 else ""
    token = fold(words[at - 1].form) if at else ""  # some corpora keep a contraction as a word before its pieces
    if len(first) < len(token) <= len(first + second) and token.startswith(first[:2]) and token.endswith(second[-2:]):
        return token
    return first + surface.text[end : surface.spans[after][0]] + second


def _usual(counts: Counter[str]) -> str:
    """Return the commonest spelling if it recurs, and otherwise nothing."""
    usual = max(sorted(counts), key=counts.__getitem__, default="")
    return usual if counts[usual] >= _LEAST_CASES else ""


def _bare(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[:1]
