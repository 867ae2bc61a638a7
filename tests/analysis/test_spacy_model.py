"""`--analyser spacy:MODEL`, with real models."""

import os
import sys
from functools import cache

import conllu
import pytest

import lattice
from lattice.batch import chunks
from tests.analysis.texts import LEXICON

MODELS = {"en": "en_core_web_sm", "de": "de_core_news_sm", "fr": "fr_core_news_md"}
_load = cache(lattice.load)


@pytest.fixture
def pack(library):
    return lambda lang: _load(lang, analyser=f"spacy:{library(MODELS[lang]).__name__}")


def words(pack, text):
    (sentence,) = conllu.parse("".join(each.write("conllu") for each in pack.run_text(text)))
    return [word for word in sentence if isinstance(word["id"], int)]


@pytest.mark.parametrize(
    ("lang", "text", "lemma", "parts"),
    [
        ("en", "😀 Yes.\r\n\r\nShe didn’t  give\nit up.", "give up", ["give", "up"]),
        ("de", "Das Kind kam im Mai zur Welt.", "zur Welt kommen", ["kam", "zur Welt"]),
        ("fr", "Il tourne autour du pot.", "tourner autour du pot", ["tourne autour du pot"]),
        ("fr", "Elle a pris une de\u0301cision.", "prendre une décision", ["pris", "de\u0301cision"]),
    ],
)
def test_expressions_are_found_at_their_places(pack, lang, text, lemma, parts):
    (found,) = [mwe for mwe in pack(lang).find(text) if mwe.lemma.split()[0] == lemma.split()[0]]
    assert [text[start:end] for start, end in found.spans] == parts


@pytest.mark.parametrize(
    ("lang", "text", "forms"),
    [("de", "Er wohnt im Haus.", "Er wohnt in dem Haus ."), ("fr", "Il va au marché.", "Il va à le marché .")],
)
def test_contractions_are_cut_and_stay_in_the_tree(pack, lang, text, forms):
    found = words(pack(lang), text)
    assert [word["form"] for word in found] == forms.split()
    assert [word["head"] for word in found].count(0) == 1 and all(word["head"] is not None for word in found)


@pytest.mark.parametrize(("lang", "text"), [("en", "She took it into account."), ("fr", "Elle a pris une décision.")])
def test_the_output_has_spacy_s_own_tree(pack, library, lang, text):
    theirs = [(0, "root") if t.head == t else (t.head.i + 1, t.dep_) for t in library(MODELS[lang]).load()(text)]
    assert [(word["head"], word["deprel"]) for word in words(pack(lang), text)] == theirs


@pytest.mark.parametrize(("lines", "is_detached"), [("", True), ("OFF spaCy\n", False)])
def test_the_french_pack_takes_verbs_out_of_the_tree(cli, write, library, lines, is_detached):
    rule = write("a.cg3", "ADD (<has-head>) (AUX) IF (p (VERB)) ;\n")
    options = "-g", rule, "-l", write("a.tagset", lines), "--analyser", f"spacy:{library(MODELS['fr']).__name__}"
    out = cli("run", "--lang", "fr", *options, "--to", "cg", stdin="Elle a pris une décision.").out
    assert '"avoir"' in out and ("<has-head>" not in out) == is_detached


@pytest.fixture
def blank(library, write):
    """The options for a model that only cuts words, which loads at once."""
    library("spacy").blank("en").to_disk("model")
    return "-l", write("a.txt", "gave up\n"), "--analyser", "spacy:model"


def test_the_model_loads_once_for_all_processes(cli, write, library, monkeypatch, tmp_path, blank):
    spacy, load = library("spacy"), library("spacy").load

    def noted(*arguments, **options):
        with open(tmp_path / "loads", "a") as file:
            print(os.getpid(), file=file)
        return load(*arguments, **options)

    monkeypatch.setattr(chunks, "SIZE", 300)
    monkeypatch.setattr(spacy, "load", noted)
    arguments = "run", *blank, "-q", write("in.txt", "She gave up. " * 100), write("short.txt", "He gave up.")
    shared = cli(*arguments, "-j", 2)
    assert (tmp_path / "loads").read_text() == f"{os.getpid()}\n"
    assert shared == cli(*arguments) and shared.out.count("[gave up]") == 101


@pytest.mark.parametrize(
    ("name", "message"),
    [("xx_no_model", "python -m spacy download xx_no_model"), ("", "names no model"), (".", "cannot load the model")],
)
@pytest.mark.parametrize("command", [("run",), ("run", "-j", "2"), ("count", "-")])
def test_a_missing_model(cli, write, library, command, name, message):
    library("spacy")
    result = cli(*command, "-l", write("a.mwe", LEXICON), "--analyser", f"spacy:{name}", stdin="Some text.")
    assert result.status == 2 and result.err.count(message) == 1


def test_without_spacy(cli, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "spacy", None)
    result = cli("run", "-l", write("a.mwe", LEXICON), "--analyser", "spacy:en_core_web_sm", stdin="Some text.")
    assert result.status == 2 and "pip install spacy && python -m spacy download en_core_web_sm" in result.err
