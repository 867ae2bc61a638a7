"""The packs on the output of Debian's Apertium analysers."""

import re
import subprocess
from functools import cache

import pytest

import lattice
from tests.tagsets.texts import forms, found, pipeline_of, seen, shipped

pytestmark = pytest.mark.filterwarnings("error::lattice.LatticeWarning")
pack = cache(lattice.load)

ENGLISH = "He didn't take it into account. They've made a decision.", ["take into account", "make decision"]
SPANISH = (
    "Es importante darse cuenta del error. Lo tuvo en cuenta al tomar una decisión.",
    ["darse cuenta", "tener en cuenta", "tomar decisión"],
)
CASES = {
    "eng-cat/eng-cat": ("en", *ENGLISH),
    "eng-spa/eng-spa": ("en", *ENGLISH),
    "spa-cat/spa-cat": ("es", *SPANISH),
    "eng-spa/spa-eng": ("es", *SPANISH),
    "fra-cat/fra-cat": (
        "fr",
        "Elle s'est évanouie. Cela attire l'attention. Il tourne autour du pot.",
        ["s'évanouir", "attirer l'attention", "tourner autour du pot"],
    ),
    "por-cat/por-cat": (
        "pt",
        "Ele queixou-se do preço. Ela faz parte da equipe. Ele chutou o pau da barraca.",
        ["queixar-se", "fazer parte", "chutar o pau da barraca"],
    ),
    "pol-szl/pol-szl": ("pl", "Dom znajduje się tutaj. Ona podjęła decyzję.", ["znajdować się", "podjąć decyzję"]),
    "eu-es/eu-es": ("eu", "Ez dut lorik egin.", ["lo egin"]),
}


@pytest.fixture(scope="module")
def analysed(peer):
    @cache
    def analysed(pair, tagged, conversion):
        stem, text = f"/usr/share/apertium/apertium-{pair}", CASES[pair][1] + "\n"
        commands = [
            [peer("lt-proc"), "-w", peer(f"{stem}.automorf.bin")],
            *[[peer("apertium-tagger"), "-gpx" if "eng-cat" in pair else "-gp", f"{stem}.prob"]] * tagged,
            *[[peer("cg-conv"), conversion]] * bool(conversion),
        ]
        for command in commands:
            text = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout
        return text

    return analysed


@pytest.mark.parametrize("conversion", ["", "-a", "-al"], ids=["apertium", "cg", "cg from the left"])
@pytest.mark.parametrize("tagged", [False, True], ids=["ambiguous", "tagged"])
@pytest.mark.parametrize("pair", CASES)
def test_every_pack_takes_its_analyser(analysed, pair, tagged, conversion):
    lang, _, expected = CASES[pair]
    lemmas = [lemma for lemma, _ in found(pack(lang), analysed(pair, tagged, conversion))]
    assert [lemma for lemma in expected if lemma not in lemmas] == []


@pytest.mark.parametrize("pair", [pair for pair in CASES if pair != "eu-es/eu-es"])
def test_the_stream_comes_back_as_it_was(analysed, pair):
    """A lattice keeps every reading, and a path one of each word's own."""
    lang, ambiguous, tagged = CASES[pair][0], analysed(pair, False, ""), analysed(pair, True, "")

    def written(text, **options):
        return "".join([sentence.write("apertium", categories=[], **options) for sentence in pack(lang).run_text(text)])

    assert written(tagged) == tagged
    assert written(ambiguous, keep_ambiguous=True) == ambiguous
    units = [[unit.split("/") for unit in re.findall(r"\^(.*?)\$", text)] for text in (ambiguous, written(ambiguous))]
    for (form, *readings), (own_form, chosen) in zip(*units, strict=True):
        assert own_form == form and chosen in readings


def test_a_command_as_the_analyser_of_plain_text(peer):
    command = f"{peer('lt-proc')} -w {peer('/usr/share/apertium/apertium-spa-cat/spa-cat.automorf.bin')}"
    mwes = lattice.load("es", analyser=command).find("Ya va a darse cuenta del error.")
    assert ("darse cuenta", ("darse cuenta",)) in [(mwe.lemma, mwe.forms) for mwe in mwes]


@pytest.mark.parametrize(
    ("lang", "stream", "words"),
    [
        ("en", "^can't/can<vbmod><pres>+not<adv>$", "ca n't"),
        ("en", "^she'll/prpers<prn><subj><p3><f><sg>+will<vbmod><pres>$", "she 'll"),
        ("en", "^give<vblex><past>$ ^prpers<prn><obj><p3><nt><sg>$ ^up<adv>$", "give it up"),
        ("es", "^al/a<pr>+el<det><def><m><sg>$", "a el"),
        ("es", "^dárselas/dar<vblex><inf>+se<prn><enc><ref><p3><mf><sp>+prpers<prn><enc><p3><f><pl>$", "dár se las"),
        ("fr", "^aux/à<pr>+le<det><def><mf><pl>$", "à les"),
        ("fr", "^fait appel au/faire<vblex><pri><p3><sg># appel à+le<det><def><m><sg>$", "fait appel à le"),
        ("fr", "^attire l'attention/attirer# l'attention<vblex><pri><p3><sg>$", "attire l' attention"),
        ("pt", "^pelo/pelo<n><m><sg>/por<pr>+o<det><def><m><sg>$", "por o"),
        ("pt", "^da sua/de<pr>+o seu<det><pos><f><sg>$", "de a sua"),
    ],
)
def test_the_pack_sees_the_words_of_its_treebanks(lang, stream, words):
    assert forms(seen(shipped(lang), stream)) == words


@pytest.mark.parametrize("unknown", ["^decisiones/*decisiones$", "^*decisiones$"])
def test_the_pack_s_tagger_takes_a_word_that_the_analyser_does_not_know(unknown):
    stream = f"^tomó/tomar<vblex><ifi><p3><sg>$ ^dos/dos<num>$ {unknown}"
    assert [lemma for lemma, _ in found(pack("es"), stream)] == ["tomar decisión"]


AMBIGUOUS = "^la/el<det><def><f><sg>$ ^casa/casar<vblex><pri><p3><sg>/casa<n><f><sg>$ ^del/de<pr>+el<det><def><m><sg>$"


def test_the_pack_s_tagger_chooses_among_the_readings():
    (sentence,) = pack("es").run_text(AMBIGUOUS)
    assert "^casa/casa<n><f><sg>$" in sentence.write("apertium")


@pytest.mark.parametrize(
    ("kind", "name", "text"), [("grammars", "a.cg3", "SELECT (vblex) ;"), ("weights", "a.weights", "READING (vblex) 9")]
)
def test_rules_and_weights_for_the_analyser_s_tags_see_its_own_words(write, kind, name, text):
    files = {kind: [write(name, text)]}
    sentence = seen(pipeline_of("es", **files), AMBIGUOUS)
    assert forms(sentence) == "la casa del" and "VERB" in sentence.words[1].readings[0].tags
    assert "^casa/casar<vblex><pri><p3><sg>$" in next(lattice.load("es", **files).run_text(AMBIGUOUS)).write("apertium")


@pytest.mark.parametrize(
    ("entry", "merged"),
    [("casa de", None), ("casa de el", "^casa del/casa de el<n>$"), ("la casa", "^la casa/la casa<n>$")],
)
def test_merging_never_loses_a_part_of_a_token(write, entry, merged):
    lexicon = write("a.mwe", f"{entry} : , pos n\n    sure in order : -\n")
    own = lattice.load(lexicons=[lexicon, write("a.tagset", "INCLUDE apertium-ud.tagset\n")])
    (sentence,) = own.run_text(AMBIGUOUS)
    assert [mwe.lemma for mwe in sentence.mwes] == [entry]
    assert (merged or "^del/de<pr>+el<det><def><m><sg>$") in sentence.write("apertium", merge=True)
