"""A frequency list as one page, on which each expression unfolds to show its variants, files and concordance."""

from __future__ import annotations

from collections.abc import Iterator

from ...formats.reports.display import Display
from ...formats.reports.page.document import CLOSING, escaped, opening, resource
from ...formats.reports.page.marks import Marker
from .frequencies import ExpressionCounts, FrequencyList, LocatedLine


def write(listed: FrequencyList, display: Display) -> Iterator[str]:
    """Yield the HTML. The page is whole without its script, which only sorts and filters the list."""
    yield opening(display.files, listed.summary(), resource("page.css", __package__), resource("page.js", __package__))
    if listed.expressions:
        yield f"<main>\n{_filters(listed)}<table>\n{_headings(listed)}"
        marker = Marker()
        for expression in listed.expressions:
            yield _rows(expression, listed, marker.colour(expression.category))
        yield "</table>\n</main>\n"
    yield CLOSING


def _filters(listed: FrequencyList) -> str:
    categories = sorted({expression.category for expression in listed.expressions})
    options = "".join([f"<option>{escaped(category)}</option>" for category in categories])
    return (
        '<div id="filters" lang="en" hidden>\n'
        '<input id="search" type="search" placeholder="Search" aria-label="Search expressions and variants">\n'
        f'<select id="category" aria-label="Category"><option value="">All categories</option>{options}</select>\n'
        '<span id="matching" role="status"></span>\n</div>\n'
    )


def _headings(listed: FrequencyList) -> str:
    return (
        '<thead lang="en"><tr><th><button>Expression</button></th><th><button>Category</button></th>'
        '<th class="number" aria-sort="descending"><button>Count</button></th>'
        '<th class="number wide"><button>Per million</button></th><th class="number"><button>Split</button></th>'
        + '<th class="number wide"><button>Files</button></th>' * (listed.files > 1)
        + "</tr></thead>\n"
    )


def _rows(expression: ExpressionCounts, listed: FrequencyList, colour: str) -> str:
    """Return the row of figures, and the row that unfolds below it."""
    share, several = expression.split / expression.count, listed.files > 1
    cells = [
        f"<td><details><summary><bdi>{escaped(expression.lemma)}</bdi></summary></details></td>",
        f'<td class="category">{escaped(expression.category)}</td>',
        f'<td class="number">{expression.count:,}</td>',
        f'<td class="number wide">{listed.per_million(expression):,.1f}</td>',
        f'<td class="number">{share:.0%}</td>',
        f'<td class="number wide">{expression.files:,}</td>' * several,
    ]
    more = f'<p class="variants"><b>Variants</b> {_counts(expression.variants())}</p>'
    if several:
        files = expression.busiest_files()
        spread = f"In {expression.files:,} of {listed.files:,} files" + ", most often" * (len(files) < expression.files)
        more += f"<p><b>{spread}</b> {_counts(files)}</p>"
    if expression.concordance:
        more += f'<ul class="concordance">{"".join(map(_line, expression.concordance))}</ul>'
    return (
        f'<tbody class="{colour}"><tr>{"".join(cells)}</tr>\n'
        f'<tr class="more"><td colspan="{5 + several}">{more}</td></tr></tbody>\n'
    )


def _counts(counts: list[tuple[str, int]]) -> str:
    return ", ".join([f"<bdi>{escaped(name)}</bdi>&nbsp;({count:,})" for name, count in counts])


def _line(line: LocatedLine) -> str:
    context = line.context
    parts = [f"<mark>{escaped(part)}</mark>" for part in context.parts]
    gaps = [f'<span class="gap">{escaped(gap)}</span>' for gap in context.gaps]
    middle = "".join([part + gap for part, gap in zip(parts, [*gaps, ""], strict=True)])
    text = escaped(context.left) + middle + escaped(context.right)
    return f'<li><bdi class="line">{text}</bdi> <small><bdi>{escaped(line.place)}</bdi></small></li>'
