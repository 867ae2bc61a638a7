"""`lattice acquire`."""

from __future__ import annotations

import argparse
import os
import sys
from itertools import chain

from ..formats.destination import write_text
from ..lexicon.expand import Lexicon
from ..pack.loading import load_files
from ..pack.paths import pack_paths
from ..pipeline import Pipeline
from ..text.documents import Document
from ..text.errors import LatticeError, Place
from ..text.overwriting import allow_replacing, note_input, note_output
from ..text.sources import BOM
from ..tools.acquire import entries, report, table
from ..tools.acquire.corpus_counts import CorpusCounts
from ..tools.acquire.reader import CandidatePatterns
from .options import Faults, check_one_pipe, check_source, corpora, describe_pack, describe_source, pack_files

EXAMPLES = """examples:
  lattice acquire corpus.conllu --pattern NA --pattern NDN -l known.dic -o candidates.csv
  lattice acquire corpus.conllu --pattern 'AN : {ADJ} {NOUN}, agree Gender Number'
  lattice acquire --import candidates.csv -o new.dic
  lattice acquire corpus.conllu --import candidates.csv -l known.dic -o new.mwe --report coverage.html"""

_MOST_EXAMPLES = 100


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice acquire`."""
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="plain or analysed text; `-` for standard input")
    meaning = "NA, NDN, a pattern or a file; may be repeated"
    add("-p", "--pattern", action="append", default=[], metavar="P", help=meaning)
    describe_pack(parser, rules=False)
    describe_source(parser)
    add("--min-frequency", type=int, default=1, metavar="N", help="list only the candidates seen so often")
    add("--concordance", type=int, default=3, metavar="N", help="the most lines for a candidate (default: 3)")
    add("--import", dest="table", metavar="TABLE", help="write the accepted rows of a reviewed table as entries")
    add("-o", "--output", metavar="FILE", help="the table (.csv, .tsv); with `--import`, a DELAC (.dic) or a .mwe")
    add("--report", metavar="FILE", help="the figures with their plot (.html), the plot (.svg), or the figures (.txt)")


def execute(options: argparse.Namespace) -> None:
    """List the candidates or import the accepted ones, and report the corpus's figures."""
    _check(options)
    counts = _import(options) if options.table else _list(options)
    if counts:
        if options.report:
            writers = {".html": report.as_page, ".svg": report.as_plot, ".txt": report.as_text}
            write_text(options.report, [writers[_suffix(options.report)](counts)])
        print(report.as_text(counts), end="", file=sys.stderr)


def _check(options: argparse.Namespace) -> None:
    """Check the options. The suffixes that outputs need also keep a forgotten name from overwriting the corpus."""
    if not (options.table or options.pattern):
        raise LatticeError("there is no pattern", hint="Name one, as in `--pattern NA`, or `--import` a table.")
    if not options.files and (options.report if options.table else sys.stdin.isatty()):
        raise LatticeError("there is no corpus", hint="Name a file of plain or analysed text.")
    if not 0 <= options.concordance <= _MOST_EXAMPLES:
        raise LatticeError(f"`--concordance` takes a number from 0 to {_MOST_EXAMPLES}")
    check_source(options)
    check_one_pipe([*options.files, options.table])
    outputs = [".dic", ".mwe"] if options.table else [".csv", ".tsv"]
    for path, suffixes in (options.output, outputs), (options.report, [".html", ".svg", ".txt"]):
        if path is None or (path == "-" and suffixes is outputs):
            continue
        if _suffix(path) not in suffixes:
            raise LatticeError("cannot tell what to write", Place(path), f"End the name in {' or '.join(suffixes)}.")
    if not options.table and options.output not in (None, "-"):
        _check_no_verdicts(options.output)
    note_output(options.output)
    note_output(options.report)
    for path in [*options.lexicon, *[path for _, path in pack_paths(options.lang, options.pack)]]:
        note_input(path)  # an import with no corpus does not load them


def _check_no_verdicts(path: str) -> None:
    """Let an earlier table be replaced, unless somebody has worked on it."""
    if table.has_verdicts(path):
        message = "this table has verdicts or other changes, which would be lost"
        raise LatticeError(message, Place(path), "Choose another name.")
    allow_replacing(path)


def _list(options: argparse.Namespace) -> CorpusCounts:
    is_file = options.output not in (None, "-")
    counts = _count(options, None)
    separator = "," if is_file and _suffix(options.output) == ".csv" else "\t"
    lines = table.lines(counts, separator, options.concordance, options.min_frequency)
    write_text(options.output, chain([BOM * is_file], lines))  # without the mark, Excel takes it for a code page
    return counts


def _import(options: argparse.Namespace) -> CorpusCounts | None:
    faults, is_lexicon = Faults(), _suffix(options.output or "") == ".mwe"
    rows = table.read(options.table, options.encoding, faults)
    lexicon = entries.as_lexicon(rows, faults) if is_lexicon or options.files else ""
    if faults.found:
        raise LatticeError(f"nothing was imported; faulty rows: {len(faults.found):,}{faults.show()}")
    if not rows:
        raise LatticeError("no row is accepted", Place(options.table), "Write `x` in the column `Accept`.")
    counts = _count(options, Lexicon([Document("accepted.mwe", lexicon)])) if options.files else None
    write_text(options.output, [lexicon if is_lexicon else entries.as_delac(rows)])
    print(f"entries imported: {len(rows):,}", file=sys.stderr)
    return counts


def _count(options: argparse.Namespace, accepted: Lexicon | None) -> CorpusCounts:
    patterns = CandidatePatterns(options.pattern, options.encoding)
    if not (patterns.chosen or accepted):
        raise LatticeError("there is no pattern", Place(options.pattern[0]), "Add one, or name one with `--pattern`.")
    loaded = load_files(pack_files(options, needed=False))
    known = loaded.lexicon
    stages = [("before", known), ("after", accepted)] if accepted else [("known", known)]
    counts = CorpusCounts(patterns, stages, options.concordance)
    pipeline = Pipeline(known, None, analyser=loaded.analyser)
    counts.read(pipeline.read(corpora(options.files or ["-"], options), options.source))
    return counts


def _suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()
