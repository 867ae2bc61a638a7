"""The language of grammars: its syntax, its node classes, and what to say when a text does not parse."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...text.errors import suggestion
from ...text.parsing import Language
from ...text.trees import NodeTable
from .. import syntax_tree as tree
from ..actions.action import ACTIONS
from ..typography import odd_character_hint

UNSUPPORTED = frozenset(
    "SETPARENT SETCHILD REMPARENT SWITCHPARENT ADDRELATION ADDRELATIONS SETRELATION SETRELATIONS REMRELATION "
    "REMRELATIONS SETVARIABLE REMVARIABLE COPYCOHORT SPLITCOHORT MERGECOHORTS MOVE SWITCH EXTERNAL JUMP ANCHOR "
    "EXECUTE MATCH WITH PROTECT UNPROTECT RESTORE PARENTHESES TEXT-DELIMITERS CMDARGS CMDARGS-OVERRIDE".split()
).difference(ACTIONS)
SEE_TABLE = "docs/cg3.md lists what is supported."

_NODES: NodeTable = {
    "list": tree.ListDefinition,
    "set": tree.SetDefinition,
    "template": tree.TemplateDefinition,
    "setting": tree.GrammarSetting,
    "include": tree.GrammarInclude,
    "without": tree.GrammarWithout,
    "section": tree.SectionHeading,
    "confidence": tree.ConfidenceStatement,
    "rule": tree.RuleStatement,
    "end": tree.Semicolon,
    "head": tree.RuleHead,
    "flags": tuple,
    "clause": tree.TagClause,
    "tags": tree.SetExpression,
    "expression": tree.SetExpression,
    "chain": tuple,
    "test": tree.SetTest,
    "call": tree.TemplateCall,
    "barrier": tree.Barrier,
    "choice": tree.InlineTemplate,
    "sequence": tree.SetSequence,
}
_STATEMENTS = [
    *ACTIONS,
    *"LIST SET TEMPLATE INCLUDE SECTION BEFORE-SECTIONS AFTER-SECTIONS DELIMITERS SOFT-DELIMITERS".split(),
    *"MAPPING-PREFIX SUBREADINGS OPTIONS CONFIDENCE WITHOUT".split(),
]
_NAMES = {
    "SEMICOLON": "`;`",
    "LPAR": "`(`",
    "RPAR": "`)`",
    "RSQB": "`]`",
    "EQUAL": "`=`",
    "ASSIGN": "`=`",
    "NAME": "the name of a set",
    "TAGS": "a tag",
    "TAG_LIST": "a tag",
    "POSITION": "a position such as `-1` or `1*`",
    "NUMBER": "a weight such as `-1.5`",
    "OPERATOR": "a set operator",
    "PATH": "the name of a file",
    "CLAUSE": "`BEFORE` or `AFTER`",
    "_LINK": "`LINK`",
    "_IF": "`IF`",
}
_INSIDE_RULES = {"_IF": "IF", "_LINK": "LINK", "BARRIER": "BARRIER", "OPERATOR": "OR"}
_SECTIONS = "SECTION BEFORE-SECTIONS AFTER-SECTIONS NULL-SECTION CONSTRAINTS MAPPINGS CORRECTIONS SETS".split()
_PIECE = r"""(?m)(^[ \t]*(?:"<.*?>"\w*[ \t]+)?)?(#.*|;|\^?"(?:[^"\\\n]|\\.)*"[^\s);]*|(?:[^\s();\\]|\\.)+)"""


def _advice(word: str, expected: set[str], before: str) -> tuple[str, str] | None:
    keyword = re.split(r"[:(=;]", word)[0]
    if keyword.upper() in UNSUPPORTED:
        return f"`{keyword.upper()}` is not supported", SEE_TABLE
    if hint := odd_character_hint(word):
        return f"cannot read `{word}`", hint
    if re.search(r"\bWITHCHILD\b[^;]*\Z", before[-1000:], re.IGNORECASE):
        return "`WITHCHILD` is not supported", SEE_TABLE
    if "NUMBER" in expected and re.search(r"(?i)(?<![^\s;])CONFIDENCE(?:\s+[-+.\de]+)?\s*\Z", before[-1000:]):
        return "CONFIDENCE needs two numbers", "Write a slope and an offset, as in `CONFIDENCE 0.8 -0.3 ;`."
    if "PATH" in expected and before[-100:].rstrip().upper().endswith("WITHOUT"):
        return "WITHOUT names nothing", "Write `WITHOUT rule-name ;` or `WITHOUT FILE learned.cg3 ;`."
    if word.lstrip("^").startswith('"') and word.count('"') == 1:
        return "this quoted tag is not closed", 'End it with `"` on the same line.'
    if word.startswith(")") and "TAGS" in expected:
        return "this set is empty", "Name at least one tag, or `*` for any reading."
    if "RPAR" in expected and (not word or word[0] == ";" or keyword.upper() in _STATEMENTS):
        return "a `(` is not closed", "Add `)` here."
    if word.startswith(")") and "SEMICOLON" in expected:
        return "this `)` closes nothing", "Remove it, or add the missing `(`."
    if "SEMICOLON" in expected and "_LIST" not in expected and (not word or keyword.upper() in _STATEMENTS):
        return "the statement before this point has no `;`", "End it with `;`."
    inside = [name for terminal, name in _INSIDE_RULES.items() if terminal in expected]
    if keyword[:1].isalpha() and "_LIST" in expected:
        otherwise = "Sets are joined by an operator such as `OR` or `+`." if inside else ""
        return f"`{keyword}` is not a keyword", suggestion(keyword, [*_STATEMENTS, *inside], otherwise)
    if keyword[:1].isalpha() and (hint := suggestion(keyword, inside)):
        return f"`{keyword}` is not a keyword", hint
    if "NAME" in expected and word.startswith(")") and (last := re.search(r"\(\s*([^\s()]+)\s*$", before)):
        return "this context is not complete", f"It needs a position and a set, as in `(1 {last[1]})`."
    return None


def _starts(text: str) -> Iterator[int]:
    """Yield the offset after each `;` or heading, and of each line that opens with a keyword, outside WITH blocks."""
    keywords, in_block = {*_STATEMENTS, *UNSUPPORTED, *_SECTIONS}, False
    for piece in re.finditer(_PIECE, text):
        keyword = piece[2].partition(":")[0] if piece[1] is not None else ""
        if in_block:
            in_block = piece[2] != "}"
        elif piece[2] == ";":
            yield piece.end()
        elif keyword in keywords:
            yield from piece.span() if keyword in _SECTIONS else [piece.start()]
            in_block = keyword == "WITH" and "}" in text[piece.end() :]


def _heads() -> str:
    """Return the Lark rule for what stands before a target. Kinds of rule with the same syntax share a terminal."""
    lines, heads = [], []
    for number, syntax in enumerate(dict.fromkeys([action.syntax for action in ACTIONS.values()])):
        keywords = "|".join([keyword for keyword, action in ACTIONS.items() if action.syntax == syntax])
        lines.append(rf"KEYWORD_{number}: /(?:{keywords})(?:[ \t]*:[^\s(]*)?(?![^\s(])/i")
        heads.append(f"KEYWORD_{number} flags {syntax}")
    return "\n".join([*lines, f"head: {' | '.join(heads)}"])


LANGUAGE = Language[tree.GrammarStatement](
    __file__, ["rules.lark"], _NAMES, _advice, _starts, nodes=_NODES, generated=_heads()
)
