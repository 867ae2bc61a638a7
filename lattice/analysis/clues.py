"""What the tagger may notice about a word and its neighbours. Each clue is spelt as in a `CLUE` line.

The tagger and the learner both take their clues from here, so the two cannot drift apart.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..model.stems import stem_length
from ..text.normalisation import fold
from .description import AnalyserData
from .dictionary import LemmaDictionary

KINDS = {
    "always": 0,
    "word": 1,
    "ending": 1,
    "beginning": 1,
    "shape": 2,
    "lemma": 1,
    "lemma-ending": 1,
    "inflection": 2,
    "last-word": 1,
    "last-ending": 1,
    "last-shape": 1,
    "second-last-word": 1,
    "next-word": 1,
    "next-ending": 1,
    "next-shape": 1,
    "next-class": 1,
    "second-next-word": 1,
    "second-next-class": 1,
    "last-tag": 1,
    "last-tags": 2,
    "last-tag-and-word": 2,
    "last-tag-and-class": 2,
    "word-and-next-class": 2,
    "last-tag-and-next-class": 2,
}
"""The kinds of clue, each with the number of its values."""

FORM_VALUES = {kind: 0 for kind in KINDS if kind.endswith(("word", "ending", "beginning")) and "lemma" not in kind}
"""The kinds that have a form, or a part of one, among their values, each with the index of that value."""
FORM_VALUES |= {"last-tag-and-word": 1, "word-and-next-class": 0}

EDGE = "<>"
"""Stands for the words and tags beyond either end of a sentence."""

_LONGEST_ENDING = 5
_BEGINNINGS = (2, 3, 4, 5, 6)


class WordClues(NamedTuple):
    """The clues that one form gives, to its own tag and to those of its neighbours."""

    key: str
    word_class: str
    own: list[str]
    as_last: list[str]
    as_second_last: list[str]
    as_next: list[str]
    as_second_next: list[str]


BEYOND = WordClues(EDGE, EDGE, [], [], [], [f"next-word {EDGE}"], [f"second-next-word {EDGE}"])


def first_word(forms: Sequence[str]) -> int:
    """Return the position of the word that opens a sentence, after any quotation marks or dashes."""
    return next((at for at, form in enumerate(forms) if form[0].isalnum()), 0)


def word_clues(form: str, opens: bool, description: AnalyserData, dictionary: LemmaDictionary) -> WordClues:
    """Return the clues of a form. `opens` says that it is the first word, whose capital then tells nothing."""
    key, shape = fold(form), _shape(form, opens)
    lower, capital = dictionary.entries(key)
    listed = ("both" if capital else "lower") if lower else "capital" if capital else "unlisted"
    own = ["always", f"word {key}", f"shape {shape} {listed}"]
    own += [f"ending {key[-size:]}" for size in range(1, min(len(key), _LONGEST_ENDING + 1))]
    # Where there is no dictionary, the first letters must stand for the lemma.
    own += [
        f"beginning {key[:size]}" for size in _BEGINNINGS[: 2 if dictionary.is_present else None] if size < len(key)
    ]
    if lemma := (((capital or lower) if shape == "Capital" else (lower or capital)) or "").lower():
        stem = stem_length(key, lemma)
        own += [f"lemma {lemma}", f"lemma-ending {lemma[-2:]}", f"lemma-ending {lemma[-3:]}"][: 2 + (len(lemma) > 2)]
        own += [f"inflection -{key[stem:][-4:]} -{lemma[stem:][-4:]}"]
    # The class of a frequent word is its tags. That of another is the end of its lemma, which hints at them.
    tags = description.forms.get(key)
    word_class = "/".join(sorted(tags)) if tags else f"-{(lemma or key)[-2:]}" if shape == "lower" else shape
    return WordClues(
        key,
        word_class,
        own,
        [f"last-word {key}", f"last-ending {key[-3:]}", f"last-shape {shape}"],
        [f"second-last-word {key}"],
        [f"next-word {key}", f"next-ending {key[-3:]}", f"next-shape {shape}", f"next-class {word_class}"],
        [f"second-next-word {key}", f"second-next-class {word_class}"],
    )


def tag_clues(second_last: str, last: str, next_class: str) -> list[str]:
    """Return the clues from the tags of the two words before, and the class of the word after."""
    return [f"last-tag {last}", f"last-tags {second_last} {last}", f"last-tag-and-next-class {last} {next_class}"]


def joint_clues(last: str, key: str, word_class: str, next_class: str) -> list[str]:
    """Return the clues from a word together with the tag before it, or with the class of the word after it."""
    return [
        f"last-tag-and-word {last} {key}",
        f"last-tag-and-class {last} {word_class}",
        f"word-and-next-class {key} {next_class}",
    ]


def _shape(form: str, opens: bool) -> str:
    if form.islower():
        return "lower" if form[0].isalpha() else "mixed"
    if not any(map(str.isalpha, form)):
        return "digits" if any(map(str.isdigit, form)) else "symbols"
    if len(form) > 1 and form.isupper():
        return "UPPER"
    return ("First" if opens else "Capital") if form[0].isupper() else "mixed"
