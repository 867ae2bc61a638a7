"""A language's categories and values (Morphology.txt), and the letters that stand for them (Equivalences.txt)."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from ..caching.memo import Memo
from ..text.errors import LatticeError, Place, suggestion
from ..text.sources import Source
from .lines import numbered, pointing

ABSENT = "<E>"  # among the values of a category that a word may lack; never among a word's features

Feature = tuple[str, str]  # category and value
Features = tuple[Feature, ...]

_MEMBER = r"\(\s*([^\s(),]+)\s*,\s*<(?:var|fixed)>\s*\)"
_EQUIVALENCE = re.compile(r"(\S)\s*:\s*([^\s=]+)\s*=\s*([^\s=]+)")


class Morphology:
    """The categories of a language with their values, and the feature that each letter stands for."""

    def __init__(self, categories: Mapping[str, Sequence[str]], letters: Mapping[str, Feature] | None = None) -> None:
        self.categories = categories
        self._meanings = letters or {}
        self._letters = {feature: letter for letter, feature in reversed(list(self._meanings.items()))}
        self._known = Memo(self._attempt)

    def check(self, category: str, value: str | None, place: Place) -> None:
        """Raise an error if the category, or a value that is given for it, is not declared."""
        if category not in self.categories:
            hint = suggestion(category, self.categories, f"The categories are {', '.join(self.categories)}.")
            raise LatticeError(f"`{category}` is not a category", pointing(place, category), hint)
        if value is not None and value not in (values := self.categories[category]):
            hint = f"Its values are {', '.join(values)}."
            raise LatticeError(f"`{value}` is not a value of `{category}`", pointing(place, value), hint)

    def features(self, letters: str, place: Place | None = None) -> Features:
        """Return the features that the letters of a reading stand for, or raise an error."""
        found: dict[str, str] = {}
        for letter in letters:
            if letter not in self._meanings:
                hint = f"Equivalences.txt has {' '.join(self._meanings)}."
                raise LatticeError(f"the letter `{letter}` in `{letters}` stands for no feature", place, hint)
            category, value = self._meanings[letter]
            if found.setdefault(category, value) != value:
                raise LatticeError(f"`{letters}` has two values of `{category}`", place)
        return tuple([feature for feature in found.items() if feature[1] != ABSENT])

    def known(self, letters: str) -> Features | None:
        """Return the features of a reading, or None if it has foreign letters: a DELAF may say more than is needed."""
        return self._known[letters]

    def _attempt(self, letters: str) -> Features | None:
        try:
            return self.features(letters)
        except LatticeError:
            return None

    def letters(self, features: Features, place: Place | None = None) -> str:
        """Return the letters that stand for these features."""
        try:
            return "".join([self._letters[feature] for feature in features])
        except KeyError as error:
            name = "=".join(error.args[0])
            raise LatticeError(f"`{name}` has no letter", place, f"Add `x : {name}` to Equivalences.txt.") from None

    def rank(self, features: Features) -> list[int]:
        """Return a key that sorts readings as their categories and values are declared."""
        own = dict(features)
        return [values.index(own[name]) if name in own else -1 for name, values in self.categories.items()]


def read_morphology(morphology: Source, equivalences: Source) -> Morphology:
    """Return the morphology of a Morphology.txt and an Equivalences.txt."""
    declared = Morphology(_categories(morphology))
    return Morphology(declared.categories, read_equivalences(equivalences, declared))


def read_equivalences(equivalences: Source, declared: Morphology | None = None) -> dict[str, Feature]:
    """Return the feature of each letter in an Equivalences.txt, checked against any declared categories."""
    letters: dict[str, Feature] = {}
    for index, (number, text) in enumerate(numbered(equivalences)):
        place = Place(equivalences.name, number, text=text)
        if found := _EQUIVALENCE.fullmatch(text):
            letter, category, value = found.groups()
            if declared:
                declared.check(category, value, place)
            if letters.setdefault(letter, (category, value)) != (category, value):
                raise LatticeError(f"`{letter}` already stands for `{'='.join(letters[letter])}`", place.at(1))
        elif index or "=" in text:  # the first line names the language
            raise LatticeError("this is no equivalence", place, "Write one letter and its meaning, as in `p : Nb=p`.")
    return letters


def _categories(source: Source) -> dict[str, tuple[str, ...]]:
    """Return the values of each category. Classes are only checked, as no output of Multiflex depends on them."""
    categories: dict[str, tuple[str, ...]] = {}
    section = ""
    for number, text in numbered(source):
        place = Place(source.name, number, text=text)
        name, colon, rest = (part.strip() for part in text.partition(":"))
        if text.upper() in ("<CATEGORIES>", "<CLASSES>"):
            section = text.upper()
        elif section == "<CATEGORIES>":
            values = [value.strip() for value in rest.rstrip(",").split(",")]
            if any(len(word.split()) != 1 for word in [name, *values]):
                raise LatticeError("this is no category", place, "Write its name and values, as in `Nb : s, p`.")
            if name in categories:
                raise LatticeError(f"the category `{name}` is declared twice", place.at(1, len(name)))
            categories[name] = tuple(dict.fromkeys(values))
        elif section:
            if not colon or re.sub(_MEMBER, "", rest).strip(", \t"):
                raise LatticeError("this is no class", place, "Write it as in `noun : (Nb,<var>),(Gen,<fixed>)`.")
            for category in re.findall(_MEMBER, rest):
                Morphology(categories).check(category, None, place)
    if not categories:
        hint = "List them after a line `<CATEGORIES>`, as in `Nb : s, p`."
        raise LatticeError("this file declares no category", Place(source.name), hint)
    return categories
