"""The shipped packs cite their expressions as a dictionary does."""

import re
from functools import cache

import pytest

from lattice.lexicon.naming.slots import filled, fixed_pieces
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.pack.paths import shipped_languages


@cache
def lexicon_of(lang):
    return load_files(read_files(lang, None, [], [], pack_rules=False)).lexicon


LISTED = [
    ("de", "geben es", "es gibt"),
    ("de", "fangen an", "anfangen"),
    ("de", "hören sich an", "sich anhören"),
    ("de", "bringen zu dem Ausdruck", "zum Ausdruck bringen"),
    ("de", "legen Einspruch ein", "Einspruch einlegen"),
    ("de", "in (den) Schatten stellen", "in den Schatten stellen"),
    ("de", "nachsehen haben", "das Nachsehen haben"),
    ("en", "ca n't help", "can't help"),
    ("en", "cross examine", "cross-examine"),
    ("en", "take into account", "take into account"),
    ("es", "se dar cuenta", "darse cuenta"),
    ("es", "se llevar el gato a el agua", "llevarse el gato al agua"),
    ("es", "se arreglar las", "arreglárselas"),
    ("es", "pasar lo bien", "pasarlo bien"),
    ("es", "tuvo que retirar se", "tener que retirarse"),
    ("eu", "den dena", "den-dena"),
    ("eu", "ez ezik", "ez ezik"),
    ("eu", "lo egin", "lo egin"),
    ("fr", "tourner autour de le pot", "tourner autour du pot"),
    ("fr", "il y avoir", "il y a"),
    ("fr", "n'y aller pas de main morte", "ne pas y aller de main morte"),
    ("fr", "séparer le grain de le ivraie", "séparer le grain de l'ivraie"),
    ("fr", "faire la une", "faire la une"),
    ("fr", "se hâter", "se hâter"),
    ("pl", "dawać nie spokoju", "nie dawać spokoju"),
    ("pl", "zapaść klamka", "klamka zapadła"),
    ("pl", "zdobyć nagroda", "zdobyć nagrodę"),
    ("pt", "dar se a o luxo", "dar-se ao luxo"),
    ("pt", "trazer a a tona", "trazer à tona"),
    ("pt", "pegar com a boca em a botija", "pegar com a boca na botija"),
]
PRODUCTIVE = [
    ("es", "estar {GERUND}", "dormir", "estar durmiendo"),
    ("es", "seguir {GERUND}", "leer", "seguir leyendo"),
    ("es", "se estar {GERUND}", "vestir", "estar vistiéndose"),
    ("es", "se poder {INFINITIVE}", "quejar", "poder quejarse"),
    ("es", "quedar {PARTICIPLE}", "resolver", "quedar resuelto"),
    ("eu", "{CAS=GEN} arabera", "lege", "-ren arabera"),
    ("fr", "se {VERB}", "habiller", "s'habiller"),
    ("fr", "faire l'objet {ACTION}", "enquête", "faire l'objet d'enquête"),
    ("pl", "dokonać {EVENT}", "aborcja", "dokonać aborcji"),
    ("pl", "dokonać {EVENT}", "wybór", "dokonać wyboru"),
    ("pl", "mieć {STATE}", "trema", "mieć tremę"),
    ("pt", "{ANY-VERB} se", "pôr", "pôr-se"),
]
# Pieces of words as treebanks cut them, and the marks that the Polish statements use among themselves.
UNJOINED = {
    "de": r"\b(zu|in|an|von) dem\b(?! [a-zäöü]+en [A-Z])",
    "en": r" (n't|'s)\b",
    "es": r"^se |\b(a|de) el\b|r se\b",
    "eu": r"[*_.,]",
    "fr": r"\b(de|à) les?\b|\b(se|de|ne|le) [aeéiou]",
    "pl": r"\+",
    "pt": r"\b(de|em|a|por) [oa]s?\b|^se \S+r\b|^\S+r se\b",
}


@pytest.mark.parametrize(("lang", "form", "citation"), LISTED)
def test_a_listed_entry(lang, form, citation):
    assert {entry.citation for entry in lexicon_of(lang).entries if entry.form == form} == {citation}


@pytest.mark.parametrize(("lang", "form", "lemma", "citation"), PRODUCTIVE)
def test_a_productive_entry(lang, form, lemma, citation):
    entry = next(entry for entry in lexicon_of(lang).entries if entry.form == form)
    assert lexicon_of(lang).citations.of_filled(entry, filled(fixed_pieces(entry), [lemma])) == citation


@pytest.mark.parametrize("lang", shipped_languages())
def test_no_word_is_left_in_pieces(lang):
    # The lines of the lists are cited as they are typed.
    cut = [entry for entry in lexicon_of(lang).entries if not entry.is_productive and "<listed>" not in entry.tags]
    citations = [entry.citation for entry in cut]
    assert [citation for citation in citations if re.search(UNJOINED[lang], citation)] == []
