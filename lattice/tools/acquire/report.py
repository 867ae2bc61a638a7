"""The figures of a pass over a corpus, as text, as a plot, or as a page with both."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from html import escape

from .candidates import PatternCandidates
from .corpus_counts import CorpusCounts, StageCoverage
from .plot import bar_chart

Table = list[list[str]]  # the first row has the headings
_STYLE = (
    "body{font:15px sans-serif;color:#222;max-width:760px;margin:2em auto}svg{max-width:100%;height:auto}"
    "table{border-collapse:collapse;margin:1.5em 0}td,th{padding:.25em 1em;border-bottom:1px solid #ddd;"
    "text-align:right}td:first-child,th:first-child{text-align:left;white-space:pre}"
)


def as_text(counts: CorpusCounts) -> str:
    """Return the figures as plain tables."""
    lines = [_size(counts)]
    for table in _tables(counts):
        first, *widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines += ["", *["   ".join([row[0].ljust(first), *map(str.rjust, row[1:], widths)]) for row in table]]
    return "\n".join(lines) + "\n"


def as_plot(counts: CorpusCounts) -> str:
    """Return an SVG of the frequencies: those of the compound nouns after an import, or else of the candidates."""
    if len(counts.coverage) > 1:
        return bar_chart("Frequency of compound nouns", {own.name: own.nouns.values() for own in counts.coverage})
    return bar_chart("Frequency of candidates", {own.pattern.name: _frequencies(own) for own in counts.candidates})


def as_page(counts: CorpusCounts) -> str:
    """Return a web page with the tables and the plot."""
    lines = ['<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>Acquisition</title>']
    lines += [f"<style>{_STYLE}</style>", "<h1>Acquisition</h1>", f"<p>{_size(counts)}</p>"]
    for headings, *rows in _tables(counts):
        lines += ["<table>", _row(headings, "th"), *[_row(row, "td") for row in rows], "</table>"]
    return "\n".join([*lines, as_plot(counts), "</html>\n"])


def _row(cells: list[str], element: str) -> str:
    return f"<tr>{''.join([f'<{element}>{escape(cell)}</{element}>' for cell in cells])}</tr>"


def _size(counts: CorpusCounts) -> str:
    return f"sentences: {counts.sentences:,}; words: {counts.words:,}; simple noun forms: {len(counts.simple_nouns):,}"


def _tables(counts: CorpusCounts) -> Iterator[Table]:
    if counts.candidates:
        yield _table("candidates", {own.pattern.name: _of_candidates(own, counts) for own in counts.candidates})
    if len(counts.coverage) > 1 or counts.coverage[0].compounds:
        yield _table("coverage", {own.name: _of_coverage(own, counts) for own in counts.coverage})


def _table(title: str, columns: Mapping[str, dict[str, str]]) -> Table:
    names = next(iter(columns.values()))
    return [[title, *columns], *[[name, *[column[name] for column in columns.values()]] for name in names]]


def _frequencies(candidates: PatternCandidates) -> list[int]:
    return [count for candidate in candidates.by_lemma.values() for count in candidate.forms.values()]


def _of_candidates(candidates: PatternCandidates, counts: CorpusCounts) -> dict[str, str]:
    forms, lemmas = _frequencies(candidates), candidates.by_lemma.values()
    figures = {"occurrences": f"{sum(forms):,}", "different forms": f"{len(forms):,}", **_rarity(forms)}
    known = {
        "  known" + f" {coverage.name}" * (len(counts.coverage) > 1): [
            own for own in lemmas if own.known_to >> stage & 1
        ]
        for stage, coverage in enumerate(counts.coverage)
    }
    figures |= {name: _share(sum([len(own.forms) for own in found]), len(forms)) for name, found in known.items()}
    figures["different lemmas"] = f"{len(lemmas):,}"
    return figures | {"  new": _share(sum([not own.known_to for own in lemmas]), len(lemmas))}


def _of_coverage(coverage: StageCoverage, counts: CorpusCounts) -> dict[str, str]:
    nouns = len(coverage.nouns)
    return {
        "occurrences of compounds": f"{coverage.compounds.total():,}",
        "words in compounds": _share(coverage.words, counts.words),
        "different compound forms": f"{len(coverage.compounds):,}",
        "different compound nouns": f"{nouns:,}",
        "  among all noun forms": f"{nouns / (nouns + len(counts.simple_nouns) or 1):.1%}",
        **_rarity(coverage.nouns.values()),
    }


def _rarity(frequencies: Collection[int]) -> dict[str, str]:
    return {
        "  seen once": _share(sum([count == 1 for count in frequencies]), len(frequencies)),
        "  seen under 5 times": _share(sum([count < 5 for count in frequencies]), len(frequencies)),
    }


def _share(part: int, whole: int) -> str:
    return f"{part:,} ({part / whole:.1%})" if whole else "0"
