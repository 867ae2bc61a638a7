"""The commands and code in the READMEs and the manual, and the READMEs' links. Sphinx checks the manual's links."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lattice
from lattice.cli import main
from lattice.grammar.reading.syntax import UNSUPPORTED

ROOT = Path(__file__).parent.parent
READMES = [ROOT / "README.md", ROOT / "examples/README.md"]
PAGES = [*READMES, *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(kind):
    return pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, kind)], ids=lambda page: page.name)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pages_with("console")
def test_commands_print_what_the_page_shows(page, checkout, peer):
    steps = [step for block in blocks(page, "console") for step in re.split(r"(?m)^\$ ", block)[1:]]
    steps = [re.fullmatch(r"(.*<<'END'\n(?:.*\n)*?END\n|.*\n)((?:.*\n)*)", step).groups() for step in steps]
    script = f'exec 2>&1; lattice() {{ "{sys.executable}" -m lattice "$@"; }}\n'
    script += "".join(f"{command}printf '\\0'\n" for command, _ in steps)
    env = {**os.environ, "COLUMNS": "100"}
    printed = subprocess.run([peer("bash"), "-c", script], capture_output=True, encoding="utf-8", env=env).stdout
    assert list(zip([command for command, _ in steps], printed.split("\0"), strict=False)) == steps


@pages_with("python")
def test_code_runs(page, checkout, capsys):
    for block in blocks(page, "python"):
        exec(block, {})
    assert "lexicon/eu/" in capsys.readouterr().out


@pages_with("cg3")
def test_grammars_load(page, write):
    for block in blocks(page, "cg3"):
        assert isinstance(lattice.load(grammars=[write("page.cg3", block)]), lattice.Pack)


@pages_with("mwe")
def test_lexicons_load(page, write):
    for block in blocks(page, "mwe"):
        assert isinstance(lattice.load(lexicons=[write("page.mwe", block)]), lattice.Pack)


@pages_with("tagset")
def test_tagsets_load(page, write):
    for block in blocks(page, "tagset"):
        assert isinstance(lattice.load(lexicons=[write("page.tagset", block)]), lattice.Pack)


@pages_with("weights")
def test_weights_load(page, write):
    for block in blocks(page, "weights"):
        assert isinstance(lattice.load(weights=[write("page.weights", block)]), lattice.Pack)


@pytest.mark.parametrize("page", READMES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_table_of_cg3_has_all_that_is_refused():
    table = (ROOT / "docs/cg3.md").read_text("utf-8")
    assert [name for name in UNSUPPORTED if f"`{name}`" not in table and f"`{name.rstrip('S')}(S)`" not in table] == []


@pytest.mark.parametrize("command", ["run", "count", "eval", "explain", "test", "check", "learn", "inflect", "acquire"])
def test_every_option_is_documented(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    options = re.findall(r"^  (-[-\w]+)", capsys.readouterr().out, re.M)
    docs = "".join(page.read_text("utf-8") for page in PAGES)
    assert options and [option for option in options if f"`{option}" not in docs and option != "-h"] == []
