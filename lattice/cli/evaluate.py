"""`lattice eval`."""

from __future__ import annotations

import argparse
import json

from .. import formats
from ..formats.destination import print_lines
from ..pack.loading import load_files
from ..pipeline import Pipeline
from ..score import measures, report
from ..score.agreement import agreement_on
from ..score.labels import labelled
from ..text.errors import LatticeError, Place, warn
from ..text.sources import Accompanied, Source
from .options import (
    check_one_pipe,
    corpora,
    describe_analyses,
    describe_comparison,
    describe_pack,
    describe_threshold,
    pack_files,
)

EXAMPLES = """examples:
  lattice run --lang eu dev.cupt -o predicted.cupt
  lattice eval --gold dev.cupt --pred predicted.cupt --train train.cupt
  lattice eval --gold dev.parsemetsv --pred predicted.parsemetsv
  lattice eval --gold dev.conllu --analysed dev.apertium --lang eu --compare lemma,POS,CAS"""


def describe(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of `lattice eval`."""
    add, either = parser.add_argument, parser.add_mutually_exclusive_group(required=True).add_argument
    add("--gold", required=True, metavar="FILE", help="the right MWEs, or the right tags")
    either("--pred", metavar="FILE", help="the same text with predicted MWEs; `-` for a pipe")
    meaning = "an analyser's output for it, to score ambiguity and tagging"
    either("--analysed", "--analyzed", metavar="FILE", help=meaning)
    add("--train", metavar="FILE", help="an annotated file, to score seen and unseen MWEs apart")
    describe_analyses(parser, "CoNLL-U with the lemmas of the gold file; then again, of the training file")
    describe_comparison(parser)
    add("--json", action="store_true", help="write the figures as JSON")
    describe_pack(parser)
    describe_threshold(parser)


def execute(options: argparse.Namespace) -> None:
    """Score the predictions, or the tagging of an analyser's output, and print the figures."""
    check_one_pipe([options.gold, options.pred, options.analysed, options.train, *options.analyses])
    if options.analysed is not None:
        return _score_tagging(options)
    if options.compare or options.lang or options.pack or options.lexicon or options.grammar or options.weights:
        raise LatticeError("a pack and `--compare` go with `--analysed`", hint="`--pred` is what `lattice run` wrote.")
    if options.min_confidence is not None:
        hint = "Give it to the `lattice run` that writes the predictions."
        raise LatticeError("`--min-confidence` cannot change what `--pred` holds", hint=hint)
    gold, *train = map(labelled, _with_lemmas(options))
    predicted = labelled(Source.open(options.pred, options.encoding), is_predicted=True)
    scores = measures.score(gold, predicted, train[0] if train else None)
    print_lines([json.dumps(report.as_json(scores), indent=2) if options.json else report.as_text(scores)])


def _score_tagging(options: argparse.Namespace) -> None:
    from ..tools.testing.tagging import TaggingTables, text_of

    if options.train:
        raise LatticeError("`--train` goes with `--pred`")
    loaded = load_files(pack_files(options, needed=False))
    (gold,), analysed = corpora([options.gold], options), Source.open(options.analysed, options.encoding)
    text = text_of([(gold, analysed)], Pipeline(loaded.lexicon, loaded.grammar, analyser=loaded.analyser))
    agreement = agreement_on(options.compare, loaded.lexicon.tagset if loaded.lexicon else None, text.tokens)
    tables = TaggingTables(text, loaded, agreement)
    print_lines([json.dumps(tables.as_json(), indent=2) if options.json else tables.as_text()])


def _with_lemmas(options: argparse.Namespace) -> list[Source]:
    """Open the gold file and any training file. If only one lacks lemmas, a single `--analyses` is for that one."""
    sources = [Source.open(path, options.encoding) for path in (options.gold, options.train) if path is not None]
    bare = [source for source in sources if formats.detect(source) == "parsemetsv"]
    if not options.analyses:
        for source in bare if options.train else ():
            message = "these words have no lemmas, so their forms tell which MWEs are seen in training"
            warn(message, Place(source.name), "Name their CoNLL-U file with `--analyses`.")
        return sources
    takers = sources if len(options.analyses) == len(sources) else bare
    if len(takers) != len(options.analyses):
        hint = "Give it once for the gold file, and then once for the training file."
        raise LatticeError("cannot tell which file each `--analyses` is for", hint=hint)
    analyses = {
        source: Source.open(path, options.encoding) for source, path in zip(takers, options.analyses, strict=True)
    }
    return [Accompanied(source, analyses[source]) if source in analyses else source for source in sources]
