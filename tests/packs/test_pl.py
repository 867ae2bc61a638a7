"""The Polish pack on plain text: each kind of expression, and idioms whose words are meant literally."""

import pytest

import lattice

FOUND = [
    ("Zdał sobie sprawę z błędu.", "VID", "Zdał sobie sprawę"),
    ("Nie zdawali sobie z tego sprawy.", "VID", "zdawali sobie sprawy"),
    ("Chciał mnie wpuścić w maliny.", "VID", "wpuścić w maliny"),
    ("Wpuścili nas w maliny.", "VID", "Wpuścili w maliny"),
    ("Sprawę zamieciono pod dywan.", "VID", "zamieciono pod dywan"),
    ("W język się nie ugryzła.", "VID", "W język się ugryzła"),
    ("Nie mieści mi się to w głowie.", "VID", "Nie mieści się w głowie"),
    ("Kamień spadł mi z serca.", "VID", "Kamień spadł z serca"),
    ("Nie ma sprawy.", "VID", "Nie ma sprawy"),
    ("Apetyt rośnie w miarę jedzenia.", "VID", "Apetyt rośnie w miarę jedzenia"),
    ("Znowu się przeziębiła.", "IRV", "się przeziębiła"),
    ("Wyświadczył mi przysługę.", "LVC.full", "Wyświadczył przysługę"),
    ("Był czarną owcą w rodzinie.", "NID", "czarną owcą"),
    ("Egzamin to bułka z masłem.", "NID", "bułka z masłem"),
    ("Płacili kartami kredytowymi.", "COMPOUND", "kartami kredytowymi"),
    ("Była blada jak ściana.", "AdjID", "blada jak ściana"),
    ("Poszli na piechotę.", "AdvID", "na piechotę"),
    ("Ze względu na pogodę zostajemy.", "AdpID", "Ze względu na"),
    ("Wyszli, mimo że padało.", "ConjID", "mimo że"),
    ("Dzień dobry!", "IntjID", "Dzień dobry"),
    ("Film nakręcił Andrzej Wajda.", "NAME", "Andrzej Wajda"),
]
LITERAL = [
    "Umyj ręce przed obiadem.",
    "Miał na głowie czapkę.",
    "Kamień poszedł na dno.",
    "Zjadł bułkę z masłem.",
    "Złamał prawą rękę.",
    "Otworzył oczy i wstał z łóżka.",
    "Odłóż książkę na półkę.",
    "Jest w dobrym stanie.",
]


def found(text):
    return [
        (mwe.category, " ".join(text[start:stop] for start, stop in mwe.spans)) for mwe in lattice.find(text, lang="pl")
    ]


@pytest.mark.parametrize(("text", "category", "words"), FOUND)
def test_an_expression_is_found_once(text, category, words):
    assert found(text) == [(category, words)]


@pytest.mark.parametrize("text", LITERAL)
def test_a_literal_use_is_left_alone(text):
    assert found(text) == []
