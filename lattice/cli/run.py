"""`lattice run`."""

from __future__ import annotations

import argparse
import os
import sys
from contextlib import closing, suppress

from .. import formats
from ..batch.inputs import inputs_of, paired
from ..batch.job import Job, Runner
from ..batch.output import count_cores, write_output
from ..pack.loading import load_files
from ..pipeline import category_names, warn_of_unknown_categories
from ..text.errors import LatticeError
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
from .target import allow_replacing_input, default_target, opens_with_text, warn_of_unshown

EXAMPLES = """examples:
  lattice run --lang en notes.txt
  lattice run --lang en letters/ -o letters.html
  lattice run --lang eu text.conllu
  lattice run --lang eu text.parsemetsv --analyses text.conllu
  lt-proc -w eu-es.automorf.bin < text.txt | lattice run --lang eu --to cg
  lattice run -l idioms.txt -g rules.cg3 --keep-ambiguous --trace text.cg
  lattice run --lang fr -j 4 --pass-malformed corpus.conllu.gz -o found.conllu
  lattice run --lang fr corpus/*.conllu --output-dir found --scheduler tcp://HOST:PORT"""


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice run`."""
    add = parser.add_argument
    meaning = "plain or analysed text, or a folder; standard input by default, or for `-`"
    add("files", nargs="*", metavar="FILE", help=meaning)
    describe_pack(parser)
    describe_source(parser)
    describe_threshold(parser)
    add("--to", metavar="F", help=f"{', '.join(formats.names())} (default: the input's, but a table for plain text)")
    add("--categories", metavar="A,B", help="write only the MWEs of these categories, or `all`")
    add("--confidence", action="store_true", help="show each MWE's confidence in the table, or in CoNLL-U's MISC")
    add("--keep-ambiguous", action="store_true", help="write the whole lattice, not its best path")
    add("--merge", action="store_true", help="write a contiguous MWE as one token, unless its entry says `parse apart`")
    add("--n-best", type=int, metavar="N", help="also write the N best paths (as JSON Lines)")
    add("-t", "--trace", action="store_true", help="show the rules that acted, and what they removed")
    add("-z", "--null-flush", action="store_true", help="answer each NUL-terminated request at once")
    add("-q", "--quiet", action="store_true", help="show no progress bar and no summary")
    where = parser.add_mutually_exclusive_group().add_argument
    where("-o", "--output", metavar="FILE", help="write here, not to standard output")
    where("--output-dir", metavar="DIR", help="write one file here for each input, and skip those that are finished")
    add = describe_batch(parser, "copy a malformed sentence, warn, and go on")
    add("--scheduler", metavar="ADDRESS", help="hand the files to this Dask scheduler; needs `--output-dir`")


def execute(options: argparse.Namespace) -> int:
    """Run the pack over the input, into one output or a folder. Return 2 if a file of the folder failed."""
    target = _target_format(options)
    check_batch(options)
    _check_scheduler(options)
    check_has_input(options)
    loaded = load_files(pack_files(options, needed=False))
    warn_of_unknown_categories(category_names(options.categories), loaded.lexicon)  # here, and not in each worker
    job = Job(
        loaded.files,
        options.source,
        target,
        options.categories,
        options.keep_ambiguous or formats.get(target).is_lattice,
        options.merge,
        options.n_best or 0,
        options.trace,
        options.pass_malformed,
        options.confidence,
    )
    inputs = inputs_of(options.files or ["-"], options.output_dir or options.output)
    paths, processes = [each.path for each in inputs], options.jobs or count_cores()
    with Progress(options.quiet or options.null_flush) as progress:
        if options.output_dir is None:
            sources = corpora(paths, options)
            progress.is_plain_text = opens_with_text(sources, options.source)
            target = target or default_target(options.output, progress.is_plain_text)
            allow_replacing_input(options, target, paths, sources)
            warn_of_unshown(options, target, sources)
            progress.follow(sources, into_terminal=options.output in (None, "-") and sys.stdout.isatty())
            runner = Runner(job._replace(target=target), loaded)
            write_output(runner, sources, options.output, progress.counts, processes, options.null_flush)
        else:
            from ..batch.folder import run_into_folder

            runner, analyses = Runner(job, loaded), [own for _, own in paired(paths, options.analyses)]
            with suppress(LatticeError):  # a fault of the file is reported when its turn comes
                first = corpora(paths, options)[:1] if os.path.isfile(paths[0]) else []
                progress.is_plain_text = opens_with_text(first, options.source)
            warn_of_unshown(options, target or default_target(None, progress.is_plain_text))
            progress.follow_files(len(inputs))
            outcomes = run_into_folder(options.output_dir, inputs, analyses, runner, processes, options.scheduler)
            with closing(outcomes):
                for outcome in outcomes:
                    progress.add_file(outcome)
    return 2 if progress.failed else 0


def _check_scheduler(options: argparse.Namespace) -> None:
    if options.scheduler is not None and not (options.scheduler.strip() and options.output_dir):
        hint = "Write `--scheduler tcp://HOST:PORT --output-dir DIR`."
        raise LatticeError("`--scheduler` needs an address, and a folder for the output", hint=hint)


def _target_format(options: argparse.Namespace) -> str | None:
    """Check the options that concern formats. Return the format that they ask for, or None if they name none."""
    check_source(options)
    is_lattice = options.to is not None and formats.named(options.to).is_lattice
    if options.merge and (options.keep_ambiguous or options.trace or options.n_best or is_lattice):
        raise LatticeError("`--merge` rewrites the best path, so it cannot show a lattice, a trace or other paths")
    if options.n_best is None:
        return str(options.to) if options.to else None
    if options.n_best < 1 or options.to not in (None, "jsonl"):
        raise LatticeError("`--n-best` takes a number from 1, and writes JSON Lines only")
    return "jsonl"
