"""The examples in the comments of every shipped pack."""

import shutil
from pathlib import Path

import pytest

import lattice
from lattice.pack.files import read_files
from lattice.pack.loading import load_files
from lattice.pack.paths import shipped_languages
from lattice.tools.testing.examples import examples_of

BASQUE_ANALYSER = "/usr/share/apertium/apertium-eu-es/eu-es.automorf.bin"


@pytest.mark.parametrize(
    "example", [example for lang in shipped_languages() for example in lattice.load(lang).examples()], ids=str
)
def test_example(example):
    example.check()


@pytest.mark.parametrize("lang", shipped_languages())
@pytest.mark.parametrize("sign", "+-")
def test_every_rule_has_an_example_of_each_sign(lang, sign):
    loaded = load_files(read_files(lang, None, [], []))
    shown = [example.subject for example in examples_of(loaded) if example.sign == sign]
    # The file that all packs share has no language. Its examples are in test_shared_rules.py.
    own = [rule for rule in loaded.grammar.rules if Path(rule.step.file).name != "lists.cg3"]
    assert [f"{rule.step.file}:{rule.step.line}" for rule in own if rule not in shown] == []


def test_the_command_passes_with_no_analyser(cli):
    """`test_example` runs the examples of every pack, so one pack is enough here."""
    result = cli("test", "--lang", "eu")
    assert (result.status, result.err) == (0, ""), result.out


@pytest.mark.parametrize("name", ["rules/eu/00-glossary.cg3", "lexicon/eu/glossary.mwe"])
def test_a_basque_glossary_is_what_the_analyser_says(cli, peer, root, tmp_path, name):
    for folder in "rules/eu", "lexicon/eu":
        shutil.copytree(root / folder, tmp_path / folder)
    shutil.copy(root / "rules/lists.cg3", tmp_path / "rules")
    frozen = [line for line in (root / name).read_text("utf-8").splitlines() if line.startswith("#= ")]
    (tmp_path / name).unlink()
    analyser = f"{peer('lt-proc')} -w {peer(BASQUE_ANALYSER)}"
    result = cli("test", "--pack", tmp_path, "--analyser", analyser, "--glossary")
    assert sorted(frozen) == sorted(result.out.splitlines())
