"""A rule: what it does, to which readings, and in which contexts."""

from __future__ import annotations

from functools import cached_property, partial

from ..model.sentence import MweArc, Step
from ..text.errors import LatticeError, Place
from .actions.action import Action
from .attempt import Attempt
from .cohorts.network import SetMask
from .contexts.cohort_tests import Context
from .contexts.compiler import Compiler
from .contexts.trials import ReportedAttempt
from .links import Chain, walk
from .sets import Set
from .syntax_tree import RuleStatement
from .windows.window import Window


class Rule:
    """A rule of a grammar. Its `targets` are the readings in its target set, and its hits those whose contexts hold."""

    bit = 0  # its bit in a mask of rules, in which the rule that runs first is the highest
    weight_run = 0  # of a WEIGHT rule, the mask of the unbroken run of WEIGHT rules that it stands in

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
        """Work out what follows from the rule's links, once all templates are known.

        `slots` has the index of each level of subreading that the grammar looks at. The rule adds its own levels.
        """
        sets, options, counts_steps = [self.target], "", any(len(chain) > 2 for chain in self.chains)
        self.cohort_sets: list[Set] = []  # those that contexts try on whole cohorts
        self.slot = slots.setdefault(self.level, len(slots))
        for link in walk(self.chains):
            is_part = link.position is not None and link.position.relation == "PART"
            own = filter(None, (link.target, link.barrier, link.careful_barrier))
            (sets if is_part else self.cohort_sets).extend(own)
            counts_steps |= link.choices is not None
            if link.position is not None:
                options += link.position.options
                slots.setdefault(link.position.level, len(slots))
        sets += self.cohort_sets
        self.nodes = [node for each in sets for node in each.consulted()]
        capturing = any(each.variable for each in [*sets, *self.action.tag_lists])
        forgets_mark = "X" in options and "REMEMBERX" not in self.flags
        self.compiler = Compiler(slots, capturing, forgets_mark, Place(self.step.file, self.step.line))
        self.redirects = "A" in options  # it may act on the readings that a context has matched
        self.spans = "W" in options or "<" in options or ">" in options  # it may look into other windows
        self._sees_target = "t" in options or "T" in options or any(each.textual for each in sets)
        # Whether the outcome may differ between two readings of a word that are both in the target set.
        self.by_reading = (
            any(each.dynamic for each in sets)
            or capturing
            or (bool(options) and any(letter in options for letter in "tTA"))
            or not self.flags.isdisjoint(("NOMAPPED", "NOPARENT"))
        )
        self._target_needs_attempt = self.target.dynamic or self.target.capturing or bool(self.flags)
        # Whether it binds or counts something in an attempt, which other rules therefore cannot share.
        self.needs_own_attempt = self.by_reading or self._target_needs_attempt or counts_steps or "X" in options

    def targets(self, window: Window, position: int, starting_only: bool) -> list[Attempt]:
        """Return an attempt for each reading of a cohort that is a target, and that the filter has left for the rule.

        With `starting_only`, an MWE counts at its first word alone, so that it is acted on once.
        """
        found, mwes = [], window.lattice.over.get(position, ())
        if not mwes or window.word_rules[position] & self.bit:
            state = window.states[position] or window.load(position)
            mask, sets = self.target.mask, state.sets_at(self.slot)
            found = [Attempt(window, position, None, i) for i in range(state.own) if sets[i] & mask]
            if self.by_reading:
                found = [attempt for attempt in found if self.admits(attempt, sets[attempt.index])]
        for mwe in mwes:
            if window.mwe_rules[mwe] & self.bit and (mwe.positions[0] == position or not starting_only):
                found += filter(None, [self.mwe_target(window, mwe)])
        return found

    def mwe_target(self, window: Window, mwe: MweArc) -> Attempt | None:
        """Return the attempt at an MWE that the filter has left for the rule, or None if it is no target after all."""
        attempt = Attempt(window, mwe.positions[0], mwe)
        if self._target_needs_attempt and not self.admits(attempt, window.signature_of(mwe).sets[self.slot]):
            return None
        return attempt

    def admits(self, attempt: Attempt, sets: SetMask) -> bool:
        """Return whether a reading that is in these sets is a target. The attempt keeps what the set binds."""
        window = attempt.window
        if self.flags:
            word = window.words[attempt.position]
            reading = attempt.mwe.reading if attempt.mwe else word.readings[attempt.index]
            if ("NOMAPPED" in self.flags and reading.mapped) or ("NOPARENT" in self.flags and word.head is not None):
                return False
        if not (self.target.textual or self.target.capturing):
            return self.target.holds(sets, attempt)
        attempt.here, attempt.texts = (window, attempt.position), partial(attempt.target_texts, self.level)
        is_target = self.target.holds(sets, attempt)
        del attempt.texts  # it refers to the attempt, which would then outlive its window
        return is_target

    def passing(self, targets: list[Attempt]) -> list[Attempt]:
        """Return the hits, which are those of the targets whose contexts hold.

        A word's own readings share one verdict unless they have bound or captured something. Where a context looks
        at the target reading itself, vislcg3 still shares a success if the target set has only plain tags.
        """
        hits, shared, passed = [], None, False
        for attempt in targets:
            independent = attempt.mwe is None and not attempt.bindings and not attempt.captures
            if independent and shared is not None:
                attempt.bindings, attempt.captures, attempt.attached = shared.bindings, shared.captures, shared.attached
            else:
                passed = self.contexts_hold(attempt)
                sharing = independent and (not self._sees_target or (passed and self.target.is_plain))
                shared = attempt if sharing else None
            if passed:
                hits.append(attempt)
        if not (self.redirects and hits):
            return hits
        if self.action.only_narrows and len(hits) == len(hits[0].window.readings(hits[0].position)):
            return []  # vislcg3 sees nothing to choose between, though the choice is made elsewhere
        return list({(new.position, new.index, new.mwe): new for hit in hits for new in _redirected(hit)}.values())

    def contexts_hold(self, attempt: Attempt) -> bool:
        """Run the rule's contexts at a target, up to the first that fails, and return whether they all hold."""
        window, span = attempt.window, attempt.mwe.positions if attempt.mwe else (attempt.position,)
        try:
            for context in self._reporting_contexts if type(attempt) is ReportedAttempt else self._contexts:
                if not context.holds(attempt, window, span):
                    return False
        except RecursionError:
            message = f"this rule's contexts go too deep in the sentence at {window.lattice.place()}"
            hint = "Use fewer links, and see that no template calls itself without end."
            raise LatticeError(message, self.compiler.place, hint) from None
        return True

    @cached_property
    def _contexts(self) -> list[Context]:
        return list(map(self.compiler.context, self.chains))

    @cached_property
    def _reporting_contexts(self) -> list[Context]:
        return list(map(self.compiler._replace(reporting=True).context, self.chains))


def _redirected(attempt: Attempt) -> list[Attempt]:
    """Return the readings that a context with `A` has matched, which are acted on in place of a target elsewhere."""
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
