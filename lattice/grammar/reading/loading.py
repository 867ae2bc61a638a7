"""From the statements of grammar files to rules, sections and settings."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Mapping
from itertools import chain, zip_longest
from typing import NamedTuple

from ...model.without import Without
from ...text.documents import DEEPEST_INCLUDE, INCLUDED_TOO_DEEP, STRICT, Document, Log
from ...text.errors import LatticeError, suggestion, warn
from ...text.sources import read_text
from ...text.trees import Damaged, Token, Tree, tokens
from .. import syntax_tree as tree
from ..cohorts.network import ALWAYS, Network
from ..rule import Rule
from ..sets import Set
from ..typography import retyped
from .adaptation import SwitchedOff, lines_of, switch_off
from .chains import ChainBuilder
from .rule_head import HEAVIEST, read_head
from .set_table import SetTable
from .syntax import LANGUAGE, SEE_TABLE

_OPTIONS = ("no-inline-sets", "no-inline-templates")
_STATIC = tree.Definition | tree.GrammarSetting | Damaged  # what `INCLUDE STATIC` takes from a file
MOST_INCLUDES = 1000  # in all, since files that each include the next twice double the work with every file


class Sections(NamedTuple):
    """The rules of one grammar: those before its sections, those of each section, and those after them."""

    before: list[Rule]
    numbered: list[list[Rule]]
    after: list[Rule]


class Scale(NamedTuple):
    """A `CONFIDENCE` statement, which turns an MWE's lead in weight into log odds."""

    slope: float
    offset: float
    node: int  # in the network, of the set of MWEs to which it applies


class GrammarLoader:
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
        self.sets = SetTable(self.network, log, canonical or {})
        self.chains = ChainBuilder(self.sets, log)
        self._section: list[Rule] = []
        self._includes = 0
        self._options: set[str] = set()  # of the grammar that is being read

    def load(self, document: Document) -> None:
        """Read one more grammar, with the files that it includes."""
        self.grammars.append(Sections([], [], []))
        self._section = self.grammars[-1].before
        self.sets.start_grammar()
        self._options.clear()
        self._read(document, (), static=False)
        self.chains.finish_grammar()

    def finish(self, own: Collection[str]) -> list[SwitchedOff]:
        """Apply the `WITHOUT` statements, once all the grammars are read. `own` are those added to a pack."""
        sections = [section for each in self.grammars for section in [each.before, *each.numbered, each.after]]
        return switch_off([line for line in self._withouts if not line.is_file], sections, own)

    def _read(self, document: Document, including: tuple[str, ...], static: bool) -> None:
        """Read a file. `including` has the paths of those that include it; if `static`, its rules are left out."""
        if not static:
            self.documents.append(document)
        statements = LANGUAGE.parse(retyped(document), self._log)
        for statement, following in zip_longest(statements, statements[1:]):
            try:
                if isinstance(statement, tree.GrammarInclude):
                    self._include(statement, document, (*including, os.path.realpath(document.path)), static)
                elif not isinstance(statement, tree.Semicolon) and (not static or isinstance(statement, _STATIC)):
                    self.apply(statement, document)
            except RecursionError:
                raise document.too_deep(statement) from None
            except LatticeError as error:
                self._log.error("invalid", error)
                self._skip(statement, document)
            if isinstance(statement, tree.RuleStatement) and not isinstance(following, tree.Semicolon):
                self._report_no_semicolon(statement, document, last=following is None)

    def apply(self, statement: tree.GrammarStatement | Damaged, document: Document) -> None:
        """Make one statement take effect, or raise its error."""
        match statement:
            case tree.RuleStatement():
                self._rule(statement, document)
            case tree.ListDefinition(name, operator, body):
                define = self.sets.extend if operator.text == "+=" else self.sets.define
                define(name, self.sets.listed(body, document), document)
            case tree.SetDefinition(name, body):
                self.sets.define(name, self.sets.expression(body, document, is_definition=True), document)
            case tree.TemplateDefinition(name, body):
                self.chains.define(name, body, document)
                self._check_inline_sets(body, document)
            case tree.GrammarSetting():
                self._setting(statement, document)
            case tree.SectionHeading(keyword):
                self._open_section(keyword.text.split()[0].upper())
            case tree.ConfidenceStatement():
                self._confidence(statement, document)
            case tree.GrammarWithout():
                self._withouts += lines_of(statement, document)
            case Damaged():
                self._skip(statement, document)

    def _skip(self, statement: tree.GrammarStatement | Damaged, document: Document) -> None:
        """Pass over a faulty statement, so that the uses of what it may have defined are no further errors."""
        self._log.note_skipped(statement, document)
        match statement:
            case tree.ListDefinition(name) | tree.SetDefinition(name):
                self.sets.excuse(f"SET {name.text}")
            case tree.GrammarInclude():
                self.sets.excuses_all = True
            case Damaged(source):
                self.sets.excuse(source.text)
                self.sets.excuses_all |= bool(re.search(r"(?im)^\s*(INCLUDE|\w+-TAGS)\b", source.text))

    def _report_no_semicolon(self, rule: tree.RuleStatement, document: Document, last: bool) -> None:
        place = document.place(rule.head.keyword)
        if last:
            self._log.error("syntax", LatticeError("this rule has no `;`", place, "End it with `;`."))
        else:
            warn("this rule has no `;`", place, "It is taken to end where the next statement starts.")

    def _include(self, node: tree.GrammarInclude, document: Document, including: tuple[str, ...], static: bool) -> None:
        keyword, name = node
        written = name.text.strip().replace("\0", "\\0")  # no path can hold a NUL
        shown, path = (
            os.path.join(os.path.dirname(beside), os.path.expanduser(written))
            for beside in (document.name, document.path)
        )
        if os.path.normpath(path) in self._excluded:
            return
        if written not in document.included and not os.path.isfile(path):  # a pipe or a device might never end
            raise document.undefined(
                name, shown, f"there is no file `{shown}`", "The name counts from this grammar's folder."
            )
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
        self._read(document.included[written], including, static or len(keyword.text.split()) > 1)

    def _check_inline_templates(self, contexts: tuple[tree.ChainNode, ...], document: Document) -> None:
        for link in chain.from_iterable(contexts) if "no-inline-templates" in self._options else ():
            if isinstance(link, tree.InlineTemplate):
                message = "the option `no-inline-templates` forbids this template in brackets"
                raise document.error(next(tokens(link)), message, "Give it a name with `TEMPLATE`.")

    def _check_inline_sets(self, node: Tree, document: Document) -> None:
        for token in tokens(node) if "no-inline-sets" in self._options else ():
            if token.kind == "TAGS" and token.text.strip() != "*":
                message = "the option `no-inline-sets` forbids this set in brackets"
                raise document.error(token, message, "Give it a name with `LIST`.")

    def _open_section(self, keyword: str) -> None:
        grammar = self.grammars[-1]
        if keyword in ("SECTION", "CONSTRAINTS"):
            grammar.numbered.append([])
            self._section = grammar.numbered[-1]
        elif keyword != "SETS":
            self._section = {"AFTER-SECTIONS": grammar.after, "NULL-SECTION": []}.get(keyword, grammar.before)

    def _confidence(self, node: tree.ConfidenceStatement, document: Document) -> None:
        keyword, slope, offset, expression = node
        for token in slope, offset:
            if abs(float(token.text)) > HEAVIEST:
                raise document.error(token, f"a slope or an offset is at most {HEAVIEST:,.0f} either way")
        if float(slope.text) < 0:
            raise document.error(slope, "the slope cannot be negative", "More weight must not mean less confidence.")
        mwes = self.sets.expression(expression, document) if expression else None
        _check_static(mwes, keyword, document)
        self.scales.append(Scale(float(slope.text), float(offset.text), mwes.node if mwes else ALWAYS))

    def _setting(self, node: tree.GrammarSetting, document: Document) -> None:
        token, _, body = node
        keyword = token.text.upper()
        if body is None:
            raise document.error(token, f"{keyword} has no value")
        if keyword in ("STRICT-TAGS", "LIST-TAGS"):
            self.sets.allowed_tags, allowed = set(), self.sets.allowed_tags
            tags = {tag.spelling for member in self.sets.listed(body, document).members() for tag in member}
            self.sets.tags_are_sets |= tags
            self.sets.allowed_tags = allowed | tags if keyword == "STRICT-TAGS" or allowed else allowed
            return
        if keyword.endswith("DELIMITERS"):
            name = f"_S_{keyword.replace('-', '_')}_"
            self.delimiters[keyword] = self.sets.listed(body, document)
            _check_static(self.delimiters[keyword], token, document)
            self.sets.define(Token("NAME", name, token.offset), self.delimiters[keyword], document)
            return
        values = [word for line in body.text.split("\n") for word in line.partition(" #")[0].split()]
        if keyword == "OPTIONS":
            for value in values:
                if value.lower() not in _OPTIONS:
                    raise document.error(
                        body, f"the option `{value}` is not supported", suggestion(value, _OPTIONS, SEE_TABLE)
                    )
            self._options.update(map(str.lower, values))
        elif keyword == "UNDEF-SETS":
            for value in values:
                self.sets.forget(value)
        elif keyword == "REOPEN-MAPPINGS":
            self.reopened.update([tag.text for member in self.sets.listed(body, document).members() for tag in member])
        elif keyword in ("SUBREADINGS", "MAPPING-PREFIX"):
            self._agree(keyword, " ".join(values), body, document)
        elif keyword == "PREFERRED-TARGETS":
            raise document.error(token, f"`{keyword}` is not supported", SEE_TABLE)

    def _agree(self, keyword: str, value: str, token: Token, document: Document) -> None:
        """Record a setting on which all the grammars must agree."""
        if keyword == "SUBREADINGS" and (value := value.upper()) not in ("LTR", "RTL"):
            raise document.error(token, "SUBREADINGS is `LTR` or `RTL`")
        if keyword == "MAPPING-PREFIX" and len(value) != 1:
            raise document.error(token, "MAPPING-PREFIX is one character")
        if self.settings.setdefault(keyword, value) != value:
            message = f"{keyword} is already `{self.settings[keyword]}`"
            raise document.error(token, message, "Grammars that run together must agree on it.")

    def _rule(self, node: tree.RuleStatement, document: Document) -> None:
        form, head, target, contexts = node
        step, action = read_head(head, self.sets, document, self._log)
        if self._options:
            self._check_inline_sets((target, contexts), document)
            self._check_inline_templates(contexts, document)
        target_set = self.sets.expression(target, document)
        chains = [self.chains.context(context, document) for context in contexts]
        if form is not None:  # `"<form>" SELECT …` is read as if its first context were `(0 ("<form>"))`
            test = tree.SetTest(None, Token("POSITION", "0", 0), tree.SetExpression((form._replace(kind="TAGS"),)))
            chains.insert(0, self.chains.context((test,), document))
            if "<" not in form.text:
                hint = f"Only a word form can stand there; write `IF (0 ({form.text}))` for a lemma."
                warn("this rule never applies", document.place(form), hint)
                return
        flags = action.arguments.flags
        self._section.append(Rule(step, action, target_set, chains, flags, step.level, form is not None, node))


def _check_static(value: Set | None, token: Token, document: Document) -> None:
    if value and value.dynamic:
        hint = "Name a set without `$$`, `&&` and variable strings."
        raise document.error(token, "this set has a meaning only inside a rule", hint)
