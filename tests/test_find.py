"""`lattice.find` and `Pack.find`: MWEs with offsets, from strings and from spaCy's `Doc`s."""

import copy
import pathlib
import pickle
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import lattice

LEXICON = """\
give up :
    category VPC.full
    inflects 1
    ambiguous 1*2 : %, -
by the way :
    category FIXED
    sure in order : -
"""
TEXT = "By the\nway, 🎉 we give it up.  Others stay."


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pack")
    (folder / "a.mwe").write_text(LEXICON)
    (folder / "a.analyser").write_text("# Words are cut at spaces and punctuation, and are their own lemmas.\n")
    return folder


@pytest.fixture(scope="module")
def pack(files):
    return lattice.load(pack=files)


def parts(result):
    return [[result.text[start:end] for start, end in mwe.spans] for mwe in result]


def test_an_occurrence_is_an_mwe_with_its_place_in_the_text(pack):
    first, second = result = pack.find(TEXT)
    assert parts(result) == [["By the\nway"], ["give", "up"]]
    assert (second.lemma, second.category, second.text) == ("give up", "VPC.full", "give … up")
    assert (first.text, TEXT[second.start : second.end]) == ("By the way", "give it up")
    assert second.sentence == "By the\nway, 🎉 we give it up."
    assert isinstance(second, lattice.Mwe) and "a.mwe:1" in second.reason


def test_the_sentences_of_a_plain_file_have_the_same_occurrences(pack, write):
    assert [mwe for sentence in pack.run(write("a", TEXT)) for mwe in sentence.mwes] == pack.find(TEXT)


def test_a_shipped_pack_finds_inflected_and_split_expressions():
    result = lattice.find("She gave the whole plan up.", lang="en")
    assert [(mwe.lemma, mwe.spans) for mwe in result] == [("give up", ((4, 8), (24, 26)))]


def test_a_string_is_plain_text_whatever_it_looks_like(pack):
    assert parts(pack.find("1\tgive\tup\t_\t_\t_\t_\t_\t_\t_\n")) == [["give\tup"]]


def test_no_mwe_reaches_from_one_text_into_the_next(pack):
    results = pack.find(iter(["we give", "up by", "", "the way, by the way"]))
    assert list(map(parts, results)) == [[], [], [], [["by the way"]]]
    assert pack.find([]) == pack.find("") == []


pieces = ["give", "up", "by the way", " ", " ", ". ", "\n", "\r\n", "\n\n", "\0", "\ufeff", "🎉", "é", "שלום", "\ud800"]


@given(st.lists(st.lists(st.sampled_from(pieces)).map("".join), max_size=4))
@example(["by the way", "\ufeffgive up"])
def test_texts_in_a_list_give_what_each_gives_alone_and_offsets_are_those_of_the_string(pack, texts):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("lattice.text.sources._BLOCK", 7)
        results = pack.find(texts)
    assert results == [pack.find(text) for text in texts]
    for result in results:
        spelt = ["".join(re.findall("[a-z]", "".join(own))) for own in parts(result)]
        assert spelt == [mwe.lemma.replace(" ", "") for mwe in result]


@pytest.mark.parametrize(
    ("categories", "lemmas"),
    [(["VPC"], ["give up"]), ("FIXED,VPC.full", ["by the way", "give up"]), ("FIXED", ["by the way"]), ([], [])],
)
def test_categories(pack, categories, lemmas):
    assert [mwe.lemma for mwe in pack.find(TEXT, categories=categories)] == lemmas


def test_a_misspelt_category_is_reported(pack):
    with pytest.warns(lattice.LatticeWarning, match="Did you mean `FIXED`"):
        assert pack.find(TEXT, categories=["FIXD"]) == []


@pytest.mark.parametrize(
    ("texts", "said"),
    [
        (b"give up", "not `bytes`\nDecode it"),
        (pathlib.Path("a.txt"), "Give the text of the file"),
        (None, "not `NoneType`"),
        ({"a": "give up"}, "not `dict`"),
        (["give up", float("nan")], "item 1 is nan, and not a text\n.*fillna"),
        ([["give", "up"]], "item 0 is .*\nA text is a string"),
    ],
)
def test_what_is_no_text(pack, texts, said):
    with pytest.raises(lattice.LatticeError, match=said):
        pack.find(texts)


@pytest.mark.parametrize(("lang", "said"), [(None, "There are packs for .*eu"), ("eng", "Did you mean `en`")])
def test_a_string_needs_a_language_that_has_a_pack(lang, said):
    with pytest.raises(lattice.LatticeError, match=said):
        lattice.find("give up", lang)


def test_threads_may_share_find():
    texts = [f"{'Then ' * number}she gave it up." for number in range(40)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(lambda text: lattice.find(text, "en"), texts)) == lattice.find(texts, "en")


def test_results_pickle_and_copy_without_the_pack(pack):
    results = pack.find([TEXT, ""])
    for again in pickle.loads(pickle.dumps(results)), copy.deepcopy(results):
        assert (again, again.rows(), again[0].text, repr(again)) == (results, results.rows(), TEXT, repr(results))
    assert len(pickle.dumps(results)) < 2000


def test_each_repr_is_short(pack):
    long = pack.find(TEXT * 100)
    assert repr(long) == "<Result of 200 MWEs: by the way, give up, by the way, give up, …>"
    assert repr(long[0]) == "<Occurrence 'by the way' FIXED at 0:10>"
    assert repr(pack.find("")) == "<Result of 0 MWEs>"
    assert repr(pack.find([TEXT] * 3)) == "<Results of 6 MWEs in 3 texts>"
    assert repr(next(pack.run_text("We give up."))) == "<Analysis of 'We give up .'>"


def test_rows_make_a_data_frame(pack, library):
    pandas = library("pandas")
    table = pandas.DataFrame({"text": ["Nothing.", "We give it up."]})
    assert pandas.DataFrame(pack.find(table["text"]).rows()).to_dict("records") == [
        {
            "document": 1,
            "lemma": "give up",
            "category": "VPC.full",
            "text": "give … up",
            "start": 3,
            "end": 13,
            "spans": ((3, 7), (11, 13)),
            "split": True,
            "value": None,
            "sentence": "We give it up.",
            "confidence": 0.5,
        }
    ]
    with pytest.raises(lattice.LatticeError, match="Give one column"):
        pack.find(table)


def test_a_notebook_gets_the_text_escaped_and_marked(pack):
    html = pack.find("<b>We</b> give it up.")._repr_html_()
    assert re.findall(r"<mark[^>]*>(.*?)</mark>", html) == ["give", "up"]
    assert "&lt;b&gt;We" in html and "<script" not in html and "1 MWE." in html


@pytest.mark.parametrize("texts", ["We give it up. " * 5000, ["We give it up. "] * 5000], ids=["one", "many"])
def test_a_notebook_gets_only_the_beginning_of_a_long_result(pack, texts):
    html = pack.find(texts)._repr_html_()
    drawn = html.count("<mark") // 2
    assert "5,000 MWEs" in html and f"Only the beginning is drawn, with {drawn} of them" in html and 0 < drawn < 400


def test_an_external_analyser_starts_once_for_all_the_texts(files, write):
    script = """import sys
open("starts", "a").write("x")
for line in sys.stdin:
    print(" ".join(f"^{word}/{word.replace('gave', 'give')}<x>$" for word in line.split()), flush=True)
"""
    pack = lattice.load(pack=files, analyser=f'"{sys.executable}" {write("analyse.py", script)}')
    assert list(map(parts, pack.find(["We gave up", "They gave it up"]))) == [[["gave up"]], [["gave", "up"]]]
    assert pathlib.Path("starts").read_text() == "x"


def test_strings_need_neither_spacy_nor_pandas(files):
    code = f"import lattice, sys; lattice.load(pack={str(files)!r}).find(['a']).rows(); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"spacy", "pandas"}.isdisjoint(modules)


@pytest.fixture(scope="module")
def doc(library):
    """Its lemma for `threw` is `give`, which no analyser but this one would say."""
    words = ["Stay", ".", "We", "threw", "\n", "it", "up", "."]
    return library("spacy").tokens.Doc(
        library("spacy").blank("en").vocab,
        words,
        spaces=[False, True, True, False, False, True, False, False],
        lemmas=[word.lower().replace("threw", "give") for word in words],
        pos=["VERB", "PUNCT", "PRON", "VERB", "SPACE", "PRON", "ADP", "PUNCT"],
        sent_starts=[True, False, True, *[False] * 5],
    )


def test_a_doc_keeps_its_own_analysis(pack, doc):
    (mwe,) = result = pack.find(doc)
    assert (parts(result), mwe.sentence, result.text) == ([["threw", "up"]], "We threw\nit up.", doc.text)
    assert doc.char_span(*mwe.spans[0]).text == "threw"
    assert pickle.loads(pickle.dumps(result)) == result


def test_spans_docs_and_strings_may_share_a_list(pack, doc):
    results = pack.find([*doc.sents, "give up", doc])
    assert list(map(parts, results)) == [[], [["threw", "up"]], [["give up"]], [["threw", "up"]]]
    assert results[1][0].start == len("We ")


def test_a_doc_names_its_language_and_is_analysed_if_it_has_no_tags(library):
    text = "She gave the plan up."
    assert lattice.find(library("spacy").blank("en")(text)) == lattice.find(text, "en") != []
