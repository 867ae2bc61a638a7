"""MWEs that share words."""

from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.decode.best import Decoding, best_path
from lattice.decode.margins import mwe_margins
from tests.reference import Arc, build, lattices, ranked

PERMITS = ["<overlap>", "<nest>", "<overlap:MWE>", "<nest:MWE>", "<overlap:VID>"]


def lattice_of(mwes):
    """From `012 <nest> 1.5, 01`."""
    arcs = [Arc(f"w{i}", (i,), frozenset("a")) for i in range(5)]
    for words, *rest in map(str.split, mwes.split(", ")):
        tags, weight = frozenset(t for t in rest if t[0] == "<"), sum([float(t) for t in rest if t[0] != "<"])
        arcs.append(Arc(words, tuple(map(int, words)), tags, weight))
    return build(5, arcs)


@pytest.mark.parametrize(
    ("mwes", "written"),
    [
        ("01, 02", "01"),
        ("01 <overlap>, 02", "01 02"),
        ("01, 02 <overlap:MWE>", "01 02"),
        ("01, 02 <overlap:VID>", "01"),
        ("01, 02 <nest>", "01"),
        ("012 <nest>, 01", "01 012"),
        ("012, 01 <nest:MWE>", "01 012"),
        ("012 <overlap>, 01", "012"),
        ("01 <overlap> <nest>, 10 <overlap> <nest>", "01"),
        ("01 <overlap>, 02 -0.1", "01"),
        ("01 <overlap> 3, 02 1, 03 2", "01 03"),
        ("01 <overlap> 3, 02 <overlap> 1, 03 2", "01 02 03"),
        ("01 <overlap> 1, 23 1, 12", "01 23"),
    ],
)
def test_what_is_written(mwes, written):
    assert " ".join(sorted([mwe.reading.lemma for mwe in best_path(lattice_of(mwes)).mwes])) == written


@pytest.mark.parametrize(
    ("mwes", "margins"),
    [
        ("01 2, 02 2", [0, 0]),
        ("01 <overlap> 2, 02 2", [2, 2]),
        ("01 <overlap> 2, 02 1.5", [2, 1.5]),
        ("01 <overlap> 2, 02 -1", [2, 1]),
        ("01 <overlap> 5, 02 2, 03 1.5", [5, 0.5, 0.5]),
    ],
)
def test_partners_do_not_set_each_others_margin(mwes, margins):
    lattice = lattice_of(mwes)
    assert [mwe_margins(Decoding(lattice))[mwe] for mwe in lattice.sentence.mwes] == margins


@pytest.mark.parametrize(("line", "rule"), [("sure", "ADD (x) (y) ;"), ("ambiguous", 'SELECT ("a b") ;')])
def test_a_sure_match_and_select_still_remove_their_rivals(cli, write, line, rule):
    lexicon = f"a b : , tags <overlap>\n {line} 12 : -, -\na c :\n ambiguous 1?2 : -, -\n"
    out = cli("run", "-l", write("a.mwe", lexicon), "-g", write("g.cg3", rule), stdin="^a/a<x>$ ^b/b<x>$ ^c/c<x>$").out
    assert "a b" in out and "a c" not in out


@st.composite
def permitted(draw):
    size, arcs = draw(lattices())
    for arc in arcs:
        arc.tags |= draw(st.frozensets(st.sampled_from(PERMITS), max_size=2)) if arc.is_mwe else set()
    return size, arcs


def may_stand_together(one, other):
    first, second = set(one.parts), set(other.parts)
    if not first & second:
        return True
    name = "overlap" if first - second and second - first else "nest"
    return first != second and bool({f"<{name}>", f"<{name}:MWE>"} & (one.tags | other.tags))


@given(permitted())
def test_the_best_path_stays_and_all_that_may_is_added(case):
    size, arcs = case
    names = [mwe.reading.lemma for mwe in Decoding(build(size, arcs)).mwes]
    kept, path = [arc for arc in arcs if arc.name in names], ranked(arcs, size)[0]
    assert len(names) == len(kept) and {arc for arc in path if arc.is_mwe} <= set(kept)
    assert all(may_stand_together(*pair) for pair in combinations(kept, 2))
    for arc in [arc for arc in arcs if arc.is_mwe and arc not in path]:
        words = sum([max([own.weight for own in arcs if own.parts == (i,)], default=0) for i in arc.parts])
        if round(arc.weight - words, 6) < 0:
            assert arc not in kept
        elif arc not in kept:
            rivals = [other for other in kept if not may_stand_together(arc, other)]
            assert any(other in path or other.weight >= arc.weight for other in rivals)


@given(permitted())
def test_each_word_has_one_reading_or_is_in_an_mwe(case):
    lattice = build(*case)
    decided = best_path(lattice)
    covered = {position for mwe in decided.mwes for position in mwe.positions}
    assert [len(word.readings) for word in decided.words] == [i not in covered for i in range(case[0])]
    assert all(margin >= 0 for margin in mwe_margins(Decoding(lattice)).values())
