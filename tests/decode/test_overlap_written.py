"""A best path whose MWEs share words, in each format."""

import json

import pytest

LEXICON = """CLASS loose : , category LVC.full, inflects 1, tags <overlap> <nest>
    ambiguous 1*2 : %, %
take walk : loose
take shower : loose
walk shower : , category VID, tags <overlap>
    ambiguous 1*2 : n, %
take walk shower : , category ALL, tags <nest>
    ambiguous in order within 2 : %
"""
TEXT = "^took/take<v><past>$ ^walks/walk<v>/walk<n>$ ^and/and<cnj>$ ^showers/shower<n>$\n"
POSITIONS = [[0, 1, 3], [0, 1], [0, 3], [1, 3]]


@pytest.fixture
def run(cli, write):
    def run(text, *options, lexicon=LEXICON):
        result = cli("run", "-l", write("a.mwe", lexicon), *options, stdin=text)
        assert (result.status, result.err) == (0, "")
        return result.out

    return run


def test_apertium_gives_a_shared_word_one_analysis_that_fits_all(run):
    assert run(TEXT) == (
        "^took/take<v><past><mwe:1:ALL:take walk shower><mwe:2:LVC.full:take walk><mwe:3:LVC.full:take shower>$ "
        "^walks/walk<n><mwe:1><mwe:2><mwe:4:VID:walk shower>$ ^and/and<cnj>$ ^showers/shower<n><mwe:1><mwe:3><mwe:4>$\n"
    )


def test_in_a_lattice_each_mwe_has_an_analysis_of_its_own(run):
    assert run(TEXT, "--keep-ambiguous").split("$")[0].count("/take<v>") == 4


def test_cupt_lists_the_labels(run):
    labels = [line.split("\t")[10] for line in run(TEXT, "--to", "cupt").split("\n") if "\t" in line]
    assert labels == ["1:ALL;2:LVC.full;3:LVC.full", "1;2;4:VID", "*", "1;3;4"]


@pytest.mark.parametrize("format", ["apertium", "cg", "jsonl", "cupt", "conllu"])
def test_the_output_reads_back(run, format):
    written = run(TEXT, "--to", format)
    assert [mwe["positions"] for mwe in json.loads(run(written, "--to", "jsonl"))["mwes"]] == POSITIONS
    assert run(written) == written
    words = json.loads(run(written, "--to", "jsonl", "--keep-ambiguous", lexicon="TAG a : b"))["words"]
    assert [[reading["lemma"] for reading in word["readings"]] for word in words] == [
        ["take"],
        ["walk"],
        ["and"],
        ["shower"],
    ]


@pytest.mark.parametrize("format", ["cg", "jsonl"])
def test_a_lattice_keeps_its_permits(cli, run, format):
    decided = cli("run", "--to", "jsonl", stdin=run(TEXT, "--to", format, "--keep-ambiguous")).out
    assert [mwe["positions"] for mwe in json.loads(decided)["mwes"]] == POSITIONS


@pytest.mark.parametrize("format", ["cupt", "conllu"])
def test_each_of_them_is_scored(cli, write, run, format):
    name = write(f"a.{format}", run(TEXT, "--to", format))
    assert "P=4/4" in cli("eval", "--gold", name, "--pred", name).out
