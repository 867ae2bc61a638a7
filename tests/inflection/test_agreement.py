"""LabEL's notation."""

import pytest


@pytest.mark.parametrize(
    "entry, codes, expected",
    [
        ("petit(A1) ami(N1),N", "", "petit ami:ms | petite amie:fs | petits amis:mp | petites amies:fp"),
        ("petit(A1) ami(N1),N", "A1 : ms mp", "petit ami:ms | petits amis:mp"),
        ("petit(A1) ami(N1),N", "N0 N1 : Gen  # singular", "petit ami:ms | petite amie:fs"),
        ("petit(A1) ami(N1),N", "A1 : -", "petit ami:ms"),
        ("petite(A1) amie(N1),N", "", "petite amie:fs | petites amies:fp"),
        ("Petite(petit.A1) élève(N1),N", "", "petite élève:fs | petites élèves:fp"),
        ("PETITE(A1) Élève(N1),N", "", "PETITE Élève:fs | PETITES Élèves:fp"),
        ("juge(N1) royal(A1),N", "", "juge royal:sm | juges royaux:pm"),
        ("bateaux(N1) de pêche,N", "", "bateaux de pêche:mp"),
        ("mouche(N1) à miel,N", "", "mouche à miel:fs | mouches à miel:fp"),
        ("mouche(N1) à miel,N", "N1 : Gr", "mouche à miel:fs | mouchette à miel:fsD"),
        ("mouchette(N1) à miel,N", "", "mouchette à miel:fs"),
        ("à peu près,ADV+PC", "", "à peu près"),
        ("[ail doux](N) royal(A),N\nail(N1) doux,N", "N1 : ms", "ail doux royal:ms | ail doux:ms"),
    ],
)
def test_combinations(forms, write, entry, codes, expected):
    write("Codes.txt", codes)
    assert forms(entry) == expected


@pytest.mark.parametrize(
    "entry, codes, message",
    [
        ("mouche(N1) royal(A1),N", "", "does not agree"),
        ("mouche(N1) à miel,N", "N1 : mp", "allows no form"),
        ("guêpe(N1) maçonne,N", "", "no word `guêpe` (N)"),
        ("amiz(ami.N1) x,N", "", "is not a form of `ami`"),
        ("ami(N1) x,N", "N1 : Nbr", "Codes.txt:1:6: `Nbr` is neither"),
        ("ami(N1) x,N", "N1 : Nb ms", "both readings and categories"),
        ("ami(N1) x,N", "N1 : Nb\nN1 : ms", "Codes.txt:2:1: the code `N1` is defined twice"),
        ("ami(N1) x,N", "N1 ms", "not of the form"),
        ("ail(N1) " * 20 + "x,N", "", "more than 20,000 forms"),
    ],
)
def test_refusals(inflect, write, entry, codes, message):
    write("Codes.txt", codes)
    status, out, err = inflect(entry)
    assert (status, out) == (2, "") and message in err


PRINTED = """\
actor secundário,actor secundário.N+NA+Hum:ms
actriz secundária,actor secundário.N+NA+Hum:fs
actores secundários,actor secundário.N+NA+Hum:mp
actrizes secundárias,actor secundário.N+NA+Hum:fp
ser humano,ser humano.N+NA+Hum:ms
seres humanos,ser humano.N+NA+Hum:mp
artista plástico,artista plástico.N+NA:ms
artista plástica,artista plástico.N+NA:fs
artistas plásticos,artista plástico.N+NA:mp
artistas plásticas,artista plástico.N+NA:fp
ponto de vista,ponto de vista.N+NDN+Pred:ms
pontos de vista,ponto de vista.N+NDN+Pred:mp
direitos de autor,direitos de autor.N+NDN:mp
"""


def test_the_examples_of_the_paper(cli, root):
    folder = root / "examples/inflection/portuguese"
    assert cli("inflect", folder / "compounds.dic", "--simple", folder / "words.dic") == (0, PRINTED, "")


def test_they_need_no_codes_with_the_real_simple_words(cli, root, shared, write):
    delac = write("c.dic", (root / "examples/inflection/portuguese/compounds.dic").read_bytes())
    status, out, err = cli("inflect", delac, "--simple", shared / "unitex/pt-PT/simple.dic")
    assert (status, out) == (0, PRINTED) and "no paradigm code is defined" in err
