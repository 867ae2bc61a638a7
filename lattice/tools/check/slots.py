"""Slots that no word can fill, and the forms that slots can give."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from ...lexicon.building.components import slot_of
from ...lexicon.entry import unescaped
from ...lexicon.naming.slots import form_pattern
from ...model.sentence import Reading
from ...text.errors import Place, closest
from .finding import Finding
from .survey import Survey

_NEAR = 0.8


def slots(survey: Survey) -> Iterator[tuple[str, Place]]:
    for statement, document in survey.lexicon_log.statements:
        for word in statement[1][1:] if statement[0] == "entry" else ():
            if slot := slot_of(word[1]):
                yield slot, document.place(word)


def misspelt_slots(survey: Survey) -> Iterator[Finding]:
    """The input may have any tag, so with no corpus only a near miss of the lexicon's own can be told."""
    if survey.corpus is not None:
        return
    mapped = survey.lexicon.tagset.mapped
    known = {*mapped, *survey.condition_tags, *survey.entry_tags.texts, *survey.tested_tags}
    lost = " ".join(survey.lost_definitions)
    meant = cache(lambda slot: closest(slot, sorted(mapped), _NEAR))
    for slot, place in slots(survey):
        if slot not in known and slot not in lost and (match := meant(slot)):
            message = f"no `WORDS` or `TAG` line gives the tag `{slot}`"
            yield Finding("unknown-slot", message, place, f"Did you mean `{match}`?", recurs=True)


class FilledForms:
    """The forms that productive entries give. A slot that only `WORDS` lines feed takes only their words."""

    def __init__(self, survey: Survey) -> None:
        self.entries = [entry for entry in survey.lexicon.entries if entry.is_productive]
        self._patterns = list(map(form_pattern, self.entries))
        self._fillers = survey.lexicon.fillers
        self._tagset = survey.lexicon.tagset
        by_condition = {unescaped(node[1][1]) for node, _ in survey.lexicon_log.statements if node[0] == "tag"}
        self._closed = self._tagset.mapped - by_condition

    def __contains__(self, name: str) -> bool:
        """The name may be a canonical form or a citation form."""
        return self._is_given(name) or any(self._is_given(form) for _, form in self._fillers.canonical_forms(name))

    def _is_given(self, form: str) -> bool:
        for entry, pattern in zip(self.entries, self._patterns, strict=True):
            if found := pattern.match(form):
                tags = [component.slot for component in entry.components if component.slot]
                if all(map(self._may_fill, found.groups(), tags)):
                    return True
        return False

    def _may_fill(self, lemma: str, slot: str) -> bool:
        tagset = self._tagset
        return slot not in self._closed or bool(tagset.facts(lemma, Reading(lemma)) & tagset.bit(slot))
