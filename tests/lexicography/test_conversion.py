"""What survives each format, and what is said of the rest."""

import os
import re
from pathlib import Path

import pytest

from lattice.lexicon.codecs.mwe_language import LANGUAGE
from lattice.lexicon.statements import PROPERTIES
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from tests.lexicon_samples import PAPER, RICH, entries, sql

WHOLE = ["db", "sqlite3", "csv", "tsv", "mwe", "csv.gz", "db.gz"]


@pytest.fixture
def convert(cli, write):
    def convert(*arguments):
        status, out, err = cli("lexicon", "convert", *arguments)
        assert status == 0, err
        return out or err

    return convert


@pytest.mark.parametrize("kind", WHOLE)
def test_all_of_the_language_comes_back(convert, write, kind):
    convert(write("rich.mwe", RICH), "-o", f"a.{kind}")
    assert entries(f"a.{kind}") == entries("rich.mwe")
    assert convert(f"a.{kind}", "--to", "mwe") == RICH


@pytest.mark.parametrize("kind", ["db", "csv", "edbl"])
def test_the_papers_rows_come_back_as_printed(convert, write, kind):
    convert(write("paper.edbl", PAPER), "-o", f"a.{kind}")
    assert convert(f"a.{kind}", "--to", "edbl") == re.sub(r"\n +", " ", PAPER)


def test_the_two_tables_may_be_two_files_with_comments(convert, write):
    write("a.edbl", "# parts\n<a b, 1, 1, a, -, , > <c d, 0, 1, c, -, c, 0>  # two\n<a b, 1, 2, b, +, C#, 3>\n")
    write(
        "b.edbl",
        "<c d, 0, 2, d, -, d, 0>\n\n# orders\n<a b, 1, 21, -, # why\n (-, %)\n> # end\n<c d, 0, 12, +, (-, -)>",
    )
    convert("a.edbl", "b.edbl", "-o", "a.db")
    assert entries("a.db") == entries("a.edbl", "b.edbl")
    back = convert("a.db", "--to", "edbl")
    assert [back.count(f"# {word}") for word in ("parts", "two", "orders", "why", "end")] == [1] * 5
    assert "<a b, 1, 2, b, +, C#, 3>" in back


def test_a_list_keeps_its_other_columns_as_comments(convert, write):
    convert(write("a.txt", "expression\tcategory\tgloss\nlo egin\tVID\tto sleep\nand/or so\n"), "-o", "a.db")
    assert entries("a.db") == entries("a.txt")
    assert sql("a.db", "SELECT Comment, Remark FROM MWLUs") == [
        ("expression\tcategory\tgloss", "to sleep"),
        (None, None),
    ]


def test_every_statement_and_property_passes_through_the_tables(convert, write):
    text = "PARADIGM x :  # z\n    $1 $2\n        $3\n\n\\PARADIGM b : , guess 1 NOUN\n    sure 12 : -, -\n"
    convert(write("a.mwe", text), "a.db")
    convert("a.db", "a.csv")
    assert convert("a.csv", "--to", "mwe") == text
    report = convert("a.csv", "a.edbl", "--lossy")
    assert "`PARADIGM` statements (a.csv:2)" in report and "the property `guess` (a.csv:3)" in report


def test_the_tables_know_every_property_of_the_language():
    assert f"PROPERTY: /(?:{'|'.join(PROPERTIES)})" in LANGUAGE.syntax


def test_a_loss_is_refused_until_it_is_accepted(cli, convert, write):
    status, _, err = cli("lexicon", "convert", write("rich.mwe", RICH), "-o", write("a.edbl", "old"))
    assert (status, Path("a.edbl").read_text()) == (2, "old") and "--lossy" in err
    accepted = convert("rich.mwe", "-o", "a.edbl", "--lossy")
    assert err.splitlines()[1:-1] == accepted.splitlines()[2:]
    for line in [
        "2  `TAG` statements (rich.mwe:7, rich.mwe:9)",
        "1  entries with a slot, which are left out (rich.mwe:38)",
        "1  a component's lemmas after the first (rich.mwe:34)",
        "2  the property `no`",
        "3  schemas with links",
        "3  `else`",
        "2  classes",
        "1  entries inside others",
    ]:
        assert line in accepted
    assert len(entries("a.edbl")) == 6 and "#+ [lo] asko [egin]" in Path("a.edbl").read_text("utf-8")


@pytest.mark.parametrize(
    ("rows", "kind", "loss"),
    [
        (PAPER, "mwe", "the homograph numbers of lemmas (a.edbl:1)"),
        (PAPER.replace("begi, 2", "begi, ii"), "db", "that are no numbers (a.edbl:1)"),
        (PAPER.replace("<begi bistan", "<begi-bistan"), "csv", "canonical forms other than"),
    ],
)
def test_what_only_the_papers_rows_can_hold(cli, write, rows, kind, loss):
    status, _, err = cli("lexicon", "convert", write("a.edbl", rows), "-o", f"a.{kind}")
    assert status == 2 and loss in err and os.listdir() == ["a.edbl"]


def test_a_users_own_tables_and_columns_are_a_loss(cli, convert, write):
    convert(write("rich.mwe", RICH), "a.db")
    sql("a.db", 'CREATE TABLE "my ""notes" (x);\nALTER TABLE MWLUs ADD Gloss')
    assert entries("a.db") == entries("rich.mwe")
    err = cli("lexicon", "convert", "a.db", "-o", "a.csv").err
    assert 'the table `my "notes`' in err and "the column `Gloss`" in err


def test_each_file_keeps_its_own_classes_and_namesakes_get_keys(convert, write):
    write("a.mwe", "CLASS c : , category A\n    sure 12 : -, -\nx y : c\n")
    write("b.mwe", "x y : c\nz [x y] : c\n")
    write("c.mwe", "CLASS c : , category B\n    ambiguous 21 : -, %\n")
    report = convert("a.mwe", "b.mwe", "c.mwe", "-o", "a.db")
    assert "classes got a number" in report and "new homograph number, as another has their key (b.mwe:1)" in report
    assert entries("a.db") == entries("a.mwe", "b.mwe", "c.mwe")


def test_an_included_file_is_copied_in_unless_the_lexicon_goes_alone(convert, write):
    write("src/classes.mwe", "CLASS c :\n    sure 12 : -, -\nu v : c\n")
    write("src/a.mwe", "INCLUDE classes.mwe\nx y : c\n")
    assert "`INCLUDE` lines gave way" in convert("src/a.mwe", "whole.db")
    convert("src/a.mwe", "alone.db", "--alone")
    assert entries("whole.db") == entries("alone.db") == entries("src/a.mwe")
    assert sql("alone.db", "SELECT Keyword, Value FROM Statements LIMIT 1") == [("INCLUDE", "src/classes.mwe")]
    assert sql("alone.db", "SELECT Entry FROM MWLUs") == [("x y",)] and not sql("alone.db", "PRAGMA foreign_key_check")


@pytest.mark.parametrize("first", ["a.mwe", "b.mwe"])
def test_tag_lines_keep_their_order_around_a_shared_file(convert, write, first):
    paths = sorted([write("a.mwe", "TAG @dobj : X\n"), write("b.mwe", "INCLUDE ud-tags.mwe\n")], key=first.__ne__)
    convert(*paths, "-o", "a.db")
    tagsets = [load_files(read_files(None, None, each, [])).lexicon.tagset for each in (paths, ["a.db"])]
    before, after = (tagset.tags_of(tagset.bit("X")) for tagset in tagsets)
    assert before == after and ("@obj" in after) == (first == "a.mwe")
