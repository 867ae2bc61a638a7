"""What paths, variables and inheritance give, in both notations, and what is refused."""

import contextlib
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.inflection.delac import parse_compound
from lattice.inflection.forms import Form, LemmaForms, UnitAnalysis
from lattice.inflection.grf import read_grf
from lattice.inflection.morphology import ABSENT, Morphology
from lattice.inflection.paradigm import Equation, Paradigm, PathStep
from lattice.inflection.unification import unify
from lattice.text.errors import LatticeError, Place
from lattice.text.sources import Source

BOAT = "bateau(bateau.N3:ms)-mouche(mouche.N21:fs),NC"
BOATS = "bateau-mouche:ms | bateaux-mouches:mp"
LINK = "liaison(liaison.N1:fs) numérique(numérique.A1:fs),NC"
AGREEING = "$1[Gen==$g, Nb=$n] $2 $3[Nb=$n] : Gen=$g, Nb=$n"


@pytest.mark.parametrize(
    "entry, paths, expected",
    [
        (BOAT, [AGREEING], BOATS),
        (BOAT, ["$1 $2 $3 : Gen==m, Nb=s", "$1[Nb=p] $2 $3[Nb=p] : Gen==m, Nb=p"], BOATS),
        ("bateau(N)-mouche(N),NC", [AGREEING], BOATS),
        (BOAT, ["$1 $2 $3 : Nb=$n", "$1 $2 $3 : Nb=s"], "bateau-mouche:s | bateau-mouche:p"),
        (BOAT, ['$3 " à " $1', '$1 ($2 | "=")? $3'], "mouche à bateau | bateaumouche | bateau-mouche | bateau=mouche"),
        (BOAT, ["$3[Gr=$d] : Nb=s, Gr=$d"], "mouche:s | mouchette:sD"),
        (BOAT, ["$3[Gr=-, Case=gen]"], "mouche"),
        (BOAT, ["$1[Gen==$g] $3[Gen==$g]", "$1[Nb=$x] $3[Gen=$x]", "$3"], "mouche"),
        ("petit(petit.A:ms) mouche(mouche.N:fs),NC", ["$1[Gen=$g] $2 $3[Gen==$g] : Gen=$g"], "petite mouche:f"),
        ("ail(ail.N:ms) doux,NC", ["$1[Nb=p] $2 $3"], "ails doux | aulx doux"),
        ("Ami(ami.N:ms) Ami(Ami.N:ms),NC", ["$1[Nb=p] $2 $3[Nb=p]"], "amis Amis"),
        ("élève(N) type,NC", ["$1[Gen==$g] $2 $3 : Gen=$g"], "élève type:m | élève type:f"),
    ],
)
def test_paths(forms, entry, paths, expected):
    assert forms(entry, *paths) == expected


def test_the_28_readings_of_pranie_mozgu(forms):
    path = "$1[Nb=$n1, Case=$c] $2 $3[Nb=$n2] : Gen==n, Nb=$n1, Case=$c"
    found = forms("pranie(pranie.N:ns1) mózgu(mózg.N:ms2),NC", path).split(" | ")
    assert len(set(found)) == 28
    assert {"pranie mózgów:ns1", "prania mózgu:np1", "prania mózgów:np1", "praniach mózgów:np6"} < set(found)


@pytest.mark.parametrize("inner", ["[liaison numérique]", "liaison numérique"])
def test_a_compound_inside_another(forms, write, inner):
    write("g/more.mwe", "a b : fixed\n  sure 12 : -\nPARADIGM NC_P :\n  $1[Gen==$g, Nb=$n] $2 $3 $4 $5 : Gen=$g, Nb=$n")
    found = forms(f"{inner}(liaison numérique.NC:fs) par satellite,NC_P\n{LINK}", AGREEING)
    assert found.startswith("liaison numérique par satellite:fs | liaisons numériques par satellite:fp | ")


@pytest.mark.parametrize(
    "boxes, expected",
    [
        ([("<$1:Gen==$g; Nb = $n>/<Gen=$g>", 3), ("<$2><$3:Nb=$n>/<Nb=$n>", 1)], BOATS),
        ([("<$1>/<Nb=s>", 3, 4), ("<$3>/<Nb=p>", 1), ("e.g. <a+(b", 4)], "bateaumouche:p"),
        ([("<$1>", 3), ('de la+<E>+\\+\\/+\\" a \\"', 4), ("<$3>", 1)], "bateaudelamouche | bateaumouche"
         " | bateau+\\/mouche | bateau a mouche"),
        ([("<$1:Nb=$n><$2>", 3), (":sub:tail+<$3:Gr=<E>;Nb=$n>/<Gen=m;Nb=$n>", 1)], BOATS),
    ],
)  # fmt: skip
def test_graphs(forms, grf, boxes, expected):
    grf("nc", *boxes)
    grf("sub/tail", ("<$3:Nb=$n>", 1))
    grf("unused", ("<nonsense", 1))
    assert forms(BOAT) == expected


@pytest.mark.parametrize(
    "boxes, message",
    [
        ([("<$1>", 3), ("<$2>", 2, 1)], "is on a loop"),
        ([("<$1>",)], "g/NC.grf: no path"),
        ([("<$1>", 9)], "g/NC.grf:7: there is no box 9"),
        ([("<$0>", 1)], "no unit `$0`"),
        ([("<N>", 1)], "g/NC.grf:7:2: `<N>` has no meaning"),
        ([("<$1:Nb>", 1)], "is no equation"),
        ([("<$1:Nb=pl>", 1)], "`pl` is not a value of `Nb`"),
        ([("<$1>/plural", 1)], "is no output"),
        ([(":other", 1)], "calls itself: NC → other → NC"),
        ([(":absent", 1)], "no subgraph"),
        ([(":..:other", 1)], "outside the folder"),
        ([("a+b", n + 3) for n in range(60)] + [("c", 1)], "more than 5,000 paths"),
    ],
)
def test_faulty_graphs(inflect, grf, boxes, message):
    grf("NC", *boxes)
    grf("other", (":NC", 1))
    status, out, err = inflect(BOAT)
    assert (status, out) == (2, "") and err.startswith("c.dic:1: ") and message in err


@pytest.mark.parametrize(
    "entry, path, message",
    [
        (BOAT, "", "has no path"),
        (BOAT, "$1 of $3", 'as in `"of"`'),
        (BOAT, "$1[Nb=p $2", "g/own.mwe:2:13: did not expect `$2`"),
        (BOAT, "$1[Nbr=p]", "Did you mean `Nb`?"),
        (BOAT, "$1 : Gen==$g", "no value to inherit"),
        (BOAT, "$1\nPARADIGM NC :\n  $1", "also defined in g/own.mwe:1"),
        (BOAT, "$1? " * 40, "more than 5,000 paths"),
        (BOAT, "(" * 3000 + "$1" + ")" * 3000, "more than 20 deep"),
        (BOAT, "$1 : " + ", ".join(f"Case=$c{n}" for n in range(30)), "more than 500,000 combinations"),
        (BOAT, "$1[Nb=p] " + " ".join(f"$3[Nb=$n{n}]" for n in range(15)), "more than 20,000 forms"),
        (BOAT, "$4", "uses $4, but the units are $1=`bateau` $2=`-` $3=`mouche`"),
        (BOAT, "$2[Nb=p]", "inflects $2, `-`, which has no"),
        (BOAT, "$1[Gen=f]", "`bateau` has no form with exactly Gen=f, Nb=s"),
        (BOAT, "$1[Case==$c]", "finds no `Case`"),
        (BOAT + "C", "$1", "there is no paradigm `NCC`"),
        ("a b,ugly", "$1\nPARADIGM ugly :\n  $1", "gives no part of speech"),
        ("a(a.N:s),NC", "$1", "no lemma `a` (N)"),
        ("ail(ail.N:sx),NC", "$1", "the letter `x`"),
        ("ail(ail.N:sp),NC", "$1", "two values of `Nb`"),
        ("[a b](a b.NC:s),NC", "$1", "part of itself: a b → a b"),
        ("[c d](a b.NC:s),NC\n[a b](c d.NC:s),NC", "$1", "part of itself: c d → a b → c d"),
        ("".join(f"[a {n}](a {n + 1}.NC:s),NC\n" for n in range(30)), "$1", "more than 20 deep"),
        ("[a b](c d.NC:s),NC\nc d(d.N:s),NC", "$1", "It holds `c d` (c.dic:2)"),
    ],
    ids=lambda value: value[:25],
)
def test_refusals(inflect, entry, path, message):
    status, out, err = inflect(entry, path)
    assert (status, out) == (2, "") and err.startswith("c.dic:1:") and message in err


def test_nesting_cannot_multiply_the_length_of_a_form(inflect):
    err = inflect("[a b](c d.NC:s),NC\nc d,NC", "$1[Nb=s] " * 99, "$1 " * 99 + ": Nb=s").err
    assert "c.dic:1: this entry has a form of more than 200 units" in err


def test_a_paradigm_that_is_too_short_is_reported(inflect):
    assert "is for 3 units and this entry has 5" in inflect("a b c,NC", "$1 $2 $3").err


@given(st.lists(st.sampled_from([*'<>$1:=;/+\\" x', "<E>", "<$1:", "Nb=p", '\\"']), max_size=10).map("".join))
def test_any_box_is_read_or_refused(content):
    with contextlib.suppress(LatticeError):
        source = Source("x", [f'#\n2\n"{content}" 0 0 1 1\n"" 0 0 0'])
        read_grf(source, "x", lambda name, place: Paradigm(name, ((),), place)).check(Morphology(CATEGORIES))


CATEGORIES = {"Nb": ["s", "p"], "Gen": ["m", "f"], "Gr": [ABSENT, "D"]}
READINGS = [
    tuple((name, value) for name, value in zip(CATEGORIES, values, strict=True) if value != ABSENT)
    for values in product(*CATEGORIES.values())
]
VARIABLES = {f"${name}{n}": values for name, values in CATEGORIES.items() for n in "12"}


def equations(inherit):
    def of(name):
        constant = st.builds(Equation, st.just(name), st.sampled_from(CATEGORIES[name]), st.just(False))
        return constant | st.builds(Equation, st.just(name), st.sampled_from([f"${name}1", f"${name}2"]), inherit)

    return st.lists(st.sampled_from(list(CATEGORIES)).flatmap(of), max_size=3, unique_by=lambda own: own[0]).map(tuple)


def plain_forms(path, words):
    """Tries every value of every variable at once."""
    for values in product(*VARIABLES.values()):
        bound = dict(zip(VARIABLES, values, strict=True))
        choices, whole = [], {}
        for step in path:
            given = {name: bound.get(value, value) for name, value, _ in step.equations}
            if not step.unit:
                whole |= given
            elif not given:
                choices.append(["a-b"[step.unit - 1]])
            else:
                inflection, written = words[step.unit - 1][0]
                fits = all(given[own[0]] == dict(written).get(own[0], ABSENT) for own in step.equations if own.inherits)
                wanted = {own for own in (dict(written) | given).items() if own[1] != ABSENT}
                choices.append([form.text for form in inflection.forms if fits and set(form.features) == wanted])
        for texts in product(*choices):
            yield "".join(texts), frozenset(own for own in whole.items() if own[1] != ABSENT)


here, reading = st.just(Place("x")), st.sampled_from(READINGS)
unit_steps = st.builds(PathStep, here, st.sampled_from([1, 3]), st.just(""), equations(st.booleans()))
outputs = st.builds(PathStep, here, st.just(0), st.just(""), equations(st.just(False)))
paths = st.tuples(st.lists(unit_steps | outputs, max_size=3), unit_steps).map(lambda own: (*own[0], own[1]))
word_forms = st.builds(lambda text, features: Form((text,), features), st.sampled_from("xyz"), reading)
words = st.builds(UnitAnalysis, st.builds(LemmaForms, st.just("w"), st.lists(word_forms, min_size=5)), reading)


@given(st.lists(paths, min_size=1, max_size=2), words, words)
def test_unification_equals_trying_everything(paths, first, last):
    analyses, compound = [[first], [], [last]], parse_compound(Place("x", text="a-b,NC"))
    try:
        found = unify(compound, analyses, Paradigm("NC", tuple(paths), Place("x")), Morphology(CATEGORIES))
    except LatticeError:
        found = []
    expected = {form for path in paths for form in plain_forms(path, analyses)}
    assert {(form.text, frozenset(form.features)) for form in found} == expected and len(found) == len(expected)
