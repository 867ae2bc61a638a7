"""`lattice lexicon`."""

import json
import os

import pytest

from tests.lexicon_samples import PAPER, RICH


@pytest.fixture
def lexicon(cli, write):
    write("rich.mwe", RICH)
    return lambda line: cli("lexicon", *line.split())


@pytest.mark.parametrize(
    "line",
    [
        "convert rich.mwe -o a.db",
        "convert rich.mwe a.db",
        "export -l rich.mwe --output a.db",
        "convert . -o a.db",
        "convert --pack . rich.mwe a.db",
        "convert rich.mwe --to SQLite -o a.db",
    ],
)
def test_the_ways_to_say_convert(lexicon, line):
    assert lexicon(line) == (0, "", "a.db: converted 9 entries, 2 classes, 8 other statements\n")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("convert rich.mwe", "there is no output"),
        ("convert rich.mwe rich.mwe", "there is no output"),
        ("convert -o a.db", "there is no lexicon"),
        ("convert rich.mwe -o a.xlsx", "Write a .csv file"),
        ("convert rich.mwe -o a.sqlte", "Did you mean `.sqlite`?"),
        ("convert rich.mwe -o a", "cannot tell the format"),
        ("convert rich.mwe -o none/a.db", "cannot write it"),
        ("convert rich.mwe -o a.db --separator ;", "is for CSV"),
        ("convert rich.mwe -o a.db --to csv", "would be read as"),
        ("convert --lang eu -o a.db --alone", "writes one lexicon"),
        ("lookup rich.mwe", "no word"),
        ("stats", "there is no lexicon"),
    ],
)
def test_bad_usage_writes_nothing(lexicon, line, message):
    status, _, err = lexicon(line)
    assert status == 2 and message in err and os.listdir() == ["rich.mwe"]


@pytest.mark.parametrize(
    ("words", "forms"),
    [
        ("LO egin", ["lo egin", "lo egin"]),
        ("ukan", ["nahi izan"]),
        ("*edun", ["nahi izan"]),
        ("d’", ["panne d'essence", "tomber panne d'essence"]),
        ("lan nahi", ["lan egin", "nahi izan"]),
    ],
)
def test_lookup_by_canonical_form_component_or_lemma(lexicon, words, forms):
    assert [each["entry"] for each in json.loads(lexicon(f"lookup rich.mwe {words} --json").out)] == forms


def test_lookup_shows_the_place_and_the_schemas(lexicon):
    assert lexicon("lookup -l rich.mwe lan").out.splitlines() == [
        "lan egin  (rich.mwe:37)",
        "    lan egin : light verb, inflects 1 2",
        "    category LVC.full, tags VERB <bare> <overlap:VID>, inflects 1 2, no passive",
        '    ambiguous 1*2 2*1 : Bare or "#", %',
        "    ambiguous object(2,1) else 1?2 21 : %, %",
    ]
    assert lexicon("lookup rich.mwe nahii") == (1, "", "no entry has `nahii`. Did you mean `nahi`?\n")


@pytest.mark.parametrize("word", ["July", "acid", "26"])
def test_lookup_names_the_pattern_that_has_a_word(lexicon, write, word):
    write("p.mwe", "PATTERN a : category A\n  x <b>\nPATTERN b :\n  (july | %acid)? /[0-9]+/\n")
    message = f"no entry has `{word}`. It is matched by `PATTERN b` (p.mwe:3), and patterns are not shown here.\n"
    assert lexicon(f"lookup p.mwe {word}") == (1, "", message)


def test_a_lexicon_does_not_take_the_place_of_one_that_it_relies_on(lexicon, write, tmp_path):
    status, _, err = lexicon(f"convert {write('a.mwe', 'INCLUDE rich.mwe')} --alone -o rich.mwe")
    assert status == 2 and "written too" in err and (tmp_path / "rich.mwe").read_text(encoding="utf-8") == RICH


def test_the_papers_statistics(lexicon, write):
    write("a.edbl", PAPER)
    write("b.mwe", "a b :\n  sure 12 : -, -\nc d :\n  sure 12 : -, %\n  ambiguous 21 1?2 2?1 : -, %\n")
    write("c.txt", "e f\n")
    figures = json.loads(lexicon("stats a.edbl b.mwe c.txt --json").out)
    groups = [list(figures[f"{name}_ambiguous"].values()) for name in ("never", "sometimes", "always")]
    assert groups == [[2, 0.5, 4, 2, 0, 1, 1], [1, 0.25, 4, 4, 3, 0, 1], [1, 0.25, 1, 1, 1, 1, 1]]
    assert figures["by_schemas"] == {"1": 2, "3": 1, "4": 1}
    assert (
        lexicon("stats a.edbl b.mwe c.txt").out.splitlines()[1].split()[:6] == "never ambiguous 2 50.0% 4 2.00".split()
    )


def test_an_empty_lexicon(lexicon, write):
    write("empty.mwe", "")
    for line in "convert empty.mwe a.db", "convert a.db a.csv", "convert a.csv a.edbl", "stats a.db":
        assert lexicon(line).status == 0


@pytest.mark.parametrize(
    ("query", "forms"),
    [
        ("chuva", ["guarda-chuva", "abrir guarda-chuva"]),
        ("abrir chuva", ["abrir guarda-chuva"]),
        ("água", ["copo d’água"]),
        ("chu", []),
    ],
)
def test_lookup_finds_a_word_inside_a_component(cli, write, query, forms):
    files = write("a.dic", "guarda-chuvas,guarda-chuva.N:mp\n"), write("b.txt", "abrir guarda-chuva\ncopo d’água\n")
    found = json.loads(cli("lexicon", "lookup", *files, query, "--json").out)
    assert sorted([each["entry"] for each in found]) == sorted(forms)
