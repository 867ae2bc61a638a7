"""`lattice check`."""

from __future__ import annotations

import argparse

from .. import formats
from ..formats.destination import print_lines
from .options import corpora, describe_pack, describe_source, pack_files

SUMMARY = "find the faults in grammars and lexicons"
EXAMPLES = """examples:
  lattice check --lang eu -g mine.cg3
  lattice check -l verbs.mwe -g rules.cg3 corpus.conllu
  lattice check -g apertium-fra.fra.rlx --ignore unused-set"""


def describe(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="CORPUS", help="plain or analysed text, to find the tags that it never has")
    describe_pack(parser)
    describe_source(parser)
    add("--ignore", action="append", default=[], metavar="CODE", help="leave out one kind of finding; may be repeated")


def execute(options: argparse.Namespace) -> int:
    from ..tools.check.checks import check
    from ..tools.check.finding import summary

    if options.source is not None:
        formats.named(options.source, readable=True)
    corpus = corpora(options.files, options)
    ignore = [code.strip() for codes in options.ignore for code in codes.split(",")]
    findings, ignored = check(pack_files(options), corpus, options.source, ignore)
    print_lines([*[f"{finding}\n" for finding in findings], summary(findings, ignored)])
    return 1 if findings else 0
