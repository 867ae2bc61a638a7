"""The shipped packs still have the categories of release e07ad01. The sentences are model-written."""

import functools

import pytest

import lattice
from lattice.pack.files import read_files
from lattice.pack.loading import load_files

CATEGORIES = {
    "de": "IRV LVC.cause LVC.full VID VPC.full VPC.semi",
    "en": "COLL COMPOUND DATE FIXED IAV LVC.cause LVC.full NID NUMBER VID VPC.full VPC.semi",
    "es": "IAV IRV LVC.cause LVC.full MVC VID",
    "eu": "ADVL COMPOUND CONN DATE FOREIGN FORMULA LVC.cause LVC.full NUMBER POSTP QUANT VID",
    "fr": "ADVL COLLOC COMPOUND CONN DATE IRV LVC.cause LVC.full MVC NUMBER PREP VID",
    "pl": "IAV IRV LVC.cause LVC.full VID",
    "pt": "ADVL COLLOC COMPOUND CONN DATE IRV LVC.cause LVC.full NUMBER PREP VID",
}
NON_VERBAL = [
    ("en", "COLL", "We had heavy rain all day.", "heavy rain"),
    ("en", "COMPOUND", "She went to the post office.", "post office"),
    ("en", "DATE", "She left on 3 May 2020.", "3 May 2020"),
    ("en", "FIXED", "By and large, it works.", "By and large"),
    ("en", "NID", "That clue was a red herring.", "red herring"),
    ("en", "NUMBER", "She has two hundred books.", "two hundred"),
    ("eu", "ADVL", "Noizik behin etortzen da.", "Noizik behin"),
    ("eu", "COMPOUND", "Begi ninia handia da.", "Begi ninia"),
    ("eu", "CONN", "Hala ere, etorri da.", "Hala ere"),
    ("eu", "DATE", "2020ko maiatzaren 3an etorri zen.", "2020ko maiatzaren 3an"),
    ("eu", "FOREIGN", "Hori a priori ona da.", "a priori"),
    ("eu", "FORMULA", "Eskerrik asko, lagun.", "Eskerrik asko"),
    ("eu", "NUMBER", "Hogeita bost liburu ditu.", "Hogeita bost"),
    ("eu", "POSTP", "Etxeari buruz ari da.", "Etxeari buruz"),
    ("eu", "QUANT", "Ur pixka bat nahi dut.", "pixka bat"),
    ("fr", "ADVL", "Elle va tout à fait bien.", "tout à fait"),
    ("fr", "COLLOC", "Le bon sens triomphe.", "bon sens"),
    ("fr", "COMPOUND", "Elle mange une pomme de terre.", "pomme de terre"),
    ("fr", "CONN", "Elle part parce que tout va bien.", "parce que"),
    ("fr", "DATE", "Elle est partie le 3 mai 2020.", "3 mai 2020"),
    ("fr", "NUMBER", "Elle a deux cents livres.", "deux cents"),
    ("fr", "PREP", "Elle a gagné grâce à toi.", "grâce à"),
    ("pt", "ADVL", "Ela saiu às pressas.", "às pressas"),
    ("pt", "COLLOC", "Ela ganha o salário mínimo.", "salário mínimo"),
    ("pt", "COMPOUND", "Ela perdeu o cartão de crédito.", "cartão de crédito"),
    ("pt", "CONN", "Ela saiu, já que chovia.", "já que"),
    ("pt", "DATE", "Ela saiu em 3 de maio de 2020.", "3 de maio de 2020"),
    ("pt", "NUMBER", "Ela tem vinte e cinco livros.", "vinte e cinco"),
    ("pt", "PREP", "Ela saiu por causa de mim.", "por causa de"),
]
pack = functools.cache(lattice.load)


@pytest.mark.parametrize("lang", CATEGORIES)
def test_a_pack_has_all_its_categories(lang):
    assert set(CATEGORIES[lang].split()) <= set(load_files(read_files(lang, None, [], [])).lexicon.categories)


@pytest.mark.parametrize(("lang", "category", "text", "words"), NON_VERBAL)
def test_an_expression_keeps_its_category(lang, category, text, words):
    assert [(mwe.category, mwe.text) for mwe in pack(lang).find(text, categories=[category])] == [(category, words)]


def test_a_rule_names_a_category_and_a_canonical_form(tmp_path):
    grammar = tmp_path / "own.cg3"
    grammar.write_text('SECTION\nWEIGHT:own 9 (ADVL "a as pressas") ;\n', "utf-8")
    (mwe,) = lattice.load("pt", grammars=[grammar]).find("Ela saiu às pressas.")
    assert mwe.canonical == "a as pressas" and "own" in mwe.reason
