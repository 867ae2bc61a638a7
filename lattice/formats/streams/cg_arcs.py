"""How MWE arcs and weights are spelt as CG readings, and how they are gathered again.

An MWE reading stands in the cohort of each of its words, with that word's own analysis as its subreading.
`<arc:3:1/2>` says that the word is component 1 of 2 in the sentence's arc 3; `+` marks the inflecting
component. On a best path the tag is `<part:…>`: a label, which a later run with a lexicon takes off.

Where the lemma is a citation form, the canonical form stands in quotes just before that tag. To CG-3 it is a second
lemma of the reading, so the rules of a later stage may name either.
"""

from __future__ import annotations

import re

from ...model.lattice import Lattice
from ...model.origin import Origin
from ...model.sentence import NO_READING, MweArc, Part, Reading, Sentence, Word
from ...text.errors import LatticeError, Place
from .labels import Label

_INDEX = "[1-9][0-9]{0,3}"
_MEMBER = re.compile(rf"<(arc|part):(\d{{1,9}}):({_INDEX}(?:,{_INDEX})*)(?:\+({_INDEX}))?/({_INDEX})>")
_WEIGHT = re.compile(r"<weight:([-+]?\d{1,18}(?:\.\d+)?(?:e[-+]?\d{1,2})?)>", re.ASCII)
_SHAPE = re.compile(r"<(?:mwe|gap:\d+|order:\d+|split|sure)>")
_QUOTES = {ord('"'): "&quot;"}  # a quotation mark would end the tag


def as_readings(mwe: MweArc, number: int, position: int, decided: bool) -> list[Reading]:
    """Return the readings that stand for an MWE in the cohort of one of its words."""
    here = [index for index, part in enumerate(mwe.parts) if part.position == position]
    inflects = f"+{mwe.inflecting + 1}" if mwe.inflecting is not None and mwe.inflecting in here else ""
    components = ",".join([str(index + 1) for index in here])
    member = f"<{'part' if decided else 'arc'}:{number}:{components}{inflects}/{len(mwe.parts)}>"
    canonical = [] if mwe.canonical == mwe.reading.lemma else [f'"{mwe.canonical.translate(_QUOTES)}"']
    whole = mwe.reading._replace(tags=(*mwe.reading.tags, *mwe.shape, *canonical, member), source=None)
    return [whole._replace(sub=None if own.is_placeholder else own) for own in mwe.analyses(position)]


def is_mentioned(text: str) -> bool:
    """Return whether a piece of a stream may hold arcs or weights."""
    return "<arc:" in text or "<part:" in text or "<weight:" in text


def _member(reading: Reading) -> re.Match[str] | None:
    return next(filter(None, map(_MEMBER.fullmatch, reading.tags)), None)


class OpenArcs(dict[str, set[str]]):
    """The arcs of which only some components have been read. No sentence ends inside one."""

    def add(self, readings: tuple[Reading, ...]) -> None:
        """Note the components that the readings of the next cohort stand for."""
        for member in {found[0]: found for found in map(_member, readings) if found}.values():
            self.setdefault(member[2], set()).update(member[3].split(","))
            if len(self[member[2]]) >= int(member[5]):
                del self[member[2]]


class _PartialArc:
    """An arc whose components are being gathered. `reading` is the first that stands for it, and `word` has that."""

    def __init__(self, reading: Reading, size: int, word: Word) -> None:
        self.size = size
        self.word = word
        self.parts: dict[int, Part] = {}
        self._reading = reading
        self._inflecting: int | None = None

    def add(self, member: re.Match[str], position: int, analysis: Reading) -> None:
        """Add an analysis of a word to each component that its `<arc:…>` tag names."""
        for index in [int(number) - 1 for number in member[3].split(",") if int(number) <= self.size]:
            earlier = self.parts[index].readings if index in self.parts else ()
            self.parts[index] = Part(position, (*earlier, analysis))
        if member[4] and int(member[4]) <= self.size:
            self._inflecting = int(member[4]) - 1

    def finished(self) -> MweArc:
        parts, inflecting = tuple([self.parts[index] for index in range(self.size)]), self._inflecting
        reading, canonical = _whole(self._reading)
        sub = None if inflecting is None else parts[inflecting].readings[0].sub
        is_sure = "<sure>" in self._reading.tags
        return MweArc(reading._replace(sub=sub), parts, inflecting, is_sure, Origin("the input's lattice"), canonical)


def unlabelled(reading: Reading) -> tuple[Reading, list[Label]]:
    """Return a word's own analysis, and the MWE whose label on a best path this reading is, if it is one."""
    member = _member(reading)
    if member is None or member[1] != "part":
        return reading, []
    return _analysis(reading), [Label(member[2], _whole(reading)[0], bool(member[4]))]


def gather(sentence: Sentence, relabel: bool) -> Sentence:
    """Turn the MWE readings of the words into arcs, and weight tags into weights."""
    partials: dict[str, _PartialArc] = {}
    for position, word in enumerate(sentence.words):
        if not is_mentioned(word.source):
            continue
        own: list[Reading] = []
        readings = list(map(_weighed, word.readings))
        for reading in readings:
            member = _member(reading)
            if member is None or (member[1] == "part" and not relabel):
                own.append(reading)
            elif member[1] == "part":
                if _content(analysis := _analysis(reading)) not in map(_content, own):  # MWEs may share the word
                    own.append(analysis)
            else:
                # The word's own reading, if it has that one, since a path prefers what the rules left to the word.
                analysis = _analysis(reading)
                analysis = next((other for other in readings if _content(other) == _content(analysis)), analysis)
                partial = partials.setdefault(member[2], _PartialArc(reading, int(member[5]), word))
                partial.add(member, position, analysis)
        word.readings = tuple(own)
        for number in [number for number, partial in partials.items() if len(partial.parts) == partial.size]:
            sentence.mwes.append(partials.pop(number).finished())
    for number, partial in partials.items():
        raise _broken(f"arc {number} lacks some of its {partial.size} components", sentence, partial.word)
    if not Lattice(sentence).prune():
        raise _broken("the arcs of this sentence leave no complete path", sentence, sentence.words[0])
    return sentence


def _weighed(reading: Reading) -> Reading:
    for found in filter(None, map(_WEIGHT.fullmatch, reading.tags)):
        tags = tuple([tag for tag in reading.tags if tag != found[0]])
        reading = reading._replace(tags=tags, weight=float(found[1]), source=None)
    return NO_READING._replace(weight=reading.weight) if reading.is_placeholder else reading


def _content(reading: Reading) -> object:
    return reading.weight, [level[:2] for level in reading.levels()]


def _analysis(reading: Reading) -> Reading:
    return NO_READING if reading.sub is None else _weighed(reading.sub._replace(source=None))


def _whole(spelling: Reading) -> tuple[Reading, str]:
    """Return the reading of an MWE without the tags that spell it in a cohort, and its canonical form if it has one."""
    given, canonical = list(spelling.tags), ""
    at = next(index for index, tag in enumerate(given) if _MEMBER.fullmatch(tag)) - 1
    if at > 0 and _SHAPE.fullmatch(given[at - 1]) and given[at][0] == given[at][-1] == '"':
        canonical = given.pop(at)[1:-1].replace("&quot;", '"')
    tags = tuple([tag for tag in given if not (_SHAPE.fullmatch(tag) or _MEMBER.fullmatch(tag))])
    return Reading(spelling.lemma, tags, None, spelling.weight), canonical


def _broken(message: str, sentence: Sentence, word: Word) -> LatticeError:
    line = word.source.partition("\n")[0]
    return LatticeError(message, Place(sentence.file, word.line, 1, line, len(line)))
