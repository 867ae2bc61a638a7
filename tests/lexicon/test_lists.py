"""Lists as people type them and as programs save them, under each of the names that a table may have."""

import warnings
from pathlib import Path

import pytest

import lattice
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from tests.lexicon_samples import entries

SUFFIXES = ["txt", "csv", "tsv"]
TOO_VARIED = "a/b " * 10
TWO = [("red tape", "NOUN"), ("give up", "VERB")]


def loaded(*paths):
    """Return the forms and categories of some lists in the order of their lines, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = load_files(read_files(None, None, paths, [])).lexicon.entries
    rows = {(entry.place.line, entry.form, entry.tags[0]) for entry in found}
    return [row[1:] for row in sorted(rows)], [str(each.message) for each in caught]


@pytest.fixture(autouse=True)
def _no_cache(monkeypatch, request):
    if "cache" not in request.node.name:
        monkeypatch.setattr("lattice.lexicon.loading.deferred.remembered", lambda key, compute: compute())
        monkeypatch.setattr("lattice.lexicon.codecs.registry.remembered", lambda key, compute: compute())
        monkeypatch.setattr("lattice.lexicon.loading.store.remembered", lambda key, compute: compute())


@pytest.mark.parametrize(
    "table",
    [
        "red tape\tNOUN\ngive up\tVERB\n",
        "red tape,NOUN\ngive up,VERB\n",
        "red tape;NOUN;;\n;;;\ngive up;VERB;;\n",
        "red tape, NOUN\ngive up, VERB\n",
        "red tape ; NOUN\ngive up ; VERB\n",
        "red tape | NOUN\ngive up|VERB\n",
        "red tape    NOUN\ngive  up  VERB\n",
        "red tape,NOUN\ngive up\tVERB\n",
        '"red tape", "NOUN"\n"give up" ,"VERB" \n',
        "sep=;\nred tape;NOUN\ngive up;VERB\n",
        '"sep=,"\nExpression,Category\nred tape,NOUN\ngive up,VERB\n',
        "\tred tape\t\tNOUN\ngive up\t\t\tVERB\n",
        "'red tape','NOUN'\n'give up','VERB'\n",
        "“red tape”\tNOUN\n„give up“\tVERB\n",
        '"red tape" "NOUN"\n"give up" "VERB"\n',
        "| Expression | Category |\n|---|:---:|\n| red tape | NOUN |\n| give up | VERB |\n",
        "Multiword unit (English),Grammatical category\nred tape,NOUN\ngive up,VERB\n",
        "word,pos\nred tape,NOUN\ngive up,VERB\n",
        "NOUN\tred tape\nVERB\tgive up\n",
        "MWE\nred tape\tNOUN\ngive up\tVERB\n",
        "MWE,\nred tape,NOUN\ngive up,VERB\n",
        "MWE\n\nExpression;Category\nred tape;NOUN\ngive up;VERB\n",
        "MWE,,\nExported on 3 May,,\n,,\nMWE,Type,\nred tape,NOUN,\ngive up,VERB,\n",
        "Expressions\nred tape, NOUN\ngive up, VERB\n",
        "Entry,Category\nred tape,NOUN\ngive up,VERB\n",
        "Phrase\tPOS\nred tape\tNOUN\ngive up\tVERB\n",
        "Expression;Catégorie\nred tape;NOUN\ngive up;VERB\n",
        "Categories,Expressions\nNOUN,red tape\nVERB,give up\n",
        "Expressão\tCATEGORIA:\nred tape\tNOUN\ngive up\tVERB\n",
        "Выражение,Категория\nred tape,NOUN\ngive up,VERB\n",
        "Expression,Szófaj\nred tape,NOUN\ngive up,VERB\n",
        "Kifejezés,Kategória\nred tape,NOUN\ngive up,VERB\n",
        "Multi-word expression    Part of speech\nred tape    NOUN\ngive up   VERB\n",
        "Expression, Category\nred tape, NOUN\ngive up, VERB\n",
        'Expression,Category,Comment\n"red\ntape",NOUN,"one\n\ntwo, ""three"""\ngive up,VERB,# 1\n',
        '"Expression"\t"Category"\n"red tape\n"\t"NOUN"\n"give up"\t"VERB"\n',
        '"expression" "category"\n"1" "red tape" "NOUN"\n"2" "give up" "VERB"\n',
        "expression\tcategory\n1\tred tape\tNOUN\n2\tgive up\tVERB\n",
        'Entry\tCategory\tRemark\nred tape\tNOUN\t"rules\ngive up\tVERB\tby 5"\n',
        "\ufeffEntry,Category\nred tape,NOUN\n\ufeffEntry,Category\ngive up,VERB\n",
        "\ufeffEntry,Category\nred tape,NOUN\n\ufeffType;Expression\nVERB;give up\n",
        "\ufeffred tape,NOUN\n\ufeffEntry,Category\ngive up,VERB\n",
        '# The columns are expression, category.\nred tape\tNOUN # so, "it\ngive up\tVERB\n',
    ],
)
def test_a_table_has_the_same_entries_under_any_name(write, table):
    for suffix in SUFFIXES:
        assert loaded(write(f"a.{suffix}", table)) == (TWO, [])


@pytest.mark.parametrize(
    ("table", "unread"),
    [
        ("red tape,NOUN,bureaucracy\ngive up,VERB,stop, end\n", ["1:15: column 3", "2:20: column 4"]),
        ("red tape, NOUN, official rules\ngive up   VERB   stop\n", ["1:17: column 3"]),
        ("• red tape, NOUN\n• give up, VERB\n", ["1:1: the number or bullet before each line"]),
        ("N°;Locution;Catégorie grammaticale\n1;red tape;NOUN\n2;give up;VERB\n", ["2:1: the column `N°`"]),
        ("1,red tape,NOUN\n2,give up,VERB\n", ["1:1: column 1"]),
        ("1, red tape, NOUN\n2, give up, VERB\n", ["1:1: column 1"]),
        ("mwe-1\tred tape\tNOUN\nmwe-2\tgive up\tVERB\n", ["1:1: column 1"]),
        ("No,Expression,Category\n1,red tape,NOUN\n2,give up,VERB\n3,,\n", ["2:1: the column `No`"]),
        ("No.;Entry;Category\n1.;red tape;NOUN\n2.;give up;VERB\n", ["2:1: the column `No.`"]),
        ("#,Entry,Category\n1,red tape,NOUN\n2,give up,VERB\n", ["2:1: the column `#`"]),
        ("Entry,MWE,Category\n1,red tape,NOUN\n2,give up,VERB\n", ["2:1: the column `Entry`"]),
        (",expression,category\n0,red tape,NOUN\n1,give up,VERB\n", ["2:1: column 1"]),
        ('"","mwe","cat"\n"1","red tape","NOUN"\n"2","give up","VERB"\n', ["2:2: column 1"]),
        ("English gloss,MWE,Type\n,red tape,NOUN\nto stop,give up,VERB\n", ["3:1: the column `English gloss`"]),
        ("Idiom,Type,Example\nred tape,NOUN,Cut the red tape.\ngive up,VERB,\n", ["2:15: the column `Example`"]),
    ],
)
def test_a_column_that_is_not_read_is_reported_once(write, table, unread):
    for suffix in SUFFIXES:
        rows, told = loaded(write(f"a.{suffix}", table))
        assert rows == TWO
        assert [each.partition("\n")[0] for each in told] == [f"a.{suffix}:{each} is not read" for each in unread]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("red tape,MWE\ngive up,VID\n", [("red tape", "MWE"), ("give up", "VID")]),
        ("give up\tVID\nred tape\tMWE\n", [("give up", "VID"), ("red tape", "MWE")]),
        ("1. a b\n2. c d\n3. e f\n", [("a b", "MWE"), ("c d", "MWE"), ("e f", "MWE")]),
        ("1 Kings\n2 Kings\nred tape\n", [("1 Kings", "MWE"), ("2 Kings", "MWE"), ("red tape", "MWE")]),
        ("a b\nc d\ne f,,a gloss\n\tg h\n", [("a b", "MWE"), ("c d", "MWE"), ("e f", "MWE"), ("g h", "MWE")]),
        ("Entry,Category\n,NOUN\na b, nom masculin\n", [("a b", "nom_masculin")]),
        ("red tape\tMWE\n", [("red tape", "MWE")]),
        ("1,red tape,MWE\n2,give up,idiom\n", [("red tape", "MWE"), ("give up", "idiom")]),
        ("red tape;expression\ngive up;light verb\n", [("red tape", "expression"), ("give up", "light_verb")]),
        ("wagon-lit,MWE\ngive up,VID\n", [("wagon-lit", "MWE"), ("give up", "VID")]),
        (
            "red tape,type\nwagon-lit,type\nwagon-bar,MWE\n",
            [("red tape", "type"), ("wagon-lit", "type"), ("wagon-bar", "MWE")],
        ),
        ("phrase,NOUN\ngive up,VID\n", [("give up", "VID")]),
        ("red tape\nidiom\ngive up\n", [("red tape", "MWE"), ("give up", "MWE")]),
        ("red tape\nExpression\ngive up\n", [("red tape", "MWE"), ("give up", "MWE")]),
        ("My idioms,\n,\ngive up,VID\n", [("give up", "VID")]),
        ("New York\n\ngive up,VID\n", [("New York", "MWE"), ("give up", "VID")]),
        ("My idioms\n\nMWE\ngive up\n", [("give up", "MWE")]),
        (
            "red tape\tcompound noun\nhôtel de ville\tN f s\n",
            [("red tape", "compound_noun"), ("hôtel de ville", "N_f_s")],
        ),
        (
            "red tape, compound noun\nhôtel de ville  N:ms\n",
            [("red tape", "compound_noun"), ("hôtel de ville", "N_ms")],
        ),
        ("hôtel de ville,NOUN,town hall\n", [("hôtel de ville", "NOUN")]),
        ("a b\nc d\nhôtel de ville,NOUN,town hall\n", [("a b", "MWE"), ("c d", "MWE"), ("hôtel de ville", "NOUN")]),
        ("a b, law\nc d, law\ne f, law\ng h, art\n", [("a b", "law"), ("c d", "law"), ("e f", "law"), ("g h", "art")]),
        ("a b   law\nc d   old art\n", [("a b", "law"), ("c d", "old_art")]),
        ("easy come, easy go,VID\nwell, well,\n", [("easy come, easy go", "VID"), ("well, well", "MWE")]),
        ("easy come, easy go, VID\n", [("easy come, easy go", "VID")]),
        ("Entry,Type\neasy come, easy go,VID\nabout 1,5,NUM\n", [("easy come, easy go", "VID"), ("about 1,5", "NUM")]),
        ('"New York, NY",NAME\n"we are #1",VID\n', [("New York, NY", "NAME"), ("we are #1", "VID")]),
        ('"Bolo" knife\tn\n"red tape"\tn\n', [('"Bolo" knife', "n"), ("red tape", "n")]),
        (
            'Entry\tType\n"so to speak\tr\nred tape\tn\n5 feet 3"\tn\n',
            [('"so to speak', "r"), ("red tape", "n"), ('5 feet 3"', "n")],
        ),
        ('"mwe","cat"\n"red tape",NA\n"give up","NA"\n', [("red tape", "MWE"), ("give up", "NA")]),
        ("Entry,Type\n'-ekin ibili,v\n'tween decks,r\n", [("-ekin ibili", "v"), ("'tween decks", "r")]),
        ("Expression,Class\nred tape,noun phrase\n", [("red tape", "noun_phrase")]),
    ],
)
def test_cells_are_not_mistaken_for_one_another(write, table, expected):
    for suffix in SUFFIXES:
        assert loaded(write(f"a.{suffix}", table))[0] == expected


PROVERBS = [
    "easy come, easy go",
    "a penny saved, a penny earned",
    "tu parles, Charles",
    "first come, first served",
    "New York, NY",
    "NO PAIN, NO GAIN",
    "me, myself and I",
    "thank you, sir",
    "to err is human; to forgive, divine",
    "about 1,5",
    "wait (a minute,a moment) here",
    "take into  account",
]


@pytest.mark.parametrize("lines", [PROVERBS, *[[each] for each in PROVERBS]], ids=lambda lines: lines[-1])
def test_a_comma_in_a_plain_list_is_part_of_the_expression(write, lines):
    expected = [(" ".join(line.split()), "MWE") for line in lines]
    assert loaded(write("a.csv", "\n".join(lines))) == (expected, [])


@pytest.mark.filterwarnings("ignore::lattice.LatticeWarning")
@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("headings", ["", "Idiom\tCategory\n"])
def test_dictionary_notation_is_read_in_any_list(write, suffix, headings):
    lines = "hit the sack/hay\tVID\npull sb's leg\t\nwell, well\tINTJ\n"
    assert entries(write(f"b.{suffix}", headings + lines)) == entries(write("a.txt", lines))


def test_a_list_may_give_a_part_of_speech_and_a_class(write):
    classes = write("c.mwe", "CLASS fixed : , category X, pos Y, tags <z>\n    sure in order : -\n")
    table = write("a.csv", "Expression,Type,POS,Class\na b,NID,NOUN,\nc d,,ADV,fixed\ne f,,,fixed\n")
    found = [(entry.tags, entry.schemas[0].sure) for entry in entries(classes, table)]
    assert found == [(("NID", "NOUN"), False), (("X", "ADV", "<z>"), True), (("X", "Y", "<z>"), True)]


def test_statements_may_have_empty_cells_after_them(cli, write):
    write("c.mwe", "CLASS fixed : , category X\n    sure in order : -\nred tape : fixed\nCLASS own : fixed\n")
    write("a.csv", "WITHOUT red tape,,\nCLASS own,,\ngive up,,\n")
    assert loaded("c.mwe", "a.csv")[1] == [] and cli("check", "-l", "c.mwe", "-l", "a.csv").status == 0
    pack = lattice.load(lexicons=["c.mwe", "a.csv"])
    found = pack.run_words([lattice.Word(form) for form in "red tape give up".split()]).mwes
    assert [(mwe.lemma, mwe.category) for mwe in found] == [("give up", "X")]


BAD_LINES = [
    ("tape", "2:1: this expression has only one word"),
    ("  tape\tNOUN", "2:3: this expression has only one word"),
    ("tape, NOUN", "2:1: this expression has only one word"),
    ("word " * 41, "2:1: an expression has at most 40 words, and this one has 41"),
    ("x" * 200_000, "2:1: this expression has only one word"),
    ('"' + "x " * 100_000 + '"', "2:2: an expression has at most 40 words"),
    ("\tNOUN", "2:2: this expression has only one word"),
    ("a b\0", "2:4: there is an invisible control character here, U+0000"),
    ("#NAME?\tVID", "2:1: a spreadsheet has taken this cell for a formula"),
    (TOO_VARIED, "2:1: this line has more than 512 variants"),
]


@pytest.mark.parametrize(("line", "warning"), BAD_LINES, ids=range(len(BAD_LINES)))
def test_a_bad_line_is_reported_and_left_out(write, line, warning):
    rows, (told,) = loaded(write("a.tsv", f"red tape\tNOUN\n{line}\ngive up\tVERB\n"))
    assert rows == TWO and told.startswith(f"a.tsv:{warning}") and "left out" in told and len(told) < 500


def test_a_category_after_one_space_is_a_word_with_a_warning(write):
    rows, (told,) = loaded(write("a.txt", "red tape NOUN\n"))
    assert rows == [("red tape NOUN", "MWE")] and told.startswith("a.txt:1:10: `NOUN` is taken for a word")


def test_a_gloss_is_no_category(write):
    rows, (told,) = loaded(write("a.txt", "red tape\tthe rules and forms of an office\n"))
    assert rows == [("red tape", "MWE")] and told.startswith("a.txt:1:10: this cell is no category")


def test_a_line_of_ten_words_is_an_entry(write):
    line = "a bird in the hand is worth two in the bush"
    assert loaded(write("a.txt", line)) == ([(line, "MWE")], [])


def test_warnings_come_from_the_cache_too_and_in_a_check(cli, write):
    write("a.csv", f"Idiom,Type,Gloss\nred tape,NOUN,rules\ntape,NOUN,\n{TOO_VARIED},VERB,\n")
    cold, warm, checked = cli("run", "-l", "a.csv"), cli("run", "-l", "a.csv"), cli("check", "-l", "a.csv")
    assert cold == warm and cold.status == 0
    for place in "a.csv:2:15: ", "a.csv:3:1: ", "a.csv:4:1: ":
        assert cold.err.count(place) == checked.out.count(place) == 1
    with pytest.warns(lattice.LatticeWarning) as caught:
        lattice.load(lexicons=["a.csv"])
    assert [each.message.parts[1].line for each in caught] == [2, 3, 4]


def test_a_thousand_bad_lines_give_a_few_warnings(write):
    rows, told = loaded(write("a.txt", "red tape\n" + "tape\n" * 1000 + f"{TOO_VARIED}\n" * 100 + "a b\0\n"))
    assert rows == [("red tape", "MWE")] and len(told) == 23
    assert any(each.startswith("a.txt:1102:4:") for each in told)
    assert any("12, 13, 14," in each and "(990 in all)" in each for each in told)


def test_a_converted_list_keeps_what_it_cannot_use_as_comments(cli, write):
    write("a.csv", f"Idiom,Category,Gloss\nred tape,NOUN,rules\ntape,NOUN,\n{TOO_VARIED},VERB,\n")
    assert cli("lexicon", "convert", "a.csv", "-o", "a.mwe").status == 0
    text = Path("a.mwe").read_text()
    assert "# rules" in text and "# tape,NOUN" in text and f"# {TOO_VARIED},VERB" in text
    assert loaded("a.mwe") == ([("red tape", "NOUN")], [])
