"""The one builder of entries, from the statement of any kind of file, on loading or when a sentence needs it."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from functools import cache, partial

from ...text.documents import Document
from ...text.errors import Place
from ...text.trees import Token
from ..entry import FORM_OR_LEMMA, Component, Entry, Schema, in_order, size_fault
from ..naming.citations import CITED_AS
from ..statements import DICTIONARY, LITERAL, NOTATION, EntryStatement
from .classes import AlreadyReported, FullDescription
from .components import Wording, whole_of, wording
from .definitions import Definitions
from .variants import Variants


class Builder:
    """Makes entries from their statements, once all the definitions are known."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self._notation = definitions.notation
        self._variants = Variants(definitions.notation, definitions.tagset)
        self._models: dict[tuple[int, int], tuple[FullDescription, Entry]] = {}  # a description is kept for its `id`

    def entries(self, statement: EntryStatement, description: FullDescription, document: Document) -> list[Entry]:
        """Return the entry of a statement, or one for each of its variants if it is in dictionary notation.

        An entry that holds others in brackets is not complete until `nesting` has put those in.
        """
        typed = [word.text for word in statement.words]
        ways = self.notation_of(typed, description)
        if not (DICTIONARY in ways or description.listed):
            return [self._entry(wording(statement.words, document, statement.form), description, document)]
        text, whole = " ".join(typed), whole_of(statement.words, document)
        if not ways:
            return [_plain_entry(typed, description.plain_tags, document.place(whole))]
        if not description.listed:
            text = re.sub(r"\\([:#])|^\\(?=sure |ambiguous |[A-Z]{3})", r"\1", text)
        model = partial(self.model, whole, description, document)
        return list(self._variants.of_line(text, document.place(whole), model, LITERAL in ways))

    def notation_of(self, typed: Sequence[str], description: FullDescription) -> Collection[str]:
        """Return the values of the property `notation` that an entry with these words states or implies."""
        if description.listed:
            if description.has_class:
                return [DICTIONARY]
            return [] if self._notation.is_plain(" ".join(typed)) else [LITERAL, DICTIONARY]
        if self._notation.is_implied(typed) and description.implies_notation:
            return [LITERAL, DICTIONARY]
        return description.values(NOTATION)

    def model(self, whole: Token, description: FullDescription, document: Document, size: int) -> Entry:
        """Return an entry of so many words with this description, for the variants of a line to copy."""
        if "paradigm" in description.properties:
            hint = "Give its class a schema, or write its words as `form/lemma` in a .mwe file."
            raise document.error(whole, "an entry in dictionary notation cannot have a paradigm", hint)
        key = id(description), size
        if key not in self._models:
            words = Wording(whole, "", (Component("", ()),) * size, ())
            self._models[key] = description, self._entry(words, description, document)
        return self._models[key][1]

    def _entry(self, words: Wording, description: FullDescription, document: Document) -> Entry:
        whole, size = words.whole, len(words.components)
        if fault := size_fault(size, least=1):
            raise document.error(whole, fault)
        paradigm = description.properties.get("paradigm")
        if not (description.lines or paradigm):
            hint = "Name a class after the `:`, or add an indented line such as `ambiguous in order : %`."
            raise document.error(whole, "this entry has no schema", hint)
        schemas = self.definitions.classes.schemas(description, size, whole, document) or _side_by_side(size)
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
                self.definitions.tagset.bit(slot)  # a fact must be asked about before any reading is seen
        entry = Entry(
            words.form,
            (description.numbers("homograph", None) or [0])[0],
            description.tags,
            tuple(components),
            schemas,
            document.place(whole),
            description.barred,
            cited_as=_citation(description, components),
        )
        if not paradigm:
            return entry
        if (made := self.definitions.paradigms.given_to(entry, words, paradigm.values[0], paradigm.document)) is None:
            raise AlreadyReported
        return made


@cache
def _side_by_side(size: int) -> tuple[Schema, ...]:
    """Return the one schema of words that stand together in their order, each in its form or as a lemma."""
    return (in_order(False, (FORM_OR_LEMMA,) * size),)


def _plain_entry(words: Sequence[str], tags: tuple[str, ...], place: Place) -> Entry:
    """Return the entry for a line of a list that has neither a class nor any notation."""
    components = tuple([Component(word, (word,)) for word in words])
    return Entry(" ".join(words), 0, tags, components, _side_by_side(len(words)), place)


def _citation(description: FullDescription, components: Sequence[Component]) -> str:
    """Return the citation form that an entry states. That of a productive entry has its slots, in any order."""
    citation = " ".join(description.values(CITED_AS))
    slots = [component.form for component in components if component.slot]
    for slot in slots if citation else ():
        if citation.count(slot) != slots.count(slot):
            tokens, document = description.properties[CITED_AS]
            message = f"this citation form must have `{slot}` as often as its entry does"
            raise document.error(tokens[0], message, "The lemma of the word in the slot takes its place.")
    return citation
