"""The one builder of entries, from the statement of any kind of file, on loading or when a sentence needs it."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from functools import cache

from ...text.documents import Document
from ...text.errors import Place
from ...text.trees import Token
from ..entry import FORM_OR_LEMMA, Component, Entry, Schema, in_order, size_fault
from ..naming.citations import CITED_AS
from ..statements import DICTIONARY, LITERAL, NOTATION, EntryStatement
from .classes import AlreadyReported, FullDescription
from .components import Wording, whole_of, wording
from .definitions import Definitions
from .schemas import for_variant
from .variants import add_forms, rows_of


class Builder:
    """Makes entries from their statements, once all the definitions are known."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self._notation = definitions.notation
        self._models: dict[tuple[int, int], tuple[FullDescription, Entry]] = {}  # a description is kept for its `id`
        # Variants share their schemas if their model's schemas, which are kept likewise, and their shapes are the same.
        self._variant_schemas: dict[object, tuple[object, tuple[Schema, ...]]] = {}

    def entries(self, statement: EntryStatement, description: FullDescription, document: Document) -> list[Entry]:
        """Return the entry of a statement, or one for each of its variants if it is in dictionary notation.

        An entry that holds others in brackets is not complete until `nesting` has put those in.
        """
        typed = [word.text for word in statement.words]
        ways = self.notation_of(typed, description)
        if not (DICTIONARY in ways or description.listed):
            return [self._entry(wording(statement.words, document, statement.form), description, document)]
        text, whole = " ".join(typed), whole_of(statement.words, document)
        place = document.place(whole)
        if not ways:
            return [_plain_entry(typed, description.plain_tags, place)]
        if not description.listed:
            text = re.sub(r"\\([:#])|^\\(?=sure |ambiguous |[A-Z]{3})", r"\1", text)
        rows = rows_of(text, place, self._notation, LITERAL in ways)
        return [self._variant(text, place, row, self.model(whole, description, document, len(row))) for row in rows]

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

    def _variant(self, text: str, place: Place, components: tuple[Component, ...], model: Entry) -> Entry:
        """Return the entry for one variant of a line, with the properties and schemas of its model."""
        for component in components:
            if component.varies:
                add_forms(component.lemmas[0], self.definitions.tagset)
        key = id(model.schemas), *[(c.free, c.varies, c.is_clitic) for c in components]
        if key not in self._variant_schemas:
            self._variant_schemas[key] = model.schemas, tuple([for_variant(each, components) for each in model.schemas])
        # The class counts the inflecting word from either end, and passes over clitics.
        stressed, own = [index for index, c in enumerate(components) if not c.is_clitic], list(components)
        for number, component in enumerate(model.components):
            index = stressed[min(number, len(stressed) - 1)]
            if component.inflects:
                own[index] = own[index]._replace(inflects=True)
            if component.guess:
                own[index] = own[index]._replace(guess=component.guess)
        schemas, cited = self._variant_schemas[key][1], model.cited_as or text
        return Entry(text, model.homograph, model.tags, tuple(own), schemas, place, model.barred, (), cited, True)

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
