"""Hypothesis strategies for lattices, trees, contexts and rules."""

from dataclasses import replace
from functools import cache
from itertools import product

from hypothesis import strategies as st

from tests.reference.arcs import Arc, on_paths
from tests.reference.contexts import RELATIONS
from tests.reference.syntax import Combined, Link, Row, Rule, Template

TAGS = ["a", "b", "c"]

tag_sets = st.frozensets(st.sampled_from(TAGS), min_size=1)
WEIGHTS = [0, 0, 0, 0.1, 0.2, 0.3, -0.3, 1, -1]
READINGS = [frozenset(tags.split()) for tags in "a,b,c,a sg,b pl,c sg,a b,a c pl,b c sg".split(",")]


@cache
def one_of(text):
    """One of the choices between slashes. A choice that is listed twice comes twice as often."""
    return st.sampled_from([choice.strip() for choice in text.split("/")])


def random_lattice(random, tagged=False):
    """A number of words and arcs over them, all on some path.

    In tagged text each word has one reading. Otherwise it has one or two, or none of its own under an MWE.
    """

    def arc(name, parts, analyses=()):
        return Arc(name, parts, random.choice(READINGS), random.choice(WEIGHTS), analyses)

    size = random.randint(2, 6)
    words = [[arc(f"w{i}.{k}", (i,)) for k in range(1 if tagged else random.randint(1, 2))] for i in range(size)]
    arcs = [reading for own in words for reading in own]
    for number in range(random.randint(int(tagged), 5)):
        parts = tuple(random.sample(range(size), random.randint(2, min(size, 3))))
        analyses = tuple(random.choice([words[i], words[i][:1], words[i][-1:]]) for i in parts)
        arcs.append(arc(f"m{number}", parts, analyses))
    for bare in random.sample(range(size), 0 if tagged else random.randint(0, 2)):
        arcs = on_paths([each for each in arcs if each.parts != (bare,)], size) or arcs
    return size, arcs


def random_parsed_lattice(random):
    """Tagged or ambiguous text, with the head of each word: a position, -1 for a root, or None."""
    size, arcs = random_lattice(random, tagged=random.choice([False, True]))
    heads, attached = [None] * size, []
    for position in random.sample(range(size), size):
        heads[position] = random.choice([*attached * 3, *attached[-1:] * 3, -1, None] if attached else [-1])
        attached.append(position)
    return size, arcs, heads


def lattices():
    return st.randoms().map(random_lattice)


parsed_lattices = st.randoms().map(random_parsed_lattice)

OPERANDS = ["a b", *'a b c sg * <mwe> <split> x @m "<w1>" "m0" >>> <<< _TARGET_ $$Number'.split()]
COMBINED = [Combined(*parts) for parts in product(OPERANDS, ("OR", "+", "-"), OPERANDS)]
# The sets that tell words apart best come most often.
SETS = [*["a", "b", "c", "sg", "pl", "*"] * 16, *OPERANDS * 3, *COMBINED[::17]]
sets = st.sampled_from(SETS)

BARRIERS = [{}, {"barrier": "*"}, {"barrier": "*", "careful_barrier": True}]
PREFIXES, BOTH = ("", "NOT", "NEGATE"), (False, True)


def is_modelled(link):
    """The reference leaves out the habits that depend on the order of readings, or that invert a barrier."""
    if link.prefix == "NOT" and ((link.careful and link.place != "GAP") or link.barrier):
        return False
    if link.prefix == "NOT" and link.scan == "**" and link.place != "p":
        return False
    return not link.barrier or bool(link.scan) or link.place == "cc"


# Every shape of link, with `(*)` for its sets.
OFFSETS = [Link(place, "*", prefix, "", c) for place, prefix, c in product(range(-2, 3), PREFIXES, BOTH)]
SCANS = [replace(link, scan=scan, **barrier) for link, scan, barrier in product(OFFSETS, ("*", "**"), BARRIERS)]
PARTS_AND_GAPS = [
    Link(place, "*", prefix, careful=careful)
    for place, careful in [("PART 1", False), ("PART 2", False), ("PART 3", False), ("GAP", False), ("GAP", True)]
    for prefix in PREFIXES
]
TREES = [
    Link(place, "*", prefix, scan, careful, side=side, itself=itself, **barrier)
    for place, scan in [*product(RELATIONS, [""]), ("p", "*"), ("p", "**"), ("c", "*")]
    for prefix, careful, barrier in product((*PREFIXES, "ALL", "NONE"), BOTH, BARRIERS)
    for side, itself in [("", False), ("", True), ("l", False), ("r", False)]
]
OFFSETS, SCANS, TREES = (list(filter(is_modelled, shapes)) for shapes in (OFFSETS, SCANS, TREES))
PLAIN_TREES = [link for link in TREES if not (link.side or link.itself or link.careful or link.careful_barrier)]


def with_sets(shape, tags, barrier):
    return replace(shape, tags=tags, barrier=shape.barrier and barrier)


def links_of(shapes):
    return st.builds(with_sets, st.sampled_from(shapes), sets, sets)


offset_links, mwe_links = links_of(OFFSETS), links_of(PARTS_AND_GAPS)
simple_links = st.one_of(offset_links, mwe_links, links_of(SCANS), links_of(PLAIN_TREES))


def is_final(link):
    """Whether nothing may be linked to a link, since the manual does not say from where that would count."""
    if isinstance(link, Template):
        return link.prefix == "NOT"
    is_deep = link.place in ("pp", "cc") or (link.scan and link.place in (0, "p", "c"))
    return link.prefix == "NONE" or (link.prefix == "NOT" and is_deep)


def up_to_final(links):
    return links[: next((count for count, link in enumerate(links, 1) if is_final(link)), None)]


def contexts_of(links, longest=3):
    return st.lists(links, min_size=1, max_size=longest).map(up_to_final)


def templates(links):
    """A choice of contexts. Only a named one can stand after NOT."""
    alternatives = st.lists(contexts_of(links.filter(lambda link: not is_final(link)), 2), min_size=2, max_size=2)
    named = st.builds(Template, alternatives, one_of("/ / NEGATE / NOT"), st.just(True))
    return st.builds(Template, alternatives, one_of("/ / NEGATE")) | named


rows = st.lists(st.lists(st.builds(Link, st.just(1), sets), min_size=1, max_size=3), min_size=1, max_size=2)


@st.composite
def placed_templates(draw):
    """A row of words, or a choice of rows, at an offset of its own or at one that overrides that."""
    alternatives = draw(rows)
    kind = Row if len(alternatives) == 1 and draw(st.booleans()) else Template
    offset, scan = draw(st.sampled_from([1, -1, 2, -2, None])), draw(one_of("/ / *"))
    # The product measures to the far edge of `[A, B]` and of a choice; an expected failure shows it.
    if offset in (1, 2) and not scan and (kind is Row or len(alternatives) > 1):
        alternatives = [links[:1] for links in alternatives]
    if offset == -1 and scan:  # the manual does not say whether the row may run past the target
        alternatives = [links[:2] for links in alternatives]
    return kind(alternatives, draw(one_of("/ / NEGATE")), True, offset, scan)


choices = templates(simple_links)
template_links = st.one_of(choices, templates(offset_links | choices), placed_templates(), placed_templates())


targets = one_of('<mwe> / * / a / b / c / <mwe> a / <mwe> b / <split> / <order:21> / <gap:1> / x / @m / "<w0 w1>"')
CHOOSING = [{"keyword": keyword} for keyword in ("SELECT", "REMOVE", "REMOVE")]
CHOOSING += [{"keyword": "WEIGHT", "amount": amount} for amount in (0.5, -1.5)]
RETAGGING = [{"keyword": k, "new": new} for k, new in product(("ADD", "MAP", "REPLACE"), ("x", "b @m"))]
RETAGGING += [{"keyword": "SUBSTITUTE", "old": "a", "new": new} for new in ("c", "*", "@m")]
RETAGGING += [{"keyword": "UNMAP", "unsafe": unsafe} for unsafe in BOTH]


def rule_of(action, target, contexts):
    """A rule whose target binds `$$Number`, if a context has that."""
    is_unified = "$$Number" in repr(contexts)
    return Rule(target=Combined(target, "+", "$$Number") if is_unified else target, contexts=contexts, **action)


def rules_of(actions, contexts, targets=targets):
    return st.builds(rule_of, st.sampled_from(actions), targets, st.lists(contexts, max_size=2))


# Rules that change no tag, and that need no definition before them.
rules = rules_of(CHOOSING, contexts_of(simple_links).filter(lambda links: "$$" not in repr(links)))
