"""Shows whether a change to the code has changed what the commands write on the shared data.

    python benchmarks/digests.py before --code ../old-checkout
    python benchmarks/digests.py after --against before

Each job is one command. Its output, its messages, its exit status and the files that it writes are saved as one text
in the given folder, and `digests.txt` there lists the SHA-256 of each. With `--against`, the script prints the start
of every difference from an earlier folder, and exits with 1 if there is one. `--sample` takes only the first sentences
of each corpus, and `--only` the jobs whose names match a regular expression.
"""

from __future__ import annotations

import argparse
import difflib
import hashlib
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

from texts import DATA

Job = tuple[str, list[str | Path]]  # a name, and the arguments of `lattice`
SAMPLE = 100  # sentences
_MISSED = {"eu": "lo egin", "en": "take place", "fr": "avoir lieu", "pt": "fazer parte", "es": "tener lugar"}
_LEARNED_FROM = ["parseme/*/train.cupt", "streusle/train.cupt", "sequoia/train.cupt"]


class Inputs:
    """The files that the jobs read: the shared data itself, or samples of it that are written to a folder."""

    def __init__(self, folder: Path, sample: bool) -> None:
        self._folder, self._sample = folder, sample

    def corpus(self, path: Path, sentences: int = SAMPLE, separator: str = "\n\n") -> Path:
        """Return the corpus, or in a sample run a file with its first sentences."""
        if not self._sample:
            return path
        start = path.read_text("utf-8").split(separator)[:sentences]
        return self._written(f"{sentences}-{_name(path)}{path.suffix}", separator.join([*start, ""]))

    def plain_text(self, path: Path) -> Path:
        """Return a file with the `# text` lines of a corpus."""
        lines = re.findall(r"(?m)^# text = (.*\n)", self.corpus(path).read_text("utf-8"))
        return self._written(f"{_name(path)}.txt", "".join(lines))

    def _written(self, name: str, text: str) -> Path:
        (self._folder / name).write_text(text, "utf-8")
        return self._folder / name


def _name(path: Path) -> str:
    return f"{path.parent.name}-{path.name.partition('.')[0]}"


def _corpora() -> Iterator[tuple[str, Path]]:
    for path in sorted(DATA.glob("parseme/??/*.cupt")):
        yield path.parent.name, path
    for language, folder in [("en", "streusle"), ("fr", "sequoia"), ("pt", "ud")]:
        yield from [(language, path) for path in sorted(DATA.glob(f"{folder}/*.c*"))]


def _pack_jobs(inputs: Inputs, sample: bool) -> Iterator[Job]:
    seen = set()
    for language, path in _corpora():
        is_first = path.parent not in seen
        seen.add(path.parent)
        if sample and not is_first:
            continue
        name, text = _name(path), inputs.corpus(path)
        given: list[str | Path] = ["--lang", language, text]
        yield f"run-{name}", ["run", *given, "--to", "jsonl", "--confidence"]
        yield f"trace-{name}", ["run", *given, "--to", "cg", "--trace", "--keep-ambiguous"]
        yield f"explain-{name}", ["explain", "--lang", language, inputs.corpus(path, 40), "--full"]
        if not is_first:
            continue
        first = [*given, "--sentence", "1-25"]
        yield f"text-{name}", ["run", "--lang", language, inputs.plain_text(path), "--to", "conllu", "--merge"]
        yield f"report-{name}", ["explain", *first]
        yield f"page-{name}", ["explain", *first, "--html", "page.html"]
        if language in _MISSED:
            yield (
                f"why-not-{name}",
                ["explain", "--lang", language, inputs.corpus(path, 400), "--why-not", _MISSED[language]],
            )
    for language in sorted({language for language, _ in _corpora()}):
        yield f"test-{language}", ["test", "--lang", language, "-v"]
        if not sample or language == "eu":
            yield f"check-{language}", ["check", "--lang", language]
    basque = inputs.corpus(DATA / "parseme/eu/dev.cupt")
    yield "n-best-eu", ["run", "--lang", "eu", basque, "--to", "jsonl", "--n-best", "3"]
    yield "steps-eu", ["explain", "--lang", "eu", basque, "--sentence", "1-40", "--steps"]
    yield "errors-eu", ["explain", "--lang", "eu", basque, "--errors"]
    yield "table-eu", ["test", "--lang", "eu", basque, "--table"]


def _list_jobs(inputs: Inputs) -> Iterator[Job]:
    bosque = inputs.corpus(DATA / "ud/pt_bosque-ud-dev.conllu")
    yield "dictionary-pt", ["run", "-l", DATA / "unitex/pt-PT/DelacfNomesAdv_V2.dic", bosque]
    yield (
        "acquire-pt",
        ["acquire", "--lang", "pt", bosque, "-p", "NA", "-p", "NDN", "--min-frequency", "1", "-o", "candidates.tsv"],
    )
    polish = DATA / "parseme/edition-1.0"
    yield "companion-pl", ["run", "--lang", "pl", polish / "pl.parsemetsv", "--analyses", polish / "pl.conllu"]


def _grammar_jobs(inputs: Inputs) -> Iterator[Job]:
    sami = inputs.corpus(DATA / "giella/analysed.cg", separator='\n"<.>"')
    grammar: list[str | Path] = ["-g", DATA / "giella/disambiguator.cg3", sami]
    yield "trace-sami", ["run", *grammar, "--keep-ambiguous", "--trace"]
    yield "explain-sami", ["explain", *grammar, "--sentence", "1-25", "--full"]
    for folder in sorted(DATA.glob("cg3-tests/**/grammar.cg3")):
        if (text := folder.with_name("input.txt")).exists():
            name = "-".join(folder.parent.relative_to(DATA / "cg3-tests").parts)
            yield f"cg3-trace-{name}", ["run", "-g", folder, text, "--keep-ambiguous", "--trace"]
            yield f"cg3-explain-{name}", ["explain", "-g", folder, text, "--steps"]


def _learning_jobs(inputs: Inputs, sample: bool) -> Iterator[Job]:
    paths = [path for pattern in _LEARNED_FROM for path in sorted(DATA.glob(pattern))]
    for path in [path for path in paths if not sample or path.parent.name in ("eu", "streusle")]:
        yield f"learn-{_name(path)}", ["learn", inputs.corpus(path, 400), "-o", "pack"]
    basque = inputs.corpus(DATA / "parseme/eu/dev.cupt", 300)
    yield "learn-on-pack-eu", ["learn", basque, "--lang", "eu", "--name", "more", "-o", "pack"]
    yield "learn-refit-eu", ["learn", basque, "--lang", "eu", "--refit", "-o", "pack"]
    yield "learn-analyser-eu", ["learn", basque, "--plain-text", "-o", "pack"]
    uses = inputs.corpus(DATA / "magpie/dev.tsv", 300, "\n")
    yield "learn-senses-en", ["learn", uses, "--lang", "en", "--name", "more", "-o", "pack"]


def transcript(arguments: list[str | Path], code: Path, inputs: Path) -> str:
    """Run `lattice` from a checkout, and return all that it printed and wrote, with no path of this run in it."""
    settings = {"PYTHONPATH": str(code), "COLUMNS": "120", "PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "lattice", *map(str, arguments)]
        done = subprocess.run(command, cwd=folder, env=os.environ | settings, capture_output=True)
        parts = [b"status %d\n" % done.returncode, done.stderr, done.stdout]
        for path in sorted(filter(Path.is_file, Path(folder).rglob("*"))):
            parts += [f"\n==> {path.relative_to(folder)}\n".encode(), path.read_bytes()]
    text = b"".join(parts).decode("utf-8", "replace")
    for place, name in [(folder, "."), (inputs, "INPUTS"), (code, "CODE"), (DATA, "DATA")]:
        text = text.replace(str(place), name)
    return text


def _differs(name: str, folder: Path, earlier: Path) -> bool:
    old, new = [(path / name).read_text("utf-8") if (path / name).exists() else "" for path in (earlier, folder)]
    if old != new:
        pairs = list(zip(old.splitlines(), new.splitlines(), strict=False))
        start = max(next((at for at, (a, b) in enumerate(pairs) if a != b), len(pairs)) - 3, 0)
        before, after = [text.splitlines()[start : start + 100] for text in (old, new)]
        differences = difflib.unified_diff(before, after, str(earlier / name), str(folder / name), lineterm="")
        for line in islice(differences, 20):
            print(line[:200], flush=True)
    return old != new


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="where the outputs and their digests are saved")
    parser.add_argument("--code", type=Path, default=Path(__file__).parents[1], help="the checkout to run")
    parser.add_argument("--against", type=Path, help="the folder of an earlier run, to compare with")
    parser.add_argument("--sample", action="store_true", help="take only the first sentences of each corpus")
    parser.add_argument("--only", default="", help="a regular expression for the names of the jobs to run")
    parser.add_argument("--jobs", type=int, default=1, help="how many commands run at once")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        inputs, sample = Inputs(Path(scratch), options.sample), options.sample
        jobs = [*_pack_jobs(inputs, sample), *_list_jobs(inputs), *_grammar_jobs(inputs)]
        jobs = [job for job in [*jobs, *_learning_jobs(inputs, sample)] if re.search(options.only, job[0])]

        def has_changed(job: Job) -> bool:
            text = transcript(job[1], options.code.resolve(), Path(scratch))
            (options.folder / f"{job[0]}.out").write_text(text, "utf-8")
            return bool(options.against) and _differs(f"{job[0]}.out", options.folder, options.against)

        with ThreadPoolExecutor(options.jobs) as pool:
            changed = sum(pool.map(has_changed, jobs))
    outputs = sorted(options.folder.glob("*.out"))
    listing = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in outputs]
    (options.folder / "digests.txt").write_text("".join(listing), "utf-8")
    print(f"{len(jobs)} jobs" + (f", of which {changed} changed" if options.against else ""))
    return int(bool(changed) or not jobs)


if __name__ == "__main__":
    sys.exit(main())
