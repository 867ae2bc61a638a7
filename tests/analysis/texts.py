"""A small analyser with a lexicon, and ways to see what a pack makes of plain text."""

from functools import cache

from lattice.analysis.analyser import Analyser
from lattice.formats.options import FormatOptions
from lattice.pack.files import read_files
from lattice.pack.loading import analyser_of
from lattice.text.documents import Document
from lattice.text.sources import Source

SMALL = """\
ABBREVIATIONS Dr. etc. m.in.
OPENERS the she
SPLIT du : de le
SPLIT "(.+)(n't)"r
SPLIT "(.+)-(se)"r
SPLIT "(qu')(.+)"r
FORM gave : give/VERB
FORM up : up/ADP
MAYSPLIT des : de les
CLUE always : VERB 1
CLUE last-word up : + 9
"""
LEXICON = "give up : , category VPC.full\n    ambiguous 1*2 : %, -\n"


def analyser(text=SMALL):
    return Analyser([Document("a.analyser", text)])


@cache
def shipped(lang):
    return analyser_of(read_files(lang, None, [], []))


def small_pack(write):
    """Write the small analyser and its lexicon, and return the options that name them."""
    write("pack/a.analyser", SMALL)
    write("pack/a.mwe", LEXICON)
    return "--pack", "pack"


def read(analyser, *pieces):
    return list(analyser.read(Source("a.txt", pieces), FormatOptions()))


def cut(analyser, text):
    """Return the words of a text with spaces between them, and a bar between sentences."""
    return " | ".join(" ".join(word.form for word in each.words) for each in read(analyser, text) if each.words)


def analysed(analyser, text):
    """Return `lemma/TAG` for each word, with a comma between its readings."""
    words = [word for sentence in read(analyser, text) for word in sentence.words]
    return " ".join(",".join("/".join([each.lemma, *each.tags]) for each in word.readings) for word in words)
