"""Entries that have a paradigm."""

import pytest

from lattice import LatticeError
from tests.lexicon.texts import analyse, loaded, spans

LEXICON = """PARADIGM either :
    $1 $2 $3 : Nb=s
    $1[Nb=p] $2 $3 : Nb=p
    $1 $2 $3[Nb=p] : Nb=p
PARADIGM both :
    $1[Gen==$g, Nb=$n] $2 $3[Nb=$n] : Gen=$g, Nb=$n
PARADIGM owners :
    ($1 | $1[Nb=p] "'"?) $2 $3[Nb=$n] : Nb=$n
PARADIGM turned :
    $1 $2 $3[Number=$n] : Number=$n
    $3[Number=$n] " of " $1 : Number=$n
PARADIGM first :
    $1[Nb=$n] $2 $3? $4? $5 : Nb=$n

CLASS noun : , pos NOUN, paradigm either

battle royal : noun
    #+ two [battles/battle:Number=Plur royal]
    #- two [battles/battle:Number=Plur royals/royal:Number=Plur]

bateau-mouche : , paradigm both
student union : , paradigm owners
birth date : , paradigm turned
[bateau-mouche] à voile : , paradigm first
"""


@pytest.mark.parametrize(
    ("text", "expected", "tags"),
    [
        ("battle royal", "01", "Nb=s Number=Sing"),
        ("battles/battle.Number=Plur royal", "01", "Nb=p Number=Plur"),
        ("battle royals/royal.pl", "01", "Nb=p"),
        ("battles/battle.pl royals/royal.pl", "", ""),
        ("battles/battle royals/royal", "", ""),
        ("battle so royal", "", ""),
        ("bateaux/bateau.m.pl - mouches/mouche.f.pl", "012", "Gen=m Nb=p"),
        ("bateaux/bateau.m.pl - mouche/mouche.f.sg", "", ""),
        ("bateaux-mouches/bateau-mouche.Gender=Masc.Number=Plur", "0", "Gender=Masc Nb=p"),
        ("student unions/union.pl", "01", "Nb=p"),
        ("students/student.pl ’ union/union.sg", "012", "Nb=s"),
        ("student/student.sg ' union/union.sg", "", ""),
        ("dates/date.pl of birth", "012", "Number=Plur"),
        ("births/birth.pl date/date.sg", "", ""),
        ("bateaux/bateau.pl - mouches/mouche.pl à voile", "01234", "Nb=p"),
        ("bateaux/bateau.pl - mouches/mouche.pl voile", "0123", "Nb=p"),
        ("bateaux/bateau.pl - mouche/mouche.sg à voile", "", ""),
    ],
)
def test_only_valid_forms_match(write, text, expected, tags):
    mwes = analyse(write("a.mwe", LEXICON), text).mwes
    assert spans(mwes) == expected
    assert all(set(tags.split()) <= set(mwe.tags) for mwe in mwes)


def test_an_included_graph_is_a_paradigm(write):
    write("NC.grf", '#\n4\n"<E>" 0 0 1 2\n"" 0 0 0\n"<$1><$2>" 0 0 1 3\n"<$3:Nb=$n>/<Nb=$n>" 0 0 1 1\n')
    path = write("a.mwe", "INCLUDE NC.grf\nair brake : , paradigm NC\n")
    assert "Nb=p" in analyse(path, "air brakes/brake.pl").mwes[0].tags


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a b : , paradigm eiter", "Did you mean `either`"),
        ("a b c : , paradigm either", "is for 3 units, and this entry has 5"),
        ("a b : noun\n    ambiguous 2*1 : %, %", "the paradigm alone"),
        ("[battle royal] c :\n    sure in order : %", "only one of"),
        ("PARADIGM both :\n    $1", "already defined"),
        ("PARADIGM empty :", "has no path"),
    ],
)
def test_mistakes(write, line, message):
    with pytest.raises(LatticeError, match=message) as caught:
        loaded(write("a.mwe", f"{LEXICON}{line}\n"))
    assert caught.value.line == LEXICON.count("\n") + 1


@pytest.mark.parametrize("name", ["b.db", "b.csv", "b.mwe"])
def test_round_trip(write, cli, name):
    assert cli("lexicon", "convert", write("a.mwe", LEXICON), "-o", name).status == 0
    assert spans(analyse(name, "dates/date.pl of birth").mwes) == "012"


@pytest.mark.parametrize("command", ["check", "test"])
def test_the_lexicon_is_faultless(write, cli, command):
    result = cli(command, "-l", write("a.mwe", LEXICON))
    assert result.status == 0, result


@pytest.mark.parametrize(
    ("name", "said"), [("battle royal", "has these words in these forms"), ("bateau-mouche", "allows these features")]
)
def test_why_not(write, cli, name, said):
    text = "^battles/battle<pl>$ ^royals/royal<pl>$ ^bateaux/bateau<pl>$-^mouche/mouche<sg>$\n"
    assert said in cli("explain", write("a.txt", text), "-l", write("a.mwe", LEXICON), "--why-not", name).out
