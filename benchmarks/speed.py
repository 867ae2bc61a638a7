"""Times `lattice run` against its peers, and exits with 1 if a target is missed.

    python benchmarks/speed.py --french apertium-fra.fra.rlx --english apertium-eng.eng.rlx

It needs the `conllu` library and Debian's `time`; with grammars, also `cg3`, `apertium-fra-cat` and `apertium-eng-cat`.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from texts import DATA, apertium_stream, as_cg_stream, respelt
from timing import HEADING, IMPORTS, LATTICE, Command, compare, cost, scratch

MOST_MEGABYTES = 300
_STREAMED = "import conllu, sys\nfor s in conllu.parse_incr(open(sys.argv[1])): sys.stdout.write(s.serialize())"
_SENTENCE = "1\tlo\tlo\tNOUN\t_\t_\t2\tobj\t_\t_\n2\tegin\tegin\tVERB\t_\t_\t0\troot\t_\t_\n\n"


def grammar_jobs(name: str, language: str, grammar: Path, target: float, folder: Path, rounds: int) -> Iterator[bool]:
    text, copy, edits = folder / f"{language}.cg", folder / f"{language}.rlx", count()
    text.write_text(as_cg_stream(apertium_stream(language)), "utf-8")
    run: Command = [*LATTICE, "run", "--keep-ambiguous", "-g", copy]

    def edited() -> Command:
        """A new comment makes the grammar's text one that no cache has."""
        copy.write_bytes(grammar.read_bytes() + b"\n# %d\n" % next(edits))
        return [*run, text]

    yield compare(f"{name} grammar, `vislcg3`", edited, ["vislcg3", "-g", grammar, "-I", text], target, rounds)
    if language == "fra":
        yield from scaling(f"{name} grammar", run, text, folder)


def scaling(job: str, run: Command, text: Path, folder: Path) -> Iterator[bool]:
    """Each copy gets word forms of its own, or the caches would do all the work after the first."""
    lines = text.read_text("utf-8").splitlines(keepends=True)
    longer = folder / f"longer{text.suffix}"
    with longer.open("w", encoding="utf-8") as file:
        for copy in range(10):
            file.writelines([respelt(line, copy) for line in lines])
    yield compare(f"{job} on ten times the text, on the text", lambda: [*run, longer], [*run, text], 11, 1)
    yield cost([*run, longer]).megabytes < MOST_MEGABYTES


def mwe_jobs(folder: Path, rounds: int) -> Iterator[bool]:
    corpus, sentence = DATA / "parseme/eu/train.cupt", folder / "one.conllu"
    sentence.write_text(_SENTENCE)
    run: Command = [*LATTICE, "run", "--lang", "eu"]
    cost([*run, sentence])  # which compiles the code and fills the cache
    yield compare("one Basque sentence, `import lark, networkx`", lambda: [*run, sentence], IMPORTS, 2, rounds)
    library: Command = [sys.executable, "-c", _STREAMED, corpus]
    yield compare("Basque corpus, `conllu` parsing and writing it", lambda: [*run, corpus], library, 1, rounds)
    yield from scaling("Basque pack", run, corpus, folder)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--french", type=Path, metavar="GRAMMAR")
    parser.add_argument("--english", type=Path, metavar="GRAMMAR")
    parser.add_argument("--rounds", type=int, default=9)
    options = parser.parse_args()
    print(HEADING)
    with scratch() as folder:
        met = list(mwe_jobs(folder, options.rounds))
        if options.english:
            met += grammar_jobs("English", "eng", options.english, 1, folder, options.rounds)
        if options.french:
            met += grammar_jobs("French", "fra", options.french, 1 / 3, folder, options.rounds)
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
