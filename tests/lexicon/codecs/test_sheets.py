"""CSV and TSV, as spreadsheets save them and as people type them."""

import csv
import io
from pathlib import Path

import pytest

import lattice
from lattice import LatticeError, LatticeWarning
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
        ("Entry,Class,class\n", "a.csv:1", "two columns"),
        ("Entry,Statement,Value,Category\nA,TAG,B,VID\n", "a.csv:2", "no use for the cell `Category`"),
        ("Entry,Statement,Class\nA,CLASS,B\n", "a.csv:2", "the class `B` is not defined"),
    ],
)
def test_a_fault_of_the_headings_or_of_a_statement_is_an_error(write, content, place, message):
    with pytest.raises(LatticeError) as caught:
        entries(write("a.csv", content))
    assert str(caught.value.place) == place and message in str(caught.value)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("a b,,,sure 12 : -, %", "more cells"),
        ('a b,,,"sure 12 : -, %', "more cells"),
        ("a b,,,12", "is not a schema"),
        ('a b,,,"sure 12 : - %"', "did not expect `%`"),
        ('a b,,,"sure 13 : -, %"', "does not fit"),
        ('a b c,,,"sure 12 : -, %"', "has 3 components"),
        ('a b,,,"sure r(1,2) : -, %"', "the relation `r` is not defined"),
        ('a b,,,"sure 12 : - or A, %"', "cannot be part of a condition"),
        ("a b/,,,sure in order : -", "is not a component"),
        ("a [b c],,,sure in order : -", "there is no entry `b c`"),
        ("a b,,,", "no schema"),
        ("a b,x,,", "not a number"),
        (",,VID,", "no words"),
        ("#NAME?,,VID,", "for a formula"),
    ],
)
def test_a_bad_row_is_left_out_and_named_as_a_spreadsheet_counts(write, row, message):
    """The row comes three times, since rows that are alike are not all read in full."""
    good = "Entry,Homograph,Category,Schemas\nz z,,,sure in order : -\n"
    with pytest.warns(LatticeWarning) as caught:
        assert entries(write("a.csv", CSV + f"{row}\n" * 3 + good)) == entries(write("b.csv", CSV + good))
    assert [str(each.message.parts[1]) for each in caught] == ["a.csv:4", "a.csv:5", "a.csv:6"]
    assert all(message in str(each.message) and "left out" in str(each.message) for each in caught)


def test_bad_rows_are_shown_by_every_command_and_stop_a_conversion(cli, write):
    write("a.csv", CSV + "a b,x,,\na b c,,,sure 12 : -\n")
    for command in ["run"], ["run"], ["check"], ["lexicon", "stats"]:
        _, out, err = cli(*command, "-l", "a.csv")
        assert "a.csv:4" in out + err and "a.csv:5" in out + err
    status, _, err = cli("lexicon", "convert", "a.csv", "-o", "a.db")
    assert status == 2 and "rows that cannot be used (a.csv:5, a.csv:4)" in err
    assert cli("lexicon", "convert", "a.csv", "-o", "a.db", "--lossy").status == 0
    assert entries("a.db") == entries(write("a.mwe", MWE))


@pytest.mark.parametrize("suffix", ["txt", "csv", "tsv"])
def test_a_sheet_is_told_by_its_headings_and_may_be_two_files_joined(write, suffix):
    second = "\ufeffSchemas;Expression;Catégorie\nsure in order : -;a b;NID\n"
    expected = entries(write("a.mwe", MWE + "a b : , category NID\n    sure in order : -\n"))
    assert entries(write(f"a.{suffix}", "\ufeff" + CSV + second)) == expected


def test_a_column_of_the_users_own_is_not_dropped_in_silence(cli, write):
    write("a.csv", "No,Entry,Categroy,Gloss,Lemma,Inflects\n1,lo egin,VID,sleep,lo,2\n")
    status, _, err = cli("lexicon", "stats", "a.csv")
    assert status == 0 and "Did you mean `Category`?" in err
    assert all(f"the column `{title}` is not read" in err for title in ("No", "Gloss", "Lemma"))
    status, _, err = cli("lexicon", "convert", "a.csv", "-o", "a.db")
    assert status == 2 and "the column `Gloss`, which is no part of a lexicon (a.csv:2)" in err


def test_a_category_with_spaces_is_respelt(write):
    with pytest.warns(LatticeWarning, match="`N f s` is read as `N_f_s`"):
        assert entries(write("a.csv", "Entry,Category,Inflects\na b,N f s,1\n"))[0].tags == ("N_f_s",)


def test_with_no_schemas_a_proverb_may_have_its_comma(write):
    pack = lattice.load(lexicons=[write("a.csv", 'Entry,Tags\nb c,x\n"well, well",x\n')])
    assert [mwe.lemma for mwe in pack.run_words([lattice.Word(each) for each in "well , well".split()]).mwes] == [
        "well, well"
    ]


def test_a_sentence_in_the_column_of_examples_is_run(cli, write):
    write("a.csv", "Entry,Examples\nlo egin,[lo egin]\nlan egin,- [lan egin]\n")
    status, out, _ = cli("test", "-l", "a.csv")
    assert status == 1 and "a.csv:3" in out and "a.csv:2" not in out


def test_the_cache_keeps_up_with_the_rows_and_repeats_warnings(cli, write):
    for row, gap in (2, ""), (2, ""), (3, ",\n"):
        _, out, err = cli("lexicon", "lookup", write("a.csv", f"Entry,Categroy\n{gap}lo egin,x\n"), "lo")
        assert f"(a.csv:{row})" in out and "`Categroy` is not read" in err


def test_rows_that_were_each_saved_as_one_cell_are_cut(write):
    with pytest.warns(LatticeWarning, match="a.csv:1"):
        assert entries(write("a.csv", '"Entry,Category"\n"lo egin,VID"\n')) == entries(write("a.txt", "lo egin\tVID"))


@pytest.mark.parametrize(
    ("name", "content", "forms"),
    [("a.tsv", "Entry\nbat, bi\n", ["bat, bi"]), ("a.csv", 'Entry,POS\n5" disk,N\n"a b" ,N\n', ['5" disk', "a b"])],
)
def test_a_comma_or_an_inch_mark_stays_in_its_cell(write, name, content, forms):
    assert sorted({entry.form for entry in entries(write(name, content))}) == forms
