"""Which candidates the learned weights leave alone, and learning a pack in several parts."""

import re
from pathlib import Path

import pytest

import lattice
from tests.invented import clause, corpus, prose, sentence

WRITTEN = """
CLASS idiom : , category VID, tags <trusted>
    ambiguous any order within 5 : ~
CLASS guess : idiom, tags <guess>
brek ais : idiom
wos hand : idiom
sit daun : guess
"""
UNMARKED = [clause("wos", "hand", subject=f"w{n}") for n in range(30)]
UNMARKED += [clause("sit", "daun", subject=f"s{n}") for n in range(30)]


def found(pack, *sentences):
    return [(mwe.lemma, mwe.category) for each in pack.run_text(corpus(sentences)) for mwe in each.mwes]


@pytest.fixture
def pack(cli, write):
    train = write("train.cupt", prose(200, seed=2) + "".join([*UNMARKED, clause("brek", "ais")]))
    result = cli("learn", train, "-l", write("written.mwe", WRITTEN), "-o", "pack")
    assert result.status == 0, result.err
    return lattice.load(pack="pack")


def test_a_trusted_entry_is_kept_unless_the_corpus_passes_it_over_again_and_again(pack):
    assert found(pack, clause("brek", "ais")) == [("brek ais", "VID")]
    assert found(pack, clause("wos", "hand"), clause("sit", "daun")) == []
    assert re.search(r'LIST Doubted = "wos hand" ;', Path("pack/learned.cg3").read_text())


def test_no_learned_rule_acts_on_a_plain_use_or_on_a_user_s_own_entry(pack, write):
    (analysis,) = pack.run_text(corpus([clause("brek", "ais")]))
    assert [mwe.weight for mwe in analysis.candidates] == [0]
    own = lattice.load(pack="pack", lexicons=[write("own.txt", "wos hand\tVID\n")])
    assert found(own, clause("wos", "hand")) == [("wos hand", "VID")]


def test_the_confidence_is_near_the_share_that_is_annotated(cli, write):
    uses = [clause("kik", "buket", "VID" if n % 4 else None, subject=f"k{n}") for n in range(200)]
    assert cli("learn", write("train.cupt", corpus(uses)), "-o", "pack").status == 0
    (analysis,) = lattice.load(pack="pack").run_text(corpus([clause("kik", "buket")]))
    assert analysis.mwes[0].confidence == pytest.approx(0.75, abs=0.05)
    assert analysis.mwes[0].weight > 1.3  # it leans towards keeping, which the confidence takes out again


def test_categories_are_learned_in_parts_that_stay_side_by_side(cli, write):
    def adverbial(n):
        return sentence((f"a{n}", f"a{n}", "VERB", 0, "root", "*"), *[(x, x, "ADV", 1, "dep", m) for x, m in pair])

    pair = [("ad", "1:AdvID"), ("hok", "1")]
    train = write("train.cupt", prose(100, seed=3) + "".join(map(adverbial, range(20))))
    assert cli("learn", train, "--categories", "VID,LVC", "-o", "verbal").status == 0
    assert found(lattice.load(pack="verbal"), adverbial(0)) == []
    result = cli("learn", train, "--categories", "AdvID", "--name", "adverbs", "--pack", "verbal", "-o", "both")
    assert result.status == 0, result.err
    both = found(lattice.load(pack="both"), adverbial(0), clause("kik", "buket"))
    assert both == [("ad hok", "AdvID"), ("kik buket", "VID")]
    entries = Path("both/learned-adverbs.mwe").read_text()
    assert "ambiguous in order : ~" in entries and "buket" not in entries


def test_a_large_corpus_gives_no_entry_for_a_badly_cut_token(cli, write):
    nouns = [f"{one}{other}" for one in ("ba", "de", "fi", "go", "ku") for other in "abcdefghijklmnopqrstuvwxy"]
    uses = [clause("fe", noun, "LVC.full") for noun in [*nouns, "1:0-lead", "cost."]]
    assert cli("learn", write("train.cupt", corpus(uses)), "-o", "pack").status == 0
    texts = Path("pack/learned.mwe").read_text() + Path("pack/learned.cg3").read_text()
    texts = re.sub(r"(?m)^#[+-] .*", "", texts)  # an example shows whatever candidate its rule has
    assert "fe bab" in texts and "0-lead" not in texts and "cost." not in texts


@pytest.mark.parametrize(
    "options", [["--name", "a/b"], ["--name", "x", "--tagging"], ["--categories", "VID", "--refit"]]
)
def test_options_that_do_not_fit_are_refused(cli, write, options):
    result = cli("learn", write("train.cupt", prose(5, seed=1)), "-o", "pack", *options)
    assert result.status != 0 and "`--name`" in result.err
