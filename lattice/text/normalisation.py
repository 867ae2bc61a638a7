"""The one spelling under which the words of lexicons, grammars and texts are compared.

It leaves out what a reader cannot see or does not mind: how an accent is encoded, the shape of an apostrophe, a
ligature, an invisible character. Only comparisons use it. What is written out keeps the input's own spelling.
"""

from __future__ import annotations

import re
import unicodedata
from itertools import islice, product

# The soft hyphen, zero-width spaces, the word joiner, the byte-order mark, and the marks of writing direction.
INVISIBLE = "\u00ad\u061c\u180e\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff"
JOINERS = "\u034f\u200c\u200d\ufe00-\ufe0f"  # these are invisible too, but change the shapes of their neighbours
_STRAY = re.compile(f"[{INVISIBLE}]")
SPACES = "\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
_PLAIN = (
    dict.fromkeys("’‘‛ʼʻ´′＇", "'")
    | dict.fromkeys("\u2010\u2011", "-")
    | dict.fromkeys(SPACES, " ")
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}  # ligatures, from PDFs
)
_NOT_PLAIN = re.compile(f"[{''.join(_PLAIN)}{INVISIBLE}{JOINERS}]")
_GREEK_ACCENTED = dict(zip("αεηιουω", "άέήίόύώ", strict=True))
DEPENDS_ON_LANGUAGE = re.compile(f"[Iıß{''.join(_GREEK_ACCENTED).upper()}]|SS")
"""Finds the letters without which a word has neither `small_spellings` nor `capital_spellings`."""
_MOST_SPELLINGS = 16  # of one word in capitals


def visible(text: str) -> str:
    """Return a text without the invisible characters that are no part of any language's spelling."""
    return text if text.isascii() else _STRAY.sub("", text)


def unescaped(text: str) -> str:
    """Return a text without the backslashes that protect its characters."""
    return re.sub(r"\\(.)", r"\1", text) if "\\" in text else text


def composed(text: str) -> str:
    """Return a text with each accent joined to its letter.

    Unlike NFC, this leaves alone a character that NFC replaces all by itself, such as the Greek question mark.
    """
    if (normal := unicodedata.normalize("NFC", text)) == text:
        return text
    if not (kept := "".join([c for c in set(text) if not unicodedata.is_normalized("NFC", c)])):
        return normal
    pieces = re.split(f"([{kept}])", text)
    pieces[::2] = [unicodedata.normalize("NFC", piece) for piece in pieces[::2]]
    return "".join(pieces)


def plain_spelling(text: str) -> str:
    """Return a text with composed accents, plain apostrophes, hyphens and spaces, and nothing invisible.

    A text that has nothing but invisible characters keeps them, so that no word becomes empty.
    """
    if text.isascii():
        return text
    if _NOT_PLAIN.search(text):
        text = _NOT_PLAIN.sub(lambda found: _PLAIN.get(found[0], ""), text) or text
    return unicodedata.normalize("NFC", text)


def plain_regex(regex: str) -> str:
    """Return a regular expression for the plain spelling of the words that this one is typed for."""

    def plain(found: re.Match[str]) -> str:
        return _PLAIN.get(found[0], "(?:)").replace("-", r"\-")  # a `?` may follow an invisible character

    return regex if regex.isascii() else _NOT_PLAIN.sub(plain, regex)


def fold(text: str) -> str:
    """Return the plain spelling of a text in lower case. Two words are the same if this is."""
    if text.isascii():
        return text.lower()
    return plain_spelling(text).lower().replace("i\u0307", "i")  # Python gives the small letter of İ a second dot


def usual_spellings(text: str) -> list[str]:
    """Return a text as it is, in its plain spelling, and in that with curly apostrophes, each only once."""
    plain = plain_spelling(text)
    return list(dict.fromkeys([text, plain, plain.replace("'", "’")]))


def is_blank(text: str) -> bool:
    """Return whether a token shows nothing: it has only spaces and invisible characters."""
    return bool(text) and not visible(text).strip()


def small_spellings(word: str) -> list[str]:
    """Return the words in lower case, other than its folded one, that a word with capitals may stand for.

    Which is meant depends on the language. `I` is also the capital of the Turkish `ı`, `SS` that of the German `ß`,
    and Greek in capitals has no accents. Small letters stand only for themselves, so *Masse* is never *Maße*.
    """
    if not DEPENDS_ON_LANGUAGE.search(word):
        return []
    word = plain_spelling(word)
    found = [word.replace("I", "ı")] * ("I" in word)
    if "SS" in word:
        choices = [("SS", "ß") if piece == "SS" else (piece,) for piece in re.split("(SS)", word)]
        found += map("".join, islice(product(*choices), 1, _MOST_SPELLINGS))
    if word.isupper() and not word.isascii():
        small = fold(word)
        vowels = [at for at, letter in enumerate(small) if letter in _GREEK_ACCENTED][-3:]  # the accent is on one
        found += [small[:at] + _GREEK_ACCENTED[small[at]] + small[at + 1 :] for at in vowels]
    return list(map(fold, found))


def capital_spellings(word: str) -> list[str]:
    """Return the ways to write a word with capitals that do not fold back to it, as *FUSS* does not to *Fuß*."""
    capitals = [word.capitalize(), word.upper()] if "ı" in word or "ß" in word else []
    return [plain_spelling(each) for each in dict.fromkeys(capitals) if fold(each) != fold(word)]
