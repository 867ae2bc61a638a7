"""The decoder with weights of readings and transitions, against trying every path and every analysis."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.decode import weights_file
from lattice.decode.best import Decoding, best_path, n_best
from lattice.decode.margins import mwe_margins, reading_margins
from lattice.decode.trellis import trellis_of
from lattice.decode.weights import Weights
from lattice.model.lattice import Lattice
from lattice.model.sentence import MweArc, Part, Reading, Sentence, Word
from lattice.text.documents import Document
from lattice.text.errors import LatticeWarning
from tests import reference
from tests.reference import TAGS, tag_sets

amounts = st.sampled_from([-2, -1, -0.3, 0.1, 0.2, 1, 2])
sides = st.frozensets(st.sampled_from(TAGS), min_size=1, max_size=2)
lines = st.one_of(
    st.tuples(st.just("READING"), sides, amounts),
    st.tuples(st.just("TRANSITION"), sides | st.just({">>>"}), sides | st.just({"<<<"}), amounts),
    st.tuples(st.just("TRANSITION"), sides, sides, amounts),
    st.tuples(st.just("COMPONENT"), sides, st.integers(1, 2), sides, amounts),
)


def weights_of(text):
    return Weights(weights_file.read(Document("w.weights", text)))


@st.composite
def cases(draw):
    """A lattice whose components have several analyses, and the lines of a weights file."""
    size, arcs = draw(reference.lattices())
    analyses = st.lists(tag_sets, min_size=1, max_size=2, unique=True)
    inside = {(arc, position): draw(analyses) for arc in arcs if arc.is_mwe for position in arc.parts}
    table, lattice = draw(st.lists(lines, max_size=8)), reference.build(size, arcs)
    for mwe, arc in zip(lattice.sentence.mwes, [arc for arc in arcs if arc.is_mwe], strict=True):
        mwe.parts = tuple(
            Part(at, tuple(Reading("part", tuple(sorted(x))) for x in inside[arc, at])) for at in arc.parts
        )
    spelt = [[f"({' '.join(x)})" if isinstance(x, set | frozenset) else str(x) for x in line] for line in table]
    lattice.sentence.weights = weights_of("\n".join(map(" ".join, spelt)))
    return lattice, list(taggings(size, arcs, inside, table))


def taggings(size, arcs, inside, table):
    """Each path with each choice of analyses: its weight, its rank among equals, its arcs, and its words' tags."""

    def total(keyword, *facts):
        own = [line for line in table if line[0] == keyword]
        return sum(
            x[-1]
            for x in own
            if all(a == b if isinstance(a, int) else a <= b for a, b in zip(x[1:], facts, strict=False))
        )

    def options(arc, position):
        if not arc.is_mwe:
            return [(arc.tags, 0)]
        own = [total("COMPONENT", arc.tags, arc.parts.index(position) + 1, tags) for tags in inside[arc, position]]
        return [(tags, score - max(own)) for tags, score in zip(inside[arc, position], own, strict=True)]

    for path in reference.paths(arcs, size):
        over = {position: arc for arc in path for position in arc.parts}
        mwes = [arc for arc in path if arc.is_mwe]
        for chosen in product(*[options(over[position], position) for position in range(size)]):
            row = [{">>>"}, *[tags for tags, _ in chosen], {"<<<"}]
            weight = sum(arc.weight for arc in path) + sum(total("READING", tags) + extra for tags, extra in chosen)
            weight += sum(total("TRANSITION", *pair) for pair in zip(row, row[1:], strict=False))
            rank = sum(len(arc.parts) for arc in mwes), -sum(len(arc.gap) for arc in mwes)
            yield round(weight, 6), rank, sorted(arc.name for arc in path), row[1:-1]


def described(path):
    return sorted(reference.names(path)), [frozenset(path.analyses(at)[0].tags) for at in range(len(path.words))]


@given(cases())
def test_the_best_path_is_the_best_of_all(case):
    lattice, everything = case
    path, top = best_path(lattice), max(each[:2] for each in everything)
    assert described(path) in [(names, tags) for *score, names, tags in everything if tuple(score) == top]
    assert trellis_of(lattice) is None or path.weight == top[0]


@given(cases(), st.integers(1, 6))
def test_the_n_best_are_the_first_n_of_all(case, count):
    lattice, everything = case
    if trellis_of(lattice):
        paths = n_best(lattice, count)
        assert [path.weight for path in paths] == sorted([each[0] for each in everything], reverse=True)[:count]
        assert all((path.weight, *described(path)) in [(w, n, t) for w, _, n, t in everything] for path in paths)
        assert described(paths[0]) == described(best_path(lattice))


@given(cases())
def test_a_margin_is_the_lead_over_the_best_path_that_decides_otherwise(case):
    lattice, everything = case
    chosen, top = reference.names(best_path(lattice)), max(everything, key=lambda each: each[0])[0]
    for mwe in lattice.sentence.mwes if trellis_of(lattice) else ():
        name = mwe.reading.lemma
        others = [weight for weight, _, names, _ in everything if (name in names) != (name in chosen)]
        assert mwe_margins(Decoding(lattice)).get(mwe) == (round(top - max(others), 6) if others else None)


@given(reference.lattices())
def test_weights_that_all_readings_share_favour_no_path(case):
    """Whatever each word and each transition costs, an MWE pays as much as its words."""
    plain, weighted = reference.build(*case), reference.build(*case)
    weighted.sentence.weights = weights_of("READING (*) -7\nTRANSITION (*) (*) -5")
    assert reference.names(best_path(weighted)) == reference.names(best_path(plain))


def sentence(weights, *cohorts, mwes=()):
    words = [Word(f"w{n}", tuple(Reading(tag, (tag,)) for tag in cohort.split())) for n, cohort in enumerate(cohorts)]
    arcs = [
        MweArc(
            Reading("m", ("MWE",), weight=weight), tuple(Part(at, (Reading(tag, (tag,)),)) for at, tag in parts.items())
        )
        for weight, parts in mwes
    ]
    return Lattice(Sentence(words, mwes=arcs, weights=weights_of(weights)))


def tags(lattice):
    path = best_path(lattice)
    return " ".join(path.analyses(at)[0].tags[0] for at in range(len(path.words))), len(path.mwes)


@pytest.mark.parametrize(("weight", "expected"), [(3, ("n adj v", 1)), (1, ("adv v v", 0))])
def test_a_word_in_a_gap_sees_the_components_beside_it(weight, expected):
    table = "TRANSITION (n) (adj) 1\nTRANSITION (adv) (v) 3"
    assert tags(sentence(table, "adv n", "v adj", "v", mwes=[(weight, {0: "n", 2: "v"})])) == expected


def test_an_arc_whose_analysis_the_rules_removed_gives_way_to_its_twin():
    mwes = [(1, {0: "n", 1: "abs"}), (1, {0: "n", 1: "erg"})]
    assert tags(sentence("READING (abs) 5", "n", "erg", mwes=mwes)) == ("n erg", 1)


def test_a_contest_names_the_lines_that_differ():
    lattice = sentence("READING (det) 9\nTRANSITION (det) (n) 2\nREADING (v) 0.5", "det", "v n")
    (contest,) = reading_margins(Decoding(lattice))
    assert (contest.chosen.lemma, contest.runner_up.lemma, contest.margin, contest.rest) == ("n", "v", 1.5, 0)
    assert [(sign, line.line) for sign, line in contest.lines] == [(1, 2), (-1, 3)]


def test_too_many_ways_narrow_the_search_with_a_warning(monkeypatch):
    monkeypatch.setattr("lattice.decode.trellis._NARROWEST", 2)
    monkeypatch.setattr("lattice.decode.trellis._STATE_BUDGET", 0)
    lattice = sentence("\n".join(f"TRANSITION ({tag}) ({tag}) 1" for tag in "abc"), *["a b c"] * 4)
    with pytest.warns(LatticeWarning, match="more than 2 ways"):
        assert tags(lattice) == ("a a a a", 0)
