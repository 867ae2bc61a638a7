"""What `lattice learn` finds, in corpora whose regularities are known, and in real ones."""

import json
import os
import re
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import lattice
from lattice.cli import main
from tests.invented import clause, corpus, prose, sentence


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("learned")
    (folder / "train.cupt").write_text(prose(600, seed=1))
    assert main(["learn", str(folder / "train.cupt"), "-o", str(folder / "pack")]) == 0
    return folder


@pytest.fixture
def learned(cli, write):
    def learned(sentences, *options):
        result = cli("learn", write("train.cupt", corpus(sentences)), "-o", "pack", *options)
        assert result.status == 0, result.err
        return lattice.load(pack="pack")

    return learned


def found(pack, text):
    return sorted([(mwe.category, mwe.positions) for each in pack.run_text(corpus([text])) for mwe in each.mwes])


def without_tree(text):
    return re.sub(r"(?m)^((?:[^\t\n]*\t){6})[^\t]*\t[^\t]*", r"\1_\t_", text)


@pytest.mark.parametrize("strip", [str, without_tree])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (clause("kik", "buket"), [("VID", (1, 2))]),
        (clause("kik", "buket", adverb="zuzu"), [("VID", (1, 3))]),
        (clause("kik", "buket", article=True), []),
        (clause("fe", "zuzucion"), [("LVC.full", (1, 2))]),
        (clause("fe", "zuzuzu"), []),
        (clause("zuzu", "buket"), []),
    ],
    ids=["idiom", "split", "literal", "unseen noun", "other noun", "other verb"],
)
def test_it_finds_the_regularities(folder, text, expected, strip):
    assert found(lattice.load(pack=folder / "pack"), strip(text)) == expected


def test_the_grammar_has_weight_and_remove_rules_with_their_counts(folder):
    blocks = (folder / "pack/learned.cg3").read_text().split("\n\n")
    rules = [block for block in blocks if re.search(r"(?m)^[A-Z]+:", block)]
    assert {keyword for block in rules for keyword in re.findall(r"(?m)^([A-Z]+):", block)} <= {"WEIGHT", "REMOVE"}
    assert rules and all(re.search(r"Annotated: [\d,]+ of [\d,]+\.", block) for block in rules)


def test_the_counts_are_the_corpus_s(folder):
    text = (folder / "train.cupt").read_text()
    idioms, candidates = text.count(":VID"), text.count("\tbuket\tbuket\t")
    assert re.search(rf"(?m)^kik buket : .*# {idioms} of {candidates}$", (folder / "pack/learned.mwe").read_text())


def test_the_pack_passes_its_own_examples_and_the_checks(cli, folder):
    assert re.match(r"\d+ examples: all passed", cli("test", "--pack", folder / "pack").out)
    assert cli("check", "--pack", folder / "pack").status == 0


def test_explain_names_a_line_for_each_weight_and_they_add_up(cli, folder):
    text = corpus([clause("kik", "buket", article=True)])
    (candidate,) = next(lattice.load(pack=folder / "pack").run_text(text)).candidates
    report = cli("explain", "-", "--full", "--pack", folder / "pack", stdin=text).out
    lines = (folder / "pack/learned.cg3").read_text().splitlines()
    cited = {lines[int(number) - 1] for number in re.findall(r"learned\.cg3:(\d+)", report)}
    assert sum([float(line.split()[1]) for line in cited]) == pytest.approx(candidate.weight)
    assert candidate.weight < 0


def test_the_same_input_gives_the_same_pack(folder, tmp_path):
    for seed in "12":
        command = [sys.executable, "-m", "lattice", "learn", folder / "train.cupt", "-o", tmp_path / seed]
        subprocess.run(command, check=True, env={**os.environ, "PYTHONHASHSEED": seed})
        for name in "learned.mwe", "learned.cg3":
            assert (tmp_path / seed / name).read_bytes() == (folder / "pack" / name).read_bytes()


def test_running_it_needs_no_numerical_library(folder):
    code = "import sys; sys.modules['numpy'] = sys.modules['scipy'] = None; import lattice.__main__"
    command = [sys.executable, "-c", code, "run", "--pack", folder / "pack", folder / "train.cupt"]
    assert ":VID" in subprocess.run(command, check=True, capture_output=True, text=True).stdout


def test_a_particle_verb_seen_apart_is_found_as_one_word(learned):
    def apart(verb):
        return sentence((verb, verb, "VERB", 0, "root", "1:VPC"), ("auf", "auf", "ADP", 1, "prt", "1"))

    def joined(verb):
        return sentence((f"auf{verb}", f"auf{verb}", "VERB", 0, "root", "1:VPC"))

    verbs = ["machen", "geben", "stehen", "nehmen", "fallen"]
    pack = learned([*map(apart, [*verbs, "passen"]), *map(joined, [*verbs, "wachen"])])
    assert found(pack, joined("passen")) == [("VPC", (0,))]
    assert found(pack, apart("wachen")) == [("VPC", (0, 1))]


def test_expressions_overlap_where_the_corpus_lets_them(learned):
    def both(subject):
        verb = ("take", "take", "VERB", 0, "root", "1:LVC;2:LVC")
        nouns = [(noun, noun, "NOUN", 2, "obj", number) for number, noun in enumerate(["walk", "shower"], 1)]
        return sentence((subject, subject, "PRON", 2, "nsubj", "*"), verb, *nouns)

    assert found(learned([both(f"n{n}") for n in range(30)]), both("she")) == [("LVC", (1, 2)), ("LVC", (1, 3))]


def test_a_form_stands_in_for_a_wrong_lemma(learned):
    pack = learned([clause("kik", "buket", "VID", subject=f"n{n}") for n in range(20)])
    assert found(pack, clause("kik", "buket").replace("\tkik\t", "\tkiks\t")) == [("VID", (1, 2))]


def test_a_lost_label_takes_that_of_its_kind(learned):
    pack = learned([clause("kik", "buket", "VID"), clause("brek", "ais", "VID"), clause("spil", "bin", "UNK")])
    assert found(pack, clause("spil", "bin")) == [("VID", (1, 2))]


AWKWARD = ['"', "\\", "#", ":", ";", ",", "/", "|", "[", "]", "{x}", "(", ")", "<a>", "*", "^", "$", "_", "-", "%", "~"]
AWKWARD += [
    "CLASS",
    "sure",
    "a b",
    "a+b",
    "l'",
    "İ",
    "ß",
    "é",
    "e\u0301",
    "می\u200cکند",
    "0",
    "a\u00a0b",
    "A",
    "a",
    "@",
]
TEXT = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=2).map("".join)
WORD = st.tuples(TEXT, TEXT, st.sampled_from(["V", "N", "_", "$(", "A#b", "a|b", 'x"', "<x>", "P+D", "V:fin", "*"]))


@settings(max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(st.lists(WORD, min_size=1, max_size=3), min_size=1, max_size=3), st.sampled_from(["VID", "LS.ICV", "x/y"])
)
def test_any_words_and_tags_make_a_pack_that_finds_them_again(cli, learned, expressions, category):
    def spelt(words, number):
        own = [(*word, 1, "dep", f"1:{category}" if n == 0 else "1") for n, word in enumerate(words)]
        return sentence((f"w{number}", "w", "X", 0, "root", "*"), *own)

    pack = learned([spelt(words, number) for words in expressions for number in range(12)])
    for words in expressions:
        candidates = next(pack.run_text(corpus([spelt(words, 0)]))).candidates
        assert tuple(range(1, len(words) + 1)) in [mwe.positions for mwe in candidates]
    for example in pack.examples():
        example.check()


def test_a_word_seen_once_is_cited_by_its_lemma(learned):
    pack = learned([clause("kik", "buket", "VID")])
    assert [mwe.lemma for each in pack.run_text(corpus([clause("kik", "buket")])) for mwe in each.mwes] == ["kik buket"]


def test_the_score_on_a_real_corpus(cli, shared, tmp_path):
    train, dev = (shared / f"parseme/fr/{name}.cupt" for name in ("train", "dev"))
    assert cli("learn", train, "-o", tmp_path / "pack").status == 0
    assert cli("run", "--pack", tmp_path / "pack", dev, "-o", tmp_path / "found.cupt").status == 0
    scores = json.loads(cli("eval", "--gold", dev, "--pred", tmp_path / "found.cupt", "--json").out)
    assert scores["global"]["mwe"]["f"] >= 0.79
