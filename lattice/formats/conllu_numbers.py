"""New CoNLL-U numbers for a sentence to which a rule added words, or from which it took some."""

from __future__ import annotations

import re
from collections import defaultdict

from ..model.sentence import Sentence

Row = list[str]  # the ten cells of a line

_LINK = re.compile(r"([0-9.]+)(:.*)")


def renumbered(sentence: Sentence, words: list[Row], others: list[Row]) -> list[Row]:
    """The rows of the words, with each range before its first word and each empty node after its word."""
    numbers = {word.id: number for number, word in enumerate(sentence.words, 1) if word.id}
    names = {"0": "0"} | {str(old): str(new) for old, new in numbers.items()}
    ranges: dict[int, list[Row]] = defaultdict(list)
    nodes: dict[int, list[Row]] = defaultdict(list)
    for row in others:
        first, mark, second = re.split(r"([-.])", row[0])
        if mark == ".":
            host = max([new for old, new in numbers.items() if old <= int(first)], default=0)
            nodes[host].append(row)
            name = f"{host}.{len(nodes[host])}"
            names[row[0]], row[0] = name, name
        elif len(inside := [new for old, new in numbers.items() if int(first) <= old <= int(second)]) > 1:
            row[0] = f"{inside[0]}-{inside[-1]}"
            ranges[inside[0]].append(row)
    rows = nodes[0]
    for number, (row, head) in enumerate(zip(words, sentence.heads(), strict=True), 1):
        # The CG stream writes a word with no head as its own head.
        row[0], row[6] = str(number), "_" if head is None or head + 1 == number else str(head + 1)
        rows += [*ranges[number], row, *nodes[number]]
    for row in rows:
        links = filter(None, map(_LINK.fullmatch, row[8].split("|")))
        row[8] = "|".join([names[link[1]] + link[2] for link in links if link[1] in names]) or "_"
    return rows
