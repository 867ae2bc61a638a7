"""`WITHOUT` lines, `--without`, and the entries that a user adds to a pack."""

import pickle
import warnings
from pathlib import Path

import pytest

import lattice
from lattice.batch.job import Job, RunCounts, Runner
from lattice.batch.output import write_output
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.text.sources import open_corpus

PACK = {
    "classes.mwe": "CLASS loose : , category VPC\n    ambiguous 1?2 : -, ~\nWORDS DRINK : tea milk\n",
    "verbs.mwe": """INCLUDE classes.mwe
#+ [give up]
give up : loose
take off : loose
fangen an : loose, cited-as anfangen
have tea : loose
have {DRINK} : , category LVC
    ambiguous 12 : -, %
PATTERN amount : category NUM
    "two" "dozen"
""",
    "idioms.txt": "hit the sack/hay\tVID\npull sb's leg\tVID\n",
    "compounds.dic": "red tape,.N\n",
    "rules.cg3": """INCLUDE parts/learned.cg3 ;
# No object stands between.
#+ [take] it [off]
REMOVE:split (<split> "take off") ;
WEIGHT:tagged -1 (<marked>) ;
""",
    "parts/learned.cg3": 'LIST Learned = (<mwe> VPC) ;\nWEIGHT:rare -1 Learned - (<own>) + ("fangen an") ;\n',
    "a.analyser": "# No word needs more than the general rules.\n",
}
TEXT = "give up , take it off , fangen an , have tea , have milk , hit the hay , pull my leg , red tape , two dozen\n"
ALL = ["give up", "have tea", "have milk", "hit the sack/hay", "pull sb's leg", "red tape", "two dozen"]


@pytest.fixture(autouse=True)
def pack(write):
    for name, text in PACK.items():
        write(f"pack/{name}", text)
    with warnings.catch_warnings():
        warnings.simplefilter("error", lattice.LatticeWarning)
        yield


@pytest.fixture
def load(write):
    """`load(txt=text)` adds the file `mine.txt` to the pack."""

    def load(without=(), **texts):
        names = [write(f"mine.{kind}", text) for kind, text in texts.items()]
        grammars = [name for name in names if name.endswith(".cg3")]
        lexicons = [name for name in names if name not in grammars]
        return lattice.load(pack="pack", lexicons=lexicons, grammars=grammars, without=without)

    return load


def found(pack, text=TEXT):
    return [mwe.lemma for mwe in pack.find(text)]


def changes(pack):
    """Return what is no longer found, and what is newly found."""
    now = found(pack)
    return [name for name in ALL if name not in now], [name for name in now if name not in ALL]


@pytest.mark.parametrize("kind", ["txt", "mwe"])
@pytest.mark.parametrize(
    ("name", "lost"),
    [
        ("Give  up ;  # too common", ["give up"]),
        ("have tea", ["have tea"]),
        ("have milk", ["have milk"]),
        ("have {DRINK}", ["have milk"]),
        ("hit the sack/hay", ["hit the sack/hay"]),
        ("pull sb's leg", ["pull sb's leg"]),
        ("red tape", ["red tape"]),
        ("amount", ["two dozen"]),
        ("two dozen", ["two dozen"]),
        ("FILE idioms.txt", ["hit the sack/hay", "pull sb's leg"]),
        ("FILE pack/*.dic", ["red tape"]),
    ],
)
def test_a_line_switches_off_what_it_names(load, kind, name, lost):
    assert changes(load(**{kind: f"WITHOUT {name}\n"})) == (lost, [])


@pytest.mark.parametrize("name", ["fangen an", "anfangen"])
def test_an_entry_goes_by_either_form(load, name):
    assert "anfangen" in found(load(["learned.*"]))
    assert changes(load(["learned.*"], txt=f"WITHOUT {name}")) == ([], [])


def test_an_entry_may_still_start_with_the_keyword(load):
    pack = load(txt="WITHOUT FAIL\n", mwe="WITHOUT doubt : loose\n")
    assert found(pack, "without fail , without doubt") == ["WITHOUT FAIL", "WITHOUT doubt"]


def test_no_large_lexicon_is_built_for_a_name(load):
    pack = load(txt="WITHOUT give up\nWITHOUT hit the sack/hay\nWITHOUT anfangen\nWITHOUT have milk\n")
    assert found(pack, "give up") == [] and "entries" not in vars(pack._loaded.lexicon)


@pytest.mark.parametrize(
    "texts",
    [
        {"txt": "give up\tMINE\nWITHOUT give up\n"},
        {"txt": "give up\tMINE\n", "mwe": "WITHOUT give up\n"},
    ],
)
def test_the_users_entry_of_that_name_stays(load, texts):
    assert [(mwe.text, mwe.category) for mwe in load(**texts).find("give up , give it up")] == [("give up", "MINE")]


def test_a_line_reaches_an_added_file_where_the_pack_lacks_the_name(load):
    assert found(load(txt="log in\nlog out\n", mwe="WITHOUT log in\n"), "log in , log out") == ["log out"]


def test_lines_work_in_the_packs_folder(write):
    write("pack/local.txt", "WITHOUT give up\nWITHOUT FILE *.txt\ngive up\tMINE\n")
    write("pack/local.cg3", "WITHOUT split ;\n")
    result = lattice.load(pack="pack").find("give up , give it up , take it off , hit the hay")
    assert [(mwe.lemma, mwe.category) for mwe in result] == [("give up", "MINE"), ("take off", "VPC")]
    assert "<own>" not in result[0].tags


def test_an_own_entry_beats_the_packs_and_escapes_its_learned_weights(load):
    pack = load(mwe="give up : loose, category ZZ\nfangen an : loose\ntwo dozen : loose, category ZZ\n")
    result = pack.find("give up , fangen an , two dozen")
    assert [mwe.category for mwe in result] == ["ZZ", "VPC", "ZZ"]
    assert all("<own>" in mwe.tags and "mine.mwe" in mwe.reason for mwe in result)
    assert load(mwe="give up : loose, category A, tags <reserve>\n").find("give up")[0].category == "VPC"


@pytest.mark.parametrize(
    ("statement", "new"),
    [
        ("WITHOUT split ;", ["take off"]),
        ("without REMOVE:split rare;", ["take off", "anfangen"]),
        ("WITHOUT sp* ;", ["take off"]),
        ("WITHOUT rules.cg3:4 ;", ["take off"]),
        ("WITHOUT FILE parts/learned.cg3 ;", ["anfangen"]),
        ("WITHOUT FILE *.cg3 ;", ["take off", "anfangen"]),
        ("WITHOUT FILE rules.cg3 ;", ["take off", "anfangen"]),
    ],
)
def test_a_statement_switches_off_rules(load, statement, new):
    assert changes(load(cg3=statement)) == ([], new)


def test_a_line_counts_in_an_included_file(load, write):
    write("more.cg3", "WITHOUT FILE learned.cg3 ;\nWITHOUT split ;\n")
    write("more.mwe", "WITHOUT FILE compounds.dic\nWITHOUT give up\n")
    pack = load(cg3="INCLUDE more.cg3 ;", mwe="INCLUDE more.mwe\n")
    assert changes(pack) == (["give up", "red tape"], ["take off", "anfangen"])


def test_a_replacing_rule_takes_the_old_ones_place(load):
    rule = 'ADD:split (<marked>) ("give up") ;'
    assert changes(load(cg3=rule)) == ([], [])
    assert changes(load(cg3=f"{rule}\nWITHOUT split ;")) == (["give up"], ["take off"])


def test_weights_and_analysers_can_be_switched_off(write):
    write("pack/a.weights", "")
    files = read_files(None, "pack", [], [], without=["a.*"])
    assert (files.weights, files.analysers) == ((), ())


def test_a_file_that_is_switched_off_is_not_read(load, write):
    write("pack/broken.db", b"\xff no database")
    assert changes(load(txt="WITHOUT FILE broken.db")) == ([], [])


@pytest.mark.parametrize(
    ("given", "place", "hint"),
    [
        ({"txt": "\nWITHOUT give upp"}, "mine.txt:2:9", "give up"),
        ({"mwe": "WITHOUT anfangn"}, "mine.mwe:1:9", "anfangen"),
        ({"txt": "WITHOUT have teaa"}, "mine.txt:1:9", "have tea"),
        ({"cg3": "WITHOUT rare splt ;"}, "mine.cg3:1:14", "split"),
        ({"cg3": "WITHOUT FILE idoms.txt ;"}, "mine.cg3:1:9", "idioms.txt"),
        ({"without": ["pack/verb.mwe"]}, "`pack/verb.mwe`", "pack/verbs.mwe"),
    ],
)
def test_a_name_that_matches_nothing_gets_a_suggestion(load, given, place, hint):
    for _ in "cold", "cached":
        with pytest.warns(lattice.LatticeWarning, match=f"(?s)^{place}.*Did you mean `{hint}`"):
            load(**given)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"txt": "WITHOUT FILE classes.mwe"}, r"(?s)class `loose`.*in pack/classes.mwe, which .*\(mine.txt:1\)"),
        ({"without": ["learned.cg3"], "cg3": "REMOVE Learned ;"}, "(?s)set `Learned`.*`--without learned.cg3`"),
        ({"txt": "WITHOUT FILE"}, "mine.txt:1.*no name of a file"),
        ({"cg3": "WITHOUT ;"}, "mine.cg3:1.*names nothing"),
        ({"without": [""]}, "no name of a file"),
    ],
)
def test_what_cannot_load_is_a_clear_error(load, given, message):
    with pytest.raises(lattice.LatticeError, match=message):
        load(**given)


@pytest.fixture
def options(write):
    write("mine.txt", "WITHOUT give up  # too common\nWITHOUT FILE idioms.txt\nhave tea\tMINE\n")
    write("mine.cg3", 'WITHOUT split ;\nWITHOUT FILE learned.cg3 ;\nREMOVE:split ("red tape") ;\n')
    write("text.txt", TEXT)
    return "--pack", "pack", "-l", "mine.txt", "-g", "mine.cg3"


ADAPTED = ["take off", "anfangen", "have tea", "have milk", "two dozen"]


def test_workers_get_the_same_pack_without_its_files(cli, options, tmp_path):
    alone = cli("run", *options, "text.txt")
    assert alone.err == "" and "MINE" in alone.out and cli("run", *options, "text.txt", "-j", 2) == alone
    files = read_files(None, "pack", ["mine.txt"], ["mine.cg3"])
    sent = pickle.dumps(Runner(Job(files), load_files(files)))
    Path("pack").rename("gone")

    write_output(pickle.loads(sent), [open_corpus("text.txt", None, None)], "out.txt", RunCounts())
    assert (tmp_path / "out.txt").read_text("utf-8") == alone.out


def test_a_saved_spacy_component_keeps_the_lines(library, options):
    nlp = library("spacy").blank("en")
    library("lattice.spacy_component")  # a checkout has no entry point
    config = {"pack": "pack", "lexicons": ["mine.txt"], "grammars": ["mine.cg3"], "without": ["*.dic"]}
    component, words = nlp.add_pipe("lattice", config=config), TEXT.split()
    for _ in "as named", "as saved":
        doc = component(library("spacy.tokens").Doc(nlp.vocab, words=words, lemmas=words, pos=["X"] * len(words)))
        assert [mwe.lemma for mwe in doc._.mwes] == ADAPTED and doc._.mwes[2].category == "MINE"
        component.from_bytes(component.to_bytes())


def test_conversion_keeps_the_lines(cli, options):
    names = ["mine.txt", "1.mwe", "2.csv", "3.db", "4.mwe"]
    for old, new in zip(names, names[1:], strict=False):
        result = cli("lexicon", "convert", old, "-o", new)
        assert result.status == 0 and "warning" not in result.err
        assert found(lattice.load(pack="pack", lexicons=[new], grammars=["mine.cg3"])) == ADAPTED
    assert "WITHOUT give up  # too common" in Path("4.mwe").read_text("utf-8")


def test_one_file_of_a_pack_and_its_lines_lacks_the_entries(cli, write):
    Path("pack/compounds.dic").unlink()
    assert cli("lexicon", "convert", "pack", write("a.txt", "WITHOUT give up"), "-o", "all.mwe").status == 0
    whole = lattice.load(lexicons=["all.mwe"], analyser="pack/a.analyser")
    assert found(whole, "give up , take off") == ["take off"]
    refused = cli("lexicon", "convert", "pack", write("a.txt", "WITHOUT have milk"), "-o", "again.mwe")
    assert refused.status != 0 and "against a productive entry" in refused.err


def test_check_and_test_take_the_lines_into_account(cli, options, write):
    write("pack/verbs.mwe", PACK["verbs.mwe"].replace("take off :", "#+ [take off]\ntake off :"))
    assert "1 example: all passed" in cli("test", *options).out
    findings = cli("check", *options).out
    assert "mine." not in findings
    assert "Did you mean `give up`" in cli("check", *options, "-l", write("slip.txt", "WITHOUT give upp")).out


@pytest.mark.parametrize("view", [(), ("--full",)])
def test_the_report_names_each_line(cli, options, view):
    lines = cli("explain", *options, "text.txt", *view).out.partition("Switched off\n")[2].splitlines()
    assert lines[0] == (
        "  `give up`, give up (1, 2): it would match (pack/verbs.mwe:3), "
        "but is switched off by `WITHOUT give up` (mine.txt:1)"
    )
    assert "`hit the sack/hay`" in lines[1] and lines[1].endswith("`WITHOUT FILE idioms.txt` (mine.txt:2)")
    assert "  `WITHOUT FILE learned.cg3` (mine.cg3:2) switches off pack/parts/learned.cg3" in lines
    assert (
        "  `WITHOUT split` (mine.cg3:1) switches off REMOVE:split at pack/rules.cg3:4, with mine.cg3:3 in its place"
        in lines
    )


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("give up", "mine.txt:1"),
        ("pull sb's leg", "mine.txt:2"),
        ("idioms.txt", "mine.txt:2"),
        ("split", "mine.cg3:1"),
        ("rare", "mine.cg3:2"),
    ],
)
def test_why_not_names_the_line(cli, options, write, name, line):
    for text in "text.txt", write("long.txt", "No. " * 5):
        result = cli("explain", *options, text, "--why-not", name)
        assert result.status == 0 and f"({line})" in result.out


def test_a_miss_in_the_gold_is_put_down_to_the_line(cli, options, write):
    rows = "1\tgive\tgive\tX\t_\t_\t_\t_\t_\t_\t1:VPC\n2\tup\tup\tX\t_\t_\t_\t_\t_\t_\t1\n\n"
    out = cli("explain", *options, write("gold.cupt", rows), "--only", "give up").out
    assert "missed `give up`, give up (1, 2): it would match (pack/verbs.mwe:3), but is switched off by" in out


@pytest.mark.parametrize(
    ("suffix", "definition", "use"),
    [
        ("cg3", "LIST Noun = n ;", "REMOVE Noun ;"),
        ("cg3", "LIST Noun = n ;", "REMOVE (v) IF (1 $$Noun) ;"),
        ("cg3", "TEMPLATE near = (1 (n)) ;", "REMOVE (v) IF (T:near) ;"),
        ("mwe", "CLASS fixed : , category FIXED\n    sure in order : -", "at all : fixed"),
    ],
)
def test_an_undefined_name_is_put_down_to_the_file_that_is_switched_off(cli, write, suffix, definition, use):
    write(f"own/a.{suffix}", definition + "\n"), write(f"own/b.{suffix}", use + "\n"), write("own/c.txt", "in fact\n")
    assert f"It is defined in own/a.{suffix}, which" in cli("run", "--pack", "own", "--without", f"a.{suffix}").err
    write(f"own/a.{suffix}", "")
    assert "Files are switched off by `--without c.txt`." in cli("run", "--pack", "own", "--without", "c.txt").err
