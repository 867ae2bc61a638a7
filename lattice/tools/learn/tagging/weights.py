"""Learning the weights of readings and transitions from tagged text, and writing them as a `.weights` file."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from ....decode.best import Decoding
from ....decode.trellis import analyses_of
from ....decode.weights import END, START, Mapped, TermIndex, terms_of
from ....decode.weights_file import COMPONENT, READING, TRANSITION, VERSION, Terms, spelt
from ....model.lattice import Lattice
from ....model.sentence import Reading, Sentence, fold, stacked
from ....pack.loading import Loaded
from ....pipeline import Pipeline
from ....score.agreement import Agreement, is_morphological
from ....text.errors import LatticeError
from ...testing.tagging import AlignedText, numbered
from ..file_text import commented, header, joined
from .crf import ChainCrf, CrfNode, Run

_SPARSENESS, _SMOOTHNESS = 1.0, 0.1
_MOST_SIDES, _MOST_READINGS = 200, 5
_LEAST_SEEN = 2
_LIGHTEST = 0.05
_HOW_TO_READ = (
    "A path scores the sum of the lines that hold on it. A right reading agrees in {}. "
    "The counts are of right paths, where the rules had left a choice."
)

Spelling = tuple[str, ...]  # the terms of a set, in the order in which they are written
Key = tuple[str, Spelling, int, Spelling]  # a line's keyword; for a component, its MWE and its number; the set
_TITLES = {
    READING: "Readings",
    COMPONENT: "The analyses of a word in an MWE",
    TRANSITION: "Transitions, from a word's reading to the next word's",
}


class _WordAnalysis(NamedTuple):
    form: str
    reading: Reading
    right: bool
    within: list[tuple[Spelling, int]]  # the category and the name of its MWE, each with the word's number there


def own_text(sentences: Iterable[Sentence]) -> AlignedText:
    """Return tagged text as if analysed: each word may have any of the commonest readings that its form has there."""
    sentences = [sentence for sentence in sentences if sentence.words]
    words = [word for sentence in sentences for word in sentence.words]
    links = {word: word.with_readings(word.readings) for word in words}
    cohorts = defaultdict[str, Counter[Reading]](Counter)
    for word in words:
        cohorts[fold(word.form)].update(map(_morphology, word.readings))
    ordered = {form: tuple([x for x, _ in own.most_common(_MOST_READINGS)]) for form, own in cohorts.items()}
    for word in words:
        word.readings, word.head = ordered[fold(word.form)], None
    for sentence in sentences:
        sentence.inventory = None
    return numbered(sentences, links)


def _morphology(reading: Reading) -> Reading:
    return stacked([Reading(each.lemma, tuple(filter(is_morphological, each.tags))) for each in reading.levels()])


def learn_tagging(loaded: Loaded, text: AlignedText, agreement: Agreement, credit: str) -> str:
    """Return a `.weights` file that chooses the right readings of this text among those that the pack leaves."""
    mapped = loaded.lexicon.tagset.mapped_tags if loaded.lexicon else None
    lattices = text.lattices(Pipeline(loaded.lexicon, loaded.grammar))
    rows = [list(_words(lattice, text, agreement)) for lattice in lattices]
    runs = [run for row in rows for run in _runs(row)]
    if not runs:
        hint = "Name an analyser's output for the same text with `--analysed`."
        raise LatticeError("no word of this text has both a right reading and a wrong one", hint=hint)
    analyses = [each for run in runs for word in run for each in word]
    sides = _commonest([_sides(each, mapped) for each in analyses], _MOST_SIDES)
    ambiguous = [each for run in runs for word in run[1:-1] for each in word]
    spellings = _commonest([[*_sides(each, mapped), *_own_sets(each)] for each in ambiguous], None)
    side_numbers, finder = {terms: n for n, terms in enumerate(sides)}, TermIndex([*sides, *spellings])
    keys: dict[Key, int] = {}

    def node(each: _WordAnalysis, is_ambiguous: bool) -> CrfNode:
        sets = finder.holding(terms_of(each.form, each.reading, mapped) if each.form else each.reading.tags)
        own = sorted([spellings[terms] for terms in sets if is_ambiguous and terms in spellings], key=len)
        lines: list[Key] = [(READING, (), 0, spelling) for spelling in own]
        lines += [(COMPONENT, *place, x) for place in each.within for x in own if not any(t[0] == '"' for t in x)]
        numbers = [keys.setdefault(line, len(keys)) for line in lines]
        return CrfNode(numbers, [side_numbers[terms] for terms in sets if terms in side_numbers], each.right)

    nodes: list[Run] = [[[node(each, len(word) > 1) for each in word] for word in run] for run in runs]
    crf, names = ChainCrf(nodes, len(keys), len(sides)), list(sides.values())
    weights, counts = crf.fit(_SPARSENESS, _SMOOTHNESS)
    meanings = [*keys, *[(TRANSITION, left, 0, right) for left in names for right in names]]
    lines = _lines(zip([meanings[column] for column in crf.columns], weights, counts, strict=True))
    return joined([*header(credit), "#", *commented(_HOW_TO_READ.format(", ".join(agreement.aspects))), "", *lines])


def _words(lattice: Lattice, text: AlignedText, agreement: Agreement) -> Iterator[list[_WordAnalysis]]:
    """Yield each word's analyses, with the MWEs as the pack finds them. The best that a word has count as right."""
    over = {position: mwe for mwe in Decoding(lattice).on_path for position in mwe.positions}
    analyses = analyses_of(lattice)
    yield [_WordAnalysis("", Reading("", (START,)), True, [])]
    for position, word in enumerate(lattice.words):
        readings, within = word.readings, list[tuple[Spelling, int]]()
        if mwe := over.get(position):
            readings, number = analyses[mwe][position], mwe.part_number(position)
            within = [((name,), number) for name in (mwe.category, f'"{fold(mwe.canonical)}"')]
        token = text.token(word) if len(readings) > 1 else None
        grades = [agreement.grade(word, reading, token) if token else 0 for reading in readings]
        yield [_WordAnalysis(word.form, r, x == max(grades), within) for r, x in zip(readings, grades, strict=True)]
    yield [_WordAnalysis("", Reading("", (END,)), True, [])]


def _runs(row: list[list[_WordAnalysis]]) -> Iterator[list[list[_WordAnalysis]]]:
    """Yield the stretches from one unambiguous word to the next that have a wrong analysis to learn from."""
    for start, stop in pairwise([position for position, word in enumerate(row) if len(word) == 1]):
        if not all(each.right for word in row[start:stop] for each in word):
            yield row[start : stop + 1]


def _sides(each: _WordAnalysis, mapped: Mapped | None) -> list[Spelling]:
    """Return the sets that a transition may test on an analysis: any one tag or lemma, and its first two tags."""
    if not each.form:
        return [each.reading.tags]
    terms = [term for term in terms_of(each.form, each.reading, mapped)[2:] if term and is_morphological(term)]
    first = [tuple(filter(is_morphological, each.reading.tags))[:2]]
    return [*[(term,) for term in terms], *filter(None, first)]


def _own_sets(each: _WordAnalysis) -> list[Spelling]:
    tags = tuple(dict.fromkeys([tag for level in each.reading.levels() for tag in level.tags if is_morphological(tag)]))
    form, lemma = f'"<{fold(each.form)}>"', f'"{fold(each.reading.lemma)}"'
    return [tags or (lemma,), (lemma, *tags[:1]), (form, lemma, *tags[:1]), (form, *tags)]


def _commonest(spellings: Iterable[list[Spelling]], most: int | None) -> dict[Terms, Spelling]:
    counts = Counter([spelling for own in spellings for spelling in set(own) if all(map(str.isprintable, spelling))])
    ranked = sorted([x for x, count in counts.items() if count >= _LEAST_SEEN], key=lambda x: (-counts[x], x))
    return {frozenset(spelling): spelling for spelling in ranked[:most]}


def _lines(fitted: Iterable[tuple[Key, float, float]]) -> Iterator[str]:
    yield f"VERSION {VERSION}"
    kept = sorted([(key, weight, count) for key, weight, count in fitted if abs(weight) >= _LIGHTEST])
    for keyword, title in _TITLES.items():
        yield from ["", f"# ---- {title}", ""] * any(key[0] == keyword for key, _, _ in kept)
        for (_, first, number, last), weight, count in [line for line in kept if line[0][0] == keyword]:
            fields = [keyword, first and spelt(first), number, spelt(last), f"{weight:.2f}"]
            yield f"{' '.join([str(field) for field in fields if field])}  # {count:.0f}"
