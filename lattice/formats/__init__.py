"""Read and write: one module a format, and the table that registers them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from ..model.sentence import Reading, Sentence
from ..text.errors import LatticeError, Place, suggestion, warn
from ..text.sources import Accompanied, Source
from . import conllu_reader, conllu_writer, parsemetsv_reader
from .detection import detect as detect
from .malformed import Malformed, as_comments
from .options import Options

if TYPE_CHECKING:
    from .display import Display
    from .labels import Label
    from .passages import Passage


class Format(NamedTuple):
    read: Callable[[Source, Options], Iterator[Sentence]] | None
    write: Callable[[Sentence, Options], str] | None  # None if a presenter of the same name writes it
    quote: Callable[[str], str]  # a malformed sentence of another format, as text that this one passes by
    cut: Callable[[str, int, Options], int | None] | None = None
    header: Callable[[Sentence, Options], str] | None = None  # the line that names the columns of a sentence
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
    Format, quote=partial(as_comments, "# malformed = "), cut=_late("cuts.between_tables"), separator="\n\n"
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
    "parsemetsv": _table(parsemetsv_reader.read, _late("parsemetsv_writer.write")),
    "cg": Format(
        _late("cg_reader.read"),
        _late("cg_writer.write"),
        partial(as_comments, ":"),
        _late("cuts.between_cohorts"),
        separator="\n",
        unlabel=_late("cg_arcs.unlabelled"),
    ),
    "apertium": Format(
        _late("apertium.read"),
        _late("apertium.write"),
        _late("apertium.quote"),
        _late("cuts.between_units"),
        unlabel=_late("apertium.unlabelled"),
    ),
    "jsonl": Format(
        _late("jsonl.read"), _late("jsonl.write"), _late("jsonl.quote"), _late("cuts.between_lines"), separator="\n"
    ),
    "text": Format(_late("text.read"), None, str, _late("cuts.between_sentences")),
    "dot": Format(None, _late("dot.write"), partial(as_comments, "// ")),
}
PRESENTERS = {
    "table": Presenter(_late("passages.passage_if_found"), _late("table_writer.write")),
    "csv": Presenter(_late("passages.passage_if_found"), _late("csv_writer.write")),
    "html": Presenter(_late("passages.passage_of"), _late("page.writer.write")),
    "text": Presenter(_late("passages.passage_of"), _late("text_writer.write")),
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


def read(source: Source, format: str | None, options: Options) -> Iterator[Sentence]:
    """The sentences of a source, whose format is told from its content unless it is named."""
    if isinstance(source, Accompanied):
        from .companion import analysed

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


def _analyses(source: Accompanied, format: str, options: Options) -> Iterator[Sentence]:
    if format not in TABULAR:
        hint = f"`--analyses` goes with {', '.join(TABULAR)}."
        raise LatticeError(f"the `{format}` format brings its own analyses", Place(source.name), hint)
    found = detect(source.analyses)
    if found not in ("conllu", "cupt"):
        hint = "Name the corpus as the input, and its CoNLL-U file with `--analyses`."
        raise LatticeError(f"analyses must be CoNLL-U, and this is `{found}`", Place(source.analyses.name, 1), hint)
    return read(source.analyses, found, options)
