"""Rules that can never fire, contexts that can never fail, and sets that hold nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from ...grammar.cohorts import ALL_LEVELS
from ...grammar.links import Chain, Link, walk
from ...grammar.rule import Rule
from ...grammar.sets import Set
from ...text.trees import Tree
from .demands import Demands
from .finding import Finding
from .implication import blocker, denied
from .lemmas import lemmas_without_entry
from .survey import Survey, is_simple, needs_mwe

_ONE_LEMMA = "A reading has one lemma and one word form; join alternatives with `OR`, or put them in a LIST."


class Obstacle(NamedTuple):
    reason: str
    part: Tree | None = None  # of the rule
    hint: str = ""
    lacking: int | None = None  # the set at fault, if that is all


def never_firing(survey: Survey) -> Iterator[Finding]:
    is_misspelling = _misspelling_test(survey)
    for rule in survey.rules:
        if (found := obstacle(survey, rule)) and not is_misspelling(found):
            message = f"this rule can never fire: {found.reason}"
            yield Finding("never-fires", message, survey.place(rule, found.part), found.hint)


def idle_contexts(survey: Survey) -> Iterator[Finding]:
    is_misspelling = _misspelling_test(survey)
    for rule in survey.rules:
        for chain in rule.chains:
            other = denied(chain)
            if other is None or (chain[0].inverted and chain[0].position and chain[0].position.scan):
                continue  # a scan under NOT has its own ways to fail
            if (found := _blocked(survey, rule, [other])) and not (obstacle(survey, rule) or is_misspelling(found)):
                message = f"this context always holds: {found.reason}"
                yield Finding("idle-context", message, survey.place(rule, chain[0].node), found.hint)


def empty_sets(survey: Survey) -> Iterator[Finding]:
    """Not those that are empty only because a set in their definition is."""
    positions = [link.position for rule in survey.rules for link in walk(rule.chains) if link.position]
    # Merged with its subreadings, a reading has several lemmas.
    level = ALL_LEVELS in {*[rule.level for rule in survey.rules], *[position.level for position in positions]}
    for value, name, document in survey.grammar_log.things.values():
        if isinstance(value, Set) and not survey.logic.possible([value.node], level=level):
            named = [operand for operand in value.operands() if survey.grammar_log.place_of(operand)]
            if all(survey.logic.possible([operand.node], level=level) for operand in named):
                message = f"no reading can be in the set `{name.text}`"
                yield Finding("empty-set", message, document.place(name), _why_empty(survey, value))


def obstacle(survey: Survey, rule: Rule) -> Obstacle | None:
    if not survey.logic.possible([rule.target.node], level=rule.level):
        return Obstacle("no reading can be in its target", rule.node.target, _why_empty(survey, rule.target))
    as_word, as_mwe = survey.may_target_word(rule), survey.may_target_mwe(rule)
    if not as_word and _targeted(survey, rule) == 0:
        hint = _why_not_offered(survey, rule)
        return Obstacle("no entry gives an MWE that is in its target", rule.node.target, hint, rule.target.node)
    if rule.action.acts_regardless:
        return None
    if found := _blocked(survey, rule, rule.chains):
        return found
    found_each = [_clash(survey, rule, as_mwe=True)] if as_mwe and _targeted(survey, rule) != 0 else []
    if as_word and not any(blocker(chain, needs_mwe) for chain in rule.chains):
        found_each.append(_clash(survey, rule, as_mwe=False))
    return found_each[-1] if found_each and all(found_each) else None


def _targeted(survey: Survey, rule: Rule) -> int | None:
    """The offered MWEs that the rule may have for its target; None if that is not known."""
    return None if survey.offer is None or rule.level else survey.offer.may_be_in(rule.target.node)


def _blocked(survey: Survey, rule: Rule, chains: list[Chain]) -> Obstacle | None:
    for fails, reason, hint in _impossible_links(survey, rule):
        for chain in chains:
            if link := blocker(chain, fails):
                if link.target is None or hint:
                    return Obstacle(reason, link.node, hint)
                return Obstacle(reason, link.node, _why_empty(survey, link.target), link.target.node)
    return None


def _impossible_links(survey: Survey, rule: Rule) -> Iterator[tuple[Callable[[Link], bool], str, str]]:
    """Tests for the links that cannot hold in this rule, each with a reason and a hint."""
    logic, offer, targeted = survey.logic, survey.offer, _targeted(survey, rule)

    def is_empty(link: Link) -> bool:
        assert link.target and link.position
        return not logic.possible([link.target.node], level=link.position.level)

    def is_not_offered(link: Link) -> bool:
        assert link.target and link.position and offer
        return not (link.position.level or logic.may_be_word(link.target.node) or offer.may_be_in(link.target.node))

    def asks(link: Link, relation: str, above: int = -1) -> bool:
        return bool(link.position and link.position.relation.startswith(relation) and link.position.offset > above)

    yield is_empty, "no reading can be in this set", ""
    if offer:
        yield is_not_offered, "no entry gives an MWE that is in this set", ""
    if not survey.may_target_mwe(rule) or targeted == 0:
        reason = (
            "no entry gives an MWE that is in its target"
            if survey.may_target_mwe(rule)
            else "its target cannot be an MWE"
        )
        yield needs_mwe, reason, "From a word's own reading, `GAP` and `PART` find nothing."
        return
    if not rule.level and not logic.possible([rule.target.node, logic.mwe, logic.split]):
        yield lambda link: asks(link, "GAP"), "an MWE in its target has no gap", "`GAP` looks inside a split MWE."
    if offer and targeted:
        ways = offer.ways(targeted)
        if not any(way.gaps[1] for way in ways):
            hint = "A schema allows a gap with `?` or `*` in its order, as in `1?2`."
            yield lambda link: asks(link, "GAP"), "no entry that it targets can be split", hint
        most = max([way.size for way in ways])
        reason = f"no entry that it targets has more than {most} component{'s' * (most > 1)}"
        yield lambda link: asks(link, "PART", most), reason, "Components are numbered as the entry lists them."


def _clash(survey: Survey, rule: Rule, as_mwe: bool) -> Obstacle | None:
    demands = Demands(survey.logic, rule, as_mwe)
    if clash := demands.clash():
        *others, last = clash.links or [Link(None)]
        places = [survey.place(rule, link.node) for link in others]
        shown = [f"`{place.text[place.column - 1 :][: place.width].strip()}`" for place in places]
        guarded = any(link is chain[0] for chain in rule.guards for link in others)
        rivals = "the word form before it" if guarded else " and ".join(shown) or clash.rival
        return Obstacle(f"this context contradicts {rivals}", last.node, clash.hint)
    chooses = rule.action.choosy and rule.flags.isdisjoint(("NOMAPPED", "NOPARENT"))
    if chooses and not (as_mwe or rule.level) and is_simple(rule) and demands.leave_no_rival(survey.has_mwes):
        hint = "REMOVE never takes a word's last reading." if rule.step.keyword == "REMOVE" else ""
        return Obstacle("where its contexts hold, every reading of the word is a target", None, hint)
    return None


def _misspelling_test(survey: Survey) -> Callable[[Obstacle], bool]:
    """For an obstacle that is only a lemma with no entry, which is reported where it is written."""
    logic = survey.logic
    unknown = cache(lambda: {tag.spelling for tag, _ in lemmas_without_entry(survey)})

    def is_misspelling(found: Obstacle) -> bool:
        if found.lacking is None or not logic.possible([found.lacking]):
            return False
        lemmas = [leaf for leaf in logic.leaves(found.lacking) if logic.network.tags[leaf].spelling in unknown()]
        return not logic.possible([found.lacking], lemmas)

    return is_misspelling


def _why_empty(survey: Survey, value: Set) -> str:
    """The usual cause is a list of alternatives that was put in brackets."""
    clashes = not survey.logic.possible([value.node]) and survey.logic.possible([value.node], level=1)
    roles = [survey.logic.role(leaf) for leaf in survey.logic.leaves(value.node)]
    return _ONE_LEMMA if clashes and max(roles.count("lemma"), roles.count("form")) > 1 else ""


def _why_not_offered(survey: Survey, rule: Rule) -> str:
    lemmas = {tag.text[1:-1] for tag in survey.logic.tags(rule.target.node)}
    for entry in survey.lexicon.entries:
        if not lemmas.isdisjoint(entry.names):
            orders = " ".join(dict.fromkeys([schema.spelling for schema in entry.schemas]))
            return f"`{entry.form}` ({entry.place}) has the tags `{' '.join(entry.tags)}` and the orders `{orders}`."
    return ""
