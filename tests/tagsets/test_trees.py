"""spaCy's English and German trees, as the packs see them and as they are written back."""

from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lattice
from lattice.pack.files import read_files
from lattice.tagsets import tagset_file
from tests.tagsets.texts import conllu, found, pipeline_of, seen, shipped, tree

pytestmark = pytest.mark.filterwarnings("error::lattice.LatticeWarning")
pack = cache(lattice.load)

ACCOUNT = "took/take:VERB>0>ROOT it:PRON>1>dobj into:ADP>1>prep account:NOUN>3>pobj"
ENGLISH = [
    (ACCOUNT, "took>0>ROOT it>1>dobj into>4>case account>1>obl"),
    ("cost:NOUN>0>ROOT of:ADP>1>prep living:NOUN>2>pobj", "cost>0>ROOT of>3>case living>1>nmod"),
    (
        "came:VERB>0>ROOT out:ADP>1>prep of:ADP>2>prep nowhere:NOUN>3>pobj",
        "came>0>ROOT out>4>case of>4>case nowhere>1>obl",
    ),
    ("rely:VERB>0>ROOT on:ADP>1>prep winning:VERB>2>pcomp", "rely>0>ROOT on>3>mark winning>1>advcl"),
    ("she:PRON>2>nsubj is/be:AUX>0>ROOT glad:ADJ>2>acomp", "she>3>nsubj is>3>cop glad>0>ROOT"),
    ("is/be:AUX>0>ROOT in:ADP>1>prep charge:NOUN>2>pobj", "is>3>cop in>3>case charge>0>ROOT"),
    ("there:PRON>2>expl is/be:AUX>0>ROOT hope:NOUN>2>attr", "there>2>expl is>0>ROOT hope>2>nsubj"),
    (
        "my:PRON>2>poss tea:NOUN>0>ROOT jam:NOUN>2>conj and:CCONJ>3>cc bread:NOUN>3>conj",
        "my>2>nmod:poss tea>0>ROOT jam>2>conj and>5>cc bread>2>conj",
    ),
    (
        "polish:VERB>0>ROOT off:ADP>1>prt dinner:NOUN>2>pobj",
        "polish>0>ROOT off>1>compound:prt dinner>1>obj",
    ),
]
GERMAN = [
    (
        "stellt:VERB>0>ROOT es:PRON>1>oa zur:ADP>1>cvc Wahl:NOUN>3>nk",
        "stellt>0>ROOT es>1>obj zur>4>case Wahl>1>obl",
    ),
    ("sie:PRON>2>sb hat/haben:AUX>0>ROOT gelacht:VERB,VVPP>2>oc", "sie>3>nsubj hat>3>aux gelacht>0>ROOT"),
    (
        "es:PRON>2>sb wurde/werden:AUX>0>ROOT gesagt:VERB,VVPP>2>oc",
        "es>3>nsubj:pass wurde>3>aux:pass gesagt>0>ROOT",
    ),
    ("er:PRON>2>sb ist/sein:AUX>0>ROOT froh:ADV,ADJD>2>pd", "er>3>nsubj ist>3>cop froh>0>ROOT"),
    ("fängt:VERB>0>ROOT an:ADP>1>svp", "fängt>0>ROOT an>1>compound:prt"),
    ("Tee:NOUN>0>ROOT und:CCONJ>1>cd Brot:NOUN>2>cj", "Tee>0>ROOT und>3>cc Brot>1>conj"),
]


@pytest.mark.parametrize(
    ("lang", "parsed", "expected"), [*[("en", *case) for case in ENGLISH], *[("de", *case) for case in GERMAN]]
)
def test_the_pack_sees_universal_dependencies(lang, parsed, expected):
    assert tree(seen(shipped(lang), conllu(parsed))) == expected


def test_the_input_is_written_back_with_only_its_labels_added(cli):
    result = cli("run", "--lang", "en", "-q", stdin=conllu(ACCOUNT))
    rows = [line.rpartition("\t") for line in result.out.splitlines()[:4]]
    assert [row[0] for row in rows] == [line.rpartition("\t")[0] for line in conllu(ACCOUNT).splitlines()[:4]]
    assert [row[2] for row in rows] == ["Mwe=1:VID|MweLemma=take into account", "_", "Mwe=1", "Mwe=1"]
    assert result.err == ""


def test_a_program_gets_the_input_s_tags_and_heads():
    (sentence,) = pack("en").run_text(conllu(ACCOUNT))
    assert [(word.readings[0].tags, word.head) for word in sentence.words[2:]] == [
        (("ADP", "@prep"), 0),
        (("NOUN", "@pobj"), 2),
    ]


def test_off_leaves_the_tree_as_it_is(write):
    assert found(pack("en"), conllu(ACCOUNT)) == [("take into account", "took into account")]
    switched_off = pipeline_of("en", [write("a.tagset", "OFF ClearNLP\n")])
    assert tree(seen(switched_off, conllu(ACCOUNT))) == "took>0>ROOT it>1>dobj into>1>prep account>3>pobj"


def test_what_a_rule_does_to_a_converted_word_is_written(cli, write):
    rules = write("a.cg3", "ADD (Seen=Yes) (@obl) ;\nREMCOHORT (@dobj) ;\n")
    rows = [line.split("\t") for line in cli("run", "--lang", "en", "-g", rules, stdin=conllu(ACCOUNT)).out.split("\n")]
    assert [(row[1], row[5], row[6], row[7]) for row in rows if len(row) > 1] == [
        ("took", "_", "0", "ROOT"),
        ("into", "_", "1", "prep"),
        ("account", "Seen=Yes", "2", "pobj"),
    ]


def test_explain_and_test_see_the_converted_tree(cli, write):
    rows = zip(conllu(ACCOUNT).splitlines(), ["1:VID", "*", "1", "1"], strict=False)
    header = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"
    gold = write("gold.cupt", header + "".join([f"{row}\t{label}\n" for row, label in rows]) + "\n")
    assert "@prep @case" in cli("explain", "--lang", "en", gold, "--full").out
    assert cli("explain", "--lang", "en", "--errors", gold).out.count("Sentence") == 0


@st.composite
def parses(draw, lang, is_tree):
    """Sentences in the scheme of a pack, whose labels and tags fall anywhere."""
    scheme = tagset_file.read(read_files(lang, None, [], []).tagsets).schemes["TIGER" if lang == "de" else "ClearNLP"]
    labels = sorted([label[1:] for label in scheme.labels])
    words = "is/be:AUX ist/sein:AUX hat/haben:AUX took/take:VERB,VBN gesagt:VERB,VVPP in:ADP mind:NOUN und:CCONJ"
    order = draw(st.permutations(range(1, draw(st.integers(2, 8)) + 1)))
    heads = {
        number: draw(st.sampled_from(order[:place] or [0]) if is_tree else st.integers(0, len(order)))
        for place, number in enumerate(order)
    }
    relations = st.sampled_from(labels) | st.sampled_from(["conj", "cc", "pobj" if lang == "en" else "nk"])
    return conllu(
        " ".join([f"{draw(st.sampled_from(words.split()))}>{heads[n]}>{draw(relations)}" for n in sorted(order)])
    )


@pytest.mark.parametrize("lang", ["en", "de"])
@given(data=st.data())
def test_a_tree_stays_a_tree(lang, data):
    heads = seen(shipped(lang), data.draw(parses(lang, is_tree=True))).heads()
    assert heads.count(-1) == 1
    for position in range(len(heads)):
        for _ in heads:
            position = position if position == -1 else heads[position]
        assert position == -1


@pytest.mark.parametrize("lang", ["en", "de"])
@given(data=st.data())
def test_any_graph_is_written_back_as_it_came(lang, data):
    text = data.draw(parses(lang, is_tree=False))
    (sentence,) = pack(lang).run_text(text)
    assert sentence.write("conllu", categories=[]) == text


@pytest.mark.parametrize(
    ("lang", "model", "text", "expected"),
    [
        ("en", "en_core_web_sm", "We took the weather into account.", "take into account"),
        ("en", "en_core_web_sm", "Keep that in mind.", "keep in mind"),
        ("en", "en_core_web_sm", "The cost of living is high.", "cost of living"),
        ("de", "de_core_news_sm", "Sie hat ihm das Auto zur Verfügung gestellt.", "zur Verfügung stellen"),
    ],
)
def test_a_real_model_by_every_way_in(library, lang, model, text, expected):
    doc = _nlp(library, model)(text)
    rows = [
        f"{t.text}/{t.lemma_}:{t.pos_},{t.tag_}>{0 if t.head == t else t.head.i + 1}>{t.dep_}"
        for t in doc
        if t.is_alpha
    ]
    assert expected in [mwe.lemma for mwe in doc._.mwes]
    assert expected in [mwe.lemma for mwe in pack(lang).find(doc)]
    assert expected in [mwe.lemma for mwe in pack(lang, analyser=f"spacy:{model}").find(text)]
    assert expected in [lemma for lemma, _ in found(pack(lang), conllu(" ".join(rows)))]


@cache
def _nlp(library, model):
    nlp = library(model).load(exclude=["ner"])
    library("lattice.spacy_component")  # a checkout has no entry point
    nlp.add_pipe("lattice")
    return nlp
