"""What a pack and the command line tell the readers and writers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..model.sentence import Sentence, Word
from ..text.sources import Source

FULL_STOPS = frozenset([".", "!", "?", "...", "…"])


def is_full_stop(word: Word) -> bool:
    """Return whether a word ends a sentence where no grammar has `DELIMITERS`."""
    return word.form in FULL_STOPS


def never(word: Word) -> bool:
    """Return False, as the test for delimiters where there are none."""
    return False


class FormatOptions(NamedTuple):
    """The settings that every reader and writer is given. A simple format needs none of them."""

    left_to_right: bool = False  # the first part of `a<pr>+el<det>` is the main reading
    mapping_prefix: str = "@"
    relabel: bool = False  # the MWE labels of an earlier run give way to new ones
    trace: bool = False
    confidence: bool = False  # it is written where it is not by default: in the table, and in CoNLL-U
    pass_malformed: bool = False  # a sentence that cannot be read is kept as text, and is no error
    is_delimiter: Callable[[Word], bool] = is_full_stop  # for formats that do not mark sentences
    is_soft_delimiter: Callable[[Word], bool] = never
    # The canonical form and positions of each MWE that the lexicon would propose, to choose between two tokenisations.
    matches: Callable[[Sentence], list[tuple[str, tuple[int, ...]]]] | None = None
    # The pack's analyser: it reads a plain text, and finds a place after some position where that can be cut.
    read_text: Callable[[Source, FormatOptions], Iterator[Sentence]] | None = None
    cut_text: Callable[[str, int], int | None] | None = None
    has_grammar: bool = False  # so `left_to_right` is what a grammar says, and no mere default

    @property
    def ends_at_markup(self) -> bool:
        """Whether `</s>` and the like end a sentence. With rules alone, the windows must be those of CG-3."""
        return self.relabel or not self.has_grammar
