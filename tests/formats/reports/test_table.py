"""`--to table`, in a pipe and at a terminal."""

import re
import unicodedata

import pytest

from lattice.formats.reports.display import beginning, ending, width
from tests.prose import at_terminal

TEXT = "By the way, we give\nthe plan up.\n\nNothing here. They take off.\n"
TABLE = """\
line  expression  category  as found    context
   1  by the way  FIXED     By the way  [By the way], we give the plan up.
   1  give up     VPC.full  give … up   By the way, we [give] the plan [up].
   4  take off    VPC.full  take off    They [take off].
"""
STYLE = re.compile(r"\x1b\[[0-9;]*m")


def test_plain_text_gets_a_table(run):
    assert run(TEXT) == run(TEXT, "--to", "table") == TABLE


@pytest.mark.parametrize(("text", "shown"), [("Nothing here.", "No expressions were found.\n"), ("", "")])
def test_a_text_with_no_mwe(run, text, shown):
    assert run(text) == shown
    assert run(text, "--to", "table") == "No expressions were found.\n"


def test_several_files_have_their_names_above_their_rows(run, write):
    out = run("", write("a.txt", "We give up."), write("b.txt", "Nothing."), write("c.txt", "We take off."))
    assert [line[:14] for line in out.splitlines()[1:]] == [
        "",
        "a.txt",
        "   1  give up ",
        "",
        "c.txt",
        "   1  take off",
    ]


def test_columns_stay_aligned_after_the_rows_that_were_measured(run):
    lines = run("We give up.\n" * 300 + "By the way, no.\n").splitlines()
    assert len(lines) == 302 and lines[-1].index("FIXED") == lines[1].index("VPC") == lines[0].index("category")


def test_a_long_sentence_is_cut_around_the_parts(run):
    (row,) = run("Then " + "slowly " * 40 + "we give " + "it " * 3 + "up " + "slowly " * 40 + ".").splitlines()[1:]
    context = row[row.index("  …") + 2 :]
    assert re.fullmatch(r"… (slowly )+we \[give\] it it it \[up\] (slowly )+…", context) and len(context) <= 80


def test_control_characters_cannot_steer_a_terminal(run, write):
    text = "We \x1b[2J\x07 give \x9b31m it\u202e up\x08\r now."
    out = run("", write("a\x1b[31m.txt", text), write("b.txt", "No."))
    assert "[give]" in out and [c for c in out if unicodedata.category(c) in ("Cc", "Cf") and c != "\n"] == []


def test_right_to_left_cells_keep_their_order(run, write):
    out = run("אמר בית ספר אתמול.", "-l", write("he.txt", "בית ספר\n"))
    assert out.splitlines()[1] == "   1  בית ספר\u200e     MWE       בית ספר\u200e   אמר [בית ספר] אתמול."


@pytest.mark.parametrize(
    ("text", "columns"), [("abc", 3), ("日本", 4), ("e\u0301", 1), ("👨‍👩‍👧", 2), ("🇪🇺", 2), ("❤️", 2), ("שָׁלוֹם", 4)]
)
def test_widths_are_those_of_a_terminal_and_no_cut_parts_a_character(text, columns):
    assert width(text) == columns
    for cut in beginning(text * 9, 3 * columns + 1), ending(text * 9, 3 * columns + 1):
        assert cut.strip("…") == text * 3


def test_a_terminal_gets_colour_that_adds_nothing_to_the_text(pack, write):
    shown = at_terminal("run", *pack, "-q", write("a.txt", TEXT))
    assert "\x1b[1;33m[give]\x1b[0m" in shown and STYLE.sub("", shown) == TABLE


@pytest.mark.parametrize("environment", [{"NO_COLOR": "1"}, {"TERM": "dumb"}], ids=str)
def test_colour_can_be_refused(pack, write, environment):
    assert at_terminal("run", *pack, "-q", write("a.txt", TEXT), **environment) == TABLE


@pytest.mark.parametrize("columns", [36, 60, 90])
def test_no_line_is_wider_than_the_terminal(pack, write, columns):
    text = write("a.txt", "日本語 " * 30 + "we give 🎉 🎉 it up " + "and so on " * 20 + ". By the way, no.")
    shown = at_terminal("run", *pack, "-q", text, columns=columns, NO_COLOR="1")
    assert max(map(width, shown.splitlines())) <= columns
    assert all(part in shown for part in ("give up", "VPC.full", "[give]", "[up]", "[By the way]"))


def test_each_request_on_a_pipe_gets_its_own_table(run):
    first, second, rest = run("We give up.\0Nothing.\0", "-z", "--from", "text").split("\0")
    assert (first, second, rest) == (run("We give up."), "No expressions were found.\n", "")
