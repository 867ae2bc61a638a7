"""The lattice as a Graphviz picture: one graph a sentence, with the best path in bold."""

from __future__ import annotations

import textwrap

from ..decode.best import best_path
from ..decode.graph import Boundary, as_graph
from ..model.lattice import Lattice
from ..model.sentence import Sentence
from .options import FormatOptions

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": " ", "\r": " ", "\0": "", "&": "&amp;"})


def write(sentence: Sentence, options: FormatOptions) -> str:
    """Return the graph of a sentence's lattice in the DOT language."""
    if not sentence.words:
        return ""
    lattice = Lattice(sentence)
    graph, best = as_graph(lattice), best_path(lattice)
    wanted: dict[tuple[int, ...], object] = {
        (i,): word.readings[0][:2] for i, word in enumerate(best.words) if word.readings
    }
    wanted |= {mwe.positions: (mwe.reading.lemma, mwe.reading.tags + mwe.shape) for mwe in best.mwes}
    lines = [
        "digraph lattice {",
        "  rankdir=LR;",
        '  node [shape=circle, width=0.3, fixedsize=true, fontsize=10, fontname="Helvetica"];',
        '  edge [fontsize=10, fontname="Helvetica", color=gray50];',
    ]
    for node in graph:
        copy = f" [label={node[0]}, style=dashed]" if isinstance(node, tuple) else ""
        lines.append(f"  {_name(node)}{copy};")
    reached: Boundary = 0
    for start, end, arc in sorted(graph.edges(data=True), key=lambda edge: edge[2]["positions"][0]):
        tags = " ".join([tag for tag in arc["tags"] if not arc["mwe"] or not tag.startswith("<")])
        text = [(" … " if "<split>" in arc["tags"] else " ").join(arc["forms"]), f"“{arc['lemma']}”"]
        text += textwrap.wrap(tags, 28) + ([f"{arc['weight']:+g}"] if arc["weight"] else [])
        style = ", color=firebrick, fontcolor=firebrick" if arc["mwe"] else ""
        if start == reached and wanted.get(arc["positions"]) == (arc["lemma"], arc["tags"]):
            reached, style = end, (style or ", color=black") + ", penwidth=3"
        label = "\\n".join([line.translate(_ESCAPES) for line in text])
        lines.append(f'  {_name(start)} -> {_name(end)} [label="{label}"{style}];')
    return "\n".join([*lines, "}\n"])


def _name(node: Boundary) -> str:
    return f'"{"_".join(map(str, node))}"' if isinstance(node, tuple) else str(node)
