"""From the words of a line and its description to its entries, whether on loading or when a sentence needs them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import partial

from ...model.sentence import SEPARATE
from ...model.tagset import Tagset
from ...text.documents import Document
from ...text.trees import Token
from ..codecs.headings import as_category
from ..codecs.list_reader import COLUMN, DEFAULT_CLASS, Row, plain_entry
from ..compounds.paradigms import Paradigms
from ..entry import FORM_OR_LEMMA, Component, Entry, in_order, size_fault
from ..naming.citations import CITED_AS
from .classes import Classes, Description, Reported, name_of
from .components import Wording, whole_of
from .notation import Notation
from .variants import DICTIONARY, LITERAL, NOTATION, Variants


class Builder:
    """It holds all the statements that an entry may draw on."""

    def __init__(self, tagset: Tagset, classes: Classes, paradigms: Paradigms, notation: Notation) -> None:
        self.classes, self.paradigms, self.notation = classes, paradigms, notation
        self.tagset = tagset
        self._variants = Variants(notation, tagset)
        self._models: dict[tuple[int, int], tuple[Description, Entry]] = {}  # a description is kept for its `id`

    def listed(self, row: Row, document: Document) -> Iterator[Entry]:
        """Yield the entries of a line of a list, which is in dictionary notation."""
        text, _, whole, _, pos = row
        place, (category, kind) = document.place(whole), self.settled(row.category, row.kind)
        if not kind and self.notation.is_plain(text):
            entry = plain_entry(text.split(), category, place)
            yield entry._replace(tags=(*entry.tags, pos)) if pos else entry
            return
        description = self.classes.named(kind or ("", DEFAULT_CLASS, whole[2]), document)
        model = partial(self.model, ("", text, whole[2]), description, document)
        for entry in self._variants.of_line(text, place, model, not kind):
            yield entry._replace(tags=tags_of(description, category, pos)) if category or pos else entry

    def settled(self, category: str, kind: Token | None) -> tuple[str, Token | None]:
        """Return the category and the class of a row. A cell under `Class` that names no class is a category."""
        if kind and kind[0] == COLUMN and name_of(kind) not in self.classes.statements:
            return category or as_category(kind[1]), None
        return category, kind

    def variants(self, words: Sequence[Token], description: Description, document: Document) -> list[Entry]:
        """Return the entries of a `.mwe` statement that is in dictionary notation, and none for another."""
        typed = [word[1] for word in words]
        ways = description.values(NOTATION)
        if has_implied_notation(typed, self.notation) and description.implies_notation:
            ways = [LITERAL, DICTIONARY]
        if DICTIONARY not in ways:
            return []
        text, whole = (
            re.sub(r"\\([:#])|^\\(?=sure |ambiguous |[A-Z]{3})", r"\1", " ".join(typed)),
            whole_of(words, document),
        )
        model = partial(self.model, whole, description, document)
        return list(self._variants.of_line(text, document.place(whole), model, LITERAL in ways))

    def model(self, whole: Token, description: Description, document: Document, size: int) -> Entry:
        """Return an entry of so many words with this description, for the variants of a line to copy."""
        if "paradigm" in description.properties:
            hint = "Give its class a schema, or write its words as `form/lemma` in a .mwe file."
            raise document.error(whole, "an entry in dictionary notation cannot have a paradigm", hint)
        key = id(description), size
        if key not in self._models:
            words = Wording(whole, "", (Component("", ()),) * size, ())
            self._models[key] = description, self.entry(words, description, document)
        return self._models[key][1]

    def entry(self, words: Wording, description: Description, document: Document) -> Entry:
        whole, size = words.whole, len(words.components)
        if fault := size_fault(size, least=1):
            raise document.error(whole, fault)
        paradigm = description.properties.get("paradigm")
        if not (description.lines or paradigm):
            hint = "Name a class after the `:`, or add an indented line such as `ambiguous in order : %`."
            raise document.error(whole, "this entry has no schema", hint)
        schemas = self.classes.schemas(description, size, whole, document) or (
            in_order(False, (FORM_OR_LEMMA,) * size),
        )
        components = list(words.components)
        for number in description.numbers("inflects", size):
            components[number - 1] = components[number - 1]._replace(inflects=True)
        if guess := description.values("guess"):
            for number in description.numbers("guess", size, 1):
                components[number - 1] = components[number - 1]._replace(guess=tuple(guess[1:]))
        if slots := [component.slot for component in components if component.slot]:
            if any(each.is_joined for each in schemas):
                raise document.error(whole, "a schema with `+` cannot match a slot", "Give the one word an entry.")
            for slot in slots:
                self.tagset.bit(slot)  # a fact must be asked about before any reading is seen
        entry = Entry(
            words.form,
            (description.numbers("homograph", None) or [0])[0],
            tags_of(description),
            tuple(components),
            schemas,
            document.place(whole),
            description.barred,
            cited_as=_citation(description, components),
        )
        if (made := self.paradigms.given_to(entry, words, paradigm[0][0], paradigm[1]) if paradigm else entry) is None:
            raise Reported
        return made


def tags_of(description: Description, category: str = "", pos: str = "") -> tuple[str, ...]:
    """Return the tags of the entries that have this description. A row of a list may have the first two of its own."""
    tags = [category] if category else description.values("category") or ["MWE"]
    tags += [*([pos] if pos else description.values("pos")), *description.values("tags")]
    return (*tags, *[SEPARATE] * (description.values("parse") == ["apart"]))


def has_implied_notation(typed: Sequence[str], notation: Notation) -> bool:
    """Return whether the words of a `.mwe` entry have a placeholder, and none of that language's own marks."""
    return notation.has_placeholder(typed) and not re.search(r"[\\/[{]", "".join(typed))


def _citation(description: Description, components: Sequence[Component]) -> str:
    """Return the citation form that an entry states. That of a productive entry has its slots, in any order."""
    citation = " ".join(description.values(CITED_AS))
    slots = [component.form for component in components if component.slot]
    for slot in slots if citation else ():
        if citation.count(slot) != slots.count(slot):
            tokens, document = description.properties[CITED_AS]
            message = f"this citation form must have `{slot}` as often as its entry does"
            raise document.error(tokens[0], message, "The lemma of the word in the slot takes its place.")
    return citation
