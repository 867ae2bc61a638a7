"""Loaded lexicons in the cache, so that starting costs little more for a dictionary than for a short list.

The key holds the name and text of every lexicon, included ones too, and all the code that loads them, so nothing
stale is ever found. Lexicons with an error are never stored. Each entry, and each list of schemas, is a string of
bytes that is opened when a sentence first needs it. A condition is kept as it was parsed, and compiled anew.

Most entries are not here, as they are kept with their own files; see `deferred`. The classes, paradigms and `NOTATION`
statements that are needed to build them are, each with the number of its file.
"""

from __future__ import annotations

import marshal
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from ...caching.disk import remembered
from ...model.conditions import condition_from_data
from ...model.tagset import Tagset
from ...text import trees
from ...text.documents import STRICT, Document, Log
from ...text.errors import Place, warn
from ..building.builder import Builder
from ..building.classes import Classes
from ..building.notation import Notation
from ..code import CODE
from ..compounds.paradigms import Paradigms
from ..entry import Component, Entry, Link, Restriction, Schema, Tie
from ..file_kinds import Contents, language, placeholders
from ..index.trie import Tables
from ..naming.citations import Citations
from ..naming.names import Names
from ..patterns.pattern import PatternSet
from ..relations import Move, Route
from .deferred_kinds import KINDS


def load(documents: Sequence[Document], log: Log) -> Contents:
    """Any other log than the strict one is there to watch the loading, so it is never served from the cache."""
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
    from .loader import read

    return read(documents, log)


def as_data(contents: Contents, documents: Sequence[Document]) -> tuple[Any, ...]:
    numbers, schemas, rows = dict[int, int](), list[bytes](), []
    for form, homograph, tags, components, own, place, *rest in map(contents.entry, range(contents.size)):
        if (number := numbers.setdefault(id(own), len(schemas))) == len(schemas):  # a class's entries share them
            schemas.append(marshal.dumps(list(map(_schema_as_data, own))))
        rows.append(marshal.dumps((form, homograph, tags, list(map(tuple, components)), number, tuple(place), *rest)))
    relations = {
        relation: [
            (name, [(move.keyword, move.features, trees.as_data(move.node)) for move in moves])
            for name, moves in routes
        ]
        for relation, routes in contents.relations.items()
    }
    warnings = [(message, tuple(place), hint) for message, place, hint in contents.warnings]
    tagset, tables = contents.tagset.as_data(), tuple(contents.tables)
    homes = {document: number for number, document in enumerate([*documents, placeholders()])}
    deferred = [
        ([homes[each] for each in file.documents], trees.as_data(tuple(file.described)), file.ways)
        for file in contents.deferred
    ]
    built = tables, schemas, rows, tuple(contents.names), contents.productive
    others = (
        warnings,
        contents.pattern_set.data,
        contents.citations.statements,
        _builder_as_data(contents.builder, homes),
    )
    return tagset, relations, contents.hidden, contents.categories, *built, *others, deferred


def from_data(data: tuple[Any, ...], documents: Sequence[Document]) -> Contents:
    tagset = Tagset.from_data(data[0])
    routes, hidden, categories, tables, schemas, rows, names, productive = data[1:9]
    warnings, pattern_set, statements, declared, files = data[9:]

    @cache  # no larger than the lexicon
    def schemas_of(number: int) -> tuple[Schema, ...]:
        return tuple([_schema(each, tagset) for each in marshal.loads(schemas[number])])

    def entry(number: int) -> Entry:
        form, homograph, tags, components, own, place, *rest = marshal.loads(rows[number])
        components = tuple(map(Component._make, components))
        return Entry(form, homograph, tags, components, schemas_of(own), Place._make(place), *rest)

    relations = {
        relation: [Route(name, tuple([_move(move, tagset) for move in moves])) for name, moves in own]
        for relation, own in routes.items()
    }
    warnings = [(message, Place._make(place), hint) for message, place, hint in warnings]
    citations, builder = Citations(statements), _builder(declared, [*documents, placeholders()], tagset, relations)
    deferred = []
    for numbers, described, ways in files:
        homes = [documents[number] for number in numbers]
        deferred.append(file := KINDS[language(homes[0])](homes, builder, citations))
        file.described, file.ways = list(condition_from_data(described)), ways
    built = Tables(*tables), len(rows), entry, Names(*names), productive
    return Contents(
        tagset, relations, hidden, categories, *built, warnings, PatternSet(pattern_set), citations, builder, deferred
    )


def _builder_as_data(builder: Builder, homes: Mapping[Document, int]) -> tuple[Any, ...]:
    return (
        [
            (trees.as_data(node), homes[home])
            for own in builder.classes.statements.values()
            for home, node in own.items()
        ],
        [(name, homes[home], paths) for name, own in builder.paradigms.paths.items() for home, paths in own.items()],
        [(trees.as_data(node), homes[home]) for node, home in builder.notation.statements],
    )


def _builder(
    data: tuple[Any, ...], documents: Sequence[Document], tagset: Tagset, relations: Mapping[str, list[Route]]
) -> Builder:
    classes, paradigms, notation = Classes(tagset, relations, STRICT), Paradigms(STRICT), Notation()
    for statement, home in data[0]:
        classes.add(condition_from_data(statement), documents[home])
    for name, home, paths in data[1]:
        paradigms.paths.setdefault(name, {})[documents[home]] = paths
    for statement, home in data[2]:
        notation.add(condition_from_data(statement), documents[home])
    return Builder(tagset, classes, paradigms, notation)


def _move(data: tuple[Any, ...], tagset: Tagset) -> Move:
    keyword, features, node = condition_from_data(data)
    return Move(keyword, node and tagset.condition(node), features, node)


def _schema_as_data(schema: Schema) -> tuple[Any, ...]:
    restrictions = [(each.by_form, each.by_lemma, trees.as_data(each.node)) for each in schema.restrictions]
    return *schema[:4], restrictions, [(link.tie.name, *link[1:]) for link in schema.links]


def _schema(data: tuple[Any, ...], tagset: Tagset) -> Schema:
    spelling, order, gaps, sure, restrictions, links = data
    restrictions = [
        Restriction(by_form, by_lemma, tagset.condition(node) if node else None, node)
        for by_form, by_lemma, node in map(condition_from_data, restrictions)
    ]
    links = [Link(Tie[tie], *rest) for tie, *rest in links]
    return Schema(spelling, order, gaps, sure, tuple(restrictions), tuple(links))
