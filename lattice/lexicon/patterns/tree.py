"""The syntax tree of `patterns.lark`.

A loaded pattern is made of the same parts. Loading only turns each test on a word into a `Leaf`, and tells each
reference the number of its pattern.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...model.conditions import ConditionNode
from ...text.trees import NodeTable, Token


class Leaf(NamedTuple):
    """A test on one word or on one piece of a word, known by its bit in the table of `Leaves`."""

    bit: int


class WordCondition(NamedTuple):
    """`{condition}`: any word that has a reading that meets it."""

    condition: ConditionNode


class PatternReference(NamedTuple):
    """`<name>`: a match of another pattern. Once it is loaded, `name` is the name that formulas have for its value."""

    name: Token
    number: int = -1


class RowOfParts(NamedTuple):
    """`a b`: parts that follow each other."""

    parts: tuple[PatternPart, ...] = ()


class ChoiceOfParts(NamedTuple):
    """`a | b`: any one of some parts."""

    parts: tuple[PatternPart, ...] = ()


class GluedPart(NamedTuple):
    """`+ a`, in a row: a part that is written together with the one before it."""

    part: PatternPart


class OptionalPart(NamedTuple):
    """`a?`: a part that may be left out."""

    part: PatternPart


class RepeatedPart(NamedTuple):
    """`a...`: a part that comes once or more."""

    part: PatternPart


class BarredPart(NamedTuple):
    """`!a`: a part that must not come next. It takes no words itself."""

    part: PatternPart


class LabelledPart(NamedTuple):
    """`name:a`: a part whose text or value formulas can name. Once it is loaded, the label has no colon."""

    label: Token
    part: PatternPart


class RestrictedPart(NamedTuple):
    """`a{condition}`: a part of which every word must have a reading that meets the condition."""

    part: PatternPart
    condition: ConditionNode


Wrapper = GluedPart | OptionalPart | RepeatedPart | BarredPart | LabelledPart | RestrictedPart
PatternPart = Token | Leaf | WordCondition | PatternReference | RowOfParts | ChoiceOfParts | Wrapper


class BinaryOperation(NamedTuple):
    """Two formulas joined by `and`, `or`, a comparison or an arithmetic sign."""

    left: Formula
    operator: Token
    right: Formula


class UnaryOperation(NamedTuple):
    """A formula behind `not`, `-` or `+`."""

    operator: Token
    operand: Formula


class FunctionCall(NamedTuple):
    """A function such as `date`, with its arguments."""

    name: Token
    arguments: tuple[Formula, ...] = ()


Formula = Token | BinaryOperation | UnaryOperation | FunctionCall  # a token is a number, a text or a name


class WrittenAlternative(NamedTuple):
    """`part = value if check, tags …`. A setting is a keyword with its values."""

    part: PatternPart
    value: Formula | None
    check: Formula | None
    setting: tuple[Token, ...] | None


class PatternStatement(NamedTuple):
    """A `PATTERN` statement. Each setting is a keyword with its values."""

    name: Token
    settings: tuple[tuple[Token, ...], ...]
    alternatives: tuple[WrittenAlternative, ...] = ()

    def all_parts(self) -> list[PatternPart]:
        """Return the parts of all its alternatives, at every depth."""
        return [part for alternative in self.alternatives for part in parts_within(alternative.part)]


PATTERN_NODES: NodeTable = {
    "pattern": PatternStatement,
    "settings": tuple,
    "setting": tuple,
    "alternative": WrittenAlternative,
    "choice": ChoiceOfParts,
    "row": RowOfParts,
    "glued": GluedPart,
    "barred": BarredPart,
    "labelled": LabelledPart,
    "optional": OptionalPart,
    "repeated": RepeatedPart,
    "restricted": RestrictedPart,
    "reference": PatternReference,
    "slot": WordCondition,
    "binary": BinaryOperation,
    "unary": UnaryOperation,
    "call": FunctionCall,
}


def parts_within(part: PatternPart, barred: bool = True) -> Iterator[PatternPart]:
    """Yield a part and all those inside it, in the order of the text. Without `barred`, skip what is behind a `!`."""
    yield part
    if isinstance(part, RowOfParts | ChoiceOfParts):
        for inner in part.parts:
            yield from parts_within(inner, barred)
    elif isinstance(part, Wrapper) and (barred or not isinstance(part, BarredPart)):
        yield from parts_within(part.part, barred)
