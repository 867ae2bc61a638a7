"""What stands between the words of a stream: blanks, ranges, sentence markup, and the start of a second file."""

import json
import subprocess

import conllu
import pytest

from lattice.batch import chunks
from tests.formats.samples import READABLE, sample, table

RED, TAPE, COMMA = '"<red>"\n\t"red" A\n', '"<tape>"\n\t"tape" N\n', '"<,>"\n\t"," CLB\n'
GIELLA = f"{RED}: \n{TAPE}{COMMA}:\\n\n{TAPE}:\\n\n"
TREEBANK = table("""
    # sent_id = a
    # text = Dogs aren't (red tape)! No
    1 Dogs dog NOUN _ _ 6 nsubj
    2-3 aren't
    2 are be AUX _ _ 6 cop
    3 n't not PART _ _ 6 advmod
    4 ( ( PUNCT _ _ 6 punct _ SpaceAfter=No
    5 red red ADJ _ _ 6 amod
    6 tape tape NOUN _ _ 0 root _ SpaceAfter=No
    7 ) ) PUNCT _ _ 6 punct _ SpaceAfter=No
    8 ! ! PUNCT _ _ 6 punct
    9 No no INTJ _ _ 6 discourse
""") + table("""
    # sent_id = b
    # text = Don't.
    1-2 Don't _ _ _ _ _ _ _ SpaceAfter=No
    1 Do do AUX _ _ 0 root
    2 n't not PART _ _ 1 advmod
    3 . . PUNCT _ _ 1 punct _ SpaceAfter=No
""")


@pytest.fixture
def found(cli, write):
    def found(text, *options):
        result = cli("run", "-l", write("a.txt", "red tape\ndo not\n"), *options, stdin=text)
        assert result.status == 0 and (not result.err or "nothing analyses this plain text" in result.err)
        return result.out

    return found


def without_heads(text):
    return [line.split("\t")[:6] + line.split("\t")[7:] for line in text.split("\n")]


@pytest.mark.parametrize("middle", ["cg", "apertium", "jsonl"])
@pytest.mark.parametrize("options", [[], ["--merge"]])
def test_ranges_and_spaces_survive_another_format(cli, found, middle, options):
    there = cli("run", "--to", middle, stdin=TREEBANK).out
    assert without_heads(found(there, "--to", "conllu", *options)) == without_heads(found(TREEBANK, *options))


@pytest.mark.parametrize("middle", ["cg", "apertium", "jsonl"])
def test_a_range_inside_a_merged_token_does_not_come_back(cli, found, middle):
    back = cli("run", "--to", "conllu", stdin=found(cli("run", "--to", middle, stdin=TREEBANK).out, "--merge")).out
    assert [(token["id"], token["form"]) for token in conllu.parse(back)[1]] == [(1, "Don't"), (2, ".")]
    assert "TextAfter" not in back


@pytest.mark.parametrize("middle", ["cg", "apertium"])
def test_the_labels_of_a_stream_become_labels_and_no_tags(cli, found, middle):
    back = cli("run", "--to", "conllu", stdin=found(TREEBANK, "--to", middle)).out
    assert without_heads(back) == without_heads(found(TREEBANK))


def test_plain_text_keeps_its_contractions_and_spaces_through_json(cli):
    text = "Va al mar,  ya.\n"
    there = cli("run", "--analyser", "embedded:es", "--to", "jsonl", stdin=text).out
    back = cli("run", "--analyser", "embedded:es", "--to", "conllu", stdin=there).out
    assert back == cli("run", "--analyser", "embedded:es", "--to", "conllu", stdin=text).out and "\n2-3\tal\t" in back


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--to", "text"], "red tape,\ntape\n"),
        (["--to", "apertium", "--merge"], "^red tape/red tape<N>$^,/,<CLB>$ ^tape/tape<N>$\n"),
        (["--to", "conllu"], "# text = red tape, tape\n"),
        (["--to", "conllu"], "\tSpaceAfter=No|Mwe=1\n3\t,\t,\tCLB\t_\t_\t_\t_\t_\t_\n"),
        (["--to", "conllu", "--merge"], "# text = red tape, tape\n"),
        (["--merge"], f'\t\t"red tape" N\n{COMMA}:\\n\n'),
    ],
)
def test_lines_that_start_with_a_colon_are_blanks(found, options, expected):
    assert expected in found(GIELLA, *options)


def test_a_blank_inside_a_merged_token_still_tells_that_none_follows(found):
    assert "^red tape/red tape<N>$^,/" in found(f"{RED}: \n{TAPE}{COMMA}", "--merge", "--to", "apertium")


def test_a_word_that_a_rule_adds_does_not_run_into_the_one_before(found, write):
    grammar = write("a.cg3", 'ADDCOHORT ("<x>" "x" X) AFTER ("<It>") ;')
    assert "$ ^x/x<X>$ ^is/" in found("It is.", "-g", grammar, "--to", "apertium")


def test_a_blank_keeps_its_other_characters(found):
    assert "^red/red<A>$ [\\/] ^,/" in found(f"{RED}: / \n{COMMA}", "--to", "apertium")
    assert json.loads(found(f"{RED}: / \n{COMMA}", "--to", "jsonl"))["words"][0]["after"].strip() == "/"


@pytest.mark.parametrize(
    ("markup", "ends"),
    [
        ("</s>\n<s>", True),
        ('<s id="2">', True),
        ("</s>", True),
        ("</p><P>", True),
        ("</text>", True),
        ("# sent_id = 2", True),
        ("<b>", False),
        ("<span>", False),
        ("</strong>", False),
        ("# a note on <s>", False),
    ],
)
def test_sentence_markup_ends_a_sentence(found, write, markup, ends):
    superblank = markup.replace("/", "\\/")
    texts = [f"{RED}{markup}\n{TAPE}", f"^red/red<A>$[{superblank}] ^tape/tape<N>$"]
    for text in texts[: 1 if "note" in markup else 2]:
        assert (found(text) == text) == ends
        assert (found(text, "-g", write("a.cg3", 'DELIMITERS = "<.>" ;')) == text) == ends


def test_rules_alone_look_past_sentence_markup_as_vislcg3_does(cli, write, peer):
    text, grammar = f"<s>\n{RED}</s>\n<s>\n{TAPE}</s>\n", write("a.cg3", "ADD (seen) (N) IF (-1 (A)) ;")
    theirs = subprocess.run([peer("vislcg3"), "-g", grammar], input=text, capture_output=True, text=True).stdout
    assert cli("run", "-g", grammar, stdin=text).out.split() == theirs.split() and "seen" in theirs


@pytest.mark.parametrize(
    "text",
    [
        f"<s>\n{RED}{COMMA}{RED}</s>\n<s>\n{TAPE}" + '"<.>"\n\t"." CLB\n</s>\n',
        "[<s>]^red/red<A>$[<\\/s>]\n[<s>]^tape/tape<N>$^./.<sent>$[<\\/s>]\n",
        "[# text = ? red tape]^?/?<x>$ ^red/red<A>$ ^tape/tape<N>$\n",
        f'\ufeff{RED}"<.>"\n\t"." CLB\n\ufeff{TAPE}{RED}',
    ],
    ids=["cg", "apertium", "comments", "files"],
)
def test_several_processes_end_sentences_in_the_same_places(found, monkeypatch, text):
    monkeypatch.setattr(chunks, "SIZE", 200)
    assert found(text * 20, "--to", "cupt", "-j", 2) == found(text * 20, "--to", "cupt")


@pytest.mark.parametrize("order", [[], ["-l"]])
def test_the_parts_of_a_word_keep_their_order_through_cg_conv(cli, peer, order):
    text = "[<p>]^du/de<pr>+le<det>$ ^au/à<pr>+le<det>$ ^dámelo/dar<vblex>+me<prn>+lo<prn>$\n"
    stream = subprocess.run([peer("cg-conv"), "-a", *order], input=text, capture_output=True, encoding="utf-8").stdout
    assert cli("run", "--to", "apertium", stdin=stream) == (0, text, "")


def test_an_order_that_no_spelling_shows_is_that_of_cg3_with_a_warning(cli):
    result = cli("run", "--to", "apertium", stdin='"<au>"\n\t"le" det\n\t\t"à" pr\n')
    assert result.out == "^au/à<pr>+le<det>$\n" and "<stdin>:1: nothing tells the order" in result.err


@pytest.mark.parametrize("format", [*READABLE, "parsemetsv", "text"])
def test_files_with_byte_order_marks_read_the_same_when_joined(found, write, format):
    def text(word):
        if format in READABLE:
            return "\ufeff" + sample(format, [word])
        return "\ufeff" + (
            f"1\t{word[:4].strip('/')}\t_\t_\n" if format == "parsemetsv" else f"{word[:4].strip('/')}\n"
        )

    def forms(out):
        return [([word["form"] for word in each["words"]], each["mwes"]) for each in map(json.loads, out.splitlines())]

    first, second = text("red/red/A"), text("tape/tape/N")
    assert forms(found(first + second, "--to", "jsonl")) == [(["red"], []), (["tape"], [])]
    assert format == "text" or found(first + second) == found("", write("a", first), write("b", second))
