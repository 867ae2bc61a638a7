"""`lattice explain`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from itertools import chain, islice

from ..explain.question import Question
from ..explain.text import printable
from ..formats.destination import destination
from ..pack.loading import Loaded, load_files
from ..pipeline import Pipeline
from ..score.gold import GoldCase, cases, fitted
from ..text.errors import LatticeError
from ..tools.testing.sentences import typed
from .options import check_page_name, corpora, describe_pack, describe_source, describe_threshold, pack_files, shown

EXAMPLES = """examples:
  lattice explain --lang eu text.conllu --sentence 3
  lattice explain --lang eu text.conllu --sentence 3 --full
  lattice explain --lang eu text.conllu --why-not 'lo egin'
  lattice explain --lang eu --text 'Ez dut lorik egin.'
  lattice explain --lang en notes.txt --analyser spacy:en_core_web_sm --only 'give up'
  lattice explain --lang eu dev.cupt --errors --only nearer-verb
  lattice explain --lang eu dev.cupt --html errors.html"""


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice explain`."""
    add = parser.add_argument
    given = parser.add_mutually_exclusive_group().add_argument
    given("file", nargs="?", metavar="FILE", help="plain or analysed text; standard input if none is named, or for `-`")
    given("--text", metavar="SENTENCE", help="a sentence written as an example is, in the place of a file")
    describe_pack(parser)
    describe_source(parser)
    describe_threshold(parser)
    add("-s", "--sentence", action="append", default=[], metavar="N", help="a number, a range such as 3-5, or an id")
    add("--only", action="append", default=[], metavar="NAME", help="the sentences with this rule or expression")
    add("--errors", action="store_true", help="the sentences that differ from the file's gold annotation")
    add("--categories", metavar="A,B", help="hold only the MWEs of these categories to the gold, or `all`")
    view = parser.add_mutually_exclusive_group().add_argument
    add("--full", action="store_true", help="draw the lattice, and list every candidate and every rule that acted")
    view("--why-not", action="append", default=[], metavar="NAME", help="ask about a rule, FILE:LINE or expression")
    view("--steps", action="store_true", help="as --full, and draw the lattice again after each rule")
    view("--html", metavar="OUT", help="write a page that draws the lattices and steps through the rules")


def execute(options: argparse.Namespace) -> None:
    """Explain the chosen sentences, as text or as a page."""
    if options.file is None and options.text is None and sys.stdin.isatty():
        raise LatticeError("there is no input", hint="Name a file, pipe text in, or use `--text`.")
    check_page_name(options.html)
    loaded = load_files(pack_files(options))
    question = Question(loaded, options.sentence, options.why_not, options.only, options.errors)
    read = _cases(options, loaded)
    opening = list(islice(read, 3))
    read = chain(opening, read)
    if opening and options.text is None:
        loaded.analyser.warn_if_unsuited(opening[0].sentence)
    judged = shown(options.categories, loaded, opening[0].sentence.format if opening else "")
    with destination(options.html) as output:
        if options.html:
            from ..explain.page import page

            accounts = (account for _, account in question.accounts(read, judged))
            output.write(page(accounts, options.file or "lattice").encode())
            return
        single = all(case.number < 2 for case in opening)
        for answer in question.answers(read, judged, options.full, options.steps, single):
            output.write(f"{printable(answer)}\n".encode())


def _cases(options: argparse.Namespace, loaded: Loaded) -> Iterator[GoldCase]:
    if options.text is not None:
        if options.analyses:
            hint = "For `--text`, name an analyser with `--analyser`."
            raise LatticeError("`--analyses` goes with a file", hint=hint)
        return iter(typed(options.text, loaded))
    pipeline = Pipeline(loaded.lexicon, loaded.grammar, analyser=loaded.analyser, converter=loaded.converter)
    read = cases(pipeline.read(corpora([options.file or "-"], options), options.source), in_misc=options.errors)
    return (fitted(case, pipeline.options) for case in read)
