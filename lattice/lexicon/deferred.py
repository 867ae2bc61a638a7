"""The entries of one file that are built only when they are needed.

What is made of the file is cached under its own text, so an edit of another file does not have it read again. Its
faults are still found on loading: a few entries stand in for all that could fail in the same way.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from ..cache import remembered
from ..errors import LatticeError
from ..memo import Memo
from ..parsing import Document, Node, Token
from .building import Builder, has_implied_notation, tags_of
from .citations import Citations
from .code import CODE
from .components import component_of, in_form, wording
from .contents import language
from .descriptions import Description
from .entry import Entry
from .entry_lines import EntryLines, scanned
from .line_index import AT_ONCE, LITERAL_TOO, UNITS, VARIANTS, WORDS, LineIndex, Way, indexed
from .names import Names
from .needs import standing_apart
from .txt_file import DEFAULT_CLASS, Row
from .variants import DICTIONARY, LITERAL, NOTATION

_WORD = re.compile(r"\S+")


class DeferredFile:
    """A list or a `.mwe` file. It can be indexed once `described` has been set, and `ways` after it."""

    def __init__(self, document: Document, builder: Builder, citations: Citations) -> None:
        self.document = document
        self.is_list = language(document.name) == ".txt"
        self._key = [CODE, language(document.name), document.digest]
        self.lines = EntryLines(remembered([*self._key, "lines"], lambda: scanned(document, self.is_list)))
        self.described: list[Node] = []  # in a `.mwe` file, what follows the `:` in each group
        self.ways: list[Way] = []
        self._builder, self._citations = builder, citations
        self._descriptions = Memo(self._description_of)

    def take_descriptions(self, statements: Sequence[Node]) -> None:
        """Find the first entry of each group among the statements that Lark has read."""
        firsts = {statement[1][1][2]: statement[2] for statement in statements if statement[0] == "entry"}
        self.described = [firsts[offset] for offset in self.lines.heads]

    def find_ways(self) -> None:
        """Work out how each group is read. All the statements of all files must be known."""
        self.ways = [self._way(group) for group in range(len(self.lines.heads))]

    @cached_property
    def index(self) -> LineIndex:
        notation = self._builder.notation
        key = [*self._key, "index", repr(self.ways), notation.key]
        return LineIndex(*remembered(key, lambda: tuple(indexed(self.lines, self.ways, notation))))

    @cached_property
    def names(self) -> Names:
        tags = [self._tags(group) for group in range(len(self.ways))]
        ways = [(*way, self._descriptions[group].fits_any_length) for group, way in enumerate(self.ways)]
        applying = list(map(self._citations.applying, tags))
        key = [*self._key, "names", repr([ways, applying]), self._builder.notation.key]
        key += [self._citations.key] * any(applying)
        return Names(*remembered(key, lambda: tuple(self._names(tags))))

    @cached_property
    def built_at_once(self) -> frozenset[int]:
        return frozenset(self.index.at_once)

    @property
    def categories(self) -> set[str]:
        found = {self._tags(group)[0] for group in range(len(self.ways))}
        if self.is_list:  # a line with no class takes the default one if it has any notation
            found |= {own or tags_of(self._descriptions[n])[0] for n, (own, _) in enumerate(self.lines.heads)}
        return found

    def row(self, number: int) -> Row:
        """Return a line of a list."""
        whole, (category, kind) = self.lines.token(number), self.lines.heads[self.lines.groups[number]]
        return Row(" ".join(whole[1].split()), category, whole, kind)

    def statement(self, number: int) -> Node:
        """Return an entry of a `.mwe` file as Lark would give it, though its description is that of its group."""
        _, text, offset = self.lines.token(number)
        words = [("COMPONENT", word[0], offset + word.start()) for word in _WORD.finditer(text)]
        return "entry", ("components", *words), self.described[self.lines.groups[number]]

    def entries(self, number: int) -> list[Entry]:
        """Return the entry of a line, or one for each of its variants."""
        builder, document = self._builder, self.document
        if self.is_list:
            return list(map(self._citations.cited, builder.listed(self.row(number), document)))
        words, description = self.statement(number)[1][1:], self._descriptions[self.lines.groups[number]]
        variants = builder.variants(words, description, document)
        return variants or [self._citations.cited(builder.entry(wording(words, document), description, document))]

    def all_entries(self) -> Iterator[Entry]:
        for number in range(len(self.lines)):
            if number not in self.built_at_once:
                yield from self.entries(number)

    def named(self, folded: Collection[str]) -> list[Entry]:
        """Return the entries that have one of these names as their canonical or their citation form."""
        return [entry for number in self.names.numbers(folded) for entry in self.entries(number)]

    def check(self) -> None:
        """Raise the error of an entry that does not fit its class or its paradigm."""
        doubtful = {group for group, sizes in self.index.sizes.items() if not self._fits(group, sizes)}
        numbers = [number for number, group in enumerate(self.lines.groups if doubtful else ()) if group in doubtful]
        for number in sorted([*numbers, *self.index.samples]):
            self.entries(number)

    def _fits(self, group: int, sizes: set[int]) -> bool:
        description = self._descriptions[group]
        try:
            for size in sizes if self.ways[group][0] != WORDS or description.fits_any_length else ():
                self._builder.model(("", "", 0), description, self.document, size)
        except LatticeError:
            return False
        return True

    def _description_of(self, group: int) -> Description:
        if self.is_list:
            kind: Token = self.lines.heads[group][1] or ("", DEFAULT_CLASS, 0)
            return self._builder.classes.named(kind, self.document)
        return self._builder.classes.describe(("entry", None, self.described[group]), self.document)

    def _way(self, group: int) -> Way:
        description = self._descriptions[group]
        if any("+" in order[1] for order in description.orders):  # the one word that it makes is a key of its own
            return AT_ONCE, ()
        if self.is_list:
            return VARIANTS if self.lines.heads[group][1] else LITERAL_TOO, ()
        if DICTIONARY in (notation := description.values(NOTATION)):
            return LITERAL_TOO if LITERAL in notation else VARIANTS, ()
        if paradigm := description.properties.get("paradigm"):
            return UNITS, standing_apart(self._builder.paradigms.named(paradigm[0][0], paradigm[1]) or ())
        return WORDS, ()

    def _tags(self, group: int) -> tuple[str, ...]:
        """Of the entries of a group, apart from those in dictionary notation where that is only implied."""
        tags = tags_of(self._descriptions[group])
        if not self.is_list:
            return tags
        category, kind = self.lines.heads[group]
        return (category or tags[0], *tags[1:]) if kind else (category or "MWE",)

    def _names(self, tags: Sequence[tuple[str, ...]]) -> Names:
        forms, cited = [], {}
        spelt: Memo[str, str] = Memo(lambda word: in_form(component_of(("", word, 0), self.document)), 1 << 18)
        has_lemmas = [way in (WORDS, UNITS) for way, _ in self.ways]
        may_change = [
            self._citations.applying(own) and (lemmas or (self.is_list and way == LITERAL_TOO))
            for own, lemmas, (way, _) in zip(tags, has_lemmas, self.ways, strict=True)
        ]
        for number, (text, group) in enumerate(self.lines):
            words = text.split()
            is_spelt = has_lemmas[group] and "/" in text
            forms.append(form := "".join(map(spelt.__getitem__, words)).rstrip() if is_spelt else " ".join(words))
            citation = self._citations.derived(form, tags[group]) if may_change[group] else None
            if citation and citation != form and not self._has_variants(words, group):
                cited[number] = citation
        for number in self.built_at_once:
            forms[number] = ""
            cited.pop(number, None)
        return Names.of(forms, cited)

    def _has_variants(self, words: list[str], group: int) -> bool:
        """Whether an entry is in dictionary notation, though its group need not be."""
        if self.is_list:
            return not self._builder.notation.is_plain(" ".join(words))
        description = self._descriptions[group]
        is_implied = not description.values(NOTATION) and has_implied_notation(words, self._builder.notation)
        return is_implied and description.fits_any_length
