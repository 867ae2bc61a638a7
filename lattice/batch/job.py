"""What a run is asked to do, and doing it."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from ..errors import LatticeWarning, Place, warn
from ..formats.malformed import Malformed
from ..formats.output import Written, destination, joined, spelt
from ..model.sentence import Sentence
from ..pack_files import Files, Loaded, load_files
from ..pipeline import Pipeline, decode, selection
from ..sources import Source
from .turns import ahead

_SENTENCE = attrgetter("sentence")


class Job(NamedTuple):
    """All that decides the output, apart from the input. It holds the pack's texts, and so can go anywhere."""

    files: Files
    source: str | None = None
    target: str | None = None
    categories: str | None = None
    keep_ambiguous: bool = False
    merge: bool = False
    n_best: int = 0
    trace: bool = False
    pass_malformed: bool = False
    needs_analyses: bool = False  # bare words deserve a warning


class Tally:
    """What has been written so far."""

    def __init__(self) -> None:
        self.sentences = self.words = self.mwes = self.malformed = 0
        self.watcher: Callable[[], None] | None = None

    def counted(self, sentences: Iterable[Written]) -> Iterator[Written]:
        for written in sentences:
            self.sentences += written.words > 0
            self.words += written.words
            self.mwes += written.mwes
            self.malformed += written.malformed
            if self.watcher:
                self.watcher()
            yield written

    def add(self, other: Tally) -> None:
        self.sentences += other.sentences
        self.words += other.words
        self.mwes += other.mwes
        self.malformed += other.malformed


class Run:
    """A job with its pack loaded. A pickle of it holds only the job, and loads the pack again."""

    def __init__(self, job: Job, loaded: Loaded | None = None) -> None:
        if loaded is None:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", LatticeWarning)  # they were given where it was first loaded
                loaded = load_files(job.files)
        self.job = job
        self.pipeline = Pipeline(
            loaded.lexicon,
            loaded.grammar,
            loaded.weights,
            job.trace,
            job.pass_malformed,
            loaded.analyser,
            loaded.converter,
        )

    def __reduce__(self) -> tuple[type[Run], tuple[Job]]:
        return Run, (self.job,)

    def write(
        self, sources: Sequence[Source], path: str | None, tally: Tally, processes: int = 1, flush: bool = False
    ) -> None:
        """With `flush`, each answer goes out at once."""
        if processes == 1:
            return self._write(self.written(sources, self.job.target), path, tally, flush)
        from .parallel import shared_out

        with shared_out(self, sources, processes, flush) as sentences:
            self._write(sentences, path, tally, flush)

    def _write(self, sentences: Iterable[Written], path: str | None, tally: Tally, flush: bool) -> None:
        with destination(path) as output:
            for text in joined(tally.counted(sentences)):
                output.write(text.encode())
                if flush:
                    output.flush()

    def written(self, sources: Iterable[Source], target: str | None, opens: bool = True) -> Iterator[Written]:
        """`opens` says that these sources are the start of the run's input."""
        return spelt(self._results(sources, target, opens), target, self.pipeline.options, self.job.merge)

    def _results(self, sources: Iterable[Source], target: str | None, opens: bool) -> Iterator[Sentence]:
        job, pipeline, shown = self.job, self.pipeline, None
        lattices = map(pipeline.expand, ahead(pipeline.read(sources, job.source), lambda sentence: sentence))
        for number, lattice in enumerate(ahead(pipeline.disambiguate(ahead(lattices, _SENTENCE)), _SENTENCE)):
            sentence = lattice.sentence
            if number == 0:
                shown = selection(job.categories, pipeline.lexicon, target or sentence.format)
                if opens and job.needs_analyses and sentence.format == "parsemetsv":
                    message = "these words have no lemmas or tags, so the pack will find few MWEs"
                    warn(message, Place(sentence.file), "Name their CoNLL-U file with `--analyses`.")
                if opens and pipeline.analyser and sentence.words:
                    pipeline.analyser.warn_if_unsuited(sentence)
            if isinstance(sentence, Malformed) and (fault := sentence.fault):
                warn(f"{fault.message}; the sentence passes untouched", fault.place, fault.hint)
            yield decode(lattice, job.keep_ambiguous, shown, job.n_best)
