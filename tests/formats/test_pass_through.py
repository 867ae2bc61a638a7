"""What a run does not change comes out byte for byte."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice import formats
from lattice.formats.options import FormatOptions
from lattice.formats.writing import render
from lattice.text.errors import LatticeError
from lattice.text.sources import Source
from tests.formats.samples import HEADER, READABLE, sample, table

pytestmark = pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")

ODD_ROWS = table("""
    # text = odd
    1-2 al
    1 a a ADP
    2 el el DET
    2.1 gone go VERB _ _ _ _ 1:conj
    3 New~York New~York PROPN _ _ _ _ _ MWE=New_York|MWEPOS=PROPN
    4 _ _ SYM
    5 # # SYM
    6 ^/$ ^/$ SYM
""")
UNCHANGED = {
    "conllu": [
        ODD_ROWS,
        ODD_ROWS[:-1],
        ODD_ROWS[:-2],
        ODD_ROWS.replace("\n", "\r\n"),
        "\ufeff" + ODD_ROWS,
        "\n" + ODD_ROWS + "\n \n" + ODD_ROWS + "# the end",
        ODD_ROWS + "\0" + ODD_ROWS[:-1] + "\0" + ODD_ROWS[:-2] + "\0",
        table("1 ^/$ x X"),
        table("# text = ^a/b$\n1 a a X _ _ 2\n2 b b X _ _ 1"),
        table("1 a a X").replace("a", "a\u2028\x85\x0c"),
        "# note = only a comment\n",
    ],
    "cupt": [sample("cupt"), sample("cupt").removeprefix(HEADER), sample("cupt").replace("\n", "\r\n"), HEADER],
    "cg": [
        '"<">"\n\t""" PUNCT\n',
        '"<New York>" <static>\n    "New York"  PROPN   Sg \n',
        'text\n"<a>"\n\t"a" X\n<p>\n\n"<b>"\n"<c>"\n\t"c" X\nmore',
        '"<a>"\n\t"a" X\n\tno reading\n"<b>"\n\t"b" X',
        '"<a>"\r\n\t"a" X #1->0\r\n\t\t"b" Y\r\n\t"a" Z #1->0\r\n;\t"a" W REMOVE:1\r\n',
        '"<a>"\n\t"a" X\n"<not a word\n"<.>"\n\t"." X\0"<b>"\n\t"b" X\n<STREAMCMD:FLUSH>\n\0',
        '<lattice id="a">\n"<.>"\n"<b>"\n</lattice>\n\0<lattice>\n"<.>"\n"<b>"\n</lattice>\n',
    ],
    "apertium": [
        r"^\@/\@<sym>$ ^a\/b/a\/b<n>$ ^$ ^x/<det>$",
        "^gave up/give<vblex><past># up$ ^al/a<pr>+el<det>$\n",
        r"[<p>]^a/a<n>/a<v>$[<b>\]^no/word$]\^ [[t:i:x1]]^b/*b$[[/]]^./.<sent>$[" + "\n]",
        "^a/a<n>/¬a<v><REMOVE:1>$ ^¬/¬<sym>$",
        "^a<n>$ ^b<v><past>$",
        "# ^Title/title<n>$\n",
        "^a/a<n>$\0\0[]\0^./.<sent>$\0",
        "[<p>]\0",
    ],
}
CASES = [(format, text) for format, texts in UNCHANGED.items() for text in texts]


@pytest.mark.parametrize(("format", "text"), CASES)
def test_awkward_text_is_detected_and_unchanged(cli, write, format, text):
    lexicon = write("a.txt", "never there\n")
    assert formats.detect(Source("a", [text])) == format
    assert cli("run", "--keep-ambiguous", stdin=text)[:2] == (0, text)
    assert cli("run", "--keep-ambiguous", "-l", lexicon, stdin=text)[:2] == (0, text)


def test_every_corpus_keeps_its_ten_columns_and_comments(shared):
    def ten_columns(text):
        return [line.rpartition("\t")[0] if line[:1].isdigit() else line for line in text.split("\n")]

    paths = [*shared.rglob("*.cupt"), *shared.rglob("*.conllu")]
    assert paths
    for path in paths:
        text = path.read_bytes().decode()
        out = "".join(render(formats.read(Source.open(path), None, FormatOptions()), None, FormatOptions()))
        assert out == text or (path.suffix == ".cupt" and ten_columns(out) == ten_columns(text)), path


def test_a_treebanks_own_mwe_keys_stay(cli, write):
    out = cli("run", "-l", write("a.txt", "New York _\n"), stdin=ODD_ROWS).out
    assert "\tMWE=New_York|MWEPOS=PROPN|Mwe=1:MWE|MweLemma=New York _\n" in out
    assert cli("run", "-l", write("b.txt", "never there\n"), stdin=out).out == ODD_ROWS


def test_ranges_and_empty_nodes_are_no_words_of_a_gap(cli, write):
    text = table("1 a a X\n1.1 e e X\n2-3 bc\n2 b b X\n3 c c X")
    out = cli("run", "-l", write("a.txt", "a b\n"), "--to", "cupt", stdin=text).out
    assert [line.rpartition("\t")[2] for line in out.split("\n")[3:8]] == ["1:MWE", "*", "*", "1", "*"]


def test_heads_in_a_cycle_do_not_stop_a_match(cli, write):
    text = table("1 a a X _ _ 2\n2 b b X _ _ 1")
    assert "Mwe=1:MWE" in cli("run", "-l", write("a.txt", "a b\n"), stdin=text).out


def test_indented_lines_that_are_no_readings_give_one_warning(cli):
    err = cli("run", stdin='"<a>"\n\t"a" X\n\toops\n [<b>]\n' * 3).err
    assert err.startswith("warning: <stdin>:3:2: this indented line") and err.count("warning") == 1


@pytest.mark.parametrize("to", [None, *formats.names(readable=True), "dot"])
def test_empty_input_gives_empty_output(cli, to):
    assert cli("run", *(["--to", to] if to else [])) == (0, "", "")


def outcome(pieces):
    try:
        sentences = list(formats.read(Source("a", pieces), None, FormatOptions()))
    except LatticeError as error:
        return error.message, error.line, error.column
    return [
        (s.format, s.id, s.before, s.flush, [(w.form, w.readings, w.source, w.after, w.line) for w in s.words])
        for s in sentences
    ]


TEXTS = [text for _, text in CASES] + [sample(format) for format in READABLE]
TEXTS += [text[:-9] for text in TEXTS]


@pytest.mark.parametrize("text", TEXTS)
def test_text_may_arrive_a_character_at_a_time(text):
    assert outcome(list(text)) == outcome([text])


@given(st.sampled_from(TEXTS), st.lists(st.integers(0, 200), max_size=8))
def test_text_may_be_cut_anywhere(text, cuts):
    cuts = [0, *sorted(cuts), None]
    assert outcome([text[start:stop] for start, stop in zip(cuts, cuts[1:], strict=False)]) == outcome([text])
