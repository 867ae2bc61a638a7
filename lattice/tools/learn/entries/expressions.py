"""The annotated MWEs, gathered into expressions in spite of the tagger's wrong lemmas."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, product
from typing import NamedTuple, TypeVar

from ....analysis.dictionary import LemmaDictionary
from ....lexicon.entry import MOST_NUMBERED, fold
from ....model.sentence import Word
from ..corpus import Span, TrainingExample

T = TypeVar("T", bound="str | tuple[object, ...]")
LOST_CATEGORIES = ("UNK", "<unlabeled>")
# The categories whose words keep their order and their forms: the non-verbal ones of PARSEME 2.0, and their like.
PHRASES = ("AdjID", "AdpID", "AdvID", "AUX", "COMPOUND", "ConjID", "DetID", "IntjID", "NID", "PronID")
_RARE_LEMMA = 0.03  # the share of a form's uses under which a lemma is a slip of the writer or the tagger
_MOST_LEMMATISATIONS = 64
_LEAST_JOININGS = 5  # expressions that are seen both as two words and as one, before others are taken to be such
_SHORTEST_STEM = 4
_WORD = re.compile(r"[-'’]|[-'’*]?[^\W\d_]+(?:[-'’_ ][^\W\d_]+)*['’]?")
MANY = 100  # expressions; among so many, a part of speech that never recurs is an odd one, and does not inflect


def commonest(items: Iterable[T]) -> T:
    """Among equals, the first in the alphabet."""
    return min(Counter(items).items(), key=lambda pair: (-pair[1], pair[0]))[0]


def is_spelt_as_word(text: str) -> bool:
    """Whether it is letters, perhaps with hyphens and apostrophes."""
    return bool(_WORD.fullmatch(text))


def lemma_of(word: Word) -> str:
    return fold(word.name(word.readings[0]))


def tag_of(word: Word) -> str:
    """Its part of speech, or else its relation."""
    return next(iter(word.readings[0].tags), "")


class GoldOccurrence(NamedTuple):
    example: TrainingExample
    positions: Span  # by component

    @property
    def words(self) -> list[Word]:
        return [self.example.sentence.words[position] for position in self.positions]

    @property
    def span(self) -> Span:
        return tuple(sorted(set(self.positions)))

    @property
    def gap(self) -> int:
        return max(self.positions) - min(self.positions) + 1 - len(self.span)

    @property
    def is_connected(self) -> bool:
        heads = self.example.sentence.heads()
        return sum([heads[position] not in self.positions for position in self.span]) == 1


@dataclass(eq=False)
class GoldExpression:
    lemmas: tuple[str, ...]  # as cited
    tags: tuple[str, ...]
    category: str
    occurrences: list[GoldOccurrence]
    joins: bool = False  # it may be one word, with the second component first
    forms: tuple[str, ...] = ()


class CorpusVocabulary:
    """Which forms and lemmas the corpus has together. A dictionary, if there is one, mends the tagger's lemmas."""

    def __init__(self, examples: Sequence[TrainingExample], dictionary: LemmaDictionary | None = None) -> None:
        self._dictionary = dictionary if dictionary and dictionary.is_present else None
        words = [word for example in examples for word in example.sentence.words]
        self.lemmas_of, self.forms_of = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
        self.frequency = Counter[str]()
        self.types = Counter([tag for tag, _ in {(tag_of(word), lemma_of(word)) for word in words}])
        self._spellings = Counter([word.form for example in examples for word in example.sentence.words[1:]])
        pairs, forms = Counter([(fold(w.form), lemma_of(w)) for w in words]), Counter([fold(w.form) for w in words])
        for (form, lemma), count in pairs.items():
            self.lemmas_of[form].add(lemma)
            self.forms_of[lemma].update([form] if count >= _RARE_LEMMA * forms[form] else [])
            self.frequency[lemma] += count
        for word in [e.sentence.words[at] for e in examples for span in e.gold for at in span]:
            if self._dictionary and not self.is_word(lemma_of(word)):
                for lemma in map(fold, filter(None, self._dictionary.entries(form := fold(word.form)))):
                    self.lemmas_of[form].add(lemma)
                    self.forms_of[lemma].add(form)

    def is_word(self, lemma: str) -> bool:
        """Whether it is a word of the language, rather than a figure, a token that is cut badly or a made-up lemma."""
        if not is_spelt_as_word(lemma):
            return False
        if self._dictionary is None or not lemma.isalpha() or len(lemma) < _SHORTEST_STEM:
            return True
        return any(self._dictionary.entries(lemma))

    def spelt(self, folded: str, lead: int = 2) -> str:
        """With a capital if, inside a sentence, that is ahead of lower case by at least `lead` occurrences."""
        if self._dictionary and len(folded) >= _SHORTEST_STEM and not self._spellings[folded]:
            lower, capital = self._dictionary.entries(folded)
            lead = 0 if capital and capital[0].isupper() and not (lower and lower[0].islower()) else lead
        return folded.capitalize() if self._spellings[folded.capitalize()] >= self._spellings[folded] + lead else folded


def expressions(examples: Sequence[TrainingExample], vocabulary: CorpusVocabulary) -> list[GoldExpression]:
    found = [_expression(lemmas, own) for lemmas, own in sorted(_grouped(examples, vocabulary).items())]
    _share_orders(found)
    found = _with_joined(found, vocabulary)
    _name_categories(found)
    _cite(found, vocabulary)
    return found


def _grouped(
    examples: Sequence[TrainingExample], vocabulary: CorpusVocabulary
) -> dict[tuple[str, ...], list[GoldOccurrence]]:
    """By sorted lemmas. A word may take any lemma that its form has somewhere, to join the best attested expression."""
    options = []
    for example, span in [(e, span) for e in examples for span in e.gold if len(span) <= MOST_NUMBERED]:
        words = [example.sentence.words[position] for position in span]
        choices = [sorted(vocabulary.lemmas_of[fold(w.form)], key=lambda x: (x != lemma_of(w), x)) for w in words]
        ways = [sorted(zip(way, span, strict=True)) for way in islice(product(*choices), _MOST_LEMMATISATIONS)]
        options.append((example, {tuple([x for x, _ in way]): tuple([at for _, at in way]) for way in ways}))
    support = Counter([lemmas for _, ways in options for lemmas in ways])
    as_tagged = Counter([next(iter(ways)) for _, ways in options])
    groups = defaultdict[tuple[str, ...], list[GoldOccurrence]](list)
    for example, spans in options:
        lemmas = max(spans, key=lambda way: (sum(map(vocabulary.is_word, way)), support[way], as_tagged[way], way))
        groups[lemmas].append(GoldOccurrence(example, spans[lemmas]))
    return groups


def _expression(lemmas: tuple[str, ...], occurrences: list[GoldOccurrence]) -> GoldExpression:
    """In the order in which its words come most often."""
    tags = tuple([commonest(map(tag_of, words)) for words in zip(*[o.words for o in occurrences], strict=True)])
    labels = [each.example.gold[each.span] for each in occurrences]
    expression = GoldExpression(
        lemmas, tags, commonest([x for x in labels if x not in LOST_CATEGORIES] or [""]), occurrences
    )
    orders = Counter([tuple(sorted(range(len(lemmas)), key=each.positions.__getitem__)) for each in occurrences])
    _reorder(expression, max(sorted(orders), key=orders.__getitem__))
    return expression


def _reorder(expression: GoldExpression, order: Sequence[int]) -> None:
    expression.lemmas = tuple([expression.lemmas[index] for index in order])
    expression.tags = tuple([expression.tags[index] for index in order])
    expression.occurrences = [
        GoldOccurrence(e, tuple([at[index] for index in order])) for e, at in expression.occurrences
    ]


def _share_orders(found: list[GoldExpression]) -> None:
    """Expressions with the same parts of speech are cited in one order, so that a rule's `PART 2` suits them all."""
    kinds = defaultdict[tuple[str, ...], list[GoldExpression]](list)
    for expression in [each for each in found if each.category not in PHRASES]:
        kinds[tuple(sorted(expression.tags))].append(expression)
    for tags, members in kinds.items():
        usual = commonest([expression.tags for expression in members])
        for expression in members if len(set(tags)) == len(tags) else ():
            if len(tags) == 2 or len(expression.occurrences) < 3:
                _reorder(expression, [expression.tags.index(tag) for tag in usual])


def _with_joined(found: list[GoldExpression], vocabulary: CorpusVocabulary) -> list[GoldExpression]:
    """Where a language writes a particle and its verb as two words or as one, they are one expression."""
    pairs = [expression for expression in found if len(expression.lemmas) == 2]
    singles = {expression.lemmas[0] for expression in found if len(expression.lemmas) == 1}
    seen = [
        (pair, first) for pair in pairs for first in (0, 1) if pair.lemmas[first] + pair.lemmas[1 - first] in singles
    ]
    if len(seen) < _LEAST_JOININGS:
        return found
    tags, categories = {pair.tags[first] for pair, first in seen}, {pair.category for pair, _ in seen}
    prefixes = {pair.lemmas[first] for pair, first in seen}
    prefixes |= {
        x
        for p in pairs
        if p.category == commonest([s.category for s, _ in seen])
        for x, tag in zip(p.lemmas, p.tags, strict=True)
        if tag in tags
    }
    usual = commonest([pair.tags[1 - first] for pair, first in seen]), commonest([p.tags[first] for p, first in seen])
    joined: dict[tuple[str, ...], GoldExpression] = {}
    for pair in pairs:
        if pair.category in {*categories, ""} and (pair.lemmas[0] in prefixes) != (pair.lemmas[1] in prefixes):
            _reorder(pair, (1, 0) if pair.lemmas[0] in prefixes else (0, 1))
            pair.joins, joined[pair.lemmas] = True, pair
    kept = [expression for expression in found if len(expression.lemmas) > 1]
    for single in [expression for expression in found if len(expression.lemmas) == 1]:
        (word,) = single.lemmas
        prefix = max([x for x in prefixes if word[:-_SHORTEST_STEM].startswith(x)], key=len, default=None)
        if prefix is None:
            kept.append(single)
            continue
        # A lemmatiser does better on the verb alone than on the verb behind its particle.
        forms = [fold(each.words[0].form).removeprefix(prefix) for each in single.occurrences]
        stems = [word[len(prefix) :], *sorted({stem for form in forms for stem in vocabulary.lemmas_of.get(form, ())})]
        stem = max(stems, key=lambda stem: ((stem, prefix) in joined, vocabulary.frequency[stem]))
        if (lemmas := (stem, prefix)) not in joined:
            joined[lemmas] = GoldExpression(lemmas, usual, single.category, [], joins=True)
            kept.append(joined[lemmas])
        joined[lemmas].occurrences += [GoldOccurrence(example, at * 2) for example, at in single.occurrences]
    return kept


def _name_categories(found: list[GoldExpression]) -> None:
    """An expression whose label is lost takes the usual one of its parts of speech."""
    labels = defaultdict[tuple[str, ...], list[str]](list)
    for expression in found:
        labels[expression.tags] += filter(None, [expression.category])
    usual = commonest([label for own in labels.values() for label in own] or ["MWE"])
    for expression in found:
        expression.category = expression.category or commonest(labels[expression.tags] or [usual])


def _cite(found: list[GoldExpression], vocabulary: CorpusVocabulary) -> None:
    """A word is cited by its lemma if it inflects, or, where there is too little to go by, if words like it do."""
    varies = defaultdict[tuple[str, str], list[bool]](list)
    columns = {
        expression: [[fold(word.form) for word in words] for words in zip(*apart, strict=True)]
        for expression in found
        if (apart := [each.words for each in expression.occurrences if len(each.span) == len(each.positions)])
    }
    uses = defaultdict[str, list[str]](list)
    for expression, own in columns.items():
        for lemma, tag, forms in zip(expression.lemmas, expression.tags, own, strict=True):
            uses[lemma] += forms
            for key in ("", tag), (expression.category, tag):
                varies[key] += [forms[0] != forms[-1]] * (len(forms) > 1)
    for expression in found:
        own, cited = columns.get(expression, [[lemma] for lemma in expression.lemmas]), list[str]()
        for lemma, tag, forms in zip(expression.lemmas, expression.tags, own, strict=True):
            alike = varies[expression.category, tag] if len(varies[expression.category, tag]) > 9 else varies["", tag]
            usual = commonest(forms)
            frozen = forms.count(usual) >= 0.8 * len(forms) if len(forms) > 3 else sum(alike) <= 0.3 * len(alike)
            frozen &= len(forms) > 3 or bool(alike) or len(found) >= MANY
            is_clitic = not usual.isalpha() or (
                len(uses[lemma]) > 99 and 2 * uses[lemma].count(lemma) > len(uses[lemma])
            )
            by_form = (frozen and 2 * sum(alike) <= len(alike) and not is_clitic) or "|" in lemma or "+" in lemma
            if expression.category in PHRASES:  # only the word that inflects is cited by its lemma
                by_form = len(cited) != {"COMPOUND": len(own) - 1, "AUX": 0}.get(expression.category)
            cited.append(vocabulary.spelt(usual if by_form else lemma))
        expression.forms = tuple(cited)
