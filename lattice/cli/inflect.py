"""`lattice inflect`."""

from __future__ import annotations

import argparse
import sys

from ..formats.destination import destination
from ..inflection.delaf import delaf_line
from ..inflection.loading import load
from ..text.errors import LatticeError, Place
from ..text.overwriting import note_output
from ..text.sources import BOM
from .options import Faults, check_one_pipe, describe_encoding

EXAMPLES = """examples:
  lattice inflect compounds.dic --graphs graphs --simple words.dic
  lattice inflect label.dic --simple words.dic --codes Codes.txt -o forms.dic
  lattice inflect compounds.dic --graphs graphs --generator cat-fra.autogen.bin"""


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice inflect`."""
    add = parser.add_argument
    add("delac", metavar="DELAC", help="compound lemmas, in Multiflex's notation or LabEL's; `-` for standard input")
    add("--graphs", metavar="DIR", help="a folder of .grf graphs and .mwe paradigms (default: the DELAC's)")
    add("--simple", action="append", default=[], metavar="DELAF", help="the forms of simple words; may be repeated")
    add("--generator", metavar="FILE", help="an lttoolbox generator, for the words that no DELAF has")
    add("--tags", metavar="FILE", help="the generator's tags and their letters (default: Tags.txt, or Apertium's)")
    add("--codes", metavar="FILE", help="what LabEL's paradigm codes allow (default: Codes.txt)")
    add("-o", "--output", metavar="FILE", help="write here; the file appears only when it is whole")
    add("--keep-going", action="store_true", help="succeed, and write the file, even if some entries yield no form")
    add("--utf16", action="store_true", help="write UTF-16 with CRLF, as older versions of Unitex need")
    describe_encoding(add)


def execute(options: argparse.Namespace) -> int:
    """Write the forms of every compound, and report the entries that yield none."""
    if options.tags and not options.generator:
        raise LatticeError("`--tags` is for a generator", hint="Name one with `--generator`.")
    check_one_pipe([options.delac, *options.simple, options.tags, options.codes])
    for path in options.simple:
        if path.endswith(".bin"):
            hint = "Name an lttoolbox generator with `--generator`. For a compiled DELAF, give its .dic file."
            raise LatticeError("`--simple` takes a DELAF as text", Place(path), hint)
    note_output(options.output)
    faults = Faults()
    files = options.delac, options.graphs, options.simple, options.generator, options.tags, options.codes
    inflector = load(*files, options.encoding, faults)
    encoding, start, end = ("utf-16-le", BOM, "\r\n") if options.utf16 else ("utf-8", "", "\n")
    with destination(options.output) as output:
        output.write(start.encode(encoding))
        for compound in inflector.compounds:
            try:
                output.write("".join([delaf_line(line) + end for line in inflector.lines(compound)]).encode(encoding))
            except LatticeError as error:
                faults.error("no-form", error)
        if count := len(faults.found):
            summary = ("1 entry yields" if count == 1 else f"{count:,} entries yield") + f" no form{faults.show()}"
            if not options.keep_going:
                hint = f"`{options.output}` was not written. `--keep-going` writes the other entries."
                raise LatticeError(summary, hint=hint if options.output not in (None, "-") else "")
            print(f"warning: {summary}", file=sys.stderr)
    return 0
