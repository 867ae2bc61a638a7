"""The Spanish pack's numbers and dates, held to num2words and to the calendar."""

import re

import pytest
from num2words import num2words

from tests.packs.open_classes import CUTS, found, hold_to_calendar
from tests.packs.test_numbers import values

MONTHS = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre".split()


def plain(number):
    return num2words(number, lang="es")


def shortened(number):
    """Spell the number as it stands before a masculine noun: veintiún mil un."""
    return re.sub(r"\buno\b", "un", plain(number).replace("veintiuno", "veintiún"))


def spellings(year, month, day):
    name = MONTHS[month - 1]
    yield f"{year}-{month:02}-{day:02}"
    yield f"{day}/{month}/{year}"
    yield f"{day}{'º' * (day == 1)} de {name} de {year}"
    yield f"{plain(day) if day > 1 else 'primero'} de {name} de {plain(year)}"


@pytest.mark.parametrize("spell", [plain, shortened])
def test_a_spelt_number_has_its_value(spell):
    cuts = list(CUTS.values())
    for index, number in enumerate(values(15)):
        text = spell(number)
        tokens = cuts[index % len(cuts)](text)
        assert found("es", tokens) == ([] if text.isalpha() else [("NUMBER", str(number), len(tokens))]), text


@pytest.mark.parametrize("year", [1900, 1997, 2000, 2004])
def test_a_date_has_its_value_and_an_impossible_one_gives_nothing(year):
    hold_to_calendar("es", year, spellings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("quinientas veintiuna", "521"),
        ("dos millones y medio", "2500000"),
        ("1.5 millones", "1500000"),
        ("5 mil millones", "5000000000"),
        ("tres millardos", "3000000000"),
        ("mil , dos mil , tres mil", "2000 3000"),
        ("29 de febrero", "--02-29"),
        ("30 de febrero", ""),
        ("de el 3 a el 5 de mayo", "--05-05"),
        ("5 de mayo de el año 2000", "2000-05-05"),
        ("31.04.2004", ""),
    ],
)
def test_other_ways_to_write_numbers_and_dates(text, expected):
    assert [value for _, value, _ in found("es", text.split())] == expected.split()
