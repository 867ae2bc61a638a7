"""The confidence of MWEs, `CONFIDENCE` statements, and the minimum that a user may ask for."""

import csv
import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lattice
from lattice.decode.best import Decoding
from lattice.decode.confidence import confidence
from lattice.model.lattice import Lattice
from lattice.model.sentence import Calibration, MweArc, Part, Reading, Sentence, Word
from tests.prose import write_pack

TEXT = "by the way we give it up and take it off\n"
WEIGHTS = 'WEIGHT:likely 2 ("give up") ;\nWEIGHT:unlikely -1 ("take off") ;\n'
GOLD = "".join(
    f"{number}\t{form}\t{form}\tX\t_\t_\t_\t_\t_\t_\t{label}\n"
    for number, form, label in [(1, "take", "1:VPC.full"), (2, "it", "*"), (3, "off", "1")]
)


def logistic(log_odds):
    return round(1 / (1 + math.exp(-log_odds)), 4)


@pytest.fixture
def options(write):
    return (*write_pack(write), "-g", write("w.cg3", WEIGHTS))


@pytest.fixture
def load(write):
    write_pack(write)
    return lambda rules, **more: lattice.load(pack="pack", grammars=[write("g.cg3", rules)], **more)


def confidences(pack):
    (sentence,) = pack.run_text(TEXT)
    return {mwe.lemma: mwe.confidence for mwe in sentence.candidates}


@pytest.mark.parametrize(
    ("statements", "give_up", "take_off"),
    [
        ("", 2, -1),
        ("CONFIDENCE 0.5 -0.25 ;", 0.75, -0.75),
        ("CONFIDENCE 9 9 ; SECTION confidence 2 0;", 4, -2),
        ('CONFIDENCE 1 1 ; CONFIDENCE 0 3 ("take off") ;', 3, 3),
        ('CONFIDENCE 0 3 ("take off") ; CONFIDENCE 1 1 ;', 3, 0),
        ('LIST Up = "give up" ; CONFIDENCE 1 2 (<split> VPC.full) - Up ;', 2, 1),
        ('ADD (<mine>) ("give up") ; CONFIDENCE 1 2 (<mine>) ;', 4, -1),
        ('CONFIDENCE 1 2 ("<take off>") OR ("gi.*"r) ;', 4, 1),
        ('WEIGHT 0.5 ("up") ;', 1.5, -1),
    ],
)
def test_it_is_the_logistic_of_the_calibrated_lead(load, statements, give_up, take_off):
    expected = {"by the way": 1, "give up": logistic(give_up), "take off": logistic(take_off)}
    assert confidences(load(WEIGHTS + statements)) == expected


def test_only_a_sure_or_a_selected_mwe_is_certain(load):
    rules = 'WEIGHT -1e9 ("take off") OR ("by the way") ; SELECT ("take off") ; WEIGHT 1e9 ("give up") ;'
    assert confidences(load(rules)) == {"by the way": 1, "give up": 0.9999, "take off": 1}
    assert [mwe.lemma for mwe in load(rules, min_confidence=1).find(TEXT)] == ["by the way", "take off"]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("CONFIDENCE ;", "needs two numbers"),
        ("CONFIDENCE 0.8 ;", "needs two numbers"),
        ("CONFIDENCE -1 0 ;", "cannot be negative"),
        ("CONFIDENCE 1e999 0 ;", "at most"),
        ("CONFIDENCE 1 0 Missing ;", "not defined"),
        ("LIST A = a b ; CONFIDENCE 1 0 $$A ;", "only inside a rule"),
    ],
)
def test_a_faulty_statement_is_reported(load, statement, message):
    with pytest.raises(lattice.LatticeError, match=message) as caught:
        load("\n" + statement)
    assert (caught.value.file, caught.value.line) == ("g.cg3", 2)


def test_a_set_that_only_a_calibration_names_is_in_use(cli, options, write):
    result = cli("check", *options, "-g", write("c.cg3", "LIST Verbs = VPC.full ;\nCONFIDENCE 1 0 Verbs ;\n"))
    assert result.status == 0 and "Verbs" not in result.out


@pytest.mark.parametrize(("minimum", "count"), [(None, 2), (0, 3), (0.2689, 3), (0.269, 2), (0.88, 2), (0.9, 1)])
def test_the_minimum_works_in_both_directions(cli, load, options, write, minimum, count):
    expected = ["by the way", "give up", "take off"][:count]
    assert [mwe.lemma for mwe in load(WEIGHTS).find(TEXT, min_confidence=minimum)] == expected
    assert [mwe.lemma for mwe in next(load(WEIGHTS, min_confidence=minimum).run_text(TEXT)).mwes] == expected
    options = [*options, write("text.txt", TEXT), *(["--min-confidence", minimum] * (minimum is not None))]
    for command in ["run"], ["run", "-j", 2], ["count"]:
        rows = csv.DictReader(cli(*command, *options, "--to", "csv").out.splitlines())
        assert sorted(row["expression"] for row in rows) == expected


def test_a_minimum_for_one_call_does_not_stay(load):
    pack = load(WEIGHTS)
    assert [len(pack.find(TEXT, min_confidence=minimum)) for minimum in (0, None)] == [3, 2]


def test_a_finished_file_is_run_again_under_another_minimum(cli, options, write, tmp_path):
    for minimum, is_found in (0.9, False), (0.1, True):
        cli("run", *options, write("text.txt", TEXT), "--output-dir", "out", "--min-confidence", minimum)
        assert ("take off" in (tmp_path / "out/text.txt").read_text("utf-8")) == is_found


def test_gold_is_scored_and_explained_under_the_minimum(cli, options, write):
    gold = write(
        "gold.cupt", f"# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n{GOLD}\n"
    )
    assert cli("test", *options, gold).status == 1
    assert cli("test", *options, gold, "--min-confidence", 0.2).status == 0
    assert "0.26 reaches the minimum 0.2" in cli("explain", *options, gold, "--min-confidence", 0.2).out
    assert "0.26 is below the minimum 0.3" in cli("explain", *options, gold, "--min-confidence", 0.3).out


@pytest.mark.parametrize("minimum", [-0.1, 80, math.nan, "0.5", True])
def test_a_minimum_is_a_number_from_0_to_1(cli, load, options, minimum):
    with pytest.raises(lattice.LatticeError, match="from 0 to 1"):
        load("", min_confidence=minimum)
    if minimum != "0.5":
        assert cli("run", *options, "--min-confidence", minimum, stdin=TEXT).status == 2


def test_the_outputs_show_it(cli, options):
    def run(format, *more):
        return cli("run", *options, "--to", format, *more, stdin=TEXT)

    assert [mwe["confidence"] for mwe in json.loads(run("jsonl").out)["mwes"]] == [1, 0.8808]
    assert [row["confidence"] for row in csv.DictReader(run("csv").out.splitlines())] == ["1.0", "0.8808"]
    assert "give up · VPC.full · confidence 0.88" in run("html").out
    assert "0.88" not in run("table").out + run("conllu").out
    assert "VPC.full  0.88        give … up" in run("table", "--confidence").out
    rated = run("conllu", "--confidence").out
    assert "MweLemma=give up|MweConfidence=0.8808" in rated
    assert "MweConfidence" not in cli("run", *options, stdin=rated).out
    unshown = run("cg", "--confidence")
    assert unshown.out == run("cg").out and "has no effect" in unshown.err


@given(
    st.lists(st.tuples(st.sets(st.integers(0, 6), min_size=2, max_size=3), st.integers(-3, 3)), max_size=7),
    st.floats(0, 1),
)
def test_the_path_has_what_reaches_the_minimum_and_nothing_else(candidates, minimum):
    words = [Word(str(position), (Reading(str(position)),)) for position in range(7)]
    mwes = [
        MweArc(Reading(f"m{number}", weight=weight), tuple(Part(at, words[at].readings) for at in sorted(positions)))
        for number, (positions, weight) in enumerate(candidates)
    ]
    whole = Lattice(Sentence(words, mwes=mwes))
    usual = Decoding(whole).mwes
    whole.sentence.calibration = Calibration(minimum=minimum)
    kept = Decoding(whole).mwes
    taken = [position for mwe in kept for position in mwe.positions]
    assert len(taken) == len(set(taken)) and whole.sentence.mwes == mwes
    for mwe in mwes:
        reaches = confidence(mwe, whole) >= minimum
        assert reaches if mwe in kept else not (reaches and set(taken).isdisjoint(mwe.positions))
    assert minimum > 0.5 or set(usual) <= set(kept)


def test_the_spacy_component_has_it_and_takes_a_minimum(library, options):
    nlp = library("spacy").blank("en")
    library("lattice.spacy_component")  # a checkout has no entry point
    component = nlp.add_pipe("lattice", config={"pack": "pack", "grammars": ["w.cg3"], "min_confidence": 0.2})
    words = ["take", "it", "off"]
    for each in component, component.from_bytes(component.to_bytes()):
        doc = each(library("spacy.tokens").Doc(nlp.vocab, words=words, lemmas=words, pos=["X"] * 3))
        assert [(mwe.lemma, mwe.confidence) for mwe in doc._.mwes] == [("take off", 0.2689)]
