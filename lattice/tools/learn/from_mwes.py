"""Learning from annotated MWEs: make entries, match them, fit weights to the matches, and write those as rules."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...grammar.reading.entry_names import CITED_MARK
from ...text.wording import counted
from .base_pack import UD_TAGS, BasePack
from .corpus import WHOLE, TrainingExample
from .entries.citations import CitationMaker
from .entries.expressions import LOST_CATEGORIES, MANY, CorpusVocabulary, GoldExpression, expressions
from .entries.lexicon import NAME, LearnedEntry, LearnedLexicon
from .entries.orthography import Orthography
from .entries.usage import Usage
from .file_text import commented, header, joined
from .fitting.candidates import MweCandidate, candidates
from .fitting.model import MweModel
from .fitting.overlap import overlap_tags
from .fitting.predictors import Predictors
from .fitting.regression import Mask
from .rules.examples import add_examples
from .rules.grammar import LearnedGrammar
from .rules.rule import make_names_unique

_MOST_STRIPPED = 150_000  # words that are run again with no tree
_LEAST_REPEATS = 3  # occurrences of an expression with an unknown word
_USEFUL = -0.5  # the score that a productive entry must reach on some annotated MWE
_LEAST_YIELD = 0.01  # the share of an entry's candidates that must be right, since each one costs time

_HOW_TO_READ = (
    "An MWE is kept if its weights, which are log odds, sum to 0 or more. The counts are of the candidates that a rule "
    "acts on in the corpus; to a rule on words or context, an expression is annotated only if it is so in another "
    "tenth of the corpus. A rule acts on the words in brackets in a `#+` example, and not in a `#-` one; `x` is any "
    "word."
)


class LearnedFiles(NamedTuple):
    """A learned lexicon and grammar."""

    texts: dict[str, str]  # by file name
    summary: str  # how many entries and rules they have


def learn(
    base: BasePack, train: Sequence[TrainingExample], dev: Sequence[TrainingExample], most_rules: int, credit: str
) -> LearnedFiles:
    """Return a lexicon and a grammar for the MWEs of `train`. `dev` only calibrates, unless it is in `train` too."""
    vocabulary = CorpusVocabulary(train, base.dictionary)
    found = [each for each in expressions(train, vocabulary) if base.wanted(each.category) and each.category != NAME]
    learned = _entries(base, found, vocabulary)
    maker = CitationMaker(Usage(found, vocabulary), Orthography(train, vocabulary))
    learned.citations = maker.cite(learned.entries, base.lexicon.citations)
    categories = base.categories | {entry.kind.category for entry in learned.entries}
    opening = [*header(credit), *["", UD_TAGS] * base.is_ud, ""]
    lines = [*opening, *learned.lines()]
    places = {f"{base.lexicon_name}:{n}": line for n, line in enumerate(lines, 1) if isinstance(line, LearnedEntry)}
    loaded = base.loaded(joined(lines))
    predictors = base.predictors(loaded)

    def proposed(examples: Sequence[TrainingExample], tree: bool = True) -> list[MweCandidate]:
        return candidates(loaded, examples, places, predictors, categories, tree)

    size = sum([len(example.sentence.words) for example in train])
    stripped = proposed(train[:: size // _MOST_STRIPPED + 1], tree=False)
    model = MweModel(proposed(train), stripped, proposed([e for e in dev if e.fold == WHOLE]), most_rules)
    model.calibrate(dev or train, _findable(model, base, dev or train), correcting=bool(dev))

    live, kept = _prune(learned, model)
    grammar = LearnedGrammar(model, live, kept, categories, vocabulary.is_word)
    make_names_unique(grammar.rules, loaded)
    learned.citations = maker.cite(learned.entries, base.lexicon.citations)
    lexicon = joined([*opening, *learned.lines()])
    return finished(base, lexicon, len(learned.entries), grammar, predictors, credit)


def finished(
    base: BasePack, lexicon: str, entries: int, grammar: LearnedGrammar, predictors: Predictors, credit: str
) -> LearnedFiles:
    """Give the rules their examples, and return the two files."""
    opening = [*header(credit), "#", *commented(_HOW_TO_READ), CITED_MARK]
    add_examples(grammar.rules, base.loaded(lexicon, joined([*opening, *grammar.lines()])), predictors)
    texts = {base.lexicon_name: lexicon, base.grammar_name: joined([*opening, *grammar.lines()])}
    return LearnedFiles(texts, f"{counted(entries, 'entry', 'entries')} and {counted(len(grammar.rules), 'rule')}")


def _entries(base: BasePack, found: Sequence[GoldExpression], vocabulary: CorpusVocabulary) -> LearnedLexicon:
    """Return a lexicon with an entry for each expression that has occurrences which the pack does not match.

    In a large corpus, an expression with a figure or a made-up lemma gets one only if it comes again and again.
    """
    listed = base.listed()
    missed = [replace(e, occurrences=[o for o in e.occurrences if (o.example, o.span) not in listed]) for e in found]
    doubted = {e for e in missed if not all(map(vocabulary.is_word, e.lemmas))} if len(found) >= MANY else set()
    wanted = [e for e in missed if len(e.occurrences) >= (_LEAST_REPEATS if e in doubted else 1)]
    return LearnedLexicon(found, wanted, vocabulary, base.lexicon.homographs())


def _findable(model: MweModel, base: BasePack, examples: Sequence[TrainingExample]) -> int:
    """Return how many of the MWEs that these examples annotate the pack is meant to find."""
    proposed = {(candidate.example, candidate.mwe.positions) for candidate in model.candidates}
    return sum(
        base.wanted(category) or category in LOST_CATEGORIES or (example, span) in proposed
        for example in examples
        for span, category in example.gold.items()
    )


def _prune(learned: LearnedLexicon, model: MweModel) -> tuple[Mask, Mask]:
    """Drop the entries that find next to nothing, and give the others their counts and their tags for overlap.

    Return two masks: the candidates that the finished lexicon proposes, and those whose entries are kept.
    """
    rows = model.is_seen & model.is_out_of_fold
    scored = list(zip(compress(model.candidates, rows), model.scores[rows].tolist(), strict=True))
    useful = Counter([candidate.entry for candidate, score in scored if candidate.right and score >= _USEFUL])
    tried = Counter([candidate.entry for candidate, _ in scored])
    learned.entries = [e for e in learned.entries if useful[e] > _LEAST_YIELD * tried[e] or not e.kind.productive]
    hits, matches = _counts(model, model.is_seen)
    learned.entries = [e for e in learned.entries if hits[e] >= _LEAST_YIELD * matches[e] or e.kind.productive]
    learned.overlap_tags = overlap_tags(scored)
    kept: set[LearnedEntry | None] = {None, *learned.entries}
    live = np.array([c.entry in kept and WHOLE in c.folds and c.example.fold != WHOLE for c in model.candidates], bool)
    right, proposed = _counts(model, live & model.is_seen)
    for entry in learned.entries:
        entry.note = f"{right[entry]} of {proposed[entry]}"
        if entry.kind.productive:
            entry.note = f"drawn from {len(entry.sources)} expressions; finds {useful[entry]} out of fold"
    return live, np.array([candidate.entry in kept for candidate in model.candidates], bool)


def _counts(model: MweModel, rows: Mask) -> list[Counter[LearnedEntry | None]]:
    """Return, by entry, how many candidates of these rows are annotated, and how many there are."""
    met = list(compress(model.candidates, rows))
    return [Counter([c.entry for c in met if c.right]), Counter([c.entry for c in met])]
