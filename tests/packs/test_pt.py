"""The Portuguese pack. The sentences and their analyses are model-written."""

import pytest

import lattice
from tests.packs.notation import cases, reader

# Each part of speech with its words, as form or form/lemma. The input has no features, and some lemmas are wrong.
VOCABULARY = {
    "VERB": """abriu/abrir apresentou/apresentar arrependeu/arrepender arrependi/arrependir batido/bater bateu/bater
        caiu/cair deu/dar efectuou/efectuar faz/fazer fazer fez/fazer
        fizerem/fizer levou/levar parece/parecer passou/passar queixar queixou/queixar quer/querer
        tentou/tentar tomada/tomar tomar tomou/tomar""",
    "NOUN": """bolo casa cirurgia conta decisão equipe exame exames/exame ficha inscrições/inscriçõe martelo mão
        pagamento parte preço recado repente série viagem""",
    "AUX": "foi/ser sido/ser ter vai/ir",
    "PRON": "ela eu me/eu que se",
    "DET": "a/o as/o o qual um uma/um",
    "ADJ": "difícil",
    "ADP": "de em para por",
    "ADV": "já ontem",
    "CCONJ": "e",
    "SCONJ": "quando",
    "PUNCT": "-",
}
words_of = reader(VOCABULARY)

# A sentence, each word as form>head>relation, and its expressions, each with the numbers of its words.
# These have the same answer with no tree.
BY_ORDER = [
    ("tomou>0>root uma>3>det decisão>1>obj difícil>3>amod", {"tomar decisão": (1, 3)}),
    # A passive, a participle, a relative clause and a quantity.
    ("a>2>det decisão>4>nsubj:pass foi>4>aux:pass tomada>0>root", {"tomar decisão": (2, 4)}),
    ("a>2>det decisão>0>root tomada>2>acl ontem>3>advmod", {"tomar decisão": (2, 3)}),
    ("a>2>det decisão>0>root que>5>obj ela>5>nsubj tomou>2>acl:relcl", {"tomar decisão": (2, 5)}),
    ("fez>0>root uma>3>det série>1>obj de>5>case exames>3>nmod", {"fazer exame": (1, 5), "uma série de": (2, 3, 4)}),
    ("ela>2>nsubj quer>0>root tomar>2>xcomp a>5>det decisão>3>obj", {"tomar decisão": (3, 5)}),
    ("passou>0>root por>4>case uma>4>det cirurgia>1>obl", {"passar por cirurgia": (1, 2, 4)}),
    # Wrong lemmas, and a European spelling.
    ("quando>2>mark fizerem>0>root as>4>det inscrições>2>obj", {"fazer inscrição": (2, 4)}),
    ("efectuou>0>root o>3>det pagamento>1>obj", {"efetuar pagamento": (1, 3)}),
    # The pronoun on either side, and in another person.
    ("ela>3>nsubj se>3>expl queixou>0>root", {"queixar-se": (2, 3)}),
    ("ela>2>nsubj queixou>0>root se>2>expl", {"queixar-se": (2, 3)}),
    ("queixou>0>root ->1>punct se>1>expl", {"queixar-se": (1, 3)}),
    ("ela>4>nsubj vai>4>aux se>4>expl queixar>0>root", {"queixar-se": (3, 4)}),
    ("eu>3>nsubj me>3>obj arrependi>0>root", {"arrepender-se": (2, 3)}),
    ("ela>3>nsubj me>3>obj apresentou>0>root", {}),
    # Idioms; the longer wins.
    ("levou>0>root o>3>det preço>1>obj em>5>case conta>1>obl", {"levar em conta": (1, 4, 5)}),
    ("ela>3>nsubj se>3>expl deu>0>root conta>3>obj", {"dar-se conta": (2, 3, 4)}),
    ("deu>0>root conta>1>obj de>5>case o>5>det recado>2>nmod", {"dar conta do recado": (1, 2, 3, 4, 5)}),
    ("a>2>det ficha>4>nsubj já>4>advmod caiu>0>root", {"a ficha caiu": (1, 2, 4)}),
    ("bateu>0>root o>3>det martelo>1>obj", {"bater o martelo": (1, 2, 3)}),
    ("abriu>0>root mão>1>obj de>5>case a>5>det casa>1>obl", {"abrir mão": (1, 2)}),
    # Frozenness.
    ("faz>0>root parte>1>obj de>5>case a>5>det equipe>2>nmod", {"fazer parte": (1, 2)}),
    ("fez>0>root uma>3>det parte>1>obj", {}),
    ("a>2>det conta>4>nsubj:pass foi>4>aux:pass tomada>0>root", {}),
    ("bateu>0>root um>3>det martelo>1>obj", {}),
    # The words meet by chance.
    ("fez>0>root para>4>case a>4>det viagem>1>obl um>6>det bolo>1>obj", {}),
]
BY_TREE = [
    # A question, control, and coordination.
    ("qual>2>det decisão>4>obj ela>4>nsubj tomou>0>root", {"tomar decisão": (2, 4)}),
    (
        "a>2>det decisão>3>nsubj parece>0>root ter>6>aux sido>6>aux:pass tomada>3>xcomp",
        {"tomar decisão": (2, 6)},
    ),
    ("a>2>det decisão>0>root que>6>obj ela>5>nsubj tentou>2>acl:relcl tomar>5>xcomp", {"tomar decisão": (2, 6)}),
    (
        "fez>0>root um>3>det exame>1>obj e>6>cc uma>6>det cirurgia>3>conj",
        {"fazer exame": (1, 3), "fazer cirurgia": (1, 6)},
    ),
    (
        "a>2>det decisão>8>nsubj:pass de>5>case a>5>det equipe>2>nmod já>8>advmod foi>8>aux:pass tomada>0>root",
        {"tomar decisão": (2, 8)},
    ),
    ("o>2>det martelo>4>nsubj:pass foi>4>aux:pass batido>0>root", {"bater o martelo": (1, 2, 4)}),
]

# Plain text, and the words and the category of each expression in it.
KINDS = [
    ("Ontem eu chutei o balde.", {"chutei o balde": "VID"}),
    ("Cansei de engolir sapos.", {"engolir sapos": "VID"}),
    ("Ele se atirou de cabeça.", {"se atirou de cabeça": "VID"}),
    ("Ele se meteu em maus lençóis.", {"se meteu em maus lençóis": "VID"}),
    ("A vaca foi pro brejo.", {"A vaca foi pro brejo": "VID"}),
    ("Quem não tem cão caça com gato.", {"Quem não tem cão caça com gato": "VID"}),
    ("O governo fechou os olhos.", {"fechou os olhos": "VID"}),
    ("Ele é o braço direito dela.", {"braço direito": "NID"}),
    ("Ela continua firme e forte.", {"firme e forte": "AdjID"}),
    ("Ela saiu às pressas.", {"às pressas": "ADVL"}),
    ("Ela saiu por causa de mim.", {"por causa de": "PREP"}),
    ("Ela saiu, já que chovia.", {"já que": "CONN"}),
    ("Comprei um monte de livros.", {"um monte de": "DetID"}),
    ("Todo mundo saiu.", {"Todo mundo": "PronID"}),
    ("Entre, por favor.", {"por favor": "IntjID"}),
    ("Perdi dois cartões de crédito.", {"cartões de crédito": "COMPOUND"}),
    ("O primeiro-ministro saiu.", {"primeiro-ministro": "COMPOUND"}),
    ("Ela viu Maria Pereira.", {"Maria Pereira": "NAME"}),
]
LITERAL = [
    "O menino chutou o balde de plástico.",
    "Quebrei o gelo com um martelo.",
    "A cobra engoliu um sapo.",
    "Descasquei o abacaxi para o suco.",
    "Ele fechou os olhos e dormiu.",
    "Ele quebrou o braço direito.",
    "Ela pintou uma cerca de madeira.",
]


@pytest.fixture(scope="module")
def pack():
    return lattice.load("pt")


@pytest.mark.parametrize(("sentence", "expected", "version"), cases(BY_ORDER, BY_TREE))
def test_the_expressions_of_a_sentence(pack, sentence, expected, version):
    found = pack.run_words(words_of(sentence, version)).mwes
    assert {mwe.lemma: tuple(position + 1 for position in mwe.positions) for mwe in found} == expected


@pytest.mark.parametrize(("text", "expected"), [*KINDS, *[(text, {}) for text in LITERAL]])
def test_the_expressions_of_plain_text(text, expected):
    assert {text[mwe.start : mwe.end]: mwe.category for mwe in lattice.find(text, lang="pt")} == expected


@pytest.mark.parametrize(("options", "is_found"), [([], False), (["--min-confidence", "0.2"], True)])
def test_a_transparent_compound_needs_a_lower_confidence(cli, tmp_path, options, is_found):
    path = tmp_path / "text.txt"
    path.write_text("Ela viu um acidente de trânsito.", "utf-8")
    assert ("COMPOUND" in cli("run", "--lang", "pt", *options, path).out) == is_found


def test_cupt_has_only_what_parseme_marks(cli, tmp_path):
    sentence = "tomou>0>root a>3>det decisão>1>obj de>5>case repente>1>obl"
    path = tmp_path / "text.conllu"
    path.write_text(lattice.load().run_words(words_of(sentence, "v2")).write("conllu"), "utf-8")
    assert "ADVL" in cli("run", "--lang", "pt", path).out
    written = cli("run", "--lang", "pt", "--to", "cupt", path).out
    rows = [line.split("\t") for line in written.splitlines() if "\t" in line]
    assert [row[-1] for row in rows] == ["1:LVC.full", "*", "1", "*", "*"]
