"""The packs' numbers, held to spellers that share nothing with them."""

import cProfile
import pstats
import random
from functools import partial

import pytest
from num2words import num2words

from tests.packs.open_classes import CUTS, found

BELOW_20 = """_ bat bi hiru lau bost sei zazpi zortzi bederatzi hamar hamaika hamabi hamahiru hamalau hamabost hamasei
hamazazpi hemezortzi hemeretzi""".split()
SCORES = "_ hogei berrogei hirurogei laurogei".split()
HUNDREDS = "_ ehun berrehun hirurehun laurehun bostehun seiehun zazpiehun zortziehun bederatziehun".split()


def basque(number):
    """`eta` stands before the last element."""
    millions, thousands, hundreds, rest = number // 10**6, number // 1000 % 1000, number // 100 % 10, number % 100
    elements = [
        millions and ("milioi bat" if millions == 1 else f"{basque(millions)} milioi"),
        thousands and ("mila" if thousands == 1 else f"{basque(thousands)} mila"),
        hundreds and HUNDREDS[hundreds],
        rest and "ta ".join(word for word in (SCORES[rest // 20], BELOW_20[rest % 20]) if word != "_"),
    ]
    *others, last = filter(None, elements)
    return " ".join([*others, "eta", last]) if others else last


def values(digits):
    """All the small ones; and large ones with many zeros and ones, which is where spellings differ."""
    chance = random.Random(digits)
    large = ["".join(chance.choices("00000111234567899", k=chance.randint(4, digits))) for _ in range(600)]
    return sorted({*range(1, 1130), *map(int, large), *[10**power for power in range(digits)]} - {0})


SPELLERS = {
    "eu": ("eu", basque, 12),
    "en": ("en", num2words, 15),
    "en without and": ("en", lambda number: num2words(number).replace(" and ", " ").replace(",", ""), 15),
    "fr": ("fr", partial(num2words, lang="fr"), 15),
    "fr of 1990": ("fr", lambda number: num2words(number, lang="fr").replace(" ", "-"), 15),
    "pt": ("pt", partial(num2words, lang="pt"), 15),
    "pt_BR": ("pt", partial(num2words, lang="pt_BR"), 15),
}


@pytest.mark.parametrize(("lang", "spell", "digits"), SPELLERS.values(), ids=SPELLERS)
def test_a_spelt_number_has_its_value(lang, spell, digits):
    cuts = list(CUTS.values())
    for index, number in enumerate(values(digits)):
        text = spell(number)
        tokens = cuts[index % len(cuts)](text)
        assert found(lang, tokens) == ([] if text.isalpha() else [("NUMBER", str(number), len(tokens))]), text


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("eu", "5.170 milioi", "5170000000"),
        ("eu", "hogeitabost mila", "25000"),
        ("eu", "ehun eta hamarrean", "110"),
        ("en", "1,200.5 million", "1200500000"),
        ("en", "two and a half million", "2500000"),
        ("en", "Nineteen Hundred and Five", "1905"),
        ("en", "one thousand , two thousand , three thousand", "1000 2000 3000"),
        ("en", "twenty-one twenty-two", "21 22"),
        ("fr", "1\u202f500\u202f000,25", "1500000.25"),
        ("fr", "3 millions 500 mille", "3500000"),
        ("fr", "vingt_et_une", "21"),
        ("fr", "quatre\u2011vingts", "80"),
        ("fr", "en 2004 10 000 euros", "10000"),
        ("fr", "6 4 6 3 7 5", ""),
        ("pt", "1 milhão e 200 mil", "1200000"),
        ("pt", "meio milha\u0303o", "500000"),
        ("pt", "9" * 50 + " mil", ""),
    ],
)
def test_other_ways_to_write_numbers(lang, text, expected):
    assert [value for _, value, _ in found(lang, text.split(" "))] == expected.split()


@pytest.mark.parametrize(("lang", "word"), [("fr", "111"), ("en", "twenty"), ("pt", "mil"), ("eu", "mila")])
def test_work_is_linear_in_a_row_of_numbers(lang, word):
    def calls(size):
        with cProfile.Profile() as profile:
            found(lang, [word] * size)
        return pstats.Stats(profile).total_calls

    found(lang, [word] * 3)
    assert calls(2000) < 12 * calls(200)
