"""The model of what a lexicon file says, whatever its kind: its statements, each made of tokens that know their places.

A `.mwe` file parses straight into these classes, by the table `NODES`, and the other readers in `codecs` make them
from rows and cells. `building` turns them into the entries that the matcher uses.
"""

from __future__ import annotations

from typing import NamedTuple

from ..inflection.notation import PARADIGM_NODES, ParadigmStatement
from ..model.conditions import CONDITION_NODES, ConditionNode
from ..text.trees import Damaged, NodeTable, Token, TreeBuilder
from .patterns.tree import PATTERN_NODES, PatternStatement

KEYWORDS = (
    "CLASS TAG LEMMA FORMS SPELLING WORDS RELATION INCLUDE HIDDEN WITHOUT PATTERN CITATION NOTATION PARADIGM".split()
)
PROPERTIES = "category pos inflects homograph tags no parse guess paradigm cited-as notation".split()
NOTATION, DICTIONARY, LITERAL = "notation", "dictionary", "literal"  # a property, and its values
DEFAULT_CLASS = "dictionary entry"  # of a line in dictionary notation, where its list names no class


class Property(NamedTuple):
    """A property of an entry or a class, such as `inflects 1 2`."""

    name: Token
    values: tuple[Token, ...] = ()

    @classmethod
    def of(cls, name: str, values: list[str], offset: int = 0) -> Property:
        """Return a property that a cell or a row stands for, with all its tokens at one offset."""
        return cls(Token("", name, offset), tuple([Token("", value, offset) for value in values]))


class SchemaLine(NamedTuple):
    """A line such as `ambiguous 12 2?1 : -, %`, which gives one schema for each of its orders."""

    sureness: Token
    orders: tuple[Token, ...]
    restrictions: tuple[ConditionNode, ...]
    # The writers need these two, which the parser leaves empty.
    typed: str = ""  # the restrictions as they were typed
    comment: str = ""  # the lines of comment above it


class ListColumns(NamedTuple):
    """The cells beside an expression in a list. They hold plain text, and any may be empty."""

    category: str
    pos: str
    class_as_category: str  # the category that its cell under `Class` stands for, if there is no such class


class OwnDescription(NamedTuple):
    """What follows the `:` of an entry or a class: the class that it names, and its own properties and schemas."""

    parent: Token | None
    items: tuple[Property | SchemaLine, ...] = ()
    listed: ListColumns | None = None  # only for a line of a list, whose words are as a dictionary prints them
    is_incomplete: bool = False  # one of its schemas was not indented, which has been reported

    @property
    def properties(self) -> list[Property]:
        """Its properties, in their order."""
        return [item for item in self.items if isinstance(item, Property)]

    @property
    def schemas(self) -> list[SchemaLine]:
        """Its schemas, in their order."""
        return [item for item in self.items if isinstance(item, SchemaLine)]


class EntryStatement(NamedTuple):
    """An entry. Its words are in the notation of `.mwe` files, as `form/lemma`, unless it is a line of a list."""

    words: tuple[Token, ...]
    description: OwnDescription
    form: Token | None = None  # the canonical form, where the file states it apart from the words, as `.edbl` does


class ClassStatement(NamedTuple):
    """A `CLASS`, whose description the entries and classes that name it inherit."""

    name: Token
    description: OwnDescription


class TagStatement(NamedTuple):
    """A `TAG` line, which gives a tag to each reading that meets one of its conditions."""

    name: Token
    conditions: tuple[ConditionNode, ...] = ()


class WordListing(NamedTuple):
    """A `LEMMA`, `FORMS`, `SPELLING` or `WORDS` line."""

    keyword: Token
    name: Token
    words: tuple[Token, ...] = ()


class RouteStep(NamedTuple):
    """One step of a route, such as `down @obj` or `antecedent by Number`."""

    move: Token
    condition: ConditionNode | None
    features: tuple[Token, ...] = ()


class RouteLine(NamedTuple):
    """A line of a `RELATION`, which names one way through the tree."""

    name: Token
    steps: tuple[RouteStep, ...] = ()


class RelationStatement(NamedTuple):
    """A `RELATION`, with the routes by which it may hold."""

    name: Token
    routes: tuple[RouteLine, ...] = ()


class CitationStatement(NamedTuple):
    """A `CITATION`, whose lines rewrite the forms of the entries that meet its condition."""

    keyword: Token
    condition: ConditionNode | None
    lines: tuple[Token, ...] = ()


class NotationStatement(NamedTuple):
    """A `NOTATION`, whose lines say how to read the words of a dictionary."""

    keyword: Token
    lines: tuple[Token, ...] = ()


class HiddenStatement(NamedTuple):
    """A `HIDDEN` line, with the categories that a PARSEME corpus has no place for."""

    categories: tuple[Token, ...] = ()


class LexiconInclude(NamedTuple):
    """An `INCLUDE` line. `pack` has followed it before the lexicons are loaded."""

    path: Token


class LexiconWithout(NamedTuple):
    """A `WITHOUT` line, which `matching.adaptation` applies to the matches."""

    name: Token


Statement = (
    EntryStatement
    | ClassStatement
    | TagStatement
    | WordListing
    | RelationStatement
    | CitationStatement
    | NotationStatement
    | HiddenStatement
    | LexiconInclude
    | LexiconWithout
    | ParadigmStatement
    | PatternStatement
    | Damaged
)

NODES: NodeTable = {
    **CONDITION_NODES,
    **PARADIGM_NODES,
    **PATTERN_NODES,
    "entry": EntryStatement,
    "components": tuple,
    "kind": ClassStatement,
    "description": OwnDescription,
    "property": Property,
    "schema": SchemaLine,
    "orders": tuple,
    "tag": TagStatement,
    "listing": WordListing,
    "relation": RelationStatement,
    "route": RouteLine,
    "step": RouteStep,
    "citation": CitationStatement,
    "notation": NotationStatement,
    "hidden": HiddenStatement,
    "include": LexiconInclude,
    "without": LexiconWithout,
}
from_data = TreeBuilder({**NODES, "columns": ListColumns, "damaged": Damaged}).from_data
"""Returns the statements, or the part of one, that `trees.as_data` turned into plain data for the cache."""


def name_of(token: Token) -> str:
    """Return the text of a token with single spaces, as names of classes and orders are compared."""
    return " ".join(token.text.split())
