"""Simple words from Debian's lttoolbox generators."""

import subprocess

import pytest


@pytest.fixture
def generate(cli, write, peer):
    def generate(delac, name, *options):
        peer("lt-proc")
        path = peer(f"/usr/share/apertium/apertium-{name}-cat/cat-{name}.autogen.bin")
        return cli("inflect", write("c.dic", delac), "--generator", path, *options)

    return generate


@pytest.mark.parametrize(
    "name, delac, expected",
    [
        ("eng", "battle cry(N),N", ["battle cry", "battle cries"]),
        ("fra", "beau(A) bateau(N),N", ["beau bateau", "beaux bateaux"]),
        ("fra", "mémoire(N) vive(vif.A),N\nprix(N) d'ami,N", ["mémoire vive", "mémoires vives", *["prix d'ami"] * 2]),
        ("por", "artista(N) plástica(plástico.A),N", ["artista plástica", "artistas plásticas"]),
    ],
)
def test_forms_come_from_one_process(generate, monkeypatch, name, delac, expected):
    runs, run = [], subprocess.run
    monkeypatch.setattr(subprocess, "run", lambda *given, **named: runs.append(given) or run(*given, **named))
    assert [line.partition(",")[0] for line in generate(delac, name).out.splitlines()] == expected
    assert len(runs) == 1


def test_a_delaf_comes_first_and_the_mapping_is_data(generate, write):
    write("Tags.txt", "N : <n> <sg|pl>\n<sg> : ms\n<pl> : mp")
    result = generate("war cry(N),N\nbus(N) stop,N", "eng", "--simple", write("w.dic", "bus,.N:s"))
    assert result.out == "war cry,war cry.N:ms\nwar cries,war cry.N:mp\nbus stop,bus stop.N:s\n"


def test_an_inflected_word_needs_its_lemma(generate):
    assert "A generator needs its lemma" in generate("war cries(N),N", "eng").err


def test_a_word_cannot_break_the_stream(generate):
    status, out, err = generate("a(^a$/<b>[\\\\.N1:s) x,N\nwar cry(N),N", "eng")
    assert status == 2 and "c.dic:1: `a x` yields no form" in err and "war cries" in out


@pytest.mark.parametrize(
    "mapping, message", [("N : n sg", "t.txt:1:5: did not expect `n`"), ("N :" + " <a|b>" * 30, "10,000 analyses")]
)
def test_faulty_mappings(generate, write, mapping, message):
    assert message in generate("war cry(N),N", "eng", "--tags", write("t.txt", mapping)).err


def test_what_is_missing_is_named(cli, write, monkeypatch):
    delac = write("c.dic", "war cry(N),N")
    assert "no such generator" in cli("inflect", delac, "--generator", "x.bin").err
    monkeypatch.setenv("PATH", "")
    assert "Install lttoolbox" in cli("inflect", delac, "--generator", write("x.bin", "")).err


@pytest.mark.parametrize("text", ["", "cry,.N:s\n"], ids=["empty", "delaf"])
def test_a_text_is_no_generator(cli, write, peer, text):
    peer("lt-proc")
    status, _, err = cli("inflect", write("c.dic", "war cry(N),N"), "--generator", write("w.dic", text))
    assert status == 2 and err.startswith("w.dic: this is not a compiled lttoolbox file")


def test_an_analyser_is_doubted_and_a_generator_that_lacks_a_word_is_not(cli, generate, peer):
    assert "may be no generator" not in generate("war cries(N),N", "eng").err
    analyser = peer("/usr/share/apertium/apertium-eng-cat/eng-cat.automorf.bin")
    assert "may be no generator" in cli("inflect", "c.dic", "--generator", analyser).err
