"""The grammars as they are written: where each tag stands, and which definition each name refers to."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from ...grammar import syntax_tree as tree
from ...grammar.reading.set_table import tag_tokens
from ...grammar.tags import parse_tag
from ...model.tags import Kind, Tag
from ...text.documents import Document
from ...text.errors import LatticeError, Place
from ...text.trees import Token, Tree

_UNIFIER = re.compile(r"^(?:(?:\$\$|&&)(?:\d+:)?)+")


@dataclass(eq=False)
class Passage:
    """A definition, a rule or a set inside one: the tags that it spells out, and the definitions that it names."""

    document: Document
    kind: str = ""  # `set` or `template`, for a definition
    name: Token = Token("", "", 0)
    spelt: list[Token] = field(default_factory=list)
    uses: list[Passage] = field(default_factory=list)

    def tags(self) -> Iterator[tuple[Tag, Token]]:
        return ((_tag(token.text), token) for token in self.spelt)


class Outline:
    def __init__(self, grammars: Iterable[list[tuple[Tree, Document]]]) -> None:
        self.definitions: list[Passage] = []
        self.roots: list[Passage] = []  # rules and settings
        self.passages: dict[int, Passage] = {}  # of each rule and each set in a statement, by its node's identity
        self.unresolved: set[str] = set()
        self._meanings: dict[tuple[str, str], list[Passage]] = {}
        self._tags_as_sets: set[str] = set()
        for statements in grammars:
            self._own: set[tuple[str, str]] = set()  # what this grammar has defined
            self._early: list[tuple[Passage, str]] = []  # calls of templates that are not yet defined
            for statement, document in statements:
                self._add(statement, document)
            for passage, name in self._early:
                self._use(passage, "template", name)

    def _add(self, node: Tree, document: Document) -> None:
        if isinstance(node, tree.Definition):
            passage = Passage(document, "template" if isinstance(node, tree.TemplateDefinition) else "set", node.name)
            self._scan(node.body, passage)
            self._define(passage, extends=isinstance(node, tree.ListDefinition) and node.operator.text == "+=")
        elif isinstance(node, tree.RuleStatement | tree.ConfidenceStatement):
            self.roots.append(self.passages.setdefault(id(node), Passage(document)))
            self._scan(node, self.roots[-1])
        elif isinstance(node, tree.GrammarSetting) and node.body:
            self._setting(node.keyword.text.upper(), node.body, Passage(document))

    def _setting(self, keyword: str, body: Token, passage: Passage) -> None:
        self.roots.append(passage)
        words = [token.text for token in tag_tokens(body)]
        if keyword.endswith("-TAGS"):
            self._tags_as_sets.update(words)
        for word in words:
            if keyword == "STATIC-SETS":
                self.unresolved.add(word)
            elif keyword == "UNDEF-SETS":
                self._own.discard(("set", word))

    def _define(self, passage: Passage, extends: bool) -> None:
        """A grammar may repeat its own definition, or replace that of an earlier grammar."""
        key = (passage.kind, passage.name.text)
        self._meanings[key] = [*(self._meanings.get(key, []) if extends or key in self._own else []), passage]
        self._own.add(key)
        self.definitions.append(passage)

    def _scan(self, node: object, passage: Passage) -> None:
        if isinstance(node, tree.SetExpression):
            inner = self.passages[id(node)] = Passage(passage.document)
            for token in node.parts:
                self._token(token, inner)
            passage.spelt += inner.spelt
            passage.uses += inner.uses
        elif isinstance(node, Token):
            self._token(node, passage)
        elif isinstance(node, tuple):
            for child in node:
                self._scan(child, passage)

    def _token(self, token: Token, passage: Passage) -> None:
        kind, text, _ = token
        if kind in ("TAGS", "TAG_LIST"):
            passage.spelt += tag_tokens(token)
        elif kind == "NAME" and text in self._tags_as_sets and ("set", text) not in self._meanings:
            passage.spelt.append(token)
        elif kind == "NAME":
            self._use(passage, "set", text if ("set", text) in self._meanings else _UNIFIER.sub("", text))
        elif kind == "TEMPLATE_NAME" and ("template", text[2:]) in self._meanings:
            self._use(passage, "template", text[2:])
        elif kind == "TEMPLATE_NAME":
            self._early.append((passage, text[2:]))

    def _use(self, passage: Passage, kind: str, name: str) -> None:
        if (kind, name) in self._meanings:
            passage.uses += self._meanings[kind, name]
        else:
            self.unresolved.add(name)


def reach(passages: Iterable[Passage]) -> list[Passage]:
    """These passages, and all the definitions that they rest on."""
    found = dict.fromkeys(passages)
    waiting = list(found)
    while waiting:
        new = [used for used in waiting.pop().uses if used not in found]
        found.update(dict.fromkeys(new))
        waiting += new
    return list(found)


@lru_cache(maxsize=1 << 16)
def _tag(written: str) -> Tag:
    """Loading has already reported what is wrong with a tag."""
    if not written.startswith(("META:", "^META:")):
        try:
            return parse_tag(written, lambda: Place(""))
        except LatticeError:
            pass
    return Tag(written, Kind.VARIABLE, written)
