r"""The first and the last stage: reading sentences from a text, and writing them with their MWEs.

To add a format, write one module in this folder, and add one line to `_REGISTERED` below:

    Format("toy", lazy("toy.read"), lazy("toy.write"), separator="\n"),

A reader is `read(source: Source, options: FormatOptions) -> Iterator[Sentence]`. It takes its text from
`source.lines()`, which keep their line feeds; the first has the number `source.start.line`. It yields a
`Sentence(words)` for each sentence, where a word is `Word(form, (Reading(lemma, tags), …), line=number)` and `tags` is
a tuple of strings. For a tree, a word also has its `id`, counted from 1, and the id of its `head`, or 0 for the root.
For bad input the reader raises `LatticeError(message, Place(source.name, number))`. These classes are in
model/sentence.py, text/sources.py and text/errors.py.

A writer is `write(sentence: Sentence, options: FormatOptions) -> str`. It returns the whole text of one sentence, which
may come from any format and may have no words. `sentence.analyses(position)` gives the readings of a word: one if the
sentence is `decided`, and otherwise all that the rules left. Each of `sentence.mwes` has its `positions` among the
words, its `category` and its `reading.lemma`.

A format may lack either. `Format`, in format.py, lists what else it may say, such as how `-j` cuts it and how its files
are recognised. By default a file `x.toy` is read as `toy`, and for plain text `-o x.toy` is enough to write `toy`.

`conllu/`, `streams/`, `jsonl`, `dot` and `plain_text` hold the formats for programs, and `reports/` those for people.
`detection` tells the first kind apart. `running_text` and `between_words` serve conversions, `companion/` reads
`--analyses`, and `merging/` does `--merge`. `writing` joins sentences into one output, which goes to a `destination`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from ..lexicon.file_kinds import suffix
from ..model.sentence import Sentence
from ..text.errors import LatticeError, Place, suggestion_and_list, warn
from ..text.sources import Accompanied, Excerpt, Source
from .detection import format_by_content
from .format import Format, lazy
from .malformed import as_comments
from .options import FormatOptions

_by_content = partial(Format, by_suffix=False)
_cut_rows, _quote_rows = lazy("conllu.reader.cut"), partial(as_comments, "# malformed = ")
_tabular = partial(_by_content, separator="\n\n", cut=_cut_rows, quote=_quote_rows, is_tabular=True)
_mwe_list = partial(Format, passage=lazy("reports.passages.passage_if_found"))
_REGISTERED = [
    _tabular(
        "conllu",
        lazy("conllu.reader.read", format="conllu"),
        lazy("conllu.writer.write", format="conllu"),
        input_suffixes=(".conllu", ".conll"),
        header=lazy("conllu.writer.header", format="conllu"),
        confidence="on request",
    ),
    _tabular(
        "cupt",
        lazy("conllu.reader.read", format="cupt"),
        lazy("conllu.writer.write_cupt"),
        header=lazy("conllu.writer.header", format="cupt"),
        is_verbal_only=True,
    ),
    _tabular(
        "parsemetsv", lazy("conllu.parsemetsv_reader.read"), lazy("conllu.parsemetsv_writer.write"), is_verbal_only=True
    ),
    _by_content(
        "cg",
        lazy("streams.cg_reader.read"),
        lazy("streams.cg_writer.write"),
        separator="\n",
        cut=lazy("streams.cg_reader.cut"),
        quote=partial(as_comments, ":"),
        unlabel=lazy("streams.cg_arcs.unlabelled"),
        is_stream=True,
    ),
    _by_content(
        "apertium",
        lazy("streams.apertium.read"),
        lazy("streams.apertium.write"),
        cut=lazy("streams.apertium.cut"),
        quote=lazy("streams.apertium.quote"),
        unlabel=lazy("streams.apertium.unlabelled"),
        is_stream=True,
        labels_merged=False,  # the stages that read this stream would take a label for a tag
    ),
    _by_content(
        "jsonl",
        lazy("jsonl.read"),
        lazy("jsonl.write"),
        separator="\n",
        quote=lazy("jsonl.quote"),
        confidence="always",
        keeps_bom=False,
    ),
    _by_content(
        "text",
        lazy("plain_text.read"),
        input_suffixes=(".txt", ".text", ".md"),
        output_suffixes=(".txt",),
        cut=lazy("plain_text.cut"),
        report=lazy("reports.text.write"),
        is_framed=False,
    ),
    Format("dot", write=lazy("dot.write"), quote=partial(as_comments, "// "), is_lattice=True),
    _mwe_list("table", report=lazy("reports.table.write"), output_suffixes=(".txt",), confidence="on request"),
    _mwe_list("csv", report=lazy("reports.spreadsheet.write"), confidence="always"),
    Format("html", report=lazy("reports.page.writer.write"), output_suffixes=(".html", ".htm"), confidence="always"),
]
FORMATS = {format.name: format for format in _REGISTERED}
_NO_FORMAT = Format("")


def get(name: str | None) -> Format:
    """Return the format of this name. A sentence that a program has made has none, and gets all the defaults."""
    return FORMATS.get(name or "", _NO_FORMAT)


def names(readable: bool = False) -> list[str]:
    """Return the names of the formats that can be written, or else of those that can be read."""
    return [name for name, format in FORMATS.items() if (format.read if readable else format.write or format.report)]


def named(name: str, readable: bool = False) -> Format:
    """Return the format that a user has named. Raise `LatticeError` unless it can be written, or else read."""
    if name not in (known := names(readable)):
        hint = suggestion_and_list(name, known, "The formats are")
        raise LatticeError(f"`{name}` is not a format that can be {'read' if readable else 'written'}", hint=hint)
    return FORMATS[name]


def default_output(input_format: str) -> str:
    """Return the format that is written if none is asked for: that of the input, but a table for plain text."""
    return "table" if input_format == "text" else input_format if get(input_format).write else "jsonl"


def asked_by(path: str | None) -> str | None:
    """Return the format that the name of an output file asks for, as `found.csv` does, or None."""
    return next((name for name in names() if suffix(path or "") in (f".{name}", *FORMATS[name].written_to)), None)


def detect(source: Source) -> str:
    """Return the name of a source's format, without using up any of its text."""
    if isinstance(source, Excerpt):
        return source.format
    for format in map(get, names(readable=True)):
        if format.by_suffix and suffix(source.name) in format.read_from:
            return format.name
        if format.first_line and re.match(format.first_line, _first_line(source)):
            return format.name
    return format_by_content(source)


def _first_line(source: Source) -> str:
    text = ""
    for text in source.previews():
        if "\n" in text or "\0" in text:
            break
    return text.partition("\n")[0]


def read(source: Source, format: str | None, options: FormatOptions) -> Iterator[Sentence]:
    """Yield the sentences of a source. If no format is named, it is detected."""
    if isinstance(source, Accompanied):
        from .companion.reader import with_analyses

        format = format or detect(source.corpus)
        corpus = read(source.corpus, format, options)
        yield from with_analyses(corpus, _analyses(source, format, options), source, options)
        return
    found = named(format or detect(source), readable=True)
    assert found.read is not None
    has_words = has_text = False
    count = 0
    source.begin("sentence")
    for number, sentence in enumerate(found.read(source, options)):
        if source.may_be_too_long():
            text = "".join([sentence.before, *[word.source + word.after for word in sentence.words]])
            source.check_length(text, sentence.words[0].line if sentence.words else 0)
        source.begin("sentence")
        sentence.format, sentence.file = found.name, source.name
        if number == 0 and found.keeps_bom:
            sentence.bom = source.bom or sentence.bom
        sentence.number = count = count + bool(sentence.words)
        if not has_words:
            has_words = bool(sentence.words or sentence.fault)
            has_text = has_text or bool(sentence.before.strip("\0[] \t\r\n"))
        yield sentence
    if format and found.is_stream and has_text and not has_words:
        warn(f"there is no word of the `{format}` format here", Place(source.name), "Is `--from` right?")


def _analyses(source: Accompanied, format: str, options: FormatOptions) -> Iterator[Sentence]:
    if not get(format).is_tabular:
        hint = f"`--analyses` goes with {', '.join([name for name in FORMATS if FORMATS[name].is_tabular])}."
        raise LatticeError(f"the `{format}` format brings its own analyses", Place(source.name), hint)
    found = detect(source.analyses)
    if found not in ("conllu", "cupt"):
        hint = "Name the corpus as the input, and its CoNLL-U file with `--analyses`."
        raise LatticeError(f"analyses must be CoNLL-U, and this is `{found}`", Place(source.analyses.name, 1), hint)
    return read(source.analyses, found, options)
