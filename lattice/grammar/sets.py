"""Sets of readings, as the grammar defines them.

Most sets are *static*: a reading belongs if the set's `mask` is among the reading's bits. The others depend on the
attempt, through unification or variable strings, or leave captures in it. Their mask tells only that a reading may
belong, and `holds` decides.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from operator import or_

from ..model.tags import Kind, Tag, find
from ..text.errors import Place
from .attempt import Attempt
from .cohorts.network import ALWAYS, Network, SetMask
from .member_order import tag_hash
from .tags import WILDCARDS, classify

Member = tuple[Tag, ...]  # tags that must all be on a reading


class Set:
    """A set of readings. Its subclasses are a list of tags, a combination of sets, and the two kinds of unification."""

    dynamic = False  # membership depends on the attempt
    capturing = False  # it has a regular expression with groups
    textual = False  # it needs the texts of the reading, and not just its bits
    variable = False  # it has a variable string, which uses captures
    unifying = False
    size = 1  # the lists in it, each as often as it is named
    _network: Network
    shape: tuple[object, ...] = ()  # its operators, which tell it from another set of the same tags

    @cached_property
    def node(self) -> int:
        """Its node in the network, which is added when it is first asked for."""
        return self._build()

    @cached_property
    def mask(self) -> SetMask:
        """Its bit among the sets that a reading belongs to. The network must be finished."""
        return self._network.masks[self.node]

    def mask_away_from_target(self) -> SetMask:
        """Return sets of which a reading needs one to belong to this set, in any cohort but the target's."""
        return self.mask

    @cached_property
    def is_plain(self) -> bool:
        """Whether it has only plain tags: no regex, comparison, variable string or `^`."""
        return all(tag.kind is Kind.PLAIN and not tag.fail_fast for member in self.members() for tag in member)

    def _build(self) -> int:
        raise NotImplementedError

    def holds(self, sets: SetMask, attempt: Attempt, unifier: str = "") -> bool:
        """Return whether a reading with the bits `sets` belongs. The attempt keeps what that binds and captures.

        `unifier` is the name of the `$$` set that this one is part of, if any.
        """
        raise NotImplementedError

    def consulted(self, unifying: bool = False) -> list[int]:
        """Return the nodes whose masks `holds` may test."""
        return [self.node, *self._inside(unifying)] if unifying or self.dynamic or self.capturing else [self.node]

    def _inside(self, unifying: bool) -> list[int]:
        return [node for operand in self.operands() for node in operand.consulted(unifying)]

    def members(self) -> Iterator[Member]:
        """Yield the members of all the lists in it. A member is tags that must all be on a reading."""
        raise NotImplementedError

    def operands(self) -> Sequence[Set]:
        """Return the sets that it is made of."""
        return ()

    def texts(self, attempt: Attempt) -> list[str]:
        """Return the tags that the set stands for where a rule writes tags."""
        raise NotImplementedError

    def has_exceptions(self) -> bool:
        """Return whether it rules readings out, with `-` or `^`, which means nothing where a rule writes tags."""
        return False

    def _inherit(self, parts: Sequence[Set]) -> None:
        for part in parts:
            self.size += part.size
            if part.dynamic or part.capturing:
                for trait in ("dynamic", "capturing", "textual", "variable", "unifying"):
                    setattr(self, trait, getattr(self, trait) or getattr(part, trait))


class Listed(Set):
    """A LIST, or tags in brackets."""

    def __init__(self, members: Sequence[Member], network: Network) -> None:
        self._members = members
        self._network = network
        for member in members:
            for tag in member:
                if tag.kind is not Kind.PLAIN:
                    self.variable |= tag.kind is Kind.VARIABLE
                    self.dynamic |= tag.kind in (Kind.VARIABLE, Kind.COHORT)
                    self.capturing |= tag.search is not None and "(" in tag.text
        self.textual = self.dynamic
        self.is_single = len(members) == 1 and not members[0][0].fail_fast

    def _build(self) -> int:
        network = self._network
        self._barred = [network.tag(m[0]) for m in self._members if len(m) == 1 and m[0].fail_fast]
        self._nodes = [
            (m, network.all_of([network.tag(t) for t in m if not t.fail_fast], self._exceptions(m)))
            if len(m) > 1
            else (m, network.tag(m[0]))
            for m in self._members
            if len(m) > 1 or not m[0].fail_fast
        ]
        listed = network.any_of([node for _, node in self._nodes])
        return network.all_of([listed], [node for node in self._barred if node != ALWAYS]) if self._barred else listed

    @cached_property
    def _to_unify(self) -> list[tuple[Member, int]]:
        """The members with their nodes, in the order in which vislcg3 tries them.

        Each member has its most frequent tags first. Those with a pattern or a comparison come last.
        """
        plain = [(member, node) for member, node in self._nodes if all(tag.kind is Kind.PLAIN for tag in member)]
        others = [(member, node) for member, node in self._nodes if any(tag.kind is not Kind.PLAIN for tag in member)]
        counts = Counter([tag.text for member in self._members for tag in member])
        plain = [(tuple(sorted(m, key=lambda tag: (-counts[tag.text], tag_hash(tag.text)))), node) for m, node in plain]
        return sorted(plain, key=lambda entry: [tag_hash(tag.text) for tag in entry[0]]) + others

    def _inside(self, unifying: bool) -> list[int]:
        return [node for _, node in self._nodes]

    def mask_away_from_target(self) -> SetMask:
        tags = [(tag.spelling, tag.fail_fast) for member in self._members[:2] for tag in member]
        return 0 if tags == [("_TARGET_", False)] else self.mask

    def _exceptions(self, member: Member) -> list[int]:
        return [node for tag in member if tag.fail_fast and (node := self._network.tag(tag)) != ALWAYS]

    def holds(self, sets: SetMask, attempt: Attempt, unifier: str = "") -> bool:
        if not sets & self.mask:
            return False
        if not (unifier or self.dynamic or self.capturing):
            return True
        for member, node in self._to_unify if unifier else self._nodes:
            if sets & self._network.masks[node]:
                captures = attempt.captures
                matched = [_matched(tag, attempt, bool(unifier)) for tag in member if not tag.fail_fast]
                if None not in matched and (not unifier or _unify(unifier, tuple(matched), attempt)):
                    return True
                attempt.captures = captures
        return False

    def members(self) -> Iterator[Member]:
        return iter(self._members)

    def has_exceptions(self) -> bool:
        return any(tag.fail_fast for member in self._members for tag in member)

    def texts(self, attempt: Attempt) -> list[str]:
        return [attempt.fill(tag.text) if tag.kind is Kind.VARIABLE else tag.spelling for tag in self._to_write]

    @cached_property
    def _to_write(self) -> list[Tag]:
        """A list of single tags is written in the order of vislcg3. In any other, a lemma may have to stay first."""
        tags = [tag if tag.text[:1] == '"' else tag.meant or tag for member in self._members for tag in member]
        if len(tags) > len(self._members) or any(tag.kind is not Kind.PLAIN or tag.text[0] == '"' for tag in tags):
            return tags
        return sorted(set(tags), key=lambda tag: tag_hash(tag.text))


def _matched(tag: Tag, attempt: Attempt, unifying: bool) -> str | None:
    """Return the text as which a matching tag unifies, or None if it fails after all. The attempt keeps captures."""
    if tag.kind is Kind.COHORT:
        return tag.spelling if _is_named_cohort(tag.text, attempt) else None
    wildcard = unifying and tag.spelling in WILDCARDS
    if tag.kind is Kind.VARIABLE:
        tag = classify(attempt.fill(tag.text), lambda: Place(f"the variable string {tag.spelling}"))
    elif not (wildcard or (tag.search and "(" in tag.text)):
        return tag.spelling
    meta = tag.kind is Kind.META and attempt.here
    for text in [meta[0].text_after(meta[1])] if meta else attempt.texts():
        if (groups := find(tag, text, attempt.window.cohorts.compares_exactly)) is not None:
            attempt.captures += groups
            return text if wildcard else tag.spelling
    return None


def _is_named_cohort(name: str, attempt: Attempt) -> bool:
    window = attempt.window
    if name == "_SAME_BASIC_":
        return window.unmapped(attempt.texts()) == window.unmapped(attempt.target_texts())
    if name == "_ATTACHTO_":
        return attempt.attached is not None and attempt.here == (window, attempt.attached[0])
    if name == "_MARK_" and attempt.mark:
        return attempt.here == attempt.mark
    return attempt.here is not None and attempt.is_target(*attempt.here)


def _unify(name: str, value: object, attempt: Attempt) -> bool:
    if name not in attempt.bindings:
        attempt.bindings = {**attempt.bindings, name: value}
    return bool(attempt.bindings[name] == value)


class Combined(Set):
    """Alternatives joined by OR, each a row of operands joined by `+`, `-` or `^`."""

    def __init__(self, rows: list[list[tuple[str, Set]]], network: Network) -> None:
        self._rows = rows
        self._network = network
        self._inherit(self.operands())
        if any(len(row) > 1 for row in rows):
            self.shape = tuple([[(operator, operand.shape) for operator, operand in row] for row in rows])

    def operands(self) -> Sequence[Set]:
        return [operand for row in self._rows for _, operand in row]

    def mask_away_from_target(self) -> SetMask:
        """Of `_TARGET_ OR Noun`, only `Noun` can hold away from the target."""
        if self.dynamic and not self.shape:
            masks = [(operand.dynamic, operand.mask_away_from_target()) for operand in self.operands()]
            if not any(dynamic and mask for dynamic, mask in masks):
                return reduce(or_, [mask for _, mask in masks])
        return self.mask

    def _build(self) -> int:
        alternatives, blockers = [], list[int]()
        for row in self._rows:
            nodes: dict[str, list[int]] = {"+": [], "-": [], "^": blockers}
            for operator, operand in row:
                node = operand.node
                if operator == "+" or not operand.dynamic:  # what only may hold can rule nothing out
                    nodes[operator].append(node)
            alternatives.append(self._network.all_of(nodes["+"], nodes["-"] + blockers))
        return self._network.any_of(alternatives)

    def holds(self, sets: SetMask, attempt: Attempt, unifier: str = "") -> bool:
        if not sets & self.mask:
            return False
        if not (unifier or self.dynamic or self.capturing):
            return True
        for row in self._rows:
            matched = True
            for operator, operand in row:
                if operator == "^":
                    if operand.holds(sets, attempt, unifier):
                        return False
                elif matched:
                    matched = operand.holds(sets, attempt, unifier) == (operator == "+")
            if matched:
                return True
        return False

    def members(self) -> Iterator[Member]:
        return (member for operand in self.operands() for member in operand.members())

    def has_exceptions(self) -> bool:
        return any(operator != "+" or operand.has_exceptions() for row in self._rows for operator, operand in row)

    def texts(self, attempt: Attempt) -> list[str]:
        return [text for operand in self.operands() for text in operand.texts(attempt)]


class _Unified(Set):
    def __init__(self, name: str, inner: Set, network: Network) -> None:
        self._name = name
        self._inner = inner
        self._network = network
        self._inherit([inner])
        self.dynamic = self.unifying = True

    def members(self) -> Iterator[Member]:
        return self._inner.members()

    def texts(self, attempt: Attempt) -> list[str]:
        return attempt.unified(self._name)


class SameTags(_Unified):
    """`$$Set`: the member that matches first must be the one that matches everywhere in the rule."""

    def __init__(self, name: str, inner: Set, network: Network) -> None:
        super().__init__(name, inner, network)
        self.textual |= any(tag.spelling in WILDCARDS for member in inner.members() for tag in member)

    def _build(self) -> int:
        return self._inner.node

    def _inside(self, unifying: bool) -> list[int]:
        return self._inner.consulted(unifying=True)

    def holds(self, sets: SetMask, attempt: Attempt, unifier: str = "") -> bool:
        return self._inner.holds(sets, attempt, self._name)


class SameOperand(_Unified):
    """`&&Set`: of the operands that match first, one must match everywhere in the rule."""

    def _build(self) -> int:
        self._operands = self._inner.operands()
        return self._network.any_of([operand.node for operand in self._operands])

    def _inside(self, unifying: bool) -> list[int]:
        return [node for operand in self._operands for node in operand.consulted()]

    def holds(self, sets: SetMask, attempt: Attempt, unifier: str = "") -> bool:
        bound = attempt.bindings.get(self._name)
        if bound is not None:
            return any(operand.holds(sets, attempt) for operand in bound)
        if matching := [operand for operand in self._operands if operand.holds(sets, attempt)]:
            attempt.bindings = {**attempt.bindings, self._name: matching}
        return bool(matching)
