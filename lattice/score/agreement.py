"""Whether an analyser's reading is the one that a tagged corpus has, although their tagsets may differ."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..model.sentence import Reading, Sentence, Word, fold
from ..model.tagset import Tagset
from ..text.errors import LatticeError, Place, suggestion
from .gold import MARK

LEMMA, TAGS, POS = "lemma", "tags", "POS"
_REACH, _AGREED = 80, 3  # words that are searched for a place where two files agree again; and for so many in a row


def counterparts(gold: Sequence[Sentence], analysed: Sequence[Sentence], name: str) -> dict[Word, Word]:
    """Return the corpus's token for each analysed word, where the two files cut the text alike.

    An analyser may cut a token into any number of pieces, or join several. `name` is that of its file.
    """
    tokens, words = ([(s.file, word) for s in sentences for word in s.words] for sentences in (gold, analysed))
    ours, theirs = (["".join(fold(word.form).split()) for _, word in own] for own in (tokens, words))
    links, i, j = {}, 0, 0
    while i < len(ours) or j < len(theirs):
        if ours[i : i + 1] == theirs[j : j + 1]:
            links[words[j][1]], i, j = tokens[i][1], i + 1, j + 1
        elif skips := _skips(ours[i : i + _REACH], theirs[j : j + _REACH]):
            i, j = i + skips[0], j + skips[1]
        else:
            break
    if i < len(ours) or j < len(theirs) or 2 * len(links) < len(ours):
        (file, token), line = tokens[min(i, len(tokens) - 1)], words[min(j, len(words) - 1)][1].line if words else 0
        message = f"this is another text than that of {file}:{token.line}, which has `{token.form}`"
        raise LatticeError(message, Place(name, line), "Analyse the corpus's own words, in their order.")
    return links


def _skips(ours: list[str], theirs: list[str]) -> tuple[int, int] | None:
    """Return the fewest words of each file after which the two have spelt the same, or go on alike."""
    for both in range(1, _REACH - _AGREED):
        for one in range(max(both - len(theirs), 0), min(both, len(ours)) + 1):
            other = both - one
            if "".join(ours[:one]) == "".join(theirs[:other]) or ours[one:][:_AGREED] == theirs[other:][:_AGREED]:
                return one, other
    return None


class Agreement:
    """Compares readings in some `aspects`: `lemma`, `tags`, or a feature such as `Case` or a mapped `POS`."""

    def __init__(self, aspects: Sequence[str] | None, tagset: Tagset | None) -> None:
        self._tagset = tagset or Tagset()
        self._maps_pos = any(tag.startswith(f"{POS}=") for tag in self._tagset.mapped)
        self.aspects = list(aspects or [LEMMA, POS if self._maps_pos else TAGS])

    def check(self, tokens: Iterable[Word]) -> None:
        """Raise an error for an aspect that these tokens never have, since it would agree everywhere."""
        features = {tag.partition("=")[0] for w in tokens for r in w.readings for tag in self._tags(w, r) if "=" in tag}
        known = [LEMMA, TAGS, POS, *sorted(features - {POS})]
        for aspect in [aspect for aspect in self.aspects if aspect not in known]:
            hint = suggestion(aspect, known, f"There are {', '.join(known)}.")
            raise LatticeError(f"the tagged text has no feature `{aspect}` to compare", hint=hint)

    def grade(self, word: Word, reading: Reading, token: Word) -> int:
        """Return in how many aspects a reading agrees with the token. An aspect that the token lacks agrees."""
        ours = [self._values(aspect, word, reading) for aspect in self.aspects]
        marked = [right for right in token.readings if MARK in right.tags] or token.readings
        rights = [[self._values(aspect, token, right) for aspect in self.aspects] for right in marked]
        return max([sum([not b or not b.isdisjoint(a) for a, b in zip(ours, own, strict=True)]) for own in rights])

    def agrees(self, word: Word, reading: Reading, token: Word) -> bool:
        """Return whether a word's reading agrees with the corpus's token in every aspect."""
        return self.grade(word, reading, token) == len(self.aspects)

    def _values(self, aspect: str, word: Word, reading: Reading) -> set[object]:
        if aspect == LEMMA:
            lemma = fold(word.name(reading))
            return {lemma, *self._tagset.aliases.get(lemma, ())}
        if aspect == TAGS:
            return {frozenset([tag for level in reading.levels() for tag in level.tags if is_morphological(tag)])}
        if aspect == POS and not self._maps_pos:
            return set(reading.tags[:1])
        found = [tag.partition("=")[2] for tag in self._tags(word, reading) if tag.startswith(f"{aspect}=")]
        return {value for values in found for value in values.split(",")}

    def _tags(self, word: Word, reading: Reading) -> list[str]:
        mapped = self._tagset.mapped_tags(word.form, reading)
        return [*[tag for level in reading.levels() for tag in level.tags], *mapped]


def is_morphological(tag: str) -> bool:
    """Return whether a tag is neither a relation, a mapping tag nor the mark of a correct reading."""
    return tag[:1] != "@" and tag != MARK


def agreement_on(aspects: str | None, tagset: Tagset | None, tokens: Sequence[Word]) -> Agreement:
    """Return the agreement in the aspects `A,B`, as `--compare` names them, once it is checked on a corpus's tokens."""
    agreement = Agreement([name.strip() for name in aspects.split(",")] if aspects else None, tagset)
    agreement.check(tokens)
    return agreement
