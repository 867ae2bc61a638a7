"""DELACF dictionaries as lexicons."""

import gzip

import pytest

from lattice import LatticeError, formats
from lattice.formats.options import FormatOptions
from lattice.text.sources import Source
from tests.lexicon.texts import loaded, proposed, spans

DICTIONARY = r"""/ a comment
bateau,.N:ms
bateaux\-mouches,bateau\-mouche.N+NN+Conc:mp
arc-en-ciel,.N:ms
chemin du roi,.N:ms
à cause de,.PREP
panne d'essence,.N:fs
don't know,.N:s
Adam's apple,.N:s
porte=plume,.N:ms:mp
a b c d e f g h i j k,.ADV
"""


def conllu(text):
    """`du=de+le` is a range."""
    lines, number = [], 1
    for token in text.split():
        whole, _, parts = token.rpartition("=")
        if whole:
            lines.append(f"{number}-{number + parts.count('+')}\t{whole}" + "\t_" * 8)
        for part in parts.split("+"):
            lines.append(f"{number}\t{part}\t{part}\tX" + "\t_" * 6)
            number += 1
    return "\n".join(lines) + "\n\n"


def found(path, text):
    sentences = formats.read(Source("text", [text]), None, FormatOptions())
    return [mwe for sentence in sentences for mwe in proposed(loaded(path), sentence)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("bateau", ""),
        ("bateaux-mouches", "0"),
        ("Bateaux - MOUCHES", "012"),
        ("bateaux -mouches", "01"),
        ("bateaux mouches", ""),
        ("bateaux-mouches-ci", ""),
        ("un arc - en - ciel", "12345"),
        ("arc\u2011en\u2011ciel", "0"),
        ("chemin du roi", "012"),
        ("chemin du=de+le roi", "0123"),
        ("chemin de le roi", ""),
        ("à cause du=de+le roi", "012"),
        ("panne d' essence", "012"),
        ("panne d’essence", "01"),
        ("panne d ’ essence", "0123"),
        ("do n't know", "012"),
        ("Adam 's Apple", "012"),
        ("adam 's apple", ""),
        ("porte plume", "01 01"),
        ("porte-plume", "0 0"),
        ("a b c d e f g h i j k", "012345678910"),
    ],
)
def test_a_line_matches_however_the_text_is_cut(write, text, expected):
    assert spans(found(write("a.dic", DICTIONARY), conllu(text))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("^arc/arc<n>$-^en/en<pr>$-^ciel/ciel<n>$", "012"),
        ("^arc/arc<n>$ ^en/en<pr>$ ^ciel/ciel<n>$", ""),
        ('^chemin/chemin<n>$ "^du/de<pr>+le<det>$ ^roi/roi<n>$', ""),
        ("^chemin du/chemin du<n>$ ^roi/roi<n>$", "01"),
    ],
)
def test_marks_in_apertiums_blanks_count(write, text, expected):
    assert spans(found(write("a.dic", DICTIONARY), text + "\n")) == expected


def test_a_spelling_line_gives_a_contraction_that_has_no_range(write):
    write("a.dic", DICTIONARY)
    path = write("a.mwe", "INCLUDE a.dic\nSPELLING du : de\\ le\n")
    assert spans(found(path, conllu("chemin de le roi"))) == "0123"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("name", ["a.dic", "A.DIC.gz"])
def test_encodings(write, encoding, name):
    data = DICTIONARY.replace("\n", "\r\n").encode(encoding)
    (mwe,) = found(write(name, gzip.compress(data) if name.endswith("gz") else data), conllu("bateaux-mouches"))
    assert mwe.reading[:2] == ("bateau-mouche", tuple("MWE NOUN N NN Conc Gen=m Gender=Masc Nb=p Number=Plur".split()))
    assert str(mwe.origin).endswith(f"({name}:3)")


def test_a_pack_has_its_equivalences(write, cli):
    write("pack/a.dic", "prania mózgu,pranie mózgu.N:Ds:Mp:Xs\n")
    write("pack/Equivalences.txt", "Polish\nD : Case=Gen\nM : Case=Nom\n")
    write("pack/Alphabet.txt", "Aa\n")
    out = cli("run", "--pack", "pack", "--to", "cg", "--keep-ambiguous", stdin=conllu("prania mózgu")).out
    assert all(tag in out for tag in ["Case=Gen Nb=s", "Case=Nom Nb=p", "Inflection=Xs"])


def test_the_reading_that_the_words_bear_out_comes_first(write):
    path = write("a.dic", "prix fixe,.N:mp:ms\n")
    for number in "Sing", "Plur":
        text = conllu("prix fixe").replace("X\t_\t_", f"X\t_\tNumber={number}")
        assert f"Number={number}" in found(path, text)[0].reading.tags


def test_a_merged_compound_has_the_features_of_the_word_that_agrees_with_it(write, cli):
    text = conllu("air brakes").replace("brakes\tX\t_\t_", "brakes\tNOUN\t_\tNumber=Plur")
    out = cli("run", "-l", write("a.dic", "air brakes,air brake.N:p\n"), "--merge", stdin=text).out
    assert "air brakes\tair brake\tNOUN\t_\tNumber=Plur" in out


def test_a_malformed_line_is_named(write, cli):
    path = write("a.dic", "a b,.N\nc d\ne f(f.N1:s),NC_XXN\n")
    with pytest.raises(LatticeError, match="a.dic:2"):
        loaded(path)
    result = cli("check", "-l", path)
    assert "a.dic:2" in result.out + result.err and "a.dic:3" in result.out + result.err


@pytest.mark.parametrize(
    ("command", "status", "said"),
    [
        ("explain text.conllu -l a.dic", 0, "a.dic:4"),
        ("explain text.conllu -l a.dic --why-not bateaux-mouches", 0, "no words spell"),
        ("explain text.conllu -l a.dic --why-not a.dic", 0, "match only capitals"),
        ("check -l a.dic -g good.cg3", 0, ""),
        ("check -l a.dic -g bad.cg3", 1, "panne d'essence"),
        ("lexicon lookup a.dic bateau-mouche", 0, "N+NN+Conc:mp"),
        ("lexicon stats a.dic", 0, "MWE: 10"),
        ("lexicon convert a.dic -o a.csv", 2, "cannot be converted"),
    ],
)
def test_commands(write, cli, command, status, said):
    write("a.dic", DICTIONARY)
    write("text.conllu", conllu("arc-en-ciel adam 's apple"))
    write("good.cg3", 'REMOVE (<mwe> "bateau-mouche" Conc Nb=p) IF (PART 3 ("mouche")) ;')
    write("bad.cg3", 'REMOVE (<mwe> "panne d\'esence") ;')
    result = cli(*command.split())
    assert result.status == status and said in result.out + result.err, result


def test_portuguese_contractions_in_the_bosque(shared, cli):
    dictionary = shared / "unitex/pt-PT/DelacfNomesAdv_V2.dic"
    out = cli("run", "-l", dictionary, shared / "ud/pt_bosque-ud-dev.conllu").out
    assert "MweLemma=à flor da pele" in out and "MweLemma=hora do almoço" in out


def test_conllu_shows_the_features_that_the_dictionary_gives(cli, write):
    text = "1\tbattle\tbattle\tNOUN\t_\t_\t0\troot\t_\t_\n2\troyals\troyal\tADJ\t_\t_\t1\tamod\t_\t_\n\n"
    lexicon = write("words.dic", "battle royals,battle royal.N:p\n")
    out = cli("run", "-l", lexicon, stdin=text).out
    assert "\tMwe=1:MWE|MweLemma=battle royal|MweFeats=Nb:p Number:Plur\n" in out
    assert cli("run", "-l", lexicon, stdin=out).out == out
