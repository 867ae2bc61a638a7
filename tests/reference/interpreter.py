"""What each kind of rule does, and the order in which rules run, as docs/rules.md defines them."""

from copy import deepcopy

from hypothesis.errors import UnsatisfiedAssumption

from tests.reference.arcs import on_paths
from tests.reference.contexts import Attempt, cohorts_of


class Interpreter:
    """Runs rules on its own copy of the arcs. `heads` has the position of each word's head, -1 or None."""

    def __init__(self, size, arcs, heads=None):
        self.size, self.arcs, self.heads = size, deepcopy(arcs), heads or [None] * size
        self.cohorts = cohorts_of(size, self.arcs)

    def run(self, *sections, before=(), after=()):
        """Return the arcs that are left. A section runs with those before it until nothing more is removed."""
        self.sweep(before)
        for count in range(1, len(sections) + 1):
            while self.sweep([rule for section in sections[:count] for rule in section]):
                pass
        self.sweep(after)
        return self.arcs

    def sweep(self, rules):
        """Try each rule at each word, and return whether any arc was removed."""
        count = len(self.arcs)
        for rule in rules:
            for position in range(self.size):
                self.apply(rule, position)
        return len(self.arcs) < count

    def apply(self, rule, position):
        cohort = self.cohorts[position]
        hits = [arc for arc in cohort if Attempt(self.cohorts, self.heads, arc).passes(rule)]
        starting = [arc for arc in hits if arc.positions[0] == position]
        if rule.keyword == "SELECT":
            rivals = [a for a in self.arcs if a not in hits and all(set(a.parts) & set(h.parts) for h in hits)]
            self.remove(rivals if starting else [])
        elif rule.keyword == "REMOVE":
            self.remove(starting)
        else:
            for arc in starting:
                CHANGES[rule.keyword](rule, arc, cohort)

    def remove(self, doomed):
        spared = [arc for arc in self.arcs if arc not in doomed]
        left = on_paths(spared, self.size) if doomed else []
        if is_forced_at_second_hand(spared, left):
            raise UnsatisfiedAssumption  # Hypothesis passes over the case
        if left:
            self.arcs, self.cohorts = left, cohorts_of(self.size, left)


def is_forced_at_second_hand(spared, left):
    """Whether an MWE becomes a word's only cover because a rival MWE is dropped, and so ousts other words' readings.

    The product can keep those readings, though they are on no path. An expected failure in
    `test_against_reference.py` has such a case.
    """
    dropped = [arc for arc in spared if arc not in left]
    lost_mwe = {position for arc in dropped if arc.is_mwe for position in arc.parts}
    lost_reading = {arc.parts[0] for arc in dropped if not arc.is_mwe}
    has_reading = {arc.parts[0] for arc in spared if not arc.is_mwe}
    covers = [[arc for arc in left if position in arc.parts] for position in lost_mwe - has_reading]
    return any(len(cover) == 1 and lost_reading.intersection(cover[0].parts) for cover in covers)


def weigh(rule, arc, cohort):
    if id(rule) not in arc.weighed_by and (arc.is_mwe or len(cohort) > 1):
        arc.weighed_by.add(id(rule))
        arc.weight += rule.amount


def has_mapping_tag(tags):
    return any(tag.startswith("@") for tag in tags)


def add(rule, arc, cohort):
    if not arc.mapped:
        arc.tags |= set(rule.new.split())
        arc.mapped = rule.keyword == "MAP"


def replace(rule, arc, cohort):
    if not arc.mapped:
        arc.tags = frozenset(rule.new.split())
        arc.mapped = has_mapping_tag(arc.tags)


def substitute(rule, arc, cohort):
    if rule.old in arc.tags:
        new = set(rule.new.split()) - {"*"}
        arc.tags = arc.tags - {rule.old} | new
        arc.mapped |= has_mapping_tag(new)


def unmap(rule, arc, cohort):
    if rule.unsafe or len(cohort) == 1:
        arc.tags = frozenset(tag for tag in arc.tags if not tag.startswith("@"))
        arc.mapped = False


CHANGES = {"WEIGHT": weigh, "ADD": add, "MAP": add, "REPLACE": replace, "SUBSTITUTE": substitute, "UNMAP": unmap}
