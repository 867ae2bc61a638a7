"""One pass over a corpus: its candidates, its simple words, and the compounds that the lexicons know."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...lexicon.expand import Lexicon
from ...model.lattice import Lattice
from ...model.sentence import MweArc, Sentence, fold
from ...text.errors import suggestion, warn
from .agreement import AgreementMatcher
from .candidates import PatternCandidates
from .reader import CandidatePatterns
from .sentence_text import SentenceText
from .vocabulary import SimpleWordCounts

NOUN = "N"


@dataclass
class StageCoverage:
    """What a stage of the lexicon proposes in the corpus."""

    name: str
    compounds: Counter[str] = field(default_factory=Counter)  # by form
    nouns: Counter[str] = field(default_factory=Counter)  # those of them that are nouns
    words: int = 0  # inside some compound


class CorpusCounts:
    """What one pass over a corpus finds. `examples` is the most lines of concordance for a candidate.

    `stages` are named lexicons, each of which adds to those before it.
    """

    def __init__(
        self, patterns: CandidatePatterns, stages: Sequence[tuple[str, Lexicon | None]], examples: int
    ) -> None:
        self.patterns = patterns
        self.candidates = [PatternCandidates(pattern, examples) for pattern in patterns.chosen]
        self.coverage = [StageCoverage(name) for name, _ in stages]
        self.vocabulary = SimpleWordCounts()
        self.simple_nouns: set[str] = set()
        self.sentences = self.words = 0
        self._lexicons = [lexicon for _, lexicon in stages]
        self._matcher = AgreementMatcher(patterns)

    def read(self, sentences: Iterable[Sentence]) -> None:
        """Count a corpus, and warn of each pattern that found nothing or could check no agreement."""
        for sentence in sentences:
            if sentence.words:
                self._add(sentence)
        seen = self._matcher.features_seen
        for pattern, found in [(each.pattern, each.by_lemma) for each in self.candidates]:
            if not found:
                hint = "A `TAG` line in a file of patterns maps another tagset, as in `TAG N : IZE`."
                warn(f"nothing in the corpus fits `{pattern.name}`", hint=hint)
            for name in [name for name in pattern.agreeing if found and name not in seen]:
                message = f"no word has the feature `{name}`, so `{pattern.name}` checks no agreement in it"
                warn(message, hint=suggestion(name, sorted(seen)))

    def _add(self, sentence: Sentence) -> None:
        self.sentences += 1
        self.words += len(sentence.words)
        words = [w if w.readings else w.with_readings(sentence.analyses(at)) for at, w in enumerate(sentence.words)]
        text, chart = SentenceText(sentence), self._matcher.chart(words)
        for word in words:
            for analysis in dict.fromkeys([self._matcher.analysis(word, reading) for reading in word.readings]):
                self.vocabulary.add(word.form, analysis)
                if analysis.code == NOUN:
                    self.simple_nouns.add(fold(word.form))
        known = self._cover(sentence, text)
        for candidates in self.candidates:
            for match in self._matcher.matches(candidates.pattern, chart):
                candidates.add(match, sentence, text, known.get(tuple(match.span), 0))

    def _cover(self, sentence: Sentence, text: SentenceText) -> dict[tuple[int, ...], int]:
        """Count the MWEs that the stages propose. Return, for the words of each, a bit for each stage that has it."""
        known: dict[tuple[int, ...], int] = {}
        nouns = set()
        for stage, (lexicon, coverage) in enumerate(zip(self._lexicons, self.coverage, strict=True)):
            for mwe in _proposed(lexicon, sentence) if lexicon else ():
                known.setdefault(mwe.positions, 0)
                if NOUN in self.patterns.tagset.mapped_tags("", mwe.reading):
                    nouns.add(mwe.positions)
            for positions in known:
                known[positions] |= 1 << stage
                form = fold(text.form(positions))
                coverage.compounds[form] += 1
                if positions in nouns:
                    coverage.nouns[form] += 1
            coverage.words += len({position for positions in known for position in positions})
        return known


def _proposed(lexicon: Lexicon, sentence: Sentence) -> list[MweArc]:
    lattice = Lattice(sentence.copy())  # a sure match takes its words' readings away
    lexicon.expand(lattice)
    return lattice.sentence.mwes
