"""`WITHOUT` lines in lexicons that become one file. A line spares its own file, so it must be applied first."""

from __future__ import annotations

from ...lexicon.codecs.records import ENTRY, Loss, Record, place_key
from ...lexicon.entry import Entry
from ...lexicon.expand import Lexicon
from ...lexicon.naming.slots import can_give
from ...model.without import KEYWORD
from .merging import Merger


def without_switched_off(records: list[Record], lexicon: Lexicon, merger: Merger) -> tuple[list[Record], list[Entry]]:
    """Return the records and the entries that stay once those that are switched off, and their lines, are left out."""
    adaptation, written = lexicon.adaptation, {document.name for document in merger.written}
    if not adaptation.lines:
        return records, lexicon.entries
    entries = [entry for entry in lexicon.entries if entry.place.file in written]
    off = {place_key(entry.place): line for entry in entries if (line := adaptation.against_entry(entry))}
    spent = {str(line.place) for line in off.values()}
    productive = [entry for entry in entries if entry.is_productive and place_key(entry.place) not in off]
    patterns = {adaptation.against_pattern(each) for each in lexicon.pattern_set.patterns if each.place.file in written}
    for line in adaptation.lines:
        givers = [entry for entry in productive if can_give(entry, line.name)]
        if line.place and (line in patterns or any(adaptation.against_entry(each, [line.name]) for each in givers)):
            merger.transfer.losses.append(Loss("`WITHOUT` lines against a productive entry or a pattern", line.place))
    kept = []
    for record in records:
        if record.keyword == ENTRY and place_key(record.place) in off:
            merger.transfer.changes.append(Loss("entries that are switched off were left out", record.place))
        elif record.keyword == KEYWORD and str(record.place) in spent:
            merger.transfer.changes.append(Loss("`WITHOUT` lines gave way to their effect", record.place))
        else:
            kept.append(record)
    return kept, [entry for entry in lexicon.entries if place_key(entry.place) not in off]
