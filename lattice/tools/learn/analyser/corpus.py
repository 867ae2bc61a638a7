"""Tagged text as the learner of an analyser sees it: tokens as they are written, each with its words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....analysis.description import CONTRACTED, AnalyserData
from ....formats.running_text import running_text_of
from ....model.sentence import Sentence, Word
from ....text.normalisation import fold


class TaggedWord(NamedTuple):
    """A word with the one analysis that the corpus gives it."""

    form: str
    lemma: str  # empty where the corpus has none
    tag: str  # the part of speech; empty where the corpus has none


class TaggedToken(NamedTuple):
    """A token with its words, of which a contraction has several."""

    form: str
    words: tuple[TaggedWord, ...]
    is_joined: bool  # no space stands between it and the next token


TaggedSentence = list[TaggedToken]


def tagged_sentences(sentences: Iterable[Sentence]) -> list[TaggedSentence]:
    """Return the tokens of each sentence. A sentence that comes twice counts once."""
    found = {tuple(_tokens(sentence)): None for sentence in sentences if sentence.words}
    return list(map(list, found))


def as_the_tagger_sees(sentence: TaggedSentence, description: AnalyserData) -> list[TaggedWord]:
    """Return the words of a sentence, with each contraction of a `MAYSPLIT` line left whole for the tagger to judge."""
    words: list[TaggedWord] = []
    for form, own, _ in sentence:
        is_doubtful = len(own) > 1 and fold(form) in description.doubtful_splits
        words += [TaggedWord(form, "", CONTRACTED)] if is_doubtful else own
    return words


def _tokens(sentence: Sentence) -> Iterator[TaggedToken]:
    surface = running_text_of(sentence)
    for form, positions in surface.tokens():
        words = tuple([_word(sentence.words[position]) for position in positions])
        is_joined = surface.text[surface.spans[positions[0]][1] :][:1].strip() != ""
        if form.strip():
            yield TaggedToken(form, words, is_joined)


def _word(word: Word) -> TaggedWord:
    """Return a word with its first reading, whose first plain tag is taken for the part of speech."""
    reading = word.readings[0]
    lemma = "" if reading.lemma in ("_", "*" + word.form) else reading.lemma
    tag = next((tag for tag in reading.tags if tag[0] not in "@<" and not {"=", "/"} & set(tag.partition("|")[0])), "")
    tag = "|".join(filter(None, tag.split("|")))
    return TaggedWord("_".join(word.form.split()) or "_", " ".join(lemma.split()), "" if tag == CONTRACTED else tag)
