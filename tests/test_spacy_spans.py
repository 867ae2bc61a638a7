"""The MWEs of a spaCy `Doc` outlast what programs do to it."""

import pickle

import pytest

WORDS = "In New York Ann gave the old plan up . It was red tape"
LEMMAS = WORDS.replace("gave", "give")
LEXICON = "give up : , category VPC.full\n  sure 1*2 : %, -\nred tape : , category NID\n  sure 12 : -, -\n"
GIVE_UP, RED_TAPE = ("give up", "gave up"), ("red tape", "red tape")


@pytest.fixture(scope="module")
def spacy(library):
    library("spacy")
    library("lattice.spacy_component")  # a checkout has no entry point
    return library("spacy")


@pytest.fixture
def make(spacy, write):
    nlp = spacy.blank("en")
    component = nlp.add_pipe("lattice", config={"lexicons": [write("a.mwe", LEXICON)]})

    def make():
        entities = ["O", "B-GPE", "I-GPE", *["O"] * 11]
        return component(spacy.tokens.Doc(nlp.vocab, WORDS.split(), lemmas=LEMMAS.split(), ents=entities))

    make.component = component
    return make


def found(holder):
    return [(mwe.lemma, " ".join(token.text for token in mwe.tokens)) for mwe in holder._.mwes]


def fields(doc):
    return [(*mwe[2:], [span.text for span in mwe.spans]) for mwe in doc._.mwes]


def empty(spacy):
    return spacy.tokens.Doc(spacy.blank("en").vocab)


def merged(spacy, doc):
    return spacy.pipeline.merge_entities(doc)


def split(spacy, doc):
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[0], ["I", "n"], [(doc[0], 1), doc[1]])
    return doc


def filtered(spacy, doc):
    doc.spans["mwe"] = spacy.util.filter_spans(doc.spans["mwe"])
    return doc


def appended(spacy, doc):
    doc.spans["mwe"].append(doc[0:2])
    doc.spans["mwe"].append(spacy.tokens.Span(doc, 3, 4, "NID", span_id="0"))
    return doc


def through_doc_bin(spacy, doc):
    data = spacy.tokens.DocBin(docs=[doc]).to_bytes()
    return next(spacy.tokens.DocBin().from_bytes(data).get_docs(spacy.blank("en").vocab))


EDITS = [merged, split, filtered, appended]
COPIES = {
    "itself": lambda spacy, doc: doc,
    "copy": lambda spacy, doc: doc.copy(),
    "bytes": lambda spacy, doc: empty(spacy).from_bytes(doc.to_bytes()),
    "json": lambda spacy, doc: empty(spacy).from_json(doc.to_json()),
    "pickle": lambda spacy, doc: pickle.loads(pickle.dumps(doc)),
    "DocBin": through_doc_bin,
    "from_docs": lambda spacy, doc: spacy.tokens.Doc.from_docs([doc]),
    "as_doc": lambda spacy, doc: doc[:].as_doc(copy_user_data=True),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("copy", COPIES)
def test_every_field_outlasts_an_edit_and_a_copy_in_either_order(spacy, make, copy):
    wanted = fields(make())
    assert found(make()) == [GIVE_UP, RED_TAPE]
    for edit in EDITS:
        assert fields(COPIES[copy](spacy, edit(spacy, make()))) == wanted
        if copy != "as_doc" or edit in (merged, split):
            assert fields(edit(spacy, COPIES[copy](spacy, make()))) == wanted


def test_the_group_and_the_tokens_follow_retokenisation(spacy, make):
    doc = merged(spacy, make())
    assert doc.spans["mwe"][-1].text == "red tape"
    assert [(span.text, span.id_) for span in doc.spans["mwe"]] == [("gave", "0"), ("up", "0"), ("red tape", "1")]
    assert [token.text for token in doc if token._.mwes] == ["gave", "up", "red", "tape"]


def test_an_mwe_inside_one_merged_token_has_that_token_once(make):
    with (doc := make()).retokenize() as retokenizer:
        retokenizer.merge(doc[3:9])
    assert found(doc) == [("give up", "Ann gave the old plan up"), RED_TAPE]
    assert len(list(doc.spans["mwe"])) == 3 and found(doc) == [("give up", "Ann gave the old plan up"), RED_TAPE]


def test_joined_docs_keep_their_mwes_apart(spacy, make):
    doc = spacy.tokens.Doc.from_docs([make(), make()])
    assert [[token.i for token in mwe.tokens] for mwe in doc._.mwes] == [[4, 8], [12, 13], [18, 22], [26, 27]]


@pytest.mark.parametrize(("start", "end", "wanted"), [(3, 9, [GIVE_UP]), (5, 14, [RED_TAPE]), (0, 8, []), (5, 13, [])])
def test_a_part_of_a_doc_has_the_mwes_that_are_wholly_inside_it(make, start, end, wanted):
    doc = make()
    assert found(doc[start:end]) == found(doc[start:end].as_doc(copy_user_data=True)) == wanted


def test_a_second_run_takes_the_place_of_the_first(make):
    doc = make()
    doc[4].lemma_ = "other"
    assert found(make.component(doc)) == found(doc[:].as_doc(copy_user_data=True)) == [RED_TAPE]


def test_an_mwe_goes_with_the_last_of_its_spans(make):
    doc = make()
    for wanted in [GIVE_UP, RED_TAPE], [RED_TAPE]:
        doc.spans["mwe"] = list(doc.spans["mwe"])[1:]
        assert found(doc) == wanted
    del doc.spans["mwe"]
    assert found(doc) == []
