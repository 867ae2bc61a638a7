"""Learning from uses that are labelled as figurative or literal."""

from pathlib import Path

import pytest

import lattice
from lattice.text.errors import LatticeWarning
from lattice.tools.learn import labelled_uses

HEADINGS = "idiom\tuse\twords\tsentence\n"
PEOPLE = [f"{title} {name}" for title in ("Mr", "Ms", "Dr") for name in "Abel Baker Cole Dean Ford Gray Hill".split()]
ROWS = [f"at sea\tfigurative\t5,6\t{who} was all at sea today." for who in PEOPLE]
ROWS += [f"at sea\tliteral\t5,6\t{who} was living at sea level." for who in PEOPLE]
ROWS += [f"kick the bucket\tfigurative\t3,5\t{who} kicked the bucket." for who in PEOPLE]
ROWS += [f"in the pond\tliteral\t4,6\t{who} swam in the pond." for who in PEOPLE]


@pytest.fixture
def learned(cli, write):
    def learned(text, *options):
        Path("base").mkdir(exist_ok=True)
        write("base/list.txt", "in the pond\n")
        return cli("learn", write("uses.tsv", text), "--pack", "base", "-o", "pack", *options)

    return learned


def test_it_lists_the_idioms_and_tells_their_literal_uses(learned, root, cli):
    Path("base").mkdir()
    for name in "tokens.analyser", "learned.analyser":
        (Path("base") / name).write_bytes((root / "lexicon/en" / name).read_bytes())
    result = learned(HEADINGS + "\n".join(ROWS) + "\n")
    assert result.status == 0, result.err
    assert "2 entries" in result.err and f"{len(ROWS)} labelled uses" in result.err
    pack = lattice.load(pack="pack")
    texts = ["I am all at sea now.", "It lies at sea level.", "She kicks the bucket.", "We sat in the pond."]
    found = [[(mwe.lemma, mwe.category) for mwe in own] for own in pack.find(texts)]
    assert found == [[("at sea", "AdvID")], [], [("kick the bucket", "VID")], []]
    assert cli("test", "--pack", "pack").status == 0


@pytest.mark.parametrize(
    "text",
    [
        "\ufeffIdiom\tUse\tWords\tSentence\r\nat sea\tFigurative\t3, 4\tI am at sea.\r\n\r\n",
        'sentence\tnote\twords\tuse\tidiom\n"""I am at sea"""\t\t3,4\tidiomatic\tat sea\n',
    ],
)
def test_it_reads_the_table_as_a_spreadsheet_saves_it(learned, text):
    assert learned(text).status == 0
    assert "\nat sea : " in Path("pack/learned-idioms.mwe").read_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("idiom\twords\tsentence\n", "uses.tsv:1: this table has no column `use`"),
        (HEADINGS, "there is no labelled use here"),
        (HEADINGS + "at sea\tliterl\t1,2\tat sea\n", "uses.tsv:2:1: `literl` is not a use"),
        (HEADINGS + "at sea\tliteral\t1,3\tat sea\n", "uses.tsv:2:1: `1,3` does not number words of this sentence"),
        (HEADINGS + "at sea\tliteral\t1,2\n", "uses.tsv:2:1: this row has 3 cells"),
        (HEADINGS + "at sea\tfigurative\t1,2\tno such words\n", "no entry matches the labelled words"),
    ],
)
def test_a_faulty_table_is_refused_with_its_line(learned, text, message):
    result = learned(text)
    assert result.status != 0 and message in result.err
    assert not Path("pack").exists()


@pytest.mark.parametrize(
    "table",
    [
        'idiom\tuse\twords\tsentence\nat sea\tliteral\t3,4\t" Born at sea "\nat sea\tnone\t1\tAt sea\n',
        'My uses;;;\n;;;\nSentence;Idiom;Use;Words\n""" Born at sea """;at sea;literal;3,4\nAt sea;at sea;none;1\n',
        ',idiom,use,words,sentence\n0,at sea,literal,"3,4",""" Born\nat sea """\n1,at sea,none,1,At sea\n',
    ],
)
def test_a_table_of_uses_may_be_any_export_and_loses_only_its_bad_rows(write, table):
    with pytest.warns(LatticeWarning, match=rf"a.csv:{table.count(chr(10))}:1: `none` is not a use"):
        assert list(labelled_uses.rows_of(write("a.csv", table), None)) == [
            ("at sea", False, (2, 3), '" Born at sea "'.split())
        ]
    assert labelled_uses.has_uses("a.csv")
