"""Sentences written briefly, and what a lexicon finds in them."""

import lattice
from lattice import Reading, Word


def words(text):
    """`form`, or `form/lemma.TAG.TAG/lemma.TAG+sub.TAG`; `~` is a space."""
    tokens = [token.replace("~", " ").split("/") for token in text.split()]
    return [Word(form, [_reading(analysis) for analysis in analyses or [form]]) for form, *analyses in tokens]


def _reading(text):
    main, _, rest = text.partition("+")
    lemma, *tags = main.split(".")
    return Reading(lemma, tuple(tags), _reading(rest) if rest else None)


def analyse(lexicon, text):
    return lattice.load(lexicons=[lexicon]).run_words(words(text))


def spans(mwes):
    """`02 13` for MWEs over words 0 and 2, and 1 and 3."""
    return " ".join("".join(map(str, mwe.positions)) for mwe in mwes)


def free_words(analysis):
    """The positions of the words that still have readings of their own."""
    return {arc["positions"][0] for *_, arc in analysis.graph().edges(data=True) if not arc["mwe"]}
