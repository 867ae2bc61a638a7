"""Read and write: one module a format, and the table that registers them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from ..model.sentence import Reading, Sentence
from ..text.errors import LatticeError, Place, suggestion, warn
from ..text.sources import Accompanied, Source
from .conllu import parsemetsv_reader
from .conllu import reader as conllu_reader
from .conllu import writer as conllu_writer
from .detection import detect as detect
from .malformed import Malformed, as_comments
from .options import FormatOptions

if TYPE_CHECKING:
    from .reports.display import Display
    from .reports.passages import Passage
    from .streams.labels import Label


class Format(NamedTuple):
    read: Callable[[Source, FormatOptions], Iterator[Sentence]] | None
    write: Callable[[Sentence, FormatOptions], str] | None  # None if a presenter of the same name writes it
    quote: Callable[[str], str]  # a malformed sentence of another format, as text that this one passes by
    cut: Callable[[str, int, FormatOptions], int | None] | None = None
    header: Callable[[Sentence, FormatOptions], str] | None = None  # the line that names the columns of a sentence
    separator: str = ""  # must end one file's text before another's begins
    unlabel: Callable[[Reading], tuple[Reading, list[Label]]] | None = None  # parts a reading from old MWE labels


class Presenter(NamedTuple):
    """A format for people. Its writer takes all the sentences of a run in turn, each as a passage."""

    passage: Callable[[Sentence], Passage]
    write: Callable[[Iterable[Passage], Display], Iterator[str]]


def _late(name: str) -> Callable[..., Any]:
    """A function whose module is imported at its first call, since a run seldom needs more than one format."""
    module, _, function = name.rpartition(".")
    found = cache(lambda: getattr(import_module(f".{module}", __name__), function))
    return lambda *arguments: found()(*arguments)


_table = partial(
    Format, quote=partial(as_comments, "# malformed = "), cut=_late("streams.cuts.between_tables"), separator="\n\n"
)
FORMATS = {
    "conllu": _table(
        partial(conllu_reader.read, format="conllu"),
        conllu_writer.write_conllu,
        header=partial(conllu_writer.header, format="conllu"),
    ),
    "cupt": _table(
        partial(conllu_reader.read, format="cupt"),
        conllu_writer.write_cupt,
        header=partial(conllu_writer.header, format="cupt"),
    ),
    "parsemetsv": _table(parsemetsv_reader.read, _late("conllu.parsemetsv_writer.write")),
    "cg": Format(
        _late("streams.cg_reader.read"),
        _late("streams.cg_writer.write"),
        partial(as_comments, ":"),
        _late("streams.cuts.between_cohorts"),
        separator="\n",
        unlabel=_late("streams.cg_arcs.unlabelled"),
    ),
    "apertium": Format(
        _late("streams.apertium.read"),
        _late("streams.apertium.write"),
        _late("streams.apertium.quote"),
        _late("streams.cuts.between_units"),
        unlabel=_late("streams.apertium.unlabelled"),
    ),
    "jsonl": Format(
        _late("jsonl.read"),
        _late("jsonl.write"),
        _late("jsonl.quote"),
        _late("streams.cuts.between_lines"),
        separator="\n",
    ),
    "text": Format(_late("plain_text.read"), None, str, _late("streams.cuts.between_sentences")),
    "dot": Format(None, _late("dot.write"), partial(as_comments, "// ")),
}
PRESENTERS = {
    "table": Presenter(_late("reports.passages.passage_if_found"), _late("reports.table.write")),
    "csv": Presenter(_late("reports.passages.passage_if_found"), _late("reports.spreadsheet.write")),
    "html": Presenter(_late("reports.passages.passage_of"), _late("reports.page.writer.write")),
    "text": Presenter(_late("reports.passages.passage_of"), _late("reports.text.write")),
}
WRITABLE = list(FORMATS | PRESENTERS)
READABLE = [name for name, format in FORMATS.items() if format.read]
WITH_CONFIDENCE = ("csv", "html", "jsonl")  # these always show it
CONFIDENCE_ON_REQUEST = ("table", "conllu")
TABULAR = ("conllu", "cupt", "parsemetsv")  # a word a line, and a blank line after each sentence


def named(name: str, readable: bool = False) -> Format:
    check_name(name, readable)
    return FORMATS[name]


def check_name(name: str, readable: bool = False) -> None:
    known = READABLE if readable else WRITABLE
    if name not in known:
        hint = f"{suggestion(name, known)} The formats are {', '.join(known)}.".strip()
        raise LatticeError(f"`{name}` is not a format that can be {'read' if readable else 'written'}", hint=hint)


def default_output(input_format: str) -> str:
    """Return the format that is written if none is asked for: that of the input, but a table for plain text."""
    return "table" if input_format == "text" else input_format or "jsonl"


def read(source: Source, format: str | None, options: FormatOptions) -> Iterator[Sentence]:
    """The sentences of a source, whose format is told from its content unless it is named."""
    if isinstance(source, Accompanied):
        from .companion.reader import analysed

        format = format or detect(source.corpus)
        yield from analysed(read(source.corpus, format, options), _analyses(source, format, options), source, options)
        return
    reader = named(format or detect(source), readable=True).read
    assert reader is not None
    has_words = has_text = False
    count = 0
    source.begin("sentence")
    for number, sentence in enumerate(reader(source, options)):
        if source.may_be_too_long():
            text = "".join([sentence.before, *[word.source + word.after for word in sentence.words]])
            source.check_length(text, sentence.words[0].line if sentence.words else 0)
        source.begin("sentence")
        if number == 0 and sentence.format != "jsonl":  # JSON may not be written with a mark
            sentence.bom = source.bom or sentence.bom
        sentence.number = count = count + bool(sentence.words)
        if not has_words:
            has_words = bool(sentence.words) or isinstance(sentence, Malformed)
            has_text = has_text or bool(sentence.before.strip("\0[] \t\r\n"))
        yield sentence
    if format in ("cg", "apertium") and has_text and not has_words:  # these two take anything as text
        warn(f"there is no word of the `{format}` format here", Place(source.name), "Is `--from` right?")


def _analyses(source: Accompanied, format: str, options: FormatOptions) -> Iterator[Sentence]:
    if format not in TABULAR:
        hint = f"`--analyses` goes with {', '.join(TABULAR)}."
        raise LatticeError(f"the `{format}` format brings its own analyses", Place(source.name), hint)
    found = detect(source.analyses)
    if found not in ("conllu", "cupt"):
        hint = "Name the corpus as the input, and its CoNLL-U file with `--analyses`."
        raise LatticeError(f"analyses must be CoNLL-U, and this is `{found}`", Place(source.analyses.name, 1), hint)
    return read(source.analyses, found, options)
