"""Runs the Basque pack on a very long sentence or a very long text, and exits with 1 if a target is missed.

    python benchmarks/size.py sentence
    python benchmarks/size.py stream

It needs Debian's `time`, `cg3` and `apertium-eu-es`. The stream takes some ten minutes and 1 GB of temporary files.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, cycle, islice
from pathlib import Path

from texts import DATA, as_cg_stream, piped, respelt
from timing import HEADING, LATTICE, Command, compare, cost, scratch, stays_flat

CORPUS = DATA / "parseme/eu/train.cupt"
ANALYSER = "/usr/share/apertium/apertium-eu-es/eu-es.automorf.bin"
RUN: Command = [*LATTICE, "run", "--lang", "eu"]
WORDS, MOST_MEGABYTES = 2000, 500

Row = list[str]  # of CoNLL-U


def conllu(rows: list[Row], head: Callable[[int], int] | None) -> str:
    lines = [
        [str(n), *row[1:6], *([str(head(n)), row[7]] if head else "__"), "_", "_"] for n, row in enumerate(rows, 1)
    ]
    return "".join(["\t".join(line) + "\n" for line in lines]) + "\n"


def apertium(rows: list[Row]) -> str:
    """Each word is analysed by itself, since the analyser would make one token of *lo egin*."""
    return piped("".join([f"{row[1]} \0" for row in rows]), "lt-proc", "-z", "-w", ANALYSER).replace("\0", "")


def cg(rows: list[Row]) -> str:
    return as_cg_stream(apertium(rows))


SHAPES: dict[str, Callable[[list[Row]], str]] = {
    "CoNLL-U, no tree": partial(conllu, head=None),
    "CoNLL-U, each verb under the last": partial(conllu, head=lambda n: n + 1 if n % 2 else n - 2),
    "CoNLL-U, all under one verb": partial(conllu, head=lambda n: 0 if n == 2 else 2),
    "Apertium, ambiguous": apertium,
    "CG, ambiguous": cg,
    "CG, ambiguous, not cut into windows": lambda rows: f"<lattice>\n{cg(rows)}\n</lattice>\n",
}


def sentence_jobs(folder: Path) -> Iterator[bool]:
    rows = [line.split("\t") for line in CORPUS.read_text("utf-8").splitlines() if line[:1].isdigit()]
    ordinary = list(islice([row for row in rows if (row[1] + row[2]).isalpha()], WORDS))
    pair = ["1 lo lo NOUN _ _ _ obj".split(), "2 egin egin VERB _ VerbForm=Part _ conj".split()]
    one, other = folder / "repeated", folder / "ordinary"
    print(HEADING)
    for name, shape in SHAPES.items():
        one.write_text(shape(pair * (WORDS // 2)), "utf-8")
        other.write_text(shape(ordinary), "utf-8")
        yield cost([*RUN, one]).megabytes < MOST_MEGABYTES  # which also fills the cache
        yield compare(name, lambda: [*RUN, one], [*RUN, other], 100, 1)


def stream_jobs(folder: Path) -> Iterator[bool]:
    sentences = [text.splitlines(keepends=True) for text in CORPUS.read_text("utf-8").split("\n\n") if text]
    text = folder / "long.cupt"
    text.write_text("".join(sentences[0]), "utf-8")
    cost([*RUN, text])  # parsing the pack has a peak of its own
    print("| words | time | peak memory |\n|--:|--:|--:|")

    def parts() -> Iterator[tuple[str, int]]:
        for number, lines in zip(count(), cycle(sentences)):
            respelt_lines = [respelt(line, number // len(sentences)) for line in lines]
            yield "".join([*respelt_lines, "\n\n"]), sum([line[0].isdigit() for line in lines])

    yield stays_flat(RUN, text, parts)


def main() -> int:
    jobs = {"sentence": sentence_jobs, "stream": stream_jobs}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=jobs)
    job = jobs[parser.parse_args().job]
    with scratch() as folder:
        return int(not all(list(job(folder))))


if __name__ == "__main__":
    sys.exit(main())
