"""The analysis of the one token that takes the place of an MWE's words."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...caching.memo import Memo
from ...model.sentence import MweArc, Reading, Sentence, fold, stacked
from ..tree import top

# The word classes that choose a head where there is no tree, as UD, the Penn Treebank, Apertium and Giella name them.
_CLASSES = re.compile(
    r"(?P<verb>VERB|AUX|V|VB[DGNPZ]?|vb[a-z]+|vaux)|(?P<noun>NOUN|PROPN|N|NNP?S?|n|np)|(?P<adjective>ADJ|A|JJ[RS]?|adj)"
    r"|(?P<linker>ADP|[CS]?CONJ|IN|P|Pr|Po|C[CS]|pr|post|cnj[a-z]+)|(?P<article>DET|det)"
)
_CLASS_OF: Memo[str, str | None] = Memo(lambda tag: (found := _CLASSES.fullmatch(tag)) and found.lastgroup)
_OPEN_CLASSES = ("verb", "noun", "adjective")


class MergedToken(NamedTuple):
    """The analysis of an MWE as one token. Its *donor* is the word that gives it its tags."""

    reading: Reading  # with its parts in the order of the input's subreadings
    headed: Reading  # the same, with the MWE itself as the main reading
    highest: int  # the position of its word that is nearest the root, or else of the donor
    donor: int | None  # the position of the word whose tags it has, if it has all of them
    pos: str | None  # the part of speech that its entry gives


class _MergedWord(NamedTuple):
    """A word of the MWE, with the parts of its analysis in the order of the text."""

    position: int
    before: list[Reading]  # the parts that the entry does not have, such as a proclitic
    own: Reading
    after: list[Reading]
    is_as_listed: bool  # the entry has its very form
    is_lemma: bool  # its form is its lemma

    @property
    def word_class(self) -> str | None:
        return next(filter(None, map(_CLASS_OF.__getitem__, self.own.tags)), None)


def merged_token(
    mwe: MweArc, sentence: Sentence, heads: Sequence[int | None], prefix: str, left_to_right: bool
) -> MergedToken:
    """Return the token for an MWE. It has the relation of its highest word, and keeps every part of a joined word."""
    highest = top(mwe.positions, heads)
    assert highest is not None
    components, pos = _components(mwe, sentence, left_to_right), _part_of_speech(mwe, sentence.format, prefix)
    donor = _donor(mwe, components, pos, highest if heads[highest] is not None else None)
    if donor and heads[highest] is None:
        highest = donor.position
    lemma = mwe.reading.lemma
    levels = sentence.analyses(highest)[0].levels()
    relations = list(dict.fromkeys([tag for level in levels for tag in level.tags if tag.startswith(prefix)]))
    if donor is None:
        tags = [pos] if pos else list(components[highest - mwe.positions[0]].own.tags[:1])
    else:
        tags, form = list(donor.own.tags), sentence.words[donor.position].form
        if mwe.inflecting is not None and donor is components[-1] and donor.after and lemma.endswith(form):
            # A pattern's lemma is its words as written, and the subreadings would repeat their ending.
            lemma = lemma.removesuffix(form) + donor.own.lemma
    main = Reading(lemma, tuple(tags))
    rest = [_other_parts(each, mwe, donor) for each in components]
    before, after = rest[0][0], [*rest[0][1], *[part for pair in rest[1:] for parts in pair for part in parts]]

    def with_relations(parts: list[Reading]) -> Reading:
        bare = [part._replace(tags=tuple([tag for tag in part.tags if not tag.startswith(prefix)])) for part in parts]
        return stacked([bare[0]._replace(tags=(*bare[0].tags, *relations)), *bare[1:]])

    reading = with_relations([*before, main, *after][:: 1 if left_to_right else -1])
    return MergedToken(
        reading, with_relations([main, *before, *after]), highest, donor.position if donor else None, pos
    )


def _part_of_speech(mwe: MweArc, format: str, prefix: str) -> str | None:
    """Return the entry's `pos`, or what a tag such as `<apertium:adv>` gives in its place."""
    tags = mwe.reading.tags
    own = [tag[len(format) + 2 : -1] for tag in tags if tag.startswith(f"<{format}:")]
    return next(iter(own or [tag for tag in tags[1:2] if tag[0] != "<" and not tag.startswith(prefix)]), None)


def _components(mwe: MweArc, sentence: Sentence, left_to_right: bool) -> list[_MergedWord]:
    """Find in each word the part of its analysis that the entry names. A word of one part is named as a whole."""
    names = [fold(name) for name in (mwe.canonical, mwe.reading.lemma)]
    unused = Counter(names[0].split()) | Counter(names[1].split())
    components = []
    for position in sorted(mwe.positions, key=lambda position: mwe.analyses(position)[0].sub is not None):
        reading, form = mwe.analyses(position)[0], fold(sentence.words[position].form)
        levels = [Reading(*level[:2]) for level in reading.levels()][:: 1 if left_to_right else -1]
        is_as_listed = any(re.search(rf"(?<!\w){re.escape(form)}(?![\w])", name) for name in names)
        named = []
        for index, level in enumerate(levels):
            words = Counter(fold(level.lemma).replace("#", "").split())
            if words and words <= unused:
                named.append(index)
                unused -= words
        named = named or [0 if left_to_right else len(levels) - 1]
        first, own = named[0], levels[named[0]]
        is_inflecting = mwe.inflecting is not None and mwe.parts[mwe.inflecting].position == position
        after = [level for at, level in enumerate(levels) if at > first and (is_inflecting or at not in named)]
        components.append(_MergedWord(position, levels[:first], own, after, is_as_listed, form == fold(own.lemma)))
    return sorted(components, key=lambda component: component.position)


def _donor(mwe: MweArc, components: list[_MergedWord], pos: str | None, highest: int | None) -> _MergedWord | None:
    """Return the word that gives the whole its tags. `highest` is the position of its head, if there is a tree.

    That is the word which its entry says inflects, or else the one that the text has inflected, or else its head.
    """
    kind = _CLASS_OF[pos] if pos else None
    if mwe.inflecting is not None:
        stated = components[mwe.parts[mwe.inflecting].position - mwe.positions[0]]
        # Where an adjective agrees with its noun, both inflect, and the tags of both are the MWE's.
        agreeing = [each for each in components if each.word_class == kind and {*each.own.tags} <= {*mwe.reading.tags}]
        return agreeing[0] if agreeing and kind in _OPEN_CLASSES and stated.word_class != kind else stated
    content = [each for each in components if each.word_class in _OPEN_CLASSES]
    inflected = [each for each in content if not (each.is_as_listed or each.is_lemma)]
    if pos:
        return next((each for each in inflected if each.word_class == kind), None)
    if not content:  # the tags are of some other set
        inflected = [each for each in components if not (each.is_as_listed or each.is_lemma or each.word_class)]
    if head := next((each for each in inflected or content if each.position == highest), None):
        return head
    if not inflected and (highest is not None or components[0].word_class == "linker"):
        return None
    return _likely_head(inflected or content, components)


def _likely_head(candidates: list[_MergedWord], components: list[_MergedWord]) -> _MergedWord | None:
    """Return a verb, unless the entry has it as a participle or the like; or else the last noun before any linker."""
    linker = next(
        (each.position for each in components[1:] if each.word_class == "linker"), components[-1].position + 1
    )
    verbs = [each for each in candidates if each.word_class == "verb" and (each.is_lemma or not each.is_as_listed)]
    nouns = [each for each in candidates if each.word_class == "noun" and each.position < linker]
    return next(iter(verbs or nouns[::-1] or candidates), None)


def _other_parts(word: _MergedWord, mwe: MweArc, donor: _MergedWord | None) -> tuple[list[Reading], list[Reading]]:
    """Return the parts of a word that the lemma of the whole does not stand for: those before its own, and after."""
    if word is donor and mwe.inflecting is not None:
        return word.before, word.after
    if word.is_as_listed:
        return [], []
    if mwe.inflecting is not None and word.word_class in ("noun", "adjective"):
        # Its article and its case are inflection, which the entry takes from another word: *lorik egin* is *lo egin*.
        endings = [part for part in word.after if _CLASS_OF[next(iter(part.tags), "")] in ("article", "linker")]
        return word.before, [part for part in word.after if part not in endings]
    return word.before, word.after
