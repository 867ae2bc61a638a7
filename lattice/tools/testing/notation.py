"""Reads a sentence that is written on one line, as in `He [took/take:v,past] her coat:n/coat:v [off].`"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.sentence import Reading, stacked
from ...text.errors import LatticeError, Place

_PIECE = re.compile(r"(?P<space>\s+)|(?P<word>(?:\\.|\[\w+\]=|[^\s\[\]\\])+)|.")  # `Person[abs]=3` is a tag
_OPENING = re.compile(r"[(\"«“¿¡](?=\w)")
_CLOSING = re.compile(r"(?<=[^/])(?:\.\.\.|[.,;:?!…)\"»”])$")
_WORD = re.compile(r"(.[^/:]*?)([/:].*?)?(?:>([0-9]{1,4}))?")
_FIGURE = re.compile(r"[0-9]+(?:[:/][0-9]+)+")  # a time or a date
_SUBREADING = re.compile(r"\+(?=[^,+:]*:)")
_HIDDEN = 0xF0000  # an escaped character waits in a private plane, where no regex sees it


class ExampleWord(NamedTuple):
    """A word of such a sentence, with the analyses and the head that are written on it."""

    form: str
    readings: tuple[Reading, ...] = ()
    head: int | None = None  # counted from 1; 0 is the root
    marked: bool = False  # it is in brackets
    spaced: bool = True  # a space comes before it


def tokens(text: str, place: Place) -> list[ExampleWord]:
    """Return the words of an example, whose text starts at `place`."""
    found: list[ExampleWord] = []
    opened, spaced, before = None, False, 0
    for piece in _PIECE.finditer(text):
        here = place.at(place.column + piece.start(), len(piece[0]))
        if piece["word"]:
            if found and not spaced and re.match(r"[/:]\w|>\d", piece[0]):
                raise LatticeError("this analysis follows a bracket", here, "Write it inside: `[took/take:v]`.")
            for word in _unglued(_hidden(piece[0])):
                token = ExampleWord(word) if _FIGURE.fullmatch(word) else _token(word, here)
                found.append(token._replace(marked=opened is not None, spaced=spaced))
                spaced = False
        elif piece[0] == "[" and opened is None:
            opened, before = here, len(found)
        elif piece[0] == "]" and opened is not None and len(found) > before:
            opened = None
        elif not piece["space"]:
            hint = f"Brackets go around the words that the example is about. For the character, write `\\{piece[0]}`."
            raise LatticeError(f"did not expect `{piece[0]}` here", here, hint)
        spaced = spaced or bool(piece["space"])
    if opened is not None:
        raise LatticeError("this `[` is not closed", opened)
    if not found:
        raise LatticeError("this example has no words", place)
    if strays := [token for token in found if (token.head or 0) > len(found)]:
        message = f"the head of `{strays[0].form}` is word {strays[0].head}, and there are only {len(found)}"
        raise LatticeError(message, place.at(place.column, len(text)))
    return found


def glosses(text: str, place: Place) -> Iterator[ExampleWord]:
    """Yield the words of a `#=` line, each with its analyses."""
    for word in re.finditer(r"(?:\\.|\S)+", text):
        here = place.at(place.column + word.start(), len(word[0]))
        token = _token(_hidden(word[0]), here)
        if not token.readings or token.head is not None:
            fault = "has a head" if token.readings else "has no analysis"
            raise LatticeError(f"`{token.form}` {fault}", here, "A glossary's words look like `took/take:v,past`.")
        yield token


def gloss(form: str, readings: Sequence[Reading]) -> str:
    """Return a word with its analyses, spelt as `glosses` reads it."""

    def level(reading: Reading, is_sub: bool) -> str:
        lemma = "" if reading.lemma == form.lower() and reading.tags else _escaped(reading.lemma, "/:+,")
        tags = ",".join([_escaped(tag, "/+,") for tag in reading.tags])
        return f"{lemma}:{tags}" if tags or is_sub else lemma

    spelt = "/".join(["+".join([level(r, n > 0) for n, r in enumerate(each.levels())]) for each in readings])
    return _escaped(form, "/:") + ("" if spelt.startswith(":") else "/") + spelt


def plain_text(words: Sequence[ExampleWord]) -> str:
    """Return the running text of these words, without analyses or brackets."""
    return "".join([" " * word.spaced + word.form for word in words]).strip()


def _unglued(word: str) -> list[str]:
    """Return a word in pieces, with each mark of punctuation at either end as a word of its own."""
    before, after = list[str](), list[str]()
    if _OPENING.match(word):
        before, word = [word[0]], word[1:]
    while word != "..." and (mark := _CLOSING.search(word, max(len(word) - 3, 0))):
        after, word = [mark[0], *after], word[: mark.start()]
    return [*before, word, *after]


def _token(word: str, place: Place) -> ExampleWord:
    found = _WORD.fullmatch(word)
    assert found is not None
    form, analyses = _shown(found[1]), found[2].removeprefix("/").split("/") if found[2] else []
    if "" in analyses:
        raise LatticeError("no analysis follows this `/`", place, "Write `form/lemma:tag,tag`, or `\\/` for a slash.")
    readings = [stacked([_level(text, form) for text in _SUBREADING.split(each)], place=place) for each in analyses]
    return ExampleWord(form, tuple(readings), int(found[3]) if found[3] else None)


def _level(text: str, form: str) -> Reading:
    lemma, _, tags = text.partition(":")
    return Reading(_shown(lemma) or form.lower(), tuple([_shown(tag) for tag in tags.split(",") if tag]))


def _hidden(text: str) -> str:
    return re.sub(r"\\(.)", lambda found: chr(_HIDDEN + ord(found[1])) if found[1] < "\uffff" else found[1], text)


def _shown(text: str) -> str:
    return re.sub("[\U000f0000-\U000ffffe]", lambda found: chr(ord(found[0]) - _HIDDEN), text)


def _escaped(text: str, special: str) -> str:
    return re.sub(rf"[\\\s{special}]|>(?=[0-9])", r"\\\g<0>", text)
