"""Slots that no word can fill, and the forms that slots can give."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from ...lexicon.building.components import slot_of
from ...lexicon.entry import unescaped
from ...lexicon.naming.slots import form_regex
from ...lexicon.statements import EntryStatement, TagStatement
from ...model.sentence import Reading
from ...text.errors import Place, closest
from .checked_pack import CheckedPack
from .finding import Finding

_NEAR = 0.8


def slots(pack: CheckedPack) -> Iterator[tuple[str, Place]]:
    """Yield the tag and the place of each slot of an entry."""
    for statement, document in pack.lexicon_log.statements:
        if not isinstance(statement, EntryStatement) or statement.description.listed:
            continue
        for word in statement.words:
            if slot := slot_of(word.text):
                yield slot, document.place(word)


def misspelt_slots(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each slot that is a near miss of a mapped tag. With a corpus, `absent_tags` does better."""
    if pack.corpus is not None:
        return
    mapped = pack.lexicon.tagset.mapped
    known = {*mapped, *pack.condition_tags, *pack.entry_tags.texts, *pack.tested_tags}
    meant = cache(lambda slot: closest(slot, sorted(mapped), _NEAR))
    for slot, place in slots(pack):
        if slot not in known and slot not in pack.skipped_definitions and (match := meant(slot)):
            message = f"no `WORDS` or `TAG` line gives the tag `{slot}`"
            yield Finding("unknown-slot", message, place, f"Did you mean `{match}`?", recurs=True)


class FilledForms:
    """The forms that productive entries give. A slot that only `WORDS` lines feed takes only their words."""

    def __init__(self, pack: CheckedPack) -> None:
        self.entries = [entry for entry in pack.lexicon.entries if entry.is_productive]
        self._regexes = list(map(form_regex, self.entries))
        self._fillers = pack.lexicon.fillers
        self._tagset = pack.lexicon.tagset
        by_condition = {
            unescaped(node.name.text) for node, _ in pack.lexicon_log.statements if isinstance(node, TagStatement)
        }
        self._closed = self._tagset.mapped - by_condition

    def __contains__(self, name: str) -> bool:
        """Return whether an entry with slots can give this canonical form or citation form."""
        return self._is_given(name) or any(self._is_given(form) for _, form in self._fillers.canonical_forms(name))

    def _is_given(self, form: str) -> bool:
        for entry, regex in zip(self.entries, self._regexes, strict=True):
            if found := regex.match(form):
                tags = [component.slot for component in entry.components if component.slot]
                if all(map(self._may_fill, found.groups(), tags)):
                    return True
        return False

    def _may_fill(self, lemma: str, slot: str) -> bool:
        tagset = self._tagset
        return slot not in self._closed or bool(tagset.facts(lemma, Reading(lemma)) & tagset.bit(slot))
