"""`lattice learn` gives a pack an analyser of plain text."""

import os
import random
import subprocess
import sys
from pathlib import Path

import conllu
import pytest

import lattice
from lattice.cli import main
from tests import invented
from tests.formats.samples import table


def treebank():
    """Verbs end in -s or -d and take the clitic -ko. `nu` is `ne ta`, and `dok.` is an abbreviation."""
    dice, text = random.Random(0), ""
    for _ in range(150):
        verb, noun, name = ("".join(dice.choices(invented.SYLLABLES, k=3)) for _ in range(3))
        form = verb + dice.choice("sd")
        rows = ["1 Mi mi PRON", f"2-3 {form}-ko", f"2 {form} {verb} VERB", "3 ko ko PRON", "4-5 nu", "4 ne ne ADP"]
        rows += ["5 ta ta DET", f"6 {noun} {noun} NOUN", "7 dok. dok. NOUN", f"8 {name.title()} {name.title()} PROPN"]
        text += table("\n".join([*rows[:-1], rows[-1] + " _ _ _ _ _ SpaceAfter=No", "9 . . PUNCT"]))
    return text


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("learned")
    (folder / "train.conllu").write_text(treebank())
    assert main(["learn", str(folder / "train.conllu"), "--plain-text", "-o", str(folder / "pack")]) == 0
    return folder


def words(cli, pack, text):
    sentences = conllu.parse(cli("run", "--pack", pack, "--to", "conllu", stdin=text).out)
    return [[f"{word['lemma']}/{word['upos']}" for word in each if isinstance(word["id"], int)] for each in sentences]


def test_it_cuts_tags_and_lemmatises_new_words(cli, folder):
    expected = "mi/PRON zovu/VERB ko/PRON ne/ADP ta/DET wexa/NOUN dok./NOUN Yul/PROPN ./PUNCT".split()
    assert words(cli, folder / "pack", "Mi zovud-ko nu wexa dok. Yul. " * 2) == [expected] * 2


def test_the_same_corpus_gives_the_same_file(folder, tmp_path):
    command = [
        sys.executable,
        "-m",
        "lattice",
        "learn",
        folder / "train.conllu",
        "--plain-text",
        "-o",
        tmp_path / "pack",
    ]
    subprocess.run(command, check=True, capture_output=True, env=os.environ | {"PYTHONHASHSEED": "7"})
    assert (tmp_path / "pack/learned.analyser").read_bytes() == (folder / "pack/learned.analyser").read_bytes()


def test_a_pack_learned_for_its_expressions_reads_plain_text(cli, write):
    assert cli("learn", write("train.cupt", invented.prose(200, 0)), "-o", "pack").status == 0
    found = lattice.load(pack="pack").find("mi kikd buket\n\nmi kiks ta buket\n\nmi fes zovucion")
    assert [mwe.text for mwe in found] == ["kikd buket", "fes zovucion"]


def test_a_dictionary_gives_the_lemmas_that_the_corpus_lacks(cli, write):
    nouns = "".join(table(f"1 the the DET\n2 {noun}s {noun} NOUN") for noun in "cat dog pen cup hat car".split())
    assert cli("learn", write("a.conllu", nouns), "--plain-text", "--dictionary", "en", "-o", "pack").status == 0
    assert words(cli, "pack", "the mice") == [["the/DET", "mouse/NOUN"]]


def test_written_files_are_kept_and_a_learned_one_is_replaced(cli, write, folder):
    write("old/tokens.analyser", "SPLIT xu : ne ta\n")
    write("old/learned.analyser", (folder / "pack/learned.analyser").read_text() + "FORM wexa : old/NOUN\n")
    result = cli("learn", folder / "train.conllu", "--plain-text", "--pack", "old", "-o", "new")
    assert "learned anew" in result.err
    assert words(cli, "new", "xu wexa") == [["ne/ADP", "ta/DET", "wexa/NOUN"]]


@pytest.mark.parametrize(
    "rows",
    [
        "1 a a X",
        "1 a _ X\n2 b b _",
        '1 # # SYM\n2 : : PUNCT\n3 \\ \\ SYM\n4 "a"r "a"r X\n5 / / SYM\n6 if if X\n7 a~b a~b X\n8 + + +',
        "1 a a A|\n2 b b A|B\n3 c c #\n4 d d :",
        '1-2 a"(\n1 a a X\n2 "( "( X',
    ],
)
def test_a_tiny_or_awkward_corpus_gives_a_file_that_loads(cli, write, rows):
    text = "".join(table(rows.replace(" a", f" {start}a")) for start in ("", "b", "c", "d", "e", "f"))
    assert cli("learn", write("a.conllu", text), "--plain-text", "-o", "pack").status == 0
    assert len(words(cli, "pack", "a b # :")[0]) == 4


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (table("1 a a X"), ["--dictionary", "xx"], "no dictionary `xx`"),
        (table("1 a a X"), ["--dev", "a"], "do not go with `--plain-text`"),
        (table("1 a a X"), ["--rules", "3"], "do not go with `--plain-text`"),
        (table("1 a a X"), ["--tagging"], "not allowed with"),
        (table("1 a"), [], "no tagged word"),
        ("", [], "no tagged word"),
        ("Just some prose.\n", [], "does not look like analysed text"),
    ],
)
def test_bad_usage(cli, write, text, options, message):
    result = cli("learn", write("a", text), "--plain-text", "-o", "pack", *options)
    assert result.status == 2 and message in result.err and not Path("pack").exists()


def test_the_contractions_and_clitics_of_a_real_treebank(cli, write, shared):
    sentences = (shared / "ud/pt_bosque-ud-dev.conllu").read_text(encoding="utf-8").split("\n\n")[:400]
    assert cli("learn", write("a.conllu", "\n\n".join(sentences) + "\n\n"), "--plain-text", "-o", "pack").status == 0
    (found,) = words(cli, "pack", "O gato deitou-se na cama do vizinho.")
    assert found[3:9] == "se/PRON em/ADP o/DET cama/NOUN de/ADP o/DET".split()
