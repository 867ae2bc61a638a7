"""Arcs and the paths through them, and the product's lattice with the same arcs."""

from dataclasses import dataclass, field
from functools import cached_property

from lattice.model.lattice import Lattice
from lattice.model.sentence import MweArc, Part, Reading, Sentence, Word


@dataclass(eq=False)
class Arc:
    """A reading of a word or of an MWE. Its name is its lemma, and no other arc has it."""

    name: str
    parts: tuple  # positions in canonical order
    tags: frozenset
    weight: float = 0.0
    analyses: tuple = ()  # for each part of an MWE, the arcs of that word that fit it
    mapped: bool = False
    weighed_by: set = field(default_factory=set)

    @cached_property
    def positions(self):
        return tuple(sorted(self.parts))

    @cached_property
    def is_mwe(self):
        return len(self.parts) > 1

    @cached_property
    def gap(self):
        return [i for i in range(self.positions[0], self.positions[-1]) if i not in self.parts]

    @cached_property
    def shape(self):
        """The tags that tell how an MWE lies in the text."""
        if not self.is_mwe:
            return set()
        order = "".join(str(self.parts.index(i) + 1) for i in self.positions)
        return {"<mwe>", f"<gap:{len(self.gap)}>", f"<order:{order}>", *["<split>"] * bool(self.gap)}


def paths(arcs, size, covered=frozenset()):
    """Every set of arcs that covers each word once, in the order of their first words."""
    left = [i for i in range(size) if i not in covered]
    if not left:
        return [()]
    starting = [arc for arc in arcs if arc.positions[0] == left[0] and covered.isdisjoint(arc.parts)]
    return [(arc, *rest) for arc in starting for rest in paths(arcs, size, covered | set(arc.parts))]


def on_paths(arcs, size):
    used = {arc for path in paths(arcs, size) for arc in path}
    return [arc for arc in arcs if arc in used]


def ranked(arcs, size):
    """The paths by the design's order: weight, words inside MWEs, smaller gaps, then leftmost."""

    def rank(path):
        mwes = [arc for arc in path if arc.is_mwe]
        ties = [(not arc.is_mwe, -len(arc.parts), arc.positions, arc.name) for arc in path]
        weight = round(sum(arc.weight for arc in path), 6)
        return -weight, -sum(len(arc.parts) for arc in mwes), sum(len(arc.gap) for arc in mwes), ties

    return sorted(paths(arcs, size), key=rank)


def build(size, arcs, tracing=False, heads=None):
    """The product's lattice with these arcs. `heads` has the position of each word's head, -1 or None."""

    def reading(arc):
        return Reading(arc.name, ("MWE",) * arc.is_mwe + tuple(sorted(arc.tags)), weight=arc.weight)

    def parts(arc):
        analyses = arc.analyses or [[Arc("part", (i,), frozenset("a"))] for i in arc.parts]
        return tuple(Part(i, tuple(map(reading, fitting))) for i, fitting in zip(arc.parts, analyses, strict=True))

    words = [Word(f"w{i}", tuple(reading(arc) for arc in arcs if arc.parts == (i,))) for i in range(size)]
    for position, head in enumerate(heads or ()):
        words[position].id, words[position].head = position + 1, None if head is None else head + 1
    mwes = [MweArc(reading(arc), parts(arc)) for arc in arcs if arc.is_mwe]
    return Lattice(Sentence(words, format="cg", mwes=mwes), tracing)


def names(sentence):
    """The names of the arcs of the product's lattice or path."""
    return {r.lemma for word in sentence.words for r in word.readings} | {mwe.reading.lemma for mwe in sentence.mwes}
