"""Lexicons of awkward words go through the tables unchanged."""

import os
import re
import tempfile
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lattice.pack.files import read_files
from lattice.tools.lexicography.conversion import Target, convert
from tests.lexicon_samples import entries

PIECES = [*"ab1 \t#:,;/|\\\"'’=+-@%[]{}()<>é\xa0\u2028", "TAG", "CLASS", "sure", "12", "last", "NULL", "Entry"]
texts = st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map("".join)
words = texts.map(lambda text: "".join(["\\" + character for character in text]))
components = st.one_of(
    words,
    st.builds("{}/{}".format, words, st.lists(words, min_size=1, max_size=3).map("|".join)),
    st.sampled_from(["a", "b", "=a", "d'/de", "{N}"]),
)
comments = st.one_of(st.just(""), st.just("#"), texts.map("#!{}.".format), texts.map("# #!{}.".format))
restrictions = st.sampled_from(["-", "%", "~", "(A)", "(A or B) and not C=-", '"a, b"', '"<[(#]>"r', "@obj"])
orders = st.sampled_from(["in order", "connected else in order", "any order within 2 in order"])
schemas = st.builds("    {} {} : {} {}".format, st.sampled_from(["sure", "ambiguous"]), orders, restrictions, comments)
properties = st.one_of(
    st.sampled_from(["category VID", "category -", "inflects 1", "inflects last", "homograph 1", "homograph 0"]),
    words.map("pos {}".format),
    st.lists(words, min_size=1, max_size=2).map(lambda values: f"tags {' '.join(values)}"),
)


@st.composite
def lexicons(draw):
    def described(opening, parent):
        own = "".join([f", {each}" for each in draw(st.lists(properties, max_size=2))])
        lines = draw(st.lists(schemas, min_size=not parent, max_size=2))
        return [draw(comments), f"{opening} : {parent}{own} {draw(comments)}", *lines]

    lines = [*described("CLASS c", ""), *described("CLASS d", "c"), f"WORDS N : {draw(words)} {draw(comments)}"]
    lines += [f"LEMMA {draw(words)} :", f"    {draw(words)}"]
    for parts in draw(st.lists(st.lists(components, min_size=1, max_size=3), min_size=1, max_size=3)):
        lines += described(" ".join(parts), draw(st.sampled_from(["", "c", "d"])))
    return unicodedata.normalize("NFC", "\n".join(lines) + "\n")


def converted(path, suffix):
    conversion = convert(read_files(None, None, [path], []), Target(suffix))
    assert not conversion.losses
    with open(path + suffix, "wb") as file:
        file.write(conversion.content)
    return path + suffix


def loose(path):
    """Namesakes get new homograph numbers, and so another order."""
    return sorted(map(repr, entries(path)))


@pytest.mark.filterwarnings("ignore:.*does not count, as another follows it")
@pytest.mark.parametrize("suffix", [".db", ".csv"])
@settings(max_examples=max(settings().max_examples // 3, 1))
@given(lexicons())
def test_there_and_back(suffix, text):
    with tempfile.TemporaryDirectory() as folder:
        with open(path := os.path.join(folder, "a.mwe"), "w", encoding="utf-8") as file:
            file.write(text)
        back = converted(converted(path, suffix), ".mwe")
        assert loose(back) == loose(path)
        before, after = (read_files(None, None, [each], []).lexicons[0].text for each in (path, back))
        assert sorted(re.findall("#!.*", before)) == sorted(re.findall("#!.*", after))
