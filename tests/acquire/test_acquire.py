"""`lattice acquire`: from a corpus to a table, and from the reviewed table to entries."""

import csv
import io
import re
from xml.etree import ElementTree

import pytest

from lattice.tools.acquire.candidates import log_likelihood

FEATURES = {"m": "Gender=Masc", "f": "Gender=Fem", "s": "Number=Sing", "p": "Number=Plur", "d": "Definite=Def"}
TAGS = {"N": "NOUN", "A": "ADJ", "P": "ADP", "D": "DET", "X": "X"}
DO = "do~ de/de/P o/o/Ddms"


def corpus(*sentences):
    """A word is `form/lemma/Tag`, and `do~` is a contraction of the next two."""
    lines = []
    for sentence in sentences:
        number = 1
        for word in sentence.split():
            if word.endswith("~"):
                lines.append(f"{number}-{number + 1}\t{word[:-1]}" + "\t_" * 8)
                continue
            form, lemma, (tag, *letters) = word.split("/")
            features = "|".join(map(FEATURES.get, letters)) or "_"
            lines.append(f"{number}\t{form}\t{lemma}\t{TAGS[tag]}\t_\t{features}" + "\t_" * 4)
            number += 1
        lines.append("")
    return "\n".join(lines) + "\n"


TEXT = corpus(
    "Energia/energia/Nfs eólica/eólico/Afs",
    "=1+1/=/X energias/energia/Nfp eólicas/eólico/Afp",
    *["direitos/direito/Nmp humanos/humano/Amp"] * 3,
    "bombas/bomba/Nfp atómicas/atómico/Afp",
    "casa/casa/Nfs branco/branco/Ams",
    f"fim/fim/Nms {DO} mundo/mundo/Nms",
    "pontos/ponto/Nmp de/de/P vista/vista/Nfs",
    "ponto/ponto/Nms de/de/P vista/vista/Nfs",
    "10/10/X %/%/Nmp de/de/P vista/vista/Nfs",
)
BOTH = ("--pattern", "NA", "--pattern", "NDN")
HEAD = "Accept,Candidate,Paradigm,Lemmas\n"


def rows(text, separator="\t"):
    return {row["Candidate"]: row for row in csv.DictReader(io.StringIO(text.lstrip("\ufeff")), delimiter=separator)}


@pytest.fixture
def reviewed(cli, write):
    table = cli("acquire", write("c.conllu", TEXT), *BOTH).out
    return write("t.tsv", table.replace("\n\t", "\nx\t"))


def test_candidates_agree_and_are_cited_with_a_paradigm(cli):
    found = rows(cli("acquire", *BOTH, stdin=TEXT).out)
    assert {row["Paradigm"]: (row["Frequency"], row["Note"]) for row in found.values()} == {
        "energia(N) eólica(A),N+NA": ("2", ""),
        "direitos(N) humanos(A),N+NA": ("3", "only Number=Plur"),
        "bomba(N) atómica(A),N+NA": ("1", "citation form not seen"),
        "fim(N) do mundo,N+NDN": ("1", ""),
        "ponto(N) de vista,N+NDN": ("2", ""),
    }
    assert next(iter(found)) == "direitos humanos"
    assert found["energia eólica"]["Forms"] == "energia eólica (1) | energias eólicas (1)"
    assert found["energia eólica"]["Concordance 2"] == "'=1+1 [energias eólicas] (line 5)"


def test_a_compound_that_shuns_its_heads_usual_plural_is_invariable(cli):
    text = corpus(*["ano/ano/Nms passado/passado/Ams"] * 4, *["anos/ano/Nmp"] * 4)
    assert rows(cli("acquire", "-p", "NA", stdin=text).out)["ano passado"]["Paradigm"] == "ano passado,N+NA"


def test_a_plural_with_a_wrong_lemma_is_cited_as_it_was_seen(cli):
    text = corpus("termos/termos/Nmp globais/global/Amp", "termos/termos/Nms", "global/global/Ams")
    assert list(rows(cli("acquire", "-p", "NA", stdin=text).out)) == ["termos globais"]


def test_one_known_occurrence_leaves_the_candidate_out(cli, write):
    lexicon = write("k.mwe", "energias eólicas :\n    sure in order : -\n")
    result = cli("acquire", "-p", "NA", "-l", lexicon, "--min-frequency", 2, "--concordance", 1, stdin=TEXT)
    assert list(rows(result.out)) == ["direitos humanos"]
    assert "Concordance 2" not in result.out and "2 (50.0%)" in result.err


def test_ambiguous_words_agree_by_any_of_their_readings(cli):
    text = "^capital/capital<n><m><sg>/capital<n><f><sg>$ ^bela/belo<adj><f><sg>$ ^fim/fim<n><m><sg>$ "
    text += "^do/de<pr>+o<det><def><m><sg>$ ^mundo/mundo<n><m><sg>$ ^bela/belo<adj><f><sg>$\n"
    assert set(rows(cli("acquire", *BOTH, stdin=text).out)) == {"capital bela", "fim do mundo"}


def test_a_late_choice_may_be_the_only_one_that_agrees(cli):
    """Sixteen ways cover the same words, and only the last takes the feminine reading of each."""
    text = "^casa/casa<n><f><sg>$" + " ^azul/azul<adj><m><sg>/azul<adj><f><sg>$" * 4 + "\n"
    pattern = "{N}" + " ({m} | {f})" * 4 + ", agree Gender"
    assert list(rows(cli("acquire", "-p", pattern, stdin=text).out)) == ["casa azul azul azul azul"]


@pytest.mark.parametrize(
    ("pattern", "paradigms"),
    [
        ("{NOUN} {ADJ and not Gender=Fem}, inflects none", {"direitos humanos,N", "casa branco,N"}),
        ("{N} {A and not Number=Plur}, agree Gender, agree Number", {"energia(N) eólica(A),N"}),
        ("X : %ponto (de | em) {NOUN}, inflects 1, pos ADV", {"ponto(N) de vista,ADV+X"}),
        ('fim "de"', set()),
        ("TAG N : X\nY : {N} %energia {A}?, inflects none", {r"\=1+1 energias,N+Y", r"\=1+1 energias eólicas,N+Y"}),
    ],
)
def test_a_users_pattern_inline_or_in_a_file(cli, write, pattern, paradigms):
    for request in pattern, write("my.patterns", pattern):
        assert {row["Paradigm"] for row in rows(cli("acquire", "-p", request, stdin=TEXT).out).values()} == paradigms


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("ndn", "Did you mean `NDN`?"),
        ("{NOUN} {ADJ", "--pattern:1:12: did not expect the end"),
        ("{NOUN} {ADJ}?", "2 to 9 words"),
        ("{NOUN} {ADJ}, inflects 3", "--pattern:1:24: there is no part `3`"),
        ("{NOUN} de, agree Number", "two words that can agree"),
        ("{NOUN} {ADJ}, pos NOUN", "not one part of speech"),
        ("a b" + " c?" * 9, "more than 256 ways"),
        ("A : a b\nA : b c", "--pattern:2:1: two patterns"),
        ("CITE Sing", "not a feature"),
    ],
)
def test_faulty_patterns(cli, pattern, message):
    result = cli("acquire", "-p", pattern, stdin=TEXT)
    assert result.status == 2 and message in result.err


def test_a_misspelt_feature_is_pointed_out(cli):
    assert "Did you mean `Gender`?" in cli("acquire", "-p", "{N} {A}, agree Gendre", stdin=TEXT).err


def test_log_likelihood():
    assert log_likelihood(110, 2552, 221, 31777) == pytest.approx(270.72, abs=0.01)  # Dunning's "the swiss"
    assert log_likelihood(1, 50, 50, 100) < 0
    assert log_likelihood(1, 1, 1, 1) == 0


def test_the_delac_inflects(cli, write, reviewed):
    words = "ponto,.N:ms\npontos,ponto.N:mp\nfim,.N:ms\nbomba,.N:fs\nenergia,.N:fs\nenergias,energia.N:fp\n"
    words += "direito,.N:ms\ndireitos,direito.N:mp\nhumano,.A:ms\nhumanos,humano.A:mp\natómica,atómico.A:fs\n"
    words += "eólico,.A:ms\neólica,eólico.A:fs\neólicas,eólico.A:fp\n"
    assert cli("acquire", "--import", reviewed, "-o", "new.dic").status == 0
    result = cli("inflect", "new.dic", "--simple", write("words.dic", words))
    assert (result.status, result.err) == (0, "")
    assert "energias eólicas,energia eólica.N+NA:fp" in result.out and "direito humano" not in result.out


def test_the_lexicon_knows_what_was_accepted(cli, reviewed):
    assert cli("acquire", "--import", reviewed, "-o", "new.mwe").status == 0
    assert not rows(cli("acquire", "c.conllu", *BOTH, "-l", "new.mwe").out)
    singular = corpus("direito/direito/Nms humano/humano/Ams")
    assert rows(cli("acquire", *BOTH, "-l", "new.mwe", stdin=singular).out)


def test_coverage_before_and_after(cli, write, reviewed, tmp_path):
    known = write("k.mwe", "fim de o mundo : , pos NOUN\n    sure in order : -\n")
    for report in "r.svg", "r.html", "r.txt":
        result = cli("acquire", "c.conllu", "--import", reviewed, "-l", known, "--report", report)
    assert "different compound nouns 1 7" in " ".join(result.err.split())
    assert (tmp_path / "r.txt").read_text() in result.err
    assert "after: 7 forms" in "".join(ElementTree.parse("r.svg").getroot().itertext())


def test_a_users_text_stays_text_in_the_report(cli, write, tmp_path):
    cli("acquire", write("c.conllu", TEXT), "-p", '{N} {A and not "<script>"}', "--report", "r.html")
    assert "<script>" not in (tmp_path / "r.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("separator", ";,\t")
def test_a_spreadsheet_changes_nothing(cli, write, reviewed, tmp_path, separator, encoding):
    heading, *body = csv.reader(io.StringIO((tmp_path / reviewed).read_text(encoding="utf-8")), delimiter="\t")
    body = [[verdict, *row[1:]] for verdict, row in zip(["X", "yes", "1,0", "TRUE", " x "], body, strict=True)]
    text = io.StringIO()
    table = [["mine", *row[::-1]] for row in [heading, *body[::-1], body[0], ["FALSE", "a b", *body[0][2:]]]]
    csv.writer(text, delimiter=separator).writerows([["A title"], [], *table, [], [*[""] * len(heading), "Total"]])
    saved = write("saved.csv", text.getvalue().encode(encoding))
    assert cli("acquire", "--import", saved).out == cli("acquire", "--import", reviewed).out != ""


def test_every_faulty_row_is_reported_and_nothing_is_written(cli, write, tmp_path):
    table = HEAD + 'maybe,a b,"a b,N"\nx,a b\nx,a b,"a(N b,N"\nx,a c,"a b,N"\nx,a b,"a b,N",a\nx,a b,"a b,N"\n'
    result = cli("acquire", "--import", write("t.csv", table), "-o", "new.mwe")
    assert [line.split(":")[1] for line in result.err.splitlines() if line.startswith("t.csv")] == list("23456")
    assert result.status == 2 and not (tmp_path / "new.mwe").exists()


def test_awkward_words_reach_the_lexicon_as_words(cli, write):
    table = write("t.csv", HEAD + 'x,,"TAG(N) #a:b \\{c\\} [d,N+NA+Hum"\n')
    assert cli("acquire", "--import", table, "-o", "new.mwe").status == 0
    text = corpus("tag/tag/N #a:b/x/X {c}/x/X [d/x/X")
    assert "1:NA" in cli("run", "-l", "new.mwe", "--to", "cupt", stdin=text).out


def test_words_that_look_like_a_schema_make_an_entry(cli, write):
    assert cli("acquire", "--import", write("t.csv", HEAD + 'x,,"sure 12,N"\n'), "-o", "new.mwe").status == 0
    assert cli("lexicon", "lookup", "new.mwe", "sure").status == 0


@pytest.mark.parametrize("table", ['Accept,Accept,Paradigm\nx,x,"a b,N"\n', HEAD + ',"a" b\nx,a b,"a b,N"\n'])
def test_a_reviewed_table_with_a_fault_is_not_overwritten(cli, write, tmp_path, table):
    assert cli("acquire", "-p", "NA", "-o", write("t.csv", table), stdin=TEXT).status == 2
    assert (tmp_path / "t.csv").read_text() == table


def test_a_lexicon_of_the_pack_is_not_overwritten(cli, write, reviewed):
    result = cli("acquire", "c.conllu", "--import", reviewed, "--pack", "p", "-o", write("p/known.mwe", ""))
    assert result.status == 2 and "cannot be written too" in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["c.conllu"], "there is no pattern"),
        (["c.conllu", "-p", "NA", "-o", "t.tsv"], "has verdicts"),
        (["-p", "NA", "-o", "c.conllu"], "cannot tell what to write"),
        (["--import", "t.tsv", "-l", "k.mwe", "-o", "k.mwe"], "cannot be written too"),
        (["--import", "t.tsv", "--report", "r.html"], "there is no corpus"),
        (["--import", "c.conllu"], "lacks the column"),
    ],
)
def test_bad_usage(cli, write, reviewed, arguments, message):
    write("k.mwe", "")
    result = cli("acquire", *arguments)
    assert result.status == 2 and message in result.err


def test_the_documented_figures_are_those_of_bosque(cli, shared, root):
    files, known = sorted((shared / "ud").glob("*.conllu")), shared / "unitex/pt-PT/DelacfNomesAdv_V2.dic"
    result = cli("acquire", *files, *BOTH, "-l", known)
    page = (root / "docs/acquisition.md").read_text(encoding="utf-8")
    lines = [re.split("   +", line.strip()) for line in result.err.split("\n\n")[1].splitlines()[1:]]
    assert len(lines) == 7 and all(f"| {' | '.join(cells[1:])} |" in page for cells in lines)
    found = rows(result.out)
    assert "ponto de vista" not in found and found["ano passado"]["Frequency"] == "9"


@pytest.mark.parametrize(
    ("paradigm", "status", "said"),
    [
        ("a(N) b,NOUN+NA", 2, "t.csv:2:8: `NOUN` gives no part of speech"),
        ("a(N) b,ADVV", 2, "Did you mean `ADV`?"),
        ("a(NOUN) b,N", 0, "Did you mean `N`?"),
        ("a(N) b(AA1),N", 0, "warning: t.csv:2: `AA1` gives no known part of speech"),
    ],
)
def test_a_misspelt_part_of_speech_is_pointed_out(cli, write, paradigm, status, said):
    result = cli("acquire", "--import", write("t.csv", HEAD + f'x,,"{paradigm}"\n'))
    assert result.status == status and said in result.err


def test_a_graph_and_paradigm_codes_are_imported(cli, write):
    table = write("t.csv", HEAD + 'x,,"a(a.N21:fs) b(A7),NC_NN"\n')
    assert cli("acquire", "--import", table) == (0, "a(a.N21:fs) b(A7),NC_NN\n", "entries imported: 1\n")
