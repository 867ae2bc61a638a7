"""Many contexts of an MWE, tried all at once.

Contexts differ in their sets far more than in where they look. So chains that take the same steps (`PART 1`, then
`-1`) share a path in a tree of *forks*, and each fork is walked once for all of them. Every chain has a bit; its first
link has that bit, its second the same bit one `width` higher, and so on. A cohort's *answers* are the bits of all the
links whose sets it has a reading in. One AND then tells which chains get past a fork, and a shift turns them into the
links to ask at the next.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..model.sentence import MweArc, Reading
from .links import Chain, Link
from .sets import Combined, Listed, Set
from .summaries import SHORT_SCAN, Summaries
from .window import START, Window

_RELATIONS = ("", "PART", "GAP", "GAPC", "p", "c", "s")
_SCANS = ("*", "**")
OWN = "0"  # a chain's first link at offset 0 looks at all the words of the MWE
GROUPS = ("GAP", "GAPC", OWN)  # under NOT, these ask about their words together
_LONGEST = 4  # links of a chain; each makes all answers longer


class Fork(NamedTuple):
    relation: str  # or one of `_SCANS`, or `OWN`
    offset: int
    inverted: int  # the links under NOT
    last: int  # those that end their chain
    vacuous: int  # those that hold where there is no cohort to test
    aimed: int  # those whose set takes in `_TARGET_`; the barrier's bit too, if it does
    barrier: int  # of a scan: a bit of its own among the answers
    onward: Forks


Forks = tuple[tuple[int, Fork], ...]  # each after its links, so that one which is not wanted is not unpacked


def followable(chain: Chain) -> Chain:
    """As much of a chain's beginning as forks can follow. It holds wherever the whole chain does."""
    chain = chain[:1] if relation_of(chain[0], 0) == OWN else chain  # the rest would go on from all of the MWE
    for depth, link in enumerate(chain):
        if depth == _LONGEST or not _is_followable(link, depth):
            return chain[:depth]
    return chain


def relation_of(link: Link, depth: int) -> str:
    at = link.position
    return "" if at is None else at.scan or at.relation or ("" if depth or at.offset else OWN)


def _is_followable(link: Link, depth: int) -> bool:
    at = link.position
    if at is None or link.target is None or link.negated or link.quantifier or link.careful_barrier:
        return False
    if at.careful or at.options or at.level or at.relation not in _RELATIONS:
        return False
    if any(static_choices(each) is None for each in (link.target, link.barrier) if each):
        return False
    if at.scan:
        return at.scan in _SCANS and bool(at.offset) and not (at.relation or link.inverted)
    return not (link.inverted and relation_of(link, depth) in GROUPS)


def static_choices(value: Set) -> list[Set] | None:
    """Return the alternatives of a set apart from `_TARGET_`, or None if another of them depends on the attempt."""
    choices = [each for each in _alternatives(value) if not (each.dynamic and _names_target(each))]
    return None if any(each.dynamic for each in choices) else choices


def _alternatives(value: Set) -> Sequence[Set]:
    """`_TARGET_ OR Noun` as two sets, of which the second is static."""
    return value.operands() if value.dynamic and isinstance(value, Combined) and not value.shape else [value]


def _names_target(value: Set) -> bool:
    tags = [tag for member in value.members() for tag in member]
    return isinstance(value, Listed) and [(tag.spelling, tag.fail_fast) for tag in tags] == [("_TARGET_", False)]


class Routes:
    """Followable chains, by their bits, which are all below `1 << width`."""

    def __init__(self, chains: Mapping[int, Chain], width: int) -> None:
        self.width = width
        self.size = width * max(map(len, chains.values()), default=0)  # the bits that answers take
        self.askers: dict[int, int] = {}  # for a set's node, the links that it answers
        self.of_cohorts = 0  # the links that look at whole cohorts, and not at the analyses of a component
        self._links = self.size  # the bits of links, above which lie those of barriers
        self._barred: dict[int, int] = {}  # for the bit of each barrier, the links that it ends
        self.forks = self._forks(chains, 0)

    def chains_of(self, answers: int) -> int:
        """Return the chains that have a link or a barrier among these answers."""
        links, chains = answers & (1 << self._links) - 1, 0
        for barrier, own in self._barred.items():
            links |= own if answers & barrier else 0
        while links:
            chains |= links & (1 << self.width) - 1
            links >>= self.width
        return chains

    def _forks(self, chains: Mapping[int, Chain], depth: int) -> Forks:
        groups: dict[tuple[str, int, Set | None], dict[int, Chain]] = {}
        for bit, chain in chains.items():
            at = chain[0].position
            assert at is not None
            groups.setdefault((relation_of(chain[0], depth), at.offset, chain[0].barrier), {})[bit] = chain
        return tuple([(sum(group), self._fork(*place, group, depth)) for place, group in groups.items()])

    def _fork(self, relation: str, offset: int, barrier: Set | None, chains: Mapping[int, Chain], depth: int) -> Fork:
        inverted = sum([bit for bit, chain in chains.items() if chain[0].inverted])
        last = sum([bit for bit, chain in chains.items() if len(chain) == 1])
        aimed = sum([self._enter(chain[0].target, bit) for bit, chain in chains.items()])
        vacuous = 0 if relation in ("c", "s") else inverted & last
        stop = 0
        if barrier is not None:
            stop, self.size = 1 << self.size, self.size + 1
            aimed |= self._enter(barrier, stop)
            self._barred[stop] = sum(chains)
        self.of_cohorts |= 0 if relation == "PART" else sum(chains) | stop
        rests = {bit << self.width: chain[1:] for bit, chain in chains.items() if len(chain) > 1}
        return Fork(relation, offset, inverted, last, vacuous, aimed, stop, self._forks(rests, depth + 1))

    def _enter(self, value: Set | None, bit: int) -> int:
        """Returns the bit if the set takes in `_TARGET_`."""
        assert value is not None
        for each in static_choices(value) or ():
            self.askers[each.node] = self.askers.get(each.node, 0) | bit
        return bit if value.dynamic else 0


class Walk(dict[int, int]):
    """The answers of one window's cohorts, by position, each found when it is first asked for."""

    __slots__ = ("window", "summaries", "_width")

    def __init__(self, window: Window, width: int) -> None:
        self.window = window
        self.summaries: Summaries[int] | None = None  # made for the first long scan
        self._width = width

    def __missing__(self, position: int) -> int:
        raise NotImplementedError

    def of_analyses(self, position: int, analyses: tuple[Reading, ...]) -> int:
        """The answers of a word if it had only these readings."""
        raise NotImplementedError

    def holding(self, forks: Forks, wanted: int, mwe: MweArc, span: tuple[int, ...]) -> int:
        """Those of the wanted links that hold from `span`, together with the rest of their chains."""
        held = 0
        places: Sequence[int]
        for links, fork in forks:
            asked = wanted & links
            if not asked:
                continue
            relation, offset, inverted, last, vacuous, aimed, barrier, onward = fork
            seen = None
            if not relation:
                position = offset + (span[-1] if offset > 0 else span[0])
                places = (position,) if START <= position < self.window.size else ()
            elif relation == "PART":
                places = ()
                if offset <= len(mwe.parts):
                    position, analyses = mwe.parts[offset - 1]
                    places, seen = (position,), self.of_analyses(position, analyses)
            elif relation == "GAP" or relation == "GAPC":
                own = mwe.positions
                places = [at for at in range(own[0] + 1, own[-1]) if at not in own] if mwe.gap else ()
            elif relation == OWN:
                places = span
            elif relation in _SCANS:
                size = self.window.size
                ahead = range(span[-1] + offset, size) if offset > 0 else range(span[0] + offset, START - 1, -1)
                places = ahead if len(ahead) <= SHORT_SCAN else (stops := [ahead[0]])  # which grows as the scan goes on
            else:
                places = self.window.tree.around(span, relation)
            if not places:
                held |= asked & vacuous
                continue
            for position in places:
                answers = self[position] if seen is None else seen
                if aimed and position in mwe.positions:
                    answers |= aimed
                matched = passed = asked & answers
                if inverted:
                    passed ^= asked & inverted
                if onward and passed:
                    further = self.holding(onward, passed << self._width, mwe, (position,))
                    passed = passed & last | further >> self._width
                if relation == "GAPC":
                    asked = passed
                    continue
                held |= passed
                if relation in _SCANS:
                    asked ^= matched if relation == "*" else passed
                    if not asked or answers & barrier:
                        break
                    if places is not ahead:
                        stops += self._next_stop(asked | barrier, ahead, position, mwe.positions if aimed else ())
            if relation == "GAPC":
                held |= asked
        return held

    def _next_stop(self, wanted: int, scan: range, last: int, own: Sequence[int]) -> list[int]:
        """Return the next position of a scan that has a wanted answer or is in `own`, as a list of one or of none."""
        self.summaries = self.summaries or Summaries()
        step = scan.step
        stop = next((at for at in own[::step] if (at - last) * step > 0), scan.stop)
        position = self.summaries.first(self.__getitem__, wanted, last + step, stop, step)
        return [] if position == scan.stop else [position]
