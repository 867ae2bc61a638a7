"""Where an MWE arc comes from: the line of a lexicon that matched, or the input."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..text.errors import Place

SURE_SCHEMA, AMBIGUOUS_SCHEMA = "sure schema", "ambiguous schema"
PARADIGM, DICTIONARY_FORM, PATTERN = "paradigm", "dictionary form", "pattern"


class Origin(NamedTuple):
    """What proposed an MWE. `str` shows it as in `sure schema 3?12 (verbs.mwe:14)`."""

    kind: str = ""  # one of the constants above, or a description such as `the input's labels`
    name: str = ""  # the schema as it is spelt, the paradigm's or the pattern's name, or the form in backquotes
    place: Place | None = None
    also: tuple[Place, ...] = ()  # the other productive entries that gave the same MWE

    def __str__(self) -> str:
        text = f"{self.kind} {self.name}" if self.name else self.kind
        for other in self.also:
            text += f" [also {other}]"
        return f"{text} ({self.place})" if self.place else text

    @classmethod
    def read(cls, text: str) -> Origin:
        """Return the origin that a stored lattice shows as this text. Unknown text is kept whole, as its `kind`."""
        opening = text.rfind(" (")
        while opening > 0 and text.count("(", opening) < text.count(")", opening):  # brackets in a file's name
            opening = text.rfind(" (", 0, opening)
        first, *also = text[: max(opening, 0)].split(" [also ")
        kinds = (SURE_SCHEMA, AMBIGUOUS_SCHEMA, PARADIGM, DICTIONARY_FORM, PATTERN)
        kind = next(filter(first.startswith, kinds), first)
        places = [_place(each[:-1]) for each in (text[opening + 2 :], *also)]
        origin = cls(kind, first[len(kind) + 1 :], places[0], tuple(places[1:]))
        return origin if str(origin) == text else cls(text)

    @property
    def file(self) -> str:
        """The name of the lexicon that has the line, or nothing for an MWE of the input."""
        return self.place.file if self.place else ""

    @property
    def where(self) -> str:
        """The file and line, or the description of an origin that has none."""
        return str(self.place or self)

    def has_line(self, place: Place) -> bool:
        """Return whether the line at this place gave the MWE, alone or together with others."""
        return str(place) in map(str, (self.place, *self.also))


UNKNOWN_ORIGIN = Origin()


def _place(text: str) -> Place:
    found = re.fullmatch(r"(.*):([0-9]{1,12})", text)
    return Place(found[1], int(found[2])) if found else Place(text)
