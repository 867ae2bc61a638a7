"""The readings of the words of a sentence, chosen from left to right by the weights of their clues."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import repeat

from ..caching.memo import Memo
from ..model.sentence import Reading, SharedReadings
from ..text.normalisation import fold
from .clues import BEYOND, EDGE, WordClues, first_word, joint_clues, tag_clues, word_clues
from .description import CONTRACTED, AnalyserData
from .dictionary import LemmaDictionary
from .lemmatiser import Lemmatiser
from .scores import BARRED, UNIT, Unpacker, packed

DOUBT = 0.2
"""A reading is kept beside the best one if its score is within so many log odds of it, unless a line says otherwise."""

_SYMBOL_TAGS = ("PUNCT", "SYM")
_SURE = 5.0  # the distance at which a form has its tag by its own clues, whatever its neighbours are
_LIKELY = 2.5  # the same distance, for a tag that a word may well have when it is seen alone


def possible_tags(key: str, description: AnalyserData) -> tuple[str, ...]:
    """Return the tags of a form's `FORM` line. With no such line it may have any, unless it is a mark or an emoji."""
    tags = tuple(description.forms.get(key, ()))
    if not (tags or any(map(str.isalnum, key))):
        tags = tuple([tag for tag in description.tags if tag in _SYMBOL_TAGS])
    tags = tags or tuple([tag for tag in description.tags if tag != CONTRACTED])
    return tags + (CONTRACTED,) * (key in description.doubtful_splits and CONTRACTED not in tags)


class _WeighedForm:
    """The summed weights of a form's clues, and the readings that it has been given so far."""

    __slots__ = "form key word_class own as_last as_second_last as_next as_second_next only readings".split()

    def __init__(self, form: str, clues: WordClues, weights: Sequence[int], only: int | None) -> None:
        self.form, self.key, self.word_class = form, clues.key, clues.word_class
        self.own, self.as_last, self.as_second_last, self.as_next, self.as_second_next = weights
        self.only = only  # the number of its tag, if no context can give it another
        self.readings: dict[int, tuple[Reading, ...]] = {}  # by the number of a tag that won clearly


class Tagger:
    """Gives words their tags and lemmas. Where the analyser has no tags, it gives only the dictionary's lemmas."""

    def __init__(self, description: AnalyserData) -> None:
        self._description = description
        self._tags = description.tags
        self._margin = [DOUBT, *description.doubts][-1] * UNIT
        self._names = [*description.tags, EDGE]
        self._unpack = Unpacker(len(self._tags))
        self.dictionary = LemmaDictionary(description)
        self.lemmatiser = Lemmatiser(description, self.dictionary, self.may_have)
        self._forms = Memo(partial(self._weighed, opens=False), 14_000)
        self._first_forms = Memo(partial(self._weighed, opens=True), 5_000)
        self._beyond = _WeighedForm("", BEYOND, list(map(self._sum, BEYOND[2:])), None)
        self._bars = Memo(self._barring)
        self._of_tags: Memo[tuple[int, int, str], int] = Memo(
            lambda key: self._sum(tag_clues(self._names[key[0]], self._names[key[1]], key[2]))
        )
        self._readings = Memo(self._readings_of, 14_000)

    def readings(self, forms: Sequence[str]) -> list[tuple[Reading, ...]]:
        """Return the readings of each word of a sentence, the best first.

        The token of a `MAYSPLIT` line gets the tag `CONTRACTED` where it stands for several words.
        """
        if not (self._description.clues and forms):
            return [self._readings[form, ()] for form in forms]
        words = list(map(self._forms.__getitem__, forms))
        first = first_word(forms)
        words[first] = self._first_forms[forms[first]]
        row = [self._beyond, self._beyond, *words, self._beyond, self._beyond]
        found, names, weights, margin = [], self._names, self._description.clues, self._margin
        second_last = last = len(self._tags)
        for far_left, left, word, right, far_right in zip(row, row[1:], words, row[3:], row[4:], strict=False):
            tag, readings = word.only, None
            if tag is None:
                total = word.own + left.as_last + far_left.as_second_last + right.as_next + far_right.as_second_next
                total += self._of_tags[second_last, last, right.word_class]
                for clue in joint_clues(names[last], word.key, word.word_class, right.word_class):
                    if clue in weights:
                        total += weights[clue]
                scores = self._unpack(total)
                second, best = sorted(scores)[-2:]
                tag = scores.index(best)
                if best - second < margin:
                    readings = self._readings[word.form, (tag, scores.index(second, tag + 1 if second == best else 0))]
            if not (readings := readings or word.readings.get(tag)):
                readings = word.readings[tag] = self._readings_of((word.form, (tag,)))
            found.append(readings)
            second_last, last = last, tag
        return found

    def may_have(self, form: str, tag: str) -> bool:
        """Return whether a form, seen with no neighbours, is likely to have this tag."""
        if tag not in self._tags:
            return False
        scores = self._unpack(self._forms[form].own)
        return max(scores) - scores[self._tags.index(tag)] <= _LIKELY * UNIT

    def alone(self, form: str) -> tuple[Reading, ...]:
        """Return the likeliest reading of a form that is seen with no neighbours."""
        if not self._description.clues:
            return self._readings[form, ()]
        scores = self._unpack(self._forms[form].own)
        ranked = sorted(range(len(scores)), key=lambda tag: (self._tags[tag] == CONTRACTED, -scores[tag]))
        return self._readings[form, (ranked[0],)]

    def _sum(self, clues: Iterable[str]) -> int:
        return sum(map(self._description.clues.get, clues, repeat(0)))

    def _weighed(self, form: str, opens: bool) -> _WeighedForm:
        clues = word_clues(form, opens, self._description, self.dictionary)
        weights = list(map(self._sum, clues[2:]))
        tags = possible_tags(clues.key, self._description)
        weights[0] += self._bars[tags]
        scores = self._unpack(weights[0])
        second, best = sorted((0, 0, *scores))[-2:]
        is_sure = scores and best - second >= _SURE * UNIT
        return _WeighedForm(form, clues, weights, scores.index(best) if is_sure else None)

    def _barring(self, allowed: tuple[str, ...]) -> int:
        return sum([packed(number, BARRED) for number, tag in enumerate(self._tags) if tag not in allowed])

    def _listed_tags(self, key: str) -> list[str]:
        return list(self._description.forms.get(key) or self._description.irregular.get(key, {}))

    def _readings_of(self, word: tuple[str, tuple[int, ...]]) -> tuple[Reading, ...]:
        """Return a form's readings for these tags; for none, those of its `FORM` or `IRREGULAR` line, or a lemma."""
        form, numbers = word
        tags = [self._tags[number] for number in numbers] or self._listed_tags(fold(form)) or [""]
        tags = tags[:1] + [tag for tag in tags[1:] if CONTRACTED not in (tag, tags[0])]
        if tags == [""]:
            return SharedReadings([Reading(next(filter(None, self.dictionary.entries(fold(form))), fold(form)))])
        lemmas = self.lemmatiser.lemmas
        return SharedReadings([Reading(lemma, tuple(tag.split("|"))) for tag in tags for lemma in lemmas(form, tag)])
