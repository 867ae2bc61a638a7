"""A small language in the working folder, and the command run on it."""

import pytest

MORPHOLOGY = """Invented
<CATEGORIES>
Nb : s, p
Gen : m, f, n
Gr : <E>, D
Case : nom, gen, dat, acc, inst, loc, voc
<CLASSES>
noun : (Nb,<var>),(Gen,<fixed>)
"""
LETTERS = "s:Nb=s p:Nb=p m:Gen=m f:Gen=f n:Gen=n D:Gr=D 1:Case=nom 2:Case=gen 3:Case=dat 4:Case=acc 5:Case=inst"
WORDS = {
    "N": [
        "bateau:ms bateaux:mp",
        "mouche:fs mouches:fp mouchette:fsD",
        "liaison:fs liaisons:fp",
        "ami:ms amie:fs amis:mp amies:fp",
        "ail:ms ails:mp aulx:mp",
        "élève:ms:fs élèves:mp:fp",
        "juge:s juges:p",
        "pranie:ns1:ns4:ns7 prania:ns2:np1:np4:np7 praniu:ns3:ns6 praniem:ns5 prań:np2 praniom:np3 praniami:np5"
        " praniach:np6",
        "mózg:ms1 mózgu:ms2 mózgi:mp1 mózgów:mp2",
    ],
    "A": ["numérique:ms:fs numériques:mp:fp", "petit:ms petite:fs petits:mp petites:fp", "royal:ms royaux:mp"],
}


@pytest.fixture
def language(write):
    write("g/Morphology.txt", MORPHOLOGY)
    write("g/Equivalences.txt", "\n".join(["Invented", *LETTERS.split(), "6:Case=loc", "7:Case=voc"]))
    lines = [
        f"{form},{lexeme.partition(':')[0]}.{pos}:{readings}\n"
        for pos, lexemes in WORDS.items()
        for lexeme in lexemes
        for form, _, readings in (word.partition(":") for word in lexeme.split())
    ]
    write("words.dic", "".join(lines))


@pytest.fixture
def inflect(language, write, cli):
    """`inflect(delac, path, …)` runs the command, with these paths as the paradigm `NC`."""

    def inflect(delac, *paths, options=()):
        if paths:
            write("g/own.mwe", "PARADIGM NC :\n" + "".join(f"    {path}\n" for path in paths))
        return cli("inflect", write("c.dic", delac), "--graphs", "g", "--simple", "words.dic", *options)

    return inflect


@pytest.fixture
def forms(inflect):
    """The same, for a run that must succeed: `form:letters | …`."""

    def forms(*arguments, **options):
        status, out, err = inflect(*arguments, **options)
        assert status == 0, err
        return " | ".join(line.partition(",")[0] + "".join(line.partition(":")[1:]) for line in out.splitlines())

    return forms


@pytest.fixture
def grf(write):
    """`grf("NC", ("<$1>", 3), ("<$2>", 1))` draws boxes 2, 3, … with their targets. The start leads to box 2."""

    def grf(name, *boxes):
        rows = [("<E>", 2), ("",), *boxes]
        lines = [f'"{content}" 10 -20 {len(to)} {"".join(f"{n} " for n in to)}' for content, *to in rows]
        write(f"g/{name}.grf", "\r\n".join(["#Unigraph", "SIZE 9 9", "#", str(len(rows)), *lines]).encode("utf-16"))

    return grf
