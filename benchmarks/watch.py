"""Times `lattice test --watch` from a save to its report, against a whole `lattice run`; exits with 1 if it is slower.

python benchmarks/watch.py
"""

from __future__ import annotations

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from texts import DATA
from timing import LATTICE, Command

ROOT = Path(__file__).resolve().parent.parent
GOLD = DATA / "parseme/eu/dev.cupt"
ROUNDS = 15


def report(lines: Iterable[str]) -> None:
    if not any("waiting for a change" in line for line in lines):
        raise SystemExit("the watch has ended")


def rounds(pack: Path) -> Iterator[tuple[float, float]]:
    """Seconds by the clock, as a user waits them. Each edit is a text that no cache has, and changes the score."""
    run: Command = [*LATTICE, "run", "--lang", "eu", GOLD]
    subprocess.run(run, stdout=subprocess.DEVNULL, check=True)  # which compiles the code and fills the cache
    grammar = pack / "rules/40-evidence.cg3"
    text = grammar.read_text("utf-8")
    watch: Command = [*LATTICE, "test", "--pack", pack, GOLD, "--watch"]
    with subprocess.Popen(watch, stdout=subprocess.PIPE, encoding="utf-8", cwd=pack) as process:
        assert process.stdout is not None
        try:
            report(process.stdout)
            for number in range(ROUNDS):
                time.sleep(0.5)
                edited = re.sub(r"(WEIGHT:gap) \S+", rf"\1 -{1 + number % 2}.{number:03}", text)
                saved = time.perf_counter()
                grammar.write_text(edited, "utf-8")
                report(process.stdout)
                rescoring = time.perf_counter() - saved
                time.sleep(0.5)
                started = time.perf_counter()
                subprocess.run(run, stdout=subprocess.DEVNULL, check=True)
                yield rescoring, time.perf_counter() - started
        finally:
            process.kill()


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ |= {"LATTICE_CACHE": str(folder / "cache"), "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
        os.environ["PYTHONPATH"] = str(ROOT)
        for top in "lexicon", "rules":
            shutil.copytree(ROOT / top / "eu", folder / "pack" / top)
        shutil.copy(ROOT / "rules/lists.cg3", folder / "pack")  # a grammar of the pack includes it
        pairs = list(rounds(folder / "pack"))
    ratio = statistics.median([own / other for own, other in pairs])
    own, other = map(statistics.median, zip(*pairs, strict=True))
    print(f"from a save to the report {own:.2f} s, a whole run {other:.2f} s, ratio {ratio:.2f}")
    return int(ratio >= 1)


if __name__ == "__main__":
    sys.exit(main())
