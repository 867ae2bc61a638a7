"""Bad input gives a message that points at it, and never a traceback."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import lattice
from lattice.text.errors import LatticeError
from tests.formats.samples import HEADER, LEXICON, READABLE, each_format, sample, table

WORD = table("1 a a X")[:-1]
ARC = '"<a>"\n\t"a b" MWE <arc:1:1/2>\n'
MALFORMED = [
    (WORD.replace("\t", ","), "1:1", "CoNLL-U or CG that has been damaged"),
    (WORD + "2\tb\tb\n", "2:5", "this line has 3 columns, not 10"),
    (WORD.replace("\t", " "), "1:1", "this line has 1 column, not 10"),
    (WORD + WORD, "2:1", "ID is `1` where word 2 is due"),
    (WORD + "\n\0" + WORD + WORD, "4:1", "ID is `1` where word 2 is due"),
    (table("1.0 a a X"), "1:1", "ID is `1.0` where word 1 is due"),
    (table("1 a a X _ _ x"), "1:13", "HEAD is `x`"),
    ("# global.columns = ID WORD PARSEME:MWE\n", "1:1", "these columns have no FORM"),
    ("# global.columns = ID FORM NE NE\n", "1:1", "the column `NE` is named twice"),
    ("# global.columns = ID FORM NE\n1\ta\n", "2:3", "this line has 2 columns, not 3"),
    ("# global.columns = FORM ID\na\t2\n", "2:3", "ID is `2` where word 1 is due"),
    ("# global.columns = FORM HEAD\na\tx\n", "2:3", "HEAD is `x`, not a number"),
    (WORD + "# global.columns = ID FORM\n", "2:1", "columns are named inside a sentence"),
    (sample("conllu", ["a/a/X"]) + HEADER, "3:1", "these columns cannot be read as `conllu`"),
    (("# c\n" + WORD).replace("\n", "\r"), "1:4", "carriage return alone"),
    (sample("cg").replace("\n", "\r"), "1:8", "carriage return alone"),
    (("<s>\n" + sample("cg")).replace("\n", "\r"), "1:4", "carriage return alone"),
    ('\t"a" X\n', "1:2", "this reading belongs to no word"),
    ('"<a>"\n\t"a" X\n"<b\n\t"b" X\n', "3:1", "this word form is not closed"),
    ('"<a>"\n<STREAMCMD:EXIT>\n', "2:1", "is not supported"),
    (ARC, "1:1", "arc 1 lacks some of its 2 components"),
    (
        ARC + '"<b>"\n\t"a b" MWE <arc:1:2/2>\n\t"b c" MWE <arc:2:1/2>\n"<c>"\n\t"b c" MWE <arc:2:2/2>\n',
        "1:1",
        "no complete path",
    ),
    ("^a/a<n>$\n ^cat/cat<n>", "2:2", "this word is not closed"),
    ("^a/a<n> ^b/b<n>$", "1:1", "this word is not closed"),
    ("^a/a<n>$ [<b>", "1:10", "this superblank is not closed"),
    ("^a/a<n>$ [<b>\0^b/b<n>$[]", "1:10", "this superblank is not closed"),
    ("^a/a<n>$ ^b/b<n$", "1:10", "a tag in this word is not closed"),
    ("^a/a<n>$\\", "1:9", "ends in a backslash"),
    ("^a/a<n>$\0" * 10_000 + "^b", "1:90001", "this word is not closed"),
    ('{"words": []}\n{"words": [}\n', "2:12", "not valid JSON"),
    ('[{"words": [{"form": "a"}]}]\n', "1:1", "this is a JSON array"),
    ('{\n  "words": [\n  ]\n}\n', "1:2", "not valid JSON"),
    ('```json\n{"words": []}\n```\n', "1:1", "not valid JSON"),
    ('{"words": []}\r{"words": []}\r', "1:14", "carriage return alone"),
    ('{"text": "a"}\n', "1:1", "`words` is missing"),
    ('{"words": [{"form": 1}]}\n', "1:1", "`form` is not a string"),
    ('{"words": [{"form": "\\ud800"}]}\n', "1:1", "half a surrogate pair"),
    ('{"words": [{"form": "a", "head": 1}]}\n', "1:1", "`head` is neither"),
    ('{"version": 2, "words": []}\n', "1:1", "needs a later release"),
    ('{"words": [], "lattice": true, "mwes": [{"parts": [{"position": 0}]}]}\n', "1:1", "position of a word"),
    ('{"words": ' + "[" * 100_000, "1:1", "nested too deeply"),
]


@pytest.mark.parametrize(("text", "where", "message"), MALFORMED, ids=[case[2] for case in MALFORMED])
def test_the_message_points_at_the_fault(cli, write, text, where, message):
    result = cli("run", write("in", text))
    first, shown, caret = result.err.split("\n")[:3]
    assert result.status == 2
    assert first.startswith(f"in:{where}: ") and message in first
    assert shown.split("|")[0].strip() == where.split(":")[0]
    assert caret.strip(" |").startswith("^")


@pytest.mark.parametrize(
    ("format", "text"), [(a, b) for a in READABLE for b in READABLE if a != b], ids=lambda name: name
)
def test_naming_the_wrong_format_is_not_passed_over(cli, format, text):
    result = cli("run", "--from", format, stdin=sample(text))
    assert result.status == 2 or "no word" in result.err


@pytest.mark.parametrize(
    ("options", "message"), [(["--to", "conll"], "Did you mean `conllu`?"), (["--from", "dot"], "can be read")]
)
def test_an_unknown_format_is_answered_with_the_known_ones(cli, options, message):
    result = cli("run", *options)
    assert result.status == 2 and message in result.err and "apertium" in result.err


SPLINTERS = [*'\t\n\r\0 "<>^$/\\[]{}#+-.:,_*019é²', "null", "true", '"<', '>"', "<arc:1:1/1>", "<weight:1>", "[]", ""]
edits = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(SPLINTERS)), min_size=1, max_size=4)


@pytest.fixture(scope="module")
def pack(tmp_path_factory):
    path = tmp_path_factory.mktemp("lexicon") / "a.mwe"
    path.write_bytes(LEXICON.encode())
    return lattice.load(lexicons=[path])


@each_format
@pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
@settings(suppress_health_check=list(HealthCheck))
@given(edits, st.booleans(), st.sampled_from([*READABLE, "dot"]))
def test_damaged_text_is_read_or_refused_with_its_place(pack, format, edits, whole, to):
    text = "".join(analysis.write(format, keep_ambiguous=whole) for analysis in pack.run_text(sample(format)))
    for share, length, splinter in edits:
        start = int(share * len(text))
        text = text[:start] + splinter + text[start + length // 4 * length :]
    try:
        written = [analysis.write(to, keep_ambiguous=whole) for analysis in pack.run_text(text)]
    except LatticeError as error:
        assert error.line and error.column
    else:
        assert all(text.encode() for text in written)


@pytest.mark.parametrize(
    ("text", "may_be_conllu"),
    [
        (WORD, True),
        (WORD.replace("\n", "*\n"), False),
        (WORD.replace("\ta\t", "a\t", 1).replace("\n", "\t1:LVC.full\n"), False),
        (WORD.replace("\n", "\t_\n") + "2" + WORD[1:], False),
    ],
    ids=["no labels", "joined label", "joined form", "second word"],
)
def test_a_missing_tab_in_cupt_is_not_taken_for_conllu(cli, text, may_be_conllu):
    err = cli("run", "--from", "cupt", stdin=text).err
    assert "10 columns, not 11" in err and ("--to cupt" in err) == may_be_conllu
