"""Running a job over some sources in this process or in several, and writing the one output."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Iterator, Sequence

from ..formats.destination import destination
from ..formats.reports.display import display_for
from ..formats.writing import WrittenSentence, joined
from ..text.errors import warn
from ..text.sources import Source
from .job import RunCounts, Runner


def write_output(
    runner: Runner,
    sources: Sequence[Source],
    path: str | None,
    counts: RunCounts,
    processes: int = 1,
    flush: bool = False,
    on_write: Callable[[bytes], None] | None = None,
) -> None:
    """Write the output for these sources. With `flush`, each answer goes out at once. `on_write` sees all of it."""
    display = display_for(tuple([source.name for source in sources]), path)._replace(confidence=runner.job.confidence)
    with results(runner, sources, processes, flush) as sentences, destination(path) as output:
        for text in joined(counts.counting(sentences), runner.job.target, display, by_request=flush):
            output.write(data := text.encode(errors="backslashreplace"))  # a file's name may be no UTF-8
            if on_write:
                on_write(data)
            if flush or (text and display.columns):  # a reader at a terminal sees each row as it is found
                output.flush()


def results(
    runner: Runner, sources: Sequence[Source], processes: int, flush: bool = False
) -> contextlib.AbstractContextManager[Iterator[WrittenSentence]]:
    """Return a context that gives the sentences of a whole run, in order. Any workers last as long as it does."""
    if processes > 1:
        if not (reason := _why_not_parallel(runner, flush)):
            from .parallel import in_parallel  # a run in one process starts sooner without it

            return in_parallel(runner, sources, processes)
        warn(f"this run uses one process, since {reason}")
    return contextlib.nullcontext(runner.written(sources, runner.job.target))


def _why_not_parallel(runner: Runner, flush: bool) -> str:
    if flush:
        return "`-z` answers one request at a time"
    if runner.pipeline.analyser and runner.pipeline.analyser.is_command:
        return "the analyser is a command, which is started once for a whole file"
    if runner.pipeline.grammar and runner.pipeline.grammar.spans:
        # No overlap is enough: a rule sees the sentence before as the rules left it, and so on back to the first.
        return "the grammar looks across sentences"
    return ""


def count_cores() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
