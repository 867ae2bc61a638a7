"""Cutting into words the tokens that an analyser has joined: clitics, contractions and multiword units.

In Apertium's notation, `dar<vblex>+se<prn># cuenta` has two parts, which a reader keeps as a reading and its
subreading, and after the `#` an invariable end. It is the three words *dar*, *se* and *cuenta*.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..caching.memo import Memo
from ..formats.streams.subreadings import shared_letters
from ..model.sentence import Reading, fold
from ..model.stems import stem_length
from .editable import Derived, EditableSentence, EditableWord

HOST = "<host>"
"""The tag of a word to which others were joined."""

MERGED = "<merged>"
"""The tag of a word of a multiword unit that has no analysis of its own."""


class _Piece(NamedTuple):
    """One word of a token, according to one of its readings."""

    form: str
    reading: Reading
    clitics: int = 0


class Splitter:
    """Cuts tokens. `left_to_right` says that a reading is its token's first part, and its deepest subreading the last.

    `words_of` cuts a written word that has no analysis of its own, such as the *l'eau* of `tomber# à l'eau`.
    """

    def __init__(self, left_to_right: bool, words_of: Callable[[str], list[str]]) -> None:
        self._words_of = words_of
        self._left_to_right = left_to_right
        self._pieces: Memo[tuple[str, Reading, bool], list[_Piece]] = Memo(lambda key: self._pieces_of(*key))

    def split(self, editable: EditableSentence, positions: Sequence[int]) -> bool:
        """Cut the tokens at these positions, and tell whether any was. A tree has no place for new words."""
        joined = {at for at in positions if _is_joined(editable.words[at])}
        if editable.has_heads or not joined:
            return False
        is_cg = editable.sentence.format == "cg"
        words = [self._words(word, is_cg) if at in joined else [word] for at, word in enumerate(editable.words)]
        editable.words = [word for own in words for word in own]
        editable.heads = [None] * len(editable.words)
        cut_hosts(editable)
        return True

    def _words(self, token: EditableWord, is_cg: bool) -> list[EditableWord]:
        """Return the words of a token. Where its readings disagree on their number, those with the fewest decide."""
        options = [(self._pieces[token.form, reading, is_cg], index) for reading, index in token.readings]
        fewest = min((pieces for pieces, _ in options), key=len)
        words = []
        for number, (form, _, clitics) in enumerate(fewest):
            readings: list[Derived] = [(own[number].reading, at) for own, at in options if len(own) == len(fewest)]
            words.append(EditableWord(form, readings, token.original, clitics, form))
        return words

    def _pieces_of(self, form: str, reading: Reading, is_cg: bool) -> list[_Piece]:
        """Return the words of one reading. A CG stream has the parts in either order, so there the form decides."""
        if reading.is_closed_compound:
            return [_Piece(form, reading)]
        levels = list(reading.levels())[:: 1 if self._left_to_right else -1]
        if is_cg:
            levels = max(levels, levels[::-1], key=lambda order: shared_letters(form, order))
        end = [word for level in levels for word in level.lemma.partition("# ")[2].split()]
        parts = [Reading(level.lemma.partition("# ")[0], level.tags) for level in levels]
        forms = form.split()
        if end and len(forms) > len(end) and len(parts) > 1 and fold(forms[-1]) != fold(end[-1]):
            # In `faire# appel à+le`, the last part is joined to the invariable end, and not to the verb.
            parts, end = [*parts[:-1], *[Reading(word, (MERGED,)) for word in end], parts[-1]], []
        elif end and len(forms) > len(end):
            forms, end = forms[: -len(end)], forms[-len(end) :]
        if not (pieces := _aligned(forms, parts)):
            return [_Piece(form, reading)]
        pieces[0] = pieces[0]._replace(reading=pieces[0].reading._replace(weight=reading.weight))
        pieces += [_Piece(word, Reading(fold(word), (MERGED,))) for word in end]
        joined = {at + step for at, piece in enumerate(pieces) for step in range(piece.clitics + bool(piece.clitics))}
        return [own for at, piece in enumerate(pieces) for own in ([piece] if at in joined else self._cut(piece))]

    def _cut(self, piece: _Piece) -> list[_Piece]:
        form, reading, _ = piece
        forms = self._words_of(form) if MERGED in reading.tags else [form]
        return [_Piece(own, Reading(fold(own), reading.tags)) for own in forms] if len(forms) > 1 else [piece]


def _is_joined(word: EditableWord) -> bool:
    return " " in word.form or any(reading.sub or "# " in reading.lemma for reading, _ in word.readings)


def _aligned(forms: list[str], parts: list[Reading]) -> list[_Piece]:
    """Give each written word its part of the analysis. Return nothing if the token is one word after all."""
    readings, starts = list[Reading](), set[int]()
    for part in parts:
        starts.add(len(readings))
        lemmas = part.lemma.split()
        readings += [Reading(lemma, (*part.tags, MERGED)) for lemma in lemmas] if len(lemmas) > 1 else [part]
    if len(readings) == len(forms):
        return list(map(_Piece, forms, readings))
    surplus = len(readings) - len(forms)
    hosts = [at for at in range(len(forms)) if surplus > 0 and starts.issuperset(range(at + 1, at + 1 + surplus))]
    if hosts:
        return max([_with_host(forms, readings, at) for at in hosts], key=_likeness)
    return [_Piece(form, Reading(fold(form), (*parts[0].tags, MERGED))) for form in forms] if len(forms) > 1 else []


def _with_host(forms: list[str], readings: list[Reading], position: int) -> list[_Piece]:
    """Return the words, if the readings that have no written word of their own are joined to the one at `position`."""
    clitics = len(readings) - len(forms)
    host, after = readings[position], position + 1 + clitics
    return [
        *map(_Piece, forms[:position], readings),
        _Piece(forms[position], host._replace(tags=(*host.tags, HOST)), clitics),
        *[_Piece(clitic.lemma, clitic) for clitic in readings[position + 1 : after]],
        *map(_Piece, forms[position + 1 :], readings[after:]),
    ]


def _likeness(pieces: list[_Piece]) -> tuple[int, bool]:
    """Count the first letters that the forms share with their lemmas, leaving out clitics, whose forms are lemmas.

    The second value breaks a tie: a host is not written as its own lemma, since it holds its clitics too.
    """
    shared = [stem_length(fold(form), fold(reading.lemma)) for form, reading, _ in pieces]
    host = next(at for at, piece in enumerate(pieces) if piece.clitics)
    form, reading, clitics = pieces[host]
    return sum(shared[: host + 1] + shared[host + 1 + clitics :]), fold(form) != fold(reading.lemma)


def cut_hosts(editable: EditableSentence) -> list[int]:
    """Take from each host's form the forms that its clitics now have. Return the positions that were looked at.

    Where hyphens part the words, they tell the forms. A host that does not end in its clitics keeps the whole form.
    """
    changed: list[int] = []
    for position, host in enumerate(editable.words):
        if host.clitics:
            words = editable.words[position : position + host.clitics + 1]
            forms = host.joined_form.rsplit("-", host.clitics)
            if len(forms) == len(words) and all(forms):
                for word, form in zip(words, forms, strict=True):
                    word.form = form
            else:
                ending = fold("".join([word.form for word in words[1:]]))
                has_ending = bool(ending) and fold(host.joined_form[1:]).endswith(ending)
                host.form = host.joined_form[: -len(ending)] if has_ending else host.joined_form
            changed += range(position, position + len(words))
    return changed
