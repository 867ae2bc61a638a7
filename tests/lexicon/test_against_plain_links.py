"""Schemas with links, held to a matcher that tries every choice of words."""

import re
from itertools import permutations
from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.lexicon.expand import Lexicon
from lattice.lexicon.matching import search
from lattice.lexicon.matching.tree import SentenceTree
from lattice.text.documents import Document
from tests.lexicon.texts import parsed, proposed

RELATIONS = "RELATION r :\n near : down X\n far : up, down X\nRELATION s :\n above : up*, is Y\n next : right\n"
LAYOUTS = {
    1: ["1", "in order"],
    2: ["12", "2?1", "1*2", "r(1,2)", "s(2,1)", "r(1,2) and s(2,1)", "s(1,2) and 1?2"],
    3: ["1?23", "3*12", "r(1,2) and r(1,3)", "r(1,2) and s(3,2)", "s(3,1) and 2?3", "2*1 and r(2,3)"],
}
ANY_LENGTH = ["connected", "in order within 1", "any order", "any order within 2"]


class Text(NamedTuple):
    forms: list
    tags: list
    heads: list  # positions; -1 for the root, None for no head

    def __str__(self):
        return " ".join(f"{f}:{t}" + ("" if h is None else f">{h + 1}") for f, t, h in zip(*self, strict=True))

    def above(self, word):
        return [] if word in (None, -1) else [word, *self.above(self.heads[word])]

    def route(self, relation, start, end):
        if relation == "s":
            return "above" if end in self.above(start) and self.tags[end] == "Y" else "next" * (end == start + 1)
        sibling = self.heads[end] == self.heads[start] and self.heads[start] not in (None, -1)
        return ("near" if self.heads[end] == start else "far" * sibling) * (self.tags[end] == "X")


class Line(NamedTuple):
    components: list  # a form, a slot, or another line
    layouts: list
    fallbacks: list
    barred: str

    @property
    def form(self):
        return " ".join(each.form if isinstance(each, Line) else each for each in self.components)

    @property
    def flat(self):
        return self.form.split()

    def written(self, category):
        words = " ".join(f"[{each.form}]" if isinstance(each, Line) else each for each in self.components)
        orders = " ".join([*self.layouts, *["else"] * bool(self.fallbacks), *self.fallbacks])
        return f"{words} : , category {category}{self.barred and ', no '}{self.barred}\n ambiguous {orders} : %, ...\n"


@st.composite
def texts(draw):
    size = draw(st.integers(2, 6))
    order, heads = draw(st.permutations(range(size))), [None] * size
    gaps = draw(st.sampled_from([[], [], [0], range(size)]))
    for number, word in enumerate(order):
        heads[word] = None if word in gaps else draw(st.sampled_from(order[:number] or [-1]))
    return Text(*[[draw(st.sampled_from(among)) for _ in order] for among in ("aab", "XXY")], heads)


@st.composite
def lines(draw, sizes=(1, 2, 2, 3, 3), plain=False):
    size = draw(st.sampled_from(sizes))
    layouts = LAYOUTS[size] + ANY_LENGTH * (size > 1)
    return Line(
        [draw(st.sampled_from(["a", "a", "b", "{X}"])) for _ in range(size)],
        draw(st.lists(st.sampled_from(layouts), min_size=1, max_size=1 if plain else 2, unique=True)),
        [] if plain else draw(st.lists(st.sampled_from([o for o in layouts if "(" not in o]), max_size=1)),
        "" if plain else draw(st.sampled_from(["", "", "far", "next", "r"])),
    )


def holds(piece, blocks, text):
    """A block is the words of one component. A relation reaches the first of them."""
    words = [word for block in blocks for word in block]
    spread = max(words) - min(words) + 1 - len(words)
    if found := re.fullmatch(r"(\w)\((\d),(\d)\)", piece):
        return bool(text.route(found[1], blocks[int(found[2]) - 1][0], blocks[int(found[3]) - 1][0]))
    if piece == "connected":
        heads = [text.heads[word] for word in words]
        return None not in heads and sum(head not in words for head in heads) == 1
    if "order" in piece:
        within = int(piece.partition("within")[2] or 0)
        row = "*".join("123"[: len(blocks)])
        return spread <= within and (piece.startswith("any") or holds(row, blocks, text))
    steps = re.findall(r"(?=(\d)([?*]*)(\d))", piece)
    distances = [(min(blocks[int(b) - 1]) - max(blocks[int(a) - 1]), gap) for a, gap, b in steps]
    return all(0 < distance <= (99 if gap == "*" else len(gap) + 1) for distance, gap in distances)


def fits(line, at, text):
    """The routes of the match, or None if there is none."""
    blocks, routes, rest = [], [], list(at)
    for component in line.components:
        size = len(component.components) if isinstance(component, Line) else 1
        blocks, rest = [*blocks, rest[:size]], rest[size:]
        if isinstance(component, Line):
            if (routes := fits(component, blocks[-1], text)) is None:
                return None
        elif not (text.tags[blocks[-1][0]] == "X" if component == "{X}" else text.forms[blocks[-1][0]] == component):
            return None
    layouts = line.layouts + line.fallbacks * any(text.heads[word] is None for word in at)
    met = [each for each in layouts if all(holds(piece, blocks, text) for piece in each.split(" and "))]
    links = re.findall(r"(\w)\((\d),(\d)\)", " ".join(met))
    routes = {*routes, *[text.route(name, blocks[int(a) - 1][0], blocks[int(b) - 1][0]) for name, a, b in links]}
    outside = set(range(len(text.forms))).difference(at)
    if line.barred in routes or (line.barred == "r" and any(text.route("r", a, b) for a in at for b in outside)):
        return None
    return routes if met else None


def expected(line, text):
    found = {}
    for at in permutations(range(len(text.forms)), len(line.flat)):
        if (routes := fits(line, at, text)) is not None:
            form = " ".join(text.forms[word] for word in at)
            found[form, tuple(sorted(at)), frozenset(routes)] = None
    return set(found)


def found(lexicon, text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "MOST_MATCHES", 1000)
        patch.setenv("LATTICE_CACHE", "off")
        arcs = proposed(Lexicon([Document("a.mwe", RELATIONS + lexicon)]), parsed(str(text))[0])
    routes = {arc: frozenset(re.findall(r"<via:(\w+)>", " ".join(arc.reading.tags))) for arc in arcs}
    return {(arc.reading.lemma, arc.positions, routes[arc]) for arc in arcs if arc.category == "TESTED"}


@given(lines(), texts())
def test_the_same_matches_by_the_same_routes(line, text):
    assert found(line.written("TESTED"), text) == expected(line, text)


@given(lines(sizes=[2, 2, 3], plain=True), lines(sizes=[2], plain=True), st.integers(0, 1), texts())
def test_the_same_with_an_entry_inside(outer, inner, index, text):
    outer.components[index] = inner
    assert found(outer.written("TESTED") + inner.written("INNER"), text) == expected(outer, text)


@given(texts(), st.data())
def test_how_far_apart_words_are_in_the_tree(text, data):
    at = data.draw(st.lists(st.sampled_from(range(len(text.forms))), min_size=2, max_size=4, unique=True))
    lines = [[*text.above(word), -1] for word in at]
    top = next(word for word in lines[0] if all(word in line for line in lines))
    between = {word for line in lines for word in line[: line.index(top) + 1]}.difference(at)
    shape = None if None in [text.heads[word] for word in at] else (len(between), top)
    assert SentenceTree(parsed(str(text))[0], Lexicon([]).tagset, {}).shape(at) == shape
