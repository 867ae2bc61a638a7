"""Input whose tags or relations a pack does not know: one warning, and what can still be found."""

from functools import cache

import pytest

import lattice
from lattice import formats
from lattice.batch import chunks
from lattice.text.sources import Source
from tests.tagsets.texts import conllu, found, seen, shipped

pack = cache(lattice.load)

STRANGE_TAGS = conllu("Ella:pp3 tomó/tomar:vmis una/uno:di0 decisión:ncfs .:Fp")
STRANGE_TREE = conllu("took/take:VERB>0>TOP it:PRON>1>OBJ into:ADP>1>LOC account:NOUN>3>PMOD")
NO_RELATIONS = conllu("took/take:VERB>0>_ it:PRON>1>_ into:ADP>1>_ account:NOUN>3>_")
BARE = "1\tElla\t_\t_\n2\ttomó\t_\t_\n3\tdos\t_\t_\n4\tdecisiones\t_\t_\n\n"
CASES = [
    ("es", STRANGE_TAGS, "tomar decisión", "no parts of speech that the pack knows", "It has `pp3`, `vmis`"),
    ("es", BARE, "tomar decisión", "the pack's own tagger supplies them", "with `--analyses`"),
    ("en", STRANGE_TREE, "take into account", "its tree is set aside", "It has `@TOP`, `@OBJ`"),
]


@pytest.mark.parametrize(("lang", "text", "lemma", "message", "hint"), CASES)
def test_it_is_said_once_and_the_expression_is_found(cli, write, lang, text, lemma, message, hint):
    result = cli("run", "--lang", lang, "--to", "table", "-q", write("a", text * 3), write("b", text))
    assert result.out.count(f" {lemma} ") == 4
    assert result.err.count("warning:") == 1 and result.err.startswith("warning: a:1:")
    assert message in result.err and hint in result.err


@pytest.mark.parametrize("output", [(), ("--output-dir", "out")])
def test_it_is_said_once_by_several_processes(cli, write, monkeypatch, output):
    monkeypatch.setattr(chunks, "SIZE", 600)
    arguments = "run", "--lang", "es", "-q", write("a.conllu", STRANGE_TAGS * 30), write("b.conllu", STRANGE_TAGS * 30)
    shared, alone = cli(*arguments, *output, "-j", "2"), cli(*arguments)
    assert shared.err == alone.err and alone.err.count("warning:") == 1
    assert output or shared.out == alone.out


def test_heads_with_no_relations_are_also_matched_by_word_order(cli):
    result = cli("run", "--lang", "en", "--to", "table", "-q", stdin=NO_RELATIONS)
    assert " take into account " in result.out and result.err == ""


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("schema", "rules"),
    [("connected", ""), ("1*2", 'REMOVE (<mwe> "zig zag") IF (p ("far")) ;')],
    ids=["schema", "rule"],
)
@pytest.mark.parametrize(("heads", "lemmas"), [((-1, 0, 0), ["zig zag"]), ((1, -1, 1), [])])
def test_heads_with_no_relations_are_followed(write, schema, rules, heads, lemmas):
    lexicon = write("a.mwe", f"zig zag : , category VID\n    ambiguous {schema} : -, -\n")
    grammar = write("a.cg3", f'WEIGHT 9 (<mwe> "zig zag") ;\n{rules}\n')
    tagged = zip(["zig", "far", "zag"], ["VERB", "ADV", "NOUN"], heads, strict=True)
    words = [lattice.Word(form, [lattice.Reading(form, [tag])], head) for form, tag, head in tagged]
    analysis = lattice.load("en", lexicons=[lexicon], grammars=[grammar]).run_words(words)
    assert [mwe.lemma for mwe in analysis.mwes] == lemmas


def test_a_program_is_warned_once_for_each_pack():
    with pytest.warns(lattice.LatticeWarning) as caught:
        assert len(found(lattice.load("es"), STRANGE_TAGS * 3)) == 3
    assert len(caught) == 1


@pytest.mark.parametrize("text", [STRANGE_TAGS, STRANGE_TREE])
def test_the_guesses_are_not_written(cli, text):
    assert cli("run", "--lang", "es", "--categories", "IRV", stdin=text).out == text


def test_a_pack_with_no_tagger_uses_the_lemmas(cli, write):
    files = "-l", write("a.txt", "tomar uno\n"), "-l", write("a.tagset", "INCLUDE ud.tagset\n")
    result = cli("run", *files, stdin=STRANGE_TAGS)
    assert "only its forms and lemmas are used" in result.err and "MweLemma=tomar uno" in result.out


@pytest.mark.parametrize(
    ("lang", "text", "option", "name", "content"),
    [
        ("es", STRANGE_TAGS, "-l", "a.mwe", "TAG VERB : vmis\nTAG NOUN : ncfs\n"),
        ("es", STRANGE_TAGS, "-l", "a.tagset", "POS vmis ncfs\n"),
        ("en", STRANGE_TREE, "-l", "a.tagset", "RELATIONS @TOP @OBJ @LOC @PMOD\n"),
        ("en", STRANGE_TREE, "-l", "a.mwe", "TAG @obj : @OBJ\nTAG @obl : @LOC or @PMOD\n"),
        ("en", STRANGE_TREE, "-g", "a.cg3", "REMOVE (<mwe>) IF (p (@OBJ) OR (@LOC) OR (@PMOD)) ;\n"),
    ],
)
def test_a_user_s_files_make_them_known(cli, write, lang, text, option, name, content):
    assert cli("run", "--lang", lang, "-q", option, write(name, content), stdin=text).err == ""


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("en", conllu("took/take:VERB>0>root it:PRON>1>obj:odd into:ADP>4>case account:NOUN>1>slip")),
        ("en", conllu("Yes:_")),
        ("en", conllu("12:_ -:_ 14:_ .:_")),
        ("es", "^Xyz/*Xyz$ ^Abc/*Abc$ ^de/de<pr>$"),
        ("eu", "^*Xyz$ ^*Abc$ ^eta<cnjcoo>$"),
        ("eu", conllu("lo:IZE>2>ncobj egin:ADI>0>ROOT du:ADL>2>auxmod")),
        ("fr", conllu("il:CL>2>suj a/avoir:V>0>root peur:N>2>obj de:P>3>dep tout:PRO>4>obj.p")),
    ],
)
def test_no_false_alarm(cli, lang, text):
    assert cli("run", "--lang", lang, "-q", stdin=text).err == ""


@pytest.mark.parametrize("lang", ["de", "en", "es", "eu", "fr", "pl", "pt"])
def test_no_sentence_of_the_corpora_is_converted(shared, lang):
    """So the scores on analysed text owe nothing to the conversions."""
    pipeline = shipped(lang)
    source = Source.open(str(min((shared / "parseme" / lang).glob("*.cupt"))), None)
    sentences = list(formats.read(source, None, pipeline.options))
    assert sentences and [each.id for each in sentences if pipeline.convert(each) is not each] == []


def test_a_tree_that_is_set_aside_shows_no_known_relation():
    with pytest.warns(lattice.LatticeWarning):
        sentence = seen(shipped("de"), STRANGE_TREE.replace("OBJ", "obj"))
    assert sentence.heads() == [None] * 4 and sentence.words[1].readings[0].tags == ("PRON",)
