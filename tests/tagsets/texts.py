"""Short notations for the sentences of these tests, and what a pack sees of them."""

from functools import cache

from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.pipeline import Pipeline
from lattice.text.sources import Source


def conllu(sentence):
    """Each word is `form/lemma:UPOS,XPOS>head>relation`. The lemma, the XPOS and the tree may be left out."""
    rows = []
    for number, token in enumerate(sentence.split(), 1):
        word, head, relation = [*token.split(">"), "_", "_"][:3]
        names, _, tags = word.rpartition(":")
        form, _, lemma = names.partition("/")
        upos, _, xpos = tags.partition(",")
        rows.append(
            "\t".join([str(number), form, lemma or form.lower(), upos, xpos or "_", "_", head, relation, "_\t_\n"])
        )
    return "".join(rows) + "\n"


def pipeline_of(lang=None, lexicons=(), grammars=(), weights=()):
    loaded = load_files(read_files(lang, None, lexicons, grammars, weights=weights))
    return Pipeline(
        loaded.lexicon, loaded.grammar, loaded.weights, analyser=loaded.analyser, converter=loaded.converter
    )


shipped = cache(pipeline_of)


def seen(pipeline, text):
    """Return the first sentence of a text as the pack's entries and rules see it."""
    return next(pipeline.read([Source("<text>", [text])], None))


def tree(sentence):
    """Each word as `form>head>relation`."""
    return " ".join([f"{word.form}>{word.head}>{word.readings[0].tags[-1][1:]}" for word in sentence.words])


def forms(sentence):
    return " ".join([word.form for word in sentence.words])


def found(pack, text, **options):
    return [(mwe.lemma, " ".join(mwe.forms)) for sentence in pack.run_text(text, **options) for mwe in sentence.mwes]
