"""Learning weights from tagged text, and scoring ambiguity and tagging against it."""

import json
import random
from pathlib import Path

import pytest

from tests.invented import SYLLABLES, corpus, sentence

MAPPING = "TAG POS=N : NOUN or n\nTAG POS=V : VERB or v\n"
COHORTS = {"the": ["det"], "we": ["prn"], ".": ["sent"]}


def tagged(*words):
    return sentence(*[(form, form, tag, "_", "_", "*") for form, tag in words])


def analysed(*words):
    return " ".join(f"^{w}/{'/'.join(f'{w}<{tag}>' for tag in COHORTS.get(w, ['n', 'v']))}$" for w, _ in words) + "\n"


@pytest.fixture
def texts(write):
    """A word is a noun after `the`, and a verb after `we`."""
    dice = random.Random(1)
    openings = [("the", "DET", "NOUN"), ("we", "PRON", "VERB")] * 60
    rows = [[(word, tag), (dice.choice(SYLLABLES[:20]), next_tag), (".", "PUNCT")] for word, tag, next_tag in openings]
    write("tags.mwe", MAPPING)
    return write("gold.cupt", corpus([tagged(*row) for row in rows])), write(
        "text.ap", "".join(analysed(*r) for r in rows)
    )


def test_weights_for_another_tagset_tag_new_words(cli, texts):
    result = cli("learn", texts[0], "--tagging", "--analysed", texts[1], "-l", "tags.mwe", "-o", "pack")
    assert result.status == 0 and "from 360 tokens" in result.err
    out = cli("run", "--pack", "pack", stdin=analysed(("we", ""), ("zo", ""), (".", ""), ("the", ""), ("zo", ""))).out
    assert out == "^we/we<prn>$ ^zo/zo<v>$ ^./.<sent>$ ^the/the<det>$ ^zo/zo<n>$\n"
    first = Path("pack/learned.weights").read_text()
    cli("learn", texts[0], "--tagging", "--analysed", texts[1], "--pack", "pack", "-o", "again")
    assert Path("again/learned.weights").read_text() == first


def test_tagged_text_alone_will_do(cli, texts):
    assert cli("learn", texts[0], "--tagging", "-o", "pack").status == 0
    cohorts = '"<we>"\n\t"we" PRON\n"<zo>"\n\t"zo" NOUN\n\t"zo" VERB\n'
    assert cli("run", "--pack", "pack", stdin=cohorts).out == cohorts.replace('\t"zo" NOUN\n', "")


def test_a_word_s_analysis_may_depend_on_its_expression(cli, write):
    rows = [
        [(first, "VERB" if first == "ba" else "NOUN"), ("fe", "VERB"), (".", "PUNCT")] for first in SYLLABLES[:4]
    ] * 20
    gold, text = write("g.cupt", corpus([tagged(*r) for r in rows])), write("t.ap", "".join(analysed(*r) for r in rows))
    lexicon = write("l.mwe", MAPPING + "ba fe : , category LVC\n    ambiguous 12 : %, %\n")
    cli("learn", gold, "--tagging", "--analysed", text, "-l", lexicon, "-o", "pack")
    assert "^ba/ba<v><mwe:1:LVC:ba fe>$" in cli("run", "--pack", "pack", stdin=analysed(*rows[0])).out


def test_the_tables_count_what_an_mwe_settles(cli, write):
    """The analyser cuts `x-y` in three. `lo` is a noun only by its expression, and `ez` has no right reading."""
    words = [("lo", "NOUN"), ("egin", "VERB"), ("x-y", "NOUN"), ("bai", "VERB"), ("ez", "NOUN"), (".", "PUNCT")]
    text = "^lo/lo<v>/lo<n>$ ^egin/egin<v>$ ^x/x<n>$^-/-<g>$^y/y<n>$ ^bai/bai<v>/bai<n>$ ^ez/*ez$^./.<sent>$"
    lexicon = write("l.mwe", MAPPING + "lo egin :\n    ambiguous 12 : n, %\n")
    arguments = ["eval", "--gold", write("g.cupt", corpus([tagged(*words)])), "--analysed", "-", "-l", lexicon]
    figures = json.loads(cli(*arguments, "--json", stdin=text).out)
    assert (figures["cut_otherwise"], figures["all_tokens"]["tokens"], figures["compared"]) == (1, 5, ["lemma", "POS"])
    assert figures["word_forms"] == {
        "tokens": 4,
        "before": {"ambiguity": 0.5, "readings": 1.5, "recall": 0.75, "precision": 0.5, "errors": 2},
        "after": {"ambiguity": 0.25, "readings": 1.25, "recall": 0.75, "precision": 0.75, "errors": 1},
        "rules": {"ambiguity": 0.25, "readings": 1.25, "recall": 0.75},
    }
    assert "word forms  after MWEs      75.00%         1  -50.0%" in cli(*arguments, stdin=text).out


def test_plain_text_is_scored_through_the_analyser(cli, write):
    gold = write("g.cupt", corpus([tagged(("lo", "NOUN"), ("egin", "VERB"), (".", "PUNCT"))]))
    arguments = ["eval", "--gold", gold, "--analysed", write("t.txt", "lo egin.\n"), "--lang", "eu", "--json"]
    figures = json.loads(cli(*arguments).out)["word_forms"]
    assert (figures["tokens"], figures["after"]["errors"]) == (2, 0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("eval --gold gold.cupt --analysed other.ap", "other.ap:1: this is another text than that of gold.cupt:"),
        ("eval --gold gold.cupt --analysed empty.ap", "this is another text"),
        ("eval --gold empty.ap --analysed text.ap", "there is no tagged word here"),
        ("eval --gold gold.cupt --analysed text.ap --compare lema", "Did you mean `lemma`?"),
        ("eval --gold gold.cupt --pred gold.cupt --lang eu", "go with `--analysed`"),
        ("eval --gold gold.cupt --analysed text.ap --train gold.cupt", "goes with `--pred`"),
        ("learn gold.cupt -o new", "say `--tagging`"),
        ("learn gold.cupt --analysed text.ap -o new", "go with `--tagging`"),
        ("learn gold.cupt gold.cupt --tagging --analysed text.ap -o new", "once for each TRAIN"),
        ("learn gold.cupt --tagging --analysed gold.cupt -o new", "no word of this text has both"),
    ],
)
def test_refusals(cli, write, texts, arguments, message):
    write("other.ap", "^a/a<n>$ " * 200)
    write("empty.ap", "")
    result = cli(*arguments.split())
    assert result.status == 2 and message in result.err
