"""The statements and actions of `.tagset` files, and the mistakes that one can make in them."""

import pytest

import lattice
from tests.tagsets.texts import conllu, forms, pipeline_of, seen, tree

SENTENCE = conllu("sat:VERB>0>root on:ADP>1>prep mats/mat:NOUN>2>pobj here:ADV>2>advmod")


@pytest.fixture
def converted(write):
    def converted(rules, text):
        lines = ["POS VERB ADP NOUN ADV", "SCHEME mine", "    LABELS @prep n v", *[f"    {rule}" for rule in rules]]
        return seen(pipeline_of(lexicons=[write("a.tagset", "\n".join(lines))]), text)

    return converted


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        (["RELABEL @obl : @prep"], "sat>0>root on>1>obl mats>2>pobj here>2>advmod"),
        (["RELABEL @obl : @prep, with NOUN"], "sat>0>root on>1>obl mats>2>pobj here>2>advmod"),
        (["RELABEL @obl : @prep, without NOUN"], "sat>0>root on>1>prep mats>2>pobj here>2>advmod"),
        (["RELABEL @a : @prep", "RELABEL @b : @a"], "sat>0>root on>1>b mats>2>pobj here>2>advmod"),
        (["RAISE @case : @pobj"], "sat>0>root on>3>case mats>1>prep here>3>advmod"),
        (["RAISE @dep : NOUN"], "sat>3>dep on>3>dep mats>0>root here>3>advmod"),
        (["ATTACH @dep : ADV, up, up"], "sat>0>root on>1>prep mats>2>pobj here>1>dep"),
        (["ATTACH @dep : ADV, left"], "sat>0>root on>1>prep mats>2>pobj here>3>dep"),
        (["ATTACH @dep : ADP, down"], "sat>0>root on>1>prep mats>2>pobj here>2>advmod"),
    ],
)
def test_actions_on_the_tree(converted, rules, expected):
    assert tree(converted(rules, SENTENCE)) == expected


def test_a_word_keeps_a_label_of_the_scheme_beside_its_new_relation(converted):
    assert converted(["RELABEL @obl : @prep"], SENTENCE).words[1].readings[0].tags == ("ADP", "@prep", "@obl")


@pytest.mark.parametrize(
    ("rules", "form", "readings"),
    [
        (["ADD NOUN : n"], "Cats", [("cat", ("n", "pl", "NOUN")), ("cats", ("v",))]),
        (["ADD NOUN : n, right n"], "Cats", [("cat", ("n", "pl")), ("cats", ("v",))]),
        (["ADD NOUN : n, right v"], "Cats", [("cat", ("n", "pl", "NOUN")), ("cats", ("v",))]),
        (["RETAG n NOUN : pl"], "Cats", [("cat", ("NOUN", "pl")), ("cats", ("v",))]),
        (["HIDE : v"], "Cats", [("cat", ("n", "pl"))]),
        (["HIDE : n or v"], "Cats", [("cat", ("n", "pl")), ("cats", ("v",))]),
        (["LEMMA dog : n"], "Cats", [("dog", ("n", "pl")), ("cats", ("v",))]),
        (["LEMMA - : n"], "Cats", [("cats", ("n", "pl")), ("cats", ("v",))]),
        (["LEMMA -ts : v"], "Cats", [("cat", ("n", "pl")), ("ca", ("v",))]),
        (["FORM - : n"], "cat", [("cat", ("n", "pl")), ("cats", ("v",))]),
        (["FORM dogs : n", 'HIDE : v and "<dogs>"'], "dogs", [("cat", ("n", "pl"))]),
        (["GUESS : n", "CHOOSE : n"], "Cats", [("cat", ("n", "pl")), ("cats", ("v",))]),  # there is no tagger
    ],
)
def test_actions_on_a_word(converted, rules, form, readings):
    word = converted(rules, "^Cats/cat<n><pl>/cats<v>$ ^run/run<v>$").words[0]
    assert (word.form, [reading[:2] for reading in word.readings]) == (form, readings)


@pytest.mark.parametrize(
    ("unit", "words", "lemmas"),
    [
        ("darse/dar<v>+se<prn>", "dar se", "dar se"),
        ("dárselo/dar<v>+se<prn>+lo<prn>", "dár se lo", "dar se lo"),
        ("fazê-lo/fazer<v>+o<prn>", "fazê lo", "fazer o"),
        ("gave up/give<v># up", "gave up", "give up"),
        ("gave up/give# up<v>", "gave up", "give up"),
        ("darse cuenta/dar<v>+se<prn># cuenta", "dar se cuenta", "dar se cuenta"),
        ("darse cuenta/dar# cuenta<v>+se<prn>", "dar se cuenta", "dar se cuenta"),
        ("fait appel au/faire<v># appel à+le<n>", "fait appel au le", "faire appel à le"),
        ("por ejemplo/por ejemplo<n>", "por ejemplo", "por ejemplo"),
        ("has to/must<v>", "has to", "has to"),
        ("cerca del/cerca de<n>+el<n>", "cerca d el", "cerca de el"),
        ("del mismo/de<n>+el mismo<n>", "d el mismo", "de el mismo"),
        ("las del/la<n>+de<n>+el<n>", "las d el", "la de el"),
        ("quejarse de/quejar<v>+se<n>+de<n>", "quejar se de", "quejar se de"),
        ("vete/vetar<v>/ver<v>+te<prn>", "vete", "vetar"),
    ],
)
def test_split(converted, unit, words, lemmas):
    sentence = converted(["SPLIT : n or v"], f"^{unit}$")
    assert (forms(sentence), " ".join([word.readings[0].lemma for word in sentence.words])) == (words, lemmas)


def test_a_sentence_with_a_tree_is_not_split(converted):
    assert forms(converted(["SPLIT : VERB"], SENTENCE.replace("sat", "sat down"))) == "sat down on mats here"


def test_a_sentence_with_no_label_of_the_scheme_is_left_alone(converted):
    assert tree(converted(["RELABEL @dep : ADV"], SENTENCE.replace("prep", "obl"))).endswith("here>2>advmod")


def test_a_scheme_that_is_stated_again_gets_more_rules_and_off_takes_all_away(write):
    first = write("a.tagset", "SCHEME mine\n    LABELS @prep\n    RELABEL @a : @prep\n")
    more, off = write("b.tagset", "SCHEME mine\n    RELABEL @b : @a\n"), write("c.tagset", "OFF mine\n")
    assert "on>1>b" in tree(seen(pipeline_of(lexicons=[first, more]), SENTENCE))
    assert "on>1>prep" in tree(seen(pipeline_of(lexicons=[first, more, off]), SENTENCE))


OPENING = "SCHEME s\n    LABELS x\n"
MISTAKES = [
    ("RELATION @obj\n", 1, "Did you mean `RELATIONS`?"),
    ("POS\n", 1, "Expected a name"),
    ("RELATIONS obj\n", 1, "Write `@obj`"),
    ("SCHEME s\n    ADD a : b\n", 1, "has no labels"),
    (OPENING + "ADD a : b\n", 3, "The lines of a scheme are indented"),
    (OPENING + "    RELABLE @a : b\n", 3, "Did you mean `RELABEL`?"),
    (OPENING + "    RELABEL a : b\n", 3, "a relation starts with `@`"),
    (OPENING + "    RETAG a : b\n", 3, "too few names"),
    (OPENING + "    HIDE a : b\n", 3, "too many names"),
    (OPENING + "    ADD @a : b\n", 3, "Use RELABEL"),
    (OPENING + "    ADD a : b, sideways\n", 3, "Expected a step"),
    (OPENING + "    ADD a :\n", 3, "a condition"),
    (OPENING + '    ADD a : b, up "(("r\n', 3, "regular expression"),
    (OPENING + "OFF t\n", 3, "there is no scheme `t`"),
    ("INCLUDE du.tagset\n", 1, "Did you mean `ud.tagset`?"),
    ("INCLUDE ud-tags.mwe\n", 1, "is not a tagset"),
]


@pytest.mark.parametrize(("text", "line", "said"), MISTAKES)
def test_a_mistake_is_reported_with_its_line(cli, write, text, line, said):
    with pytest.raises(lattice.LatticeError) as caught:
        lattice.load(lexicons=[write("a.tagset", text)])
    assert str(caught.value).startswith(f"a.tagset:{line}:") and said in str(caught.value)
    checked = cli("check", "-l", write("a.txt", "a b"), "-l", "a.tagset")
    assert checked.status == 1 and f"a.tagset:{line}:" in checked.out


def test_check_goes_on_after_a_mistake(cli, write):
    found = cli("check", "-l", write("a.txt", "a b"), "-l", write("a.tagset", "PSO NOUN\nRELATIONS obj\n")).out
    assert "a.tagset:1:" in found and "a.tagset:2:" in found
