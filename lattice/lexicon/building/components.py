"""The words of an entry in a `.mwe` file: components, slots, and other entries in brackets."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...text.documents import Document
from ...text.trees import Token
from ..entry import Component, unescaped
from ..statements import name_of

_COMPONENT = re.compile(r"((?:[^/\\]|\\.)+)(?:/((?:[^/\\]|\\.)+))?")
_PLAIN = re.compile(r"[^/\\{]+")
_CLOSED = re.compile(r"(?:[^\\]|\\.)+\]")


class Wording(NamedTuple):
    """The words of an entry, once they have been read."""

    whole: Token  # at which errors point
    form: str  # the canonical form
    components: tuple[Component, ...]
    nested: tuple[int, ...]  # the components that are other entries, by their canonical forms


def wording(words: Sequence[Token], document: Document, stated: Token | None = None) -> Wording:
    """Read the words of an entry. They spell its canonical form, unless the file has `stated` one."""
    components, nested, form, waiting = list[Component](), list[int](), "", iter(words)
    for word in waiting:
        if word.text[0] == "[" and word.text != "[":
            pieces = [word.text[1:]]
            while not _CLOSED.fullmatch(pieces[-1]):
                if (following := next(waiting, None)) is None:
                    raise document.error(word, "this `[` is not closed", "For the character, write `\\[`.")
                pieces.append(following.text)
            nested.append(len(components))
            components.append(Component(unescaped(" ".join(pieces)[:-1]), ()))
        else:
            components.append(component_of(word, document))
        form += in_form(components[-1])
    form = name_of(stated) if stated else form.removesuffix(" ")
    return Wording(stated or whole_of(words, document), form, tuple(components), tuple(nested))


def in_form(component: Component) -> str:
    """Return what a component adds to a canonical form. A space follows it, unless it is an elided word."""
    own, lemmas = component[:2]
    return own if own[-1] in "'’" and lemmas not in ((own,), ()) else own + " "


def whole_of(words: Sequence[Token], document: Document) -> Token:
    """Return one token that spans the words of an entry."""
    start = words[0].offset
    return Token("", document.text[start : words[-1].offset + len(words[-1].text)], start)


def component_of(word: Token, document: Document) -> Component:
    """Read a word that is written as `form`, `form/lemma|lemma` or `{SLOT}`."""
    text = word.text
    if _PLAIN.fullmatch(text):
        return Component(text, (text,))
    if slot := slot_of(text):
        return Component(unescaped(text), (), slot=slot)
    if text[0] == "{" and text != "{":
        raise document.error(word, f"`{text}` is not a slot", "Write one tag in braces, or `\\{` for the character.")
    found = _COMPONENT.fullmatch(text)
    if found is None or not (found[2] or "form").strip("|"):
        raise document.error(word, f"`{text}` is not a component", "Write `form` or `form/lemma`.")
    lemmas = re.findall(r"(?:[^|\\]|\\.)+", found[2]) if found[2] else [found[1]]
    return Component(unescaped(found[1]), tuple(map(unescaped, lemmas)))


def slot_of(word: str) -> str:
    """Return the tag of a word that is written as `{SLOT}`, and the empty string for any other word."""
    return unescaped(word[1:-1]) if word[0] + word[-1] == "{}" else ""
