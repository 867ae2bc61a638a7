"""A corpus with the lemmas, tags and tree of a CoNLL-U file beside it.

Where the two files cut the text differently, the run sees the finer cut, since every entry can then use as much of it
as it needs. It sees the coarser one only where an entry is spelt that way. `corpus_tokens` undoes either.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from ...model.sentence import NO_READING, Reading, Sentence, Word, stacked
from ...text.errors import Place
from ...text.sources import Accompanied
from ..conllu.cells import misc_items
from ..conllu.columns import NO_SPACE, cells_of
from ..conllu.parsemetsv_reader import bare_row
from ..conllu.writer import OUR_KEYS
from ..options import FormatOptions
from ..tree import top
from .alignment import Aligner, Links, WordAt
from .similarity import letters, pieces, spelling

_LEMMA_JOINT = re.compile(r"[\s_+]+|(-)")

Group = tuple[list[int], list[int]]  # tokens, and the analysed words that spell the same text


def with_analyses(
    corpus: Iterable[Sentence], analyses: Iterable[Sentence], source: Accompanied, options: FormatOptions
) -> Iterator[Sentence]:
    """Yield the sentences of a corpus, each with the lemmas, tags and tree that the analyses give its words."""
    for sentence, links in Aligner(corpus, analyses, (source.name, source.analyses.name)):
        other = links[0][0].sentence if links and links[0] else None
        if other is not None and links[0][0].position == 0:
            sentence.id = sentence.id or other.id
        if other is not None and _are_alike(sentence, other, links):
            for token, word in zip(sentence.words, other.words, strict=True):
                _give(token, word.readings[0], word.head, cells_of(word.source), sentence.format)
            sentence.inventory = other.inventory
            if other.coreference is not None:
                sentence.coreference = _coreference([spots[0] for spots in links], sentence.words)
            yield sentence
        else:
            yield _Retokenised(sentence, links).chosen(options) if links else sentence


def _are_alike(sentence: Sentence, other: Sentence, links: Links) -> bool:
    return len(links) == len(other.words) and all(
        spots == [(other, position)] and token.form == other.words[position].form
        for position, (token, spots) in enumerate(zip(sentence.words, links, strict=True))
    )


def _give(token: Word, reading: Reading, head: int | None, analysis: list[str], format: str) -> None:
    """Give a token its reading and its head, and the columns that spell them."""
    token.readings = token.given = (reading,)
    token.head = head
    columns = [*analysis[2:6], "_" if head is None else str(head), analysis[7]]
    if format == "parsemetsv":
        own = bare_row(token.source)
        links = [link for link in analysis[8].split("|") if "." not in link.partition(":")[0]]  # not to empty nodes
        notes = [note for note in misc_items([*analysis[:9], analysis[9].strip()]) if not note.startswith(OUR_KEYS)]
        notes += [NO_SPACE] if own[9] == NO_SPACE and NO_SPACE not in notes else []
        token.row = "\t".join([*own[:2], *columns, "|".join(links) or "_", "|".join(notes) or "_"])
    else:
        cells = token.source.split("\t")
        token.source = "\t".join([*cells[:2], *columns, *cells[8:]])


class _Retokenised:
    """A sentence whose tokens are not the words of its analyses. Those words are numbered as they come in it."""

    def __init__(self, sentence: Sentence, links: Links) -> None:
        self._sentence = sentence
        self._spots = list(dict.fromkeys(chain(*links)))
        numbers = {spot: number for number, spot in enumerate(self._spots)}
        self._words_of = [[numbers[spot] for spot in spots] for spots in links]
        self._tokens_of: list[list[int]] = [[] for _ in self._spots]
        for token, words in enumerate(self._words_of):
            for word in words:
                self._tokens_of[word].append(token)
        self._heads = self._tree(numbers)
        self._bearers: list[int] = []  # for each word, the token that takes its tags and its place in the tree
        for tokens in self._tokens_of:
            free = [token for token in tokens if token not in self._bearers[-len(tokens) :]] or tokens
            self._bearers.append(next((token for token in free if letters(sentence.words[token].form)), free[0]))
        self._parents = [self._analyse(token) for token in range(len(links))]

    def _tree(self, numbers: dict[WordAt, int]) -> list[int | None]:
        """Return the head of each analysed word. One whose head is in another sentence of the corpus is a root."""
        heads: list[int | None] = []
        for sentence, position in self._spots:
            head = sentence.words[position].head
            if head is None or head > len(sentence.words):
                heads.append(None)
            elif (spot := WordAt(sentence, head - 1)) in numbers:
                heads.append(numbers[spot])
            else:
                inside = [other.position for other in self._spots if other.sentence is sentence]
                heads.append(None if inside[0] < spot.position < inside[-1] else -1)
        return heads

    def _analyse(self, position: int) -> int | None:
        """Give a token its analysis. Return the analysed word that heads it, -1 for the root, or None."""
        token, words = self._sentence.words[position], self._words_of[position]
        main = top([word for word in words if self._bearers[word] == position], self._heads)
        cells = ["_"] * 10
        if not words:
            reading, parent = NO_READING, None
        elif main is None:
            reading, parent = Reading(self._lemma(position)), words[0]
        else:
            readings = [self._spots[word].word.readings[0] for word in words]
            sub = stacked(readings, place=Place(self._sentence.file, token.line)) if len(words) > 1 else None
            reading, parent = Reading(self._lemma(position), readings[words.index(main)].tags, sub), self._heads[main]
            cells = cells_of(self._spots[main].word.source)
            cells[8] = "_"
            if len(words) > 1 or len(self._tokens_of[main]) > 1:
                cells[9] = "_"
        cells[2] = reading.lemma or "_"
        head = parent if parent is None or parent < 0 else self._bearers[parent]
        _give(token, reading, None if head in (None, position) else head + 1, cells, self._sentence.format)
        return parent

    def _lemma(self, position: int) -> str:
        form, words = self._sentence.words[position].form, self._words_of[position]
        last = self._spots[words[-1]].word
        if len(words) > 1:
            return _joined_lemma(form, last)
        tokens = self._tokens_of[words[0]]
        return _split_lemma([self._sentence.words[token].form for token in tokens], last)[tokens.index(position)]

    def chosen(self, options: FormatOptions) -> Sentence:
        """Return the sentence in the finer cut, but in the coarser one where only that lets an entry match."""
        groups = self._groups()
        theirs = {n for n, group in enumerate(groups) if len(group[1]) >= len(group[0]) and self._differs(group)}
        fine, owners = self._view(groups, theirs)
        open_ones = {number for number, group in enumerate(groups) if self._differs(group)}
        if not open_ones or options.matches is None:
            return fine
        coarse, other_owners = self._view(groups, open_ones - theirs)
        wanted = [(name, {other_owners[at] for at in span}) for name, span in options.matches(coarse)]
        if wanted := [(name, numbers) for name, numbers in wanted if numbers & open_ones]:
            found = [(name, {owners[at] for at in span}) for name, span in options.matches(fine)]
            if needed := open_ones & set().union(*[match[1] for match in wanted if match not in found]):
                return self._view(groups, theirs ^ needed)[0]
        return fine

    def _groups(self) -> list[Group]:
        groups: list[Group] = []
        for token, words in enumerate(self._words_of):
            if not (words and groups and words[0] in groups[-1][1]):
                groups.append(([], []))
            groups[-1][0].append(token)
            groups[-1][1].extend([word for word in words if word not in groups[-1][1]])
        return groups

    def _differs(self, group: Group) -> bool:
        tokens, words = group
        forms = [self._sentence.words[token].form.lower() for token in tokens]
        return bool(words) and forms != [self._spots[word].word.form.lower() for word in words]

    def _view(self, groups: list[Group], theirs: set[int]) -> tuple[Sentence, list[int]]:
        """Return the sentence with the analysed words in the groups `theirs`, and the group of each word."""
        tokens = self._sentence.words
        words, parents, owners, places = list[Word](), list[int | None](), list[int](), {-1: -1}
        for number, (own, analysed) in enumerate(groups):
            if number in theirs:
                places |= {word: len(words) + index for index, word in enumerate(analysed)}
                words += map(self._piece, analysed)
                parents += [self._heads[word] for word in analysed]
                words[-1].after = "".join([tokens[token].after for token in own])
            else:
                places |= {word: len(words) + own.index(self._bearers[word]) for word in analysed}
                words += [replace(tokens[token], tokens=(tokens[token],) if theirs else ()) for token in own]
                parents += [self._parents[token] for token in own]
            owners += [number] * (len(words) - len(owners))
        for position, (word, parent) in enumerate(zip(words, parents, strict=True)):
            word.id = position + 1
            word.head = None if parent is None or places[parent] == position else places[parent] + 1
        coreference = _coreference(self._spots, [words[places[number]] for number in range(len(self._spots))])
        return replace(self._sentence, words=words, coreference=coreference), owners

    def _piece(self, number: int) -> Word:
        """Return an analysed word for the sentence. Underscores become spaces, as the lexicon expects."""
        word, tokens = self._spots[number].word, tuple([self._sentence.words[at] for at in self._tokens_of[number]])
        readings = (word.readings[0]._replace(lemma=" ".join(pieces(word.readings[0].lemma))),)
        form = " ".join(pieces(word.form))
        return Word(form, readings, readings, tokens[0].source, line=tokens[0].line, tokens=tokens)


def _coreference(spots: list[WordAt], words: list[Word]) -> dict[int, tuple[Word, ...]] | None:
    """Return the coreference of the analyses, with `words` in the place of the analysed ones."""
    if all(spot.sentence.coreference is None for spot in spots):
        return None
    ours = {spot.word: word for spot, word in zip(spots, words, strict=True)}
    return {
        word.id - 1: tuple([ours.get(earlier, earlier) for earlier in other.coreference[position]])
        for (other, position), word in zip(spots, words, strict=True)
        if other.coreference and position in other.coreference
    }


def _joined_lemma(form: str, last: Word) -> str:
    """Return the lemma of a token that spells several words: its form, ending as the last word's lemma does."""
    lemma = last.readings[0].lemma
    inflected = form.lower().endswith(last.form.lower()) and letters(lemma)[:1] == letters(last.form)[:1] != ""
    return " ".join(pieces(form[: -len(last.form)] + lemma.lower() if inflected else form))


def _split_lemma(forms: list[str], word: Word) -> list[str]:
    """Return the lemmas of several tokens that spell one word: a piece of its lemma each, or else their forms."""
    lemma = word.readings[0].lemma
    if len(forms) == 1:
        return [lemma]
    parts = [part for part in _LEMMA_JOINT.split(lemma) if part]
    for each in parts, [part for part in parts if part != "-"]:
        if len(each) == len(forms):
            return each
    joined, start, end = "".join(parts), "".join(forms[:-1]).lower(), "".join(forms[1:]).lower()
    if not parts or spelling(lemma) == spelling(word.form):
        return forms
    if joined.lower().startswith(start) and len(joined) > len(start):
        return [*forms[:-1], joined[len(start) :]]
    if joined.lower().endswith(end) and len(joined) > len(end):
        return [joined[: -len(end)], *forms[1:]]
    return [lemma, *forms[1:]]
