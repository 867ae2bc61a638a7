"""The English pack. The phrases are the Fips paper's or model-written, and the analyses are model-written."""

import pytest

import lattice
from tests.packs.notation import cases, reader

# Each part of speech with its words, as form or form/lemma. The input has no features.
VOCABULARY = {
    "VERB": """break broke/break broken/break come ensure get give gave/give guaranteed/guarantee kicked/kick let look
        make made/make seems/seem sexed/sex spent/spend take took/take taken/take tried/try""",
    "NOUN": """account bag bucket buckets/bucket cable car cat challenge decision door fact foot frog leg legs/leg light
        jaunt money place record rock roll shower throat traffic wage walk word""",
    "AUX": "be been/be did/do have is/be was/be would",
    "PRON": "I it she something that",
    "DET": "a the which",
    "ADJ": "big hard large long minimum new unclear",
    "ADP": "by from in into of off out up",
    "ADV": "how then well where",
    "PART": "n't/not to",
    "CCONJ": "and 'n",
    "SCONJ": "though",
    "PROPN": "Paul",
    "X": "per se",
    "PUNCT": ",",
}
words_of = reader(VOCABULARY)

# A sentence, each word as form>head>relation, and its expressions, each with the numbers of its words.
# These have the same answer with no tree.
BY_ORDER = [
    ("break>0>root a>3>det leg>1>obj", {"break a leg": (1, 2, 3)}),
    ("a>2>det frog>0>root in>5>case the>5>det throat>2>nmod", {"a frog in the throat": (1, 2, 3, 4, 5)}),
    ("per>0>root se>1>fixed", {"per se": (1, 2)}),
    ("by>0>root and>3>cc large>1>conj", {"by and large": (1, 2, 3)}),
    ("rock>0>root 'n>3>cc roll>1>conj", {"rock 'n' roll": (1, 2, 3)}),
    ("traffic>2>compound light>0>root", {"traffic light": (1, 2)}),
    ("cable>2>compound car>0>root", {"cable car": (1, 2)}),
    ("look>0>root it>1>obj up>1>compound:prt", {"look up": (1, 3)}),
    ("take>0>root off>1>compound:prt", {"take off": (1, 2)}),
    ("give>0>root up>1>compound:prt", {"give up": (1, 2)}),
    ("minimum>2>amod wage>0>root", {"minimum wage": (1, 2)}),
    (
        "guaranteed>3>amod minimum>3>amod wage>0>root",
        {"guaranteed minimum wage": (1, 2, 3), "minimum wage": (2, 3)},
    ),
    ("get>0>root a>3>det foot>1>obj in>6>case the>6>det door>1>obl", {"get a foot in the door": (1, 2, 3, 4, 5, 6)}),
    (
        "Paul>2>nsubj took>0>root up>2>compound:prt a>6>det new>6>amod challenge>2>obj",
        {"take up challenge": (2, 3, 6), "take up": (2, 3)},
    ),
    ("make>0>root a>3>det decision>1>obj", {"make decision": (1, 3)}),
    ("the>2>det decision>4>nsubj:pass was>4>aux:pass made>0>root", {"make decision": (2, 4)}),
    (
        "let>0>root the>3>det cat>1>obj out>1>compound:prt of>7>case the>7>det bag>1>obl",
        {"let the cat out of the bag": (1, 2, 3, 4, 5, 6, 7), "let out": (1, 4)},
    ),
    ("take>0>root something>1>obj into>4>case account>1>obl", {"take into account": (1, 3, 4)}),
    (
        "take>0>root the>3>det fact>1>obj that>8>mark I>8>nsubj did>8>aux n't>8>advmod give>3>acl up>8>compound:prt "
        "into>11>case account>1>obl",
        {"take into account": (1, 10, 11), "the fact that": (2, 3, 4), "give up": (8, 9)},
    ),
    ("the>2>det record>0>root that>5>obj she>5>nsubj broke>2>acl:relcl", {"break record": (2, 5)}),
    ("she>2>nsubj kicked>0>root the>4>det bucket>2>obj", {"kick the bucket": (2, 3, 4)}),
    # Frozenness: no modifier, and singular only.
    ("she>2>nsubj kicked>0>root the>5>det big>5>amod bucket>2>obj", {}),
    ("she>2>nsubj kicked>0>root the>4>det buckets>2>obj", {}),
    ("she>2>nsubj took>0>root the>4>det place>2>obj", {}),
]

BY_TREE = [
    ("look>0>root up>1>compound:prt the>4>det word>1>obj", {"look up": (1, 2)}),
    (
        "take>0>root a>3>det walk>1>obj and>8>cc then>8>advmod a>8>det long>8>amod shower>3>conj",
        {"take walk": (1, 3), "take shower": (1, 8)},
    ),
    (
        "though>20>mark where>6>obl the>4>det money>6>nsubj would>6>aux come>20>csubj from>2>case ,>12>punct "
        "and>12>cc how>12>advmod to>12>mark ensure>6>conj that>18>mark it>18>nsubj:pass would>18>aux be>18>aux:pass "
        "well>18>advmod spent>12>ccomp is>20>cop unclear>0>root",
        {"spend money": (4, 18)},
    ),
    ("the>2>det record>0>root she>4>nsubj tried>2>acl:relcl to>6>mark break>4>xcomp", {"break record": (2, 6)}),
    # Productive entries.
    ("she>2>nsubj took>0>root a>4>det jaunt>2>obj", {"take jaunt": (2, 4)}),
    ("she>2>nsubj sexed>0>root it>2>obj up>2>compound:prt", {"sex up": (2, 4)}),
    # A question.
    ("which>2>det decision>5>obj did>5>aux she>5>nsubj make>0>root", {"make decision": (2, 5)}),
    # Control.
    (
        "the>2>det decision>3>nsubj seems>0>root to>7>mark have>7>aux been>7>aux:pass made>3>xcomp",
        {"make decision": (2, 7)},
    ),
    ("the>2>det record>4>nsubj is>4>cop hard>0>root to>6>mark break>4>xcomp", {"break record": (2, 6)}),
    # Frozenness: no passive.
    ("the>2>det bucket>4>nsubj:pass was>4>aux:pass kicked>0>root", {}),
    ("a>2>det leg>4>nsubj:pass was>4>aux:pass broken>0>root", {}),
]

# Plain text, with the words and the category of one expression in it.
FOUND = [
    ("You are pulling my leg.", "pulling my leg", "VID"),
    ("She looks after her father.", "looks after", "IAV"),
    ("We look forward to the trip.", "look forward to", "IAV"),
    ("I can't stand the noise.", "can't stand", "VID"),
    ("Call me as soon as you land.", "as soon as", "ConjID"),
    ("She left on a whim.", "on a whim", "AdvID"),
    ("A barking dog never bites.", "A barking dog never bites", "VID"),
    ("I met Ada Brook there.", "Ada Brook", "NAME"),
    ("The boy burst into tears.", "burst into tears", "COLL"),
]

# The words of an idiom, with a sentence in which they are figurative and one in which they are literal.
USES = [
    ("kicked the bucket", "My grandfather kicked the bucket last year.", "He kicked the bucket across the yard."),
    ("spilled the beans", "She spilled the beans about the party.", "She spilled the beans all over the floor."),
    ("broke the ice", "His joke broke the ice.", "The fisherman broke the ice with an axe."),
    ("piece of cake", "The exam was a piece of cake.", "She ate a piece of cake with a fork."),
    ("red tape", "The plan is stuck in red tape.", "He sealed the parcel with red tape."),
    ("rocked the boat", "Her report rocked the boat.", "A wave rocked the boat and we lost an oar."),
]


@pytest.fixture(scope="module")
def pack():
    return lattice.load("en")


@pytest.mark.parametrize(("sentence", "expected", "version"), cases(BY_ORDER, BY_TREE))
def test_the_expressions_of_a_sentence(pack, sentence, expected, version):
    found = pack.run_words(words_of(sentence, version)).mwes
    assert {mwe.lemma: tuple(position + 1 for position in mwe.positions) for mwe in found} == expected


def categories_in(text):
    return {text[mwe.start : mwe.end]: mwe.category for mwe in lattice.find(text, lang="en")}


@pytest.mark.parametrize(("text", "words", "category"), FOUND)
def test_an_expression_of_plain_text(text, words, category):
    assert categories_in(text).get(words) == category


@pytest.mark.parametrize(("words", "figurative", "literal"), USES)
def test_an_idiom_is_found_unless_it_is_meant_literally(words, figurative, literal):
    assert any(words in found for found in categories_in(figurative))
    assert not any(words in found for found in categories_in(literal))


def test_cupt_has_only_what_parseme_marks(cli, tmp_path):
    sentence = "Paul>2>nsubj took>0>root up>2>compound:prt a>5>det challenge>2>obj"
    path = tmp_path / "text.conllu"
    path.write_text(lattice.load().run_words(words_of(sentence, "v2")).write("conllu"), "utf-8")
    written = cli("run", "--lang", "en", "--to", "cupt", path).out
    rows = [line.split("\t") for line in written.splitlines() if "\t" in line]
    assert [row[-1] for row in rows] == ["*", "1:VPC.full", "1", "*", "*"]
