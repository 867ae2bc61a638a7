"""`--analyser udpipe:FILE`, with tiny models that are trained here."""

import sys

import conllu
import pytest

from lattice.batch import chunks
from tests.analysis.texts import LEXICON
from tests.formats.samples import table

TRAINING = table("""
    1 She she PRON _ _ 2 nsubj
    2 gave give VERB _ _ 0 root
    3 up up ADP _ _ 2 compound:prt
    4-5 im
    4 in in ADP _ _ 6 case
    5 dem der DET _ _ 6 det
    6 Mai Mai NOUN _ _ 2 obl _ SpaceAfter=No
    7 . . PUNCT _ _ 2 punct
""")
TOKENISER, TAGGER = "epochs=1;dimension=16;batch_size=10;segment_size=10;learning_rate=0.02", "iterations=2"
PARSER = "iterations=5;hidden_layer=20;embedding_form=10"
TEXT = "She gave\r\nup im Mai.\n\nShe gave up im Mai."


@pytest.fixture(scope="module")
def trained(library, tmp_path_factory):
    udpipe = library("ufal.udpipe")

    def trained(tokeniser=TOKENISER, parser=PARSER):
        reader, sentences, error = (
            udpipe.InputFormat.newConlluInputFormat(),
            udpipe.Sentences(),
            udpipe.ProcessingError(),
        )
        reader.setText(TRAINING * 50)
        while reader.nextSentence(sentence := udpipe.Sentence(), error):
            sentences.append(sentence)
        model = udpipe.Trainer.train(
            "morphodita_parsito", sentences, udpipe.Sentences(), tokeniser, TAGGER, parser, error
        )
        assert not error.occurred(), error.message
        path = tmp_path_factory.mktemp("udpipe") / "tiny.udpipe"
        path.write_bytes(model)
        return path

    return trained


@pytest.fixture(scope="module")
def model(trained):
    return trained()


@pytest.fixture
def run(cli, write):
    lexicon = write("a.mwe", LEXICON)
    return lambda path, *options, text=TEXT: cli(
        "run", "-q", "-l", lexicon, "--analyser", f"udpipe:{path}", *options, stdin=text
    )


def test_its_words_and_trees_are_placed_in_the_text(run, model):
    first, second = conllu.parse(run(model, "--to", "conllu").out)
    assert [word["form"] for word in first] == "She gave up im in dem Mai .".split()
    assert [word["head"] for word in second] == [2, 0, 2, None, 6, 6, 2, 2]
    assert first[1]["misc"]["MweLemma"] == "give up" and first[3]["misc"]["TokenRange"] == "13:15"


def test_a_model_with_no_parser(run, trained):
    first, _ = conllu.parse(run(trained(parser="none"), "--to", "conllu").out)
    assert first[1]["head"] is None and first[1]["misc"]["MweLemma"] == "give up"


def test_a_model_with_no_tokeniser_is_refused(run, trained):
    result = run(trained("none", "none"))
    assert result.status == 2 and "tiny.udpipe: " in result.err and "tokenizer" in result.err


def test_odd_text_comes_back_whole(run, model):
    text = "😀 #1 _ a|b\u00a0c\n\n# שלום\t\\ e\u0301\n"
    assert run(model, "--to", "text", text=text).out.split() == text.split()


def test_several_processes(run, model, monkeypatch):
    monkeypatch.setattr(chunks, "SIZE", 300)
    text = f"{TEXT}\n" * 30
    shared = run(model, "-j", 2, text=text)
    assert shared == run(model, text=text) and shared.out.count("give up") == 60


@pytest.mark.parametrize(
    ("path", "message"), [("", "names no model"), ("nowhere", "no such UDPipe model"), ("a.mwe", "no model of UDPipe")]
)
def test_a_missing_model(run, library, path, message):
    library("ufal.udpipe")
    result = run(path)
    assert result.status == 2 and message in result.err


def test_without_udpipe(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "ufal", None)
    assert "pip install ufal.udpipe" in run("a.udpipe").err
