"""What was stored with release e07ad01 opens whole."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lattice
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.tools.lexicography.conversion import meanings

STORED = Path(__file__).parent / "e07ad01"
CATEGORIES = ["--categories", "VPC.full,LVC.full,ADVL"]
FOUND = [("give up", (1, 3)), ("have tea", (1, 2)), ("of course", (3, 4))]


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(STORED, tmp_path / "stored"))


def stored(name):
    return (STORED / name).read_text("utf-8")


def found(text, *lang, **files):
    return [(mwe.lemma, mwe.positions) for each in lattice.load(*lang, **files).run(text) for mwe in each.mwes]


def entries(name):
    return meanings(load_files(read_files(None, None, [name], [])).lexicon.entries)


@pytest.mark.parametrize(
    ("table", "tags"),
    [
        ("Entry,POS\nbegi bistan/bista egon,VERB\n", ("MWE", "VERB")),
        ("Expression;Category\n" + "lo egin;VID\n" * 5000 + "begi bistan/bista egon;VID\n", ("VID",)),
    ],
    ids=["pos", "late lemma"],
)
def test_a_small_sheet_keeps_its_lemmas_and_its_part_of_speech(table, tags):
    Path("small.csv").write_text(table, "utf-8")
    entry = load_files(read_files(None, None, ["small.csv"], [])).lexicon.entries[0]
    assert (entry.form, entry.components[1].lemmas, entry.tags) == ("begi bistan egon", ("bista",), tags)


@pytest.mark.parametrize("name", ["lexicon.mwe", "lexicon.db", "lexicon.csv", "lexicon.tsv"])
def test_a_lexicon_has_all_its_statements(cli, name):
    forms = [entry.form for entry in entries(name)]
    assert forms == ["CITATION needed", "give up", "have {DRINK}", "of course", "tea cup"]
    result = cli("run", "-l", name, "-g", "grammar.cg3", "text.conllu", *CATEGORIES, "--to", "cupt")
    assert re.sub("# source_sent_id.*\n", "", result.out) == stored("labels.cupt")  # cupt has gained this comment
    assert cli("lexicon", "convert", name, "-o", "again.csv").status == 0
    # `CITATION` has since become a keyword, so it is escaped where it opens an entry.
    assert Path("again.csv").read_text("utf-8").replace("\\CITATION", "CITATION") == stored("lexicon.csv")


@pytest.mark.parametrize("name", ["lexicon.txt", "lexicon.edbl"])
def test_a_list_has_all_its_entries(name):
    assert [entry.form for entry in entries(name)] == ["give up", "have tea", "of course"]
    assert found("text.conllu", lexicons=[name]) == FOUND[1:]


def test_weights_choose_the_same_readings():
    (sentence,) = lattice.load(lexicons=["lexicon.mwe"], weights=["tagging.weights"]).run("ambiguous.cg")
    assert [word.readings[0].tags for word in sentence.words] == [("PROPN",), ("VERB",), ("ADP",), ("NOUN",)]


def test_a_baseline_knows_the_same_faults_and_examples(cli):
    options = ["test", "-l", "lexicon.mwe", "-g", "grammar.cg3", "gold.cupt"]
    result = cli(*options, "--baseline", "baseline.json")
    assert result.status == 0 and "4 examples" in result.out and "FIXED" not in result.out
    assert cli(*options).status == 1
    assert cli(*options, "--baseline", "again.json", "--accept").status == 0
    assert Path("again.json").read_text("utf-8") == stored("baseline.json")


def test_a_learned_pack_finds_the_same(cli):
    assert found("text.conllu", pack="pack") == [*FOUND, ("give up", (1, 3))]
    assert cli("test", "--pack", "pack").status == cli("check", "--pack", "pack").status == 0


@pytest.mark.parametrize("format", ["cg", "jsonl"])
def test_a_lattice_has_all_its_arcs(cli, format):
    assert cli("run", "-g", "grammar.cg3", f"lattice.{format}", "--keep-ambiguous").status == 0
    assert found(f"lattice.{format}", grammars=["grammar.cg3"]) == FOUND
    assert found(f"lattice.{format}", grammars=["german.cg3"]) == [*FOUND, ("give up", (1, 3))]


@pytest.mark.parametrize("format", ["conllu", "cupt", "cg", "apertium", "jsonl"])
def test_the_marks_in_a_stream_are_replaced_and_not_doubled(cli, format):
    result = cli("run", "-l", "lexicon.mwe", "-g", "grammar.cg3", f"labels.{format}", *CATEGORIES, "--to", format)
    number = re.compile(r"(?<=<mwe:)\d")  # an Apertium stream with no full stops reads back as one sentence
    added = re.compile(r'"confidence": [\d.]+, ')  # JSON Lines has gained this key
    assert number.sub("", added.sub("", result.out)) == number.sub("", stored(f"labels.{format}"))


@pytest.mark.parametrize("format", ["conllu", "cupt", "parsemetsv"])
def test_labels_are_scored(cli, format):
    result = cli("eval", "--gold", "labels.cupt", "--pred", f"labels.{format}")
    assert result.status == 0 and "3/3" in result.out


def test_a_rule_names_an_entry_of_a_shipped_pack_by_its_canonical_form(cli):
    assert found("german.conllu", "de", grammars=["german.cg3"]) == [("anfangen", (1, 3))]
    assert cli("test", "--lang", "de", "-g", "german.cg3", "--only", "existential").status == 0
    assert cli("check", "--lang", "de", "-g", "german.cg3").status == 0


def test_a_lattice_without_citation_forms_gets_them_from_the_pack():
    assert found("german.jsonl", grammars=["grammar.cg3"]) == [("geben es", (0, 1)), ("fangen an", (1, 3))]
    assert found("german.jsonl", "de") == [("es gibt", (0, 1)), ("anfangen", (1, 3))]


def test_the_spacy_component_restores_its_pack(library):
    nlp = library("spacy").blank("en")
    library("lattice.spacy_component")  # a checkout has no entry point
    component = nlp.add_pipe("lattice", config={"lexicons": ["gone.mwe"]}).from_disk("spacy")
    words = {"words": ["gave", "it", "up"], "lemmas": ["give", "it", "up"], "pos": ["VERB", "PRON", "ADP"]}
    doc = component(library("spacy.tokens").Doc(nlp.vocab, **words))
    assert [(mwe.lemma, mwe.weight) for mwe in doc._.mwes] == [("give up", 0.5)]


def test_a_program_prints_the_same():
    done = subprocess.run([sys.executable, "program.py"], capture_output=True, encoding="utf-8")
    assert (done.stdout, done.stderr) == (stored("program.out"), "")


def test_a_doc_bin_has_its_mwes_even_after_retokenising(library):
    spacy, _ = library("spacy"), library("lattice.spacy_component")
    (doc,) = spacy.tokens.DocBin().from_disk("docs.spacy").get_docs(spacy.blank("en").vocab)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    doc.spans["mwe"].append(doc[:1])
    found = [(mwe.lemma, mwe.weight, [token.text for token in mwe.tokens]) for mwe in doc._.mwes]
    assert found == [("give up", 0.5, ["gave", "up"])]
