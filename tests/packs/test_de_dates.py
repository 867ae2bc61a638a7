"""The German numbers and dates, held to `num2words` and to the calendar."""

import pytest
from num2words import num2words

import lattice
from tests.packs.open_classes import CUTS, found, hold_to_calendar
from tests.packs.test_numbers import values

MONTHS = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember".split()


def test_a_spelt_number_has_its_value():
    """A number of one word is no expression, so it is read as the rest of a larger one."""
    cuts = list(CUTS.values())
    for index, number in enumerate(values(15)):
        if number < 10**6:
            assert found("de", [num2words(number, lang="de")]) == []
            number += 2 * 10**6
        text = num2words(number, lang="de")
        tokens = cuts[index % len(cuts)](text)
        assert found("de", tokens) == [("NUMBER", str(number), len(tokens))], text


def spellings(year, month, day):
    name, ordinal = MONTHS[month - 1], num2words(day, lang="de", to="ordinal")
    yield f"{year}-{month:02}-{day:02}"
    yield f"{day:02}.{month:02}.{year}"
    yield f"{day}. {month}. {year}"
    yield f"{day}. {name} {year}"
    yield f"{ordinal}{['', 'n', 'r'][month % 3]} {name} {num2words(year, lang='de', to='year')}"


@pytest.mark.parametrize("year", [1900, 1997, 2000, 2004])
def test_a_date_has_its_value_and_an_impossible_one_gives_nothing(year):
    hold_to_calendar("de", year, spellings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1.200,5 Millionen", "1200500000"),
        ("anderthalb Milliarden", "1500000000"),
        ("4 Mrd .", "4000000000"),
        ("eine Million tausendundeins", "1001001"),
        ("zwei Millionen drei Millionen", "2000000 3000000"),
        ("6 4 6 3 7 5", ""),
        ("29. Februar", "--02-29"),
        ("30. Februar", ""),
        ("26 . Juli 2004", "2004-07-26"),
        ("vom 3. bis 5. Mai", "--05-05"),
        ("im Mai 2000 Millionen", "2000000000"),
    ],
)
def test_other_ways_to_write_numbers_and_dates(text, expected):
    assert [value for _, value, _ in found("de", text.split())] == expected.split()


def test_an_article_after_a_number_is_no_part_of_it():
    assert found("de", "für zwei Millionen eine Garantie".split()) == [("NUMBER", "2000000", 2)]


def test_the_pack_finds_them_in_plain_text():
    mwes = lattice.find("Am 3. Okt. 1990 kostete das Haus 2,5 Mio. Mark.", lang="de")
    assert [(mwe.category, mwe.value) for mwe in mwes] == [("DATE", "1990-10-03"), ("NUMBER", "2500000")]
