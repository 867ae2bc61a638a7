"""What a sentence must have for a word of an entry to be found in it, worked out without building the entry.

A *need* is some keys, parted by tabs, of which the sentence must have one. The empty need asks for nothing. A need may
be met by a sentence that does not have the entry, but it is never missed by one that does.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from ...caching.memo import Memo
from ...inflection.lines import EITHER
from ...text.documents import Document
from ...text.errors import LatticeError
from ...text.sources import LARGEST_FILE
from ...text.trees import Token
from ..building.components import component_of, in_form
from ..building.notation import Notation
from ..compounds.paradigms import units_of
from ..entry import MOST_COMPONENTS, Component, Path, fold
from ..patterns.pattern import RUN
from ..recutting.piece_keys import key_of

_MOST_WORDS = 1 << 19  # whose needs are remembered
_SIMPLE = re.compile(r"[^\W\d_]+(?:/[^\W\d_]+)?")  # `form` or `form/lemma`, which takes four times as long to parse
_NO_DOCUMENT = Document("", "")
_BOUNDARY = f" -'{EITHER}"


# A word in dictionary notation, with any brackets that open in it: its need, the fewest components that it gives which
# are no clitics, the most components that it gives, and an upper bound on the number of its variants.
Phrase = tuple[str, int, int, int]
# A word of an entry with a paradigm: its number of units, 1 if a space follows, and the needs of some units by index.
Units = tuple[int, int, tuple[tuple[int, str], ...]]

_UNKNOWN: Phrase = ("", 0, MOST_COMPONENTS + 1, 1)  # its line has to be read in full
_FAULTY: Units = (-LARGEST_FILE, 0, ())  # it makes the number of units of its line negative


class Needs:
    """Gives the needs of the words of one file, and gathers all their keys in `vocabulary`."""

    def __init__(self, notation: Notation) -> None:
        self.vocabulary: set[str] = set()
        self.varying: set[str] = set()  # lemmas such as `my/your`
        self.of_units = Memo(self._of_units, _MOST_WORDS)
        self.of_phrase = Memo(self._of_phrase, _MOST_WORDS)
        self.of_literal_phrase = Memo(self._of_literal_phrase, _MOST_WORDS)
        self._notation = notation
        self._words = Memo(self._of_word, _MOST_WORDS)

    def of_component(self, component: Component) -> str:
        """Return the need of a component, which is its form or one of its lemmas."""
        keys = dict.fromkeys(map(fold, (component.form, *component.lemmas)))
        self.vocabulary.update(keys)
        if component.varies:
            self.varying.add(component.lemmas[0])
        return "\t".join(keys)

    def of_words(self, text: str) -> list[str]:
        """Return the needs of the words of a `.mwe` entry. That of a faulty word or of a placeholder is empty."""
        if text.replace(" ", "").isalpha() and self._notation.placeholders.isdisjoint(words := fold(text).split()):
            self.vocabulary.update(words)  # such plain words, which most lines have, are their own needs
            return words
        return list(map(self._words.__getitem__, text.split()))

    def _of_word(self, word: str) -> str:
        if _SIMPLE.fullmatch(word):
            self.vocabulary.update(keys := fold(word).split("/"))
            return "" if keys[0] in self._notation.placeholders and len(keys) == 1 else "\t".join(keys)
        component = _parsed(word)
        return "" if component is None or self._notation.has_placeholder([word]) else self.of_component(component)

    def _of_units(self, word: str) -> Units:
        if _SIMPLE.fullmatch(word) and all(map(str.isalpha, keys := list(map(key_of, word.split("/"))))):
            return 1, 1, ((0, "\t".join(keys)),)
        if (component := _parsed(word)) is None:
            return _FAULTY
        units, needs = units_of(component.form, component.lemmas), []
        # A sign such as `€` is a unit by itself, but one piece of a text together with the letters beside it.
        are_pieces = len(units) == 1 or not any(RUN.match(text) for text, _ in units if not text[0].isalnum())
        for at, (text, lemmas) in enumerate(units if are_pieces else ()):
            if text.isalpha() and all(map(str.isalpha, keys := list(map(key_of, (text, *lemmas))))):
                needs.append((at, _either(keys)))
        return len(units), int(in_form(component).endswith(" ")), tuple(needs)

    def _of_phrase(self, phrase: str) -> Phrase:
        """Return the need and the sizes of a word in dictionary notation.

        The commonest shapes skip the notation's reader, with which the English pack takes 1.8 times as long to load.
        """
        if self._notation.leaves_alone(phrase):
            self.vocabulary.add(need := fold(phrase))
            return need, 1, 1, 1
        if "(" not in phrase:
            words = phrase.rstrip(",;:!?").split("/")
        elif phrase[0] + phrase[-1] == "()":
            words = ["", *phrase[1:-1].split(" ")]
        else:  # as `eye(s)`
            stem, _, ending = phrase.partition("(")
            words = [stem, stem + ending[:-1]] if stem and ending[:-1].isalpha() and ending[-1] == ")" else [phrase]
        is_optional = phrase[0] == "(" and not words[0]
        if all(map(self._notation.leaves_alone, words[is_optional:])):
            self.vocabulary.update(keys := list(map(fold, words[is_optional:])))
            return ("", 0, len(keys), 2) if is_optional else ("\t".join(keys), 1, 1, len(keys))
        try:
            rows = self._notation.outcomes(phrase)
        except LatticeError:
            rows = []
        if not rows:
            return _UNKNOWN
        longest = [self._longest(row) for row in dict.fromkeys(rows)]
        least = min([sum([not component.is_clitic for component in row]) for row in rows])
        return _either(longest) if all(longest) else "", least, max(map(len, rows)), len(rows)

    def _of_literal_phrase(self, phrase: str) -> Phrase:
        """Return the same as `_of_phrase`, for a line that also matches just as it is typed."""
        need, least, most, ways = found = self._of_phrase(phrase)
        if need == phrase:
            return found
        words = fold(phrase).split()
        self.vocabulary.update(words)
        if need and words[0] not in need.split("\t"):
            need = f"{need}\t{words[0]}"
        return need, least, max(most, len(words)), ways

    def _longest(self, row: Sequence[Component]) -> str:
        return max(map(self.of_component, row), key=rarity, default="")


def rarity(need: str) -> tuple[bool, int]:
    """Return a sort key for how rare a need is. A long word is, but not one of several forms, such as `my/your`."""
    return "/" not in need, len(need)


def standing_apart(paths: Iterable[Path]) -> tuple[int, ...]:
    """Return the indexes of the units that every path has, and does not run together with other letters."""
    apart = [{step[0] for at, step in enumerate(path) if step[0] and _stands_apart(path, at)} for path in paths]
    return tuple(sorted([number - 1 for number in set.intersection(*apart)])) if apart else ()


def _stands_apart(path: Path, at: int) -> bool:
    """Return whether a step of a path has only spaces or signs beside it, as its neighbours in the entry are."""
    number, _, equations = path[at]
    for side, edge in ((-1, -1), (1, 0)) if not equations else ():
        if 0 <= at + side < len(path):
            unit, text, own = path[at + side]
            if not (own or (unit == number + side if unit else text and text[edge] in _BOUNDARY)):
                return False
    return True


def _either(needs: Iterable[str]) -> str:
    """Return the need that is met where one of these is."""
    return "\t".join(dict.fromkeys("\t".join(needs).split("\t")))


def _parsed(word: str) -> Component | None:
    try:
        return component_of(Token("", word, 0), _NO_DOCUMENT)
    except LatticeError:
        return None
