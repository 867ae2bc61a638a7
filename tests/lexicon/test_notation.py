"""Lines that are typed as dictionaries print them; see docs/lists.md."""

from functools import cache

import pytest

from lattice.lexicon.expand import Lexicon
from lattice.pack.files import read_files
from lattice.pack.paths import shipped_languages
from lattice.text.documents import Document
from lattice.text.errors import LatticeError, LatticeWarning
from tests.lexicon.texts import parsed, proposed

CLASSES = """\
CLASS printed : , notation dictionary, category VID, inflects 1
    ambiguous first anywhere within 3 : ~
CLASS fixed : , notation dictionary, category AdvID
    ambiguous in order : -
CLASS any length :
    ambiguous in order : ~
CLASS pair :
    ambiguous 12 : ~, ~
"""


def lexicon_of(lines, statements="", name="a.txt"):
    return Lexicon([Document("classes.mwe", CLASSES + statements), Document(name, lines + "\n")])


def found(lexicon, text):
    """Return the words of each match, and those that the text has in brackets."""
    sentence, marked = parsed(text)
    return sorted({mwe.positions for mwe in proposed(lexicon, sentence)}), [marked] if marked else []


def variants(lexicon):
    """Each has its components' lemmas, with `_N` for a free place of so many words, and `~` before a clitic."""
    return {
        " ".join([f"_{c.free} " * bool(c.free) + "~" * c.is_clitic + c.lemmas[0] for c in entry.components])
        for entry in lexicon.entries
    }


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("give (sb) a hand", {"give _5 a hand", "give a hand"}),
        ("yes (of course) sir", {"yes of course sir", "yes sir"}),
        ("close eye(s)", {"close eye", "close eyes"}),
        ("hit the sack/hay", {"hit the sack", "hit the hay"}),
        ("open 24/7", {"open 24/7"}),
        ("as ... as", {"as _5 as"}),
        ("as…as", {"as _5 as"}),
        ("take sth into account", {"take _5 into account"}),
        ("give up sth", {"give up"}),
        ("make something up", {"make _5 up", "make something up"}),
        ("something else again", {"something else again"}),
        ("easy come, easy go", {"easy come _1 easy go"}),
        ("good grief!", {"good grief"}),
        ("¿qué tal?", {"qué tal"}),
        ("haste makes waste.", {"haste makes waste.", "haste makes waste"}),
        ("and so etc.", {"and so etc."}),
        ("to give in", {"to give in", "give in"}),
        ("to the point", {"to the point"}),
        ("come to pass", {"come to pass"}),
        ("it’s over", {"it's over"}),
        (r"a and\/or b", {"a and/or b"}),
        (r"a \(b\) c", {"a (b) c"}),
        (r"make \something up", {"make something up"}),
        ("well-known", {"well-known"}),
    ],
)
def test_a_line_stands_for_its_variants(line, expected):
    lexicon = lexicon_of(f"CLASS fixed\n{line}")
    assert variants(lexicon) == expected
    assert {name for entry in lexicon.entries for name in entry.names} == {line}


PLACEHOLDERS = [
    *["sb", "sth", "someone", "somebody", "something", "s.o."],
    *["jd.", "jdm.", "jdn.", "jds.", "jmdm.", "etw.", "jemandem", "etwas"],
    *["qn", "qqn", "qch", "qqch", "quelqu'un", "quelque chose", "à qn", "à qqn", "à quelqu'un"],
    *["algn", "alguien", "alguém", "algo", "a algn", "a alguien", "a alguém"],
    *["ktoś", "kogoś", "komuś", "coś", "czegoś", "czyjś", "czyjąś", "norbait", "norbaiti", "zerbait", "zerbaitekin"],
]


@pytest.mark.parametrize("placeholder", PLACEHOLDERS)
def test_a_placeholder_needs_no_pack(placeholder):
    lexicon = lexicon_of(f"one {placeholder} two")
    assert "one _5 two" in variants(lexicon)
    assert found(lexicon, "one x y two")[0] == [(0, 3)]


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("pull someone's leg", "[pulled/pull my leg]"),
        ("pull sb's leg", "[pull] Tom ['s leg]"),
        ("lose one's temper", "[lost/lose her temper]"),
        ("lose one's temper", "lost/lose the temper"),
        ("pride oneself on", "[pride themselves on]"),
        ("take sth into account", "[take] a b c d e [into account]"),
        ("take sth into account", "take a b c d e f into account"),
        ("take sth into account", "take it into full account"),
        ("take sth into account", "into account take/take:NOUN"),
        ("easy come, easy go", "[easy come] , [easy go]"),
        ("easy come, easy go", "[easy come easy go]"),
        ("hit the sack/hay", "[hit the hay]"),
        # With no class, a line also matches as it is typed, and a verb that is cited last may come first.
        ("a and/or b", "[a or b]"),
        ("jdm. Bescheid sagen", "[sagt/sagen:VERB] ihm [Bescheid]"),
        ("jdm. Bescheid sagen", "sagt/sagen:NOUN ihm Bescheid"),
        ("Bescheid sagen", "sagt/sagen:VERB Bescheid"),
        ("spill the beans", "[spilled/spill the beans]"),
        ("spill the beans", "spill all the beans"),
        # A class gives its own schemas.
        ("CLASS printed\nspill the beans", "[the beans] were [spilled/spill]"),
        ("CLASS printed\nspill the beans", "beans the spill"),
        ("CLASS fixed\nin the end", "in the ends/end"),
        ("CLASS fixed\n" + "la " * 39 + "fin", "[" + "la " * 39 + "fin]"),
    ],
)
def test_what_a_list_matches(line, text):
    matches, marked = found(lexicon_of(line), text)
    assert matches == marked


def test_a_class_holds_for_the_lines_below_it_and_a_column_gives_the_category():
    lexicon = lexicon_of("a b\nc (d) e\tX\nCLASS printed\nf g\nh i\tY\nCLASS fixed\nj k")
    categories = {entry.form: entry.tags[0] for entry in lexicon.entries}
    assert categories == {"a b": "MWE", "c (d) e": "X", "f g": "VID", "h i": "Y", "j k": "AdvID"}


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("hit sack/hay : any length", {"hit hay"}),
        ("hit sack/hay : fixed", {"hit sack", "hit hay"}),
        ("hit sack/hay : any length, notation dictionary", {"hit sack", "hit hay"}),
        ("hit sack/hay : any length, notation literal dictionary", {"hit sack", "hit hay", "hit sack/hay"}),
        ("take sth up : any length", {"take _5 up", "take sth up"}),
        ("take sth up : any length, notation literal", {"take sth up"}),
        ("make something up : any length", {"make something up"}),
        ("took/take sth up : any length", {"take sth up"}),
        ("take sth : pair", {"take sth"}),
        (r"note\: well done : fixed", {"note _1 well done"}),
    ],
)
def test_an_entry_of_a_mwe_file_may_be_in_the_notation(line, expected):
    assert variants(lexicon_of(line, name="a.mwe")) == expected


def test_a_table_may_be_in_the_notation(write):
    path = write("a.csv", "Entry,notation\ntake sth up,\npull sb's leg,\nhit sack/hay,dictionary\n")
    assert {"take _5 up", "pull _5 's leg", "hit sack", "hit hay"} <= variants(
        Lexicon(read_files(None, None, [path], []).lexicons)
    )


@pytest.mark.parametrize(
    ("line", "text", "traits"),
    [
        ("spill the beans", "spilled/spill the beans", {"<extra:0>", "<inserted:0>"}),
        ("spill the beans", "spill all the beans", {"<extra:1>", "<inserted:0>"}),
        ("spill the beans", "spill the royal beans", {"<extra:1>", "<inserted:1>"}),
        ("spill the beans", "the beans were spilled/spill", {"<extra:1>", "<inserted:0>", "<reordered>"}),
        ("kick the bucket", "kick the buckets/bucket", {"<extra:0>", "<inserted:0>", "<altered>"}),
        ("give sb a hand", "give the man a hand", {"<extra:0>", "<inserted:0>"}),
        ("lose one's temper", "lose her temper", {"<extra:0>", "<inserted:0>"}),
        ("darse cuenta", "se dio/dar cuenta", {"<extra:0>", "<inserted:0>"}),
    ],
)
def test_a_match_says_how_far_it_is_from_the_line(line, text, traits):
    lexicon = lexicon_of(f"CLASS printed\n{line}", 'NOTATION :\n    "(.+r)se"r => $1 ~se/me\n')
    (mwe,) = proposed(lexicon, parsed(text)[0])
    assert {tag for tag in mwe.reading.tags if tag.startswith(("<extra", "<inserted", "<reord", "<alter"))} == traits
    assert mwe.reading.lemma == line


@pytest.mark.parametrize(
    ("rewritings", "line", "expected"),
    [
        (["x, y z => ..."], "a x b y z c", {"a _5 b _5 c"}),
        (["au => au | à le"], "a au b", {"a au b", "a à le b"}),
        (["au => $0 | à le"], "a Au b", {"a Au b", "a à le b"}),
        (["x => ?"], "a x b", {"a _1 b"}),
        (["x => ()"], "a x b", {"a b"}),
        (["son => son/mon"], "a son b", {"a son/mon b"}),
        (["x => %y"], "a x", {"a y"}),
        (["^ne pas => ~pas/plus"], "ne pas voir ne pas", {"~pas/plus voir ne pas"}),
        (["de$ => du"], "de a de", {"de a du"}),
        (['"(.+r)se"r => $1 ~se/me'], "DARSE cuenta", {"DAR ~se/me cuenta"}),
        (['"(l\')(.+)"r => $1 $2', '"(.+)-(.+)"r => $1 $2'], "à l'arc-boutant", {"à l' arc boutant"}),
        (["x => one", '"x"r => two'], "a x", {"a one"}),
        (["x y => one", "x => two"], "a x y", {"a one"}),
        (["x => one", "x => two"], "a x", {"a two"}),
        (['"x"r => one', '"."r => $0'], "a x", {"a x"}),
        (["sb => him"], "a sb b", {"a him b"}),
        (['"(.+)"r => $1'], "a b", {"a b"}),
    ],
)
def test_a_statement_says_what_words_stand_for(rewritings, line, expected):
    statement = "NOTATION :\n" + "".join([f"    {each}\n" for each in rewritings])
    assert variants(lexicon_of(f"CLASS fixed\n{line}", statement)) == expected


@pytest.mark.parametrize(
    ("rewriting", "text"),
    [("x => y/z", "[a z]"), ("x => y/z", "a x"), ("x => %y", "[a ys/y]"), ("x => y", "a ys/y")],
)
def test_a_word_of_several_forms_varies_even_in_a_fixed_class(rewriting, text):
    matches, marked = found(lexicon_of("CLASS fixed\na x", f"NOTATION :\n    {rewriting}\n"), text)
    assert matches == marked


@pytest.mark.parametrize(
    ("lines", "rewriting", "where", "message"),
    [
        ("a b\nCLASS fixed\nbeat sb", "", "a.txt:3:1", "only one word apart from its placeholders"),
        ("CLASS fixed\nword", "", "a.txt:2:1", "this expression has only one word"),
        ("CLASS fixed\n" + "a " * 41, "", "a.txt:2:1", "and this one has 41"),
        ("a b " + "(c) " * 10, "", "a.txt:1:1", "more than 512 variants"),
        ("a/b " * 10, "", "a.txt:1:1", "more than 512 variants"),
        ("x " * 10, "x => a | b", "a.txt:1:1", "more than 512 variants"),
        ("a b\nCLASS fxed\nc d", "", "a.txt:2:7", "Did you mean `fixed`?"),
        ("CLASS pair\na (b) c", "", "a.txt:2:1", "this entry has 3 components"),
        ("a b", "x => a\n    y z", "classes.mwe:11:5", "this line has no `=>`"),
        ("a b", "x => a |", "classes.mwe:10:5", "one of the results of this line is empty"),
        ("a b", "x, => a", "classes.mwe:10:5", "nothing comes before this `=>`"),
        ("a b", "x => $1", "classes.mwe:10:5", "no group for `$1`"),
        ("a b", '"(x)"r => $2', "classes.mwe:10:5", "no group for `$2`"),
        ("a b", '"x)("r => a', "classes.mwe:10:5", "bad regular expression"),
        ("a x", "x => ~", "classes.mwe:10:5", "no word follows this `~`"),
        ("a x", "x => b//c", "classes.mwe:10:5", "one of the forms in `b//c` is empty"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_mistake_is_reported_with_its_place(lines, rewriting, where, message):
    """That of one line of a list is only a warning."""
    is_one_line = where.startswith("a.txt") and "fxed" not in lines
    with pytest.raises(LatticeWarning if is_one_line else LatticeError) as raised:
        lexicon_of(lines, f"NOTATION :\n    {rewriting}\n" * bool(rewriting))
    assert str(raised.value).startswith(f"{where}: ") and message in str(raised.value)


def test_the_property_takes_only_its_two_values():
    with pytest.raises(LatticeError, match="`notation` takes `dictionary`, `literal` or both"):
        lexicon_of("a b : pair, notation printed", name="a.mwe")


@cache
def of_pack(lang, root):
    """Return a pack's classes and `NOTATION` statements, without its entries."""
    return read_files(None, None, [root / "lexicon" / lang / "notation.mwe"], []).lexicons


PACK_CLASSES = {
    **{name: name for name in "VID NID AdjID AdvID AdpID ConjID DetID PronID IntjID NAME".split()},
    **{"clause": "VID", "proverb": "VID"},
}


@pytest.mark.parametrize("lang", shipped_languages())
def test_every_pack_has_the_classes_of_lists(root, lang):
    names = {f"{trust}{name}": PACK_CLASSES[name] for trust in ("", "literal ", "doubtful ") for name in PACK_CLASSES}
    names["common compound"] = "COMPOUND"
    text = "".join([f"CLASS {name}\nxx yy{number}\n" for number, name in enumerate(names)])
    entries = Lexicon([*of_pack(lang, root), Document("a.txt", text)]).of_files("a.txt".__eq__)
    assert {e.form: e.tags[0] for e in entries} == {f"xx yy{n}": own for n, own in enumerate(names.values())}


@pytest.mark.parametrize(
    ("lang", "lines", "text"),
    [
        ("en", "CLASS IntjID\ndon't mention it", "[do n't mention it]"),
        ("en", "CLASS common compound\nband-aid", "[band - aids/aid]"),
        ("en", "CLASS common compound\ncredit card", "credits/credit card"),
        ("en", "CLASS proverb\ntime flies", "times/time flies"),
        ("de", "CLASS VID\nzur Welt kommen", "[kam/kommen] gestern [zu der Welt]"),
        ("de", "CLASS VID\nden Löffel abgeben", "[gab/geben den Löffel ab]"),
        ("de", "CLASS VID\nabgeben", "[gab/geben] es [ab]"),
        ("de", "CLASS VID\nabgeben", "es [abgegeben/abgeben]"),
        ("de", "CLASS VID\nsich Mühe geben", "ich [gebe/geben mir Mühe]"),
        ("es", "CLASS VID\ndarse cuenta", "[me di/dar cuenta]"),
        ("es", "CLASS VID\napañárselas", "[se las apaña/apañar]"),
        ("fr", "CLASS VID\nprendre son temps", "[prends/prendre ton temps]"),
    ],
)
def test_a_pack_cuts_words_as_its_treebanks_do(root, lang, lines, text):
    matches, marked = found(Lexicon([*of_pack(lang, root), Document("a.txt", lines)]), text)
    assert matches == marked
