"""The entries of a database that differ from an earlier one only in their words and comments.

Most entries of a large lexicon do. They are found from the bare cells, and only the other rows are read with all the
checks. Whatever is at all unusual is left among those, so no fault is passed over.
This only skips work, without which a large database takes 3.9 times as long to load.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from ...caching.memo import Memo
from ...text.normalisation import visible
from . import sqlite_tables as tables
from .escaping import is_safe
from .sqlite_tables import StoredTable
from .table_cells import COMMENT_COLUMNS

_KEY = ("Entry", "Homograph_Id")
_DESCRIBING = ("Class", "Category", "POS", "Tags", "Disallows", "Properties")
_OF_COMPONENT = ("Component_Position", "Conveys_Morph_Info", "Component_Form", "OWLU_Entry", "OWLU_Homograph_Id")
_OF_SCHEMA = ("Order_Contiguousness", "Unambiguousness", "Inflection_Restrictions")
_PLAIN = re.compile(r"[^\s\\:#/|\[\]{}]+")
_POSITIONS = tuple(range(1, 100))
_NUMBERS = (int, type(None))
_NO_COMMENTS = (None, None, None)
_KEY_CELLS = itemgetter(1, 2)

_Cells = tuple[Any, ...]
_Key = str | _Cells  # with the homograph number 0, the entry alone, which takes less room


class Repeats(NamedTuple):
    """The entries that repeat an earlier one, which is their *model*, and the rows left to be read in full."""

    # For each: its `Sequence`, its row, the key of its model, its words, the rows of its schemas, and any comments.
    entries: list[tuple[int | None, int, tuple[str, int], str, tuple[int, ...], _Cells | None]]
    keys: set[_Key]
    left: dict[str, list[int]]  # the rows of the other entries, in the tables that have rows of repeats

    def has(self, entry: str, homograph: int) -> bool:
        """Return whether the entry with this key is among the repeats."""
        return _key(entry, homograph) in self.keys


def repeats_in(found: Mapping[str, StoredTable]) -> Repeats:
    """Return the repeats in the tables of a database."""
    repeats = Repeats([], set(), {table: [] for table in (tables.ENTRIES, tables.COMPONENTS, tables.SCHEMAS)})
    components, schemas = _components(found, repeats.left[tables.COMPONENTS]), _schemas(found[tables.SCHEMAS])
    with_lemmas = {_key(*row[1:]) for row in found[tables.LEMMAS].cells(_KEY)} if tables.LEMMAS in found else ()
    models: dict[_Cells, tuple[str, int]] = {}
    for row in _heads(found, components):
        number, entry, homograph, sequence = row[:4]
        key = entry if homograph == 0 else (entry, homograph)
        if key in components and type(homograph) is int and key not in with_lemmas and type(sequence) in _NUMBERS:
            (words, signs, _), (own, schema_rows) = components[key], schemas.get(key, ((), ()))
            model = models.setdefault((row[7:], homograph, signs, own), (entry, homograph))
            if model[0] is not entry:
                comments = None if row[4:7] == _NO_COMMENTS else row[4:7]
                repeats.entries.append((sequence, number, model, words, schema_rows, comments))
                repeats.keys.add(key)
                del components[key]
                schemas.pop(key, None)
                continue
        repeats.left[tables.ENTRIES].append(number)
    for _, signs, first in components.values():
        repeats.left[tables.COMPONENTS] += range(first, first + len(signs))
    repeats.left[tables.SCHEMAS] += [number for _, numbers in schemas.values() for number in numbers]
    return repeats


def _key(entry: Any, homograph: Any) -> _Key:
    key: _Key = entry if homograph == 0 else (entry, homograph)
    return key


def _heads(found: Mapping[str, StoredTable], components: Mapping[_Key, tuple[str, _Cells, int]]) -> Iterable[_Cells]:
    """Return the rows of the entries. Where there is no such table, the first component of each stands for it."""
    if tables.ENTRIES in found:
        return found[tables.ENTRIES].cells([*_KEY, "Sequence", *COMMENT_COLUMNS, *_DESCRIBING])
    return (
        (own[2], *(key if isinstance(key, tuple) else (key, 0)), None, *_NO_COMMENTS)
        for key, own in list(components.items())
    )


def _components(found: Mapping[str, StoredTable], left: list[int]) -> dict[_Key, tuple[str, _Cells, int]]:
    """Return the words, the signs and the first row of each entry whose rows are plain, and follow one another."""
    units = {row[1:] for row in found[tables.UNITS].cells(_KEY)} if tables.UNITS in found else None
    spelt: Memo[_Cells, str] = Memo(lambda cells: _spelt(cells, units), 1 << 19)
    # The commonest component by far is its own lemma, and is spelt as it is.
    simple = {form for form, homograph in units or () if homograph == 0 and _spelt((form, form), None) == form}
    shapes: Memo[_Cells, _Cells | None] = Memo(_signs)
    entries: dict[_Key, tuple[str, _Cells, int]] = {}
    for (entry, homograph), run in groupby(found[tables.COMPONENTS].cells([*_KEY, *_OF_COMPONENT]), _KEY_CELLS):
        numbers, _, _, positions, own, forms, lemmas, homographs = zip(*run, strict=True)
        signs, key = shapes[positions, own, homographs], entry if homograph == 0 else (entry, homograph)
        is_simple = forms == lemmas and simple.issuperset(forms)
        words = forms if is_simple else [spelt[cells] for cells in zip(forms, lemmas, strict=True)]
        if signs and all(words) and numbers[-1] - numbers[0] < len(signs) and key not in entries:
            text = entry if is_simple and entry == " ".join(forms) else " ".join(words)
            is_spelt = text is entry or (type(entry) is str and entry.replace(" ", "") == "".join(forms))
            if is_spelt and is_safe(text):
                entries[key] = text, signs, numbers[0]
                continue
        left += numbers
    return entries


def _signs(shape: _Cells) -> _Cells | None:
    """Return the signs of some components, if these are in order and no lemma has a homograph number."""
    positions, signs, homographs = shape
    return signs if positions == _POSITIONS[: len(positions)] and {0, None}.issuperset(homographs) else None


def _spelt(cells: _Cells, units: set[_Cells] | None) -> str:
    """Return a component in the `.mwe` notation, or nothing if it is not plain."""
    form, lemma = cells
    if lemma and units is not None and (lemma, 0) not in units:
        return ""
    for text in (form,) if lemma in (form, None) else (form, lemma):
        if not (type(text) is str and _PLAIN.fullmatch(text) and unicodedata.normalize("NFC", visible(text)) == text):
            return ""
    return form if lemma in (form, None) else f"{form}/{lemma}"


def _schemas(table: StoredTable) -> dict[_Key, tuple[_Cells, tuple[int, ...]]]:
    """Return the cells and the rows of the schemas of each entry."""
    found: dict[_Key, tuple[_Cells, tuple[int, ...]]] = {}
    shared: Memo[_Cells, _Cells] = Memo(tuple)
    for row in table.cells([*_KEY, *_OF_SCHEMA]):
        cells, numbers = found.get(key := _key(row[1], row[2]), ((), ()))
        found[key] = shared[cells + row[3:]], (*numbers, row[0])
    return found
