"""Entries that are kept as text until a sentence needs them, held to those that are all built on loading."""

import re
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lattice.lexicon.building import builder as building
from lattice.lexicon.codecs import registry
from lattice.lexicon.codecs.mwe_language import LANGUAGE
from lattice.lexicon.expand import Lexicon
from lattice.lexicon.index import trie as index
from lattice.lexicon.loading import deferred
from lattice.lexicon.loading import loader as loading
from lattice.lexicon.statements import KEYWORDS
from lattice.model.sentence import Reading, Sentence, Word
from lattice.text.documents import STRICT, Document, Log
from lattice.text.errors import LatticeError
from tests.lexicon.test_store import described
from tests.lexicon.texts import parsed, proposed

CLASSES = """\
FORMS aa : ax
SPELLING bb : bx
LEMMA cc : cx
CLASS loose : , category VID, inflects 1
    ambiguous in order within 2 : ~
CLASS pair : , category LVC
    ambiguous 12 2?1 : -, %
CLASS fused : pair
    ambiguous 2+1 : ~, ~
CLASS printed : , notation dictionary, category NID, inflects last
    ambiguous first anywhere within 2 : ~
CLASS both : loose, notation literal dictionary
PARADIGM agreeing :
    $1[Nb=$n] $2 $3 : Nb=$n
PARADIGM fixed :
    $1 $2? $3
    $3 " " $1
CLASS agreeing : , paradigm agreeing
CLASS fixed : , paradigm fixed
CITATION LVC or MWE :
    "aa (.+)"r => $1 aa
    bb cc => dd dd
NOTATION :
    dd => dd | aa bb
    ^cc => cc | ()
    ee$ => ~aa/bb
    bb aa => cc
    ^aa ee => $0
    "(.+)se"r => $1 ~se/me
    "(.+)-(.+)"r => $0 | $1 - $2
"""
WORDS = ["aa", "bb", "cc", "dd", "ee", "ff", "Aa"]
PRINTED = [*WORDS, *WORDS, "sb", "(sth)", "one's", "aa/ff", "(bb ff)", "ff(s)", "bb,", "ff!", "...", "ffse", "aa-ff"]
SPELT = [*WORDS, *WORDS, "ffs/ff", "aa/bb|cc", "l'/aa", "sb", "aa-ff"]
IN_TEXT = [*WORDS, *WORDS, "ax", "bx", "cx", "ffs", "my", "me", "-", "aa-ff", "l'", "aaff", "bbaa", "sb", "aa bb"]


def rows_of(words, least=2, most=4):
    return st.lists(st.sampled_from(words), min_size=least, max_size=most).map(" ".join)


def lines_of(line, most=8):
    return st.lists(line, max_size=most).map(lambda lines: "".join([f"{line}\n" for line in lines]))


@st.composite
def edbl_rows(draw):
    """Some entries are written in ways that only Lark reads, and their rows may be in either of two files."""
    files = ["", ""]
    for key, homograph in draw(st.lists(st.tuples(rows_of(WORDS[:4], 2, 2), st.integers(0, 1)), unique=True)):
        rows = [
            f"<{key}, {homograph}, {number}, {word}, {'+-'[number > 1]}, {draw(st.sampled_from([word, '', 'ff']))}, 0>"
            for number, word in enumerate(key.split(), 1)
        ]
        rows += [f"<{key}, {homograph}, {order}, -, (%, -)>" for order in draw(st.sampled_from([["12"], ["12", "21"]]))]
        way = draw(st.sampled_from(["plain"] * 6 + ["reversed", "remark", "apart", "other"]))
        rows = rows[::-1] if way == "reversed" else [*rows[:-1], rows[-1] + "  # a remark" * (way == "remark")]
        for number, row in enumerate(rows):
            files[way == "other" or (way == "apart" and number > 1)] += row + "\n"
    return files


statements = st.one_of(
    st.tuples(rows_of(SPELT), st.just("loose")),
    st.tuples(rows_of(SPELT, 2, 2), st.sampled_from(["pair", "pair  # why", "fused", "pair, homograph 1"])),
    st.tuples(rows_of([*WORDS, "ffs/ff"], 2, 2), st.sampled_from(["agreeing", "fixed"])),
    st.tuples(rows_of(PRINTED, 3), st.sampled_from(["printed", "both"])),
    st.tuples(rows_of(SPELT), st.just("\n    # why\n    ambiguous any order : ~\n")),
).map(" : ".join)
listed = rows_of(PRINTED) | rows_of(WORDS).map("{}\tX".format) | st.sampled_from(["CLASS printed", "CLASS loose"])
analyses = st.tuples(st.sampled_from(IN_TEXT), st.sampled_from([("VERB",), ("Number=Plur",)])).map(
    lambda r: Reading(*r)
)
sentences = st.lists(st.tuples(st.sampled_from(IN_TEXT), st.none() | analyses), min_size=2, max_size=12).map(
    lambda words: Sentence([Word(form, (reading or Reading(form),)) for form, reading in words])
)


def outcome(documents, log, texts=()):
    """Return all that a lexicon says and finds, with its warnings, or its error."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            lexicon = Lexicon(documents, log)
        except LatticeError as error:
            return str(error)
        told = sorted([str(each.message) for each in caught])
        found = [[(m.canonical, m.parts, m.reading, m.origin) for m in proposed(lexicon, text)] for text in texts]
    names = sorted({name.lower() for entry in lexicon.entries for name in entry.names})
    named = [[entry.place for entry in lexicon.named({name})] for name in names]
    entries, schemas, categories, *_ = described(lexicon)
    categories = set() if told else categories  # That of a line which is left out may be among them.
    return found, entries, schemas, categories | {"MWE"}, lexicon.canonical, named, told


def assert_alike(documents, texts=()):
    """A log that is not the strict one has every entry built at once. Of several faults, either may be met first."""
    deferring, at_once = outcome(documents, STRICT, texts), outcome(documents, Log(), texts)
    assert deferring == at_once or (isinstance(deferring, str) and isinstance(at_once, str))


@pytest.fixture(scope="module", autouse=True)
def _no_cache_of_files():
    with pytest.MonkeyPatch.context() as patch:
        for module in deferred, registry:
            patch.setattr(module, "remembered", lambda key, compute: compute())
        yield


@settings(max_examples=settings().max_examples * 2)
@given(lines_of(statements, 16), lines_of(listed), st.lists(sentences, min_size=3, max_size=3))
def test_lists_and_statements_are_the_same(mwe, txt, texts):
    assert_alike([Document("classes.mwe", CLASSES), Document("a.mwe", mwe), Document("b.txt", txt)], texts)


@given(edbl_rows(), st.lists(sentences, min_size=2, max_size=2))
def test_edbl_rows_are_the_same(files, texts):
    assert_alike([Document("classes.mwe", CLASSES), Document("a.edbl", files[0]), Document("b.edbl", files[1])], texts)


@given(rows_of(PRINTED, 2, 5), st.sampled_from(["", "CLASS printed\n"]))
def test_the_index_leads_to_every_variant(line, heading):
    documents = [Document("classes.mwe", CLASSES), Document("a.txt", f"{heading}{line}\n")]
    if not isinstance(outcome(documents, Log()), str):
        variants = [[component.form for component in entry.components] for entry in Lexicon(documents).entries]
        assert_alike(documents, [Sentence([Word(form, (Reading(form),)) for form in forms]) for forms in variants])


def pairs(*lines):
    """Two sound entries come first, so that the others are kept as text."""
    return "".join([f"{line}\n" for line in ["aa bb : pair", "aa cc : pair", *lines]])


@pytest.mark.parametrize(
    ("name", "text", "opening"),
    [
        ("a.mwe", pairs("aa bb cc : pair"), "a.mwe:3:1: this entry has 3 components"),
        ("a.mwe", pairs("aa bb/ : pair"), "a.mwe:3:4: `bb/` is not a component"),
        ("a.mwe", pairs("aa dd : pear", "aa ee : pear"), "a.mwe:3:9: the class `pear` is not defined"),
        ("a.mwe", pairs("aa dd", "aa ee : pair"), "a.mwe:3:6: this entry has no `:`"),
        ("a.mwe", pairs("aa dd : pair", "aa ee : pair,"), "a.mwe:4:14: "),
        ("a.mwe", pairs("RELATION r :", "aa ee : pair"), "a.mwe:3:13: this relation has no route"),
        ("a.mwe", pairs("[aa cd] dd : pair"), "a.mwe:3:1: there is no entry `aa cd`"),
        ("a.mwe", "aa bb : agreeing\naa cc : agreeing\naa-bb cc : agreeing\n", "a.mwe:3:1: `agreeing` is for 3 units"),
        ("a.mwe", "aa bb : agreeing\naa cc : agreeing\naa b/ : agreeing\n", "a.mwe:3:4: `b/` is not a component"),
        ("a.mwe", "aa ff : printed\nbb ff : printed\nff sb : printed\n", "a.mwe:3:1: this expression has only one"),
        ("a.txt", "aa ff\nCLASS pear\naa ff\n", "a.txt:2:7: the class `pear` is not defined"),
        ("a.txt", "aa ff\nff\n", "a.txt:2:1: this expression has only one word"),
        ("a.txt", "CLASS printed\naa ff\n  ff sb\n", "a.txt:3:3: this expression has only one word"),
        ("a.txt", "CLASS pair\nff gg\nff (hh) gg\n", "a.txt:3:1: this entry has 3 components"),
        ("a.txt", "CLASS agreeing\nff gg\n", "a.txt:2:1: an entry in dictionary notation cannot have a paradigm"),
        ("a.txt", "aa ff\n" + "ff/gg " * 10, "a.txt:2:1: this line has more than 512 variants"),
        ("a.txt", "aa ff\n" + "ffse " * 21, "a.txt:2:1: an expression has 1 to 40 components, and this one has 42"),
    ],
)
def test_a_fault_is_reported_on_loading(name, text, opening):
    documents = [Document("classes.mwe", CLASSES), Document(name, text)]
    found = outcome(documents, STRICT)
    (report,) = [found] if name == "a.mwe" or "CLASS pear" in text else found[-1]  # A list only warns of one line.
    assert report.startswith(opening)
    assert found == outcome(documents, Log())


@pytest.mark.parametrize("name", ["aa cc", "cc aa", "AA CC"])
def test_brackets_name_an_entry_that_is_kept_as_text(name):
    documents = [Document("classes.mwe", CLASSES), Document("a.mwe", pairs(f"[{name}] dd : loose"))]
    assert [len(entry.components) for entry in Lexicon(documents).entries].count(3) == 1
    assert_alike(documents)


def test_a_run_builds_only_the_lines_whose_words_it_has(monkeypatch):
    lines = "".join([f"ff gg{letter} : loose\n" for letter in "abcd"])
    documents = [
        Document("classes.mwe", CLASSES),
        Document("a.mwe", lines),
        Document("b.txt", "ff sb gga\nff sb ggc\n"),
    ]
    lexicon, built = Lexicon(documents), []
    entries = building.Builder.entries
    monkeypatch.setattr(building.Builder, "entries", lambda *given: built.append(1) or entries(*given))
    found = proposed(lexicon, parsed("ff xx ggc")[0])
    assert (sorted([mwe.canonical for mwe in found]), len(built)) == (["ff ggc", "ff sb ggc"], 2)


COMPONENT_ROWS = [f"<a {word}, 0, 1, a, +, aa, 0>\n<a {word}, 0, 2, {word}, -, , >\n" for word in "bcd"]
SCHEMA_ROWS = [f"<a {word}, 0, 12, -, (%, -)>\n" for word in "bcd"]


@pytest.mark.parametrize(
    "texts",
    [
        ["".join(map(str.__add__, COMPONENT_ROWS, SCHEMA_ROWS))],
        ["".join([*COMPONENT_ROWS, "# The schemas.\n", *SCHEMA_ROWS])],
        ["".join(COMPONENT_ROWS), "".join(SCHEMA_ROWS)],
    ],
)
def test_of_edbl_entries_that_are_alike_only_the_first_is_built_on_loading(texts):
    documents = [Document(f"{number}.edbl", text) for number, text in enumerate(texts)]
    contents = loading.read(documents, STRICT)
    assert (contents.size, [len(file.packed) for file in contents.deferred]) == (1, [2])
    assert_alike(documents, [parsed("x/aa d")[0]])


def test_rows_that_were_closed_to_save_room_are_opened_again(monkeypatch):
    monkeypatch.setattr(index, "_MOST_ROWS", 0)
    lexicon = Lexicon([Document("a.txt", "a bb\na cc\n")])
    for text in ["a bb", "a cc", "a bb"]:
        assert [mwe.canonical for mwe in proposed(lexicon, parsed(text)[0])] == [text]


def test_every_keyword_of_the_language_is_left_to_lark():
    patterns = re.findall(r"(?m)^_?[A-Z]+\.2: /(?:\(\?:)?([A-Z|]+)", LANGUAGE.syntax)
    assert {word for pattern in patterns for word in pattern.split("|")} == set(KEYWORDS)


def test_edbl_files_are_scanned_together_only_if_they_share_an_entry():
    def files(*forms):
        rows = "<{0} b, 0, 1, {0}, -, {0}, 0>\n<{0} b, 0, 2, b, -, b, 0>\n<{0} b, 0, 12, -, (-, -)>\n"
        documents = [Document(f"{number}.edbl", rows.format(form)) for number, form in enumerate(forms)]
        return [len(together) for together, _ in registry.read(documents, STRICT)]

    assert files("a", "c", "long") == [1, 1, 1]
    assert files("a", "a", "long") == files("a", "long", "long") == [3]
