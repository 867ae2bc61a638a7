"""Rules to which an earlier rule leaves nothing to do.

Suppose that the later rule could act. Its contexts imply the earlier rule's, so those hold now. If nothing that has
run in between can have *made* them hold, they held at the earlier rule's turn too, and it has done the work already.
Removing readings cannot make `(1 A)` hold, but it can make `(NOT 1 A)` or `(1C A)` hold, and can take away a barrier.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import cache
from typing import NamedTuple

from ...grammar.links import Chain, Link, walk
from ...grammar.rule import Rule
from ...grammar.sets import Set
from ...model.tags import Kind, Tag
from .added_tags import AddedTags
from .checked_pack import CheckedPack, is_simple, redirects, sets_of
from .dead_rules import obstacle
from .finding import Finding, where
from .implication import chain_key, set_key, spelling
from .requirements import Requirements
from .set_logic import SetLogic

_INERT_FLAGS = frozenset("SAFE ITERATE NOITERATE KEEPORDER VARYORDER IMMEDIATE ENCL_ANY NOCHILD".split())
_CHOICES = ("SELECT", "REMOVE", "IFF")
_STOPPED_BY_MAP = ("MAP", "ADD", "REPLACE")


class _Scheduled(NamedTuple):
    """A rule with its place in the order of running."""

    rule: Rule
    number: int  # among all rules
    stage: int
    last: int  # the last rule that may run before this one does, which in a section is a later one


def idle_rules(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each rule that repeats an earlier one, or to which an earlier one leaves nothing to do."""
    prover = _Prover(pack)
    firsts: dict[Hashable, _Scheduled] = {}
    copies = Counter([item.rule.step for item in prover.schedule])  # a file that is included twice
    for item in prover.schedule:
        rule = item.rule
        first = firsts.setdefault((_key(rule), rule.step.keyword == "WEIGHT" or item.stage), item)
        if copies[rule.step] > 1:
            continue
        proofs = (prover.idle_finding(other, item) for other in prover.earlier_candidates(rule))
        found = min(filter(None, proofs), key=lambda finding: finding.code, default=None)
        if first is not item and not (found and found.code == "idle-rule"):
            found = _repetition(pack, first.rule, rule)
        if found and not obstacle(pack, rule):
            yield found
        prover.remember(item)


def _key(rule: Rule) -> Hashable:
    """Return a key that is equal for rules that say the same."""
    arguments, contexts = rule.action.arguments, list(map(chain_key, rule.chains))
    written = [each if each.unifying else spelling(each) for each in rule.action.tag_lists]
    return (
        *(rule.step.keyword, rule.step.amount, rule.flags, rule.level, set_key(rule.target)),
        *(arguments.side, tuple(arguments.clauses), tuple(written)),
        frozenset(contexts) if is_simple(rule) else tuple(contexts),
    )


def _repetition(pack: CheckedPack, first: Rule, rule: Rule) -> Finding:
    place = pack.place(rule)
    hint = "Both weights count; write their sum in one rule." if rule.step.keyword == "WEIGHT" else ""
    return Finding("repeated-rule", f"this repeats the rule {where(pack.place(first), place)}", place, hint)


class _Prover:
    """Compares each rule with the earlier ones, which it keeps by their kinds and the lemmas of their targets."""

    def __init__(self, pack: CheckedPack) -> None:
        self._pack, self._logic = pack, pack.logic
        self.schedule: list[_Scheduled] = []
        for stage, (rules, repeats) in enumerate(pack.stages):
            start = len(self.schedule)
            for number, rule in enumerate(rules, start):
                self.schedule.append(_Scheduled(rule, number, stage, start + len(rules) - 1 if repeats else number))
        self._by_lemma: dict[tuple[Hashable, int | None], list[_Scheduled]] = {}
        self._requirements = cache(self._find_requirements)
        self._touched = cache(lambda rule: AddedTags(rule.action.arguments.tag_lists))

    def remember(self, item: _Scheduled) -> None:
        """Keep a rule for comparing later ones with it, under each lemma that its target allows."""
        if self._is_plain(item.rule):
            kind = self._kind(item.rule)
            for lemma in self._logic.needed(item.rule.target.node, "lemma") or [None]:
                self._by_lemma.setdefault((kind, lemma), []).append(item)

    def earlier_candidates(self, rule: Rule) -> list[_Scheduled]:
        """Return the rules kept so far that could leave this one nothing to do."""
        keyword = rule.step.keyword
        chooses = keyword == "REMOVE" or (keyword == "SELECT" and not self._pack.may_target_mwe(rule))
        if not (chooses or keyword in _STOPPED_BY_MAP) or not self._is_plain(rule) or self._pack.may_lack_a_writer:
            return []
        kind = self._kind(rule) if chooses else "MAP"
        lemmas = [None, *sorted(self._logic.needed(rule.target.node, "lemma") or ())[:1]]
        return [item for lemma in lemmas for item in self._by_lemma.get((kind, lemma), ())]

    def idle_finding(self, earlier: _Scheduled, later: _Scheduled) -> Finding | None:
        """Return a finding if the earlier rule provably leaves the later one nothing to do."""
        pack, logic, first, rule = self._pack, self._logic, earlier.rule, later.rule
        maps, of_words = first.step.keyword == "MAP", pack.may_target_word(rule)
        if not logic.within(rule.target.node, first.target.node):
            return None
        # Where REMOVE spares a word's last readings, a narrower target can still choose among them.
        if of_words and not maps and not logic.within(first.target.node, rule.target.node):
            return None
        if not all(needs.entail(chain) for chain in first.chains for needs in self._requirements(rule)):
            return None
        stop = later.number if earlier.stage == later.stage else later.last + 1
        between = [item.rule for item in self.schedule[earlier.number : stop] if item is not later]
        if not self._held_before(first, between):
            return None
        place = pack.place(rule)
        other = f"the rule {where(pack.place(first), place)}"
        if maps:
            hint = "A reading that is mapped takes no further MAP, ADD or REPLACE."
            return Finding("idle-rule", f"{other} has already mapped every reading that this one could", place, hint)
        if pack.may_target_mwe(rule) and (pack.may_target_word(first) or self._may_be_forced(later)):
            message = f"this rule can act only where {other} was refused, as it would have left no complete path"
            return Finding("shadowed-rule", message, place, "That rule removes all that this one does.")
        return Finding("idle-rule", f"{other} has already done all that this one could", place)

    def _kind(self, rule: Rule) -> Hashable:
        """Return a key for the rules to compare. For words only equal targets prove anything, which have equal tags."""
        if rule.step.keyword == "MAP" or (rule.step.keyword == "REMOVE" and self._pack.may_target_mwe(rule)):
            return rule.step.keyword
        return rule.step.keyword, self._logic.leaves(rule.target.node)

    def _is_plain(self, rule: Rule) -> bool:
        return not rule.level and rule.flags <= _INERT_FLAGS and is_simple(rule)

    def _find_requirements(self, rule: Rule) -> list[Requirements]:
        sides = [(False, self._pack.may_target_word(rule)), (True, self._pack.may_target_mwe(rule))]
        return [Requirements(self._logic, rule, as_mwe) for as_mwe, possible in sides if possible]

    def _held_before(self, first: Rule, between: list[Rule]) -> bool:
        """Return whether a rule's contexts, if they hold after the rules `between`, must have held before them."""
        tags = set(self._logic.tags(*[each.node for each in sets_of(first)]))
        if any(self._disturbs(rule, tags) for rule in between):
            return False
        if not self._pack.grammar_log.skipped and not any(rule.step.keyword in _CHOICES for rule in between):
            return True
        compares = any(tag.comparison and isinstance(tag.comparison.value, str) for tag in tags)  # with MIN or MAX
        return not compares and all(_outlasts_removal(self._logic, chain) for chain in first.chains)

    def _disturbs(self, rule: Rule, tags: set[Tag]) -> bool:
        """Return whether a rule may do more than remove readings, as far as these tags can tell."""
        pack, logic, keyword = self._pack, self._logic, rule.step.keyword
        if keyword == "WEIGHT" or keyword in _CHOICES:
            return not rule.flags.isdisjoint(("UNSAFE", "UNMAPLAST"))
        if keyword not in ("MAP", "ADD", "SUBSTITUTE"):
            return True
        touched, prefix, mapped = self._touched(rule), pack.options.mapping_prefix, pack.lexicon.tagset.mapped
        if any(touched.may_match(tag) or tag.spelling in mapped for tag in tags):
            return True
        vague = any(tag.kind is not Kind.PLAIN and (mapped or tag.text[0] != '"') for tag in tags)
        # A reading with two mapping tags is split in two, each of which lacks one of them.
        if vague or any(tag.text.startswith(prefix) for tag in tags):
            return True
        # A word with no analysis gets its form for a lemma.
        own = [leaf for leaf in logic.leaves(rule.target.node) if not logic.is_shared(leaf)]
        unanalysed = redirects(rule) or logic.possible([rule.target.node], own, rule.level)
        return unanalysed and any(tag.text[0] == '"' for tag in tags)

    def _may_be_forced(self, item: _Scheduled) -> bool:
        """Return whether some word may have lost all its own readings, so that an MWE over it cannot be removed."""
        pack = self._pack
        if pack.mwes is None or pack.grammar_log.skipped:
            return True
        if any(pattern.sure for pattern in pack.lexicon.pattern_set.with_category.values()):
            return True
        return any(schema.sure for entry in pack.lexicon.entries for schema in entry.schemas) or any(
            (rule.step.keyword != "REMOVE" and pack.may_target_mwe(rule))
            or (rule.step.keyword != "SELECT" and pack.may_target_word(rule))
            or redirects(rule)
            for rule, *_ in self.schedule[: item.last + 1]
            if rule.step.keyword in _CHOICES
        )


def _outlasts_removal(logic: SetLogic, chain: Chain, calling: tuple[int, ...] = ()) -> bool:
    """Return whether a context that holds after readings have been removed must have held before."""

    def is_settled(*sets: Set | None) -> bool:
        return all(each is None or logic.is_shared(each.node) for each in sets)

    def is_fixed(link: Link) -> bool:
        """Word forms do not change, and nor do the analyses that matched a component."""
        if link.position and link.position.relation == "PART":
            return True
        return not (link.position and link.position.level) and is_settled(
            link.target, link.barrier, link.careful_barrier
        )

    for number, link in enumerate(chain):
        position, last = link.position, number + 1 == len(chain)
        if all(map(is_fixed, walk([chain[number:]]))):
            return True
        if link.negated:
            return False
        if link.choices is not None:
            if position or link.inverted or not last or id(link.choices) in calling:
                return False
            return all(_outlasts_removal(logic, choice, (*calling, id(link.choices))) for choice in link.choices)
        if position and not is_fixed(link):
            if link.inverted or position.careful or link.quantifier == "NONE" or (position.scan == "*" and not last):
                return False
            if (link.barrier or link.careful_barrier) and (
                position.level or not is_settled(link.barrier, link.careful_barrier)
            ):
                return False
    return True
