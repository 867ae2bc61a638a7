"""`lattice eval`."""

from __future__ import annotations

import argparse
import json

SUMMARY = "score predicted MWEs against gold ones, as the PARSEME shared task does"
EXAMPLES = """example:
  lattice run --lang eu dev.cupt -o predicted.cupt
  lattice eval --gold dev.cupt --pred predicted.cupt --train train.cupt"""


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--gold", required=True, metavar="FILE", help="the cupt file with the right MWEs")
    parser.add_argument("--pred", required=True, metavar="FILE", help="the same text as predicted; `-` for a pipe")
    parser.add_argument("--train", metavar="FILE", help="a cupt file, to score seen and unseen MWEs apart")
    parser.add_argument("--json", action="store_true", help="write the figures as JSON")
    parser.add_argument("--encoding", help="of files that are not UTF-8 or UTF-16")


def execute(options: argparse.Namespace) -> None:
    from ..score import measures, report
    from ..score.labels import read_labelled

    gold, predicted = (read_labelled(path, options.encoding) for path in (options.gold, options.pred))
    train = read_labelled(options.train, options.encoding) if options.train else None
    scores = measures.score(gold, predicted, train)
    print(json.dumps(report.as_json(scores), indent=2) if options.json else report.as_text(scores))
