"""Times `lattice run` on plain English text, and exits with 1 if a target is missed.

    python benchmarks/plain_text_speed.py time
    python benchmarks/plain_text_speed.py memory

It needs Debian's `time`, and for the first job spaCy with `en_core_web_sm`. The second takes some fifteen minutes.
"""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Iterator
from functools import partial
from itertools import count, cycle
from pathlib import Path

from texts import DATA, respelt_text
from timing import HEADING, LATTICE, Command, compare, cost, scratch, stays_flat

RUN: Command = [*LATTICE, "run", "--lang", "en"]
# The peer only tags and parses: it has no lemmatiser and no named entities, and it writes nothing.
_TAG_AND_PARSE = """
import spacy, sys
nlp = spacy.load("en_core_web_sm", exclude=["ner", "lemmatizer", "attribute_ruler"])
for doc in nlp.pipe(open(sys.argv[1], encoding="utf-8").read().split("\\n\\n")):
    pass
"""
_PARAGRAPH = 5  # sentences


def paragraphs() -> list[str]:
    """Return the English sentences of the corpora in paragraphs. No sentence is repeated."""
    files = [*DATA.glob("parseme/en/*.cupt"), *sorted(DATA.glob("streusle/*.cupt"))]
    if not files:
        raise SystemExit(f"there is no corpus in {DATA}")
    found = [line for path in files for line in re.findall(r"^# text = (.*)", path.read_text("utf-8"), re.M)]
    lines = list(dict.fromkeys(found))
    return [" ".join(lines[start : start + _PARAGRAPH]) for start in range(0, len(lines), _PARAGRAPH)]


def time_jobs(folder: Path, rounds: int) -> Iterator[bool]:
    text, sentence = folder / "text.txt", folder / "one.txt"
    text.write_text(whole := "\n\n".join(paragraphs()), "utf-8")
    sentence.write_text("She gave the idea up, and took a long walk.\n")
    peer: Command = [sys.executable, "-c", _TAG_AND_PARSE]
    cost([*RUN, sentence])  # which compiles the code and fills the cache
    cost([*peer, sentence])
    print(HEADING)
    imports = [sys.executable, "-c", "import lark, networkx"]
    yield compare("one sentence, `import lark, networkx`", lambda: [*RUN, sentence], imports, 3, rounds)
    job = f"{len(whole.split()):,} words, `en_core_web_sm` tagging and parsing"
    yield compare(job, lambda: [*RUN, text], [*peer, text], 0.5, rounds)


def memory_jobs(folder: Path) -> Iterator[bool]:
    """Each copy of the text gets word forms of its own, so that the caches keep filling."""
    text, parts = folder / "long.txt", paragraphs()
    text.write_text(parts[0], "utf-8")
    cost([*RUN, text])  # parsing the pack has a peak of its own
    print("| text | words | time | peak memory |\n|---|--:|--:|--:|")

    def copies(joint: str) -> Iterator[tuple[str, int]]:
        for number, part in zip(count(), cycle(parts)):
            yield respelt_text(part, number // len(parts)) + joint, len(part.split())

    for name, joint in ("in paragraphs", "\n\n"), ("with no line break", " "):
        yield stays_flat(RUN, text, partial(copies, joint), f"| {name} ")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=["time", "memory"])
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    with scratch() as folder:
        met = list(time_jobs(folder, options.rounds) if options.job == "time" else memory_jobs(folder))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
