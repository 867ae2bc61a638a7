"""A candidate's citation form, and the paradigm that its occurrences suggest."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ...inflection.delac import Annotation, Compound, Unit
from ...inflection.lines import cut
from ...model.sentence import fold
from .agreement import DelaAnalysis, Features
from .candidates import CandidateWord, CompoundCandidate, Variant
from .reader import CandidatePattern
from .vocabulary import SimpleWordCounts

LEAST_EVIDENCE = 3  # occurrences, before a missing form means anything
CHANCE = 0.05


class Proposal(NamedTuple):
    """The entry that is suggested for a candidate, with a note on anything doubtful in it."""

    compound: Compound
    lemmas: tuple[str, ...]  # of its tokens
    note: str


def propose(
    candidate: CompoundCandidate, pattern: CandidatePattern, cited: Mapping[str, str], vocabulary: SimpleWordCounts
) -> Proposal:
    """Return the entry to suggest for a candidate. `cited` has the value of each feature in a citation form."""

    def rank(variant: Variant) -> tuple[object, ...]:
        head, forms = _head(variant, pattern), [word.form for word in variant]
        is_inflected = fold(head.form) != fold(head.lemma)
        capitals = sum([form != form.lower() for form in forms])
        return not _is_cited(head, cited), is_inflected, -candidate.variants[variant], capitals, forms

    variant, note, inflects = min(candidate.variants, key=rank), "", True
    head = _head(variant, pattern)
    if only := _restriction(candidate, head, pattern, cited, vocabulary):
        note = "only " + " ".join(map("=".join, only))
        # In LabEL's notation a plural stays plural, but a singular stays singular only if nothing inflects.
        inflects = not _is_cited(head, cited)
    elif not _is_cited(head, cited):
        made = [_citation(word, cited, vocabulary) for word in variant]
        # A head that would not change is more often a plural with a wrong lemma than an invariable word.
        if all(made) and head not in made:
            variant, note = tuple(filter(None, made)), "citation form not seen"
        else:
            note = "citation form not known"
    units: list[Unit] = []
    for form, _, analysis in variant:
        annotation = Annotation(analysis.code or pattern.pos) if analysis and inflects else None
        units += [Unit(" "), *([Unit(form, annotation)] if annotation else map(Unit, cut(form)))]
    lemmas = tuple([word.lemma if word.lemma.count(" ") == word.form.count(" ") else word.form for word in variant])
    return Proposal(Compound(tuple(units[1:]), pattern.pos, pattern.codes), lemmas, note)


def _head(variant: Variant, pattern: CandidatePattern) -> CandidateWord:
    """Return the first inflecting word, and if possible one with the part of speech of the whole."""
    return min(variant, key=lambda word: (word.analysis.code != pattern.pos) if word.analysis else 2)


def _varying(analysis: DelaAnalysis | None, cited: Mapping[str, str]) -> Features:
    """Return those features of an analysis that a citation form prescribes."""
    return tuple([feature for feature in analysis.features if feature[0] in cited]) if analysis else ()


def _is_cited(word: CandidateWord, cited: Mapping[str, str]) -> bool:
    return all(cited[name] in value.split(",") for name, value in _varying(word.analysis, cited))


def _restriction(
    candidate: CompoundCandidate,
    head: CandidateWord,
    pattern: CandidatePattern,
    cited: Mapping[str, str],
    vocabulary: SimpleWordCounts,
) -> Features:
    """Return the values that a candidate always has, if its head by itself would seldom keep to them for so long."""
    values, *others = {_varying(_head(variant, pattern).analysis, cited) for variant in candidate.variants}
    if others or not head.analysis or candidate.frequency < LEAST_EVIDENCE:
        return ()
    alike, every = [max(vocabulary.count(head.analysis, own) - candidate.frequency, 0) for own in (values, ())]
    is_defective = alike == every and not _is_cited(head, cited)
    share = (alike + 0.5) / (every + 1)  # smoothed, as the head may occur nowhere else
    return values if is_defective or share**candidate.frequency < CHANCE else ()


def _citation(word: CandidateWord, cited: Mapping[str, str], vocabulary: SimpleWordCounts) -> CandidateWord | None:
    """Return a word in its citation form, or None if the corpus gives no way to make that."""
    if word.analysis is None or _is_cited(word, cited):
        return word
    features = tuple([(name, cited.get(name, value)) for name, value in word.analysis.features])
    form = vocabulary.form(word.analysis._replace(features=features))
    return word._replace(form=form.capitalize() if word.form.istitle() else form) if form else None
