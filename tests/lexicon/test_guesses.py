"""What an entry says of its components' own analyses."""

import pytest

LEXICON = """CLASS verb : , inflects last, guess 1 n sg
    ambiguous 12 : -, v
    ambiguous 12 : -, %
txapela/txapel egin : verb
beldur izan : verb, parse apart
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "^Txapela/*Txapela$ ^egin/egin<v>/egin<n>$",
            "^Txapela/txapel<n><sg><mwe:1:MWE:txapela egin>$ ^egin/egin<v><mwe:1>$",
        ),
        ("^txapela/txapel<adj>$ ^egin/*egin$", "^txapela/txapel<adj><mwe:1:MWE:txapela egin>$ ^egin/*egin<mwe:1>$"),
        ("^txapela/*txapela$ ^ez/ez<adv>$", "^txapela/*txapela$ ^ez/ez<adv>$"),
    ],
)
def test_only_an_unknown_word_in_the_mwe_gets_the_guess(cli, write, text, expected):
    assert cli("run", "-l", write("l.mwe", LEXICON), stdin=text).out == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("^idi/*idi$ ^proba/proba<n>$", "^idi/idi<n><mwe:"),
        ("^idi-probak/idi-proba<n>$", "^idi-probak/idi-proba<n><mwe:"),
    ],
)
def test_the_variants_of_a_line_have_the_guess_and_the_schema_of_its_class(cli, write, text, expected):
    lexicon = 'NOTATION :\n    "(.+)-(.+)"r => $0 | $1 $2\n'
    lexicon += "idi-proba : , notation dictionary, guess 1 n\n    ambiguous in order : -, ..., ~\n"
    assert cli("run", "-l", write("l.mwe", lexicon), stdin=text).out.startswith(expected)


def test_rules_see_which_entries_stay_apart(cli, write):
    arguments = ["run", "-l", write("l.mwe", LEXICON), "-g", write("g.cg3", "REMOVE (<separate>) ;")]
    out = cli(*arguments, stdin="^beldur/beldur<n>$ ^izan/izan<v>$ ^txapela/txapel<n>$ ^egin/egin<v>$").out
    assert "txapela egin" in out and "beldur izan" not in out


@pytest.mark.parametrize(
    ("property", "message"),
    [("parse yes", "`apart` or `whole`"), ("guess n", "and then tags"), ("guess 3 n", "from 1 to 2")],
)
def test_a_faulty_property(cli, write, property, message):
    result = cli("run", "-l", write("l.mwe", f"a b : , {property}\n    sure 12 : -, -\n"), stdin="^a/a<n>$")
    assert result.status == 2 and "l.mwe:1:" in result.err and message in result.err
