"""Finding the words of a lexicon in a sentence that was cut into other tokens, or that has them in capitals.

An entry may say *d'œil* where the input has *d'* and *œil*, or *wagon - lit* where it has one token. Both sides are
compared piece by piece (see `piece_keys`), and a token may count as its form or as a lemma.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress, count
from typing import NamedTuple

from ...caching.memo import Memo
from ...model.sentence import Sentence, Word
from ...text.normalisation import DEPENDS_ON_LANGUAGE, capital_spellings, fold, small_spellings
from ..entry import MOST_COMPONENTS
from ..index.trie import Index
from ..patterns.pattern import LETTERS
from .piece_keys import keys
from .written_tokens import CutToken, mark_after

_MOST_WAYS = 32  # of reading the tokens from one position as listed words
_LAST_CHARACTER = "\U0010ffff"
_LONGEST_TOKEN = 400  # characters
_BEFORE_CLITIC = re.compile(r"(?<=\w)(?=\w ' \w$)")  # in a key, where `n't` leaves `do`
_OPENING = re.compile(f"^{LETTERS}", re.MULTILINE)


class TokenSpelling(NamedTuple):
    """One way to read a token, or several words that were written as one."""

    stop: int  # the position after its last word
    key: str  # the pieces that it counts as
    written: str  # the pieces that it has in the text
    lemma: str = ""  # that it counts as, where that is not its form
    capitals: str = ""  # it counts only for an entry that has it in these capitals


class Recut(NamedTuple):
    """Some tokens of a sentence, and the words of the lexicon that they make when they are cut otherwise."""

    start: int
    stop: int
    words: tuple[str, ...]  # folded
    spellings: tuple[TokenSpelling, ...]  # by which the tokens make those words


class _Words(NamedTuple):
    """The listed words of several pieces that all start with the same piece."""

    by_key: dict[str, tuple[str, ...]]
    beginnings: set[str]  # the keys that are only the start of such a word


_Cutting = tuple[tuple[str, ...], str]  # the listed words that are complete, and the key of one that is begun


class ListedWords:
    """Finds the recuts of a sentence that give words of an index's vocabulary."""

    def __init__(self, index: Index) -> None:
        self._index, self._vocabulary = index, index.vocabulary
        self._starting = Memo(self._words_starting)
        self._cuttings = Memo(self._cuttings_of)
        self._other_keys = Memo(_other_keys)
        self._openings = frozenset(_OPENING.findall("\n".join(index.with_marks)))
        self._may_open = Memo(self._opens_a_word)

    def recuts(self, sentence: Sentence, where: Mapping[str, list[int]], cut: list[CutToken]) -> list[Recut]:
        """Return every way to cut some tokens into listed words other than their own.

        `where` has the positions of the sentence's keys in the index, and `cut` is the result of `cut_tokens`.
        """
        words = sentence.words
        forms, may_open = [word.form for word in words], self._may_open
        starts = {start for start, _, text in cut if may_open[text] or keys[text] in self._vocabulary}
        for key in self._index.before_blanks & where.keys():
            starts.update([at for at in where[key] if at < len(words)])
        for at in _beside_marks(sentence, forms):
            if may_open[forms[at]] or any(may_open[reading.lemma] for reading in words[at].readings):
                starts.add(at)
        if DEPENDS_ON_LANGUAGE.search("".join(forms)):
            starts.update(compress(count(), map(DEPENDS_ON_LANGUAGE.search, forms)))
        tokens: dict[int, list[TokenSpelling]] = {}
        for start, stop, text in cut if starts else ():
            tokens.setdefault(start, []).append(TokenSpelling(stop, keys[text], keys[text]))
        return [recut for start in sorted(starts) for recut in self._recuts_from(start, words, tokens)]

    def _opens_a_word(self, text: str) -> bool:
        """Return whether a form or a lemma has several pieces, or is the first piece of a listed word."""
        key = keys[text]
        return " " in key or (key in self._openings if key.isalpha() else bool(self._starting[key].beginnings))

    def _recuts_from(
        self, start: int, words: Sequence[Word], tokens: Mapping[int, list[TokenSpelling]]
    ) -> Iterator[Recut]:
        """Yield the recuts from a word. Each ends at the first place where a token and a listed word end together."""
        ways: list[tuple[tuple[TokenSpelling, ...], _Cutting]] = [((), ((), ""))]
        for spellings, (done, begun) in ways:
            position = spellings[-1].stop if spellings else start
            onward = self._spellings(words, position) + tokens.get(position, [])
            if position > (spellings[-2].stop if len(spellings) > 1 else start):  # the last spelling was no mark
                onward += _mark_before(words, position)
            for spelling in onward:
                for more, rest in self._cuttings[begun, spelling.key]:
                    own = (*spellings, spelling)
                    if rest and len(ways) < _MOST_WAYS:
                        ways.append((own, (done + more, rest)))
                    elif not (rest or _is_as_cut(done + more, own, start, words[start])):
                        yield Recut(start, spelling.stop, done + more, own)

    def _spellings(self, words: Sequence[Word], position: int) -> list[TokenSpelling]:
        """Return the ways to read one word. There are none if a lattice file has left it no readings of its own."""
        if position == len(words) or not (word := words[position]).readings:
            return []
        stop, written = position + 1, keys[word.form]
        found = [TokenSpelling(stop, written, written)]
        found += [TokenSpelling(stop, key, key, "", capitals) for key, capitals in self._other_keys[word.form]]
        for lemma in dict.fromkeys([lemma for reading in word.readings for lemma in reading.word_lemmas]):
            if (key := keys[lemma.replace("# ", " ")]) != written:
                found.append(TokenSpelling(stop, key, written, lemma))
                found += [TokenSpelling(stop, other, written, lemma, own) for other, own in self._other_keys[lemma]]
        return found

    def _cuttings_of(self, question: tuple[str, str]) -> list[_Cutting]:
        """Return the ways in which the pieces of a key go on from a word that is begun, or from none."""
        begun, key = question
        ways: list[_Cutting] = [((), begun)] if 0 < len(key) <= _LONGEST_TOKEN else []
        for piece in key.split(" "):
            before, ways = ways[:_MOST_WAYS], []
            for done, begun in before:
                longer = f"{begun} {piece}" if begun else piece
                by_key, beginnings = self._starting[longer.partition(" ")[0]]
                whole = by_key.get(longer, ()) + (longer,) * (not begun and longer in self._vocabulary)
                ways += [((*done, word), "") for word in whole if len(done) < MOST_COMPONENTS]
                ways += [(done, longer)] * (longer in beginnings)
        return ways

    def _words_starting(self, piece: str) -> _Words:
        found, listed = _Words({}, set()), self._index.with_marks
        for word in listed[bisect_left(listed, piece) : bisect_left(listed, piece + _LAST_CHARACTER)] if piece else ():
            is_longer_run = piece.isalpha() and word[len(piece) : len(piece) + 1].isalpha()
            if not is_longer_run and (key := keys[word]).startswith(piece + " "):
                found.by_key[key] = (*found.by_key.get(key, ()), word)
                while key := key.rpartition(" ")[0]:
                    found.beginnings.add(key)
        return found


def _beside_marks(sentence: Sentence, forms: Sequence[str]) -> set[int]:
    """Return the positions of the words that have a mark or a digit, or stand before one."""
    marked = [at for at, form in enumerate(forms) if not form.isalpha()]
    found = {*marked, *[at - 1 for at in marked if at]}
    if sentence.format in ("apertium", "text"):
        found.update([at for at, word in enumerate(sentence.words) if word.after != " " and mark_after(word)])
    return found


def _other_keys(text: str) -> list[tuple[str, str]]:
    """Return the other pieces that a form or a lemma may count as, each with any capitals that an entry must have."""
    found = [(keys[small], "") for small in small_spellings(text)]
    found += [(keys[capitals], capitals) for capitals in capital_spellings(text)]
    if "'" in keys[text] and (cut := _BEFORE_CLITIC.sub(" ", keys[text])) != keys[text]:
        found.append((cut, ""))
    return found


def _mark_before(words: Sequence[Word], position: int) -> list[TokenSpelling]:
    """Return the spelling of a mark that stands in the blank before a word, and so takes no position."""
    mark = mark_after(words[position - 1])
    return [TokenSpelling(position, keys[mark.form], keys[mark.form])] if mark else []


def _is_as_cut(listed: tuple[str, ...], spellings: tuple[TokenSpelling, ...], start: int, word: Word) -> bool:
    """Return whether these listed words are just the form or the lemma of one word, which needs no new cut."""
    if len(spellings) > 1 or spellings[0].stop > start + 1:
        return False
    text = spellings[0].lemma.replace("# ", " ") or word.form
    return " ".join(listed) == fold(text) and (len(listed) == 1 or " " in text)
