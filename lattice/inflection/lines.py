"""What the DELA formats share: their lines, their escapes, and how a text is cut into units."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator
from itertools import groupby

from ..text.errors import LatticeError, Place
from ..text.sources import BOM, Source

# DELA's `=`, a space or a hyphen. In memory it is Unicode's double hyphen, so that `\=` can be a plain `=`.
EITHER = "\u2e40"

_SPECIAL = re.compile(r"\\(.)|=")


def numbered(source: Source) -> Iterator[tuple[int, str]]:
    """Yield each line that is not empty after its number, trimmed and with composed accents."""
    number = 0
    for raw in source.lines():
        if raw == "\0":
            hint = "A compiled dictionary (.bin) cannot be read: give the .dic that it was made from."
            raise LatticeError("this is not a text file", Place(source.name), hint)
        for line in raw.rstrip("\r\n").split("\r"):
            number += 1
            if not line.isascii():
                line = unicodedata.normalize("NFC", line.removeprefix(BOM))  # `cat` leaves marks inside a file
            if line := line.strip():
                yield number, line


def settings(source: Source) -> Iterator[tuple[str, str, Place]]:
    """Yield the two sides and the place of each line `name : value`, in a file with `#` comments."""
    for number, line in numbered(source):
        if text := line.partition("#")[0].strip():
            name, colon, value = text.partition(":")
            place = Place(source.name, number, text=line)
            if not (colon and name.strip() and value.strip()):
                raise LatticeError("this line is not of the form `name : value`", place)
            yield name.strip(), value.strip(), place


def pointing(place: Place, word: str) -> Place:
    """Return the place of this word's last occurrence in the line."""
    return place.at(place.text.rfind(word) + 1, len(word)) if word else place


def cut(text: str, alphabet: Collection[str] | None = None) -> list[str]:
    """Return the units of a text: runs of letters, and other characters. The letters are Unicode's by default."""
    is_letter = alphabet.__contains__ if alphabet else lambda character: unicodedata.category(character)[0] in "LM"
    return [unit for letters, run in groupby(text, is_letter) for unit in (["".join(run)] if letters else run)]


def plain(text: str) -> str:
    """Return a form or lemma without its escapes."""
    return _SPECIAL.sub(lambda found: found[1] or EITHER, text)


def escaped(text: str, special: str) -> str:
    """Return a text with a backslash before each backslash and each special character."""
    for character in "\\" + special:
        if character in text:
            text = text.replace(character, "\\" + character)
    return text.replace(EITHER, "=")
