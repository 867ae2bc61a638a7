"""The grammars as they are written: where each tag stands, and which definitions each statement names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from ...grammar import syntax_tree as tree
from ...grammar.reading.loading import GrammarLoader
from ...grammar.reading.set_table import tag_tokens
from ...grammar.tags import parse_tag
from ...model.tags import Kind, Tag
from ...text.documents import Document, Log
from ...text.errors import LatticeError, Place
from ...text.trees import Damaged, Token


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


class RecordingLoader(GrammarLoader):
    """A loader that also keeps the constructs of the grammars, even of faulty statements, and which name which."""

    def __init__(self, encoding: str | None, log: Log, excluded: Collection[str]) -> None:
        super().__init__(encoding, log, excluded=excluded)
        self.definitions: list[Construct] = []
        self.roots: list[Construct] = []  # the rules and `CONFIDENCE` statements
        self.constructs: dict[int, Construct] = {}  # of each rule and each set in a statement, by its node's identity
        self.unresolved: set[str] = set()  # the names that are used where they have no definition
        self._by_key: defaultdict[Hashable, list[Construct]] = defaultdict(list)
        self._early_calls: list[tuple[Construct, str]] = []  # of templates that are not yet defined

    def load(self, document: Document) -> None:
        super().load(document)
        for construct, name in self._early_calls:
            self._use(construct, "template", name)
        self._early_calls.clear()

    def apply(self, statement: tree.GrammarStatement | Damaged, document: Document) -> None:
        construct = Construct(document)
        if isinstance(statement, tree.Definition):
            construct.kind = "template" if isinstance(statement, tree.TemplateDefinition) else "set"
            construct.name = statement.name
            self.definitions.append(construct)
            self._scan(statement.body, construct)
        elif isinstance(statement, tree.RuleStatement | tree.ConfidenceStatement):
            self.constructs[id(statement)] = construct
            self.roots.append(construct)
            self._scan(statement, construct)
        elif isinstance(statement, tree.GrammarSetting) and statement.keyword.text.upper() == "STATIC-SETS":
            self.unresolved.update([token.text for token in tag_tokens(statement.body)] if statement.body else ())
        try:
            super().apply(statement, document)
        finally:
            if construct.kind:
                self._by_key[self._key(construct.kind, construct.name.text)].append(construct)

    @cached_property
    def used_tags(self) -> list[tuple[Tag, Token, Document]]:
        """Each tag that is written in a rule, or in a definition that some rule rests on."""
        return [(tag, token, each.document) for each in reachable(self.roots) for tag, token in each.tags()]

    def _key(self, kind: str, name: str) -> Hashable:
        """Return a key for what a name means to the loader at this point. A repeated definition or `+=` keeps it."""
        table = self.chains if kind == "template" else self.sets
        return kind, name, table.definitions.get(name)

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
        elif kind == "TEMPLATE_NAME" and text[2:] in self.chains.definitions:
            self._use(construct, "template", text[2:])
        elif kind == "TEMPLATE_NAME":
            self._early_calls.append((construct, text[2:]))
        elif kind == "NAME" and text in self.sets.tags_are_sets and text not in self.sets.definitions:
            construct.tag_tokens.append(token)
        elif kind == "NAME":
            self._use(construct, "set", self.sets.base_name(text))

    def _use(self, construct: Construct, kind: str, name: str) -> None:
        if definitions := self._by_key.get(self._key(kind, name)):
            construct.uses += definitions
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
