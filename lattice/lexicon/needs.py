"""What a sentence must have for a word of an entry to be found in it, worked out without building the entry.

A *need* is some keys, parted by tabs, of which the sentence must have one. The empty need asks for nothing. A need may
be met by a sentence that does not have the entry, but it is never missed by one that does.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..errors import LatticeError
from ..inflection.lines import EITHER
from ..memo import Memo
from ..parsing import Document
from .components import component_of, in_form
from .compounds.paradigms import units_of
from .compounds.spelling import key_of
from .entry import MOST_COMPONENTS, Component, Path, fold
from .notation import Notation
from .patterns.pattern import RUN

SPACE = " "  # stands for the unit between two words

_MOST_WORDS = 1 << 18  # whose needs are remembered
_NO_DOCUMENT = Document("", "")
_BOUNDARY = f" -'{EITHER}"


class Phrase(NamedTuple):
    """A word of a line in dictionary notation, with any brackets that open in it."""

    need: str
    least: int  # of its components that are no clitics
    most: int  # of all its components
    ways: int  # no fewer than its variants


_UNKNOWN = Phrase("", 0, MOST_COMPONENTS + 1, 1)  # its line has to be read in full


class Needs:
    """The needs of the words of one file. All their keys are gathered on the way."""

    def __init__(self, notation: Notation) -> None:
        self.vocabulary: set[str] = set()
        self.varying: set[str] = set()  # lemmas such as `my/your`
        self.of_word = Memo(self._of_word, _MOST_WORDS)
        self.of_units = Memo(self._of_units, _MOST_WORDS)
        self.of_phrase = Memo(self._of_phrase, _MOST_WORDS)
        self.of_literal_phrase = Memo(self._of_literal_phrase, _MOST_WORDS)
        self._notation = notation
        self._is_plain = Memo(notation.leaves_alone, _MOST_WORDS)

    def of_component(self, component: Component) -> str:
        keys = dict.fromkeys(map(fold, (component.form, *component.lemmas)))
        self.vocabulary.update(keys)
        if component.varies:
            self.varying.add(component.lemmas[0])
        return "\t".join(keys)

    def _of_word(self, word: str) -> str:
        """Of a word of a `.mwe` entry. It is empty for a faulty word, and for a placeholder."""
        if word.isalpha():  # the commonest by far
            self.vocabulary.add(need := fold(word))
        else:
            need = self.of_component(component) if (component := _parsed(word)) else ""
        return "" if self._notation.has_placeholder([word]) else need

    def _of_units(self, word: str) -> tuple[str | None, ...]:
        """Of each unit of a word that a paradigm sees, and of the space after it. None stands for a faulty word."""
        if (component := _parsed(word)) is None:
            return (None,)
        units, needs = units_of(component.form, component.lemmas), []
        # A sign such as `€` is a unit by itself, but one piece of a text together with the letters beside it.
        are_pieces = len(units) == 1 or not any(RUN.match(text) for text, _ in units if not text[0].isalnum())
        for text, lemmas in units:
            keys = dict.fromkeys(map(key_of, (text, *lemmas)))
            needs.append("\t".join(keys) if are_pieces and text.isalpha() and all(map(str.isalpha, keys)) else "")
        return (*needs, *[SPACE] * in_form(component).endswith(SPACE))

    def _of_phrase(self, phrase: str) -> Phrase:
        """The commonest shapes are answered here, and all others by the notation."""
        if "(" not in phrase:
            words = phrase.rstrip(",;:!?").split("/")
        elif phrase[0] + phrase[-1] == "()":
            words = ["", *phrase[1:-1].split(" ")]
        else:  # as `eye(s)`
            stem, _, ending = phrase.partition("(")
            words = [stem, stem + ending[:-1]] if stem and ending[:-1].isalpha() and ending[-1] == ")" else [phrase]
        is_optional = phrase[0] == "(" and not words[0]
        if all(map(self._is_plain.__getitem__, words[is_optional:])):
            self.vocabulary.update(keys := list(map(fold, words[is_optional:])))
            return Phrase("", 0, len(keys), 2) if is_optional else Phrase("\t".join(keys), 1, 1, len(keys))
        try:
            rows = self._notation.outcomes(phrase)
        except LatticeError:
            return _UNKNOWN
        longest = [self._longest(row) for row in dict.fromkeys(rows)]
        least = min([sum([not component.is_clitic for component in row]) for row in rows])
        return Phrase(_either(longest) if all(longest) else "", least, max(map(len, rows)), len(rows))

    def _of_literal_phrase(self, phrase: str) -> Phrase:
        """For a line that also matches just as it is typed."""
        found, typed = self.of_phrase[phrase], fold(phrase)
        if found.need == typed:
            return found
        self.vocabulary.update(words := typed.split())
        return Phrase(
            found.need and _either([found.need, words[0]]), found.least, max(found.most, len(words)), found[3]
        )

    def _longest(self, row: Sequence[Component]) -> str:
        return max(map(self.of_component, row), key=rarity, default="")


def rarity(need: str) -> tuple[bool, int]:
    """A long word is likely to be rare, but one of several forms, such as `my/your`, is in too many sentences."""
    return "/" not in need, len(need)


def standing_apart(paths: Iterable[Path]) -> tuple[int, ...]:
    """Return the indexes of the units that every path has, and does not run together with other letters."""
    apart = [{step[0] for at, step in enumerate(path) if step[0] and _stands_apart(path, at)} for path in paths]
    return tuple(sorted([number - 1 for number in set.intersection(*apart)])) if apart else ()


def _stands_apart(path: Path, at: int) -> bool:
    """Where a unit is a word, those beside it in the entry are spaces or signs."""
    number, _, equations = path[at]
    for side, edge in ((-1, -1), (1, 0)) if not equations else ():
        if 0 <= at + side < len(path):
            unit, text, own = path[at + side]
            if not (own or (unit == number + side if unit else text and text[edge] in _BOUNDARY)):
                return False
    return True


def _either(needs: Iterable[str]) -> str:
    return "\t".join(dict.fromkeys("\t".join(needs).split("\t")))


def _parsed(word: str) -> Component | None:
    try:
        return component_of(("", word, 0), _NO_DOCUMENT)
    except LatticeError:
        return None
