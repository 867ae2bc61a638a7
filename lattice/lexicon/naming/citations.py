"""The form that a dictionary prints, as an entry states it or as `CITATION` statements derive it.

The canonical form is the entry's components in their order, as in `geben es`. It identifies the entry. The citation
form, `es gibt`, is the lemma that the entry's matches have in the output.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from ...caching.memo import Memo
from ...model.conditions import Condition, condition_from_data
from ...model.sentence import Reading
from ...model.tagset import Tagset
from ...text.documents import Document
from ...text.errors import Place
from ...text.regexes import MOST_SECONDS, Searcher, searcher
from ...text.trees import Token, as_data, tokens
from ..entry import Entry, fold, unescaped
from ..statements import CitationStatement
from .slots import PRODUCTIVE, refilled

CITED_AS = "cited-as"  # the property by which an entry states its citation form
MOST_ADDED = 500  # characters that one line may add; without a bound, each further line could double the form

_LINE = re.compile(r'(?:"(?P<regex>(?:[^"\\]|\\.)*)"r\s*|(?P<form>(?:[^\\]|\\.)*?))=>(?P<result>.*)')
_REFERENCE = re.compile(r"\\(?P<plain>.)|(?P<capital>%u)?\$(?P<group>[0-9])")  # `%u` is as in CG-3's variable strings
_HINT = 'Write `geben es => es gibt` for one entry, or `"de le"r => du` for all that have those words.'

# The statements are kept as plain data, so that the cache holds them as they are.
_Rewriting = tuple[str, str, tuple[object, ...]]  # a regular expression, its replacement, and its place
_Statement = tuple[object, dict[str, str], list[_Rewriting]]  # the condition, and the lines of both kinds


class CitationLine(NamedTuple):
    """A line of a statement. It has either the canonical form of one entry, or a regular expression."""

    form: str
    regex: str
    result: str


class _ApplyingLines(NamedTuple):
    """The lines whose conditions some tags meet."""

    tables: list[dict[str, str]]  # by folded canonical form, the latest statement first
    rewritings: list[tuple[Searcher, str]]


class Citations:
    """All the `CITATION` statements of a lexicon."""

    def __init__(self, statements: Iterable[_Statement] = ()) -> None:
        self.statements = list(statements)
        self._tagset = Tagset()  # the conditions test an entry's own tags, which no `TAG` line maps
        self._lines = Memo(self._lines_for)
        self._searchers: Memo[_Rewriting, Searcher] = Memo(lambda line: _searcher(line[0], Place._make(line[2])))

    def add(self, statement: CitationStatement, document: Document) -> None:
        """Take in a statement. All of them must be added before any form is cited."""
        _, condition, written = statement
        for token in tokens(condition) if condition else ():
            if token.text[0] == '"':
                hint = "To pick out entries by their words, use a regular expression in the lines below."
                raise document.error(token, "the condition of a `CITATION` tests tags, and not words", hint)
        if condition:
            self._tagset.condition(condition, document)  # for its errors, which name this document
        table, rewritings = dict[str, str](), list[_Rewriting]()
        for token in written:
            line = parse_line(token, document)
            if line.form:
                table[fold(line.form)] = unescaped(line.result)
            else:
                rewritings.append((line.regex, line.result, tuple(document.place(token))))
                _check_references(self._searchers[rewritings[-1]], line, token, document)
        self.statements.append((as_data(condition), table, rewritings))

    def derived(self, form: str, tags: tuple[str, ...]) -> str | None:
        """Return the citation form that the statements give a canonical form, or None if no line applies to it."""
        tables, rewritings = self._lines[tags]
        for table in tables:
            if (listed := table.get(fold(form))) is not None:
                return listed
        citation = None
        for search, result in rewritings:
            if found := search(form):
                citation = form = _rewritten(form, found, search, result)
        return citation

    def of_filled(self, entry: Entry, form: str) -> str:
        """Return the citation form of a productive entry's match, given its canonical form."""
        return refilled(entry, form) if entry.cited_as else self.derived(form, _tested_tags(entry)) or form

    @cached_property
    def key(self) -> str:
        """A text for a cache key, with all that decides the citation forms apart from conditions and places."""
        return repr([(table, [line[:2] for line in rewritings]) for _, table, rewritings in self.statements])

    def applying(self, tags: tuple[str, ...]) -> list[int]:
        """Return the numbers of the statements whose conditions these tags meet."""
        conditions = self._conditions  # they are compiled before any tags are seen
        facts = self._tagset.facts("form", Reading("lemma", tags))
        return [number for number, holds in enumerate(conditions) if holds is None or holds(facts)]

    def may_change(self, entry: Entry) -> bool:
        """Return whether the entry states a citation form, or meets the condition of any statement."""
        return bool(entry.cited_as) or any(self._lines[_tested_tags(entry)])

    def cited(self, entry: Entry) -> Entry:
        """Return the entry with its citation form. That of a productive entry is derived for each match."""
        if entry.cited_as or not self.statements or entry.is_productive:
            return entry
        citation = self.derived(entry.form, entry.tags)
        return entry if citation in (None, entry.form) else entry._replace(cited_as=citation or "")

    @cached_property
    def _conditions(self) -> list[Condition | None]:
        return [self._tagset.condition(condition_from_data(node)) if node else None for node, _, _ in self.statements]

    def _lines_for(self, tags: tuple[str, ...]) -> _ApplyingLines:
        lines = _ApplyingLines([], [])
        for _, table, rewritings in map(self.statements.__getitem__, self.applying(tags)):
            lines.tables[:0] = [table] if table else []
            lines.rewritings.extend([(self._searchers[line], line[1]) for line in rewritings])
        return lines


def _tested_tags(entry: Entry) -> tuple[str, ...]:
    """Return the tags that a statement's condition sees: the entry's own, and those of its slots."""
    slots = [component.slot for component in entry.components if component.slot]
    return (*entry.tags, *slots, PRODUCTIVE) if slots else entry.tags


def parse_line(token: Token, document: Document) -> CitationLine:
    """Return the parts of a line such as `geben es => es gibt`, or raise an error at its token."""
    found = _LINE.fullmatch(token.text)
    if found is None:
        raise document.error(token, "this line has no `=>`", _HINT)
    form, result = (" ".join((found[name] or "").split()) for name in ("form", "result"))
    if form.startswith('"'):
        hint = 'A regular expression has an `r` after its quotes, as in `"de le"r`. For the character, write `\\"`.'
        raise document.error(token, "these quotes do not hold a regular expression", hint)
    if not (form or found["regex"]) or not result:
        raise document.error(token, f"nothing comes {'before' if result else 'after'} this `=>`", _HINT)
    if "=>" in _REFERENCE.sub(" ", result):
        raise document.error(token, "this line has more than one `=>`", "Give each rewriting a line of its own.")
    return CitationLine(unescaped(form), found["regex"] or "", result)


def _searcher(regex: str, place: Place) -> Searcher:
    """Compile a regex to match whole words only. An apostrophe, as in `d'`, ends a word just as a space does."""
    searcher(regex, False, lambda: place)  # the brackets below would hide a fault such as `a)(b`
    return searcher(f"(?<![^ '’])(?:{regex})(?![^ ])", False, lambda: place)


def _check_references(search: Searcher, line: CitationLine, token: Token, document: Document) -> None:
    groups = (search.plain or search.timed()).groups
    for found in _REFERENCE.finditer(line.result):
        if found["group"] and int(found["group"]) > groups:
            hint = "`$1` is what the first pair of brackets matched. For the character, write `\\$`."
            raise document.error(token, f"the regular expression has no group for `{found[0]}`", hint)


def _rewritten(form: str, first: re.Match[str], search: Searcher, result: str) -> str:
    """Return the form with every match replaced. A line that would leave nothing of it does not apply."""

    def replacement(found: re.Match[str]) -> str:
        return _REFERENCE.sub(lambda reference: _referred_to(reference, found), result)

    try:
        if first.re is search.plain:
            text = first.re.sub(replacement, form)
        else:
            text = search.timed().sub(replacement, form, timeout=MOST_SECONDS)
    except TimeoutError:
        raise search.error(f"this regular expression takes too long on `{form[:60]}`") from None
    if len(text) > MOST_ADDED + len(form):
        raise search.error(f"this line adds more than {MOST_ADDED} characters to `{form[:60]}`")
    return " ".join(text.split()) or form


def _referred_to(reference: re.Match[str], found: re.Match[str]) -> str:
    text = reference["plain"] or found[int(reference["group"])] or ""
    return text[:1].upper() + text[1:] if reference["capital"] else text
