"""Sentences written briefly, and what a lexicon finds in them."""

import lattice
from lattice import Reading, Word
from lattice.model import sentence
from lattice.model.lattice import Lattice
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.text.errors import Place
from lattice.tools.testing import notation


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


def parsed(text):
    """A sentence in the notation of examples, which has heads: `took/take:VERB>0 [off:@prt>1]`."""
    tokens = notation.tokens(text, Place("text", 1, 1))
    own = [token.readings or (sentence.Reading(token.form.lower()),) for token in tokens]
    made = [sentence.Word(t.form, own[i], own[i], id=i + 1, head=t.head) for i, t in enumerate(tokens)]
    return sentence.Sentence(made), tuple(i for i, token in enumerate(tokens) if token.marked)


def loaded(path):
    return load_files(read_files(None, None, [path], [])).lexicon


def proposed(lexicon, given):
    expanded = Lattice(given).copy()
    lexicon.expand(expanded)
    return expanded.sentence.mwes
