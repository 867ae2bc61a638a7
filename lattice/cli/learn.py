"""`lattice learn`."""

from __future__ import annotations

import argparse
import re

from ..analysis.dictionary import word_list
from ..formats.destination import print_lines
from ..text.errors import LatticeError
from .options import check_one_pipe, describe_analyses, describe_comparison, describe_pack, pack_files
from .process import say

EXAMPLES = """examples:
  lattice learn train.cupt --dev dev.cupt -o my-pack
  lattice learn train.parsemetsv --analyses train.conllu -o my-pack
  lattice learn train.cupt --pack written -o completed
  lattice learn train.cupt --pack written --refit -o refitted
  lattice learn train.cupt --pack written --suggest > suggestions.cg3
  lattice learn uses.tsv --lang en --name idioms -o with-senses
  lattice learn tagged.conllu --tagging --analysed tagged.apertium -o tagger
  lattice learn it_isdt-ud-train.conllu --plain-text --dictionary it -o italian"""
_RULES, _SENSE_RULES, _SUGGESTIONS = 120, 150, 10


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice learn`."""
    add = parser.add_argument
    add("train", nargs="+", metavar="TRAIN", help="cupt, parsemetsv or CoNLL-U with its MWEs marked, or labelled uses")
    add("--dev", metavar="DEV", help="more of it, which only sets how readily MWEs are kept")
    add("-o", "--output", metavar="DIR", help="the folder of the new pack, for `--pack DIR`")
    describe_analyses(parser, "CoNLL-U with the lemmas, tags and trees of a corpus; one for each TRAIN, then for DEV")
    meaning = f"the most rules on context (default: {_RULES}, or {_SUGGESTIONS} suggestions)"
    add("--rules", type=int, metavar="N", help=meaning)
    add("--credit", metavar="TEXT", help="the corpus's name, authors and licence, for the headers")
    add("--categories", metavar="A,B", help="learn only these categories of MWE, and leave the others as they are")
    add("--name", metavar="NAME", help="write learned-NAME.mwe and .cg3, and keep the pack's other learned files")
    add("--keep-weights", action="store_true", help="leave the numbers of the given pack's WEIGHT rules as they are")
    mode = parser.add_mutually_exclusive_group().add_argument
    mode("--refit", action="store_true", help="only fit the numbers of the given pack's WEIGHT rules")
    mode("--suggest", action="store_true", help="only print rules that would mend the given pack's errors")
    mode("--tagging", action="store_true", help="only learn weights of readings and transitions, from tagged text")
    mode("--plain-text", action="store_true", help="only learn an analyser of plain text, from tagged text")
    add("--dictionary", metavar="CODE", help="the language of simplemma's word list, for that analyser")
    meaning = "an analyser's output for a TRAIN"
    add("--analysed", "--analyzed", action="append", default=[], metavar="FILE", help=meaning)
    describe_comparison(parser)
    describe_pack(parser)


def execute(options: argparse.Namespace) -> None:
    """Learn in the way that the options choose, and print a summary."""
    _check(options)
    try:
        from ..tools.learn import packs
        from ..tools.learn.labelled_uses import has_uses
    except ModuleNotFoundError as error:
        hint = "Install the extra: `pip install 'mwe-lattice[learn]'`."
        raise LatticeError(f"learning needs `{error.name}`", hint=hint) from None
    files = pack_files(options, needed=options.refit or options.suggest)
    files = files._replace(own=frozenset())  # all join the new pack
    task = packs.LearningTask(*[getattr(options, name) for name in packs.LearningTask._fields])
    if options.suggest:
        print_lines(lines := packs.suggestions(files, task, options.rules or _SUGGESTIONS))
        if not lines:
            say("No rule would mend more than it breaks.")
    elif options.refit:
        say("\n".join(packs.refit_pack(files, task)))
    else:
        if options.tagging:
            summary = packs.learn_tagging_pack(files, task, options.analysed, options.compare)
        elif options.plain_text:
            summary = packs.learn_plain_text_pack(files, task)
        elif any(map(has_uses, options.train)):
            summary = packs.learn_senses_pack(files, task, _SENSE_RULES if options.rules is None else options.rules)
        else:
            summary = packs.learn_pack(files, task, _RULES if options.rules is None else options.rules)
        say(f"{options.output}: {summary}")


def _check(options: argparse.Namespace) -> None:
    check_one_pipe([*options.train, *options.analysed, *options.analyses])
    if options.suggest and options.output:
        raise LatticeError("`--suggest` prints its rules, and takes no `-o`")
    if not (options.suggest or options.output):
        raise LatticeError("name the new pack's folder with `-o`")
    if (options.refit or options.suggest) and (options.dev or options.keep_weights or options.credit):
        raise LatticeError("`--dev`, `--keep-weights` and `--credit` do not go with `--refit` or `--suggest`")
    if options.name is not None and not re.fullmatch(r"\w[\w-]*", options.name):
        raise LatticeError("`--name` takes one word of letters, figures and hyphens")
    has_mode = options.refit or options.suggest or options.tagging or options.plain_text
    if (options.name or options.categories) and has_mode:
        raise LatticeError(
            "`--name` and `--categories` do not go with `--refit`, `--suggest`, `--tagging` or `--plain-text`"
        )
    if options.rules is not None and options.rules < 0:
        raise LatticeError("`--rules` takes a number from 0")
    if (options.tagging or options.plain_text) and (options.dev or options.keep_weights or options.rules is not None):
        mode = "--tagging" if options.tagging else "--plain-text"
        raise LatticeError(f"`--dev`, `--keep-weights` and `--rules` do not go with `{mode}`")
    if options.dictionary is not None:
        if options.refit or options.suggest or options.tagging:
            raise LatticeError("`--dictionary` does not go with `--refit`, `--suggest` or `--tagging`")
        word_list(options.dictionary)
    if (options.analysed or options.compare) and not options.tagging:
        raise LatticeError("`--analysed` and `--compare` go with `--tagging`")
    if options.analysed and len(options.analysed) != len(options.train):
        raise LatticeError("give `--analysed` once for each TRAIN, in the same order")
