"""The public interface: a loaded pack, and what it finds in a sentence or a text."""

from __future__ import annotations

import copy
import os
import threading
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING, overload

from . import formats
from .analysis.analyser import Analyser
from .decode.best import best_path, n_best
from .decode.confidence import checked, rate
from .decode.graph import Boundary, as_graph
from .formats.companion.corpus_tokens import on_tokens
from .formats.reports.display import beginning
from .library import arguments
from .library.conversion import inner_words, mwes_of, path_of
from .library.finding import find_in
from .library.results import Result, Results
from .library.texts import is_one_text, language_of, texts_in
from .library.values import Mwe, Path, Word
from .library.values import Occurrence as Occurrence  # `lattice` takes all its public names from this module
from .library.values import Reading as Reading
from .model import sentence as model
from .model.lattice import Lattice
from .pack.files import read_files
from .pack.loading import Loaded, load_files
from .pack.paths import StrPath
from .pipeline import Pipeline, among, decode, usual
from .text.errors import LatticeError
from .text.sources import Source, open_corpus

if TYPE_CHECKING:
    import networkx

    from .library.texts import Text

_SHOWN = 60  # characters of a sentence, in a `repr`
_SHARED_PACKS = threading.Lock()  # a pack holds caches, so one thread at a time uses those that `find` keeps


@dataclass(frozen=True)
class Example:
    """A `#+` or `#-` comment. `subject` is the rule or expression that it belongs to."""

    file: str
    line: int
    subject: str
    positive: bool
    text: str
    _report: Callable[[], str | None] = field(repr=False, compare=False)

    def check(self) -> None:
        """Raise `AssertionError`, with the cause, if the example does not hold."""
        __tracebackhide__ = True  # pytest leaves this frame out
        if report := self._report():
            raise AssertionError(report)

    def __str__(self) -> str:
        return f"{self.file}:{self.line} {'+' if self.positive else '-'}{self.subject}"


class Analysis:
    """A sentence after the lexicon and the rules."""

    def __init__(self, lattice: Lattice, pipeline: Pipeline) -> None:
        rate(lattice)
        self._lattice = lattice
        self._pipeline = pipeline

    @property
    def id(self) -> str:
        """The sentence's id in the input, or an empty string if it has none."""
        return self._lattice.sentence.id

    @property
    def words(self) -> tuple[Word, ...]:
        """The words, each with its reading on the best path."""
        return self._best.words

    @property
    def mwes(self) -> tuple[Mwe, ...]:
        """The MWEs on the best path."""
        return self._best.mwes

    @property
    def candidates(self) -> tuple[Mwe, ...]:
        """Every MWE that the rules left standing."""
        return mwes_of(on_tokens(self._lattice.sentence))

    def paths(self, count: int) -> list[Path]:
        """Return the `count` best paths, the best first."""
        return [path_of(sentence) for sentence in n_best(self._lattice, max(arguments.integer(count, "count"), 0))]

    def graph(self) -> networkx.MultiDiGraph[Boundary]:
        """Return the lattice as a graph, in which every walk from node 0 to node `len(words)` is a complete path."""
        return as_graph(Lattice(on_tokens(self._lattice.sentence.copy())))

    def write(
        self,
        format: str,
        *,
        keep_ambiguous: bool = False,
        categories: Collection[str] | None = None,
        merge: bool = False,
        confidence: bool = False,
    ) -> str:
        """Return the sentence in one of the output formats. `confidence` adds that to a table or to CoNLL-U."""
        is_lattice = formats.named(arguments.string(format, "format", 'a string such as "conllu"')).is_lattice
        if merge and (keep_ambiguous or is_lattice):
            raise LatticeError("`merge` rewrites the best path, so it cannot show a lattice")
        shown = usual(self._pipeline.lexicon, format) if categories is None else None
        if (names := arguments.categories(categories)) is not None:
            shown = among(names)
        sentence = decode(self._lattice, keep_ambiguous or is_lattice, shown)
        return "".join(self._pipeline.write([sentence], format, merge, confidence))

    def __repr__(self) -> str:
        return f"<Analysis of {beginning(' '.join([word.form for word in self._lattice.words]), _SHOWN)!r}>"

    @cached_property
    def _best(self) -> Path:
        return path_of(best_path(self._lattice))


class Pack:
    """Lexicons and grammars, loaded once for any number of sentences. `load` makes one."""

    def __init__(self, loaded: Loaded) -> None:
        if isinstance(loaded, (str, os.PathLike)):
            raise LatticeError("a `Pack` is made by `load`", hint='Write `lattice.load("en")`.')
        self._loaded = loaded
        self._pipeline = Pipeline.of(loaded)

    @overload
    def find(  # type: ignore[overload-overlap]
        self, texts: Text, *, categories: Collection[str] | None = None, min_confidence: float | None = None
    ) -> Result: ...

    @overload
    def find(
        self, texts: Iterable[Text], *, categories: Collection[str] | None = None, min_confidence: float | None = None
    ) -> Results: ...

    def find(
        self,
        texts: Text | Iterable[Text],
        *,
        categories: Collection[str] | None = None,
        min_confidence: float | None = None,
    ) -> Result | Results:
        """Return the MWEs of a plain text or a spaCy `Doc`; or, given several, the MWEs of each.

        With `categories`, only the MWEs of those are returned. `LVC` stands for `LVC.full` and `LVC.cause` too.
        `min_confidence` takes the place of the one that the pack was loaded with.
        """
        pipeline = self._pipeline
        if min_confidence is not None:
            pipeline = copy.copy(pipeline)
            pipeline.calibration = self._loaded.calibration._replace(minimum=checked(min_confidence))
        if is_one_text(texts):
            return find_in([texts], pipeline, categories)[0]
        return find_in(texts_in(texts), pipeline, categories)

    def run(
        self, path: StrPath, *, format: str | None = None, encoding: str | None = None, analyses: StrPath | None = None
    ) -> Iterator[Analysis]:
        """Yield the sentences of a file. `analyses` names a CoNLL-U file with its lemmas, tags and trees."""
        source = open_corpus(
            arguments.path(path, "path", "Give the name of one file. `run_text` takes a text that is in memory."),
            arguments.optional_string(encoding, "encoding", "latin-1"),
            arguments.optional_path(analyses, "analyses"),
        )
        return self._analyses(source, format)

    def run_text(self, text: str, *, format: str | None = None) -> Iterator[Analysis]:
        """Yield the sentences of a plain or analysed text that is in memory."""
        hint = "" if isinstance(text, bytes) else "`run` reads a file, and `find` takes a list of texts or a `Doc`."
        return self._analyses(Source("<text>", [arguments.string(text, "text", hint=hint)]), format)

    def run_words(self, words: Iterable[Word]) -> Analysis:
        """Return the analysis of one sentence, whose words come from a tagger in the same program."""
        return self._run_sentence(inner_words(words))

    def examples(self, *, analyser: str | None = None) -> list[Example]:
        """Return the examples in the pack's comments. `analyser` analyses their plain text, and is as for `load`."""
        from .tools.testing import verdicts
        from .tools.testing.analyser_cache import AnalyserCache
        from .tools.testing.examples import examples_of
        from .tools.testing.sentences import prepared

        found = examples_of(self._loaded)
        name, files = arguments.analyser(analyser) or self._loaded.files.analyser, self._loaded.files.analysers
        sentences = prepared(found, self._loaded, AnalyserCache(Analyser(files, name)) if name else None)
        return [
            Example(*e.place[:2], e.name, e.positive, e.text, partial(verdicts.report, e, sentence, self._loaded))
            for e, sentence in zip(found, sentences, strict=True)
        ]

    def _run_sentence(self, words: list[model.Word]) -> Analysis:
        return Analysis(next(self._pipeline.analyse([model.Sentence(words)])), self._pipeline)

    def _analyses(self, source: Source, format: str | None) -> Iterator[Analysis]:
        sentences = self._pipeline.read([source], arguments.optional_string(format, "format", "conllu"))
        return (Analysis(lattice, self._pipeline) for lattice in self._pipeline.analyse(sentences) if lattice.words)


def load(
    lang: str | None = None,
    *,
    pack: StrPath | None = None,
    lexicons: StrPath | Iterable[StrPath] = (),
    grammars: StrPath | Iterable[StrPath] = (),
    weights: StrPath | Iterable[StrPath] = (),
    encoding: str | None = None,
    analyser: str | None = None,
    min_confidence: float | None = None,
    without: StrPath | Iterable[StrPath] = (),
) -> Pack:
    """Load a shipped language or a pack's folder, with any further lexicons, grammars and weights; or those alone.

    `analyser` reads plain text in the place of the pack's own: `spacy:MODEL`, `udpipe:FILE`, or a shell command.
    With `min_confidence`, from 0 to 1, an MWE is kept if its confidence is at least that.
    `without` has the names or globs of the pack's files that are not to load, such as `learned.*`.
    """
    files = read_files(
        arguments.language(lang),
        arguments.optional_path(pack, "pack"),
        arguments.paths(lexicons, "lexicons"),
        arguments.paths(grammars, "grammars"),
        arguments.optional_string(encoding, "encoding", "latin-1"),
        weights=arguments.paths(weights, "weights"),
        analyser=arguments.analyser(analyser),
        without=arguments.paths(without, "without"),
    )
    return Pack(load_files(files._replace(min_confidence=checked(min_confidence))))


@overload
def find(  # type: ignore[overload-overlap]
    texts: Text,
    lang: str | None = None,
    *,
    categories: Collection[str] | None = None,
    analyser: str | None = None,
    min_confidence: float | None = None,
) -> Result: ...


@overload
def find(
    texts: Iterable[Text],
    lang: str | None = None,
    *,
    categories: Collection[str] | None = None,
    analyser: str | None = None,
    min_confidence: float | None = None,
) -> Results: ...


def find(
    texts: Text | Iterable[Text],
    lang: str | None = None,
    *,
    categories: Collection[str] | None = None,
    analyser: str | None = None,
    min_confidence: float | None = None,
) -> Result | Results:
    """Do as `Pack.find` does, with the shipped pack for a language. The pack is loaded once, and kept for later calls.

    `lang` may be left out for spaCy `Doc`s, which know their language. `analyser` is as for `load`.
    """
    if is_one_text(texts):
        return find([texts], lang, categories=categories, analyser=analyser, min_confidence=min_confidence)[0]
    several = texts_in(texts)
    with _SHARED_PACKS:
        pack = _shipped(arguments.language(lang) or language_of(several), arguments.analyser(analyser))
        return pack.find(several, categories=categories, min_confidence=min_confidence)


@lru_cache(maxsize=8)
def _shipped(lang: str, analyser: str | None) -> Pack:
    return load(lang, analyser=analyser)
