"""DELAC, the dictionary of compound lemmas, in Multiflex's notation and in LabEL's.

carte(carte.N21:fs) postale(postal.A76:fs),NC_NN+Conc
actor(N040) secundário(A001),N+NA+Hum
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from ..text.documents import STRICT, Log
from ..text.errors import LatticeError, Place
from ..text.normalisation import unescaped
from ..text.sources import Source
from .delaf import DelaCodes
from .lines import cut, escaped, numbered, plain
from .paradigm import MOST_UNITS

_ANNOTATION = r"\((?:[^()\\]|\\.)*\)"
_PIECE = re.compile(rf"{_ANNOTATION}|\\.|.")
_FIELDS = re.compile(r"(?:((?:[^.\\]|\\.)*)\.)?((?:[^.:\\]|\\.)*)(?::(.*))?")
_BRACKETS = {"]": "[", "}": "{"}
_EXAMPLE = "An entry looks like `air brake(brake.N1:s),NC_XXN` or `ponto(N201) de vista,N+NDN`."


class Annotation(NamedTuple):
    """What is said of a unit that inflects. The simple words supply a lemma or a reading that is left out."""

    code: str
    lemma: str | None = None
    reading: str | None = None  # the letters of the features that the unit has as it is written

    @property
    def pos(self) -> str:
        """The part of speech that its code starts with."""
        return part_of_speech(self.code)


class Unit(NamedTuple):
    """A run of letters, one other character, or a whole compound inside another."""

    text: str
    annotation: Annotation | None = None


class Compound(NamedTuple):
    """An entry of a DELAC."""

    units: tuple[Unit, ...]
    paradigm: str  # in LabEL's notation, just the part of speech
    codes: tuple[str, ...] = ()
    comment: str = ""
    place: Place = Place("")

    @property
    def lemma(self) -> str:
        """The text of its units, joined."""
        return "".join([unit.text for unit in self.units])

    @property
    def pos(self) -> str:
        """The part of speech that the name of its paradigm starts with."""
        return part_of_speech(self.paradigm)


def part_of_speech(code: str) -> str:
    """Return the part of speech in a code, such as `N` for `N21`, `NC_NN` and `N0NA`."""
    start = re.split(r"[\d\s_;:/\\+-]", code, maxsplit=1)[0]
    return start[:-1] if start in ("NC", "AC", "VC", "ADVC") else start


def read_alphabet(source: Source) -> frozenset[str]:
    """Return the letters of an Alphabet.txt. A line such as `#AZ` is a range."""
    letters: set[str] = set()
    for _, text in numbered(source):
        is_range = len(text) == 3 and text[0] == "#"
        letters.update(map(chr, range(ord(text[1]), ord(text[2]) + 1)) if is_range else "".join(text.split()))
    return frozenset(letters)


def read_delac(source: Source, alphabet: Collection[str] | None = None, log: Log = STRICT) -> Iterator[Compound]:
    """Yield the entries of a DELAC. Malformed lines go to the log."""
    for number, text in numbered(source):
        if text[0] != "/":
            try:
                yield parse_compound(Place(source.name, number, text=text), alphabet)
            except LatticeError as error:
                log.error("syntax", error)


def parse_compound(place: Place, alphabet: Collection[str] | None = None) -> Compound:
    """Return the entry that the text of `place` spells."""
    stretches: list[tuple[list[str], Annotation | None]] = []
    pieces: list[str] = []
    for found in _PIECE.finditer(place.text):
        piece = found[0]
        if piece == ",":
            break
        if piece in ("(", ")"):
            hint = f"Write `\\{piece}` for a bracket that is part of the compound."
            raise LatticeError(f"this `{piece}` has no partner", place.at(found.start() + 1), hint)
        if piece[0] == "(":
            here = place.at(found.start() + 1, len(piece))
            if not pieces or pieces[-1].isspace():
                raise LatticeError("this annotation follows no word", here, "Leave no space before its bracket.")
            stretches.append((pieces, _annotation(piece[1:-1], here)))
            pieces = []
        else:
            pieces.append(piece)
    else:
        raise LatticeError("this entry has no `,` before its paradigm", place.at(len(place.text)), _EXAMPLE)
    while pieces and pieces[-1].isspace():
        pieces.pop()
    name, codes, readings, comment = DelaCodes.parse(place.text[found.end() :])
    tail = place.at(found.end() + 1, len(place.text) - found.end())
    if readings or "." in name:
        raise LatticeError("this is a line of a DELAF or DELACF, not of a DELAC", tail, _EXAMPLE)
    if "," in name:
        raise LatticeError("this entry has a second `,`", tail, "Write `\\,` for a comma that is part of the compound.")
    if any(annotation and annotation.lemma is None for _, annotation in stretches):
        alphabet = None  # a word that is to be looked up must be whole
    units = [unit for stretch in [*stretches, (pieces, None)] for unit in _units(*stretch, alphabet)]
    if not (name and units):
        raise LatticeError(f"this entry has no {'paradigm' if units else 'words'}", place.at(found.end()), _EXAMPLE)
    if len(units) > MOST_UNITS:
        raise LatticeError(f"this entry has more than {MOST_UNITS} units", place)
    return Compound(tuple(units), name, codes, comment, place)


def _annotation(text: str, place: Place) -> Annotation:
    found = _FIELDS.fullmatch(text)
    if not (found and found[2].strip()):
        hint = "Write `(lemma.CODE:features)`, as in `(postal.A76:fs)`, or just `(CODE)`."
        raise LatticeError("this annotation is malformed", place, hint)
    lemma, code, reading = found.groups()
    if ":" in (reading or ""):
        raise LatticeError("this annotation has several readings", place, "Give the one that the word has here.")
    return Annotation(unescaped(code.strip()), plain((lemma or "").strip()) or None, (reading or "").strip() or None)


def _units(pieces: list[str], annotation: Annotation | None, alphabet: Collection[str] | None) -> list[Unit]:
    """Return some units. The annotation goes to the last, to a compound in brackets, or to one spelt as its lemma."""
    text = plain("".join(pieces))
    if annotation is None:
        return list(map(Unit, cut(text, alphabet)))
    if (opening := _BRACKETS.get(pieces[-1])) and opening in pieces[:-2]:
        start = len(pieces) - 3 - pieces[-3::-1].index(opening)
        before, last = cut(plain("".join(pieces[:start])), alphabet), plain("".join(pieces[start + 1 : -1]))
    else:
        units, own = cut(text, alphabet), cut(annotation.lemma or "", alphabet)
        size = len(own) if units[-len(own) :] == own else 1
        before, last = units[:-size], "".join(units[-size:])
    return [*map(Unit, before), Unit(last, annotation)]


def delac_line(compound: Compound) -> str:
    """Return an entry as a line of a DELAC."""
    parts = []
    for text, annotation in compound.units:
        written = escaped(text, ",/=()[]{}")
        if annotation:
            code, lemma, reading = annotation
            written = f"[{written}]" if len(cut(text)) > 1 else written
            written += f"({escaped(lemma, ',.=():') + '.' if lemma else ''}{escaped(code, '.():')}"
            written += f":{reading})" if reading else ")"
        parts.append(written)
    return f"{''.join(parts)},{DelaCodes(compound.paradigm, compound.codes, (), compound.comment)}"
