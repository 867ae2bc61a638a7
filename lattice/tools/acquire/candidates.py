"""The matches of a pattern, grouped by lemma and scored."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from math import log
from typing import NamedTuple

from ...formats.running_text import TextToken
from ...model.sentence import Sentence, fold
from .agreement import CandidateMatch, DelaAnalysis
from .reader import CandidatePattern
from .sentence_text import SentenceText

JOINT = "+"  # between the words of a contraction


class CandidateWord(NamedTuple):
    """One token of an occurrence of a candidate."""

    form: str
    lemma: str  # of a word that does not inflect, its form; of a contraction, its words
    analysis: DelaAnalysis | None = None  # if it inflects


Variant = tuple[CandidateWord, ...]


@dataclass(slots=True)
class CompoundCandidate:
    """All the matches of a pattern that have the same lemmas. A *variant* is one way in which they are written."""

    variants: Counter[Variant] = field(default_factory=Counter)
    concordance: list[str] = field(default_factory=list)
    known_to: int = 0  # a bit for each stage of the lexicon that proposes some occurrence

    @property
    def frequency(self) -> int:
        """The number of its occurrences."""
        return self.variants.total()

    @property
    def forms(self) -> Counter[str]:
        """How often it occurs in each form, in lower case."""
        forms: Counter[str] = Counter()
        for variant, count in self.variants.items():
            forms[fold(" ".join([word.form for word in variant]))] += count
        return forms


class PatternCandidates:
    """The candidates of one pattern, `by_lemma`. Each keeps up to `examples` lines of concordance."""

    def __init__(self, pattern: CandidatePattern, examples: int) -> None:
        self.pattern = pattern
        self.by_lemma: dict[tuple[str, ...], CompoundCandidate] = {}
        self._examples = examples

    def add(self, match: CandidateMatch, sentence: Sentence, text: SentenceText, known_to: int) -> None:
        """Count a match. `known_to` has a bit for each stage of the lexicon that proposes the same words."""
        tokens = text.over(match.span)
        if len(tokens) < 2 or sum([len(token.positions) for token in tokens]) != len(match.span):
            return  # it starts or ends inside a contraction
        # Capitals that fill a headline, or open a sentence or a quotation, say nothing of the compound.
        is_headline = all(token.form.isupper() for token in tokens)
        opening = None if match.span[0] and sentence.words[match.span[0] - 1].form[-1:].isalnum() else tokens[0]
        variant = tuple([_constituent(own, match, sentence, is_headline or own is opening) for own in tokens])
        candidate = self.by_lemma.setdefault(tuple([fold(word.lemma) for word in variant]), CompoundCandidate())
        candidate.variants[variant] += 1
        candidate.known_to |= known_to
        if len(candidate.concordance) < self._examples:
            candidate.concordance.append(text.concordance(match.span))

    def scored(self) -> Iterator[tuple[float, CompoundCandidate]]:
        """Yield each candidate after its score: the association of its first word with the rest, among all matches."""
        firsts, rests = Counter[str](), Counter[tuple[str, ...]]()
        for lemmas, candidate in self.by_lemma.items():
            firsts[lemmas[0]] += candidate.frequency
            rests[lemmas[1:]] += candidate.frequency
        total = firsts.total()
        for lemmas, candidate in self.by_lemma.items():
            yield log_likelihood(candidate.frequency, firsts[lemmas[0]], rests[lemmas[1:]], total), candidate


def log_likelihood(both: int, first: int, second: int, total: int) -> float:
    """Return Dunning's G² for two things with these counts; negative if they meet less often than by chance."""
    cells = [
        (both, first * second),
        (first - both, first * (total - second)),
        (second - both, (total - first) * second),
        (total - first - second + both, (total - first) * (total - second)),
    ]
    score = 2 * sum([seen * log(seen * total / margins) for seen, margins in cells if seen])
    return score if both * total >= first * second else -score


def _constituent(token: TextToken, match: CandidateMatch, sentence: Sentence, lowered: bool) -> CandidateWord:
    position, *others = token.positions
    word = sentence.words[position]
    lemma = word.name(sentence.analyses(position)[0])
    form = token.form.lower() if lowered and lemma.islower() else token.form
    if others:
        return CandidateWord(form, JOINT.join([fold(sentence.words[at].form) for at in token.positions]))
    analysis = match.inflecting.get(position)
    return CandidateWord(form, analysis.lemma, analysis) if analysis else CandidateWord(form, form)
