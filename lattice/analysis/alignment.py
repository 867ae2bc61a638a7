"""Finding an analyser's words in the text that it was given."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ..model.sentence import Word
from ..text.normalisation import fold
from .external import Parsed

ATOM = re.compile(r"[\w\u0300-\u036f]+|\S")


class AlignedWord(NamedTuple):
    """A word from an analyser, with the characters of the text that it stands for."""

    word: Word
    head: int | None  # its position in the same text; -1 for the root
    characters: range  # empty for a word that the analyser put in


def aligned(text: str, words: Parsed) -> list[AlignedWord]:
    """Return the words with their places. What the analyser put before or after the text is left out."""
    tokens = [word.token for word in words if word.token is not None]
    places = [range(0), *(_as_written(text, tokens) or _by_similarity(text, tokens))]
    characters = [places[number] for number in accumulate([int(word.token is not None) for word in words])]
    placed = [number for number, span in enumerate(characters) if span] or [0, -1]
    kept = range(placed[0], placed[-1] + 1)

    def moved(head: int | None) -> int | None:
        return head if head is None or head < 0 else head - kept.start if head in kept else None

    return [AlignedWord(words[number].word, moved(words[number].head), characters[number]) for number in kept]


def _as_written(text: str, forms: Sequence[str]) -> list[range]:
    """Return the places of the forms if the text spells them all with no letter or digit between; otherwise none."""
    places, done = [], 0
    for form in forms:
        start = text.find(form, done)
        if start < 0 or not form.strip() or any(map(str.isalnum, text[done:start])):
            return []
        places.append(range(start, done := start + len(form)))
    return [] if any(map(str.isalnum, text[done:])) else places


def _by_similarity(text: str, forms: Sequence[str]) -> list[range]:
    """Return the likeliest places of the forms. Those that the text lacks, as French *de le*, share a stretch."""
    from difflib import SequenceMatcher

    atoms = list(ATOM.finditer(text))
    pieces = [(number, fold(piece)) for number, form in enumerate(forms) for piece in ATOM.findall(form)]
    matcher = SequenceMatcher(None, [fold(atom[0]) for atom in atoms], [piece for _, piece in pieces], autojunk=False)
    covered: list[list[re.Match[str]]] = [[] for _ in forms]
    for _, start, stop, first, last in matcher.get_opcodes():
        for offset, (number, _) in enumerate(pieces[first:last]):
            covered[number] += [atoms[start + offset]] if stop - start == last - first else atoms[start:stop]
    return [range(found[0].start(), found[-1].end()) if found else range(0) for found in covered]
