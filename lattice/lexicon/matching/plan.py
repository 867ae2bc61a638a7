"""An entry, with what each of its matches needs worked out once."""

from __future__ import annotations

from typing import Any

from ...model.tagset import Tagset
from ..entry import Entry, fold, run_together
from ..naming.slots import fixed_pieces
from .layout import layout

Spellings = tuple[str, frozenset[str], int]  # a component's form and lemmas, folded; or the fact that fills a slot


class Plan:
    def __init__(self, entry: Entry, tagset: Tagset, rank: tuple[Any, ...]) -> None:
        self.entry = entry
        self.rank = rank  # entries are tried in this order
        self.layout = layout(entry.schemas)
        self.joined = [(schema, (*run_together(entry, schema), 0)) for schema in self.layout.joined]
        self.spellings = [
            (fold(c.form), frozenset(map(fold, c.lemmas)), tagset.bit(c.slot) if c.slot else 0)
            for c in entry.components
        ]
        self.keys = [lemmas | {form} for form, lemmas, _ in self.spellings]
        self.slots = [index for index, component in enumerate(entry.components) if component.slot]
        self.pieces = fixed_pieces(entry)
        self.has_traits = entry.has_traits
        self.slot_facts = sum({slot for _, _, slot in self.spellings})
        self.guesses = any(component.guess and not component.slot for component in entry.components)
        self.inflecting = [index for index, component in enumerate(entry.components) if component.inflects]
        self.citation = entry.citation
