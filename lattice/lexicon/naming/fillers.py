"""From a citation form back to the productive entries that can give it, for commands that take an MWE's name.

A regular expression cannot be run backwards. So likely words are tried in the entry's slot, and those are kept whose
citation form is the one asked for.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import cached_property

from ..entry import Entry, fold
from .citations import Citations
from .slots import filled, fixed_pieces

_STEM = 3  # letters of a component that its citation form is taken to keep; a shorter word may be contracted away
_LONGEST_ENDING = 6  # letters that a citation form may have put at the end of the word in the slot
_ENDINGS = 40  # how many of the lexicon's commonest word endings are tried in their place


class Fillers:
    """Finds what fills the slots of productive entries. It tries their own lemmas, and any folded `words`."""

    def __init__(self, productive: Sequence[Entry], citations: Citations, words: Collection[str] = ()) -> None:
        self._productive = productive
        self._citations = citations
        self._words = words

    def possible_names(self, entry: Entry, names: Sequence[str]) -> list[str]:
        """Return the names by which a productive entry could be cited, as far as its fixed words tell."""
        if not self._citations.may_change(entry):
            return []
        words = re.sub(r"\{.*?\}", " ", fold(entry.citation)).split()
        stems = [word[:_STEM] for word in words if len(word) > _STEM]
        return [name for name in names if all(stem in fold(name) for stem in stems)]

    def canonical_forms(self, name: str) -> list[tuple[Entry, str]]:
        """Return the entries of one slot that can be cited so, each with the canonical form that it then has."""
        found, wanted = [], fold(name)
        entries = [entry for entry in self._productive if self.possible_names(entry, [name])]
        lemmas = self._likely_lemmas(wanted) if entries else []
        for entry in entries:
            pieces = fixed_pieces(entry)
            forms = [filled(pieces, [lemma]) for lemma in lemmas] if len(pieces) == 2 else []
            found += [(entry, form) for form in forms if fold(self._citations.of_filled(entry, form)) == wanted]
        return found

    def _likely_lemmas(self, name: str) -> list[str]:
        """Return the lexicon's words that start like a word of the name, and the name's words with other endings."""
        words = re.findall(r"\w+", name) + name.split()
        initials = {word[0] for word in words}
        known = [lemma for lemma in self._lemmas if lemma[0] in initials or len(lemma) < _STEM]
        stems = [word[: len(word) - cut] for word in words for cut in range(min(_LONGEST_ENDING + 1, len(word)))]
        return list(dict.fromkeys([*known, *[stem + ending for stem in stems for ending in self._endings]]))

    @cached_property
    def _lemmas(self) -> list[str]:
        own = {fold(lemma) for entry in self._productive for each in entry.components for lemma in each.lemmas}
        return sorted(own.union(filter(None, self._words)))

    @cached_property
    def _endings(self) -> list[str]:
        counts = Counter([lemma[-size:] for lemma in self._lemmas for size in (1, 2)])
        return ["", *[ending for ending, _ in counts.most_common(_ENDINGS)]]
