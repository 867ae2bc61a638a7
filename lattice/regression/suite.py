"""One run of a pack's examples and gold files. A second run reuses whatever an edit has left as it was."""

from __future__ import annotations

import importlib
import os
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..explain.why_not import Subject, subject
from ..pack_files import Files, Loaded, load_files
from ..parsing import Document
from ..pipeline import Shown
from ..sources import Source
from . import verdicts
from .analyser import Analyser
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
    """`judged` says which categories a gold file of some format annotates."""

    def __init__(
        self,
        golds: Sequence[str],
        format: str | None,
        analyser: Analyser | None,
        judged: Callable[[Loaded, str], Shown | None],
    ) -> None:
        self._golds = list(dict.fromkeys(golds))
        self._format = format
        self._analyser = analyser
        self._judged = judged
        self._loaded: Loaded | None = None
        self._corpora: dict[str, tuple[Stamp, Corpus]] = {}

    def run(self, files: Files, names: Sequence[str] = ()) -> Results:
        """With `names`, only the examples and the faults of those rules, expressions and files count."""
        before = self._loaded
        same = before is not None and _texts(before.files.lexicons) == _texts(files.lexicons)
        loaded = self._loaded = load_files(files, before.lexicon if before and same else None)
        only = [subject(name, loaded) for name in names]
        examples = [
            e for e in examples_of(loaded) if not only or any(e.subject in (*s.rules, *s.entries) for s in only)
        ]
        sentences = verdicts.prepared(examples, loaded, self._analyser)
        corpora = [self._corpus(path, loaded) for path in self._golds]
        failures = list(verdicts.failures(examples, sentences, loaded))
        return Results(
            loaded, only, examples, sentences, failures, {corpus: corpus.score(loaded) for corpus in corpora}
        )

    def prepare_for_edits(self) -> None:
        """Files that were in the cache needed no parser, but the first edit will."""
        importlib.import_module("lark")

    def _corpus(self, path: str, loaded: Loaded) -> Corpus:
        """A stream is read again, since the grammar says where its sentences end."""
        (known, corpus), now = self._corpora.get(path, (None, None)), stamp(path)
        if corpus is None or known != now or corpus.format not in ("cupt", "conllu"):
            corpus = Corpus(Source.open(path, loaded.files.encoding), self._format, loaded)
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
    return [(document.name, document.text) for document in documents]
