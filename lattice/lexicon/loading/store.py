"""Loaded lexicons in the cache, so that starting costs little more for a dictionary than for a short list.

The key holds the name and text of every lexicon, included ones too, and all the code that loads them, so nothing
stale is ever found. Lexicons with an error are never stored. Each entry, and each list of schemas, is a string of
bytes that is opened when a sentence first needs it. A condition is kept as it was parsed, and compiled anew.

Most entries are not here, as they are kept with their own files; see `deferred`. The definitions that are needed to
build them are here, each with the number of its file.
"""

from __future__ import annotations

import marshal
from collections.abc import Sequence
from functools import cache
from typing import Any

from ...caching.disk import remembered
from ...model.tagset import Tagset
from ...text import trees
from ...text.documents import STRICT, Document, Log
from ...text.errors import Place, warn
from .. import statements
from ..building.builder import Builder
from ..building.definitions import Definitions
from ..code import CODE
from ..codecs import registry
from ..codecs.packing import PackedEntries
from ..entry import Component, Entry, Restriction, Schema, SchemaLink, Tie
from ..file_kinds import placeholders
from ..index.trie import IndexTables
from ..naming.citations import Citations
from ..naming.names import Names
from ..patterns.pattern import PatternSet
from .contents import Contents
from .deferred import DeferredEntries


def load(documents: Sequence[Document], log: Log) -> Contents:
    """Return what some lexicons say. Any other log than the strict one watches the loading, so it gets no cache."""
    if log is not STRICT:
        return _read(documents, log)
    fresh: list[Contents] = []

    def compute() -> tuple[Any, ...]:
        fresh.append(_read(documents, log))
        return as_data(fresh[0], documents)

    texts = [text for document in documents for text in (document.name, document.digest)]
    data = remembered([CODE, *texts], compute)
    if fresh:
        return fresh[0]
    contents = from_data(data, documents)
    for warning in contents.warnings:
        warn(*warning)
    return contents


def _read(documents: Sequence[Document], log: Log) -> Contents:
    from .loader import read  # a run whose lexicons are in the cache starts sooner without it

    return read(documents, log)


def as_data(contents: Contents, documents: Sequence[Document]) -> tuple[Any, ...]:
    """Return the contents of these documents as plain data."""
    numbers, schemas, rows = dict[int, int](), list[bytes](), []
    for form, homograph, tags, components, own, place, *rest in map(contents.entry, range(contents.size)):
        if (number := numbers.setdefault(id(own), len(schemas))) == len(schemas):  # a class's entries share them
            schemas.append(marshal.dumps(list(map(_schema_as_data, own))))
        rows.append(marshal.dumps((form, homograph, tags, list(map(tuple, components)), number, tuple(place), *rest)))
    homes = {document: number for number, document in enumerate([*documents, placeholders()])}
    deferred = [
        ([homes[each] for each in file.documents], trees.as_data(tuple(file.packed.templates)), file.ways)
        for file in contents.deferred
    ]
    warnings = [(message, tuple(place), hint) for message, place, hint in contents.warnings]
    built = schemas, rows, tuple(contents.tables), tuple(contents.names), contents.productive
    definitions, patterns = _definitions_as_data(contents.definitions, homes), contents.pattern_set.data
    return definitions, patterns, contents.categories, contents.has_wide_gaps, warnings, deferred, *built


def from_data(data: tuple[Any, ...], documents: Sequence[Document]) -> Contents:
    """Return the contents that `as_data` turned into this data."""
    defined, pattern_set, categories, has_wide_gaps, warnings, files, schemas, rows, tables, names, productive = data
    definitions = _definitions(defined, [*documents, placeholders()])
    tagset, builder = definitions.tagset, Builder(definitions)

    @cache  # no larger than the lexicon
    def schemas_of(number: int) -> tuple[Schema, ...]:
        return tuple([_schema(each, tagset) for each in marshal.loads(schemas[number])])

    def entry(number: int) -> Entry:
        form, homograph, tags, components, own, place, *rest = marshal.loads(rows[number])
        components = tuple(map(Component._make, components))
        return Entry(form, homograph, tags, components, schemas_of(own), Place._make(place), *rest)

    deferred = []
    for numbers, templates, ways in files:
        homes = [documents[number] for number in numbers]
        packed = PackedEntries(registry.scan(homes), statements.from_data(templates))
        deferred.append(DeferredEntries(homes, packed, builder, ways))
    warnings = [(message, Place._make(place), hint) for message, place, hint in warnings]
    built = len(rows), entry, IndexTables(*tables), Names(*names), productive
    return Contents(definitions, PatternSet(pattern_set), categories, has_wide_gaps, warnings, deferred, *built)


def _definitions_as_data(definitions: Definitions, homes: dict[Document, int]) -> tuple[Any, ...]:
    paradigms = definitions.paradigms.paths
    return (
        definitions.tagset.as_data(),
        definitions.citations.statements,
        [(name, homes[home], paths) for name, own in paradigms.items() for home, paths in own.items()],
        [(trees.as_data(statement), homes[home]) for statement, home in definitions.repeatable],
    )


def _definitions(data: tuple[Any, ...], documents: Sequence[Document]) -> Definitions:
    tagset, citations, paradigms, repeatable = data
    definitions = Definitions(Tagset.from_data(tagset), Citations(citations), STRICT)
    for name, home, paths in paradigms:
        definitions.paradigms.paths.setdefault(name, {})[documents[home]] = paths
    for statement, home in repeatable:
        definitions.add(statements.from_data(statement), documents[home])
    return definitions


def _schema_as_data(schema: Schema) -> tuple[Any, ...]:
    restrictions = [(each.by_form, each.by_lemma, trees.as_data(each.node)) for each in schema.restrictions]
    return *schema[:4], restrictions, [(link.tie.name, *link[1:]) for link in schema.links]


def _schema(data: tuple[Any, ...], tagset: Tagset) -> Schema:
    spelling, order, gaps, sure, restrictions, links = data
    restrictions = [
        Restriction(by_form, by_lemma, tagset.condition(node) if node else None, node)
        for by_form, by_lemma, node in map(statements.from_data, restrictions)
    ]
    links = [SchemaLink(Tie[tie], *rest) for tie, *rest in links]
    return Schema(spelling, order, gaps, sure, tuple(restrictions), tuple(links))
