"""`lattice count`."""

from __future__ import annotations

import argparse
import os

from .. import formats
from ..batch.inputs import inputs_of
from ..batch.job import Job, Runner
from ..batch.output import count_cores, results
from ..formats.destination import destination
from ..formats.reports.display import display_for
from ..pack.loading import load_files
from ..pipeline import category_names, warn_of_unknown_categories
from ..text.errors import LatticeError, suggestion_and_list
from ..tools.count import page, spreadsheet, table
from ..tools.count.frequencies import Frequencies, frequency_list
from .options import (
    check_batch,
    check_has_input,
    check_source,
    corpora,
    describe_batch,
    describe_pack,
    describe_source,
    describe_threshold,
    pack_files,
)
from .progress import Progress

EXAMPLES = """examples:
  lattice count --lang en letters/
  lattice count --lang fr -j 4 corpus/*.conllu.gz -o expressions.csv
  lattice count --lang en --categories VID,LVC letters/ -o expressions.html
  lattice count --lang en letters/ --expression "take off" --concordance 50"""
_WRITERS = {"table": table.write, "csv": spreadsheet.write, "html": page.write}
_TOP_ON_A_TERMINAL = 20


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice count`."""
    add = parser.add_argument
    add("files", nargs="*", metavar="CORPUS", help="a file or a folder; standard input if none is named, or for `-`")
    describe_pack(parser)
    describe_source(parser)
    describe_threshold(parser)
    add("--to", metavar="F", help=f"{', '.join(_WRITERS)} (default: told from the name after `-o`, or else table)")
    add("-o", "--output", metavar="FILE", help="write here, not to standard output")
    add("-q", "--quiet", action="store_true", help="show no progress bar and no summary")
    add = parser.add_argument_group("what is listed").add_argument
    add("--categories", metavar="A,B", help="count only the MWEs of these categories")
    add("--expression", action="append", default=[], metavar="MWE", help="count only this one; may be repeated")
    add("--min-frequency", type=int, default=1, metavar="N", help="leave out those that occur fewer than N times")
    meaning = f"the N most frequent; 0 for all (default: {_TOP_ON_A_TERMINAL} on a terminal)"
    add("--top", type=int, metavar="N", help=meaning)
    add("--concordance", type=int, default=3, metavar="N", help="show N lines of context for each (default: 3)")
    describe_batch(parser, "leave a malformed sentence out, warn, and go on")


def execute(options: argparse.Namespace) -> None:
    """Count the MWEs of the corpora, and write the list."""
    target = _target_format(options)
    _check(options)
    loaded = load_files(pack_files(options))
    paths = _distinct([each.path for each in inputs_of(options.files or ["-"], options.output)])
    warn_of_unknown_categories(category_names(options.categories), loaded.lexicon)  # here, and not in each worker
    # The sentences are wanted as passages, as they are for a table.
    job = Job(loaded.files, options.source, "table", options.categories, pass_malformed=options.pass_malformed)
    runner = Runner(job, loaded)
    sources, frequencies = corpora(paths, options), Frequencies(options.concordance, options.expression)
    names = ["<stdin>" if name == "-" else name for name in options.files or paths]
    display = display_for(tuple(names), options.output)
    is_shortened = options.top is None and target == "table" and display.columns is not None
    with destination(options.output) as output:  # opened first, so that a wrong name does not waste the run
        with Progress(options.quiet) as progress, results(runner, sources, options.jobs or count_cores()) as sentences:
            progress.follow(sources, into_terminal=False)
            for result in progress.counts.counting(sentences):
                assert result.passage is not None
                frequencies.add(result.passage)
        frequencies.warn_of_absent()
        top = _TOP_ON_A_TERMINAL if is_shortened else options.top or 0
        listed = frequency_list(frequencies, progress.counts.words, len(paths), options.min_frequency, top)
        for text in _WRITERS[target](listed, display):
            output.write(text.encode())
        if is_shortened and len(listed.expressions) == top < listed.different:
            output.write(b"`--top 0` lists them all, and `-o expressions.html` makes a page of them.\n")


def _distinct(paths: list[str]) -> list[str]:
    """Return the paths without those that name a file again, which would count it twice."""
    first: dict[str, str] = {}
    for path in paths:
        first.setdefault(os.path.realpath(path), path)
    return list(first.values())


def _target_format(options: argparse.Namespace) -> str:
    if options.to is None:
        named = formats.asked_by(options.output)
        return named if named in _WRITERS else "table"
    if options.to not in _WRITERS:
        hint = suggestion_and_list(options.to, _WRITERS, "The formats are")
        raise LatticeError(f"a frequency list cannot be written as `{options.to}`", hint=hint)
    return str(options.to)


def _check(options: argparse.Namespace) -> None:
    check_batch(options)
    check_source(options)
    for name in "top", "concordance", "min_frequency":
        if (getattr(options, name) or 0) < 0:
            raise LatticeError(f"`--{name.replace('_', '-')}` takes a number from 0")
    check_has_input(options)
