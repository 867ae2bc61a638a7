import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.model.sentence import Reading, stacked
from lattice.text.errors import LatticeError, Place
from lattice.tools.testing.notation import gloss, glosses, plain_text, tokens

HERE = Place("g.cg3", 1, 4)


def shown(token):
    readings = ["+".join(f"{level.lemma}<{'><'.join(level.tags)}>" for level in r.levels()) for r in token.readings]
    text = "/".join([token.form, *readings]) + ("" if token.head is None else f"→{token.head}")
    return f"[{text}]" if token.marked else text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("He [took] it [off].", "He|[took]|it|[off]|."),
        ("[a b], (c)?! «d»...", "[a]|[b]|,|(|c|)|?|!|«|d|»|..."),
        ("Off:adv took/take:v,past", "Off/off<adv>|took/take<v><past>"),
        ("book:n/:v saw/see/saw:n.", "book/book<n>/book<v>|saw/see<>/saw<n>|."),
        ("etxeak/etxe:n+a:det,pl", "etxeak/etxe<n>+a<det><pl>"),
        ("it:@nmod:poss,@+FAUXV,DEF=+>2 x:v>0", "it/it<@nmod:poss><@+FAUXV><DEF=+>→2|x/x<v>→0"),
        ("[da:Person[abs]=3]", "[da/da<Person[abs]=3>]"),
        (r"a\ priori:adv 12\:30 and\/or \[ etc\.", "a priori/a priori<adv>|12:30|and/or|[|etc."),
        (",:cm .:sent ::sent (:lpar ./. : /", ",/,<cm>|./.<sent>|:/:<sent>|(/(<lpar>|./.<>|:|/"),
        ("so: a>b 12:30 1/2.", "so|:|a>b|12:30|1/2|."),
    ],
)
def test_words(text, words):
    assert "|".join(map(shown, tokens(text, HERE))) == words


def test_an_analyser_gets_the_text_as_it_was_spaced():
    assert plain_text(tokens("[Ez]  du/ukan:v>1, (bai).", HERE)) == "Ez du, (bai)."


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("a [b c", 6, "this `[` is not closed"),
        ("a b]", 7, "did not expect `]` here"),
        ("[a [b]]", 7, "did not expect `[` here"),
        ("a []", 7, "did not expect `]` here"),
        ("[took]/take", 10, "this analysis follows a bracket"),
        ("a b/", 6, "no analysis follows this `/`"),
        ("a>3 b", 4, "the head of `a` is word 3, and there are only 2"),
        ("a\\", 5, "did not expect `\\` here"),
    ],
)
def test_faults(text, column, message):
    with pytest.raises(LatticeError) as caught:
        tokens(text, HERE)
    assert (caught.value.column, caught.value.message) == (column, message)


names = st.text("aB1 /:+,>[]\\.é", min_size=1, max_size=4)
levels = st.builds(lambda lemma, tags: Reading(lemma, tags), names, st.lists(names, max_size=2).map(tuple))


@given(names, st.lists(st.lists(levels, min_size=1, max_size=3).map(stacked), min_size=1, max_size=3))
def test_any_analysis_reads_back_from_its_gloss(form, readings):
    (token,) = glosses(gloss(form, readings), HERE)
    assert (token.form, list(token.readings)) == (form, readings)


@given(st.text("ab1 /:+,>[]\\.(=", max_size=12))
def test_any_line_is_read_or_refused(text):
    try:
        assert all(token.form for token in tokens(text, HERE))
    except LatticeError as error:
        assert error.line == 1
