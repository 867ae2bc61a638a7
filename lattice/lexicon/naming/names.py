"""The canonical and citation forms of many entries, by which they can be found without building them."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import compress, count
from typing import NamedTuple

from ..entry import fold


class Names(NamedTuple):
    """The canonical and citation forms of the entries of one file, or of those that were built on loading."""

    forms: str  # a line for each entry, by its number; an empty one for a number that is not in use
    cited: dict[int, str]  # the citation forms that are not the canonical ones

    def all(self) -> list[str]:
        """Return all the canonical forms, and then all the citation forms."""
        return [*self.forms.split("\n"), *self.cited.values()]

    def numbers(self, folded: Collection[str]) -> list[int]:
        """Return the numbers of the entries that have one of these names as their canonical or citation form."""
        found = set(compress(count(), map(folded.__contains__, fold(self.forms).split("\n")))) if self.forms else set()
        return sorted(found.union([number for number, citation in self.cited.items() if fold(citation) in folded]))


def canonical_forms(all_names: Iterable[Names]) -> dict[str, bool]:
    """Return every canonical form, and whether no entry is cited by it."""
    found, printed, renamed = dict[str, bool](), set[str](), set[str]()
    for names in all_names:
        forms = names.forms.split("\n")
        printed.update(names.cited.values())
        for number in names.cited:
            renamed.add(forms[number])
            forms[number] = ""
        found.update(dict.fromkeys(forms, False))
    found.pop("", None)
    found.update({form: form not in printed for form in renamed if form not in found})
    return found
