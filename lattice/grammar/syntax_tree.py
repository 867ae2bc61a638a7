"""The statements of a grammar as they are written. Each class is a rule of reading/rules.lark."""

from typing import NamedTuple

from ..text.trees import Token


class SetExpression(NamedTuple):
    """Sets and operators in turn, as in `Noun - (gen)`. A set is a `NAME` token, or a `TAGS` token for brackets."""

    parts: tuple[Token, ...] = ()


class Barrier(NamedTuple):
    """`BARRIER Verb` or `CBARRIER Verb`."""

    keyword: Token
    sets: SetExpression


class SetTest(NamedTuple):
    """A link that tests a set at a position, as `NOT 1* Noun BARRIER Verb` does."""

    modifiers: Token | None
    position: Token
    target: SetExpression
    barriers: tuple[Barrier, ...] = ()


class TemplateCall(NamedTuple):
    """A link that names a template, as `-1 T:phrase` does."""

    modifiers: Token | None
    position: Token | None
    name: Token
    barriers: tuple[Barrier, ...] = ()


class InlineTemplate(NamedTuple):
    """A link that is a choice of chains, as `(1 Noun) OR (2 Noun)` is."""

    modifiers: Token | None
    choices: "tuple[ChainNode, ...]" = ()


class SetSequence(NamedTuple):
    """A link that asks for words in a row, as `[Det, Noun]` does."""

    modifiers: Token | None
    sets: tuple[SetExpression, ...] = ()


LinkNode = SetTest | TemplateCall | InlineTemplate | SetSequence
ChainNode = tuple[LinkNode, ...]  # links that are joined by `LINK`


class TagClause(NamedTuple):
    """`EXCEPT`, `BEFORE` or `AFTER` with its tags."""

    keyword: Token
    tags: SetExpression


class RuleHead(NamedTuple):
    """What stands before a rule's target. The `keyword` token includes any `:name`."""

    keyword: Token
    flags: tuple[Token, ...]
    arguments: tuple[Token | SetExpression | TagClause, ...] = ()  # as the `syntax` of its `Action` has them


class RuleStatement(NamedTuple):
    """A rule, up to its `;`."""

    word_form: Token | None
    head: RuleHead
    target: SetExpression
    contexts: tuple[ChainNode, ...] = ()


class Semicolon(NamedTuple):
    """The `;` after a rule. It is a statement of its own, since vislcg3 only warns where it is missing."""


class ListDefinition(NamedTuple):
    """`LIST Name = tags ;`, or the same with `+=`."""

    name: Token
    operator: Token
    body: Token


class SetDefinition(NamedTuple):
    """`SET Name = sets ;`."""

    name: Token
    body: SetExpression


class TemplateDefinition(NamedTuple):
    """`TEMPLATE name = chain ;`."""

    name: Token
    body: ChainNode


class GrammarSetting(NamedTuple):
    """A statement such as `DELIMITERS = tags ;` or `OPTIONS += names ;`."""

    keyword: Token
    operator: Token
    body: Token | None


class GrammarInclude(NamedTuple):
    """`INCLUDE path ;`, where the `keyword` token may be `INCLUDE STATIC`."""

    keyword: Token
    path: Token


class GrammarWithout(NamedTuple):
    """`WITHOUT names ;` or `WITHOUT FILE path ;`."""

    names: Token


class SectionHeading(NamedTuple):
    """`SECTION`, `AFTER-SECTIONS` or the like. The token includes any name."""

    keyword: Token


class ConfidenceStatement(NamedTuple):
    """`CONFIDENCE slope offset ;`, perhaps with the set of MWEs that it is for."""

    keyword: Token
    slope: Token
    offset: Token
    mwes: SetExpression | None


Definition = ListDefinition | SetDefinition | TemplateDefinition
Directive = GrammarSetting | GrammarInclude | GrammarWithout | SectionHeading | ConfidenceStatement
GrammarStatement = RuleStatement | Semicolon | Definition | Directive
