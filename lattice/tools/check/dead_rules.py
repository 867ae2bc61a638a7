"""Rules that can never fire, contexts that can never fail, and sets that hold nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...grammar.cohorts.states import ALL_LEVELS
from ...grammar.links import Chain, Link, walk
from ...grammar.rule import Rule
from ...grammar.sets import Set
from ...text.trees import Tree
from .checked_pack import CheckedPack, is_simple, needs_mwe
from .finding import Finding
from .implication import blocker, denied
from .lemmas import lemmas_without_entry
from .requirements import Requirements

_ONE_LEMMA = "A reading has one lemma and one word form; join alternatives with `OR`, or put them in a LIST."


class Obstacle(NamedTuple):
    """Why a rule can never fire, or a context never hold."""

    reason: str
    part: Tree | None = None  # the part of the rule to point at
    hint: str = ""
    faulty_set: int | None = None  # the node of the set that is the whole cause, if one is


def never_firing(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each rule that has an obstacle."""
    for rule in pack.rules:
        if (found := obstacle(pack, rule)) and not _is_misspelling(pack, found):
            message = f"this rule can never fire: {found.reason}"
            yield Finding("never-fires", message, pack.place(rule, found.part), found.hint)


def idle_contexts(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each context that denies something impossible, and so always holds."""
    for rule in pack.rules:
        for chain in rule.chains:
            other = denied(chain)
            if other is None or (chain[0].inverted and chain[0].position and chain[0].position.scan):
                continue  # a scan under NOT has its own ways to fail
            if (found := _blocked(pack, rule, [other])) and not (obstacle(pack, rule) or _is_misspelling(pack, found)):
                message = f"this context always holds: {found.reason}"
                yield Finding("idle-context", message, pack.place(rule, chain[0].node), found.hint)


def empty_sets(pack: CheckedPack) -> Iterator[Finding]:
    """Yield a finding for each set that no reading can be in, unless a set in its definition is the cause."""
    positions = [link.position for rule in pack.rules for link in walk(rule.chains) if link.position]
    # Merged with its subreadings, a reading has several lemmas.
    level = ALL_LEVELS in {*[rule.level for rule in pack.rules], *[position.level for position in positions]}
    for value, name, document in pack.grammar_log.origins.values():
        if isinstance(value, Set) and not pack.logic.possible([value.node], level=level):
            named = [operand for operand in value.operands() if pack.grammar_log.place_of(operand)]
            if all(pack.logic.possible([operand.node], level=level) for operand in named):
                message = f"no reading can be in the set `{name.text}`"
                yield Finding("empty-set", message, document.place(name), _why_empty(pack, value))


def obstacle(pack: CheckedPack, rule: Rule) -> Obstacle | None:
    """Return why a rule can never fire, or None if it may."""
    if not pack.logic.possible([rule.target.node], level=rule.level):
        return Obstacle("no reading can be in its target", rule.node.target, _why_empty(pack, rule.target))
    as_word, as_mwe = pack.may_target_word(rule), pack.may_target_mwe(rule)
    if not as_word and _targeted(pack, rule) == 0:
        hint = _why_no_entry(pack, rule)
        return Obstacle("no entry gives an MWE that is in its target", rule.node.target, hint, rule.target.node)
    if rule.action.acts_regardless:
        return None
    if found := _blocked(pack, rule, rule.chains):
        return found
    found_each = [_contradiction(pack, rule, as_mwe=True)] if as_mwe and _targeted(pack, rule) != 0 else []
    if as_word and not any(blocker(chain, needs_mwe) for chain in rule.chains):
        found_each.append(_contradiction(pack, rule, as_mwe=False))
    return found_each[-1] if found_each and all(found_each) else None


def _targeted(pack: CheckedPack, rule: Rule) -> int | None:
    """Return the mask of the MWEs that may be in a rule's target, or None if they are not known."""
    return None if pack.mwes is None or rule.level else pack.mwes.may_be_in(rule.target.node)


def _blocked(pack: CheckedPack, rule: Rule, chains: list[Chain]) -> Obstacle | None:
    """Return why one of these contexts cannot hold, if it needs a link that is impossible in this rule."""
    for fails, reason, hint in _impossible_links(pack, rule):
        for chain in chains:
            if link := blocker(chain, fails):
                if link.target is None or hint:
                    return Obstacle(reason, link.node, hint)
                return Obstacle(reason, link.node, _why_empty(pack, link.target), link.target.node)
    return None


def _impossible_links(pack: CheckedPack, rule: Rule) -> Iterator[tuple[Callable[[Link], bool], str, str]]:
    """Yield tests for the links that cannot hold in this rule, each with a reason and a hint."""
    logic, mwes, targeted = pack.logic, pack.mwes, _targeted(pack, rule)

    def is_empty(link: Link) -> bool:
        assert link.target and link.position
        return not logic.possible([link.target.node], level=link.position.level)

    def is_in_no_entry(link: Link) -> bool:
        assert link.target and link.position and mwes
        return not (link.position.level or logic.may_be_word(link.target.node) or mwes.may_be_in(link.target.node))

    def asks(link: Link, relation: str, above: int = -1) -> bool:
        return bool(link.position and link.position.relation.startswith(relation) and link.position.offset > above)

    yield is_empty, "no reading can be in this set", ""
    if mwes:
        yield is_in_no_entry, "no entry gives an MWE that is in this set", ""
    if not pack.may_target_mwe(rule) or targeted == 0:
        reason = (
            "no entry gives an MWE that is in its target"
            if pack.may_target_mwe(rule)
            else "its target cannot be an MWE"
        )
        yield needs_mwe, reason, "From a word's own reading, `GAP` and `PART` find nothing."
        return
    if not rule.level and not logic.possible([rule.target.node, logic.mwe, logic.split]):
        yield lambda link: asks(link, "GAP"), "an MWE in its target has no gap", "`GAP` looks inside a split MWE."
    if mwes and targeted:
        ways = mwes.ways(targeted)
        if not any(way.gaps[1] for way in ways):
            hint = "A schema allows a gap with `?` or `*` in its order, as in `1?2`."
            yield lambda link: asks(link, "GAP"), "no entry that it targets can be split", hint
        most = max([way.size for way in ways])
        reason = f"no entry that it targets has more than {most} component{'s' * (most > 1)}"
        yield lambda link: asks(link, "PART", most), reason, "Components are numbered as the entry lists them."


def _contradiction(pack: CheckedPack, rule: Rule, as_mwe: bool) -> Obstacle | None:
    needs = Requirements(pack.logic, rule, as_mwe)
    if contradiction := needs.contradiction():
        *others, last = contradiction.links or [Link(None)]
        places = [pack.place(rule, link.node) for link in others]
        shown = [f"`{place.text[place.column - 1 :][: place.width].strip()}`" for place in places]
        guarded = any(link is chain[0] for chain in rule.guards for link in others)
        opposite = "the word form before it" if guarded else " and ".join(shown) or contradiction.opposite
        return Obstacle(f"this context contradicts {opposite}", last.node, contradiction.hint)
    chooses = rule.action.only_narrows and rule.flags.isdisjoint(("NOMAPPED", "NOPARENT"))
    if chooses and not (as_mwe or rule.level) and is_simple(rule) and needs.leave_only_targets(pack.has_mwes):
        hint = "REMOVE never takes a word's last reading." if rule.step.keyword == "REMOVE" else ""
        return Obstacle("where its contexts hold, every reading of the word is a target", None, hint)
    return None


def _is_misspelling(pack: CheckedPack, found: Obstacle) -> bool:
    """Return whether an obstacle is only a lemma with no entry, which is reported where it is written."""
    logic = pack.logic
    if found.faulty_set is None or not logic.possible([found.faulty_set]):
        return False
    unknown = lemmas_without_entry(pack)
    lemmas = [leaf for leaf in logic.leaves(found.faulty_set) if logic.network.tags[leaf].spelling in unknown]
    return not logic.possible([found.faulty_set], lemmas)


def _why_empty(pack: CheckedPack, value: Set) -> str:
    """Return a hint for the usual cause of an empty set, which is alternatives that were put in brackets."""
    clashes = not pack.logic.possible([value.node]) and pack.logic.possible([value.node], level=1)
    roles = [pack.logic.role(leaf) for leaf in pack.logic.leaves(value.node)]
    return _ONE_LEMMA if clashes and max(roles.count("lemma"), roles.count("form")) > 1 else ""


def _why_no_entry(pack: CheckedPack, rule: Rule) -> str:
    lemmas = {tag.text[1:-1] for tag in pack.logic.tags(rule.target.node)}
    for entry in pack.lexicon.entries:
        if not lemmas.isdisjoint(entry.names):
            orders = " ".join(dict.fromkeys([schema.spelling for schema in entry.schemas]))
            return f"`{entry.form}` ({entry.place}) has the tags `{' '.join(entry.tags)}` and the orders `{orders}`."
    return ""
