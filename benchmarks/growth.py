"""Measures how the cost of a sentence grows with its length, and exits with 1 if a target is missed.

    python benchmarks/growth.py
    python benchmarks/growth.py --packs eu fr --kinds corpus LVC.full --inputs chain CG --outputs merge

Each kind of sentence is run once for each pack, with the inputs and the outputs taken in turn. Where inputs or outputs
are named, it is run with each of them. A row takes about half a minute, and all of them most of an hour. The Apertium
inputs need `cg3` and Debian's analysers.
"""

from __future__ import annotations

import argparse
import gc
import resource
import statistics
import sys
import time
import warnings
from collections.abc import Iterator
from itertools import cycle, product
from multiprocessing import Pool
from typing import Any, NamedTuple

from long_sentences import Kind, inputs, kinds

from lattice.batch.job import Job, Runner
from lattice.formats.reports.display import display_for
from lattice.formats.writing import joined
from lattice.pack.files import read_files
from lattice.pack.loading import Loaded, load_files
from lattice.pack.paths import shipped_languages
from lattice.text.errors import LatticeWarning
from lattice.text.sources import Source

MOST_GROWTH, MOST_MEGABYTES = 12, 500
_ROUNDS = 3  # of which the median counts
OUTPUTS: dict[str, dict[str, Any]] = {
    "cupt": {"target": "cupt"},
    "merge": {"target": "conllu", "merge": True},
    "table": {"target": "table"},
    "trace": {"target": "cg", "trace": True, "keep_ambiguous": True},
    "CSV": {"target": "csv"},
    "n-best": {"target": "jsonl", "n_best": 3},
    "confidence": {"target": "conllu", "confidence": True},
}


class Case(NamedTuple):
    pack: str
    kind: str
    input: str
    output: str


def written(loaded: Loaded, text: str, **options: Any) -> str:
    """Return the output of a run with these options of a `Job`."""
    job = Job(loaded.files, **options)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", LatticeWarning)
        sentences = Runner(job, loaded).written([Source("long", text.splitlines(keepends=True))], job.target)
        return "".join(joined(sentences, job.target, display_for(("long",), None)))


def pack_and_kinds(pack: str) -> tuple[Loaded, dict[str, Kind]]:
    loaded = load_files(read_files(pack, None, [], []))
    return loaded, kinds(pack, lambda text: written(loaded, text, target="conllu"))


def kind_names(pack: str) -> list[str]:
    return list(pack_and_kinds(pack)[1])


def measure(case: Case) -> tuple[list[float], float, float]:
    """Return the two ratios, the seconds for the longest sentence, and the peak memory.

    A ratio sets one text in long sentences against the same text in sentences a tenth as long.
    """
    gc.set_threshold(500_000, 20, 100)  # as the command does
    loaded, own = pack_and_kinds(case.pack)

    def seconds(size: int, numbers: range) -> float:
        """Return the processor time of these sentences of a text whose sentences have this size."""
        spell = inputs(case.pack)[case.input]
        text = "".join([spell(own[case.kind](size, number)) for number in numbers])
        began = time.process_time()
        written(loaded, text, **OUTPUTS[case.output])
        return time.process_time() - began

    def short_and_long(size: int, number: int) -> tuple[float, float]:
        """Return the mean time of ten short sentences, and that of the long one that has their words.

        Half of the short ones run before it and half after, since a shared machine's speed drifts.
        """
        short, tenth = range(10 * number, 10 * number + 10), round(size / 10)
        before, long = seconds(tenth, short[:5]), seconds(size, range(number, number + 1))
        return (before + seconds(tenth, short[5:])) / 10, long

    for size in 200, 2000:  # these runs build the entries and the rules that each size needs, which is loading
        seconds(size, range(6000 // size))
    times = [[short_and_long(size, number) for number in range(_ROUNDS)] for size in (2000, 19_999)]
    ratios = [statistics.median([long / short for short, long in own]) for own in times]
    longest = statistics.median([long for _, long in times[-1]])
    return ratios, longest, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def cases(options: argparse.Namespace, names: list[list[str]]) -> Iterator[Case]:
    """`names` has the kinds of each pack."""
    outputs, turn = cycle(OUTPUTS), 0
    for pack, own in zip(options.packs, names, strict=True):
        ways = list(inputs(pack))
        for kind in [kind for kind in own if kind in (options.kinds or own)]:
            chosen = [way for way in options.inputs or [ways[turn % len(ways)]] if way in ways]
            yield from [Case(pack, kind, *pair) for pair in product(chosen, options.outputs or [next(outputs)])]
            turn += 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--packs", nargs="+", choices=shipped_languages(), default=shipped_languages())
    parser.add_argument("--kinds", nargs="+", help="such as `corpus`, `VID`, `name` or `last word`")
    parser.add_argument("--inputs", nargs="+", choices=list(inputs("eu")))
    parser.add_argument("--outputs", nargs="+", choices=list(OUTPUTS))
    options, missed = parser.parse_args(), False
    print("| pack | kind | input | output | 200 → 2,000 | 2,000 → 19,999 | 19,999 words | memory |")
    print("|---|---|---|---|--:|--:|--:|--:|")
    with Pool(1, maxtasksperchild=1) as pool:  # each case has a process, and so a peak of memory, of its own
        for case in cases(options, pool.map(kind_names, options.packs)):
            ratios, seconds, megabytes = pool.apply(measure, [case])
            cells = [*case, *[f"{ratio:.1f}" + ", missed" * (ratio > MOST_GROWTH) for ratio in ratios]]
            print(f"| {' | '.join(cells)} | {seconds:.1f} s | {megabytes:.0f} MB |", flush=True)
            missed |= max(ratios) > MOST_GROWTH or megabytes > MOST_MEGABYTES
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
