"""Rules, conditions, readings and weights as the words of an explanation."""

from __future__ import annotations

from collections.abc import Iterable

from ..grammar import syntax_tree as tree
from ..model.conditions import AllOf, AnyOf, NotCondition, spelt_condition
from ..model.sentence import Reading
from ..text.trees import Token, Tree


def spelt(node: Tree | None) -> str:
    """Return a rule, a restriction or a part of either as text, with single spaces and no comments."""
    match node:
        case None:
            return ""
        case Token(kind, text):
            text = " ".join(text.split())
            return f"({text})" if kind == "TAGS" else text
        case tree.RuleStatement(form, head, target, contexts):
            parts = [spelt((form, head, target)), "IF" * bool(contexts), *map(spelt_context, contexts), ";"]
        case tree.InlineTemplate(modifiers, choices):
            parts = [spelt(modifiers), " OR ".join(map(spelt_context, choices))]
        case tree.SetSequence(modifiers, sets):
            parts = [spelt(modifiers), f"[{', '.join(map(spelt, sets))}]"]
        case AnyOf() | AllOf() | NotCondition():
            return spelt_condition(node)
        case _:
            parts = [spelt(child) for child in node if isinstance(child, tuple)]
    return " ".join(filter(None, parts))


def spelt_context(chain: Iterable[Tree | None]) -> str:
    """Return the links of a context as text, in their brackets."""
    return f"({' LINK '.join(map(spelt, chain))})"


def spelt_reading(reading: Reading) -> str:
    """Return a reading as the CG stream spells it, with `+` before each subreading."""
    return " + ".join([" ".join([f'"{level.lemma}"', *level.tags]) for level in reading.levels()])


def number(weight: float) -> str:
    """Return a weight with its sign and at most six digits, or `0`."""
    return f"{round(weight, 6):+g}" if round(weight, 6) else "0"
