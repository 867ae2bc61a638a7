"""`lattice check`."""

from __future__ import annotations

import argparse

from ..formats.destination import print_lines
from ..tools.check.checks import check
from ..tools.check.finding import summary
from .options import check_source, corpora, describe_pack, describe_source, pack_files

EXAMPLES = """examples:
  lattice check --lang eu -g mine.cg3
  lattice check -l verbs.mwe -g rules.cg3 corpus.conllu
  lattice check -g apertium-fra.fra.rlx --ignore unused-set"""


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice check`."""
    add = parser.add_argument
    add("files", nargs="*", metavar="CORPUS", help="plain or analysed text, to find the tags that it never has")
    describe_pack(parser)
    describe_source(parser)
    add("--ignore", action="append", default=[], metavar="CODE", help="leave out one kind of finding; may be repeated")


def execute(options: argparse.Namespace) -> int:
    """Print the findings on the pack. Return 1 if there are any."""
    check_source(options)
    corpus = corpora(options.files, options)
    ignore = [code.strip() for codes in options.ignore for code in codes.split(",")]
    findings, ignored = check(pack_files(options), corpus, options.source, ignore)
    print_lines([*[f"{finding}\n" for finding in findings], summary(findings, ignored)])
    return 1 if findings else 0
