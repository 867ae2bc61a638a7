"""`.txt` files: one expression a line, and perhaps its category after a tab."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..errors import LatticeError, Place
from ..parsing import Document
from .entry import FORM_OR_LEMMA, MOST_COMPONENTS, Component, Entry, in_order, size_fault

_SCHEMAS = {size: (in_order(False, (FORM_OR_LEMMA,) * size),) for size in range(MOST_COMPONENTS + 1)}


def read(document: Document) -> Iterator[Entry]:
    for number, line in enumerate(document.text.split("\n"), 1):
        expression, _, category = re.sub(r"(?:^|\s)#.*", "", line).strip().partition("\t")
        words, category = expression.split(), category.strip() or "MWE"
        if not words:
            continue
        place = Place(document.name, number, line.index(words[0]) + 1, line, len(expression))
        if fault := size_fault(len(words)):
            raise LatticeError(fault, place, "Write one expression a line, with spaces between its words.")
        if re.search(r"[\s:;]", category):
            place = place.at(line.rindex(category) + 1, len(category))
            raise LatticeError(f"`{category}` is not a category", place, "Write one word, such as `VID`.")
        components = tuple([Component(word, (word,)) for word in words])
        yield Entry(" ".join(words), 0, (category,), components, _SCHEMAS[len(words)], place)
