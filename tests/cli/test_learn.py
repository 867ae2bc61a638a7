"""`lattice learn`: its modes, its folder and its refusals."""

import re
import sys
from pathlib import Path

import pytest

import lattice
from tests.invented import SYLLABLES, clause, corpus, prose

LEXICON = """CLASS pair : , category VID
    ambiguous connected : %
kik buket : pair
na na : pair, category NID
HIDDEN NID
"""
RULES = "# A comment.\nWEIGHT:article 0.5 (<mwe>) IF (GAP (DET)) ;  # why\nWEIGHT:idle 7 (NID) ;\n"


@pytest.fixture
def train(write):
    write("mine/words.mwe", LEXICON)
    write("mine/rules.cg3", RULES)
    return write("train.cupt", prose(300, seed=2))


def lemmas(folder, text):
    return [mwe.lemma for each in lattice.load(pack=folder).run_text(corpus([text])) for mwe in each.mwes]


def test_refit_changes_only_the_numbers_that_the_corpus_speaks_of(cli, train):
    result = cli("learn", train, "--pack", "mine", "--refit", "-o", "new")
    text = Path("new/rules.cg3").read_text()
    weight = re.search(r"article (\S+)", text)[1]
    assert float(weight) < -1 and text == RULES.replace("0.5", weight)
    assert f"mine/rules.cg3:2: WEIGHT:article 0.5 -> {weight}" in result.err
    assert (Path("mine/rules.cg3").read_text(), Path("new/words.mwe").read_text()) == (RULES, LEXICON)


def test_a_suggestion_mends_the_errors(cli, train, write):
    literal = clause("kik", "buket", article=True)
    assert lemmas("mine", literal) == ["kik buket"]
    suggestions = cli("learn", train, "--pack", "mine", "--suggest").out
    assert re.search(r"mends \d+, breaks 0", suggestions)
    write("mine/suggested.cg3", suggestions)
    assert (lemmas("mine", literal), lemmas("mine", clause("kik", "buket"))) == ([], ["kik buket"])
    assert "No rule would mend" in cli("learn", train, "--pack", "mine", "--suggest").err


def test_a_written_pack_is_completed_and_not_repeated(cli, train):
    assert cli("learn", train, "--pack", "mine", "--keep-weights", "-o", "new").status == 0
    assert Path("new/base/rules.cg3").read_text() == RULES
    assert "kik buket" not in Path("new/learned.mwe").read_text()
    assert lemmas("new", clause("kik", "buket", article=True)) == []
    assert lemmas("new", clause("fe", "zuzucion")) == ["fe zuzucion"]


def test_categories_that_the_corpus_does_not_mark_are_left_alone(cli, train):
    cli("learn", train, "--pack", "mine", "-o", "new")
    text = corpus([clause("na", "na")])
    assert [mwe.weight for mwe in next(lattice.load(pack="new").run_text(text)).mwes] == [7]
    assert "NID" not in cli("run", "--pack", "new", stdin=text).out


def test_learning_on_a_learned_pack_starts_again_from_its_written_files(cli, train):
    cli("learn", train, "--pack", "mine", "--keep-weights", "-o", "one")
    result = cli("learn", train, "--pack", "one", "--keep-weights", "-o", "two")
    assert "will be learned anew" in result.err
    assert Path("two/learned.cg3").read_text() == Path("one/learned.cg3").read_text()


def test_a_table_that_the_pack_includes_comes_along(cli, train, write):
    write("more.csv", "Entry,Category\nspil bin,VID\n")
    write("main.mwe", "INCLUDE more.csv  # a table\n")
    assert cli("learn", train, "-l", "main.mwe", "-o", "new").status == 0
    assert [
        mwe.lemma
        for each in lattice.load(pack="new").run_text(corpus([clause("spil", "bin")]))
        for mwe in each.candidates
    ] == ["spil bin"]


def test_dev_moves_the_threshold_and_gives_no_entry(cli, train, write):
    unmarked = [clause("fe", f"{one}{other}cion") for one in SYLLABLES[:5] for other in SYLLABLES]
    dev = write("dev.cupt", corpus([clause("spil", "bin", "VID"), *unmarked]))
    cli("learn", train, "-o", "plain")
    cli("learn", train, "--dev", dev, "-o", "wary")
    assert (lemmas("plain", unmarked[0]), lemmas("wary", unmarked[0])) == (["fe babacion"], [])
    assert "spil" not in Path("wary/learned.mwe").read_text()


def test_the_headers_carry_the_credit(cli, train):
    cli("learn", train, "--credit", "a corpus\nunder CC0.", "--rules", "0", "-o", "new")
    for name in "learned.mwe", "learned.cg3":
        assert Path("new", name).read_text().startswith("# Written by `lattice learn` from a corpus under CC0.\n")


def test_parsemetsv_with_its_analyses(cli, shared, tmp_path):
    gold, analyses = (shared / f"parseme/edition-1.0/pl.{suffix}" for suffix in ("parsemetsv", "conllu"))
    assert "no lemmas or tags" in cli("learn", gold, "-o", tmp_path / "pack").err
    assert "no lemmas" not in cli("learn", gold, "--analyses", analyses, "-o", tmp_path / "pack").err
    cli("run", gold, "--analyses", analyses, "--pack", tmp_path / "pack", "-o", tmp_path / "found.parsemetsv")
    assert "R=44/44" in cli("eval", "--gold", gold, "--pred", tmp_path / "found.parsemetsv").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("train.cupt", "name the new pack's folder with `-o`"),
        ("train.cupt --pack mine --suggest -o new", "takes no `-o`"),
        ("train.cupt --pack mine --refit --dev train.cupt -o new", "do not go with"),
        ("train.cupt --refit -o new", "there is no lexicon and no grammar"),
        ("train.cupt -l mine/words.mwe --refit -o new", "no WEIGHT rule"),
        ("train.cupt --rules -1 -o new", "a number from 0"),
        ("train.cupt -o train.cupt", "a pack is a folder"),
        ("train.cupt -o mine", "this folder holds `rules.cg3`"),
        ("blind.cupt -o new", "blind.cupt: there is no annotated MWE"),
        ("train.cupt --dev blind.cupt -o new", "blind.cupt: there is no annotated MWE"),
        ("train.cupt broken.cupt -o new", "broken.cupt:3"),
    ],
)
def test_a_refusal_writes_nothing(cli, train, write, arguments, message):
    write("blind.cupt", corpus([clause("kik", "buket")]))
    write("broken.cupt", corpus([clause("kik", "buket", "VID").replace("1:VID", "one")]))
    before = sorted(Path().rglob("*"))
    result = cli("learn", *arguments.split())
    assert (result.status, result.out) == (2, "") and message in result.err
    assert sorted(Path().rglob("*")) == before


def test_without_the_extra_it_says_how_to_get_it(cli, train, monkeypatch):
    for name in [name for name in sys.modules if name.startswith("lattice.tools.learn")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "numpy", None)
    result = cli("learn", train, "-o", "new")
    assert result.status == 2 and "mwe-lattice[learn]" in result.err
