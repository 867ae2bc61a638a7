"""Gold labels in each format, and the commands that hold a pack to parsemetsv."""

import json

import pytest

from lattice.score.labels import read_labelled
from tests.formats.samples import analyses, table, tsv
from tests.gold_files import cupt


@pytest.mark.parametrize(
    ("text", "analysed", "mwes"),
    [
        (cupt("s a/a/X/1:ID b/b/X/* c/c/X/1"), None, {"a c": "ID"}),
        (table("1 a _ _ _ _ _ _ _ X=y|Mwe=1:ID\n2 b\n3 c _ _ _ _ _ _ _ Mwe=1"), None, {"a c": "ID"}),
        (tsv("a=1:ID b=1;2:LVC c=2"), None, {"a b": "ID", "b c": "LVC"}),
        ("1\ta\t_\t1:ID\tV\r\n2\tb\t_\r\n3\tc\tnsp\t1\tN\r\n", None, {"a c": "ID"}),
        (tsv("a=1:ID du{de,le}").replace("du\t_\t_", "du\t_\t1"), None, {"a de le": "ID"}),
        (tsv("a=1:ID du{de=1,le}").replace("du\t_\t_", "du\t_\t1"), None, {"a de": "ID"}),
        (tsv("du x=1:ID du=1"), analyses("de le x de le"), {"x de le": "ID"}),
        (tsv("x=1:ID de=1 le"), analyses("x du"), {"x de": "ID"}),
        (tsv("a b"), None, {}),
    ],
)
def test_positions_count_the_words_of_the_sentence(write, text, analysed, mwes):
    ((sentence, found),) = read_labelled(write("gold", text), analyses=analysed and write("a", analysed))
    assert {" ".join([sentence.words[at].form for at in sorted(span)]): name for span, name in found.items()} == mwes


@pytest.fixture
def files(write):
    write("gold", tsv("parle=1:ID du=1 chat", "parle de rien"))
    write("gold.conllu", analyses("parle/parler de le chat", "parle/parler de rien"))
    write("train", tsv("parlons=1:ID du=1"))
    write("train.conllu", analyses("parlons/parler de le"))
    write("train.cupt", cupt("s parlons/parler/X/1:VID de/de/X/1 le/le/X/1"))
    write("pred", tsv("parle=1:VID du=1 chat", "parle=1:VID de=1 rien"))
    write("a.txt", "parler de\n")


@pytest.mark.parametrize(
    ("options", "seen", "said"),
    [
        ("--train train --analyses gold.conllu --analyses train.conllu", 1, ""),
        ("--train train.cupt --analyses gold.conllu", 1, ""),
        ("--train train", 0, "these words have no lemmas"),
    ],
)
def test_eval(cli, files, options, seen, said):
    result = cli("eval", "--gold", "gold", "--pred", "pred", "--json", *options.split())
    scores = json.loads(result.out)
    assert (scores["global"]["mwe"]["f"], scores["seen"]["mwe"]["gold"]) == (0.6667, seen)
    assert said in result.err and bool(said) == bool(result.err)


def test_eval_does_not_guess_whose_analyses_it_has(cli, files):
    result = cli("eval", "--gold", "gold", "--pred", "pred", "--train", "train", "--analyses", "gold.conllu")
    assert result.status == 2 and "once for the gold file" in result.err


def test_a_match_on_part_of_a_labelled_token_is_right(cli, files):
    options = ["gold", "--analyses", "gold.conllu", "-l", "a.txt"]
    tested, explained = cli("test", *options), cli("explain", *options, "--errors")
    assert (tested.status, tested.err, explained.err) == (1, "", "")
    assert "rien" in tested.out and "chat" not in tested.out
    assert "rien" in explained.out and "chat" not in explained.out


def test_a_blind_file_is_no_gold(cli, files, write):
    options = [write("blind", tsv("parler de")), "-l", "a.txt"]
    assert "no MWE label" in cli("test", *options).err
    assert "gold" not in cli("explain", *options).out
