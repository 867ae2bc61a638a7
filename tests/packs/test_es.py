"""The Spanish pack finds expressions of each kind in plain text, and leaves literal uses alone."""

from functools import cache

import pytest

import lattice


@cache
def pack():
    return lattice.load("es")


def found(text):
    return {(mwe.lemma, mwe.category) for mwe in pack().find(text)}


EXPRESSIONS = [
    ("Échame una mano.", "echar una mano", "VID"),
    ("Se le cae la baba con su nieta.", "caerse la baba", "VID"),
    ("Quiere darse cuenta de todo.", "darse cuenta", "VID"),
    ("Te tienes que poner las pilas.", "ponerse las pilas", "VID"),
    ("Daos prisa.", "darse prisa", "VID"),
    ("Siempre pago el pato yo.", "pagar el pato", "VID"),
    ("No te hagas la tonta conmigo.", "hacerse el tonto", "VID"),
    ("Mi abuela está como una cabra.", "estar como una cabra", "VID"),
    ("Lo pasamos bomba.", "pasarlo bomba", "VID"),
    ("Al final tiró la toalla.", "tirar la toalla", "VID"),
    ("Más vale tarde que nunca.", "más vale tarde que nunca", "VID"),
    ("Tengo mucha hambre.", "tener hambre", "LVC.full"),
    ("Luego se arrepintió.", "arrepentirse", "IRV"),
    ("Son las ovejas negras de la familia.", "oveja negra", "NID"),
    ("Salimos de vez en cuando.", "de vez en cuando", "AdvID"),
    ("Vino a pesar del frío.", "a pesar de", "AdpID"),
    ("Pagó con tarjetas de crédito.", "tarjeta de crédito", "COMPOUND"),
]
LITERAL = [
    "El gato metió la pata en la pecera.",
    "Tiré la toalla al cesto.",
    "Se puso las botas de goma.",
    "Perdimos el tren de las siete.",
    "Rompió el hielo con un martillo.",
    "Cortó el bacalao en trozos.",
]


@pytest.mark.parametrize(("text", "lemma", "category"), EXPRESSIONS)
def test_an_expression_is_found(text, lemma, category):
    assert (lemma, category) in found(text)


@pytest.mark.parametrize("text", LITERAL)
def test_a_literal_use_is_no_idiom(text):
    assert [lemma for lemma, category in found(text) if category == "VID"] == []
