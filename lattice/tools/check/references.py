"""The grammars as they are written: where each tag stands, and which definition each name refers to."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from ...grammar import syntax_tree as tree
from ...grammar.reading.set_table import tag_tokens
from ...grammar.tags import parse_tag
from ...model.tags import Kind, Tag
from ...text.documents import Document
from ...text.errors import LatticeError, Place
from ...text.trees import Token, Tree

_UNIFIER = re.compile(r"^(?:(?:\$\$|&&)(?:\d+:)?)+")


@dataclass(eq=False)
class Construct:
    """A definition, a rule or a set inside one: the tags that it spells out, and the definitions that it names."""

    document: Document
    kind: str = ""  # `set` or `template`, for a definition
    name: Token = Token("", "", 0)
    tag_tokens: list[Token] = field(default_factory=list)
    uses: list[Construct] = field(default_factory=list)

    def tags(self) -> Iterator[tuple[Tag, Token]]:
        """Yield each tag that is written out in it, with its token."""
        return ((_tag(token.text), token) for token in self.tag_tokens)


class GrammarReferences:
    """The definitions and rules of some grammars, given the statements of each, and which of them name which.

    `unresolved` has the names that are used where they have no definition.
    """

    def __init__(self, grammars: Iterable[list[tuple[Tree, Document]]]) -> None:
        self.definitions: list[Construct] = []
        self.roots: list[Construct] = []  # rules and settings
        self.constructs: dict[int, Construct] = {}  # of each rule and each set in a statement, by its node's identity
        self.unresolved: set[str] = set()
        self._meanings: dict[tuple[str, str], list[Construct]] = {}
        self._tags_as_sets: set[str] = set()
        for statements in grammars:
            self._own: set[tuple[str, str]] = set()  # what this grammar has defined
            self._early: list[tuple[Construct, str]] = []  # calls of templates that are not yet defined
            for statement, document in statements:
                self._add(statement, document)
            for construct, name in self._early:
                self._use(construct, "template", name)

    @cached_property
    def used_tags(self) -> list[tuple[Tag, Token, Document]]:
        """Each tag that is written in a rule, or in a definition that some rule rests on."""
        return [(tag, token, each.document) for each in reachable(self.roots) for tag, token in each.tags()]

    def _add(self, node: Tree, document: Document) -> None:
        if isinstance(node, tree.Definition):
            construct = Construct(
                document, "template" if isinstance(node, tree.TemplateDefinition) else "set", node.name
            )
            self._scan(node.body, construct)
            self._define(construct, extends=isinstance(node, tree.ListDefinition) and node.operator.text == "+=")
        elif isinstance(node, tree.RuleStatement | tree.ConfidenceStatement):
            self.roots.append(self.constructs.setdefault(id(node), Construct(document)))
            self._scan(node, self.roots[-1])
        elif isinstance(node, tree.GrammarSetting) and node.body:
            self._setting(node.keyword.text.upper(), node.body, Construct(document))

    def _setting(self, keyword: str, body: Token, construct: Construct) -> None:
        self.roots.append(construct)
        words = [token.text for token in tag_tokens(body)]
        if keyword.endswith("-TAGS"):
            self._tags_as_sets.update(words)
        for word in words:
            if keyword == "STATIC-SETS":
                self.unresolved.add(word)
            elif keyword == "UNDEF-SETS":
                self._own.discard(("set", word))

    def _define(self, construct: Construct, extends: bool) -> None:
        """Record a definition. A grammar may repeat its own, or replace that of an earlier grammar."""
        key = (construct.kind, construct.name.text)
        self._meanings[key] = [*(self._meanings.get(key, []) if extends or key in self._own else []), construct]
        self._own.add(key)
        self.definitions.append(construct)

    def _scan(self, node: object, construct: Construct) -> None:
        if isinstance(node, tree.SetExpression):
            inner = self.constructs[id(node)] = Construct(construct.document)
            for token in node.parts:
                self._token(token, inner)
            construct.tag_tokens += inner.tag_tokens
            construct.uses += inner.uses
        elif isinstance(node, Token):
            self._token(node, construct)
        elif isinstance(node, tuple):
            for child in node:
                self._scan(child, construct)

    def _token(self, token: Token, construct: Construct) -> None:
        kind, text, _ = token
        if kind in ("TAGS", "TAG_LIST"):
            construct.tag_tokens += tag_tokens(token)
        elif kind == "NAME" and text in self._tags_as_sets and ("set", text) not in self._meanings:
            construct.tag_tokens.append(token)
        elif kind == "NAME":
            self._use(construct, "set", text if ("set", text) in self._meanings else _UNIFIER.sub("", text))
        elif kind == "TEMPLATE_NAME" and ("template", text[2:]) in self._meanings:
            self._use(construct, "template", text[2:])
        elif kind == "TEMPLATE_NAME":
            self._early.append((construct, text[2:]))

    def _use(self, construct: Construct, kind: str, name: str) -> None:
        if (kind, name) in self._meanings:
            construct.uses += self._meanings[kind, name]
        else:
            self.unresolved.add(name)


def reachable(constructs: Iterable[Construct]) -> list[Construct]:
    """Return these constructs, and all the definitions that they rest on."""
    found = dict.fromkeys(constructs)
    waiting = list(found)
    while waiting:
        new = [used for used in waiting.pop().uses if used not in found]
        found.update(dict.fromkeys(new))
        waiting += new
    return list(found)


@lru_cache(maxsize=1 << 16)
def _tag(written: str) -> Tag:
    """Return a tag, or a stand-in if it is faulty, which loading has already reported."""
    if not written.startswith(("META:", "^META:")):
        try:
            return parse_tag(written, lambda: Place(""))
        except LatticeError:
            pass
    return Tag(written, Kind.VARIABLE, written)
