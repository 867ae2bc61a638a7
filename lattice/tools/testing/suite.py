"""One run of a pack's examples and gold files. A second run reuses whatever an edit has left as it was."""

from __future__ import annotations

import importlib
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
from .analyser_cache import AnalyserCache
from .corpus import GoldFile, SentenceScore
from .examples import PackExample, examples_of
from .sentences import AnalysedExample, prepared
from .watch import stamp


class SuiteResults(NamedTuple):
    """The failing examples and the scores of the gold files, after one run."""

    loaded: Loaded
    only: list[Subject]  # the rules and entries that are asked about; none for all
    examples: list[PackExample]
    sentences: list[AnalysedExample]  # of the examples
    failures: list[verdicts.Failure]
    scores: dict[GoldFile, dict[int, SentenceScore]]


class Suite:
    """A pack's tests, which can be run again after an edit.

    Each gold file comes with the file of its analyses, if any. `judged` says which categories a format annotates.
    """

    def __init__(
        self,
        golds: Sequence[tuple[str, str | None]],
        format: str | None,
        analyser: AnalyserCache | None,
        judged: Callable[[Loaded, str], Shown | None],
    ) -> None:
        self._golds = dict(golds)
        self._format = format
        self._analyser = analyser
        self._judged = judged
        self._loaded: Loaded | None = None
        self._corpora: dict[str, tuple[object, GoldFile]] = {}

    def run(self, files: Files, names: Sequence[str] = ()) -> SuiteResults:
        """Load the files and test them. With `names`, only those rules, expressions and files are reported on."""
        before = self._loaded
        same = before is not None and _texts(before.files.lexicons) == _texts(files.lexicons)
        loaded = self._loaded = load_files(files, before.lexicon if before and same else None)
        only = [subject(name, loaded) for name in names]
        examples = examples_of(loaded)
        if only:
            named = [each for one in only for each in (*one.rules, *one.entries, *one.patterns)]
            examples = [example for example in examples if example.subject in named]
        sentences = prepared(examples, loaded, self._analyser)
        corpora = [self._corpus(path, analyses, loaded) for path, analyses in self._golds.items()]
        failures = list(verdicts.failures(examples, sentences, loaded))
        scores = {corpus: corpus.score(loaded) for corpus in corpora}
        return SuiteResults(loaded, only, examples, sentences, failures, scores)

    def prepare_for_edits(self) -> None:
        """Import the parser while waiting. Files in the cache needed none, but the first edit will."""
        importlib.import_module("lark")

    def _corpus(self, path: str, analyses: str | None, loaded: Loaded) -> GoldFile:
        """Return a gold file, read again if it has changed or if the pack may cut it otherwise.

        The grammar says where a stream's sentences end, and the lexicon which of two files' tokens are used.
        """
        known, corpus = self._corpora.get(path, (None, None))
        now = stamp(path), analyses and (stamp(analyses), loaded.lexicon)
        if corpus is None or known != now or not formats.get(corpus.format).is_tabular:
            corpus = GoldFile(open_corpus(path, loaded.files.encoding, analyses), self._format, loaded)
            self._corpora[path] = now, corpus
        corpus.shown = self._judged(loaded, corpus.format)
        return corpus


def _texts(documents: list[Document]) -> list[tuple[str, str]]:
    return [(document.name, document.key) for document in documents]
