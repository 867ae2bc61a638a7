"""Real dictionaries and graphs, against the output of the real Multiflex."""

import subprocess
import sys
from collections import Counter

import pytest

from lattice.inflection.delac import delac_line, read_delac
from lattice.inflection.delaf import read_delaf
from lattice.inflection.graphs import ParadigmFolder
from lattice.inflection.loading import LanguageFiles
from lattice.text.sources import Source


def readings(source):
    return Counter((*line[:4], frozenset("".join(line.readings))) for line in read_delaf(source))


@pytest.mark.parametrize("language, size", [("en", 33), ("fr", 108), ("pl", 486), ("pt-BR", 78)])
def test_the_output_is_that_of_multiflex(cli, shared, language, size):
    folder = shared / "unitex" / language
    arguments = folder / "sample-dlc.dic", "--graphs", folder / "graphs", "--simple", folder / "simple.dic"
    status, out, err = cli("inflect", *arguments)
    assert (status, err, len(out.splitlines())) == (0, "", size)
    assert readings(Source("out", [out])) == readings(Source.open(folder / "expected.dic"))


def test_the_serbian_files_parse(shared):
    folder = shared / "unitex/sr-Latn"
    morphology, graphs = LanguageFiles([str(folder)]).morphology(None), ParadigmFolder(str(folder))
    for path in folder.glob("graphs/*.grf"):
        graphs.get(path.stem).check(morphology)
    compounds = list(read_delac(Source.open(folder / "sample-dlc.dic")))
    assert [own.paradigm for own in compounds if not graphs.get(own.paradigm)] == ["NC_AXN2X"]
    again = read_delac(Source("again", [delac_line(own) + "\n" for own in compounds]))
    assert [own[:-1] for own in again] == [own[:-1] for own in compounds]
    assert all(morphology.features(*line.readings) for line in read_delaf(Source.open(folder / "sample-dlcf.dic")))


@pytest.mark.parametrize("name, size", [("en/delacf-en.dic.gz", 132_995), ("fr/delacf-fr.dic.gz", 108_296)])
def test_large_dictionaries_are_read(shared, name, size):
    assert sum(1 for _ in read_delaf(Source.open(shared / "unitex" / name))) == size


def test_the_portuguese_dictionary_is_regenerated(shared, root):
    done = subprocess.run([sys.executable, root / "benchmarks/regeneration.py"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
