"""The names that DELA dictionaries give to parts of speech and features, and those of analysed text."""

from __future__ import annotations

import os
from collections.abc import Iterable

from ..text.sources import Source
from .lines import settings

_LINES = [
    (names.split(), tags.split())
    for names, tags, _ in settings(Source.open(os.path.join(os.path.dirname(__file__), "defaults", "Universal.txt")))
]
UNIVERSAL = {name: tags[0] for names, tags in _LINES for name in names}
_CATEGORIES = {name.partition("=")[0]: tag.partition("=")[0] for name, tag in UNIVERSAL.items() if "=" in name}


def universal_category(category: str) -> str:
    """Return the universal name of a DELA category, such as `Number` for `Nb`."""
    return _CATEGORIES.get(category, category)


def universal_value(category: str, value: str) -> str:
    """Return the universal name of a value in a DELA category."""
    return UNIVERSAL.get(f"{category}={value}", f"={value}").partition("=")[2]


def own_value(category: str, value: str) -> str:
    """Return a universal value as this DELA category writes it."""
    tag = f"{universal_category(category)}={value}"
    names = (name.partition("=") for name, known in UNIVERSAL.items() if known == tag)
    return next((own for name, _, own in names if name == category), value)


def with_universal(tags: Iterable[str]) -> list[str]:
    """Return each tag followed by its universal name."""
    return [each for tag in tags for each in (tag, UNIVERSAL.get(tag, tag))]


def features_of(tag: str) -> list[tuple[str, str]]:
    """Return the categories and values that a tag of the input states, in universal names."""
    if "=" not in tag:
        return [feature for _, tags in _LINES if tag in tags[1:] for feature in features_of(tags[0])]
    category, _, values = tag.partition("=")
    return [(universal_category(category), universal_value(category, value)) for value in values.split(",")]
