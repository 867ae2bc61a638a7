"""Polish numbers and dates, held to `num2words` and to the calendar."""

import pytest
from num2words import num2words

from tests.packs.open_classes import CUTS, found, hold_to_calendar
from tests.packs.test_numbers import values

MONTHS = "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia".split()
ROMAN = "I II III IV V VI VII VIII IX X XI XII".split()
YEARS = {
    1900: "tysiąc dziewięćsetnego",
    1997: "tysiąc dziewięćset dziewięćdziesiątego siódmego",
    2000: "dwutysięcznego",
    2004: "dwa tysiące czwartego",
}


def spellings(year, month, day):
    name, ordinal = MONTHS[month - 1], num2words(day, lang="pl", to="ordinal")
    genitive = " ".join(word.removesuffix("y") + "ego" for word in ordinal.split())
    yield f"{year}-{month:02}-{day:02}"
    yield f"{day:02}.{month:02}.{year} r."
    yield f"{day} {ROMAN[month - 1]} {year}"
    yield f"{day} {name} {year} roku"
    yield f"{ordinal} {name} {year}"
    yield f"{genitive} {name} {YEARS[year]} roku"


def test_a_spelt_number_has_its_value():
    cuts = list(CUTS.values())
    for index, number in enumerate(values(15)):
        text = num2words(number, lang="pl")
        tokens = cuts[index % len(cuts)](text)
        assert found("pl", tokens) == ([] if text.isalpha() else [("NUMBER", str(number), len(tokens))]), text


@pytest.mark.parametrize("year", YEARS)
def test_a_date_has_its_value_and_an_impossible_one_gives_nothing(year):
    hold_to_calendar("pl", year, spellings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("dziewięciuset dziewięćdziesięciu dziewięciu", "999"),
        ("trzystoma czterdziestoma pięcioma", "345"),
        ("dwóm tysiącom stu dwunastu", "2112"),
        ("trzema milionami", "3000000"),
        ("o jednym miliardzie", "1000000000"),
        ("trzydzieści dwoje dzieci", "32"),
        ("pół miliona", "500000"),
        ("3 mln 200 tys", "3200000"),
        ("1\u202f500\u202f000,25", "1500000.25"),
        ("w 2004 10 000 osób", "10000"),
        ("6 4 6 3 7 5", ""),
        ("sto dwadzieścia trzeci", ""),
        ("29 lutego", "--02-29"),
        ("30 lutego", ""),
        ("0 marca 2004", ""),
        ("od 3 do 5 maja", "--05-05"),
        ("przed dwudziestym drugim lipca", "--07-22"),
        ("w listopadzie dwa tysiące dziesiątego roku", "2010-11"),
        ("w maju 2000 tysięcy osób", "2000000"),
    ],
)
def test_oblique_forms_and_other_spellings(text, expected):
    assert [value for _, value, _ in found("pl", text.split(" "))] == expected.split()
