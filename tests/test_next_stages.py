"""Other programs read what we write."""

import re
import subprocess
from pathlib import Path

import conllu
import pytest

APERTIUM = "/usr/share/apertium/apertium-eu-es"
BASQUE = "Hala ere, ez dut lorik egin. Alderdiek bat egin dute 2004ko uztailaren 26an."


def piped(text, *command):
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.fixture(scope="module")
def treebank(shared):
    return "".join(re.findall(r"(?s).*?\n\n", (shared / "ud/pt_bosque-ud-dev.conllu").read_text("utf-8"))[:150])


@pytest.fixture(scope="module")
def analysed(peer):
    return piped(piped(BASQUE, peer("apertium-destxt"), "-n"), "lt-proc", "-w", peer(f"{APERTIUM}/eu-es.automorf.bin"))


@pytest.mark.parametrize("options", [[], ["--merge"], ["--trace"]], ids=str)
def test_conllu_and_udapi_read_our_conllu(cli, library, treebank, options):
    text = cli("run", "--lang", "pt", *options, stdin=treebank).out
    document = library("udapi").Document()
    document.from_conllu_string(text)
    labels = [token["misc"]["Mwe"] for each in conllu.parse(text) for token in each if "Mwe" in (token["misc"] or ())]
    assert len(labels) > 40 and [node.misc["Mwe"] for node in document.nodes if node.misc["Mwe"]] == labels
    assert [tree.compute_text() for tree in document.trees] == [
        each.metadata["text"] for each in conllu.parse(treebank)
    ]


@pytest.mark.parametrize("options", [[], ["--keep-ambiguous"], ["--merge"]], ids=str)
def test_vislcg3_reads_our_cg_stream(cli, peer, write, analysed, options):
    text = cli("run", "--lang", "eu", "--to", "cg", *options, stdin=analysed).out
    grammar = write("g.cg3", 'DELIMITERS = "<.>" ;\nADD (seen) ("lo egin" <mwe>) ;\n')
    after = piped(text, peer("vislcg3"), "-g", grammar)
    assert " seen" in after
    assert after.replace(" seen", "").split() == text.split()


@pytest.mark.parametrize(
    ("options", "wanted"),
    [([], "sueño"), (["--merge", "--categories", "LVC,VID,CONN"], "Sin embargo, no he dormido.")],
    ids=str,
)
def test_the_stages_of_an_apertium_mode_read_our_stream(cli, peer, analysed, options, wanted):
    later = Path(peer("/usr/share/apertium/modes/eu-es.mode")).read_text().partition("apertium-pretransfer")[2]
    text = cli("run", "--lang", "eu", *options, stdin=analysed).out
    translation = piped(text, "sh", "-c", f"apertium-pretransfer -n {later.strip()} | apertium-retxt", "sh", "-g")
    assert wanted in translation and "2004" in translation
