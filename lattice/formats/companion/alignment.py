"""Which words of one file spell which tokens of another, however the two cut the text into tokens and sentences.

Both files are read as streams of *atoms*: tokens, cut at their spaces and underscores. Equal atoms pair off. Where
they differ, a search finds the cheapest way to a place at which the files agree again, and reads no further.
"""

from __future__ import annotations

import heapq
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import accumulate, count, product
from typing import NamedTuple

from ...model.sentence import RANGE_LINE, Sentence, Word
from ...text.errors import LatticeError, Place, warn
from ..conllu.reader import cell_place
from .similarity import is_contraction, is_elision, letters, pieces, similarity, spelling

_UNPAIRED_SHARE = 6  # the texts differ if more than one token in so many of a sentence is not in the other file
_MOST_UNPAIRED = 4  # in one place, both files together
_AGREED = 2  # exact pairs in a row that end a search
_REACH = 60  # atoms that a search looks ahead
_MOST_PARTS = 5  # of a contraction
_MOST_WARNINGS = 10
_HINT = "The analyses must be of the same text as the corpus, in the same order."


class WordAt(NamedTuple):
    """A word, named by its sentence and its position there."""

    sentence: Sentence
    position: int

    @property
    def word(self) -> Word:
        """The word itself."""
        return self.sentence.words[self.position]

    @property
    def place(self) -> Place:
        """The place of its form in its file, for a message."""
        return cell_place(self.sentence.file, self.word.line, self.word.source, 1)


Links = list[list[WordAt]]  # for each token of a sentence, the analysed words that spell it


class _Atom(NamedTuple):
    text: str
    spot: WordAt
    is_last: bool  # of its sentence
    range: tuple[str, int] | None  # the form and the number of atoms of a range that starts here


class _Pairing(NamedTuple):
    """A step of the alignment: how many atoms of the corpus (`ours`) go with how many of the analyses (`theirs`)."""

    ours: int
    theirs: int
    cost: float = 0.0
    doubtful: bool = False


class _AtomStream:
    """The atoms of a file, read as they are asked for."""

    def __init__(self, sentences: Iterable[Sentence], name: str) -> None:
        self.name = name
        self.sentences = iter(sentences)
        self.atoms: deque[_Atom] = deque()
        self.waiting: deque[Sentence] = deque()  # read, with or without words
        self.line = 0  # of the last word read

    def read(self) -> Sentence | None:
        sentence = next(self.sentences, None)
        if sentence is not None and sentence.words:
            self.line = sentence.words[-1].line
        return sentence

    def add(self, sentence: Sentence) -> None:
        self.waiting.append(sentence)
        self.atoms += _atoms(sentence)

    def at(self, index: int) -> _Atom | None:
        while index >= len(self.atoms) and (sentence := self.read()) is not None:
            self.add(sentence)
        return self.atoms[index] if index < len(self.atoms) else None

    def run(self, start: int, size: int) -> list[str]:
        """Return the texts of these atoms if they are in one sentence, and otherwise none."""
        for index in range(start, start + size - 1):
            if self.atoms[index].is_last:
                return []
        return [self.atoms[index].text for index in range(start, start + size)]

    def take(self, size: int) -> list[_Atom]:
        return [self.atoms.popleft() for _ in range(size)]


def _atoms(sentence: Sentence) -> Iterator[_Atom]:
    texts = [pieces(word.form) for word in sentence.words]
    lines = RANGE_LINE.findall(sentence.before + "".join([word.after for word in sentence.words]))
    ranges = {
        int(first) - 1: (form, sum(map(len, texts[int(first) - 1 : int(last)]))) for first, last, form, _ in lines
    }
    for position, own in enumerate(texts):
        for index, text in enumerate(own):
            is_last = position == len(texts) - 1 and index == len(own) - 1
            found = None if index else ranges.get(position)
            yield _Atom(text, WordAt(sentence, position), is_last, found if found and found[1] else None)


class Aligner:
    """Yields each sentence of the corpus with the analysed words of each token. Two sentences may share a word."""

    def __init__(self, corpus: Iterable[Sentence], analyses: Iterable[Sentence], names: tuple[str, str]) -> None:
        self._ours = _AtomStream(corpus, names[0])
        self._theirs = _AtomStream((sentence for sentence in analyses if sentence.words), names[1])
        self._links: dict[WordAt, list[WordAt]] = {}
        self._doubts: dict[Sentence, list[tuple[_Pairing, WordAt | None, WordAt | None]]] = {}
        self._warnings = 0

    def __iter__(self) -> Iterator[tuple[Sentence, Links]]:
        ours, theirs = self._ours, self._theirs
        while True:
            if not ours.waiting:
                if (sentence := ours.read()) is None:
                    break
                if sentence.words and not theirs.atoms and (other := theirs.read()) is not None:
                    if [word.form for word in sentence.words] == [word.form for word in other.words]:
                        yield sentence, [[WordAt(other, position)] for position in range(len(other.words))]
                        continue
                    theirs.add(other)
                ours.add(sentence)
            sentence = ours.waiting.popleft()
            while ours.atoms and ours.atoms[0].spot.sentence is sentence:
                for move in self._next_moves():
                    self._make(move, sentence)
            theirs.waiting.clear()
            self._report_doubts(sentence)
            yield sentence, [self._links.pop(WordAt(sentence, position), []) for position in range(len(sentence.words))]
        while (atom := theirs.at(0)) is not None:
            if letters(atom.text):
                raise self._error(None, atom.spot)
            theirs.take(1)

    def _next_moves(self) -> list[_Pairing]:
        one, other = self._ours.atoms[0], self._theirs.at(0)
        if other and (move := _by_range(one, other) or (spelling(one.text) == spelling(other.text) and _Pairing(1, 1))):
            return [move]
        if (moves := self._search()) is None:
            raise self._error(one.spot, other and other.spot)
        return moves

    def _search(self) -> list[_Pairing] | None:
        order, seen = count(), set[tuple[int, int, int]]()
        queue: list[tuple[float, int, int, int, int, list[_Pairing]]] = [(0.0, 0, 0, 0, 0, [])]
        while queue:
            cost, _, i, j, agreed, moves = heapq.heappop(queue)
            if (i, j, agreed) in seen or max(i, j) > _REACH:
                continue
            seen.add((i, j, agreed))
            if agreed == _AGREED or self._ends_sentences(i, j):
                return moves
            unpaired = sum(map(_is_unpaired, moves))
            for move in self._moves(i, j):
                if unpaired + _is_unpaired(move) <= _MOST_UNPAIRED:
                    state = (i + move.ours, j + move.theirs, 0 if move.cost else agreed + 1)
                    heapq.heappush(queue, (cost + move.cost, next(order), *state, [*moves, move]))
        return None

    def _ends_sentences(self, i: int, j: int) -> bool:
        """Return whether both files are between sentences after `i` and `j` atoms, which ends a search."""
        if not i or not self._ours.atoms[i - 1].is_last:
            return False
        if j:
            return self._theirs.atoms[j - 1].is_last
        return (atom := self._theirs.at(0)) is None or atom.spot.position == 0

    def _moves(self, i: int, j: int) -> Iterator[_Pairing]:
        one, other = self._ours.at(i), self._theirs.at(j)
        for atom, sizes in (one, (1, 0)), (other, (0, 1)):
            if atom is not None:
                yield _Pairing(*sizes, 4.0, True) if letters(atom.text) else _Pairing(*sizes, 1.5)
        if one is None or other is None:
            return
        yield from filter(
            None, [_by_range(one, other), _by_similarity(one.text, other.text), self._by_characters(i, j)]
        )
        for size in range(2, _MOST_PARTS + 1):
            if move := _contracted(one.text, self._theirs.run(j, size), _Pairing(1, size)):
                yield move
            if move := _contracted(other.text, self._ours.run(i, size), _Pairing(size, 1)):
                yield move

    def _by_characters(self, i: int, j: int) -> _Pairing | None:
        """Return the pairing of the fewest atoms of each file that spell the same, if there is one."""
        streams, starts, sizes, texts = (self._ours, self._theirs), (i, j), [0, 0], ["", ""]
        while not all(sizes) or texts[0] != texts[1]:
            side = sizes.index(0) if 0 in sizes else int(len(texts[1]) < len(texts[0]))
            if (atom := streams[side].at(starts[side] + sizes[side])) is None or sizes[side] > _REACH:
                return None
            sizes[side] += 1
            texts[side] += spelling(atom.text)
            if not (texts[0].startswith(texts[1]) or texts[1].startswith(texts[0])):
                return None
        return _Pairing(sizes[0], sizes[1])

    def _make(self, move: _Pairing, current: Sentence) -> None:
        atoms = self._ours.take(move.ours), self._theirs.take(move.theirs)
        tokens, words = ([atom.spot for atom in side] for side in atoms)
        for i, j in _pairs(*atoms):
            if words[j] not in (linked := self._links.setdefault(tokens[i], [])):
                linked.append(words[j])
        if move.doubtful:
            ours = tokens[0] if tokens else self._ours.atoms[0].spot if self._ours.atoms else None
            theirs = words[0] if words else self._theirs.atoms[0].spot if self._theirs.atoms else None
            self._doubts.setdefault(tokens[0].sentence if tokens else current, []).append((move, ours, theirs))

    def _report_doubts(self, sentence: Sentence) -> None:
        doubts = self._doubts.pop(sentence, [])
        unpaired = [doubt for doubt in doubts if _is_unpaired(doubt[0])]
        sizes = [sum([move.ours for move, _, _ in unpaired]), sum([move.theirs for move, _, _ in unpaired])]
        if max(sizes) * _UNPAIRED_SHARE > len(sentence.words):
            raise self._error(*unpaired[0][1:])
        for move, ours, theirs in doubts:
            self._warnings += 1
            if self._warnings <= _MOST_WARNINGS:
                last = "Further differences are not reported." if self._warnings == _MOST_WARNINGS else ""
                warn(*self._doubt(move, ours, theirs), last)

    def _doubt(self, move: _Pairing, ours: WordAt | None, theirs: WordAt | None) -> tuple[str, Place]:
        if ours and theirs and move.ours and move.theirs:
            return f"this token takes the analysis of `{theirs.word.form}` ({theirs.place})", ours.place
        spot, other, stream = (ours, theirs, self._theirs) if move.ours else (theirs, ours, self._ours)
        assert spot is not None
        outcome = "it has no analysis" if move.ours else "its analysis is not used"
        where = other.place if other else Place(stream.name, stream.line)
        return f"this word is missing at {where}, so {outcome}", spot.place

    def _error(self, ours: WordAt | None, theirs: WordAt | None) -> LatticeError:
        if ours and theirs:
            message = f"the analyses are of another text from here: {theirs.place} has `{_onward(theirs)}`"
            return LatticeError(message, ours.place, _HINT)
        spot, ended = (ours, self._theirs) if ours else (theirs, self._ours)
        assert spot is not None
        what = "the analyses end" if ours else "the corpus ends"
        return LatticeError(f"{what} before this word, at {Place(ended.name, ended.line)}", spot.place, _HINT)


def _pairs(ours: list[_Atom], theirs: list[_Atom]) -> list[tuple[int, int]]:
    """Return the indexes of the atoms that go together. Among several, each goes with the one that it overlaps most."""
    if min(len(ours), len(theirs)) < 2:
        return list(product(range(len(ours)), range(len(theirs))))
    one, other = ([0, *accumulate([len(spelling(atom.text)) for atom in side])] for side in (ours, theirs))

    def overlap(pair: tuple[int, int]) -> int:
        i, j = pair
        if one[-1] != other[-1]:  # two ranges, whose words are spelt differently
            return -abs(i - j)
        return min(one[i + 1], other[j + 1]) - max(one[i], other[j])

    rows = [[(i, j) for j in range(len(theirs))] for i in range(len(ours))]
    return sorted({max(pairs, key=overlap) for pairs in [*rows, *zip(*rows, strict=True)]})


def _onward(spot: WordAt) -> str:
    return " ".join([word.form for word in spot.sentence.words[spot.position : spot.position + 5]])


def _is_unpaired(move: _Pairing) -> int:
    return move.doubtful and not (move.ours and move.theirs)


def _by_range(one: _Atom, other: _Atom) -> _Pairing | None:
    """Pair a range's words with the token that it spells. This comes before equal forms, for `a` as `a a`."""
    if not (one.range or other.range):
        return None
    (form, size), (other_form, other_size) = one.range or (one.text, 1), other.range or (other.text, 1)
    if spelling(form) != spelling(other_form):
        return None
    unsplit = not (one.range and other.range) and spelling(one.text) == spelling(other.text)
    return None if unsplit and _repeats(one, other) else _Pairing(size, other_size)


def _repeats(one: _Atom, other: _Atom) -> bool:
    """Return whether the files go on with the same word, so that the one without the range has its words too."""
    following = [spot.sentence.words[spot.position + 1 : spot.position + 2] for spot in (one.spot, other.spot)]
    return all(following) and len({spelling(words[0].form) for words in following}) == 1


def _by_similarity(one: str, other: str) -> _Pairing | None:
    if letters(one) == letters(other):
        return _Pairing(1, 1, 0.2 if letters(one) else 1.0)
    if is_elision(one, other):
        return _Pairing(1, 1, 1.5)
    return _Pairing(1, 1, 3.0, True) if similarity(one, other) >= 0.7 else None


def _contracted(whole: str, parts: list[str], move: _Pairing) -> _Pairing | None:
    if not parts or not is_contraction(whole, parts):
        return None
    distance = 1 - similarity(whole, "".join(parts))
    return move._replace(cost=1 + 2 * distance if distance else 0.2)
