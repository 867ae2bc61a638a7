"""The rules that all packs share, which can have no examples in one language. The sentences are model-written."""

import re

import pytest

import lattice
from tests.packs.notation import reader

words_of = reader(
    {
        "VERB": "backed/back",
        "NOUN": "backs/back horse sale sellers/seller",
        "ADJ": "old wrong",
        "DET": "the",
        "ADP": "as of",
        "X": "opposed",
    }
)
HORSE = "back the wrong horse"

# A rule, an expression with a sentence in which the rule acts on it, and one with a sentence in which it does not.
# A sentence is plain text, or has each word as form>head>relation.
PLAIN = (HORSE, "She backed the wrong horse.")
INSERTED = (HORSE, "She backed the wrong old horse.")
PAIR = ("pull teeth", "It was like pulling teeth.")
CASES = [
    ("listed-idiom", PLAIN, ("on a whim", "She left on a whim.")),
    ("listed-expression", ("on a whim", "She left on a whim."), PLAIN),
    ("word-list", ("abdominal breathing", "Try abdominal breathing."), PLAIN),
    ("doubtful-entry", ("have a prayer", "They don't have a prayer."), PLAIN),
    ("three-words", ("on a whim", "She left on a whim."), PAIR),
    ("four-words", PLAIN, ("on a whim", "She left on a whim.")),
    ("whole-proverb", ("a barking dog never bites", "A barking dog never bites."), PLAIN),
    ("inserted-word", INSERTED, PLAIN),
    ("inserted-words", (HORSE, "She backed the wrong big old horse."), INSERTED),
    ("altered-word", (HORSE, "She backed the wrong horses."), PLAIN),
    ("literal-departure", ("bend the knee", "She bent the old knee."), INSERTED),
    ("parted-pair", ("pull teeth", "He pulled old teeth."), INSERTED),
    ("clause-between", (HORSE, "She backed, the wrong horse won."), INSERTED),
    ("verb-between", (HORSE, "She backed selling the wrong horse."), INSERTED),
    (
        "unjoined-words",
        (HORSE, "backed>0>root sellers>1>obj of>6>case the>6>det wrong>6>amod horse>7>nmod:poss sale>2>nmod"),
        (HORSE, "backed>0>root the>5>det wrong>5>amod old>5>amod horse>1>obj"),
    ),
    ("noun-for-verb", (HORSE, "backs>0>root the>4>det wrong>4>amod horse>1>appos"), PLAIN),
    ("name", ("Ada Brook", "I met Ada Brook there."), PLAIN),
    ("fixed-words", ("as opposed", "as>3>case opposed>1>fixed horse>0>root"), PLAIN),
]


@pytest.fixture(scope="module")
def pack():
    return lattice.load("en")


def rules_on(pack, expression, sentence):
    """Return the words of the reasons for an expression, among which are the names of the rules that acted on it."""
    if ">" in sentence:
        analysis = pack.run_words(words_of(sentence, "v2"))
    else:
        (analysis,) = pack.run_text(sentence, format="text")
    reasons = [mwe.reason for mwe in analysis.candidates if mwe.lemma == expression]
    assert reasons, f"`{expression}` is not proposed in: {sentence}"
    return re.findall(r"[\w-]+", " ".join(reasons))


@pytest.mark.parametrize(("rule", "with_it", "without_it"), CASES, ids=[case[0] for case in CASES])
def test_a_rule_acts_on_one_sentence_and_not_on_another(pack, rule, with_it, without_it):
    assert rule in rules_on(pack, *with_it)
    assert rule not in rules_on(pack, *without_it)


def test_every_shared_rule_has_a_case(root):
    names = re.findall(r"^[A-Z]+:(\S+)", (root / "rules/lists.cg3").read_text("utf-8"), re.MULTILINE)
    assert sorted(names) == sorted(case[0] for case in CASES)
