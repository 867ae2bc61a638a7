"""The citation forms that `lattice learn` draws from how a corpus writes its expressions."""

import pytest

import lattice
from tests.invented import SYLLABLES, corpus

STEMS = [syllable + "k" for syllable in SYLLABLES[:12]]
VOWEL_STEMS = ["a" + stem for stem in STEMS]


def row(*words):
    """A sentence of `form/lemma/TAG` words, all in one MWE. `du=de/de/ADP+le/le/DET` is a contraction."""
    lines, number = ["1\tmi\tmi\tNUM\t_\t_\t_\t_\t_\t_\t*"], 1
    for word in words:
        token, _, pieces = word.rpartition("=")
        if token:
            lines.append(f"{number + 1}-{number + 2}\t{token}\t_\t_\t_\t_\t_\t_\t_\t_\t*")
        for piece in pieces.split("+"):
            form, lemma, tag = piece.split("/")
            number += 1
            misc, label = "SpaceAfter=No" if form.endswith("'") else "_", "1:VID" if number == 2 else "1"
            lines.append(f"{number}\t{form}\t{lemma}\t{tag}\t_\t_\t_\t_\t_\t{misc}\t{label}")
    return "\n".join(lines) + "\n\n"


def verb(stem, ending="en"):
    return f"{stem}{ending}/{stem}en/VERB"


def inflected(make, stems=STEMS):
    """Sentences for each stem, with the verb in two finite forms."""
    return [make(stem, verb(stem, ending)) for stem in stems for ending in "st"]


SE, ELIDED = "se/se/PRON", "s'/se/PRON"
FILLERS = [row(verb(a + b, "s"), f"{b}{a}/{b}{a}/NOUN") for a in SYLLABLES[:12] for b in SYLLABLES[20:24]]
CASES = {
    "a clitic is joined to the uninflected verb": (
        inflected(lambda _, v: row(SE, v)) + [row(f"{s}ense={verb(s)}+{SE}") for s in STEMS[1:]],
        row(SE, verb("bak", "s")),
        "bakense",
    ),
    "a clitic is elided before a vowel": (
        inflected(lambda _, v: row(SE, v)) + inflected(lambda _, v: row(ELIDED, v), VOWEL_STEMS),
        row(ELIDED, verb("abak", "s")),
        "s'abaken",
    ),
    "a particle is joined to its verb": (
        inflected(lambda _, v: row(v, "an/an/ADP")) + [row(verb("an" + s)) for s in STEMS[1:]],
        row(verb("bak", "s"), "an/an/ADP"),
        "anbaken",
    ),
    "a contraction is restored": (
        inflected(lambda s, v: row(v, "du=de/de/ADP+le/le/DET", f"{s}o/{s}o/NOUN")),
        row(verb("bak", "s"), "de/de/ADP", "le/le/DET", "bako/bako/NOUN"),
        "baken du bako",
    ),
    "a noun has its capital, and stands where it does beside an infinitive": (
        inflected(lambda s, v: row(v, f"X{s}/x{s}/NOUN")) + [row(f"X{s}/x{s}/NOUN", verb(s)) for s in STEMS[1:]],
        row(verb("bak", "s"), "Xbak/xbak/NOUN"),
        "Xbak baken",
    ),
    "a noun has the case that verbs govern": (
        inflected(lambda s, v: row(v, f"{s}ę/{s}a/NOUN"), STEMS[1:])
        + [row(verb(s, "d"), f"{s}y/{s}a/NOUN") for s in STEMS[1:6]]
        + [row(verb("bak", "s"), "bakach/baka/NOUN")],
        row(verb("bak", "s"), "bakach/baka/NOUN"),
        "baken bakę",
    ),
}


def learn(cli, write, sentences, *options):
    result = cli("learn", write("train.cupt", corpus(sentences)), "-o", "pack", *options)
    assert result.status == 0, result.err
    return lattice.load(pack="pack")


def cited(pack, text):
    return {mwe.lemma for each in pack.run_text(corpus([text])) for mwe in each.candidates}


@pytest.mark.parametrize(("sentences", "text", "citation"), CASES.values(), ids=CASES)
def test_an_entry_is_cited_as_the_corpus_writes(cli, write, sentences, text, citation):
    unmarked = [each.replace("1:VID", "*").replace("\t1\n", "\t*\n") for each in FILLERS if "X" not in text]
    assert cited(learn(cli, write, sentences + unmarked), text) == {citation}
    assert cli("check", "--pack", "pack").status == cli("test", "--pack", "pack").status == 0


def test_a_productive_entry_is_cited_like_its_members(cli, write):
    sentences, _, _ = CASES["a clitic is elided before a vowel"]
    pack = learn(cli, write, sentences)
    assert cited(pack, row(ELIDED, verb("azuz", "s"))) == {"s'azuzen"}
    assert cited(pack, row(SE, verb("zuz", "s"))) == {"se zuzen"}


def test_the_statements_of_the_pack_that_is_built_on_come_first(cli, write):
    sentences, text, _ = CASES["a particle is joined to its verb"]
    write("written/citations.mwe", "CITATION <reserve> :\n    baken an => sich anbaken\n")
    pack = learn(cli, write, sentences, "--pack", "written")
    assert cited(pack, text) == {"sich anbaken"}
    assert cited(pack, row(verb("bek", "s"), "an/an/ADP")) == {"anbeken"}
