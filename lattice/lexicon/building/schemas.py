"""From the text of an order, or of links, to a schema; and the schemas of an entry that holds another."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ...text.documents import Document
from ...text.trees import Token
from ..entry import ANY_FORM, ANY_GAP, FORM_OR_LEMMA, Component, Restriction, Schema, SchemaLink, Tie, in_order

_ORDER = re.compile(r"[1-9](?:[?*]*[1-9])*")
_ANY_LENGTH = re.compile(r"(in order|any order|connected|first anywhere|last anywhere)(?: within ([0-9]+))?")
_MOST_INSERTED = 3  # words between two that keep their order while another stands anywhere
_RELATION = re.compile(r"(.+)\( ?([1-9]) ?, ?([1-9]) ?\)")


def fits_any_length(order: Token) -> bool:
    """Return whether an order is one such as `in order`, which does not number its components."""
    return bool(_ANY_LENGTH.fullmatch(" ".join(order.text.split())))


def relations_named(orders: Iterable[Token]) -> Iterator[Token]:
    """Yield the names of the relations in some orders, such as `object` in `object(1,2)`."""
    for kind, text, offset in orders:
        if kind == "LINKS":
            yield from [
                Token("", found[1], offset + found.start()) for found in re.finditer(r"([^\s()]+)\([^)]*\)", text)
            ]


def schema(order: Token, sure: bool, restrictions: tuple[Restriction, ...], document: Document) -> Schema:
    """Return the schema for one order of a line, given a restriction for each component."""
    spelling, everyone = " ".join(order.text.split()), tuple(range(len(restrictions)))
    if order.kind == "LINKS":
        return Schema(spelling, (), (), sure, restrictions, _links(order, len(everyone), document))
    if order.kind == "ORDER" and _ANY_LENGTH.fullmatch(spelling):
        return _of_any_length(spelling, sure, restrictions, [0] * len(everyone), ())
    joined = order.kind == "ORDER" and bool(re.fullmatch(r"[1-9](?:\+[1-9])+", spelling))
    indexes, gaps = _steps(spelling.replace("+", "") if joined else spelling, order, document)
    if tuple(sorted(indexes)) != everyone:
        message = f"the order `{spelling}` does not fit {len(restrictions)} components"
        raise document.error(order, message, f"Use each number from 1 to {len(restrictions)} once.")
    if joined:
        return Schema(spelling, (), (), sure, restrictions, (SchemaLink(Tie.JOINED, indexes),))
    return Schema(spelling, indexes, gaps, sure, restrictions) if len(indexes) > 1 else in_order(sure, restrictions)


def _of_any_length(
    spelling: str, sure: bool, restrictions: tuple[Restriction, ...], free: Sequence[int], clitics: Sequence[int]
) -> Schema:
    """Return the schema of an order such as `in order within 2`.

    `free` has the further words that may stand before each component, and `clitics` those that may stand anywhere.
    """
    found, everyone = _ANY_LENGTH.fullmatch(spelling), tuple(range(len(restrictions)))
    assert found is not None
    kind, gap = found[1], min(int(found[2] or 0), ANY_GAP)
    if kind == "connected":
        return Schema(spelling, (), (), sure, restrictions, (SchemaLink(Tie.CONNECTED, everyone, gap),))
    links = [SchemaLink(Tie.WITHIN, everyone, gap + sum(free))]
    if kind == "in order" and len(everyone) > 1:
        if not (found[2] or any(free)):
            return in_order(sure, restrictions)
        gaps = (0, *[gap + own for own in free[1:]])
        return Schema(spelling, everyone, gaps, sure, restrictions, tuple(links) if found[2] else ())
    if kind.endswith("anywhere"):
        stressed = [index for index in everyone if index not in clitics]
        for one, other in pairwise(stressed[1:] if kind == "first anywhere" else stressed[:-1]):
            reach = min(gap, _MOST_INSERTED) + sum(free[one + 1 : other + 1]) + other - one - 1
            links.append(SchemaLink(Tie.NEXT, (one, other), reach))
    return Schema(spelling, (), (), sure, restrictions, tuple(links))


def for_variant(given: Schema, components: Sequence[Component]) -> Schema:
    """Return a schema that leaves room for a variant's placeholders, and takes any form of its varying words.

    The restrictions are spread over the words that are no clitics. A schema that numbers its components keeps its gaps.
    """
    clitics = [index for index, component in enumerate(components) if component.is_clitic]
    spread = iter(given.restrictions[:1] + given.restrictions[1 + len(clitics) :])
    own = [FORM_OR_LEMMA if component.is_clitic else next(spread) for component in components]
    restrictions = tuple([FORM_OR_LEMMA if c.varies else each for c, each in zip(components, own, strict=True)])
    spelling = given.spelling.removeprefix("else ")
    if given.order == tuple(range(len(components))) and not any(given.gaps):
        spelling = "in order"
    if not _ANY_LENGTH.fullmatch(spelling):
        return given._replace(restrictions=restrictions)
    made = _of_any_length(spelling, given.sure, restrictions, [c.free for c in components], clitics)
    return as_fallback(made) if given.is_fallback else made


def as_fallback(given: Schema) -> Schema:
    """Return a schema as it is behind `else`, where it holds only for words that have no tree."""
    link = SchemaLink(Tie.TREELESS, tuple(range(len(given.restrictions))))
    return given._replace(spelling=f"else {given.spelling}", links=(*given.links, link))


def _steps(spelling: str, order: Token, document: Document) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Return the components of an order such as `3?12`, and the most words before each."""
    if not _ORDER.fullmatch(spelling):
        hint = "Write the components' numbers, with `?` or `*` between any two, as in `3?12`."
        raise document.error(order, f"`{spelling}` is not an order", hint)
    steps = re.findall(r"([?*]*)([1-9])", spelling)
    return tuple([int(digit) - 1 for _, digit in steps]), tuple([ANY_GAP if "*" in g else len(g) for g, _ in steps])


def _links(order: Token, size: int, document: Document) -> tuple[SchemaLink, ...]:
    """Return the links of an order such as `object(1,2) and 2?3`, which must join all the components."""
    links: list[SchemaLink] = []
    for piece in " ".join(order.text.split()).split(" and "):
        if "(" not in piece:
            indexes, gaps = _steps(piece, order, document)
            if len(indexes) < 2:
                raise document.error(order, f"`{piece}` does not join two components", "Write it like `2?3`.")
            links += _in_a_row(indexes, gaps)
        elif (found := _RELATION.fullmatch(piece)) is None:
            raise document.error(order, f"`{piece}` does not join two components", "Write it like `object(1,2)`.")
        else:
            links.append(SchemaLink(Tie.RELATION, (int(found[2]) - 1, int(found[3]) - 1), relation=found[1]))
    reached = {0}
    for _ in range(size):
        reached.update(*[link.members for link in links if not reached.isdisjoint(link.members)])
    if reached != set(range(size)) or any(len(reached.intersection(link.members)) < 2 for link in links):
        hint = f"Every component from 1 to {size} needs a link to another, and none to itself."
        raise document.error(order, f"the links `{order.text}` do not join {size} components", hint)
    return tuple(links)


def _in_a_row(order: tuple[int, ...], gaps: tuple[int, ...]) -> Iterator[SchemaLink]:
    return (SchemaLink(Tie.NEXT, pair, gap) for pair, gap in zip(pairwise(order), gaps[1:], strict=True))


def composed(outer: Schema, index: int, inner: Schema, head: int) -> Schema | None:
    """Return `outer` with `inner` in the place of its component `index`, or None if either is written as one word.

    A relation that `outer` has with that component goes to the component `head` of `inner`.
    """
    if outer.is_joined or inner.is_joined:
        return None
    size = len(inner.restrictions)
    block = tuple([index + each for each in inner.order or range(size)])

    def moved(members: tuple[int, ...], stand_in: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(
            [new for old in members for new in (stand_in if old == index else [old + (old > index) * (size - 1)])]
        )

    def outer_link(link: SchemaLink) -> SchemaLink:
        if link.tie is Tie.RELATION:
            return link._replace(members=moved(link.members, (index + head,)))
        return link._replace(members=moved(link.members, block), split=len(moved(link.members[: link.split], block)))

    own = list(inner.restrictions)
    if outer.restrictions[index] != ANY_FORM:
        own[head] = outer.restrictions[index]
    restrictions = (*outer.restrictions[:index], *own, *outer.restrictions[index + 1 :])
    # What a schema says of its only component's place would come to hold for all the inner words.
    outside = [link for link in outer.links if len(link.members) > 1 or link.tie is Tie.TREELESS]
    inside = list(inner.links)
    order = gaps = tuple[int, ...]()
    if outer.order and inner.order:
        place = outer.order.index(index)
        order, gaps = moved(outer.order, block), (*outer.gaps[: place + 1], *inner.gaps[1:], *outer.gaps[place + 1 :])
    else:
        outside += _in_a_row(outer.order, outer.gaps)
        inside += _in_a_row(inner.order, inner.gaps)
    links = [*map(outer_link, outside), *[k._replace(members=tuple([index + m for m in k.members])) for k in inside]]
    return Schema(f"{outer.spelling} [{inner.spelling}]", order, gaps, outer.sure, restrictions, tuple(links))
