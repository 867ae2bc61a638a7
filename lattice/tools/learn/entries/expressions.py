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
_OPEN_CLASS = 0.04  # the share of all lemmas that a part of speech must have, to count as an open class
_MOST_LEMMATISATIONS = 64
_LEAST_JOININGS = 5  # expressions that are seen both as two words and as one, before others are taken to be such
_SHORTEST_STEM = 4
_WORD = re.compile(r"[-'’]|[-'’*]?[^\W\d_]+(?:[-'’_ ][^\W\d_]+)*['’]?")
MANY = 100  # expressions; among so many, a part of speech that never recurs is an odd one, and does not inflect


def commonest(items: Iterable[T]) -> T:
    """Return the most frequent item, or among equals the first in the alphabet."""
    return min(Counter(items).items(), key=lambda pair: (-pair[1], pair[0]))[0]


def is_spelt_as_word(text: str) -> bool:
    """Return whether a text has only letters, perhaps with hyphens and apostrophes."""
    return bool(_WORD.fullmatch(text))


def lemma_of(word: Word) -> str:
    """Return the folded lemma of a word's first reading."""
    return fold(word.name(word.readings[0]))


def tag_of(word: Word) -> str:
    """Return a word's part of speech, or its relation if it has none."""
    return next(iter(word.readings[0].tags), "")


class GoldOccurrence(NamedTuple):
    """One annotated MWE in its sentence."""

    example: TrainingExample
    positions: Span  # by component

    @property
    def words(self) -> list[Word]:
        """The word of each component."""
        return [self.example.sentence.words[position] for position in self.positions]

    @property
    def span(self) -> Span:
        """The different positions of its words, from left to right."""
        return tuple(sorted(set(self.positions)))

    @property
    def forms(self) -> tuple[str, ...]:
        """The folded form of each component."""
        return tuple([fold(word.form) for word in self.words])

    @property
    def gap(self) -> int:
        """The number of other words between its first word and its last."""
        return max(self.positions) - min(self.positions) + 1 - len(self.span)

    @property
    def is_connected(self) -> bool:
        """Whether its words form one piece of the tree."""
        heads = self.example.sentence.heads()
        return sum([heads[position] not in self.positions for position in self.span]) == 1


@dataclass(eq=False)
class GoldExpression:
    """The annotated MWEs that have the same lemmas. Each tuple has an item for each component."""

    lemmas: tuple[str, ...]  # as cited
    tags: tuple[str, ...]
    category: str
    occurrences: list[GoldOccurrence]
    joins: bool = False  # it may be one word, with the second component first
    forms: tuple[str, ...] = ()  # as its entry spells the components

    @property
    def apart(self) -> list[GoldOccurrence]:
        """The occurrences in which each component is a word of its own."""
        return [each for each in self.occurrences if len(each.span) == len(each.positions)]

    @property
    def usual_order(self) -> tuple[int, ...]:
        """The components in the order in which they come most often."""
        return commonest([tuple(sorted(range(len(at)), key=at.__getitem__)) for _, at in self.occurrences])


class CorpusVocabulary:
    """Which forms and lemmas the corpus has together. A dictionary, if there is one, mends the tagger's lemmas."""

    def __init__(self, examples: Sequence[TrainingExample], dictionary: LemmaDictionary) -> None:
        self._dictionary = dictionary
        words = [word for example in examples for word in example.sentence.words]
        self.lemmas_of, self.forms_of = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
        self.frequency = Counter[str]()
        types = Counter([tag for tag, _ in {(tag_of(word), lemma_of(word)) for word in words}])
        self.open_classes = {tag for tag, count in types.items() if count >= _OPEN_CLASS * types.total()}
        self._spellings = Counter([word.form for example in examples for word in example.sentence.words[1:]])
        pairs, forms = Counter([(fold(w.form), lemma_of(w)) for w in words]), Counter([fold(w.form) for w in words])
        for (form, lemma), count in pairs.items():
            self.lemmas_of[form].add(lemma)
            self.forms_of[lemma].update([form] if count >= _RARE_LEMMA * forms[form] else [])
            self.frequency[lemma] += count
        for word in [e.sentence.words[at] for e in examples for span in e.gold for at in span]:
            if not self.is_word(lemma_of(word)):
                for lemma in map(fold, filter(None, self._dictionary.entries(form := fold(word.form)))):
                    self.lemmas_of[form].add(lemma)
                    self.forms_of[lemma].add(form)

    def is_word(self, lemma: str) -> bool:
        """Return whether a lemma is a word of the language, and not a figure, a badly cut token or a made-up lemma."""
        if not is_spelt_as_word(lemma):
            return False
        if not self._dictionary.is_present or not lemma.isalpha() or len(lemma) < _SHORTEST_STEM:
            return True
        return any(self._dictionary.entries(lemma))

    def spelt(self, folded: str, lead: int = 2) -> str:
        """Return a folded word with a capital if, inside sentences, it has one at least `lead` more times than not."""
        if len(folded) >= _SHORTEST_STEM and not self._spellings[folded]:
            lower, capital = self._dictionary.entries(folded)
            lead = 0 if capital and capital[0].isupper() and not (lower and lower[0].islower()) else lead
        return folded.capitalize() if self._spellings[folded.capitalize()] >= self._spellings[folded] + lead else folded


def expressions(examples: Sequence[TrainingExample], vocabulary: CorpusVocabulary) -> list[GoldExpression]:
    """Return the expressions that the examples annotate, each with its category, order and forms."""
    found = [_expression(lemmas, own) for lemmas, own in sorted(_grouped(examples, vocabulary).items())]
    _share_orders(found)
    found = _with_joined(found, vocabulary)
    _name_categories(found)
    _choose_forms(found, vocabulary)
    return found


def _grouped(
    examples: Sequence[TrainingExample], vocabulary: CorpusVocabulary
) -> dict[tuple[str, ...], list[GoldOccurrence]]:
    """Group the MWEs by their sorted lemmas. A word may take any lemma of its form, to join the largest group."""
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
    """Return the expression of these occurrences, with its components in their usual order."""
    tags = tuple([commonest(map(tag_of, words)) for words in zip(*[o.words for o in occurrences], strict=True)])
    labels = [each.example.gold[each.span] for each in occurrences]
    category = commonest([label for label in labels if label not in LOST_CATEGORIES] or [""])
    expression = GoldExpression(lemmas, tags, category, occurrences)
    _reorder(expression, expression.usual_order)
    return expression


def _reorder(expression: GoldExpression, order: Sequence[int]) -> None:
    expression.lemmas = tuple([expression.lemmas[index] for index in order])
    expression.tags = tuple([expression.tags[index] for index in order])
    expression.occurrences = [GoldOccurrence(e, tuple([at[i] for i in order])) for e, at in expression.occurrences]


def _share_orders(found: list[GoldExpression]) -> None:
    """Give one order to the expressions with the same parts of speech, so that a rule's `PART 2` suits them all."""
    kinds = defaultdict[tuple[str, ...], list[GoldExpression]](list)
    for expression in [each for each in found if each.category not in PHRASES]:
        kinds[tuple(sorted(expression.tags))].append(expression)
    for tags, members in kinds.items():
        usual = commonest([expression.tags for expression in members])
        for expression in members if len(set(tags)) == len(tags) else ():
            if len(tags) == 2 or len(expression.occurrences) < 3:
                _reorder(expression, [expression.tags.index(tag) for tag in usual])


def _with_joined(found: list[GoldExpression], vocabulary: CorpusVocabulary) -> list[GoldExpression]:
    """Return the expressions, with a particle verb as one whether it is written as two words or as one."""
    pairs = [expression for expression in found if len(expression.lemmas) == 2]
    singles = {expression.lemmas[0] for expression in found if len(expression.lemmas) == 1}
    seen = [
        (pair, first) for pair in pairs for first in (0, 1) if pair.lemmas[first] + pair.lemmas[1 - first] in singles
    ]
    if len(seen) < _LEAST_JOININGS:
        return found
    tags, categories = {pair.tags[first] for pair, first in seen}, {pair.category for pair, _ in seen}
    prefixes = {pair.lemmas[first] for pair, first in seen}
    usual_category = commonest([pair.category for pair, _ in seen])
    for pair in [pair for pair in pairs if pair.category == usual_category]:
        prefixes |= {lemma for lemma, tag in zip(pair.lemmas, pair.tags, strict=True) if tag in tags}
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
    """Give each expression that has no label the usual category of its parts of speech."""
    labels = defaultdict[tuple[str, ...], list[str]](list)
    for expression in found:
        labels[expression.tags] += filter(None, [expression.category])
    usual = commonest([label for own in labels.values() for label in own] or ["MWE"])
    for expression in found:
        expression.category = expression.category or commonest(labels[expression.tags] or [usual])


def _choose_forms(found: list[GoldExpression], vocabulary: CorpusVocabulary) -> None:
    """Set the forms of each expression. A word is given as its lemma if it inflects, or if words like it do."""
    varies = defaultdict[tuple[str, str], list[bool]](list)
    columns = {e: list(zip(*[each.forms for each in e.apart], strict=True)) for e in found if e.apart}
    uses = defaultdict[str, list[str]](list)
    for expression, own in columns.items():
        for lemma, tag, forms in zip(expression.lemmas, expression.tags, own, strict=True):
            uses[lemma] += forms
            for key in ("", tag), (expression.category, tag):
                varies[key] += [forms[0] != forms[-1]] * (len(forms) > 1)
    for expression in found:
        own, cited = columns.get(expression, [(lemma,) for lemma in expression.lemmas]), list[str]()
        for lemma, tag, forms in zip(expression.lemmas, expression.tags, own, strict=True):
            alike = varies[expression.category, tag] if len(varies[expression.category, tag]) > 9 else varies["", tag]
            usual = commonest(forms)
            frozen = forms.count(usual) >= 0.8 * len(forms) if len(forms) > 3 else sum(alike) <= 0.3 * len(alike)
            frozen &= len(forms) > 3 or bool(alike) or len(found) >= MANY
            is_mostly_lemma = len(uses[lemma]) > 99 and 2 * uses[lemma].count(lemma) > len(uses[lemma])
            is_clitic = is_mostly_lemma or not usual.isalpha()
            by_form = (frozen and 2 * sum(alike) <= len(alike) and not is_clitic) or "|" in lemma or "+" in lemma
            if expression.category in PHRASES:  # only the word that inflects is cited by its lemma
                by_form = len(cited) != {"COMPOUND": len(own) - 1, "AUX": 0}.get(expression.category)
            cited.append(vocabulary.spelt(usual if by_form else lemma))
        expression.forms = tuple(cited)
