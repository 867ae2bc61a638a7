"""Reading what stands before a rule's target: its keyword, name, options, weight and tags."""

from __future__ import annotations

import re

from ...model.sentence import Step
from ...text.documents import Document, Log
from ...text.errors import LatticeError
from ...text.trees import Token
from ..actions.action import ACTIONS, Action, Arguments
from ..cohorts.states import ALL_LEVELS
from ..sets import Set
from ..syntax_tree import RuleHead, SetExpression, TagClause
from ..typography import odd_character_hint
from .set_table import SetTable
from .syntax import SEE_TABLE

HEAVIEST = 1e9

_FLAGS = frozenset(
    "SAFE UNSAFE ITERATE NOITERATE REPEAT NOMAPPED NOPARENT UNMAPLAST REMEMBERX RESETX "
    "KEEPORDER VARYORDER IMMEDIATE ENCL_ANY NOCHILD".split()
)
_OPPOSITES = [
    {"SAFE", "UNSAFE"},
    {"SAFE", "UNMAPLAST"},
    {"ITERATE", "NOITERATE"},
    {"REMEMBERX", "RESETX"},
    {"KEEPORDER", "VARYORDER"},
]
_LEVEL = re.compile(r"SUB:(\*|[-+]?[0-9]+)(?::(.*))?", re.IGNORECASE)


def read_head(head: RuleHead, sets: SetTable, document: Document, log: Log) -> tuple[Step, Action]:
    """Return how a rule is named in traces, and what it does."""
    keyword, _, name = head.keyword.text.partition(":")
    keyword, place = keyword.strip().upper(), document.place(head.keyword)
    kind = ACTIONS[keyword]
    flags, level, later_name = _options(head.flags, document, log)
    tag_lists, clauses, side, amount = list[Set](), dict[str, Set](), "", 0.0
    for argument in head.arguments:
        match argument:
            case SetExpression():
                tag_lists.append(_tag_list(argument, sets, document))
            case TagClause(token, tags):
                if (clause := token.text.upper()) not in kind.clauses:
                    raise document.error(token, f"{keyword} takes no {clause}")
                if earlier := [other for other in clauses if (other == "EXCEPT") == (clause == "EXCEPT")]:
                    raise document.error(token, f"this rule has {earlier[0]} already")
                clauses[clause] = _tag_list(tags, sets, document)
            case Token(kind="NUMBER"):
                if abs(amount := float(argument.text)) > HEAVIEST:
                    raise document.error(argument, f"a weight is at most {HEAVIEST:,.0f} either way")
            case Token():
                if (side := argument.text.upper()) == "EXCEPT":
                    raise document.error(argument, f"{keyword} takes no {side}")
    action = kind(Arguments(flags, tag_lists, clauses, side, level))
    if fault := action.fault():
        raise LatticeError(fault, place)
    return Step(keyword, place.line, name or later_name, place.file, place.column, amount, level), action


def _tag_list(node: SetExpression, sets: SetTable, document: Document) -> Set:
    tags = sets.expression(node, document)
    if tags.has_exceptions():
        hint = "Name a list, or join lists with `OR`. To leave tags out of a list, use the operator `\\`."
        raise document.error(node.parts[0], "a set with `-` or `^` cannot stand for tags to write or to remove", hint)
    return tags


def _options(tokens: tuple[Token, ...], document: Document, log: Log) -> tuple[frozenset[str], int, str]:
    """Return a rule's flags, the level of its `SUB:n`, and the rule's name if that follows the level."""
    flags, level, name = set(), 0, ""
    for token in tokens:
        flag = token.text.upper()
        if found := _LEVEL.fullmatch(token.text):
            level, name = ALL_LEVELS if found[1] == "*" else int(found[1][:8]), found[2] or name
            continue
        if flag.startswith("SUB:"):
            hint = odd_character_hint(flag) or "Write `SUB:1`, `SUB:-1` or `SUB:*`."
            raise document.error(token, "`SUB:` needs the number of a subreading", hint)
        if flag not in _FLAGS:
            log.error("invalid", document.error(token, f"the rule option `{flag}` is not supported", SEE_TABLE))
        flags.add(flag)
        for pair in _OPPOSITES:
            if pair <= flags:
                raise document.error(token, f"the options `{min(pair)}` and `{max(pair)}` rule each other out")
    return frozenset(flags), level, name
