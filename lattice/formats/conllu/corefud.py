"""Reading CorefUD's `Entity=` marks, to link each mention to the earlier ones. A malformed mark is ignored."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...model.sentence import Sentence, Word
from ..tree import top

MOST_MENTIONS = 5  # of one entity
MOST_ENTITIES = 5_000  # in one document; the one that has gone longest without a mention is forgotten

ENTITY_HEADER = re.compile(r"^# *global\.Entity *= *(\S+)", re.MULTILINE)
NEW_DOCUMENT = re.compile(r"^# *newdoc\b", re.MULTILINE)
_EMPTY_NODE = re.compile(r"^[0-9]+\.[0-9]+\t.*", re.MULTILINE)
_MARKS = re.compile(r"(?:^|\|)Entity=([^|\r\n]*)")
_BRACKET = re.compile(r"\((?P<opens>[^()]+)(?P<alone>\))?|(?P<closes>[^()]+)\)")
_PART = re.compile(r"(.*)\[([0-9]{1,4})/([0-9]{1,4})\]")


class _Mention(NamedTuple):
    entity: str
    head: str  # as written: which of its nodes, from 1
    nodes: list[int | None]  # the positions of its words, and None for each empty node


class Entities:
    """Follows the entities of a document from sentence to sentence."""

    def __init__(self) -> None:
        self._fields = ["eid", "etype", "head", "other"]
        self._earlier: dict[str, tuple[Word, ...]] = {}
        self._annotated = False

    def linked(self, sentence: Sentence, marked: bool) -> Sentence:
        """Set the `coreference` of the next sentence, and return it. `marked` says that it has the text `Entity`."""
        if self._annotated and NEW_DOCUMENT.search(sentence.before):
            self._earlier, self._annotated = {}, False
        if marked and (header := ENTITY_HEADER.search(sentence.before)):
            self._fields, self._annotated = header[1].split("-"), True
        mentions = list(self._mentions(sentence)) if marked else []
        if mentions or self._annotated:
            self._annotated = True
            sentence.coreference = self._antecedents(sentence, mentions)
        if sentence.flush:
            self._earlier = {}
        return sentence

    def _antecedents(self, sentence: Sentence, mentions: list[_Mention]) -> dict[int, tuple[Word, ...]]:
        """Return the earlier mentions for each mention's head. Of mentions with one head, the shortest counts."""
        heads = sentence.heads() if mentions else []
        places = [(at, len(m.nodes), m.entity) for m in mentions if (at := _head(m, heads)) is not None]
        found: dict[int, tuple[Word, ...]] = {}
        for position, _, entity in sorted(places):
            earlier = self._earlier.pop(entity, ())
            found.setdefault(position, earlier)
            self._earlier[entity] = _remembered(sentence.words[position], earlier)
            if len(self._earlier) > MOST_ENTITIES:
                del self._earlier[next(iter(self._earlier))]
        return found

    def _mentions(self, sentence: Sentence) -> Iterator[_Mention]:
        unfinished: dict[str, _Mention] = {}  # discontinuous, with parts still to come
        for span in self._spans(sentence):
            part = _PART.fullmatch(span.entity)
            if part is None:
                yield span
                continue
            if int(part[2]) == 1:
                unfinished[part[1]] = span._replace(entity=part[1])
            elif part[1] in unfinished:
                unfinished[part[1]].nodes.extend(span.nodes)
            if part[2] == part[3] and part[1] in unfinished:
                yield unfinished.pop(part[1])

    def _spans(self, sentence: Sentence) -> Iterator[_Mention]:
        nodes: list[int | None] = []
        opened: dict[str, list[tuple[int, str]]] = {}  # where each open span starts, and its head
        for position, line in _nodes(sentence):
            nodes.append(position)
            marks = _MARKS.search(line.split("\t")[9]) if "Entity=" in line else None
            for bracket in _BRACKET.finditer(marks[1]) if marks else ():
                values = (bracket["opens"] or bracket["closes"]).split("-")
                fields = dict(zip(self._fields, values, strict=False))
                entity = fields.get("eid") or fields.get("GRP") or values[0]
                if bracket["opens"]:
                    opened.setdefault(entity, []).append((len(nodes) - 1, fields.get("head", "")))
                if (bracket["alone"] or bracket["closes"]) and opened.get(entity):
                    start, head = opened[entity].pop()
                    yield _Mention(entity, head, nodes[start:])


def _nodes(sentence: Sentence) -> Iterator[tuple[int | None, str]]:
    """Yield the position and line of each word. Empty nodes have no position, but count in spans and for heads."""
    yield from [(None, line) for line in _EMPTY_NODE.findall(sentence.before)]
    for position, word in enumerate(sentence.words):
        yield position, word.source
        if word.after:
            yield from [(None, line) for line in _EMPTY_NODE.findall(word.after)]


def _head(mention: _Mention, heads: list[int | None]) -> int | None:
    if mention.head.isdecimal() and len(mention.head) < 5 and 0 < int(mention.head) <= len(mention.nodes):
        return mention.nodes[int(mention.head) - 1]
    return top([node for node in mention.nodes if node is not None], heads)


def _remembered(word: Word, earlier: tuple[Word, ...]) -> tuple[Word, ...]:
    """Return the mentions to keep, one for each lemma. Pronouns go first, so that no chain of them hides the noun."""
    lemma = _lemma(word)
    kept = [word, *[other for other in earlier if _lemma(other) != lemma]]
    if len(kept) > MOST_MENTIONS:
        pronouns = [other for other in kept[1:] if other.source.split("\t")[3] in ("PRON", "DET")]
        kept.remove((pronouns or kept)[-1])
    return tuple(kept)


def _lemma(word: Word) -> str:
    lemma = word.source.split("\t")[2]  # a run may have taken the word's readings by now
    return (word.form if lemma == "_" else lemma).lower()
