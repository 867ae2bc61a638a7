"""Contexts that can be run: one class for each way of finding the cohorts that a link tests."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ..text.errors import LatticeError, Place
from .attempt import Attempt, Spot
from .links import Chain, Link, Position
from .probe import MATCHED, PASSED, Context, Probe
from .routes import static_choices
from .sets import Set
from .summaries import SHORT_SCAN
from .tree import LONGEST_WINDOW, on_sides
from .window import START, Window

Span = tuple[int, ...]
MOST_STEPS = 200_000  # of one rule at one target


class Compiler:
    def __init__(self, slots: dict[int, int], capturing: bool, place: Place) -> None:
        self.place = place  # of the rule
        self.slots = slots  # where each level of subreading is in a state's views
        self.capturing = capturing  # the rule uses what regular expressions capture

    def chain(self, links: Chain, rest: Context | None = None) -> Context:
        is_costly = len(links) > 2 and sum(map(_branches, links)) > 2  # each such link multiplies the work
        for link in reversed(links):
            rest = self.context(link, rest)
            if link.choices is not None or is_costly:
                rest = _Counted(rest, self.place)
        assert rest is not None
        return rest

    def context(self, link: Link, rest: Context | None) -> Context:
        test: Context = _kind(link)(link, rest, self)
        if link.position and any(letter in link.position.options for letter in "Oox"):
            test = _Steered(link.position.options, test)
        return _Negated(test) if link.negated else test

    def probe(self, link: Link, rest: Context | None = None) -> Probe:
        return Probe(link, rest, self.slots, self.capturing)


class _Test:
    def __init__(self, link: Link, rest: Context | None, compiler: Compiler) -> None:
        assert link.position is not None
        self.link, self.rest, self.compiler = link, rest, compiler
        self.offset, self.scan, self.careful, self.relation, self.options, self.level = link.position
        self.visit = compiler.probe(link, rest).visit
        self.leftwards = "W" in self.options or "<" in self.options
        self.rightwards = "W" in self.options or ">" in self.options
        self.vacuous = link.inverted and (
            rest is None or isinstance(rest, _Tail)
        )  # the answer where there is no cohort to test

    @cached_property
    def bare(self) -> Probe:
        """Tests the set alone, with no NOT and no LINK."""
        return self.compiler.probe(self.link._replace(inverted=False))

    @cached_property
    def barriers(self) -> list[Probe]:
        def probe(barrier: Set, careful: bool) -> Probe:
            position = Position(careful=careful, level=self.level)
            return self.compiler.probe(Link(position, barrier, inverted=self.link.inverted))

        sets = [(self.link.barrier, False), (self.link.careful_barrier, True)]
        return [probe(barrier, careful) for barrier, careful in sets if barrier is not None]

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        raise NotImplementedError

    def go_on(self, attempt: Attempt, window: Window, span: Span) -> bool:
        return self.rest is None or self.rest.holds(attempt, window, span)

    def start(self, window: Window, span: Span) -> Spot | None:
        """The cohort at the link's offset, counted from the near edge of the span."""
        if "@" in self.options:
            if self.leftwards or self.rightwards:
                neighbour = window.previous if "<" in self.options else window.next
                if neighbour is None:
                    return None
                window = neighbour
            position = self.offset - 1 if self.offset >= 0 else window.size + self.offset
        else:
            position = self.offset + (span[-1] if self.offset > 0 else span[0])
        if position >= window.size:
            return (window.next, START) if self.rightwards and window.next else None
        if position < START:
            return (window.previous, window.previous.size - 1) if self.leftwards and window.previous else None
        return window, position

    def onwards(self, window: Window | None, position: int, step: int) -> Iterator[Spot]:
        while window is not None:
            for index in range(position, window.size if step > 0 else START - 1, step):
                yield window, index
            if step > 0:
                window, position = window.next if self.rightwards else None, START
            elif window := window.previous if self.leftwards else None:
                position = window.size - 1

    def stops(self, attempt: Attempt, spot: Spot, outcome: int) -> bool:
        """Whether a scan ends at this cohort."""
        if outcome & MATCHED and (self.scan == "*" or outcome & PASSED):
            return True
        return self.is_barrier(attempt, spot)

    def is_barrier(self, attempt: Attempt, spot: Spot) -> bool:
        return bool(self.barriers) and any(barrier.visit(attempt, *spot) & PASSED for barrier in self.barriers)


class _Fixed(_Test):
    """`-1`, `2C`, `@1`. From an MWE, `0` is all its words."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        if self.options:
            spot = self.start(window, span)
            if spot is None or (self.offset and spot == attempt.origin):
                return self.vacuous
            if "S" in self.options and self.offset:
                outcome = self.visit(attempt, window, span[0])
                if outcome & PASSED or self.is_barrier(attempt, (window, span[0])):
                    return outcome >= PASSED
            window, position = spot
        else:
            position = self.offset + (span[-1] if self.offset > 0 else span[0])
            if not START <= position < window.size or (attempt.origin == (window, position) and self.offset):
                return self.vacuous
        if len(span) > 1 and not self.offset and "@" not in self.options:
            found = (self.bare.visit(attempt, window, position) >= PASSED for position in span)
            matched = all(found) if self.careful else any(found)
            return matched != self.link.inverted and self.go_on(attempt, window, span)
        return self.visit(attempt, window, position) >= PASSED


class _Skipping(_Test):
    """A scan, which passes over the cohorts that cannot end it."""

    @cached_property
    def landmarks(self) -> frozenset[int] | None:
        """The sets without which no cohort but the target's can end the scan; None if any cohort might."""
        link = self.link
        if self.level or self.leftwards or self.rightwards or (link.inverted and self.barriers):
            return None
        sets = [each for each in (link.target, link.barrier, link.careful_barrier) if each]
        choices = [[each] if (own := static_choices(each)) is None else own for each in sets]
        return frozenset([each.node for own in choices for each in own])

    @cached_property
    def far_landmarks(self) -> frozenset[int]:
        """The same for the window's summaries, which also tell where a careful barrier has all of a cohort."""
        link, landmarks = self.link, self.landmarks or frozenset()
        if link.careful_barrier is None or self.sees_target:
            return landmarks
        return frozenset([~link.careful_barrier.node, *[each.node for each in (link.target, link.barrier) if each]])

    def skipping(self, attempt: Attempt, window: Window, position: int, step: int) -> Iterator[Spot]:
        """The cohorts that could end the scan, and the last, from which a NOT goes on."""
        last = window.size - 1 if step > 0 else START
        if attempt.origin and attempt.origin[0] is window and (attempt.origin[1] - position) * step >= 0:
            last = attempt.origin[1]
        states, landmarks = window.states, self.landmarks or frozenset()
        own = attempt.span[::step] if self.sees_target and window is attempt.window else ()
        for stop in (*[at for at in own if (at - position) * step >= 0 < (last - at) * step], last) if own else (last,):
            if window.size <= LONGEST_WINDOW or (stop - position) * step <= SHORT_SCAN:
                for index in range(position, stop, step):
                    if not landmarks.isdisjoint((states[index] or window.load(index)).some):
                        yield window, index
            else:
                while (position := window.first_with(self.far_landmarks, position, stop, step)) != stop:
                    yield window, position
                    position += step
            yield window, stop
            position = stop + step

    @cached_property
    def sees_target(self) -> bool:
        link = self.link
        return any(each.dynamic for each in (link.target, link.barrier, link.careful_barrier) if each)


class _Scan(_Skipping):
    """`1*`, `-2**`."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        first = self.start(window, span)
        if first is None:
            return self.vacuous
        outcome = 0
        step = -1 if self.offset < 0 else 1
        spots = self.onwards(*first, step) if self.landmarks is None else self.skipping(attempt, *first, step)
        for spot in chain([(window, span[0])], spots) if "S" in self.options else spots:
            if spot == attempt.origin:
                return self.vacuous
            outcome = self.visit(attempt, *spot)
            if self.stops(attempt, spot, outcome):
                break
        return outcome >= PASSED


class _Outwards(_Skipping):
    """`0*`: the nearest cohorts first, the left before the right."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        tests_self = "S" in self.options and (not self.link.inverted or self.is_barrier(attempt, (window, span[0])))
        if tests_self and self.visit(attempt, window, span[0]) & PASSED:
            return True
        sides = {-1: self._side(attempt, window, span[0], -1), 1: self._side(attempt, window, span[-1], 1)}
        ahead, outcome = {step: first for step, side in sides.items() if (first := next(side, None))}, 0
        while ahead:
            step = min(ahead, key=lambda step: (ahead[step][0], step))
            _, spot = ahead.pop(step)
            if spot == attempt.origin:
                continue
            outcome = self.visit(attempt, *spot)
            if self.stops(attempt, spot, outcome):
                if outcome & PASSED or self.link.inverted:
                    break
            elif following := next(sides[step], None):
                ahead[step] = following
        return outcome >= PASSED

    def _side(self, attempt: Attempt, window: Window, edge: int, step: int) -> Iterator[tuple[int, Spot]]:
        """Yield the cohorts to try on one side, each after its distance."""
        if self.landmarks is None or attempt.origin or not START <= edge + step < window.size:
            return enumerate(self.onwards(window, edge + step, step), 1)
        return ((abs(spot[1] - edge), spot) for spot in self.skipping(attempt, window, edge + step, step))


class _Among(_Test):
    """A test on a group of words, of which some, ALL or NONE must match."""

    def among(self, spots: list[Spot], quantifier: str, attempt: Attempt, window: Window, span: Span) -> bool:
        if quantifier in ("NONE", "NOT ALL"):
            found = [self.bare.visit(attempt, *spot) >= PASSED for spot in spots]
            barred = any(found) if quantifier == "NONE" else bool(found) and all(found)
            return not barred and self.go_on(attempt, window, span)
        outcomes = (self.visit(attempt, *spot) >= PASSED for spot in spots)
        return bool(spots) and all(outcomes) if quantifier == "ALL" else any(outcomes)


class _NoneInLine(_Test):
    """`NONE 1`, `NONE 1*`: there is a cohort at the offset, and the test without `NONE` fails."""

    @cached_property
    def _test(self) -> _Test:
        return (_Scan if self.scan else _Fixed)(self.link, None, self.compiler)

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        exists = self.start(window, span) is not None
        return exists and not self._test.holds(attempt, window, span) and self.go_on(attempt, window, span)


class _Gap(_Among):
    """`GAP` and `GAPC`: the words between those of the target MWE."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        own = attempt.span
        gap = [(attempt.window, position) for position in range(own[0], own[-1]) if position not in own]
        quantifier = "ALL" if self.relation == "GAPC" else self.link.quantifier
        if self.link.inverted:
            quantifier = "NOT ALL" if quantifier == "ALL" else "NONE"
        return self.among(gap, quantifier, attempt, attempt.window, own)


class _Tree(_Among):
    """`p`, `pp`, `c`, `cc`, `s`. An MWE's relatives are those of its words, apart from its own.

    As in vislcg3, `(NOT c X)` asks for a child that is no X, and likewise `s`. With `pp` and `cc` it means NONE.
    """

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        found = self._relatives(attempt, window, span)
        upwards = self.relation[0] == "p"
        if not found and upwards and self.link.inverted:
            return self.vacuous
        none = self.link.inverted and (len(self.relation) == 2 or (upwards and bool(self.scan)))
        if none and self.scan and found:  # like any scan under NOT, it goes on from the last cohort that it saw
            if self.relation == "p" and len(span) == 1:
                return self.visit(attempt, *found[-1]) >= PASSED
            window, span = found[-1][0], (found[-1][1],)
        return self.among(found, "NONE" if none else self.link.quantifier, attempt, window, span)

    def _relatives(self, attempt: Attempt, window: Window, span: Span) -> list[Spot]:
        """Return the cohorts to test, in their order."""
        own = [(window, position) for position in span] if "S" in self.options else []
        if any(self._ends_path(attempt, spot) for spot in own):
            return own
        tree, spots = window.tree, None
        if self.leftwards or self.rightwards:
            tree, spots = window.wider_tree(self.leftwards, self.rightwards)
            span = tuple([spots.index((window, position)) if position != START else START for position in span])

        def spot_of(position: int) -> Spot:
            return (window, position) if spots is None or position == START else spots[position]

        def is_barrier(position: int) -> bool:
            return self._ends_path(attempt, spot_of(position))

        if self.relation == "pp":  # vislcg3 tries these from left to right, up to the first barrier
            found = on_sides(sorted(tree.reached(span, "p")), span, self.options)
            found = found[: next((count for count, at in enumerate(found, 1) if is_barrier(at)), None)]
        elif self.relation == "cc":
            found = on_sides(sorted(tree.reached(span, "c", "", is_barrier)), span, self.options)
        elif self.scan:
            found = tree.reached(span, self.relation, self.options, is_barrier)
        else:
            found = tree.beside(span, self.relation, self.options)
        return [*own, *map(spot_of, found)]

    def _ends_path(self, attempt: Attempt, spot: Spot) -> bool:
        """Return whether nothing beyond this relative is tested. Like `1*`, `p*` ends at its first match."""
        saved = attempt.bindings, attempt.captures, attempt.attached, attempt.mark
        ends = self._ends_at_match and bool(self.bare.visit(attempt, *spot) & MATCHED)
        attempt.bindings, attempt.captures, attempt.attached, attempt.mark = saved
        ends = ends or self.is_barrier(attempt, spot)
        attempt.bindings, attempt.captures, attempt.attached, attempt.mark = saved
        return ends

    @cached_property
    def _ends_at_match(self) -> bool:
        """Where nothing but the set is asked for, the first match settles the test anyway."""
        if not self.scan or self.relation != "p" or self.link.quantifier == "ALL":
            return False
        return self.link.inverted or (self.scan == "*" and (self.careful or self.rest is not None))


class _Parent(_Tree):
    """A plain `p`, the usual test of a tree, from one word."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        if len(span) > 1:
            return super().holds(attempt, window, span)
        head = window.tree.head(span[0])
        return self.vacuous if head is None else self.visit(attempt, window, head) >= PASSED


class _Part(_Test):
    """`PART 2`: the analyses that matched a component of the target MWE."""

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        if attempt.mwe is None or self.offset > len(attempt.mwe.parts):
            return self.vacuous
        return self.visit(attempt, attempt.window, *attempt.mwe.parts[self.offset - 1]) >= PASSED


class _Template:
    """`T:name`, `(…) OR (…)` and `[A, B]`. Built when first run, since a template may call itself."""

    def __init__(self, link: Link, rest: Context | None, compiler: Compiler) -> None:
        self._link, self._rest, self._compiler = link, rest, compiler
        self._origins: list[Span] = []

    @cached_property
    def _choices(self) -> list[Context]:
        link = self._link
        rest = None if link.inverted or self._rest is None else _Tail(self._rest)
        if link.position is None:
            return [self._compiler.chain(links, rest) for links in link.choices or ()]
        return [self._placed(links, link.position, rest) for links in link.choices or ()]

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        self._origins.append(span)
        for choice in self._choices:
            if found := choice.holds(attempt, window, span):
                break
        self._origins.pop()
        if self._link.inverted:
            return not found and (self._rest is None or self._rest.holds(attempt, window, span))
        return found

    def _placed(self, links: Chain, position: Position, rest: Context | None) -> Context:
        """With a position, the template is sought anywhere on that side, and its near edge must be there."""
        exact = not position.scan and "@" not in position.options
        sought = position._replace(scan="**") if exact and position.offset else position
        first = links[0]._replace(
            position=sought,
            barrier=self._link.barrier or links[0].barrier,
            careful_barrier=self._link.careful_barrier or links[0].careful_barrier,
        )
        edges = _Edges(position.offset, exact, self._origins, rest)
        return self._compiler.chain((first,), _Entry(edges, self._compiler.chain(links[1:], edges)))


class _Tail(NamedTuple):
    """What follows a template. As in vislcg3, a NOT that finds no cohort holds without it."""

    rest: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        return self.rest.holds(attempt, window, span)


class _Edges:
    def __init__(self, offset: int, exact: bool, origins: list[Span], rest: Context | None) -> None:
        self._offset, self._exact, self._origins, self._rest = offset, exact, origins, rest
        self.entry = 0

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        origin, edges = self._origins[-1], (self.entry, span[0])
        distance = min(edges) - origin[-1] if self._offset > 0 else max(edges) - origin[0]
        if self._offset and (distance != self._offset if self._exact else distance * self._offset < 0):
            return False
        return self._rest is None or self._rest.holds(attempt, window, span)


class _Entry(NamedTuple):
    edges: _Edges
    rest: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        self.edges.entry = span[0]
        return self.rest.holds(attempt, window, span)


class _Steered(NamedTuple):
    """`x` goes back to the mark first; `O` bars the rest of the chain from passing here, and `o` lifts that."""

    options: str
    test: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        if "x" in self.options:
            window, span = (attempt.mark[0], (attempt.mark[1],)) if attempt.mark else (attempt.window, attempt.span)
        origin = attempt.origin
        if "O" in self.options:
            attempt.origin = (window, span[0]) if span[0] != START else None
        elif "o" in self.options:
            attempt.origin = None
        found = self.test.holds(attempt, window, span)
        attempt.origin = origin
        return found


class _Negated(NamedTuple):
    test: Context

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        return not self.test.holds(attempt, window, span)


class _Counted(NamedTuple):
    test: Context
    place: Place

    def holds(self, attempt: Attempt, window: Window, span: Span) -> bool:
        attempt.steps += 1
        if attempt.steps > MOST_STEPS:
            message = f"this rule takes more than {MOST_STEPS:,} steps at one word of {window.lattice.place()}"
            raise LatticeError(message, self.place, "Link fewer `**` scans and templates, or give them barriers.")
        return self.test.holds(attempt, window, span)


def _branches(link: Link) -> bool:
    """Whether the rest of its chain may be tried from several words."""
    if (at := link.position) is None:
        return False
    return at.scan == "**" or bool(at.scan and (at.relation or not at.offset)) or at.relation not in ("", "p", "PART")


_RELATIONS: dict[str, type[_Test]] = {"GAP": _Gap, "GAPC": _Gap, "PART": _Part}


def _kind(link: Link) -> type[_Test] | type[_Template]:
    if link.choices is not None or link.position is None:
        return _Template
    if link.position.relation == "p" and not (link.position.scan or link.position.options or link.quantifier):
        return _Parent
    if link.position.relation:
        return _RELATIONS.get(link.position.relation, _Tree)
    if link.quantifier == "NONE":
        return _NoneInLine
    if link.position.scan:
        return _Scan if link.position.offset else _Outwards
    return _Fixed
