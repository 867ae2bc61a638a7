"""The Basque pack. The sentences are the paper's or model-written, and so are their analyses."""

import json
import re
import subprocess
from itertools import islice
from pathlib import Path

import pytest

import lattice
from lattice.score.labels import read_labelled

ROOT = Path(__file__).parent.parent.parent
ANALYSER = "/usr/share/apertium/apertium-eu-es/eu-es.automorf.bin"

# Form, lemma; then the part of speech and features in UD, and in IXA.
WORDS = """
adarra    adar     NOUN  Case=Abs|Definite=Def|Number=Sing  IZE  KAS=ABS|NUM=S
alde      alde     NOUN  _                                  IZE  KAS=ZERO
asko      asko     DET   Case=Abs|Definite=Ind              DET  KAS=ABS
baiezko   baiezko  ADJ   _                                  ADJ  _
bart      bart     ADV   _                                  ADB  _
bat       bat      NUM   NumType=Card                       DET  _
begi      begi     NOUN  _                                  IZE  KAS=ZERO
begien    begi     NOUN  Case=Gen|Definite=Def|Number=Plur  IZE  KAS=GEN|NUM=P
beldur    beldur   NOUN  Case=Abs|Definite=Ind              IZE  KAS=ABS
bistan    bista    NOUN  Case=Ine|Definite=Def|Number=Sing  IZE  KAS=INE|NUM=S
buruaz    buru     NOUN  Case=Ins|Definite=Def|Number=Sing  IZE  KAS=INS|NUM=S
dago      egon     VERB  Mood=Ind|Person[abs]=3             ADT  NOR=HURA
daude     egon     VERB  Mood=Ind|Person[abs]=3             ADT  NOR=HK
dut       *edun    AUX   Mood=Ind|Person[erg]=1             ADL  NOR=HURA|NORK=NIK
duzu      *edun    AUX   Mood=Ind|Person[erg]=2             ADL  NOR=HURA|NORK=ZUK
egin      egin     VERB  Aspect=Perf|VerbForm=Part          ADI  ADM=PART|ASP=BURU
Emilek    Emile    PROPN Case=Erg|Definite=Def|Number=Sing  IZE  KAS=ERG|NUM=S
ez        ez       PART  Polarity=Neg                       PRT  _
harekin   hura     DET   Case=Com|Definite=Def|Number=Sing  DET  KAS=SOZ|NUM=S
hartu     hartu    VERB  Aspect=Perf|VerbForm=Part          ADI  ADM=PART|ASP=BURU
horren    horren   ADV   _                                  ADB  _
jo        jo       VERB  Aspect=Perf|VerbForm=Part          ADI  ADM=PART|ASP=BURU
keinu     keinu    NOUN  _                                  IZE  KAS=ZERO
lasai     lasai    ADJ   Case=Abs|Definite=Ind              ADB  _
lo        lo       NOUN  _                                  IZE  KAS=ZERO
loak      lo       NOUN  Case=Erg|Definite=Def|Number=Sing  IZE  KAS=ERG|NUM=S
lorik     lo       NOUN  Case=Par|Definite=Ind              IZE  KAS=PAR
mendian   mendi    NOUN  Case=Ine|Definite=Def|Number=Sing  IZE  KAS=INE|NUM=S
naiz      izan     VERB  Mood=Ind|Person[abs]=1             ADT  NOR=NI
nau       *edun    AUX   Mood=Ind|Person[abs]=1             ADL  NOR=NI|NORK=HARK
omen      omen     PART  _                                  PRT  _
sugeen    suge     NOUN  Case=Gen|Definite=Def|Number=Plur  IZE  KAS=GEN|NUM=P
zegoen    egon     VERB  Mood=Ind|Person[abs]=3             ADT  NOR=HURA
zion      *edun    AUX   Mood=Ind|Person[dat]=3             ADL  NOR=HURA|NORI=HARI
zuen      *edun    AUX   Mood=Ind|Person[erg]=3             ADL  NOR=HURA|NORK=HARK
noizik    noizik   ADV   _                                  ADB  _
behin     behin    ADV   _                                  ADB  _
hala      hala     ADV   _                                  ADB  _
ere       ere      CCONJ _                                  LOT  _
a         a        X     _                                  BST  _
priori    priori   X     _                                  BST  _
in        in       X     _                                  BST  _
situ      situ     X     _                                  BST  _
.         .        PUNCT _                                  PUNT _
?         ?        PUNCT _                                  PUNT _
"""
ANALYSES = {form: rest for form, *rest in map(str.split, WORDS.strip().split("\n"))}

# The sentence with its expression in brackets, the head of each word, and the expression's lemma.
PAPER = [
    ("[begi] [bistan] [dago]", "230", "begi bistan egon"),
    ("[begi] [bistan] [daude]", "230", "begi bistan egon"),
    ("[begien] [bistan] [zegoen]", "230", "begi bistan egon"),
    ("ez [dago] horren [begi] [bistan]", "20552", "begi bistan egon"),
    ("ez dut [lorik] [egin]", "4440", "lo egin"),
    ("[lo] asko [egin] zuen", "3103", "lo egin"),
    ("mendian [egin] omen zuen lasai [lo]", "202222", "lo egin"),
    ("[egin] duzu [lorik] bart", "0111", "lo egin"),
    ("sugeen [beldur] [naiz]", "202", "beldur izan"),
    ("[loak] [hartu] nau", "202", "loak hartu"),
    ("keinu bat egin zuen", "3103", None),
    ("Emilek buruaz baiezko keinu bat egin zuen", "6646406", None),
    ("[alde] [egin] zuen", "202", "alde egin"),
    ("[adarra] [jo] zion", "202", "adarra jo"),
    ("harekin [bat] [egin] zuen", "3303", "bat egin"),
    ("Emilek [bat] [egin] zuen harekin", "33033", "bat egin"),
    ("[noizik] [behin]", "20", "noizik behin"),
    ("[hala] [ere]", "01", "hala ere"),
    ("[a] [priori]", "01", "a priori"),
    ("[in] [situ]", "01", "in situ"),
]

# An example beside a rule says only whether that rule acts. These say that the expression is found in the end.
KEPT = [
    "horrek [esan nahi du] berandu dela",
    "[lan egiten] du",
    "[hartu] zuen joateko [erabakia]",
    "[lanik] ez du [egin]",
    "gurekin [bat egin] zuen",
    "[lo] pixka bat [egin] zuen",
    "[alde] ere [egin] zuen",
    "[egindako] [bileran]",
    "ez [du] [asmorik]",
    "joan [nahi] omen [du]",
    "ez [du] gaur etxera joan [nahi]",
    "etxean [egin] omen zuen gustura [lan]",
    "[egin] duzu [negarrik]?",
    "bihar, [hau da], ostiralean",
    "euria [dela eta]",
    "bazkaldu [eta gero] joan zen",
    "[egun on], Miren",
]

# The lexicon proposes these, and the rules leave no analysis of them standing.
REMOVED = [
    "langileen [alde egin] zuen",
    "hori da [lana]; ez du [egin]",
    "[erabakia] aztertu ondoren [hartu] zuen trena",
    "[hartu] zuen trena aztertzen [erabakia]",
    "[lana] da orain [egiten] duguna",
    "[egin] zuen hura da [lana]",
    "afaria [egin] eta [lo] geratu zen",
    "keinu [bat egin] zuen",
    "[keinu] bat [egin] zuen",
    "[alde] batera [egin] zuen",
    "[lan] kontratua [egin] diote",
    "[bileran] [egin] zuen galdera",
    "trena [hartzeko] [erabakia]",
    "aipatu [du] [asmoa]",
    "ez [du] [asmorik] agertu",
    "[arazoa] izan omen [du]",
    "[nahi] hori handia [da]",
    "hemen [da] joan [nahi] omen duena",
    "zintzoa [izan] [behar]",
    "ez [da] etorri, esan du joan [nahi]",
    "egin [du] [behar] bezala",
    "[hau da] nire etxea",
    "etorri [dela eta] pozik dagoela",
    "etorri zen [eta gero] joan zen",
    "[egun on] bat",
]


@pytest.fixture(scope="module")
def pack():
    return lattice.load("eu")


@pytest.fixture(scope="module")
def lexicon():
    return lattice.load(lexicons=sorted(ROOT.glob("lexicon/eu/*.mwe")))


@pytest.fixture(scope="module")
def analyse(peer):
    def analyse(text, deformat=False):
        commands = [[peer("apertium-destxt"), "-n"]] * deformat + [[peer("lt-proc"), "-w", peer(ANALYSER)]]
        text = re.sub(r"[][]", "", text) + "\n"
        for command in commands:
            text = subprocess.run(command, input=text, capture_output=True, check=True, encoding="utf-8").stdout
        return text

    return analyse


def conllu(text, heads="", tagset="ud", features=True):
    rows = []
    for number, form in enumerate(re.sub(r"[][]", "", text).split(), 1):
        lemma, *columns = ANALYSES[form]
        pos, feats = columns[:2] if tagset == "ud" else columns[2:]
        head = (heads[number - 1 : number] or heads.index("0") + 1) if heads else "_"
        rows.append(f"{number}\t{form}\t{lemma}\t{pos}\t_\t{feats if features else '_'}\t{head}\t_\t_\t_\n")
    return "".join(rows) + "\n"


def bracketed(text):
    return " ".join(re.findall(r"\[(.*?)\]", text))


def words_of(mwe):
    return " ".join(mwe.forms)


def found(pack, text):
    return [(mwe.lemma, words_of(mwe)) for analysis in pack.run_text(text) for mwe in analysis.mwes]


@pytest.mark.parametrize("tagset", ["ud", "ixa"])
@pytest.mark.parametrize(("text", "heads", "lemma"), PAPER)
def test_the_papers_examples_from_a_tagger(pack, text, heads, lemma, tagset):
    for stop in "", " .", " ?":
        for tree in heads, "":
            for features in True, False:
                given = conllu(text + stop, tree, tagset, features)
                assert found(pack, given) == ([(lemma, bracketed(text))] if lemma else []), given


@pytest.mark.parametrize(("text", "heads", "lemma"), PAPER)
def test_the_papers_examples_from_the_analyser(pack, analyse, text, heads, lemma):
    for stop, deformat in ("", False), ("?", False), (".", True):
        given = analyse(text + stop, deformat)
        assert found(pack, given) == ([(lemma, bracketed(text))] if lemma else []), given


@pytest.mark.parametrize("tagset", ["ud", "ixa", "apertium"])
def test_the_papers_rows_work_with_the_mapped_tags(write, analyse, tagset):
    rows = """
        <begi bistan egon, 0, 1, begi, -, begi, 2> <begi bistan egon, 0, 2, bistan, -, bista, 1>
        <begi bistan egon, 0, 3, egon, +, egon, 1>
        <begi bistan egon, 0, 123, +, (((CAS=ABS) and (DEF=-)) or ((CAS=GEN) and (NUM=PL)), -, %)>
    """
    edbl = lattice.load(lexicons=[ROOT / "lexicon/eu/tagsets.mwe", write("rows.edbl", rows)])
    for text in "begi bistan dago", "begien bistan zegoen":
        given = analyse(text) if tagset == "apertium" else conllu(text, tagset=tagset)
        assert found(edbl, given) == [("begi bistan egon", text)]


@pytest.mark.parametrize("text", KEPT)
def test_expressions_that_the_rules_keep(pack, analyse, text):
    assert bracketed(text) in [forms for _, forms in found(pack, analyse(text))]


@pytest.mark.parametrize("text", REMOVED)
def test_candidates_that_the_rules_remove(pack, lexicon, analyse, text):
    given, words = analyse(text), bracketed(text)
    assert words in [words_of(mwe) for analysis in lexicon.run_text(given) for mwe in analysis.candidates]
    assert words not in [words_of(mwe) for analysis in pack.run_text(given) for mwe in analysis.candidates]


@pytest.mark.parametrize(
    "text",
    [
        "Udalak [erabakia] [hartu] du.",
        "Udalak [erabaki] zail hori [hartu] du.",
        "Atzo [hartutako] [erabakia] ona da.",
        "Ez du [erabakirik] [hartu].",
        "Ez [dut] [uste].",
        "Ez dute [kontuan] ere [hartu].",
        "Partida [bertan behera] ere [utzi] dute.",
        "Erabakia, azkenean, trena hartu ondoren etorri zen.",
        "Hori arazoa da.",
        "Trena hartzeko erabakia zaila da.",
    ],
)
def test_the_weighed_evidence(pack, analyse, text):
    assert [forms for _, forms in found(pack, analyse(text))] == [bracketed(text)] * ("[" in text)


@pytest.mark.parametrize(
    ("text", "form", "analysis"),
    [
        ("Etxea ikusi zuen.", "zuen", "ukan<vbsint>"),
        ("Zuen etxea handia da.", "Zuen", "zuek<prn>"),
        ("Liburua eman zion.", "zion", "ukan<vbsint><pii>"),
        ("Hala dio.", "dio", "erran<vbsint>"),
        ("Handik dator.", "Handik", "han<adv>"),
        ("Etorri omen da.", "omen", "omen<PRT>"),
        ("Etorri zen.", "zen", "izan<vbsint>"),
        ("Etorri da, baina berandu.", "baina", "baina<cnjcoo>"),
        ("Dena jan du.", "Dena", "dena<prn>"),
        ("Etorri dena laguna da.", "dena", "izan<vbsint>"),
        ("Etxe bat erosi du.", "bat", "bat<num>"),
        ("Hori egin du.", "egin", "egin<vblex><pp>"),
        ("Hori egin dezake.", "egin", "egin<vblex><inf>"),
        ("Hori erabaki dute.", "erabaki", "erabaki<vblex><pp>"),
        ("Erabaki hori ona da.", "Erabaki", "erabaki<n>"),
        ("Erabaki zaila hartu du.", "Erabaki", "erabaki<n>"),
        ("Erabakia hartzen du.", "hartzen", "hartu<vblex><ger>"),
        ("Lan asko egin du.", "egin", "egin<vblex><pp>"),
        ("Lan egin du.", "Lan egin", "lan egin<vblex><pp>"),
        ("Langileen alde dago.", "alde", "alde<spost>"),
        ("Bazkaldu ondoren etorri da.", "ondoren", "ondoren<adv>"),
        ("Orain dator.", "Orain", "orain<adv>"),
        ("Etxe berria erosi du.", "berria", "berri<adj>"),
        ("Egoera aldatu da.", "Egoera", "egoera<n>+a<det><art><sg>"),
        ("Egoera zaila da.", "Egoera", "egoera<n>$"),
        ("Taldeak irabazi du.", "Taldeak", "talde<n>+a<det><art><sg>+k<post>"),
        ("Taldeak etorri dira.", "Taldeak", "talde<n>+a<det><art><pl>"),
        ("Loak hartu nau.", "Loak", "lo<n>+a<det><art><sg>+k<post>"),
    ],
)
def test_words_from_the_analyser_get_one_reading(pack, analyse, text, form, analysis):
    (sentence,) = pack.run_text(analyse(text))
    output = re.sub("<mwe:.*?>", "", sentence.write("apertium"))
    assert f"^{form}/{analysis}".lower() in output.lower()
    assert all(unit.count("/") == 1 for unit in re.findall(r"\^.*?\$", output))


@pytest.mark.parametrize(
    ("text", "category"),
    [
        ("hala ere", "CONN"),
        ("nahiz eta", "CONN"),
        ("noizik behin", "ADVL"),
        ("euria dela eta", "POSTP"),
        ("pixka bat", "QUANT"),
        ("eskerrik asko", "FORMULA"),
        ("in situ", "FOREIGN"),
    ],
)
def test_non_verbal_categories(pack, analyse, text, category):
    assert [mwe.category for analysis in pack.run_text(analyse(text)) for mwe in analysis.mwes] == [category]


# A sentence with an expression of the lists in brackets, and its category.
LISTED = [
    ("Nik ez nuke [eskua sutan jarriko].", "VID"),
    ("Ez dio [adarrik jarri].", "VID"),
    ("Ez dut [tutik ulertzen].", "VID"),
    ("[Kokoteraino nago].", "AdjID"),
    ("[Elurra bezain zuria] da.", "AdjID"),
    ("[Damoklesen ezpata] dugu gainean.", "NID"),
    ("[Udal hauteskundeetan] galdu zuen.", "COMPOUND"),
    ("[Lan-baldintzak] hobetu dituzte.", "COMPOUND"),
    ("[Klima-aldaketa] larria da.", "COMPOUND"),
    ("[Poliki-poliki] joan zen.", "ADVL"),
    ("Ohean [goizean goiz] esnatu da.", "AdvID"),
    ("[Hala izanik ere], etorri da.", "ConjID"),
    ("Ikaslea [den heinean], etorri da.", "AdpID"),
    ("[Baten batzuk] etorri dira.", "DetID"),
    ("[Batak besteari] idatzi zioten.", "PronID"),
    ("[Ez dago zertan].", "IntjID"),
    ("[Zozoak beleari ipurbeltz].", "VID"),
]


@pytest.mark.parametrize(("text", "category"), LISTED)
def test_each_kind_of_listed_expression(pack, analyse, text, category):
    for given in re.sub(r"[][]", "", text), analyse(text):
        mwes = [(re.sub(r"\W", "", words_of(m)), m.category) for each in pack.run_text(given) for m in each.mwes]
        assert mwes == [(re.sub(r"\W", "", bracketed(text)), category)], given


@pytest.mark.parametrize(
    ("figurative", "literal", "lemma"),
    [
        ("Egoerari zukua atera dio.", "Laranjari zukua atera dio.", "zukua atera"),
        ("Alkateak amua irentsi du.", "Arrainak amua irentsi du.", "amua irentsi"),
        ("Txiste batekin izotza hautsi zuen.", "Mailuarekin izotza hautsi zuen.", "izotza hautsi"),
        ("Ekonomiak hondoa jo du.", "Itsasontziak hondoa jo du.", "hondoa jo"),
        ("Guk gorriak pasatu ditugu.", "Auto gorriak pasatu dira.", "gorriak pasatu"),
    ],
)
def test_a_literal_use_is_left_alone(pack, figurative, literal, lemma):
    assert [lemma in dict(found(pack, text)) for text in (figurative, literal)] == [True, False]


@pytest.mark.parametrize(
    ("options", "labels"), [([], "* * 1:LVC.full 1 *"), (["--categories", "all"], "1:CONN 1 2:LVC.full 2 *")]
)
def test_cupt_holds_only_verbal_categories_by_default(cli, options, labels):
    result = cli("run", "--lang", "eu", "--to", "cupt", *options, stdin=conllu("hala ere lo egin zuen"))
    assert [line.split("\t")[10] for line in result.out.split("\n") if "\t" in line] == labels.split()


def scores_on(gold, cli, tmp_path, *options):
    """Return the MWE-based precision and recall, and the F of the split MWEs."""
    predicted = tmp_path / "predicted.cupt"
    assert cli("run", "--lang", "eu", gold, "-o", predicted, *options).status == 0
    scores = json.loads(cli("eval", "--gold", gold, "--pred", predicted, "--json").out)
    return scores["global"]["mwe"]["precision"], scores["global"]["mwe"]["recall"], scores["discontinuous"]["mwe"]["f"]


def test_the_scores_of_the_written_files(cli, shared, tmp_path):
    """The learned files are drawn from the development set too, so they are switched off.

    The figures are 0.777, 0.796 and 0.630. A run has no chance in it, so the floors allow only a few more errors.
    """
    precision, recall, split = scores_on(shared / "parseme/eu/dev.cupt", cli, tmp_path, "--without", "learned.*")
    assert precision >= 0.772
    assert recall >= 0.790
    assert split >= 0.625


def test_the_learned_files_fit_the_text_that_they_were_learned_from(pack, shared):
    """This is no score. It fails if the engine stops reading the learned rules as the learner meant them."""
    gold = list(islice(read_labelled(str(shared / "parseme/eu/dev.cupt")), 500))
    right = wrong = 0
    for analysis, (_, mwes) in zip(pack.run(shared / "parseme/eu/dev.cupt"), gold, strict=False):
        found = {frozenset(mwe.positions) for mwe in analysis.mwes if mwe.category in ("VID", "LVC.full", "LVC.cause")}
        right, wrong = right + len(found & mwes.keys()), wrong + len(found ^ mwes.keys())
    assert 2 * right / (2 * right + wrong) >= 0.87  # it is 0.876
