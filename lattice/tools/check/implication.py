"""When one context cannot hold without another, judged link by link."""

from __future__ import annotations

from collections.abc import Callable, Hashable

from ...grammar.links import Chain, Link, walk
from ...grammar.sets import Combined, Listed, Set
from ...grammar.syntax_tree import TemplateCall
from .set_logic import SetLogic


def implies(logic: SetLogic, given: Chain, wanted: Chain) -> bool:
    """Return whether `wanted` holds wherever `given` does. It must be free of unification and marks."""
    for number, link in enumerate(wanted):
        if _alike(given[number:], wanted[number:]):
            return True
        if number >= len(given) or not _link_implies(logic, given[number], link, number + 1 == len(wanted)):
            return False
    return True


def _alike(one: Chain, other: Chain) -> bool:
    return len(one) == len(other) and one[0].position == other[0].position and chain_key(one) == chain_key(other)


def _link_implies(logic: SetLogic, given: Link, wanted: Link, last: bool) -> bool:
    """Return whether one link implies another. Unless that is the `last`, both must go on from the same word."""
    a, b = given.position, wanted.position
    if not (a and b and given.target and wanted.target) or given.negated or wanted.negated:
        return False
    if given.inverted != wanted.inverted or given.quantifier or wanted.quantifier or (b.scan and b.relation):
        return False
    inner, outer = given.target.node, wanted.target.node
    if wanted.inverted:
        fixed = a == b and not (b.scan or b.careful or b.options) and b.relation in ("", "GAP", "PART")
        return fixed and not given.target.dynamic and logic.within(outer, inner, b.level)
    if b.relation == "GAP" and a.relation == "GAPC":
        a = a._replace(relation="GAP")
    if b.scan:
        barriers = _barriers(wanted)
        if not last or b.careful:  # a wider set could end the scan too early
            return a == b and barriers == _barriers(given) and inner == outer and not given.target.dynamic
        if barriers not in ((None, None), _barriers(given)):
            return False
        a = a._replace(scan=b.scan) if a.scan else a
    elif b.heeds_barriers and _barriers(wanted) not in ((None, None), _barriers(given)):
        return False
    return b in (a, a._replace(careful=False)) and logic.within(inner, outer, b.level)


def denied(chain: Chain) -> Chain | None:
    """Return the context that this one says does not hold, if it says just that."""
    first, position = chain[0], chain[0].position
    if first.negated:
        return (first._replace(negated=False), *chain[1:])
    if not first.inverted or len(chain) > 1 or position is None or first.choices is not None:
        return None
    unusual = position.careful or position.options or first.quantifier or _barriers(first) != (None, None)
    if unusual or position.scan == "**" or position.relation not in ("", "GAP", "GAPC", "PART"):
        return None
    return (first._replace(inverted=False),)


def blocker(chain: Chain, fails: Callable[[Link], bool], calling: tuple[int, ...] = ()) -> Link | None:
    """Return a link that the context needs and that `fails`, itself or in each choice of its template, if any."""
    for link in chain:
        if link.negated:
            break
        affirms = not link.inverted and link.quantifier != "NONE"
        if link.choices is None:
            if affirms and fails(link):
                return link
            continue
        decides = affirms and link.position is None and link.choices and id(link.choices) not in calling
        if decides and all(blocker(choice, fails, (*calling, id(link.choices))) for choice in link.choices):
            return link
        if not link.choices or any(inner.inverted or inner.negated for inner in walk(link.choices)):
            break  # such a template can hold without the links after it
    return None


def set_key(value: Set | None) -> Hashable:
    """Return a key that is equal for sets that behave alike, also in what they bind and capture."""
    if value is None or not (value.dynamic or value.capturing):
        return value and value.node
    if isinstance(value, Combined):
        return repr(value.shape), tuple(map(set_key, value.operands()))
    return spelling(value) if isinstance(value, Listed) else value


def spelling(value: Set) -> Hashable:
    """Return the members of a set as they are written, in their order."""
    return tuple([tuple([(tag.spelling, tag.fail_fast) for tag in member]) for member in value.members()])


def chain_key(chain: Chain) -> Hashable:
    """Return a key that is equal for contexts that behave alike."""
    return tuple(
        (
            *(link.position, link.negated, link.inverted, link.quantifier, set_key(link.target), _barriers(link)),
            link.choices is not None
            and (id(link.choices) if isinstance(link.node, TemplateCall) else tuple(map(chain_key, link.choices))),
        )
        for link in chain
    )


def _barriers(link: Link) -> tuple[Hashable, Hashable]:
    return set_key(link.barrier), set_key(link.careful_barrier)
