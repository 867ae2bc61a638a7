"""Files that have been through a word processor or `cat` mean what the clean ones do."""

import pytest

import lattice
from tests.lexicon_samples import entries

ROWS = "<a b, 0, 1, a, -, a, 1>\n<a b, 0, 2, b, +, b, 1>\n"
HOLDERS = {
    "a.mwe": "a b :\n    ambiguous 12 : {}\nc d :\n    ambiguous 12 : {}\n",
    "a.tsv": "Entry\tSchemas\na b\tambiguous 12 : {}\nc d\tambiguous 12 : {}\n",
    "a.edbl": ROWS + "<a b, 0, 12, -, ({})>\n" + ROWS.replace("a b", "c d") + "<c d, 0, 12, -, ({})>\n",
}


@pytest.mark.parametrize("name", HOLDERS)
@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("–, %", "-, %"),
        ("—, −", "-, -"),
        ("Definite=– or A, %", "Definite=- or A, %"),
        ("“a”, „b“", '"a", "b"'),
        ("‘a’, «\xa0b\u202f»", '"a", "b"'),
        ('“<(a|b), c>”r, “b"', '"<(a|b), c>"r, "b"'),
        ("Case\xa0=\xa0Abs\xa0or\xa0A,\xa0%", "Case=Abs or A, %"),
    ],
)
def test_a_restriction_is_read_as_it_was_meant(write, name, typed, meant):
    found = entries(write(name, HOLDERS[name].format(typed, typed)))
    assert len(found) == 2 and found == entries(write(f"b{name}", HOLDERS[name].format(meant, meant)))


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("a.mwe", "a b c :\n sure connected : %, –, …\n", "a b c :\n sure connected : %, -, ...\n"),
        (
            "a.edbl",
            (ROWS + "<a b, 0, 12, -, (-, %)>").replace("-", "–").replace(" ", "\xa0"),
            ROWS + "<a b, 0, 12, -, (-, %)>",
        ),
        ("a.csv", "Entry,Schemas\na\xa0b,sure\xa0in\xa0order\xa0:\xa0–\n", "Entry,Schemas\na b,sure in order : -\n"),
        ("a.mwe", "a b :\n sure 12 : -, -\nCITATION :\n “a (.)”r => $1 a\n", "a b : , cited-as b a\n sure 12 : -, -\n"),
    ],
)
def test_other_parts_of_a_lexicon_are_read_as_they_were_meant(write, name, typed, meant):
    assert entries(write(name, typed)) == entries(write(f"b{name}", meant))


def test_words_keep_their_dashes_and_quotes(write):
    (entry,) = entries(write("a.mwe", 'a – “b” :\n sure 123 : "–", -, "“b”"\n'))
    assert entry.form == "a – “b”" and entry.schemas[0].restrictions[0].node.text == '"–"'


def test_a_pattern_may_have_curly_quotes(write):
    pack = lattice.load(lexicons=[write("a.mwe", "PATTERN p : category X\n    “a” “b.”\n")])
    assert [mwe.category for mwe in pack.run_words([lattice.Word("a"), lattice.Word("b.")]).mwes] == ["X"]


@pytest.mark.parametrize(
    ("option", "name", "text", "place"),
    [
        ("-l", "a.mwe", "a b :\n sure 1–2 : -, -\n", "2:8"),
        ("-l", "a.mwe", 'a b :\n sure 12 : "a”, -\n', "2:12"),
        ("-l", "a.mwe", "a b :\n sure 12 : – or A, -\n", "2:12"),
        ("--weights", "a.weights", "READING (“a” n) 1\n", "1:10"),
        ("--weights", "a.weights", "READING (n) –1\n", "1:13"),
    ],
)
def test_what_cannot_be_told_is_an_error_at_its_place(cli, write, option, name, text, place):
    status, _, err = cli("run", option, write(name, text))
    assert status == 2 and err.startswith(f"{name}:{place}: ")


@pytest.mark.parametrize(
    ("option", "name", "parts"),
    [
        ("-l", "a.txt", ["x y\n", "a b\n"]),
        ("-l", "a.mwe", ["CLASS c :\n sure in order : -\n", "# Mine\n", "CLASS d : c\n", "a b : d\n"]),
        ("-l", "a.edbl", [ROWS.rstrip(), "<a b, 0, 12, +, (-, -)>\n"]),
        ("-l", "a.dic", ["x y,.N\n", "", "a b,.N\n"]),
        ("--weights", "a.weights", ["VERSION 1\n", "VERSION 1\nREADING (v) 5\n"]),
        ("-g", "a.cg3", ["LIST V = v ;", "LIST N = n ;\n", "SELECT V ;\n"]),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_that_each_have_a_byte_order_mark_may_be_joined(cli, write, option, name, parts, encoding):
    command, text = ["run", "--to", "cg", "--merge", option], "^a/a<n>/a<v>$ ^b/b<n>$\n"
    clean = cli(*command, write(name, "".join(parts)), stdin=text)
    assert clean.status == 0 and not clean.err and ("<mwe>" in clean.out or '"a" n' not in clean.out)
    assert cli(*command, write(name, b"".join([part.encode(encoding) for part in parts])), stdin=text) == clean
