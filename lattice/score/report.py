"""Scores as text, laid out like the official scorer's so that the two can be compared, and as JSON."""

from __future__ import annotations

from typing import Any

from .measures import Counts, Score, Scores

_PARTITIONS = {
    "MWE continuity (partition of Global)": {"continuous": "Continuous", "discontinuous": "Discontinuous"},
    "Number of tokens (partition of Global)": {"multi_token": "Multi-token", "single_token": "Single-token"},
    "Whether seen in train (partition of Global)": {"seen": "Seen-in-train", "unseen": "Unseen-in-train"},
    "Whether identical to train (partition of Seen-in-train)": {
        "variant": "Variant-of-train",
        "identical": "Identical-to-train",
    },
}


def as_text(scores: Scores) -> str:
    """Return the scores in the layout of PARSEME's scorer."""
    total = scores.overall
    lines = ["## Global evaluation", f"* MWE-based: {_figures(total.mwes)}", f"* Tok-based: {_figures(total.tokens)}"]
    lines += ["", "## Per-category evaluation (partition of Global)"]
    for name, score in sorted(scores.categories.items()):
        lines += [*_share(name, score, total), f"* {name}: Tok-based: {_figures(score.tokens)}"]
    for title, names in _PARTITIONS.items():
        if names.keys() <= scores.kinds.keys():
            whole = scores.kinds["seen"] if "variant" in names else total
            lines += ["", f"## {title}"]
            lines += [line for kind, name in names.items() for line in _share(name, scores.kinds[kind], whole)]
    return "\n".join(lines)


def as_json(scores: Scores) -> dict[str, Any]:
    """Return the scores as the data that `lattice eval --json` prints."""

    def both(score: Score) -> dict[str, Any]:
        return {"mwe": _record(score.mwes), "token": _record(score.tokens)}

    categories = {name: both(score) for name, score in sorted(scores.categories.items())}
    kinds = {kind: {"mwe": _record(score.mwes)} for kind, score in scores.kinds.items()}
    return {"global": both(scores.overall), "categories": categories, **kinds}


def _record(counts: Counts) -> dict[str, float]:
    rates = {"precision": counts.precision, "recall": counts.recall, "f": counts.f}
    return {name: round(rate, 4) for name, rate in rates.items()} | vars(counts)


def _figures(counts: Counts) -> str:
    precision = f"P={counts.correct}/{counts.predicted}={counts.precision:.4f}"
    return f"{precision} R={counts.correct}/{counts.gold}={counts.recall:.4f} F={counts.f:.4f}"


def _share(name: str, score: Score, whole: Score) -> list[str]:
    def part(count: int, total: int) -> str:
        return f"{count}/{total}={count / (total or 1):.0%}"

    shares = f"gold={part(score.mwes.gold, whole.mwes.gold)} pred={part(score.mwes.predicted, whole.mwes.predicted)}"
    return [f"* {name}: MWE-proportion: {shares}", f"* {name}: MWE-based: {_figures(score.mwes)}"]
