"""An entry of the lexicon: its components, and the schemas by which it shows in a text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from ..errors import Place
from ..parsing import Document, Node, Token

MOST_COMPONENTS = 9
ANY_GAP = 1 << 30
Condition = Callable[[int], bool]  # on the facts of a reading; see `tagset`


def fold(text: str) -> str:
    """The spelling under which forms and lemmas are compared."""
    return text.lower() if text.isascii() else unicodedata.normalize("NFC", text).lower()


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text) if "\\" in text else text


class Component(NamedTuple):
    form: str
    lemmas: tuple[str, ...]  # by which it inflects; several where tagsets disagree
    inflects: bool = False  # it gives the whole its morphology


class Restriction(NamedTuple):
    """How a word can be a component: by its form, or by a lemma on a reading that meets the condition."""

    by_form: bool
    by_lemma: bool
    condition: Condition | None = None
    node: Node = ()  # the condition as it was parsed


THIS_FORM = Restriction(by_form=True, by_lemma=False)
ANY_FORM = Restriction(by_form=False, by_lemma=True)
FORM_OR_LEMMA = Restriction(by_form=True, by_lemma=True)


class Schema(NamedTuple):
    spelling: str  # of the order, such as `3?12`
    order: tuple[int, ...]  # indexes of the components, as they come in the text
    gaps: tuple[int, ...]  # the most words allowed before each of those
    sure: bool
    restrictions: tuple[Restriction, ...]  # in canonical order


class Entry(NamedTuple):
    form: str
    homograph: int
    tags: tuple[str, ...]  # category, then part of speech and any others
    components: tuple[Component, ...]
    schemas: tuple[Schema, ...]
    place: Place


def in_order(sure: bool, restrictions: tuple[Restriction, ...]) -> Schema:
    """The components side by side, in canonical order."""
    size = len(restrictions)
    return Schema("123456789"[:size], tuple(range(size)), (0,) * size, sure, restrictions)


def schema(order: Token, sure: bool, restrictions: tuple[Restriction, ...], document: Document) -> Schema:
    spelling = order[1]
    if not re.fullmatch(r"[1-9](?:[?*]*[1-9])*", spelling):
        hint = "Write the components' numbers, with `?` or `*` between any two, as in `3?12`."
        raise document.error(order, f"`{spelling}` is not an order", hint)
    steps = re.findall(r"([?*]*)([1-9])", spelling)
    indexes = tuple([int(digit) - 1 for _, digit in steps])
    if sorted(indexes) != list(range(len(restrictions))):
        message = f"the order `{spelling}` does not fit {len(restrictions)} components"
        raise document.error(order, message, f"Use each number from 1 to {len(restrictions)} once.")
    gaps = tuple([ANY_GAP if "*" in gap else len(gap) for gap, _ in steps])
    return Schema(spelling, indexes, gaps, sure, restrictions)


def size_fault(size: int) -> str | None:
    if 2 <= size <= MOST_COMPONENTS:
        return None
    return f"an expression has 2 to {MOST_COMPONENTS} components, and this one has {size}"


def category_fault(category: str) -> str | None:
    """These characters would break a label such as `1:VID;2`."""
    return f"`{category}` is not a category" if re.search(r"[\s:;]", category) else None
