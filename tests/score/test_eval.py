"""`lattice eval`."""

import json

import pytest


def cupt(*sentences):
    """A word is `form`, `form=labels` or `form/lemma=labels`."""
    lines = []
    for sentence in sentences:
        for number, token in enumerate(sentence.split(), 1):
            word, _, labels = token.partition("=")
            form, _, lemma = word.partition("/")
            lines.append("\t".join([str(number), form, lemma or form, *"_______", labels or "*"]))
        lines.append("")
    return "\n".join(lines) + "\n"


@pytest.fixture
def scores(cli, write):
    def scores(gold, predicted, *options):
        result = cli("eval", "--gold", write("gold", gold), "--pred", "-", "--json", *options, stdin=predicted)
        assert (result.status, result.err) == (0, "")
        return json.loads(result.out)

    return scores


def counts(record):
    return record["correct"], record["predicted"], record["gold"]


def test_the_official_scorers_report_line_for_line(cli, shared):
    folder = shared / "parseme" / "scoring"
    files = ["--gold", folder / "gold.cupt", "--pred", folder / "predicted.cupt"]
    out = cli("eval", *files, "--train", shared / "parseme" / "fr" / "train.cupt").out
    assert out.strip().split("\n") == (folder / "official-scores.txt").read_text().strip().split("\n")


@pytest.mark.parametrize(
    ("gold", "predicted", "mwes", "tokens"),
    [
        ("a=1:VID b=1", "a=7:VID b=7", (1, 1, 1), (2, 2, 2)),
        ("a=1:VID b=1", "a=1:IRV b=1", (1, 1, 1), (2, 2, 2)),
        ("a=1:VID b=1", "a=1 b=1", (1, 1, 1), (2, 2, 2)),
        ("a=1:VID b=1", "a=1:VID;2:IRV b=1;2", (1, 1, 1), (2, 2, 2)),
        ("a=1:VID b=1 c=1", "a=1:VID b=1 c", (0, 1, 1), (2, 2, 3)),
        ("a=1:VID b=1 c=1 d=1", "a=1:VID b=1 c=2:VID d=2", (0, 2, 1), (2, 4, 4)),
        ("a=1:VID;2:VID b=1 c=2", "a=1:VID b c=1", (1, 1, 2), (2, 2, 4)),
        # Pairing the largest overlap first would give 3.
        ("a=1:V b=1 c=1 d=1 e=1 f=2:V g=2", "a=2:V b=2 c=1:V d=1 e=1 f=1 g=1", (0, 2, 2), (4, 7, 7)),
        ("a b", "a=_ b=_", (0, 0, 0), (0, 0, 0)),
    ],
)
def test_worked_cases(scores, gold, predicted, mwes, tokens):
    found = scores(cupt(gold), cupt(predicted))["global"]
    assert (counts(found["mwe"]), counts(found["token"])) == (mwes, tokens)


def test_rates_categories_and_continuity(scores):
    found = scores(cupt("a=1:VID b=1", "a=1:VID x b=1", "a=1:VID b=1"), cupt("a=1:VID b=1", "a=1:IRV x b=1", "a b"))
    assert found["global"]["mwe"] == {
        "precision": 1,
        "recall": 0.6667,
        "f": 0.8,
        "correct": 2,
        "predicted": 2,
        "gold": 3,
    }
    assert {name: counts(both["mwe"]) for name, both in found["categories"].items()} == {
        "IRV": (0, 1, 0),
        "VID": (1, 1, 3),
    }
    assert [counts(found[kind]["mwe"]) for kind in ("continuous", "discontinuous")] == [(1, 1, 2), (1, 1, 1)]
    assert "seen" not in found


@pytest.mark.parametrize(
    ("sentence", "kinds"),
    [
        ("lo=1:V egin=1", {"seen", "identical"}),
        ("lo=1:V egiten/egin=1", {"seen", "variant"}),
        ("egin=1:V lo=1", {"seen", "variant"}),
        ("lo=1:V asko egin=1", {"seen", "variant"}),
        ("lo/_=1:V egin/_=1", {"seen", "identical"}),
        ("lo=1:V hartu=1", {"unseen"}),
    ],
)
def test_seen_and_unseen(scores, write, sentence, kinds):
    found = scores(cupt(sentence), cupt(sentence), "--train", write("train", cupt("lo=1:V egin=1 lo hartu")))
    assert {kind for kind in ("seen", "unseen", "identical", "variant") if found[kind]["mwe"]["gold"]} == kinds


@pytest.mark.parametrize(
    ("predicted", "message"),
    [
        (cupt("a b"), "gold:4:1: the predicted file ends before this sentence"),
        ("", "gold:1:1: the predicted file ends before this sentence"),
        (cupt("a b", "c", "d"), "pred:6:1: the gold file ends before this sentence"),
        (cupt("a b c", "c"), "pred:1:1: this sentence has 3 words, and 2 in the gold file"),
        (cupt("a x", "c"), "pred:2:3: this word is `b` in gold:2"),
        (cupt("a=VID b", "c"), "pred:1:21: `VID` is not an MWE label"),
        ("1\ta\t_\tID\n2\tb\t_\n", "pred:1:7: `ID` is not an MWE label"),
        ('"<a>"\n\t"a" X\n', "pred:1: no MWE labels are read from the `cg` format"),
    ],
)
def test_files_that_do_not_fit_together(cli, write, predicted, message):
    result = cli("eval", "--gold", write("gold", cupt("a b", "c")), "--pred", write("pred", predicted))
    assert (result.status, result.out) == (2, "")
    assert result.err.startswith(message)


def test_conllu_with_no_label_gives_a_warning(cli, write):
    name = write("a.conllu", cupt("a b").replace("\t*", ""))
    assert "no `Mwe=` label" in cli("eval", "--gold", write("gold", cupt("a=1:V b=1")), "--pred", name).err


def test_a_blind_file_as_gold_gives_a_warning(cli, write):
    result = cli("eval", "--gold", write("gold", cupt("a=_ b=_")), "--pred", write("pred", cupt("a=1:VID b=1")))
    assert result.status == 0 and "the gold file has no MWE" in result.err


@pytest.mark.parametrize("last", [[], ["d"]])
@pytest.mark.parametrize(("to", "place"), [("cupt", "pred:3:"), ("conllu", "pred:3: "), ("parsemetsv", "pred:3: ")])
def test_a_sentence_that_a_run_passed_by_is_named(cli, write, to, place, last):
    gold = cupt("a", "b", *last)
    options = ["-l", write("a.txt", "x y"), "--pass-malformed", "--to", to]
    predicted = cli("run", *options, stdin=gold.replace("1\tb\t", "1\tb ")).out
    status, _, err = cli("eval", "--gold", write("gold", gold), "--pred", write("pred", predicted))
    assert status == 2 and place in err and "`lattice run --pass-malformed`" in err
