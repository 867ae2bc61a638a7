"""The origin of an MWE, as it is shown and as it is read back from a stored lattice."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.model.origin import AMBIGUOUS_SCHEMA, DICTIONARY_FORM, PATTERN, SURE_SCHEMA, Origin
from lattice.text.errors import Place


@pytest.mark.parametrize(
    ("origin", "text"),
    [
        (Origin(SURE_SCHEMA, "r(1,2) and 23", Place("a (old).mwe", 3)), "sure schema r(1,2) and 23 (a (old).mwe:3)"),
        (Origin(AMBIGUOUS_SCHEMA, "12", Place("a", 1), (Place("b", 2),)), "ambiguous schema 12 [also b:2] (a:1)"),
        (Origin(DICTIONARY_FORM, "`a b`", Place("a.dic", 7)), "dictionary form `a b` (a.dic:7)"),
        (Origin(PATTERN, "date", Place("a.mwe", 2)), "pattern date (a.mwe:2)"),
        (Origin("the input's labels"), "the input's labels"),
    ],
)
def test_an_origin_is_shown_and_read_back(origin, text):
    assert str(origin) == text
    assert Origin.read(text) == origin


@given(st.lists(st.sampled_from(["pattern", " ", "(", ")", " [also ", "]", "a", ":", "0", "1"])).map("".join))
def test_any_stored_text_is_kept(text):
    assert str(Origin.read(text)) == text
