"""What each rule does on a gold corpus, and which rules and entries do nothing there."""

from __future__ import annotations

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...explain.account import Account, Arc, Firing
from ...explain.explainer import accounts
from ...explain.picture import width
from ...explain.text import KINDS
from ...grammar.rule import Rule
from ...lexicon.naming.slots import PRODUCTIVE
from ...model.origin import Origin
from ...model.sentence import Step
from .corpus import GoldFile, total
from .suite import SuiteResults


class _Use(NamedTuple):
    """One firing of a rule on a gold file."""

    corpus: GoldFile
    sentence: int  # its index in the file
    is_right: bool | None


def table(results: SuiteResults) -> Iterator[str]:
    """Yield the lines of `--table`: a row for each rule that fired, the faults by cause, and what was never used."""
    loaded, uses, proposed = results.loaded, defaultdict[Step, list[_Use]](list), set[str]()
    causes, origins = Counter[tuple[str, str]](), set[Origin]()
    rules = loaded.grammar.rules if loaded.grammar else []
    for corpus in results.scores:
        for case, account in accounts(loaded, corpus.cases, shown=corpus.shown, detailed=False, asked=rules):
            for arc in account.mwes:
                origins.add(arc.origin) if PRODUCTIVE in arc.reading.tags else proposed.add(arc.canonical)
            causes.update([(KINDS[mistake.kind], mistake.blame) for mistake in account.mistakes])
            for moment, firing in enumerate(account.firings, 1):
                if firing.step.line and not firing.refused:
                    uses[firing.step].append(_Use(corpus, case.number - 1, _is_right(firing, moment, account)))
    rows = [_row(rule, uses[rule.step], results) for rule in rules if rule.step in uses]
    if rows:
        yield from [*_aligned([["rule", "fired", "rightly", "wrongly", "ΔF without", "where"], *rows]), ""]
    if causes:
        yield "Faults by cause"
        yield from [*[f"{count:>7,}  {kind}: {blame}" for (kind, blame), count in causes.most_common()], ""]
    dead = [rule.step for rule in rules if rule.step not in uses]
    yield from _listing("Rules that never fired", [(s.file, s.name or f"line {s.line}") for s in dead], len(rules))
    entries = sorted(loaded.lexicon.entries if loaded.lexicon else [], key=lambda entry: entry.place[:2])
    lines = {str(place) for origin in origins for place in (origin.place, *origin.also)}
    unused = [e for e in entries if not (str(e.place) in lines if e.is_productive else e.form in proposed)]
    yield from _listing(
        "Entries that never matched", [(entry.place.file, entry.form) for entry in unused], len(entries)
    )


def _is_right(firing: Firing, moment: int, account: Account) -> bool | None:
    """Return whether a rule acted rightly, or None if the gold says nothing of what it touched.

    An expression has an arc for each analysis of its inflecting word, and is lost only with the last of them.
    """
    selected = [arc.right for arc in firing.hits if arc.is_mwe and arc.right is not None]
    if firing.step.keyword == "SELECT" and selected:
        return all(selected)  # a rival that is in the gold too could not have been kept as well
    standing = {arc.positions for arc in account.arcs if arc.right and _is_alive(arc, moment)}
    lost = [arc for arc in firing.ended if not arc.successor and not (arc.right and arc.positions in standing)]
    judged = [not arc.right for arc in lost if arc.right is not None]
    judged += [arc.right == (firing.step.amount > 0) for arc in firing.weighed if arc.right is not None]
    return all(judged) if judged else None


def _is_alive(arc: Arc, moment: int) -> bool:
    return arc.born <= moment and (arc.died is None or arc.died > moment)


def _row(rule: Rule, uses: list[_Use], results: SuiteResults) -> list[str]:
    """Return the cells for a rule. Only the sentences in which it fired are scored again without it."""
    without = dict(results.scores)
    for corpus in dict.fromkeys([use.corpus for use in uses]):
        fired_in = {use.sentence for use in uses if use.corpus is corpus}
        without[corpus] = without[corpus] | corpus.score(results.loaded, fired_in, without=rule)
    after, before = (total([o for each in run.values() for o in each.values()]).f for run in (without, results.scores))
    step, verdicts = rule.step, Counter([use.is_right for use in uses])
    counts = [f"{count:,}" for count in (verdicts.total(), verdicts[True], verdicts[False])]
    change = f"{after - before:+.4f}" if after != before else "0"
    return [step.title, *counts, change, step.where]


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    for name, *figures, where in rows:
        cells = [figure.rjust(size) for figure, size in zip(figures, widths[1:], strict=False)]
        yield "  ".join([name + " " * (widths[0] - width(name)), *cells, where])


def _listing(title: str, items: list[tuple[str, str]], of: int) -> Iterator[str]:
    by_file = defaultdict(list)
    for file, name in items:
        by_file[file].append(name.replace(" ", "\0"))  # so that a line does not break inside a name
    if items:
        yield f"{title} ({len(items):,} of {of:,})"
        for file, names in by_file.items():
            lines = textwrap.wrap(", ".join(names), 96, break_long_words=False, break_on_hyphens=False)
            yield from [f"  {file}", *["    " + line.replace("\0", " ") for line in lines]]
        yield ""
