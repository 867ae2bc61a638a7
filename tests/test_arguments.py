"""The library accepts an argument whose meaning is plain, and otherwise names it in a `LatticeError`."""

import io
import re
from pathlib import Path

import pytest

import lattice
from lattice import Reading, Word, find, load

LO = Reading("lo", ("N",))


@pytest.fixture
def pack(write):
    return load(lexicons=[write("l.txt", "red tape\tNID\nby far\tADV\n")])


def sentence(pack):
    return pack.run_words([Word(form) for form in "red tape by far".split()])


@pytest.mark.parametrize(
    ("tags", "meant"),
    [
        ({"Case": "Abs", "Person": 3}, ("Case=Abs", "Person=3")),
        ({"Case": ["Acc", "Nom"], "Number": {"Sing", "Plur"}, "Mood": None}, ("Case=Acc,Nom", "Number=Plur,Sing")),
        (iter(["N", "Sg"]), ("N", "Sg")),
        ({"Sg", "N", "Abs"}, ("Abs", "N", "Sg")),
        ({"Sg": 1, "N": 2}.keys(), ("Sg", "N")),
        (None, ()),
        ("N Sg", ("N", "Sg")),
        ("Case=Abs|Number=Sing", ("Case=Abs", "Number=Sing")),
        (["N", None, {"Case": "Abs"}, "A=b|C=d", "|", "a|b"], ("N", "Case=Abs", "A=b", "C=d", "|", "a|b")),
    ],
)
def test_tags_may_be_any_collection_and_last_for_a_second_run(pack, tags, meant):
    words = [Word("lo", [Reading("lo", tags)])]
    assert [pack.run_words(words).words[0].readings[0].tags for _ in "12"] == [meant, meant]


@pytest.mark.parametrize("readings", [(each for each in [LO]), map(Reading, ["lo"], [("N",)]), {LO}, LO])
def test_readings_may_be_any_collection_or_one_reading(pack, readings):
    word = Word("lo", readings, head=-1.0)
    assert word.readings == (LO,) and pack.run_words(iter([word])).words == (Word("lo", (LO,), -1),)


@pytest.mark.parametrize("given", [lambda: "l.txt", lambda: Path("l.txt"), lambda: Path().glob("*.txt")])
def test_one_path_or_a_generator_stands_for_a_list(pack, given):
    assert len(sentence(load(lexicons=given(), grammars=None)).mwes) == 2


@pytest.mark.filterwarnings("ignore:.*nothing analyses")
@pytest.mark.parametrize("given", [lambda: "NID", lambda: iter(["NID"]), lambda: {"NID"}])
def test_categories_may_be_a_name_or_any_collection(pack, given):
    assert [mwe.lemma for mwe in pack.find("red tape by far", categories=given())] == ["red tape"]
    assert sentence(pack).write("cupt", categories=given()) == sentence(pack).write("cupt", categories=["NID"])
    assert "ADV" in sentence(pack).write("cupt", categories="all")


SLIPS = [
    ("words[0].readings[0].lemma", lambda pack: pack.run_words([Word("lo", [Reading(None, ["N"])])])),
    ("words[0].readings[0].lemma", lambda pack: pack.run_words([Word("lo", [Reading(["N"], "lo")])])),
    ("words[0].readings[0].tags", lambda pack: pack.run_words([Word("lo", [Reading("lo", 3)])])),
    ("words[0].readings[0].tags", lambda pack: pack.run_words([Word("lo", [Reading("lo", b"N")])])),
    ("words[0].readings[0].tags[1]", lambda pack: pack.run_words([Word("lo", [Reading("lo", ["N", 3])])])),
    ("words[0].readings[0].sub", lambda pack: pack.run_words([Word("lo", [Reading("lo", (), "rik")])])),
    ("words[1].form", lambda pack: pack.run_words([Word("lo"), Word(None)])),
    ("words[0].head", lambda pack: pack.run_words([Word("lo", head="0")])),
    ("words[0].head", lambda pack: pack.run_words([Word("lo", head=float("nan"))])),
    ("words[0]", lambda pack: pack.run_words([Word("lo", "lo")])),
    ("words[0]", lambda pack: pack.run_words([Word("lo", 3)])),
    ("words[0]", lambda pack: pack.run_words([Word("lo", {"lo": "N"})])),
    ("words[0]", lambda pack: pack.run_words([[Word("lo")]])),
    ("words", lambda pack: pack.run_words(Word("lo"))),
    ("words", lambda pack: pack.run_words("lo egin")),
    ("words", lambda pack: pack.run_words(None)),
    ("text", lambda pack: pack.run_text(b"red tape")),
    ("text", lambda pack: pack.run_text(Path("l.txt"))),
    ("text", lambda pack: pack.run_text(["red tape"])),
    ("text", lambda pack: pack.run_text(None)),
    ("format", lambda pack: pack.run_text("a", format=["cg"])),
    ("path", lambda pack: pack.run(io.StringIO("a"))),
    ("path", lambda pack: pack.run(["l.txt"])),
    ("path", lambda pack: pack.run("red tape\nby far\n")),
    ("path", lambda pack: pack.run("a\0b")),
    ("encoding", lambda pack: pack.run("l.txt", encoding=1252)),
    ("analyses", lambda pack: pack.run("l.txt", analyses=["l.txt"])),
    ("analyser", lambda pack: pack.examples(analyser=["lt-proc"])),
    ("categories", lambda pack: pack.find("a", categories=3)),
    ("categories[0]", lambda pack: pack.find("a", categories=[None])),
    ("min_confidence", lambda pack: pack.find("a", min_confidence="0.5")),
    ("count", lambda pack: sentence(pack).paths("2")),
    ("count", lambda pack: sentence(pack).paths(None)),
    ("format", lambda pack: sentence(pack).write(Path("out.cupt"))),
    ("lang", lambda pack: load(Path("pack"))),
    ("lang", lambda pack: find("a", ["en"])),
    ("lang", lambda pack: find("a", pack)),
    ("analyser", lambda pack: find("a", "en", analyser=len)),
    ("pack", lambda pack: load(pack=["pack"])),
    ("lexicons", lambda pack: load(lexicons={"red tape": "NID"})),
    ("lexicons", lambda pack: load(lexicons=io.StringIO("red tape"))),
    ("grammars[0]", lambda pack: load(grammars=["LIST N = n ;\nSELECT N ;"])),
    ("weights[0]", lambda pack: load(weights=[0.5])),
    ("without", lambda pack: load("en", without=True)),
    ("load", lambda pack: lattice.Pack("en")),
]


@pytest.mark.parametrize(("name", "call"), SLIPS)
def test_a_slip_is_named(pack, name, call):
    with pytest.raises(lattice.LatticeError, match=re.escape(f"`{name}`")):
        call(pack)
