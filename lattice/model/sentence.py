"""Sentences, with their words, readings and MWEs.

A `Sentence` is a list of `Word`s. Each word has `Reading`s, which are its possible analyses. An `MweArc` is a reading
of several words at once, which need not be neighbours. A *position* is a word's index in its sentence, from 0.

Readers make sentences, the lexicon adds MWE arcs, rules remove and weigh readings and arcs, and the decoder keeps one
over each word. Words and sentences also hold enough of their input for a writer to copy what has not changed.
"""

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
# A line such as `3-4` of CoNLL-U in the text between words: its first and last id, its form, and any further cells.
RANGE_LINE = re.compile(r"^([0-9]{1,9})-([0-9]{1,9})\t([^\t\n]+)(\t.*)?", re.MULTILINE)
ANY_WORD = "{}"  # stands for a slot in a list of canonical forms
_IN_COMPOUND = re.compile(r"(?i)<?cmp(?:[/#-].*)?>?")  # Apertium's and Giella's tags for a part of a closed compound


class Step(NamedTuple):
    """A rule's name and place, as they are remembered on the readings that the rule acted on."""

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
        """The rule as `vislcg3 --trace` prints it, such as `REMOVE:12:no-verb`."""
        mark = f"{self.keyword}:{self.line}:{self.name}" if self.name else f"{self.keyword}:{self.line}"
        return f"REFUSED:{mark}" if self.refused else mark

    @property
    def title(self) -> str:
        """The rule's keyword with its name, such as `REMOVE:no-verb`."""
        return f"{self.keyword}:{self.name}" if self.name else self.keyword

    @property
    def where(self) -> str:
        """The rule's file and line."""
        return f"{self.file}:{self.line}"

    def __str__(self) -> str:
        amount = f" {self.amount:+g}" if self.keyword == "WEIGHT" else ""
        outcome = " refused, as no complete path would remain" if self.refused else ""
        return f"{self.title}{amount} ({self.where}){outcome}"


_amount, _readings = attrgetter("amount"), attrgetter("readings")


class Reading(NamedTuple):
    """One analysis of a word or an MWE: a lemma, its tags, and the weight that rules have given it.

    A token that holds several words, such as the French *du*, has one *level* for each: the reading itself is the
    first, and `sub` leads to the next. A reading never changes; a rule puts a new one in its place.
    """

    lemma: str
    tags: tuple[str, ...] = ()
    sub: Reading | None = None
    weight: float = 0.0
    source: str | None = None  # as the input spelt it; None once a rule has changed it
    mapped: bool = False  # it has a mapping tag from a rule, so that MAP, ADD and REPLACE pass it over
    steps: tuple[Step, ...] = ()  # the rules that have acted on it

    def levels(self) -> Iterator[Reading]:
        """Yield this reading, and then its subreadings."""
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
        """Its lemmas and tags at all levels. Two readings with the same are one analysis, whatever their weights."""
        return self[:2] if self.sub is None else (*self[:2], *self.sub.analysis)

    def marked(self, step: Step) -> Reading:
        """Return this reading with one more rule among its `steps`."""
        return self._replace(steps=(*self.steps, step))

    def weighed(self, steps: list[Step]) -> Reading:
        """Return this reading with the amounts of these WEIGHT rules added. A rule that has counted is skipped."""
        lemma, tags, sub, weight, source, mapped, before = self
        new = [step for step in steps if step not in before] if before else steps
        return plain_reading((lemma, tags, sub, sum(map(_amount, new), weight), source, mapped, (*before, *new)))

    def traced(self, step: Step) -> Reading:
        """Return this reading with a rule marked on the level that it targets, or else on the first."""
        levels = list(self.levels())
        level = step.level if -len(levels) <= step.level < len(levels) else 0
        levels[level] = levels[level].marked(step)
        return stacked(levels, None if level else self.source)

    @property
    def is_placeholder(self) -> bool:
        """Whether it is empty, and only stands in for the analysis of a word that has none."""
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
"""Makes a reading from all its fields, at a third of the usual cost, for readers that make one a word."""

NO_READING = Reading("", source="")
"""Stands in for the analysis of a word that has none, so that a path can cross it."""


def stacked(levels: list[Reading], source: str | None = None, place: Place | None = None) -> Reading:
    """Return the first of some readings, with the others as its subreadings. `place` is for the error if too many."""
    if len(levels) > MOST_LEVELS:
        raise LatticeError(TOO_MANY_LEVELS, place)
    sub = None
    for level in levels[:0:-1]:
        sub = level._replace(sub=sub)
    return levels[0]._replace(sub=sub, source=source)


@dataclass(slots=True, eq=False)
class Word:
    """A word form with its own readings, which CG-3 calls a cohort. It has none left where only MWEs cover it.

    Only `form` and `readings` matter to every stage. Most other fields keep what a writer needs of the input.
    """

    form: str
    readings: tuple[Reading, ...] = (NO_READING,)
    given: tuple[Reading, ...] | None = None  # the readings that `source` spells
    source: str = ""  # its text in the input
    after: str = ""  # the input between this word and the next
    line: int = 0  # in the input
    id: int = 0  # its number in a dependency tree; 0 outside one
    head: int | None = None  # the `id` of its head; 0 for the root
    static: tuple[str, ...] = ()  # tags of the word itself, which contexts see
    removed: tuple[Reading, ...] = ()  # kept for the trace only
    row: str = ""  # its CoNLL-U columns, where its analysis came from another file; or its unit with old MWE labels
    tokens: tuple[Word, ...] = ()  # the corpus's tokens that it stands for, where that file cuts the sentence otherwise
    span: tuple[int, int] | None = None  # its start and end in a plain text, in characters
    blank: str | None = None  # the running text up to the next word, where its `source` and `after` do not tell that

    def with_readings(self, readings: tuple[Reading, ...]) -> Word:
        """Return a copy of this word that has these readings."""
        rest = (self.after, self.line, self.id, self.head, self.static, self.removed, self.row, self.tokens)
        return Word(self.form, readings, self.given, self.source, *rest, self.span, self.blank)

    def name(self, reading: Reading) -> str:
        """Return a reading's lemma; or the form, which is all that is known of a word that was not analysed."""
        return self.form if reading.lemma in ("", "_", "*" + self.form) else reading.lemma


def written_text(words: Sequence[Word]) -> str:
    """Return the input from the start of the first of these words to the end of the last."""
    return "".join([word.source + word.after for word in words[:-1]]) + words[-1].source


def nearest(positions: list[int], centre: int, most: int) -> list[int]:
    """Return at most `most` of these ascending positions, as evenly as possible on either side of the centre."""
    start = max(min(bisect_left(positions, centre) - most // 2, len(positions) - most), 0)
    return positions[start : start + most]


class Part(NamedTuple):
    """One component of an MWE in a sentence: the position of its word, and the analyses of that word that fit it."""

    position: int
    readings: tuple[Reading, ...]


SEPARATE = "<separate>"  # the tag of an MWE whose components stay apart for a parser
VALUE = "<value:"
"""Opens the tag that holds an MWE's normalised value. As a tag, rules can test it and a lattice file keeps it."""


def value_of(reading: Reading) -> str | None:
    """Return the normalised value that a pattern has put among a reading's tags, or None if there is none."""
    return next((tag[len(VALUE) : -1] for tag in reversed(reading.tags) if tag.startswith(VALUE)), None)


@dataclass(slots=True, eq=False)
class MweArc:
    """One reading of an MWE in a sentence, which competes with the readings of its words.

    It is one object however far apart its words are, so it stays or goes as a whole. The words in its gaps are not its
    own. An expression whose inflecting word has several analyses has one arc for each.
    """

    reading: Reading  # citation form; category, then part of speech and features
    parts: tuple[Part, ...]  # in canonical order; several share a word that the analyser merged
    inflecting: int | None = None  # the part whose subreadings the reading has
    sure: bool = False  # it took the place of its words' readings as soon as it matched
    origin: Origin = UNKNOWN_ORIGIN
    # The canonical form, which its entry's components spell: `geben es`, where the lemma is `es gibt`. It tells entries
    # apart, and breaks ties. If it is not given, it is the lemma.
    canonical: str = ""
    confidence: float | None = None  # from 0 to 1; it is worked out only where it is wanted
    blanks: int = 0  # the tokens in its gaps that are only space, and so are no part of its `shape`
    positions: tuple[int, ...] = field(init=False)  # of its words, ascending and each once
    gap: int = field(init=False)  # the words in all its gaps
    shape: tuple[str, ...] = field(init=False)  # the tags that tell how it lies in the text, such as `<gap:2>`

    def __post_init__(self) -> None:
        self.canonical = self.canonical or self.reading.lemma
        self.move(self.parts)

    def copy(self) -> MweArc:
        """Return an equal arc that can be changed by itself."""
        fields = (self.inflecting, self.sure, self.origin, self.canonical, self.confidence, self.blanks)
        return MweArc(self.reading, self.parts, *fields)

    def move(self, parts: tuple[Part, ...]) -> None:
        """Give the arc these parts, and work out its `positions`, `gap` and `shape` anew."""
        self.parts = parts
        self.positions, self.gap, self.shape = _layout(self.sure, self.blanks, *map(itemgetter(0), parts))

    @property
    def category(self) -> str:
        """Its first tag, such as `VID`; or `MWE` if it has no tag."""
        return self.reading.tags[0] if self.reading.tags else "MWE"

    @property
    def expression(self) -> tuple[tuple[int, ...], str]:
        """Its positions and canonical form, which it shares with the arcs that differ only in an analysis."""
        return self.positions, self.canonical

    @property
    def value(self) -> str | None:
        """Its normalised value, such as the ISO form of a date, if a pattern gave it one."""
        return value_of(self.reading)

    @property
    def reason(self) -> str:
        """Why it stands, as text: the line of the lexicon that matched, and the rules that acted on it."""
        rules = [str(step) for step in self.reading.steps]
        return "; ".join([str(self.origin), *(rules or ([] if self.sure else ["no rule removed it"]))])

    def analyses(self, position: int) -> tuple[Reading, ...]:
        """Return the analyses that the word at a position may have inside this MWE."""
        for at, readings in self.parts:
            if at == position:
                return readings
        raise KeyError(position)

    def part_number(self, position: int) -> int:
        """Return the number, from 1 and in canonical order, of the first component at this position."""
        return [part.position for part in self.parts].index(position) + 1

    def precedence(self) -> tuple[object, ...]:
        """Return the sort key for MWEs that score the same: leftmost, longest, closest, sure, then alphabetical."""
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
    """Return the sorted positions, the size of the gaps and the shape tags of an MWE with parts at these positions."""
    distinct = tuple(sorted(set(positions)))
    gap = distinct[-1] + 1 - distinct[0] - len(distinct)
    order = "".join([str(index + 1) for index in sorted(range(len(positions)), key=positions.__getitem__)])
    seen = max(gap - blanks, 0)
    return distinct, gap, ("<mwe>", f"<gap:{seen}>", f"<order:{order}>", *["<split>"] * (seen > 0), *["<sure>"] * sure)


class Calibration(NamedTuple):
    """How the decoder is to rate the confidence of a sentence's MWEs, and the least that it is to accept."""

    # The slope and the offset that a grammar's `CONFIDENCE` statements give an MWE.
    scale: Callable[[MweArc, Sentence], tuple[float, float]] | None = None
    minimum: float | None = None  # without one, an MWE is kept if it weighs as much as its words


@dataclass(slots=True, eq=False)
class Sentence:
    """Words and the MWE arcs over them.

    Until it is `decided`, it holds all the alternatives, and a `Lattice` is the way to change it. Once decided, it is
    one path: each word has one reading of its own, or else none and lies in an MWE.
    """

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
    decided: bool = False  # it is one path
    reshaped: bool = False  # a rule added or removed words, so the input's numbers are out of date
    paths: tuple[Sentence, ...] = ()  # its n best paths, where they were asked for
    mappings: bool = True  # a reading may have mapping tags, or be there twice
    inventory: Set[str] | None = None  # if each word was read with one simple reading: all their tags, and others
    # In a document with CorefUD's marks: for the head of each mention, the heads of the entity's earlier mentions,
    # the nearest first. They may be words of earlier sentences.
    coreference: dict[int, tuple[Word, ...]] | None = None
    number: int = 1  # in its file, counting only sentences with words
    columns: tuple[str, ...] = ()  # of a CoNLL-U Plus file, unless they are the standard ones of its format
    weights: object = None  # the pack's `decode.weights.Weights` of readings and transitions, if it has any
    tagging: float = 0.0  # what those give a path
    calibration: Calibration = Calibration()
    is_converted: bool = False  # its tags have been compared with the pack's, and converted if they differ
    is_unlabelled: bool = False  # it has heads but no relations, so the schemas for text with no tree apply too
    fault: LatticeError | None = None  # why it could not be read; it then has no words, and all its text is in `before`
    # For `analyses`: the list of MWEs when it was last indexed, its length then, and the first MWE over each word.
    _covering: tuple[list[MweArc], int, dict[int, MweArc]] | None = field(default=None, init=False, repr=False)

    @property
    def weight(self) -> float:
        """The weight of a path: the sum of those of its arcs, and of its `tagging`."""
        readings = [*[r for word in self.words for r in word.readings], *[mwe.reading for mwe in self.mwes]]
        return round(sum([reading.weight for reading in readings], self.tagging), 6)

    @property
    def ends_in_null(self) -> bool:
        """Whether it closes a request on a pipe that stays open, so that its answer must end in a NUL too."""
        return self.flush and "<STREAMCMD:" not in (self.words[-1].after if self.words else self.before)

    def copy(self) -> Sentence:
        """Return a sentence whose words and MWEs can be changed without changing this one's."""
        new = type(self)(*attrgetter(*self.__match_args__)(self))  # as `replace` does, only faster
        new.words = [word.with_readings(word.readings) for word in self.words]
        new.mwes, new.removed = list(map(MweArc.copy, self.mwes)), list(map(MweArc.copy, self.removed))
        new.removed_words = list(self.removed_words)
        return new

    def settled(self, words: list[Word], mwes: list[MweArc]) -> Sentence:
        """Return a decided copy of this sentence, with the words and MWEs of one path."""
        origin = (self.before, self.format, self.bom, self.file, self.id, self.flush)
        path = Sentence(words, *origin, mwes, self.removed, self.removed_words, True, self.reshaped)
        path.number, path.columns = self.number, self.columns
        return path

    @property
    def is_ambiguous(self) -> bool:
        """Whether some word has several readings of its own."""
        return max(map(len, map(_readings, self.words)), default=0) > 1

    def heads(self) -> list[int | None]:
        """Return the position of each word's head: -1 for the root, and None where there is none."""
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
        """Return the MWEs over each position, each with the number, from 1, under which it is written."""
        over: dict[int, list[tuple[int, MweArc]]] = {}
        for number, mwe in enumerate(sorted(self.mwes, key=MweArc.precedence), 1):
            for position in mwe.positions:
                over.setdefault(position, []).append((number, mwe))
        return over

    def limited_to(self, keep: list[MweArc]) -> Sentence:
        """Return this sentence with only these MWEs. The words of the others get their analyses back."""
        words, kept = list(self.words), set(keep)
        for mwe in self.mwes:
            if mwe not in kept:
                for position in mwe.positions:
                    if not words[position].readings:
                        words[position] = words[position].with_readings(mwe.analyses(position))
        return replace(self, words=words, mwes=keep)

    def analyses(self, position: int) -> tuple[Reading, ...]:
        """Return a word's own readings; or, if it has none left, those that it has inside an MWE."""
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
