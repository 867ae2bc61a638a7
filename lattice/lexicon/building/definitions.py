"""What the statements of all files define, and entries draw on. An entry may name a class from any file."""

from __future__ import annotations

from ...inflection.notation import ParadigmStatement
from ...model.conditions import AnyOf
from ...model.tagset import Tagset
from ...text.documents import Document, Log
from ..compounds.paradigms import LexiconParadigms
from ..entry import unescaped
from ..naming.citations import Citations
from ..relations import Route, routes
from ..statements import (
    CitationStatement,
    ClassStatement,
    HiddenStatement,
    NotationStatement,
    RelationStatement,
    Statement,
    TagStatement,
    WordListing,
)
from .classes import Classes
from .notation import Notation


class Definitions:
    """The tags, relations, classes, paradigms, notation and citation forms of a lexicon."""

    def __init__(self, tagset: Tagset, citations: Citations, log: Log) -> None:
        self.tagset, self.citations = tagset, citations
        self.relations: dict[str, list[Route]] = {}
        self.hidden: set[str] = set()  # the categories that a PARSEME corpus has no place for
        self.classes = Classes(tagset, self.relations, log)
        self.paradigms = LexiconParadigms(log)
        self.notation = Notation()
        # The cache keeps these statements as they are and adds them again. Of the others, it keeps the result.
        self.repeatable: list[tuple[Statement, Document]] = []

    def add(self, statement: Statement, document: Document) -> None:
        """Take in a statement, or raise its error. One that defines none of these things is passed over."""
        match statement:
            case ClassStatement():
                self.classes.add(statement, document)
            case RelationStatement(name):
                self.relations.setdefault(name.text, []).extend(routes(statement, self.tagset, document))
            case NotationStatement():
                self.notation.add(statement, document)
            case HiddenStatement(categories):
                self.hidden.update([unescaped(category.text) for category in categories])
            case TagStatement(name, conditions):
                self.tagset.add_mapping(unescaped(name.text), AnyOf(conditions), document)
            case WordListing(keyword, name, words):
                self.tagset.add_listing(keyword.text, unescaped(name.text), [unescaped(word.text) for word in words])
            case ParadigmStatement():
                self.paradigms.add(statement, document)
            case CitationStatement():
                self.citations.add(statement, document)
        if isinstance(statement, ClassStatement | RelationStatement | NotationStatement | HiddenStatement):
            self.repeatable.append((statement, document))
