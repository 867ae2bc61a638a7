"""Whether a set or a context holds, as docs/rules.md and docs/cg3.md define them.

A *span* is the positions from which a link counts: those of the target at first, and then the word that the link before
it matched. Position -1 is the invisible word before the first.
"""

import re
from dataclasses import replace
from functools import cache

from tests.reference.arcs import Arc
from tests.reference.syntax import NUMBERS, Combined, Template

RELATIONS = ("p", "pp", "c", "cc", "s")
START = Arc("start", (-1,), frozenset({">>>"}))


@cache
def split(tags):
    return re.findall(r'".*?"|\S+', tags)


def is_on_side(position, span, side):
    return {"": True, "l": position < span[0], "r": position > span[-1]}[side]


def cohorts_of(size, arcs):
    """The arcs over each position."""
    return {position: [arc for arc in [START, *arcs] if position in arc.parts] for position in range(-1, size)}


class Attempt:
    """The tests of one rule on one target arc."""

    def __init__(self, cohorts, heads, target):
        self.cohorts, self.heads, self.target, self.size = cohorts, heads, target, len(heads)

    def passes(self, rule):
        return self.is_in(rule.target, self.target) and all(
            self.holds(links, self.target.positions) for links in rule.contexts
        )

    def is_in(self, tags, arc, position=None):
        """Whether an arc is in a set: in the cohort at a position, or with no position as the target."""
        if isinstance(tags, Combined):
            left, right = self.is_in(tags.left, arc, position), self.is_in(tags.right, arc, position)
            return {"OR": left or right, "+": left and right, "-": left and not right}[tags.operator]
        if tags == "_TARGET_":
            return position in self.target.parts
        if tags == "$$Number":  # the strategies put it into the target too, which so binds it
            return bool(arc.tags & self.target.tags & NUMBERS)
        seen = arc.positions if position is None else (position,)
        return all(tag in arc.tags or tag in arc.shape or self.is_implied(tag, arc, seen) for tag in split(tags))

    def is_implied(self, tag, arc, seen):
        """Whether an arc has a tag that is not written on it, when it is seen at these positions."""
        if tag.startswith('"'):
            return tag in (f'"{arc.name}"', '"<' + " ".join(f"w{i}" for i in seen) + '>"')
        return tag == "*" or (tag == "<<<" and seen[-1] == self.size - 1)

    def has(self, position, tags, careful=False):
        return (all if careful else any)(self.is_in(tags, arc, position) for arc in self.cohorts[position])

    def matches(self, link, span):
        return (all if link.careful else any)(self.has(position, link.tags, link.careful) for position in span)

    def is_barrier(self, link, position):
        return bool(link.barrier) and self.has(position, link.barrier, link.careful_barrier)

    def holds(self, links, span, then=None, visited=()):
        """Whether a context holds from a span.

        Inside a template, `then` tests what follows the template. It gets the last span and the positions visited.
        """
        if not links:
            return then is None or then(span, visited)
        link, rest = links[0], links[1:]
        if link.prefix == "NEGATE":
            return not self.holds([replace(link, prefix=""), *rest], span, then, visited)

        def go_on(span, more=()):
            return self.holds(rest, span, then, (*visited, *more, *span))

        if isinstance(link, Template):
            if link.prefix == "NOT":
                return not self.template(link, span, None)
            return self.template(link, span, go_on)
        find = self.part if "PART" in str(link.place) else self.scan if link.scan else self.offset
        find = self.gap if link.place == "GAP" else self.tree if link.place in RELATIONS else find
        result = find(link, span, go_on)
        # None means that there is no such word. NOT then holds, but no link can count from there. As in vislcg3, the
        # links after a template are then left untested.
        return link.prefix == "NOT" and not rest if result is None else result

    def gap(self, link, span, go_on):
        found = [i for i in self.target.gap if self.has(i, link.tags)]
        matched = bool(found) and (not link.careful or found == self.target.gap)
        if link.prefix == "NOT":
            return not matched and go_on(self.target.positions)
        return matched and (all if link.careful else any)(go_on((i,)) for i in found)

    def part(self, link, span, go_on):
        index = int(link.place.split()[1]) - 1
        if index >= len(self.target.analyses):
            return None
        position = self.target.parts[index]
        matched = any(self.is_in(link.tags, arc, position) for arc in self.target.analyses[index])
        return matched != (link.prefix == "NOT") and go_on((position,))

    def offset(self, link, span, go_on):
        if link.place:
            span = (span[-1 if link.place > 0 else 0] + link.place,)
        if not -1 <= span[0] < self.size:
            return None
        return self.matches(link, span) != (link.prefix == "NOT") and go_on(span)

    def outwards(self, span, offset):
        """The positions from an offset to the end of the sentence on that side."""
        return range(span[-1] + offset, self.size) if offset > 0 else range(span[0] + offset, -2, -1)

    def scan(self, link, span, go_on):
        if link.place == 0:
            sides = [self.scan(replace(link, place=offset), span, go_on) for offset in (-1, 1)]
            return False not in sides if link.prefix == "NOT" else any(sides)
        positions = self.outwards(span, link.place)
        if not positions:
            return None
        for position in positions:
            if self.has(position, link.tags):  # a careful scan stops here too
                if link.prefix == "NOT":
                    return False
                passed = self.matches(link, (position,)) and go_on((position,))
                if passed or link.scan == "*":
                    return passed
            if self.is_barrier(link, position):
                return False
        return link.prefix == "NOT" and go_on((positions[-1],))

    def template(self, template, span, then):
        if template.offset is None:
            return any(self.holds(links, span, then) for links in template.alternatives)
        if template.scan:
            moved = [[replace(first, place=template.offset, scan="*"), *rest] for first, *rest in template.alternatives]
            return any(self.holds(links, span, then) for links in moved)
        positions = self.outwards(span, template.offset)

        def at_the_offset(end, visited):
            near_edge = min(visited) if template.offset > 0 else max(visited)
            return near_edge == positions[0] and self.holds([], end, then, visited)

        return any(
            self.holds([replace(first, place=0), *rest], (start,), at_the_offset)
            for first, *rest in template.alternatives
            for start in positions
        )

    def next_of_kin(self, position, kind):
        """The head, the dependents or the siblings of a word, for the kinds p, c and s."""
        head = self.heads[position] if position >= 0 else None
        if kind == "c":
            return [i for i in range(self.size) if self.heads[i] == position]
        if head is None:
            return []
        return [head] if kind == "p" else [i for i in self.next_of_kin(head, "c") if i != position]

    def relatives(self, link, span):
        """The words that a link in the tree tries. It tries a barrier itself, but nothing beyond it."""
        found = []

        def stops_at(position):  # like `1*`, and unlike `p**`, `p*` goes no further than the first word in its set
            is_first = (link.place, link.scan) == ("p", "*") and link.prefix != "ALL" and self.has(position, link.tags)
            return is_first or self.is_barrier(link, position)

        def visit(position, origin):
            for relative in self.next_of_kin(position, link.place[0]):
                if link.scan and not is_on_side(relative, origin, link.side):
                    continue  # `lp*` is a row of steps, each of which is `lp`
                if relative not in found and relative not in span:
                    found.append(relative)
                    if (link.scan or len(link.place) == 2) and not stops_at(relative):
                        visit(relative, (relative,))

        if not (link.itself and any(map(stops_at, span))):
            for position in span:
                visit(position, span)
        return [*span] * link.itself + [i for i in found if is_on_side(i, span, link.side)]

    def tree(self, link, span, go_on):
        tried = [(i,) for i in self.relatives(link, span)]
        found = [each for each in tried if self.matches(link, each)]
        if link.prefix == "NOT" and link.place == "p" and not tried:
            return None
        if link.prefix == "NOT" and link.place + link.scan in ("p", "c", "s", "c*"):
            return any(go_on(each) for each in tried if each not in found)
        if link.prefix in ("NOT", "NONE"):
            return not found
        if link.prefix == "ALL":
            return bool(found) and found == tried and all(map(go_on, found))
        return any(map(go_on, found))
