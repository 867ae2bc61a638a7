"""What a run is asked to do, and doing it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from .. import formats
from ..formats.writing import WrittenSentence, write_sentence
from ..model.lattice import Lattice
from ..pack.files import Files
from ..pack.loading import Loaded, load_files
from ..pipeline import Pipeline, decode, selection
from ..text.errors import diverted, warn
from ..text.sources import Source
from .read_ahead import read_ahead


class Job(NamedTuple):
    """All that decides the output, apart from the input. It holds the pack's texts, so it can go to another machine."""

    files: Files
    source: str | None = None  # the format of the input, unless it is to be detected
    target: str | None = None  # the format of the output, unless it follows from the input
    categories: str | None = None
    keep_ambiguous: bool = False
    merge: bool = False
    n_best: int = 0
    trace: bool = False
    pass_malformed: bool = False
    confidence: bool = False  # it is shown in the formats that show it only on request


class RunCounts:
    """The numbers of sentences, words and MWEs that have been written. `watcher` is called after each sentence."""

    def __init__(self) -> None:
        self.sentences = self.words = self.mwes = self.malformed = self.hidden = 0
        self.watcher: Callable[[], None] | None = None

    def counting(self, sentences: Iterable[WrittenSentence]) -> Iterator[WrittenSentence]:
        """Yield the same sentences, and count each as it passes."""
        for written in sentences:
            self.sentences += written.words > 0
            self.words += written.words
            self.mwes += written.mwes
            self.malformed += written.malformed
            self.hidden += written.hidden
            if self.watcher:
                self.watcher()
            yield written

    def add(self, other: RunCounts) -> None:
        """Add the counts of another run to these."""
        self.sentences += other.sentences
        self.words += other.words
        self.mwes += other.mwes
        self.malformed += other.malformed
        self.hidden += other.hidden


class Runner:
    """A job with its pack loaded. A pickle of it holds only the job, and loads the pack again."""

    def __init__(self, job: Job, loaded: Loaded | None = None) -> None:
        if loaded is None:
            with diverted():  # its warnings were given where it was first loaded
                loaded = load_files(job.files)
        self.job = job
        self.pipeline = Pipeline.of(loaded, job.trace, job.pass_malformed)

    def __reduce__(self) -> tuple[type[Runner], tuple[Job]]:
        return Runner, (self.job,)

    def written(self, sources: Iterable[Source], target: str | None, opens: bool = True) -> Iterator[WrittenSentence]:
        """Yield the sentences of these sources in the format `target`, or else in the one that suits the first.

        `opens` says that they are the start of the run's input.
        """
        job, options = self.job, self.pipeline.options._replace(confidence=self.job.confidence)
        hidden: list[str] = []  # the categories of the MWEs that have been left out of this sentence

        def is_shown(category: str) -> bool:
            if not (keeps := shown is None or shown(category)) and job.categories is None:
                hidden.append(category)  # the user did not ask to leave it out, and so is told
            return keeps

        for number, lattice in enumerate(self._lattices(sources, opens)):
            if number == 0:
                format = target or formats.default_output(lattice.sentence.format)
                shown = selection(job.categories, self.pipeline.lexicon, format)
                rated = job.confidence or formats.get(format).confidence == "always"
            sentence = decode(lattice, job.keep_ambiguous, shown and is_shown, job.n_best, rated)
            written = write_sentence(sentence, format, options, job.merge)
            yield written._replace(hidden=len(hidden)) if hidden else written
            hidden.clear()

    def _lattices(self, sources: Iterable[Source], opens: bool) -> Iterator[Lattice]:
        job, pipeline = self.job, self.pipeline
        lattices = map(pipeline.expand, read_ahead(pipeline.read(sources, job.source)))
        for number, lattice in enumerate(read_ahead(pipeline.disambiguate(read_ahead(lattices)))):
            sentence = lattice.sentence
            if number == 0 and opens and pipeline.analyser and sentence.words:
                pipeline.analyser.warn_if_unsuited(sentence)
            if fault := sentence.fault:
                warn(f"{fault.message}; the sentence passes untouched", fault.place, fault.hint)
            yield lattice
