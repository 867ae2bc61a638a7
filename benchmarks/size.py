"""Runs a very long text or a very large lexicon, and exits with 1 if a target is missed.

    python benchmarks/size.py stream
    python benchmarks/size.py lexicon

It needs Debian's `time`. The stream takes some ten minutes and 1 GB of temporary files, and the lexicons some five
minutes.
"""

from __future__ import annotations

import argparse
import statistics
import sys
from collections.abc import Iterator
from itertools import count, cycle
from pathlib import Path

from large_lexicons import CLASSES, KINDS, expressions
from long_sentences import Token, conllu
from texts import DATA, respelt
from timing import IMPORTS, LATTICE, Command, cost, scratch, stays_flat

CORPUS = DATA / "parseme/eu/train.cupt"
RUN: Command = [*LATTICE, "run", "--lang", "eu"]
ENTRIES, MOST_IMPORTS = 500_000, 30  # a cold load may take so many times as long as `import lark, networkx`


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


def lexicon_jobs(folder: Path) -> Iterator[bool]:
    """Each run must find the last entry of the large file, so that no time is saved by leaving any out."""
    listed, classes, sentence = expressions(ENTRIES), folder / "classes.mwe", folder / "one.conllu"
    output, edits = folder / "found.cupt", count()
    writing: Command = ["--to", "cupt", "-o", output]
    sentence.write_text(conllu([Token(word, word, "NOUN", "_", "_", 0, "_") for word in listed[-1]], False), "utf-8")

    def timed(lexicon: Path, is_edited: bool) -> tuple[float, float]:
        """Return the time as a multiple of the import's, and the peak memory."""
        if is_edited:
            classes.write_text(CLASSES.replace("category VID", f"category VID, tags <edit{next(edits)}>"), "utf-8")
        before = cost(IMPORTS).seconds
        seconds, megabytes = cost([*LATTICE, "run", "-l", classes, "-l", lexicon, sentence, *writing])
        if "\t*\n" in output.read_text("utf-8"):  # a word that is in no MWE
            raise SystemExit(f"the last entry of {lexicon.name} was not found")
        return seconds / statistics.median([before, cost(IMPORTS).seconds, cost(IMPORTS).seconds]), megabytes

    print("| file | entries | cold | memory | after an edit of the classes | cached | memory |\n|---|---|" + "--:|" * 5)
    for name, (kind, write) in KINDS.items():
        write(small := folder / f"small-{name}", listed[-10:])
        timed(small, is_edited=True)  # which compiles the code, and Lark's tables
        write(large := folder / name, listed)
        (cold, peak), (edited, _), (cached, memory) = (timed(large, is_edited) for is_edited in (True, True, False))
        verdict = f"{cold:.1f}" + ", missed" * (cold >= MOST_IMPORTS)
        cells = [
            f"`{large.suffix}`",
            kind,
            verdict,
            f"{peak:.0f} MB",
            f"{edited:.1f}",
            f"{cached:.1f}",
            f"{memory:.0f} MB",
        ]
        print(f"| {' | '.join(cells)} |", flush=True)
        large.unlink()
        yield cold < MOST_IMPORTS and edited < cold / 2


def main() -> int:
    jobs = {"stream": stream_jobs, "lexicon": lexicon_jobs}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=jobs)
    job = jobs[parser.parse_args().job]
    with scratch() as folder:
        return int(not all(list(job(folder))))


if __name__ == "__main__":
    sys.exit(main())
