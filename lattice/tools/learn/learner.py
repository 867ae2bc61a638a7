"""The whole job: draw entries → propose candidates → fit → spell rules → illustrate them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...grammar.reading.entry_names import CITED_MARK
from ...pack.loading import Loaded
from ...pipeline import Pipeline
from ...score.agreement import Agreement
from ..testing.tagging import AlignedText
from .base import UD_TAGS, Base, header
from .candidates import Candidate, candidates
from .citations import Citer
from .clues import Clues
from .corpus import WHOLE, Example
from .entries import NAME, Draft, Drafts, entry_line
from .expressions import LOST_CATEGORIES, MANY, Expression, Vocabulary, expressions
from .grammar import LearnedSheet
from .illustrations import illustrate
from .model import Model
from .orthography import Orthography
from .regression import Mask
from .sharing import permits
from .tagging import weight_lines
from .usage import Usage
from .wrapping import commented

_MOST_STRIPPED = 150_000  # words that are run again with no tree
_LEAST_REPEATS = 3  # occurrences of an expression with an unknown word
_USEFUL = -0.5  # the score that a productive entry must reach on some annotated MWE
_LEAST_YIELD = 0.01  # of its candidates that must be such, as each costs time


class Learned(NamedTuple):
    texts: dict[str, str]  # by file name
    entries: int
    rules: int


def learn(base: Base, train: Sequence[Example], dev: Sequence[Example], most_rules: int, credit: str) -> Learned:
    """`dev` only calibrates, unless its examples are in `train` too."""
    vocabulary = Vocabulary(train, base.dictionary)
    found = [each for each in expressions(train, vocabulary) if base.wanted(each.category) and each.category != NAME]
    drafts = _drafts(base, found, vocabulary)
    citer = Citer(Usage(found, vocabulary), Orthography(train, vocabulary))
    drafts.citations = citer.cite(drafts.entries, base.citations)
    categories = base.categories | {draft.kind.category for draft in drafts.entries}
    opening = [*header(credit), *["", UD_TAGS] * base.is_ud, ""]
    text, places = _lexicon(base.lexicon_name, opening, drafts)
    loaded = base.loaded(text)
    clues = base.clues(loaded)

    def proposed(examples: Sequence[Example], tree: bool = True) -> list[Candidate]:
        return candidates(loaded, examples, places, clues, categories, tree)

    size = sum([len(example.sentence.words) for example in train])
    stripped = proposed(train[:: size // _MOST_STRIPPED + 1], tree=False)
    model = Model(proposed(train), stripped, proposed([e for e in dev if e.fold == WHOLE]), most_rules)
    judged = {id(example) for example in dev or train}
    rows = np.array([id(candidate.example) in judged and candidate.tree for candidate in model.candidates], bool)
    hits = {(id(candidate.example), candidate.mwe.positions) for candidate in model.candidates}
    gold = [
        base.wanted(category) or category in LOST_CATEGORIES or (id(example), span) in hits
        for example in dev or train
        for span, category in example.gold.items()
    ]
    model.calibrate(rows, sum(gold), correcting=bool(dev))

    live, kept = _settle(drafts, model)
    sheet = LearnedSheet(model, live, kept, categories, rule_names(loaded), vocabulary.is_word)
    drafts.citations = citer.cite(drafts.entries, base.citations)
    lexicon, _ = _lexicon(base.lexicon_name, opening, drafts)
    return finished(base, lexicon, len(drafts.entries), sheet, clues, credit)


def rule_names(loaded: Loaded) -> set[str]:
    return {rule.step.name for rule in loaded.grammar.rules} if loaded.grammar else set()


def finished(base: Base, lexicon: str, entries: int, sheet: LearnedSheet, clues: Clues, credit: str) -> Learned:
    """Give the rules their examples, and return the two files."""
    opening = [*header(credit), "#", *commented(_HOW_TO_READ), CITED_MARK]
    illustrate(sheet.rules, base.loaded(lexicon, _text([*opening, *sheet.lines()])), clues)
    grammar = _text([*opening, *sheet.lines()])
    return Learned({base.lexicon_name: lexicon, base.grammar_name: grammar}, entries, len(sheet.rules))


_HOW_TO_READ = (
    "An MWE is kept if its weights, which are log odds, sum to 0 or more. The counts are of the candidates that a rule "
    "acts on in the corpus; to a rule on words or context, an expression is annotated only if it is so in another "
    "tenth of the corpus. A rule acts on the words in brackets in a `#+` example, and not in a `#-` one; `x` is any "
    "word."
)


def learn_tagging(loaded: Loaded, text: AlignedText, agreement: Agreement, credit: str) -> str:
    mapped = loaded.lexicon.tagset.mapped_tags if loaded.lexicon else None
    lines = weight_lines(text, Pipeline(loaded.lexicon, loaded.grammar), agreement, mapped)
    how = (
        "A path scores the sum of the lines that hold on it. "
        f"A right reading agrees in {', '.join(agreement.aspects)}. "
        "The counts are of right paths, where the rules had left a choice."
    )
    return _text([*header(credit), "#", *commented(how), "", *lines])


def _drafts(base: Base, found: Sequence[Expression], vocabulary: Vocabulary) -> Drafts:
    """An expression gets an entry for the occurrences that no entry of the pack matches.

    In a large corpus, one that has a figure or a made-up lemma gets none, unless it comes again and again.
    """
    listed = base.listed()
    missed = [
        replace(e, occurrences=[o for o in e.occurrences if (id(o.example), o.span) not in listed]) for e in found
    ]
    doubted = {e for e in missed if not all(map(vocabulary.is_word, e.lemmas))} if len(found) >= MANY else set()
    wanted = [e for e in missed if len(e.occurrences) >= (_LEAST_REPEATS if e in doubted else 1)]
    return Drafts(found, wanted, vocabulary, base.homographs())


def _settle(drafts: Drafts, model: Model) -> tuple[Mask, Mask]:
    """Drop the entries that find next to nothing, and note counts and overlap.

    It returns the candidates that the finished lexicon proposes, and those whose entries are kept.
    """
    scored = [
        (candidate, float(score))
        for candidate, score, fair in zip(model.candidates, model.scores, model.is_seen & model.is_fair, strict=True)
        if fair
    ]
    useful = Counter([candidate.draft for candidate, score in scored if candidate.right and score >= _USEFUL])
    tried = Counter([candidate.draft for candidate, _ in scored])
    drafts.entries = [d for d in drafts.entries if useful[d] > _LEAST_YIELD * tried[d] or not d.kind.productive]
    met = [candidate for candidate, seen in zip(model.candidates, model.is_seen, strict=True) if seen]
    hits, matches = Counter([c.draft for c in met if c.right]), Counter([c.draft for c in met])
    drafts.entries = [d for d in drafts.entries if hits[d] >= _LEAST_YIELD * matches[d] or d.kind.productive]
    drafts.permits = permits(scored)
    kept: set[Draft | None] = {None, *drafts.entries}
    live = np.array([c.draft in kept and WHOLE in c.folds and c.example.fold != WHOLE for c in model.candidates], bool)
    seen = [candidate for candidate, counts in zip(model.candidates, live & model.is_seen, strict=True) if counts]
    right, proposed = Counter([c.draft for c in seen if c.right]), Counter([c.draft for c in seen])
    for draft in drafts.entries:
        draft.note = f"{right[draft]} of {proposed[draft]}"
        if draft.kind.productive:
            draft.note = f"drawn from {len(draft.sources)} expressions; finds {useful[draft]} out of fold"
    return live, np.array([candidate.draft in kept for candidate in model.candidates], bool)


def _lexicon(name: str, opening: list[str], drafts: Drafts) -> tuple[str, dict[str, Draft]]:
    """Its text, and its entries by their places."""
    lines = [*opening, *drafts.lines()]
    places = {f"{name}:{number}": line for number, line in enumerate(lines, 1) if isinstance(line, Draft)}
    return _text([entry_line(line) if isinstance(line, Draft) else line for line in lines]), places


def _text(lines: Iterable[str]) -> str:
    return "".join([line + "\n" for line in lines])
