"""From every format to every other, with MWEs and traces."""

import json
import re
import subprocess
from xml.etree import ElementTree

import conllu
import pytest

import lattice
from tests.formats.samples import FOUND, GRAMMAR, READABLE, SENTENCES, each_format, found, sample, table

FORMS = [[word.split("/")[0] for word in sentence.split()] for sentence in SENTENCES]
each_target = pytest.mark.parametrize("to", READABLE)


@each_format
@each_target
def test_output_reads_back_with_the_same_words_and_mwes(run, format, to):
    out = run(sample(format), "--to", to)
    analyses = list(lattice.load(lexicons=["a.mwe"]).run_text(out))
    assert [[word.form for word in analysis.words] for analysis in analyses] == FORMS
    assert found(analyses) == FOUND


@each_format
@pytest.mark.parametrize("options", [[], ["--keep-ambiguous"]])
def test_a_second_run_changes_nothing(run, format, options):
    out = run(sample(format), *options)
    assert "VPC.full" in out
    assert run(out, *options) == out


@each_format
@each_target
def test_labels_in_the_input_have_no_influence(cli, run, write, format, to):
    other = ["run", "-l", write("b.txt", "it up\ncrème help\n"), "--to", to]
    assert cli(*other, stdin=run(sample(format))) == cli(*other, stdin=sample(format))


@each_format
@pytest.mark.parametrize("to", ["conllu", "cupt"])
@pytest.mark.parametrize("options", [[], ["--trace", "--keep-ambiguous"]])
def test_the_conllu_library_reads_the_output(run, format, to, options):
    first, second = conllu.parse(run(sample(format), "--to", to, *options))
    assert [[word["form"] for word in sentence] for sentence in (first, second)] == FORMS
    assert [word["upos"] for word in first] == ["PRON", "VERB", "PRON", "ADP", "PUNCT"]
    if to == "cupt":
        assert [word["parseme:mwe"] for word in first] == ["*", "1:VPC.full", "*", "1", "*"]
    else:
        labels = [None, {"Mwe": "1:VPC.full", "MweLemma": "give up"}, None, {"Mwe": "1"}, None]
        assert [word["misc"] for word in first] == labels


@each_format
@pytest.mark.parametrize("options", [[], ["--keep-ambiguous"]])
def test_vislcg3_reads_the_output(run, write, peer, format, options):
    out = run(sample(format), "--to", "cg", *options)
    command = [peer("vislcg3"), "-g", write("a.cg3", 'DELIMITERS = "<.>" ; ADD (seen) (<split>) ;')]
    theirs = subprocess.run(command, input=out, capture_output=True, encoding="utf-8", check=True)
    assert theirs.stderr == ""
    assert theirs.stdout.count(" seen") == 2
    assert theirs.stdout.replace(" seen", "").split() == out.split()


@each_format
def test_cg_proc_reads_the_output(run, write, peer, format):
    out = run(sample(format), "--to", "apertium")
    grammar = write("a.cg3", 'DELIMITERS = "<.>" ; ADD (seen) (mwe:1) ;')
    subprocess.run([peer("cg-comp"), grammar, "a.bin"], capture_output=True, check=True)
    theirs = subprocess.run([peer("cg-proc"), "a.bin"], input=out, capture_output=True, encoding="utf-8", check=True)
    assert theirs.stdout.count("<seen>") == 2
    assert theirs.stdout.replace("<seen>", "") == out


@each_format
@pytest.mark.parametrize(
    ("to", "shown"),
    [
        ("conllu", '# trace = 2,4 "give up" removed REMOVE:1:far\n'),
        ("cupt", '# trace = 2,4 "give up" removed REMOVE:1:far\n'),
        ("cg", ';\t"give up" VPC.full VERB <mwe> <gap:1> <order:12> <split> <arc:1:1+1/2> REMOVE:1:far\n'),
        ("apertium", "^gave/give<VERB>/¬give<VERB><mwe:1:VPC.full:give up><REMOVE:1:far>$"),
        ("jsonl", '"removed": [{"lemma": "give up", "tags": ["VPC.full", "VERB"], "trace": ["REMOVE:1:far"]'),
    ],
)
def test_the_trace_names_the_rule_that_removed_an_mwe(run, write, format, to, shown):
    assert shown in run(sample(format), "-g", write("a.cg3", GRAMMAR), "--trace", "--to", to)


@each_format
def test_traced_output_reads_back_without_what_was_removed(run, write, format):
    traced = run(sample(format), "-g", write("a.cg3", GRAMMAR), "--trace")
    records = [json.loads(line) for line in run(traced, "--to", "jsonl", "--keep-ambiguous").splitlines()]
    assert [len(word["readings"]) for word in records[0]["words"]] == [1] * 5
    assert [len(record["mwes"]) for record in records] == [1, 1]


def test_a_new_trace_replaces_an_old_one(run, write):
    options = ["-g", write("a.cg3", GRAMMAR), "--trace"]
    once = run(sample("conllu"), *options)
    assert run(once, *options) == once


@pytest.mark.parametrize("middle", ["cg", "jsonl"])
def test_comments_and_trees_survive_another_format(cli, middle):
    text = table("""
        # sent_id = s1
        # text = Dogs bark.
        1 Dogs dog NOUN NNS Number=Plur 2 nsubj
        2 bark bark VERB VBP Mood=Ind|Tense=Pres 0 root
    """)
    assert cli("run", "--to", "conllu", stdin=cli("run", "--to", middle, stdin=text * 2).out).out == text * 2


def test_comments_and_ranges_in_a_superblank_do_not_hide_the_format(cli):
    out = cli("run", "--to", "apertium", stdin=table("# text = al\n1-2 al\n1 a a X\n2 el el X")).out
    assert [word.form for analysis in lattice.load().run_text(out) for word in analysis.words] == ["a", "el"]


def test_cupt_loses_its_header_and_last_column_as_conllu(cli):
    assert cli("run", "--to", "conllu", stdin=sample("cupt")).out == sample("conllu")
    assert re.sub("# (source_sent_id|text) .*\n", "", cli("run", "--to", "cupt", stdin=sample("conllu")).out) == sample(
        "cupt"
    )


def test_json_is_written_without_a_byte_order_mark(cli):
    assert json.loads(cli("run", stdin="\ufeff" + sample("jsonl", SENTENCES[:1])).out)["version"] == 1


def test_subreadings_and_blanks_have_a_place_in_conllu(cli):
    out = cli("run", "--to", "conllu", stdin="[<p>]^al/a<pr>+el<det><m>$[<b>] ^x/*x$").out
    assert out == table("""
        # sent_id = 1
        # text_before = [<p>]
        # text = al x
        1 al a pr +el.det.m _ _ _ _ TextAfter=[<b>]
        2 x *x
    """)


def test_markup_stays_text_in_a_picture(cli, write, peer):
    forms = ["<script>", '"', "\\", "\\N", "&lt;", "=1+1", "{a|b}"]
    text = table("\n".join(f"{n} {form} {form} {form}" for n, form in enumerate(forms, 1)))
    out = cli("run", "-l", write("a.txt", '<script> "\n'), "--to", "dot", stdin=text).out
    svg = subprocess.run([peer("dot"), "-Tsvg"], input=out.encode(), capture_output=True, check=True).stdout
    shown = {element.text for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")}
    assert {*forms, '<script> "'} <= shown


def test_a_picture_marks_the_best_path(run):
    bold = [line for line in run(sample("cg", SENTENCES[:1]), "--to", "dot").split("\n") if "penwidth" in line]
    assert [line.split('label="')[1].split("\\n")[0] for line in bold] == ["She", "gave … up", "it", "."]
