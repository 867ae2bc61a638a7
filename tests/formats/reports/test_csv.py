"""`--to csv`."""

import csv
import io
import re
from pathlib import Path

import pytest


def rows(out):
    return list(csv.DictReader(io.StringIO(out)))


def test_a_row_has_the_place_the_expression_and_its_context(run):
    assert rows(run('No.\n🎉 We give "it",\nthen, up.', "--to", "csv")) == [
        {
            "file": "<stdin>",
            "sentence": "stdin:2:1",
            "line": "2",
            "start": "9",
            "end": "28",
            "parts": "[9:13] [26:28]",
            "expression": "give up",
            "category": "VPC.full",
            "found": "give … up",
            "split": "1",
            "value": "",
            "context": '🎉 We [give] "it", then, [up].',
            "confidence": "0.5",
        }
    ]


def test_an_empty_file_gets_the_headings(run):
    assert run("", "--to", "csv") == run("We give up.", "--to", "csv").partition("\n")[0] + "\n"


@pytest.mark.parametrize("formula", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=A1", "\u202e=A1", "a;=A1", 'a;"=A1"'])
@pytest.mark.parametrize("separator", ",;")
def test_no_cell_is_a_formula(run, write, formula, separator):
    out = run("", "--from", "text", "--to", "csv", "--", write("=a.txt", f"{formula} we give up"))
    cells = [cell for row in csv.reader(io.StringIO(out), delimiter=separator) for cell in row]
    assert "[give up]" in out and [cell for cell in cells if re.match(r'[\s"]*[-+=@]', cell)] == []


def test_a_file_has_the_mark_by_which_a_spreadsheet_knows_utf8(run):
    assert run("Café: we give up.", "-o", "found.csv") == ""
    assert Path("found.csv").read_text("utf-8") == "\ufeff" + run("Café: we give up.", "--to", "csv")


def test_a_date_has_its_value(cli):
    (row,) = rows(cli("run", "--lang", "en", "--to", "csv", stdin="It opened on 3 March 2021.").out)
    assert (row["category"], row["value"]) == ("DATE", "2021-03-03")
