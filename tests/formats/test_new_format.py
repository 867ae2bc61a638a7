"""A new format is one module and one registering line, after which every command and the library know it."""

import sys
from pathlib import Path

import pytest

import lattice
from lattice import formats
from lattice.batch import chunks
from lattice.formats.format import Format, lazy
from tests.formats.samples import FOUND, LEXICON, SENTENCES, found, sample

MODULE = """
from ..model.sentence import Reading, Sentence, Word
from ..text.errors import LatticeError, Place


def read(source, options):
    for number, line in enumerate(source.lines(), source.start.line):
        fields = [token.split("/") for token in line.partition(" = ")[0].split()]
        if any(len(each) != 3 for each in fields):
            raise LatticeError("expected form/lemma/tag", Place(source.name, number))
        yield Sentence([Word(form, (Reading(lemma, (tag,)),), line=number) for form, lemma, tag in fields])


def write(sentence, options):
    readings = [sentence.analyses(position)[0] for position in range(len(sentence.words))]
    words = [f"{word.form}/{own.lemma}/{''.join(own.tags[:1])}" for word, own in zip(sentence.words, readings)]
    return " ".join(words) + "".join(f" = {mwe.reading.lemma}" for mwe in sentence.mwes) + "\\n"
"""
TEXT = "".join(f"{sentence}\n" for sentence in SENTENCES)
ANSWER = f"{SENTENCES[0]} = give up\n{SENTENCES[1]} = café crème\n"


@pytest.fixture(autouse=True)
def toy(write, tmp_path, monkeypatch):
    write("module/toy.py", MODULE), write("a.mwe", LEXICON), write("texts/a.toy", TEXT)
    monkeypatch.setattr(formats, "__path__", [*formats.__path__, str(tmp_path / "module")])
    monkeypatch.setitem(formats.FORMATS, "toy", Format("toy", lazy("toy.read"), lazy("toy.write"), separator="\n"))
    yield
    sys.modules.pop("lattice.formats.toy", None)


@pytest.fixture
def run(cli):
    return lambda *arguments, stdin="": cli("run", "-l", "a.mwe", *arguments, stdin=stdin)


def change(**fields):
    formats.FORMATS["toy"] = formats.get("toy")._replace(**fields)


def test_it_is_read_by_its_name_its_suffix_or_its_first_line(run):
    assert run("--from", "toy", stdin=TEXT) == run("texts/a.toy") == run("texts") == (0, ANSWER, "")
    assert run(stdin=TEXT).out != ANSWER
    change(first_line=r"(\w+/\w+/\w+ )+")
    assert run(stdin=TEXT).out == ANSWER


def test_it_is_written_from_any_format_and_into_any(run):
    for other in "conllu", "cg", "apertium", "jsonl":
        assert run("--to", "toy", stdin=sample(other)).out == ANSWER
        assert run("--to", "toy", stdin=run("texts/a.toy", "--to", other).out).out == ANSWER
    for other in formats.names():
        result = run("texts/a.toy", "--to", other)
        assert result.status == 0 and "gave" in result.out
    assert "gave up/give up/" in run("--from", "toy", "--merge", stdin="gave/give/VERB up/up/ADP\n").out


def test_its_suffix_names_an_output(run):
    run("-o", "out.toy", stdin="café crème")
    assert Path("out.toy").read_text("utf-8") == "café/café/ crème/crème/ = café crème\n"
    run("texts", "--output-dir", "out", "--to", "toy")
    assert Path("out/a.toy").read_text("utf-8") == ANSWER


def test_help_completion_and_errors_list_it(cli, run):
    assert cli("run", "--help").out.count(" toy") == 2
    assert " toy" in cli("completion", "fish").out
    assert "Did you mean `toy`?" in run("--to", "toys").err


@pytest.mark.skipif(sys.platform != "linux", reason="a worker that is not forked lacks the test's format")
@pytest.mark.parametrize("separator", ["\n", ""])
def test_several_processes_write_what_one_does(run, write, monkeypatch, separator):
    monkeypatch.setattr(chunks, "SIZE", 200)
    change(separator=separator)
    assert run(write("b.toy", TEXT * 30), "-j", 2) == (0, ANSWER * 30, "")
    assert run(write("b.toy", TEXT * 30 + "bad\n"), "-j", 2).err == "b.toy:61: expected form/lemma/tag\n"


def test_explain_count_and_the_library_read_it(cli):
    assert "give up" in cli("explain", "-l", "a.mwe", "texts/a.toy").out
    assert "She [gave] it [up]" in cli("count", "-l", "a.mwe", "texts").out
    analyses = list(lattice.load(lexicons="a.mwe").run_text(TEXT, format="toy"))
    assert found(analyses) == FOUND
    assert "".join(analysis.write("toy") for analysis in analyses) == ANSWER


def test_one_that_is_only_read_gives_json_lines(run):
    change(write=None)
    assert run("texts/a.toy") == run("texts/a.toy", "--to", "jsonl")
    assert "`toy` is not a format that can be written" in run("texts/a.toy", "--to", "toy").err
