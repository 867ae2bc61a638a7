"""`lattice count`."""

import csv
import io
import os
import pickle
from collections import Counter
from pathlib import Path

import pytest

from lattice.batch import chunks
from lattice.formats.reports.passages import FoundMwe, Passage
from lattice.tools.count.frequencies import Frequencies
from tests.prose import at_terminal, write_pack

FILES = {
    "texts/a.txt": "We give up. Give up! They give it up.\n\nBy the way, no.\n",
    "texts/b.txt": "Nothing here.\nYou give up, and take off.\n",
    "texts/empty.txt": "",
}
TABLE = """\
count  expression  category  split  files  variants
    4  give up     VPC.full    25%      2  give up (3), give … up (1)
         We [give up].  texts/a.txt:1
         They [give] it [up].  texts/a.txt:1
    1  by the way  FIXED        0%      1  By the way (1)
         [By the way], no.  texts/a.txt:3
    1  take off    VPC.full     0%      1  take off (1)
         You give up, and [take off].  texts/b.txt:2

6 occurrences of 3 expressions in 29 words from 3 files.
"""


@pytest.fixture
def pack(write):
    for name, text in FILES.items():
        write(name, text)
    return write_pack(write)


@pytest.fixture
def count(cli, pack):
    def count(*arguments, stdin=""):
        result = cli("count", *pack, *arguments, stdin=stdin)
        assert (result.status, result.err) == (0, "")
        return result.out

    return count


def rows(out):
    return list(csv.DictReader(io.StringIO(out)))


def test_the_table_and_a_concordance_that_prefers_new_variants(count):
    assert count("texts", "--concordance", 2) == TABLE


def test_the_csv(count):
    assert rows(count("texts", "--to", "csv", "--concordance", 1))[0] == {
        "expression": "give up",
        "category": "VPC.full",
        "count": "4",
        "per_million": "137931.0",
        "split": "1",
        "split_share": "0.25",
        "files": "2",
        "top_files": "texts/a.txt (3) | texts/b.txt (1)",
        "variant_count": "2",
        "variants": "give up (3) | give … up (1)",
        "context_1": "We [give up].",
        "place_1": "texts/a.txt:1",
    }


def test_the_counts_are_those_of_a_run(cli, count, pack):
    found = Counter([row["expression"] for row in rows(cli("run", *pack, "texts", "--to", "csv").out)])
    assert {row["expression"]: int(row["count"]) for row in rows(count("texts", "--to", "csv"))} == found


@pytest.mark.parametrize(
    ("options", "listed"),
    [
        (["--top", 2], ["give up", "by the way"]),
        (["--min-frequency", 2], ["give up"]),
        (["--categories", "VPC"], ["give up", "take off"]),
        (["--expression", "Take  off", "--expression", "by the way"], ["by the way", "take off"]),
    ],
)
def test_choosing_what_is_listed(count, options, listed):
    assert [row["expression"] for row in rows(count("texts", "--to", "csv", *options))] == listed


def test_a_misspelt_expression_is_reported(cli, pack):
    err = cli("count", *pack, "texts", "--expression", "take of").err
    assert err == "warning: `take of` was not found in this corpus\nDid you mean `take off`?\n"


def test_a_file_that_is_named_twice_counts_once(count):
    assert count("texts", "./texts/a.txt") == count("texts")


def test_plain_and_analysed_files_make_one_corpus(cli, count, pack, write):
    analysed = write("a.cupt", cli("run", *pack, "texts/a.txt", "--to", "cupt").out)
    assert count(analysed, "texts/b.txt", "texts/empty.txt", "--concordance", 0) == count("texts", "--concordance", 0)


@pytest.mark.parametrize("to", ["table", "csv", "html"])
def test_several_processes_count_what_one_does(count, write, monkeypatch, to):
    monkeypatch.setattr(chunks, "SIZE", 600)
    write("texts/long.txt", "".join(FILES.values()) * 50)
    assert count("texts", "--to", to, "-j", 2) == count("texts", "--to", to)


def test_a_named_analyser_reads_the_text(count, write):
    command = r"sed -E 's/([A-Za-z]+)/^\1\/\1<x>$/g; s/\/quit</\/give</'"
    lexicon = write("more.txt", "give in\n")
    assert "quit in (1)" in count("-l", lexicon, "--analyser", command, stdin="We quit in time")


@pytest.mark.parametrize("to", ["table", "html"])
def test_an_empty_corpus(count, to):
    assert "No expressions were found in 0 words." in count("texts/empty.txt", "--to", to)


def test_users_text_is_no_formula_and_steers_no_terminal(count):
    text = "=A1 \x1b[2J we give up."
    assert rows(count("--to", "csv", stdin=text))[0]["context_1"] == "'=A1 \ufffd[2J we [give up]."
    assert "\x1b" not in count(stdin=text)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("texts --to cupt", "cannot be written as `cupt`"),
        ("texts --top -1", "`--top` takes a number from 0"),
        ("texts -j -1", "number of processes"),
        ("texts/a.txt -o texts/a.txt", "cannot be written too"),
        ("texts -o pack/a.mwe", "cannot be written too"),
        ("texts nowhere -o out.csv", "nowhere: cannot read it"),
    ],
)
def test_bad_usage_writes_nothing(cli, pack, line, said):
    result = cli("count", *pack, *line.split())
    assert result.status == 2 and said in result.err and sorted(os.listdir()) == ["pack", "texts"]
    assert Path("texts/a.txt").read_text() == FILES["texts/a.txt"]


def test_a_malformed_sentence_stops_the_count_or_is_left_out(cli, pack, write):
    name = write("a.conllu", "1\tbroken\n\n" + cli("run", *pack, "texts/a.txt", "--to", "conllu").out)
    assert cli("count", *pack, "--from", "conllu", name).status == 2
    passed = cli("count", *pack, "--from", "conllu", name, "--pass-malformed")
    assert "4 occurrences" in passed.out and "a.conllu:1" in passed.err


def test_a_terminal_gets_the_top_of_the_list_and_a_summary(pack, write):
    pairs = [f"{letter}x {letter}y" for letter in "abcdefghijklmnopqrstuvwxyz"]
    line = "count", *pack, "-l", write("more.txt", "\n".join(pairs)), write("a.txt", ", ".join(pairs))
    shown = at_terminal(*line, columns=80, NO_COLOR="1")
    assert "1 sentence, 77 words, 26 MWEs in" in shown and "The list shows 20 of them.\n`--top 0` lists" in shown
    assert max(map(len, shown.splitlines())) <= 80


def test_what_is_held_does_not_grow_with_the_corpus():
    def held(files):
        frequencies = Frequencies(3)
        for number in range(files):
            text = f"We give {number:05} up."
            find = FoundMwe("give up", "VPC", None, True, ((3, 7), (14, 16)))
            frequencies.add(Passage(text, (find,), f"{number:05}.txt"))
        return len(pickle.dumps(frequencies))

    assert held(3000) == held(300)


@pytest.fixture
def page(count, reader, tmp_path, write):
    write("texts/<b>.txt", "<img src=x.png> They take off. We take off.")
    count("texts", "-o", "page.html")
    return reader.open(tmp_path / "page.html")


def test_an_expression_on_the_page_unfolds(page):
    assert page.texts("tbody tr")[1:] == ["take off VPC.full 3 66,666.7 0% 2", "by the way FIXED 1 22,222.2 0% 1"]
    page.click("summary", "take off")
    assert page.texts(".more p") == ["Variants take off (3)", "In 2 of 4 files texts/<b>.txt (2), texts/b.txt (1)"]
    assert page.texts(".line")[0] == "<img src=x.png> They take off." and page.texts("mark") == ["take off"] * 3


def test_the_page_sorts_and_filters(page):
    page.click("th button", "Expression")
    assert page.texts("summary") == ["by the way", "give up", "take off"]
    page.click("th button", "Count")
    assert page.texts("summary") == ["give up", "take off", "by the way"]
    page.find("#category").send_keys("VPC")
    assert page.texts("summary") == ["give up", "take off"]
    page.find("#search").send_keys("TÁKE")
    assert (page.texts("summary"), page.text("#matching")) == (["take off"], "1 of 3")
