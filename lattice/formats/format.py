"""What a registered format says about itself."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ..model.sentence import Sentence
from ..text.sources import Source
from .malformed import as_comments
from .options import FormatOptions

if TYPE_CHECKING:
    from .reports.display import Display
    from .reports.passages import Passage
    from .streams.labels import Unlabel


def lazy(name: str, **keywords: str) -> Callable[..., Any]:
    """Return the function `module.function` of formats/, with these arguments. It is imported when first called.

    A run seldom needs more than one format, and importing them all would slow the start of every command.
    """
    module, _, function = name.rpartition(".")
    found = cache(lambda: partial(getattr(import_module(f".{module}", __package__), function), **keywords))
    return lambda *arguments: found()(*arguments)


class Format(NamedTuple):
    """A format of input, of output, or of both. It needs a name, and one of `read`, `write` and `report`."""

    name: str
    read: Callable[[Source, FormatOptions], Iterator[Sentence]] | None = None
    write: Callable[[Sentence, FormatOptions], str] | None = None

    # How its files are known. The default for both kinds of suffix is a full stop and the name.
    input_suffixes: tuple[str, ...] = ()  # of the files that are read from a folder
    output_suffixes: tuple[str, ...] = ()  # these choose it after `-o`, and `--output-dir` writes the first
    first_line: str = ""  # a regex; a text whose first line matches it is in this format
    by_suffix: bool = True  # so is a file with an input suffix; False where detection.py goes by the content alone

    # Where its sentences end. `-j` shares a file out at the `separator`, or where `cut` says; with neither it cannot.
    separator: str = ""  # the line feeds, one or two, that end a sentence; they are added where a text lacks them
    # Takes a text that starts with a sentence and may end anywhere, and an offset. Returns a place from there on at
    # which the two parts, read apart, give the sentences of the whole; or None. One process cuts for all the others.
    cut: Callable[[str, int, FormatOptions], int | None] | None = None

    # What it can hold.
    quote: Callable[[str], str] = partial(as_comments, "# ")  # spells a malformed sentence of another format
    header: Callable[[Sentence, FormatOptions], str] | None = None  # gives the line that names a sentence's columns
    unlabel: Unlabel | None = None  # takes the MWE labels of an earlier run off a reading
    confidence: Literal["never", "on request", "always"] = "never"  # when an MWE's confidence is written
    is_tabular: bool = False  # it has CoNLL-U's rows, so it takes `--analyses`, and its sentences need ids
    is_stream: bool = False  # any text may stand between its words, so its reader never finds a text foreign
    is_verbal_only: bool = False  # it leaves out the categories that a lexicon hides, unless they are asked for
    is_lattice: bool = False  # it always shows the whole lattice
    keeps_bom: bool = True  # the byte-order mark of an input in this format is written again
    labels_merged: bool = True  # with `--merge`, its MWEs still get their labels

    # A format for people has a `report` in the place of `write`. That takes the `passage` of every sentence of a run.
    report: Callable[[Iterable[Passage], Display], Iterator[str]] | None = None
    passage: Callable[[Sentence], Passage] = lazy("reports.passages.passage_of")
    is_framed: bool = True  # its report has headings, so each request on a pipe gets a report of its own

    @property
    def read_from(self) -> tuple[str, ...]:
        """The suffixes of its input files."""
        return self.input_suffixes or (f".{self.name}",)

    @property
    def written_to(self) -> tuple[str, ...]:
        """The suffixes of its output files."""
        return self.output_suffixes or (f".{self.name}",)
