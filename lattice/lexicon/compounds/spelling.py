"""A sentence as pieces of text, so that it does not matter where a tokeniser has cut it.

Where words have another spelling, as `de` + `le` has `du`, both lead from the same word boundary.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ...caching.memo import Memo
from ...model.sentence import Sentence
from ...text.normalisation import fold, small_spellings
from ..recutting.piece_keys import keys, pieces
from ..recutting.written_tokens import CutToken, mark_after

Spelling = tuple[int, str, str]  # the position after its last word, its key, and its text as written

_SMALL_SPELLINGS = Memo(small_spellings)


def has_capitals_of(model: str, text: str) -> bool:
    """Return whether a text fits the case of a model. As in Unitex, only a small letter stands for both cases."""
    pairs = zip("".join(pieces(model)), "".join(pieces(text)), strict=False)
    return model.islower() or not any(wanted.isupper() and given.islower() for wanted, given in pairs)


class SpeltSentence:
    """The ways to read on from each word of a sentence, by its `cut` tokens and the `variants` of `SPELLING` lines."""

    def __init__(self, sentence: Sentence, cut: list[CutToken], variants: Mapping[str, tuple[str, ...]]) -> None:
        self.words = words = sentence.words
        # The spellings that start at each position, the word's own first. A word with no readings has none.
        self.spellings: list[list[Spelling]] = [
            [(stop, keys[word.form], word.form)] if word.readings else [] for stop, word in enumerate(words, 1)
        ]
        self.spellings.append([])
        # By the position that follows: a hyphen or the like, which an analyser left in the blank.
        self.marks = {stop: m.form for stop, word in enumerate(words, 1) if word.after and (m := mark_after(word))}
        for start, stop, text in [*cut, *(_respellings(sentence, variants) if variants else ())]:
            if stop <= len(words) and all(word.readings for word in words[start:stop]):
                self.spellings[start].append((stop, keys[text], text))
        for start, word in enumerate(words):
            if (others := _SMALL_SPELLINGS[word.form]) and word.readings:
                self.spellings[start] += [(start + 1, keys[other], word.form) for other in others]


def _respellings(sentence: Sentence, variants: Mapping[str, tuple[str, ...]]) -> Iterator[tuple[int, int, str]]:
    forms = [word.form for word in sentence.words]
    for start in range(len(forms)):
        for stop in (start + 1, start + 2):
            for variant in variants.get(fold(" ".join(forms[start:stop])), ()):
                yield start, stop, variant.capitalize() if forms[start][:1].isupper() else variant
