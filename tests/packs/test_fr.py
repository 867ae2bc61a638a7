"""The French pack. The sentences are model-written, around the Fips paper's phrases, and so are their analyses."""

import pytest

import lattice

# By the French Treebank's coarse and fine tags, and that of UD: each form, with its lemma where that differs.
WORDS = {
    "V V VERB": "agit/agir appuie/appuyer casse/casser doit/devoir effectue/effectuer fait/faire faut/falloir "
    "lave/laver met/mettre pèle/peler prend/prendre procède/procéder rend/rendre semble/sembler suscite/susciter "
    "tait/taire taisons/taire tombe/tomber veut/vouloir",
    "V V AUX": "a/avoir est/être sera/être",
    "V VINF AUX": "être",
    "V VINF VERB": "avoir partir prendre taire",
    "V VPP VERB": "appuyée/appuyer cassée/casser eu/avoir prise/prendre tombée/tomber",
    "N NC NOUN": "décision essence compte objet oeuvre panne pipe pipes/pipe plan point pomme pommes/pomme promenade "
    "rapport recomptage sieste stupeur terre train vaccin",
    "N NPP PROPN": "Léa",
    "D DET DET": "l'/le la/le le sa/son ses/son un une/un des/un",
    "D DETWH DET": "quelle/quel",
    "A ADJ ADJ": "vieille/vieux fatigué",
    "P P ADP": "à d'/de de en sur en_oeuvre",
    "P+D P+D ADP": "au/à",
    "CL CLS PRON": "il -il/il elle/il",
    "CL CLO PRON": "y me/le nous/le",
    "CL CLR PRON": "se s'/se",
    "PRO PROREL PRON": "que",
    "C CC CCONJ": "et",
    "ADV ADV ADV": "demain souvent",
}
ANALYSES = {
    word.split("/")[0]: (word.split("/")[-1], *tags.split()) for tags, words in WORDS.items() for word in words.split()
}
V1 = {"obj": "dobj", "obl": "nmod", "nsubj:pass": "nsubjpass", "aux:pass": "auxpass", "CCONJ": "CONJ"}
CLITICS = {"CLS": "cln", "CLR": "clr"}

# The sentence with its expression in brackets; the expression; then each word's head and relation in UD, and in the
# French Treebank.
PAPER = [
    (
        "Léa [tombe] [en] [panne] [d'] [essence]",
        "tomber en panne d'essence",
        "2nsubj 0root 4case 2obl 6case 4nmod",
        "2suj 0root 2p_obj 3obj.p 4dep 5obj.p",
    ),
    (
        "Léa est [tombée] souvent [en] [panne] [d'] [essence]",
        "tomber en panne d'essence",
        "3nsubj 3aux 0root 3advmod 6case 3obl 8case 6nmod",
        "3suj 3aux.tps 0root 3mod 3p_obj 5obj.p 6dep 7obj.p",
    ),
    ("une [panne] [d'] [essence]", "panne d'essence", "2det 0root 4case 2nmod", "2det 0root 2dep 3obj.p"),
    ("Léa [se] [tait]", "se taire", "3nsubj 3expl 0root", "3suj 3aff 0root"),
    (
        "Léa [s'] [appuie] sur un rapport",
        "s'appuyer",
        "3nsubj 3obj 0root 6case 6det 3obl",
        "3suj 3aff 0root 3p_obj 6det 4obj.p",
    ),
    ("Léa [s'] y est [appuyée]", "s'appuyer", "5nsubj 5expl 5iobj 5aux 0root", "5suj 5aff 5p_obj 5aux.tps 0root"),
    ("une [pomme] [de] [terre]", "pomme de terre", "2det 0root 4case 2nmod", "2det 0root 2dep_cpd 2dep_cpd"),
    (
        "Léa pèle des [pommes] [de] [terre]",
        "pomme de terre",
        "2nsubj 0root 4det 2obj 6case 4nmod",
        "2suj 0root 4det 2obj 4dep 5obj.p",
    ),
]

DECIDE = "prendre décision"
SYNTAX = [
    ("Léa [prend] une [décision]", DECIDE, "2nsubj 0root 4det 2obj", "2suj 0root 4det 2obj"),
    ("la [décision] est [prise]", DECIDE, "2det 4nsubj:pass 4aux:pass 0root", "2det 4suj 4aux.pass 0root"),
    ("la [décision] [prise]", DECIDE, "2det 0root 2acl", "2det 0root 2mod"),
    ("la [décision] que Léa [prend]", DECIDE, "2det 0root 5obj 5nsubj 2acl:relcl", "2det 0root 5obj 5suj 2mod.rel"),
    ("quelle [décision] [prend] -il", DECIDE, "2det 3obj 0root 3nsubj", "2det 3obj 0root 3suj"),
    ("une [décision] à [prendre]", DECIDE, "2det 0root 4mark 2acl", "2det 0root 2dep 3obj.p"),
    ("Léa veut [se] [taire]", "se taire", "2nsubj 0root 4expl 2xcomp", "2suj 0root 4aff 2obj"),
    ("nous [nous] [taisons]", "se taire", "3nsubj 3obj 0root", "3suj 3aff 0root"),
    ("Léa [se] [rend] [compte]", "se rendre compte", "3nsubj 3expl 0root 3obj", "3suj 3aff 0root 3obj"),
    ("Léa [casse] [sa] [pipe]", "casser sa pipe", "2nsubj 0root 4det 2obj", "2suj 0root 4det 2obj"),
    (
        "Léa [met] le plan [en] [oeuvre]",
        "mettre en œuvre",
        "2nsubj 0root 4det 2obj 6case 2obl",
        "2suj 0root 4det 2obj 2p_obj 5obj.p",
    ),
    ("Léa [met] [au] [point]", "mettre au point", "2nsubj 0root 4case 2obl", "2suj 0root 2a_obj 3obj.p"),
    ("Léa [met] [en_oeuvre]", "mettre en œuvre", "2nsubj 0root 2obl", "2suj 0root 2mod"),
    # Impersonal verbs.
    ("[il] [faut] partir", "il faut", "2expl 0root 2xcomp", "2suj 0root 2obj"),
    ("[faut] [-il] partir", "il faut", "0root 1nsubj 1xcomp", "0root 1suj 1obj"),
    ("[il] [s'] [agit] de Léa", "il s'agit", "3expl 3expl 0root 5case 3obl", "3suj 3aff 0root 3de_obj 4obj.p"),
    (
        "[il] [y] a [eu] un train",
        "il y a",
        "4expl 4expl 4aux 0root 6det 4obj",
        "4suj 4aff 4aux.tps 0root 6det 4obj",
    ),
    (
        "[il] doit [y] [avoir] un train",
        "il y a",
        "2expl 0root 4expl 2xcomp 6det 4obj",
        "2suj 0root 4aff 2obj 6det 4obj",
    ),
    # No expression.
    ("il semble fatigué", None, "2nsubj 0root 2xcomp", "2suj 0root 2ats"),
    ("Léa me rend le train", None, "3nsubj 3iobj 0root 5det 3obj", "3suj 3a_obj 0root 5det 3obj"),
    ("Léa se lave", None, "3nsubj 3obj 0root", "3suj 3obj 0root"),
    ("la décision prend le train", None, "2det 3nsubj 0root 5det 3obj", "2det 3suj 0root 5det 3obj"),
    # Frozenness: no modifier, no plural, no passive.
    ("Léa casse sa vieille pipe", None, "2nsubj 0root 5det 5amod 2obj", "2suj 0root 5det 5mod 2obj"),
    ("Léa casse ses pipes", None, "2nsubj 0root 4det 2obj", "2suj 0root 4det 2obj"),
    ("sa pipe est cassée", None, "2det 4nsubj:pass 4aux:pass 0root", "2det 4suj 4aux.pass 0root"),
]

# Only a tree joins these.
DISTANT = [
    (
        "la [décision] doit être [prise]",
        DECIDE,
        "2det 3nsubj 0root 5aux:pass 3xcomp",
        "2det 3suj 0root 5aux.pass 3obj",
    ),
    (
        "la [décision] que Léa veut [prendre]",
        DECIDE,
        "2det 0root 6obj 5nsubj 2acl:relcl 5xcomp",
        "2det 0root 6obj 5suj 2mod.rel 5obj",
    ),
    (
        "Léa veut une [décision] et elle sera [prise] demain",
        DECIDE,
        "2nsubj 0root 4det 2obj 8cc 8nsubj:pass 8aux:pass 2conj 8advmod",
        "2suj 0root 4det 2obj 2coord 8suj 8aux.pass 5dep.coord 8mod",
    ),
]

TAGSETS = ["UD v2", "UD v1", "FTB"]


@pytest.fixture(scope="module")
def pack():
    return lattice.load("fr")


def analyse(pack, text, tagset, ud, ftb):
    forms = [word.strip("[]") for word in text.split()]
    links = ["__"] * len(forms) if tagset == "no tree" else (ftb if tagset == "FTB" else ud).split()
    rows = []
    for number, (form, link) in enumerate(zip(forms, links, strict=True), 1):
        (lemma, coarse, fine, upos), head, relation = ANALYSES[form], link[0], link[1:]
        if tagset == "UD v1":
            upos, relation = V1.get(upos, upos), V1.get(relation, relation)
        columns = [CLITICS.get(fine, lemma), coarse, fine] if tagset == "FTB" else [lemma, upos, "_"]
        rows.append("\t".join([str(number), form, *columns, "_", head, relation, "_", "_"]))
    (sentence,) = pack.run_text("\n".join(rows) + "\n\n", format="conllu")
    return [(mwe.lemma, mwe.positions) for mwe in sentence.mwes]


def marked(text, lemma):
    return [(lemma, tuple(i for i, word in enumerate(text.split()) if word[0] == "["))] if lemma else []


@pytest.mark.parametrize("tagset", [*TAGSETS, "no tree"])
@pytest.mark.parametrize(("text", "lemma", "ud", "ftb"), PAPER + SYNTAX, ids=[row[0] for row in PAPER + SYNTAX])
def test_with_any_tagset(pack, tagset, text, lemma, ud, ftb):
    assert analyse(pack, text, tagset, ud, ftb) == marked(text, lemma)


@pytest.mark.parametrize("tagset", TAGSETS)
@pytest.mark.parametrize(("text", "lemma", "ud", "ftb"), DISTANT, ids=[row[0] for row in DISTANT])
def test_control_and_antecedents(pack, tagset, text, lemma, ud, ftb):
    assert analyse(pack, text, tagset, ud, ftb) == marked(text, lemma)


@pytest.mark.parametrize("tagset", TAGSETS)
def test_coordinated_objects_share_their_verb(pack, tagset):
    ud, ftb = "2nsubj 0root 4det 2obj 7cc 7det 4conj", "2suj 0root 4det 2obj 4coord 7det 5dep.coord"
    found = analyse(pack, "Léa fait une promenade et une sieste", tagset, ud, ftb)
    assert sorted(found) == [("faire promenade", (1, 3)), ("faire sieste", (1, 6))]


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("Léa effectue un recomptage", "effectuer recomptage"),
        ("Léa procède à un recomptage", "procéder à recomptage"),
        ("Léa suscite la stupeur", "susciter stupeur"),
        ("Léa fait l' objet d' un recomptage", "faire l'objet de recomptage"),
    ],
)
def test_productive_entries_propose_unlisted_nouns(pack, text, lemma):
    rows = [f"{n}\t{form}\t{ANALYSES[form][0]}\t{ANALYSES[form][3]}" for n, form in enumerate(text.split(), 1)]
    (sentence,) = pack.run_text("".join(row + "\t_" * 6 + "\n" for row in rows) + "\n", format="conllu")
    assert lemma in [mwe.lemma for mwe in sentence.candidates]


def found(text):
    return [(mwe.category, mwe.lemma) for mwe in lattice.find(text, lang="fr") if mwe.category != "NAME"]


@pytest.mark.parametrize(
    ("text", "category", "lemma"),
    [
        ("Ma tante est tombée dans les pommes.", "VID", "tomber dans les pommes"),
        ("Il m'a posé un lapin hier soir.", "VID", "poser un lapin"),
        ("Elle prend cette affaire au sérieux.", "VID", "prendre au sérieux"),
        ("Ils se portent partie civile.", "VID", "se porter partie civile"),
        ("Elle a la banane depuis ce matin.", "VID", "avoir la banane"),
        ("Le ministre porte le chapeau.", "VID", "porter le chapeau"),
        ("Sa blague a brisé la glace.", "VID", "briser la glace"),
        ("Pierre qui roule n'amasse pas mousse.", "VID", "pierre qui roule n'amasse pas mousse"),
        ("Ce voisin est ma bête noire.", "NID", "bête noire"),
        ("Le club joue les quarts de finale.", "COMPOUND", "quart de finale"),
        ("Mon oncle est sourd comme un pot.", "AdjID", "sourd comme un pot"),
        ("Le chantier est au point mort.", "AdvID", "au point mort"),
        ("Cela fait le compte, à quelque chose près.", "AdvID", "à quelque chose près"),
        ("Le bal est annulé en raison de la pluie.", "PREP", "en raison"),
        ("Ils ont voté en sa faveur.", "AdpID", "en faveur"),
        ("Elle est partie il y a trois ans.", "AdpID", "il y a"),
        ("Elle chante tandis que je dors.", "CONN", "tandis que"),
        ("Elle vend toutes sortes de tissus.", "DetID", "toutes sortes de"),
        ("Tout le monde dort.", "PronID", "tout le monde"),
        ("Bon appétit !", "IntjID", "bon appétit"),
    ],
)
def test_each_kind_of_expression_is_found_once(text, category, lemma):
    assert found(text) == [(category, lemma)]


@pytest.mark.parametrize(
    "text",
    [
        "Le fermier a posé un lapin dans la cage.",
        "Elle a jeté l'éponge dans l'évier.",
        "Le bateau a brisé la glace.",
        "Elle porte le chapeau bleu.",
        "Il a tourné la page du cahier.",
        "Elle habite à Lyon, près du fleuve.",
        "Nous dînons dans un cadre agréable.",
        "Il sait bien que je dors.",
    ],
)
def test_literal_uses_and_free_phrases_are_left_alone(text):
    assert found(text) == []


@pytest.mark.parametrize("text", ["La mairie a mis en place une navette.", "Nous mettons le dispositif en place."])
def test_a_verbal_collocation_is_kept_though_no_corpus_marks_it(text):
    assert ("VCOLL", "mettre en place") in found(text)


def test_a_name_is_found():
    assert [mwe.category for mwe in lattice.find("Elle écrit à Jeanne Dupuis.", lang="fr")] == ["NAME"]


def test_a_reflexive_verb_stands_where_the_idiom_around_it_is_rejected(tmp_path):
    (grammar := tmp_path / "mine.cg3").write_text('WEIGHT -20 (<mwe> "se porter garant") ;\n', "utf-8")
    text = "Mon voisin se porte garant."
    assert found(text) == [("VID", "se porter garant")]
    (sentence,) = lattice.load("fr", grammars=[grammar]).run_text(text)
    assert [mwe.lemma for mwe in sentence.mwes] == ["se porter"]
