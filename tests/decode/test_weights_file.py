"""The lines of a `.weights` file, and what they do in a run."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lattice
from lattice.decode.weights_file import read, spelt
from lattice.text.documents import Document

TEXT = "^The/the<det>$ ^Can/can<vaux>/can<n>+s<pl>$^./.<sent>$"
NOUN, VERB = "^Can/can<n>+s<pl>$", "^Can/can<vaux>$"


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("", VERB),
        ("READING (n) 1", NOUN),
        ("READING (vaux) -.5  # why", NOUN),
        ("READING (n vaux) 1", VERB),
        ('READING ("<can>" "S" pl) +1', NOUN),
        ("READING (THING) 1", NOUN),
        ("READING (n) 1\nREADING (n) -2", VERB),
        ("VERSION 1\r\n\r\nTRANSITION(det)( n )1\r\n", NOUN),
        ("TRANSITION (n) (det) 1", VERB),
        ("TRANSITION (>>>) (n) 1", VERB),
        ("TRANSITION (pl) (*) 1", NOUN),
    ],
)
def test_a_line_holds_of_the_readings_that_have_all_its_terms(cli, write, table, expected):
    result = cli("run", "-w", write("w.weights", table), "-l", write("l.mwe", "TAG THING : n\n"), stdin=TEXT)
    assert expected in result.out, result.err


def test_a_pack_s_weights_load_with_it_and_leave_a_lattice_alone(cli, write):
    write("pack/w.weights", "READING (n) 1")
    assert NOUN in cli("run", "--pack", "pack", stdin=TEXT).out
    assert VERB in cli("run", "--pack", "pack", "--no-pack-rules", stdin=TEXT).out
    assert cli("run", "--pack", "pack", "--keep-ambiguous", stdin=TEXT).out == TEXT
    (analysis,) = lattice.load(weights=["pack/w.weights"]).run_text(TEXT)
    assert [(path.words[1].readings[0].tags, path.weight) for path in analysis.paths(3)] == [
        (("n",), 1),
        (("vaux",), 0),
    ]


def test_explain_and_test_see_the_same_path(cli, write):
    table = write("w.weights", "TRANSITION (det) (n) 2\nREADING (vaux) 0.5")
    report = cli("explain", "-", "-w", table, stdin=TEXT).out
    assert 'Can (2): "can" n + "s" pl beats "can" vaux by 1.5\n' in report
    assert (
        "+2 TRANSITION (det) (n) 2 (w.weights:1)\n    -0.5 as the rival has READING (vaux) 0.5 (w.weights:2)" in report
    )
    gold = write("gold.cg", '"<the>"\n\t"the" det\n"<can>"\n\t"can" vaux\n\t"can" n <Correct!>\n')
    assert "wrong reading" not in cli("explain", gold, "-w", table).out
    assert "0 wrong of 1" in cli("test", gold, "-w", table).out


@pytest.mark.parametrize(
    ("line", "column", "message"),
    [
        ("TRANSITON (a) (b) 1", 1, "Did you mean `TRANSITION`?"),
        ("READING n 1", 9, "expected a set in brackets"),
        ("READING (n 1", 9, "expected a set in brackets"),
        ("READING () 1", 9, "expected a set in brackets"),
        ('READING ("n) 1', 9, "expected a set in brackets"),
        ("READING (n) 1,5", 13, "expected a weight"),
        ("READING (n) nan", 13, "expected a weight"),
        ("READING (n) 99999999", 13, "a weight lies within"),
        ("READING (n)", 9, "ends too soon"),
        ("READING (n) 1 ;", 15, "goes on too far"),
        ("TRANSITION (n) 1", 16, "expected a set in brackets"),
        ("COMPONENT (VID) 0 (n) 1", 17, "a number from 1"),
        ("VERSION 2", 9, "newer than this program"),
    ],
)
def test_a_fault_is_shown_where_it_is(cli, write, line, column, message):
    table = write("w.weights", f"# weights\n{line}\n")
    result = cli("run", "-w", table, stdin=TEXT)
    assert result.status == 2 and f"w.weights:2:{column}: " in result.err and message in result.err
    assert f"w.weights:2:{column}: " in cli("check", "-w", table).out


@given(st.lists(st.text('a#()"\\ <*', min_size=1), min_size=1, max_size=3))
def test_any_terms_can_be_spelt(terms):
    (line,) = read(Document("w", f"READING {spelt(terms)} 1 # (x)"))
    assert line.sets == (frozenset(terms),)
