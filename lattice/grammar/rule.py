"""A rule: what it does, to which readings, and in which contexts."""

from __future__ import annotations

from functools import cached_property, partial

from ..model.sentence import MweArc, Step
from ..text.errors import LatticeError, Place
from .actions.action import Action
from .attempt import Attempt
from .contexts import Compiler
from .lanes import WIDEST_GAP
from .links import Chain, walk
from .network import View
from .probe import Context
from .sets import Set
from .syntax_tree import RuleStatement
from .window import Window


class Rule:
    bit = 0  # in a set of rules; see `Sieve`
    block = 0  # of a WEIGHT rule: those that follow each other with it, and so can be run together
    exact = exact_for_mwe = False  # being a candidate is proof that the contexts hold

    def __init__(
        self,
        step: Step,
        action: Action,
        target: Set,
        chains: list[Chain],
        flags: frozenset[str],
        level: int,
        guarded: bool,
        node: RuleStatement,
    ) -> None:
        self.node = node  # as it was parsed
        self.step = step
        self.action = action
        self.target = target
        self.chains = chains
        self.guards = chains[:guarded]  # the test of a word form that stands before the keyword
        self.flags = flags
        self.level = level  # of the subreading that is the target
        self.iterates = "ITERATE" in flags or (action.iterates and "NOITERATE" not in flags)

    def prepare(self, slots: dict[int, int]) -> None:
        """Once all templates are known, build the nodes of the sets and give each level a slot."""
        sets, options = [self.target], ""
        self.cohort_sets: list[Set] = []  # those that contexts try on whole cohorts
        self.slot = slots.setdefault(self.level, len(slots))
        for link in walk(self.chains):
            is_part = link.position is not None and link.position.relation == "PART"
            (sets if is_part else self.cohort_sets).extend(
                filter(None, (link.target, link.barrier, link.careful_barrier))
            )
            if link.position is not None:
                options += link.position.options
                slots.setdefault(link.position.level, len(slots))
        sets += self.cohort_sets
        self.nodes = [node for each in sets for node in each.consulted()]
        capturing = any(each.variable for each in [*sets, *self.action.tag_lists])
        self.compiler = Compiler(slots, capturing, Place(self.step.file, self.step.line))
        self.redirects = "A" in options
        self._sees_target = "t" in options or "T" in options or any(each.textual for each in sets)
        self.by_reading = (
            any(each.dynamic for each in sets)
            or self.compiler.capturing
            or (bool(options) and any(letter in options for letter in "tTA"))
            or not self.flags.isdisjoint(("NOMAPPED", "NOPARENT"))
        )
        self.spans = "W" in options or "<" in options or ">" in options

    @cached_property
    def _contexts(self) -> list[Context]:
        return [self.compiler.chain(chain) for chain in self.chains]

    def contexts_hold(self, attempt: Attempt, contexts: list[Context] | None = None) -> bool:
        span = attempt.mwe.positions if attempt.mwe else (attempt.position,)
        try:
            for context in contexts or self._contexts:
                if attempt.mark and "REMEMBERX" not in self.flags:
                    attempt.mark = None
                if not context.holds(attempt, attempt.window, span):
                    return False
        except RecursionError:
            message = f"this rule's contexts go too deep in the sentence at {attempt.window.lattice.place()}"
            hint = "Use fewer links, and see that no template calls itself without end."
            raise LatticeError(message, self.compiler.place, hint) from None
        return True

    def is_exact_for(self, mwe: MweArc) -> bool:
        """Return whether being a candidate at this MWE is proof that the contexts hold."""
        return self.exact_for_mwe and mwe.gap <= WIDEST_GAP

    def targets(self, window: Window, position: int, starting_only: bool) -> list[Attempt]:
        """The readings of a cohort that belong to the target set.

        With `starting_only`, an MWE counts at its first word alone, so that it is acted on once.
        """
        found, mwes = [], window.lattice.over.get(position, ())
        if not mwes or window.word_rules[position] & self.bit:
            state = window.states[position] or window.load(position)
            node, views = self.target.node, state.views[self.slot]
            found = [Attempt(window, position, None, i) for i in range(state.own) if node in views[i]]
            if self.by_reading:
                found = [attempt for attempt in found if self.admits(attempt, views[attempt.active])]
        for mwe in mwes:
            if window.mwe_rules[mwe] & self.bit and (mwe.positions[0] == position or not starting_only):
                found += filter(None, [self.mwe_target(window, mwe)])
        return found

    def mwe_target(self, window: Window, mwe: MweArc) -> Attempt | None:
        """For an MWE at which this rule is a candidate."""
        attempt = Attempt(window, mwe.positions[0], mwe)
        if self.target.dynamic or self.target.capturing or self.flags:
            return attempt if self.admits(attempt, window.signature_of(mwe)[self.slot]) else None
        return attempt

    def hits(self, window: Window, position: int, starting_only: bool = True) -> list[Attempt]:
        """The targets in a cohort whose contexts hold."""
        return self.passing(self.targets(window, position, starting_only))

    def passing(self, targets: list[Attempt]) -> list[Attempt]:
        """The targets whose contexts hold.

        A word's own readings share one verdict unless they bound or captured something. Where a context looks
        at the target reading itself, vislcg3 still shares a success, if the target set has only plain tags.
        """
        hits, shared, passed = [], None, False
        for attempt in targets:
            independent = attempt.mwe is None and not attempt.bindings and not attempt.captures
            if independent and shared is not None:
                attempt.bindings, attempt.captures, attempt.attached = shared.bindings, shared.captures, shared.attached
            elif attempt.mwe is not None:
                passed, shared = self.is_exact_for(attempt.mwe) or self.contexts_hold(attempt), None
            else:
                passed = self.contexts_hold(attempt)
                sharing = not self._sees_target or (passed and self.target.is_plain)
                shared = attempt if independent and sharing else None
            if passed:
                hits.append(attempt)
        if not (self.redirects and hits):
            return hits
        if self.action.choosy and len(hits) == len(hits[0].window.readings(hits[0].position)):
            return []  # vislcg3 sees nothing to choose between, though the choice is made elsewhere
        return list({(new.position, new.active, new.mwe): new for hit in hits for new in _redirected(hit)}.values())

    def admits(self, attempt: Attempt, view: View) -> bool:
        window = attempt.window
        if self.flags:
            word = window.words[attempt.position]
            reading = attempt.mwe.reading if attempt.mwe else word.readings[attempt.active]
            if ("NOMAPPED" in self.flags and reading.mapped) or ("NOPARENT" in self.flags and word.head is not None):
                return False
        if self.target.textual or self.target.capturing:
            attempt.here, attempt.texts = (window, attempt.position), partial(window.target_texts, attempt, self.level)
        return self.target.holds(view, attempt)


def _redirected(attempt: Attempt) -> list[Attempt]:
    """With `A`, the readings that the marked context matched are acted on in place of a target elsewhere."""
    if attempt.attached is None or (attempt.attached[0] == attempt.position and attempt.mwe is None):
        return [attempt]
    window, (position, indexes) = attempt.window, attempt.attached
    own, mwes = len(window.words[position].readings), window.lattice.over.get(position, [])
    hits = []
    for index in indexes:
        if index < own + len(mwes):
            hit = (
                Attempt(window, position, None, index) if index < own else Attempt(window, position, mwes[index - own])
            )
            hit.bindings, hit.captures = attempt.bindings, attempt.captures
            hits.append(hit)
    return hits
