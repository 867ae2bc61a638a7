"""Loaded lexicons in the cache, so that starting costs little more for a dictionary than for a short list.

The key holds the name and text of every lexicon, included ones too, and all the code that loads them, so nothing
stale is ever found. Lexicons with an error are never stored. Each entry, and each list of schemas, is a string of
bytes that is opened when a sentence first needs it. A condition is kept as it was parsed, and compiled anew.
"""

from __future__ import annotations

import marshal
import os
from collections.abc import Sequence
from functools import cache
from typing import Any

from ..cache import fingerprint, remembered
from ..errors import Place, warn
from ..parsing import STRICT, Document, Log
from .citations import Citations
from .contents import Contents
from .entry import Component, Entry, Link, Restriction, Schema, Tie
from .index import Tables
from .patterns.pattern import Book
from .relations import Move, Route
from .tagset import Tagset

_HERE = os.path.dirname(__file__)
_SOURCES = [
    os.path.join(folder, name)
    for folder in (_HERE, os.path.join(_HERE, "patterns"), os.path.join(_HERE, "compounds"))
    for name in sorted(os.listdir(folder))
    if name.endswith((".py", ".lark", ".mwe"))
]
_OTHERS = ("errors.py", "parsing.py", "patterns.py", os.path.join("model", "sentence.py"))
_SOURCES += [os.path.join(os.path.dirname(_HERE), name) for name in _OTHERS]
_INFLECTION = "delac delaf grf lines morphology notation paradigm universal".split()
_SOURCES += [
    os.path.join(os.path.dirname(_HERE), *path)
    for path in [("sources.py",), ("inflection", "paradigm.lark"), *[("inflection", f"{n}.py") for n in _INFLECTION]]
]
CODE = fingerprint(_SOURCES)  # at import, since the files may change under a process that is running


def load(documents: Sequence[Document], log: Log) -> Contents:
    """Any other log than the strict one is there to watch the loading, so it is never served from the cache."""
    if log is not STRICT:
        return _read(documents, log)
    fresh: list[Contents] = []

    def compute() -> tuple[Any, ...]:
        fresh.append(_read(documents, log))
        return as_data(fresh[0])

    texts = [text for document in documents for text in (document.name, str(len(document.key)), document.key)]
    data = remembered([CODE, *texts], compute)
    if fresh:
        return fresh[0]
    contents = from_data(data)
    for warning in contents.warnings:
        warn(*warning)
    return contents


def _read(documents: Sequence[Document], log: Log) -> Contents:
    from .loading import read

    return read(documents, log)


def as_data(contents: Contents) -> tuple[Any, ...]:
    numbers, schemas, rows = dict[int, int](), list[bytes](), []
    for form, homograph, tags, components, own, place, *rest in map(contents.entry, range(contents.size)):
        if (number := numbers.setdefault(id(own), len(schemas))) == len(schemas):  # a class's entries share them
            schemas.append(marshal.dumps(list(map(_schema_as_data, own))))
        rows.append(marshal.dumps((form, homograph, tags, list(map(tuple, components)), number, tuple(place), *rest)))
    relations = {
        relation: [(name, [(move.keyword, move.features, move.node) for move in moves]) for name, moves in routes]
        for relation, routes in contents.relations.items()
    }
    warnings = [(message, tuple(place)) for message, place in contents.warnings]
    tagset, tables = contents.tagset.as_data(), tuple(contents.tables)
    others = warnings, contents.book.data, contents.starts, contents.citations.statements, contents.canonical
    return tagset, relations, contents.hidden, contents.categories, tables, schemas, rows, *others


def from_data(data: tuple[Any, ...]) -> Contents:
    tagset = Tagset.from_data(data[0])
    routes, hidden, categories, tables, schemas, rows, warnings, book, starts, citations, canonical = data[1:]

    @cache  # no larger than the lexicon
    def schemas_of(number: int) -> tuple[Schema, ...]:
        return tuple([_schema(each, tagset) for each in marshal.loads(schemas[number])])

    def entry(number: int) -> Entry:
        form, homograph, tags, components, own, place, *rest = marshal.loads(rows[number])
        components = tuple(map(Component._make, components))
        return Entry(form, homograph, tags, components, schemas_of(own), Place._make(place), *rest)

    relations = {
        relation: [
            Route(name, tuple([Move(step, node and tagset.recompiled(node), by, node) for step, by, node in moves]))
            for name, moves in own
        ]
        for relation, own in routes.items()
    }
    warnings = [(message, Place._make(place)) for message, place in warnings]
    others = warnings, Book(book), starts, Citations(citations), canonical
    return Contents(tagset, relations, hidden, categories, Tables(*tables), len(rows), entry, *others)


def _schema_as_data(schema: Schema) -> tuple[Any, ...]:
    restrictions = [(each.by_form, each.by_lemma, each.node) for each in schema.restrictions]
    return *schema[:4], restrictions, [(link.tie.name, *link[1:]) for link in schema.links]


def _schema(data: tuple[Any, ...], tagset: Tagset) -> Schema:
    spelling, order, gaps, sure, restrictions, links = data
    restrictions = [
        Restriction(by_form, by_lemma, tagset.recompiled(node) if node else None, node)
        for by_form, by_lemma, node in restrictions
    ]
    links = [Link(Tie[tie], *rest) for tie, *rest in links]
    return Schema(spelling, order, gaps, sure, tuple(restrictions), tuple(links))
