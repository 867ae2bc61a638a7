"""Runs each shipped pack on one sentence, once it is cached, and exits with 1 if a target is missed.

    python benchmarks/start.py
    python benchmarks/start.py de fr --rounds 3

The sentence comes as CoNLL-U, and as plain text for the embedded analyser. It needs Debian's `time`.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from timing import HEADING, IMPORTS, LATTICE, Command, compare, cost, scratch

MOST_IMPORTS, MOST_MEGABYTES = 3, 250
SENTENCES = {
    "de": "Am Ende hat sie zum Beispiel den Nagel auf den Kopf getroffen .",
    "en": "As soon as he came , she spilled the beans about the credit card .",
    "es": "Sin embargo , su hermano metió la pata en la rueda de prensa .",
    "eu": "Hala ere , haurrak lo egin zuen eta amak erabakia hartu zuen .",
    "fr": "Le premier ministre est tombé dans les pommes tout à coup .",
    "pl": "Na przykład wczoraj podjął decyzję i rzucił okiem na kartę kredytową .",
    "pt": "No entanto , ele pisou na bola no fim de semana .",
}


def starts(lang: str, folder: Path, rounds: int) -> Iterator[bool]:
    tokens, text = folder / f"{lang}.conllu", folder / f"{lang}.txt"
    rows = [f"{n}\t{word}\t{word.lower()}\tX" + "\t_" * 6 for n, word in enumerate(SENTENCES[lang].split(), 1)]
    tokens.write_text("\n".join([*rows, "\n"]), "utf-8")
    text.write_text(SENTENCES[lang].replace(" ,", ",").replace(" .", ".\n"), "utf-8")
    for name, sentence in [("CoNLL-U", tokens), ("plain text", text)]:
        run: Command = [*LATTICE, "run", "--lang", lang, sentence]
        cost(run)  # which compiles the code and fills the cache
        yield compare(f"`{lang}`, {name}", partial(list, run), IMPORTS, MOST_IMPORTS, rounds)
        yield cost(run).megabytes < MOST_MEGABYTES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("langs", nargs="*", metavar="LANG", help=f"some of {', '.join(SENTENCES)}; all by default")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    if unknown := set(options.langs) - set(SENTENCES):
        parser.error(f"there is no pack for `{min(unknown)}`")
    print(HEADING)
    with scratch() as folder:
        met = [each for lang in options.langs or SENTENCES for each in starts(lang, folder, options.rounds)]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
