"""Unitex's `.grf` files, as far as they are inflection graphs of compounds."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ..text.errors import LatticeError, Place
from ..text.normalisation import unescaped
from ..text.sources import Source
from .lines import numbered, plain
from .paradigm import Equation, Paradigm, Path, PathStep, check_size, equation, output_step, unit_step

MOST_BOXES = 1_000

_START, _END = 0, 1
_BOX = re.compile(r's?"(.*)"\s+-?[0-9]+\s+-?[0-9]+((?:\s+[0-9]{1,9})+)')
_ITEM = re.compile(r'<(?:<E>|[^<>])*>|\\"(?:\\\\\\"|(?!\\").)*\\"|\\\\\\"|\\.|.')
_UNIT = re.compile(r"<\s*\$([0-9]+)\s*(?::(.*))?>")
_EQUATION = re.compile(r"([^\s=]+)\s*(==?)\s*(<E>|\$?[^\s=$<>]+)")
_QUOTE = '\\\\\\"'  # a quotation mark as text: escaped in the box, and both characters again in the file

Subgraphs = Callable[[str, Place], Paradigm]


class _Box(NamedTuple):
    content: str
    targets: tuple[int, ...]
    place: Place


def read_grf(source: Source, name: str, subgraph: Subgraphs) -> Paradigm:
    """Return the paradigm of a graph. Boxes on no path from its start to its end are comments, and are not read."""
    boxes, whole = _boxes(source), Place(source.name)
    following = _on_paths(boxes)
    if _START not in following:
        raise LatticeError("no path leads from the start of this graph to its end", whole)
    try:
        order = list(TopologicalSorter(following).static_order())
    except CycleError as error:
        place = boxes[error.args[1][0]].place
        raise LatticeError("this box is on a loop", place, "A paradigm's forms must be finite in number.") from None

    # The paths are counted before they are listed, so that too many are refused at once.
    contents: dict[int, list[Path]] = {}
    counts, lengths = {_END: 1}, {_END: 0}
    for number in order:
        if number != _END:
            contents[number] = own = _alternatives(boxes[number], subgraph)
            counts[number] = len(own) * sum([counts[target] for target in following[number]])
            lengths[number] = max(map(len, own)) + max([lengths[target] for target in following[number]])
            check_size(counts[number], lengths[number], whole)
    return Paradigm(name, tuple(dict.fromkeys(_paths(contents, following))), whole)


def _boxes(source: Source) -> list[_Box]:
    places = (Place(source.name, number, text=text) for number, text in numbered(source))
    if not any(place.text == "#" for place in places):
        raise LatticeError("this is not a Unitex graph", Place(source.name), "Its header must end in a line `#`.")
    count = next(places, Place(source.name))
    if not re.fullmatch("[0-9]{1,9}", count.text) or not 2 <= int(count.text) <= MOST_BOXES:
        raise LatticeError(f"expected the number of boxes, from 2 to {MOST_BOXES:,}", count)
    boxes, size = [], int(count.text)
    for _, place in zip(range(size), places, strict=False):
        if not (found := _BOX.fullmatch(place.text)):
            raise LatticeError("this is no box", place, 'A box looks like `"<$1>" 70 120 1 3`.')
        stated, *targets = map(int, found[2].split())
        if stated != len(targets):
            raise LatticeError(f"this box has {len(targets)} transitions, but says {stated}", place)
        if max(targets, default=0) >= size:
            raise LatticeError(f"there is no box {max(targets)}", place, "Boxes count from 0.")
        boxes.append(_Box(found[1], tuple(dict.fromkeys(targets)), place.at(found.start(1) + 1, len(found[1]))))
    if len(boxes) < size:
        raise LatticeError(f"this graph ends after {len(boxes)} of its {size} boxes", count)
    return boxes


def _on_paths(boxes: Sequence[_Box]) -> dict[int, list[int]]:
    """Return the boxes between the start and the end, each with those that follow it."""
    forward = {number: list(box.targets) if number != _END else [] for number, box in enumerate(boxes)}
    backward: dict[int, list[int]] = {number: [] for number in forward}
    for number, targets in forward.items():
        for target in targets:
            backward[target].append(number)
    live = _reached(_START, forward) & _reached(_END, backward)
    return {number: [target for target in forward[number] if target in live] for number in sorted(live)}


def _reached(start: int, edges: Mapping[int, list[int]]) -> set[int]:
    seen, waiting = {start}, [start]
    while waiting:
        new = set(edges[waiting.pop()]) - seen
        seen |= new
        waiting += new
    return seen


def _paths(contents: Mapping[int, list[Path]], following: Mapping[int, list[int]]) -> Iterator[Path]:
    waiting: list[tuple[int, Path]] = [(_START, ())]
    while waiting:
        number, path = waiting.pop()
        if number == _END:
            yield path
        else:
            waiting += reversed([(target, path + own) for own in contents[number] for target in following[number]])


def _alternatives(box: _Box, subgraph: Subgraphs) -> list[Path]:
    """Return the paths through one box. `+` separates its lines, which share its output."""
    lines: list[list[str]] = [[]]
    output: Path = ()
    for found in _ITEM.finditer(box.content):
        if found[0] == "/":
            output = _output(box.content[found.end() :].strip(), box.place)
            break
        lines.append([]) if found[0] == "+" else lines[-1].append(found[0])
    paths: list[Path] = []
    for items in lines:
        text = "".join(items).strip()
        own = subgraph(unescaped(text[1:]), box.place).paths if text.startswith(":") else [_steps(items, box.place)]
        paths += [path + output for path in own]
        check_size(len(paths), 0, box.place)
    return paths


def _steps(items: list[str], place: Place) -> Path:
    steps: list[PathStep] = []
    for item in items:
        if found := _UNIT.fullmatch(item):
            steps.append(unit_step(found[1], _equations(found[2] or "", place), place))
        elif item[0] in "<>" and item != "<E>":
            hint = "A box holds `<E>`, `<$1>`, `<$1:Nb=p>` or plain text."
            raise LatticeError(f"`{item}` has no meaning in an inflection graph", place, hint)
        elif item != "<E>" and not item.isspace():
            quoted = item.startswith('\\"') and len(item) >= 4
            text = plain((item[2:-2] if quoted else item).replace(_QUOTE, '"'))
            text = steps.pop().text + text if steps and steps[-1].text else text
            steps += [PathStep(place, text=text)] if text else []
    return tuple(steps)


def _output(text: str, place: Place) -> Path:
    if text in ("", "<E>"):
        return ()
    if text[0] + text[-1] != "<>":
        raise LatticeError(f"`{text}` is no output", place, "Write the compound's features, as in `<Gen=m;Nb=$n>`.")
    return (output_step(_equations(text[1:-1], place), place),)


def _equations(text: str, place: Place) -> list[Equation]:
    equations = []
    for part in filter(None, map(str.strip, text.split(";"))):
        if not (found := _EQUATION.fullmatch(part)):
            raise LatticeError(f"`{part}` is no equation", place, "Write `Nb=p`, `Nb=$n` or `Gen==$g`.")
        equations.append(equation(*found.groups()))
    return equations
