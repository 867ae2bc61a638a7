"""Blanks, labels and subreadings in the Apertium stream."""

import pytest

import lattice
from lattice import Reading


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("^red/red<adj>$[<b>] ^tape/tape<n>$", "^red/red<adj><mwe:1:MWE:red tape>$[<b>] ^tape/tape<n><mwe:1>$"),
        ("^red/red<adj>$[<b>] ^tap/tap<n>$[</b>]", None),
        (
            "[[t:i:x1]]^red/red<adj>$ ^tape/tape<n>$ [[t:b:x2]]^x/*x$",
            "[[t:i:x1]]^red/red<adj><mwe:1:MWE:red tape>$ ^tape/tape<n><mwe:1>$ [[t:b:x2]]^x/*x$",
        ),
        ("^red/*red$ ^tape$", "^red/*red<mwe:1:MWE:red tape>$ ^tape/<mwe:1>$"),
        ("^red<adj>$ ^tape<n><pl>$", "^red<adj><mwe:1:MWE:red tape>$ ^tape<n><pl><mwe:1>$"),
        ("^gave up/give<vblex><past># up$", "^gave up/give<vblex><past><mwe:1:MWE:give up># up$"),
        ("^red/red<adj>$ ^tapes/tape<n>+s<gen>$", "^red/red<adj><mwe:1:MWE:red tape>$ ^tapes/tape<n><mwe:1>+s<gen>$"),
        (r"^a\/b/a\/b<n>$ ^\>/\><sym>$", r"^a\/b/a\/b<n><mwe:1:MWE:a\/b \>>$ ^\>/\><sym><mwe:1>$"),
    ],
)
def test_a_label_is_all_that_changes(cli, write, text, expected):
    command = ["run", "-l", write("a.txt", "red tape\ngive up\na/b >\n")]
    assert cli(*command, stdin=text).out == (expected or text)
    assert cli(*command, stdin=expected or text).out == (expected or text)
    assert cli("run", "-l", write("b.txt", "not there\n"), stdin=expected or text).out == text


@pytest.mark.parametrize(
    ("text", "grammar", "reading"),
    [
        ("^gave up/give<vblex><past># up$", None, Reading("give# up", ("vblex", "past"))),
        (r"^a\/b/a\/b<n>$", None, Reading("a/b", ("n",))),
        ("^C++/C++<np>$", None, Reading("C++", ("np",))),
        ("^al/a<pr>+el<det>$", None, Reading("a", ("pr",), Reading("el", ("det",)))),
        ("^al/a<pr>+el<det>$", "SUBREADINGS = LTR ;", Reading("a", ("pr",), Reading("el", ("det",)))),
        ("^al/a<pr>+el<det>$", "LIST A = a ;", Reading("el", ("det",), Reading("a", ("pr",)))),
    ],
)
def test_the_reading_that_rules_see(write, text, grammar, reading):
    (analysis,) = lattice.load(grammars=[write("a.cg3", grammar)] if grammar else []).run_text(text)
    assert analysis.words[0].readings == (reading,)
    assert analysis.write("apertium") == text


@pytest.mark.parametrize("order", ["LTR", "RTL"])
def test_a_changed_reading_keeps_the_order_of_its_parts(cli, write, order):
    grammar = write("a.cg3", f"SUBREADINGS = {order} ; SUBSTITUTE (x) (y) (x) ;")
    expected = "^al/a<y>+el<x>$" if order == "LTR" else "^al/a<x>+el<y>$"
    assert cli("run", "-g", grammar, stdin="^al/a<x>+el<x>$").out == expected


def test_an_mwe_that_ends_in_the_full_stop_keeps_the_boundary(write):
    pack = lattice.load(lexicons=[write("a.txt", "etc .\n. so\n")])
    analyses = list(pack.run_text("^etc/etc<adv>$^./.<sent>$ ^So/so<adv>$"))
    assert [[mwe.lemma for mwe in analysis.mwes] for analysis in analyses] == [["etc ."], []]
