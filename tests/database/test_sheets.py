"""CSV and TSV, as spreadsheets save them and as people type them."""

import csv
import io
from pathlib import Path

import pytest

from lattice import LatticeError
from tests.lexicon_samples import RICH, entries

MWE = 'lo egin : , category LVC.full\n    ambiguous 12 2?1 : -, %\n    sure 21 : "lo", %\n'
MWE += "café/kafe hartu : , homograph 2\n    sure in order : %\n"
CSV = 'Entry,Homograph,Category,Schemas\nlo egin,,LVC.full,"ambiguous 12 2?1 : -, %\nsure 21 : ""lo"", %"\n'
CSV += "café/kafe hartu,2,,sure in order : %\n"


def saved(text=CSV, **dialect):
    output = io.StringIO()
    csv.writer(output, **dialect).writerows(csv.reader(io.StringIO(text)))
    return output.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        CSV,
        "\ufeff" + saved(),
        saved(delimiter=";"),
        "sep=;\n" + saved(delimiter=";", quoting=csv.QUOTE_ALL),
        saved(delimiter="\t").encode("utf-16"),
        "My verbs,,,\n,,,\n" + CSV + ",,,\n\n",
        CSV.replace("Entry,Homograph,Category", " EXPRESSION , homograph_id,cat").replace(",2,", ", 2.0 ,"),
        CSV.replace(',"amb', ', "amb').replace('%"\n', '%" \n'),
        CSV + "Entry,Homograph,Category,Schemas\n# not yet,,VID\n",
        CSV.replace("é", "e\u0301"),
    ],
)
def test_however_it_is_saved_it_has_the_same_entries(write, content):
    assert entries(write("a.csv", content)) == entries(write("a.mwe", MWE))


def test_with_no_classes_and_no_schemas_it_is_a_plain_list(write):
    assert entries(write("a.tsv", "Entry\tCategory\nlo egin\tVID\n")) == entries(write("a.txt", "lo egin\tVID\n"))


def test_no_cell_is_a_formula(cli, write):
    words = ["=1+1", "+a", "-a", "@a", "'=a", "''-a", "'s"]
    write("a.mwe", RICH + "".join(f"{word} b : light verb  # {word}\n" for word in words))
    cli("lexicon", "convert", "a.mwe", "-o", "a.csv", "--separator", ";")
    text = Path("a.csv").read_text("utf-8")
    assert text.startswith("\ufeffEntry;")
    assert not [cell for row in csv.reader(io.StringIO(text), delimiter=";") for cell in row if cell[:1] in [*"=+-@"]]
    assert entries("a.csv") == entries("a.mwe")


@pytest.mark.parametrize(
    ("content", "place", "message"),
    [
        ("lo egin,VID\n", "a.csv", "no column `Entry`"),
        ("Entry,Class,class\n", "a.csv:1", "two columns"),
        (CSV + "a b,,,sure 12 : -, %\n", "a.csv:4", "more cells"),
        (CSV + 'a b,,,"sure 12 : -, %\n', "a.csv:4", "cannot read this row"),
        (CSV + "a b,,,12\n", "a.csv:4", "is not a schema"),
        (CSV + 'a b,,,"sure 13 : -, %"\n', "a.csv:4", "does not fit"),
        (CSV + "a b,,,\n", "a.csv:4", "no schema"),
        (CSV + "a b,x,,\n", "a.csv:4", "not a number"),
        (CSV + ",,VID,\n", "a.csv:4", "no words"),
        (CSV + "#NAME?,,VID,\n", "a.csv:4", "for a formula"),
        ("Entry,Statement,Value,Category\nA,TAG,B,VID\n", "a.csv:2", "no use for the cell `Category`"),
    ],
)
def test_a_fault_names_the_row_as_a_spreadsheet_counts(write, content, place, message):
    with pytest.raises(LatticeError) as caught:
        entries(write("a.csv", content))
    assert str(caught.value.place) == place and message in str(caught.value)


def test_a_column_of_the_users_own_is_not_dropped_in_silence(cli, write):
    write("a.csv", "Entry,Categroy,Gloss,Lemma\nlo egin,VID,sleep,lo\n")
    status, _, err = cli("lexicon", "stats", "a.csv")
    assert status == 0 and "Did you mean `Category`?" in err and "`Gloss`" not in err
    status, _, err = cli("lexicon", "convert", "a.csv", "-o", "a.db")
    assert status == 2 and "the column `Gloss`, which is no part of a lexicon (a.csv:2)" in err


def test_a_sentence_in_the_column_of_examples_is_run(cli, write):
    write("a.csv", "Entry,Examples\nlo egin,[lo egin]\nlan egin,- [lan egin]\n")
    status, out, _ = cli("test", "-l", "a.csv")
    assert status == 1 and "a.csv:3" in out and "a.csv:2" not in out


def test_the_cache_keeps_up_with_the_rows_and_repeats_warnings(cli, write):
    for row, gap in (2, ""), (2, ""), (3, ",\n"):
        _, out, err = cli("lexicon", "lookup", write("a.csv", f"Entry,Categroy\n{gap}lo egin,\n"), "lo")
        assert f"(a.csv:{row})" in out and "`Categroy` is not read" in err


def test_rows_that_were_each_saved_as_one_cell_are_no_empty_lexicon(write):
    with pytest.raises(LatticeError, match="no column `Entry`"):
        entries(write("a.csv", '"Entry,Category"\n"lo egin,VID"\n'))


@pytest.mark.parametrize(
    ("name", "content", "forms"),
    [("a.tsv", "Entry\nbat, bi\n", ["bat, bi"]), ("a.csv", 'Entry,POS\n5" disk,N\n"a b" ,N\n', ['5" disk', "a b"])],
)
def test_a_comma_or_an_inch_mark_stays_in_its_cell(write, name, content, forms):
    assert [entry.form for entry in entries(write(name, content))] == forms
