"""Hypothesis strategies for lattices, trees, contexts and rules."""

from functools import cache

from hypothesis import strategies as st

from tests.reference.arcs import Arc, on_paths
from tests.reference.syntax import Combined, Link, Row, Rule, Template

TAGS = ["a", "b", "c"]

tag_sets = st.frozensets(st.sampled_from(TAGS), min_size=1)
weights = st.sampled_from([0, 0, 0, 0.1, 0.2, 0.3, -0.3, 1, -1])


@cache
def one_of(text):
    """One of the choices between slashes. A choice that is listed twice comes twice as often."""
    return st.sampled_from([choice.strip() for choice in text.split("/")])


reading_tags = one_of("a / b / c / a sg / b pl / c sg / a b / a c pl / b c sg / a b c").map(str.split).map(frozenset)
sometimes = st.sampled_from([False, False, False, True])


@st.composite
def lattices(draw, weighted=True, tagged=False):
    """A number of words and arcs over them, all on some path.

    In tagged text each word has one reading. Otherwise it has one or two, or none of its own under an MWE.
    """
    size, weight = draw(st.integers(2, 6)), weights if weighted else st.just(0)
    words = [
        [
            Arc(f"w{i}.{k}", (i,), draw(reading_tags), draw(weight))
            for k in range(1 if tagged else draw(st.integers(1, 2)))
        ]
        for i in range(size)
    ]
    arcs = [arc for own in words for arc in own]
    for number in range(draw(st.integers(int(tagged), 5))):
        parts = tuple(draw(st.lists(st.integers(0, size - 1), min_size=2, max_size=3, unique=True)))
        analyses = tuple(draw(st.sampled_from([words[i], words[i][:1], words[i][-1:]])) for i in parts)
        arcs.append(Arc(f"m{number}", parts, draw(reading_tags), draw(weight), analyses))
    for bare in [] if tagged else draw(st.lists(st.integers(0, size - 1), max_size=2)):
        arcs = on_paths([arc for arc in arcs if arc.parts != (bare,)], size) or arcs
    return size, arcs


@st.composite
def parsed_lattices(draw):
    """Tagged or ambiguous text, with the head of each word: a position, -1 for a root, or None."""
    size, arcs = draw(lattices(tagged=draw(st.booleans())))
    heads, attached = [None] * size, []
    for position in draw(st.permutations(range(size))):
        heads[position] = draw(st.sampled_from([*attached * 3, -1, None] if attached else [-1]))
        attached.append(position)
    return size, arcs, heads


plain_sets = one_of('a / b / c / a / b / c / * / * / <mwe> / <split> / a b / x / @m / "<w1>" / "m0" / >>> / <<<')
operands = st.one_of(plain_sets, plain_sets, one_of("* / * / _TARGET_ / $$Number"))
sets = st.one_of(operands, operands, st.builds(Combined, operands, one_of("OR / + / -"), operands))
barriers = st.none() | sets


@st.composite
def offset_links(draw):
    prefix = draw(one_of("/ / / NOT / NEGATE"))
    careful = prefix != "NOT" and draw(sometimes)  # `NOT 1C` depends on the order of the readings
    return Link(int(draw(one_of("1 / -1 / 0 / 1 / -1 / 2 / -2"))), draw(sets), prefix, careful=careful)


@st.composite
def scanning_links(draw):
    link = Link(int(draw(one_of("1 / -1 / 0 / 2 / -2"))), draw(sets), draw(one_of("/ / / NOT / NEGATE")), "*")
    if link.prefix != "NOT":
        link.scan, link.careful = draw(one_of("* / * / **")), draw(sometimes)
        link.barrier, link.careful_barrier = draw(barriers), draw(sometimes)
    return link


@st.composite
def mwe_links(draw):
    place = draw(one_of("PART 1 / PART 2 / GAP / GAP / PART 3"))
    return Link(place, draw(sets), draw(one_of("/ / / NOT / NEGATE")), careful=place == "GAP" and draw(sometimes))


@st.composite
def tree_links(draw):
    position = draw(one_of("p / c / s / p / c / s / pp / cc / p* / p** / c*"))
    place = position.rstrip("*")
    link = Link(place, draw(sets), draw(one_of("/ / / / NOT / NEGATE / ALL / NONE")), position[len(place) :])
    link.careful = link.prefix != "NOT" and draw(sometimes)
    link.side, link.itself = draw(one_of("/ / / / l / r")), draw(sometimes)
    if len(position) > 1 and position != "pp" and link.prefix != "NOT":
        link.barrier, link.careful_barrier = draw(barriers), draw(sometimes)
    return link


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


simple_links = st.one_of(offset_links(), scanning_links(), mwe_links(), tree_links())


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
    if offset in (1, 2) and not scan:  # the product measures to the far edge; an expected failure shows it
        alternatives = [links[:1] for links in alternatives]
    if offset == -1 and scan:  # the manual does not say whether the row may run past the target
        alternatives = [links[:2] for links in alternatives]
    return kind(alternatives, draw(one_of("/ / NEGATE")), True, offset, scan)


choices = templates(simple_links)
template_links = st.one_of(choices, templates(offset_links() | choices), placed_templates(), placed_templates())


targets = one_of('<mwe> / * / a / b / c / <mwe> a / <mwe> b / <split> / <order:21> / <gap:1> / x / @m / "<w0 w1>"')
choosing = st.sampled_from(
    [{"keyword": keyword} for keyword in ("SELECT", "REMOVE", "REMOVE")]
    + [{"keyword": "WEIGHT", "amount": amount} for amount in (0.5, -1.5)]
)
retagging = st.one_of(
    st.fixed_dictionaries({"keyword": one_of("ADD / MAP / REPLACE"), "new": one_of("x / a / @m / b @m")}),
    st.fixed_dictionaries(
        {"keyword": st.just("SUBSTITUTE"), "old": one_of("a / b / x"), "new": one_of("c / x / * / @m")}
    ),
    st.fixed_dictionaries({"keyword": st.just("UNMAP"), "unsafe": st.booleans()}),
)


def rule_of(action, target, contexts):
    """A rule whose target binds `$$Number`, if a context has that."""
    is_unified = "$$Number" in repr(contexts)
    return Rule(target=Combined(target, "+", "$$Number") if is_unified else target, contexts=contexts, **action)


def rules_of(actions, contexts, targets=targets):
    return st.builds(rule_of, actions, targets, st.lists(contexts, max_size=2))


# Rules that change no tag, and that need no definition before them.
rules = rules_of(choosing, contexts_of(simple_links).filter(lambda links: "$$" not in repr(links)))
