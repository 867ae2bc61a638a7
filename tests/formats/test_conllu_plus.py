"""CoNLL-U Plus: files whose `# global.columns` line names other columns."""

import conllu
import pytest

from lattice.batch import chunks
from tests.formats.samples import HEADER

TEN = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"
ROWS = [
    {"ID": "1-2", "FORM": "It's"},
    {"ID": "1", "FORM": "It", "LEMMA": "it", "UPOS": "PRON", "HEAD": "4", "DEPREL": "nsubj", "NE": "O"},
    {"ID": "2", "FORM": "'s", "LEMMA": "be", "UPOS": "AUX", "HEAD": "4", "DEPREL": "cop", "NE": "O"},
    {"ID": "3", "FORM": "red", "LEMMA": "red", "UPOS": "ADJ", "HEAD": "4", "DEPREL": "amod", "NE": "B-X"},
    {"ID": "4", "FORM": "tape", "LEMMA": "tape", "UPOS": "NOUN", "HEAD": "0", "DEPREL": "root", "NE": "I-X"},
    {"ID": "5", "FORM": "#", "LEMMA": "#", "UPOS": "SYM", "HEAD": "4", "DEPREL": "dep", "NE": "O"},
]
LAYOUTS = [
    "ID FORM PARSEME:MWE",
    f"{TEN} NE",
    f"{TEN} PARSEME:MWE NE",
    f"{TEN} NE PARSEME:MWE",
    "NE FORM ID MISC HEAD",
    "PARSEME:MWE LEMMA FORM NE ID",
    "ID FORM NE",
    "FORM NE",
]
each_layout = pytest.mark.parametrize("layout", LAYOUTS)


def plus(layout, sentences=1):
    names = layout.split()
    rows = [row for row in ROWS if "ID" in names or "-" not in row["ID"]]
    lines = ["\t".join(row.get(name, "*" if name == "PARSEME:MWE" else "_") for name in names) for row in rows]
    return f"# global.columns = {layout}\n" + ("# sent_id = a\n" + "\n".join(lines) + "\n\n") * sentences


def column(text, name):
    """Return a column's cells in the rows of words, by the header that stands above each."""
    cells = []
    for line in text.splitlines():
        if line.startswith("# global.columns"):
            names = line.split()[3:]
        elif "\t" in line and "It's" not in line:
            cells.append(dict(zip(names, line.split("\t"), strict=True)).get(name))
    return cells


@pytest.fixture
def found(cli, write):
    def found(*arguments, stdin=""):
        result = cli("run", "-l", write("a.txt", "red tape\n"), *arguments, stdin=stdin)
        assert (result.status, result.err) == (0, "")
        return result.out

    return found


@each_layout
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_run_that_changes_nothing_keeps_every_byte(cli, layout, newline):
    text = plus(layout, 2).replace("\n", newline)
    assert cli("run", stdin=text) == (0, text, "")


@each_layout
@pytest.mark.parametrize("to", ["conllu", "cupt"])
def test_mwes_are_written_and_further_columns_pass_through(found, layout, to):
    out = found("--to", to, stdin=plus(layout, 2))
    if to == "cupt":
        assert column(out, "PARSEME:MWE") == ["*", "*", "1:MWE", "1", "*"] * 2
    elif layout != "ID FORM PARSEME:MWE":
        assert column(out, "MISC") == ["_", "_", "Mwe=1:MWE|MweLemma=red tape", "Mwe=1", "_"] * 2
    else:  # these are the usual ten columns, which need no header
        assert conllu.parse(out)[1][3]["misc"] == {"Mwe": "1:MWE", "MweLemma": "red tape"}
    assert "NE" not in layout or column(out, "NE") == ["O", "O", "B-X", "I-X", "O"] * 2
    assert out.count("global.columns") <= 1
    assert found(stdin=out) == out


@pytest.mark.parametrize("layout", [layout for layout in LAYOUTS if "NE" in layout])
def test_further_columns_follow_merged_and_added_words(found, write, layout):
    out = found("--merge", "-g", write("a.cg3", 'ADDCOHORT ("<x>" "x" X) AFTER ("<#>") ;'), stdin=plus(layout))
    assert column(out, "FORM") == ["It", "'s", "red tape", "#", "x"]
    assert column(out, "NE") == ["O", "O", "B-X", "O", "_"]


@pytest.mark.parametrize("layout", LAYOUTS[::3])
def test_several_processes_know_the_columns(found, monkeypatch, layout):
    monkeypatch.setattr(chunks, "SIZE", 300)
    text = plus(layout, 10) + plus(" ".join(reversed(layout.split())), 10)
    assert len(list(filter(None, column(found(stdin=text), "FORM")))) == 100
    assert found("-j", 2, "--merge", stdin=text) == found("--merge", stdin=text)


def test_files_with_different_columns_each_get_a_header(found, write):
    out = found(*[write(str(number), plus(layout)) for number, layout in enumerate([LAYOUTS[2]] * 2 + [TEN])])
    assert out.count("global.columns") == 2 and HEADER in out
    assert column(out, "NE") == ["O", "O", "B-X", "I-X", "O"] * 2 + [None] * 5


def test_a_malformed_sentence_passes_in_its_own_columns(cli):
    text = plus("NE FORM ID", 2).replace("\t4\n", "\n", 1)
    assert cli("run", "--pass-malformed", stdin=text)[:2] == (0, text)


def test_labels_are_scored_in_any_column(cli, found, write):
    gold, predicted = [write(str(n), found(stdin=plus(LAYOUTS[n]))) for n in (0, 5)]
    assert "1/1" in cli("eval", "--gold", gold, "--pred", predicted).out
