"""DELAF and DELACF, the dictionaries of inflected words and compounds: `form,lemma.POS+code:features/comment`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..caching.memo import Memo
from ..text.errors import LatticeError, Place
from ..text.normalisation import unescaped
from ..text.sources import Source
from .lines import EITHER, escaped, numbered, plain

_FORM = re.compile(r"((?:[^,\\]|\\.)*),")
# Multiflex leaves the full stops of a lemma unescaped, so the lemma runs to the last one before any code.
_LEMMA = re.compile(r"((?:[^.\\]|\\.)*(?:\.(?:[^.+:/\\]|\\.)*)*)\.")
_PARTS = re.compile(r"([+:]?)((?:[^+:/\\]|\\.)*)")
_EXAMPLE = "A line looks like `air brakes,air brake.N+Conc:p`."


class DelafEntry(NamedTuple):
    """A line of a DELAF or DELACF: one form with its lemma and readings."""

    form: str
    lemma: str
    pos: str
    codes: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()  # each a string of feature letters, in any order
    comment: str = ""
    number: int = 0  # in its file


class DelaCodes(NamedTuple):
    """The end of a line, such as `N+Hum:ms:fs/comment`. In a DELAC, `name` is that of a paradigm."""

    name: str
    codes: tuple[str, ...]
    readings: tuple[str, ...]
    comment: str

    @classmethod
    def parse(cls, text: str) -> DelaCodes:
        """Return the parts of such a text, without their escapes."""
        parts: dict[str, list[str]] = {"": [], "+": [], ":": []}
        at = 0
        while text[at:] not in ("", "\\") and text[at] != "/" and (found := _PARTS.match(text, at)):
            if part := unescaped(found[2].strip()):
                parts[found[1]].append(part)
            at = found.end()
        return cls("".join(parts[""]), tuple(parts["+"]), tuple(parts[":"]), text[at + 1 :])

    def __str__(self) -> str:
        codes = "+".join([escaped(code, "+:/.") for code in (self.name, *self.codes)])
        readings = "".join([":" + escaped(reading, "+:/") for reading in self.readings])
        return f"{codes}{readings}/{self.comment}" if self.comment else codes + readings


def read_delaf(source: Source, faulty: Callable[[LatticeError], None] | None = None) -> Iterator[DelafEntry]:
    """Yield the entries as they are read. A line with `=` gives two: one with spaces, and one with hyphens.

    A malformed line goes to `faulty`, or else stops the reading.
    """
    descriptions = Memo(DelaCodes.parse)  # a large dictionary has a few hundred, which its lines then share
    for number, text in numbered(source):
        if text[0] == "/":
            continue
        form, _, rest = text.partition(",")
        lemma, _, tail = rest.partition(".")
        try:
            if not tail or "\\" in text or "=" in text or "." in tail:
                form, lemma, tail = _split(Place(source.name, number, text=text))
            form, lemma = form.strip(), lemma.strip()
            pos, codes, readings, comment = descriptions[tail]
            if not (form and pos):
                missing, column = ("part of speech", len(text) - len(tail) + 1) if form else ("form", 1)
                raise LatticeError(f"this line has no {missing}", Place(source.name, number, column, text), _EXAMPLE)
        except LatticeError as error:
            if faulty is None:
                raise
            faulty(error)
            continue
        if EITHER in form or EITHER in lemma:
            for mark in " -":
                spelt = form.replace(EITHER, mark)
                yield DelafEntry(spelt, lemma.replace(EITHER, mark) or spelt, pos, codes, readings, comment, number)
        else:
            yield DelafEntry(form, lemma or form, pos, codes, readings, comment, number)


def _split(place: Place) -> tuple[str, str, str]:
    text = place.text
    if not (form := _FORM.match(text)):
        raise LatticeError("this line has no `,` after its form", place.at(len(text)), _EXAMPLE)
    if not (lemma := _LEMMA.match(text, form.end())):
        hint = _EXAMPLE + " This one looks like a DELAC's, which `lattice inflect` inflects." * ("(" in text)
        raise LatticeError("this line has no `.` before its part of speech", place.at(form.end() + 1), hint)
    return plain(form[1]), plain(lemma[1]), text[lemma.end() :]


def delaf_line(line: DelafEntry) -> str:
    """Return an entry as a line of a DELAF, with the lemma in full."""
    description = DelaCodes(line.pos, line.codes, line.readings, line.comment)
    return f"{escaped(line.form, ',./=')},{escaped(line.lemma, ',./=')}.{description}"
