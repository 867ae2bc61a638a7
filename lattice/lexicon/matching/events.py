"""What the matcher reports when it is asked: each attempt to lay a schema over some words, and why it failed."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from ...model.sentence import Reading
from ..entry import FORM_OR_LEMMA, Restriction, Schema, SchemaLink


class MatchFault(Enum):
    """The kinds of failure."""

    NO_WORD = auto()  # the sentence has no word for a component
    SHARED_WORD = auto()  # one word would have to be two components
    OTHER_SENTENCE = auto()  # a word is in an earlier sentence, to which only a relation can lead
    HAS_TREE = auto()  # the schema is only for words without a tree
    NO_HEAD = auto()  # the schema needs a tree
    ORDER = auto()  # the words are not in the schema's order
    MERGED_TOKEN = auto()  # one token is several components, which only an order can match
    REVERSED = auto()  # the two sides of a `NEXT` link are the wrong way round
    GAP = auto()  # they are too far apart
    SPREAD = auto()  # too many other words stand among those of a `WITHIN` link
    NOT_CONNECTED = auto()
    NO_ROUTE = auto()  # the relation does not lead from one word to the other
    FORM = auto()  # this and the next three are what a word lacks to be its component
    LEMMA = auto()
    SLOT_TAG = auto()
    CONDITION = auto()
    BARRED_ROUTE = auto()  # this and the next two are the exceptions that an entry names after `no`
    BARRED_TAG = auto()
    BARRED_RELATION = auto()
    FEATURES = auto()  # no path of a paradigm allows the features of the words together
    CAPITALS = auto()  # the words lack the capitals of a dictionary's line
    REPEAT = auto()  # another line of a dictionary gives the same readings


class MatchFailure(NamedTuple):
    """A test that failed, with the positions of the `words` that it concerns."""

    fault: MatchFault
    words: tuple[int, ...] = ()
    component: int = 0  # its index in the plan's `wanted`
    link: SchemaLink | None = None
    restriction: Restriction = FORM_OR_LEMMA
    readings: tuple[Reading, ...] = ()  # those that a condition or a paradigm was tested on
    name: str = ""  # of the exception


class MatchAttempt(NamedTuple):
    """A schema tried on some words. It fits them if there are no `failures`."""

    schema: Schema
    at: tuple[int, ...]  # the position of each component; empty if there were no words to try
    failures: list[MatchFailure]
