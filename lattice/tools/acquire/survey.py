"""One pass over a corpus: its candidates, its simple words, and the compounds that the lexicons know."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...lexicon.expand import Lexicon
from ...model.lattice import Lattice
from ...model.sentence import MweArc, Sentence, fold
from ...text.errors import suggestion, warn
from .candidates import Candidates
from .matching import Matcher, matches
from .patterns import Patterns
from .text import Text
from .vocabulary import Vocabulary

NOUN = "N"


@dataclass
class Coverage:
    """What a stage of the lexicon proposes in the corpus."""

    name: str
    compounds: Counter[str] = field(default_factory=Counter)  # by form
    nouns: Counter[str] = field(default_factory=Counter)  # those of them that are nouns
    words: int = 0  # inside some compound


class Survey:
    """`stages` are named lexicons, each of which adds to those before it."""

    def __init__(self, patterns: Patterns, stages: Sequence[tuple[str, Lexicon | None]], examples: int) -> None:
        self.patterns = patterns
        self.candidates = [Candidates(pattern, examples) for pattern in patterns.chosen]
        self.coverage = [Coverage(name) for name, _ in stages]
        self.vocabulary = Vocabulary()
        self.simple_nouns: set[str] = set()
        self.sentences = self.words = 0
        self._lexicons = [lexicon for _, lexicon in stages]
        self._matcher = Matcher(patterns)

    def read(self, sentences: Iterable[Sentence]) -> None:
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
        text, cohorts = Text(sentence), self._matcher.cohorts(sentence)
        for word, cohort in zip(sentence.words, cohorts, strict=True):
            for analysis in dict.fromkeys([analysis for _, analysis in cohort]):
                self.vocabulary.add(word.form, analysis)
                if analysis.code == NOUN:
                    self.simple_nouns.add(fold(word.form))
        known = self._cover(sentence, text)
        for candidates in self.candidates:
            for match in matches(candidates.pattern, cohorts):
                candidates.add(match, sentence, text, known.get(tuple(match.span), 0))

    def _cover(self, sentence: Sentence, text: Text) -> dict[tuple[int, ...], int]:
        """For the words of each proposed MWE, a bit for each stage that has it."""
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
    lattice = Lattice(sentence).copy()  # a sure match takes its words' readings away
    lexicon.expand(lattice)
    return lattice.sentence.mwes
