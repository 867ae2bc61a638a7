"""Why some words fail a schema's link, or fall under an entry's `no`: what the text and the tree have instead."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..lexicon.entry import Link, Tie
from ..lexicon.matching.placing import Placer
from ..lexicon.matching.plan import Plan
from .spelling import counted, listed

IDLE, ORDER, GAP, TREE = range(4)  # how far a schema has come; an idle one is not meant for this sentence


class Linkage:
    """`at` always has the position of each component."""

    def __init__(self, placer: Placer, tokens: Sequence[Sequence[int]] = ()) -> None:
        """`tokens` has for each word the positions of the input's tokens, if the sentence was cut anew."""
        self._placer = placer
        self._tokens = tokens
        self._syntax = placer.syntax

    def name(self, position: int) -> str:
        numbers = ", ".join([str(at + 1) for at in sorted(self._tokens[position] if self._tokens else [position])])
        where = numbers if position < self._syntax.size else "in an earlier sentence"
        return f"{self._syntax.words[position].form} ({where})"

    def names(self, positions: Iterable[int]) -> str:
        return listed([self.name(position) for position in sorted(set(positions))])

    def too_wide(self, before: int, after: int, allowed: int) -> str:
        between = f"between {self.name(before)} and {self.name(after)}"
        return f"the gap {between} has {counted(after - before - 1, 'word')}, and may have {allowed}"

    def fault(self, link: Link, at: Sequence[int]) -> tuple[int, str]:
        """Of a link that does not hold."""
        syntax, own = self._syntax, [at[member] for member in link.members]
        if link.tie is not Tie.RELATION and max(own) >= syntax.size:
            return IDLE, f"only a relation can lead to {self.name(max(own))}"
        if link.tie is Tie.TREELESS:
            return IDLE, "it does not apply, since these words are in a tree"
        if link.tie is Tie.NEXT:
            before, after = link.ends(at)
            if after < before:
                return ORDER, f"{self.name(after)} comes before {self.name(before)}"
            return GAP, self.too_wide(before, after, link.gap)
        if link.tie is Tie.WITHIN:
            gap = counted(max(own) - min(own) + 1 - len(set(own)), "other word")
            return GAP, f"among {self.names(own)} there may be {link.gap or 'none'}, but the text has {gap}"
        if loose := [position for position in own if position < syntax.size and syntax.heads[position] is None]:
            return IDLE, f"it needs a tree, and {self.name(loose[0])} has no head"
        if link.tie is Tie.CONNECTED:
            tops = [position for position in own if syntax.heads[position] not in own]
            return TREE, f"the words are not one piece of the tree: {self._attachments(tops)}"
        return TREE, self._unrelated(link.relation, *own)

    def barring(self, plan: Plan, at: Sequence[int]) -> str | None:
        routes = self._placer.routes(plan, at)
        if (name := self._placer.barring(plan, at, routes)) is None:
            return None
        if name in routes:
            return f"`no {name}` bars it, as that route joins {self.names(at)}"
        if tagged := self._placer.tagged(name, at):
            return f"`no {name}` bars it, as {self.name(tagged[0])} has that tag"
        start, end = self._placer.outward(name, at)[0]
        return f"`no {name}` bars it, as that relation leads from {self.name(start)} to {self.name(end)}"

    def _unrelated(self, relation: str, start: int, end: int) -> str:
        syntax = self._syntax
        ends = syntax.follow(relation, start)
        opening = f"no route of `{relation}` leads from {self.name(start)} to {self.name(end)}"
        opening += f", only to {self.names(ends)}" if ends else ""
        if end >= syntax.size or start >= syntax.size:
            return opening
        below = [one for one, other in ((end, start), (start, end)) if syntax.heads[one] == other]
        return f"{opening}; in the tree, {self._attachments(below or [end, start])}"

    def _attachments(self, positions: Sequence[int]) -> str:
        return listed(list(map(self._attachment, positions)))

    def _attachment(self, position: int) -> str:
        head, word = self._syntax.heads[position], self._syntax.words[position]
        if head is None or head < 0:
            return f"{self.name(position)} is the root"
        labels = dict.fromkeys([tag for reading in word.readings for tag in reading.tags if tag.startswith("@")])
        return f"{self.name(position)} is {listed(list(labels), 'or') or 'a dependent'} of {self.name(head)}"
