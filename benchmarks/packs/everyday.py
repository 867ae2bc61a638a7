"""Print how each pack does on its 40 everyday sentences, and which of them it gets wrong.

    python benchmarks/packs/everyday.py [LANG…]

An expression is found if one MWE has more than half of its bracketed words. A literal use is left alone if none has.
"""

from __future__ import annotations

import re
import sys
from collections import Counter
from pathlib import Path

from corpora import LANGUAGES

import lattice


def is_marked(language: str, bracketed: str) -> bool:
    text, words = "", list[set[int]]()
    for number, piece in enumerate(re.split(r"[][]", bracketed)):
        spans = [found.span() for found in re.finditer(r"\w+", piece)] if number % 2 else []
        words += [set(range(len(text) + start, len(text) + stop)) for start, stop in spans]
        text += piece
    found = [{at for span in mwe.spans for at in range(*span)} for mwe in lattice.find(text, lang=language)]
    return any(2 * sum([not own.isdisjoint(word) for word in words]) > len(words) for own in found)


def main() -> None:
    for language in sys.argv[1:] or LANGUAGES:
        lines = (Path(__file__).with_name("everyday") / f"{language}.tsv").read_text("utf-8").splitlines()
        right, all_ = Counter[str](), Counter[str]()
        for use, sentence in [line.split("\t") for line in lines if line and line[0] != "#"]:
            is_right = is_marked(language, sentence) == (use == "figurative")
            right[use], all_[use] = right[use] + is_right, all_[use] + 1
            print("" if is_right else f"wrong, {use}: {sentence}\n", end="", file=sys.stderr)
        print(f"| {language} | {' | '.join([f'{right[use]} of {all_[use]}' for use in ('figurative', 'literal')])} |")


if __name__ == "__main__":
    main()
