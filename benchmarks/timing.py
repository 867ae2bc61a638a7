"""Whole processes, timed in turn on one core."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]
LATTICE = (sys.executable, "-m", "lattice")
IMPORTS = (sys.executable, "-c", "import lark, networkx")  # the peer of a start
HEADING = "| job, peer | `lattice` | peer | ratio | target | our memory |\n|---|--:|--:|--:|--:|--:|"
MOST_GROWTH = 1.25  # of the peak memory, from one million words to ten


class Cost(NamedTuple):
    seconds: float  # of processor time, user and system
    megabytes: float  # at the peak


@contextmanager
def scratch() -> Iterator[Path]:
    """A temporary folder, which also holds the cache and the compiled code of the processes that are timed."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ |= {"LATTICE_CACHE": str(folder / "cache"), "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
        yield folder


def cost(command: Command) -> Cost:
    """A child's peak memory is at least its parent's, so `time` stands between them."""
    timed: Command = ["/usr/bin/time", "-f", "%M", *command]
    core = {min(os.sched_getaffinity(0))}
    process = subprocess.Popen(
        timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=lambda: os.sched_setaffinity(0, core)
    )
    assert process.stderr is not None
    messages = process.stderr.read().decode()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{messages}")
    return Cost(usage.ru_utime + usage.ru_stime, int(messages.split()[-1]) / 1024)


def stays_flat(run: Command, text: Path, parts: Callable[[], Iterable[tuple[str, int]]], label: str = "") -> bool:
    """Print the rows for one and for ten million words. `parts` gives endless text, with the size of each part."""
    peaks = []
    for size in (1_000_000, 10_000_000):
        with text.open("w", encoding="utf-8") as file:
            words = 0
            for part, length in parts():
                file.write(part)
                if (words := words + length) >= size:
                    break
        seconds, megabytes = cost([*run, text])
        print(f"{label}| {size:,} | {seconds:.0f} s | {megabytes:.0f} MB |", flush=True)
        peaks.append(megabytes)
    return peaks[1] <= peaks[0] * MOST_GROWTH


def elapsed(command: Command) -> float:
    """Seconds by the clock, on all the cores."""
    began = time.perf_counter()
    subprocess.run(command, check=True)
    return time.perf_counter() - began


def compare(job: str, ours: Callable[[], Command], peer: Command, target: float, rounds: int) -> bool:
    """Print a row of the table. A ratio is taken within each round, since a shared machine's speed drifts."""
    pairs = [(cost(ours()), cost(peer)) for _ in range(rounds)]
    ratio = statistics.median([own.seconds / other.seconds for own, other in pairs])
    own_time, peer_time = (statistics.median([pair[side].seconds for pair in pairs]) for side in (0, 1))
    peak = max([own.megabytes for own, _ in pairs])
    verdict = f"{target:.2f}" + ("" if ratio <= target else ", missed")
    print(f"| {job} | {own_time:.2f} s | {peer_time:.2f} s | {ratio:.2f} | {verdict} | {peak:.0f} MB |", flush=True)
    return ratio <= target
