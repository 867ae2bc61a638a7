"""One output from several processes. The parent only cuts text and joins text."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import cast

from ..formats.streams.cg_reader import Strays
from ..formats.writing import Written
from ..text.errors import LatticeError, Place, warn
from ..text.sources import Source, Start
from .chunks import Chunk, Rest, chunks
from .held_warnings import Notice, recorded
from .job import Run
from .workers import Workers

Event = Written | Notice | LatticeError | None  # None opens a file
_AHEAD = 4  # chunks for each worker


@contextlib.contextmanager
def shared_out(run: Run, sources: Sequence[Source], processes: int, flush: bool) -> Iterator[Iterator[Written]]:
    """The workers last as long as the context."""
    if reason := _obstacle(run, flush):
        warn(f"this run uses one process, since {reason}")
        yield run.written(sources, run.job.target)
        return
    with Workers(partial(_answer, run), processes) as workers:
        yield _replayed(_events(run, sources, workers, processes * _AHEAD))


def _obstacle(run: Run, flush: bool) -> str:
    if flush:
        return "`-z` answers one request at a time"
    if run.pipeline.analyser and run.pipeline.analyser.is_command:
        return "the analyser is a command, which is started once for a whole file"
    if run.pipeline.grammar and run.pipeline.grammar.spans:
        # No overlap is enough: a rule sees the sentence before as the rules left it, and so on back to the first.
        return "the grammar looks across sentences"
    return ""


def _events(run: Run, sources: Sequence[Source], workers: Workers[Chunk, list[Event]], ahead: int) -> Iterator[Event]:
    for kind, parts in groupby(chunks(sources, run.job, run.pipeline.options), type):
        if kind is Chunk:
            for answer in workers.map(cast(Iterator[Chunk], parts), ahead):
                yield from answer
        else:
            for rest in cast(Iterator[Rest], parts):
                yield from _alone(run, rest)


def _answer(run: Run, chunk: Chunk) -> list[Event]:
    events: list[Event] = [None] if chunk.start == Start() else []
    with recorded(events.append):
        for written in run.written([chunk.source()], chunk.target, chunk.opens):
            events.append(written)
    return events


def _alone(run: Run, rest: Rest) -> Iterator[Event]:
    if not rest.continues:
        yield None
    if rest.reason:
        place = Place(rest.source.name, rest.source.start.line)
        yield Notice(f"from here this file is run in one process, since {rest.reason}", place, "")
    sentences = run.written([rest.source], rest.target, rest.opens)
    while True:
        events: list[Event] = []
        with recorded(events.append):
            events.append(written := next(sentences, None))
        yield from filter(None, events)
        if written is None:
            return


def _replayed(events: Iterable[Event]) -> Iterator[Written]:
    """A file's limit on warnings holds for all its chunks together."""
    strays = Strays()
    for event in events:
        if isinstance(event, Written):
            yield event
        elif event is None:
            strays = Strays()
        elif isinstance(event, LatticeError):
            raise event
        elif event.message == Strays.MESSAGE:
            strays.report(event.place)
        else:
            warn(*event)
