"""The variants of a line in dictionary notation, each of which becomes an entry with the line as its form."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.tagset import Tagset
from ...text.errors import LatticeError, Place
from ...text.normalisation import plain_spelling
from ..entry import Component, fold, size_fault
from .notation import Notation, Variant


def rows_of(text: str, place: Place, notation: Notation, has_literal: bool) -> Iterator[tuple[Component, ...]]:
    """Yield the components of each variant that is an expression. With `has_literal`, the typed words are one too."""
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
