"""The German pack on everyday sentences."""

import pytest

import lattice

FOUND = [
    ("Der Polizist hat noch einmal ein Auge zugedrückt.", "ein Auge zudrücken"),
    ("Bitte drück doch diesmal ein Auge zu.", "ein Auge zudrücken"),
    ("Er versprach, ein Auge zuzudrücken.", "ein Auge zudrücken"),
    ("Er band ihr einen gewaltigen Bären auf.", "einen Bären aufbinden"),
    ("Du solltest die Flinte nicht so schnell ins Korn werfen.", "die Flinte ins Korn werfen"),
    ("Spann mich nicht so auf die Folter!", "auf die Folter spannen"),
    ("Die Kinder tanzen ihr auf der Nase herum.", "auf der Nase herumtanzen"),
    ("Ich bin mit meinem Latein am Ende.", "mit seinem Latein am Ende sein"),
    ("Da platzte dem Chef der Kragen.", "jemandem platzt der Kragen"),
    ("Die Feier ging ohne Probleme über die Bühne.", "über die Bühne gehen"),
    ("Der Zug fährt ab.", "abfahren"),
    ("Beeil dich!", "sich beeilen"),
    ("Er hat gestern blaugemacht.", "blaumachen"),
    ("Sie war immer das schwarze Schaf der Familie.", "schwarzes Schaf"),
    ("Nach der Wanderung war ich fix und fertig.", "fix und fertig"),
    ("Er kam ab und zu vorbei.", "ab und zu"),
    ("Im Gegensatz zum Vorjahr sank der Umsatz.", "im Gegensatz zu"),
    ("Er ist weder reich noch schön.", "weder ... noch"),
    ("Vielen Dank!", "vielen Dank"),
    ("Übung macht den Meister.", "Übung macht den Meister"),
    ("Schwarze Löcher verschlucken Licht.", "schwarzes Loch"),
]
LITERAL = [
    "Das Kind fiel vom Steg ins Wasser.",
    "Sie nahm das Baby auf den Arm.",
    "Er hat einen Vogel im Garten gesehen.",
    "Der Bauer hat ein Schwein und drei Kühe.",
    "Er warf das Handtuch in den Wäschekorb.",
    "Er nahm den Hut ab.",
]


@pytest.mark.parametrize(("text", "lemma"), FOUND)
def test_an_expression_is_found_once(text, lemma):
    assert [mwe.lemma for mwe in lattice.find(text, lang="de")].count(lemma) == 1


@pytest.mark.parametrize("text", LITERAL)
def test_a_literal_use_is_no_idiom(text):
    assert [mwe.lemma for mwe in lattice.find(text, lang="de") if mwe.category == "VID"] == []


def test_plain_text_keeps_the_article_in_the_idiom():
    text = "Sie hat den Faden verloren."
    [mwe] = lattice.find(text, lang="de")
    assert [text[start:stop] for start, stop in mwe.spans] == ["den Faden verloren"]
