"""One output from several processes. The parent only cuts text and joins text."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import cast

from ..formats.malformed import OncePerFile
from ..formats.writing import WrittenSentence
from ..text.errors import LatticeError, LatticeWarning, Place
from ..text.sources import Source, Start
from .chunks import Chunk, Rest, chunks
from .held_warnings import recorded, replayed
from .job import Runner
from .workers import Workers

Event = WrittenSentence | LatticeWarning | LatticeError | None  # None opens a file
_AHEAD = 4  # chunks for each worker


@contextlib.contextmanager
def in_parallel(runner: Runner, sources: Sequence[Source], processes: int) -> Iterator[Iterator[WrittenSentence]]:
    """Yield the sentences of a run as workers write them, in order. The workers last as long as the context."""
    with Workers(partial(_run_chunk, runner), processes) as workers:
        yield replayed(_without_repeats(_events(runner, sources, workers, processes * _AHEAD)))


def _events(
    runner: Runner, sources: Sequence[Source], workers: Workers[Chunk, list[Event]], ahead: int
) -> Iterator[Event]:
    """Yield the events of a whole run in order: those of chunks from the workers, and the rest from this process."""
    for kind, parts in groupby(chunks(sources, runner.job, runner.pipeline.options), type):
        if kind is Chunk:
            for answer in workers.map(cast(Iterator[Chunk], parts), ahead):
                yield from answer
        else:
            for rest in cast(Iterator[Rest], parts):
                yield from _in_this_process(runner, rest)


def _run_chunk(runner: Runner, chunk: Chunk) -> list[Event]:
    """Run a chunk in a worker, and return its sentences with its warnings and any error among them."""
    events: list[Event] = [None] if chunk.start == Start() else []
    with recorded(events.append):
        for written in runner.written([chunk.source()], chunk.target, chunk.opens):
            events.append(written)
    return events


def _in_this_process(runner: Runner, rest: Rest) -> Iterator[Event]:
    if not rest.continues:
        yield None
    if rest.reason:
        place = Place(rest.source.name, rest.source.start.line)
        yield LatticeWarning(f"from here this file is run in one process, since {rest.reason}", place)
    sentences = runner.written([rest.source], rest.target, rest.opens)
    while True:
        events: list[Event] = []
        with recorded(events.append):
            events.append(written := next(sentences, None))
        yield from filter(None, events)
        if written is None:
            return


def _without_repeats(events: Iterable[Event]) -> Iterator[WrittenSentence | LatticeWarning | LatticeError]:
    """Leave out the warnings that are given once for a file, if an earlier chunk of that file had them."""
    given: set[str] = set()
    for event in events:
        if event is None:
            given.clear()
        elif not isinstance(event, LatticeWarning):
            yield event
        elif (message := event.parts[0]) not in given:
            if isinstance(message, OncePerFile):
                given.add(message)
            yield event
