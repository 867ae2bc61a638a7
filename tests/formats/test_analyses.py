"""A corpus with its analyses in another file, which may cut the text differently."""

import json
import warnings
from itertools import accumulate, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lattice
from lattice import formats
from lattice.formats.companion.alignment import Aligner
from lattice.formats.companion.corpus_tokens import on_tokens
from lattice.formats.options import FormatOptions
from lattice.text.sources import Accompanied, Source
from tests.formats.samples import READABLE, analyses, sample, table, tsv

# The entries, the corpus with the labels that it should get, and its analyses. `|` ends a sentence.
RECUT = [
    ("avoir de le mal", "a=1:V du=1 mal=1", "a/avoir de le mal"),
    ("avoir de le mal", "a=1:V du=1 mal=1", "a/avoir du{de,le} mal"),
    ("avoir de le mal", "a=1:V du{de=1,le=1} mal=1", "a/avoir du/de mal"),
    ("avoir de le mal", "a=1:V du{de=1,le=1} mal=1", "a/avoir de le mal"),
    ("avoir de le mal", "a=1:V de=1 le=1 mal=1", "a/avoir du mal"),
    ("avoir du mal", "a=1:V du=1 mal=1", "a/avoir de le mal"),
    ("avoir du mal", "a=1:V de=1 le=1 mal=1", "a/avoir du mal"),
    ("parler de", "parle=1:V de=1 le chat", "parle/parler du/de chat"),
    ("parler de;le chat", "parle=1:V du=1;2:V chat=2", "parle/parler de le chat"),
    ("aller à", "du au va=1:V aux=1 des", "de le à le va/aller à les de les"),
    ("ir a", "vai=1:V a=1 praia", "vai/ir a{a,a} praia"),
    ("ir a", "vai=1:V a=1 a praia", "vai/ir a{a,a} praia"),
    ("ir a", "vai=1:V à=1 praia", "vai/ir a a praia"),
    ("ir a", "do ir=1:V à=1 praia", "de o ir a a praia"),
    ("se a", "opor-se=1:V à=1 lei", "opor se a a lei"),
    ("opor se", "opor-se=1:V à lei", "opor se a a lei"),
    ("pomme de terre", "pommes_de_terre=1:V cuites", "pommes/pomme de terre cuites"),
    ("pomme de terre", "pommes~de~terre=1:V cuites", "pommes/pomme de terre cuites"),
    ("pomme de terre", "pommes=1:V de=1 terre=1 cuites", "pommes_de_terre/pomme_de_terre cuites"),
    ("pomme de terre", "pommes=1:V de=1 terre=1 cuites", "pommes~de~terre/pomme~de~terre cuites"),
    ("terre cuit", "pommes de terre=1:V cuites=1", "pommes_de_terre/pomme_de_terre cuites/cuit"),
    ("à cause de", "à=1:V cause=1 du=1 vent", "à_cause_de le vent"),
    ("donner rendez-vous", "donne=1:V rendez-vous=1", "donne/donner rendez/rendre - vous/il"),
    ("donner rendez-vous", "donne=1:V rendez=1 -=1 vous=1", "donne/donner rendez-vous"),
    ("pouvoir être", "peut-être=1:V pas", "peut/pouvoir être pas"),
    ("dar se cuenta", "darse=1:V cuenta=1", "dar se cuenta"),
    ("dar se", "dándose=1:V", "dando/dar se"),
    ("dar se", "dando=1:V se=1", "dándose/dar+se"),
    ("ein Goldkind", "ein=1:V Goldkinder=1", "ein Gold kinder/Kind"),
    ("ein Gold", "ein=1:V Gold=1 kinder", "ein Goldkinder/Goldkind"),
    ("do not", "do=1:V n't=1", "do not"),
    ("can not", "ca=1:V n't=1", "can 't/not"),
    ("l' air", "« L’=1:V AIR=1 » (", "`` l'/le air '' -LRB-"),
    ("l’ air", "l’=1:V air=1", "l'/le air"),
    ("avoir cœur", "a=1:V cœur=1 e\u0301té", "a/avoir coeur/cœur été"),
    ("avoir lieu", "oui . | a=1:V lieu=1", "oui . a/avoir lieu"),
    ("avoir lieu", "oui . a=1:V lieu=1 | non", "oui . a/avoir | lieu non"),
    ("avoir lieu", "oui . | » a=1:V lieu=1", "oui .» a/avoir lieu"),
    ("avoir lieu", "* | a=1:V lieu=1 ! | non", "a/avoir lieu | non . | ."),
]


def unlabelled(corpus):
    return "\n".join([line.rpartition("\t")[0] + "\t_" if line else "" for line in corpus.split("\n")])


@pytest.fixture
def run(cli, write):
    def run(corpus, analysed, *options):
        files = [write("in", unlabelled(tsv(*corpus.split("|")))), write("a.conllu", analyses(*analysed.split("|")))]
        return cli("run", files[0], "--analyses", files[1], *options)

    return run


@pytest.mark.parametrize(("entries", "corpus", "analysed"), RECUT)
def test_mwes_are_found_across_differences(run, write, entries, corpus, analysed):
    lexicon = write("a.txt", "".join([f"{entry}\tV\n" for entry in entries.split(";")]))
    assert run(corpus, analysed, "-l", lexicon) == (0, tsv(*corpus.split("|")), "")


@pytest.mark.parametrize("options", [[], ["--keep-ambiguous", "--trace"]])
@pytest.mark.parametrize("to", [*READABLE, "dot"])
def test_every_format_has_the_tokens_of_the_corpus(run, write, to, options):
    lexicon = write("a.mwe", "".join(f"{e} :\n sure in order : %\n" for e in ["va de", "le x", "rendez-vous z"]))
    result = run("va du x rendez - vous z", "va de le x rendez-vous z", "-l", lexicon, "--to", to, *options)
    assert (result.status, result.err, result.out.count("du") > 0) == (0, "", True)
    if to != "dot":
        (sentence,) = lattice.load().run_text(result.out)
        assert [word.form for word in sentence.words] == "va du x rendez - vous z".split()


@pytest.mark.parametrize(
    ("corpus", "analysed", "rows"),
    [
        ("va du pré", "va//0 de//4 le//4 pré//1", "va:0 du:3 pré:1"),
        ("va du pré", "va//0 de//1 le//4 pré//2", "va:0 du:1 pré:2"),
        ("va de le pré", "va//0 du/de/1 pré//2", "va:0 de:1 le:2 pré:2"),
        ("pommes de terre cuites", "pommes_de_terre/pomme_de_terre/2 cuites/cuit/0", "pomme:4 de:1 terre:1 cuit:0"),
        ("des Goldkinder da", "des//3 Gold//3 kinder/Kind/4 da//0", "des:2 Goldkind:3 da:0"),
        ("a b | c d", "a//0 b//1 c//1 d//3", "a:0 b:1 c:0 d:1"),
        ("a b c d", "a//2 b//0 | c//2 d//0", "a:2 b:0 c:4 d:0"),
        ("a b", "a//3 ,//3 b//0", "a:2 b:0"),
        ("a , b", "a//2 b//0", "a:3 _:_ b:0"),
        ("ab c", "a//2 b//1 c//9", "ab:_ c:_"),
    ],
)
def test_lemmas_and_heads(run, corpus, analysed, rows):
    lines = [line.split("\t") for line in run(corpus, analysed, "--to", "cupt").out.split("\n") if line[:1].isdigit()]
    assert " ".join([f"{cells[2]}:{cells[6]}" for cells in lines]) == rows


def test_columns_are_kept_as_they_are(cli, write):
    rows = "1 a a _ CLR s=refl|x 2 _ 2:obj|1.1:dep Mwe=1|Gloss=x~\n1.1 e\n2 b b V _ _ _ root"
    out = cli("run", "--analyses", write("a", table(rows)), "--to", "conllu", stdin="1\ta\tnsp\n2\tb\t_\n\n").out
    assert out == "# text = ab\n" + table("1 a a _ CLR s=refl|x 2 _ 2:obj Gloss=x|SpaceAfter=No\n2 b b V _ _ _ root")


def test_a_conllu_corpus_takes_new_analyses_and_keeps_the_rest(cli, write):
    corpus = "# c\n" + table("1 du old N _ _ 0 root _ Note=1\n2 x")
    out = cli("run", "--analyses", write("a", analyses("de//3 le//3 x//0")), stdin=corpus).out
    assert out == "# c\n" + table("1 du du X _ _ 2 dep _ Note=1\n2 x x X _ _ 0 dep")


def test_rules_see_the_analyses_and_change_the_tokens(run, write):
    grammar = write("a.cg3", 'SUBSTITUTE (X) (N) (X) IF (-1 ("le")) ; REMCOHORT ("<y>") ;')
    out = run("y du x", "y de le x", "-g", grammar, "--to", "jsonl").out
    du, x = [word["readings"][0] for word in json.loads(out)["words"]]
    assert (du["lemma"], du["sub"]["lemma"], du["sub"]["sub"]["lemma"], x["tags"][0]) == ("du", "de", "le", "N")


def test_the_library_counts_the_tokens_of_the_corpus(write):
    pack = lattice.load(lexicons=[write("a.txt", "le mal\n")])
    (sentence,) = pack.run(write("in", tsv("a du mal")), analyses=write("a", analyses("a//0 de//4 le//4 mal//1")))
    assert [(word.form, word.head) for word in sentence.words] == [("a", -1), ("du", 2), ("mal", 0)]
    assert {mwe.forms for mwe in (*sentence.mwes, *sentence.candidates, *sentence.paths(1)[0].mwes)} == {("du", "mal")}
    assert set(sentence.graph()) == {0, 1, 2, 3}


LONG = "one two three four five six"


@pytest.mark.parametrize(
    ("corpus", "analysed", "message"),
    [
        ("the cat", "a dog", "in:1:3: the analyses are of another text from here: a.conllu:1 has `a dog`"),
        ("the cat sleeps", "the dog sleeps", "in:2:3: the analyses are of another text from here: a.conllu:2"),
        (f"a b | {LONG} | c d", "a b | c d", "in:4:3: the analyses are of another text from here: a.conllu:4"),
        ("a b | c d", f"a b | {LONG} | c d", "in:4:3: the analyses are of another text from here: a.conllu:4"),
        ("a b | yes | c d", "a b | c d", "in:4:3: the analyses are of another text from here: a.conllu:4"),
        ("a b | c", "a b", "in:4:3: the analyses end before this word, at a.conllu:2"),
        ("a b", "", "in:1:3: the analyses end before this word, at a.conllu"),
        ("a b", "a b | c", "a.conllu:4:3: the corpus ends before this word, at in:2"),
    ],
)
def test_different_texts_are_refused(run, corpus, analysed, message):
    result = run(corpus, analysed)
    assert result.status == 2 and result.err.startswith(message)


@pytest.mark.parametrize(
    ("corpus", "analysed", "message"),
    [
        (f"big {LONG}", LONG, "in:1:3: this word is missing at a.conllu:1, so it has no analysis"),
        (LONG, f"big {LONG}", "a.conllu:1:3: this word is missing at in:1, so its analysis is not used"),
        (f"{LONG} cat", f"{LONG} dog", "in:7:3: this word is missing at a.conllu:7"),
        ("the colour", "the color", "in:2:3: this token takes the analysis of `color` (a.conllu:2)"),
    ],
)
def test_a_stray_word_gives_a_warning(run, corpus, analysed, message):
    result = run(corpus, analysed)
    assert (result.status, result.out) == (0, tsv(corpus)) and f"warning: {message}" in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run in in --analyses a", "names 1 file of analyses for 2 of text"),
        ("run a --analyses in", "in:1: analyses must be CoNLL-U, and this is `parsemetsv`"),
        ("run cg --analyses a", "cg: the `cg` format brings its own analyses"),
        ("run in --analyses nowhere", "nowhere: cannot read it"),
        ("run --analyses -", "cannot both come from standard input"),
        ("explain -l a.txt --text x --analyses a", "`--analyses` goes with a file"),
        ("test -l a.txt --analyses a", "for 0 of text"),
    ],
)
def test_bad_usage(cli, write, arguments, message):
    for name, text in {"in": tsv("a"), "a": analyses("a"), "cg": sample("cg"), "a.txt": "a b\n"}.items():
        write(name, text)
    result = cli(*arguments.split())
    assert result.status == 2 and message in result.err


def test_each_corpus_has_its_own_analyses(cli, write):
    files = [write("1", tsv("a b")), write("2", tsv("c d")), "-l", write("a.txt", "x b\tV\nx d\tV\n")]
    files += ["--analyses", write("3", analyses("a/x b")), "--analyses", write("4", analyses("c/x d"))]
    assert cli("run", *files).out == tsv("a=1:V b=1", "c=1:V d=1")


def test_check_knows_the_tags_of_the_analyses(cli, write):
    arguments = ["check", "-g", write("a.cg3", "REMOVE (X) ;"), write("in", tsv("a"))]
    assert "absent-tag" in cli(*arguments).out
    assert "absent-tag" not in cli(*arguments, "--analyses", write("a", analyses("a"))).out


@pytest.mark.parametrize("analysed", ["a de le", "a du", "a du ."])
def test_no_more_is_read_than_a_sentence_needs(analysed):
    def once(text):
        yield text
        raise AssertionError("read too far")

    source = Accompanied(Source("in", once(tsv("a du"))), Source("a", once(analyses(analysed))))
    assert [word.form for word in on_tokens(next(formats.read(source, None, FormatOptions()))).words] == ["a", "du"]


def cut(items, places):
    return [items[start:stop] for start, stop in pairwise(sorted({0, *places, len(items)}))]


@st.composite
def two_cuts(draw):
    """One text as two lists of sentences, each a list of tokens."""
    text = draw(st.text("abé.-'", min_size=1, max_size=30).filter(lambda text: "''" not in text))
    sides = []
    for spelt in text, draw(st.sampled_from([text, text.upper(), text.replace("'", "’")])):
        tokens = cut(spelt, draw(st.sets(st.integers(0, len(text)))))
        sides.append(cut(tokens, draw(st.sets(st.integers(0, len(tokens)), max_size=3))))
    return sides


def sources(corpus, analysed, heads=None):
    words = [[f"{form}//{heads(n) if heads else ''}" for n, form in enumerate(sentence)] for sentence in analysed]
    return Source("in", [tsv(*map(" ".join, corpus))]), Source("a", [analyses(*map(" ".join, words))])


@given(two_cuts())
def test_tokens_are_linked_to_the_words_that_share_their_characters(sides):
    read = [list(formats.read(source, None, FormatOptions())) for source in sources(*sides)]
    spans = {}
    for words in [[word for sentence in side for word in sentence.words] for side in read]:
        ends = accumulate([len(word.form) for word in words])
        spans |= {word: set(range(end - len(word.form), end)) for word, end in zip(words, ends, strict=True)}
    theirs = [word for sentence in read[1] for word in sentence.words]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        aligned = list(Aligner(*read, ("in", "a")))
    assert [sentence for sentence, _ in aligned] == read[0]
    for sentence, links in aligned:
        for token, spots in zip(sentence.words, links, strict=True):
            linked = {spot.word for spot in spots}
            assert linked and linked <= {word for word in theirs if spans[word] & spans[token]}
    assert {spot.word for _, links in aligned for spots in links for spot in spots} == set(theirs)


@given(two_cuts(), st.data())
def test_a_tree_stays_a_tree_over_the_tokens_of_the_corpus(sides, data):
    source = Accompanied(*sources(*sides, heads=lambda before: data.draw(st.integers(min(before, 1), before))))
    sentences = list(formats.read(source, None, FormatOptions()))
    assert [[word.form for word in on_tokens(sentence).words] for sentence in sentences] == sides[0]
    for heads in [view.heads() for sentence in sentences for view in (sentence, on_tokens(sentence))]:
        for position in range(len(heads)):
            for _ in heads:
                position = position if position == -1 else heads[position]
            assert position == -1
