"""Either form of an expression names it everywhere, and both forms come through every format."""

import json

import pytest

import lattice
from tests.lexicon.texts import words

LEXICON = """CLASS v : , category VID
    ambiguous any order within 2 : ~
geben es : v, cited-as es gibt
    #+ [es] [geben]
fangen an : v, tags <particle>
machen Fehler : v
Fehler begehen : v
se {V} : v
CITATION <particle> :
    "(\\S+) (\\S+)"r => $2$1
CITATION :
    machen Fehler => Fehler begehen
    "se (\\S+)"r => $1se
"""
TEXT = """1\tes\tes\tPRON\t_\t_\t_\t_\t_\t_
2\tgibt\tgeben\tVERB\t_\t_\t_\t_\t_\t_

1\tfängt\tfangen\tVERB\t_\t_\t_\t_\t_\t_
2\tan\tan\tADP\t_\t_\t_\t_\t_\t_

1\tse\tse\tPRON\t_\t_\t_\t_\t_\t_
2\tqueja\tquejar\tV\t_\t_\t_\t_\t_\t_

"""
FORMS = [("es gibt", "geben es"), ("anfangen", "fangen an"), ("quejarse", "se quejar")]
names = pytest.mark.parametrize(("citation", "name"), [(pair[0], name) for pair in FORMS for name in pair])


@pytest.fixture(autouse=True)
def files(write):
    write("a.mwe", LEXICON)
    write("text.conllu", TEXT)


def found(text="text.conllu", **files):
    return [(mwe.lemma, mwe.canonical) for each in lattice.load(**files).run(text) for mwe in each.mwes]


def without(citation):
    return [pair for pair in FORMS if pair[0] != citation]


@names
@pytest.mark.parametrize(
    "rules",
    [
        'REMOVE (<mwe> "{}") ;',
        'LIST A = "{}" "zu" ; WEIGHT -1 A + (<mwe>) ;',
        'REMOVE (<mwe> "{}"r) ;',
        'REMOVE (<mwe>) IF (0 (<mwe> "{}"i)) ;',
        'ADD (x) (<mwe> "{}") ; REMOVE (x) ;',
    ],
)
def test_in_a_rule(write, rules, citation, name):
    assert found(lexicons=["a.mwe"], grammars=[write("a.cg3", rules.format(name))]) == without(citation)


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("", []),
        ('REMOVE (<mwe> "es gibt") ;', []),
        ('REMOVE (<mwe> "geben es") ;', ["machen Fehler"]),
        ("# Written by `lattice learn`", ["machen Fehler"]),
    ],
)
def test_a_grammar_in_canonical_forms_names_one_entry(write, rules, expected):
    pack = lattice.load(lexicons=["a.mwe"], grammars=[write("a.cg3", f'{rules}\nREMOVE (<mwe> "Fehler begehen") ;')])
    assert [mwe.canonical for mwe in pack.run_words(words("machen Fehler")).mwes] == expected
    assert not pack.run_words(words("Fehler begehen")).mwes


def test_a_learned_grammar_names_one_match_of_a_productive_entry(write):
    lexicon = write("b.mwe", "se quejado : v, cited-as se quejar\n")
    rules = write("a.cg3", '# Written by `lattice learn`\nREMOVE (<mwe> "se quejar") ;')
    pack = lattice.load(lexicons=["a.mwe", lexicon], grammars=[rules])
    assert [mwe.canonical for mwe in pack.run_words(words("se quejado")).mwes] == ["se quejado"]


@pytest.mark.parametrize("name", FORMS[0])
def test_a_substituted_lemma_is_both_forms(write, name):
    rules = write("a.cg3", f'SUBSTITUTE ("{name}") ("geben") (<mwe>) ;')
    assert found(lexicons=["a.mwe"], grammars=[rules])[0] == ("geben", "geben")


@pytest.mark.parametrize("name", FORMS[0])
def test_in_weights(write, name):
    pack = lattice.load(lexicons=["a.mwe"], weights=[write("a.weights", f'COMPONENT ("{name}") 2 (B) 1\n')])
    assert pack.run_words(words("es/es.A/es.B geben")).words[0].readings[0].tags == ("B",)


@names
def test_in_explain(cli, citation, name):
    result = cli("explain", "-l", "a.mwe", "text.conllu", "--why-not", name)
    assert result.status == 0 and f"`{citation}`" in result.out


@pytest.mark.parametrize(
    ("lexicon", "name"),
    [("se quejado : v, cited-as quejarse\n", "quejarse"), ('CITATION V :\n    ".+"r => -se\n', "-se")],
    ids=["a listed entry is cited so too", "the slot is not cited"],
)
def test_explain_finds_the_productive_entry_behind_a_citation_form(cli, write, lexicon, name):
    result = cli("explain", "-l", "a.mwe", "-l", write("b.mwe", lexicon), "text.conllu", f"--why-not={name}")
    assert f"Found as A `{name}`, se queja" in result.out


@names
def test_in_check(cli, write, citation, name):
    assert cli("check", "-l", "a.mwe", "-g", write("a.cg3", f'REMOVE (<mwe> "{name}") IF (1 (X)) ;')).status == 0


def test_check_suggests_either_form(cli, write):
    write("b.mwe", "CITATION :\n    fangen ann => anfangen\n")
    result = cli("check", "-l", "a.mwe", "-l", "b.mwe", "-g", write("a.cg3", 'REMOVE (<mwe> "es giebt") ;'))
    assert 'Did you mean `"es gibt"`?' in result.out
    assert "b.mwe:2:5: no entry has the canonical form `fangen ann`" in result.out


@pytest.mark.parametrize("name", FORMS[0])
def test_in_lookup_and_test(cli, name):
    (entry,) = json.loads(cli("lexicon", "lookup", "-l", "a.mwe", "--json", name).out)
    assert (entry["citation"], entry["entry"]) == FORMS[0]
    assert "1 example" in cli("test", "-l", "a.mwe", "--only", name).out


def test_a_baseline_holds_when_an_entry_gets_a_citation_form(cli, write):
    entry = "a b : v{}\n    #+ [b] x x x [a]\n"
    assert cli("test", "-l", "a.mwe", "-l", write("b.mwe", entry.format("")), "--accept").status == 0
    result = cli("test", "-l", "a.mwe", "-l", write("b.mwe", entry.format(", cited-as ba")))
    assert result.status == 0 and "FIXED" not in result.out


@pytest.mark.parametrize("suffix", [".db", ".csv", ".tsv"])
def test_through_a_database_and_back(cli, suffix):
    assert cli("lexicon", "convert", "a.mwe", "-o", f"b{suffix}").status == 0
    assert cli("lexicon", "convert", f"b{suffix}", "-o", "c.mwe").status == 0
    assert found(lexicons=[f"b{suffix}"]) == found(lexicons=["c.mwe"]) == FORMS


def test_a_spreadsheet_has_a_column_for_it(write):
    sheet = write("b.csv", 'Entry,Cited-as,Schemas\ngeben es,"es gibt, ja","ambiguous 21 : %, %"\n')
    assert found(lexicons=[sheet]) == [("es gibt, ja", "geben es")]


def test_edbl_cannot_hold_it(cli, write):
    result = cli("lexicon", "convert", write("b.mwe", "a b : , cited-as ba\n    sure 12 : -, -\n"), "-o", "b.edbl")
    assert result.status != 0 and "cited-as" in result.err


@names
@pytest.mark.parametrize("format", ["cg", "jsonl"])
def test_a_later_stage_knows_both_forms(cli, write, format, citation, name):
    stream = write("lattice", cli("run", "-l", "a.mwe", "text.conllu", "--keep-ambiguous", "--to", format).out)
    assert found(stream, grammars=[write("a.cg3", f'REMOVE (<mwe> "{name}") ;')]) == without(citation)
