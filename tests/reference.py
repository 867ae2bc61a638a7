"""A plain, slow model of the lattice and its rules: list every path, and try every rule at every word."""

from dataclasses import dataclass, field

from hypothesis import strategies as st

from lattice.model.lattice import Lattice
from lattice.model.sentence import MweArc, Part, Reading, Sentence, Word

TAGS = ["a", "b", "c"]


@dataclass(eq=False)
class Arc:
    name: str
    parts: tuple  # positions in canonical order
    tags: frozenset
    weight: float = 0.0
    part_tags: tuple = ()
    weighed_by: set = field(default_factory=set)

    @property
    def positions(self):
        return tuple(sorted(self.parts))

    @property
    def is_mwe(self):
        return len(self.parts) > 1

    @property
    def gap(self):
        return [i for i in range(self.positions[0], self.positions[-1]) if i not in self.parts]

    @property
    def all_tags(self):
        return self.tags | ({"<mwe>"} if self.is_mwe else set()) | ({"<split>"} if self.gap else set())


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


tag_sets = st.frozensets(st.sampled_from(TAGS), min_size=1)
weights = st.sampled_from([0, 0, 0, 0.1, 0.2, 0.3, -0.3, 1, -1])


@st.composite
def lattices(draw, weighted=True):
    """A number of words and arcs over them, all on some path; some words have no reading of their own."""
    size, weight = draw(st.integers(2, 6)), weights if weighted else st.just(0)
    arcs = [
        Arc(f"w{i}.{k}", (i,), draw(tag_sets), draw(weight))
        for i in range(size)
        for k in range(draw(st.integers(1, 2)))
    ]
    for number in range(draw(st.integers(0, 5))):
        parts = tuple(draw(st.lists(st.integers(0, size - 1), min_size=2, max_size=3, unique=True)))
        arcs.append(Arc(f"m{number}", parts, draw(tag_sets), draw(weight), tuple(draw(tag_sets) for _ in parts)))
    for bare in draw(st.lists(st.integers(0, size - 1), max_size=2)):
        arcs = on_paths([arc for arc in arcs if arc.parts != (bare,)], size) or arcs
    return size, arcs


def build(size, arcs, tracing=False):
    """The product's lattice with these arcs. An arc's lemma is its name."""

    def reading(arc):
        return Reading(arc.name, ("MWE",) * arc.is_mwe + tuple(sorted(arc.tags)), weight=arc.weight)

    def parts(arc):
        return tuple(Part(i, (Reading("part", tuple(tags)),)) for i, tags in zip(arc.parts, arc.part_tags, strict=True))

    words = [Word(f"w{i}", tuple(reading(arc) for arc in arcs if arc.parts == (i,))) for i in range(size)]
    return Lattice(Sentence(words, mwes=[MweArc(reading(arc), parts(arc)) for arc in arcs if arc.is_mwe]), tracing)


def names(sentence):
    """The names of the arcs of the product's lattice or path."""
    return {r.lemma for word in sentence.words for r in word.readings} | {mwe.reading.lemma for mwe in sentence.mwes}


@dataclass
class Link:
    position: str  # a number, a number with * or **, GAP, GAPC or PART n
    tag: str
    inverted: bool = False
    careful: bool = False
    barrier: str = ""

    def __str__(self):
        barrier = f" BARRIER ({self.barrier})" if self.barrier else ""
        return f"{'NOT ' * self.inverted}{self.position}{'C' * self.careful} ({self.tag}){barrier}"


@dataclass
class Rule:
    keyword: str
    target: str
    contexts: list  # each is whether it has NEGATE, and its links

    def __str__(self):
        contexts = [f"({'NEGATE ' * negated}{' LINK '.join(map(str, links))})" for negated, links in self.contexts]
        return f"{self.keyword} ({self.target}) IF {' '.join(contexts)} ;"


@st.composite
def links(draw):
    position = draw(
        st.sampled_from("-2 -1 -1 0 1 1 2 1* -1* 1** -2** GAP GAPC".split() + ["PART 1", "PART 2", "PART 3"])
    )
    inverted, scans = draw(st.booleans()) and "**" not in position, "*" in position
    careful = position[-1].isdigit() and position[0] != "P" and not inverted and draw(st.booleans())
    barrier = draw(st.sampled_from(["", *TAGS])) if scans and not inverted else ""
    return Link(position, draw(st.sampled_from([*TAGS, "<mwe>"])), inverted, careful, barrier)


rules = st.builds(
    Rule,
    st.sampled_from(["SELECT", "REMOVE", "REMOVE", "WEIGHT 0.5", "WEIGHT -1.5"]),
    st.sampled_from([*TAGS, "<mwe>", "<split>", "<mwe> a", "<mwe> b"]),
    st.lists(st.tuples(st.booleans(), st.lists(links(), min_size=1, max_size=3)), max_size=2),
)


class Interpreter:
    def __init__(self, size, arcs):
        self.size, self.arcs = size, arcs

    def run(self, section):
        while True:
            before = len(self.arcs)
            for number, rule in enumerate(section):
                for position in range(self.size):
                    self.apply(number, rule, position)
            if len(self.arcs) == before:
                return self.arcs

    def cohort(self, position):
        return [arc for arc in self.arcs if position in arc.parts]

    def apply(self, number, rule, position):
        cohort = self.cohort(position)
        hits = [arc for arc in cohort if set(rule.target.split()) <= arc.all_tags and self.passes(rule, arc)]
        starting = [arc for arc in hits if arc.positions[0] == position]
        if rule.keyword == "SELECT" and starting:
            self.remove([a for a in self.arcs if a not in hits and all(set(a.parts) & set(h.parts) for h in hits)])
        elif rule.keyword == "REMOVE":
            self.remove(starting)
        elif rule.keyword.startswith("WEIGHT"):
            for arc in starting:
                if number not in arc.weighed_by and (arc.is_mwe or len(cohort) > 1):
                    arc.weighed_by.add(number)
                    arc.weight += float(rule.keyword.split()[1])

    def remove(self, doomed):
        self.arcs = on_paths([arc for arc in self.arcs if arc not in doomed], self.size) or self.arcs

    def passes(self, rule, target):
        return all(self.holds(chain, target.positions, target) != negated for negated, chain in rule.contexts)

    def has(self, position, tag, careful=False):
        found = [tag in arc.all_tags for arc in self.cohort(position)]
        return bool(found) and (all(found) if careful else any(found))

    def holds(self, chain, span, target):
        if not chain:
            return True
        link, rest = chain[0], chain[1:]
        nowhere = link.inverted and not rest
        if link.position.startswith("GAP"):
            found = [i for i in target.gap if self.has(i, link.tag)]
            whole = bool(found) and (link.position == "GAP" or found == target.gap)
            if link.inverted:
                return not whole and self.holds(rest, target.positions, target)
            onward = [self.holds(rest, (i,), target) for i in found]
            return whole and (any(onward) if link.position == "GAP" else all(onward))
        if link.position.startswith("PART"):
            index = int(link.position[-1]) - 1
            if index >= len(target.part_tags):
                return nowhere
            matches = link.tag in target.part_tags[index]
            return matches != link.inverted and self.holds(rest, (target.parts[index],), target)
        offset = int(link.position.rstrip("*"))
        if offset == 0:
            found = [self.has(i, link.tag, link.careful) for i in span]
            return (all(found) if link.careful else any(found)) != link.inverted and self.holds(rest, span, target)
        position = span[-1 if offset > 0 else 0] + offset
        if not -1 <= position < self.size:
            return nowhere
        if "*" not in link.position:
            return self.has(position, link.tag, link.careful) != link.inverted and self.holds(rest, (position,), target)
        for i in range(position, self.size) if offset > 0 else range(position, -2, -1):
            if self.has(i, link.tag):
                passed = not link.inverted and self.holds(rest, (i,), target)
                if passed or "**" not in link.position:
                    return passed
            if link.barrier and self.has(i, link.barrier):
                return False
        return link.inverted and self.holds(rest, (i,), target)
