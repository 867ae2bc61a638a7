"""An entry of the lexicon: its components, and the schemas by which it shows in a text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum, auto
from itertools import product
from typing import NamedTuple

from ..model.conditions import Condition, ConditionNode
from ..model.sentence import fold as fold
from ..text.errors import Place
from ..text.normalisation import unescaped as unescaped

MOST_COMPONENTS = 40
MOST_NUMBERED = 9  # components that an order such as `312` can name
ANY_GAP = 1 << 30


# An entry's paradigm is plain data, so that the cache holds it as it is.
Equations = tuple[tuple[str, str], ...]  # a category, and a value or a `$variable`
Path = tuple[tuple[int, str, Equations], ...]  # as the steps of `inflection.paradigm`
Unit = tuple[str, tuple[str, ...], int, "Inflection | tuple[()]"]  # text, lemmas, component, and an inner entry
Inflection = tuple[str, tuple[Path, ...], tuple[Unit, ...]]  # first, the paradigm's name


class Component(NamedTuple):
    """One word of an entry, or a slot for one."""

    form: str
    lemmas: tuple[str, ...]  # by which it inflects; several where tagsets disagree
    inflects: bool = False  # it gives the whole its morphology
    slot: str = ""  # the tag of the words that may fill it, in a productive entry
    guess: tuple[str, ...] = ()  # its tags, where an analyser does not know the word
    free: int = 0  # the most words that may stand before it, where a dictionary prints a placeholder
    varies: bool = False  # a `NOTATION` line lets it have several forms, as `my/your`
    is_clitic: bool = False  # a `NOTATION` line lets it leave its place, as a reflexive pronoun may


class Restriction(NamedTuple):
    """How a word can be a component: by its form, or by a lemma on a reading that meets the condition."""

    by_form: bool
    by_lemma: bool
    condition: Condition | None = None
    node: ConditionNode | None = None  # the condition as it was parsed

    @property
    def sign(self) -> str:
        """How a schema writes it, if it has no condition: `-`, `%` or `~`."""
        return "~" if self.by_form and self.by_lemma else "-" if self.by_form else "%"


THIS_FORM = Restriction(by_form=True, by_lemma=False)
ANY_FORM = Restriction(by_form=False, by_lemma=True)
FORM_OR_LEMMA = Restriction(by_form=True, by_lemma=True)


class Tie(Enum):
    """The kinds of link among components."""

    RELATION = auto()  # leads from the first member to the second
    NEXT = auto()  # the second follows the first
    WITHIN = auto()  # they stand together, in any order
    CONNECTED = auto()  # they form one piece of the tree
    TREELESS = auto()  # one of them has no head
    JOINED = auto()  # they are written as one word, in this order


class SchemaLink(NamedTuple):
    """A condition on where some components of a schema stand, in the sentence or in its tree."""

    tie: Tie
    members: tuple[int, ...]
    gap: int = 0  # the most other words among them
    relation: str = ""
    split: int = 1  # of `NEXT`, how many members come first; a side has several where it is another entry

    def ends(self, at: Sequence[int]) -> tuple[int, int]:
        """Return the positions on either side of the gap of a `NEXT` link, given that of each component."""
        positions = [at[member] for member in self.members]
        return max(positions[: self.split]), min(positions[self.split :])


class Schema(NamedTuple):
    """One way in which an entry shows in a text: where its components stand, and the forms that they have."""

    spelling: str  # of the order, such as `3?12`
    order: tuple[int, ...]  # indexes of the components, as they come in the text; none if the links decide
    gaps: tuple[int, ...]  # the most words allowed before each of those
    sure: bool
    restrictions: tuple[Restriction, ...]  # in canonical order
    links: tuple[SchemaLink, ...] = ()

    @property
    def is_joined(self) -> bool:
        """Whether its components are written as one word, as with the order `2+1`."""
        return bool(self.links) and self.links[0].tie is Tie.JOINED

    @property
    def joined_restriction(self) -> Restriction:
        """The restriction on the one word of a joined schema, which is its first condition if it has any."""
        return next((each for each in self.restrictions if each.condition), FORM_OR_LEMMA)

    @property
    def has_wide_gap(self) -> bool:
        """Whether it allows 20 words between two components, or with `within` 30 among them all."""
        among = [link.gap for link in self.links if link.tie in (Tie.WITHIN, Tie.CONNECTED)]
        return max(among) >= 30 if among else max([0, *self.gaps, *[link.gap for link in self.links]]) >= 20

    @property
    def is_fallback(self) -> bool:
        """Whether it stands behind `else`, and so is only for words that have no tree."""
        return any(link.tie is Tie.TREELESS for link in self.links)


class Entry(NamedTuple):
    """A multiword expression as the matcher uses it, with all that its classes give it."""

    form: str  # the canonical form, which its components spell
    homograph: int
    tags: tuple[str, ...]  # category, then part of speech and any others
    components: tuple[Component, ...]
    schemas: tuple[Schema, ...]
    place: Place
    barred: tuple[str, ...] = ()  # the routes, relations and tags that its property `no` rules out
    inflection: Inflection | tuple[()] = ()
    cited_as: str = ""  # its citation form, if it states one or `CITATION` lines change the canonical form
    is_variant: bool = False  # it is one of the rows of components that a line in dictionary notation stands for

    @property
    def citation(self) -> str:
        """The form that a dictionary prints, which is the lemma of its matches."""
        return self.cited_as or self.form

    @property
    def names(self) -> tuple[str, ...]:
        """The forms by which rules and commands may name it."""
        return (self.form, self.cited_as) if self.citation != self.form else (self.form,)

    @property
    def is_compound(self) -> bool:
        """Whether a paradigm or a dictionary line gives its forms. Its schemas then only say whether it is sure."""
        return bool(self.inflection) or self.place.file.lower().endswith((".dic", ".dic.gz"))

    @property
    def is_productive(self) -> bool:
        """Whether it has a slot, and so stands for many expressions."""
        return any(component.slot for component in self.components)

    @property
    def has_traits(self) -> bool:
        """Whether its matches get tags that say how they lie in the tree."""
        has_links = any(schema.links for schema in self.schemas)
        return bool(self.barred) or has_links or self.is_productive or self.is_variant


def in_order(sure: bool, restrictions: tuple[Restriction, ...]) -> Schema:
    """Return the schema that has the components side by side, in canonical order."""
    size = len(restrictions)
    if size == 1:  # an order needs two components
        return Schema("1", (), (), sure, restrictions, (SchemaLink(Tie.WITHIN, (0,)),))
    spelling = "123456789"[:size] if size <= MOST_NUMBERED else "in order"
    return Schema(spelling, tuple(range(size)), (0,) * size, sure, restrictions)


def run_together(entry: Entry, schema: Schema) -> tuple[str, frozenset[str]]:
    """Return the folded form and lemmas of the one word that a schema with `+` makes of an entry."""
    pieces = [(entry.components[index], schema.restrictions[index]) for index in schema.links[0].members]
    lemmas = product(*[component.lemmas if wanted.by_lemma else [component.form] for component, wanted in pieces])
    return fold("".join([component.form for component, _ in pieces])), frozenset(map(fold, map("".join, lemmas)))


def size_fault(size: int, least: int = 2, most: int = MOST_COMPONENTS) -> str | None:
    """Return the message for an expression with too few or too many components, or None if it has neither."""
    if least <= size <= most:
        return None
    return f"an expression has {least} to {most} components, and this one has {size}"


def category_fault(category: str) -> str | None:
    """Return the message for a category with characters that would break a label such as `1:VID;2`, or None."""
    return f"`{category}` is not a category" if re.search(r"[\s:;]", category) else None
