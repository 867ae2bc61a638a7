"""The words of a sentence: the tokens of any language, and the clitics and contractions of the shipped packs."""

import unicodedata

import pytest

from tests.analysis.texts import analyser, cut, read, shipped

ANY_LANGUAGE = [
    ("(yes), no;", "( yes ) , no ;"),
    ("well-known o'clock", "well-known o'clock"),
    ("1,000.50 12:30 3/4 5%", "1,000.50 12:30 3/4 5 %"),
    ("(https://example.org/a?b=1).", "( https://example.org/a?b=1 ) ."),
    ("ann.lee@example.org,", "ann.lee@example.org ,"),
    ("the U.S., i.e. here", "the U.S. , i.e. here"),
    ("so...what--now?!", "so ... what -- now ?!"),
    ("up😀👩‍👩‍👧🇫🇷", "up 😀 👩‍👩‍👧 🇫🇷"),
    ("\u200fשלום, עולם\u200e", "שלום , עולם"),
    ("हिन्दी भाषा", "हिन्दी भाषा"),
    ("a\u00a0b\u200bc\td", "a b c d"),
    ("hy\u00adphen", "hy\u00adphen"),
    ("\x1b[1;31mgave\x1b[0m\x1b[K up\x1b(B\x1b[m", "gave up"),
    ("*gave* **up**", "* gave * ** up **"),
    ("_gave up_ snake_case", "_ gave up _ snake_case"),
]
PACKS = [
    ("en", "I didn't, can't and cannot", "I did n't , ca n't and can not"),
    ("en", "She’ll say DON’T", "She ’ll say DO N’T"),
    ("en", "Ann's well-known e-mail", "Ann 's well - known e-mail"),
    ("en", "He shouldn't've", "He should n't 've"),
    ("fr", "Il s'est tu, s’est-il dit", "Il s' est tu , s’ est -il dit"),
    ("fr", "Qu'au bout du chemin", "Qu' à le bout de le chemin"),
    ("fr", "Aujourd’hui a-t-il rendez-vous", "Aujourd’hui a -t -il rendez-vous"),
    ("fr", "Au nom des enfants", "À le nom de les enfants"),
    ("pt", "Deu-se conta do erro na casa", "Deu se conta de o erro em a casa"),
    ("pt", "dar-se-á ao guarda-chuva", "dará se a o guarda-chuva"),
    ("es", "darse cuenta del error", "dar se cuenta de el error"),
    ("es", "dándoselo a la clase en parte", "dándo se lo a la clase en parte"),
    ("de", "Im Mai gibt's z. B. Eis zur Feier", "In dem Mai gibt 's z. B. Eis zu der Feier"),
    ("de", "am 3. Mai", "an dem 3. Mai"),
    ("pl", "Zrobiłbym to, gdybyśmy m.in. mieli", "Zrobił by m to , gdyby śmy m.in. mieli"),
    ("eu", "2004.eko 3. mailan", "2004.eko 3. mailan"),
]
FOUND = [
    ("en", "She didn’t give up.", "give up"),
    ("fr", "Il s’est rendu compte du problème.", "se rendre compte"),
    ("pt", "Ele deu-se conta do erro.", "dar-se conta"),
    ("es", "Va a darse cuenta del error.", "darse cuenta"),
    ("de", "Sie fängt im Mai an.", "anfangen"),
    ("pl", "Bałem się psa.", "bać się"),
    ("eu", "Ez dut lorik egin.", "lo egin"),
]


@pytest.mark.parametrize(("text", "expected"), ANY_LANGUAGE)
def test_tokens(text, expected):
    assert cut(analyser(""), text) == expected


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize(("lang", "text", "expected"), PACKS)
def test_clitics_and_contractions(lang, text, expected, form):
    assert unicodedata.normalize("NFC", cut(shipped(lang), unicodedata.normalize(form, text))) == expected


def test_a_clitic_has_its_own_place_and_the_words_of_a_contraction_share_one():
    (sentence,) = read(analyser(), "didn't qu'du deu-se")
    assert [word.span for word in sentence.words] == [(0, 3), (3, 6), (7, 10), (10, 12), (10, 12), (13, 16), (17, 19)]


@pytest.mark.parametrize(("lang", "text", "lemma"), FOUND)
def test_every_pack_finds_an_everyday_expression(cli, lang, text, lemma):
    result = cli("run", "--lang", lang, "-q", stdin=text)
    assert f" {lemma} " in result.out and result.err == ""
