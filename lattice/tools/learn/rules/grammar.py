"""The learned grammar: a fitted model, spelt as sets and rules."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import compress

import numpy as np

from ....lexicon.matching.adaptation import OWN
from ....lexicon.naming.slots import PRODUCTIVE
from ....model.sentence import fold
from ....text.wording import listed
from ..corpus import WHOLE
from ..entries.lexicon import LEARNED, NAME
from ..file_text import commented, wrapped
from ..fitting.candidates import MweCandidate
from ..fitting.model import MweModel, RuleSection
from ..fitting.plain_uses import PLAIN_SHAPES, is_plain
from ..fitting.predictors import PARSED, quoted, tag_spelling
from ..fitting.regression import Mask
from ..fitting.statistics import ATTESTED, FREQUENT, OFTEN, Novelty, WordKey, family, word_keys
from ..fitting.table import Conjunction, PredictorTable, Term
from .bins import ANNOTATED, ONLY_LITERAL, SENSES, UNANNOTATED, WORD_BINS, grades, in_bins, spread
from .rule import TARGET, LearnedRule, gloss, slug

_ORDINALS = ("first", "second")
_LEAST_MET = 3  # candidates, for a word or a match of a productive entry to be named
_PLAIN_USE = "PlainUse"
_LEAST_REMOVED, _MOST_REMOVALS = 100, 4
_SAFELY_REJECTED = -1.5
_MOST_SPARED = 200
# The title of a section and the prefix of its rules' names, by whether its candidates have a tree.
_SECTION_NAMES = {
    True: ("With a tree", ""),
    False: ("With no tree, or matched by order alone", "flat-"),
    None: ("Context", ""),
}


class RuleFile:
    """Rules in titled groups, with the sets that they name, and what each does to some candidates."""

    def __init__(self, candidates: Sequence[MweCandidate], table: PredictorTable, categories: Collection[str]) -> None:
        self.groups: dict[str, list[LearnedRule]] = {}
        self._candidates, self._table = candidates, table
        self._masks: dict[str, Mask] = {}  # of the sets
        self._definitions = {"Mwe": ["LIST Mwe = <mwe> ;"]}
        self._categories = [f"(<mwe> {tag_spelling(category)})" for category in sorted(categories)]
        self.define(TARGET, "LIST", self._categories)

    @property
    def rules(self) -> list[LearnedRule]:
        """All the rules, in the order of the file."""
        return [rule for group in self.groups.values() for rule in group]

    def define(self, name: str, keyword: str, pieces: Iterable[str], why: str = "") -> None:
        """Define a set by a `LIST` or `SET` statement, with `why` as its comment."""
        self._definitions[name] = [*(commented(why) if why else ()), *wrapped([f"{keyword} {name} =", *pieces, ";"])]

    def add(
        self,
        title: str,
        name: str,
        why: str,
        terms: Conjunction,
        weight: float | None,
        counted: Sequence[MweCandidate] = (),
    ) -> None:
        """Add a rule to the group with this title, unless its weight is 0 or its comment would count no candidate.

        The comment counts the `counted` candidates, or else those that the rule meets. A rule for new expressions may
        meet none here, where each annotated one has its own entry.
        """
        masks = [self._holding(term) for term in terms]
        failures = sum([~mask for mask in masks], np.zeros(len(self._candidates), int))
        met = [self._candidates[row] for row in np.flatnonzero(failures == 0).tolist()]
        if (weight is None or round(weight, 2)) and (counted or met):
            nearest = np.lexsort((masks[-1] if masks else failures, failures))[len(met) :]
            spared = [self._candidates[row] for row in nearest[:_MOST_SPARED]]
            rule = LearnedRule(name, why, terms, weight and round(weight, 2), counted or met, met, spared)
            self.groups.setdefault(title, []).append(rule)

    def lines(self) -> Iterator[str]:
        """Yield the lines of the file. Each set is defined before the first rule that needs it."""
        waiting = dict(self._definitions)
        for title, rules in self.groups.items():
            yield from ["", f"# ---- {title}"]
            for rule in rules:
                asked = " ".join([TARGET, *[predictor for predictor, _ in rule.terms]])
                yield from ["", *self._needed(asked, waiting), *rule.lines()]

    def _needed(self, text: str, waiting: dict[str, list[str]]) -> Iterator[str]:
        """Yield the definitions of the sets that a text names, and take them out of `waiting`."""
        for name in re.findall(r"[\w-]+", re.sub(r'"(?:[^"\\]|\\.)*"', " ", text)):
            if definition := waiting.pop(name, None):
                yield from [*self._needed(" ".join(definition), waiting), *definition]

    def _holding(self, term: Term) -> Mask:
        predictor, wanted = term
        return self._masks[predictor] == wanted if predictor in self._masks else self._table.holding([term])


class LearnedGrammar(RuleFile):
    """The rules of a fitted model. A lemma is named in a set only if it `is_word`.

    `live` are the candidates that the finished lexicon proposes, and `kept` those whose entries it has.
    """

    def __init__(
        self, model: MweModel, live: Mask, kept: Mask, categories: Collection[str], is_word: Callable[[str], bool]
    ) -> None:
        exempt = model.statistics.exempt(model.candidates, WHOLE) & (not model.of_senses)
        self._is_word, self._bin_names, live = is_word, list[str](), live & ~exempt
        super().__init__(list(compress(model.candidates, live)), model.table.where(live), categories)
        self._model, self._statistics, self._kept = model, model.statistics, kept
        self._names = np.array([candidate.name for candidate in self._candidates])
        self._hits = {
            str(name): int(self._statistics.hits[WHOLE, self._statistics.names.get(name, -1)]) for name in self._names
        }
        for name in {c.name for c in self._candidates if self._is_noise(c)}:
            self._hits[name] = 0
        self._novelties = {novelty.predictor: novelty for novelty in self._statistics.novelties}
        self._stems: dict[str, Novelty] = {}
        self._add_removals(live)
        self._add_expression_weights()
        self._define_target()
        if not model.of_senses:
            self._add_word_weights()
        has_productive = any(PRODUCTIVE in candidate.mwe.reading.tags for candidate in self._candidates)
        for terms, weight in model.corrections:
            terms = tuple([term for term in terms if has_productive or term != (f"({PRODUCTIVE})", False)])
            self._add_glossed("Calibration on the development file", "calibrated-", terms, weight)
        for section in model.sections:
            self._add_section(section)

    def lines(self) -> Iterator[str]:
        yield from super().lines()
        if self.rules and self._model.confidence:
            yield from ["", "# ---- How the weight of an MWE gives its chance of being annotated", ""]
            for is_exempt, (slope, offset) in self._model.confidence.items():
                yield f"CONFIDENCE {slope:g} {offset:g} {_PLAIN_USE if is_exempt else TARGET} ;"

    def _is_noise(self, candidate: MweCandidate) -> bool:
        """Return whether a candidate is a rare name, or a rare productive match on a token that is no word."""
        if PRODUCTIVE not in candidate.mwe.reading.tags or self._hits[candidate.name] >= _LEAST_MET:
            return False
        lemmas = [fold(part.readings[0].lemma) for part in candidate.mwe.parts]
        return candidate.mwe.category == NAME or not all(map(self._is_word, lemmas))

    def _define_target(self) -> None:
        """Define the MWEs that these rules weigh."""
        if self._model.of_senses:
            self.define("Labelled", "SET", " OR ".join(self._bin_names or ["(<mwe> >>>)"]).split())
            self.define(TARGET, "SET", ["Mwe", "+", "Labelled", "-", f"({OWN})"])
            return
        statistics, plain = self._statistics, {c.name for c in self._candidates if is_plain(c.mwe)}
        passed = [n for n in plain if not self._hits[n] and statistics.omissions[WHOLE, statistics.names.get(n, -1)]]
        why = "The trusted expressions that the corpus has in plain use again and again, and never marks."
        self._define_list("Doubted", passed, why)
        self.define("Covered", "LIST", self._categories)
        self.define("TrustedShape", "LIST", PLAIN_SHAPES)
        why = "A plain use of a trusted entry is left to the written rules, unless the corpus has evidence on it."
        self.define(_PLAIN_USE, "SET", ["Covered", "+", "TrustedShape", "-", ATTESTED, "-", "Doubted"], why)
        self.define(TARGET, "SET", ["Covered", "-", _PLAIN_USE, "-", f"({OWN})"])

    def _define_list(self, name: str, members: Iterable[str], why: str = "") -> bool:
        """Define a `LIST` of these expressions, and return whether it has any member."""
        spellings = {member: text for member in sorted(members) if (text := quoted(member))}
        self._masks[name] = np.isin(self._names, list(spellings))
        self.define(name, "LIST", spellings.values() or ["(<mwe> >>>)"], why)
        return bool(spellings)

    def _add_removals(self, live: Mask) -> None:
        """Add a REMOVE rule for each pair of predictors with which a learned entry is always wrong and light."""
        model, scope = self._model, ((f"({LEARNED})", True), *self._model.sections[0].scope)
        self._masks[scope[0][0]] = np.array([candidate.entry is not None for candidate in self._candidates], bool)
        left = self._masks[scope[0][0]] & self._table.holding(scope[1:])
        table = self._table.where(left, _LEAST_REMOVED)
        doubtful = table.matrix[((model.sample.right > 0) | (model.scores > _SAFELY_REJECTED))[live][left]]
        safe, rest = (doubtful.T @ doubtful).toarray() == 0, np.ones(left.sum(), bool)
        for _ in range(_MOST_REMOVALS):
            counts = (table.matrix[rest].T @ table.matrix[rest]).toarray() * safe
            if counts.max(initial=0) < _LEAST_REMOVED:
                break
            terms = tuple([(table.names[n], True) for n in sorted(set(divmod(int(counts.argmax()), len(counts))))])
            self._add_glossed("Never annotated", "never-", terms, None, scope)
            rest &= ~table.holding(terms)

    def _add_expression_weights(self) -> None:
        weights, numbers = self._statistics.entry_weights(self._model.coefficients), self._statistics.names
        attested = []
        of_senses, met = self._model.of_senses, Counter([c.name for c in self._candidates if c.tree])
        guessed = {c.name for c in self._candidates if PRODUCTIVE in c.mwe.reading.tags and met[c.name] < _LEAST_MET}
        titles = (SENSES, ONLY_LITERAL) if of_senses else (ANNOTATED, UNANNOTATED)
        for is_known, names in zip((True, False), titles, strict=True):
            own = {name: weights[numbers.get(name, -1)] for name, hits in self._hits.items() if bool(hits) == is_known}
            own = {name: weight for name, weight in own.items() if is_known or name not in guessed}
            bins = in_bins(own, len(names), keeping_all=is_known or of_senses)
            for (name, why), (weight, members) in zip(spread(names, len(bins)), bins, strict=True):
                if self._define_list(name, members):
                    attested += [name] * is_known
                    self._bin_names.append(name)
                    rule_name = slug(re.sub("(?<=.)(?=[A-Z])", "-", name))
                    self.add("Each expression", rule_name, why, ((name, True),), weight)
        self._define_list(ATTESTED, [name for name, hits in self._hits.items() if hits])
        if attested:
            self.define(ATTESTED, "SET", " OR ".join(attested).split())
        self._define_list(FREQUENT, [name for name, hits in self._hits.items() if hits >= OFTEN])

    def _add_word_weights(self) -> None:
        groups = defaultdict[tuple[str, int], dict[str, float]](dict)
        for key, weight in self._statistics.word_weights(self._model.coefficients).items():
            if quoted(key.lemma) and self._is_word(fold(key.lemma)):
                groups[key.family, key.part][key.lemma] = weight
        new = defaultdict[WordKey, list[MweCandidate]](list)
        for candidate in self._model.judged(((ATTESTED, False),), self._kept):
            for key in word_keys(candidate):
                new[key].append(candidate)
        categories = np.array([candidate.mwe.category for candidate in self._candidates])
        for (kind, part), weights in sorted(groups.items()):
            own, stem = sorted({name for name in categories if family(name) == kind}), slug(kind).upper()
            self.define(scope := f"Any{stem}", "LIST", map(tag_spelling, own))
            self._masks[scope] = np.isin(categories, own)
            given = np.array(
                [c.mwe.parts[part - 1].readings[0].lemma if len(c.mwe.parts) >= part else "" for c in self._candidates]
            )
            bins, nth = in_bins(weights, WORD_BINS), _ORDINALS[part - 1]
            for (weight, lemmas), grade in zip(bins, grades([weight for weight, _ in bins]), strict=True):
                name = f"{grade.title().replace(' ', '')}{nth.title()}Words{stem}"
                self.define(name, "LIST", sorted(filter(None, map(quoted, lemmas))))
                self._masks[predictor := f"(PART {part} {name})"] = np.isin(given, lemmas)
                why = f"the expression is not annotated, and its {nth} word is {grade} in others of the kind {kind}"
                counted = [candidate for lemma in lemmas for candidate in new[WordKey(kind, part, lemma)]]
                terms = (scope, True), (ATTESTED, False), (predictor, True)
                if np.all([self._holding(term) for term in terms], axis=0).any():
                    rule_name = slug(f"{grade} {nth} word {kind}")
                    self.add("The words of other expressions", rule_name, why, terms, weight, counted)

    def _add_section(self, section: RuleSection) -> None:
        title, prefix = _SECTION_NAMES[dict(section.scope).get(PARSED)]
        self.define(PARSED, "LIST", ["<apart>=0>"])
        self.add(title, f"{prefix}start", "where every candidate starts", section.scope, section.start)
        for terms, weight in sorted(section.rules, key=lambda rule: (-round(abs(rule[1]), 2), rule[0])):
            self._add_glossed(title, prefix, terms, weight, section.scope)

    def _add_glossed(
        self, title: str, prefix: str, terms: Conjunction, weight: float | None, scope: Conjunction = ()
    ) -> None:
        names, phrases, spelt = [], [], list(scope)
        for term in terms:
            novelty = self._novelties.get(term[0])
            name, phrase = gloss(novelty.term if novelty else term)
            spelt += self._novel(novelty) if novelty else [term]
            if novelty:
                name, phrase = f"novel-{name}", f"{phrase}, unlike every annotated use of its expression"
            names.append(name)
            phrases.append(phrase)
        counted = [] if weight is None else self._model.judged((*scope, *terms), self._kept)
        self.add(title, prefix + "+".join(names), listed(phrases), tuple(dict.fromkeys(spelt)), weight, counted)

    def _novel(self, novelty: Novelty) -> Conjunction:
        """Return the terms that test a novelty. They list the expressions seen to vary so, or the others if fewer."""
        seen, numbers = self._statistics.variants[novelty.term][WHOLE], self._statistics.names
        known = [name for name, hits in self._hits.items() if hits >= novelty.least]
        alike, unlike = ([name for name in known if seen[numbers[name]] == side] for side in (True, False))
        called, phrase = gloss(novelty.term)
        stem = f"{called.title().replace('-', '')}{'Frequent' * (novelty.least > 1)}"
        if self._stems.setdefault(stem, novelty) != novelty:  # two predictors may have one name
            stem += str(self._statistics.novelties.index(novelty))
        if len(unlike) <= len(alike) or not alike:
            self._define_list(f"Never{stem}", unlike, f"The expressions that are never annotated where {phrase}.")
            return novelty.term, (f"Never{stem}", True)
        self._define_list(f"Seen{stem}", alike, f"The expressions that are annotated where {phrase}.")
        return novelty.term, (FREQUENT if novelty.least > 1 else ATTESTED, True), (f"Seen{stem}", False)
