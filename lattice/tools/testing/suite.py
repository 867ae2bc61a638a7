"""One run of a pack's examples and gold files. A second run reuses whatever an edit has left as it was."""

from __future__ import annotations

import importlib
import os
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ... import formats
from ...explain.subjects import Subject, subject
from ...pack.files import Files
from ...pack.loading import Loaded, load_files
from ...pipeline import Shown
from ...text.documents import Document
from ...text.sources import open_corpus
from . import verdicts
from .answers import Answers
from .corpus import Corpus, Outcome
from .examples import Example, examples_of
from .sentences import Prepared

Stamp = tuple[int, int, int] | None


class Results(NamedTuple):
    loaded: Loaded
    only: list[Subject]  # the rules and entries that are asked about; none for all
    examples: list[Example]
    sentences: list[Prepared]  # of the examples
    failures: list[verdicts.Failure]
    scores: dict[Corpus, dict[int, Outcome]]


class Suite:
    """Each gold file comes with that of its analyses, if any. `judged` says what a format's gold annotates."""

    def __init__(
        self,
        golds: Sequence[tuple[str, str | None]],
        format: str | None,
        analyser: Answers | None,
        judged: Callable[[Loaded, str], Shown | None],
    ) -> None:
        self._golds = dict(golds)
        self._format = format
        self._analyser = analyser
        self._judged = judged
        self._loaded: Loaded | None = None
        self._corpora: dict[str, tuple[object, Corpus]] = {}

    def run(self, files: Files, names: Sequence[str] = ()) -> Results:
        """With `names`, only the examples and the faults of those rules, expressions and files count."""
        before = self._loaded
        same = before is not None and _texts(before.files.lexicons) == _texts(files.lexicons)
        loaded = self._loaded = load_files(files, before.lexicon if before and same else None)
        only = [subject(name, loaded) for name in names]
        examples = [
            e
            for e in examples_of(loaded)
            if not only or any(e.subject in (*s.rules, *s.entries, *s.patterns) for s in only)
        ]
        sentences = verdicts.prepared(examples, loaded, self._analyser)
        corpora = [self._corpus(path, analyses, loaded) for path, analyses in self._golds.items()]
        failures = list(verdicts.failures(examples, sentences, loaded))
        return Results(
            loaded, only, examples, sentences, failures, {corpus: corpus.score(loaded) for corpus in corpora}
        )

    def prepare_for_edits(self) -> None:
        """Files that were in the cache needed no parser, but the first edit will."""
        importlib.import_module("lark")

    def _corpus(self, path: str, analyses: str | None, loaded: Loaded) -> Corpus:
        """The grammar says where a stream's sentences end, and the lexicon which of two files' tokens are used."""
        known, corpus = self._corpora.get(path, (None, None))
        now = stamp(path), analyses and (stamp(analyses), loaded.lexicon)
        if corpus is None or known != now or not formats.get(corpus.format).is_tabular:
            corpus = Corpus(open_corpus(path, loaded.files.encoding, analyses), self._format, loaded)
            self._corpora[path] = now, corpus
        corpus.shown = self._judged(loaded, corpus.format)
        return corpus


def stamp(path: str) -> Stamp:
    """Changes whenever the file is saved."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _texts(documents: list[Document]) -> list[tuple[str, str]]:
    return [(document.name, document.key) for document in documents]
