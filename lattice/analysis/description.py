"""What the `.analyser` files of a pack say about its language, as plain data that the cache can hold."""

from __future__ import annotations

from typing import NamedTuple

SUFFIX = ".analyser"
LEARNED = f"learned{SUFFIX}"
"""A file of this name is read before the others, so that their lines replace its own."""
CONTRACTED = "+"
"""The tag by which the tagger says that the token of a `MAYSPLIT` line is a contraction here."""

SourceLine = tuple[str, int]  # a file and a line


class AnalyserData(NamedTuple):
    """What the lines of some `.analyser` files say. Forms are held in their folded spelling."""

    dictionary: list[tuple[str, SourceLine]]  # the codes of `DICTIONARY` lines; the last one counts
    abbreviations: set[str]
    abbreviation_regexes: list[tuple[str, SourceLine]]
    openers: set[str]  # words that have a capital only at the start of a sentence
    whole: set[str]  # tokens that are never split
    splits: dict[str, tuple[str, ...]]  # the words of a token
    doubtful_splits: dict[str, tuple[str, ...]]  # the same, where the token may also be one word
    # A regular expression, the templates of its words, and the tags of which the first word must have one.
    split_regexes: list[tuple[str, tuple[str, ...], tuple[str, ...], SourceLine]]
    tags: list[str]  # in the order in which they are first named
    forms: dict[str, dict[str, str]]  # all the tags that a form can have, each with its lemma
    irregular: dict[str, dict[str, str]]  # the lemmas that a form has with some tags
    irregular_regexes: list[tuple[str, dict[str, str], SourceLine]]  # the same, for the forms that fit a regex
    lemmas: dict[str, set[str]]  # the known lemmas of each tag
    endings: dict[str, dict[str, dict[str, float]]]  # by tag and ending of a form, the shares of the lemma's endings
    clues: dict[str, int]  # the weights of each clue, packed as `scores` explains
    doubts: list[float]  # the values of `DOUBT` lines; the last one counts


def empty() -> AnalyserData:
    """Return the data of a pack that has no `.analyser` file."""
    return AnalyserData([], set(), [], set(), set(), {}, {}, [], [], {}, {}, [], {}, {}, {}, [])
