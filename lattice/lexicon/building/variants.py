"""The entries that a line in dictionary notation stands for: one for each variant, all with the line as their form."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...model.tagset import Tagset
from ...text.errors import LatticeError, Place
from ...text.normalisation import plain_spelling
from ..entry import Component, Entry, Schema, fold, size_fault
from .notation import Notation, Variant
from .schemas import for_variant

Model = Callable[[int], Entry]
"""Gives an entry with the line's tags and schemas, for a number of words."""


class Variants:
    """Makes the entries of lines in dictionary notation. Variants of the same shape share their schemas."""

    def __init__(self, notation: Notation, tagset: Tagset) -> None:
        self._notation = notation
        self._tagset = tagset
        # By the model's schemas, which are kept for their `id`, and by what the notation says of each component.
        self._schemas: dict[object, tuple[object, tuple[Schema, ...]]] = {}

    def of_line(self, text: str, place: Place, model: Model, has_literal: bool) -> Iterator[Entry]:
        """Yield the entries of a line. With `has_literal`, its words just as they are typed are a variant too."""
        for components in rows_of(text, place, self._notation, has_literal):
            yield self._entry(text, place, components, model(len(components)))

    def _entry(self, text: str, place: Place, components: tuple[Component, ...], model: Entry) -> Entry:
        for component in components:
            if component.varies:
                add_forms(component.lemmas[0], self._tagset)
        key = id(model.schemas), *[(c.free, c.varies, c.is_clitic) for c in components]
        if key not in self._schemas:
            self._schemas[key] = model.schemas, tuple([for_variant(each, components) for each in model.schemas])
        # The class counts the inflecting word from either end, and passes over clitics.
        stressed, own = [index for index, c in enumerate(components) if not c.is_clitic], list(components)
        for number, component in enumerate(model.components):
            index = stressed[min(number, len(stressed) - 1)]
            if component.inflects:
                own[index] = own[index]._replace(inflects=True)
            if component.guess:
                own[index] = own[index]._replace(guess=component.guess)
        schemas, cited = self._schemas[key][1], model.cited_as or text
        return Entry(text, model.homograph, model.tags, tuple(own), schemas, place, model.barred, (), cited, True)


def rows_of(text: str, place: Place, notation: Notation, has_literal: bool) -> Iterator[tuple[Component, ...]]:
    """Yield the components of each of a line's variants that is an expression."""
    found, variants = False, notation.variants(text, place)
    typed = tuple([Component(word, (word,)) for word in plain_spelling(text).split()])
    if has_literal and all(variant.components != typed for variant in variants):
        variants.append(Variant(typed, False))
    is_cut = len(typed) == 1 and any(len(variant.components) > 1 for variant in variants)
    for components, has_placeholder in variants:
        # One word is left of `beat sb`, and is no expression. `well-known` may be one, as may a word that is cut.
        is_simple = components[0].form.isalpha() and not (is_cut and components == typed)
        is_word = len(components) == 1 and (has_literal or has_placeholder or is_simple)
        if is_word or all(component.is_clitic for component in components):
            continue
        if fault := size_fault(len(components), least=1):
            raise LatticeError(fault, place)
        found = True
        yield components
    if not found:
        apart = " apart from its placeholders" * any(variant.has_placeholder for variant in variants)
        raise LatticeError(f"this expression has only one word{apart}", place, "Give it more, or put `#` before it.")


def add_forms(lemma: str, tagset: Tagset) -> None:
    """Tell the tagset that the forms in a lemma such as `my/your` count as that lemma, unless it knows."""
    if "/" in lemma and fold(lemma) not in tagset.forms.get(fold(lemma.partition("/")[0]), ()):
        tagset.add_listing("FORMS", lemma, lemma.split("/"))
