"""Readings, words, MWEs and sentences, with enough of their source to write them back unchanged."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from operator import attrgetter, itemgetter
from typing import NamedTuple

from ..text.errors import LatticeError, Place
from ..text.normalisation import fold as fold
from .origin import UNKNOWN_ORIGIN, Origin

MOST_LEVELS = 100  # of a reading with its subreadings, which much code follows by recursion
TOO_MANY_LEVELS = f"a reading has more than {MOST_LEVELS} levels of subreadings"
ANY_WORD = "{}"  # stands for a slot in a list of canonical forms
_IN_COMPOUND = re.compile(r"(?i)<?cmp(?:[/#-].*)?>?")  # Apertium's and Giella's tags for a part of a closed compound


class Step(NamedTuple):
    """A rule, as it is remembered on the readings that it acted on."""

    keyword: str
    line: int
    name: str = ""
    file: str = ""
    column: int = 0
    amount: float = 0.0  # of a WEIGHT rule
    level: int = 0  # of the subreading that it targets, where its mark goes
    refused: bool = False  # the rule did nothing, since it would have left no complete path

    @property
    def mark(self) -> str:
        """The rule as `vislcg3 --trace` prints it."""
        mark = f"{self.keyword}:{self.line}:{self.name}" if self.name else f"{self.keyword}:{self.line}"
        return f"REFUSED:{mark}" if self.refused else mark

    @property
    def title(self) -> str:
        return f"{self.keyword}:{self.name}" if self.name else self.keyword

    @property
    def where(self) -> str:
        return f"{self.file}:{self.line}"

    def __str__(self) -> str:
        amount = f" {self.amount:+g}" if self.keyword == "WEIGHT" else ""
        outcome = " refused, as no complete path would remain" if self.refused else ""
        return f"{self.title}{amount} ({self.where}){outcome}"


_amount, _readings = attrgetter("amount"), attrgetter("readings")


class Reading(NamedTuple):
    """One analysis: a lemma, its tags, perhaps a subreading, and the weight that rules gave it."""

    lemma: str
    tags: tuple[str, ...] = ()
    sub: Reading | None = None
    weight: float = 0.0
    source: str | None = None  # as the input spelt it; None once a rule has changed it
    mapped: bool = False
    steps: tuple[Step, ...] = ()

    def levels(self) -> Iterator[Reading]:
        """This reading, then its subreadings."""
        level: Reading | None = self
        while level is not None:
            yield level
            level = level.sub

    @property
    def is_closed_compound(self) -> bool:
        """Whether its levels are the parts of one word, such as *sickleave*, and not words of their own, as in *du*."""
        return bool(self.sub) and any(_IN_COMPOUND.fullmatch(tag) for level in self.levels() for tag in level.tags)

    @property
    def word_lemmas(self) -> list[str]:
        """The lemmas of the words that it analyses. That of a closed compound is its parts joined, in either order."""
        lemmas = [level.lemma for level in self.levels()] if self.sub else [self.lemma]
        return ["".join(lemmas), "".join(lemmas[::-1])] if self.is_closed_compound else lemmas

    @property
    def analysis(self) -> tuple[object, ...]:
        """Its lemmas and tags, without its spelling in the input or what rules have noted on it."""
        return self[:2] if self.sub is None else (*self[:2], *self.sub.analysis)

    def marked(self, step: Step) -> Reading:
        return self._replace(steps=(*self.steps, step))

    def weighed(self, steps: list[Step]) -> Reading:
        """After these WEIGHT rules, each of which counts once."""
        return self.weighed_anew(tuple([step for step in steps if step not in self.steps]))

    def weighed_anew(self, steps: tuple[Step, ...]) -> Reading:
        """After WEIGHT rules of which none has counted yet."""
        lemma, tags, sub, weight, source, mapped, before = self
        return plain_reading((lemma, tags, sub, sum(map(_amount, steps), weight), source, mapped, before + steps))

    def traced(self, step: Step) -> Reading:
        """Marked on the subreading that the rule targets, or on this reading if there is no such."""
        levels = list(self.levels())
        level = step.level if -len(levels) <= step.level < len(levels) else 0
        levels[level] = levels[level].marked(step)
        return stacked(levels, None if level else self.source)

    @property
    def is_placeholder(self) -> bool:
        return not (self.lemma or self.tags or self.sub)


def millionths(weight: float) -> int:
    """Return a weight as an integer. Weights are summed so, in order that no rounding breaks or makes a tie."""
    return round(weight * 1_000_000)


def heaviest(readings: Sequence[Reading]) -> Reading:
    """Return the reading with the most weight, or the first of several such."""
    return readings[0] if len(readings) == 1 else max(readings, key=lambda reading: millionths(reading.weight))


class SharedReadings(tuple[Reading, ...]):
    """Readings that a reader made once for all the words spelt alike.

    They hash by identity, which makes them a cheap key for a memo; at worst an equal tuple misses.
    """

    __slots__ = ()
    __hash__ = object.__hash__


plain_reading: Callable[[tuple[object, ...]], Reading] = partial(tuple.__new__, Reading)
"""A reading from all its fields, at a third of the usual cost, for readers that make one a word."""

NO_READING = Reading("", source="")
"""Stands in for the analysis of a word that has none, so that a path can cross it."""


def stacked(levels: list[Reading], source: str | None = None, place: Place | None = None) -> Reading:
    """The first level, with the others as its subreadings."""
    if len(levels) > MOST_LEVELS:
        raise LatticeError(TOO_MANY_LEVELS, place)
    sub = None
    for level in levels[:0:-1]:
        sub = level._replace(sub=sub)
    return levels[0]._replace(sub=sub, source=source)


@dataclass(slots=True, eq=False)
class Word:
    """A word form with its own readings. It has none left where only MWEs cover it."""

    form: str
    readings: tuple[Reading, ...] = (NO_READING,)
    given: tuple[Reading, ...] | None = None  # the readings that `source` spells
    source: str = ""  # its text in the input
    after: str = ""  # the input between this word and the next
    line: int = 0
    id: int = 0  # its number in a dependency tree; 0 outside one
    head: int | None = None
    static: tuple[str, ...] = ()  # tags of the word itself, which contexts see
    removed: tuple[Reading, ...] = ()  # kept for the trace only
    row: str = ""  # its CoNLL-U columns, where its analysis came from another file; or its unit with old MWE labels
    tokens: tuple[Word, ...] = ()  # the corpus's tokens that it stands for, where that file cuts the sentence otherwise
    span: tuple[int, int] | None = None  # its start and end in a plain text, in characters
    blank: str | None = None  # the running text up to the next word, where its `source` and `after` do not tell that

    def with_readings(self, readings: tuple[Reading, ...]) -> Word:
        rest = (self.after, self.line, self.id, self.head, self.static, self.removed, self.row, self.tokens)
        return Word(self.form, readings, self.given, self.source, *rest, self.span, self.blank)

    def name(self, reading: Reading) -> str:
        """A reading's lemma; or the form, which is all that is known of a word that was not analysed."""
        return self.form if reading.lemma in ("", "_", "*" + self.form) else reading.lemma


def written_text(words: Sequence[Word]) -> str:
    """Return the input from the start of the first of these words to the end of the last."""
    return "".join([word.source + word.after for word in words[:-1]]) + words[-1].source


def nearest(positions: list[int], centre: int, most: int) -> list[int]:
    """Return so many of these ascending positions: those on either side of the centre."""
    start = max(min(bisect_left(positions, centre) - most // 2, len(positions) - most), 0)
    return positions[start : start + most]


class Part(NamedTuple):
    """Where a component of an MWE stands, and the analyses of that word that fit it."""

    position: int
    readings: tuple[Reading, ...]


SEPARATE = "<separate>"  # the tag of an MWE whose components stay apart for a parser
VALUE = "<value:"
"""Opens the tag that holds an MWE's normalised value. As a tag, rules can test it and a lattice file keeps it."""


def value_of(reading: Reading) -> str | None:
    return next((tag[len(VALUE) : -1] for tag in reversed(reading.tags) if tag.startswith(VALUE)), None)


@dataclass(slots=True, eq=False)
class MweArc:
    """One reading of an MWE. It is one object however far apart its words are, so it lives or dies whole."""

    reading: Reading  # citation form; category, then part of speech and features
    parts: tuple[Part, ...]  # in canonical order; several share a word that the analyser merged
    inflecting: int | None = None  # the part whose subreadings the reading has
    sure: bool = False
    origin: Origin = UNKNOWN_ORIGIN
    # The canonical form, which its entry's components spell: `geben es`, where the lemma is `es gibt`. It tells entries
    # apart, and breaks ties. If it is not given, it is the lemma.
    canonical: str = ""
    confidence: float | None = None  # from 0 to 1; it is worked out only where it is wanted
    blanks: int = 0  # the tokens in its gaps that are only space, and so are no part of its `shape`
    positions: tuple[int, ...] = field(init=False)
    gap: int = field(init=False)  # the words in all its gaps
    shape: tuple[str, ...] = field(init=False)  # the tags that tell how it lies in the text

    def __post_init__(self) -> None:
        self.canonical = self.canonical or self.reading.lemma
        self.move(self.parts)

    def copy(self) -> MweArc:
        fields = (self.inflecting, self.sure, self.origin, self.canonical, self.confidence, self.blanks)
        return MweArc(self.reading, self.parts, *fields)

    def move(self, parts: tuple[Part, ...]) -> None:
        self.parts = parts
        self.positions, self.gap, self.shape = _layout(self.sure, self.blanks, *map(itemgetter(0), parts))

    @property
    def category(self) -> str:
        return self.reading.tags[0] if self.reading.tags else "MWE"

    @property
    def expression(self) -> tuple[tuple[int, ...], str]:
        """What it shares with the arcs that differ from it only in an analysis."""
        return self.positions, self.canonical

    @property
    def value(self) -> str | None:
        return value_of(self.reading)

    @property
    def reason(self) -> str:
        """Why it stands: the line of the lexicon that matched, and the rules that acted on it."""
        rules = [str(step) for step in self.reading.steps]
        return "; ".join([str(self.origin), *(rules or ([] if self.sure else ["no rule removed it"]))])

    def analyses(self, position: int) -> tuple[Reading, ...]:
        return next(part.readings for part in self.parts if part.position == position)

    def part_number(self, position: int) -> int:
        """Return the number, from 1 and in canonical order, of the first component at this position."""
        return [part.position for part in self.parts].index(position) + 1

    def precedence(self) -> tuple[object, ...]:
        """Orders MWEs that score the same: leftmost, longest, closest, sure, then alphabetical."""
        positions = self.positions
        return (positions[0], -len(positions), positions, not self.sure, self.canonical, self.category)


def replace_analyses(mwes: Iterable[MweArc], position: int, new: Mapping[tuple[object, ...], Reading]) -> None:
    """Change the readings that these MWEs have of one word. `new` maps an `analysis` to what takes its place."""
    for mwe in mwes:
        mwe.parts = tuple(
            Part(at, tuple([new.get(old.analysis, old) for old in found]) if at == position else found)
            for at, found in mwe.parts
        )


def mwes_over(mwes: Iterable[MweArc]) -> dict[int, list[MweArc]]:
    """Return, for each position, those of these MWEs that have the word there."""
    over: dict[int, list[MweArc]] = {}
    for mwe in mwes:
        for position in mwe.positions:
            over.setdefault(position, []).append(mwe)
    return over


@lru_cache(maxsize=4096)
def _layout(sure: bool, blanks: int, *positions: int) -> tuple[tuple[int, ...], int, tuple[str, ...]]:
    distinct = tuple(sorted(set(positions)))
    gap = distinct[-1] + 1 - distinct[0] - len(distinct)
    order = "".join([str(index + 1) for index in sorted(range(len(positions)), key=positions.__getitem__)])
    seen = max(gap - blanks, 0)
    return distinct, gap, ("<mwe>", f"<gap:{seen}>", f"<order:{order}>", *["<split>"] * (seen > 0), *["<sure>"] * sure)


@dataclass(slots=True, eq=False)
class Sentence:
    """Words and the MWE arcs over them: a whole lattice, or, once `decided`, one path."""

    words: list[Word]
    before: str = ""  # the input before the first word
    format: str = ""  # of the input
    bom: str = ""  # the byte-order mark that opened the input, on its first sentence
    file: str = ""
    id: str = ""
    flush: bool = False  # the input asks for an answer now; no context looks past this point
    mwes: list[MweArc] = field(default_factory=list)
    removed: list[MweArc] = field(default_factory=list)  # kept for the trace only
    removed_words: list[tuple[int, Word]] = field(default_factory=list)  # likewise, with where they stood
    decided: bool = False
    reshaped: bool = False  # a rule added or removed words, so the input's numbers are out of date
    paths: tuple[Sentence, ...] = ()  # its n best paths, where they were asked for
    mappings: bool = True  # a reading may have mapping tags, or be there twice
    inventory: Set[str] | None = None  # if each word was read with one simple reading: all their tags, and others
    # In a document with CorefUD's marks: for the head of each mention, the heads of the entity's earlier mentions,
    # the nearest first. They may be words of earlier sentences.
    coreference: dict[int, tuple[Word, ...]] | None = None
    number: int = 1  # in its file, counting only sentences with words
    columns: tuple[str, ...] = ()  # of a CoNLL-U Plus file, unless they are the standard ones of its format
    weights: object = None  # of readings and transitions, for the decoder, if the pack has any
    tagging: float = 0.0  # what those give a path
    calibration: object = None  # of the confidence of its MWEs, for the decoder
    is_converted: bool = False  # its tags have been compared with the pack's, and converted if they differ
    is_unlabelled: bool = False  # it has heads but no relations, so the schemas for text with no tree apply too
    # For `analyses`: the list of MWEs when it was last indexed, its length then, and the first MWE over each word.
    _covering: tuple[list[MweArc], int, dict[int, MweArc]] | None = field(default=None, init=False, repr=False)

    @property
    def weight(self) -> float:
        """The sum of the weights of a path's arcs, and of its tagging."""
        readings = [*[r for word in self.words for r in word.readings], *[mwe.reading for mwe in self.mwes]]
        return round(sum([reading.weight for reading in readings], self.tagging), 6)

    @property
    def ends_in_null(self) -> bool:
        """It closes a request on a pipe that stays open, so its answer must end in a NUL too."""
        return self.flush and "<STREAMCMD:" not in (self.words[-1].after if self.words else self.before)

    def settled(self, words: list[Word], mwes: list[MweArc]) -> Sentence:
        """One path of this sentence."""
        origin = (self.before, self.format, self.bom, self.file, self.id, self.flush)
        path = Sentence(words, *origin, mwes, self.removed, self.removed_words, True, self.reshaped)
        path.number, path.columns = self.number, self.columns
        return path

    @property
    def is_ambiguous(self) -> bool:
        """Whether some word has several readings of its own."""
        return max(map(len, map(_readings, self.words)), default=0) > 1

    def heads(self) -> list[int | None]:
        """The position of each word's head: -1 for the root, None where there is none."""
        size = len(self.words)
        if [word.id for word in self.words] == list(range(1, size + 1)):
            return [None if w.head is None or not 0 <= w.head <= size else w.head - 1 for w in self.words]
        trees: list[dict[int, int]] = []  # a number that does not rise starts a new tree
        owners, last = [], 0
        for position, word in enumerate(self.words):
            if not trees or 0 < word.id <= last:
                trees.append({0: -1})
            if word.id:
                trees[-1][word.id], last = position, word.id
            owners.append(trees[-1])
        pairs = zip(self.words, owners, strict=True)
        return [None if word.head is None else tree.get(word.head) for word, tree in pairs]

    def mwes_by_word(self) -> dict[int, list[tuple[int, MweArc]]]:
        """The MWEs over each word, each with its number in the sentence."""
        over: dict[int, list[tuple[int, MweArc]]] = {}
        for number, mwe in enumerate(sorted(self.mwes, key=MweArc.precedence), 1):
            for position in mwe.positions:
                over.setdefault(position, []).append((number, mwe))
        return over

    def limited_to(self, keep: list[MweArc]) -> Sentence:
        """This sentence without its other MWEs, whose words get their own analyses back."""
        words, kept = list(self.words), set(keep)
        for mwe in self.mwes:
            if mwe not in kept:
                for position in mwe.positions:
                    if not words[position].readings:
                        words[position] = words[position].with_readings(mwe.analyses(position))
        return replace(self, words=words, mwes=keep)

    def analyses(self, position: int) -> tuple[Reading, ...]:
        """A word's own readings, or, if it has none left, those that it has inside an MWE."""
        if readings := self.words[position].readings:
            return readings
        mwes, size, first = self._covering or ([], 0, {})
        if (
            mwes is not self.mwes
            or size != len(mwes)
            or position not in first
            or position not in first[position].positions
        ):
            first = {at: mwe for mwe in reversed(self.mwes) for at in mwe.positions}
            self._covering = self.mwes, len(self.mwes), first
        return first[position].analyses(position)
