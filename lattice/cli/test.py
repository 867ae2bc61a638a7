"""`lattice test`."""

from __future__ import annotations

import argparse
import contextlib
import gc
import os
import sys
import time
from functools import partial

from ..batch.inputs import paired
from ..formats.destination import print_lines, write_text
from ..pack.documents import included_paths
from ..pack.loading import analyser_of, load_files
from ..pack.paths import pack_paths
from ..text.documents import Document
from ..text.errors import LatticeError
from ..tools.testing.analyser_cache import AnalyserCache
from ..tools.testing.glossary import missing_glosses
from ..tools.testing.review import Reviewer
from ..tools.testing.suite import Suite
from ..tools.testing.watch import Watch
from .options import check_page_name, describe_pack, describe_source, describe_threshold, pack_files, shown

EXAMPLES = """examples:
  lattice test --pack my-pack
  lattice test -g rules.cg3 --analyser 'apertium-destxt -n | lt-proc -w xx.automorf.bin'
  lattice test --lang eu -g mine.cg3 dev.cupt --accept
  lattice test --lang eu -g mine.cg3 dev.cupt --watch
  lattice test --lang eu dev.cupt --table"""
_BASELINE = "lattice-baseline.json"


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice test`."""
    add = parser.add_argument
    add("gold", nargs="*", metavar="GOLD", help="analysed text with the right MWEs or readings marked")
    describe_pack(parser)
    describe_source(parser)
    describe_threshold(parser)
    add("--categories", metavar="A,B", help="hold only the MWEs of these categories to the gold, or `all`")
    add("--only", action="append", default=[], metavar="NAME", help="only what concerns this rule, entry or file")
    add("-v", "--verbose", action="store_true", help="say what decided each example, and which rules lack one")
    add("--baseline", metavar="FILE", help=f"the faults that are known (default: {_BASELINE}, if it is there)")
    add("--all", action="store_true", help="also list the faults that the baseline knows")
    add("--table", action="store_true", help="show what each rule does on the gold, and what is never used")
    add("--html", metavar="OUT", help="write a page of all that is wrong")
    mode = parser.add_mutually_exclusive_group().add_argument
    mode("--accept", action="store_true", help="save the present faults as the baseline")
    mode("--watch", action="store_true", help="run again whenever a file is saved")
    mode("--glossary", action="store_true", help="only print the analyser's answers, as `#=` lines")


def execute(options: argparse.Namespace) -> int:
    """Run the tests once or on every change. Return 1 if one fails that the baseline does not excuse."""
    analyser = AnalyserCache(analyser_of(pack_files(options))) if options.analyser else None
    if options.glossary:
        if analyser is None:
            raise LatticeError("`--glossary` needs `--analyser`")
        print_lines(missing_glosses(load_files(pack_files(options)), analyser))
        return 0
    check_page_name(options.html)
    if options.table and not options.gold:
        raise LatticeError("`--table` needs a gold file")
    if options.only and options.accept:
        raise LatticeError("`--accept` needs all the faults, so it does not go with `--only`")
    if options.watch and "-" in [*options.gold, *options.analyses]:
        raise LatticeError("`--watch` cannot read standard input again", hint="Name the gold file.")
    if options.baseline and not (options.accept or os.path.exists(options.baseline)):
        raise LatticeError(f"there is no baseline `{options.baseline}`", hint="Add `--accept` to save one.")
    golds = paired(options.gold, options.analyses)
    runs = _TestRuns(options, Suite(golds, options.source, analyser, partial(shown, options.categories)))
    return runs.watch() if options.watch else runs.once()


class _TestRuns:
    """Runs a suite and prints its review, once or whenever a file is saved."""

    def __init__(self, options: argparse.Namespace, suite: Suite) -> None:
        self._options = options
        self._suite = suite
        self._baseline = options.baseline or _BASELINE
        self._reviewer = Reviewer(
            self._baseline,
            categories=options.categories,
            watching=options.watch,
            list_known=options.all,
            verbose=options.verbose,
            with_table=options.table,
            with_accounts=bool(options.html),
            colour=sys.stdout.isatty() and not os.environ.get("NO_COLOR"),
        )
        self._included: list[str] = []

    def once(self) -> int:
        options = self._options
        results = self._suite.run(pack_files(options), options.only)
        self._included = [d.path for d in results.loaded.grammar.documents] if results.loaded.grammar else []
        if not (results.examples or results.scores):
            hint = "Name a gold file, or write examples above a rule: `#+ He [took] it [off]`, `#- …`."
            raise LatticeError("there is nothing to test", hint=hint)
        review = self._reviewer.review(results, options.accept)
        if options.html:
            from ..explain.page import page

            write_text(options.html, [page(review.accounts, ", ".join(options.gold) or "Examples")])
        print_lines(review.lines)
        return int(review.failed)

    def watch(self) -> int:
        pack_files(self._options)  # a wrong name is not worth waiting for
        watch, cause = Watch(self._paths), "start"
        while True:
            print_lines([f"---- {time.strftime('%H:%M:%S')} {cause}"])
            started = time.perf_counter()
            try:
                self.once()
            except LatticeError as error:
                print(error, file=sys.stderr, flush=True)
                if error.place:  # it may be an included file, or name one that is not there yet
                    watch.add([error.place.file, *included_paths(Document(error.place.file, error.place.text))])
            watch.add(self._included)
            print_lines([f"{time.perf_counter() - started:.2f} s; waiting for a change (Ctrl-C ends)", ""])
            self._suite.prepare_for_edits()
            gc.collect()
            cause = ", ".join(map(os.path.basename, watch.wait()))

    def _paths(self) -> list[str]:
        options = self._options
        paths = [*options.lexicon, *options.grammar, *options.weights, *options.gold, *options.analyses, self._baseline]
        with contextlib.suppress(LatticeError):  # the next run says what is wrong with the folder
            paths += [path for _, path in pack_paths(options.lang, options.pack)]
        return paths
