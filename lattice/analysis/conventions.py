"""Bringing spaCy's words into line with a pack, whose entries are written for the words and lemmas of a treebank.

spaCy leaves a contraction, or a verb with its clitics, as one token, and its lemmatisers often fail on verbs. So the
pack's own analyser cuts those tokens, and its reading stands after spaCy's where the two differ.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..model.sentence import Reading, Word
from ..text.normalisation import fold
from .embedded import Embedded
from .external import Parsed, ParsedWord

# The relation of a word that has been cut from another, by its universal part of speech.
_RELATIONS = {"ADP": "@case", "DET": "@det", "AUX": "@aux", "PRON": "@obj", "PART": "@advmod", "PUNCT": "@punct"}
_FUNCTION_TAGS = ("ADP", "DET")  # such a word has no dependents in Universal Dependencies


class _TokenPart(NamedTuple):
    """A word of one of spaCy's tokens, with the likeliest reading that the pack's tagger gives it in its sentence."""

    form: str
    reading: Reading


def conformed(tokens: Parsed, pack: Embedded) -> Parsed:
    """Return the words of a sentence that spaCy has analysed, cut as the pack expects and with its readings too."""
    if not pack.description.clues:
        return tokens
    cut = [_forms(word, pack) for word, _, _ in tokens]
    readings = iter(pack.readings([form for forms in cut for form in forms]))
    pieces = [[_TokenPart(form, next(readings)[0]) for form in forms] for forms in cut]
    mains, size = [], 0  # the new position of the word that takes each token's place in the tree
    for (word, _, _), own in zip(tokens, pieces, strict=True):
        mains.append(size + _main_piece(word.readings[0], own))
        size += len(own)
    words: Parsed = []
    for (word, old_head, text), own, main in zip(tokens, pieces, mains, strict=True):
        head = old_head if old_head is None or old_head < 0 else mains[old_head]
        is_function_word = own[main - len(words)].reading.tags[0] in _FUNCTION_TAGS
        for piece in own:
            if len(words) == main:
                new, above = _readings(word.readings[0], piece, len(own) > 1, pack), head
            elif head is None:
                new, above = (piece.reading,), None
            else:
                tags = (*piece.reading.tags, _RELATIONS.get(piece.reading.tags[0], "@dep"))
                new, above = (Reading(piece.reading.lemma, tags),), head if is_function_word and head >= 0 else main
            words.append(ParsedWord(Word(piece.form, new), above, text if piece is own[0] else None))
    return words


def _forms(token: Word, pack: Embedded) -> Sequence[str]:
    """Return the words of a token. That of a `MAYSPLIT` line is cut if spaCy takes it for a preposition."""
    words = pack.description.doubtful_splits.get(fold(token.form))
    if words is not None:
        return words if "ADP" in token.readings[0].tags else [token.form]
    return [word.form for word in pack.splitter.words(token.form)]


def _main_piece(given: Reading, pieces: Sequence[_TokenPart]) -> int:
    """Return the number of the piece that has the token's part of speech, or else of its longest content word."""
    ranks = [(tags[0] in given.tags, tags[0] not in _FUNCTION_TAGS, len(form)) for form, (_, tags, *_) in pieces]
    return ranks.index(max(ranks))


def _readings(given: Reading, piece: _TokenPart, is_cut: bool, pack: Embedded) -> tuple[Reading, ...]:
    """Return spaCy's reading, the same with the pack's lemma, and the reading of the pack's tagger, as they differ."""
    tag = given.tags[0] if given.tags else ""
    other = Reading(piece.reading.lemma, (*piece.reading.tags, *[each for each in given.tags if each[0] == "@"]))
    if tag not in pack.description.tags:
        return (other,) if is_cut or not tag else (given,)
    own = given._replace(lemma=pack.tagger.lemmatiser.lemma(piece.form, tag))
    if is_cut:
        return (own,) if tag == other.tags[0] else (other,)
    readings = [own] if " " in given.lemma or given.lemma == "_" else [given]
    readings += [own] * (own.lemma.lower() != readings[0].lemma.lower())
    return (*readings, *[other] * (tag != other.tags[0]))
