"""Misspelt tags of MWEs: categories, shapes, traits, and the permits to overlap."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, partial

from ...decode.overlap import NEST, OVERLAP
from ...lexicon.entry import unescaped
from ...model.tags import Kind, Tag, is_lemma
from ...text.errors import Place, closest, suggestion
from .checked_pack import CheckedPack
from .finding import Finding
from .lemmas import near_miss
from .set_logic import PLAIN_SHAPES
from .traits import COUNTS

_PERMIT = re.compile(r"<([^:]+)(?::(.+))?>")


def misspelt_mwe_tags(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each near miss of a tag that only MWEs have. Any other tag may be a word's."""
    if not pack.has_mwes or pack.lexicon_log.skipped:
        return
    bracketed = [tag for tag in pack.entry_tags.texts if tag.startswith("<")]
    own = {*PLAIN_SHAPES, *pack.logic.categories, *bracketed, *pack.traits.texts}
    hint_for = cache(partial(_hint, pack, own))
    for tag, token, document in pack.loader.used_tags:
        if not is_lemma(tag.text) and (hint := hint_for(tag)):
            message = f"no entry has the tag `{tag.text}`"
            yield Finding("unknown-mwe-tag", message, document.place(token), hint, recurs=True)


def _hint(pack: CheckedPack, own: set[str], tag: Tag) -> str:
    """Return what a misspelt tag should be, or "" if it is or may be right. `own` are the tags of MWEs alone."""
    if tag.text in own or pack.entry_tags.may_match(tag) or pack.added.may_match(tag):
        return ""
    if tag.comparison is not None:
        name, names = tag.comparison.name, ("gap", "order", *COUNTS * bool(pack.traits.texts))
        match = near_miss(name, names) if name not in names else ""
        return match and f"Did you mean `{tag.text.replace(name, match, 1)}`?"
    if tag.kind is not Kind.PLAIN or not (tag.text[0] == "<" or "." in tag.text or tag.text in ("LVC", "VPC")):
        return ""
    if tag.text.startswith("<via:") and pack.lexicon.entries:
        return _route_hint(pack, tag.text[5:-1])
    if tag.text in ("<joined>", "<productive>") and pack.traits.texts:
        return f"No entry has {'a schema with `+`' if tag.text == '<joined>' else 'a slot'}."
    longer = sorted([name for name in own if name.startswith(f"{tag.text}.")])
    match = "` or `".join(longer) or near_miss(tag.text, own)
    return match and f"Did you mean `{match}`?"


def _route_hint(pack: CheckedPack, name: str) -> str:
    relations = pack.lexicon.relations
    if owners := [relation for relation, routes in relations.items() if any(route.name == name for route in routes)]:
        return f"It is a route of `{'` and `'.join(owners)}`, by which no entry may be joined."
    given = sorted([text[5:-1] for text in pack.traits.texts if text.startswith("<via:")])
    if name not in relations and (match := closest(name, given)):
        return f"Did you mean `<via:{match}>`?"
    return f"It names a route: {', '.join(given)}." if given else "No schema has a relation."


def misspelt_permits(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each misspelt permit to overlap. Only the decoder reads these, so a slip is easy to miss."""
    if not pack.lexicon.entries or pack.lexicon_log.skipped:
        return
    tested = pack.tested_tags
    categories = sorted(pack.lexicon.categories)

    @cache
    def fault(text: str) -> tuple[str, str] | None:
        if (found := _PERMIT.fullmatch(text)) is None:
            return None
        name, category = found.groups()
        if name not in (OVERLAP, NEST):
            match = near_miss(name, (OVERLAP, NEST)) if text not in tested else ""
            hint = f"Did you mean `{text.replace(name, match, 1)}`?"
            return (f"the tag `{text}` allows no overlap", hint) if match else None
        if category is None or category in categories or pack.added.may_match(Tag(category, Kind.PLAIN, category)):
            return None
        longer = "` or `".join([each for each in categories if each.startswith(f"{category}.")])
        hint = suggestion(category, categories, f"The categories are {', '.join(categories)}.")
        return f"no entry has the category `{category}`", f"Did you mean `{longer}`?" if longer else hint

    for text, place in _bracketed_tags(pack):
        if found := fault(text):
            yield Finding("unknown-mwe-tag", found[0], place, found[1], recurs=True)


def _bracketed_tags(pack: CheckedPack) -> Iterator[tuple[str, Place]]:
    """Yield the tags in angle brackets that rules write, and those of the property `tags`."""
    for tag, token, document in pack.loader.used_tags:
        if tag.kind is Kind.PLAIN and tag.text[0] == "<" and tag.text in pack.added.texts:
            yield tag.text, document.place(token)
    for values, document in pack.properties("tags"):
        yield from [(unescaped(token.text), document.place(token)) for token in values if token.text[0] == "<"]
