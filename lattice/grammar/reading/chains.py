"""Building a rule's contexts, and the templates that they call, from their syntax trees."""

from __future__ import annotations

from ...text.documents import Document, Log
from ...text.errors import LatticeError, suggestion, warn
from ...text.trees import Token
from ..links import Chain, Link, Position
from ..syntax_tree import Barrier, ChainNode, InlineTemplate, LinkNode, SetSequence, SetTest, TemplateCall
from .positions import read_position
from .set_table import SetTable

_NEXT = Token("POSITION", "1", 0)  # each set of a sequence is tested as if it were written at this position
_NOT = Token("MODIFIERS", "NOT", 0)


class ChainBuilder:
    """Turns parsed chains into `Chain`s, and keeps the templates of the grammars that have been read."""

    def __init__(self, sets: SetTable, log: Log) -> None:
        self._sets = sets
        self._log = log
        self._positions: dict[str, Position] = {}
        self._templates: dict[str, list[Chain]] = {}
        self.definitions: dict[str, tuple[Token, Document]] = {}  # where each template was last defined
        self._calls: list[tuple[Token, Document, list[Chain]]] = []
        self._inherited: set[str] = set()
        self._warned: set[tuple[str, Document]] = set()

    def define(self, name: Token, chain: ChainNode, document: Document) -> None:
        """Define a template. It may replace one of an earlier grammar, but none of its own."""
        if name.text in self._inherited:
            self._inherited.remove(name.text)
            del self._templates[name.text]
        choices = self._templates.setdefault(name.text, [])
        if choices:
            raise document.error(name, f"the template `{name.text}` is already defined")
        self.definitions[name.text] = name, document
        choices.append(self._chain(chain, document))

    def finish_grammar(self) -> None:
        """Report the calls of undefined templates. They are checked last, since a call may precede its definition."""
        for call, document, choices in self._calls:
            if not (choices or call.text[2:] in self._sets.excused or self._sets.excuses_all):
                hint = suggestion(call.text[2:], [name for name, known in self._templates.items() if known])
                message = f"the template `{call.text[2:]}` is not defined"
                self._log.error("undefined-template", document.undefined(call, call.text[2:], message, hint))
        self._calls, self._inherited = [], set(self._templates)

    def context(self, node: ChainNode, document: Document) -> Chain:
        """Return a context of a rule. Unlike a template, it will never be given another position."""
        chain = self._chain(node, document)
        for link in chain:
            if (link.barrier or link.careful_barrier) and not (link.position and link.position.heeds_barriers):
                message = "as in vislcg3, this barrier has no effect"
                hint = "It stops only a scan such as `1*` or `c*`. The same goes for any further such barrier."
                self._warn_once(_barriers(link.node)[0].keyword, document, message, hint)
        return chain

    def _chain(self, node: ChainNode, document: Document) -> Chain:
        return tuple([self._link(link, document) for link in node])

    def _warn_once(self, token: Token, document: Document, message: str, hint: str) -> None:
        if (message, document) not in self._warned:
            self._warned.add((message, document))
            warn(message, document.place(token), hint)

    def _link(self, node: LinkNode, document: Document) -> Link:
        match node:
            case SetTest():
                position = self._position(node.position, document)
                link = Link(position, self._sets.expression(node.target, document), node=node)
            case TemplateCall():
                choices = self._templates.setdefault(node.name.text[2:], [])
                self._calls.append((node.name, document, choices))
                link = Link(node.position and self._position(node.position, document), choices=choices, node=node)
            case InlineTemplate():
                link = Link(None, choices=[self._chain(choice, document) for choice in node.choices], node=node)
            case SetSequence():
                steps = [self._link(SetTest(None, _NEXT, sets), document) for sets in node.sets]
                link = Link(None, choices=[tuple(steps)], node=node)
        if barriers := _barriers(node):
            link = self._with_barriers(link, barriers, document)
        return self._modified(link, node.modifiers, document) if node.modifiers else link

    def _with_barriers(self, link: Link, barriers: tuple[Barrier, ...], document: Document) -> Link:
        for keyword, sets in barriers:
            name, value = keyword.text.upper(), self._sets.expression(sets, document)
            if link.position and link.position.relation.isupper():
                hint = "A barrier stops a scan, as in `PART 1 (*) LINK 1* A BARRIER B`."
                raise document.error(keyword, f"`{link.position.relation}` takes no barrier", hint)
            if link.barrier if name == "BARRIER" else link.careful_barrier:
                raise document.error(keyword, f"this test has a {name} already", "Join the two sets with `OR`.")
            link = link._replace(barrier=value) if name == "BARRIER" else link._replace(careful_barrier=value)
        return link

    def _modified(self, link: Link, token: Token, document: Document) -> Link:
        """Return a link with the `NEGATE`, `ALL`, `NONE` and `NOT` that stand before it."""
        words = token.text.upper().split()
        if fault := _modifier_fault(words, link):
            raise document.error(token, fault, "`NEGATE` denies a whole context, and stands first.")
        quantifier = "ALL" if "ALL" in words else "NONE" if "NONE" in words else ""
        link = link._replace(negated="NEGATE" in words, quantifier=quantifier)
        if "NOT" not in words:
            return link
        if isinstance(link.node, SetSequence) and link.choices:  # as in vislcg3, it is about the first set alone
            first, *others = link.choices[0]
            first = first._replace(inverted=True, node=SetTest(_NOT, _NEXT, link.node.sets[0]))
            return link._replace(choices=[(first, *others)])
        if link.choices is not None:
            message = "`NOT` denies this template, whereas in vislcg3 such a test always holds"
            self._warn_once(token, document, message, "Write `NEGATE`, which means the same in both.")
        return link._replace(inverted=True)

    def _position(self, token: Token, document: Document) -> Position:
        if token.text not in self._positions:
            try:
                self._positions[token.text] = read_position(token, document)
            except LatticeError as error:
                self._log.error("invalid", error)
                return Position(options=f"?{token.text}")  # like no real position
        return self._positions[token.text]


def _barriers(node: LinkNode | None) -> tuple[Barrier, ...]:
    return node.barriers if isinstance(node, (SetTest, TemplateCall)) else ()


def _modifier_fault(words: list[str], link: Link) -> str:
    """Return why these words have no meaning before a link, or "" if they have one."""
    phrase, at = " ".join(words[words[0] == "NEGATE" :]), link.position or Position()
    if phrase in ("", "NOT"):
        return ""
    if not isinstance(link.node, SetTest):
        return f"`{phrase}` before a template is not supported"
    if at.relation in ("GAP", "GAPC", "PART"):
        known = {"GAP": ("ALL", "NONE", "NOT ALL"), "GAPC": ("ALL", "NOT ALL"), "PART": ()}[at.relation]
    elif at.relation:
        known = ("ALL", "NONE") if at.scan or len(at.relation) == 2 else ("ALL", "NONE", "ALL NOT")
    elif "S" in at.options:
        known = ()
    else:
        known = ("ALL", "NONE", "ALL NOT") if not at.scan else ("NONE",) if at.offset else ()
    return "" if phrase in known else f"`{phrase}` before `{link.node.position.text}` is not supported"
