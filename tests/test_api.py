"""The public interface."""

import networkx
import pytest

import lattice
from lattice import Reading, Word

TEXT = "^We/we<prn>$ ^took/take<v><past>$ ^it/it<prn>$ ^off/off<pr>/off<adv>$^./.<sent>$ ^Off/off<adv>$"


@pytest.fixture
def pack(write):
    write("pack/a.mwe", "take off :\n  category VPC.full\n  inflects 1\n  ambiguous 1*2 : %, -\n")
    write("pack/rules/a.cg3", "WEIGHT:object 1.5 (<split>) IF (GAPC (prn)) ;\nWEIGHT 1 (adv) ;\n")
    write("pack/README.txt", "Notes")
    return lattice.load(pack="pack")


def test_the_public_names():
    names = "Analysis Example LatticeError LatticeWarning Mwe Occurrence Pack Path Reading Result Results Word"
    names += " __version__ find load"
    assert sorted(lattice.__all__) == names.split()
    assert all(hasattr(lattice, name) for name in lattice.__all__)


def test_an_mwe_tells_what_and_where_it_is_and_why_it_was_kept(pack):
    first, second = pack.run_text(TEXT)
    assert first.mwes == (
        lattice.Mwe(
            lemma="take off",
            category="VPC.full",
            positions=(1, 3),
            forms=("took", "off"),
            tags=("VPC.full", "v", "past", "<mwe>", "<gap:1>", "<order:12>", "<split>"),
            weight=1.5,
            reason="ambiguous schema 1*2 (pack/a.mwe:1); WEIGHT:object +1.5 (pack/rules/a.cg3:1)",
        ),
    )
    assert first.words[3] == Word("off", (Reading("off", ("adv",)),))
    assert second.mwes == ()


def test_a_file_is_read_one_sentence_at_a_time(pack, write):
    row = "1\toff\toff\tADV\t_\t_\t0\troot\t_\t_\n\n"
    sentences = pack.run(write("a.conllu", f"# sent_id = one\n{row}not a row\n"))
    first = next(sentences)
    assert (first.id, first.words[0].head) == ("one", -1)
    with pytest.raises(lattice.LatticeError) as caught:
        next(sentences)
    assert (caught.value.file, caught.value.line, caught.value.column) == ("a.conllu", 4, 1)


def test_words_from_a_tagger_in_the_same_program(write):
    grammar = write("a.cg3", "REMOVE (<mwe>) IF (NEGATE PART 2 (*) LINK p _TARGET_) ;")
    pack = lattice.load(lexicons=[write("a.txt", "take off\n")], grammars=[grammar])
    took = Word("took", [Reading("take", ["v"])], head=-1)
    assert [mwe.lemma for mwe in pack.run_words([took, Word("off", head=0)]).mwes] == ["take off"]
    assert pack.run_words([took, Word("off", head=-1)]).mwes == ()
    assert pack.run_words([]).words == ()


def test_paths_candidates_and_graph(pack):
    sentence = next(pack.run_text(TEXT))
    assert [(path.weight, len(path.mwes)) for path in sentence.paths(5)] == [(1.5, 1), (1, 0), (0, 0)]
    assert sentence.paths(1)[0].mwes == sentence.mwes == sentence.candidates
    graph = sentence.graph()
    assert len(list(networkx.all_simple_edge_paths(graph, 0, 5))) == 3
    assert graph.edges[1, (2, 3), 0]["lemma"] == "take off"


def test_a_sentence_can_be_written_in_any_format_and_more_than_once(pack):
    sentence = next(pack.run_text(TEXT))
    assert "\t1:VPC.full\n" in sentence.write("cupt", categories=["VPC"])
    assert "VPC" not in sentence.write("cupt", categories=["VID"])
    assert sentence.write("dot").startswith("digraph")
    assert next(lattice.load().run_text(sentence.write("cg", keep_ambiguous=True))).mwes[0].weight == 1.5


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"lang": "eus"}, "Did you mean `eu`?"),
        ({"lang": "../rules"}, "there is no pack"),
        ({"lang": "eu", "pack": "."}, "cannot be used together"),
        ({"pack": "nowhere"}, "no such folder"),
        ({"pack": "."}, "holds no lexicon and no grammar"),
        ({"lexicons": ["nowhere.mwe"]}, "cannot read it"),
    ],
)
def test_what_cannot_be_loaded(write, arguments, said):
    with pytest.raises(lattice.LatticeError, match=said.replace("?", r"\?")):
        lattice.load(**arguments)


def test_a_pack_runs_an_included_grammar_only_where_it_is_included(write):
    write("pack/main.cg3", "INCLUDE z.cg3 ;")
    write("pack/z.cg3", "ADD (x) (*) ;")
    assert lattice.load(pack="pack").run_words([Word("a", [Reading("a")])]).words[0].readings[0].tags == ("x",)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["took"], "expected a `Word`"),
        ([lattice.Word("a", ["n"])], "expected a `Word`"),
        ([lattice.Word("a", head=1)], "no word of"),
    ],
)
def test_words_that_make_no_sentence(words, said):
    with pytest.raises(lattice.LatticeError, match=said):
        lattice.load().run_words(words)
