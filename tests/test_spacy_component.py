"""The spaCy component, with a real French model."""

import json
import pickle
import shutil
import subprocess
import sys
from importlib.metadata import entry_points

import pytest

import lattice
from tests.conftest import absent

TEXTS = ["Il a pris hier une grande décision.  Elle\ns'est évanouie le 26 juillet 2004.", "", "Le chat dort."]
FOUND = [
    [
        ("prendre décision", "LVC.full", "pris décision", None),
        ("s'évanouir", "IRV", "s' évanouie", None),
        ("26 juillet 2004", "DATE", "26 juillet 2004", "2004-07-26"),
    ],
    [],
    [],
]


@pytest.fixture(scope="module")
def spacy(library):
    module = library("spacy")
    library("lattice.spacy_component")  # a checkout has no entry point
    return module


@pytest.fixture(scope="module")
def nlp(spacy, library):
    nlp = library("fr_core_news_md").load(exclude=["ner"])
    nlp.add_pipe("lattice", config={"lang": "fr"})
    return nlp


def found(doc):
    return [(m.lemma, m.category, " ".join(token.text for token in m.tokens), m.value) for m in doc._.mwes]


def test_mwes_come_with_their_tokens(nlp):
    doc = nlp(TEXTS[0])
    assert found(doc) == FOUND[0]
    assert [(span.text, span.label_, span.kb_id_) for span in doc._.mwes[0].spans] == [
        ("pris", "LVC.full", "prendre décision"),
        ("décision", "LVC.full", "prendre décision"),
    ]
    assert [[mwe.lemma for mwe in token._.mwes] for token in doc[2:4]] == [["prendre décision"], []]
    assert "lexicon/fr/" in doc._.mwes[0].reason
    assert found(nlp.get_pipe("lattice")(doc)) == FOUND[0]


def test_two_processes(nlp):
    assert [found(doc) for doc in nlp.pipe(TEXTS * 2, n_process=2, batch_size=2)] == FOUND * 2


def test_a_doc_bin_keeps_them_with_no_user_data(spacy, nlp):
    data = spacy.tokens.DocBin(docs=nlp.pipe(TEXTS)).to_bytes()
    docs = list(spacy.tokens.DocBin().from_bytes(data).get_docs(spacy.blank("fr").vocab))
    assert [found(doc) for doc in docs] == FOUND
    assert docs[0].spans["mwe"][0].kb_id_ == "prendre décision"


def test_a_saved_pipeline(spacy, nlp, tmp_path):
    nlp.to_disk(tmp_path)
    assert found(spacy.load(tmp_path)(TEXTS[0])) == FOUND[0]


def test_a_user_s_pack_is_saved_with_the_pipeline(spacy, write):
    write("mine/words.mwe", "INCLUDE more.txt\n")
    write("mine/more.txt", "red tape\tNID\nred herring\tNID\nby far\n")
    write("mine/rules.cg3", 'REMOVE ("red herring") ;')
    nlp = spacy.blank("en")
    nlp.add_pipe("lattice", config={"pack": "mine", "categories": ["NID"], "spans_key": "idioms"})
    nlp.to_disk("saved")
    copy = spacy.blank("en")
    copy.add_pipe("lattice", config={"pack": "gone", "categories": ["NID"], "spans_key": "idioms"})
    copy.from_bytes(nlp.to_bytes(exclude=["tokenizer"]))
    shutil.rmtree("mine")
    for each in spacy.load("saved"), pickle.loads(pickle.dumps(nlp)), copy:
        doc = each("Red tape, by far. A red herring. Red. Tape")
        assert [span.text for span in doc.spans["idioms"]] == ["Red tape"]


def test_a_saved_pack_writes_no_file_outside_its_folder(spacy):
    nlp = spacy.blank("fr")
    nlp.add_pipe("lattice").from_bytes(json.dumps({"files": {"../a.txt": "a b"}}).encode())
    with pytest.raises(lattice.LatticeError, match="outside its folder"):
        nlp("a b")


def test_a_language_with_no_pack_is_refused_at_once(spacy):
    with pytest.raises(lattice.LatticeError, match="there is no pack for `fi`"):
        spacy.blank("fi").add_pipe("lattice")


def test_it_is_found_by_its_entry_point(spacy, tmp_path):
    if "lattice" not in entry_points(group="spacy_factories").names:
        absent("an installed copy of this package")
    code = "import spacy; print(spacy.blank('fr').add_pipe('lattice', config={'lang': 'fr'}).__module__)"
    done = subprocess.run([sys.executable, "-I", "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "lattice.spacy_component\n", done.stderr
