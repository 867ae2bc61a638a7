"""`lattice run`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator

from .. import formats
from ..errors import LatticeError
from ..formats.output import destination
from ..model.sentence import Sentence
from ..pack_files import load_files
from ..pipeline import Pipeline, decode
from ..sources import Source
from .options import describe_pack, describe_source, pack_files, shown

SUMMARY = "find the MWEs of analysed text, and disambiguate it"
EXAMPLES = """examples:
  lattice run --lang eu text.conllu
  lt-proc -w eu-es.automorf.bin < text.txt | lattice run --lang eu --to cg
  lattice run -l idioms.txt -g rules.cg3 --keep-ambiguous --trace text.cg"""


def describe(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="analysed text; standard input if none is named, or for `-`")
    describe_pack(parser)
    describe_source(parser)
    add("--to", metavar="F", help=f"{', '.join(formats.FORMATS)} (default: the input's)")
    add("--categories", metavar="A,B", help="write only the MWEs of these categories, or `all`")
    add("--keep-ambiguous", action="store_true", help="write the whole lattice, not its best path")
    add("--n-best", type=int, metavar="N", help="also write the N best paths (as JSON Lines)")
    add("-t", "--trace", action="store_true", help="show the rules that acted, and what they removed")
    add("-z", "--null-flush", action="store_true", help="answer each NUL-terminated request at once")
    add("-o", "--output", metavar="FILE", help="write here, not to standard output")


def execute(options: argparse.Namespace) -> None:
    target = _target_format(options)
    if not options.files and sys.stdin.isatty():
        raise LatticeError("there is no input", hint="Name a file of analysed text, or pipe one in.")
    loaded = load_files(pack_files(options, needed=False))
    pipeline = Pipeline(loaded.lexicon, loaded.grammar, options.trace)
    sources = (Source.open(path, options.encoding) for path in options.files or ["-"])

    def results() -> Iterator[Sentence]:
        chosen = None
        for number, lattice in enumerate(pipeline.analyse(pipeline.read(sources, options.source))):
            if number == 0:
                chosen = shown(options.categories, loaded, target or lattice.sentence.format)
            yield decode(lattice, options.keep_ambiguous or target == "dot", chosen, options.n_best or 0)

    with destination(options.output) as output:
        for text in pipeline.write(results(), target):
            output.write(text.encode())
            if options.null_flush:
                output.flush()


def _target_format(options: argparse.Namespace) -> str | None:
    if options.source is not None:
        formats.named(options.source, readable=True)
    if options.to is not None:
        formats.named(options.to)
    if options.n_best is None:
        return str(options.to) if options.to else None
    if options.n_best < 1 or options.to not in (None, "jsonl"):
        raise LatticeError("`--n-best` takes a number from 1, and writes JSON Lines only")
    return "jsonl"
