"""The one reader of rows and cells."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.text import delimited

cells = st.text('ab ,;"\n', max_size=6).map(str.strip)


@given(
    st.lists(st.lists(cells, min_size=3, max_size=3), max_size=5),
    st.sampled_from(",;\t|"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_what_the_csv_module_writes_comes_back_with_its_lines(table, separator, quoting):
    text, expected = io.StringIO(), []
    for row in table:
        expected.append((text.getvalue().count("\n"), row))
        csv.writer(text, delimiter=separator, quoting=quoting, lineterminator="\n").writerow(row)
    assert list(delimited.rows(text.getvalue().split("\n")[:-1], separator)) == expected


@given(st.lists(st.text('a ,\t"\0\r', max_size=8), max_size=6), st.sampled_from([",", "\t", delimited.SPACES]))
def test_no_text_is_refused_and_no_letter_is_lost(lines, separator):
    found = list(delimited.rows(lines, separator))
    assert sum(cell.count("a") for _, row in found for cell in row) == "".join(lines).count("a")
    assert all(row for _, row in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"Bolo" knife\t"a ""b"""', [['"Bolo" knife', 'a "b"']]),
        ('a\t" Hi , she said "', [["a", '" Hi , she said "']]),
        ('a\t"b\nc\td\ne\tf"', [["a", '"b'], ["c", "d"], ["e", 'f"']]),
        ('a\t"b\nc\t"d\ne"', [["a", '"b'], ["c", "d\ne"]]),
        ('"a\nb\nc"', [['"a'], ["b"], ['c"']]),
    ],
)
def test_a_quote_that_opens_no_cell_is_text(text, expected):
    assert [row for _, row in delimited.rows(text.split("\n"), "\t")] == expected


def test_quotes_that_never_close_are_not_followed_again_from_each_line():
    class Counted(list):
        reads = 0

        def __getitem__(self, index):
            self.reads += 1
            return super().__getitem__(index)

    lines = Counted(['a",b,"c'] * 500)
    assert len(list(delimited.rows(lines, ","))) == 500 and lines.reads < 20 * 500
