"""What a learned pack knows of tagsets."""

from pathlib import Path

import pytest

from tests.tagsets.texts import conllu

HEADER = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"


@pytest.fixture
def learn(cli, write, library):
    def learn(sentence, *options):
        """The second and the third word are an MWE, in some sentences that differ in their first."""
        library("scipy")
        rows = zip(conllu(sentence).splitlines(), ["*", "1:VID", "1"], strict=False)
        block = "".join([f"{row}\t{label}\n" for row, label in rows]) + "\n"
        corpus = write("train.cupt", HEADER + "".join([block.replace("she", name) for name in "abcdefghijkl"]))
        assert cli("learn", corpus, "-o", "pack", *options).status == 0
        return [line for line in Path("pack/learned.tagset").read_text().splitlines() if line and line[0] != "#"]

    return learn


def test_it_declares_the_tags_of_its_corpus(cli, learn):
    own = "she:P#1>2>SBJ shot/shoot:V>0>TOP hoops/hoop:N>2>OBJ"
    assert learn(own) == ["POS N P\\#1 V", "RELATIONS @OBJ @SBJ @TOP"]
    assert cli("run", "--pack", "pack", "-q", stdin=conllu(own)).err == ""
    other = cli("run", "--pack", "pack", "-q", stdin=conllu("she:PRON shot/shoot:VERB hoops/hoop:NOUN"))
    assert "no parts of speech that the pack knows" in other.err and "Mwe=1:VID" in other.out


def test_a_pack_from_universal_dependencies_takes_apertium_s_tags(cli, learn):
    lines = learn("she:PRON>2>nsubj shot/shoot:VERB>0>root hoops/hoop:NOUN>2>thing")
    assert lines == ["INCLUDE apertium-ud.tagset", "RELATIONS @thing"]
    result = cli("run", "--pack", "pack", "-q", stdin="^we/prpers<prn>$ ^shoot hoops/shoot<vblex># hoops$")
    assert result.err == "" and "<mwe:1:VID:" in result.out


def test_it_learns_from_the_corpus_as_the_given_pack_converts_it(learn, write):
    scheme = write("a.tagset", "POS PRON VERB NOUN\nSCHEME mine\n    LABELS @OBJ\n    RETAG N NOUN : N\n")
    assert learn("she:PRON>2>OBJ shot/shoot:VERB>0>OBJ hoops/hoop:N>2>OBJ", "-l", scheme) == []
    assert "NOUN" in (analyser := Path("pack/learned.analyser").read_text().split()) and "N" not in analyser
