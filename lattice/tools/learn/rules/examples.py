"""A `#+` and a `#-` example for each learned rule, which hold none of the corpus's text.

Each is the skeleton of a candidate: its components, and an `x` with a few tags for every other word that the rule or
the lexicon could look at. The engine then tells whether the skeleton still shows what it should.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from ....model.sentence import Reading
from ....pack.loading import Loaded
from ....text.errors import LatticeError, Place
from ...testing import notation
from ...testing.examples import PackExample
from ...testing.verdicts import holding
from ..file_text import WIDTH
from ..fitting.candidates import MweCandidate
from ..fitting.predictors import Predictors, quoted
from .rule import LearnedRule

_TRIES = (1, 2, 6, 20, 60, 100)  # skeletons for each example that is still lacking, round by round
_TERSE, _FULL = 60, 30  # the candidates that are tried with few tags, and with all the tags of their components


def add_examples(rules: Sequence[LearnedRule], loaded: Loaded, predictors: Predictors) -> None:
    """Give each rule the first example of each sign that passes. `loaded` is a pack that has these rules."""
    assert loaded.grammar is not None
    subjects = {rule.step.name: rule for rule in loaded.grammar.rules}
    waiting = {
        (rule, sign): _skeletons(candidates, rule, predictors)
        for rule in rules
        for sign, candidates in (("+", rule.met), ("-", rule.spared))
    }
    for count in _TRIES:
        trials = []
        for (rule, sign), skeletons in waiting.items():
            for text in islice(skeletons, count if sign not in rule.examples else 0):
                place = Place("", 1, 1, text)
                with suppress(LatticeError):  # the notation cannot spell every word
                    words = notation.tokens(text, place)
                    trials.append((rule, PackExample(place, sign == "+", text, words, subjects[rule.name], {})))
        for (rule, example), holds in zip(trials, holding([example for _, example in trials], loaded), strict=True):
            if holds:
                rule.examples.setdefault(example.sign, example.text)


def _skeletons(candidates: Iterable[MweCandidate], rule: LearnedRule, predictors: Predictors) -> Iterator[str]:
    """Yield skeletons, first the short ones, and among those the ones that the rule judges rightly.

    The pack's written files may look at more than the predictors do. So later skeletons have all the tags of the
    components, and the last also one function word of the sentence, such as a subject that a pronoun must agree with.
    """
    text, favoured = " ".join([predictor for predictor, _ in rule.terms]), (rule.weight or 0) > 0

    def rank(candidate: MweCandidate) -> tuple[bool, bool, int]:
        return candidate.mwe.gap > 2, candidate.right != (favoured == (candidates is rule.met)), candidate.mwe.gap

    ranked = sorted(candidates, key=rank)
    terse = (_skeleton(each, text, predictors) for each in ranked[:_TERSE])
    full = (_skeleton(each, text, predictors, True) for each in ranked[:_FULL])
    wider = (_skeleton(c, text, predictors, True, [at]) for c in ranked for at in _function_words(c, predictors))
    yield from filter(None, chain(terse, full, wider))


def _skeleton(
    candidate: MweCandidate, asked: str, predictors: Predictors, full: bool = False, extra: Collection[int] = ()
) -> str | None:
    """Return a candidate's skeleton for a rule with the predictors `asked`, or None if it would be too long."""
    sentence, own = candidate.example.fresh(candidate.tree), candidate.mwe.positions
    heads = sentence.heads()
    flat = heads[own[0]] is None
    tested = [[tag for tag in predictors.tags(word, flat) if f"({tag})" in asked] for word in sentence.words]
    children = [at for at, head in enumerate(heads) if head in own and tested[at] and "LINK c" in asked]
    kept = sorted(_needed(own, heads, asked).union(children, extra) & set(range(len(heads))))
    words = []
    for position in kept:
        word, head = sentence.words[position], heads[position]
        reading = word.readings[0]
        tags = [*reading.tags[:1], *[tag for tag in reading.tags if tag[0] == "@" or (full and position in own)]]
        tags += [tag for tag in tested[position] if tag[0] != '"']
        spelt = position in own or position in extra
        named = spelt or f"({quoted(reading.lemma)})" in asked
        form, lemma = (word.form if spelt else reading.lemma, reading.lemma) if named else ("x", "x")
        text = notation.gloss(form, [Reading(lemma, tuple(dict.fromkeys(tags)))])
        text = re.sub(r"^[(\"«“¿¡]|[\[\]]|[.,;:?!…)\"»”]$", r"\\\g<0>", text)
        text += "" if head is None else f">{kept.index(head) + 1 if head in kept else 0}"
        words.append(f"[{text}]" if position in own else text)
    line = " ".join(words)
    return line if len(line) <= 2 * WIDTH and line.isprintable() else None


def _function_words(candidate: MweCandidate, predictors: Predictors) -> list[int]:
    """Return the other words of a candidate's sentence whose lemmas predictors may test, the nearest first."""
    own, words = candidate.mwe.positions, candidate.example.sentence.words
    common = [n for n, word in enumerate(words) if quoted(word.readings[0].lemma) in predictors.tags(word, False)]
    return sorted(set(common).difference(own), key=lambda n: (abs(n - own[0]), n))


def _needed(own: Collection[int], heads: Sequence[int | None], asked: str) -> set[int]:
    """Return the positions that a skeleton needs: the span, the neighbours that are tested, and the joining heads."""
    before, after = (max([0, *map(int, re.findall(each, asked))]) for each in (r"[( ]-([12]) ", r"(?:\(|LINK )([12]) "))
    kept = set(range(min(own) - before, max(own) + 1 + after))
    paths = []
    for position in own:
        paths.append([position])
        while (head := heads[paths[-1][-1]]) is not None and head >= 0 and head not in paths[-1]:
            paths[-1].append(head)
        kept.update(paths[-1][: 1 + ("LINK p" in asked)])
    shared = [position for position in paths[0] if all(position in path for path in paths)]
    return kept.union(shared[:1], *[set(path).difference(shared) for path in paths])
