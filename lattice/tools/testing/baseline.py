"""The faults that are known and accepted, as a file to keep beside the rules."""

from __future__ import annotations

import json
import os
from dataclasses import asdict
from typing import Any, NamedTuple

from ...explain.account import Span
from ...formats.destination import destination
from ...score.measures import Counts
from ...text.errors import LatticeError, Place
from ...text.sources import read_text
from .corpus import GoldFile, total
from .examples import PackExample
from .suite import SuiteResults

VERSION = 1
_FORMAT = "lattice baseline"


class AcceptedScore(NamedTuple):
    """What a baseline has for one gold file: its counts, and the `fault_key` of each fault."""

    counts: Counts
    faults: frozenset[str]


class Baseline(NamedTuple):
    """The failing examples and the faults in gold files that the user has accepted.

    Gold files are known by their paths from `folder`, so a baseline holds from any working folder.
    """

    folder: str
    examples: frozenset[str] = frozenset()
    gold: dict[str, AcceptedScore] = {}
    categories: str | None = None  # the option under which the gold files were scored

    def score_of(self, corpus: GoldFile) -> AcceptedScore | None:
        """Return what was accepted for a gold file, or None if the baseline does not know the file."""
        return self.gold.get(self._name(corpus))

    def after(self, results: SuiteResults) -> Baseline:
        """Return the baseline that accepts these results. It keeps what it has on gold files that were not run."""
        gold = dict(self.gold)
        for corpus, outcomes in results.scores.items():
            faults = [fault_key(corpus, index, *fault) for index, each in outcomes.items() for fault in each.faults]
            gold[self._name(corpus)] = AcceptedScore(total(outcomes.values()), frozenset(faults))
        return self._replace(examples=frozenset([example_key(each.example) for each in results.failures]), gold=gold)

    def _name(self, corpus: GoldFile) -> str:
        if corpus.name == "<stdin>":
            return corpus.name
        return os.path.relpath(os.path.realpath(corpus.name), os.path.realpath(self.folder)).replace(os.sep, "/")


def example_key(example: PackExample) -> str:
    """Return the name under which a baseline has an example. It holds when the example moves in its file."""
    return f"{example.name} #{example.sign} {example.text}"


def fault_key(corpus: GoldFile, index: int, kind: str, positions: Span) -> str:
    """Return the name under which a baseline has a fault in the sentence with this index."""
    return f"{corpus.digests[index]} {kind} {','.join([str(position + 1) for position in positions])}"


def fault_of(key: str) -> tuple[str, str, Span]:
    """Return the sentence's digest, the kind and the positions that a `fault_key` stands for."""
    digest, kind, numbers = key.split(" ")
    return digest, kind, tuple([int(number) - 1 for number in numbers.split(",")])


def empty(path: str) -> Baseline:
    """Return a baseline that accepts nothing, to be saved at this path."""
    return Baseline(os.path.dirname(os.path.abspath(path)))


def read(path: str) -> Baseline:
    """Return the baseline in a file, or raise a `LatticeError` if the file holds none."""
    text, again = read_text(path), "Restore it, or delete it and save a new one with `--accept`."
    try:
        data = json.loads(text)
        if data["format"] == _FORMAT and data["version"] > VERSION:
            raise LatticeError("this baseline is from a later release of lattice", Place(path), "Upgrade lattice.")
        if data["format"] == _FORMAT:
            gold = {name: _score(score) for name, score in data["gold"].items()}
            return Baseline(empty(path).folder, frozenset(map(str, data["examples"])), gold, data.get("categories"))
    except json.JSONDecodeError as error:
        place = Place(path, error.lineno, error.colno, text.split("\n")[error.lineno - 1])
        raise LatticeError(f"this is not a baseline: {error.msg.lower()}", place, again) from None
    except (AttributeError, KeyError, TypeError, ValueError, OverflowError, RecursionError):
        pass
    raise LatticeError("this is not a baseline of `lattice test`", Place(path), again)


def _score(data: Any) -> AcceptedScore:
    if any(position < 0 for key in data["faults"] for position in fault_of(key)[2]):
        raise ValueError
    counts = Counts(*[int(data[name]) for name in ("correct", "predicted", "gold")])
    if not 0 <= counts.correct <= min(counts.predicted, counts.gold):
        raise ValueError
    return AcceptedScore(counts, frozenset(data["faults"]))


def write(baseline: Baseline, path: str) -> None:
    """Save a baseline as JSON, sorted so that it compares well under version control."""
    gold = {
        name: asdict(score.counts) | {"faults": sorted(score.faults)} for name, score in sorted(baseline.gold.items())
    }
    data = {"format": _FORMAT, "version": VERSION, "examples": sorted(baseline.examples), "gold": gold}
    data |= {"categories": baseline.categories} if baseline.categories else {}
    with destination(path) as output:
        output.write(f"{json.dumps(data, indent=1, ensure_ascii=False)}\n".encode("utf-8", "replace"))
