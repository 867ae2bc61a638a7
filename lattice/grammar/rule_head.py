"""Reading what stands before a rule's target: its keyword, name, options, weight and tags."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..model.sentence import Step
from ..text.documents import Document, Log
from ..text.errors import LatticeError
from ..text.trees import Node, Token
from .actions import ACTIONS
from .actions.action import Action, Arguments
from .links import ALL_LEVELS
from .set_table import SetTable
from .sets import Set
from .syntax import SEE_TABLE
from .typography import odd_character_hint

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


class _Options(NamedTuple):
    flags: frozenset[str]
    level: int  # of `SUB:n`
    name: str  # of the rule, where it follows that option


def read_head(node: Node, sets: SetTable, document: Document, log: Log) -> tuple[Step, Action]:
    """Return how a rule is named in traces, and what it does, from its parsed `action`."""
    _, head, (_, *flag_tokens), *rest = node
    keyword, _, name = head[1].partition(":")
    keyword, place = keyword.strip().upper(), document.place(head)
    kind, options = ACTIONS[keyword], _options(flag_tokens, document, log)
    tag_lists, clauses, side, amount = list[Set](), dict[str, Set](), "", 0.0
    parts = iter(rest)
    for part in parts:
        if part[0] == "NUMBER":
            amount = float(part[1])
            if abs(amount) > HEAVIEST:
                raise document.error(part, f"a weight is at most {HEAVIEST:,.0f} either way")
        elif part[0] != "CLAUSE":
            tag_lists.append(_tag_list(part, sets, document))
        elif (clause := part[1].upper()) != "EXCEPT" and keyword == "ADDCOHORT":
            side = clause
        elif clause not in kind.clauses:
            raise document.error(part, f"{keyword} takes no {clause}")
        elif earlier := [other for other in clauses if (other == "EXCEPT") == (clause == "EXCEPT")]:
            raise document.error(part, f"this rule has {earlier[0]} already")
        else:
            clauses[clause] = _tag_list(next(parts), sets, document)
    action = kind(Arguments(options.flags, tag_lists, clauses, side, options.level))
    if fault := action.fault():
        raise LatticeError(fault, place)
    return Step(keyword, place.line, name or options.name, place.file, place.column, amount, options.level), action


def _tag_list(node: Node, sets: SetTable, document: Document) -> Set:
    tags = sets.expression(node, document)
    if tags.has_exceptions():
        hint = "Name a list, or join lists with `OR`. To leave tags out of a list, use the operator `\\`."
        raise document.error(node[1], "a set with `-` or `^` cannot stand for tags to write or to remove", hint)
    return tags


def _options(tokens: list[Token], document: Document, log: Log) -> _Options:
    flags, level, name = set(), 0, ""
    for token in tokens:
        flag = token[1].upper()
        if found := _LEVEL.fullmatch(token[1]):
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
    return _Options(frozenset(flags), level, name)
