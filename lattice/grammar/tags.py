"""Reads a tag as a grammar writes it, with its escapes and modifiers, into a `Tag`."""

from __future__ import annotations

import re
from collections.abc import Callable

from ..model.tags import Kind, Tag, comparison
from ..text.errors import LatticeError, Place
from ..text.normalisation import composed, unescaped
from ..text.regexes import searcher
from .typography import as_meant, has_lone_quote

WILDCARDS = ('".*"r', '"<.*>"r', "<.*>r")  # these unify on the tag that they match

_ESCAPE = re.compile(r"\\(?:u\{([0-9A-Fa-f]{1,8})\}|u([0-9A-Fa-f]{4})|(.))")
_MODIFIED = re.compile(r'(".*"|<.*>|/.*/|(?<=:)")([irvlp]{1,3})', re.DOTALL)  # vislcg3 itself writes `META:"r`
_COHORT_TAGS = ("_TARGET_", "_MARK_", "_ATTACHTO_", "_SAME_BASIC_")
_REFUSED = re.compile(r"(?:VSTR:)?(?:VAR|LVAR|PSTR|SET):|_(?:LEFT|RIGHT|PAREN|ENCL|C[1-9])_\Z")


def parse_tag(written: str, place: Callable[[], Place]) -> Tag:
    """Return the tag that is written so in a grammar. `place` is called only for an error."""
    tag = _parsed(written, place)
    if written.isascii() or (meant := as_meant(written, is_regex=tag.search is not None)) == written:
        return tag
    other = _parsed(meant, place)
    return other if other.kind is not tag.kind or tag.kind is Kind.VARIABLE else tag._replace(meant=other)


def _parsed(written: str, place: Callable[[], Place]) -> Tag:
    if written[0] not in '^*_"</MVLP' and "\\" not in written:
        return Tag(written, Kind.PLAIN, written)
    if written[0] == written[-1] == '"' and "\\" not in written:
        return Tag(written, Kind.PLAIN, written)
    fail_fast = written[0] == "^" and len(written) > 1
    text = composed(_ESCAPE.sub(_unescape, written[fail_fast:])) if "\\" in written else written[fail_fast:]
    return classify(text, place)._replace(fail_fast=True) if fail_fast else classify(text, place)


def classify(text: str, place: Callable[[], Place]) -> Tag:
    """Return the tag that a text spells, whose escapes have been resolved. `place` is called only for an error."""
    if refused := _REFUSED.match(text):
        raise LatticeError(f"`{refused[0]}` tags are not supported", place())
    if text == "*":
        return Tag(text, Kind.ANY, text)
    if text in _COHORT_TAGS:
        return Tag(text, Kind.COHORT, text)
    if text.startswith("VSTR:"):
        return Tag(text, Kind.VARIABLE, text[5:])
    meta = text.startswith("META:")
    modified = _MODIFIED.fullmatch(text, 5 if meta else 0)
    if modified is None or len(set(modified[2])) < len(modified[2]):
        found = comparison(text)
        return Tag(text, Kind.NUMERIC if found else Kind.PLAIN, text, comparison=found)
    body, modifiers = modified.groups()
    if unknown := set(modifiers) & set("lp"):
        raise LatticeError(f"the tag modifier `{unknown.pop()}` is not supported", place())
    if "v" in modifiers:
        # vislcg3 resolves the escapes of such a string twice, so that `"\\*$1"v` writes no backslash.
        resolved = body if "r" in modifiers else unescaped(body)
        return Tag(text, Kind.VARIABLE, resolved + modifiers.replace("v", ""))
    if ("r" in modifiers or meta) and not _is_caseless_wildcard(text):
        regex = body[1:-1] if body[0] == "/" else f"^{body}$"
        return Tag(text, Kind.META if meta else Kind.REGEX, body, search=searcher(regex, "i" in modifiers, place))
    return Tag(text, Kind.CASELESS, body[1:-1] if body[0] == "/" else body)


def _is_caseless_wildcard(text: str) -> bool:
    return text.endswith(("ri", "ir")) and f"{text[:-2]}r" in WILDCARDS


def doubt_about(tag: Tag) -> tuple[str, str] | None:
    """Return a warning and its hint, for a tag that vislcg3 accepts though it cannot match what it seems to."""
    if tag.kind is Kind.PLAIN and tag.text.startswith("META:"):
        return "this `META:` tag has no regular expression, so it never matches", "Write `META:/…/r`."
    if not tag.text.isascii() and has_lone_quote(tag.text):
        return "this curly quote has no partner, so it is a part of the tag", 'Write a lemma as `"lemma"`.'
    if tag.kind is Kind.CASELESS and _is_caseless_wildcard(tag.spelling):
        return f"as in vislcg3, `{tag.spelling}` matches only the very text `{tag.text}`", f"Write `{tag.text}r`."
    return None


def _unescape(found: re.Match[str]) -> str:
    code = int(found[1] or found[2] or "0", 16)
    return found[3] or (chr(code) if code < 0xD800 or 0xE000 <= code <= 0x10FFFF else "\ufffd")
