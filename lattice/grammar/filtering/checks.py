"""Taking from each rule the links that the filter can check."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..cohorts.rule_filter import MOST_CHECKS, REACH, RuleFilter, Site
from ..links import Chain, Link
from ..rule import Rule


class _Check(NamedTuple):
    """A link that must hold, with the site at which it must for a word's reading, and the sites for an MWE."""

    link: Link
    word_site: Site | None
    mwe_sites: tuple[Site, ...]


def filter_for(rules: Sequence[Rule]) -> RuleFilter:
    """Return the filter that has the targets and the checks of these rules."""
    rule_filter = RuleFilter(len(rules))
    for rule in rules:
        action = rule.action
        rule_filter.add_target(rule.bit, rule.target.node, rule.level)
        _add_checks(rule, rule.guards if action.acts_regardless else rule.chains, rule_filter)
        if not action.acts_regardless and all(len(_offsets(chain, REACH)) == len(chain) for chain in rule.chains):
            rule_filter.local |= rule.bit
        rule_filter.weighing |= rule.weight_run
        if action.needs_rivals:
            rule_filter.needs_rivals |= rule.bit
        if action.only_narrows and not (rule.by_reading or rule.level):
            rule_filter.needs_other_readings |= rule.bit
    return rule_filter


def _add_checks(rule: Rule, chains: list[Chain], rule_filter: RuleFilter) -> None:
    layer = 0  # the number of the rule's checks so far; each has its bit in a layer of its own
    for link, word_site, mwe_sites in [check for chain in chains for check in _checks(chain)]:
        assert link.target is not None and link.position is not None
        if link.position.relation.isupper() and not link.inverted:
            rule_filter.rules_for_words &= ~rule.bit
        # A scan is checked against all the words on its side at once, so two would be passed by different words.
        if word_site and word_site.relation and rule.bit & rule_filter.rules_of(rule_filter.word_checks[word_site]):
            continue
        # A change does not tell the MWEs far above or below it in the tree, so only WEIGHT rules have these checks.
        if link.position.relation in ("p", "c") and not rule.weight_run:
            continue
        if layer < MOST_CHECKS and _is_checkable(link):
            layer += 1
            at = link.position
            bit = rule_filter.add_check(rule.bit, layer, link.target.node, at.level, at.careful, link.inverted)
            if word_site is not None:
                rule_filter.word_checks[word_site] |= bit
            for site in mwe_sites:
                rule_filter.mwe_checks[site] |= bit


def _is_checkable(link: Link) -> bool:
    """Return whether the sets of a cohort's readings are enough to tell that the link fails there."""
    assert link.target is not None and link.position is not None
    if link.inverted:
        return not (link.position.careful or link.target.dynamic)
    return not (link.position.careful and link.position.level)


def _checks(chain: Chain) -> list[_Check]:
    """Return those links of a context whose failure at a known site makes the whole context fail."""
    first = chain[0]
    at = first.position
    if at is None or first.target is None or first.negated or first.quantifier:
        return []
    if at.relation == "GAP":
        return [_Check(first, None, (Site(relation="GAPC" if first.inverted else "GAP"),))]
    if at.relation == "GAPC":
        return [] if first.inverted else [_Check(first, None, (Site(relation="GAP"), Site(relation="GAPC")))]
    if at.relation == "PART":
        return [_Check(first, None, (Site(0, "PART", at.offset),)), *_checks_from_part(chain[1:], at.offset)]
    if at.scan and at.offset and at.options in ("", "O") and not (at.relation or first.inverted):
        anywhere = first._replace(position=at._replace(careful=False))
        return [_Check(anywhere, Site(-1 if at.offset < 0 else 1, "*"), ())]
    offsets = _offsets(chain, REACH)
    # An MWE's offsets count from its two edges, so they do not add up in a chain that turns back.
    turns = any(before != after and before * (after - before) <= 0 for before, after in pairwise(offsets))
    return [
        _Check(link, Site(offset), (Site(offset),) if offset and not turns else ())
        for offset, link in zip(offsets, chain, strict=False)
    ]


def _checks_from_part(links: Chain, part: int) -> list[_Check]:
    """Return the checks among the links that follow a `PART`."""
    at = links[0].position if links else None
    if at and at.relation in ("p", "c") and links[0].target:
        is_plain = not (at.scan or at.options or links[0].negated or links[0].inverted or links[0].quantifier)
        return [_Check(links[0], None, (Site(0, at.relation, part),))] if is_plain else []
    placed = zip(_offsets(links, 1), links, strict=False)
    return [_Check(link, None, (Site(offset, "", part),)) for offset, link in placed]


def _offsets(links: Chain, limit: int) -> list[int]:
    """Return the offsets at which the first links stand, for as long as those are fixed and within the limit."""
    offsets, offset, has_origin = [], 0, False
    for link in links:
        at = link.position
        if at is None or link.target is None or link.negated or link.quantifier or at.relation or at.scan:
            break
        has_origin = has_origin or at.options == "O"  # a link under NOT then holds where it meets the origin
        offset += at.offset
        if at.options not in ("", "O") or (has_origin and link.inverted) or abs(offset) > limit:
            break
        offsets.append(offset)
    return offsets
