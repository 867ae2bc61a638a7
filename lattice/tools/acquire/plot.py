"""A frequency distribution as an SVG bar chart that needs no other file."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Mapping
from html import escape

BANDS = {1: "1", 2: "2", 3: "3", 4: "4", 5: "5–9", 10: "10–49", 50: "50+"}
_COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"]  # Okabe and Ito's, for any eye
_WIDTH, _LEFT, _TOP, _HEIGHT = 760, 60, 50, 260
_LONGEST_NAME = 70


def bar_chart(title: str, series: Mapping[str, Collection[int]]) -> str:
    """Return the SVG for some named series of frequencies. Bars are shares, so series of any size compare."""
    base, step = _TOP + _HEIGHT, (_WIDTH - _LEFT - 20) / len(BANDS)
    shapes = [_text(_LEFT, 24, title, "start", 16), _text(_WIDTH / 2, base + 40, "occurrences in the corpus")]
    for percent in range(0, 101, 25):
        y = base - _HEIGHT * percent / 100
        shapes.append(f'<path d="M{_LEFT} {y}H{_WIDTH - 20}" stroke="{"#ddd" if percent else "#444"}"/>')
        shapes.append(_text(_LEFT - 8, y + 4, f"{percent}%", "end"))
    shapes += [_text(_LEFT + step * (band + 0.5), base + 18, name) for band, name in enumerate(BANDS.values())]
    for number, (name, frequencies) in enumerate(series.items()):
        colour, width = _COLOURS[number % len(_COLOURS)], 0.84 * step / len(series)
        counts = Counter([bisect_right(list(BANDS), frequency) - 1 for frequency in frequencies])
        for band, count in sorted(counts.items()):
            x, height = _LEFT + step * (band + 0.08) + width * number, _HEIGHT * count / len(frequencies)
            shapes.append(_box(x, base - height, width - 2, height, colour))
            shapes.append(_text(x + width / 2 - 1, base - height - 4, f"{count:,}", size=11 if width > 30 else 8))
        y = base + 56 + 20 * number
        shapes.append(_box(_LEFT, y, 12, 12, colour))
        shapes.append(_text(_LEFT + 20, y + 11, f"{name[:_LONGEST_NAME]}: {len(frequencies):,} forms", "start"))
    bottom = base + 66 + 20 * len(series)
    size = f'width="{_WIDTH}" height="{bottom}" viewBox="0 0 {_WIDTH} {bottom}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img" font-family="sans-serif" fill="#222">'
    return "\n".join(
        [opening, f"<title>{escape(title)}</title>", _box(0, 0, _WIDTH, bottom, "#fff"), *shapes, "</svg>\n"]
    )


def _box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{max(width, 1):.1f}" height="{height:.1f}" fill="{colour}"/>'


def _text(x: float, y: float, text: str, anchor: str = "middle", size: int = 13) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size}">{escape(text)}</text>'
