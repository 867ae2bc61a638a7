"""`WITHOUT` statements in grammars, which switch rules off or put others in their place."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from ...model.sentence import Step
from ...model.without import Without
from ...text.documents import Document
from ...text.errors import LatticeError, suggestion
from ...text.trees import Token
from ..rule import Rule
from ..syntax_tree import GrammarWithout
from .syntax import LANGUAGE

_MAY_HAVE_ONE = re.compile(r"without\s+file\b")


class SwitchedOff(NamedTuple):
    """A rule that a `WITHOUT` line has taken out, and the rules of the same name that stand in its place."""

    rule: Rule
    line: Without
    replacements: list[Rule]


def lines_of(statement: GrammarWithout, document: Document) -> list[Without]:
    """Return a line for each rule that a statement names, or one for its file."""
    _, text, offset = statement.names
    whole = Without.written(text, document.place(statement.names))
    if whole.is_file:
        return [whole]
    names = re.finditer(r"\S+", text)
    return [Without(name[0], False, document.place(Token("", name[0], offset + name.start()))) for name in names]


def grammar_lines(document: Document) -> list[Without]:
    """Return the `WITHOUT FILE` lines of a grammar before it loads. If it does not parse, loading will say so."""
    try:
        statements = LANGUAGE.parse(document) if _MAY_HAVE_ONE.search(document.text.lower()) else ()
    except LatticeError:
        return []
    lines = [line for each in statements if isinstance(each, GrammarWithout) for line in lines_of(each, document)]
    return [line for line in lines if line.is_file]


def switch_off(lines: Sequence[Without], sections: Sequence[list[Rule]], own: Collection[str]) -> list[SwitchedOff]:
    """Take the rules that the lines name out of their sections. `own` are the files that were added to a pack.

    A rule that a line spares moves to the place of the first rule of its name that the line takes out.
    """
    off: list[SwitchedOff] = []
    for line in lines:
        rules = [rule for section in sections for rule in section]
        named = [rule for rule in rules if _is_named(rule.step, line.name)]
        spared = line.spared([rule.step.file for rule in named], own)
        gone = [rule for rule in named if rule.step.file not in spared]
        if not gone and not any(_is_named(each.rule.step, line.name) for each in off):
            _warn_of_no_match(line, rules, spared)
        waiting = [rule for rule in rules if rule.step.name and rule.step.file in spared]
        places: dict[Rule, list[Rule]] = {}
        for rule in gone:
            places[rule] = [other for other in waiting if other.step.name == rule.step.name]
            waiting = [other for other in waiting if other not in places[rule]]
            off.append(SwitchedOff(rule, line, places[rule]))
        moved = {rule for replacements in places.values() for rule in replacements}
        for section in sections:
            section[:] = [new for rule in section if rule not in moved for new in places.get(rule, [rule])]
    return off


def _is_named(step: Step, name: str) -> bool:
    """Return whether a name is a rule's own, with or without its keyword, or is its `FILE:LINE`."""
    if step.name and (name == step.name or fnmatchcase(step.title if ":" in name else step.name, name)):
        return True
    return f"/{step.where}".endswith(f"/{name}") or name == step.where


def _warn_of_no_match(line: Without, rules: list[Rule], spared: Collection[str]) -> None:
    if others := [rule.step.name for rule in rules if rule.step.file not in spared]:
        otherwise = "A grammar names rules of other files, by name or as FILE:LINE. Entries are named in a lexicon."
        line.warn_of_no_match("rule", suggestion(line.name, filter(None, others), otherwise))
