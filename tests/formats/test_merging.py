"""`--merge`: a contiguous MWE as one token."""

import json
import subprocess

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lattice

LEXICON = """CLASS fixed : , pos ADP
    ambiguous in order : ~
CLASS verb : , category LVC, pos VERB, inflects last
    ambiguous 1?2 : %, %
à cause de : fixed
à le lieu de : fixed
de abord : fixed, pos ADV, tags <apertium:adv>
lo egin : verb
beldur izan : verb, parse apart
PATTERN day : category DATE, inflects last
    may /[0-9]+/ an
hala ere :
    ambiguous 12 : -, -
"""


def table(*rows):
    """A row is `id form lemma upos feats head deprel deps misc`, with `~` for a space."""
    cells = [(row.split() + ["_"] * 9)[:9] for row in rows]
    return "".join("\t".join([*row[:4], "_", *row[4:]]).replace("~", " ") + "\n" for row in cells) + "\n"


@pytest.fixture
def merge(cli, write):
    def merge(text, *options):
        result = cli("run", "-l", write("l.mwe", LEXICON), "--merge", *options, stdin=text)
        assert result.status == 0, result.err
        return result.out

    return merge


CASES = {
    "heads, features and MISC": (
        [
            "1 Ez ez PART _ 2 neg 2:neg",
            "2 lorik lo NOUN Case=Par 3 obj 3:obj A=1",
            "3 eginez egin AUX Asp=P 0 root 0:root A=2|SpaceAfter=No",
            "4 . . PUNCT _ 3 punct 3:punct",
        ],
        [
            "1 Ez ez PART _ 2 neg 2:neg",
            "2 lorik~eginez lo~egin VERB Asp=P 0 root 0:root A=1,2|SpaceAfter=No|Mwe=1:LVC|MweLemma=lo~egin",
            "3 . . PUNCT _ 2 punct 2:punct",
        ],
    ),
    "an elision": (
        ["1 d' de ADP _ 2 case _ SpaceAfter=No", "2 abord abord NOUN Number=Sing 0 root"],
        ["1 d'abord de~abord ADV _ 0 root _ Mwe=1:MWE|MweLemma=de~abord"],
    ),
    "a range that reaches out, which could hold no space": (
        [
            "1-2 au",
            "1 à à ADP _ 3 case",
            "2 le le DET _ 3 det",
            "3 lieu lieu NOUN _ 6 case",
            "4-5 du",
            "4 de de ADP _ 6 case",
            "5 le le DET _ 6 det",
            "6 vin vin NOUN _ 0 root",
        ],
        [
            "1-2 au",
            "1 à à ADP _ 3 case _ Mwe=1:MWE|MweLemma=à~le~lieu~de",
            "2 le le DET _ 3 det _ Mwe=1",
            "3 lieu lieu NOUN _ 6 case _ Mwe=1",
            "4-5 du",
            "4 de de ADP _ 6 case _ Mwe=1",
            "5 le le DET _ 6 det",
            "6 vin vin NOUN _ 0 root",
        ],
    ),
    "a range inside": (
        ["1-2 au", "1 à à ADP _ 3 case", "2 le le DET _ 3 det", "3 lieu lieu NOUN _ 0 root", "4 de de ADP _ 3 case"],
        ["1 au~lieu~de à~le~lieu~de ADP _ 0 root _ Mwe=1:MWE|MweLemma=à~le~lieu~de"],
    ),
    "enhanced links, which stay sorted": (
        [
            "1 a a X _ 4 dep 4:dep",
            "2 hala hala ADV _ 4 advmod 4:advmod",
            "3 ere ere ADV _ 2 dep 1:dep|2:dep",
            "4 b b X _ 0 root 0:root",
        ],
        [
            "1 a a X _ 3 dep 3:dep",
            "2 hala~ere hala~ere ADV _ 3 advmod 1:dep|3:advmod Mwe=1:MWE|MweLemma=hala~ere",
            "3 b b X _ 0 root 0:root",
        ],
    ),
    "a part of speech that the relation allows": (
        ["1 hala hala NOUN Case=Abs 3 advmod", "2 ere ere ADP _ 1 fixed", "3 b b X _ 0 root"],
        ["1 hala~ere hala~ere ADV _ 2 advmod _ MergedFeats=Case:Abs|Mwe=1:MWE|MweLemma=hala~ere", "2 b b X _ 0 root"],
    ),
    "an empty node": (
        ["1 hala hala ADV _ 0 root 0:root", "1.1 da izan AUX _ _ _ 2:cop", "2 ere ere CCONJ _ 1 fixed 1:fixed|1.1:x"],
        ["1 hala~ere hala~ere ADV _ 0 root 0:root|1.1:x Mwe=1:MWE|MweLemma=hala~ere", "1.1 da izan AUX _ _ _ 1:cop"],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_conllu(merge, name):
    assert merge("# sent_id = 1\n" + table(*CASES[name][0])) == "# sent_id = 1\n" + table(*CASES[name][1])


@pytest.mark.parametrize("words", ["beldur izan", "lo asko egin"])
def test_an_entry_that_says_so_and_a_split_mwe_stay_in_parts(cli, merge, words):
    text = table(*[f"{number} {word} {word} X" for number, word in enumerate(words.split(), 1)])
    assert merge(text) == cli("run", "-l", "l.mwe", stdin=text).out != text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("^Lo/lo<n>$  ^egiteko/egin<vblex>+ko<post>$^./.<sent>$", "^Lo egiteko/lo egin<vblex>+ko<post>$^./.<sent>$"),
        ("[<b>]^lo/lo<n>$[<\\/b> ]^egin/egin<vblex>$ ^a/a<n>$", "[<b>]^lo egin/lo egin<vblex>$[<\\/b> ] ^a/a<n>$"),
        ("[[t:b:1]]^lo/lo<n>$ [[t:i:2]]^egin/egin<vblex>$", "[[t:b:1; t:i:2]]^lo egin/lo egin<vblex>$"),
        ("^de/de<pr>$ ^abord/abord<n>$", "^de abord/de abord<adv>$"),
        ("^may/may<n>$ ^26an/26<num>+an<post>$", "^may 26an/may 26<num>+an<post>$"),
        ("^lo<n>$ ^egin<vblex>$", "^lo egin<vblex>$"),
        ("^hala/hala<adv>/hala<n>$ ^ere/ere<cnj>$", "^hala ere/hala ere<adv>$"),
        ("^beldur/beldur<n>$ ^da/izan<vbsint>$", "^beldur/beldur<n>$ ^da/izan<vbsint>$"),
    ],
)
def test_apertium(merge, text, expected):
    assert merge(text) == expected


LIST = "bord de\nle pain\nlook after\nred tape\nbaked beans\npomme de terre\ntake easy\nau lieu de\nhuman rights\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("^bord/bord<n><m>$ ^du/de<pr>+le<det>$", "^bord du/bord de<n><m>+le<det>$"),
        ("^bords/bord<n><pl>$ ^des/de<pr>+le<det><pl>$", "^bords des/bord de<n><pl>+le<det><pl>$"),
        ("^au/à<pr>+le<det>$ ^lieu/lieu<n>$ ^du/de<pr>+le<det>$", "^au lieu du/au lieu de<pr>+le<det>$"),
        ("^takeit/take<vblex><imp>+it<prn>$ ^easy/easy<adj>$", "^takeit easy/take easy<vblex><imp>+it<prn>$"),
        ("^red/red<adj><#7→8>$ ^tape/tape<n><#8→0>$ ^a/a<x><#9→8>$", "^red tape/red tape<n><#7→0>$ ^a/a<x><#9→7>$"),
        ("^looked/look<vblex><past>$ ^after/after<pr>$", "^looked after/look after<vblex><past>$"),
        ("^look/look<vblex><inf>$ ^after/after<pr>$", "^look after/look after<vblex><inf>$"),
        ("^red/red<adj><sint>$ ^tapes/tape<n><pl>$", "^red tapes/red tape<n><pl>$"),
        ("^Red/red<adj><sint>$ ^tape/tape<n><sg>$", "^Red tape/red tape<n><sg>$"),
        ("^red/red<q>$ ^tapes/tape<r><s>$", "^red tapes/red tape<r><s>$"),
        ("^baked/bake<vblex><pp>$ ^beans/bean<n><pl>$", "^baked beans/baked beans<n><pl>$"),
        ("^human/human<n><sg>$ ^rights/right<n><pl>$", "^human rights/human rights<n><pl>$"),
        ("^pomme/pomme<n><f><sg>$ ^de/de<pr>$ ^terre/terre<n><x>$", "^pomme de terre/pomme de terre<n><f><sg>$"),
    ],
)
@pytest.mark.parametrize("grammar", [None, "SUBREADINGS = LTR ;"])
def test_a_listed_expression_has_the_tags_of_its_inflected_word_and_every_part(cli, write, text, expected, grammar):
    options = ["-g", write("a.cg3", grammar)] if grammar else []
    assert cli("run", "-l", write("a.txt", LIST), *options, "--merge", stdin=text) == (0, expected, "")


@pytest.mark.parametrize(
    ("text", "to", "expected"),
    [
        (
            table("1 looked look VERB Tense=Past", "2 after after ADP"),
            "conllu",
            "\tlooked after\tlook after\tVERB\t_\tTense=Past\t",
        ),
        (
            table("1 red red ADJ Degree=Pos 2 amod", "2 tapes tape NOUN Number=Plur 0 root"),
            "cupt",
            "\tred tapes\tred tape\tNOUN\t_\tNumber=Plur\t0\troot\t",
        ),
        ('"<red>"\n\t"red" A\n"<tapes>"\n\t"tape" N Pl\n', "cg", '"<red tapes>"\n\t"red tape" MWE N Pl <mwe>'),
        ('"<bord>"\n\t"bord" n\n"<du>"\n\t"de" pr\n\t\t"le" det\n', "cg", '\t\t"bord de" n\n\t\t\t"le" det\n'),
        ("^bord/bord<n>$ ^du/de<pr>+le<det>$", "conllu", "\tbord du\tbord de\tn\t+le.det\t"),
        ("^bord/bord<n>$ ^du/de<pr>+le<det>$", "jsonl", '"sub": {"lemma": "le", "tags": ["det"]}'),
    ],
)
def test_no_format_loses_a_tag_or_a_part_of_the_token(cli, write, text, to, expected):
    assert expected in cli("run", "-l", write("a.txt", LIST), "--merge", "--to", to, stdin=text).out


@pytest.mark.parametrize(
    "rows",
    [
        ["1 hala hala ADV _ 0 root", "2 ere ere ADV _ 1 fixed", "3 x x ADV _ 1 fixed"],
        ["1 hala hala AUX _ 3 aux", "2 ere ere AUX _ 3 aux", "3 x x VERB _ 0 root"],
        ["1 x x NOUN _ 2 obj", "2 hala hala VERB _ 0 root", "3 ere ere VERB _ 2 xcomp", "4 y y NOUN _ 3 obj"],
    ],
    ids=["part of a fixed expression", "auxiliaries", "two objects"],
)
def test_an_mwe_stays_in_parts_where_ud_would_refuse_the_tree(cli, merge, rows):
    assert merge(table(*rows)) == cli("run", "-l", "l.mwe", stdin=table(*rows)).out != table(*rows)


def test_the_other_formats(merge, write):
    text = table("1 lo lo NOUN _ 2 obj", "2 egin egin VERB _ 0 root", "3 du ukan AUX _ 2 aux")
    record = json.loads(merge(text, "--to", "jsonl"))
    assert [(word["form"], word["head"]) for word in record["words"]] == [("lo egin", -1), ("du", 0)]
    assert record["mwes"][0]["positions"] == [0]
    assert merge("1\tlo\t_\t_\n2\tegin\tnsp\t_\n3\t.\t_\t_\n\n").endswith("1\tlo egin\tnsp\t1:LVC\n2\t.\t_\t_\n\n")
    stream = merge('"<lo>"\n\t"lo" N #1->2\n"<egin>"\n\t"egin" V #2->0\n"<du>"\n\t"ukan" A #3->2\n')
    assert stream.startswith('"<lo egin>"\n\t"lo egin" LVC VERB V ') and stream.endswith('"<du>"\n\t"ukan" A #2->1\n')
    (analysis,) = lattice.load(lexicons=["l.mwe"]).run_text(text)
    assert (analysis.write("conllu", merge=True), len(analysis.words)) == (merge(text), 3)


def test_it_does_not_go_with_a_lattice(cli):
    assert "rewrites the best path" in cli("run", "--merge", "--keep-ambiguous", stdin="^a/a<n>$").err


def surface(sentence):
    text, hidden = "", 0
    for token in sentence:
        first, last = (token["id"],) * 2 if isinstance(token["id"], int) else token["id"][::2]
        if first > hidden:
            text, hidden = text + token["form"] + " " * ((token["misc"] or {}).get("SpaceAfter") != "No"), last
    return text


def assert_valid(before, after):
    words = after.filter(id=lambda number: isinstance(number, int))
    assert [word["id"] for word in words] == list(range(1, len(words) + 1))
    assert len(after.filter(head=0)) == 1 and len(after.to_tree().serialize().strip().split("\n")) >= len(words)
    assert all(0 <= word["head"] <= len(words) and word["head"] != word["id"] for word in words)
    ranges = [token["id"] for token in after if not isinstance(token["id"], int)]
    assert all(first < last <= len(words) for first, _, last in ranges)
    assert all(one[2] < other[0] for one, other in zip(ranges, ranges[1:], strict=False))
    assert surface(after) == surface(before)


@st.composite
def trees(draw):
    words = " ".join(draw(st.lists(st.sampled_from(["à cause de", "de abord", "lo egin", "x"]), min_size=1))).split()
    order, rows, left = draw(st.permutations(range(1, len(words) + 1))), [], 0
    for number, word in enumerate(words, 1):
        if not left and number < len(words) and draw(st.booleans()):
            left = draw(st.integers(2, min(4, len(words) + 1 - number)))
            rows.append(
                f"{number}-{number + left - 1} R{number} _ _ _ _ _ _ {draw(st.sampled_from(['_', 'SpaceAfter=No']))}"
            )
        head = draw(st.sampled_from(order[: order.index(number)] or [0]))
        rows.append(
            f"{number} {word} {word} X _ {head} dep _ {'_' if left else draw(st.sampled_from(['_', 'SpaceAfter=No']))}"
        )
        left = max(left - 1, 0)
    return table(*rows)


@pytest.fixture(scope="module")
def pack(tmp_path_factory):
    (path := tmp_path_factory.mktemp("merging") / "l.mwe").write_text(LEXICON, "utf-8")
    return lattice.load(lexicons=[path])


@given(trees())
def test_the_tree_the_ranges_and_the_text_stay_valid(pack, text):
    (analysis,) = pack.run_text(text)
    (after,) = conllu.parse(analysis.write("conllu", merge=True))
    assert_valid(conllu.parse(text)[0], after)
    inner = {n for token in conllu.parse(text)[0] if isinstance(token["id"], tuple) for n in range(*token["id"][::2])}
    whole = [m for m in analysis.mwes if inner.isdisjoint([m.positions[0], m.positions[-1] + 1])]
    assert len(after.filter(upos="_")) == sum(" " not in token["form"] for token in after.filter(upos="_"))
    assert len(after) - len(after.filter(upos="_")) == len(analysis.words) - sum(len(m.positions) - 1 for m in whole)


def test_a_treebank_stays_valid(cli, shared):
    path = shared / "ud/pt_bosque-ud-dev.conllu"
    before, after = conllu.parse(path.read_text("utf-8")), conllu.parse(cli("run", "--lang", "pt", "--merge", path).out)
    for pair in zip(before, after, strict=True):
        assert_valid(*pair)
    assert sum(map(len, after)) < sum(map(len, before)) - 100


def test_apertium_translates_the_merged_stream(cli, peer):
    def piped(text, *command):
        return subprocess.run(
            [peer(command[0]), *command[1:]], input=text, capture_output=True, text=True, check=True
        ).stdout

    folder = peer("/usr/share/apertium/apertium-eu-es")
    analysed = piped("Hala ere, bat egin dute.", "lt-proc", "-w", f"{folder}/eu-es.automorf.bin")
    ready = piped(cli("run", "--lang", "eu", "--merge", stdin=analysed).out, "apertium-pretransfer", "-n")
    assert "mwe" not in ready and "^bat egin<vblex><pp>$" in ready
    assert "/sin embargo<" in piped(ready, "lt-proc", "-b", f"{folder}/eu-es.autobil.bin").lower()
