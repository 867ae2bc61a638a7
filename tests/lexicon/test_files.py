"""What `.mwe`, `.edbl` and `.txt` files can say."""

import gzip

import pytest

import lattice
from tests.lexicon.texts import analyse, spans, words
from tests.lexicon_samples import COMPONENT_ROWS, SCHEMA_ROWS

CLASSES = """\
CLASS light verb : , category LVC.full   # a comment
    pos VERB
    inflects last

    # another
    ambiguous 12 2*1 : Abs, %
CLASS fixed :
    sure in order : -
CLASS verbal :
    ambiguous in order : -, %
CLASS free verb : light verb
    ambiguous 1*2 : %, %
TAG Abs : Case=Abs or KAS=ABS
    or (n and not post)
TAG Core : Abs or Case=Erg
LEMMA ukan : *edun *ezan
"""


@pytest.mark.parametrize(
    ("entry", "text", "tags"),
    [
        ("lo egin : light verb", "lo/lo.Case=Abs egiten/egin.Imp", "LVC.full VERB Imp"),
        ("lo egin : light  verb, category VID", "egin x lo/lo.KAS=ABS", "VID VERB"),
        ("lo egin : light verb", "lo/lo.n egin", "LVC.full VERB"),
        ("lo egin : light verb", "lorik/lo.n+ik.post egin", None),
        ("lo egin : light verb", "lo/lo.n x egin", None),
        ("lo egin : free verb", "lo x egin", "LVC.full VERB"),
        ("lo egin : light verb\n  ambiguous 1?2 : Core, %", "lo/lo.n x egin", "LVC.full VERB"),
        ("nahi ukan : light verb", "nahi/nahi.n du/*edun", "LVC.full VERB"),
        ("nahi izan/izan|ukan : light verb", "nahi/nahi.n du/*edun", "LVC.full VERB"),
        ("a b c d : fixed, tags <x> <n:1>, homograph 2", "a b c d", "MWE <x> <n:1>"),
        ("a b c : verbal", "a b cs/c", "MWE"),
        ("a b c : verbal", "a bs/b c", None),
        (r"\#1 \: , : fixed", "#1 : ,", "MWE"),
        ("sure thing : fixed", "sure thing", "MWE"),
        (r"\TAG team : fixed", "tag team", "MWE"),
    ],
)
def test_entries_take_what_their_class_says(write, entry, text, tags):
    mwes = analyse(write("a.mwe", entry + "\n" + CLASSES), text).mwes
    assert [" ".join(mwe.tags[: mwe.tags.index("<mwe>")]) for mwe in mwes] == ([tags] if tags else [])


def test_a_class_may_come_from_another_file_but_a_files_own_comes_first(write):
    own = "CLASS fixed : , category OWN\n sure in order : -\nc d : fixed"
    files = [write("a.mwe", own), write("b.mwe", "a b : verbal"), write("c.mwe", CLASSES + "e f : fixed")]
    found = lattice.load(lexicons=files).run_words(words("a b c d e f")).mwes
    assert [mwe.category for mwe in found] == ["MWE", "OWN", "MWE"]


def test_spaces_that_do_not_break_are_spaces(write):
    assert spans(analyse(write("a.mwe", (CLASSES + "a b : fixed").replace(" ", "\xa0")), "a b").mwes) == "01"


def test_rules_see_mapped_tags_which_are_not_written(cli, write):
    command = ["run", "-l", write("a.mwe", CLASSES), "-g", write("a.cg3", "SELECT (Core) ;")]
    assert cli(*command, stdin="^lo/lo<adv>/lo<n>$").out == "^lo/lo<n>$"


BEGI, BEGIEN = "begi/begi.CAS=ABS", "begien/begi.CAS=GEN.NUM=PL"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{BEGI} bistan dago/egon", "012"),
        (f"{BEGIEN} bistan zegoen/egon", "012"),
        (f"zegoen/egon {BEGIEN} bistan", "012"),
        (f"ez dago/egon horren {BEGI} bistan", "134"),
        (f"ez dago/egon horren {BEGIEN} bistan", ""),
        (f"dago/egon ez horren {BEGI} bistan", ""),
        ("begia/begi.CAS=ABS.DEF=YES bistan dago/egon", ""),
        (f"{BEGI} bistara/bista dago/egon", ""),
    ],
)
def test_the_rows_of_the_habil_paper(write, text, expected):
    as_printed = (COMPONENT_ROWS + SCHEMA_ROWS).replace("\n", " \n")
    assert spans(analyse(write("a.edbl", as_printed), text).mwes) == expected


def test_the_two_tables_may_be_two_files(write):
    pack = lattice.load(lexicons=[write("a.edbl", SCHEMA_ROWS), write("b.edbl", COMPONENT_ROWS)])
    (mwe,) = pack.run_words(words(f"{BEGI} bistan dago/egon.PRES")).mwes
    assert (mwe.lemma, mwe.tags[:2], mwe.tags[-1]) == ("begi bistan egon", ("MWE", "PRES"), "<sure>")


@pytest.mark.parametrize(
    "table",
    [
        "lo egin\tLVC.full\nhala ere\n",
        "# mine\n\n  lo   egin \t LVC.full # why\nhala ere\t\t",
        "lo egin;LVC.full\nhala ere;\n",
        "lo egin,LVC.full,,\n,,,\nhala ere,,,\n",
        '"lo egin";"LVC.full"\n"";""\n"hala ere";""\n',
        '"lo egin"\t"LVC.full"\n"hala ere"\n',
        "lo egin\tLVC.full\tto sleep\nhala ere\t\thowever\n",
        'id,Category,gloss,MWE\n1,LVC.full,"sleep, doze",lo egin\n2,,however,"hala ere"\n',
        "sep=;\nlo egin;LVC.full\nhala ere;\n",
        "Idioms;\n;\nExpression;Category\nlo egin;LVC.full\nhala ere;\n",
    ],
)
@pytest.mark.filterwarnings("ignore:.*is not read")
def test_a_list_may_come_from_a_spreadsheet(write, table):
    found = analyse(write("a.txt", table), "lo egiten/egin hala ere").mwes
    assert [(mwe.lemma, mwe.category) for mwe in found] == [("lo egin", "LVC.full"), ("hala ere", "MWE")]


@pytest.mark.parametrize("expression", ["well , well", "you know ,", "about 1,5", "C# code", '" so "', "a ; b"])
def test_punctuation_in_a_list_is_a_word(write, expression):
    assert [mwe.lemma for mwe in analyse(write("a.txt", expression), expression).mwes] == [expression]


def test_a_lexicon_may_be_compressed(write):
    assert spans(analyse(write("A.TXT.gz", gzip.compress(b"a b")), "a b").mwes) == "01"


def test_a_wordnets_list_loads_as_it_is(write, shared):
    table = (shared / "basque-wordnet" / "multiwords.tsv").read_bytes()
    pack = lattice.load(lexicons=[write("a.txt", table)])
    for row in table.decode().splitlines()[::50]:
        expression, category = row.split("\t")
        found = pack.run_words([lattice.Word(form) for form in expression.split()]).candidates
        assert (expression, category) in [(mwe.lemma, mwe.category) for mwe in found]
