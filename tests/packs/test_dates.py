"""The packs' dates: every day of some years, and the days that those years lack."""

import subprocess
from functools import partial

import pytest
from num2words import num2words

import lattice
from tests.packs.open_classes import found, hold_to_calendar, pack
from tests.packs.test_numbers import basque

ANALYSER = "/usr/share/apertium/apertium-eu-es/eu-es.automorf.bin"
MONTHS = {
    "eu": "urtarril otsail martxo apiril maiatz ekain uztail abuztu irail urri azaro abendu",
    "en": "January February March April May June July August September October November December",
    "fr": "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "pt": "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
}


def declined(number, ending, spell=str):
    """The ending goes by the last sound of the number, also after figures."""
    sound = basque(number)[-1]
    link = {"a": "", "r": "e" if spell is str else "re"}.get(sound, "" if sound in "iu" else "e")
    return f"{spell(number)}{link}{ending[1:] if sound == ending[0] else ending}"


def spellings(lang, year, month, day):
    name = MONTHS[lang].split()[month - 1]
    yield f"{year}-{month:02}-{day:02}"
    if lang == "eu":
        yield f"{declined(year, 'ko')} {name}aren {declined(day, 'an')}"
        yield f"{declined(year, 'ko', basque)} {name}aren {declined(day, 'an', basque)}"
        yield f"{year}.eko {name}ak {day}"
    elif lang == "en":
        yield f"{name} {num2words(day, to='ordinal_num')}, {year}"
        yield f"{num2words(day, to='ordinal')} of {name} {num2words(year, to='year')}"
    elif lang == "fr":
        yield f"{day}{'er' * (day == 1)} {name} {year}"
        yield f"{num2words(day, lang=lang) if day > 1 else 'premier'} {name} {num2words(year, lang=lang)}"
    else:
        yield f"{day}{'º' * (day == 1)} de {name} de {year}"
        yield f"{num2words(day, lang=lang) if day > 1 else 'primeiro'} de {name} de {num2words(year, lang=lang)}"


@pytest.mark.parametrize("year", [1900, 1997, 2000, 2004])
@pytest.mark.parametrize("lang", MONTHS)
def test_a_date_has_its_value_and_an_impossible_one_gives_nothing(lang, year):
    hold_to_calendar(lang, year, partial(spellings, lang))


@pytest.mark.parametrize(
    ("lang", "text", "values"),
    [
        ("en", "February 29", ["--02-29"]),
        ("en", "February 30", []),
        ("en", "Sept. 21", ["--09-21"]),
        ("en", "01/02/2004", [None]),
        ("en", "26 / 07 / 2004", ["2004-07-26"]),
        ("en", "13/13/2004", []),
        ("en", "page 12 March 5 , 2004", ["2004-03-05"]),
        ("fr", "0 mars 2004", []),
        ("fr", "31.04.2004", []),
        ("fr", "du 3 au 5 mai", ["--05-05"]),
        ("pt", "1 º de Setembro", ["--09-01"]),
        ("eu", "1900 otsailaren 29an", []),
        ("eu", "2004. urteko urriaren 3tik", ["2004-10-03"]),
    ],
)
def test_partial_and_doubtful_dates(lang, text, values):
    assert [value for _, value, _ in found(lang, text.split())] == values


def test_the_ending_gives_the_case_unless_the_tagger_does():
    def cases(*tags):
        last = lattice.Word("26an", [lattice.Reading("26", ["NUM", *tags])])
        (date,) = pack("eu").run_words([lattice.Word("2004ko"), lattice.Word("uztailaren"), last]).mwes
        return [tag for tag in date.tags if tag.startswith("Case=")]

    assert (cases(), cases("Case=Ess")) == (["Case=Ine"], ["Case=Ess"])


@pytest.mark.parametrize(
    ("text", "value", "tag"),
    [
        ("2004ko uztailaren 26an", "2004-07-26", "Case=Ine"),
        ("2004.eko maiatzaren 1etik", "2004-05-01", "Case=Abl"),
        ("2004-07-26an", "2004-07-26", "Case=Ine"),
        ("abenduaren hogeita bostean", "--12-25", "Case=Ine"),
        ("bi mila eta hogeita hamabost", "2035", "num"),
        ("mila eta ehun", "1100", "num"),
        ("2,5 milioiko", "2500000", "Case=Loc"),
    ],
)
def test_basque_as_the_apertium_analyser_cuts_it(peer, text, value, tag):
    stream = subprocess.check_output([peer("lt-proc"), "-w", peer(ANALYSER)], input=f"{text}\n", encoding="utf-8")
    (sentence,) = lattice.load("eu").run_text(stream)
    (mwe,) = sentence.mwes
    assert (mwe.value, len(mwe.positions)) == (value, len(sentence.words))
    assert tag in mwe.tags and "vblex" not in mwe.tags


@pytest.mark.parametrize(
    ("stream", "expected"),
    [
        ("^26/26<num>$\\/^07/07<num>$\\/^2004/2004<num>$-^x/x<n>$", [("26/07/2004", (0, 1, 2))]),
        ("^trente/trente<num>$-^quatre/quatre<num>$", [("trente-quatre", (0, 1))]),
        ("^98/98<num>$-^102/102<num>$", []),
    ],
)
def test_a_mark_in_the_blank_of_a_stream_counts(stream, expected):
    (sentence,) = pack("fr").run_text(stream)
    assert [(mwe.lemma, mwe.positions) for mwe in sentence.mwes] == expected
