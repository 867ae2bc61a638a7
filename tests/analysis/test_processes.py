"""Several processes read a plain text as one does."""

import random

import pytest

from lattice.batch import chunks
from tests.analysis.texts import small_pack

PARTS = [
    "She gave it up.",
    "Dr. Lee didn't",
    "gave up des",
    "du 😀",
    "etc. The end!",
    "\n1. She gave",
    "\n- up",
    "« Up. »",
]


@pytest.mark.parametrize("blanks", [[" "], [" ", " ", "\n", "\r\n\r\n", "\x1b[0m "]], ids=["one line", "paragraphs"])
@pytest.mark.parametrize("format", ["table", "csv", "html", "conllu", "jsonl"])
def test_the_output_is_the_same(cli, write, monkeypatch, blanks, format):
    monkeypatch.setattr(chunks, "SIZE", 300)
    dice, parts = random.Random(0), PARTS if len(blanks) > 1 else [part.strip() for part in PARTS]
    text = "".join(dice.choice(parts) + dice.choice(blanks) for _ in range(400))
    arguments = "run", *small_pack(write), "-q", "--to", format, write("a.txt", "\ufeff" + text)
    alone = cli(*arguments)
    assert cli(*arguments, "-j", 2) == alone and "give up" in alone.out
