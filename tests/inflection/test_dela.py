"""Reading and writing the dictionaries and their settings."""

import contextlib
import gzip
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.inflection.delac import Annotation, Compound, Unit, delac_line, read_delac
from lattice.inflection.delaf import DelafEntry, delaf_line, read_delaf
from lattice.inflection.lines import cut
from lattice.inflection.morphology import read_morphology
from lattice.text.errors import LatticeError
from lattice.text.sources import Source


def source(text):
    return Source("x", [text])


@pytest.mark.parametrize(
    "text, lines",
    [
        ("owls,owl.N+Hum+z1:mp:fp/a. b", [("owls", "owl", "N", ("Hum", "z1"), ("mp", "fp"), "a. b")]),
        ("at once,.ADV+PC ", [("at once", "at once", "ADV", ("PC",), (), "")]),
        (r"2\,5 m\-l,J\. Doe.N+Hum   :s //x", [("2,5 m-l", "J. Doe", "N", ("Hum",), ("s",), "/x")]),
        ("J. Does,J. Doe.N:p", [("J. Does", "J. Doe", "N", (), ("p",), "")]),
        ("km/h,.N", [("km/h", "km/h", "N", (), (), "")]),
        ("a=bs,a=b.N", [("a bs", "a b", "N", (), (), ""), ("a-bs", "a-b", "N", (), (), "")]),
        (r"a\=b,.N", [("a=b", "a=b", "N", (), (), "")]),
        ("/ a comment\n\n", []),
    ],
)
def test_delaf_lines(text, lines):
    assert [line[:-1] for line in read_delaf(source(text))] == lines


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("utf-16-be"),
        lambda text: gzip.compress(unicodedata.normalize("NFD", text).encode()),
    ],
)
def test_however_it_was_saved(saved, write):
    text = "pão de ló,.N:ms\n\npães de ló,pão de ló.N:mp"
    assert list(read_delaf(Source.open(write("a.dic", saved(text))))) == list(read_delaf(source(text)))


@pytest.mark.parametrize(
    "text, alphabet, units",
    [
        ("fool's errand(errand.N1:s),NC", None, "fool|'|s| |errand*"),
        ("gentil(gentil.A1:ms)homme(homme.N1:ms),NC", None, "gentil*|homme*"),
        (r"B\-52\, \(x\) ,NC", None, "B|-|5|2|,| |(|x|)"),
        ("añb,NC", "ab", "a|ñ|b"),
        ("añb(añb.N1:s) a,NC", "ab", "añb*| |a"),
        ("añb(N1) a,N", "ab", "añb*| |a"),
        ("x a b(a b.NC:s) c,NC", None, "x| |a b*| |c"),
        ("[a bs](a b.NC:p) [c],NC", None, "a bs*| |[|c|]"),
        ("{a bs}(a b.NC:p),NC", None, "a bs*"),
    ],
)
def test_units(text, alphabet, units):
    [compound] = read_delac(source(text), alphabet)
    assert "|".join(unit.text + "*" * bool(unit.annotation) for unit in compound.units) == units


@pytest.mark.parametrize(
    "reader, text, message",
    [
        (read_delaf, "owl", "no `,`"),
        (read_delaf, "owl,N:s", "no `.`"),
        (read_delaf, "owl,owl.:s", "no part of speech"),
        (read_delaf, ",owl.N", "no form"),
        (read_delac, "night owl", "no `,`"),
        (read_delac, "night owl,", "no paradigm"),
        (read_delac, ",NC", "no words"),
        (read_delac, "night owl(owl.N1:s,NC", "no partner"),
        (read_delac, "night owl (owl.N1:s),NC", "follows no word"),
        (read_delac, "night owl(owl.N1:s:p),NC", "several readings"),
        (read_delac, "night owl(),NC", "malformed"),
        (read_delac, "night owls,night owl.N:p", "not of a DELAC"),
        (read_delac, "now, then,ADV", "second `,`"),
        (read_delac, "a " * 60 + "a,NC", "more than 100 units"),
    ],
)
def test_faulty_lines(reader, text, message):
    with pytest.raises(LatticeError, match=f"^x:2:.*{message}"):
        list(reader(source("\n" + text)))


@pytest.mark.parametrize(
    "morphology, letters, message",
    [
        ("L\nNb : s", "", "declares no category"),
        ("<CATEGORIES>\nNb s p", "", "x:2: this is no category"),
        ("<CATEGORIES>\nNb:s\nNb:p", "", "declared twice"),
        ("<CATEGORIES>\nNb:s\n<CLASSES>\nnoun: Nb", "", "x:4: this is no class"),
        ("<CATEGORIES>\nNb:s\n<CLASSES>\nnoun: (Gen,<var>)", "", "`Gen` is not a category"),
        ("<CATEGORIES>\nNb:s", "L\nsg : Nb=s", "x:2: this is no equivalence"),
        ("<CATEGORIES>\nNb:s", "L\np : Nb=p", "`p` is not a value"),
        ("<CATEGORIES>\nNb:s,p", "s:Nb=s\ns:Nb=p", "already stands for `Nb=s`"),
    ],
)
def test_faulty_settings(morphology, letters, message):
    with pytest.raises(LatticeError, match=message):
        read_morphology(source(morphology), source(letters))


words = st.text("aé ,.:+/=\\-()[]{}1", min_size=1, max_size=6).filter(lambda text: text == text.strip())
letters = st.text("mfsp3", min_size=1, max_size=3)


@given(words, words, st.lists(words, max_size=2), st.lists(letters, max_size=2), words | st.just(""))
def test_a_delaf_line_comes_back(form, lemma, codes, readings, comment):
    line = DelafEntry(form, lemma, "N", tuple(codes), tuple(readings), comment, 1)
    assert list(read_delaf(source(delaf_line(line)))) == [line]


@given(words, words, st.builds(Annotation, words, st.none() | st.just("x.y:z,"), st.none() | letters), words)
def test_a_delac_line_comes_back(before, inner, annotation, after):
    units = [*map(Unit, cut(before + " ")), Unit(inner, annotation), *map(Unit, cut(after))]
    compound = Compound(tuple(units), "NC_A'-1", ("Hum",), "note")
    assert [own[:-1] for own in read_delac(source(delac_line(compound)))] == [compound[:-1]]


@given(st.sampled_from([read_delaf, read_delac]), st.text("aN1 ,.:+/=\\()[]\r\n\0", max_size=20))
def test_any_text_is_read_or_refused(reader, text):
    with contextlib.suppress(LatticeError):
        list(reader(source(text)))
