"""How each kind of file keeps its entries as text, and builds them."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import count
from typing import Any

from ...caching.memo import Memo
from ...text.errors import LatticeError
from ...text.trees import Node, Token
from ..building.builder import has_implied_notation, tags_of
from ..building.classes import Description
from ..building.components import component_of, in_form, wording
from ..building.variants import DICTIONARY, LITERAL, NOTATION
from ..codecs import edbl_packing as edbl_lines
from ..codecs import edbl_reader as edbl_file
from ..codecs import packing as entry_lines
from ..codecs.list_reader import DEFAULT_CLASS, Row
from ..entry import Entry, Schema
from ..file_kinds import is_lenient
from ..index.needs import standing_apart
from ..index.outlines import Outline, outline_of, side_by_side, widest_gap
from .deferred import DeferredFile
from .line_index import AT_ONCE, LITERAL_TOO, UNITS, VARIANTS, WORDS, Way

_WORD = re.compile(r"\S+")
_LEMMA = re.compile(r"/\S+")
_FAULTY = Description({}, (), {})  # of rows in a sheet that are each reported on loading


class DeferredList(DeferredFile):
    """A `.txt` file."""

    def row(self, number: int) -> Row:
        whole, (category, kind, pos) = self.lines.token(number), self.lines.heads[self.lines.groups[number]]
        return Row(" ".join(whole[1].split()), category, whole, kind, pos)

    @cached_property
    def _heads(self) -> list[tuple[str, Token | None]]:
        """The category and the class of each group."""
        return [self._builder.settled(category, kind) for category, kind, _ in self.lines.heads]

    @property
    def categories(self) -> set[str]:
        """A line that names no class takes the default one if it has any notation."""
        of_classes = {own or tags_of(self._class(group))[0] for group, (own, _) in enumerate(self._heads)}
        return super().categories | of_classes

    def outline(self, number: int) -> Outline:
        text, group, notation = self.lines.token(number)[1], self.lines.groups[number], self._builder.notation
        if self._heads[group][1]:
            return () if (gap := self._gaps[group]) is None else outline_of(text, notation, gap)
        return side_by_side(text.split()) if notation.is_plain(text) else ()

    @cached_property
    def _gaps(self) -> Memo[int, int | None]:
        """The widest gap that the class of each group allows."""

        def of_group(group: int) -> int | None:
            sizes = [size for size in self.index.sizes[group] if size > 1 and self._fits(group, [size])]
            models = [self._builder.model(("", "", 0), self._class(group), self.document, size) for size in sizes]
            return widest_gap([schema for model in models for schema in model.schemas])

        return Memo(of_group)

    def _class(self, group: int) -> Description:
        return self._builder.classes.named(self._heads[group][1] or ("", DEFAULT_CLASS, 0), self.document)

    def _scanned(self) -> tuple[Any, ...]:
        return entry_lines.of_list(self.document)

    def _way(self, group: int) -> Way:
        if self._class(group).is_joined:
            return AT_ONCE, ()
        return VARIANTS if self._heads[group][1] else LITERAL_TOO, ()

    def _tags(self, group: int) -> tuple[str, ...]:
        (category, kind), pos = self._heads[group], self.lines.heads[group][2]
        return tags_of(self._class(group), category, pos) if kind else (category or "MWE", *filter(None, [pos]))

    def _built(self, number: int) -> list[Entry]:
        return list(self._builder.listed(self.row(number), self.document))

    def _forms(self) -> list[str]:
        return [" ".join(text.split()) for text, _ in self.lines]

    def _is_variant(self, form: str, number: int) -> bool:
        return self.ways[self.lines.groups[number]][0] == VARIANTS or not self._builder.notation.is_plain(form)

    def _fits(self, group: int, sizes: Collection[int]) -> bool:
        return self._has_models(self._class(group), sizes)


class DeferredStatements(DeferredFile):
    """A `.mwe` file, or the text that is made from a table."""

    def take_descriptions(self, statements: Sequence[Node]) -> None:
        """Find the first entry of each group among the statements that Lark has read."""
        firsts = {statement[1][1][2]: statement[2] for statement in statements if statement[0] == "entry"}
        self.described = [firsts[offset] for offset in self.lines.heads]

    def statement(self, number: int) -> Node:
        """Return an entry as Lark would give it, though its description is that of its group."""
        _, text, offset = self.lines.token(number)
        words = [("COMPONENT", word[0], offset + word.start()) for word in _WORD.finditer(text)]
        return "entry", ("components", *words), self.described[self.lines.groups[number]]

    @cached_property
    def _descriptions(self) -> Memo[int, Description]:
        def of_group(group: int) -> Description:
            try:
                return self._builder.classes.describe(("entry", None, self.described[group]), self.document)
            except LatticeError:
                if is_lenient(self.document):
                    return _FAULTY
                raise

        return Memo(of_group)

    def _scanned(self) -> tuple[Any, ...]:
        return entry_lines.of_statements(self.document.text)

    def _way(self, group: int) -> Way:
        description = self._descriptions[group]
        if description.is_joined or description is _FAULTY:
            return AT_ONCE, ()
        if DICTIONARY in (notation := description.values(NOTATION)):
            return LITERAL_TOO if LITERAL in notation else VARIANTS, ()
        if paradigm := description.properties.get("paradigm"):
            return UNITS, standing_apart(self._builder.paradigms.named(paradigm[0][0], paradigm[1]) or ())
        return WORDS, ()

    def _tags(self, group: int) -> tuple[str, ...]:
        return tags_of(self._descriptions[group])

    def _built(self, number: int) -> list[Entry]:
        words, description = self.statement(number)[1][1:], self._descriptions[self.lines.groups[number]]
        variants = self._builder.variants(words, description, self.document)
        return variants or [self._builder.entry(wording(words, self.document), description, self.document)]

    def _forms(self) -> list[str]:
        spelt: Memo[str, str] = Memo(lambda word: in_form(component_of(("", word, 0), self.document)), 1 << 18)
        has_lemmas = [way in (WORDS, UNITS) for way, _ in self.ways]
        return [
            "".join(map(spelt.__getitem__, text.split())).rstrip()
            if has_lemmas[group] and "/" in text
            else " ".join(text.split())
            for text, group in self.lines
        ]

    def _is_variant(self, form: str, number: int) -> bool:
        group = self.lines.groups[number]
        if self.ways[group][0] in (VARIANTS, LITERAL_TOO):
            return True
        typed = self.lines.token(number)[1].split()
        return has_implied_notation(typed, self._builder.notation) and self._descriptions[group].implies_notation

    def _samples(self) -> list[int]:
        """In a sheet, a fault in the first entry of a group has not stopped the loading."""
        if not is_lenient(self.document):
            return self.index.samples
        return [*self.index.samples, *dict(zip(self.lines.groups, count())).values()]

    def _states(self) -> object:
        return [self._descriptions[group].implies_notation for group in range(len(self.ways))]

    def _fits(self, group: int, sizes: Collection[int]) -> bool:
        description = self._descriptions[group]
        has_variants = self.ways[group][0] != WORDS or description.implies_notation
        return not has_variants or self._has_models(description, sizes)


class DeferredRows(DeferredFile):
    """An `.edbl` file, perhaps with another that has the schemas of its entries."""

    def take_descriptions(self, rows: Sequence[Node]) -> None:
        """Find the schemas of the first entry of each group among the rows that Lark has read."""
        schemas: dict[str, list[Node]] = {}
        for row in rows:
            if row[0] == "schema":
                schemas.setdefault(edbl_lines.key_of(row[1][1], row[2][1]), []).append(row)
        self.described = [schemas[key] for key, _, _ in self.lines.heads]

    def entry_keys(self) -> list[str]:
        """Return the key of each entry."""
        homographs = [homograph for _, homograph, _ in self.lines.heads]
        return [f"{form},{homographs[group]}" for form, group in zip(self._forms(), self.lines.groups, strict=True)]

    @cached_property
    def _schemas(self) -> Memo[int, tuple[Schema, ...]]:
        def of_group(group: int) -> tuple[Schema, ...]:
            size, tagset = len(self.lines.heads[group][2]), self._builder.tagset
            return tuple([edbl_file.schema_of(row, size, self.document, tagset) for row in self.described[group]])

        return Memo(of_group)

    def _scanned(self) -> tuple[Any, ...]:
        return edbl_lines.scanned([document.text for document in self.documents])

    def _way(self, group: int) -> Way:
        return WORDS, ()

    def _tags(self, group: int) -> tuple[str, ...]:
        return edbl_file.TAGS

    def _built(self, number: int) -> list[Entry]:
        (_, text, offset), group = self.lines.token(number), self.lines.groups[number]
        (_, homograph, signs), form = self.lines.heads[group], _LEMMA.sub("", text)
        components = [
            component_of(("", word, 0), self.document)._replace(inflects=sign == "+")
            for word, sign in zip(text.split(), signs, strict=True)
        ]
        place = self.document.place(("", form, offset))
        return [Entry(form, homograph, edbl_file.TAGS, tuple(components), self._schemas[group], place)]

    def _forms(self) -> list[str]:
        return [_LEMMA.sub("", text) if "/" in text else text for text, _ in self.lines]


KINDS: dict[str, type[DeferredFile]] = {".txt": DeferredList, ".mwe": DeferredStatements, ".edbl": DeferredRows}
