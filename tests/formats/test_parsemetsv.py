"""The format of PARSEME 1.0, in and out."""

import gzip
import re

import conllu
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import lattice
from tests.formats.samples import FOUND, GRAMMAR, READABLE, analyses, each_format, found, sample, table, tsv

TEXT = "# sentid: s1\n# sentence-text: Give it up.\n1\tGive\t_\t_\n2\tit\t_\t_\n3\tup\tnsp\t_\n4\t.\t_\t_\n\n"
LABELLED = TEXT.replace("Give\t_\t_", "Give\t_\t1:VPC.full").replace("nsp\t_", "nsp\t1")
SAVED = {
    "as it is": lambda text: text,
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "a byte-order mark": lambda text: "\ufeff" + text,
    "no end": lambda text: text.rstrip("\n"),
    "spare blank lines": lambda text: "\n" + text + "\n \n",
    "a fifth column": lambda text: "\n".join(line + "\tX" * ("\t" in line) for line in text.split("\n")),
    "no last column": lambda text: text.replace("\t_\n", "\n"),
    "empty cells": lambda text: text.replace("\t_", "\t"),
    "a range": lambda text: text.replace("2\tit", "2-3\titup\tnsp\t_\n2\tit"),
    "tokens that look like other things": lambda text: text.replace("\tit\t", "\t#\t").replace("\t.\t", "\t^a/b$\t"),
    "requests": lambda text: text + "\0" + text + "\0",
}


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
def test_only_the_labels_change(cli, run, saved):
    assert cli("run", stdin=saved(TEXT)).out == saved(TEXT)
    assert run(saved(TEXT)) == saved(LABELLED)


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
def test_every_spelling_gives_the_same_cupt_labels(run, saved):
    words = conllu.parse(run(saved(TEXT), "--to", "cupt").split("\0")[0])[0].filter(id=lambda id: isinstance(id, int))
    assert [word["parseme:mwe"] for word in words] == ["1:VPC.full", "*", "1", "*"]


@pytest.mark.parametrize("encode", [lambda text: text.encode("utf-16"), lambda text: gzip.compress(text.encode())])
def test_encodings(run, encode):
    assert run(encode(TEXT)) == LABELLED


def test_labels_in_the_input_have_no_influence(run):
    stale = tsv("Give=7:ID it=7;nonsense up du{de=2:ID,le=2}").replace("du\t_\t_", "du\t_\t2")
    assert run(stale) == tsv("Give=1:VPC.full it up=1 du{de,le}")


def test_overlapping_mwes(cli, write):
    lexicon = write("a.txt", "a b\tID\nb c\tLVC\n")
    assert cli("run", "-l", lexicon, "--keep-ambiguous", stdin=tsv("a b c")).out == tsv("a=1:ID b=1;2:LVC c=2")


def test_words_have_only_forms_and_sentences_their_ids():
    (sentence,) = lattice.load().run_text(TEXT)
    assert (sentence.id, sentence.words[0]) == ("s1", lattice.Word("Give", ()))


@each_format
def test_from_every_format(run, format):
    lines = [line for line in run(sample(format), "--to", "parsemetsv").splitlines(True) if line[0] != "#"]
    assert "".join(lines) == tsv("She gave=1:VPC.full it up=1 .", "Café=1:NID crème=1 helps .")


@pytest.mark.parametrize("to", READABLE)
def test_to_every_format(run, write, to):
    text = tsv("She gave it up .", "Café crème helps .")
    out = run(text, "--analyses", write("a.conllu", sample("conllu")), "--to", to)
    assert found(lattice.load(lexicons=["a.mwe"]).run_text(out)) == FOUND


def test_ranges_and_spaces_go_both_ways(run):
    rows = "1-2 du _ _ _ _ _ _ _ SpaceAfter=No\n1 de\n2 le\n3 x _ _ _ _ _ _ _ SpaceAfter=No\n4 ."
    text = "1-2\tdu\tnsp\t_\n1\tde\t_\t_\n2\tle\t_\t_\n3\tx\tnsp\t_\n4\t.\t_\t_\n\n"
    assert run(table(rows + "\n4.1 gone"), "--to", "parsemetsv") == text
    assert run("# sentid: a\n" + text, "--to", "conllu") == "# sentid: a\n# sent_id = a\n# text = dux.\n" + table(rows)


def test_a_trace_is_a_comment_that_is_written_once(run, write):
    options = ["-g", write("a.cg3", GRAMMAR.replace('"it"', '"<it>"')), "--trace"]
    out = run(TEXT, *options)
    assert out == TEXT.replace("1\tGive", '# trace = 1,3 "give up" removed REMOVE:1:far\n1\tGive')
    assert run(out, *options) == out


def test_a_rule_that_removes_a_word_renumbers_the_rest(run, write):
    out = run(tsv("x give du{de,le} up"), "-g", write("a.cg3", 'REMCOHORT ("<x>") ;'))
    assert out.endswith(tsv("give=1:VPC.full du{de,le} up=1"))


@pytest.mark.parametrize(("options", "labelled"), [([], False), (["--categories", "all"], True)])
def test_a_shipped_pack_writes_only_verbal_categories(cli, write, options, labelled):
    companion = write("a.conllu", analyses("hala ere"))
    result = cli("run", "--lang", "eu", "--analyses", companion, *options, stdin=tsv("hala ere"))
    assert (result.err, "1:" in result.out) == ("", labelled)


def test_a_shipped_pack_asks_for_analyses(cli):
    assert "`--analyses`" in cli("run", "--lang", "eu", stdin=TEXT).err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (tsv("a")[:-1] + tsv("b"), "in:2:1: RANK is `1` where word 2 is due"),
        ("1.0\ta\t_\t_\n", "in:1:1: RANK is `1.0` where word 1 is due"),
        (tsv("a")[:-1] + "2\tb\n", "in:2:3: this line has 2 columns, not 4"),
        (tsv("a") + table("1 b"), "in:3:11: this line has 10 columns, not 4"),
        (tsv("a")[:-1] + "2\tb\t1:ID\n", "in:2:5: `1:ID` is neither `nsp` nor `_`"),
        (tsv("a b").replace("\t", " "), "in:1:1: this line has 1 column, not 4"),
        (tsv("a b").replace("\n", "\r"), "in:1:8: lines end in a carriage return alone"),
    ],
)
def test_malformed_lines(cli, write, text, message):
    result = cli("run", write("in", text))
    assert result.status == 2 and result.err.startswith(message)


@settings(suppress_health_check=list(HealthCheck))
@given(
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4), st.sampled_from([*"\t\n\r\0 #-._019²", ""])), max_size=3),
    st.sampled_from([*READABLE, "parsemetsv"]),
)
def test_damaged_text_is_read_or_refused_with_its_place(cli, write, edits, to):
    text = SAVED["a range"](TEXT)
    for share, length, splinter in edits:
        text = text[: int(share * len(text))] + splinter + text[int(share * len(text)) + length :]
    for options in [], ["--analyses", write("a.conllu", analyses("Give itup ."))]:
        result = cli("run", "--from", "parsemetsv", "--to", to, write("in", text), *options)
        assert result.status == 0 or re.search(r"(?m)^(in|a.conllu):\d+:\d+: ", result.err)


def test_the_polish_sample(cli, shared):
    corpus, companion = (shared / "parseme/edition-1.0" / f"pl.{suffix}" for suffix in ("parsemetsv", "conllu"))
    assert cli("run", corpus, "--analyses", companion).out == cli("run", companion, "--to", "parsemetsv").out
    rows = cli("run", corpus, "--analyses", companion, "--to", "conllu").out.splitlines(True)
    assert "".join([row for row in rows if row[0] != "#"]) == companion.read_text("utf-8")
