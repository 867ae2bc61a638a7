"""The work on a sentence grows with its length. Work is counted in lines of Python that run, and never timed."""

import gc
import itertools
import sys
import warnings

import pytest

import lattice
from lattice import LatticeWarning
from lattice.batch.job import Job, Runner
from lattice.grammar.windows.window import Window
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.text.sources import Source

SHORT, LONG = 302, 720  # words
RELATIONS = """RELATION object :
    plain : down @obj
    shared : up, down @obj
    raised : up*, is Z
    pronoun : down @obj, antecedent N by Number
"""
PAIR = "a b :\n    ambiguous 12 21 : %, %\n"
HEADS = {
    "no tree": lambda number: "_",
    "chain": lambda number: number - 1,
    "flat": lambda number: min(number - 1, 1),
}


def sentence(words, tree):
    """Each word is `form/TAG`, and may have several tags in CG, where each gives a reading."""
    words = [word.split("/") for word in words]
    if tree == "CG":
        cohorts = [f'"<{form}>"\n' + "".join(f'\t"{form}" {tag}\n' for tag in tags) for form, *tags in words]
        return f"<lattice>\n{''.join(cohorts)}</lattice>\n"
    relation = "_" if tree == "no tree" else "obj"
    rows = [
        (n, form, form, tag, "_", "_", HEADS[tree](n), relation, "_", "_") for n, (form, tag) in enumerate(words, 1)
    ]
    return "".join("\t".join(map(str, row)) + "\n" for row in rows) + "\n"


def repeated(phrase):
    return lambda size: list(itertools.islice(itertools.cycle(phrase.split()), size))


def work(job, loaded, text):
    lines = 0

    def count(*_):
        nonlocal lines
        lines += 1
        return count

    before = sys.gettrace()
    sys.settrace(count)
    try:
        (written,) = [each for each in Runner(job, loaded).written([Source("long", [text])], job.target) if each.words]
    finally:
        sys.settrace(before)
    assert written.mwes
    return lines


def growth(files, words, tree, target="cupt", **options):
    """By how much the work for each word is greater in the long sentence than in the short one."""
    job, loaded = Job(files, target=target, **options), load_files(files)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", LatticeWarning)
        work(job, loaded, sentence(words(20), tree))
        short, long = (work(job, loaded, sentence(words(size), tree)) / size for size in (SHORT, LONG))
    return long / short


@pytest.fixture
def pack(write):
    return lambda lexicon, grammar="": read_files(None, None, [write("l.mwe", lexicon)], [write("g.cg3", grammar)])


@pytest.mark.parametrize(
    ("lexicon", "tree"),
    [
        (RELATIONS + "a b :\n    ambiguous object(1,2) : %, %", "flat"),
        (RELATIONS + "a b :\n    ambiguous object(1,2) : %, %", "chain"),
        ("a b :\n    sure 12 : %, %\nb a :\n    ambiguous 12 : %, %", "no tree"),
        ("a b :\n    ambiguous 12 : %, %\nPATTERN p :\n    a b", "no tree"),
    ],
    ids=["one head", "a deep tree", "sure matches", "a pattern"],
)
def test_matching_a_repeated_entry(pack, lexicon, tree):
    assert growth(pack(lexicon), repeated("a/V b/N"), tree) < 1.2


def test_matching_entries_whose_words_are_all_somewhere(pack):
    names = ["".join(letters) for letters in itertools.product("bcdfgh", "aeiou")]
    lexicon = "CLASS c :\n    ambiguous 1?2 : %, %\n" + "".join(f"{a} {b} : c\n" for a in names for b in names)
    assert growth(pack(lexicon), lambda size: [f"{names[at // 30]}/N" for at in range(size)], "no tree") < 1.2


@pytest.mark.parametrize(
    ("grammar", "tree"),
    [
        ("REMOVE (<mwe> <order:21>) IF (-1 (<mwe>)) ;", "no tree"),
        ("SELECT (<mwe> <order:12>) ;", "no tree"),
        ("ADD (<overlap>) (<mwe>) ;", "no tree"),
        ("WEIGHT 1 (<mwe>) IF (NEGATE 1* (Z)) (NEGATE -1* _TARGET_) (NOT 0* (Z)) ;", "no tree"),
        ("WEIGHT 1 (<mwe>) IF (PART 2 (*) LINK p (*) LINK c (Z)) ;", "flat"),
        (
            "LIST Z = Y Z ;\nREMOVE (<mwe> <order:21>) IF (NEGATE 1* Z OR _TARGET_) ;\nREMOVE (X) IF (NOT 0* (Z)) ;",
            "CG",
        ),
        ("REMOVE (X) IF (NEGATE 1* (Z) CBARRIER (V)) ;", "CG"),
        ("ADD (Y) (N) ;", "CG"),
    ],
    ids=[
        "removals",
        "selections",
        "added tags",
        "scans",
        "dependents",
        "ambiguous words",
        "careful barriers",
        "retagged words",
    ],
)
def test_running_rules(pack, grammar, tree):
    assert growth(pack(PAIR, grammar), repeated("a/V/X b/N" if tree == "CG" else "a/V b/N"), tree) < 1.2


@pytest.mark.parametrize(
    "options",
    [
        {"target": "conllu", "merge": True},
        {"target": "cg", "merge": True},
        {"target": "jsonl", "n_best": 2},
        {"target": "cg", "keep_ambiguous": True, "trace": True},
        {"target": "csv"},
    ],
    ids=str,
)
def test_writing(pack, options):
    assert growth(pack(PAIR), repeated("a/V b/N"), "chain", **options) < 1.2


def test_the_basque_pack_on_a_repeated_light_verb():
    assert growth(read_files("eu", None, [], []), repeated("lo/NOUN egin/VERB"), "no tree") < 1.2


@pytest.mark.parametrize("tags", [["X"], ["X", "Y"]], ids=["tagged", "ambiguous"])
def test_a_long_sentence_is_freed_without_the_collector(write, tags):
    """A command seldom collects cycles, so a window that is in one would stay in memory."""
    grammar = write("a.cg3", "REMOVE (Y) OR (<mwe>) IF (1* (Z)) ;\nWEIGHT 1 (<mwe>) IF (-1* (Z)) ;\n")
    pack = lattice.load(lexicons=[write("a.txt", "a b\n")], grammars=[grammar])
    words = [lattice.Word(form, [lattice.Reading(form, [tag]) for tag in tags]) for form in "ab" + "c" * 600]
    gc.collect()
    gc.disable()
    try:
        before = sum(type(each) is Window for each in gc.get_objects())
        assert len(pack.run_words(words).mwes) == 1
        assert sum(type(each) is Window for each in gc.get_objects()) == before
    finally:
        gc.enable()
