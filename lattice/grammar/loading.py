"""From the statements of grammar files to rules, sections and settings."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from ..model.without import Without
from ..text.documents import DEEPEST_INCLUDE, INCLUDED_TOO_DEEP, STRICT, Document, Log
from ..text.errors import LatticeError, suggestion, warn
from ..text.sources import read_text
from ..text.trees import DAMAGED, Node, Token, tokens
from .adaptation import SwitchedOff, lines_of, switch_off
from .links import ChainBuilder, Link, Position
from .network import ALWAYS, Network
from .rule import Rule
from .rule_head import HEAVIEST, read_head
from .set_table import SetTable
from .sets import Set
from .syntax import LANGUAGE, SEE_TABLE
from .typography import retyped

_OPTIONS = ("no-inline-sets", "no-inline-templates")
MOST_INCLUDES = 1000  # in all, since files that each include the next twice double the work with every file


@dataclass
class Sections:
    """The rules of one grammar."""

    before: list[Rule] = field(default_factory=list)
    numbered: list[list[Rule]] = field(default_factory=list)
    after: list[Rule] = field(default_factory=list)


class Scale(NamedTuple):
    """A `CONFIDENCE` statement."""

    slope: float
    offset: float
    node: int  # of the set of MWEs to which it applies


class Loader:
    """Reads grammars one after another. Each sees the sets of those before, and they share their settings."""

    def __init__(
        self,
        encoding: str | None = None,
        log: Log = STRICT,
        canonical: Mapping[str, bool] | None = None,
        excluded: Collection[str] = (),
    ) -> None:
        """`excluded` has the paths of the files that are switched off, whose `INCLUDE`s are passed over."""
        self._excluded = excluded
        self._withouts: list[Without] = []
        self.network = Network()
        self.grammars: list[Sections] = []
        self.documents: list[Document] = []  # with those that were included
        self.delimiters: dict[str, Set] = {}
        self.reopened: set[str] = set()
        self.settings: dict[str, str] = {}
        self.scales: list[Scale] = []
        self._encoding = encoding
        self._log = log
        self._sets = SetTable(self.network, log, canonical)
        self._chains = ChainBuilder(self._sets, log)
        self._section: list[Rule] = []
        self._includes = 0
        self._options: set[str] = set()  # of the grammar that is being read

    def load(self, document: Document) -> None:
        self.grammars.append(Sections())
        self._section = self.grammars[-1].before
        self._sets.start_grammar()
        self._options.clear()
        self._read(document, (), static=False)
        self._chains.finish_grammar()

    def finish(self, own: Collection[str]) -> list[SwitchedOff]:
        """Apply the `WITHOUT` statements, once all the grammars are read. `own` are those added to a pack."""
        sections = [section for each in self.grammars for section in [each.before, *each.numbered, each.after]]
        return switch_off([line for line in self._withouts if not line.is_file], sections, own)

    def _read(self, document: Document, including: tuple[str, ...], static: bool) -> None:
        handlers: dict[str, Callable[[Node, Document], None]] = {
            "list": self._list,
            "set": lambda node, _: self._sets.define(node[1], self._sets.expression(node[2], document), document),
            "template": self._template,
            "setting": self._setting,
            DAMAGED: self._lose,
        }
        if not static:
            self.documents.append(document)
            handlers |= {"rule": self._rule, "section": self._open_section, "confidence": self._confidence}
            handlers["without"] = lambda node, _: self._withouts.extend(lines_of(node, document))
        statements = [node for node in LANGUAGE.parse(retyped(document), self._log) if node[0] != "END"]
        for number, statement in enumerate(statements):
            try:
                if statement[0] == "include":
                    self._include(statement, document, (*including, os.path.realpath(document.path)), static)
                elif statement[0] in handlers:
                    self._log.note_statements((statement,), document)
                    handlers[statement[0]](statement, document)
            except RecursionError:
                raise document.too_deep(statement) from None
            except LatticeError as error:
                self._log.error("invalid", error)
                self._lose(statement, document)
            if statement[0] == "rule" and statements[number + 1 : number + 2] != [("end",)]:
                self._report_no_semicolon(statement, document, last=number + 1 == len(statements))

    def _lose(self, node: Node, document: Document) -> None:
        self._log.note_skipped(node, document)
        if node[0] in ("list", "set"):
            self._sets.excuse(f"SET {node[1][1]}")
        elif node[0] == DAMAGED:
            self._sets.excuse(node[1][1])
        if node[0] == "include" or (node[0] == DAMAGED and re.search(r"(?im)^\s*(INCLUDE|\w+-TAGS)\b", node[1][1])):
            self._sets.excuses_all = True

    def _report_no_semicolon(self, rule: Node, document: Document, last: bool) -> None:
        place = document.place(rule[2][1])
        if last:
            self._log.error("syntax", LatticeError("this rule has no `;`", place, "End it with `;`."))
        else:
            warn("this rule has no `;`", place, "It is taken to end where the next statement starts.")

    def _include(self, node: Node, document: Document, including: tuple[str, ...], static: bool) -> None:
        _, keyword, name = node
        written = name[1].strip().replace("\0", "\\0")  # no path can hold a NUL
        shown, path = (
            os.path.join(os.path.dirname(beside), os.path.expanduser(written))
            for beside in (document.name, document.path)
        )
        if os.path.normpath(path) in self._excluded:
            return
        if written not in document.included and not os.path.isfile(path):  # a pipe or a device might never end
            raise document.error(name, f"there is no file `{shown}`", "The name counts from this grammar's folder.")
        if os.path.realpath(path) in including:
            raise document.error(name, f"`{written}` is included in itself")
        if len(including) > DEEPEST_INCLUDE:
            raise document.error(name, INCLUDED_TOO_DEEP)
        self._includes += 1
        if self._includes > MOST_INCLUDES:
            raise document.error(name, f"the grammars follow more than {MOST_INCLUDES:,} INCLUDE statements")
        if written not in document.included:
            text = read_text(path, self._encoding, as_typed=True)
            document.included[written] = Document(os.path.normpath(shown), text, path)
        self._read(document.included[written], including, static or len(keyword[1].split()) > 1)

    def _list(self, node: Node, document: Document) -> None:
        _, name, assign, body = node
        define = self._sets.extend if assign[1] == "+=" else self._sets.define
        define(name, self._sets.listed(body, document), document)

    def _template(self, node: Node, document: Document) -> None:
        self._chains.define(node[1], node[2], document)
        self._check_inline_sets([node[2]], document)

    def _check_inline_templates(self, contexts: list[Node], document: Document) -> None:
        for context in contexts if "no-inline-templates" in self._options else ():
            if link := next((link for link in context[1:] if link[0] == "choice"), None):
                message = "the option `no-inline-templates` forbids this template in brackets"
                raise document.error(next(tokens(link)), message, "Give it a name with `TEMPLATE`.")

    def _check_inline_sets(self, nodes: list[Node], document: Document) -> None:
        for token in chain.from_iterable(map(tokens, nodes)) if "no-inline-sets" in self._options else ():
            if token[0] == "TAGS" and token[1].strip() != "*":
                message = "the option `no-inline-sets` forbids this set in brackets"
                raise document.error(token, message, "Give it a name with `LIST`.")

    def _open_section(self, node: Node, document: Document) -> None:
        keyword, grammar = node[1][1].split()[0].upper(), self.grammars[-1]
        if keyword in ("SECTION", "CONSTRAINTS"):
            grammar.numbered.append([])
            self._section = grammar.numbered[-1]
        elif keyword != "SETS":
            self._section = {"AFTER-SECTIONS": grammar.after, "NULL-SECTION": []}.get(keyword, grammar.before)

    def _confidence(self, node: Node, document: Document) -> None:
        _, keyword, slope, offset, expression = node
        for token in slope, offset:
            if abs(float(token[1])) > HEAVIEST:
                raise document.error(token, f"a slope or an offset is at most {HEAVIEST:,.0f} either way")
        if float(slope[1]) < 0:
            raise document.error(slope, "the slope cannot be negative", "More weight must not mean less confidence.")
        mwes = self._sets.expression(expression, document) if expression else None
        _check_static(mwes, keyword, document)
        self.scales.append(Scale(float(slope[1]), float(offset[1]), mwes.node if mwes else ALWAYS))

    def _setting(self, node: Node, document: Document) -> None:
        _, token, _, body = node
        keyword = token[1].upper()
        if body is None:
            raise document.error(token, f"{keyword} has no value")
        if keyword in ("STRICT-TAGS", "LIST-TAGS"):
            self._sets.allowed_tags, allowed = set(), self._sets.allowed_tags
            tags = {tag.spelling for member in self._sets.listed(body, document).members() for tag in member}
            self._sets.tags_are_sets |= tags
            self._sets.allowed_tags = allowed | tags if keyword == "STRICT-TAGS" or allowed else allowed
            return
        if keyword.endswith("DELIMITERS"):
            name = f"_S_{keyword.replace('-', '_')}_"
            self.delimiters[keyword] = self._sets.listed(body, document)
            _check_static(self.delimiters[keyword], token, document)
            self._sets.define(("NAME", name, token[2]), self.delimiters[keyword], document)
            return
        values = [word for line in body[1].split("\n") for word in line.partition(" #")[0].split()]
        if keyword == "OPTIONS":
            for value in values:
                if value.lower() not in _OPTIONS:
                    raise document.error(
                        body, f"the option `{value}` is not supported", suggestion(value, _OPTIONS, SEE_TABLE)
                    )
            self._options.update(map(str.lower, values))
        elif keyword == "UNDEF-SETS":
            for value in values:
                self._sets.forget(value)
        elif keyword == "REOPEN-MAPPINGS":
            self.reopened.update([tag.text for member in self._sets.listed(body, document).members() for tag in member])
        elif keyword in ("SUBREADINGS", "MAPPING-PREFIX"):
            self._agree(keyword, " ".join(values), body, document)
        elif keyword == "PREFERRED-TARGETS":
            raise document.error(token, f"`{keyword}` is not supported", SEE_TABLE)

    def _agree(self, keyword: str, value: str, token: Token, document: Document) -> None:
        if keyword == "SUBREADINGS" and (value := value.upper()) not in ("LTR", "RTL"):
            raise document.error(token, "SUBREADINGS is `LTR` or `RTL`")
        if keyword == "MAPPING-PREFIX" and len(value) != 1:
            raise document.error(token, "MAPPING-PREFIX is one character")
        if self.settings.setdefault(keyword, value) != value:
            message = f"{keyword} is already `{self.settings[keyword]}`"
            raise document.error(token, message, "Grammars that run together must agree on it.")

    def _rule(self, node: Node, document: Document) -> None:
        _, form, head, target, *contexts = node
        step, action = read_head(head, self._sets, document, self._log)
        self._check_inline_sets([target, *contexts], document)
        self._check_inline_templates(contexts, document)
        target_set = self._sets.expression(target, document)
        chains = [self._chains.context(context, document) for context in contexts]
        word_form = None if form is None else self._sets.operand(("TAGS", form[1], form[2]), document)
        if word_form is not None:
            chains.insert(
                0,
                (
                    Link(
                        Position(),
                        word_form,
                        node=("test", None, ("POSITION", "0", 0), ("expression", ("TAGS", *form[1:]))),
                    ),
                ),
            )
            if "<" not in form[1]:
                hint = f"Only a word form can stand there; write `IF (0 ({form[1]}))` for a lemma."
                warn("this rule never applies", document.place(form), hint)
                return
        flags = action.arguments.flags
        self._section.append(Rule(step, action, target_set, chains, flags, step.level, word_form is not None, node))


def _check_static(value: Set | None, token: Token, document: Document) -> None:
    if value and value.dynamic:
        hint = "Name a set without `$$`, `&&` and variable strings."
        raise document.error(token, "this set has a meaning only inside a rule", hint)
