"""Traits, the tags such as `<via:obj>` that tell rules how a match lies in the tree, and which entries give them."""

from __future__ import annotations

from collections.abc import Iterable

from ...lexicon.entry import Entry, Tie
from ...lexicon.naming.slots import PRODUCTIVE
from ...lexicon.relations import Relations
from ...model.tags import Tag

COUNTS = ("apart", "head", "inflected")  # the names of the numeric traits


class Traits:
    """The traits of a whole lexicon. Only its MWEs have these tags."""

    def __init__(self, entries: Iterable[Entry], relations: Relations) -> None:
        self._relations = relations
        self._known: dict[object, frozenset[str]] = {}
        self.texts = frozenset[str]().union(*set(map(self.of, entries)))

    def of(self, entry: Entry) -> frozenset[str]:
        """Return the traits that a match of one entry may have. `<apart>=0>` stands for all its values."""
        key = id(entry.schemas), entry.barred, *[component.slot for component in entry.components]  # shared by a class
        if key not in self._known:
            self._known[key] = self._find(entry)
        return self._known[key]

    def _find(self, entry: Entry) -> frozenset[str]:
        if not entry.has_traits:
            return frozenset()
        used = {link.relation for schema in entry.schemas for link in schema.links if link.tie is Tie.RELATION}
        routes = [route.name for relation in used for route in self._relations[relation]]
        found = {f"<via:{route}>" for route in routes if route not in entry.barred}
        found.update([f"<inflected:{n}>" for n, component in enumerate(entry.components, 1) if not component.slot])
        found.update(["<apart>=0>", "<mistagged>", *[f"<head:{n}>" for n in range(len(entry.components) + 1)]])
        if any(schema.is_joined for schema in entry.schemas):
            found.add("<joined>")
        return frozenset(found | {PRODUCTIVE} if entry.is_productive else found)

    def includes(self, tag: Tag) -> bool:
        """Return whether a rule's tag tests one of the traits."""
        if tag.comparison is None:
            return tag.spelling in self.texts
        return bool(self.texts) and tag.comparison.name in COUNTS and isinstance(tag.comparison.value, float)
