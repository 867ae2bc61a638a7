"""The tags that a reading may get from rules and lexicons, rather than from the input."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from ...grammar.rule import Rule
from ...grammar.sets import Set
from ...model.tags import Kind, Tag, find

_BLANK = re.compile(r"\$[1-9]|\{[^{}]+\}|%[uUlL]")  # what a variable string fills in


class AddedTags:
    """Some tags and the members of some `lists`. Of a variable string, only the fixed pieces are known.

    `may_match(tag)` tells whether a rule's tag could match one of them. With `anything`, every tag could.
    """

    def __init__(self, lists: Iterable[Set], tags: Iterable[str] = (), anything: bool = False) -> None:
        self.texts = set(tags)
        self._fixed_pieces: set[tuple[str, ...]] = {("", "")} if anything else set()  # the pieces between blanks
        for tag in {tag for each in lists for member in each.members() for tag in member}:
            if tag.kind is Kind.VARIABLE:
                self._fixed_pieces.add(tuple(_BLANK.split(tag.text.casefold())))
            elif tag.search or tag.kind is Kind.CASELESS:  # it stands for whatever it matched
                self._fixed_pieces.add(('"' if tag.text[0] == '"' else "", ""))
            elif tag.kind is not Kind.ANY:
                self.texts.add(tag.spelling)
        self.may_match = cache(self._may_match)

    def _may_match(self, tag: Tag) -> bool:
        if tag.kind is Kind.PLAIN:
            text = tag.text.casefold()
            return tag.text in self.texts or any(
                re.fullmatch(".*".join(map(re.escape, pieces)), text) for pieces in self._fixed_pieces
            )
        opening = tag.text[0] if tag.text[:1] in ('"', "<") and "|" not in tag.text else ""
        return any(not (opening and pieces[0]) or pieces[0][0] == opening for pieces in self._fixed_pieces) or any(
            find(tag, text) is not None for text in self.texts
        )

    def may_start(self, prefix: str) -> bool:
        """Return whether one of the tags may start with this text."""
        fixed = [pieces[0] for pieces in self._fixed_pieces]
        return any(text.startswith(prefix) for text in self.texts) or any(
            prefix.startswith(text) or text.startswith(prefix) for text in fixed
        )


def written_by(rules: Iterable[Rule]) -> list[Set]:
    """Return the lists of tags that rules write. Each writes its last, as SUBSTITUTE's first has the tags that go."""
    return [each for rule in rules for each in rule.action.arguments.tag_lists[-1:]]
